use expect_test::expect;

use crate::{GFM, QUARTO, check};

#[test]
fn thematic_breaks_become_three_signs() {
    let text = "***\n\n_ _ _ _\n\n> a\n*****\n\n-----\n\n# b\n***\nc\n";
    check(
        GFM,
        "thematic-break=dash",
        &[text],
        expect![[r#"
        ==
        ---

        ---

        > a
        ---

        ---

        # b
        ---
        c
    "#]],
    );
    check(
        GFM,
        "thematic-break=underscore",
        &["a\n***\n- ***\n"],
        expect![[r#"
        ==
        a
        ___
        - ___
    "#]],
    );
}

#[test]
fn dashes_make_no_heading_item_or_metadata() {
    let texts =
        ["a\n***\n", "- ***\n", "> [!NOTE]\n> ***\n", "***\na: b\n\n---\n", "---\na: b\n\n***\n"];
    check(
        GFM,
        "thematic-break=dash",
        &texts,
        expect![[r#"
        == same
        (left 2:1: `---` would make a heading of the line above)
        == same
        (left 1:3: it would merge with its item's marker)
        == same
        (left 2:3: `---` would make a heading of the line above)
        == same
        (left 1:1: `---` could be a fence of metadata)
        == same
        (left 4:1: `---` could be a fence of metadata)
    "#]],
    );
    check(
        GFM,
        "thematic-break=dash",
        &["a\n\n***\nb: c\n\n***\n"],
        expect![[r#"
        ==
        a

        ***
        b: c

        ---
        (left 3:1: `---` could be a fence of metadata)
    "#]],
    );
}

#[test]
fn heading_attributes_are_sorted_by_kind_alone() {
    let texts = [
        "# a { z=1  .y #i b=\"c  d\" - .x }\n",
        "a {.b #c}\n===\n\n[d]{.e #f}\n",
        "# a {id=b #c}\n",
        "a {.b\n#c}\n===\n",
    ];
    check(
        QUARTO,
        "heading-attributes=canonical",
        &texts,
        expect![[r#"
        ==
        # a {#i .y - .x z=1 b="c  d"}
        ==
        a {#c .b}
        ===

        [d]{.e #f}
        == same
        (left 1:5: the place of `id=` or `class=` counts)
        == same
        (left 1:3: they span lines)
    "#]],
    );
    check(
        GFM,
        "heading-attributes=canonical",
        &texts[..1],
        expect![[r#"
        == same
    "#]],
    );
}

#[test]
fn tables_line_up_by_display_width() {
    let texts = [
        "Name|n|Mark|x\n-|-:|:-:|:-\n日本語|1|👩‍🍳|e\u{301}\n*a*|1000|`\\|`\n",
        "> - a|b\r\n>   -|--:\r\n>     c|d",
    ];
    check(
        GFM,
        "table=align italic=underscore",
        &texts,
        expect![[r#"
        ==
        | Name   |    n | Mark | x   |
        | ------ | ---: | :--: | :-- |
        | 日本語 |    1 |  👩‍🍳  | é   |
        | _a_    | 1000 | `\|` |     |
        ==
        > - | a   |   b |␍
        >   | --- | --: |␍
        >   | c   |   d |
    "#]],
    );
    check(
        GFM,
        "table=compact",
        &texts,
        expect![[r#"
        ==
        | Name | n | Mark | x |
        | --- | --: | :-: | :-- |
        | 日本語 | 1 | 👩‍🍳 | é |
        | *a* | 1000 | `\|` |  |
        ==
        > - | a | b |␍
        >   | --- | --: |␍
        >   | c | d |
    "#]],
    );
    check(
        QUARTO,
        "table=align",
        &["a|b\n-|-\n`|`|$|x|$\n: The   caption\n"],
        expect![[r#"
        ==
        | a   | b     |
        | --- | ----- |
        | `|` | $|x|$ |
        : The   caption
    "#]],
    );
}

#[test]
fn a_table_with_surplus_cells_is_left_alone() {
    check(
        GFM,
        "table=align",
        &["|a|\n|-|\n|b|c|\n\n|d|\n|-|\n"],
        expect![[r#"
        ==
        |a|
        |-|
        |b|c|

        | d   |
        | --- |
        (left 1:1: a row has more cells than the header)
    "#]],
    );
}

#[test]
fn quarto_keeps_the_dashes_that_size_columns() {
    let text = format!("|a|b|\n|-|-----|\n|c|{}|\n", "word ".repeat(14));
    check(
        QUARTO,
        "table=compact",
        &[&text],
        expect![[r#"
        == same
        (left 1:1: past 72 columns, Pandoc sizes the columns by their dashes)
    "#]],
    );
}

#[test]
fn front_matter_keeps_its_yaml() {
    let texts = [
        "---  \nz:   1 # c\n\na: [ *b* ]\n... \n# h\n",
        "\u{FEFF}---\r\na: b\r\n---\r\n \r\n\r\n    code\r\n",
        "---\na: b\n---\n",
    ];
    check(
        GFM,
        "front-matter=canonical italic=underscore",
        &texts,
        expect![[r#"
        ==
        ---
        z:   1 # c

        a: [ *b* ]
        ---

        # h
        ==
        ﻿---␍
        a: b␍
        ---␍
        ␍
            code␍
        == same
    "#]],
    );
}

#[test]
fn what_other_tools_read_as_data_is_left_alone() {
    let toml = "+++\na = 1\nb = 2\n\n[c]\nd = '*e*'\n+++\n\nf\ng\n";
    check(
        GFM,
        "style=standard wrap=none",
        &[toml],
        expect![[r#"
            ==
            +++
            a = 1
            b = 2

            [c]
            d = '*e*'
            +++

            f g
            (left 1:1: it may be front matter)
            (left 6:6: it may be front matter)
        "#]],
    );
    let simple = "a   b\n--- ---\nc   d\ne   f\n\ng\nh\n";
    let multiline = "-------\na   b\n--- ---\nc   d\n\ne   f\ng   h\n\ni   j\n-------\n\nk\nl\n";
    check(
        QUARTO,
        "style=standard wrap=none",
        &[simple, multiline],
        expect![[r#"
            ==
            a   b
            --- ---
            c   d
            e   f

            g h
            (left 1:1: Pandoc may read it as a table)
            (left 2:1: Pandoc may read it as a table)
            ==
            -------
            a   b
            --- ---
            c   d

            e   f
            g   h

            i   j
            -------

            k l
            (left 1:1: Pandoc may read it as a table)
            (left 2:1: Pandoc may read it as a table)
        "#]],
    );
}

#[test]
fn all_rows_take_the_indentation_of_the_header() {
    check(
        GFM,
        "table=compact",
        &[" a|b\n-|-\n  c|d\n"],
        expect![[r#"
        ==
         | a | b |
         | --- | --- |
         | c | d |
    "#]],
    );
}
