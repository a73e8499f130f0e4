//! Which grammar a document gets, and its lines as the editor sees them.

use serde_json::{Value, json};

use super::{buffer, pull, pulling};
use crate::Folder;

#[test]
fn the_language_comes_from_the_editor_the_name_or_the_first_line() {
    let folder = Folder::with(&[]);
    let mut client = folder.serve("lsp", pulling());
    let cases = [
        ("a.json", "json", "// c\n1", 1),
        ("a.json", "jsonc", "// c\n1", 0),
        ("tsconfig.json", "json", "// c\n1", 0),
        ("a.jsonl", "json", "1\n2", 0),
        ("a.qmd", "markdown", "::: a\n", 1),
        ("a.md", "markdown", "::: a\n", 0),
        ("a.md", "python", "def", 1),
        ("a.lam", "", "(", 1),
        ("tool", "plaintext", "#!/usr/bin/env python3\n)", 1),
        ("a.txt", "plaintext", ")", 0),
    ];
    for (name, language, text, errors) in cases {
        client.open(&folder.uri(name), language, text);
        assert_eq!(
            pull(&mut client, &folder.uri(name)).len().min(1),
            errors,
            "{name} as {language}"
        );
    }
    let mut forced = folder.serve("lsp --lang json", pulling());
    forced.open("untitled:1", "python", "None");
    assert_eq!(pull(&mut forced, "untitled:1").len(), 1);
}

#[test]
fn the_edition_follows_the_manifest() {
    let folder = Folder::with(&[("Cargo.toml", "[package]\nedition = '2021'")]);
    let (mut client, uri) = (folder.serve("lsp", pulling()), &folder.uri("src/new.rs"));
    client.open(uri, "rust", "fn gen() {}");
    assert!(pull(&mut client, uri).is_empty());
    folder.write("Cargo.toml", b"[package]\nedition = '2024'");
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    assert_eq!(pull(&mut client, uri).len(), 1);
}

#[test]
fn a_line_that_ends_one_folding_and_starts_another_stays_visible() {
    let mut client = Folder::with(&[]).serve("lsp", json!({}));
    client.open(
        "untitled:1",
        "rust",
        "use a;\nuse b;\nfn f() {\n    if a {\n        b\n    } else {\n        c\n    }\n}",
    );
    let folding = |start, end| json!({"startLine": start, "endLine": end});
    let imports = json!({"startLine": 0, "endLine": 1, "kind": "imports"});
    let expected = json!([imports, folding(2, 8), folding(3, 4), folding(5, 7)]);
    assert_eq!(client.ask("foldingRange", "untitled:1", json!({})), expected);
}

#[test]
fn tokens_are_cut_at_line_ends_and_nowhere_else() {
    let mut client = Folder::with(&[]).serve("lsp", json!({}));
    let (line, count) = ("😀 tea", 20_000);
    let buffer = buffer(&format!("'''{}'''", format!("{line}\r\n\r{line}\n").repeat(count / 2)));
    client.open("untitled:1", "python", &buffer.text);
    let tokens = buffer.tokens(&client.ask("semanticTokens/full", "untitled:1", json!({}))["data"]);
    assert!(tokens[1..count].iter().all(|(range, ..)| buffer.text[range.clone()] == *line));
    assert_eq!(tokens.len(), count + 1);
}

#[test]
fn a_range_in_one_long_line_gets_only_its_tokens() {
    let mut client = Folder::with(&[]).serve("lsp", json!({}));
    let buffer = buffer(&format!("[{}1]", "\"é\",".repeat(50_000)));
    client.open("untitled:1", "json", &buffer.text);
    let answer: Value = client.ask(
        "semanticTokens/range",
        "untitled:1",
        json!({"range": buffer.range(100_002..100_007)}),
    );
    assert_eq!(
        Vec::from_iter(buffer.tokens(&answer["data"]).into_iter().map(|it| it.0)),
        [100_001..100_005, 100_006..100_010]
    );
}
