use expect_test::expect;
use serde_json::Value;

use crate::Folder;

#[test]
fn the_reported_cases_give_their_text() {
    for line in include_str!("replacements.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let field = |key| case[key].as_str().unwrap();
        let [pattern, template] = ["pattern", "template"].map(|key| field(key).replace(' ', "·"));
        let command = format!("replace {pattern} {template} --lang {}", field("lang"));
        let folder = Folder::with(&[("a", field("text"))]);
        let (status, out, err) = folder.run(&format!("{command} -"), field("text"));
        assert_eq!((status, &*out), (0, field("expected")), "{}\n{err}", field("id"));
        assert_eq!(folder.run(&format!("{command} a --in-place"), "").0, 0);
        assert_eq!(folder.read("a"), field("expected"));
    }
}

#[test]
fn it_prints_a_diff_unless_told_otherwise() {
    let folder = Folder::with(&[("a.py", "y = f(a + b)\n"), ("b.py", "g()\n"), ("c.md", "f(a)")]);
    folder.check(
        &[
            "replace f($X) $X·*·2 .",
            "replace --patch f($X) --$X a.py",
            "replace f($X) --edits -$X a.py",
            "replace f($X) -$X b.py --edits",
            "replace f($X) -$X . --edits",
            "replace f($X) -$X - --in-place",
            "replace f($X) -$X - a.py",
            "replace f($X) --inplace g($X) .",
            "replace f($X) f(f($X)) . a.py --in-place",
        ],
        expect![[r#"
            $ replace f($X) $X·*·2 .
            --- ./a.py
            +++ ./a.py
            @@ -1 +1 @@
            -y = f(a + b)
            +y = (a + b) * 2
            ! would replace 1 match in 1 of 2 files; 0 left
            exit 0
            $ replace --patch f($X) --$X a.py
            diff --git a/a.py b/a.py
            --- a/a.py
            +++ b/a.py
            @@ -1 +1 @@
            -y = f(a + b)
            +y = --(a + b)
            ! would replace 1 match in 1 of 1 file; 0 left
            exit 0
            $ replace f($X) --edits -$X a.py
            [{"start":4,"end":5,"text":"-"}]
            ! would replace 1 match in 1 of 1 file; 0 left
            exit 0
            $ replace f($X) -$X b.py --edits
            []
            ! would replace 0 matches in 0 of 1 file; 0 left
            exit 0
            $ replace f($X) -$X . --edits
            ! error: --edits takes one file
            exit 2
            $ replace f($X) -$X - --in-place
            ! error: --in-place needs a file, not `-`
            exit 2
            $ replace f($X) -$X - a.py
            ! error: the new text of `-` is printed, so give no other path with it
            exit 2
            $ replace f($X) --inplace g($X) .
            ! error: there is no flag --inplace; if that is code, there is no file g($X)
            exit 2
            $ replace f($X) f(f($X)) . a.py --in-place
            ! replaced 1 match in 1 of 2 files; 0 left
            exit 0
        "#]],
    );
    assert_eq!(folder.read("a.py"), "y = f(f(a + b))\n");
    assert_eq!(folder.run("replace f($X) $X - --lang python", "g( 1 )").1, "g( 1 )");
    assert!(
        folder.run("replace f($X) $X - --lang python --diff", "f(1)\n").1.ends_with("-f(1)\n+1\n")
    );
}

#[test]
fn a_match_that_is_left_is_named_and_the_others_go_through() {
    let text = "x = (a\n  .b)\na.b = 1\n";
    let folder = Folder::with(&[("a.py", text)]);
    folder.check(&["replace $X.b b($X) a.py", "replace $X.b b($X) a.py --in-place"], expect![[r#"
        $ replace $X.b b($X) a.py
        --- a.py
        +++ a.py
        @@ -1,3 +1,2 @@
        -x = (a
        -  .b)
        +x = (b(a))
         a.b = 1
        ! warning: a.py:3:1: this match is left: `b(a)` would be a syntax error here: cannot assign to a call; to compare, write `==`
        ! would replace 1 match in 1 of 1 file; 1 left
        exit 1
        $ replace $X.b b($X) a.py --in-place
        ! warning: a.py:2:1: this match is left: `b(a)` would be a syntax error here: cannot assign to a call; to compare, write `==`
        ! replaced 1 match in 1 of 1 file; 1 left
        exit 1
    "#]]);
    assert_eq!(folder.read("a.py"), "x = (b(a))\na.b = 1\n");
    let (status, out, _) = folder.run("replace $X.b b($X) - --lang python", text);
    assert_eq!((status, out), (1, folder.read("a.py")));
}

#[test]
fn a_faulty_template_touches_no_file() {
    let folder = Folder::with(&[("a.py", "f(1)\n"), ("b.rs", "fn g() { f(2); }\n")]);
    folder.check(
        &[
            "replace f($X) g($Y) . --in-place",
            "replace f($X) $X·is·None . --in-place",
            "replace f($X) $X·is·None a.py b.rs --in-place",
        ],
        expect![[r#"
            $ replace f($X) g($Y) . --in-place
            ! error: the template, read as python, at 1:3: the pattern has no hole `Y`; it captures `X`
            !   |
            ! 1 | g($Y)
            !   |   ^^
            exit 2
            $ replace f($X) $X·is·None . --in-place
            ! error: the template, read as rust, at 1:7: expected `=>`, found a name
            !   |
            ! 1 | $X is None
            !   |       ^^^^
            ! note: ./b.rs has a match; to leave it alone, give --lang or --exclude
            !
            exit 2
            $ replace f($X) $X·is·None a.py b.rs --in-place
            ! error: the template, read as rust, at 1:7: expected `=>`, found a name
            !   |
            ! 1 | $X is None
            !   |       ^^^^
            exit 2
        "#]],
    );
    assert_eq!(folder.read("a.py"), "f(1)\n");
    // Without a match, a file of another language is no obstacle.
    folder.write("b.rs", b"fn f() {}\n");
    assert_eq!(folder.run("replace f($X) $X·is·None . --in-place", "").0, 0);
    assert_eq!(folder.read("a.py"), "1 is None\n");
}

#[test]
fn a_file_is_written_as_it_was_saved() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    let folder = Folder::with(&[("a.py", "\u{FEFF}f('é')\r\n")]);
    folder.write("b.py", &utf16("\u{FEFF}f('é')\r\n"));
    folder.write("c.py", b"# coding: latin-1\nf('\xE9')");
    folder.write("d.py", b"f('\xE9')");
    let (status, _, err) = folder.run("replace f($X) g($X) . --in-place", "");
    assert!(status == 2 && err.contains("replaced 3 matches in 3 of 4 files"), "{err}");
    assert_eq!(folder.read("a.py"), "\u{FEFF}g('é')\r\n");
    assert_eq!(folder.bytes("b.py"), utf16("\u{FEFF}g('é')\r\n"));
    assert_eq!(folder.bytes("c.py"), b"# coding: latin-1\ng('\xE9')");
}

#[cfg(unix)]
#[test]
fn a_link_in_a_folder_is_not_followed() {
    let folder = Folder::with(&[("out.py", "f(1)\n"), ("in/a.py", "f(2)\n")]);
    assert_eq!(folder.shell("ln -s ../out.py in/link.py").0, 0);
    assert_eq!(folder.run("replace f($X) g($X) in --in-place", "").0, 0);
    assert_eq!([folder.read("out.py"), folder.read("in/a.py")], ["f(1)\n", "g(2)\n"]);
}

#[test]
fn a_diff_has_colour_on_request() {
    let folder = Folder::with(&[("a.py", "--f(1)\nb\n")]);
    let mut command = folder.command("replace f($X) $X a.py");
    let output = command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output().unwrap();
    expect![[r#"
        ^[1m--- a.py^[0m
        ^[1m+++ a.py^[0m
        ^[36m@@ -1,2 +1,2 @@^[0m
        ^[31m---f(1)^[0m
        ^[32m+--1^[0m
         b
    "#]]
    .assert_eq(&String::from_utf8(output.stdout).unwrap().replace('\x1B', "^"));
}
