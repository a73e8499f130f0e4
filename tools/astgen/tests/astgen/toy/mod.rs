//! A language in which the text spells the tree: `(Move a ? !)` is a `Move` that holds a word, a
//! `Missing` token and an `Error` node.

pub mod ast;

use std::cell::Cell;

use regreen::{Document, Grammar, Parser, SyntaxKind};

pub const GRAMMAR: &str = include_str!("toy.ungram");

thread_local! {
    /// How often an element's kind has been read.
    pub static LOOKS: Cell<usize> = const { Cell::new(0) };
}

/// Declares the kinds without `kinds!`, so that `from_raw` can count.
macro_rules! counted_kinds {
    ($($(#[$pattern:meta])* $kind:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, logos::Logos)]
        pub enum Kind { $($(#[$pattern])* $kind,)* }
        const ALL: &[Kind] = &[$(Kind::$kind,)*];
    };
}

counted_kinds! {
    #[regex(" +")] Space, #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number,
    #[token("+")] Plus, #[token(",")] Comma, #[token(";")] Semicolon,
    #[regex(r"\([A-Za-z]+")] Open, #[token(")")] Close, #[token("?")] Gap, #[token("!")] Junk,
    SoftDot, OtherDot, Spelling,
    Root, Move, Loop, Body, Array, Option, None, Some, Token, Node, Iterator, Vec, From, Element,
    Eof, Unknown, Error, Missing,
}

impl SyntaxKind for Kind {
    type LexerState = ();
    const EOF: Self = Self::Eof;
    const UNKNOWN: Self = Self::Unknown;
    const ERROR: Self = Self::Error;
    const MISSING: Self = Self::Missing;

    fn to_raw(self) -> u16 {
        self as u16
    }

    fn from_raw(raw: u16) -> Self {
        LOOKS.set(LOOKS.get() + 1);
        ALL.get(usize::from(raw)).copied().unwrap_or(Self::Unknown)
    }

    fn is_trivia(self) -> bool {
        matches!(self, Self::Space | Self::Spelling)
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Plus => "`+`",
            Self::Comma => "`,`",
            Self::Semicolon => "`;`",
            Self::SoftDot | Self::OtherDot => "`.`",
            _ => "something",
        }
    }
}

#[derive(Clone)]
pub struct Toy;

impl Grammar for Toy {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(element);
    }
}

fn element(p: &mut Parser<Toy>) -> bool {
    match p.current() {
        Kind::Eof | Kind::Close => return false,
        Kind::Junk => p.bump_into(Kind::Error),
        Kind::Gap => {
            p.bump_as(Kind::Spelling);
            p.add_missing();
        }
        Kind::Open => {
            let name = &p.text()[1..];
            p.node(*ALL.iter().find(|it| format!("{it:?}") == name).unwrap(), |p| {
                p.bump_as(Kind::Spelling);
                p.list(element);
                p.bump_as(Kind::Spelling);
            });
        }
        _ => p.bump(),
    }
    true
}

pub fn toy(text: &str) -> Document<Toy> {
    Document::new(Toy, text).unwrap()
}
