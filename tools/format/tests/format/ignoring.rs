//! Comments that keep the formatter away.

use expect_test::expect;

use crate::{GFM, check};

const ALL: &str = "style=full wrap=none";

#[test]
fn the_next_block() {
    let texts = [
        "<!-- prettier-ignore -->\nLeaves   in\n*water*\n\na\nb\n",
        "<!--dprint-ignore-->\n\n\n* a\n* b  \n\n***\n",
        "* a\n  <!-- regreen-ignore -->\n  * b\n\n  *c*\n",
        "{/* prettier-ignore */}\n|a|\n|-|\n\n|b|\n|-|\n",
        "*a*\n\n<!-- prettier-ignore -->\n",
    ];
    check(
        GFM,
        ALL,
        &texts,
        expect![[r#"
            ==
            <!-- prettier-ignore -->
            Leaves   in
            *water*

            a b
            (left 2:1: a comment asks to ignore it)
            (left 3:1: a comment asks to ignore it)
            ==
            <!--dprint-ignore-->


            * a
            * b ·

            ---
            (left 3:1: a comment asks to ignore it)
            (left 4:1: a comment asks to ignore it)
            (left 5:4: a comment asks to ignore it)
            ==
            - a
              <!-- regreen-ignore -->
              * b

              _c_
            (left 3:3: a comment asks to ignore it)
            ==
            {/* prettier-ignore */}
            |a|
            |-|

            | b   |
            | --- |
            (left 2:1: a comment asks to ignore it)
            ==
            _a_

            <!-- prettier-ignore -->
        "#]],
    );
}

#[test]
fn a_range() {
    let texts = [
        "*a*\n\n<!-- prettier-ignore-start -->\n|Tea|Minutes|\n|-|-|\n\n\n*b*\n<!-- prettier-ignore-end -->\n\n*c*\n",
        "*a*\n\n<!-- dprint-ignore-start -->\n\n*b*",
        "<!-- regreen-ignore-end -->\n\n*a*\n",
    ];
    check(
        GFM,
        ALL,
        &texts,
        expect![[r#"
            ==
            _a_

            <!-- prettier-ignore-start -->
            |Tea|Minutes|
            |-|-|


            *b*
            <!-- prettier-ignore-end -->

            _c_
            (left 4:1: a comment asks to ignore it)
            (left 7:1: a comment asks to ignore it)
            (left 8:1: a comment asks to ignore it)
            ==
            _a_

            <!-- dprint-ignore-start -->

            *b*
            (left 5:1: a comment asks to ignore it)
            (left 5:4: a comment asks to ignore it)
            ==
            <!-- regreen-ignore-end -->

            _a_
        "#]],
    );
}

#[test]
fn a_file() {
    let texts = [
        "\n*a*\n\n<!-- regreen-ignore-file -->\n\n\n",
        "---\na: b\n...\n<!-- dprint-ignore-file -->\n*a*",
    ];
    check(
        GFM,
        ALL,
        &texts,
        expect![[r#"
            == same
            (left 1:1: a comment asks to ignore it)
            (left 2:1: a comment asks to ignore it)
            (left 5:1: a comment asks to ignore it)
            == same
            (left 1:1: a comment asks to ignore it)
            (left 5:1: a comment asks to ignore it)
            (left 5:4: a comment asks to ignore it)
        "#]],
    );
}

#[test]
fn a_comment_in_code_or_with_more_words_is_none() {
    let texts = [
        "`<!-- regreen-ignore-file -->` *a*\n",
        "```\n<!-- prettier-ignore -->\n```\n\n*a*\n",
        "<!-- prettier-ignore is not needed -->\n\n*a*\n",
    ];
    check(
        GFM,
        ALL,
        &texts,
        expect![[r#"
        ==
        `<!-- regreen-ignore-file -->` _a_
        ==
        ```
        <!-- prettier-ignore -->
        ```

        _a_
        ==
        <!-- prettier-ignore is not needed -->

        _a_
    "#]],
    );
}
