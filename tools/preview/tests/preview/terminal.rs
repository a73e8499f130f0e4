use expect_test::{Expect, expect};
use regreen_preview::{Preview, terminal};

use crate::open;

fn check(text: &str, expected: Expect) {
    let painted = terminal(&Preview::new(&open(text)), 32);
    let pieces = painted.split('\x1b').enumerate();
    let plain =
        pieces.map(|(index, it)| if index == 0 { it } else { it.split_once('m').unwrap().1 });
    expected.assert_eq(&plain.collect::<String>());
}

#[test]
fn blocks_are_laid_out() {
    check(
        "# One\n\n### Three\n\nWords that do not fit in one line\\\nare wrapped.[^n]\n\n---\n\n```\na\tb\n\nc\n```\n\n[^n]: Note\n",
        expect![[r#"
            One
            ═══

            ### Three

            Words that do not fit in one
            line
            are wrapped.[1]

            ────────────────────────────────

                a   b

                c

            ────────────────────
            [1] Note
        "#]],
    );
}

#[test]
fn containers_have_margins() {
    check(
        "9. nine\n1. ten is long enough to be wrapped\n   - [x] done\n   -\n\n> a\n>\n> > [!TIP]\n> > b\n\n::: {.callout-note title=Mind}\nc\n:::\n",
        expect![[r#"
            9. nine
            10. ten is long enough to be
                wrapped
                ☑ done
                ◦

            │ a
            │
            │ │ Tip
            │ │ b

            │ Note: Mind
            │ c
        "#]],
    );
}

#[test]
fn tables_fit_the_width() {
    check(
        "a | b | c\n-:|:-:|-\n日本語 | x | some words that must wrap\n1\n\n: Caption\n",
        expect![[r#"
            Caption
                 a │ b │ c
            ───────┼───┼────────────────────
            日本語 │ x │ some words that
                   │   │ must wrap
                 1
        "#]],
    );
}

#[test]
fn links_show_where_they_go() {
    check(
        "[a](/u) <b@c.d> [![e](f.png)](/g) ![](h.png)",
        expect![[r#"
            a (/u) b@c.d [image: e] (f.png)
            (/g) [image] (h.png)
        "#]],
    );
}

#[test]
fn wide_text_wraps_without_spaces() {
    check(
        &"日本語".repeat(7),
        expect![[r#"
            日本語日本語日本語日本語日本語日
            本語日本語
        "#]],
    );
}

#[test]
fn styles_are_escapes_and_the_text_has_none() {
    let painted =
        terminal(&Preview::new(&open("**a** `b` \x1b[2J&#27;\u{9b}&#13;[c](<\x07&#10;>)")), 80);
    expect![[r#"
        ⎋[1ma⎋[0m ⎋[36mb⎋[0m ␛[2J␛�␍⎋[4m⎋[34mc⎋[0m⎋[2m (␇)⎋[0m
    "#]]
    .assert_eq(&painted.replace('\x1b', "⎋"));
}
