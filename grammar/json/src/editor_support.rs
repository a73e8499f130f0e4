//! How JSON looks in an editor.

use regreen::{
    NodeRef, SyntaxKind, TextSize, TokenRef,
    editor::{EditorSupport, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{Json, Kind, string};

/// Keys are properties, and each member is a symbol of its value's kind. So is each object in an array.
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

    fn has_escapes(token: TokenRef<'_, Kind>) -> bool {
        token.kind() == Kind::String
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
        if node.kind() == Kind::Object {
            return symbol_of_object(node);
        }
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

/// It goes by its first member, since it cannot know its index.
fn symbol_of_object(object: NodeRef<'_, Kind>) -> Option<Symbol> {
    const LONGEST_MEMBER: TextSize = TextSize::new(60);
    let first = object.child(Kind::Member)?;
    let shown = if first.range().len() <= LONGEST_MEMBER {
        first.text()
    } else {
        key(first)?.text().to_owned()
    };
    let opener = object.elements().next()?.range();
    Some(Symbol::new(SymbolKind::Object, &format!("{{{shown}…}}"), opener).item())
}

/// A bare word without a colon is no key, but something like the `...` of an excerpt.
fn key(node: NodeRef<'_, Kind>) -> Option<TokenRef<'_, Kind>> {
    let key = (node.kind() == Kind::Member).then(|| node.elements().next()?.into_token())??;
    (key.kind() != Kind::Word || node.token(Kind::Colon).is_some()).then_some(key)
}
