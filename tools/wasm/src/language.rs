//! A document in any of the languages.

use std::any::Any;

use regreen::{Change, Document, EditError, Grammar, Snapshot, TextEdit, TextRange};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use serde::Serialize;
use wasm_bindgen::JsError;

use crate::{
    json, tree,
    utf16::{self, Counter, Edit, Range},
};

/// A module has 4 GiB of memory, and the tree of dense text is tens of times its size.
const MOST_BYTES: usize = 64 << 20;

pub type Result<T> = std::result::Result<T, JsError>;

pub trait AnyDocument {
    fn len(&self) -> u32;
    fn slice(&self, range: Range) -> Result<String>;
    fn edit_all(&mut self, edits: Vec<Edit>) -> Result<()>;
    fn set_text(&mut self, text: &str) -> Result<()>;
    fn tree(&self, window: Range) -> Result<String>;
    fn diagnostics(&self, limit: usize) -> String;
    fn changed_ranges(&self) -> String;
    fn reparsed_ranges(&self) -> String;
    fn markdown(&self) -> Result<&Snapshot<Markdown>>;
}

pub fn open(language: &str, text: &str) -> Result<Box<dyn AnyDocument>> {
    check_len(text.len())?;
    match language {
        "lambda" => Open::boxed(Lambda::default(), text),
        "json" => Open::boxed(Json::default(), text),
        "jsonc" => Open::boxed(Json::with_comments(), text),
        "commonmark" => Open::boxed(Markdown::commonmark(), text),
        "gfm" => Open::boxed(Markdown::gfm(), text),
        "quarto" => Open::boxed(Markdown::quarto(), text),
        _ => Err(JsError::new(&format!(
            "unknown language {language:?}; use lambda, json, jsonc, commonmark, gfm or quarto"
        ))),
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

struct Open<G: Grammar> {
    document: Document<G>,
    /// It stays here, since JavaScript would free it late or never, and the old tree with it.
    last_change: Option<Change<G::Kind>>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    #[serde(flatten)]
    range: Range,
    message: &'a str,
}

impl<G: Grammar> Open<G> {
    fn boxed(grammar: G, text: &str) -> Result<Box<dyn AnyDocument>> {
        Ok(Box::new(Self { document: Document::new(grammar, text)?, last_change: None }))
    }

    fn ranges(&self, of: fn(&Change<G::Kind>) -> Vec<TextRange>) -> String {
        let (ranges, mut counter) =
            (self.last_change.iter().flat_map(of), Counter::new(&self.document));
        json(&ranges.map(|range| counter.range(range)).collect::<Vec<_>>())
    }

    /// The engine's own message would count bytes.
    fn refusal(&self, error: EditError) -> JsError {
        let EditError::Overlap(first, second) = error else { return error.into() };
        let [first, second] = [first, second].map(|range| {
            let Range { start, end } = Counter::new(&self.document).range(range);
            TextRange::new(start.into(), end.into())
        });
        EditError::Overlap(first, second).into()
    }
}

impl<G: Grammar> AnyDocument for Open<G> {
    fn len(&self) -> u32 {
        utf16::len(&self.document)
    }

    fn slice(&self, range: Range) -> Result<String> {
        Ok(self.document.slice(range.in_bytes(&self.document)?).expect("the range is checked"))
    }

    fn edit_all(&mut self, edits: Vec<Edit>) -> Result<()> {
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

    fn set_text(&mut self, text: &str) -> Result<()> {
        check_len(text.len())?;
        self.last_change = Some(self.document.set_text(text)?);
        Ok(())
    }

    fn tree(&self, window: Range) -> Result<String> {
        Ok(tree::print(&self.document, window.in_bytes(&self.document)?))
    }

    fn diagnostics(&self, limit: usize) -> String {
        let (all, mut counter) =
            (self.document.diagnostics_up_to(limit), Counter::new(&self.document));
        let all = all
            .iter()
            .map(|it| Diagnostic { range: counter.range(it.range()), message: it.message() });
        json(&all.collect::<Vec<_>>())
    }

    fn changed_ranges(&self) -> String {
        self.ranges(Change::ranges)
    }

    fn reparsed_ranges(&self) -> String {
        self.ranges(|change| change.reparsed_ranges().to_vec())
    }

    fn markdown(&self) -> Result<&Snapshot<Markdown>> {
        let snapshot: &dyn Any = &*self.document;
        snapshot.downcast_ref().ok_or_else(|| {
            JsError::new(
                "only Markdown has a preview and an AST; open it as commonmark, gfm or quarto",
            )
        })
    }
}
