//! [Patterns](https://doc.rust-lang.org/reference/patterns.html)

use regreen::{Mark, token_set};

use super::{
    Parser,
    atom::{at_builtin, builtin, field_name, literal},
    attribute::attributes,
    brackets::{brackets, nothing_more},
    macro_argument::Arguments,
    macros::macro_call,
    name::{at_keyword_as_name, name},
    path::{Style, macro_path},
    recovery::missing,
    separated::{separated, separator, skip_element, sole_element},
    sets::{LITERALS, PATH_START, RANGES, Tokens},
    wrapped,
};
use crate::Kind::{self, *};

const BOUND_START: Tokens = PATH_START.union(LITERALS).union(token_set![Minus]);
const BINDING_START: Tokens = token_set![RefKeyword, MutKeyword, BoxKeyword];
const PATTERN_START: Tokens = BOUND_START.union(BINDING_START).union(token_set![
    Underscore,
    Ampersand,
    DoubleAmpersand,
    LeftParen,
    LeftBracket,
    DoubleDot,
    DoubleDotEquals,
]);

pub(super) fn at_pattern(p: &mut Parser) -> bool {
    p.at_set(PATTERN_START) || at_keyword_as_name(p)
}

fn at_alternatives(p: &mut Parser) -> bool {
    at_pattern(p) || p.at(Pipe)
}

/// `pattern = '|'? single_pattern ('|' single_pattern)*`
pub(super) fn pattern(p: &mut Parser) {
    if !at_alternatives(p) {
        return missing(p, "a pattern");
    }
    let start = p.mark();
    if !p.at(Pipe) {
        single_pattern(p);
    }
    if p.at(Pipe) {
        p.list(|p| {
            p.bump();
            single_pattern(p);
            p.at(Pipe)
        });
        p.wrap(start, OrPat);
    }
}

/// A pattern without a `|` outside its brackets.
pub(super) fn single_pattern(p: &mut Parser) {
    inner_pattern(p, true);
}

/// After `&` or `box`, a range needs parentheses.
fn inner_pattern(p: &mut Parser, allows_range: bool) {
    if at_pattern(p) {
        p.rule_with(allows_range, |p, allows_range| p.nested(|p| choose(p, allows_range)));
    } else {
        missing(p, "a pattern");
    }
}

fn choose(p: &mut Parser, allows_range: bool) {
    let start = p.mark();
    let kind = match p.current() {
        Underscore => return p.bump_into(WildcardPat),
        DoubleDot if !BOUND_START.contains(p.nth(1)) => return p.bump_into(RestPat),
        DoubleDot | DoubleDotEquals => return range(p, start, allows_range),
        Ampersand | DoubleAmpersand => {
            p.eat_first(Ampersand);
            p.eat(MutKeyword);
            inner_pattern(p, false);
            RefPat
        }
        BoxKeyword => {
            p.bump();
            inner_pattern(p, false);
            BoxPat
        }
        LeftParen => tuple(p, start),
        LeftBracket => {
            brackets(p, pattern_in_list);
            SlicePat
        }
        Identifier if at_builtin(p) => {
            builtin(p, "deref", pattern);
            DerefPat
        }
        kind if BOUND_START.contains(kind) => return from_bound(p, start, allows_range),
        _ => binding(p),
    };
    p.wrap(start, kind);
}

/// `bound (range | '@' single_pattern | '!' macro_arguments | '(' (pattern ',')* ')' | fields)?`
fn from_bound(p: &mut Parser, start: Mark, allows_range: bool) {
    let (first, arguments) = bound(p);
    let kind = match (first, p.current()) {
        (IdentPat, At) => subpattern(p),
        (PathPat, Bang) => {
            macro_call(p, start, arguments);
            MacroPat
        }
        (PathPat, LeftParen) => {
            brackets(p, pattern_in_list);
            TupleStructPat
        }
        (PathPat, LeftBrace) => {
            p.node(RecordPatFieldList, |p| brackets(p, field_in_list));
            RecordPat
        }
        (kind, next) if RANGES.contains(next) => {
            p.wrap(start, kind);
            return range(p, start, allows_range);
        }
        (kind, _) => kind,
    };
    p.wrap(start, kind);
}

/// `bound = '-'? literal | NAME | path`. A name alone may be a constant, but only later passes can tell.
///
/// Gives its kind, and how the arguments of a macro of that name would read.
fn bound(p: &mut Parser) -> (Kind, Arguments) {
    if p.at(Identifier) && !matches!(p.nth(1), DoubleColon | LeftParen | LeftBrace | Bang) {
        name(p);
        (IdentPat, Arguments::Code)
    } else if p.at_set(PATH_START) {
        (PathPat, macro_path(p, Style::Expression))
    } else {
        p.eat(Minus);
        literal(p);
        (LiteralPat, Arguments::Code)
    }
}

/// `range = '..' bound? | ('..=' | '...') bound`, after any start.
fn range(p: &mut Parser, start: Mark, is_allowed: bool) {
    let operator = p.current();
    p.bump();
    if p.at_set(BOUND_START) {
        let end = p.mark();
        let (kind, _) = bound(p);
        p.wrap(end, kind);
    } else if operator != DoubleDot {
        missing(p, "the end of the range");
    }
    if !is_allowed && operator != Ellipsis {
        p.report("needs-parentheses", p.span_from(start), "put this range in parentheses");
    }
    p.wrap(start, RangePat);
}

/// `binding = 'mut'? ('ref' 'mut'?)? NAME subpattern?`
fn binding(p: &mut Parser) -> Kind {
    binding_name(p);
    if p.at(At) { subpattern(p) } else { IdentPat }
}

fn binding_name(p: &mut Parser) {
    p.eat(MutKeyword);
    if p.eat(RefKeyword) {
        p.eat(MutKeyword);
    }
    name(p);
}

/// `subpattern = '@' single_pattern`
fn subpattern(p: &mut Parser) -> Kind {
    p.bump();
    single_pattern(p);
    IdentPat
}

/// `'(' (pattern ',')* ')'`
fn tuple(p: &mut Parser, start: Mark) -> Kind {
    brackets(p, pattern_in_list);
    if sole_element(p, start).is_some_and(|it| it != RestPat) { ParenPat } else { TuplePat }
}

fn pattern_in_list(p: &mut Parser) -> bool {
    separated(p, "a pattern", at_alternatives, pattern)
}

fn at_field(p: &mut Parser) -> bool {
    p.at_set(BINDING_START)
        || p.at_any(&[Identifier, Integer, Pound, DoubleDot])
        || at_keyword_as_name(p)
}

/// `attribute* (field ','? | '..')`
fn field_in_list(p: &mut Parser) -> bool {
    if !at_field(p) {
        return skip_element(p, "a field");
    }
    let start = p.mark();
    attributes(p);
    if p.eat(DoubleDot) {
        p.wrap(start, RestPat);
        return nothing_more(p);
    }
    field(p);
    p.wrap(start, RecordPatField);
    separator(p, at_field)
}

/// `field = field_name pattern | 'box'? 'ref'? 'mut'? NAME`
fn field(p: &mut Parser) {
    if p.at(BoxKeyword) {
        wrapped(p, BoxPat, |p| {
            p.bump();
            wrapped(p, IdentPat, binding_name);
        });
    } else if !p.at_set(BINDING_START) && field_name(p) {
        pattern(p);
    } else if p.at_set(BINDING_START) || p.at(Identifier) {
        wrapped(p, IdentPat, binding_name);
    }
}
