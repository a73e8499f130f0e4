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
