use expect_test::expect;

use crate::Folder;

const MESSY: &str = "* a\n* *b* un*bend*ing\n";

#[test]
fn folders_are_formatted_in_place_by_their_nearest_options() {
    let folder = Folder::with(&[
        ("regreen.toml", "style = 'standard'\nlambda-sign = 'lambda'\n"),
        (".gitignore", "built/\n"),
        ("a.md", MESSY),
        ("built/b.md", MESSY),
        ("c.json", "[ 1 ]"),
        ("docs/deep/d.QMD", "\u{FEFF}# a {.b #c}\r\n\r\n* d\r\n"),
        ("e.lam", "\\x. x"),
        ("other/regreen.toml", "list-marker = 'plus'"),
        ("other/f.md", MESSY),
    ]);
    folder.check(
        &["fmt --check .", "fmt . a.md", "fmt .", "fmt --check ."],
        expect![[r#"
        $ fmt --check .
        ./a.md
        ./docs/deep/d.QMD
        ./e.lam
        ./other/f.md
        ! error: 4 of 4 files would be reformatted
        exit 1
        $ fmt . a.md
        ! reformatted 4 of 4 files
        exit 0
        $ fmt .
        exit 0
        $ fmt --check .
        exit 0
    "#]],
    );
    let names = ["a.md", "built/b.md", "c.json", "docs/deep/d.QMD", "e.lam", "other/f.md"];
    expect![[r#"
        [
            "- a\n- _b_ un*bend*ing\n",
            "* a\n* *b* un*bend*ing\n",
            "[ 1 ]",
            "\u{feff}# a {#c .b}\r\n\r\n- d\r\n",
            "λx. x",
            "+ a\n+ *b* un*bend*ing\n",
        ]
    "#]]
    .assert_debug_eq(&names.map(|name| folder.read(name)));
}

#[test]
fn a_dry_run_changes_nothing() {
    let folder = Folder::with(&[("a.md", MESSY)]);
    let lines = ["--diff", "--diff --check", "--edits"]
        .map(|it| format!("fmt a.md --set italic=underscore {it}"));
    folder.check(
        &[&lines[0], &lines[1], &lines[2], "fmt a.md"],
        expect![[r#"
        $ fmt a.md --set italic=underscore --diff
        --- a.md
        +++ a.md
        @@ -1,2 +1,2 @@
         * a
        -* *b* un*bend*ing
        +* _b_ un*bend*ing
        exit 0
        $ fmt a.md --set italic=underscore --diff --check
        --- a.md
        +++ a.md
        @@ -1,2 +1,2 @@
         * a
        -* *b* un*bend*ing
        +* _b_ un*bend*ing
        ! error: 1 of 1 file would be reformatted
        exit 1
        $ fmt a.md --set italic=underscore --edits
        [{"start":6,"end":7,"text":"_"},{"start":8,"end":9,"text":"_"}]
        exit 0
        $ fmt a.md
        ! note: no style is set; try --set style=standard, or see `regreen fmt --help`
        !
        exit 0
    "#]],
    );
    assert_eq!(folder.read("a.md"), MESSY);
}

#[test]
fn standard_input_is_printed_and_set_overrides_the_file() {
    let folder = Folder::with(&[("regreen.toml", "list-marker = 'plus'\nitalic = 'underscore'")]);
    let printed = |line| folder.run(line, MESSY);
    assert_eq!(printed("fmt -"), (0, "+ a\n+ _b_ un*bend*ing\n".into(), String::new()));
    assert_eq!(
        printed("fmt - --set italic=preserve --set style=standard").1,
        "- a\n- *b* un*bend*ing\n"
    );
    assert_eq!(printed("fmt - --set style=preserve").1, MESSY);
    assert_eq!(printed("fmt - --check").0, 1);
}

#[test]
fn an_explanation_has_the_lines_of_the_file_as_it_is_afterwards() {
    let folder = Folder::with(&[("a.md", "one\ntwo\n*six* un*bend*ing\n\n|a|\n|-|\n|b|c|\n")]);
    let line = "fmt a.md --set style=standard --set wrap=none --explain";
    folder.check(
        &[&format!("{line} --check"), line, line],
        expect![[r#"
        $ fmt a.md --set style=standard --set wrap=none --explain --check
        a.md
        ! a.md: 4 edits (inline-delimiters 2, wrap 2)
        ! a.md:3:9: left alone by inline-delimiters: an underscore inside a word is text
        ! a.md:5:1: left alone by tables: a row has more cells than the header
        ! error: 1 of 1 file would be reformatted
        exit 1
        $ fmt a.md --set style=standard --set wrap=none --explain
        ! a.md: 4 edits (inline-delimiters 2, wrap 2)
        ! a.md:1:17: left alone by inline-delimiters: an underscore inside a word is text
        ! a.md:3:1: left alone by tables: a row has more cells than the header
        ! reformatted 1 of 1 file
        exit 0
        $ fmt a.md --set style=standard --set wrap=none --explain
        ! a.md: no edits
        ! a.md:1:17: left alone by inline-delimiters: an underscore inside a word is text
        ! a.md:3:1: left alone by tables: a row has more cells than the header
        exit 0
    "#]],
    );
}

#[test]
fn a_plan_that_fails_is_reported_and_the_others_are_made() {
    let folder = Folder::with(&[("a.md", "* a\n\n[*b*]\n\n[_b_]: u\n")]);
    folder.check(
        &["fmt a.md --set style=standard"],
        expect![[r#"
        $ fmt a.md --set style=standard
        ! warning: a.md:3:1: inline-delimiters is skipped in this file: the meaning would change
        ! reformatted 1 of 1 file
        exit 0
    "#]],
    );
    assert_eq!(folder.read("a.md"), "- a\n\n[*b*]\n\n[_b_]: u\n");
}

#[test]
fn bad_options_stop_the_command_before_any_change() {
    let folder =
        Folder::with(&[("a.md", MESSY), ("z/b.md", MESSY), ("z/regreen.toml", "\ntable = 'wide'")]);
    folder.check(
        &["fmt a.md --set tabel=align", "fmt a.md --set wrap=-1", "fmt a.md --set wrap"],
        expect![[r#"
            $ fmt a.md --set tabel=align
            ! error: invalid value 'tabel=align' for '--set <KEY=VALUE>': unknown key `tabel`; the keys are style, italic, strong, list-marker, ordered-list, thematic-break, link-destination, heading-attributes, table, math, front-matter, heading, code-fence, blank-lines, trailing-spaces, final-newline, wrap, lambda-sign
            !
            ! For more information, try '--help'.
            exit 2
            $ fmt a.md --set wrap=-1
            ! error: invalid value 'wrap=-1' for '--set <KEY=VALUE>': unknown value `-1` for `wrap`; the values are preserve, none, sentence, or a width of at least 1
            !
            ! For more information, try '--help'.
            exit 2
            $ fmt a.md --set wrap
            ! error: invalid value 'wrap' for '--set <KEY=VALUE>': write KEY=VALUE, as in wrap=80
            !
            ! For more information, try '--help'.
            exit 2
        "#]],
    );
    let (status, _, err) = folder.run("fmt . --set style=standard", "");
    assert!(status == 2 && err.contains("regreen.toml, line 2: unknown value `wide`"), "{err}");
    assert_eq!(folder.read("a.md"), MESSY);
}

#[test]
fn a_file_that_cannot_be_formatted_does_not_stop_the_rest() {
    let folder = Folder::with(&[("main.rs", "/*\n* a\n*/"), ("z.md", MESSY)]);
    folder.write("latin.md", b"* caf\xE9");
    folder.check(&["fmt main.rs latin.md z.md --set list-marker=dash"], expect![[r#"
        $ fmt main.rs latin.md z.md --set list-marker=dash
        ! error: only Markdown and lambda can be formatted; if main.rs is one of them, give --lang commonmark, gfm, quarto or lambda
        ! error: cannot read latin.md: line 1 is not valid UTF-8; name the file's code page, as in --encoding windows-1252
        ! reformatted 1 of 3 files
        ! error: could not format 2 of 3 files
        exit 2
    "#]]);
    assert_eq!(folder.read("main.rs"), "/*\n* a\n*/");
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_if_it_is_named() {
    let folder = Folder::with(&[("outside.md", "* a\n"), ("docs/b.md", "b\n")]);
    let link = folder.0.path().join("docs/link.md");
    std::os::unix::fs::symlink("../outside.md", &link).unwrap();
    folder.run("fmt docs --set style=standard", "");
    assert_eq!(folder.read("outside.md"), "* a\n");
    folder.run("fmt docs/link.md --set style=standard", "");
    assert_eq!(folder.read("outside.md"), "- a\n");
    assert!(std::fs::symlink_metadata(link).unwrap().is_symlink());
}

#[test]
fn mdx_is_formatted_when_it_is_named_or_asked_for() {
    let folder = Folder::with(&[
        ("regreen.toml", "list-marker = 'dash'"),
        ("a.md", "- a\n"),
        ("b.mdx", "* b\n"),
    ]);
    folder.check(
        &["fmt . --check", "fmt . --check --mdx", "check b.mdx", "fmt b.mdx"],
        expect![[r#"
            $ fmt . --check
            ! note: left out 1 .mdx file; --mdx takes those too
            !
            exit 0
            $ fmt . --check --mdx
            ./b.mdx
            ! error: 1 of 2 files would be reformatted
            exit 1
            $ check b.mdx
            ! error: cannot tell the language of b.mdx; give --lang lambda, json, jsonc, commonmark, gfm, quarto, python or rust
            ! error: could not check 1 of 1 file
            exit 2
            $ fmt b.mdx
            ! reformatted 1 of 1 file
            exit 0
        "#]],
    );
    assert_eq!(folder.read("b.mdx"), "- b\n");
}
