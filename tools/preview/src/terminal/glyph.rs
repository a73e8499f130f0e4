//! Text as a terminal shows it.

use std::fmt::Write;

use anstyle::{AnsiColor, Effects, Style as Ansi};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::{Block, Link, LinkKind, Style, span::NO_DESCRIPTION};

pub(super) const DIM: Ansi = Ansi::new().dimmed();

/// Each reference would repeat its definition's URL, however long.
const LONGEST_URL: usize = 300;
const TAB_WIDTH: usize = 4;
/// Those of U+0000 to U+001F, three bytes each.
const CONTROL_PICTURES: &str = "␀␁␂␃␄␅␆␇␈␉␊␋␌␍␎␏␐␑␒␓␔␕␖␗␘␙␚␛␜␝␞␟";

/// One grapheme. A line ending and a tab are the only control characters.
#[derive(Clone, Copy)]
pub(super) struct Glyph<'a> {
    pub(super) text: &'a str,
    pub(super) style: Ansi,
}

impl Glyph<'_> {
    pub(super) fn width(&self) -> usize {
        if self.text == "\n" { 0 } else { self.text.width() }
    }
}

pub(super) fn width_of(glyphs: &[Glyph]) -> usize {
    glyphs.iter().map(Glyph::width).sum()
}

/// Without their endings.
pub(super) fn lines<'g, 'a>(glyphs: &'g [Glyph<'a>]) -> impl Iterator<Item = &'g [Glyph<'a>]> {
    let lines = glyphs.split_inclusive(|glyph| glyph.text == "\n");
    lines
        .map(|line| line.split_last().filter(|(last, _)| last.text == "\n").map_or(line, |it| it.1))
}

pub(super) fn glyphs(text: &str, style: Ansi) -> impl Iterator<Item = Glyph<'_>> {
    text.graphemes(true).map(move |text| {
        let text = match text.chars().next().unwrap_or_default() {
            '\n' | '\t' => text,
            _ if text == NO_DESCRIPTION => "",
            c @ ..' ' => &CONTROL_PICTURES[3 * c as usize..][..3],
            c if c.is_control() => "\u{FFFD}",
            _ => text,
        };
        Glyph { text, style }
    })
}

/// A block's text, with each link's URL after it.
pub(super) fn glyphs_of<'a>(block: &Block<'a>) -> Vec<Glyph<'a>> {
    let (mut out, start) = (Vec::new(), block.text_range().start);
    let mut insertions = Vec::new();
    for link in block.links() {
        let text = &block.text()[link.range.start - start..link.range.end - start];
        insertions.extend(remarks(&link, text));
    }
    insertions.sort_by_key(|&(position, order, _)| (position, order));
    let mut insertions = insertions.into_iter().peekable();
    for span in block.spans() {
        let mut done = 0;
        while let Some((position, _, words)) = insertions.next_if(|it| it.0 < span.range.end) {
            let at = position - span.range.start;
            out.extend(glyphs(&span.text[done..at], ansi(span.style)));
            let remark = words.into_iter().flat_map(|word| glyphs(word, DIM));
            out.extend(remark.filter(|glyph| !matches!(glyph.text, "\n" | "\t")));
            done = at;
        }
        out.extend(glyphs(&span.text[done..], ansi(span.style)));
    }
    out
}

/// What to insert where. At one position, the ends come before the starts, and an image's first.
fn remarks<'a>(link: &Link<'a>, text: &str) -> Vec<(usize, u8, [&'a str; 3])> {
    let url = &link.url[..link.url.floor_char_boundary(LONGEST_URL)];
    let end = if url.len() < link.url.len() { "…)" } else { ")" };
    let is_evident = ["", "http://", "mailto:"].iter().any(|it| url.strip_prefix(it) == Some(text));
    match link.kind {
        LinkKind::Image if text == NO_DESCRIPTION => {
            vec![(link.range.end, 0, ["[image] (", url, end])]
        }
        LinkKind::Image => {
            vec![
                (link.range.start, 2, ["[image: ", "", ""]),
                (link.range.end, 0, ["] (", url, end]),
            ]
        }
        LinkKind::Link if !is_evident && !url.is_empty() => {
            vec![(link.range.end, 1, [" (", url, end])]
        }
        _ => Vec::new(),
    }
}

fn ansi(style: Style) -> Ansi {
    let effects = [
        (Style::EMPHASIS | Style::IMAGE, Effects::ITALIC),
        (Style::STRONG | Style::HEADING, Effects::BOLD),
        (Style::STRIKETHROUGH, Effects::STRIKETHROUGH),
        (Style::LINK, Effects::UNDERLINE),
        (Style::HTML, Effects::DIMMED),
    ];
    let colours = [
        (Style::LINK | Style::NOTE | Style::CITATION, AnsiColor::Blue),
        (Style::CODE, AnsiColor::Cyan),
        (Style::MATH, AnsiColor::Green),
        (Style::HEADING, AnsiColor::Magenta),
    ];
    let colour = colours.into_iter().find(|&(styles, _)| style.intersects(styles));
    let coloured = colour.map_or(Ansi::new(), |(_, colour)| colour.on_default());
    effects.into_iter().filter(|it| style.intersects(it.0)).fold(coloured, |all, it| all | it.1)
}

/// Appends one line's content, with its tabs as spaces.
pub(super) fn paint(glyphs: &[Glyph], out: &mut String) {
    let mut column = 0;
    for run in glyphs.chunk_by(|a, b| a.style == b.style) {
        write!(out, "{}", run[0].style).expect("a string takes any text");
        for glyph in run {
            let text = if glyph.text == "\t" { &"    "[column % TAB_WIDTH..] } else { glyph.text };
            out.push_str(text);
            column += text.width();
        }
        write!(out, "{:#}", run[0].style).expect("a string takes any text");
    }
}
