//! Rust files: finding them, and their editions.

use expect_test::expect;

use crate::Folder;

/// Each has an error from one edition on.
const PROBES: [(&str, &str); 3] =
    [("2018", "fn async() {}"), ("2021", "m!(a#b);"), ("2024", "fn gen() {}")];

/// The edition in which the command reads the file at `path`, beside these manifests.
fn edition(manifests: &[(&str, &str)], path: &str, options: &str) -> &'static str {
    let folder = Folder::with(manifests);
    let refused = PROBES.iter().rev().find(|(_, text)| {
        folder.write(path, text.as_bytes());
        let (status, _, errors) = folder.run(&format!("check {path}{options}"), "");
        assert!(status < 2, "{errors}");
        status == 1
    });
    refused.map_or("2015", |probe| probe.0)
}

#[test]
fn the_nearest_manifest_gives_the_edition() {
    let outer = ("Cargo.toml", "[package]\nedition = \"2018\"\n");
    let inner =
        ("a/Cargo.toml", "\u{feff}# edition = \"2015\"\r\npackage = { edition = '2021' }\r\n");
    assert_eq!(edition(&[], "a.rs", ""), "2024");
    assert_eq!(edition(&[outer, inner], "src/b/c.RS", ""), "2018");
    assert_eq!(edition(&[outer, inner], "a/src/b.rs", ""), "2021");
    assert_eq!(edition(&[outer, inner], "a/b.txt", " --lang rust"), "2021");
    assert_eq!(edition(&[outer], "a.rs", " --edition 2015"), "2015");
    assert_eq!(edition(&[("Cargo.toml", "[package]\nname = \"a\"\n")], "a.rs", ""), "2015");
    assert_eq!(edition(&[("Cargo.toml", "[workspace]\n")], "a.rs", ""), "2024");
}

#[test]
fn a_package_inherits_the_edition_of_its_workspace() {
    let root = (
        "Cargo.toml",
        "[package]\nedition.workspace = true\n[workspace.package]\nedition = \"2018\"\n",
    );
    let between = ("a/Cargo.toml", "[package]\nedition = \"2015\"\n");
    let member = ("a/b/Cargo.toml", "[package]\nedition = { workspace = true }\n");
    assert_eq!(edition(&[root], "src/a.rs", ""), "2018");
    assert_eq!(edition(&[root, between, member], "a/b/src/c.rs", ""), "2018");
    let named = ("a/Cargo.toml", "[package]\nworkspace = \"../b\"\nedition.workspace = true\n");
    let beside = ("b/Cargo.toml", "[workspace]\npackage.edition = \"2021\"\n");
    assert_eq!(edition(&[root, named, beside], "a/c.rs", ""), "2021");
}

#[test]
fn a_faulty_manifest_is_named() {
    for (manifest, why) in [
        ("[package]\nedition = \n", "line 2: "),
        ("[package]\nedition = \"2027\"\n", "the edition \"2027\" is not one of"),
        ("[package]\nedition = 2021\n", "an edition is a string"),
        ("[package]\nedition.workspace = true\n", "it inherits its edition, but no workspace"),
    ] {
        let folder = Folder::with(&[("Cargo.toml", manifest), ("a.rs", ""), ("b.rs", "")]);
        let (status, _, errors) = folder.run("check .", "");
        let times = errors.matches(&format!("Cargo.toml: {why}")).count();
        assert_eq!((status, times), (2, 1), "{errors}");
        assert_eq!(folder.run("parse a.rs --edition 2021", "").0, 0);
        assert_eq!(folder.run("check - --lang rust", "gen fn f() {}").0, 0);
    }
}

#[test]
fn each_command_reads_rust() {
    let folder = Folder::with(&[
        ("a.rs", "fn f() {\n    if a {\n        b();\n    c();\n}\n"),
        ("b.rs", "use a;\n"),
        ("c.rs", "use a::b;\n"),
        ("edits.jsonl", "{\"start\": 5, \"end\": 5, \"text\": \"::*\"}\n"),
    ]);
    folder.check(
        &[
            "check .",
            "parse b.rs",
            "diff b.rs c.rs",
            "replay b.rs edits.jsonl --verify --print text",
        ],
        expect![[r#"
            $ check .
            ! error: this `{` is never closed [unclosed-bracket]
            !  --> ./a.rs:2:10
            !   |
            ! 2 |     if a {
            !   |          ^
            ! 3 |         b();
            !   |             - add `}` here
            !
            ! error: syntax errors in 1 of 3 files
            exit 1
            $ parse b.rs
            SourceFile@0..7
              Use@0..6
                UseKeyword@0..3 "use"
                Whitespace@3..4 " "
                UseTree@4..5
                  Path@4..5
                    PathSegment@4..5
                      NameRef@4..5
                        Identifier@4..5 "a"
                Semicolon@5..6 ";"
              Newline@6..7 "\n"
            exit 0
            $ diff b.rs c.rs
            added 4..4 -> 4..5 Path "a"
            added 4..4 -> 5..7 DoubleColon "::"
            changed 4..5 -> 7..8 Identifier "a" -> Identifier "b"
            exit 0
            $ replay b.rs edits.jsonl --verify --print text
            use a::*;
            exit 0
        "#]],
    );
}
