//! Writes a click on a checkbox back to the file.

use std::{
    fs::OpenOptions,
    io::{self, Seek, SeekFrom, Write},
    ops::Range,
    sync::{Arc, Mutex},
};

use axum::{
    Json,
    extract::{State, rejection::JsonRejection},
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
};
use regreen::{AstNode, Draft, TextEdit};
use regreen_files::Lock;
use regreen_markdown::{Kind, ast::ListItem};
use serde::Deserialize;

use super::{
    Shared, documents,
    file::{open_regular, read_from},
    live::Live,
    lock,
    routes::blocking,
};
use crate::finder::outwards;

#[derive(Deserialize)]
pub(super) struct Click {
    /// The document's [path](super::files::Files::place), unless it is the first.
    file: Option<String>,
    /// What the page showed.
    revision: u64,
    /// The index of the preview's block that has the box.
    block: usize,
    checked: bool,
}

enum Unsaved {
    Changed,
    NoTask,
    Io(io::Error),
}

impl From<io::Error> for Unsaved {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(super) async fn post(
    State(shared): State<Arc<Shared>>,
    headers: HeaderMap,
    click: Result<Json<Click>, JsonRejection>,
) -> Response {
    let token =
        headers.get(header::AUTHORIZATION).and_then(|it| it.to_str().ok()?.strip_prefix("Bearer "));
    if !shared.guard.is_token(token) {
        let advice =
            "This page may not change the file. Open the whole address that the preview printed.";
        return (StatusCode::FORBIDDEN, advice).into_response();
    }
    let click = match click {
        Ok(Json(click)) => click,
        Err(rejection) => return rejection.into_response(),
    };
    blocking(move || {
        let open = documents::open(&shared, click.file.as_deref(), true).map_err(|refusal| {
            (StatusCode::CONFLICT, format!("The click was not saved: {refusal}."))
        })?;
        let name = lock(&open).name();
        tick(&open, &click).map(|()| StatusCode::NO_CONTENT).map_err(|unsaved| match unsaved {
            Unsaved::Changed => (
                StatusCode::CONFLICT,
                format!("{name} has changed meanwhile, so the click was not saved. Try again."),
            ),
            Unsaved::NoTask => (StatusCode::BAD_REQUEST, "There is no task there.".to_owned()),
            Unsaved::Io(error) => {
                (StatusCode::CONFLICT, format!("The click was not saved to {name}: {error}."))
            }
        })
    })
    .await
}

/// Waits for any command that is changing the file. Pages are served meanwhile.
fn tick(live: &Mutex<Live>, click: &Click) -> Result<(), Unsaved> {
    let path = lock(live).path().to_owned();
    let _turn = Lock::take(&path)?;
    lock(live).tick(click)
}

impl Live {
    /// One byte differs in any encoding. It is written in place, through the handle that the comparison
    /// read. So the file keeps its links and its owner, and one that an editor renames over it meanwhile
    /// is not touched.
    fn tick(&mut self, click: &Click) -> Result<(), Unsaved> {
        if !(self.last_load..=self.revision).contains(&click.revision) {
            return Err(Unsaved::Changed);
        }
        let edit = self.edit_for(click).ok_or(Unsaved::NoTask)?;
        let mut file = open_regular(self.path(), OpenOptions::new().read(true).write(true))?;
        let (mut text, format) = read_from(&file, self.encoding)?;
        if text != self.document.text() {
            return Err(Unsaved::Changed);
        }
        let Some(edit) = edit else { return Ok(()) };
        let old = format.encode(&text)?.into_owned();
        text.replace_range(Range::<usize>::from(edit.range()), edit.text());
        let new = format.encode(&text)?;
        let at = old.iter().zip(&*new).position(|(a, b)| a != b).ok_or(Unsaved::NoTask)?;
        file.seek(SeekFrom::Start(at as u64))?;
        file.write_all(&new[at..=at])?;
        self.document.edit(edit).map_err(io::Error::other)?;
        self.publish();
        Ok(())
    }

    /// The writer's edit, which is none for a box that is already as the click leaves it.
    fn edit_for(&self, click: &Click) -> Option<Option<TextEdit>> {
        let block = self.page.preview.blocks(click.block..).next()?;
        let node = block.syntax().filter(|_| self.page.tasks.contains(&click.block))?;
        let item = outwards(node.into()).find_map(ListItem::cast)?;
        if item.is_checked()? == click.checked {
            return Some(None);
        }
        let draft = Draft::token(Kind::TaskMarker, if click.checked { "[x]" } else { "[ ]" });
        match self.document.write(item.task_marker()?, &draft).ok()?.edits() {
            [edit] if edit.text().len() == 1 && edit.range().len() == 1.into() => {
                Some(Some(edit.clone()))
            }
            _ => None,
        }
    }
}
