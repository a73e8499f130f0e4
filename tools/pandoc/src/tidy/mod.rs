//! Turns what filters often leave behind into the nearest thing that Markdown can say.

mod extensions;
mod identifier;
mod raw;
mod verbatim;

use std::mem::take;

use regreen_markdown::Markdown;

pub use self::verbatim::write_tidied;
use crate::{
    Pandoc,
    ast::{Block, Inline, QuoteType},
    normal::set_tight,
    read::{alert_title, as_figure, is_quarto},
    walk::NodesMut,
};

impl Pandoc {
    /// Makes it writable where that changes none of its text:
    ///
    /// - `Plain` and `Para` become what they would be read as in their place;
    /// - empty paragraphs, styles, lists and captions go, and code gets `\n` for its line endings;
    /// - spaces that are doubled, or at the edge of a line, go, and those at the edge of a style
    ///   move out of it;
    /// - `Quoted` becomes its quotation marks, and an alert gets its own title back;
    /// - in Quarto, an image alone in a paragraph becomes a `Figure`.
    ///
    /// The other dialects have no attributes, figures or raw Markdown, so there:
    ///
    /// - raw Markdown becomes the nodes that it reads as;
    /// - a heading loses its automatic identifier, and a link the class of an autolink;
    /// - a figure becomes its image, a citation its source, and a div or a span without attributes
    ///   its content;
    /// - a table loses its widths and its soft breaks, and gains an empty header row if it has none.
    pub fn tidy(&mut self, dialect: Markdown) {
        if !is_quarto(dialect) {
            self.visit(&mut |nodes| raw::resolve(nodes, dialect));
            self.visit(&mut extensions::remove);
        }
        self.normalize(dialect);
        self.visit(&mut |nodes| match nodes {
            NodesMut::Inlines(inlines) => tidy_inlines(inlines, dialect),
            NodesMut::Blocks(blocks) => blocks.retain_mut(|block| tidy_block(block, dialect)),
        });
        loosen(&mut self.blocks, dialect);
        self.normalize(dialect);
    }
}

/// Says whether anything is left of it.
fn tidy_block(block: &mut Block, dialect: Markdown) -> bool {
    match block {
        Block::Plain(inlines) | Block::Para(inlines) => {
            trim(inlines);
            !inlines.is_empty()
        }
        Block::Header(_, _, inlines) => {
            trim(inlines);
            true
        }
        Block::BlockQuote(blocks) => {
            loosen(blocks, dialect);
            true
        }
        Block::Div(attr, blocks) => {
            let title = alert_title(attr).filter(|_| !is_quarto(dialect));
            if let (Some(title), Some(old @ Block::Div(..))) = (title, blocks.first_mut()) {
                *old = title;
            }
            loosen(blocks, dialect);
            true
        }
        Block::BulletList(items) | Block::OrderedList(_, items) => {
            items.iter_mut().for_each(|item| find_figures(item, dialect));
            settle_items(items);
            !items.is_empty()
        }
        Block::CodeBlock(_, text) => {
            *text = unix_lines(text);
            true
        }
        Block::Table(table) => {
            table.caption.short.take_if(|short| short.iter().all(is_blank));
            true
        }
        Block::Figure(_, caption, _) => {
            caption.short.take_if(|short| short.iter().all(is_blank));
            true
        }
        _ => true,
    }
}

fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// For blocks that are in no list.
fn loosen(blocks: &mut [Block], dialect: Markdown) {
    find_figures(blocks, dialect);
    blocks.iter_mut().for_each(|block| set_tight(block, false));
}

fn find_figures(blocks: &mut [Block], dialect: Markdown) {
    blocks.iter_mut().filter(|_| is_quarto(dialect)).for_each(as_figure);
}

/// Makes a list's paragraphs all `Para` if one is, or must be, and if the list can be loose.
pub(crate) fn settle_items(items: &mut [Vec<Block>]) {
    use Block::*;
    let runs_on = |pair: &[Block]| match pair {
        [RawBlock(format, text), _] => format == "html" && text.ends_with('\n'),
        [Plain(_) | Figure(..) | BulletList(_) | OrderedList(..) | Table(_), next] => {
            matches!(next, Plain(_) | Figure(..) | LineBlock(_) | Table(_))
                || matches!(pair, [Plain(_), OrderedList(numbers, _)] if numbers.start != 1)
        }
        [BlockQuote(_), BlockQuote(_)] | [LineBlock(_), _] => true,
        _ => false,
    };
    let is_loose = |item: &Vec<Block>| {
        item.iter().any(|block| matches!(block, Para(_))) || item.windows(2).any(runs_on)
    };
    let has_gap = items.len() > 1 || items.iter().any(|item| item.len() > 1);
    let is_tight = !has_gap || !items.iter().any(is_loose);
    items.iter_mut().flatten().for_each(|block| set_tight(block, is_tight));
}

fn is_blank(inline: &Inline) -> bool {
    matches!(inline, Inline::Space | Inline::SoftBreak | Inline::LineBreak)
}

fn trim(inlines: &mut Vec<Inline>) {
    while inlines.pop_if(|last| is_blank(last)).is_some() {}
    inlines.drain(..inlines.iter().take_while(|it| is_blank(it)).count());
}

/// Moves a space from the edge of a style to just outside it.
fn with_spaces_outside(mut inline: Inline) -> [Option<Inline>; 3] {
    let (Inline::Emph(it) | Inline::Strong(it) | Inline::Strikeout(it)) = &mut inline else {
        return [None, Some(inline), None];
    };
    let after = it.pop_if(|last| is_blank(last));
    let before = it.first().is_some_and(is_blank).then(|| it.remove(0));
    [before, Some(inline), after]
}

fn tidy_inlines(inlines: &mut Vec<Inline>, dialect: Markdown) {
    use Inline::*;
    for inline in take(inlines).into_iter().flat_map(with_spaces_outside).flatten() {
        match (inlines.last(), inline) {
            (_, Emph(it) | Strong(it) | Strikeout(it) | Superscript(it) | Subscript(it))
                if it.is_empty() => {}
            (_, Quoted(kind, quoted)) => {
                let marks =
                    if kind == QuoteType::SingleQuote { ["‘", "’"] } else { ["“", "”"] };
                let [open, close] = marks.map(|mark| Str(mark.to_owned()));
                inlines.extend([open].into_iter().chain(quoted).chain([close]));
            }
            (Some(last), Space | SoftBreak) if is_blank(last) && *last != Space => {}
            (Some(Space | SoftBreak), blank @ (Space | SoftBreak | LineBreak)) => {
                inlines.pop();
                inlines.push(blank);
            }
            (_, Note(mut blocks)) => {
                loosen(&mut blocks, dialect);
                inlines.push(Note(blocks));
            }
            (_, inline) => inlines.push(inline),
        }
    }
}
