//! Lays a preview out for a terminal.

mod glyph;
mod margin;
mod table;
mod wrap;

use anstyle::AnsiColor;
use regreen::AstNode;
use regreen_markdown::ast::{AlertKind, Div};

use self::{
    glyph::{DIM, Glyph, glyphs, glyphs_of, width_of},
    margin::{Margin, Screen},
    wrap::wrap,
};
use crate::{Block, BlockKind, Preview};

const BULLETS: [&str; 3] = ["• ", "◦ ", "▪ "];

/// The document in lines of about `width` columns, with ANSI styles. Code and long words are not
/// broken. The document's own control characters are shown as symbols, so they control nothing.
///
/// ```
/// # use regreen_preview::{Preview, terminal};
/// let doc = regreen::Document::new(regreen_markdown::Markdown::gfm(), "1. one two\n1. *three*")?;
/// assert_eq!(terminal(&Preview::new(&doc), 80), "1. one two\n2. \x1b[3mthree\x1b[0m\n");
/// # Ok::<(), regreen::EditError>(())
/// ```
pub fn terminal(preview: &Preview, width: usize) -> String {
    let mut screen = Screen::new(width);
    let mut blocks = preview.blocks(..);
    while let Some(block) = blocks.next() {
        match block.kind() {
            BlockKind::End => screen.close(),
            BlockKind::Table => table::lay_out(&block, &mut blocks, &mut screen),
            kind if kind.opens() => open(&block, &mut screen),
            kind if kind == BlockKind::Rule || !block.text().is_empty() => {
                leaf(&block, &mut screen)
            }
            _ => {}
        }
    }
    screen.finish()
}

fn leaf(block: &Block, screen: &mut Screen) {
    screen.start_block();
    let mut content = glyphs_of(block);
    match block.kind() {
        BlockKind::Rule => rule("─", screen.width(), screen),
        BlockKind::Heading(level @ ..=2) => {
            prose(&content, screen);
            rule(
                if level == 1 { "═" } else { "─" },
                width_of(&content).min(screen.width()),
                screen,
            );
        }
        BlockKind::Heading(level) => {
            content.splice(..0, glyphs(&"###### "[6 - usize::from(level)..], DIM));
            prose(&content, screen);
        }
        BlockKind::Code => {
            screen.open(Margin::hanging("    "));
            verbatim(&content, screen);
            screen.close();
        }
        BlockKind::Metadata => {
            content.iter_mut().for_each(|glyph| glyph.style = DIM);
            verbatim(&content, screen);
        }
        BlockKind::Raw | BlockKind::GridTable => verbatim(&content, screen),
        _ => prose(&content, screen),
    }
}

fn prose(content: &[Glyph], screen: &mut Screen) {
    wrap(content, screen.width(), false).into_iter().for_each(|line| screen.line(line));
}

fn verbatim(content: &[Glyph], screen: &mut Screen) {
    glyph::lines(content).for_each(|line| screen.line(line));
}

fn rule(stroke: &str, width: usize, screen: &mut Screen) {
    screen.line(&glyphs(&stroke.repeat(width), DIM).collect::<Vec<_>>());
}

fn open(block: &Block, screen: &mut Screen) {
    screen.start_block();
    match block.kind() {
        BlockKind::Quote => screen.open(Margin::bar(DIM)),
        BlockKind::Alert(kind) => alert(kind, kind.title(), screen),
        BlockKind::List { is_tight } => {
            screen.open(Margin { is_tight, is_list: true, ..Margin::hanging("") })
        }
        BlockKind::Item { is_checked } => {
            let bullet = BULLETS[(screen.list_depth() + BULLETS.len() - 1) % BULLETS.len()];
            let checkbox = is_checked.map(|is_checked| if is_checked { "☑ " } else { "☐ " });
            let marker = match block.number() {
                Some(number) => format!("{number}. {}", checkbox.unwrap_or_default()),
                None => checkbox.unwrap_or(bullet).to_owned(),
            };
            screen.open(Margin { is_tight: screen.is_tight(), ..Margin::hanging(&marker) });
        }
        BlockKind::Notes => {
            rule("─", screen.width().min(20), screen);
            screen.open(Margin { is_tight: true, ..Margin::hanging("") });
        }
        BlockKind::Note => {
            screen.open(Margin::hanging(&format!("[{}] ", block.number().unwrap_or_default())))
        }
        _ => match callout(block) {
            Some((kind, title)) => alert(kind, &title, screen),
            None => screen.open(Margin::hanging("")),
        },
    }
}

/// Its kind and its title.
fn callout(block: &Block) -> Option<(AlertKind, String)> {
    let div = Div::cast(block.syntax()?)?;
    let kind = div.classes().find_map(|class| {
        let name = class.strip_prefix("callout-")?;
        AlertKind::ALL.iter().copied().find(|kind| kind.title().eq_ignore_ascii_case(name))
    })?;
    let title = div.attributes().and_then(|it| it.pairs().find(|pair| pair.key() == "title"));
    Some((
        kind,
        title.map_or(kind.title().to_owned(), |it| format!("{}: {}", kind.title(), it.value())),
    ))
}

fn alert(kind: AlertKind, title: &str, screen: &mut Screen) {
    let colour = match kind {
        AlertKind::Tip => AnsiColor::Green,
        AlertKind::Important => AnsiColor::Magenta,
        AlertKind::Warning => AnsiColor::Yellow,
        AlertKind::Caution => AnsiColor::Red,
        _ => AnsiColor::Blue,
    };
    screen.open(Margin::bar(colour.on_default()));
    prose(&glyphs(title, colour.on_default().bold()).collect::<Vec<_>>(), screen);
}
