//! The places that `#name` links lead to.

use std::{collections::HashMap, iter};

use regreen::{AstNode, ElementRef, NodeRef, Snapshot, TextRange};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::{CodeBlock, leaf::heading_text};
use crate::{Kind, Markdown};

/// The places of a document that a link to `#name` can lead to: headings, anything with `{#name}`, labelled cells, and
/// HTML with an `id` or a `name`.
///
/// A heading without `{#name}` gets the identifier that GitHub gives it, or in Quarto the one that Pandoc does.
///
/// ```
/// # use {regreen::Document, regreen_markdown::{Markdown, ast::Anchors}};
/// let doc = Document::new(Markdown::gfm(), "# Tea & *cake*\n\n# Tea & cake\n")?;
/// assert_eq!(Anchors::of(&doc).get("tea--cake-1").unwrap().start(), 16.into());
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Anchors(HashMap<String, TextRange>);

impl Anchors {
    /// Collects them, which visits every node.
    pub fn of(snapshot: &Snapshot<Markdown>) -> Self {
        let (mut anchors, mut repeats) = (HashMap::new(), HashMap::<String, usize>::new());
        let mut walk = snapshot.view().walk();
        while let Some(element) = walk.next() {
            let ElementRef::Node(node) = element else { continue };
            let own = |node: NodeRef<'_, Kind>| {
                Some(node.token(Kind::Identifier)?.text()[1..].to_owned())
            };
            match node.kind() {
                Kind::AtxHeading | Kind::SetextHeading
                    if node.child(Kind::Attributes).and_then(own).is_none() =>
                {
                    // Only Pandoc counts the description of an image.
                    let dialect = snapshot.grammar();
                    let stem =
                        dialect.heading_identifier(&heading_text(node, dialect.has_quarto()));
                    let (mut name, count) =
                        (stem.clone(), repeats.entry(stem.clone()).or_default());
                    while anchors.contains_key(&name) {
                        *count += 1;
                        name = format!("{stem}-{count}");
                    }
                    anchors.insert(name, node.range());
                }
                Kind::Attributes => {
                    let owner = walk.ancestors().next().unwrap_or(node);
                    own(node)
                        .into_iter()
                        .for_each(|name| _ = anchors.entry(name).or_insert(owner.range()));
                }
                Kind::CodeCell => {
                    CodeBlock::cast(node.detached())
                        .and_then(|cell| cell.cell_label())
                        .into_iter()
                        .for_each(|name| _ = anchors.entry(name).or_insert(node.range()));
                }
                Kind::HtmlBlock | Kind::InlineHtml => {
                    for line in node.tokens() {
                        names_in_html(line.text()).for_each(|name| {
                            _ = anchors.entry(name.to_owned()).or_insert(line.range())
                        });
                    }
                }
                _ => {}
            }
        }
        Self(anchors)
    }

    /// The range of what has this name. Give the name without `#`, and with its percent escapes decoded. As on GitHub,
    /// capitals also find a name in lower case.
    pub fn get(&self, name: &str) -> Option<TextRange> {
        self.0.get(name).or_else(|| self.0.get(&name.to_lowercase())).copied()
    }
}

impl Markdown {
    /// The identifier that a heading with this plain text gets: GitHub's, or in Quarto that of Pandoc's `markdown` reader.
    ///
    /// Later headings with the same one get `-1`, `-2` and so on after it, which [`Anchors`] counts.
    ///
    /// ```
    /// # use regreen_markdown::Markdown;
    /// assert_eq!(Markdown::gfm().heading_identifier("1. Tea & cake"), "1-tea--cake");
    /// assert_eq!(Markdown::quarto().heading_identifier("1. Tea & cake"), "tea-cake");
    /// ```
    pub fn heading_identifier(self, text: &str) -> String {
        let is_mark = |c: char| c.general_category_group() == GeneralCategoryGroup::Mark;
        if !self.has_quarto() {
            let is_kept = |c: char| c.is_alphanumeric() || is_mark(c) || "_- ".contains(c);
            return text.to_lowercase().replace(|c| !is_kept(c), "").replace(' ', "-");
        }
        let is_kept = |&c: &char| {
            c.is_alphanumeric() && !is_mark(c) || c.is_whitespace() || "_-.".contains(c)
        };
        let kept = String::from_iter(text.chars().flat_map(char::to_lowercase).filter(is_kept));
        let joined = Vec::from_iter(kept.split_whitespace()).join("-");
        match joined.trim_start_matches(|c: char| !c.is_alphabetic()) {
            "" => "section".to_owned(),
            name => name.to_owned(),
        }
    }
}

fn names_in_html(line: &str) -> impl Iterator<Item = &str> {
    let is_key = |key: &str| ["id", "name"].iter().any(|it| key.eq_ignore_ascii_case(it));
    let starts = line.match_indices([' ', '\t']).map(|(at, _)| at + 1);
    iter::once(0).chain(starts).filter_map(move |start| {
        let rest = &line[start..];
        let (key, value) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic())?);
        let value = value.strip_prefix('=').filter(|_| is_key(key))?;
        match value.chars().next()? {
            quote @ ('"' | '\'') => value[1..].split(quote).next(),
            _ => value.split([' ', '\t', '>']).next(),
        }
    })
}
