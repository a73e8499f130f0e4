//! Fields of CPython's nodes that lie one node further off here.

use regreen::{AstNode, Node};

use super::{
    Call, ClassDef, Decorated, Decorator, Expression, FunctionDef, ImportFrom, Keyword, Match,
    MatchCase,
};
use crate::Kind;

impl FunctionDef {
    /// The decorators above it.
    pub fn decorator_list(&self) -> impl Iterator<Item = Decorator> + use<> {
        decorators_above(self.syntax())
    }
}

impl ClassDef {
    /// The decorators above it.
    pub fn decorator_list(&self) -> impl Iterator<Item = Decorator> + use<> {
        decorators_above(self.syntax())
    }

    /// The positional arguments in its header.
    pub fn bases(&self) -> impl Iterator<Item = Expression> + use<> {
        self.arguments().into_iter().flat_map(|it| it.args())
    }

    /// The other arguments, such as `metaclass=M`.
    pub fn keywords(&self) -> impl Iterator<Item = Keyword> + use<> {
        self.arguments().into_iter().flat_map(|it| it.keywords())
    }
}

fn decorators_above(definition: &Node<Kind>) -> impl Iterator<Item = Decorator> + use<> {
    definition.parent().and_then(Decorated::cast).into_iter().flat_map(|it| it.decorators())
}

impl Call {
    /// Its positional arguments, with those that have a `*`.
    pub fn args(&self) -> impl Iterator<Item = Expression> + use<> {
        self.arguments().into_iter().flat_map(|it| it.args())
    }

    /// Its arguments with a name or a `**`.
    pub fn keywords(&self) -> impl Iterator<Item = Keyword> + use<> {
        self.arguments().into_iter().flat_map(|it| it.keywords())
    }
}

impl Match {
    /// The cases in its block.
    pub fn cases(&self) -> impl Iterator<Item = MatchCase> + use<> {
        self.body().into_iter().flat_map(|it| it.cases())
    }
}

impl ImportFrom {
    /// The number of dots before the module.
    pub fn level(&self) -> usize {
        self.dots().map(|it| it.text().len()).sum()
    }
}
