//! Layout must not depend on how a lexer cuts white space into tokens.

use regreen::{Document, Draft, Grammar, Parser, Patterns, Printer};
use regreen_testkit::Choices;

use self::Kind::*;
use crate::{check_with, replace};

regreen::kinds! {
    #[derive(logos::Logos)]
    #[logos(extras = bool)]
    enum Kind {
        #[regex(r"[ \t\r\n]", join_run)] Whitespace,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex("[a-z]+")] Word,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token(",")] Comma,
        Root, List,
    }
    trivia = [Whitespace, Comment];
}

fn join_run(lexer: &mut logos::Lexer<Kind>) {
    if lexer.extras {
        let rest = lexer.remainder();
        lexer.bump(rest.len() - rest.trim_ascii_start().len());
    }
}

/// Without `joins_runs`, each character of white space is a token.
#[derive(Clone, Copy, PartialEq)]
struct Lists {
    joins_runs: bool,
}

impl Grammar for Lists {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;

    fn parse(p: &mut Parser<Self>) {
        value(p);
    }

    fn first_state(&self) -> bool {
        self.joins_runs
    }
}

fn value(p: &mut Parser<Lists>) {
    if !p.at(LeftBracket) {
        p.expect(Word);
        return;
    }
    p.node(List, |p| {
        p.bump();
        p.list(|p| {
            !p.at(RightBracket) && {
                value(p);
                p.eat(Comma)
            }
        });
        p.expect(RightBracket);
    });
}

impl Patterns for Lists {
    const FRAGMENTS: &[&str] = &["$", "[$\n]"];
    const HOLES: &[&str] = &["x"];

    fn separator(list: Kind) -> Option<&'static str> {
        (list == List).then_some(",")
    }
}

impl Printer for Lists {}

#[test]
fn a_line_break_and_its_indentation_may_be_several_tokens() {
    let text = "[\r\n\ta,\r\n\tb,\r\n]";
    check_with(
        Lists { joins_runs: false },
        &[
            ["[$$$A]", "[c, $$$A]", text, "[\r\n\tc,\r\n\ta,\r\n\tb,\r\n]"],
            ["[$$$A]", "[$$$A, c]", text, "[\r\n\ta,\r\n\tb,\r\n\tc,\r\n]"],
            ["b", "[\n  c\n]", text, "[\r\n\ta,\r\n\t[\r\n\t\tc\r\n\t],\r\n]"],
        ],
    );
}

regreen_testkit::properties! {
    patterns_ignore_how_white_space_is_cut: |c| {
        let text = any_text(c);
        for [pattern, template] in REWRITES {
            check_alike(&text, |grammar| replace(grammar, pattern, template, &text));
        }
    };
    writes_ignore_how_white_space_is_cut: |c| {
        let text = any_text(c);
        for change in 0..4 {
            check_alike(&text, |grammar| write(grammar, &text, change));
        }
    };
}

const REWRITES: [[&str; 2]; 7] = [
    ["[$$$A]", "[z, $$$A]"],
    ["[$$$A]", "[$$$A, z]"],
    ["[$A, $$$B]", "[$$$B, $A]"],
    ["[$A, $B]", "[$A, z, $B]"],
    ["[$A]", "[\r\n  [$A], # new\r\n  z\r\n]"],
    ["a", "y, z"],
    ["b", ""],
];

#[track_caller]
fn check_alike(text: &str, result: impl Fn(Lists) -> String) {
    let [cut, joined] = [false, true].map(|joins_runs| result(Lists { joins_runs }));
    assert_eq!(cut, joined, "from {text:?}");
}

/// Changes the outermost list.
fn write(grammar: Lists, text: &str, change: usize) -> String {
    let doc = Document::new(grammar, text).unwrap();
    let list = doc.root().children().next().unwrap();
    let mut draft = Draft::<Lists>::from(list.clone());
    let (first, end) = (draft.parts()[1].clone(), draft.parts().len() - 1);
    let [opener, comma, closer] = [(LeftBracket, "["), (Comma, ","), (RightBracket, "]")]
        .map(|(kind, text)| Draft::token(kind, text));
    match change {
        0 => [comma, Draft::token(Word, "z")].into_iter().for_each(|it| draft.insert(1, it)),
        1 => [first, comma].into_iter().for_each(|it| draft.insert(end, it)),
        2 => (1..end.min(3)).for_each(|_| _ = draft.remove(1)),
        _ => draft = Draft::node(List, [opener, draft, closer]),
    }
    doc.write(list, &draft).map_or_else(|error| error.to_string(), |written| written.text())
}

fn any_text(choices: &mut Choices) -> String {
    let (line_break, step) = (choices.pick(&["\n", "\r\n"]), choices.pick(&["  ", "   ", "\t"]));
    any_list(choices, line_break, step, 3)
}

fn any_list(choices: &mut Choices, line_break: &str, step: &str, depth: usize) -> String {
    let (inner, is_tall) = (format!("{line_break}{step}"), !choices.one_in(3));
    let blank = line_break.trim_end_matches([' ', '\t']);
    let mut text = "[".to_owned();
    for index in 0..=choices.below(3) {
        text += if index > 0 { "," } else { "" };
        text += &match (is_tall, choices.below(8)) {
            (false, _) => " ".repeat(index),
            (_, 0) => format!("  # after{inner}"),
            (_, 1) => format!("{inner}# above{inner}"),
            (_, 2) => format!("{blank}{inner}"),
            _ => inner.clone(),
        };
        text += &match depth > 0 && choices.one_in(2) {
            true => any_list(choices, if is_tall { &inner } else { line_break }, step, depth - 1),
            false => choices.pick(&["a", "b", "c"]).to_owned(),
        };
    }
    text + if is_tall { line_break } else { "" } + "]"
}
