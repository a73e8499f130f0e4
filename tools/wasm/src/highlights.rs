//! Highlights, for `js/document.ts`.

use std::any::Any;

use regreen::{
    Snapshot, TextRange,
    editor::{EditorSupport, Highlight, Highlighter},
};
use regreen_languages::{AnyDocument, dispatch};
use serde::Serialize;

use crate::{
    json,
    utf16::{Counter, Range},
};

/// The highlighter of a document's grammar, once highlights have been asked for.
#[derive(Default)]
pub struct AnyHighlighter(Option<Box<dyn Any>>);

#[derive(Serialize)]
struct Styled {
    #[serde(flatten)]
    range: Range,
    r#type: &'static str,
    modifiers: Vec<&'static str>,
}

impl AnyHighlighter {
    pub fn as_json(&mut self, document: &AnyDocument, range: TextRange) -> String {
        let mut counter = Counter::new(document.snapshot());
        let styled = |Highlight { range, style }| Styled {
            range: counter.range(range),
            r#type: style.name(),
            modifiers: style.modifiers().collect(),
        };
        let highlights = dispatch!(document, AnyDocument(it) => self.within(it, range));
        json(&Vec::from_iter(highlights.into_iter().map(styled)))
    }

    fn within<G: EditorSupport>(
        &mut self,
        snapshot: &Snapshot<G>,
        range: TextRange,
    ) -> Vec<Highlight> {
        let any = self.0.get_or_insert_with(|| Box::new(regreen_languages::highlighter::<G>()));
        let highlighter: &mut Highlighter<G> =
            any.downcast_mut().expect("a document keeps its grammar");
        highlighter.update(snapshot).within(range)
    }
}
