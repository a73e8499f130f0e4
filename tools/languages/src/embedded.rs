//! Highlights embedded code by the grammar of its own language.

use regreen::{
    Document, Patterns, TextRange, TextSize,
    editor::{EditorSupport, Highlight, Highlighter},
};

use crate::{AnyGrammar, Language};

/// Markdown can show Markdown that shows code. Each level parses its text again, so deeper code stays plain.
const DEEPEST: usize = 3;

/// A highlighter that gives embedded code, such as a fenced block of Markdown, to the grammar of its language.
///
/// ```
/// # use {regreen::Document, regreen_markdown::Markdown};
/// let doc = Document::new(Markdown::gfm(), "> ```py\n> brew()\n> ```\n")?;
/// let highlights = regreen_languages::highlighter().update(&doc);
/// let line = highlights.within(doc.lines().line(1).unwrap());
/// assert_eq!(format!("{line:?}"), "[operator@8..10, function@10..14]");
/// # Ok::<(), regreen::EditError>(())
/// ```
pub fn highlighter<G: EditorSupport>() -> Highlighter<G> {
    at_depth(0)
}

fn at_depth<G: EditorSupport>(depth: usize) -> Highlighter<G> {
    Highlighter::embedding(move |name, code| highlight(name, code, depth + 1))
}

fn highlight(name: &str, code: &str, depth: usize) -> Vec<Highlight> {
    let Some(language) = Language::of_label(name).filter(|_| depth <= DEEPEST) else {
        return Vec::new();
    };
    dispatch!(language.grammar(), AnyGrammar(it) => excerpt(it, code, depth).unwrap_or_default())
}

/// An excerpt is often no whole file: Rust's statements lack their function, and JSON's members their braces. So code
/// with errors is also tried in the first of the grammar's fragments that puts text before it.
fn excerpt<G: EditorSupport + Patterns>(
    grammar: G,
    code: &str,
    depth: usize,
) -> Option<Vec<Highlight>> {
    let parse = |(before, after): (&str, &str)| {
        let document = Document::new(grammar.searchable(), &[before, code, after].concat()).ok()?;
        Some((document, TextSize::of(before)))
    };
    let mut best = parse(("", ""))?;
    if best.0.error_count() > 0
        && let Some(fragment) = G::FRAGMENTS.iter().find(|it| !it.starts_with('$'))
        && let Some(wrapped) = fragment.split_once('$').and_then(parse)
        && wrapped.0.error_count() < best.0.error_count()
    {
        best = wrapped;
    }
    let (document, start) = best;
    let highlights = at_depth(depth).update(&document);
    let mut highlights = highlights.within(TextRange::at(start, TextSize::of(code)));
    highlights.iter_mut().for_each(|it| it.range -= start);
    Some(highlights)
}
