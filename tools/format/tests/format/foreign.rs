//! What other parsers read differently from the dialect.

use expect_test::expect;
use regreen::Document;
use regreen_format_testkit::peer_agrees;

use crate::{GFM, QUARTO, check};

#[test]
fn a_line_without_a_pipe_does_not_become_a_row() {
    check(
        GFM,
        "table=align",
        &["|a|b|\n|-|-|\n|1|2|\nSource: me\n", "|a|\n|-|\nb \\| c\n"],
        expect![[r#"
            == same
            (left 1:1: a row without a pipe is text to other parsers)
            == same
            (left 1:1: a row without a pipe is text to other parsers)
        "#]],
    );
}

#[test]
fn a_pause_stays() {
    check(
        QUARTO,
        "wrap=sentence",
        &["a\n\n. . .\n\nb\n"],
        expect![[r#"
            == same
        "#]],
    );
    check(
        GFM,
        "wrap=80",
        &[".\n.\n.\n"],
        expect![[r#"
            == same
        "#]],
    );
}

#[test]
fn a_command_without_braces_is_raw_tex() {
    check(
        QUARTO,
        "italic=asterisk wrap=80",
        &["\\noindent _a_\nb\n", "`\\n` \\\\n _a_\nb\n"],
        expect![[r#"
            == same
            (left 1:1: Pandoc may read part of it as raw TeX)
            (left 1:11: it is not plainly prose)
            ==
            `\n` \\n *a* b
        "#]],
    );
}

#[test]
fn a_block_right_below_text_is_text() {
    let texts = [
        "Steps:\n* a\n",
        "Steps:\n1. a\n1. b\n",
        "Text\n|a|b|\n|-|-|\n",
        "- a\n# h {.c #i}\n",
        "a\n> * b\n",
        "# h\n* a\n  * b\n1. c\n1. d\n",
    ];
    check(
        QUARTO,
        "style=standard",
        &texts,
        expect![[r#"
            == same
            (left 2:1: without a blank line above it, Pandoc reads it as text)
            == same
            (left 2:1: without a blank line above it, Pandoc reads it as text)
            == same
            (left 2:1: without a blank line above it, Pandoc reads it as text)
            == same
            (left 2:5: without a blank line above it, Pandoc reads it as text)
            == same
            (left 2:3: without a blank line above it, Pandoc reads it as text)
            ==
            # h
            - a
              - b
            1. c
            2. d
        "#]],
    );
}

#[test]
fn strong_emphasis_keeps_its_nesting() {
    check(
        QUARTO,
        "style=standard",
        &["***a***\n", "*__a__*\n", "*a __b__*\n"],
        expect![[r#"
            == same
            (left 1:1: Pandoc nests `***` the other way round)
            == same
            (left 1:1: Pandoc nests `***` the other way round)
            (left 1:2: Pandoc nests `***` the other way round)
            ==
            _a **b**_
        "#]],
    );
}

#[test]
fn an_initial_does_not_become_a_list_marker() {
    check(
        QUARTO,
        "wrap=1",
        &["A. Einstein\n", "A.  Einstein\n", "- the plan B.\n", "by J. Doe\n"],
        expect![[r#"
            == same
            == same
            ==
            - the
              plan B.
            ==
            by
            J. Doe
        "#]],
    );
}

#[test]
fn a_tag_alone_on_a_lazy_line_may_be_a_block() {
    check(
        GFM,
        "wrap=80",
        &["- a\n<img src=x>\n", "> a\n<br>\nb\n", "- a\n  <img src=x>\n"],
        expect![[r#"
            == same
            (left 1:3: a line of it may start a block that this dialect lacks)
            == same
            (left 1:3: a line of it may start a block that this dialect lacks)
            ==
            - a <img src=x>
        "#]],
    );
}

#[test]
fn a_paragraph_above_an_item_of_dashes_may_be_a_header() {
    check(
        GFM,
        "wrap=80",
        &["a | b\nc\n- -|-\n"],
        expect![[r#"
            == same
            (left 1:1: to other parsers its last line may be a table's header)
        "#]],
    );
}

#[test]
fn a_bare_destination_with_a_nul_may_be_none() {
    check(
        GFM,
        "link-destination=angle",
        &["![a [b](c\0)](<d>)\n"],
        expect![[r#"
            == same
            (left 1:9: parsers differ on its NUL)
        "#]],
    );
}

#[test]
fn the_peer_is_a_judge_unless_its_html_block_runs_past_a_fence() {
    let agrees = |dialect, text| peer_agrees(&Document::new(dialect, text).unwrap().snapshot());
    assert!(!agrees(QUARTO, "- <div>\n  :::\n  a\n"));
    assert!(agrees(GFM, "- <div>\n  :::\n  a\n"));
    assert!(agrees(QUARTO, "- <pre>\n  :::\n  a\n"));
    assert!(agrees(QUARTO, "- <div>\n  a\n"));
}

#[test]
fn a_rule_opens_no_metadata_with_any_line_ending() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = ["***", "a: b", "...", ""].join(ending);
        let rewritten = regreen_format_testkit::check(GFM, &text, "thematic-break=dash");
        assert_eq!(rewritten.written().edits(), []);
    }
}
