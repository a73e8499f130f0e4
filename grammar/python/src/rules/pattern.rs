//! [Patterns](https://docs.python.org/3.14/reference/compound_stmts.html#patterns)

use regreen::{Mark, Span, token_set};

use super::{
    Parser,
    brackets::{brackets, close, open},
    items::{each, has_item, separator},
    sets::{NUMBERS, SINGLETONS, STRINGS, Tokens},
    string::strings,
};
use crate::Kind::*;

const LITERAL_START: Tokens = NUMBERS.union(STRINGS).union(SINGLETONS).union(token_set![Minus]);
const PATTERN_START: Tokens =
    LITERAL_START.union(token_set![Identifier, LeftParen, LeftBracket, LeftBrace, Star]);
const ENTRY_START: Tokens = LITERAL_START.union(token_set![Identifier, DoubleStar]);

/// `patterns = pattern | element ',' (element (',' element)* ','?)?`
pub(super) fn patterns(p: &mut Parser) {
    if !p.at_set(PATTERN_START) {
        return p.missing("a pattern");
    }
    let start = p.mark();
    if first_element(p) {
        while p.eat(Comma) && p.at_set(PATTERN_START) {
            element(p);
        }
        p.wrap(start, MatchSequence);
    }
}

/// What starts a sequence if a comma follows, and is otherwise a pattern. Says whether one does.
fn first_element(p: &mut Parser) -> bool {
    let star = p.at(Star).then(|| p.span());
    element(p);
    if let Some(star) = star.filter(|_| !p.at(Comma)) {
        report(p, star, "a `*` pattern belongs in a sequence; add a comma");
    }
    p.at(Comma)
}

/// `element = '*' NAME | pattern`
fn element(p: &mut Parser) {
    if !p.at(Star) {
        return pattern(p);
    }
    let start = p.mark();
    p.bump();
    p.expect(Identifier);
    p.wrap(start, MatchStar);
}

/// `pattern = closed_pattern ('|' closed_pattern)* ('as' capture)?`
fn pattern(p: &mut Parser) {
    if !p.at_set(PATTERN_START) {
        return p.missing("a pattern");
    }
    let start = p.mark();
    closed_pattern(p);
    if p.at(Pipe) {
        while p.eat(Pipe) {
            closed_pattern(p);
        }
        p.wrap(start, MatchOr);
    }
    if p.eat(AsKeyword) {
        capture(p);
        p.wrap(start, MatchAs);
    }
}

/// `capture = NAME`, but not `_`.
fn capture(p: &mut Parser) {
    if p.at_text("_") {
        let span = p.span();
        report(p, span, "`_` binds nothing; use a name, or leave this out");
    }
    p.expect(Identifier);
}

/// `closed_pattern = literal | NAME | dotted_name | class_pattern | group | sequence | mapping`
fn closed_pattern(p: &mut Parser) {
    p.nested(|p| match p.current() {
        LeftParen => p.rule(|p| brackets(p, group_or_sequence)),
        LeftBracket => p.node(MatchSequence, |p| brackets(p, sequence)),
        LeftBrace => p.node(MatchMapping, |p| brackets(p, mapping)),
        Identifier if p.at_text("_") || !matches!(p.nth(1), Dot | LeftParen) => {
            p.bump_into(MatchAs)
        }
        Identifier => p.rule(value_or_class),
        Star => {
            let span = p.span();
            report(p, span, "a `*` pattern must stand directly in a sequence");
            element(p);
        }
        _ if p.at_set(SINGLETONS) => p.bump_into(MatchSingleton),
        _ if p.at_set(LITERAL_START) => p.node(MatchValue, literal),
        _ => p.missing("a pattern"),
    });
}

/// `literal = '-'? NUMBER | '-'? REAL ('+' | '-') IMAGINARY | strings | 'None' | 'True' | 'False'`
fn literal(p: &mut Parser) {
    if p.at_set(STRINGS) {
        return strings(p);
    }
    if p.at_set(SINGLETONS) {
        return p.bump_into(Constant);
    }
    let (start, is_negative) = (p.mark(), p.eat(Minus));
    let is_real = !p.at(Imaginary);
    number(p);
    if is_negative {
        p.wrap(start, UnaryOp);
    }
    if p.eat(Plus) || p.eat(Minus) {
        let is_complex = is_real && p.at(Imaginary);
        number(p);
        p.wrap(start, BinOp);
        if !is_complex {
            report(
                p,
                p.span_from(start),
                "a pattern cannot compute; only a complex number such as `1 + 2j` fits",
            );
        }
    }
}

fn number(p: &mut Parser) {
    if p.at_set(NUMBERS) { p.bump_into(Constant) } else { p.missing("a number") }
}

/// `dotted_name = NAME ('.' NAME)*`
fn dotted_name(p: &mut Parser) -> Mark {
    let start = p.mark();
    p.bump_into(Name);
    while p.eat(Dot) {
        p.expect(Identifier);
        p.wrap(start, Attribute);
    }
    start
}

/// `dotted_name class_arguments?`
fn value_or_class(p: &mut Parser) {
    let (start, is_class) = (dotted_name(p), p.at(LeftParen));
    if is_class {
        brackets(p, class_arguments);
    }
    p.wrap(start, if is_class { MatchClass } else { MatchValue });
}

/// `'(' (pattern ',')* (NAME '=' pattern ',')* ')'`, where the last comma may go.
fn class_arguments(p: &mut Parser) -> bool {
    let (opener, mut has_keyword) = (open(p), false);
    each(p, opener, PATTERN_START, |p| {
        if p.at(Identifier) && p.nth(1) == Equals {
            has_keyword = true;
            return p.node(MatchAttribute, |p| {
                p.bump();
                p.bump();
                pattern(p);
            });
        }
        if has_keyword && p.at_set(PATTERN_START) {
            let span = p.span();
            report(p, span, "a positional pattern follows a keyword pattern; move it forward");
        }
        pattern(p);
    });
    close(p, opener)
}

/// `'(' patterns? ')'`
fn group_or_sequence(p: &mut Parser) -> bool {
    let (start, opener) = (p.mark(), open(p));
    let is_sequence = !has_item(p) || first_element(p);
    while separator(p, opener.bracket(), PATTERN_START) {
        element(p);
    }
    let is_closed = close(p, opener);
    p.wrap(start, if is_sequence { MatchSequence } else { MatchGroup });
    is_closed
}

/// `'[' (element (',' element)* ','?)? ']'`
fn sequence(p: &mut Parser) -> bool {
    let opener = open(p);
    each(p, opener, PATTERN_START, element);
    close(p, opener)
}

/// `'{' (entry ',')* ('**' capture ',')? '}'`, where the last comma may go.
fn mapping(p: &mut Parser) -> bool {
    let (opener, mut rest) = (open(p), None);
    each(p, opener, ENTRY_START, |p| {
        if !p.at_set(ENTRY_START) {
            return p.missing("a key");
        }
        if let Some(rest) = rest.take() {
            report(p, rest, "`**` must come last in a mapping pattern");
        }
        rest = p.at(DoubleStar).then(|| p.span());
        p.node(MatchEntry, entry);
    });
    close(p, opener)
}

/// `entry = (literal | NAME ('.' NAME)+) ':' pattern | '**' capture`
fn entry(p: &mut Parser) {
    if p.eat(DoubleStar) {
        return capture(p);
    }
    if p.at(Identifier) {
        let start = dotted_name(p);
        if p.built(start).kind() == Name {
            report(
                p,
                p.span_from(start),
                "a key is a literal or a dotted name; a plain name would capture",
            );
        }
    } else {
        literal(p);
    }
    if p.expect(Colon) {
        pattern(p);
    }
}

fn report(p: &mut Parser, span: Span, message: &'static str) {
    p.report("bad-pattern", span, message);
}
