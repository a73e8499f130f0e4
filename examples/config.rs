//! A whole grammar, for a small language of settings. `docs/writing-a-grammar.md` walks through it.

#![allow(missing_docs, reason = "`Kind` is public only because the generated views are")]

use regreen::{Document, Grammar, Parser, SmolStr, TextEdit};

use self::Kind::*;

regreen::kinds! {
    #[derive(logos::Logos)]
    pub enum Kind {
        #[regex(r"[\s\u{feff}]+")] Whitespace,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex("[a-z_]+")] Name => "a name",
        #[regex("[0-9]+")] Number => "a number",
        #[regex(r#""[^"\r\n]*"?"#)] Text => "a text",
        #[token("=")] Equals => "`=`",
        #[token("{")] LeftBrace => "`{`",
        #[token("}")] RightBrace => "`}`",

        File, Setting, Section,
    }
    trivia = [Whitespace, Comment];
}

#[derive(Clone, PartialEq)]
pub(crate) struct Config;

impl Grammar for Config {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = File;

    /// `file = entry*`
    fn parse(p: &mut Parser<Self>) {
        p.list(|p| {
            p.recover("expected a name", |p| p.at(Name));
            entry(p)
        });
    }

    fn check_token(&self, kind: Kind, text: &str) -> Option<SmolStr> {
        let is_open = kind == Text && !text[1..].ends_with('"');
        is_open.then(|| "this text is not closed; add `\"`".into())
    }
}

/// `entry = section | setting`. Says whether there was one.
fn entry(p: &mut Parser<Config>) -> bool {
    match p.current() {
        Name if p.nth(1) == LeftBrace => p.node(Section, section),
        Name => p.node(Setting, setting),
        _ => return false,
    }
    true
}

/// `section = NAME '{' entry* '}'`
fn section(p: &mut Parser<Config>) {
    p.expect(Name);
    p.expect(LeftBrace);
    p.list(|p| {
        p.recover("expected a name or `}`", |p| p.at_any(&[Name, RightBrace]));
        entry(p)
    });
    p.expect(RightBrace);
}

/// `setting = NAME '=' (NUMBER | TEXT)`
fn setting(p: &mut Parser<Config>) {
    p.expect(Name);
    p.expect(Equals);
    if !p.eat(Number) && !p.eat(Text) {
        p.missing("a number or a text");
    }
}

#[path = "config/ast.rs"]
pub(crate) mod ast;

pub(crate) const SAMPLE: &str = "tea = \"green\" # today's\nserver {\n  port = 80\n}\n";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut doc = Document::new(Config, SAMPLE)?;
    let change = doc.edit(TextEdit::insert(0.into(), "cups =\n"))?;
    print!("{doc:?}");
    println!("reused {} of {:?} bytes", change.reused_bytes(), doc.text_len());
    for setting in doc.root().descendants_as::<ast::Setting>() {
        if let (Some(name), None) = (setting.name(), setting.value()) {
            println!("`{}` has no value", name.text());
        }
    }
    Ok(())
}

#[test]
fn any_edit_gives_the_tree_of_a_fresh_parse() -> Result<(), Box<dyn std::error::Error>> {
    let doc = Document::new(Config, SAMPLE)?;
    Ok(regreen::oracle::check_edits(&doc, &["a", "1", "\"", "#", "\n", "=", "{", "}"])?)
}

#[test]
fn a_mistake_stays_in_its_setting() -> Result<(), Box<dyn std::error::Error>> {
    let doc = Document::new(Config, "a = \nb = 1")?;
    assert_eq!(doc.root().children().count(), 2);
    assert_eq!(doc.diagnostics()[0].message(), "expected a number or a text, found a name");
    Ok(())
}
