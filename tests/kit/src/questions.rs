//! A grammar that means nothing. Each token makes a rule ask the parser one kind of question, and the
//! tree shows the answer, so the oracle finds any dependency that the engine does not track.

use regreen::{Diagnostic, Grammar, Search, Severity, TextRange, token_set};

use self::Kind::*;
use crate::{Choices, Sample};

regreen::kinds! {
    /// Its tokens and nodes.
    #[derive(logos::Logos)]
    #[logos(extras = u8)]
    #[allow(missing_docs)]
    pub enum Kind {
        #[regex(r"[ \t]+")] Space,
        #[regex(r"[\r\n]")] Newline,
        #[regex(r"#[^#]*#?", allow_greedy = true)] Comment,
        #[regex("[a-z]+")] Word,
        // This state changes one rare token and no other.
        #[token("(", |it| it.extras = it.extras.wrapping_add(1))] Open,
        #[token(")", |it| it.extras = it.extras.wrapping_sub(1))] Close,
        #[token("%", |it| if it.extras == 0 { Kind::Yes } else { Kind::No })] Percent,
        #[token("?")] Question,
        #[token("|")] Bar,
        #[token(">")] Angle,
        #[token("~")] Tilde,
        #[token("^")] Caret,
        #[token("=")] Equals,
        #[token("@")] At,
        #[token("!")] Bang,
        #[token(">>")] Angles,
        #[token(">>=")] AnglesEquals,
        #[token(">=")] AngleEquals,
        #[token("$")] Dollar,
        #[token("&")] Ampersand,
        Root, Item, Yes, No,
    }
    trivia = [Space, Newline, Comment];
    brackets = [[Open, Close]];
    splits = [Angles => Angle Angle, AnglesEquals => Angle AngleEquals, AngleEquals => Angle Equals];
    revise = revise;
}

/// The lexer's state at the start of the text.
const FIRST: u8 = 200;

/// A first `%` is a `!`.
fn revise(kind: Kind, lexer: &mut logos::Lexer<Kind>) -> Kind {
    if lexer.extras != FIRST {
        return kind;
    }
    lexer.extras = 0;
    if kind == No { Bang } else { kind }
}

/// With `HAS_LINES`, it declares its line break.
#[derive(Clone, Copy, Debug)]
pub struct Questions<const HAS_LINES: bool>;

type Parser<'a, const L: bool> = regreen::Parser<'a, Questions<L>>;

impl<const L: bool> Grammar for Questions<L> {
    type Kind = Kind;
    type Context = usize;
    const ROOT: Kind = Root;
    const LINE_BREAK: Option<Kind> = if L { Some(Newline) } else { None };

    fn parse(p: &mut Parser<L>) {
        p.list(|p| {
            p.eat(Close);
            items(p, false);
            !p.at(Eof)
        });
    }

    fn first_state(&self) -> u8 {
        FIRST
    }

    fn shortest_reused(kind: Kind) -> u32 {
        if L && kind == Item { 2 } else { 0 }
    }

    fn diagnose_token(&self, kind: Kind, text: &str) -> Option<Diagnostic> {
        let warning = || Diagnostic::new("long", TextRange::up_to(2.into()), "a long word");
        (kind == Word && text.len() > 3).then(|| warning().with_severity(Severity::Warning))
    }
}

fn items<const L: bool>(p: &mut Parser<L>, flag: bool) {
    p.list_with(flag, |p, flag| {
        let has_item = !p.at_set::<1>(token_set![Close, Newline, Eof]);
        if has_item {
            p.node_with(Item, flag, item);
        }
        has_item
    });
}

fn item<const L: bool>(p: &mut Parser<L>, flag: bool) {
    let answer = match p.current() {
        Open => return group(p, flag),
        Question => return alternatives(p, flag),
        Bar => return line(p, flag),
        Bang => return report(p),
        Angle => p.touches_next(0) != p.touches_next(1),
        Angles | AnglesEquals | AngleEquals if flag || p.at_first(Angle) && p.nth(1) != Word => {
            p.eat_first(Angle);
            return;
        }
        Dollar => p.has_closers(Close, 1) != p.has_closers(Close, 3),
        Ampersand => {
            p.closer_indentation(Close, 1 + usize::from(flag)).is_some_and(|it| it.len() < 2)
        }
        Tilde => {
            p.nth(2) == Newline || p.kinds_ahead().take(4).any(|it| it == Bang) || p.is_offside(2)
        }
        Caret => p.innermost().is_some_and(|it| it % 2 == 1),
        Equals => {
            p.define("x");
            p.context().len() == 1
        }
        At => p.is_defined("x"),
        Word if p.at_text("ab") => flag,
        Word if flag => return p.bump_into_all([Yes, Item]),
        Word => return p.bump_into(Item),
        _ => p.indentation().is_some_and(|it| it.len() % 2 == 0),
    };
    p.bump_as(if answer { Yes } else { No });
}

fn group<const L: bool>(p: &mut Parser<L>, flag: bool) {
    p.bump();
    let width = p.indentation().map_or(0, |it| it.len());
    p.within(width, |p| p.with_margin(width, |p| items(p, !flag)));
    p.eat(Close);
    if flag && !p.at(Bang) && p.is_first_on_line() {
        p.add_missing();
    }
}

fn line<const L: bool>(p: &mut Parser<L>, flag: bool) {
    p.in_line(|p| {
        p.bump();
        items(p, flag);
        if flag {
            p.eat(Newline);
        }
    });
}

/// It fits if a `>` follows the next item.
fn tried<const L: bool>(p: &mut Parser<L>, flag: bool) -> bool {
    p.bump();
    if !p.at_any(&[Close, Newline, Eof]) {
        p.rule_with(flag, |p, flag| _ = p.node_with(Item, flag, item));
    }
    p.eat_first(Angle)
}

fn alternatives<const L: bool>(p: &mut Parser<L>, flag: bool) {
    if p.attempt_with(flag, tried) {
        return;
    }
    p.bump_as(No);
    if p.at_any(&[Question, Open]) {
        p.node_with(Item, flag, item);
    }
}

fn report<const L: bool>(p: &mut Parser<L>) {
    let (start, bang) = (p.mark(), p.span());
    p.bump();
    items(p, false);
    let found =
        p.find(p.built(start), |kind| if kind == Yes { Search::Found } else { Search::Enter });
    let (next, gap, is_late) = (
        p.span(),
        p.gap(),
        p.has_errors(start) != (p.last_kind(start) == Item || p.last_token(start) == Yes),
    );
    let report =
        p.report("bang", found.map_or(next, |it| it.1), "!").label(bang, "from").label(gap, "to");
    report.severity(if is_late { Severity::Warning } else { Severity::Error });
}

impl<const L: bool> Sample for Questions<L> {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        " ", " ", "  ", "\n", "\n", "\n ", "\n   ", "\r", "#", "# #", "#\n#", "a", "b", "ab", "(", ")", ")", "%", "%", "?", "?(",
        "|", ">", ">", "~", "^", "=", "@", "!", "$", "&",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        (0..choices.below(300)).map(|_| choices.pick(Self::FRAGMENTS)).collect()
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        ["(a 1)\n".repeat(index), "(a 1)".to_owned(), "\n(a 1)".repeat(count - index - 1)]
    }
}
