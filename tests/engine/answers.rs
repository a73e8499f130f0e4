//! What the parser tells a rule, against a plain reading of the tokens.
//!
//! The oracle cannot check this, since a wrong answer would be as wrong in a fresh parse. The questions
//! come in a random order, because the parser's short cuts depend on what was asked before.

use logos::Logos;
use regreen::{Document, Grammar, Parser, SyntaxKind};
use regreen_testkit::{Choices, seeded_bytes};

use self::Kind::*;

regreen::kinds! {
    #[derive(Logos)]
    enum Kind {
        #[regex(" +")] Space,
        #[regex(r"\n[\n ]*|\r")] Newline,
        #[regex("#[^#]*#?", allow_greedy = true)] Comment,
        #[regex("[a-z]+|;\n ?")] Word,
        #[token("(")] Open,
        #[token(")")] Close,
        Root,
    }
    trivia = [Space, Newline, Comment];
    brackets = [[Open, Close]];
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "a", "abc", ";\n", "(", ")", ")", " ", " ", "         ", "\n", "\n", "\n  ", "\n\n\n\n\n\n\n\n\n", "\r", "##", "#\n #",
];

regreen_testkit::properties! {
    answers_agree_with_the_tokens: |c| check::<false>(c);
    answers_agree_with_the_tokens_and_their_lines: |c| check::<true>(c);
}

fn check<const HAS_LINES: bool>(choices: &mut Choices) {
    let text = String::from_iter((0..choices.below(1500)).map(|_| choices.pick(FRAGMENTS)));
    let tokens = Kind::lexer(&text).spanned().map(|(kind, span)| (kind.unwrap(), span.start));
    let tokens = tokens.chain([(Eof, text.len())]).collect();
    let asker = Asker::<HAS_LINES> { text: text.clone(), tokens, seed: choices.below(256) as u64 };
    assert_eq!(Document::new(asker, &text).unwrap().root().text(), text);
}

/// A grammar that knows its text, and each token's kind and start.
struct Asker<const HAS_LINES: bool> {
    text: String,
    tokens: Vec<(Kind, usize)>,
    seed: u64,
}

/// A token, and whether a part of it is consumed.
type Place = (usize, bool);

impl<const HAS_LINES: bool> Grammar for Asker<HAS_LINES> {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;
    const LINE_BREAK: Option<Kind> = if HAS_LINES { Some(Newline) } else { None };

    fn parse(p: &mut Parser<Self>) {
        let (own, mut place) = (p.grammar(), (0, false));
        let bytes = seeded_bytes(own.seed).repeat(4);
        let choices = &mut Choices(&bytes);
        while own.tokens[own.solid(place.0)].0 != Eof {
            let margin = choices.pick(&[0, 0, 1, 3, usize::MAX]);
            p.with_margin(margin, |p| {
                for _ in 0..=choices.below(3) {
                    let margin = if HAS_LINES { margin } else { 0 };
                    (0..choices.below(4)).for_each(|_| own.ask(p, place, margin, choices));
                    place = own.consume(p, place, margin, choices);
                }
            });
        }
    }
}

impl<const HAS_LINES: bool> Asker<HAS_LINES> {
    fn ask(&self, p: &mut Parser<Self>, (at, is_inside): Place, margin: usize, c: &mut Choices) {
        let n = c.below(3);
        let nth =
            (0..n).fold(self.visible(at, margin), |it, _| self.visible(self.next(it), margin));
        let case = || format!("{n}, under {margin}, after {:?}", &self.text[..self.tokens[at].1]);
        match c.below(8) {
            0 | 1 => assert_eq!(p.nth(n), self.tokens[nth].0, "{}", case()),
            2 | 3 => {
                let expected = self.indentation(self.solid(at)).filter(|_| !is_inside);
                assert_eq!(p.indentation().as_deref(), expected, "{}", case());
            }
            4 => {
                let next = self.tokens[self.next(nth)].0;
                assert_eq!(p.touches_next(n), !next.is_trivia() && next != Eof, "{}", case());
            }
            5 => assert_eq!(p.is_offside(n), n < margin, "{}", case()),
            6 => assert_eq!(p.has_closers(Close, n), n == 0 || self.closer(at, n).is_some()),
            _ => {
                let expected = self.closer(at, n).and_then(|it| self.indentation(it));
                assert_eq!(p.closer_indentation(Close, n).as_deref(), expected, "{}", case());
            }
        }
    }

    fn consume(&self, p: &mut Parser<Self>, place: Place, margin: usize, c: &mut Choices) -> Place {
        let current = self.visible(place.0, margin);
        let (kind, start) = self.tokens[current];
        if kind == Word && !place.1 && self.tokens[current + 1].1 > start + 1 && c.one_in(2) {
            p.bump_part(Word, 1);
            return (current, true);
        }
        p.bump();
        (if kind == Eof { place.0 } else { current + 1 }, false)
    }

    fn next(&self, token: usize) -> usize {
        (token + 1).min(self.tokens.len() - 1)
    }

    fn solid(&self, from: usize) -> usize {
        (from..).find(|&it| !self.tokens[it].0.is_trivia()).unwrap()
    }

    /// The first token from there on that a rule sees.
    fn visible(&self, from: usize, margin: usize) -> usize {
        let solid = self.solid(from);
        let is_offside = |_: &usize| self.indentation(solid).unwrap().len() < margin;
        (from..solid).find(|&it| self.tokens[it].0 == Newline).filter(is_offside).unwrap_or(solid)
    }

    fn indentation(&self, token: usize) -> Option<&str> {
        let (kind, start) = self.tokens[token];
        if kind == Eof {
            return Some("");
        }
        for pair in self.tokens[..=token].windows(2).rev() {
            let (kind, range) = (pair[0].0, pair[0].1..pair[1].1);
            let line_break = self.text[range.clone()].rfind(['\n', '\r']);
            if !kind.is_trivia() {
                return None;
            } else if let Some(at) = line_break.filter(|_| !HAS_LINES || kind == Newline) {
                return Some(&self.text[range.start + at + 1..start]);
            }
        }
        Some(&self.text[..start])
    }

    /// The first closer at which that many have no opener.
    fn closer(&self, from: usize, count: usize) -> Option<usize> {
        let mut depth = 0;
        (from..self.tokens.len()).filter(|_| count > 0).find(|&it| {
            depth +=
                isize::from(self.tokens[it].0 == Open) - isize::from(self.tokens[it].0 == Close);
            depth == -(count as isize)
        })
    }
}
