//! One new or changed block.

use regreen::{AstNode, Draft, Node};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{
    Lowered, Lowering, Part, attributes::attributes, node, of_kind, sequence::Nest,
    summary::Summary, token, view,
};
use crate::{
    ast::{Attr, Block, Inline, MathType},
    read::{alert_title, div_attr, figure_image},
    sugar::{self, Layer},
};

const MAX_LEVEL: i64 = 6;
const HOLDS_TEXT: [Kind; 3] = [Kind::Paragraph, Kind::AtxHeading, Kind::SetextHeading];
const HOLDS_BLOCKS: [Kind; 3] = [Kind::Quote, Kind::Alert, Kind::Div];

/// An old node, and the blocks that it reads as.
pub(super) type Old<'a> = Option<(&'a Node<Kind>, &'a [Summary<'a>])>;

impl Lowering<'_> {
    /// `new` is one block, or bullet lists that are written as one.
    pub(super) fn block(
        &mut self,
        new: &[Block],
        was: Old<'_>,
        layers: &'static [Layer],
    ) -> Lowered {
        let (block, old) = (&new[0], was.map(|(node, _)| node));
        if let Some(flaw) = sugar::flaw(block) {
            return Err(self.path.error(flaw));
        }
        match block {
            Block::Plain(inlines) | Block::Para(inlines) => self.paragraph(inlines, old),
            Block::Header(level, attr, inlines) => self.heading(*level, attr, inlines, old),
            Block::LineBlock(lines) => self.line_block(lines, of_kind(old, &[Kind::LineBlock])),
            Block::CodeBlock(attr, text) => self.code_block(attr, text, old),
            Block::RawBlock(format, text) => self.raw_block(format, text, old),
            Block::HorizontalRule => Ok(Draft::node(Kind::ThematicBreak, [])),
            Block::BlockQuote(blocks) => {
                let old = of_kind(old, &HOLDS_BLOCKS);
                Ok(node(old, Kind::Quote, self.blocks(blocks, old, Nest::default())?))
            }
            Block::BulletList(_) | Block::OrderedList(..) => {
                self.list(new, was.filter(|(node, _)| node.kind() == Kind::List), layers)
            }
            Block::Div(attr, blocks) => {
                self.div_or_alert(attr, blocks, of_kind(old, &HOLDS_BLOCKS))
            }
            Block::Figure(..) => {
                self.require(Markdown::quarto(), "figures")?;
                let reason =
                    "a figure must be one image with a caption, and have only an identifier";
                self.paragraph(&[figure_image(block).ok_or_else(|| self.path.error(reason))?], old)
            }
            Block::Table(table) => {
                match (self.obstacle_to_pipes(table), of_kind(old, &[Kind::Div])) {
                    (None, None) => self.pipe_table(table, was),
                    (obstacle, _) => self.sugared(block, old, obstacle.unwrap_or_default()),
                }
            }
            Block::DefinitionList(_) => self.sugared(block, old, "definition lists"),
        }
    }

    fn paragraph(&mut self, inlines: &[Inline], old: Option<&Node<Kind>>) -> Lowered {
        if let ([Inline::Math(MathType::DisplayMath, text)], Some(old)) =
            (inlines, of_kind(old, &[Kind::FencedCode]))
            && self.dialect() == Markdown::gfm()
        {
            return self.code_block(&Attr::of_class("math"), text, Some(old));
        }
        if inlines.is_empty() {
            return Err(self.path.error("it is empty; tidy the AST to drop it"));
        }
        let old = of_kind(old, &HOLDS_TEXT);
        Ok(node(old, Kind::Paragraph, self.leaf(inlines, old)?))
    }

    fn heading(
        &mut self,
        level: i64,
        attr: &Attr,
        inlines: &[Inline],
        old: Option<&Node<Kind>>,
    ) -> Lowered {
        if !(1..=MAX_LEVEL).contains(&level) {
            return Err(self
                .path
                .error(format!("its level is {level}, and must be from 1 to {MAX_LEVEL}")));
        }
        let old = of_kind(old, &HOLDS_TEXT);
        let mut parts = vec![token(Kind::Marker, &"#".repeat(level as usize))];
        parts.append(&mut self.leaf(inlines, old)?);
        parts.extend(self.optional_attributes(attr)?);
        Ok(node(old, Kind::AtxHeading, parts))
    }

    fn line_block(&mut self, lines: &[Vec<Inline>], old: Option<&Node<Kind>>) -> Lowered {
        self.require(Markdown::quarto(), "line blocks")?;
        let was = self.old_nodes(old.cloned()).blocks.pop();
        let was = match was.as_ref().and_then(Summary::block) {
            Some(Block::LineBlock(lines)) => &lines[..],
            _ => &[],
        };
        let nodes: Vec<_> = old.into_iter().flat_map(Node::children).collect();
        let text = |line: &Vec<Inline>| crate::walk::Nodes::Inlines(line).text();
        let parts = self.entries("line", lines, was, &nodes, text, |this, index, old| {
            let old = old.map(|old| &nodes[old]);
            Ok(node(old, Kind::BlockLine, this.leaf(&lines[index], old)?))
        })?;
        Ok(node(old, Kind::LineBlock, parts))
    }

    fn div_or_alert(&mut self, attr: &Attr, blocks: &[Block], old: Option<&Node<Kind>>) -> Lowered {
        let is_alert = alert_title(attr).is_some_and(|title| blocks.first() == Some(&title));
        if !is_alert || of_kind(old, &[Kind::Div]).is_some() {
            let is_retitled = alert_title(attr).is_some() && matches!(blocks, [Block::Div(..), ..]);
            self.require(
                Markdown::quarto(),
                if is_retitled { "other titles for alerts" } else { "divs" },
            )?;
            return self.div(attr, blocks, old, &[]);
        }
        self.require(Markdown::gfm(), "alerts")?;
        let marker = format!("[!{}]", attr.classes[0].to_uppercase());
        let kept = view::<syntax::Quote>(old).and_then(|quote| quote.alert_marker());
        let kept = kept.filter(|old| old.text().eq_ignore_ascii_case(&marker));
        let mut parts = vec![kept.map_or_else(|| token(Kind::AlertMarker, &marker), Part::from)];
        parts.append(&mut self.blocks(&blocks[1..], old, Nest::default())?);
        Ok(node(old, Kind::Alert, parts))
    }

    fn sugared(&mut self, block: &Block, old: Option<&Node<Kind>>, what: &str) -> Lowered {
        self.require(Markdown::quarto(), what)?;
        let old = view::<syntax::Div>(old);
        let div = sugar::write(block, old.as_ref().map(div_attr).as_ref());
        let div = div.ok_or_else(|| self.path.error("no div stands for it"))?;
        self.div(&div.attr, &div.blocks, old.as_ref().map(AstNode::syntax), div.layers)
    }

    fn div(
        &mut self,
        attr: &Attr,
        blocks: &[Block],
        old: Option<&Node<Kind>>,
        layers: &'static [Layer],
    ) -> Lowered {
        let was = view::<syntax::Div>(old);
        let old_head = was.as_ref().and_then(|was| {
            was.syntax().elements().find(|it| matches!(it.kind(), Kind::Name | Kind::Attributes))
        });
        let is_word = |class: &str| {
            !class.is_empty() && class.chars().all(|c| c.is_alphanumeric() || c == '-')
        };
        let head = match (old_head, &attr.classes[..]) {
            (Some(head), _) if was.is_some_and(|was| div_attr(&was) == *attr) => head.into(),
            (Some(head), [class])
                if head.kind() == Kind::Name
                    && is_word(class)
                    && *attr == Attr::of_class(class) =>
            {
                token(Kind::Name, class)
            }
            (head, _) => node(
                head.and_then(|it| it.into_node()).as_ref(),
                Kind::Attributes,
                attributes(attr),
            ),
        };
        let blocks = self.blocks(blocks, old, Nest { layers, is_tight: false })?;
        Ok(node(old, Kind::Div, [head].into_iter().chain(blocks)))
    }
}
