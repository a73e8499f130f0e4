//! The file as the pages have it, and the news of its changes.

use std::{
    io,
    path::{Path, PathBuf},
};

use axum::extract::ws::Utf8Bytes;
use regreen::Document;
use regreen_files::Encoding;
use regreen_markdown::Markdown;
use serde_json::{Value, json};
use tokio::sync::broadcast;

use super::page::{Page, Patch};

/// A page that falls this many messages behind is cut off, and starts again when it reconnects.
const BACKLOG: usize = 64;

pub(super) struct Live {
    path: PathBuf,
    pub(super) encoding: Option<Encoding>,
    pub(super) document: Document<Markdown>,
    pub(super) page: Page,
    /// Counts the changes of the text. It starts at random, so no other server's pages are current.
    pub(super) revision: u64,
    /// The first revision since which only ticks have changed the text.
    pub(super) last_load: u64,
    /// Why the file cannot be read.
    pub(super) problem: Option<String>,
    news: broadcast::Sender<Utf8Bytes>,
}

impl Live {
    pub(super) fn open(
        path: PathBuf,
        text: &str,
        encoding: Option<Encoding>,
        grammar: Markdown,
    ) -> io::Result<Self> {
        let document = Document::new(grammar, text).map_err(io::Error::other)?;
        let page = Page::new(&document);
        // JavaScript's numbers are exact up to 53 bits.
        let revision = getrandom::u64()? >> 16;
        let (last_load, news) = (revision, broadcast::Sender::new(BACKLOG));
        Ok(Self { path, encoding, document, page, revision, last_load, problem: None, news })
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().display().to_string()
    }

    /// The first message for a page that has `revision`, and the later ones.
    pub(super) fn subscribe(
        &self,
        revision: Option<u64>,
        has_token: bool,
    ) -> (Utf8Bytes, broadcast::Receiver<Utf8Bytes>) {
        let all = Patch { start: 0, removed: None, blocks: &self.page.blocks };
        let mut first = self
            .message(json!(Vec::from_iter((revision != Some(self.revision)).then_some(all))), &[]);
        first["hasToken"] = has_token.into();
        (first.to_string().into(), self.news.subscribe())
    }

    /// Takes what reading the file has given. After an error the last text stays.
    pub(super) fn load(&mut self, text: io::Result<String>) {
        let is_new = text.and_then(|text| {
            let is_new = text != self.document.text();
            if is_new {
                self.document.set_text(&text).map_err(io::Error::other)?;
            }
            Ok(is_new)
        });
        let problem = is_new.as_ref().err().map(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                format!("{} is gone. The preview goes on when it is back.", self.name())
            }
            _ => format!("Cannot read {}: {error}. The preview goes on when it can.", self.name()),
        });
        let is_new_problem = std::mem::replace(&mut self.problem, problem) != self.problem;
        if is_new.unwrap_or(false) {
            self.publish();
            self.last_load = self.revision;
        } else if is_new_problem {
            self.announce(&[]);
        }
    }

    /// Sends the pages what the document's last edits changed.
    pub(super) fn publish(&mut self) {
        self.revision += 1;
        let patches = json!(self.page.update(&self.document));
        self.send(&self.message(patches, &[]));
    }

    /// Sends the pages the problem, if any, and the paths of `media` that have changed.
    pub(super) fn announce(&self, media: &[String]) {
        self.send(&self.message(json!([]), media));
    }

    fn message(&self, patches: Value, media: &[String]) -> Value {
        let Self { revision, problem, page, .. } = self;
        let mut message = json!({ "revision": revision, "problem": problem, "tasks": page.tasks, "media": media });
        message["patches"] = patches;
        message
    }

    fn send(&self, message: &Value) {
        // It fails only where no page is open.
        let _ = self.news.send(message.to_string().into());
    }
}
