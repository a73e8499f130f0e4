//! How Markdown looks in an editor.

use regreen::{
    AstNode, ElementRef, NodeRef, TextRange, TokenRef,
    editor::{EditorSupport, Embedded, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{
    Kind,
    Kind::*,
    Markdown,
    ast::{CodeBlock, Heading, leaf::heading_text, parts::decode_text},
};

/// The protocol's standard names are made for code, so markup borrows them: a heading is a `class`, a link a `function`,
/// emphasis a `parameter`, and strong emphasis a `keyword`. Code in a fence is [`embedded`](EditorSupport::embedded).
impl EditorSupport for Markdown {
    fn style(token: TokenRef<'_, Kind>) -> Option<Style> {
        match token.kind() {
            Marker | ListMarker | Fence | Alignment => Some(Style::OPERATOR),
            TaskMarker | AlertMarker => Some(Style::KEYWORD),
            Escape | Entity => Some(Style::REGEXP),
            Name | Identifier | Class => Some(Style::PROPERTY),
            Format | Engine => Some(Style::TYPE),
            Prefix if token.text().contains('>') => Some(Style::OPERATOR),
            _ => None,
        }
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        let style = match node.kind() {
            AtxHeading | SetextHeading => Style::CLASS.declaration(),
            Strong => Style::KEYWORD,
            Emphasis => Style::PARAMETER,
            Strikethrough => Style::COMMENT.deprecated(),
            Link | Image => Style::FUNCTION,
            Label => Style::PROPERTY,
            Code | RawInline | Destination | Title | Value | Autolink | EmailAutolink => {
                Style::STRING
            }
            InlineMath | DisplayMath => Style::NUMBER,
            Info => Style::TYPE,
            InlineHtml | HtmlBlock if is_html_comment(node) => Style::COMMENT,
            InlineHtml | Shortcode => Style::MACRO,
            _ => return,
        };
        painter.paint(node.range(), style);
    }

    fn folding(node: NodeRef<'_, Kind>) -> Option<Folding> {
        let is_container =
            matches!(node.kind(), Quote | Alert | ListItem | FootnoteDefinition | FencedNote | Div);
        let is_verbatim = matches!(
            node.kind(),
            FencedCode | CodeCell | RawBlock | IndentedCode | HtmlBlock | Metadata | DisplayMath
        );
        let folds = is_container || is_verbatim || matches!(node.kind(), Table | GridTable);
        folds.then(|| Folding::block(node.range()))
    }

    fn symbol(node: NodeRef<'_, Kind>) -> Option<Symbol> {
        let heading = matches!(node.kind(), AtxHeading | SetextHeading)
            .then(|| Heading::cast(node.detached()))??;
        let ranges = heading.inlines().map(|it| it.syntax().range() + node.range().start());
        let range =
            ranges.reduce(TextRange::cover).unwrap_or(TextRange::empty(node.range().start()));
        // Badges are no part of a title, but a logo may be all of it.
        let mut names = [false, true].into_iter().map(|has_images| heading_text(node, has_images));
        let name = names.find(|it| !it.trim().is_empty());
        let name = name.unwrap_or_else(|| "#".repeat(heading.level().into()));
        Some(Symbol::new(SymbolKind::String, &name, range).heading(heading.level()))
    }

    fn embedded(node: NodeRef<'_, Kind>) -> Option<Embedded> {
        let is_fenced = matches!(node.kind(), FencedCode | CodeCell);
        let block = is_fenced.then(|| CodeBlock::cast(node.detached()))??;
        let mut embedded = Embedded::new(block.language()?);
        let tokens = node.elements().filter_map(ElementRef::into_token);
        for token in tokens.skip_while(|it| it.kind() != Newline).skip(1) {
            match token.kind() {
                Text | Newline => embedded.push(token.range().start(), token.text()),
                Fence => break,
                kind => {
                    let mut spaces = String::new();
                    decode_text(kind, token.text(), &mut spaces);
                    embedded.push_implied(&spaces);
                }
            }
        }
        Some(embedded)
    }
}

/// Whether it is one comment and nothing else.
fn is_html_comment(node: NodeRef<'_, Kind>) -> bool {
    let mut lines =
        node.elements().filter(|it| it.kind() == Text).filter_map(ElementRef::into_token);
    let Some(first) = lines.next().filter(|it| it.text().trim_start().starts_with("<!--")) else {
        return false;
    };
    let last = lines.next_back().unwrap_or(first).text().trim_end();
    last.find("-->").is_none_or(|end| end + "-->".len() == last.len())
}
