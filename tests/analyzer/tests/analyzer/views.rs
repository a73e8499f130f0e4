//! The typed views on real crates.

use regreen_astgen::Views;
use regreen_rust::ast;

use crate::{crates::FILES, expect_none, rust};

#[test]
#[ignore = "needs the crates of Cargo.lock"]
fn real_files_follow_the_grammar_file_and_survive_lost_parts() {
    let views = Views::new(include_str!("../../../../grammar/rust/src/ast/rust.ungram")).unwrap();
    let (mut random, mut failures) = (fastrand::Rng::with_seed(1), Vec::new());
    let (mut files, mut parts) = (0, 0);
    // All the files are over 100 MB, much of it generated and alike.
    for file in FILES.iter().filter(|it| it.text.len() < 100_000).step_by(5) {
        let doc = rust(&file.text, file.edition);
        if !doc.diagnostics().is_empty() {
            continue;
        }
        let nodes = doc.root().walk().filter_map(|(_, it)| it.into_node());
        let chosen = nodes.filter(|it| random.u16(..500) == 0 && it.elements().count() < 40);
        let mut trials = chosen.flat_map(|node| [(node.clone(), " "), (node, "\\")]);
        let result = views.check_tree(&doc.root(), ast::parts).and_then(|()| {
            trials.try_for_each(|(node, filler)| {
                views.check_broken(&doc, &node, filler, ast::parts).map(|count| parts += count)
            })
        });
        failures.extend(result.err().map(|error| format!("{}: {error}", file.name)));
        files += 1;
    }
    println!("{files} files; {parts} parts stayed in their accessors");
    expect_none(failures);
    assert!(files > 1000 && parts > 5000);
}
