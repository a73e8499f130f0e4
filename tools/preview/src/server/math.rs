//! Turns TeX into MathML, which browsers lay out by themselves.

use std::{sync::LazyLock, thread};

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The converter recurses at about every byte of the worst formula, so a longer one stays TeX, …
const LONGEST: usize = 4096;
/// … and it runs with this much stack.
const STACK: usize = 256 << 20;

static CONVERTER: LazyLock<Option<LatexToMathML>> =
    LazyLock::new(|| LatexToMathML::new(MathCoreConfig::default()).ok());

/// `None` for TeX that is not understood.
pub(super) fn typeset(tex: &str, is_display: bool) -> Option<String> {
    let converter = CONVERTER.as_ref().filter(|_| tex.len() <= LONGEST)?;
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let convert = || Some(converter.convert_with_local_state(tex, display).ok()?.mathml);
    let mathml = thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK).spawn_scoped(scope, convert).ok()?.join().ok()?
    })?;
    Some(mathml.split_inclusive('>').map(restyled).collect())
}

/// For text and the tag after it. The policy allows no `style` attributes, so they become
/// `data-style`, which the script applies.
fn restyled(piece: &str) -> String {
    let (text, tag) = piece.split_at(piece.find('<').unwrap_or(piece.len()));
    [text, &tag.replace(" style=\"", " data-style=\"")].concat()
}

/// Replaces the TeX in the math spans of safe HTML. What is not understood stays as it is.
pub(super) fn typeset_spans(mut html: &str) -> String {
    const CLASS: &str = " class=\"math math-";
    let mut out = String::new();
    while let Some(class) = html.find(CLASS)
        && let Some((tag, rest)) = html[class..].split_once('>')
    {
        out.extend([&html[..class], tag, ">"]);
        let (content, after) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
        let tex =
            entities.iter().fold(content.to_owned(), |text, (from, to)| text.replace(from, to));
        let is_display = tag[CLASS.len()..].starts_with("display");
        let mathml = after.starts_with("</span>").then(|| typeset(&tex, is_display)).flatten();
        out.push_str(mathml.as_deref().unwrap_or(content));
        html = after;
    }
    out + html
}
