//! Headings, fences and white space.

use expect_test::expect;

use crate::{GFM, QUARTO, check};

#[test]
fn headings_get_hashes() {
    let texts = [
        "Tea\n===\n\n> *Green*  \n> -\n\n###   Hot ###  \n",
        "a\nb\n===\n",
        "C #\n--\n",
        "[a]: b\n\tc\n--\n",
        ":::{note}\n---\n",
        "#\n",
    ];
    check(
        GFM,
        "heading=atx",
        &texts,
        expect![[r#"
            ==
            # Tea

            > ## *Green*

            ### Hot
            == same
            (left 1:1: it has several lines)
            == same
            (left 1:1: its last character would be read as markup)
            == same
            (left 2:1: its indentation could make code of it)
            == same
            (left 1:1: it may be another tool's markup above a rule)
            == same
        "#]],
    );
    check(
        QUARTO,
        "heading=atx",
        &["Tea {#a}\n===\n"],
        expect![[r#"
        ==
        # Tea {#a}
    "#]],
    );
}

#[test]
fn headings_get_underlines() {
    let texts =
        ["# 日本茶 #\r\n\r\n- ## a\r\n\r\n### b #\r\n", "a\n# b\n", "# 1. a\n", "---\na\n\n## b\n"];
    check(
        GFM,
        "heading=setext",
        &texts,
        expect![[r#"
        ==
        日本茶␍
        ======␍
        ␍
        - a␍
          ---␍
        ␍
        ### b␍
        == same
        (left 2:1: it would become part of the block above)
        == same
        (left 1:1: its text could start another block)
        == same
        (left 4:1: its underline could be a fence of metadata)
    "#]],
    );
}

#[test]
fn a_fence_is_longer_than_any_in_its_code() {
    let texts = [
        "~~~~ rust\na\n~~~~~\n\n> ~~~md\n> ```\n> ~~~\n\n````\nb\n````\n",
        "~~~ `a`\n~~~\n",
        "~~~\na\n",
        "~~~{r}\n~~~\n",
        "~~~\n--8<-- \"a.md\"\n~~~\n",
    ];
    check(
        GFM,
        "code-fence=backtick",
        &texts,
        expect![[r#"
        ==
        ``` rust
        a
        ```

        > ````md
        > ```
        > ````

        ````
        b
        ````
        == same
        (left 1:1: its info holds a fence's sign)
        == same
        (left 1:1: it is never closed)
        == same
        (left 1:1: its fence decides whether it is run)
        == same
        (left 1:1: it may include a file that holds fences)
    "#]],
    );
    check(
        QUARTO,
        "code-fence=tilde",
        &["```{python}\n```\n\n```{.py}\n```\n"],
        expect![[r#"
        ==
        ```{python}
        ```

        ~~~{.py}
        ~~~
    "#]],
    );
}

#[test]
fn one_blank_line_parts_blocks() {
    let texts = [
        "\n\n# a\nb\n- c\n- d\n```\n\n\n```\n\n\n\n[e]: f\n[g]: h\n",
        "> - a\n>\n>\n> - b\n> # c\n",
        "[a]: b\n    c\n",
        "(a)=\n# b\n{: .c }\n",
        "<!-- a -->\n# b\n* c\n+ d\n",
        "\n---\na: b\n---\n",
    ];
    check(
        GFM,
        "blank-lines=single",
        &texts,
        expect![[r#"
            ==
            # a

            b

            - c
            - d

            ```


            ```

            [e]: f
            [g]: h
            ==
            > - a
            >
            > - b
            > # c
            == same
            == same
            ==
            <!-- a -->
            # b

            * c
            + d
            == same
            (left 1:1: it may be front matter)
        "#]],
    );
    check(
        QUARTO,
        "blank-lines=single",
        &["a\n- b\n", "- ::: a\n# b\n"],
        expect![[r#"
            == same
            (left 2:1: without a blank line above it, Pandoc reads it as text)
            == same
        "#]],
    );
}

#[test]
fn trailing_spaces_go_unless_they_count() {
    let texts = [
        "@a \n[b]\n",
        "# a \t\n  \n> b \n> c  \n> d  \n> \n> |e| \n> |-|\n",
        "``` \na \n \n```\n\n<div> \n",
        "a\\ \nb\n\n- \n- [ ] \n",
    ];
    check(
        GFM,
        "trailing-spaces=remove",
        &texts,
        expect![[r#"
            == same
            (left 1:3: a citation could take the brackets below it)
            ==
            # a

            > b
            > c ·
            > d
            >
            > |e|
            > |-|
            ==
            ```
            a·
            ·
            ```

            <div>·
            == same
            (left 1:3: its backslash would become a hard break)
            (left 4:2: to some parsers a marker needs its space)
            (left 5:6: to some parsers a marker needs its space)
        "#]],
    );
}

#[test]
fn a_file_ends_with_one_line_ending() {
    let results = [
        "a",
        "a\r\nb",
        "a\n\n \n",
        "- a\n\n",
        "```\na",
        "```\na\n\n",
        "",
        "\n\n",
        "- ```\n  ```",
        "---\na: b\n---",
    ]
    .map(|text| regreen_format_testkit::check(GFM, text, "final-newline=single").written().text());
    assert_eq!(
        results,
        [
            "a\n",
            "a\r\nb\r\n",
            "a\n",
            "- a\n",
            "```\na\n",
            "```\na\n\n",
            "",
            "",
            "- ```\n  ```\n",
            "---\na: b\n---\n"
        ]
    );
}

#[test]
fn only_the_full_style_has_these_families() {
    let text = "Tea\n===\n~~~\n~~~\n\n\n* a \n\n";
    check(
        GFM,
        "style=standard",
        &[text],
        expect![[r#"
        ==
        Tea
        ===
        ~~~
        ~~~


        - a·

    "#]],
    );
    check(
        GFM,
        "style=full",
        &[text],
        expect![[r#"
        ==
        # Tea

        ```
        ```

        - a
    "#]],
    );
}
