//! The command, as scripts see it.

use std::{
    fs,
    io::Write,
    process::{Command, Stdio},
};

use expect_test::{Expect, expect};
use serde_json::Value;
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_regreen"));
        command.current_dir(self.0.path()).args(line.split(' ')).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str, stdin: &str) -> (i32, String, String) {
        let mut child = self.command(line).spawn().unwrap();
        // A command that fails early does not read it.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn check(&self, lines: &[&str], expected: Expect) {
        let transcript = lines.iter().map(|line| {
            let (status, out, err) = self.run(line, "");
            let err: String =
                err.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n").collect();
            format!("$ {line}\n{out}{err}exit {status}\n")
        });
        expected.assert_eq(&transcript.collect::<String>());
    }
}

#[test]
fn parse_prints_the_tree_and_then_its_errors() {
    let folder = Folder::with(&[("a.JSON", "[1 {}]\n"), ("b.lam", "λx.x"), ("c.txt", "")]);
    folder.check(
        &[
            "parse a.JSON",
            "parse a.JSON --format json",
            "parse a.JSON --format text",
            "parse b.lam",
            "parse c.txt",
        ],
        expect![[r#"
            $ parse a.JSON
            Root@0..7
              Array@0..6
                LeftBracket@0..1 "["
                Number@1..2 "1"
                Missing@2..2 ""
                Whitespace@2..3 " "
                Object@3..5
                  LeftBrace@3..4 "{"
                  RightBrace@4..5 "}"
                RightBracket@5..6 "]"
              Whitespace@6..7 "\n"
            error at 2..2: expected `,`, found `{`
            exit 0
            $ parse a.JSON --format json
            {"tree":{"kind":"Root","start":0,"end":7,"children":[{"kind":"Array","start":0,"end":6,"children":[{"kind":"LeftBracket","start":0,"end":1,"text":"["},{"kind":"Number","start":1,"end":2,"text":"1"},{"kind":"Missing","start":2,"end":2,"text":""},{"kind":"Whitespace","start":2,"end":3,"text":" "},{"kind":"Object","start":3,"end":5,"children":[{"kind":"LeftBrace","start":3,"end":4,"text":"{"},{"kind":"RightBrace","start":4,"end":5,"text":"}"}]},{"kind":"RightBracket","start":5,"end":6,"text":"]"}]},{"kind":"Whitespace","start":6,"end":7,"text":"\n"}]},"diagnostics":[{"start":2,"end":2,"message":"expected `,`, found `{`"}]}
            exit 0
            $ parse a.JSON --format text
            [1 {}]
            exit 0
            $ parse b.lam
            Program@0..5
              Abstraction@0..5
                LambdaSign@0..2 "λ"
                Binder@2..3
                  Name@2..3 "x"
                Dot@3..4 "."
                Variable@4..5
                  Name@4..5 "x"
            exit 0
            $ parse c.txt
            ! error: cannot tell the language of c.txt; give --lang lambda, json, jsonc, commonmark, gfm or quarto
            exit 2
        "#]],
    );
    let (status, out, _) =
        folder.run("parse - --lang jsonc --format json", "[[], \"\\u0000\u{1}\"] //");
    assert_eq!(status, 0);
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["tree"]["children"][2]["text"], "//");
}

#[test]
fn check_walks_folders_and_honours_gitignore() {
    let folder = Folder::with(&[
        (".gitignore", "built/\n"),
        ("built/bad.json", "{"),
        ("notes.txt", "{"),
        ("src/bad.json", "{\r\n\t\"é\": tru\r\n\t\"b\": 1\r\n}"),
        ("ok/.vscode/settings.json", "{/* yes */}"),
        ("ok/tsconfig.base.json", "[1,]"),
        ("ok/good.lam", "x"),
    ]);
    folder.check(&["check ok", "check src/bad.json", "check --lang lambda src"], expect![[r#"
        $ check ok
        exit 0
        $ check src/bad.json
        ! error: bare word; strings need double quotes, and the literals are `true`, `false` and `null`
        !  --> src/bad.json:2:7
        !   |
        ! 2 |     "é": tru
        !   |          ^^^
        !
        ! error: expected `,`, found a string
        !  --> src/bad.json:2:10
        !   |
        ! 2 |     "é": tru
        !   |             ^
        !
        ! error: syntax errors in 1 of 1 file
        exit 1
        $ check --lang lambda src
        ! note: found no files to check
        !
        exit 0
    "#]]);
    assert!(folder.run("check .", "").2.ends_with("syntax errors in 1 of 4 files\n"));
    assert_eq!(folder.run("check --lang json ok", "").0, 1);
}

#[test]
fn check_shows_part_of_a_long_line_and_caps_its_errors() {
    let folder = Folder::with(&[
        ("long.json", &format!("[{}@{}]", "1,".repeat(500), "1,".repeat(500) + "1")),
        ("many.json", &format!("[{}]", "1 ".repeat(99))),
    ]);
    folder.check(&["check long.json"], expect![[r#"
        $ check long.json
        ! error: expected a value, found an unknown character
        !  --> long.json:1:1002
        !   |
        !  :::
        ! 1 | ...1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,@1,1,1,1,1,1,1,1,1,1,1,1,1,1,1...
        !   |                                                                                                        ^
        !
        ! error: syntax errors in 1 of 1 file
        exit 1
    "#]]);
    let (_, _, err) = folder.run("check many.json", "");
    assert_eq!(err.matches("expected `,`").count(), 50);
    assert!(err.contains("more errors than the first 50"));
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let folder = Folder::with(&[("c.json", "")]);
    folder.write("a.json", b"[\n\"\xE9\"]");
    folder.write("b.json", b"\xFF\xFE1\0");
    folder.check(
        &["check a.json b.json c.json"],
        expect![[r#"
            $ check a.json b.json c.json
            ! error: cannot read a.json: line 2 is not valid UTF-8; save the file as UTF-8
            ! error: cannot read b.json: it is UTF-16 or UTF-32; save it as UTF-8
            ! error: expected a value, found the end of the text
            !  --> c.json:1:1
            !   |
            ! 1 |
            !   | ^
            !
            ! error: could not check 2 of 3 files
            exit 2
        "#]],
    );
    assert_eq!(folder.run("check gone.json", "").0, 2);
}

#[test]
fn replay_ends_where_a_fresh_parse_does() {
    let trace = "\u{feff}{\"start\": 6, \"end\": 6, \"text\": \", 2\"}\r\n\r\n{\"start\": 9, \"end\": 10, \"text\": \"\"}";
    let folder = Folder::with(&[
        ("a.json", "[[1],1]"),
        ("final.json", "[[1],1, 2"),
        ("t", trace),
        ("none", ""),
    ]);
    assert_eq!(
        folder.run("replay a.json t --verify --print tree", ""),
        folder.run("parse final.json", "")
    );
    assert_eq!(folder.run("replay a.json - --print text", trace).1, "[[1],1, 2");
    for (trace, edits) in [("t", 2), ("none", 0)] {
        let summary: Value =
            serde_json::from_str(&folder.run(&format!("replay a.json {trace}"), "").1).unwrap();
        assert_eq!(summary["edits"], edits);
        for key in [
            "parse_us",
            "mean_us",
            "median_us",
            "p99_us",
            "relexed_bytes",
            "reparsed_bytes",
            "reuse",
        ] {
            assert_eq!(
                summary[key].as_f64().unwrap() > 0.0,
                edits > 0 || key == "parse_us",
                "{key}"
            );
        }
    }
}

#[test]
fn a_malformed_trace_is_named_by_line() {
    let edit =
        |start: i32, end: i32| format!("\n{{\"start\": {start}, \"end\": {end}, \"text\": \"\"}}");
    let folder = Folder::with(&[
        ("a.json", "\"é\""),
        ("1", &edit(2, 2)),
        ("2", &edit(0, 9)),
        ("3", &edit(1, 0)),
        ("4", &edit(-1, 0)),
        ("5", "{\"start\": 0}"),
    ]);
    folder.check(
        &[
            "replay a.json 1",
            "replay a.json 2",
            "replay a.json 3",
            "replay a.json 4",
            "replay a.json 5",
            "replay - -",
        ],
        expect![[r#"
            $ replay a.json 1
            ! error: 1:2: offset 2 is inside a character; offsets count UTF-8 bytes
            exit 2
            $ replay a.json 2
            ! error: 2:2: the edit at 0..9 reaches past the end of the text (4 bytes)
            exit 2
            $ replay a.json 3
            ! error: 3:2: malformed edit: its start, 1, is after its end, 0
            exit 2
            $ replay a.json 4
            ! error: 4:2: malformed edit: invalid value: integer `-1`, expected u32 at column 12
            exit 2
            $ replay a.json 5
            ! error: 5:1: malformed edit: missing field `end` at column 12
            exit 2
            $ replay - -
            ! error: only one of the two files can be `-`
            exit 2
        "#]],
    );
}

#[test]
fn diff_lists_changed_subtrees() {
    let folder = Folder::with(&[
        ("a.json", r#"{"a":1,"b":[2]}"#),
        ("b.json", r#"{"a":10,"b":[],"c":3}"#),
        ("c.lam", ""),
    ]);
    folder.check(
        &["diff a.json b.json", "diff a.json a.json", "diff a.json c.lam"],
        expect![[r#"
        $ diff a.json b.json
        changed 5..6 -> 5..7 Number "1" -> Number "10"
        removed 12..13 -> 13..13 Number "2"
        added 14..14 -> 14..15 Comma ","
        added 14..14 -> 15..20 Member "\"c\":3"
        exit 0
        $ diff a.json a.json
        exit 0
        $ diff a.json c.lam
        ! error: the files are in different languages; give --lang
        exit 2
    "#]],
    );
}

#[test]
fn json_prints_the_document_its_edits_or_a_diff() {
    let folder = Folder::with(&[
        ("a.json", "{\n  \"a\": 1\n}\n"),
        ("b.json", "[1]"),
        ("p", r#"[{"op": "copy", "from": "/a", "path": "/b"}]"#),
    ]);
    folder.check(
        &[
            "json set a.json /a -1e-5",
            "json set --edits a.json /a 12",
            "json patch a.json p --diff",
            "json remove b.json /0 --diff",
            "json set a.json /a 1 --edits",
        ],
        expect![[r#"
            $ json set a.json /a -1e-5
            {
              "a": -1e-5
            }
            exit 0
            $ json set --edits a.json /a 12
            [{"start":10,"end":10,"text":"2"}]
            exit 0
            $ json patch a.json p --diff
            --- a.json
            +++ a.json
            @@ -1,3 +1,4 @@
             {
            -  "a": 1
            +  "a": 1,
            +  "b": 1
             }
            exit 0
            $ json remove b.json /0 --diff
            --- b.json
            +++ b.json
            @@ -1 +1 @@
            -[1]
            \ No newline at end of file
            +[]
            \ No newline at end of file
            exit 0
            $ json set a.json /a 1 --edits
            []
            exit 0
        "#]],
    );
    assert_eq!(
        folder.run("json set - /0 2 --lang jsonc", "[1,]"),
        (0, "[2,]".into(), String::new())
    );
}

#[test]
fn a_refused_change_leaves_the_file_alone() {
    let patch = r#"[{"op": "remove", "path": "/a"}, {"op": "remove", "path": "/a"}]"#;
    let folder =
        Folder::with(&[("a.json", r#"{"a": 1}"#), ("bad.json", "[1,]"), ("p", patch), ("q", "[")]);
    folder.check(
        &[
            "json patch a.json p --in-place",
            "json patch a.json q --in-place",
            "json set a.json /a text --in-place",
            "json remove a.json a --in-place",
            "json remove bad.json /0 --in-place",
            "json remove - /0 --in-place",
            "json remove a.json /a --lang lambda",
        ],
        expect![[r#"
            $ json patch a.json p --in-place
            ! error: a.json:1:1: `/a`: this object has no member "a"
            exit 1
            $ json patch a.json q --in-place
            ! error: q:1:2: expected `]`, found the end of the text
            exit 2
            $ json set a.json /a text --in-place
            ! error: VALUE is not JSON, at 1:1: bare word; strings need double quotes, and the literals are `true`, `false` and `null`. In a shell, write a string as '"text"'
            exit 2
            $ json remove a.json a --in-place
            ! error: `a` is not a JSON pointer: it must start with `/`, or be empty for the whole document
            exit 2
            $ json remove bad.json /0 --in-place
            ! error: bad.json:1:3: fix this syntax error first: JSON has no trailing commas; only JSONC files do
            exit 1
            $ json remove - /0 --in-place
            ! error: --in-place needs a file, not `-`
            exit 2
            $ json remove a.json /a --lang lambda
            ! error: a.json is not JSON; give --lang json or jsonc if it is
            exit 2
        "#]],
    );
    assert_eq!(folder.run("json remove a.json /a --edits --diff", "").0, 2);
    assert_eq!([folder.read("a.json"), folder.read("bad.json")], [r#"{"a": 1}"#, "[1,]"]);
}

#[cfg(unix)]
#[test]
fn in_place_keeps_links_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = Folder::with(&[("real.json", "[1]")]);
    let (real, link) = (folder.0.path().join("real.json"), folder.0.path().join("link.json"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    let inode = fs::metadata(&real).unwrap().ino();
    assert_eq!(folder.run("json set link.json /0 1 --in-place", "").0, 0);
    assert_eq!(fs::metadata(&real).unwrap().ino(), inode);

    assert_eq!(
        folder.run("json set link.json /0 2 --in-place", ""),
        (0, String::new(), String::new())
    );
    assert_eq!(
        (folder.read("real.json"), fs::metadata(&real).unwrap().mode() & 0o777),
        ("[2]".into(), 0o640)
    );
    assert!(link.is_symlink() && fs::read_dir(folder.0.path()).unwrap().count() == 2);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[("a.json", &format!("[{}1]", "1,".repeat(20_000)))]);
    let mut child = folder.command("parse a.json").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn html_is_safe_unless_asked() {
    let text = "[a](javascript:b) <i>c ~d~\n";
    Folder::with(&[("a.md", text), ("b.QMD", text), ("README", text), ("c.json", "1")]).check(
        &[
            "html a.md",
            "html a.md --unsafe",
            "html a.md --lang commonmark",
            "html b.QMD",
            "html README",
            "html c.json",
            "html none.md",
        ],
        expect![[r#"
            $ html a.md
            <p><a href="">a</a> <!-- raw HTML omitted -->c <del>d</del></p>
            exit 0
            $ html a.md --unsafe
            <p><a href="javascript:b">a</a> <i>c <del>d</del></p>
            exit 0
            $ html a.md --lang commonmark
            <p><a href="">a</a> <!-- raw HTML omitted -->c ~d~</p>
            exit 0
            $ html b.QMD
            <p><a href="">a</a> <!-- raw HTML omitted -->c <sub>d</sub></p>
            exit 0
            $ html README
            <p><a href="">a</a> <!-- raw HTML omitted -->c <del>d</del></p>
            exit 0
            $ html c.json
            ! error: only Markdown can be rendered as HTML; if c.json is Markdown, give --lang commonmark, gfm or quarto
            exit 2
            $ html none.md
            ! error: cannot read none.md: No such file or directory (os error 2)
            exit 2
        "#]],
    );
    let (status, out, _) = Folder::with(&[]).run("html -", "# a");
    assert_eq!((status, out.as_str()), (0, "<h1>a</h1>\n"));
}

#[test]
fn the_other_commands_read_markdown() {
    let trace = r#"{"start": 7, "end": 7, "text": "\n\n[a]: b"}"#;
    let files =
        [("a.markdown", "[a] <i>"), ("b.md", "[a] <b>"), ("c.qmd", "::: a\n"), ("t", trace)];
    Folder::with(&files).check(
        &[
            "replay a.markdown t --verify --print html",
            "replay a.markdown t --print html --unsafe",
            "replay a.markdown t --print html --lang json",
            "parse b.md",
            "diff a.markdown b.md",
            "check .",
            "json set b.md /a 1",
        ],
        expect![[r#"
            $ replay a.markdown t --verify --print html
            <p><a href="b">a</a> <!-- raw HTML omitted --></p>
            exit 0
            $ replay a.markdown t --print html --unsafe
            <p><a href="b">a</a> <i></p>
            exit 0
            $ replay a.markdown t --print html --lang json
            ! error: only Markdown can be rendered as HTML; if a.markdown is Markdown, give --lang commonmark, gfm or quarto
            exit 2
            $ parse b.md
            Root@0..7
              Paragraph@0..7
                Text@0..4 "[a] "
                InlineHtml@4..7
                  Text@4..7 "<b>"
            exit 0
            $ diff a.markdown b.md
            changed 4..7 -> 4..7 Text "<i>" -> Text "<b>"
            exit 0
            $ check .
            ! error: this div is never closed; end it with a line of `:::`
            !  --> ./c.qmd:1:1
            !   |
            ! 1 | ::: a
            !   | ^^^^^
            !
            ! error: syntax errors in 1 of 3 files
            exit 1
            $ json set b.md /a 1
            ! error: b.md is not JSON; give --lang json or jsonc if it is
            exit 2
        "#]],
    );
}
