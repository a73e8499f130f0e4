//! Goes through all of an AST.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{
    Pandoc,
    ast::{Block, Inline, MetaValue},
};

/// How deep the blocks and inlines of an AST may nest. Reading, comparing and dropping one recurse.
pub const MAX_DEPTH: usize = 128;

/// A sequence of blocks or of inlines.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nodes<'a> {
    Blocks(&'a [Block]),
    Inlines(&'a [Inline]),
}

pub(crate) enum NodesMut<'a> {
    Blocks(&'a mut Vec<Block>),
    Inlines(&'a mut Vec<Inline>),
}

/// Declares the method that calls `f` on each sequence directly in a block or an inline.
macro_rules! children {
    ($method:ident, $nodes:ident $(, $mut:tt)?) => {
        impl Block {
            pub(crate) fn $method<'a>(&'a $($mut)? self, f: &mut dyn FnMut($nodes<'a>)) {
                match self {
                    Self::Plain(it) | Self::Para(it) | Self::Header(_, _, it) => f($nodes::Inlines(it)),
                    Self::LineBlock(lines) => lines.into_iter().for_each(|it| f($nodes::Inlines(it))),
                    Self::BlockQuote(it) | Self::Div(_, it) => f($nodes::Blocks(it)),
                    Self::OrderedList(_, items) | Self::BulletList(items) => {
                        items.into_iter().for_each(|it| f($nodes::Blocks(it)));
                    }
                    Self::DefinitionList(terms) => {
                        for (term, definitions) in terms {
                            f($nodes::Inlines(term));
                            definitions.into_iter().for_each(|it| f($nodes::Blocks(it)));
                        }
                    }
                    Self::Table(table) => {
                        let crate::ast::Table { caption, head, bodies, foot, .. } = &$($mut)? **table;
                        f($nodes::Blocks(&$($mut)? caption.blocks));
                        let bodies = bodies.into_iter().flat_map(|it| [&$($mut)? it.head, &$($mut)? it.rows]);
                        let parts = [&$($mut)? head.rows].into_iter().chain(bodies).chain([&$($mut)? foot.rows]);
                        for cell in parts.flatten().flat_map(|row| &$($mut)? row.cells) {
                            f($nodes::Blocks(&$($mut)? cell.blocks));
                        }
                        (&$($mut)? caption.short).into_iter().for_each(|it| f($nodes::Inlines(it)));
                    }
                    Self::Figure(_, caption, blocks) => {
                        f($nodes::Blocks(&$($mut)? caption.blocks));
                        f($nodes::Blocks(blocks));
                        (&$($mut)? caption.short).into_iter().for_each(|it| f($nodes::Inlines(it)));
                    }
                    Self::CodeBlock(..) | Self::RawBlock(..) | Self::HorizontalRule => {}
                }
            }
        }

        impl Inline {
            pub(crate) fn $method<'a>(&'a $($mut)? self, f: &mut dyn FnMut($nodes<'a>)) {
                use Inline::*;
                match self {
                    Emph(it) | Underline(it) | Strong(it) | Strikeout(it) | Superscript(it)
                    | Subscript(it) | SmallCaps(it) | Quoted(_, it) | Span(_, it) => f($nodes::Inlines(it)),
                    Link(link) | Image(link) => f($nodes::Inlines(&$($mut)? link.content)),
                    Cite(citations, source) => {
                        for citation in citations {
                            f($nodes::Inlines(&$($mut)? citation.prefix));
                            f($nodes::Inlines(&$($mut)? citation.suffix));
                        }
                        f($nodes::Inlines(source));
                    }
                    Note(blocks) => f($nodes::Blocks(blocks)),
                    Str(_) | Code(..) | Space | SoftBreak | LineBreak | Math(..) | RawInline(..) => {}
                }
            }
        }
    };
}

children!(children, Nodes);
children!(children_mut, NodesMut, mut);

impl<'a> Nodes<'a> {
    /// Calls `f` on the sequences directly in its nodes.
    fn children(self, f: &mut dyn FnMut(Nodes<'a>)) {
        match self {
            Self::Blocks(blocks) => blocks.iter().for_each(|block| block.children(f)),
            Self::Inlines(inlines) => inlines.iter().for_each(|inline| inline.children(f)),
        }
    }

    /// Calls `f` on each inline in it, at any depth, in order.
    pub(crate) fn each_inline(self, f: &mut dyn FnMut(&'a Inline)) {
        match self {
            Self::Blocks(_) => self.children(&mut |nodes| nodes.each_inline(f)),
            Self::Inlines(inlines) => {
                for inline in inlines {
                    f(inline);
                    inline.children(&mut |nodes| nodes.each_inline(f));
                }
            }
        }
    }

    /// Its words and code, without markup.
    pub(crate) fn text(self) -> String {
        let mut text = String::new();
        self.push_text(&mut text);
        text.truncate(text.trim_end_matches('\n').len());
        text
    }

    fn push_text(self, text: &mut String) {
        use Inline::*;
        match self {
            Self::Blocks(blocks) => {
                for block in blocks {
                    if let Block::CodeBlock(_, it) | Block::RawBlock(_, it) = block {
                        *text += it;
                    }
                    block.children(&mut |nodes| nodes.push_text(text));
                    text.extend((!text.ends_with('\n')).then_some('\n'));
                }
            }
            Self::Inlines(inlines) => {
                for inline in inlines {
                    match inline {
                        Str(it) | Code(_, it) | Math(_, it) | RawInline(_, it) => *text += it,
                        Space | SoftBreak | LineBreak => text.push(' '),
                        _ => inline.children(&mut |nodes| nodes.push_text(text)),
                    }
                }
            }
        }
    }
}

impl NodesMut<'_> {
    /// Calls `f` on each sequence in it, inner ones first, and then on itself.
    pub(crate) fn visit(mut self, f: &mut dyn FnMut(NodesMut<'_>)) {
        let inner = &mut |nodes: NodesMut<'_>| nodes.visit(f);
        match &mut self {
            Self::Blocks(blocks) => blocks.iter_mut().for_each(|it| it.children_mut(inner)),
            Self::Inlines(inlines) => inlines.iter_mut().for_each(|it| it.children_mut(inner)),
        }
        f(self);
    }
}

impl MetaValue {
    /// Calls `f` on each value in it that is no map or list.
    fn visit(&mut self, f: &mut dyn FnMut(&mut Self)) {
        match self {
            Self::MetaMap(map) => map.values_mut().for_each(|value| value.visit(f)),
            Self::MetaList(list) => list.iter_mut().for_each(|value| value.visit(f)),
            _ => f(self),
        }
    }
}

impl Pandoc {
    /// Calls `f` on each sequence of blocks, inner ones first. Those in `meta` count.
    pub fn visit_blocks(&mut self, mut f: impl FnMut(&mut Vec<Block>)) {
        self.visit(&mut |nodes| {
            if let NodesMut::Blocks(blocks) = nodes {
                f(blocks);
            }
        });
    }

    /// Calls `f` on each sequence of inlines, inner ones first. Those in `meta` count.
    pub fn visit_inlines(&mut self, mut f: impl FnMut(&mut Vec<Inline>)) {
        self.visit(&mut |nodes| {
            if let NodesMut::Inlines(inlines) = nodes {
                f(inlines);
            }
        });
    }

    pub(crate) fn visit(&mut self, f: &mut dyn FnMut(NodesMut<'_>)) {
        self.visit_scalars(&mut |value| match value {
            MetaValue::MetaInlines(inlines) => NodesMut::Inlines(inlines).visit(f),
            MetaValue::MetaBlocks(blocks) => NodesMut::Blocks(blocks).visit(f),
            _ => {}
        });
        NodesMut::Blocks(&mut self.blocks).visit(f);
    }

    pub(crate) fn visit_scalars(&mut self, f: &mut dyn FnMut(&mut MetaValue)) {
        self.meta.values_mut().for_each(|value| value.visit(f));
    }

    /// This does not recurse.
    pub(crate) fn is_too_deep(&self) -> bool {
        let mut pending = vec![(Nodes::Blocks(&self.blocks), 1)];
        let mut values: Vec<_> = self.meta.values().map(|value| (value, 1)).collect();
        while let Some((value, depth)) = values.pop() {
            match value {
                _ if depth > MAX_DEPTH => return true,
                MetaValue::MetaMap(map) => values.extend(map.values().map(|it| (it, depth + 1))),
                MetaValue::MetaList(list) => values.extend(list.iter().map(|it| (it, depth + 1))),
                MetaValue::MetaInlines(inlines) => pending.push((Nodes::Inlines(inlines), 1)),
                MetaValue::MetaBlocks(blocks) => pending.push((Nodes::Blocks(blocks), 1)),
                _ => {}
            }
        }
        while let Some((nodes, depth)) = pending.pop() {
            if depth > MAX_DEPTH && !matches!(nodes, Nodes::Blocks([]) | Nodes::Inlines([])) {
                return true;
            }
            nodes.children(&mut |inner| pending.push((inner, depth + 1)));
        }
        false
    }
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
