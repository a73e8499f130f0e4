//! `regreen-ignore` comments.

use std::collections::HashMap;

use regreen::{ColumnUnit, Grammar, Snapshot, SyntaxKind, TextRange, TextSize, TokenRef};

use crate::definition::is_id_char;

const MARKER: &str = "regreen-ignore";

/// Reads only the lines that it is asked about, and each of them once.
pub(crate) struct Silences<'a, G: Grammar> {
    snapshot: &'a Snapshot<G>,
    by_line: HashMap<u32, Vec<Silenced<'a>>>,
}

#[derive(PartialEq)]
enum Silenced<'a> {
    All,
    Rule(&'a str),
}

impl<'a, G: Grammar> Silences<'a, G> {
    pub fn new(snapshot: &'a Snapshot<G>) -> Self {
        Self { snapshot, by_line: HashMap::new() }
    }

    /// Whether a comment silences a rule's match. Its last line counts too, since in a chain of calls that has the call.
    pub fn covers(&mut self, id: &str, range: TextRange) -> bool {
        self.covers_line(id, range.start()) || self.covers_line(id, range.end())
    }

    fn covers_line(&mut self, id: &str, offset: TextSize) -> bool {
        let snapshot = self.snapshot;
        let Some(position) = snapshot.lines().position(offset, ColumnUnit::Utf8) else {
            return false;
        };
        let silenced = self.by_line.entry(position.line).or_insert_with(|| {
            let is_alone = |&line: &u32| tokens(snapshot, line).all(|it| it.kind().is_trivia());
            let above = position.line.checked_sub(1).filter(is_alone);
            let tokens =
                above.into_iter().chain([position.line]).flat_map(|it| tokens(snapshot, it));
            let comments = tokens.filter(|it| it.kind().is_comment(it.text()));
            comments.flat_map(|it| silenced_by(it.text())).collect()
        });
        silenced.contains(&Silenced::All) || silenced.contains(&Silenced::Rule(id))
    }
}

fn tokens<G: Grammar>(
    snapshot: &Snapshot<G>,
    line: u32,
) -> impl Iterator<Item = TokenRef<'_, G::Kind>> {
    let range = snapshot.lines().line(line).filter(|it| !it.is_empty());
    let elements = range.into_iter().flat_map(|range| snapshot.view().walk().within(range));
    elements.filter_map(|it| it.into_token()).filter(|it| !matches!(it.text(), "" | "\u{FEFF}"))
}

/// The marker must follow a comment's sign, so prose that mentions it has no effect. A second sign
/// will do, as in `# noqa  # regreen-ignore`.
fn silenced_by(comment: &str) -> Vec<Silenced<'_>> {
    let mut silenced = Vec::new();
    for (start, _) in comment.match_indices(MARKER) {
        let (before, after) = (comment[..start].trim_end(), &comment[start + MARKER.len()..]);
        let follows_sign = !before.contains(char::is_alphanumeric)
            || ["#", "//", "--"].iter().any(|sign| before.ends_with(sign));
        match after.trim_start().strip_prefix(':') {
            _ if !follows_sign => {}
            Some(list) => silenced.extend(ids(list).into_iter().map(Silenced::Rule)),
            None if after.starts_with(|c: char| is_id_char(c) || c == '[') => {}
            None => silenced.push(Silenced::All),
        }
    }
    silenced
}

/// The list ends at the first id that no comma follows, so a reason may stand after it.
fn ids(list: &str) -> Vec<&str> {
    let mut ids = Vec::new();
    for item in list.split(',').map(str::trim) {
        let id = item.split(|c| !is_id_char(c)).next().unwrap_or_default();
        ids.push(id);
        if id != item {
            break;
        }
    }
    ids
}
