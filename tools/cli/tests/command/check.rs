use expect_test::expect;

use crate::Folder;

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
    folder.write("b.json", b"\xFF\xFE1");
    folder.check(
        &["check a.json b.json c.json"],
        expect![[r#"
            $ check a.json b.json c.json
            ! error: cannot read a.json: line 2 is not valid UTF-8; name the file's code page, as in --encoding windows-1252
            ! error: cannot read b.json: line 1 is not valid UTF-16LE; its byte-order mark says so, which overrules --encoding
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
