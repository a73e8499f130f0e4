//! A pattern with its conditions.

use std::{cmp::Reverse, fmt, sync::Arc};

use regreen::{Document, NodeRef, Patterns, Snapshot};

use super::{
    Condition, Match, condition,
    query::{Filter, Query},
    relation::{Direction, Relation, Sought},
    words::Words,
};
use crate::{PatternError, reading::Source};

/// The matcher recurses once for each.
const MOST_RUNS: usize = 256;

/// Code with holes. It is `Send + Sync`, and clones in constant time.
///
/// ```
/// # use {regreen::Document, regreen_pattern::{Condition, Pattern}, regreen_python::Python};
/// let doc = Document::new(Python::default(), "max(a, b)\nmax(a, key=f)\nmax(1,  # low\n 2,)\n")?;
/// assert_eq!(Pattern::new(Python::default(), "max($A, $B)")?.find(&doc).len(), 2);
///
/// let number = Condition::Regex { hole: "A".into(), regex: r"^\d+$".into() };
/// assert_eq!(Pattern::with_conditions(Python::default(), "max($A, $$$)", &[number])?.find(&doc).len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Pattern<G: Patterns>(pub(crate) Arc<Compiled<G>>);

pub struct Compiled<G: Patterns> {
    pub grammar: G,
    text: String,
    pub query: Query<G>,
    relations: Vec<Relation<G>>,
    words: Words,
}

impl<G: Patterns> Pattern<G> {
    /// Reads `text` in `grammar`.
    pub fn new(grammar: G, text: &str) -> Result<Self, PatternError> {
        Self::with_conditions(grammar, text, &[])
    }

    /// Like [`new`](Self::new), for matches that meet all the `conditions`.
    pub fn with_conditions(
        grammar: G,
        text: &str,
        conditions: &[Condition],
    ) -> Result<Self, PatternError> {
        let grammar = grammar.searchable();
        let filters = conditions
            .iter()
            .filter_map(|it| it.filter().transpose())
            .collect::<Result<Vec<_>, _>>()?;
        let (mut relations, mut kind) = (Vec::new(), None);
        for condition in conditions {
            let (direction, is_wanted, text) = match condition {
                Condition::Inside(text) => (Direction::Around, true, text),
                Condition::NotInside(text) => (Direction::Around, false, text),
                Condition::Has(text) => (Direction::Within, true, text),
                Condition::NotHas(text) => (Direction::Within, false, text),
                Condition::Not(text) => (Direction::Same, false, text),
                Condition::As(name) => {
                    kind = Some(condition::kind(name)?);
                    continue;
                }
                Condition::Regex { .. } | Condition::Kind { .. } => continue,
            };
            // Nothing lies inside a name, so there it can only mean a kind.
            let is_name = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_');
            let sought = match is_name && direction == Direction::Around {
                true => Sought::Kind(condition::kind(text)?),
                false => Sought::Pattern(query(&grammar, "condition", text, None, &filters)?),
            };
            relations.push(Relation { direction, sought, is_wanted });
        }
        let query = query(&grammar, "pattern", text, kind, &filters)?;
        let words = Words::of(&query.programs[0].reading);
        let pattern =
            Self(Arc::new(Compiled { grammar, text: text.to_owned(), query, relations, words }));
        let is_known = |name: &str| {
            pattern.names().any(|it| it == name)
                || pattern.0.relations.iter().any(|it| it.has_name(name))
        };
        match filters.iter().find(|(name, _)| !is_known(name)) {
            Some((name, _)) => Err(PatternError::of_all("condition", name, pattern.lacks(name))),
            None => Ok(pattern),
        }
    }

    /// The names of its holes, without `$`, each once.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.query.programs[0].names.iter().map(|it| it.0.as_str())
    }

    /// The kind that it is read as, and then the others that [`Condition::As`] could choose.
    pub fn kinds(&self) -> Vec<G::Kind> {
        let source = Source::new(&self.0.grammar, "pattern", &self.0.text).ok();
        let firsts =
            source.iter().flat_map(Source::readings).filter_map(|it| it.into_iter().next());
        let others = firsts.filter(|it| it.children(0).count() == 1);
        let mut kinds = Vec::new();
        for kind in [self.0.query.programs[0].reading.kind(1)]
            .into_iter()
            .chain(others.map(|it| it.kind(1)))
            .flatten()
        {
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds
    }

    /// Whether UTF-8 `text` has the pattern's words. If not, it has no match and need not be parsed. This is
    /// a vector search, and some hundred times faster than parsing.
    pub fn may_match(&self, text: &[u8]) -> bool {
        self.0.words.are_in(text)
    }

    /// All matches, nested ones too, sorted by their starts and the longer first. Unless the document was opened
    /// with the [`searchable`](Patterns::searchable) grammar, it is parsed again.
    pub fn find(&self, snapshot: &Snapshot<G>) -> Vec<Match> {
        let snapshot = searchable(snapshot);
        let (root, mut matches) = (snapshot.view(), Vec::new());
        let tokens_too = self.0.query.matches_tokens();
        for element in root.walk().filter(|it| tokens_too || it.into_node().is_some()) {
            self.0.query.at(element, Some(root), None, |it| matches.push(it));
        }
        self.sift(root, matches)
    }

    /// Sorts what the query found, keeps one for each range, and applies the relations.
    pub(crate) fn sift(&self, root: NodeRef<'_, G::Kind>, mut matches: Vec<Match>) -> Vec<Match> {
        matches.sort_by_key(|it| (it.range.start(), Reverse(it.range.end()), it.found.reading));
        matches.dedup_by_key(|it| it.range);
        self.0.relations.iter().for_each(|it| it.sift(root, &mut matches));
        matches
    }

    /// What to say of a name that it does not bind.
    pub(crate) fn lacks(&self, name: &str) -> String {
        let names: Vec<_> = self.names().map(|it| format!("`{it}`")).collect();
        let known = if names.is_empty() { "nothing".to_owned() } else { names.join(", ") };
        format!("the pattern has no hole `{name}`; it captures {known}")
    }
}

impl<G: Patterns> fmt::Debug for Pattern<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.0.text).finish()
    }
}

/// The same text with the tree that is searched.
pub fn searchable<G: Patterns>(snapshot: &Snapshot<G>) -> Snapshot<G> {
    let grammar = snapshot.grammar().searchable();
    let other =
        (grammar != *snapshot.grammar()).then(|| Document::new(grammar, &snapshot.text()).ok());
    other.flatten().map_or_else(|| snapshot.clone(), |it| it.snapshot())
}

fn query<G: Patterns>(
    grammar: &G,
    subject: &'static str,
    text: &str,
    kind: Option<G::Kind>,
    filters: &[(String, Filter<G::Kind>)],
) -> Result<Query<G>, PatternError> {
    let source = Source::new(grammar, subject, text)?;
    let fault = |range, message: String| Err(PatternError::new(subject, text, range, message));
    for (index, hole) in source.holes.iter().enumerate() {
        let mut earlier = source.holes[..index].iter();
        if let Some(other) =
            earlier.find(|it| it.name.is_some() && it.name == hole.name && it.is_run != hole.is_run)
        {
            return fault(
                hole.range,
                format!(
                    "this name is also that of `{}`; one node and a run need two",
                    &text[other.range]
                ),
            );
        }
    }
    if let Some(hole) = source.holes.iter().filter(|it| it.is_run).nth(MOST_RUNS) {
        return fault(hole.range, format!("a pattern can have {MOST_RUNS} runs"));
    }

    let mut all = source.readings().peekable();
    let Some(first) = all.peek().and_then(|it| it.first()) else { return Err(source.fault()) };
    if first.children(0).all(|it| first.form(it).is_run()) {
        return Err(PatternError::of_all(
            subject,
            text,
            "there is nothing to match; give some code, or a `$X`",
        ));
    }
    let usual = first.kind(1).map_or(String::new(), |it| format!("; it reads as `{it:?}`"));
    let readings = all.find_map(|mut readings| {
        readings.retain_mut(|it| kind.is_none_or(|kind| it.narrow_to(kind)));
        Some(readings).filter(|it| !it.is_empty())
    });
    match (readings, kind) {
        (Some(readings), _) => Ok(Query::new(readings, filters)),
        (None, Some(kind)) => Err(PatternError::of_all(
            subject,
            text,
            format!("this cannot be read as `{kind:?}`{usual}"),
        )),
        (None, None) => Err(source.fault()),
    }
}
