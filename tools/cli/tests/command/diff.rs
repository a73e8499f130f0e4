use expect_test::expect;

use crate::Folder;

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
