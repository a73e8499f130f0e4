//! What real filters leave behind.

use expect_test::expect;
use regreen_markdown::Markdown;
use regreen_pandoc::{
    Pandoc,
    ast::{Block, Caption, Inline, MetaValue},
    print, read, write_tidied,
};
use regreen_pandoc_testkit::meaning;
use regreen_testkit::check_order;

use crate::{COMMONMARK, GFM, QUARTO, parse, peer::lua, replace};

/// The text after a tidied write, or the error.
fn tidied(dialect: Markdown, text: &str, change: impl FnOnce(&mut Pandoc)) -> String {
    let doc = parse(dialect, text);
    let mut ast = read(&doc).unwrap();
    change(&mut ast);
    let written = write_tidied(&doc, ast).map(|(written, _)| written);
    written.iter().for_each(|written| check_order(text, written.edits()));
    written.map_or_else(|error| error.to_string(), |written| written.text())
}

/// Puts raw content in place of each paragraph `BLOCK` and each word `WORD`.
fn put_raw(ast: &mut Pandoc, format: &str, raw: &str) {
    ast.visit_blocks(|blocks| {
        for block in blocks {
            if matches!(block, Block::Plain(it) | Block::Para(it) if *it == Inline::words("BLOCK"))
            {
                *block = Block::RawBlock(format.into(), raw.into());
            }
        }
    });
    ast.visit_inlines(|inlines| {
        for inline in inlines.iter_mut().filter(|it| **it == Inline::Str("WORD".into())) {
            *inline = Inline::RawInline(format.into(), raw.into());
        }
    });
}

#[track_caller]
fn check_raw(dialect: Markdown, text: &str, (format, raw): (&str, &str), expected: &str) {
    assert_eq!(tidied(dialect, text, |ast| put_raw(ast, format, raw)), expected);
}

#[test]
fn raw_markdown_is_written_as_it_is() {
    let raw = ("markdown", "+ __a__\n\n  [b][c]\n");
    for dialect in [COMMONMARK, GFM, QUARTO] {
        check_raw(dialect, "_x_\n\nBLOCK\n\ny\n", raw, "_x_\n\n+ __a__\n\n  [b][c]\n\ny\n");
        check_raw(dialect, "# x WORD *WORD*", ("gfm", "[[a_b]]"), "# x [[a_b]] *[[a_b]]*");
    }
    check_raw(GFM, "> 1. BLOCK\r\n", raw, "> 1. + __a__\r\n>\r\n>      [b][c]\r\n");
    check_raw(GFM, "-\tx WORD\n", ("Markdown", "a\nb"), "-\tx a\n \tb\n");
    check_raw(GFM, "-\n  BLOCK\n", ("commonmark_x", "a\nb"), "-\n  a\n  b\n");
    check_raw(GFM, "x[^n]\n\n[^n]: BLOCK\n", ("gfm", "a\nb"), "x[^n]\n\n[^n]: a\n    b\n");
    check_raw(GFM, "x WORD y\n\nBLOCK\n", ("markdown", ""), "x y\n");
    check_raw(GFM, "\u{F0000} WORD\n", ("markdown", "*a*"), "\u{F0000} *a*\n");
    check_raw(GFM, "---\na: WORD\n---\n", ("markdown", "*b*"), "---\na: \"*b*\"\n---\n");
}

#[test]
fn raw_markdown_may_be_half_of_a_construct() {
    let text = tidied(GFM, "a *b*\n", |ast| {
        let Block::Para(inlines) = &mut ast.blocks[0] else { unreachable!() };
        inlines.insert(0, Inline::RawInline("markdown".into(), "[".into()));
        inlines.push(Inline::RawInline("markdown".into(), "](/u)".into()));
    });
    assert_eq!(text, "[a *b*](/u)\n");
}

#[test]
fn raw_html_that_is_no_single_node_is_written_as_it_is() {
    check_raw(GFM, "x WORD\n\nBLOCK\n", ("html", "<b>a</b>"), "x <b>a</b>\n\n<b>a</b>\n");
    check_raw(GFM, "BLOCK\n", ("HTML5", "<div>\n\na\n</div>"), "<div>\n\na\n</div>\n");
    check_raw(GFM, "WORD\n", ("html", "<img src=a>"), "<img src=a>\n");
    check_raw(QUARTO, "x WORD\n", ("html", "<b>a</b>"), "x `<b>a</b>`{=html}\n");
    let refusal = "cannot write RawBlock[0]: gfm has no raw latex; quarto has";
    check_raw(GFM, "BLOCK\n", ("latex", "\\newpage"), refusal);
}

#[test]
fn quarto_keeps_the_raw_markdown_and_the_identifiers_that_it_has() {
    let text = "# A {#a}\n\n+---+\n| b |\n+---+\n\n```{=markdown}\nc\n```\n\n`d`{=markdown} WORD\n";
    assert_eq!(tidied(QUARTO, text, |_| {}), text);
    assert_eq!(tidied(QUARTO, text, |ast| replace(ast, "A", "a")), text.replacen('A', "a", 1));
    check_raw(QUARTO, text, ("markdown", "e"), &text.replace("WORD", "`e`{=markdown}"));
}

#[test]
fn without_a_document_raw_markdown_is_read() {
    let mut ast = meaning(GFM, "BLOCK\n\nx WORD\n");
    put_raw(&mut ast, "markdown", "# __a__ ");
    ast.meta.insert(
        "k".into(),
        MetaValue::MetaBlocks(vec![Block::RawBlock("gfm".into(), "+ b".into())]),
    );
    ast.tidy(GFM);
    assert_eq!(ast, meaning(GFM, "---\nk: |\n  - b\n---\n# **a**\n\nx # **a**\n"));
}

#[test]
fn only_automatic_identifiers_of_new_headings_go() {
    let with =
        |dialect, old: &str, new: &str| tidied(dialect, old, |ast| *ast = meaning(QUARTO, new));
    let new = "# 1. A *b*, c {#a-b-c}\n\n# 1. A {#1-a-2}\n\n# ? {#section}\n";
    for dialect in [GFM, QUARTO] {
        assert_eq!(with(dialect, "", new), "# 1. A *b*, c\n\n# 1. A\n\n# ?\n");
    }
    assert_eq!(with(QUARTO, "# A\n", "# A {#a}\n\n# B {#sec-b}\n"), "# A {#a}\n\n# B {#sec-b}\n");
    expect!["cannot write Header[0]: gfm has no identifiers, classes or attributes; quarto has"]
        .assert_eq(&with(GFM, "", "# A b {#ab}\n"));
}

#[test]
fn pantables_empty_caption_goes() {
    let text = "a|b\n-|-\n1|2\n";
    let empty = || vec![Inline::Str(String::new())];
    for dialect in [GFM, QUARTO] {
        let result = tidied(dialect, text, |ast| {
            let Block::Table(table) = &mut ast.blocks[0] else { unreachable!() };
            table.caption = Caption { short: Some(empty()), blocks: vec![Block::Para(empty())] };
        });
        assert_eq!(result, text);
    }
}

#[test]
fn gfm_gets_the_nearest_that_it_has_to_pandocs_extensions() {
    let new = "![a](b)\n\n::: {}\n[c]{} @d [e](f){.uri}\n:::\n\n\
        ::: {.list-table header-rows=0 widths=\"0.2,0.8\"}\n* - *g\n    h*\n  - i\n:::\n";
    let text = tidied(GFM, "", |ast| {
        *ast = read(&parse(QUARTO, new)).unwrap();
        ast.blocks.push(Block::CodeBlock(Default::default(), "j\r\nk".into()));
    });
    expect![[r#"
        ![a](b)

        c @d [e](f)

        | | |
        | --- | --- |
        | *g h* | i |

        ```
        j
        k
        ```
    "#]]
    .assert_eq(&text);
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn the_identifiers_of_pandocs_readers_are_known_to_be_automatic() {
    const SCRIPT: &str = r#"
        for _, text in ipairs(pandoc.json.decode(io.read("a"))) do
          for _, format in ipairs({"markdown", "gfm"}) do
            print(pandoc.write(pandoc.read(text .. "\n\n" .. text, format), "json"))
          end
        end"#;
    let texts = [
        "# Plain words",
        "# 3. Über--alles... v1.2_b",
        "# 2024",
        "# ?!",
        "# a - b  /  c",
        "# 茶 と Σ",
        "# `a.b()` and $x^2$ <b>c</b><br>d",
        "# [A](u) ![b](v) **c**",
        "# \"It's\" & e.g. more",
        "# 🚀 Go ✅ now ⚠️",
        "# :tada: a",
        "# हिन्दी İ a\u{A0}b",
        "# @a b",
    ];
    let output = lua(SCRIPT, &texts);
    assert_eq!(output.lines().count(), 2 * texts.len());
    for json in output.lines() {
        let mut ast = Pandoc::from_json(json).unwrap();
        ast.tidy(GFM);
        print(GFM, &ast).unwrap_or_else(|error| panic!("{error}\n{json}"));
    }
}
