//! How the lambda calculus looks in an editor.

use regreen::{
    NodeRef, TokenRef,
    editor::{EditorSupport, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{Kind, Kind::*, Lambda};

/// A name is a function's where it is applied, or bound to an abstraction. Declarations are the symbols.
impl EditorSupport for Lambda {
    fn style(token: TokenRef<'_, Kind>) -> Option<Style> {
        match token.kind() {
            Comment => Some(Style::COMMENT),
            Name => Some(Style::VARIABLE),
            Integer => Some(Style::NUMBER),
            LambdaSign | LetKeyword | InKeyword | IfKeyword | ThenKeyword | ElseKeyword => {
                Some(Style::KEYWORD)
            }
            Plus | Minus | Equals | Arrow => Some(Style::OPERATOR),
            _ => None,
        }
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        let (name, style) = match node.kind() {
            NamedType => (node.token(Name), Style::TYPE),
            Application => {
                let callee = node.children().next().filter(|it| it.kind() == Variable);
                (callee.and_then(|it| it.token(Name)), Style::FUNCTION)
            }
            Abstraction => (bound_name(node), Style::PARAMETER.declaration()),
            Declaration | Let if binds_function(node) => {
                (bound_name(node), Style::FUNCTION.declaration())
            }
            Declaration | Let => (bound_name(node), Style::VARIABLE.declaration()),
            _ => return,
        };
        if let Some(name) = name {
            painter.paint(name.range(), style);
        }
    }

    fn folding(node: NodeRef<'_, Kind>) -> Option<Folding> {
        let folds = matches!(node.kind(), Declaration | Let | Abstraction | If | Paren);
        folds.then(|| Folding::block(node.range()))
    }

    fn symbol(node: NodeRef<'_, Kind>) -> Option<Symbol> {
        let name = (node.kind() == Declaration).then(|| bound_name(node))??;
        let kind = if binds_function(node) { SymbolKind::Function } else { SymbolKind::Variable };
        Some(Symbol::new(kind, name.text(), name.range()))
    }
}

fn bound_name(node: NodeRef<'_, Kind>) -> Option<TokenRef<'_, Kind>> {
    node.child(Binder)?.token(Name)
}

fn binds_function(binding: NodeRef<'_, Kind>) -> bool {
    binding.children().nth(1).is_some_and(|value| value.kind() == Abstraction)
}
