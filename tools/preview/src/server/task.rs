//! Writes a click on a checkbox back to the file.

use std::{
    fs::OpenOptions,
    io::{self, Seek, SeekFrom, Write},
    ops::Range,
};

use regreen::{AstNode, Draft, TextEdit};
use regreen_files::Lock;
use regreen_markdown::{Kind, ast::ListItem};
use serde::Deserialize;

use super::{
    Shared,
    file::{open_regular, read_from},
    live::Live,
};
use crate::finder::outwards;

#[derive(Deserialize)]
pub(super) struct Click {
    /// What the page showed.
    revision: u64,
    /// The index of the block that has the box.
    block: usize,
    checked: bool,
}

pub(super) enum Refusal {
    Changed,
    NoTask,
    Io(io::Error),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Waits for any command that is changing the file. Pages are served meanwhile.
pub(super) fn tick(shared: &Shared, click: &Click) -> Result<(), Refusal> {
    let path = shared.live().path().to_owned();
    let _turn = Lock::take(&path)?;
    shared.live().tick(click)
}

impl Live {
    /// One byte differs in any encoding. It is written in place, through the handle that the comparison
    /// read. So the file keeps its links and its owner, and one that an editor renames over it meanwhile
    /// is not touched.
    fn tick(&mut self, click: &Click) -> Result<(), Refusal> {
        if !(self.last_load..=self.revision).contains(&click.revision) {
            return Err(Refusal::Changed);
        }
        let edit = self.edit_for(click).ok_or(Refusal::NoTask)?;
        let mut file = open_regular(self.path(), OpenOptions::new().read(true).write(true))?;
        let (mut text, format) = read_from(&file, self.encoding)?;
        if text != self.document.text() {
            return Err(Refusal::Changed);
        }
        let Some(edit) = edit else { return Ok(()) };
        let old = format.encode(&text)?.into_owned();
        text.replace_range(Range::<usize>::from(edit.range()), edit.text());
        let new = format.encode(&text)?;
        let at = old.iter().zip(&*new).position(|(a, b)| a != b).ok_or(Refusal::NoTask)?;
        file.seek(SeekFrom::Start(at as u64))?;
        file.write_all(&new[at..=at])?;
        self.document.edit(edit).map_err(io::Error::other)?;
        self.publish();
        Ok(())
    }

    /// The writer's edit, which is none for a box that is already as the click leaves it.
    fn edit_for(&self, click: &Click) -> Option<Option<TextEdit>> {
        let block = self.preview.blocks(click.block..).next()?;
        let node = block.syntax().filter(|_| block.html().contains("<input "))?;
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
