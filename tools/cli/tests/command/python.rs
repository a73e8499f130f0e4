//! Python files: finding them, decoding them, and showing their errors.

use expect_test::expect;

use crate::Folder;

#[test]
fn check_shows_codes_and_labels() {
    let folder = Folder::with(&[
        ("a.py", "x = f(1,\r      2,\r      3\ry = [\n 1,\n 2,\n 3,\n 4)\n"),
        ("b.PYI", "def f(a: [int): ...\n"),
        ("c.py", "pass\n"),
    ]);
    folder.check(
        &["check ."],
        expect![[r#"
            $ check .
            ! error: this `(` is never closed [unclosed-bracket]
            !  --> ./a.py:1:6
            !   |
            ! 1 | x = f(1,
            !   |      ^
            ! 2 |       2,
            ! 3 |       3
            !   |        - add `)` here
            !
            ! error: this `)` does not match the `[` before it [mismatched-bracket]
            !  --> ./a.py:8:3
            !   |
            ! 4 | y = [
            !   |     - this needs a `]`
            ! ...
            ! 8 |  4)
            !   |   ^
            !
            ! error: this `)` does not match the `[` before it [mismatched-bracket]
            !  --> ./b.PYI:1:14
            !   |
            ! 1 | def f(a: [int): ...
            !   |          -   ^
            !   |          |
            !   |          this needs a `]`
            !
            ! error: syntax errors in 2 of 3 files
            exit 1
        "#]],
    );
}

#[test]
fn parse_diff_and_replay() {
    let trace = "{\"start\": 4, \"end\": 4, \"text\": \"(\"}\n{\"start\": 6, \"end\": 6, \"text\": \",)\"}\n";
    let folder = Folder::with(&[
        ("a.py", "a = 1\n"),
        ("b.py", "a = 1 + b\n"),
        ("c.py", "("),
        ("t.jsonl", trace),
    ]);
    folder.check(
        &[
            "parse a.py",
            "parse c.py --format json",
            "diff a.py b.py",
            "replay a.py t.jsonl --verify --print text",
        ],
        expect![[r#"
            $ parse a.py
            Module@0..6
              Assign@0..5
                Name@0..1
                  Identifier@0..1 "a"
                Whitespace@1..2 " "
                Equals@2..3 "="
                Whitespace@3..4 " "
                Constant@4..5
                  Integer@4..5 "1"
              Newline@5..6 "\n"
            exit 0
            $ parse c.py --format json
            {"tree":{"kind":"Module","start":0,"end":1,"children":[{"kind":"Expr","start":0,"end":1,"children":[{"kind":"Tuple","start":0,"end":1,"children":[{"kind":"LeftParen","start":0,"end":1,"text":"("},{"kind":"Missing","start":1,"end":1,"text":""}]}]}]},"diagnostics":[{"start":0,"end":1,"message":"this `(` is never closed","code":"unclosed-bracket","severity":"error","labels":[{"start":1,"end":1,"message":"add `)` here"}]}]}
            exit 0
            $ diff a.py b.py
            changed 4..5 -> 4..9 Constant "1" -> BinOp "1 + b"
            exit 0
            $ replay a.py t.jsonl --verify --print text
            a = (1,)
            exit 0
        "#]],
    );
}

#[test]
fn a_shebang_names_the_language_of_a_file_whose_name_does_not() {
    let python = [
        "/usr/bin/python",
        " /usr/bin/python3.14 -u",
        "/usr/bin/env python3",
        "/usr/bin/env -S A=b pypy3 -I",
        "/usr/bin/env -S uv run --script",
    ];
    let other = ["/bin/sh", "/usr/bin/env pythonista", "/usr/bin/env bash python", ""];
    for (interpreter, status) in python.map(|it| (it, 1)).into_iter().chain(other.map(|it| (it, 2)))
    {
        let text = format!("#!{interpreter}\r\n(\r\n");
        let folder = Folder::with(&[("bin/tool", &text)]);
        assert_eq!(
            [folder.run("check bin/tool", "").0, folder.run("check -", &text).0],
            [status; 2],
            "{interpreter}"
        );
        assert_eq!(folder.run("check .", "").0, status % 2, "{interpreter}");
    }
    let folder = Folder::with(&[("a.md", "#!/usr/bin/python\n(\n")]);
    assert_eq!(folder.run("check a.md", "").0, 0);
}

#[test]
fn a_coding_comment_decides_the_encoding() {
    let folder = Folder::with(&[]);
    let files: [(&[u8], &str); 8] = [
        (b"# -*- coding: latin-1 -*-\n'\xE9\x80'\n", "é\u{80}"),
        (b"#!/bin/python\r\n# vim: set fileencoding=cp1252 :\r\n'\x80'\r\n", "€"),
        (b"\n# coding=shift_jis\n'\x92\x83'\n", "茶"),
        (b"# coding: ISO_8859_15-unix\n'\xA4'\n", "€"),
        (b"\xEF\xBB\xBF# coding: utf8\n'\xC3\xA9'\n", "é"),
        (b"# coding: mac_roman\n'\x8E'\n", "é"),
        (b"# coding: cp437\n'e'\n", "e"),
        (b"a = 1\n# coding: latin-1\n'\xC3\xA9'\n", "é"),
    ];
    for (bytes, wanted) in files {
        folder.write("a.py", bytes);
        let (status, json, _) = folder.run("parse a.py --format json", "");
        assert!(status == 0 && json.contains(&format!("'{wanted}'")), "{json}");
        assert_eq!(folder.command("parse a.py --format text").output().unwrap().stdout, bytes);
    }
}

#[test]
fn a_file_that_disagrees_with_its_coding_comment_is_not_read() {
    let folder = Folder::with(&[
        ("a.py", "# coding: ascii\n'é'\n"),
        ("b.py", "# coding: klingon\n"),
        ("c.py", "\u{FEFF}# coding: latin-1\n"),
        ("d.md", "# coding: klingon\n"),
    ]);
    folder.write("e.py", b"'\xE9'\n");
    folder.write("f.py", b"# coding: utf-8\n'\xE9'\n");
    folder.check(&["check .", "check b.py e.py --encoding latin1"], expect![[r#"
        $ check .
        ! error: cannot read ./a.py: line 2 is not valid ascii; mend the `coding` comment
        ! error: cannot read ./b.py: it declares the encoding klingon, which Regreen cannot read; correct the name, or convert the file to UTF-8
        ! error: cannot read ./c.py: it declares latin-1, but starts with UTF-8's byte-order mark; remove one of them
        ! error: cannot read ./e.py: line 1 is not valid UTF-8; declare its code page on the first line, as in `# coding: cp1252`
        ! error: cannot read ./f.py: line 2 is not valid UTF-8; mend the `coding` comment
        ! error: could not check 5 of 6 files
        exit 2
        $ check b.py e.py --encoding latin1
        exit 0
    "#]]);
}

#[test]
fn fmt_passes_over_python_in_a_folder() {
    let folder =
        Folder::with(&[("a.py", "x  =  1\n"), ("tool", "#!/usr/bin/python\n"), ("b.md", "* a\n")]);
    folder.check(
        &["fmt . --set style=standard"],
        expect![[r#"
        $ fmt . --set style=standard
        ! reformatted 1 of 1 file
        exit 0
    "#]],
    );
}
