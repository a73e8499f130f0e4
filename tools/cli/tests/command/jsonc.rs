//! Which files may have comments, and what the others are told.

use expect_test::expect;

use crate::Folder;

#[test]
fn files_whose_tools_accept_comments_are_jsonc() {
    let lenient = [
        "Code/User/settings.json",
        "Code/User/snippets/rust.json",
        "Code/User/profiles/-1f/tasks.json",
        "Code/User/profiles/-1f/snippets/go.json",
        "data/Machine/settings.json",
        ".github/hooks/a.json",
        "keybindings.json",
        "a.code-snippets",
        "TSConfig-build.json",
        "jsconfig-a.json",
        "bun.lock",
        "babel.config.json",
        ".hintrc",
        "night-color-theme.json",
        "go-language-configuration.json",
    ];
    let strict = ["settings.json", "data/tasks.json", "Code/User/other.json", "tsconfigs.json"];
    for (names, status) in [(&lenient[..], 0), (&strict[..], 1)] {
        for name in names {
            let folder = Folder::with(&[(name, "{\n  // mine\n  \"zoom\": 1,\n}\n")]);
            let (found, out, _) = folder.run(&format!("json set {name} /zoom 2"), "");
            assert_eq!(
                (found, folder.run(&format!("check {name}"), "").0),
                (status, status),
                "{name}"
            );
            assert_eq!(out == "{\n  // mine\n  \"zoom\": 2,\n}\n", status == 0, "{name}");
        }
    }
}

#[test]
fn a_file_of_comments_is_valid_and_a_set_fills_it() {
    let folder =
        Folder::with(&[("a.jsonc", "// Put your settings here.\n"), ("tsconfig.json", "")]);
    folder.check(
        &["check .", "json set a.jsonc /theme \"dark\"", "json remove tsconfig.json /a"],
        expect![[r#"
            $ check .
            exit 0
            $ json set a.jsonc /theme "dark"
            // Put your settings here.
            {
              "theme": "dark"
            }
            exit 0
            $ json remove tsconfig.json /a
            ! error: tsconfig.json:1:1: `/a`: this document has no value
            exit 1
        "#]],
    );
}

#[test]
fn a_file_of_another_dialect_is_told_so() {
    let lines = "{\"a\": 1}\n{\"a\": 2}\n";
    let folder =
        Folder::with(&[("a.json", "1 // a\n// b\n"), ("b.json", lines), ("b.jsonl", lines)]);
    folder.check(
        &["check a.json b.json", "json set a.json /a 1", "json set b.jsonl /a 1", "check b.jsonl"],
        expect![[r#"
            $ check a.json b.json
            ! error: JSON has no comments; only JSONC files do
            !  --> a.json:1:3
            !   |
            ! 1 | 1 // a
            !   |   ^^^^
            !
            ! error: JSON has no comments; only JSONC files do
            !  --> a.json:2:1
            !   |
            ! 2 | // b
            !   | ^^^^
            !
            ! note: if a.json is JSONC, give --lang jsonc
            !
            ! error: a second value starts on this line, as in JSON Lines; JSON has only one
            !  --> b.json:2:1
            !   |
            ! 2 | {"a": 2}
            !   | ^^^^^^^^
            !
            ! error: syntax errors in 2 of 2 files
            exit 1
            $ json set a.json /a 1
            ! error: a.json:1:3: fix this syntax error first: JSON has no comments; only JSONC files do; if this is one, give --lang jsonc
            exit 1
            $ json set b.jsonl /a 1
            ! error: b.jsonl:2:1: fix this syntax error first: a second value starts on this line, as in JSON Lines; JSON has only one
            exit 1
            $ check b.jsonl
            ! error: b.jsonl is JSON Lines, with a value on each line; regreen reads only JSON of one value
            ! error: could not check 1 of 1 file
            exit 2
        "#]],
    );
}
