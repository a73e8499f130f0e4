//! `regreen ast`, `regreen write` and `regreen filter`

use expect_test::expect;

use crate::Folder;

const TODO: &str = "Plans\n=====\n\n* [ ] Buy __tea__\n* [ ] See [prices]\n\n[prices]: /p\n";

/// `todo.md`, and its AST in `new.json` with `old` replaced.
fn folder(old: &str, new: &str) -> Folder {
    let folder = Folder::with(&[("todo.md", TODO), ("a.qmd", "::: a\n:::\n"), ("a.json", "[]")]);
    folder.write("new.json", folder.run("ast todo.md", "").1.replacen(old, new, 1).as_bytes());
    folder
}

#[test]
fn ast_prints_pandoc_json() {
    let folder = folder("", "");
    folder.write("bad.md", b"---\na: [\n---\n");
    folder.check(
        &["ast a.qmd", "ast a.qmd --lang gfm", "ast -", "ast a.json", "ast bad.md"],
        expect![[r#"
            $ ast a.qmd
            {"pandoc-api-version":[1,23,1],"meta":{},"blocks":[{"t":"Div","c":[["",["a"],[]],[]]}]}
            exit 0
            $ ast a.qmd --lang gfm
            {"pandoc-api-version":[1,23,1],"meta":{},"blocks":[{"t":"Para","c":[{"t":"Str","c":":::"},{"t":"Space"},{"t":"Str","c":"a"},{"t":"SoftBreak"},{"t":"Str","c":":::"}]}]}
            exit 0
            $ ast -
            {"pandoc-api-version":[1,23,1],"meta":{},"blocks":[]}
            exit 0
            $ ast a.json
            ! error: only Markdown has a Pandoc AST; if a.json is Markdown, give --lang commonmark, gfm or quarto
            exit 2
            $ ast bad.md
            ! error: bad.md: the metadata is not valid YAML at 3:1: while parsing a node, did not find expected node content
            exit 1
        "#]],
    );
}

#[test]
fn write_ticks_a_box_with_one_byte() {
    let folder = folder("☐", "☒");
    let lines =
        ["--edits", "--plan", "--in-place"].map(|it| format!("write todo.md --ast new.json {it}"));
    folder.check(&lines.each_ref().map(String::as_str), expect![[r#"
        $ write todo.md --ast new.json --edits
        [{"start":16,"end":17,"text":"x"}]
        exit 0
        $ write todo.md --ast new.json --plan
        [{"action":"keep","node":"Header","old":{"end":12,"start":0},"path":[0]},{"action":"change","node":"BulletList","old":{"end":50,"start":13},"path":[1]},{"action":"change","node":"item","old":{"end":31,"start":13},"path":[1,0]},{"action":"keep","node":"Plain","old":{"end":31,"start":19},"path":[1,0,0]},{"action":"keep","node":"item","old":{"end":50,"start":31},"path":[1,1]}]
        exit 0
        $ write todo.md --ast new.json --in-place
        exit 0
    "#]]);
    assert_eq!(folder.read("todo.md"), TODO.replacen("[ ]", "[x]", 1));
    assert_eq!(folder.run("write - --ast new.json", TODO).1, folder.read("todo.md"));
    assert_eq!(
        folder.run("write todo.md --ast -", &folder.read("new.json")).1,
        folder.read("todo.md")
    );
}

#[test]
fn a_refused_write_leaves_the_file_alone() {
    let folder = folder("Strong", "Underline");
    folder.write("plain.json", br#"{"pandoc-api-version":[1,23],"meta":{},"blocks":[{"t":"Plain","c":[{"t":"Str","c":"a"}]}]}"#);
    folder.check(
        &[
            "write todo.md --ast new.json --in-place",
            "write todo.md --ast a.json --in-place",
            "write todo.md --ast plain.json --in-place",
            "write todo.md --ast plain.json --tidy",
            "write - --ast -",
        ],
        expect![[r#"
            $ write todo.md --ast new.json --in-place
            ! error: todo.md: cannot write BulletList[1] > item[0] > Plain[0] > Underline[2]: gfm has no Underline; quarto has
            exit 1
            $ write todo.md --ast a.json --in-place
            ! error: a.json: not Pandoc JSON: invalid length 0, expected an object with `pandoc-api-version`, `meta` and `blocks` at line 1 column 2
            exit 2
            $ write todo.md --ast plain.json --in-place
            ! error: todo.md: cannot write Plain[0] ("a"): it would read back as Para, since only a tight list holds Plain; give --tidy to allow that
            exit 1
            $ write todo.md --ast plain.json --tidy
            a

            [prices]: /p
            exit 0
            $ write - --ast -
            ! error: only one of the two files can be `-`
            exit 2
        "#]],
    );
    assert_eq!(folder.read("todo.md"), TODO);
}

#[test]
#[cfg(unix)]
fn filter_runs_a_program_on_the_ast() {
    let folder = folder("", "");
    folder.check(
        &[
            "filter todo.md --edits -- sed s/tea/2*3/",
            "filter todo.md --edits -- cat",
            "filter todo.md --in-place -- false",
            "filter todo.md --in-place -- true",
            "filter todo.md --in-place -- echo {",
            "filter todo.md --in-place -- ./absent",
        ],
        expect![[r#"
            $ filter todo.md --edits -- sed s/tea/2*3/
            [{"start":25,"end":28,"text":"2\\*3"}]
            exit 0
            $ filter todo.md --edits -- cat
            []
            exit 0
            $ filter todo.md --in-place -- false
            ! error: the filter `false` failed (exit status: 1); nothing was changed
            exit 2
            $ filter todo.md --in-place -- true
            ! error: the filter `true` printed nothing, where Pandoc JSON was expected; nothing was changed
            exit 2
            $ filter todo.md --in-place -- echo {
            ! error: the output of the filter `echo`: not Pandoc JSON: EOF while parsing an object at line 2 column 0
            exit 2
            $ filter todo.md --in-place -- ./absent
            ! error: the filter `./absent` could not be run: No such file or directory (os error 2); nothing was changed
            exit 2
        "#]],
    );
    assert_eq!(folder.read("todo.md"), TODO);
}

#[test]
#[cfg(unix)]
fn a_filter_may_print_before_it_has_read_all() {
    let text = TODO.repeat(1000);
    let folder = Folder::with(&[("long.md", &text)]);
    assert_eq!(folder.run("filter long.md -- cat", ""), (0, text, String::new()));
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn a_lua_filter_runs_through_pandoc() {
    let lua = include_str!("../../../../examples/tick.lua");
    let folder = Folder::with(&[
        ("todo.md", &format!("---\ntitle: 'Plans' # Kept.\n---\n\n{TODO}")),
        ("tick.lua", lua),
    ]);
    let mut command = folder.command("filter todo.md --in-place --");
    command.arg(std::env::var_os("REGREEN_PANDOC").expect("REGREEN_PANDOC names Pandoc"));
    assert!(
        command.args(["-f", "json", "-t", "json", "-L", "tick.lua"]).status().unwrap().success()
    );
    expect![[r#"
        ---
        title: 'Plans' # Kept.
        status: done
        ---

        Plans
        =====

        * [x] Buy __tea__
        * [x] See [prices]

        [prices]: /p
    "#]]
    .assert_eq(&folder.read("todo.md"));
}
