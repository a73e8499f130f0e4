//! Operators, by their [precedence](https://doc.rust-lang.org/reference/expressions.html#expression-precedence).

use regreen::{Mark, token_set};

use super::{
    Parser,
    attribute::attributes,
    closure::at_closure,
    habits::skip_increment,
    header::at_body_for_operand,
    name::eat_soft,
    pattern::pattern,
    postfix::postfix_expression,
    recovery::{expect, missing},
    sets::{LITERALS, OPENERS, PATH_START, PIPES, RANGES, Tokens},
    types::{Sum, type_with},
    wrapped,
};
use crate::{
    Edition,
    Kind::{self, *},
};

pub(super) const EXPRESSION_START: Tokens =
    PATH_START.union(LITERALS).union(OPENERS).union(PIPES).union(token_set![
        Minus,
        Bang,
        Star,
        Ampersand,
        DoubleAmpersand,
        DoubleDot,
        DoubleDotEquals,
        Pound,
        Underscore,
        IfKeyword,
        MatchKeyword,
        LoopKeyword,
        WhileKeyword,
        ForKeyword,
        MoveKeyword,
        BreakKeyword,
        ContinueKeyword,
        ReturnKeyword,
        BecomeKeyword,
        YieldKeyword,
        TryKeyword,
    ]);

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Assignment,
    Range,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
}

/// What an expression may hold, outside brackets of its own.
#[derive(Clone, Copy)]
pub(super) struct Restrictions {
    /// That of its loosest operator.
    level: Level,
    /// Before a block, the `{` of `a {` starts that.
    pub(super) allows_struct: bool,
    allows_let: bool,
}

impl Restrictions {
    pub(super) const NONE: Self =
        Self { level: Level::Assignment, allows_struct: true, allows_let: false };
    /// After `match` or `in`.
    pub(super) const BEFORE_BLOCK: Self = Self { allows_struct: false, ..Self::NONE };
    /// After `if` or `while`.
    pub(super) const CONDITION: Self = Self { allows_let: true, ..Self::BEFORE_BLOCK };
    /// After the `if` of an arm.
    pub(super) const GUARD: Self = Self { allows_let: true, ..Self::NONE };

    /// Those of an operand.
    fn at(self, level: Level) -> Self {
        Self { level, allows_let: false, ..self }
    }

    /// Those of a closure's body.
    pub(super) fn loosest(self) -> Self {
        self.at(Level::Assignment)
    }
}

impl From<Restrictions> for u16 {
    fn from(it: Restrictions) -> Self {
        (it.level as Self) << 2 | Self::from(it.allows_struct) << 1 | Self::from(it.allows_let)
    }
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Operand,
    /// Here a first block ends it: `{ a } - b` is two statements.
    Statement,
    /// The same, but for a macro's braces.
    Arm,
}

/// How an expression ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// It needs a `;` or a `,`.
    Open,
    Block,
}

/// The level of an operator between two operands, and that of its right operand.
fn infix_levels(kind: Kind) -> Option<(Level, Level)> {
    Some(match kind {
        Equals | PlusEquals | MinusEquals | StarEquals | SlashEquals | PercentEquals
        | CaretEquals | AmpersandEquals | PipeEquals | LeftShiftEquals | RightShiftEquals => {
            (Level::Assignment, Level::Assignment)
        }
        DoubleDot | DoubleDotEquals | Ellipsis => (Level::Range, Level::Or),
        DoublePipe => (Level::Or, Level::And),
        DoubleAmpersand => (Level::And, Level::Comparison),
        DoubleEquals | BangEquals | Less | Greater | LessEquals | GreaterEquals => {
            (Level::Comparison, Level::BitOr)
        }
        Pipe => (Level::BitOr, Level::BitXor),
        Caret => (Level::BitXor, Level::BitAnd),
        Ampersand => (Level::BitAnd, Level::Shift),
        LeftShift | RightShift => (Level::Shift, Level::Sum),
        Plus | Minus => (Level::Sum, Level::Product),
        Star | Slash | Percent => (Level::Product, Level::Cast),
        AsKeyword => (Level::Cast, Level::Prefix),
        _ => return None,
    })
}

pub(super) fn is_infix(kind: Kind) -> bool {
    infix_levels(kind).is_some()
}

#[inline]
pub(super) fn at_expression(p: &mut Parser) -> bool {
    p.at_set(EXPRESSION_START) || at_rare_expression(p)
}

/// Below a line that is half typed, `let`, `const A` and `unsafe fn` start the next statement.
fn at_rare_expression(p: &mut Parser) -> bool {
    match p.current() {
        LetKeyword => !p.is_first_on_line(),
        LifetimeName => p.nth(1) == Colon,
        DoKeyword => p.nth(1) == Identifier,
        UnsafeKeyword => p.nth(1) == LeftBrace,
        ConstKeyword | StaticKeyword => {
            p.at(ConstKeyword) && p.nth(1) == LeftBrace || at_closure(p)
        }
        AsyncKeyword | GenKeyword => !matches!(p.nth(1), FnKeyword | UnsafeKeyword | ExternKeyword),
        _ => false,
    }
}

pub(super) fn expression(p: &mut Parser) {
    restricted(p, Restrictions::NONE);
}

/// An expression as a length, a discriminant or a default.
pub(super) fn constant_expression(p: &mut Parser) {
    if at_expression(p) { wrapped(p, ConstArg, expression) } else { missing(p, "an expression") }
}

/// Gives its kind.
pub(super) fn restricted(p: &mut Parser, restrictions: Restrictions) -> Kind {
    let is_operand_in_header =
        !restrictions.allows_struct && restrictions.level > Level::Assignment;
    if !(at_expression(p) || restrictions.allows_let && p.at(LetKeyword))
        || is_operand_in_header && p.at(LeftBrace) && at_body_for_operand(p)
    {
        missing(p, "an expression");
        return Missing;
    }
    let rule = |p: &mut Parser, restrictions| {
        p.nested(|p| {
            let start = p.mark();
            attributes(p);
            operation(p, start, restrictions, Position::Operand);
        });
    };
    p.rule_with(restrictions, rule).kind()
}

/// The expression of a statement or an arm, after the attributes at `start`.
pub(super) fn leading_expression(p: &mut Parser, start: Mark, position: Position) -> Ending {
    let mut ending = Ending::Open;
    p.nested(|p| ending = operation(p, start, Restrictions::NONE, position));
    ending
}

/// `operation = range | (prefixed | postfix_expression) (INFIX expression | 'as' type)* range?`
///
/// The attributes at `start` belong to the first operand.
fn operation(
    p: &mut Parser,
    start: Mark,
    restrictions: Restrictions,
    position: Position,
) -> Ending {
    let has_let = p.at(LetKeyword);
    if p.at_set(RANGES) {
        range(p, start, restrictions);
        return Ending::Open;
    }
    if let Some(kind) = prefixed(p, restrictions) {
        p.wrap(start, kind);
    } else if postfix_expression(p, start, restrictions, position) == Ending::Block {
        return Ending::Block;
    }
    if is_infix(p.current()) {
        infixes(p, start, restrictions, has_let);
    }
    Ending::Open
}

fn infixes(p: &mut Parser, start: Mark, restrictions: Restrictions, mut has_let: bool) {
    let mut last = None;
    while let Some((own, right)) = infix_levels(p.current())
        && own >= restrictions.level
    {
        check_infix(p, own, last.replace(own), has_let && restrictions.allows_let);
        if own == Level::Range {
            return range(p, start, restrictions);
        }
        if skip_increment(p) {
            p.wrap(start, BinExpr);
            continue;
        }
        let and = p.span();
        p.bump();
        if own == Level::Cast {
            type_with(p, Sum::Ends);
            p.wrap(start, CastExpr);
            continue;
        }
        let allows_let = restrictions.allows_let && own == Level::And;
        has_let |=
            restricted(p, Restrictions { level: right, allows_let, ..restrictions }) == LetExpr;
        // A guard has always been able to chain them.
        if has_let
            && allows_let
            && !restrictions.allows_struct
            && p.grammar().edition < Edition::E2024
        {
            p.report("wrong-edition", and, "`&&` can join a `let` only from the 2024 edition on");
        }
        p.wrap(start, BinExpr);
    }
}

/// Reports the current operator if it cannot follow the `last` one, or a `let`.
fn check_infix(p: &mut Parser, own: Level, last: Option<Level>, has_let: bool) {
    let (code, message) = if has_let && own != Level::And {
        ("misplaced-let", "only `&&` can join a `let` to other conditions")
    } else if own == Level::Comparison && last == Some(own) {
        (
            "needs-parentheses",
            "comparisons do not chain; join two with `&&`, or write `::<` for generics",
        )
    } else if p.at(Less) && p.nth(1) == Minus && p.touches_next(0) {
        ("unexpected-token", "`<-` is no operator; to compare, put a space after `<`")
    } else {
        return;
    };
    let span = p.span();
    p.report(code, span, message);
}

/// `range = '..' expression? | '..=' expression`, after any start. No operator follows it.
fn range(p: &mut Parser, start: Mark, restrictions: Restrictions) {
    if p.at(Ellipsis) {
        let span = p.span();
        p.report("unexpected-token", span, "`...` is no operator; a range is `a..b` or `a..=b`");
    }
    let needs_end = p.at(DoubleDotEquals);
    p.bump();
    if at_expression(p) && (restrictions.allows_struct || !p.at(LeftBrace)) {
        restricted(p, restrictions.at(Level::Or));
    } else if needs_end {
        missing(p, "the end of the range");
    }
    p.wrap(start, RangeExpr);
}

/// `prefixed = ('-' | '!' | '*' | '&' borrow) expression | 'let' pattern '=' expression`
fn prefixed(p: &mut Parser, restrictions: Restrictions) -> Option<Kind> {
    let (kind, level) = match p.current() {
        Minus | Bang | Star => {
            p.bump();
            (PrefixExpr, Level::Prefix)
        }
        Ampersand | DoubleAmpersand => {
            borrow(p);
            (RefExpr, Level::Prefix)
        }
        LetKeyword => {
            let_head(p, restrictions);
            (LetExpr, Level::Comparison)
        }
        _ => return None,
    };
    restricted(p, restrictions.at(level));
    Some(kind)
}

/// `'&' ('mut' | 'raw' 'const' | 'raw' 'mut')?`
fn borrow(p: &mut Parser) {
    p.eat_first(Ampersand);
    let may_be_raw = p.at(Identifier) && matches!(p.nth(1), ConstKeyword | MutKeyword);
    if may_be_raw && eat_soft(p, "raw", RawKeyword) || p.at(MutKeyword) {
        p.bump();
    }
}

/// `'let' pattern '='`
fn let_head(p: &mut Parser, restrictions: Restrictions) {
    if !restrictions.allows_let {
        let message = "`let` is no expression here; only `if`, `while` and `&&` take one";
        let span = p.span();
        p.report("misplaced-let", span, message);
    }
    p.bump();
    pattern(p);
    expect(p, Equals);
}
