use expect_test::expect;

use crate::Folder;

#[test]
fn html_is_safe_unless_asked() {
    let text = "[a](javascript:b) <i>c ~d~\n";
    Folder::with(&[("a.md", text), ("b.QMD", text), ("README", text), ("c.json", "1")]).check(
        &[
            "html a.md",
            "html a.md --unsafe",
            "html a.md --sanitize",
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
            $ html a.md --sanitize
            <p><a href="">a</a> <i>c <del>d</del></i></p>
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

#[test]
fn replay_keeps_a_preview_up_to_date() {
    let trace = "{\"start\": 7, \"end\": 7, \"text\": \"\\n\\n[a]: b\"}\n{\"start\": 0, \"end\": 0, \"text\": \"- \"}";
    let folder = Folder::with(&[("a.md", "[a] <i>"), ("b.json", "[1, 2, 3]"), ("t", trace)]);
    folder.check(
        &[
            "replay a.md t --render --verify --print html",
            "replay a.md t --render --print html --unsafe",
            "replay b.json t --render",
        ],
        expect![[r#"
            $ replay a.md t --render --verify --print html
            <ul>
            <li><a href="b">a</a> <!-- raw HTML omitted --></li>
            </ul>
            exit 0
            $ replay a.md t --render --print html --unsafe
            <ul>
            <li><a href="b">a</a> <i></li>
            </ul>
            exit 0
            $ replay b.json t --render
            ! error: only Markdown can be rendered as HTML; if b.json is Markdown, give --lang commonmark, gfm or quarto
            exit 2
        "#]],
    );
    assert_eq!(folder.run("replay a.md t --render --print text", "").1, "- [a] <i>\n\n[a]: b");
    assert!(folder.run("replay a.md t --render", "").1.starts_with("{\"edits\":2,"));
}

#[test]
fn view_has_colour_only_where_it_is_wanted() {
    let folder =
        Folder::with(&[("a.md", "- **Bold** words in a narrow column\n"), ("b.json", "1")]);
    folder.check(&["view a.md --width 20", "view b.json", "view none.md"], expect![[r#"
        $ view a.md --width 20
        • Bold words in a
          narrow column
        exit 0
        $ view b.json
        ! error: only Markdown can be viewed; if b.json is Markdown, give --lang commonmark, gfm or quarto
        exit 2
        $ view none.md
        ! error: cannot read none.md: No such file or directory (os error 2)
        exit 2
    "#]]);
    let forced = folder
        .command("view a.md")
        .env("CLICOLOR_FORCE", "1")
        .env_remove("NO_COLOR")
        .output()
        .unwrap();
    assert!(String::from_utf8(forced.stdout).unwrap().starts_with("• \x1b[1mBold\x1b[0m"));
    assert_eq!(folder.run("view -", "# a").1, "a\n═\n");
}
