//! A toy with the needs of a markup language: lines as coarse tokens that rules take apart, a
//! second lexer inside them, containers as context, lookahead over many lines, a lexer with state,
//! and names that are defined anywhere.
//!
//! ```text
//! = name          defines a name
//! > line          a quote, of any blocks
//! {               a box, if a later line is `}`
//! %               switches raw lines on or off
//! words [name]    a paragraph; `[name]` is a link if `name` is defined
//! ```

use logos::{Lexer, Logos};
use regreen::{Grammar, Parser};

use self::Kind::*;
use crate::{Choices, Sample};

regreen::kinds! {
    /// The outline's tokens and nodes.
    #[derive(Logos)]
    #[logos(extras = bool)]
    #[expect(missing_docs, reason = "the table above shows them")]
    pub enum Kind {
        #[regex(r"[^\n]", line)]
        #[token("\n")]
        Line,
        RawLine, Prefix, Text, Label,
        Root, Quote, Definition, Boxed, Paragraph, Link,
    }
    trivia = [];
}

/// Takes the rest of the line, as a lexer that uses `memchr` would.
fn line(lexer: &mut Lexer<Kind>) -> Kind {
    lexer.bump(lexer.remainder().split_inclusive('\n').next().map_or(0, str::len));
    lexer.extras ^= lexer.slice() == "%\n";
    if lexer.extras { RawLine } else { Line }
}

#[derive(Logos, PartialEq)]
enum Inline {
    #[regex(r"\[[a-z0-9]+\]")]
    Label,
    #[regex(r"[^\[]+")]
    Text,
}

/// The grammar.
#[derive(Clone, Copy)]
pub struct Outline;

impl Grammar for Outline {
    type Kind = Kind;
    /// One for each open quote.
    type Context = ();

    const ROOT: Kind = Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(block);
    }
}

/// A block whose first prefixes are consumed, and the prefixes of the next if there is one.
fn block(p: &mut Parser<Outline>) -> bool {
    match (p.current(), p.text()) {
        (Eof, _) => return false,
        (RawLine, _) => p.bump(),
        (_, text) if text.starts_with('>') => p.node(Quote, |p| {
            p.bump_part(Prefix, 1);
            p.within((), |p| p.list(block));
        }),
        (_, text) if text.starts_with("= ") => p.node(Definition, |p| {
            let name = p.text()[2..].trim();
            p.define(name);
            p.bump();
        }),
        (_, "{\n") if p.lookahead().any(|(_, line)| line == "}\n") => p.node(Boxed, |p| {
            p.list(|p| {
                let is_last = p.text() == "}\n";
                p.bump();
                !is_last
            });
        }),
        _ => p.node(Paragraph, paragraph),
    }
    let depth = p.context().len();
    let goes_on = p.text().bytes().take_while(|&byte| byte == b'>').count() >= depth;
    if goes_on {
        p.bump_part(Prefix, depth);
    }
    goes_on
}

fn paragraph(p: &mut Parser<Outline>) {
    let line = p.text();
    for (inline, span) in Inline::lexer(line).spanned() {
        let start = p.mark();
        if inline == Ok(Inline::Label) && p.is_defined(&line[span.start + 1..span.end - 1]) {
            p.bump_part(Label, span.len());
            p.wrap(start, Link);
        } else {
            p.bump_part(Text, span.len());
        }
    }
}

impl Sample for Outline {
    const FRAGMENTS: &[&str] = &[
        "\n",
        ">",
        ">>",
        "= ",
        "= a\n",
        "= b\n",
        "a",
        "b",
        "[",
        "]",
        "[a]",
        "see [b]\n",
        "{\n",
        "}\n",
        "%\n",
        "%",
        "é",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        let lines = [
            "one [a]\n",
            "two [b] [ab]\n",
            "= a\n",
            "= ab\n",
            ">q\n",
            ">>[a]\n",
            ">= b\n",
            "plain\n",
            "{\n",
            "}\n",
        ];
        (0..choices.length(200) + 2).map(|_| choices.pick(&lines)).collect()
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let node = |n: usize| format!("this is line {n}, with [a]\n");
        let quoted = |n: usize| format!(">{}", node(n));
        [
            (0..index).map(quoted).collect(),
            quoted(index),
            (index + 1..count).map(quoted).collect::<String>() + "= a\n",
        ]
    }
}
