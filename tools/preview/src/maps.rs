//! From positions in the styled text to blocks, sources and links, and from the source back.

use std::iter;

use regreen::{AstNode, Node, TextRange, TextSize};
use regreen_markdown::{Kind, ast::Table};

use crate::{
    Block, BlockKind, Link, LinkKind, Preview,
    finder::outwards,
    kinds::{is_block, is_container, is_footnote},
    labels::Site,
    piece::{Anchor, Role, Subject},
};

impl Preview {
    /// The block whose text holds `position`.
    pub fn block_at(&self, position: usize) -> Option<Block<'_>> {
        self.find(|through| through.text > position)
    }

    /// The link that `position` is in: the innermost, but a link rather than its image.
    pub fn link_at(&self, position: usize) -> Option<Link<'_>> {
        let around = self.block_at(position)?.links().filter(|link| link.range.contains(&position));
        around.max_by_key(|link| link.kind != LinkKind::Image)
    }

    /// What the character at `position` comes from: itself, or all of an escape, an image or the
    /// like.
    pub fn source_at(&self, position: usize) -> Option<TextRange> {
        let block = self.block_at(position)?;
        let rendering = block.rendering();
        let at = rendering.text.floor_char_boundary(position - block.before.text);
        let index = rendering.runs.partition_point(|run| run.end <= at);
        let source = rendering.runs[index].source + block.source().start();
        if !rendering.runs[index].is_exact {
            return Some(source);
        }
        let skipped = TextSize::of(&rendering.text[rendering.range_of(index).start..at]);
        Some(TextRange::at(
            source.start() + skipped,
            TextSize::of(rendering.text[at..].chars().next()?),
        ))
    }

    /// Where the source at `offset` is shown. Markup, which is not, has the position of the text
    /// after it, or with none the last line ending of the body or of its note.
    pub fn position_of(&self, offset: TextSize) -> usize {
        let block = self.block_of_source(offset);
        if let Some(block) =
            block.filter(|it| it.kind() != BlockKind::Table || has_caption_at(it, offset))
            && !block.text().is_empty()
        {
            return position_in(&block, offset);
        }
        let is_later = |block: &Block| match block.piece().role {
            Role::Close => block.source().end() > offset,
            _ => block.source().start() > offset,
        };
        let position = |block: Option<Block>| block.map_or(self.text_len(), |it| it.before.text);
        let (next, end) = match block.map(|it| it.piece().anchor) {
            Some(Anchor::Note { index, .. }) => {
                let last = self.notes.list[index].pieces.last().map(|&id| self.block_of(id));
                (iter::successors(block, Block::next).find(is_later), last)
            }
            _ => {
                (self.find(|through| through.source > offset), self.blocks(self.body_len..).next())
            }
        };
        position(next).min(position(end).saturating_sub(1))
    }

    /// The innermost block or container that the source at `offset` is in. In a note that is
    /// shown, it is one of that note's.
    pub fn block_of_source(&self, offset: TextSize) -> Option<Block<'_>> {
        let root = self.snapshot.root();
        let mut around: Vec<_> = outwards(root.token_at(offset)?.into()).collect();
        around.pop();
        // From the outside in: containers, then a leaf, unless a container's own part comes first.
        let containers = around.iter().rev().take_while(|it| is_container(it.kind())).count();
        let mut outer = around.iter().rev().take(containers + 1).filter(|it| is_block(it.kind()));
        let owner = self.block_of_node(outer.next_back()?)?;

        let note = around.iter().find_map(|node| {
            // An inline note's caret stands for its mention.
            let is_inline = node.kind() == Kind::InlineNote && node.range().start() < offset;
            let kind = Some(node.kind()).filter(|&it| is_inline || is_footnote(it))?;
            let range = node.range().checked_sub(owner.source().start())?;
            self.notes.indices.get(&Site { owner: owner.id, range, kind })
        });
        let Some(&index) = note else { return Some(owner) };
        let blocks = self.notes.list[index].pieces.iter().map(|&id| self.block_of(id));
        blocks.rev().find(|block| {
            !matches!(block.kind(), BlockKind::End | BlockKind::Rows)
                && around.iter().any(|node| node.range() == block.source())
        })
    }

    /// For a node of the body that has a piece.
    fn block_of_node(&self, node: &Node<Kind>) -> Option<Block<'_>> {
        let first = self.find(|through| through.source >= node.range().start());
        iter::successors(first, Block::next).find(|block| {
            block.piece().subject == Subject::Node(node.kind()) && block.source() == node.range()
        })
    }
}

fn has_caption_at(table: &Block, offset: TextSize) -> bool {
    let caption = table.syntax().and_then(Table::cast).and_then(|table| table.caption());
    caption.is_some_and(|caption| caption.syntax().range().contains(offset))
}

/// Past its last text, that is the position of its line ending.
fn position_in(block: &Block, offset: TextSize) -> usize {
    let (rendering, offset) = (block.rendering(), offset - block.source().start());
    let index = rendering.runs.partition_point(|run| run.source.end() <= offset);
    let at = match rendering.runs.get(index) {
        Some(run) if run.is_exact => {
            let into = offset.checked_sub(run.source.start()).unwrap_or_default();
            rendering.range_of(index).start + usize::from(into)
        }
        Some(_) => rendering.range_of(index).start,
        None => rendering.text.len() - 1,
    };
    block.before.text + rendering.text.floor_char_boundary(at)
}
