use expect_test::expect;

use crate::{GFM, QUARTO, check};

#[test]
fn delimiters_change_in_every_kind_of_block() {
    let text = "# *a*\n\n> *b\n> c* **d** [*e*](u)\n\n|*f*|\n|-|\n\n`*g*` \\*h\\* *(i)*, ***j*** **k *l***\n";
    check(
        GFM,
        "italic=underscore",
        &[text],
        expect![[r#"
        ==
        # _a_

        > _b
        > c_ **d** [_e_](u)

        |_f_|
        |-|

        `*g*` \*h\* _(i)_, _**j**_ **k _l_**
    "#]],
    );
    check(
        GFM,
        "italic=underscore strong=underscore",
        &[text],
        expect![[r#"
        ==
        # _a_

        > _b
        > c_ __d__ [_e_](u)

        |_f_|
        |-|

        `*g*` \*h\* _(i)_, ___j___ __k _l___
    "#]],
    );
    check(
        GFM,
        "italic=asterisk strong=asterisk",
        &["_a_ __b__ _**c**_ ___d___\n"],
        expect![[r#"
        ==
        *a* **b** ***c*** ***d***
    "#]],
    );
}

#[test]
fn a_span_that_cannot_change_does_not_hold_back_the_others() {
    let texts = [
        "un*bend*ing *a*",
        "*a__b* *c_d*",
        "*to a@b.c* *<a@b.c>*",
        "[*a*] *b*\n\n[*a*]: u",
        "*_a_* *(b)*",
        "(_(a (*(b)*) *c*",
    ];
    check(
        GFM,
        "italic=underscore",
        &texts,
        expect![[r#"
            ==
            un*bend*ing _a_
            (left 1:3: an underscore inside a word is text)
            ==
            *a__b* _c_d_
            (left 1:1: its text holds the new delimiter)
            ==
            *to a@b.c* _<a@b.c>_
            (left 1:1: an underscore could become part of a bare link)
            ==
            [*a*] _b_

            [*a*]: u
            (left 1:2: it is part of a link's label)
            ==
            *_a_* _(b)_
            (left 1:1: its delimiters would merge with those next to them)
            ==
            (_(a (*(b)*) _c_
            (left 1:7: its delimiters could pair differently)
        "#]],
    );
    check(
        GFM,
        "italic=asterisk",
        &["**_a_** _b_", "_a_*b* _c_", "_2 * 3_"],
        expect![[r#"
        ==
        **_a_** *b*
        (left 1:3: its delimiters would merge with those next to them)
        ==
        _a_*b* *c*
        (left 1:1: its delimiters could pair differently)
        == same
        (left 1:1: its text holds the new delimiter)
    "#]],
    );
    check(
        QUARTO,
        "italic=underscore",
        &["*see @key* *a*"],
        expect![[r#"
        ==
        *see @key* _a_
        (left 1:1: its delimiters could pair differently)
    "#]],
    );
}

#[test]
fn destinations_gain_and_lose_their_brackets() {
    let bare = [
        "[a](<u> 't') ![b](<v(1)>)\n\n[c]: <w\\>>\n",
        "[a](<u v>) [b](<>) [c](<(>) [d](<((((u))))>)",
    ];
    check(
        GFM,
        "link-destination=bare",
        &bare,
        expect![[r#"
        ==
        [a](u 't') ![b](v(1))

        [c]: w\>
        == same
        (left 1:5: it holds white space)
        (left 1:16: it is empty)
        (left 1:24: its parentheses are unbalanced or deeply nested)
        (left 1:33: its parentheses are unbalanced or deeply nested)
    "#]],
    );
    let angle =
        ["[a](u 't') ![b](v(1)) [c]() <http://a.b>\n\n[d]: w\n", "[a](u>) [b](u\\ 't') [c](u\\>)"];
    check(
        GFM,
        "link-destination=angle",
        &angle,
        expect![[r#"
        ==
        [a](<u> 't') ![b](<v(1)>) [c]() <http://a.b>

        [d]: <w>
        ==
        [a](u>) [b](u\ 't') [c](<u\>>)
        (left 1:5: it holds an angle bracket)
        (left 1:13: it ends with a backslash)
    "#]],
    );
    check(
        QUARTO,
        "link-destination=angle",
        &["[a]({{< var u >}})"],
        expect![[r#"
            == same
            (left 1:5: a template fills it in)
        "#]],
    );
}

#[test]
fn display_math_gets_lines_of_its_own() {
    let texts = [
        "$$ a  + b $$\n",
        "> - So $$a$$ $$b\n>   c$$ and $x$.\r\n",
        "$$\n  a\n$$\n",
        "$$\\begin{aligned} a \\\\ b \\end{aligned}$$",
    ];
    check(
        GFM,
        "math=canonical",
        &texts,
        expect![[r#"
        ==
        $$
        a  + b
        $$
        ==
        > - So
        >   $$
        >   a
        >   $$
        >   $$
        >   b
        >   c
        >   $$
        >   and $x$.␍
        == same
        ==
        $$
        \begin{aligned} a \\ b \end{aligned}
        $$
    "#]],
    );
    check(
        QUARTO,
        "math=canonical",
        &["$$a$$ {#eq-a}\n"],
        expect![[r#"
        ==
        $$
        a
        $$ {#eq-a}
    "#]],
    );
}

#[test]
fn math_stays_where_a_line_break_would_mean_something() {
    let texts = [
        "$$- a$$",
        "$$a\\ $$",
        "$$ $$",
        "So $$a$$.",
        "# $$a$$",
        "*$$a$$*",
        "$$a$$ - b",
        "a\\ $$b$$",
        "[a]: $$b c$$",
    ];
    check(
        GFM,
        "math=canonical",
        &texts,
        expect![[r#"
            == same
            (left 1:1: a line of its TeX would start a block)
            == same
            (left 1:1: its TeX ends with an escaped space)
            == same
            (left 1:1: it is empty)
            == same
            (left 1:4: it touches the text beside it)
            == same
            (left 1:3: it is inside a heading, a cell or another inline)
            == same
            (left 1:2: it is inside a heading, a cell or another inline)
            == same
            (left 1:1: a line cannot end in the text beside it)
            == same
            (left 1:4: a line cannot end in the text beside it)
            == same
            (left 1:6: a line cannot end in the text beside it)
        "#]],
    );
}

#[test]
fn underscores_that_are_text_to_pandoc_stay() {
    check(
        QUARTO,
        "strong=asterisk",
        &["a.__b__ __c__\n"],
        expect![[r#"
        ==
        a.__b__ **c**
        (left 1:3: after a full stop, an underscore is text to Pandoc)
    "#]],
    );
}

#[test]
fn quarto_keeps_the_delimiters_that_pandoc_would_misread() {
    let texts = ["a.*b* *c*", "\\mbox{a *b* c}", "\\begin{a}\nb *c* d\n\\end{a}", "`\\a{b}` *c*"];
    check(
        QUARTO,
        "italic=underscore",
        &texts,
        expect![[r#"
            ==
            a.*b* _c_
            (left 1:3: an underscore inside a word is text)
            == same
            (left 1:9: it is in another tool's markup)
            == same
            (left 2:3: it may be TeX)
            ==
            `\a{b}` _c_
        "#]],
    );
}
