use expect_test::expect;

use crate::Folder;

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
            ! error: bad.json:1:3: fix this syntax error first: JSON has no trailing commas; only JSONC files do; if this is one, give --lang jsonc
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
    use std::{
        fs,
        os::unix::fs::{MetadataExt, PermissionsExt, symlink},
    };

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
