//! The specs' examples and real pages, from the folder that `REGREEN_CORPUS` names.

use regreen_format_testkit::{check, peer_meaning, random_settings};
use regreen_testkit::{Choices, corpus, seeded_bytes};

/// Here pulldown-cmark is always a judge, and no plan may be skipped.
#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn every_example_and_document_keeps_its_meaning() {
    let (mut seeds, mut edits) = (0.., 0);
    for (dialect, text) in corpus::markdown() {
        for seed in seeds.by_ref().take(8) {
            let settings = random_settings(&mut Choices(&seeded_bytes(seed)));
            let rewritten = check(dialect, &text, &settings);
            let (new, context) =
                (rewritten.written().text(), format!("{dialect:?} {settings} {text:.200?}"));
            let [before, after] = [&text, &new].map(|it| peer_meaning(dialect, it));
            let difference = before.iter().zip(&after).find(|(old, new)| old != new);
            assert!(before == after, "{difference:?}: {context}");
            assert_eq!(rewritten.omissions().iter().find(|it| it.is_rejection), None, "{context}");
            edits += rewritten.written().edits().len();
        }
    }
    assert!(edits > 50_000, "{edits}");
}
