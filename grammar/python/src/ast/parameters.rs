//! Sorts parameters by how a call passes them.

use regreen::{AstNode, TextSize};

use super::{Parameter, Parameters};
use crate::Kind;

impl Parameters {
    /// Those before a `/`.
    pub fn posonlyargs(&self) -> impl Iterator<Item = Parameter> + use<> {
        self.plain_between(TextSize::new(0), self.slash().min(self.star()))
    }

    /// Those that a call can pass by position or by name.
    pub fn args(&self) -> impl Iterator<Item = Parameter> + use<> {
        self.plain_between(self.slash(), self.star())
    }

    /// The one with `*`.
    pub fn vararg(&self) -> Option<Parameter> {
        self.with_prefix(Kind::Star)
    }

    /// Those after a `*`.
    pub fn kwonlyargs(&self) -> impl Iterator<Item = Parameter> + use<> {
        self.plain_between(self.star(), self.syntax().range().end())
    }

    /// The one with `**`.
    pub fn kwarg(&self) -> Option<Parameter> {
        self.with_prefix(Kind::DoubleStar)
    }

    fn with_prefix(&self, kind: Kind) -> Option<Parameter> {
        self.parameters().find(|it| it.prefix().is_some_and(|prefix| prefix.kind() == kind))
    }

    /// Where the positional-only ones end.
    fn slash(&self) -> TextSize {
        self.slash_tokens().next().map_or(TextSize::new(0), |it| it.range().start())
    }

    /// Where the keyword-only ones start.
    fn star(&self) -> TextSize {
        let bare = self.star_tokens().next().map(|it| it.range());
        let stars = bare.into_iter().chain(self.vararg().map(|it| it.syntax().range()));
        stars.map(|it| it.start()).min().unwrap_or(self.syntax().range().end())
    }

    fn plain_between(
        &self,
        start: TextSize,
        end: TextSize,
    ) -> impl Iterator<Item = Parameter> + use<> {
        self.parameters().filter(move |it| {
            (start..end).contains(&it.syntax().range().start()) && it.prefix().is_none()
        })
    }
}
