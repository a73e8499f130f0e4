use expect_test::expect;

use crate::{GFM, QUARTO, check};

#[test]
fn lines_are_filled_up_to_the_width() {
    let texts = [
        "one two six ten\nand  a\tfew \n  more words\n\n# a heading is one line\n",
        "日本語 日本 の 文章 é é é é é é\n",
        "a incomprehensibilities b\n",
        "one two six ten one\r\n\r\none two six ten one",
    ];
    check(
        GFM,
        "wrap=11",
        &texts,
        expect![[r#"
            ==
            one two six
            ten and a
            few more
            words

            # a heading is one line
            ==
            日本語 日本
            の 文章 é é
            é é é é
            ==
            a
            incomprehensibilities
            b
            ==
            one two six␍
            ten one␍
            ␍
            one two six␍
            ten one
        "#]],
    );
}

#[test]
fn new_lines_continue_their_containers() {
    let texts = [
        "> 10. - [ ] one two six ten\nlazy one\n",
        ">- one two six ten one two\n",
        "-\tone two six ten one two\n",
        "[^note]: one two six ten one\n",
        "- a\n\n    one two six ten one\n",
    ];
    check(
        GFM,
        "wrap=20",
        &texts,
        expect![[r#"
            ==
            > 10. - [ ] one two
            >       six ten lazy
            >       one
            ==
            >- one two six ten
            >   one two
            ==
            -→one two six ten
                one two
            ==
            [^note]: one two six
                ten one
            ==
            - a

                one two six ten
                one
        "#]],
    );
}

#[test]
fn atoms_are_never_broken() {
    let text = "a `b c` $d e$ [f g](<h i> 'j k') <l m> *n o* {{ p q }} [[r s]]\n";
    check(
        GFM,
        "wrap=1",
        &[text],
        expect![[r#"
            ==
            a
            `b c`
            $d e$
            [f
            g](<h i> 'j k') <l m>
            *n
            o*
            {{ p q }}
            [[r s]]
            (left 8:1: it is markup that needs a line of its own)
        "#]],
    );
    check(
        QUARTO,
        "wrap=1",
        &["{{< a b >}} [c d]{.e .f} @g [h i] j\\ k"],
        expect![[r#"
            ==
            {{< a b >}}
            [c
            d]{.e .f}
            @g [h
            i]
            j\ k
            (left 1:1: it is markup that needs a line of its own)
        "#]],
    );
    check(
        GFM,
        "wrap=none",
        &["> a `b\n> c` <d\n> e>\n> f\n"],
        expect![[r#"
            == same
            (left 1:3: it may be JavaScript or JSX)
        "#]],
    );
}

#[test]
fn no_line_starts_with_what_opens_a_block() {
    let text =
        "a - b + c * d 1. e 22) f # g > h === i ``` j ~~~ k <div> l | m ::: n [^o]: p -q #r\n";
    check(
        GFM,
        "wrap=1",
        &[text],
        expect![[r#"
            ==
            a -
            b +
            c *
            d 1.
            e 22)
            f #
            g >
            h ===
            i ```
            j ~~~
            k <div>
            l |
            m :::
            n [^o]:
            p
            -q #r
        "#]],
    );
    check(
        QUARTO,
        "wrap=1",
        &["a b) c iv. d (@) e : f"],
        expect![[r#"
            ==
            a b)
            c iv.
            d (@)
            e :
            f
        "#]],
    );
}

#[test]
fn no_line_ends_where_that_would_mean_something() {
    let texts = [
        "a\\ b c",
        "a [^b]:",
        "<b> a c",
        "_ _ _ a b",
        "``` a `b` c",
        "[a]: b c",
        "[a]: b\n'c' d",
        "[a](<b\nc>) d",
    ];
    check(
        GFM,
        "wrap=1",
        &texts,
        expect![[r#"
            ==
            a\ b
            c
            == same
            ==
            <b> a
            c
            == same
            (left 1:1: it is not plainly prose)
            == same
            (left 1:1: it is not plainly prose)
            == same
            == same
            (left 2:1: its start could become a link's definition)
            == same
            (left 1:1: its `](<` could become a link)
        "#]],
    );
}

#[test]
fn breaks_that_mean_something_stay() {
    let texts = [
        "a\nb  \nc\nd\\\ne\nf\n",
        "> [!TIP]\n> a\n> b\n",
        "> [!info] A title\n> a\n> b\n",
        "::: a\nb\nc\n:::\n",
        "a\nb\n$$\nc\n$$\nd\ne\n",
        "a\n{% if b %}\nc\nd\n{{< include e >}}\nf\n",
        "Term\n: a\n",
        "| a |\n| b |\n",
    ];
    check(
        GFM,
        "wrap=none",
        &texts,
        expect![[r#"
            ==
            a b ·
            c d\
            e f
            ==
            > [!TIP]
            > a b
            ==
            > [!info] A title
            > a b
            ==
            ::: a
            b c
            :::
            (left 1:1: it is markup that needs a line of its own)
            ==
            a b
            $$
            c
            $$
            d e
            ==
            a
            {% if b %}
            c d
            {{< include e >}}
            f
            (left 2:1: it is markup that needs a line of its own)
            == same
            (left 1:1: a line of it may start a block that this dialect lacks)
            == same
            (left 1:1: a line of it may start a block that this dialect lacks)
        "#]],
    );
    check(
        QUARTO,
        "wrap=none",
        &["::: a\nb\nc\n:::\n", "| a\n| b\n", "a. b\nb. c\n"],
        expect![[r#"
            ==
            ::: a
            b c
            :::
            == same
            == same
            (left 1:1: a line of it may start a block that this dialect lacks)
        "#]],
    );
}

#[test]
fn each_sentence_gets_a_line() {
    let text = "- Dr. J. Grey drinks\n  tea, e.g. Assam. Why?  \"It is *strong*.\" See p. 3 etc. and so on.[^n] `Go`\n  now! 1. Done.\n  iPhones too.\n\n[^n]: A. B.\n";
    check(
        GFM,
        "wrap=sentence",
        &[text],
        expect![[r#"
            ==
            - Dr. J. Grey drinks tea, e.g. Assam.
              Why?
              "It is *strong*."
              See p. 3 etc. and so on.[^n]
              `Go` now! 1.
              Done.
              iPhones too.

            [^n]: A. B.
        "#]],
    );
}

#[test]
fn quarto_keeps_the_white_space_that_counts_to_pandoc() {
    check(
        QUARTO,
        "wrap=1",
        &["a (e.g. b) c", "a \\verb|b c| d"],
        expect![[r#"
            ==
            a
            (e.g. b)
            c
            == same
            (left 1:1: Pandoc may read part of it as raw TeX)
        "#]],
    );
    check(
        QUARTO,
        "wrap=none",
        &["a\nMr.\nB"],
        expect![[r#"
            ==
            a Mr.
            B
        "#]],
    );
}

#[test]
fn white_space_stays_where_html_or_a_formula_makes_it_count() {
    let texts = ["a <pre>b\nc</pre>", "- 2) $$x$$\n    \t+\n.", "a\n\\\nb"];
    check(
        GFM,
        "wrap=none",
        &texts,
        expect![[r#"
            == same
            (left 1:1: it is in an element that holds code)
            == same
            == same
            (left 2:1: it is not plainly prose)
        "#]],
    );
}

#[test]
fn a_line_that_is_blank_to_other_parsers_is_not_joined() {
    check(
        GFM,
        "wrap=40",
        &["- a\n\u{B}\n  b\n", "a\n\u{C}\nb\n"],
        expect![[r#"
            == same
            (left 1:3: parsers differ on its form feed or vertical tab)
            == same
            (left 1:1: parsers differ on its form feed or vertical tab)
        "#]],
    );
}

#[test]
fn a_code_span_is_joined_even_where_the_lines_are_full() {
    check(
        GFM,
        "wrap=10",
        &["aaaa `bbbb\ncccc` dddd\n", "aaa ``bbbb\nccc`` dddd\n"],
        expect![[r#"
            ==
            aaaa
            `bbbb cccc`
            dddd
            ==
            aaa
            ``bbbb ccc``
            dddd
        "#]],
    );
}

#[test]
fn a_label_and_a_colon_keep_two_words_beside_them() {
    let texts = [
        "- [`a`]: A web framework\n",
        "[a]:b c d\n",
        "[a]: b (c) d\n",
        "[a]: <b c> d\n",
        "[a]: `b c` d\n",
    ];
    check(
        GFM,
        "wrap=1",
        &texts,
        expect![[r#"
            ==
            - [`a`]: A web
              framework
            ==
            [a]:b c
            d
            == same
            (left 1:1: its start could become a link's definition)
            == same
            == same
            (left 1:1: its start could become a link's definition)
        "#]],
    );
}

#[test]
fn text_after_a_fence_is_no_part_of_the_html_above() {
    check(
        QUARTO,
        "wrap=80",
        &["- <div>\n  :::\n  a\n  b\n", "- <div>\n  :::\n  <!-- -->\n  a\n  b\n"],
        expect![[r#"
            ==
            - <div>
              :::
              a b
            (left 2:3: it is markup that needs a line of its own)
            ==
            - <div>
              :::
              <!-- -->
              a b
        "#]],
    );
}
