//! Writes what a filter gave, with its raw Markdown letter for letter as Pandoc would write it.
//!
//! Raw text may be half of a construct, or refer to a definition elsewhere, so no nodes can stand
//! for it. One unused character does during the write, and the text then takes its place in the edits.

use std::{
    collections::{HashMap, HashSet},
    ops::RangeInclusive,
};

use regreen::{EditError, Element, Node, Snapshot, TextEdit, TextRange, TextSize, Token, Written};
use regreen_markdown::{Kind, Markdown};

use super::{identifier::is_automatic, raw::is_markdown, unix_lines};
use crate::{
    Error, Pandoc, Step,
    ast::{Block, Inline},
    print, read,
    read::is_quarto,
    walk::{Nodes, NodesMut},
    write_owned,
};

const PRIVATE_USE: RangeInclusive<char> = '\u{F0000}'..='\u{10FFFD}';

/// [Tidies](Pandoc::tidy) `ast` and [writes](crate::write()) it. Knowing the document, it can mend more:
///
/// - New raw Markdown in the body is written as it is, and so is raw HTML that the dialect has no
///   node for. All else is verified as in any write, but what that text reads as is not.
/// - In Quarto too, a new heading loses its automatic identifier.
///
/// ```
/// use regreen::Document;
/// use regreen_markdown::Markdown;
/// use regreen_pandoc::{ast::Block, read, write_tidied};
///
/// let doc = Document::new(Markdown::gfm(), "[tea]: /tea\n\nMenu\n")?;
/// let mut ast = read(&doc)?;
/// ast.blocks.push(Block::RawBlock("markdown".into(), "+ __Green__ [tea]".into()));
///
/// assert_eq!(write_tidied(&doc, ast)?.0.text(), "[tea]: /tea\n\nMenu\n\n+ __Green__ [tea]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_tidied(
    document: &Snapshot<Markdown>,
    mut ast: Pandoc,
) -> Result<(Written<Markdown>, Vec<Step>), Error> {
    if ast.is_too_deep() {
        return Err(Error::TooDeep);
    }
    let (dialect, mut old) = (*document.grammar(), read(document)?);
    if is_quarto(dialect) {
        drop_new_identifiers(&mut ast, &mut old);
    }
    let mut stand_ins = StandIns::new(document, old, &ast);
    NodesMut::Blocks(&mut ast.blocks).visit(&mut |nodes| stand_ins.hide(nodes));
    ast.tidy(dialect);
    let (written, plan) = write_owned(document, ast).map_err(|error| stand_ins.explain(error))?;
    if stand_ins.texts.is_empty() {
        return Ok((written, plan));
    }
    let edits = stand_ins.reveal(document, &written);
    // The ranges have passed once, so only the new length can fail.
    let written = document.write_edits(edits, |_, _| Ok::<_, EditError>(()));
    Ok((written.or(Err(Error::TooLarge))?, plan))
}

/// An old heading keeps its identifier, which its author or the filter may have meant.
fn drop_new_identifiers(ast: &mut Pandoc, old: &mut Pandoc) {
    let (mut ids, mut texts) = (HashSet::new(), HashSet::new());
    old.visit_blocks(|blocks| {
        for block in blocks {
            if let Block::Header(_, attr, content) = block {
                ids.insert(attr.id.clone());
                texts.insert(Nodes::Inlines(content).text());
            }
        }
    });
    ast.visit_blocks(|blocks| {
        for block in blocks {
            if let Block::Header(_, attr, content) = block
                && !(ids.contains(&attr.id) || texts.contains(&Nodes::Inlines(content).text()))
                && is_automatic(&attr.id, content)
            {
                attr.id.clear();
            }
        }
    });
}

struct StandIns {
    dialect: Markdown,
    /// The text of the raw nodes that the document has, which are written as nodes.
    old: HashSet<String>,
    /// It has `{=markdown}` of its own, so a filter may have changed one and new ones follow suit.
    has_raw_markdown: bool,
    /// The characters that neither the document nor the AST holds.
    unused: Box<dyn Iterator<Item = char>>,
    texts: HashMap<char, String>,
    characters: HashMap<String, char>,
}

impl StandIns {
    fn new(document: &Snapshot<Markdown>, mut old: Pandoc, ast: &Pandoc) -> Self {
        let (mut raw, mut has_raw_markdown) = (HashSet::new(), false);
        let mut note = |format: &str, text: &String, is_grid_table: bool| {
            has_raw_markdown |= is_markdown(format) && !is_grid_table;
            raw.insert(text.clone());
        };
        old.visit(&mut |nodes| match nodes {
            NodesMut::Blocks(blocks) => blocks.iter().for_each(|block| {
                if let Block::RawBlock(format, text) = block {
                    note(format, text, text.starts_with(['+', ':']));
                }
            }),
            NodesMut::Inlines(inlines) => inlines.iter().for_each(|inline| {
                if let Inline::RawInline(format, text) = inline {
                    note(format, text, false);
                }
            }),
        });
        drop(old);
        let is_private = |c: &char| PRIVATE_USE.contains(c);
        let used: HashSet<_> =
            document.text().chars().chain(ast.to_json().chars()).filter(is_private).collect();
        Self {
            dialect: *document.grammar(),
            old: raw,
            has_raw_markdown,
            unused: Box::new(PRIVATE_USE.filter(move |c| !used.contains(c))),
            texts: HashMap::new(),
            characters: HashMap::new(),
        }
    }

    fn hide(&mut self, nodes: NodesMut<'_>) {
        match nodes {
            NodesMut::Blocks(blocks) => {
                for block in blocks {
                    self.hide_leading_tag(block);
                    if let Block::RawBlock(format, text) = &*block
                        && self.is_verbatim(format, text, || block.clone())
                        && let Some(word) = self.word(unix_lines(text).trim_matches('\n'))
                    {
                        *block = Block::Plain(vec![word]);
                    }
                }
            }
            NodesMut::Inlines(inlines) => {
                for inline in inlines {
                    let in_text = || Block::Para(vec![Inline::Str("a".into()), inline.clone()]);
                    if let Inline::RawInline(format, text) = &*inline
                        && self.is_verbatim(format, text, in_text)
                        && let Some(word) = self.word(&unix_lines(text))
                    {
                        *inline = word;
                    }
                }
            }
        }
    }

    /// A tag that is fine inside a paragraph may open an HTML block at the start of one.
    fn hide_leading_tag(&mut self, block: &mut Block) {
        if let Block::Plain(inlines) | Block::Para(inlines) = block
            && let Some(Inline::RawInline(format, text)) = inlines.first()
            && self.is_verbatim(format, text, || Block::Para(inlines.clone()))
            && let Some(word) = self.word(&unix_lines(text))
        {
            inlines[0] = word;
        }
    }

    /// `alone` gives a block that holds the raw node, to try whether HTML can be written as a node.
    fn is_verbatim(&self, format: &str, text: &str, alone: impl FnOnce() -> Block) -> bool {
        if self.old.contains(text) {
            return false;
        }
        if is_markdown(format) {
            return !self.has_raw_markdown;
        }
        ["html", "html4", "html5"].iter().any(|it| it.eq_ignore_ascii_case(format))
            && print(self.dialect, &Pandoc { blocks: vec![alone()], ..Pandoc::default() }).is_err()
    }

    /// What stands for `text`, or `None` once the characters are used up.
    fn word(&mut self, text: &str) -> Option<Inline> {
        if text.trim_ascii().is_empty() {
            return Some(Inline::Str(if text.is_empty() { "" } else { " " }.to_owned()));
        }
        let c = self.characters.get(text).copied().or_else(|| self.unused.next())?;
        self.characters.insert(text.to_owned(), c);
        self.texts.insert(c, text.to_owned());
        Some(Inline::Str(c.into()))
    }

    /// An error may quote the text of a node, where a stand-in would mean nothing to the reader.
    fn explain(&self, error: Error) -> Error {
        let Error::Inexpressible { node, reason } = error else { return error };
        let shown = |message: String| {
            self.texts.keys().fold(message, |it, c| it.replace(&c.escape_debug().to_string(), "…"))
        };
        Error::Inexpressible { node: shown(node), reason: shown(reason) }
    }

    /// The edits of `written`, with the raw text in place of its stand-ins.
    fn reveal(&self, old: &Snapshot<Markdown>, written: &Written<Markdown>) -> Vec<TextEdit> {
        let lines = old.lines();
        let first_ending = lines
            .line(0)
            .zip(lines.line(1))
            .and_then(|(first, second)| old.slice(TextRange::new(first.end(), second.start())));
        let (ending, root) = (first_ending.unwrap_or("\n".to_owned()), written.snapshot().root());
        let (mut added, mut removed) = (TextSize::new(0), TextSize::new(0));
        let revealed = |edit: &TextEdit| {
            let start = edit.range().start() - removed + added;
            added += TextSize::of(edit.text());
            removed += edit.range().len();
            let mut text = String::new();
            for (at, c) in edit.text().char_indices() {
                match self.texts.get(&c) {
                    Some(raw) => {
                        let token = root.token_at(start + TextSize::new(at as u32));
                        text +=
                            &with_prefixes(raw, &ending, &token.map(prefix).unwrap_or_default());
                    }
                    None => text.push(c),
                }
            }
            TextEdit::replace(edit.range(), text)
        };
        written.edits().iter().map(revealed).collect()
    }
}

fn with_prefixes(text: &str, ending: &str, prefix: &str) -> String {
    let mut lines = text.split('\n').peekable();
    let mut out = lines.next().unwrap_or_default().to_owned();
    while let Some(line) = lines.next() {
        let is_blank = line.is_empty() && lines.peek().is_some();
        out.extend([ending, if is_blank { prefix.trim_end() } else { prefix }, line]);
    }
    out
}

/// What keeps a line in the containers of `token`.
fn prefix(token: Token<Kind>) -> String {
    let mut parts: Vec<_> = (token.ancestors())
        .map(|node| match node.kind() {
            Kind::Quote | Kind::Alert => "> ".to_owned(),
            Kind::FootnoteDefinition => "    ".to_owned(),
            Kind::ListItem => item_indentation(&node),
            _ => String::new(),
        })
        .collect();
    parts.reverse();
    parts.concat()
}

/// Its marker and the white space around that, as spaces. Tabs stay, so that they reach as far.
fn item_indentation(item: &Node<Kind>) -> String {
    let is_marker = |kind| matches!(kind, Kind::Indent | Kind::ListMarker | Kind::Whitespace);
    let mut tokens = item.elements().map_while(Element::into_token).peekable();
    let mut marker = String::new();
    while let Some(token) = tokens.next_if(|it| is_marker(it.kind())) {
        marker += token.text();
    }
    if tokens.next().is_some_and(|it| it.kind() == Kind::Newline) {
        marker = format!("{} ", marker.trim_end());
    }
    marker.replace(|c| c != '\t', " ")
}
