//! The exports under `js/document.ts`.

use regreen::{EditError, Snapshot, TextEdit, TextRange};
use regreen_interchange::write_window;
use regreen_languages::{AnyChange, AnyDocument, Language, dispatch};
use regreen_markdown::Markdown;
use regreen_pandoc::Pandoc;
use serde::Serialize;
use wasm_bindgen::{JsError, prelude::wasm_bindgen};

use crate::{
    Result,
    highlights::AnyHighlighter,
    json, pattern,
    utf16::{self, Counter, Edit, Range},
};

/// A module has 4 GiB of memory, and the tree of dense text is tens of times its size.
const MOST_BYTES: usize = 64 << 20;

#[wasm_bindgen]
pub struct RawDocument {
    document: AnyDocument,
    /// It stays here, since JavaScript would free it late or never, and the old tree with it.
    last_change: Option<AnyChange>,
    highlighter: AnyHighlighter,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    #[serde(flatten)]
    range: Range,
    message: &'a str,
}

#[wasm_bindgen]
impl RawDocument {
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str, text: &str) -> Result<Self> {
        check_len(text.len())?;
        let document = AnyDocument::new(language.parse::<Language>()?.grammar(), text)?;
        Ok(Self { document, last_change: None, highlighter: AnyHighlighter::default() })
    }

    pub fn length(&self) -> u32 {
        utf16::len(&self.document)
    }

    pub fn slice(&self, start: u32, end: u32) -> Result<String> {
        let range = Range { start, end }.in_bytes(&self.document)?;
        Ok(self.document.slice(range).expect("the range is checked"))
    }

    pub fn edit(&mut self, start: u32, end: u32, text: String) -> Result<()> {
        self.apply(vec![Edit { range: Range { start, end }, text }])
    }

    pub fn edit_all(&mut self, edits: &str) -> Result<()> {
        self.apply(serde_json::from_str(edits)?)
    }

    pub fn set_text(&mut self, text: &str) -> Result<()> {
        check_len(text.len())?;
        self.last_change = Some(self.document.set_text(text)?);
        Ok(())
    }

    pub fn tree(&self, start: u32, end: u32) -> Result<String> {
        let window = Range { start, end }.in_bytes(&self.document)?;
        let (mut counter, mut out) = (self.counter(), Vec::new());
        let units = |offset| counter.units(offset);
        dispatch!(&self.document, AnyDocument(it) => write_window(it, window, units, &mut out))?;
        Ok(String::from_utf8(out)?)
    }

    pub fn highlights(&mut self, start: u32, end: u32) -> Result<String> {
        let range = Range { start, end }.in_bytes(&self.document)?;
        Ok(self.highlighter.as_json(&self.document, range))
    }

    pub fn diagnostics(&self, limit: usize) -> String {
        let (all, mut counter) = (self.document.diagnostics_up_to(limit), self.counter());
        let all = all
            .iter()
            .map(|it| Diagnostic { range: counter.range(it.range()), message: it.message() });
        json(&all.collect::<Vec<_>>())
    }

    pub fn changed_ranges(&self) -> String {
        self.ranges(AnyChange::ranges)
    }

    pub fn reparsed_ranges(&self) -> String {
        self.ranges(|change| change.reparsed_ranges().to_vec())
    }

    pub fn ast(&self) -> Result<String> {
        Ok(regreen_pandoc::read(self.markdown()?)?.to_json())
    }

    pub fn write(&self, ast: &str) -> Result<String> {
        let (written, _plan) = regreen_pandoc::write(self.markdown()?, &Pandoc::from_json(ast)?)?;
        let mut counter = self.counter();
        Ok(json(&written.edits().iter().map(|edit| counter.edit(edit)).collect::<Vec<_>>()))
    }

    pub fn find(&self, pattern: &str, conditions: &str) -> Result<String> {
        pattern::find(&self.document, pattern, conditions)
    }

    pub fn replace(&self, pattern: &str, template: &str, conditions: &str) -> Result<String> {
        pattern::replace(&self.document, pattern, template, conditions)
    }
}

impl RawDocument {
    pub(crate) fn markdown(&self) -> Result<&Snapshot<Markdown>> {
        match &self.document {
            AnyDocument::Markdown(document) => Ok(document),
            _ => Err(JsError::new(
                "only Markdown has a preview and an AST; open it as commonmark, gfm or quarto",
            )),
        }
    }

    fn counter(&self) -> Counter {
        Counter::new(self.document.snapshot())
    }

    fn apply(&mut self, edits: Vec<Edit>) -> Result<()> {
        let convert =
            |Edit { range, text }| Ok(TextEdit::replace(range.in_bytes(&self.document)?, text));
        let edits = edits.into_iter().map(convert).collect::<Result<Vec<_>>>()?;
        let added: usize = edits.iter().map(|edit| edit.text().len()).sum();
        let len = usize::from(self.document.text_len()) + added;
        check_len(
            edits.iter().fold(len, |len, edit| len.saturating_sub(edit.range().len().into())),
        )?;
        self.last_change =
            Some(self.document.edit_all(edits).map_err(|error| self.refusal(error))?);
        Ok(())
    }

    fn ranges(&self, of: fn(&AnyChange) -> Vec<TextRange>) -> String {
        let (ranges, mut counter) = (self.last_change.iter().flat_map(of), self.counter());
        json(&ranges.map(|range| counter.range(range)).collect::<Vec<_>>())
    }

    /// The engine's own message would count bytes.
    fn refusal(&self, error: EditError) -> JsError {
        let EditError::Overlap(first, second) = error else { return error.into() };
        let [first, second] = [first, second].map(|range| {
            let Range { start, end } = self.counter().range(range);
            TextRange::new(start.into(), end.into())
        });
        EditError::Overlap(first, second).into()
    }
}

fn check_len(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        let most = MOST_BYTES >> 20;
        return Err(JsError::new(&format!(
            "the text is too large; a document holds {most} MiB of UTF-8"
        )));
    }
    Ok(())
}
