//! Names, files and documents of each language.

use std::{fs, path::Path};

use regreen::{ColumnUnit, Document, EditError, TextEdit, TextRange, oracle};
use regreen_languages::{
    AnyChange, AnyDocument, AnyGrammar, AnySnapshot,
    Language::{self, *},
    dispatch,
};

#[test]
fn each_language_is_found_by_its_name_and_its_grammar() {
    for &language in Language::ALL {
        assert_eq!(language.to_string().parse(), Ok(language));
        assert_eq!(language.grammar().language(), language);
    }
    let old_rust = regreen_rust::Rust::new(regreen_rust::Edition::E2015);
    assert_eq!(AnyGrammar::from(old_rust).language(), Rust);
    assert!(
        Json.shares_grammar_with(Jsonc)
            && Gfm.shares_grammar_with(Quarto)
            && !Json.shares_grammar_with(Python)
    );
}

#[test]
fn an_unknown_name_gets_the_list() {
    assert_eq!(
        "JSON".parse::<Language>().unwrap_err().to_string(),
        r#"unknown language "JSON"; use lambda, json, jsonc, commonmark, gfm, quarto, python or rust"#
    );
}

#[test]
fn a_path_tells_its_language() {
    let cases = [
        (Some(Lambda), "a.lam"),
        (Some(Json), "a.json A.JSON package.json /a/settings.json /.vscode/a/b.json"),
        (Some(Jsonc), "a.jsonc a.code-workspace TSConfig.base.json .babelrc /.vscode/a.json"),
        (Some(Gfm), "a.md a.b.Markdown .md /.vscode/a.md tsconfig.md"),
        (Some(Quarto), "a.qmd"),
        (Some(Python), "a.py a.pyi a.pyw"),
        (Some(Rust), "a.md/b.rs"),
        (None, "md a. a.mdx a.jsonl a.md.bak a.md/b .. / -"),
    ];
    for (language, paths) in cases {
        for path in paths.split(' ') {
            assert_eq!(Language::of_path(path.as_ref()), language, "{path}");
        }
    }
}

#[test]
fn mdx_extends_gfm() {
    let found = ["a.mdx", "a.MDX", "a.md", "mdx"].map(|it| Language::extended_by(it.as_ref()));
    assert_eq!(found, [Some(Gfm), Some(Gfm), None, None]);
}

#[test]
fn a_script_tells_its_language() {
    let far = format!("#!{}python", " ".repeat(256));
    let cases: [(_, &[&str]); 3] = [
        (Some(Python), &["#!/bin/python", "\u{FEFF}#! /usr/bin/env A=1 pypy3.11 -u\r\n"]),
        (Some(Python), &["#!/usr/bin/env -S uv run --script"]),
        (None, &["", "#!", "#!uv", "#!uv tool", "#!pythonic", "#!sh python", "#!\rpython", &far]),
    ];
    for (language, scripts) in cases {
        for script in scripts {
            assert_eq!(Language::of_script(script.as_bytes()), language, "{script:?}");
        }
    }
}

#[test]
fn only_a_file_without_an_extension_is_opened() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scripts");
    fs::create_dir_all(&folder).unwrap();
    for name in ["a", "a.txt", "a.md"] {
        fs::write(folder.join(name), b"#!/bin/python\n\xFF").unwrap();
    }
    let found = ["a", "a.txt", "a.md", "absent", ""].map(|it| Language::of_file(&folder.join(it)));
    assert_eq!(found, [Some(Python), None, Some(Gfm), None, None]);
}

#[test]
fn a_document_of_each_language_follows_its_edits() -> Result<(), EditError> {
    for &language in Language::ALL {
        let mut doc = AnyDocument::new(language.grammar(), "[1]")?;
        let first = doc.snapshot();
        doc.edit(TextEdit::insert(2.into(), ",\n\"é"))?;
        doc.edit_all([TextEdit::insert(0.into(), "{"), TextEdit::insert(7.into(), "\"")])?;
        assert_eq!(doc.text(), "{[1,\n\"é\"]");
        assert!(doc.edit(TextEdit::insert(7.into(), "a")).is_err());

        assert_eq!((doc.language(), doc.text_len()), (language, 10.into()));
        assert_eq!(doc.slice(TextRange::new(6.into(), 8.into())).unwrap(), "é");
        assert_eq!(doc.lines().units_before(8.into(), ColumnUnit::Utf16), Some(7));
        dispatch!(&doc, AnyDocument(it) => oracle::check(it)).unwrap();
        dispatch!(doc.snapshot(), AnySnapshot(it) => {
            assert_eq!(doc.diagnostics(), it.diagnostics());
            assert_eq!(doc.diagnostics_up_to(1), it.diagnostics_up_to(1));
            assert_eq!(format!("{doc:?}"), format!("{it:?}"));
        });

        let mut resumed = AnyDocument::from(first.clone());
        let change = resumed.set_text("[12]")?;
        assert_eq!([first.text(), resumed.text()], ["[1]", "[12]"]);
        assert!(change.ranges().iter().any(|it| it.contains(2.into())), "{change:?}");
        assert!(change.reparsed_ranges().iter().any(|it| it.contains(2.into())));
        assert_eq!(change.map_offset(2.into()), Some(3.into()));
        let all = change.map_range(regreen::TextRange::up_to(3.into()));
        assert_eq!(format!("{all:?}"), "Some(0..4)");
        assert!(dispatch!(change, AnyChange(it) => it.relexed_bytes()) > 0);
    }
    Ok(())
}

#[test]
fn a_typed_document_goes_in_and_comes_out() -> Result<(), EditError> {
    let mut doc = AnyDocument::from(Document::new(regreen_json::Json::with_comments(), "1")?);
    dispatch!(&mut doc, AnyDocument(it) => drop(it.set_text("2 // b")?));
    assert_eq!(doc.language(), Jsonc);
    assert!(matches!(doc, AnyDocument::Json(it) if it.text() == "2 // b"));
    Ok(())
}

#[test]
fn labels_name_languages() {
    let cases = [
        ("Rust,ignore", Some(Rust)),
        ("{python echo=false}", Some(Python)),
        ("{.py}", Some(Python)),
        ("python3", Some(Python)),
        ("markdown", Some(Gfm)),
        ("json:a.json", Some(Json)),
        ("pythonic", None),
        ("", None),
    ];
    cases.into_iter().for_each(|(label, language)| assert_eq!(Language::of_label(label), language));
}

/// The highlights of Markdown but for its own punctuation and the fence's label.
fn embedded(text: &str) -> Vec<String> {
    let doc = Document::new(regreen_markdown::Markdown::quarto(), text).unwrap();
    let all = regreen_languages::highlighter().update(&doc).all().into_iter();
    let code = all.filter(|it| !["operator", "type"].contains(&it.style.name()));
    code.map(|it| format!("{}:{}", &text[it.range], it.style.name())).collect()
}

#[test]
fn fenced_code_is_highlighted_by_its_own_grammar() {
    let quoted = "> 1. ```py\r\n>    f('''a\r\n>    b''')\r\n>    ```\r\n";
    assert_eq!(embedded(quoted), ["f:function", "'''a\r\n:string", "b''':string"]);
    assert_eq!(
        embedded("- ```{python}\n  if a:\n\tf()"),
        ["if:keyword", "a:variable", "f:function"]
    );
    assert_eq!(embedded("```rs\nlet a = b();\n```"), ["let:keyword", "a:variable", "b:function"]);
    assert_eq!(embedded("```json\n\"a\": 1\n```"), ["\"a\":property", "1:number"]);
    assert_eq!(embedded("````md\n```lam\n1\n```\n````"), ["1:number"]);
    assert!(embedded("```sh\nif a\n```\n\n    if a").is_empty());
    assert!(embedded(&("```md\n".repeat(20_000) + "# a")).is_empty());
}
