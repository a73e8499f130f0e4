//! Checks a preview's parts against the source and each other, since a fresh render would share a
//! fault in them.

use regreen::TextSize;
use regreen_preview::{Block, BlockKind, Preview, Style};

/// Looks up every position and every offset.
pub fn check_maps(preview: &Preview) {
    let (source, text) = (preview.document().text(), preview.text());
    let case = || format!("in {source:?} as {:?}", preview.document().grammar());
    let mut open: Vec<(Block, usize)> = Vec::new();
    for block in preview.blocks(..) {
        let case = || format!("{block:?} {}", case());
        assert_eq!(
            block.container().map(|it| it.index()),
            open.last().map(|it| it.0.index()),
            "{}",
            case()
        );
        if let (Some(number), Some((_, last))) = (block.number(), open.last_mut()) {
            assert!(*last == usize::MAX || number == *last + 1, "{}", case());
            *last = number;
        }
        match block.kind() {
            BlockKind::End => {
                assert_eq!(open.pop().unwrap().0.source(), block.source(), "{}", case())
            }
            kind if kind.opens() => open.push((block, usize::MAX)),
            _ => {}
        }
        assert!(block.syntax().is_none_or(|node| node.range() == block.source()), "{}", case());
        assert!(block.text().is_empty() || block.text().ends_with('\n'), "{}", case());
        assert_eq!(block.spans().map(|span| span.text).collect::<String>(), block.text());
        check_spans(preview, &block, &source, &case);
        check_words(&block, &case);
    }
    assert!(open.is_empty() && preview.source_at(text.len()).is_none(), "{}", case());

    for offset in (0..=source.len()).map(|it| TextSize::new(it as u32)) {
        assert!(text.is_char_boundary(preview.position_of(offset)), "{offset:?} {}", case());
        let block = preview.block_of_source(offset);
        assert!(
            block.is_none_or(|it| it.source().contains_inclusive(offset)),
            "{offset:?} {}",
            case()
        );
    }
}

fn check_spans(preview: &Preview, block: &Block, source: &str, case: &dyn Fn() -> String) {
    let mut end = block.source().start();
    for span in block.spans() {
        let case = || format!("{span:?} of {}", case());
        assert!(
            end <= span.source.start() && span.source.end() <= block.source().end(),
            "{}",
            case()
        );
        end = span.source.end();
        for (at, c) in span.text.char_indices() {
            let position = span.range.start + at;
            let from = preview.source_at(position).unwrap();
            assert_eq!(preview.block_at(position).unwrap().index(), block.index(), "{}", case());
            assert!(span.source.contains_range(from), "{}", case());
            let is_link = span.style.intersects(Style::LINK | Style::IMAGE | Style::NOTE);
            assert_eq!(preview.link_at(position).is_some(), is_link, "{}", case());

            let is_whole = from == span.source && span.text.len() > c.len_utf8();
            let is_spelt = source[from].contains([c, '&', '\0']) || c.is_whitespace();
            assert!(is_whole || is_spelt || span.style.contains(Style::IMAGE), "{}", case());
            let expected = if is_whole { span.range.start } else { position };
            assert!(from.is_empty() || preview.position_of(from.start()) == expected, "{}", case());
        }
    }
}

/// The text has the words of the HTML.
fn check_words(block: &Block, case: &dyn Fn() -> String) {
    let has_own_words =
        matches!(block.kind(), BlockKind::Alert(_) | BlockKind::Metadata | BlockKind::End);
    let has_html = block.spans().any(|span| span.style.contains(Style::HTML));
    if has_own_words || has_html || block.kind() == BlockKind::GridTable {
        return;
    }
    let content = block.html().split("<a href=\"#fnref").next().unwrap();
    let untagged: String =
        content.split('<').map(|it| it.split_once('>').map_or(it, |it| it.1)).collect();
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    let shown = entities.iter().fold(untagged, |text, (from, to)| text.replace(from, to));
    let spans = block.spans().filter(|span| !span.style.contains(Style::IMAGE));
    let text: String = spans
        .map(|it| {
            if it.style.contains(Style::NOTE) { it.text.trim_matches(['[', ']']) } else { it.text }
        })
        .collect();
    let words = |text: &str| text.replace(char::is_whitespace, "").replace('\0', "\u{FFFD}");
    assert_eq!(words(&text), words(&shown), "{}", case());
}
