//! Breaks text into lines.

use super::glyph::{Glyph, lines};

/// Lines break at spaces, and next to the wide characters of scripts that have none. A longer word
/// is broken only if the width `is_strict`.
pub(super) fn wrap<'g, 'a>(
    glyphs: &'g [Glyph<'a>],
    width: usize,
    is_strict: bool,
) -> Vec<&'g [Glyph<'a>]> {
    let mut wrapped = Vec::new();
    for mut rest in lines(glyphs) {
        loop {
            let (line, tail) = rest.split_at(line_len(rest, width, is_strict));
            wrapped.push(line);
            rest = &tail[tail.iter().take_while(|glyph| glyph.text == " ").count()..];
            if rest.is_empty() {
                break;
            }
        }
    }
    wrapped
}

fn line_len(glyphs: &[Glyph], width: usize, is_strict: bool) -> usize {
    let (mut used, mut best) = (0, None);
    for (index, glyph) in glyphs.iter().enumerate() {
        let previous = index.checked_sub(1).map(|it| glyphs[it]);
        if previous.is_some_and(|it| {
            it.text != " " && (glyph.text == " " || it.width() > 1 && glyph.width() > 1)
        }) {
            best = Some(index);
        }
        used += glyph.width();
        if let Some(len) = best.or(is_strict.then_some(index.max(1))).filter(|_| used > width) {
            return len;
        }
    }
    glyphs.len()
}
