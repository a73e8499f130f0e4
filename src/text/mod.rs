//! Edits of text, and positions in it.

mod edit;
mod find_edits;
mod line_ending;
mod line_index;
mod metrics;

pub use self::{
    edit::{EditError, TextEdit},
    line_index::{ColumnUnit, LineColumn, LineIndex},
};
pub(crate) use self::{
    edit::{apply, check_len, coalesce},
    find_edits::{find_edits, find_small_edits, narrow},
    line_index::Chunks,
    metrics::Metrics,
};
