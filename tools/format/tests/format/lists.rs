use expect_test::expect;

use crate::{GFM, check};

#[test]
fn bullets_change_at_every_depth() {
    check(
        GFM,
        "list-marker=dash",
        &["* a\n  + [x] b\n*\n\n> 1. * c\n"],
        expect![[r#"
        ==
        - a
          - [x] b
        -

        > 1. - c
    "#]],
    );
}

#[test]
fn bullets_neither_merge_lists_nor_make_breaks() {
    let texts = ["* a\n+ b\n* c\n", "* a\n\n- b\n", "* --\n", "+ + +\n", "* a\n\ntext\n\n+ b\n"];
    check(
        GFM,
        "list-marker=dash",
        &texts,
        expect![[r#"
        ==
        - a
        + b
        - c
        (left 2:1: it would merge with the list next to it)
        == same
        (left 1:1: it would merge with the list next to it)
        == same
        (left 1:1: an item's line could become a thematic break)
        == same
        (left 1:1: an item's line could become a thematic break)
        (left 1:3: an item's line could become a thematic break)
        (left 1:5: an item's line could become a thematic break)
        ==
        - a

        text

        - b
    "#]],
    );
}

#[test]
fn a_list_keeps_its_start() {
    let texts = [
        "1. a\n1. b\n7. c\n",
        "3) a\n9) b\n",
        "0. a\n5. b\n",
        "09. a\n1. b\n",
        "999999999. a\n1. b\n",
    ];
    check(
        GFM,
        "ordered-list=ascending",
        &texts,
        expect![[r#"
        ==
        1. a
        2. b
        3. c
        ==
        3) a
        4) b
        ==
        0. a
        1. b
        ==
        09. a
        10. b
        == same
        (left 1:1: its numbers would have more than nine digits)
    "#]],
    );
    check(
        GFM,
        "ordered-list=one",
        &texts,
        expect![[r#"
        ==
        1. a
        1. b
        1. c
        ==
        3) a
        3) b
        ==
        0. a
        0. b
        ==
        09. a
        09. b
        ==
        999999999. a
        999999999. b
    "#]],
    );
}

#[test]
fn content_moves_with_a_marker_that_changes_in_width() {
    let growing = [
        "> 9. a\n> 9. b\nlazy\n>\n>    ```\n>    \tc\n>\n>    ```\n>\n>        d\n",
        "9. a\n9. 9. b\n   9. c\n      d\n",
        "9.  a\n9.  b\n    c\n",
        "[^n]: 9. a\n    9.\n       b\n",
    ];
    check(
        GFM,
        "ordered-list=ascending",
        &growing,
        expect![[r#"
        ==
        > 9. a
        > 10. b
        lazy
        >
        >     ```
        >     →c
        >
        >     ```
        >
        >         d
        ==
        9. a
        10. 9. b
            10. c
                d
        ==
        9.  a
        10. b
            c
        ==
        [^n]: 9. a
            10.
                b
    "#]],
    );
    let shrinking = ["1. a\n100. b\n     - c\n\n     d\n", "1.  a\n10. b\n    c\n"];
    check(
        GFM,
        "ordered-list=one",
        &shrinking,
        expect![[r#"
        ==
        1. a
        1. b
           - c

           d
        ==
        1.  a
        1.  b
            c
    "#]],
    );
}

#[test]
fn a_list_stays_whole_if_an_item_cannot_move() {
    let texts = ["1. a\n2. b\n10. c\n\n   d\n", "1. a\n10. b\n\n\tc\n", "1. a\n10. b\n   c\n"];
    check(
        GFM,
        "ordered-list=one",
        &texts,
        expect![[r#"
        == same
        (left 1:1: an item would take in the indented line after it)
        == same
        (left 1:1: an item with tabs in its indentation would have to move)
        == same
        (left 1:1: an item with a half-indented line would have to move)
    "#]],
    );
}
