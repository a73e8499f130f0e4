//! What stands before an item's keyword: its
//! [visibility](https://doc.rust-lang.org/reference/visibility-and-privacy.html), and words such as `unsafe`.

use regreen::{Span, SyntaxKind, token_set};

use super::{
    Parser,
    brackets::enclosed,
    function::abi,
    path::{Style, path},
    recovery::missing,
    sets::{ITEM_KEYWORDS, SIMPLE_PATH_START, Tokens},
    wrapped,
};
use crate::Kind::{self, *};

/// The order in which they go. `unsafe` and `safe` share a place.
const ORDER: [Tokens; 7] = [
    token_set![DefaultKeyword],
    token_set![ConstKeyword],
    token_set![AsyncKeyword],
    token_set![GenKeyword],
    token_set![UnsafeKeyword, SafeKeyword],
    token_set![AutoKeyword],
    token_set![ExternKeyword],
];

/// `visibility = ('pub' ('(' ('crate' | 'self' | 'super' | 'in' path) ')')?)?`. Says whether there is one.
#[inline]
pub(super) fn visibility(p: &mut Parser) -> bool {
    if !p.at(PubKeyword) {
        return false;
    }
    let start = p.mark();
    p.bump();
    // In a tuple struct, `pub (crate::A)` is a field of the type `(crate::A)`.
    let is_restricted = p.at(LeftParen)
        && match p.nth(1) {
            CrateKeyword | SelfKeyword | SuperKeyword => !matches!(p.nth(2), DoubleColon | Comma),
            next => next == InKeyword,
        };
    if is_restricted {
        wrapped(p, VisibilityInner, |p| enclosed(p, "a module", restriction));
    }
    p.wrap(start, Visibility);
    true
}

fn restriction(p: &mut Parser) {
    p.eat(InKeyword);
    if p.at_set(SIMPLE_PATH_START) { path(p, Style::Simple) } else { missing(p, "a module") }
}

/// The qualifier that the current token is, if it is one.
pub(super) fn current_qualifier(p: &mut Parser) -> Option<Kind> {
    const AFTER: Tokens = ITEM_KEYWORDS.union(token_set![
        ConstKeyword,
        StaticKeyword,
        AsyncKeyword,
        GenKeyword,
        UnsafeKeyword
    ]);
    let kind = p.current();
    match (kind, matches!(kind, Identifier | ConstKeyword | ExternKeyword).then(|| p.nth(1))) {
        (AsyncKeyword | GenKeyword | UnsafeKeyword, _) => Some(kind),
        (ExternKeyword, next) => (next != Some(CrateKeyword)).then_some(kind),
        // `const auto trait`, but `const auto: u8`.
        (ConstKeyword, Some(Identifier)) => AFTER.contains(p.nth(2)).then_some(kind),
        (ConstKeyword, Some(next)) => AFTER.contains(next).then_some(kind),
        (Identifier, Some(next)) if AFTER.contains(next) => {
            [("default", DefaultKeyword), ("safe", SafeKeyword), ("auto", AutoKeyword)]
                .into_iter()
                .find_map(|(text, kind)| p.at_text(text).then_some(kind))
        }
        _ => None,
    }
}

/// The qualifiers of one item, in their places of `ORDER`.
#[derive(Default)]
pub(super) struct Qualifiers([Option<(Kind, Span)>; ORDER.len()]);

impl Qualifiers {
    /// `'default'? 'const'? 'async'? 'gen'? ('unsafe' | 'safe')? 'auto'? abi?`
    pub(super) fn read(p: &mut Parser) -> Self {
        let mut all = Self::default();
        while let Some(kind) = current_qualifier(p) {
            let place = ORDER.iter().position(|it| it.contains(kind)).unwrap_or_default();
            let span = p.span();
            if let Some((other, _)) = all.0[place..].iter().flatten().next() {
                let message = format!("{} cannot follow {}", kind.describe(), other.describe());
                p.report("bad-qualifier", span, message);
            }
            all.0[place] = Some((kind, span));
            if kind == ExternKeyword { abi(p) } else { p.bump_as(kind) }
        }
        all
    }

    pub(super) fn has(&self, qualifier: Kind) -> bool {
        self.0.iter().flatten().any(|it| it.0 == qualifier)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// Reports the first that an item of this kind cannot have.
    pub(super) fn check(&self, p: &mut Parser, item: Kind) {
        let fits = |qualifier| match item {
            Fn => qualifier != AutoKeyword,
            Impl => matches!(qualifier, DefaultKeyword | ConstKeyword | UnsafeKeyword),
            Trait => matches!(qualifier, ConstKeyword | UnsafeKeyword | AutoKeyword),
            Const | TypeAlias => qualifier == DefaultKeyword,
            Static => matches!(qualifier, UnsafeKeyword | SafeKeyword),
            Module => qualifier == UnsafeKeyword,
            ExternBlock => matches!(qualifier, UnsafeKeyword | ExternKeyword),
            _ => item == Error,
        };
        if let Some(&(qualifier, span)) = self.0.iter().flatten().find(|it| !fits(it.0)) {
            let message = format!("{} cannot be {}", item.describe(), qualifier.describe());
            p.report("bad-qualifier", span, message);
        }
    }
}
