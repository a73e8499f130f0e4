use expect_test::expect;

use crate::Folder;

fn mixed() -> Folder {
    Folder::with(&[
        (".gitignore", "built/\n"),
        ("built/a.py", "f(0)\n"),
        ("b.py", "\u{FEFF}é = f(f(1))  # f(2)\r\ndef g():\r    return f(\n  -x)"),
        ("c.json", "[1]"),
        ("d.md", "f(3)\n"),
        ("e.rs", "fn g() { vec![f(4)]; }\n"),
        ("script", "#!/usr/bin/env python3\nf(5)\n"),
    ])
}

#[test]
fn matches_come_in_order_with_their_lines() {
    mixed().check(
        &[
            "find f($X) .",
            "find f($X) . --lang rust",
            "find f($X) script ./script",
            "find h($X) b.py",
        ],
        expect![[r#"
            $ find f($X) .
            ./b.py:1:5: é = f(f(1))  # f(2)
            ./b.py:1:7: é = f(f(1))  # f(2)
            ./b.py:3:12:     return f(
            ./e.rs:1:15: fn g() { vec![f(4)]; }
            ./script:2:1: f(5)
            ! found 5 matches in 3 of 3 files
            exit 0
            $ find f($X) . --lang rust
            ./e.rs:1:15: fn g() { vec![f(4)]; }
            ! found 1 match in 1 of 1 file
            exit 0
            $ find f($X) script ./script
            script:2:1: f(5)
            ! found 1 match in 1 of 1 file
            exit 0
            $ find h($X) b.py
            ! found 0 matches in 0 of 1 file
            exit 1
        "#]],
    );
}

#[test]
fn json_has_offsets_and_captures() {
    mixed().check(&["find --json f($X) b.py"], expect![[r#"
        $ find --json f($X) b.py
        {"file":"b.py","line":1,"column":5,"start":8,"end":15,"text":"f(f(1))","captures":{"X":{"start":10,"end":14,"text":"f(1)"}}}
        {"file":"b.py","line":1,"column":7,"start":10,"end":14,"text":"f(1)","captures":{"X":{"start":12,"end":13,"text":"1"}}}
        {"file":"b.py","line":3,"column":12,"start":45,"end":53,"text":"f(\n  -x)","captures":{"X":{"start":50,"end":52,"text":"-x"}}}
        ! found 3 matches in 1 of 1 file
        exit 0
    "#]]);
    let (_, out, _) = mixed().run("find [$$$A] - --lang json --json", "[]");
    assert!(out.starts_with(r#"{"file":"-","line":1,"column":1,"start":0,"end":2"#), "{out}");
}

#[test]
fn a_faulty_pattern_is_shown_with_its_place() {
    mixed().check(
        &[
            "find f($X,,) .",
            "find f($X) b.py c.json",
            "find f($X) d.md",
            "find f($X) . --regex X=(",
            "find f($X) . --kind Y=Name",
            "find f($X) . --inside g(,)",
            "find f($X) . --regex X",
            "find --jsno f($X) .",
        ],
        expect![[r#"
            $ find f($X,,) .
            ! error: the pattern, read as python, at 1:6: expected an expression, found `,`
            !   |
            ! 1 | f($X,,)
            !   |      ^
            exit 2
            $ find f($X) b.py c.json
            ! error: the pattern, read as json, at 1:1: bare word; strings need double quotes, and the literals are `true`, `false` and `null`
            !   |
            ! 1 | f($X)
            !   | ^
            exit 2
            $ find f($X) d.md
            ! error: the pattern, read as gfm, at 1:1: this language has no patterns
            !   |
            ! 1 | f($X)
            !   | ^
            exit 2
            $ find f($X) . --regex X=(
            ! error: a condition, read as python, at 1:1: unclosed group
            !   |
            ! 1 | (
            !   | ^
            exit 2
            $ find f($X) . --kind Y=Name
            ! error: a condition, read as python, at 1:1: the pattern has no hole `Y`; it captures `X`
            !   |
            ! 1 | Y
            !   | ^
            exit 2
            $ find f($X) . --inside g(,)
            ! error: a condition, read as python, at 1:3: expected an expression, found `,`
            !   |
            ! 1 | g(,)
            !   |   ^
            exit 2
            $ find f($X) . --regex X
            ! error: invalid value 'X' for '--regex <X=REGEX>': write HOLE=REGEX, as in 'X=^test_'
            !
            ! For more information, try '--help'.
            exit 2
            $ find --jsno f($X) .
            ! error: there is no flag --jsno; if that is code, there is no file f($X)
            exit 2
        "#]],
    );
    assert_eq!(Folder::with(&[]).run("find f( . --lang python", "").0, 2);
    assert_eq!(Folder::with(&[]).run("find f() .", "").0, 1);
}

#[test]
fn a_pattern_that_only_a_stray_file_can_have_gets_a_note() {
    let folder = Folder::with(&[("a.py", "a and b"), ("b.py", ""), ("c.rs", "")]);
    folder.check(&["find $A&&$B ."], expect![[r#"
        $ find $A&&$B .
        ! note: skipped 2 files: the pattern, read as python, at 1:4: expected an expression, found `&`; `&&` is written `and`, and `||` is written `or`
        !
        ! found 0 matches in 0 of 1 file
        exit 1
    "#]]);
}

#[test]
fn conditions_narrow_the_matches() {
    let folder = Folder::with(&[("a.py", "f(a)\nf(1)\ng(f(-b))\nf(--c)\n")]);
    for (arguments, lines) in [
        ("f($X) --regex X=^[a-z]", "1"),
        ("f($X) --regex $X=[a-z] --regex X=-", "34"),
        ("f($X) --kind X=Name", "1"),
        ("f($X) --inside g($$$)", "3"),
        ("f($X) --not-inside g($$$)", "124"),
        ("-$X --inside Call --not-inside -$_", "34"),
        ("f($X) --has -$_", "34"),
        ("f($X) --not-has -$_ --not f(1)", "1"),
        ("-$X", "344"),
        ("--$X", "4"),
        ("--lang python --c", "4"),
    ] {
        let (_, out, err) = folder.run(&format!("find {arguments} a.py"), "");
        assert_eq!(String::from_iter(out.lines().map(|it| &it[5..6])), lines, "{arguments}\n{err}");
    }
    let folder = Folder::with(&[("a.py", "k = 1\nf(k=2)\n")]);
    assert_eq!(folder.run("find k=$V a.py --as Keyword", "").1, "a.py:2:3: f(k=2)\n");
}

#[test]
fn no_encoding_hides_a_match() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let folder = Folder::with(&[]);
    folder.write("marked/a.py", &utf16("\u{FEFF}café(1)\nbrew(1)\n"));
    folder.write("bare/a.py", &utf16("café(1)\nbrew(1)\n"));
    folder.write("declared/a.py", b"# coding: latin-1\ncaf\xE9(1)\nbrew(1)\n");
    folder.write("stated/a.py", b"caf\xE9(1)\nbrew(1)\n");
    folder.write("large/a.py", format!("#{}\ncafé(1)\nbrew(1)\n", "-".repeat(1 << 20)).as_bytes());
    for pattern in ["café($X)", "brew($X)"] {
        for path in
            ["marked", "bare --encoding utf-16le", "declared", "stated --encoding latin1", "large"]
        {
            let (status, out, err) = folder.run(&format!("find {pattern} {path}"), "");
            assert_eq!((status, out.lines().count()), (0, 1), "{pattern} {path}\n{err}");
        }
        let (status, out, err) = folder.run(&format!("find {pattern} bare stated marked"), "");
        assert_eq!((status, out.lines().count()), (2, 1));
        assert!(err.ends_with("could not search 2 of 3 files\n"), "{err}");
    }
}

#[test]
fn each_rust_file_is_read_in_its_edition() {
    let folder = Folder::with(&[
        ("old/Cargo.toml", "[package]\nedition = '2015'"),
        ("old/a.rs", "fn f() { try!(a); g(async); }"),
        ("new/a.rs", "fn f() { g(async {}); }"),
    ]);
    assert_eq!(folder.run("find g($X) .", "").1.lines().count(), 2);
    assert_eq!(folder.run("find try!($X) .", "").2, "found 1 match in 1 of 1 file\n");
}

#[test]
fn a_long_line_is_cut_around_each_match() {
    let folder = Folder::with(&[("a.json", &format!("[{}1]", "[\"é\"],".repeat(2000)))]);
    let (_, out, _) = folder.run("find [$X] a.json", "");
    assert_eq!(out.lines().count(), 2000);
    assert!(out.lines().all(|line| line.chars().count() < 330 && line.contains("...")));
    assert!(out.lines().last().unwrap().starts_with("a.json:1:11996: ..."));
}

#[test]
fn colour_marks_the_match_and_disarms_the_file() {
    let folder = Folder::with(&[("a.py", "y = f(1)  # \x1B[2J\n")]);
    let output = folder
        .command("find f($X) a.py")
        .env("CLICOLOR_FORCE", "1")
        .env_remove("NO_COLOR")
        .output();
    expect![[r#"
        "\u{1b}[36ma.py:1:5:\u{1b}[0m y = \u{1b}[1m\u{1b}[31mf(1)\u{1b}[0m  # �[2J\n"
    "#]]
    .assert_debug_eq(&String::from_utf8(output.unwrap().stdout).unwrap());
}

#[test]
fn a_likely_misunderstanding_gets_a_hint() {
    let folder = Folder::with(&[("a.py", "f(k=1)\n")]);
    folder.check(&["find k=$V .", "replace f(k=$V) f(\"$V\") ."], expect![[r#"
        $ find k=$V .
        ! note: the pattern is read as Assign; --as can also read it as Keyword or Parameter
        !
        ! found 0 matches in 0 of 1 file
        exit 1
        $ replace f(k=$V) f("$V") .
        --- ./a.py
        +++ ./a.py
        @@ -1 +1 @@
        -f(k=1)
        +f("$V")
        ! warning: the template has `$V` in a string or a comment, where it is text and is not filled in
        ! would replace 1 match in 1 of 1 file; 0 left
        exit 0
    "#]]);
}
