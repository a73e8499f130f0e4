//! Beside the Pandoc that `REGREEN_PANDOC` names.

use std::{
    env,
    io::Write,
    process::{Command, Stdio},
};

use expect_test::expect;
use regreen_pandoc::{Pandoc, ast::Inline, print, read, write};
use regreen_pandoc_testkit::{document, meaning, mutate};
use regreen_testkit::{Choices, corpus, seeded_bytes};

use crate::{GFM, parse, reports};

/// Reads a JSON array of texts, and prints the AST of each on a line. Pandoc's command line adds a
/// blank line to a text, which an unclosed block takes in; this only ends the last line.
const SCRIPT: &str = r#"
for _, text in ipairs(pandoc.json.decode(io.read("a"))) do
  text = text:gsub("([^\n])$", "%1\n")
  print(pandoc.write(pandoc.read(text, "gfm-gfm_auto_identifiers-emoji"), "json"))
end"#;

/// What a Lua script prints, given `texts` as a JSON array on its standard input.
pub fn lua(script: &str, texts: &[&str]) -> String {
    let mut command =
        Command::new(env::var_os("REGREEN_PANDOC").expect("REGREEN_PANDOC names Pandoc"));
    command.args(["lua", "-e", script]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let input = serde_json::to_string(texts).unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

fn pandoc(texts: &[&str]) -> Vec<Pandoc> {
    let output = lua(SCRIPT, texts);
    let asts: Vec<_> = output.lines().map(|line| Pandoc::from_json(line).unwrap()).collect();
    assert_eq!(asts.len(), texts.len());
    asts
}

/// The texts that Pandoc does not read as the AST beside them.
fn misread(results: &[(String, Pandoc)]) -> Vec<&str> {
    let texts: Vec<_> = results.iter().map(|(text, _)| text.as_str()).collect();
    let is_misread = |(read, (text, asked)): &(Pandoc, &(String, Pandoc))| {
        let [read, asked] = [read, asked].map(|ast| {
            let mut ast = ast.clone();
            ast.normalize(GFM);
            ast.to_json()
        });
        // Against the spec, Pandoc counts the blank lines after a task as part of it.
        let has_tasks = text.contains(" [ ] ") || text.contains(" [x] ");
        let loosened = |json: &str| json.replace(r#"{"t":"Plain""#, r#"{"t":"Para""#);
        read != asked && !(has_tasks && loosened(&read) == loosened(&asked))
    };
    pandoc(&texts).into_iter().zip(results).filter(is_misread).map(|it| it.1.0.as_str()).collect()
}

/// Pandoc drops a note inside a note.
fn has_nested_notes(mut ast: Pandoc) -> bool {
    let mut found = false;
    ast.visit_inlines(|inlines| {
        found |= inlines.iter().any(
            |it| matches!(it, Inline::Note(blocks) if format!("{blocks:?}").contains("Note(")),
        );
    });
    found
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC, and the corpus in REGREEN_CORPUS"]
fn the_ast_is_pandocs() {
    let documents = corpus::documents().into_iter().map(|(_, text)| text);
    let texts: Vec<_> = corpus::all_examples().into_iter().chain(documents).collect();
    let texts: Vec<_> = texts.iter().map(String::as_str).collect();
    let theirs = pandoc(&texts);
    let differs = |&index: &usize| read(&parse(GFM, texts[index])).unwrap() != theirs[index];
    // Pandoc departs from GFM in these: an address with an escape, a row without a pipe, and a bare
    // link with a spare parenthesis.
    expect!["[605, 656, 668]"]
        .assert_eq(&format!("{:?}", (0..texts.len()).filter(differs).collect::<Vec<_>>()));
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn pandoc_reads_the_reported_cases_as_intended() {
    assert_eq!(misread(&reports::results()), [""; 0]);
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn pandoc_reads_random_changes_as_intended() {
    let mut results = Vec::new();
    for seed in 0..env::var("REGREEN_CASES").map_or(1000, |cases| cases.parse().unwrap()) {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        let text = document(GFM, choices).replace('\r', "");
        let mut ast = meaning(GFM, &text);
        results.push((text.clone(), ast.clone()));
        mutate(&mut ast, GFM, choices);
        if let Some(full) = print(GFM, &ast).ok().filter(|_| !has_nested_notes(ast.clone())) {
            results.push((write(&parse(GFM, &text), &ast).unwrap().0.text(), ast.clone()));
            results.push((full, ast));
        }
    }
    let mut misread = misread(&results);
    misread.sort_by_key(|text| text.len());
    assert!(
        misread.is_empty(),
        "{} of {}: {:#?}",
        misread.len(),
        results.len(),
        &misread[..misread.len().min(12)]
    );
}
