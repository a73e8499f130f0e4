//! Brackets, in which [lines are joined](https://docs.python.org/3.14/reference/lexical_analysis.html#implicit-line-joining).
//!
//! Valid code may indent those lines in any way, so they are first read as the language says. Only if
//! the outermost bracket then lacks its closer is it read again, with indentation as a hint: it
//! ends before the first line that is no deeper than its statement.

use regreen::{Span, SyntaxKind, token_set};

use super::{
    Indent, Parser,
    loose_items::reads_as_item,
    recovery::{SEARCH, unexpected},
    sets::{CLOSERS, LINE_END, OPENERS, STATEMENT_KEYWORDS, Tokens},
};
use crate::Kind::{self, *};

/// No item holds one of these, outside brackets of its own.
pub(super) const ENDS: Tokens = CLOSERS.union(LINE_END).union(token_set![StringEnd]);

/// How many lines make a [pile](starts_pile).
const PILE: usize = 32;

/// Runs `rule`, which goes from an opener to its closer and says whether that was there.
pub(super) fn brackets(p: &mut Parser, rule: fn(&mut Parser) -> bool) {
    brackets_with(p, rule, |p, rule| rule(p));
}

/// The same for a rule with an argument.
pub(super) fn brackets_with<A: Copy + Eq + Send + Sync + 'static>(
    p: &mut Parser,
    argument: A,
    rule: fn(&mut Parser, A) -> bool,
) {
    if is_in_brackets(p) {
        rule(p, argument);
    } else if !p.attempt_with((rule, argument), first_reading) {
        let margin = Indent::of_block(p).characters as usize + 1;
        let margin = if p.with_margin(margin, starts_pile) { 0 } else { margin };
        p.with_margin(margin, |p| rule(p, argument));
    }
}

/// Says whether the bracket was closed, and after a mistake not by a closer that is one too many.
fn first_reading<A>(p: &mut Parser, (rule, argument): (fn(&mut Parser, A) -> bool, A)) -> bool {
    let start = p.mark();
    p.with_margin(0, |p| {
        rule(p, argument) && !(p.has_errors(start) && closers_ahead(p)[0].is_some())
    })
}

/// Whether many lines from here on each leave a further bracket open. Those are read as one
/// statement, since otherwise the first reading of each would go through all the others.
#[cold]
fn starts_pile(p: &mut Parser) -> bool {
    let (mut depth, mut deepest, mut at_line_end) = (0_usize, 0, 0);
    let (mut lines, mut tokens_left) = (0, SEARCH);
    for kind in p.kinds_ahead().take_while(|&kind| !STATEMENT_KEYWORDS.contains(kind)) {
        depth = depth_after(depth, kind);
        tokens_left = if depth > deepest { SEARCH } else { tokens_left - 1 };
        deepest = deepest.max(depth);
        if kind == Newline && depth > at_line_end {
            (lines, at_line_end) = (lines + 1, depth);
        }
        if lines == PILE || depth == 0 || tokens_left == 0 {
            break;
        }
    }
    lines == PILE
}

/// How many brackets are open after a token.
pub(super) fn depth_after(depth: usize, kind: Kind) -> usize {
    (depth + usize::from(OPENERS.contains(kind))).saturating_sub(CLOSERS.contains(kind).into())
}

/// The next two closers that nothing from here on opens, if they come before another statement.
fn closers_ahead(p: &mut Parser) -> [Option<Kind>; 2] {
    p.with_margin(0, |p| {
        let mut depth = 0_usize;
        let ahead =
            p.kinds_ahead().take(SEARCH).take_while(|&kind| !STATEMENT_KEYWORDS.contains(kind));
        let mut left_over = ahead.filter(|&kind| {
            let is_left_over = depth == 0 && CLOSERS.contains(kind);
            depth = depth_after(depth, kind);
            is_left_over
        });
        [left_over.next(), left_over.next()]
    })
}

/// Within a statement, only brackets hide a line break.
pub(super) fn is_in_brackets(p: &mut Parser) -> bool {
    !p.is_offside(usize::MAX)
}

/// Whether the brackets are being read for the second time.
fn are_broken(p: &mut Parser) -> bool {
    p.is_offside(0)
}

/// A kind of bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Field,
}

impl From<Bracket> for u16 {
    fn from(bracket: Bracket) -> Self {
        bracket as Self
    }
}

impl Bracket {
    pub(super) fn closer(self) -> Kind {
        match self {
            Self::Round => RightParen,
            Self::Square => RightBracket,
            Self::Curly => RightBrace,
            Self::Field => FieldEnd,
        }
    }

    /// Whether the next closer is of another kind because this one's was lost.
    ///
    /// That closer may instead be one too many. This is considered only in the second reading, since
    /// the first has then shown that no outer bracket wants it.
    pub(super) fn has_lost_closer(self, p: &mut Parser) -> bool {
        let [Some(next), after] = closers_ahead(p) else {
            // In a long dict the closer is out of sight, but the next entry's `:` shows the same.
            return self != Self::Curly && p.at(Colon);
        };
        let is_extra = are_broken(p)
            && after
                .map_or_else(|| !p.at_set(CLOSERS) || p.nth(1) == Comma, |it| it == self.closer());
        next != self.closer() && !is_extra
    }

    pub(super) fn at_extra_closer(self, p: &mut Parser) -> bool {
        p.at_any(&[RightParen, RightBracket, RightBrace])
            && !p.at(self.closer())
            && are_broken(p)
            && !self.has_lost_closer(p)
    }
}

/// A bracket that waits for its closer.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    kind: Kind,
    span: Span,
}

pub(super) fn open(p: &mut Parser) -> Opener {
    let opener = Opener { kind: p.current(), span: p.span() };
    p.bump();
    opener
}

/// Says whether the closer was there.
pub(super) fn close(p: &mut Parser, opener: Opener) -> bool {
    opener.eat_closer(p) || opener.recover(p)
}

impl Opener {
    pub(super) fn bracket(self) -> Bracket {
        match self.kind {
            LeftParen => Bracket::Round,
            LeftBracket => Bracket::Square,
            LeftBrace => Bracket::Curly,
            _ => Bracket::Field,
        }
    }

    fn closer(self) -> Kind {
        self.bracket().closer()
    }

    fn eat_closer(self, p: &mut Parser) -> bool {
        if self.kind == FieldStart && p.at(FieldEnd) {
            // The string's text after it is in the same token.
            p.bump_part(FieldEnd, 1);
            return true;
        }
        p.eat(self.closer())
    }

    #[cold]
    fn recover(self, p: &mut Parser) -> bool {
        // What follows in a field is most likely meant as the string's text.
        let is_field = self.kind == FieldStart;
        if !is_cut_short(p) && (is_field || !self.bracket().has_lost_closer(p)) {
            unexpected(p, self.closer().describe(), is_cut_short);
        }
        // A closer may stand level with its statement.
        p.with_margin(0, |p| {
            self.eat_closer(p)
                || if p.at_set(CLOSERS) { self.report_mismatch(p) } else { self.report_unclosed(p) }
        })
    }

    /// Gives `false`, for "not closed".
    pub(super) fn report_unclosed(self, p: &mut Parser) -> bool {
        let (gap, message) = (p.gap(), format!("this {} is never closed", self.kind.describe()));
        let advice = format!("add {} here", self.closer().describe());
        p.report("unclosed-bracket", self.span, message).label(gap, advice);
        p.add_missing();
        // The rest of a header may stand on the line that lost the closer. A mark joins that line.
        p.with_margin(0, |p| (p.at(Arrow) || at_header_colon(p)).then(|| p.mark()));
        false
    }

    /// The wrong closer stays, since it may be that of an outer bracket.
    fn report_mismatch(self, p: &mut Parser) -> bool {
        let (span, found) = (p.span(), p.current().describe());
        let message = format!("this {found} does not match the {} before it", self.kind.describe());
        let advice = format!("this needs a {}", self.closer().describe());
        p.report("mismatched-bracket", span, message).label(self.span, advice);
        p.add_missing();
        false
    }
}

/// Whether the current token, which does not fit, shows that the items are over.
pub(super) fn is_cut_short(p: &mut Parser) -> bool {
    let starts_statement = |p: &mut Parser| {
        Indent::of_line(p).is_some_and(|line| {
            are_broken(p) || line.cmp_to(Indent::of_block(p)).is_le() && !at_unindented_item(p)
        })
    };
    p.at_set(ENDS) || at_header_colon(p) || at_statement_keyword(p) || starts_statement(p)
}

/// Items need not be indented. Then only a comma or their closer tells them from statements.
fn at_unindented_item(p: &mut Parser) -> bool {
    reads_as_item(p) || closers_ahead(p)[0].is_some()
}

/// Within a line, or before `=`, such a keyword is more likely meant as a name.
pub(super) fn at_statement_keyword(p: &mut Parser) -> bool {
    p.at_set(STATEMENT_KEYWORDS) && p.is_first_on_line() && p.nth(1) != Equals
}

/// Whether the current token is a `:` that ends its line.
fn at_header_colon(p: &mut Parser) -> bool {
    let ends_line = |p: &mut Parser| {
        LINE_END.contains(p.kinds_ahead().skip_while(|&it| it != Colon).nth(1).unwrap_or(Eof))
    };
    p.at(Colon) && p.with_margin(usize::MAX, ends_line)
}

/// Whether the current token is the `:` of an annotation or a slice, and not that of a header whose
/// bracket was left open.
pub(super) fn at_inner_colon(p: &mut Parser) -> bool {
    p.at(Colon) && !(at_header_colon(p) && are_broken(p))
}
