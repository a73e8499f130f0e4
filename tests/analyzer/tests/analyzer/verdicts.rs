//! What we accept and refuse, beside the parser of `rustc`.

use std::{
    io::Write,
    path::Path,
    process::{Command, Stdio},
};

use regreen::SyntaxKind;
use regreen_rust::{Edition, Kind, Rust};
use regreen_testkit::{
    Choices, Sample,
    rust::{EDITIONS, edges, items},
    seeded_bytes,
};

use crate::{crates::FILES, expect_none, rust, trees::their_tree};

/// The first error that the parser of `rustc` finds.
pub fn rustc_error(text: &str, edition: Edition) -> Option<String> {
    let mut child = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"))
        .args(["-Zparse-crate-root-only", "--edition", &format!("{edition:?}")[1..], "-"])
        // A stable compiler takes a `-Z` option only with this.
        .env("RUSTC_BOOTSTRAP", "1")
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    let error = messages.lines().find(|line| line.starts_with("error")).map(str::to_owned);
    assert_eq!(error.is_none(), output.status.success(), "{messages}");
    error
}

/// Deletes, replaces or inserts one token.
fn mutate(text: &str, choices: &mut Choices) -> String {
    let tokens = rust(text, Edition::E2024).root().tokens();
    let tokens: Vec<_> = tokens.filter(|it| !it.kind().is_trivia()).collect();
    let range = tokens[choices.below(tokens.len())].range();
    let other = match choices.below(3) {
        0 => "",
        1 => tokens[choices.below(tokens.len())].text(),
        _ => choices.pick(Rust::FRAGMENTS),
    };
    // At a line's start this opens a merge conflict, which the peers let pass in a macro.
    let other = if other == "\n<<<<<<< " { other.trim_start() } else { other };
    let end = if other.is_empty() || choices.one_in(2) { range.end() } else { range.start() };
    format!("{} {other} {}", &text[..range.start().into()], &text[end.into()..])
}

/// Starting `rustc` takes long, so it judges only where rust-analyzer differs from us, and one in
/// `stride` of the rest. Where the two peers agree, so must we. Where `rustc` alone differs, that is printed.
fn check_mutants(texts: impl Iterator<Item = (String, Edition)>, stride: u64) {
    let (mut count, mut valid, mut judged, mut failures) = (0, 0, 0, Vec::new());
    for (seed, (text, edition)) in (0..).zip(texts) {
        let text = mutate(&text, &mut Choices(&seeded_bytes(seed)));
        let ours = rust(&text, edition).diagnostics().first().map(|it| it.to_string());
        (count, valid) = (count + 1, valid + usize::from(ours.is_none()));
        let is_disputed =
            their_tree(text.trim_start_matches('\u{feff}'), edition).is_some() != ours.is_none();
        if is_disputed || seed % stride == 0 {
            judged += 1;
            let theirs = rustc_error(&text, edition);
            if ours.is_none() != theirs.is_none() {
                let difference = format!("{text:?} {edition:?}: {}", ours.or(theirs).unwrap());
                if is_disputed { failures.push(difference) } else { println!("{difference}") }
            }
        }
    }
    println!("{valid} of {count} are valid, and rustc judged {judged}");
    assert!(valid * 20 > count);
    expect_none(failures);
}

#[test]
#[ignore = "needs the peers"]
fn generated_items_with_a_changed_token_get_the_peers_verdict() {
    let item = |seed: u64| {
        (items(&mut Choices(&seeded_bytes(seed + 77_777)), 0), EDITIONS[seed as usize % 4])
    };
    check_mutants((0..50_000).map(item), 100);
}

#[test]
#[ignore = "needs the crates of Cargo.lock"]
fn real_items_with_a_changed_token_get_the_peers_verdict() {
    let items = FILES.iter().filter(|file| file.text.len() < 50_000).flat_map(|file| {
        let document = rust(&file.text, file.edition);
        let is_short = |kind, len| kind != Kind::Attr && len < 600;
        let items = document
            .root()
            .children()
            .filter(|it| is_short(it.kind(), u32::from(it.range().len())));
        let texts: Vec<_> = items.map(|it| (it.text(), file.edition)).collect();
        texts.into_iter().rev().take(if document.diagnostics().is_empty() { 8 } else { 0 })
    });
    check_mutants(items, 100);
}

#[test]
#[ignore = "needs the peers"]
fn generated_items_are_valid() {
    let failures = (0..300).filter_map(|seed| {
        let (text, edition) =
            (items(&mut Choices(&seeded_bytes(seed)), 20), EDITIONS[seed as usize % 4]);
        let ours = rust(&text, edition).diagnostics().first().map(|it| it.to_string());
        rustc_error(&text, edition).or(ours).map(|error| format!("{text:?} {edition:?}: {error}"))
    });
    expect_none(failures.collect());
}

#[test]
#[ignore = "needs the peers"]
fn the_edge_cases_have_the_verdicts_of_rustc() {
    let cases = edges::all()
        .flat_map(|(text, valid)| EDITIONS.map(|it| (text.clone(), it, valid.contains(&it))));
    let failures = cases.filter_map(|(text, edition, is_valid)| {
        let error = rustc_error(&text, edition);
        (error.is_none() != is_valid).then(|| format!("{text:?} {edition:?}: {error:?}"))
    });
    expect_none(failures.collect());
}
