//! Makes patterns and templates out of real nodes, so that most of them parse and match.

use regreen::{ElementRef, NodeRef, Patterns, SyntaxKind, TextRange};
use regreen_pattern::Match;
use regreen_testkit::Choices;

/// Whether few of `all` lie around it. A template that repeats a hole doubles the text at each level.
pub fn is_shallow(found: &Match, all: &[Match]) -> bool {
    all.iter().filter(|it| it.range().contains_range(found.range())).count() <= 4
}

/// The text of some node of `root`, with some of what is in it made holes by `hole`. That is told whether
/// it is to give a run.
pub fn with_holes<G: Patterns>(
    root: NodeRef<'_, G::Kind>,
    choices: &mut Choices,
    mut hole: impl FnMut(bool, &mut Choices) -> Option<String>,
) -> String {
    let nodes = Vec::from_iter(root.descendants().filter(|it| it.range().len() < 200.into()));
    if nodes.is_empty() {
        return String::new();
    }
    let node = choices.pick(&nodes);
    let (mut text, mut walk, mut skipped) = (String::new(), node.walk(), TextRange::default());
    walk.next();
    while let Some(element) = walk.next() {
        if skipped.contains_range(element.range()) {
            continue;
        }
        let is_word = |it: &str| it.starts_with(|c: char| c.is_ascii_digit() || c == '"');
        let can_be_hole =
            element.into_token().is_none_or(|it| is_word(it.text()) && !it.kind().is_trivia());
        if can_be_hole && choices.one_in(3) {
            let list = walk
                .ancestors()
                .next()
                .filter(|it| G::separator(it.kind()).is_some() && choices.one_in(2));
            if let Some(hole) = hole(list.is_some(), choices) {
                let later = list
                    .into_iter()
                    .flat_map(NodeRef::children)
                    .filter(|it| it.range().start() > element.range().start());
                skipped = later
                    .take(choices.below(3))
                    .fold(element.range(), |all, it| all.cover(it.range()));
                text += &hole;
                continue;
            }
        }
        if let ElementRef::Token(token) = element {
            text += token.text();
        }
    }
    text
}

/// A pattern, and its holes.
pub fn pattern<G: Patterns>(
    root: NodeRef<'_, G::Kind>,
    choices: &mut Choices,
) -> (String, Vec<String>) {
    let mut holes = Vec::new();
    let text = with_holes::<G>(root, choices, |is_run, choices| {
        let index = if choices.one_in(12) { 0 } else { holes.len() };
        holes.push(format!("{}{index}", if is_run { "$$$R" } else { "$X" }));
        holes.last().cloned()
    });
    (text, holes)
}

/// A template that has nothing to do with `pattern` but its `holes`, or is a small change of it.
pub fn template<G: Patterns>(
    root: NodeRef<'_, G::Kind>,
    pattern: &str,
    holes: &[String],
    choices: &mut Choices,
) -> String {
    let any =
        |choices: &mut Choices| holes.get(choices.below(holes.len())).cloned().unwrap_or_default();
    match choices.below(8) {
        0 => String::new(),
        1 => any(choices),
        2 => {
            let (old, new) = (any(choices), any(choices));
            pattern.replacen(&old, &new, 1)
        }
        3 => pattern.replacen('a', "other", 1),
        4 => format!("{pattern}{}{pattern}", choices.pick(&[", ", "\n", "; ", " + "])),
        _ => with_holes::<G>(root, choices, |is_run, choices| {
            Some(any(choices)).filter(|it| !it.is_empty() && (is_run || !it.starts_with("$$$")))
        }),
    }
}
