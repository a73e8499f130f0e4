//! The blocks that the AST does not show: definitions and metadata.

use std::collections::HashSet;

use regreen::{AstNode, Draft, Element, Node, Printer, TextSize};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{Lowered, Lowering, Part, holding, node, sequence::Placed, verbatim};
use crate::{Error, Pandoc, ast::Meta, meta};

/// Puts the `hidden` nodes back among the blocks, each before the first that followed it.
pub(super) fn weave(placed: Vec<Placed>, hidden: Vec<Node<Kind>>, is_tight: bool) -> Vec<Part> {
    let (mut parts, mut hidden) = (Vec::<Part>::new(), hidden.into_iter().peekable());
    let is_front_matter = |it: &Node<Kind>| it.kind() == Kind::Metadata && is_first(it);
    parts.extend(hidden.next_if(is_front_matter).map(Part::from));
    for Placed { part, place } in placed {
        let is_before = |it: &Node<Kind>| place.is_some_and(|place| it.range().start() < place);
        parts.extend(std::iter::from_fn(|| hidden.next_if(is_before)).map(Part::from));
        if parts.last().is_some_and(|last| would_join(last, &part, is_tight)) {
            parts.push(separator());
        }
        parts.push(part);
    }
    parts.extend(hidden.map(Part::from));
    parts
}

fn is_first(block: &Node<Kind>) -> bool {
    block.previous_sibling().is_none_or(|before| before.kind() == Kind::ByteOrderMark)
}

/// A definition that nothing refers to, which is the only block that shows nowhere.
fn separator() -> Part {
    Draft::node(Kind::Definition, [holding(Kind::Label, "//"), holding(Kind::Destination, "#")])
}

/// Whether only a separator keeps two blocks apart. The printer gives a new list another bullet and
/// new code a fence, and does so to old ones too where a blank line would loosen a list.
fn would_join(first: &Part, second: &Part, is_tight: bool) -> bool {
    let sign = |list: &Part| {
        let old = list.source().cloned().and_then(Element::into_node).and_then(syntax::List::cast);
        let old =
            old.and_then(|old| old.items().next()).map(|item| item.marker().text().to_owned());
        let first = (!list.is_unchanged()).then(|| list.parts().first()).flatten();
        let asked =
            first.filter(|first| first.kind() == Kind::ListMarker).and_then(Part::token_text);
        let marker =
            asked.filter(|it| it.len() > 1).map(str::to_owned).or(old.filter(|_| asked.is_none()));
        marker?.chars().next_back()
    };
    let is_new_pair = || {
        let before = std::iter::successors(second.source().cloned(), Element::previous_sibling);
        let before = before.skip(1).find(|it| matches!(it, Element::Node(_)));
        before.is_none() || before.as_ref() != first.source()
    };
    match (first.kind(), second.kind()) {
        (Kind::List, Kind::List) => sign(first)
            .is_some_and(|it| Some(it) == sign(second) && (!is_tight || ".)".contains(it))),
        (Kind::List | Kind::FootnoteDefinition, Kind::HtmlBlock) => {
            second.to_node().is_some_and(|html| html.text().starts_with([' ', '\t']))
                && is_new_pair()
        }
        (Kind::List | Kind::FootnoteDefinition | Kind::IndentedCode, Kind::IndentedCode) => {
            !is_tight && is_new_pair()
        }
        _ => false,
    }
}

impl Lowering<'_> {
    /// The whole document, with the definitions that their containers left behind and those of new
    /// footnotes.
    pub(super) fn root(
        &mut self,
        root: Node<Kind>,
        front_matter: Option<Part>,
        placed: Vec<Placed>,
        mut hidden: Vec<Node<Kind>>,
    ) -> Part {
        hidden.extend(self.orphans(&placed));
        hidden.sort_by_key(|node| node.range().start());
        let mut parts: Vec<_> =
            front_matter.into_iter().chain(weave(placed, hidden, false)).collect();
        parts.append(&mut self.notes.added);
        let mut root = Draft::revised(root, Kind::Root, parts);
        let mut starts: Vec<_> = self.replaced.keys().map(|node| node.range().start()).collect();
        starts.sort_unstable();
        if !starts.is_empty() {
            self.replace_in(&mut root, &starts);
        }
        root
    }

    /// The hidden nodes that count, in containers that are gone.
    fn orphans(&self, placed: &[Placed]) -> Vec<Node<Kind>> {
        let references = || self.reader.references();
        let counts = |node: &Node<Kind>| match syntax::Block::cast(node.clone()) {
            Some(syntax::Block::Definition(it)) => references().link(&it.label()) == Some(&it),
            Some(syntax::Block::FootnoteDefinition(it)) => {
                references().footnote(&it.label()) == Some(&it)
            }
            _ => node.kind() == Kind::Metadata,
        };
        let mut found = Vec::new();
        for block in &self.changed {
            let mut walk = block.view().walk();
            while let Some(element) = walk.next() {
                let Some(node) = element.into_node() else { continue };
                let may_count = matches!(
                    node.kind(),
                    Kind::Definition | Kind::FootnoteDefinition | Kind::FencedNote | Kind::Metadata
                );
                let counting = may_count.then(|| block.locate(node)).flatten().filter(counts);
                if counting.is_some()
                    || Markdown::is_leaf(node.kind())
                    || node.kind() == Kind::Table
                {
                    walk.skip_subtree();
                }
                found.extend(counting);
            }
        }
        let (mut kept, mut pending) = (HashSet::new(), Vec::new());
        pending.extend(placed.iter().map(|it| &it.part).filter(|_| !found.is_empty()));
        while let Some(part) = pending.pop() {
            match part.source().filter(|_| part.is_unchanged()) {
                Some(source) => drop(kept.insert(source.clone())),
                None => pending.extend(part.parts()),
            }
        }
        let is_kept = |node: &Node<Kind>| {
            std::iter::successors(Some(node.clone()), Node::parent)
                .any(|it| kept.contains(&it.into()))
        };
        found.retain(|node| !is_kept(node));
        found
    }

    /// Makes the replacements in `container`. Their nodes start at the sorted `starts`.
    fn replace_in(&self, container: &mut Part, starts: &[TextSize]) {
        for index in (0..container.parts().len()).rev() {
            let part = &container.parts()[index];
            let source = part.source().cloned().and_then(Element::into_node);
            let may_hold = source.as_ref().filter(|_| part.is_unchanged()).is_none_or(|source| {
                let next = starts.get(starts.partition_point(|&it| it < source.range().start()));
                next.is_some_and(|&next| source.range().contains(next))
            });
            let new = source.and_then(|source| self.replaced.get(&source));
            if !may_hold || new.is_none() && Markdown::is_leaf(part.kind()) {
                continue;
            }
            match (new, container.part_mut(index)) {
                (Some(None), _) => drop(container.remove(index)),
                (Some(Some(new)), Some(part)) => *part = new.clone(),
                (_, Some(part)) => self.replace_in(part, starts),
                _ => {}
            }
        }
    }

    /// Changes each key in the last block that has it, and gives the front matter that new keys
    /// need if there is none.
    pub(super) fn metadata(
        &mut self,
        blocks: &[syntax::Metadata],
        old: Meta,
    ) -> Lowered<Option<Part>> {
        let mut old = Pandoc { meta: old, blocks: Vec::new() };
        old.normalize(self.dialect());
        let new = &self.ast.meta;
        if old.meta == *new {
            return Ok(None);
        }
        self.at("meta", 0, |this| this.require(Markdown::gfm(), "front matter"))?;
        if let Some(key) = new.keys().find(|key| meta::is_hidden(key)) {
            let reason = "Pandoc hides a key that ends with `_`".to_owned();
            return Err(Error::of_key(key, reason));
        }
        let mut unplaced = new.clone();
        for block in blocks.iter().rev() {
            let is_front = block.syntax().parent().is_some_and(|it| it.kind() == Kind::Root)
                && is_first(block.syntax());
            let text = block.text();
            let revised = meta::revise(&text, self.dialect(), |own| {
                let staying = own.iter().filter(|(key, _)| new.contains_key(*key));
                let staying = staying.map(|(key, old)| {
                    (key.clone(), unplaced.remove(key).unwrap_or_else(|| old.clone()))
                });
                let mut wanted: Meta = staying.collect();
                if is_front {
                    wanted.append(&mut unplaced);
                }
                wanted
            })?;
            if revised != text {
                let part = (!revised.trim().is_empty())
                    .then(|| yaml_block(Some(block.syntax()), &revised));
                self.replaced.insert(block.syntax().clone(), part);
            }
        }
        let text = meta::revise("", self.dialect(), |_| unplaced)?;
        Ok((!text.is_empty()).then(|| yaml_block(None, &text)))
    }
}

fn yaml_block(old: Option<&Node<Kind>>, text: &str) -> Part {
    node(
        old,
        Kind::Metadata,
        verbatim::body(text.trim_start_matches('\n').strip_suffix('\n').unwrap_or(text)),
    )
}
