//! Reads a pattern by the grammar of ECMAScript 2024 and its Annex B, and spells it for the engine.

use std::collections::{HashMap, HashSet};

use super::{
    class::{DOT, Member, NOTHING, class, escape},
    units::{Cursor, ascii},
};

/// `None` where `new RegExp(pattern)` throws. The result is for texts of at most `longest` units.
pub(super) fn translated(pattern: &str, longest: usize) -> Option<String> {
    let units: Vec<_> = pattern.encode_utf16().collect();
    // What `\2` and `\k` mean depends on the groups of the whole pattern, so it is read twice.
    let first = Translator::new(&units, &Groups::default(), longest).run()?.1;
    Some(Translator::new(&units, &first, longest).run()?.0)
}

/// The capturing groups.
#[derive(Default)]
struct Groups {
    count: usize,
    numbers: HashMap<String, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    /// `^`, `$`, `\b`, `\B` or `|`, which no quantifier may follow.
    Fixed,
    Atom,
    Capture(usize),
    Lookahead,
    Lookbehind,
}

struct Translator<'a> {
    rest: Cursor<'a>,
    out: String,
    longest: usize,
    /// Those of the whole pattern, and those so far.
    all: &'a Groups,
    seen: Groups,
    closed: HashSet<usize>,
    /// Each open group, with its start in `out`.
    open: Vec<(Term, usize)>,
}

impl<'a> Translator<'a> {
    fn new(units: &'a [u16], all: &'a Groups, longest: usize) -> Self {
        let (seen, closed, open) = Default::default();
        Self { rest: Cursor(units), out: String::new(), longest, all, seen, closed, open }
    }

    /// `pattern = (term quantifier?)*`. It keeps its own stack of groups, so it does not recurse.
    fn run(mut self) -> Option<(String, Groups)> {
        while !self.rest.0.is_empty() {
            let start = self.out.len();
            if self.rest.eat("(") {
                let group = self.opening()?;
                self.open.push((group, start));
                continue;
            }
            let (term, start) =
                if self.rest.eat(")") { self.closing()? } else { (self.term()?, start) };
            if let Some(counts) = quantifier(&mut self.rest) {
                self.repeat(term, start, counts)?;
            }
        }
        self.open.is_empty().then_some((self.out, self.seen))
    }

    /// `'(' ('?:' | '?=' | '?!' | '?<=' | '?<!' | '?<' name '>')?`, after its `(`.
    fn opening(&mut self) -> Option<Term> {
        use Term::*;
        self.out.push('(');
        let kinds = [
            ("?:", Atom),
            ("?=", Lookahead),
            ("?!", Lookahead),
            ("?<=", Lookbehind),
            ("?<!", Lookbehind),
        ];
        if let Some((text, kind)) = kinds.into_iter().find(|(text, _)| self.rest.eat(text)) {
            self.out += text;
            return Some(kind);
        }
        self.seen.count += 1;
        if self.rest.eat("?<") {
            self.seen
                .numbers
                .insert(name(&mut self.rest)?, self.seen.count)
                .is_none()
                .then_some(())?;
        }
        Some(Capture(self.seen.count))
    }

    fn closing(&mut self) -> Option<(Term, usize)> {
        let (group, start) = self.open.pop()?;
        if let Term::Capture(number) = group {
            self.closed.insert(number);
        }
        self.out.push(')');
        Some((group, start))
    }

    fn term(&mut self) -> Option<Term> {
        let fixed = ["^", "$", "|", r"\b", r"\B"];
        if let Some(text) = fixed.into_iter().find(|text| self.rest.eat(text)) {
            self.out += text;
            return Some(Term::Fixed);
        }
        // Braces that are no quantifier are themselves, but a quantifier needs something to repeat.
        quantifier(&mut self.rest).is_none().then_some(())?;
        let unit = self.rest.next()?;
        let atom = match ascii(unit) {
            Some('.') => DOT.spelled(),
            Some('[') => class(&mut self.rest, !self.all.numbers.is_empty())?,
            Some('\\') => self.escape()?,
            _ => Member::Unit(unit).spelled(),
        };
        self.out += &atom;
        Some(Term::Atom)
    }

    /// `'\' (number | 'k<' name '>' | escape)`, after its backslash.
    fn escape(&mut self) -> Option<String> {
        if !self.all.numbers.is_empty() && self.rest.eat("k") {
            self.rest.eat("<").then_some(())?;
            let number = *self.all.numbers.get(&name(&mut self.rest)?)?;
            return Some(self.reference(number));
        }
        let mut after = self.rest;
        let number = after.number(10, 1, usize::MAX).filter(|_| self.rest.peek() != Some('0'));
        match number.map(|it| it as usize).filter(|&it| it <= self.all.count) {
            Some(number) => {
                self.rest = after;
                Some(self.reference(number))
            }
            None => escape(&mut self.rest, false).map(Member::spelled),
        }
    }

    /// A reference to a group that has not matched is empty, where the engine's would fail.
    fn reference(&self, number: usize) -> String {
        match self.closed.contains(&number) {
            true => format!(r"(?:(?({number})\{number}|))"),
            false => "(?:)".to_owned(),
        }
    }

    /// Puts a quantifier on the term from `start` on.
    fn repeat(&mut self, term: Term, start: usize, (min, max): (u32, Option<u32>)) -> Option<()> {
        (max.is_none_or(|max| min <= max)).then_some(())?;
        let laziness = if self.rest.eat("?") { "?" } else { "" };
        match term {
            Term::Fixed | Term::Lookbehind => return None,
            // It takes no text, so it counts once if it must, and otherwise never.
            Term::Lookahead if min > 0 => {}
            Term::Lookahead => self.wrap(start, &format!("(?:{NOTHING}"), "|)"),
            Term::Atom | Term::Capture(_) => {
                // The engine refuses to repeat a group that is empty or only an assertion.
                if self.out.ends_with(')') {
                    self.wrap(start, "(?:", &format!("|{NOTHING})"));
                }
                // A count copies what it repeats, so one that no text can reach is left out.
                let max = max.filter(|max| ((max - min) as usize) < self.longest);
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                self.out += &format!("{{{min},{max}}}{laziness}");
            }
        }
        Some(())
    }

    fn wrap(&mut self, start: usize, before: &str, after: &str) {
        self.out.insert_str(start, before);
        self.out += after;
    }
}

/// `quantifier = '*' | '+' | '?' | '{' digits (',' digits?)? '}'`, as its least and greatest count.
fn quantifier(rest: &mut Cursor) -> Option<(u32, Option<u32>)> {
    let signs = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
    if let Some((_, counts)) = signs.into_iter().find(|(sign, _)| rest.eat(sign)) {
        return Some(counts);
    }
    let mut after = *rest;
    after.eat("{").then_some(())?;
    let min = after.number(10, 1, usize::MAX)?;
    let max = if after.eat(",") { after.number(10, 1, usize::MAX) } else { Some(min) };
    after.eat("}").then(|| {
        *rest = after;
        (min, max)
    })
}

/// A group's name and the `>` after it. The name is an identifier, which may hold `\u` escapes.
fn name(rest: &mut Cursor) -> Option<String> {
    let mut units = Vec::new();
    while !rest.eat(">") {
        if rest.eat(r"\u{") {
            let c = char::from_u32(rest.number(16, 1, usize::MAX)?).filter(|_| rest.eat("}"))?;
            units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
        } else {
            units.push(if rest.eat(r"\u") { rest.number(16, 4, 4)? as u16 } else { rest.next()? });
        }
    }
    let name = String::from_utf16(&units).ok()?;
    let may_start = |c: char| c.is_alphabetic() || matches!(c, '$' | '_');
    (name.starts_with(may_start) && name.chars().all(|c| may_start(c) || c.is_numeric()))
        .then_some(name)
}
