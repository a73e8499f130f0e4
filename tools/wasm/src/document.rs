//! The exports under `js/document.ts`.

use regreen_pandoc::Pandoc;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{
    json,
    language::{self, AnyDocument, Result},
    utf16::{Counter, Edit, Range},
};

#[wasm_bindgen]
pub struct RawDocument(pub(crate) Box<dyn AnyDocument>);

#[wasm_bindgen]
impl RawDocument {
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str, text: &str) -> Result<Self> {
        language::open(language, text).map(Self)
    }

    pub fn length(&self) -> u32 {
        self.0.len()
    }

    pub fn slice(&self, start: u32, end: u32) -> Result<String> {
        self.0.slice(Range { start, end })
    }

    pub fn edit(&mut self, start: u32, end: u32, text: String) -> Result<()> {
        self.0.edit_all(vec![Edit { range: Range { start, end }, text }])
    }

    pub fn edit_all(&mut self, edits: &str) -> Result<()> {
        self.0.edit_all(serde_json::from_str(edits)?)
    }

    pub fn set_text(&mut self, text: &str) -> Result<()> {
        self.0.set_text(text)
    }

    pub fn tree(&self, start: u32, end: u32) -> Result<String> {
        self.0.tree(Range { start, end })
    }

    pub fn diagnostics(&self, limit: usize) -> String {
        self.0.diagnostics(limit)
    }

    pub fn changed_ranges(&self) -> String {
        self.0.changed_ranges()
    }

    pub fn reparsed_ranges(&self) -> String {
        self.0.reparsed_ranges()
    }

    pub fn ast(&self) -> Result<String> {
        Ok(regreen_pandoc::read(self.0.markdown()?)?.to_json())
    }

    pub fn write(&self, ast: &str) -> Result<String> {
        let document = self.0.markdown()?;
        let (written, _plan) = regreen_pandoc::write(document, &Pandoc::from_json(ast)?)?;
        let mut counter = Counter::new(document);
        Ok(json(&written.edits().iter().map(|edit| counter.edit(edit)).collect::<Vec<_>>()))
    }
}
