//! Makes edits on a copy, and accepts them if the copy reads as it should.

use regreen::{Document, Patterns, Severity, Snapshot, TextEdit, TextRange, TextSize};

use super::lines::{is_code, tokens_after, tokens_before};
use crate::{
    roles::LINE_ENDS,
    shape::{Shape, Window},
};

/// How much of a result a reason quotes.
const QUOTED: usize = 60;

/// The tree that was asked for: the old one, with `shape` in place of what lies in `replaced`.
pub struct Goal<'s, 'a, G: Patterns> {
    /// It holds each node that `replaced` is the core of.
    pub reach: TextRange,
    pub replaced: TextRange,
    pub shape: &'s Shape<'a, G>,
    /// The comments outside `replaced` that the edits remove.
    pub without: &'s [&'a str],
}

pub enum Fault<G: Patterns> {
    /// The new text has an error too many, at or after this offset.
    Error(Box<Snapshot<G>>, TextSize),
    Misread,
    Other(String),
}

/// `edits` are sorted.
pub fn verify<'a, G: Patterns>(
    old: &'a Snapshot<G>,
    edits: &[TextEdit],
    goal: &Goal<'_, 'a, G>,
) -> Result<Snapshot<G>, Fault<G>> {
    let mut new = Document::from(old.clone());
    let change = new
        .edit_all(edits.iter().cloned())
        .map_err(|_| Fault::Other("the text would be too large".to_owned()))?;
    let edited =
        edits.iter().fold(goal.reach.cover(goal.replaced), |all, it| all.cover(it.range()));
    let start = || {
        tokens_before(old.view(), edited.start())
            .find(is_code)
            .map_or(0.into(), |it| it.range().start())
    };
    if new.error_count() > old.error_count() {
        return Err(Fault::Error(Box::new(new.snapshot()), start()));
    }

    // Outside the ranges that changed, each token has the ancestors that it had. One more token on each
    // side tells a node that ends with the edit from one that goes on.
    let [old_len, new_len] = [old.text_len(), new.text_len()];
    let (mut before, mut after) = (edited.start(), old_len - edited.end());
    for range in change.ranges() {
        (before, after) = (before.min(range.start()), after.min(new_len - range.end()));
    }
    let before =
        tokens_before(old.view(), before).find(is_code).map_or(0.into(), |it| it.range().start());
    let after = tokens_after(old.view(), old_len - after)
        .find(is_code)
        .map_or(0.into(), |it| old_len - it.range().end());
    let [old_range, new_range] = [old_len, new_len].map(|len| TextRange::new(before, len - after));

    let mut wanted = Shape::of(
        old.view(),
        &Window { range: old_range, replaced: Some((goal.replaced, goal.shape)) },
    );
    let mut read = Shape::<G>::of(new.view(), &Window { range: new_range, replaced: None });
    if !wanted.is_same_code(&read) {
        return Err(Fault::Misread);
    }
    read.comments.extend(goal.without.iter().map(|it| it.trim_end()));
    wanted.comments.sort_unstable();
    read.comments.sort_unstable();
    if wanted.comments != read.comments {
        return Err(Fault::Misread);
    }

    let flaws = |doc: &Snapshot<G>, range| {
        Vec::from_iter(doc.view().walk().within(range).filter_map(|it| G::flaw(it.into_node()?)))
    };
    match flaws(&new, new_range)[..] {
        ref all @ [.., last] if all.len() > flaws(old, old_range).len() => {
            Err(Fault::Other(last.to_owned()))
        }
        _ => Ok(new.snapshot()),
    }
}

impl<G: Patterns> Fault<G> {
    /// The reason to give, where `text` was put in.
    pub fn describe(&self, text: &str) -> String {
        let line = Vec::from_iter(text.split(LINE_ENDS).map(str::trim).filter(|it| !it.is_empty()))
            .join(" ⏎ ");
        let shown = &line[..line.floor_char_boundary(QUOTED)];
        let subject = match text {
            "" => "the code without it".to_owned(),
            _ => format!("`{shown}{}`", if shown.len() < line.len() { "..." } else { "" }),
        };
        match self {
            Self::Error(doc, start) => {
                let mut all = doc.diagnostics_up_to(doc.error_count()).into_iter();
                let error =
                    all.find(|it| it.severity() == Severity::Error && it.range().end() >= *start);
                format!(
                    "{subject} would be a syntax error here{}",
                    error.map_or(String::new(), |it| format!(": {}", it.message()))
                )
            }
            Self::Misread => format!("{subject} would read as other code here"),
            Self::Other(reason) => reason.clone(),
        }
    }
}
