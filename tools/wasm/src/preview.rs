//! The exports under `js/preview.ts`.

use std::ops::RangeBounds;

use regreen_preview::{BlockKind, Preview};
use serde::Serialize;
use wasm_bindgen::{JsError, prelude::wasm_bindgen};

use crate::{Result, document::RawDocument, json, utf16::Counter};

#[wasm_bindgen]
pub struct RawPreview(Preview);

#[derive(Serialize)]
struct Block<'a> {
    html: &'a str,
    nesting: i8,
}

#[derive(Serialize)]
struct Patch<'a> {
    start: usize,
    removed: usize,
    blocks: Vec<Block<'a>>,
}

#[wasm_bindgen]
impl RawPreview {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &RawDocument, is_unsafe: bool) -> Result<Self> {
        let open = if is_unsafe { Preview::new_unsafe } else { Preview::new };
        Ok(Self(open(document.markdown()?)))
    }

    pub fn html(&self) -> String {
        self.0.html()
    }

    pub fn blocks(&self) -> String {
        json(&self.blocks_in(..))
    }

    pub fn update(&mut self, document: &RawDocument) -> Result<String> {
        let patches = self.0.update(document.markdown()?).into_iter().map(|patch| Patch {
            start: patch.old_blocks.start,
            removed: patch.old_blocks.len(),
            blocks: self.blocks_in(patch.new_blocks),
        });
        Ok(json(&patches.collect::<Vec<_>>()))
    }

    pub fn source(&self, index: usize) -> Result<String> {
        let block = self.0.blocks(index..).next().ok_or_else(|| {
            JsError::new(&format!(
                "there is no block {index}; the preview has {}",
                self.0.block_count()
            ))
        })?;
        Ok(json(&Counter::new(self.0.document().clone().into()).range(block.source())))
    }

    fn blocks_in(&self, indices: impl RangeBounds<usize>) -> Vec<Block<'_>> {
        let nesting = |kind: BlockKind| i8::from(kind.opens()) - i8::from(kind == BlockKind::End);
        self.0
            .blocks(indices)
            .map(|it| Block { html: it.html(), nesting: nesting(it.kind()) })
            .collect()
    }
}
