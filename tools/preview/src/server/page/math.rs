//! Turns TeX into MathML, which browsers lay out by themselves.

use std::{sync::LazyLock, thread};

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The converter recurses at about every byte of the worst formula, so a longer one stays TeX, …
const LONGEST: usize = 4096;
/// … and it runs with this much stack.
const STACK: usize = 256 << 20;

/// As on GitHub and in Quarto, no environment numbers its lines by itself.
const ENVIRONMENTS: [(&str, &str); 4] =
    [("equation", "equation*"), ("align", "align*"), ("gather", "gather*"), ("split", "aligned")];

static CONVERTER: LazyLock<Option<LatexToMathML>> =
    LazyLock::new(|| LatexToMathML::new(MathCoreConfig::default()).ok());

/// `None` for TeX that is not understood.
pub(super) fn typeset(tex: &str, is_display: bool) -> Option<String> {
    let converter = CONVERTER.as_ref().filter(|_| tex.len() <= LONGEST)?;
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let tex = ENVIRONMENTS.iter().fold(tex.to_owned(), |tex, (from, to)| {
        let rename = |tex: String, command| {
            tex.replace(&format!("\\{command}{{{from}}}"), &format!("\\{command}{{{to}}}"))
        };
        ["begin", "end"].into_iter().fold(tex, rename)
    });
    let attempt = |tex: &str| Some(converter.convert_with_local_state(tex, display).ok()?.mathml);
    // `\tag` and `\label` need an environment.
    let in_environment = || attempt(&format!("\\begin{{equation*}}{tex}\\end{{equation*}}"));
    let convert = || attempt(&tex).or_else(|| is_display.then(in_environment)?);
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
