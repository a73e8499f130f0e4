//! How JSON looks in an editor.

use regreen::{
    NodeRef, SyntaxKind, TokenRef,
    editor::{EditorSupport, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{Json, Kind, string};

/// Keys are properties, and each member is a symbol of its value's kind.
impl EditorSupport for Json {
    fn style(token: TokenRef<'_, Kind>) -> Option<Style> {
        match token.kind() {
            Kind::Comment => Some(Style::COMMENT),
            Kind::Null | Kind::True | Kind::False => Some(Style::KEYWORD),
            Kind::Number => Some(Style::NUMBER),
            Kind::String | Kind::BadString => Some(Style::STRING),
            _ => None,
        }
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        if let Some(key) = key(node) {
            painter.paint(key.range(), Style::PROPERTY);
        }
    }

    fn folding(node: NodeRef<'_, Kind>) -> Option<Folding> {
        matches!(node.kind(), Kind::Object | Kind::Array).then(|| Folding::block(node.range()))
    }

    fn symbol(node: NodeRef<'_, Kind>) -> Option<Symbol> {
        let key = key(node)?;
        let kind = match node.elements().rfind(|it| !it.kind().is_trivia())?.kind() {
            Kind::Object => SymbolKind::Object,
            Kind::Array => SymbolKind::Array,
            Kind::String | Kind::BadString => SymbolKind::String,
            Kind::Number => SymbolKind::Number,
            Kind::True | Kind::False => SymbolKind::Boolean,
            Kind::Null => SymbolKind::Null,
            _ => SymbolKind::Key,
        };
        let name = (key.kind() == Kind::String).then(|| string::decode(key.text()));
        let name = name.as_deref().filter(|it| !it.trim().is_empty()).unwrap_or(key.text());
        Some(Symbol::new(kind, name, key.range()))
    }
}

fn key(node: NodeRef<'_, Kind>) -> Option<TokenRef<'_, Kind>> {
    (node.kind() == Kind::Member).then(|| node.elements().next()?.into_token())?
}
