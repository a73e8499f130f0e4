//! The laws that hold for any pattern and any text, broken ones too.

use regreen::{Document, Patterns, Snapshot, SyntaxKind};
use regreen_pattern::{Condition, Matches, Pattern, Template};
use regreen_testkit::{Choices, Sample, apply, random_batch};

use crate::made_up;

/// How many patterns are tried in each text.
const PATTERNS: usize = 4;

/// A pattern replaced by itself gives no edits. Any other template keeps each comment and adds no error.
pub fn check_replacing<G: Patterns + Sample>(grammar: G, choices: &mut Choices) {
    let mut doc = Document::new(grammar.searchable(), &grammar.valid_text(choices)).unwrap();
    if choices.one_in(4) {
        doc.edit_all(random_batch(grammar, &doc.text(), choices)).unwrap();
    }
    let text = doc.text();
    for _ in 0..PATTERNS {
        let (source, holes) = made_up::pattern::<G>(doc.view(), choices);
        let Ok(pattern) = Pattern::new(grammar, &source) else { continue };
        let matches = pattern.find(&doc);
        assert!(matches.is_empty() || pattern.may_match(text.as_bytes()), "{source:?} in {text:?}");
        // A text's own `$_` can end up in the pattern, and no template can have that.
        if let Ok(same) = Template::new(&pattern, &source) {
            let same = same.replace(&doc);
            assert!(
                same.written.edits().is_empty() && same.left.is_empty(),
                "{source:?} in {text:?}: {same:?}"
            );
        }

        let other = made_up::template::<G>(doc.view(), &source, &holes, choices);
        let Ok(template) = Template::new(&pattern, &other) else { continue };
        let replaced = template.replace_where(&doc, |it| made_up::is_shallow(it, &matches));
        let (new, case) = (replaced.written.text(), format!("{source:?} to {other:?} in {text:?}"));
        assert_eq!(apply(&text, replaced.written.edits()), new, "{case}");
        assert!(
            replaced.left.iter().all(|it| !it.reason.starts_with("the edits")),
            "{case}: {replaced:?}"
        );
        assert!(replaced.replaced + replaced.left.len() <= matches.len(), "{case}");
        assert!(replaced.replaced > 0 || new == text, "{case}");

        let fresh = Document::new(grammar, &new).unwrap();
        assert!(
            fresh.diagnostics().is_empty() || !doc.diagnostics().is_empty(),
            "{case} gives {new:?}"
        );
        let mut kept = comments(&fresh);
        for comment in comments(&doc) {
            let at = kept.iter().position(|it| *it == comment);
            kept.swap_remove(
                at.unwrap_or_else(|| panic!("{case} gives {new:?}, without {comment:?}")),
            );
        }
    }
}

/// After any edits, the matches that followed them are those of a fresh search.
pub fn check_following<G: Patterns + Sample>(grammar: G, choices: &mut Choices) {
    let mut doc = Document::new(grammar, &grammar.valid_text(choices)).unwrap();
    let mut followed = Vec::new();
    for _ in 0..PATTERNS {
        let [(source, _), (other, _)] =
            [(); 2].map(|()| made_up::pattern::<G>(doc.view(), choices));
        let condition = choices.pick::<fn(_) -> _>(&[
            Condition::Inside,
            Condition::NotInside,
            Condition::Has,
            Condition::Not,
        ]);
        let conditions = Vec::from_iter(choices.one_in(3).then(|| condition(other)));
        let pattern = Pattern::with_conditions(grammar, &source, &conditions);
        followed.extend(pattern.map(|it| (Matches::new(&it), it)));
    }
    for _ in 0..6 {
        let (text, fresh) = (doc.text(), Document::new(grammar.searchable(), &doc.text()).unwrap());
        for (matches, pattern) in &mut followed {
            matches.update(&doc);
            assert_eq!(matches.all(), pattern.find(&fresh), "{pattern:?} in {text:?}");
        }
        doc.edit_all(random_batch(grammar, &text, choices)).unwrap();
    }
}

fn comments<G: Patterns>(doc: &Snapshot<G>) -> Vec<&str> {
    let comments = doc.view().tokens().filter(|it| it.kind().is_comment(it.text()));
    comments.map(|it| it.text().trim_end()).collect()
}
