use expect_test::expect;
use regreen_markdown::unsafe_html;
use regreen_testkit::{Choices, Sample, markdown::DIALECTS, seeded_bytes};

use crate::{COMMONMARK, GFM, check, check_html, check_trees, parse};

#[test]
fn every_byte_has_a_kind() {
    let text = "\u{FEFF}> 1.\ta  \r\n>\t  b\r>\n>\t\t\tc";
    check(
        GFM,
        &[text],
        |doc| format!("{doc:?}"),
        expect![[r#"
            "\u{feff}> 1.\ta  \r\n>\t  b\r>\n>\t\t\tc"
                Root@0..26
                  ByteOrderMark@0..3 "\u{feff}"
                  Quote@3..26
                    Marker@3..4 ">"
                    Whitespace@4..5 " "
                    List@5..26
                      ListItem@5..26
                        ListMarker@5..7 "1."
                        Whitespace@7..8 "\t"
                        Paragraph@8..19
                          Text@8..9 "a"
                          HardBreak@9..13
                            Whitespace@9..11 "  "
                            Newline@11..13 "\r\n"
                          Prefix@13..14 ">"
                          Indent@14..17 "\t  "
                          Text@17..18 "b"
                          Newline@18..19 "\r"
                        Prefix@19..20 ">"
                        BlankLine@20..21 "\n"
                        Prefix@21..24 ">\t\t"
                        IndentedCode@24..26
                          Indent@24..25 "\t"
                          Text@25..26 "c"
        "#]],
    );
}

#[test]
fn leaves() {
    let texts = [
        "## a ## \n#\n####### b",
        "a\nb\n== \n\n- - -",
        "    a\n\n      b\n\n",
        " ~~~ a\\_b c\n  x\n~~~~\n```",
        "<!-- a\n\nb --> c\n<div>\nd\n\ne",
        "[a]:\n<b> 'c\nd'\n[e]: f\n\"g\" h",
    ];
    check_trees(
        COMMONMARK,
        &texts,
        expect![[r###"
            "## a ## \n#\n####### b"
                AtxHeading(##   a   ##   ⏎) AtxHeading(# ⏎) Paragraph(####### b)
            "a\nb\n== \n\n- - -"
                SetextHeading(a ⏎ b ⏎ ==   ⏎) ⏎ ThematicBreak(- - -)
            "    a\n\n      b\n\n"
                IndentedCode(     a ⏎ ⏎        b ⏎) ⏎
            " ~~~ a\\_b c\n  x\n~~~~\n```"
                FencedCode(  ~~~   Info(a \_ b c) ⏎    x ⏎ ~~~~ ⏎) FencedCode(```)
            "<!-- a\n\nb --> c\n<div>\nd\n\ne"
                HtmlBlock(<!-- a ⏎ ⏎ b --> c ⏎) HtmlBlock(<div> ⏎ d ⏎) ⏎ Paragraph(e)
            "[a]:\n<b> 'c\nd'\n[e]: f\n\"g\" h"
                Definition(Label([ a ]) : ⏎ Destination(< b >)   Title(' c ⏎ d ') ⏎) Definition(Label([ e ]) :   Destination(f) ⏎) Paragraph("g" h)
        "###]],
    );
}

#[test]
fn blank_lines_belong_to_the_container_that_goes_on() {
    let texts = ["- a\n\n  b\n\n- c\n\nd", "> - a\n>\n> b\n\n> c", "-\n\n  a", "- ```\n\n- b"];
    check_trees(
        COMMONMARK,
        &texts,
        expect![[r#"
            "- a\n\n  b\n\n- c\n\nd"
                List(ListItem(-   Paragraph(a ⏎) ⏎    Paragraph(b ⏎)) ⏎ ListItem(-   Paragraph(c ⏎))) ⏎ Paragraph(d)
            "> - a\n>\n> b\n\n> c"
                Quote(>   List(ListItem(-   Paragraph(a ⏎))) > ⏎ >  Paragraph(b ⏎)) ⏎ Quote(>   Paragraph(c))
            "-\n\n  a"
                List(ListItem(- ⏎)) ⏎ Paragraph(   a)
            "- ```\n\n- b"
                List(ListItem(-   FencedCode(``` ⏎ ⏎)) ListItem(-   Paragraph(b)))
        "#]],
    );
}

#[test]
fn only_a_paragraph_continues_lazily() {
    let texts = [
        "> - a\nb\n    c",
        "> a\n===",
        "> a\n2. b",
        "a\n2. b\n-\tc",
        "> ```\na",
        "> [a]: b\nc\n\n[a]",
        "[a]: b\n    c\n===",
        "[a]: b\n===\n[c]: d\n\n[e]: f\n---",
    ];
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            "> - a\nb\n    c"
                <blockquote>⏎<ul>⏎<li>a⏎b⏎c</li>⏎</ul>⏎</blockquote>
            "> a\n==="
                <blockquote>⏎<p>a⏎===</p>⏎</blockquote>
            "> a\n2. b"
                <blockquote>⏎<p>a</p>⏎</blockquote>⏎<ol start="2">⏎<li>b</li>⏎</ol>
            "a\n2. b\n-\tc"
                <p>a⏎2. b</p>⏎<ul>⏎<li>c</li>⏎</ul>
            "> ```\na"
                <blockquote>⏎<pre><code></code></pre>⏎</blockquote>⏎<p>a</p>
            "> [a]: b\nc\n\n[a]"
                <blockquote>⏎<p>c</p>⏎</blockquote>⏎<p><a href="b">a</a></p>
            "[a]: b\n    c\n==="
                <h1>c</h1>
            "[a]: b\n===\n[c]: d\n\n[e]: f\n---"
                <p>===⏎[c]: d</p>⏎<hr />
        "#]],
    );
}

#[test]
fn indentation_splits_a_tab() {
    let texts = [">\t\ta", "-\t\ta", "1. ```\n\ta\n   \tb", " ```\n\ta", "> 1.\t>\t\ta"];
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            ">\t\ta"
                <blockquote>⏎<pre><code>  a⏎</code></pre>⏎</blockquote>
            "-\t\ta"
                <ul>⏎<li>⏎<pre><code>  a⏎</code></pre>⏎</li>⏎</ul>
            "1. ```\n\ta\n   \tb"
                <ol>⏎<li>⏎<pre><code> a⏎→b⏎</code></pre>⏎</li>⏎</ol>
            " ```\n\ta"
                <pre><code>   a⏎</code></pre>
            "> 1.\t>\t\ta"
                <blockquote>⏎<ol>⏎<li>⏎<blockquote>⏎<pre><code>  a⏎</code></pre>⏎</blockquote>⏎</li>⏎</ol>⏎</blockquote>
        "#]],
    );
}

#[test]
fn tables() {
    check_trees(
        GFM,
        &["> a|`b\\|`\n> :-|-:\n> ||c|d|\nlazy"],
        expect![[r#"
            "> a|`b\\|`\n> :-|-:\n> ||c|d|\nlazy"
                Quote(>   Table(TableHeader(TableCell(a) | TableCell(Code(` b \| `)) ⏎) >  TableDelimiter(:- | -: ⏎) >  TableRow(| TableCell() | TableCell(c) | TableCell(d) | ⏎))) Paragraph(lazy)
        "#]],
    );
    let texts = [
        "text\na|b\n-|-\nc",
        "a|b\n-|-|-",
        "a|b\n- | -",
        "a|\n---",
        "a\n:-",
        "|a\\\\|b|\n|-|\n|\nc",
        "> a|b\n-|-",
    ];
    check_html(
        GFM,
        &texts,
        expect![[r#"
            "text\na|b\n-|-\nc"
                <p>text</p>⏎<table>⏎<thead>⏎<tr>⏎<th>a</th>⏎<th>b</th>⏎</tr>⏎</thead>⏎<tbody>⏎<tr>⏎<td>c</td>⏎<td></td>⏎</tr>⏎</tbody>⏎</table>
            "a|b\n-|-|-"
                <p>a|b⏎-|-|-</p>
            "a|b\n- | -"
                <p>a|b</p>⏎<ul>⏎<li>| -</li>⏎</ul>
            "a|\n---"
                <h2>a|</h2>
            "a\n:-"
                <p>a⏎:-</p>
            "|a\\\\|b|\n|-|\n|\nc"
                <table>⏎<thead>⏎<tr>⏎<th>a|b</th>⏎</tr>⏎</thead>⏎</table>⏎<p>|⏎c</p>
            "> a|b\n-|-"
                <blockquote>⏎<p>a|b⏎-|-</p>⏎</blockquote>
        "#]],
    );
}

#[test]
fn tasks_alerts_and_footnotes() {
    let texts = [
        "- [x] # a\n- [ ]\n  b\n- [x]c\n- [X]",
        "> [!tip]\n> a\n\n> [!TIP] b",
        "[^a]: - b\n\n      c\nd\n[^e]:\n\n    f\n\ng",
    ];
    check_trees(
        GFM,
        &texts,
        expect![[r#"
            "- [x] # a\n- [ ]\n  b\n- [x]c\n- [X]"
                List(ListItem(-   [x]   Paragraph(# a ⏎)) ListItem(-   [ ] ⏎    Paragraph(b ⏎)) ListItem(-   Paragraph([x]c ⏎)) ListItem(-   [X]))
            "> [!tip]\n> a\n\n> [!TIP] b"
                Alert(>   [!tip] ⏎ >  Paragraph(a ⏎)) ⏎ Quote(>   Paragraph([!TIP] b))
            "[^a]: - b\n\n      c\nd\n[^e]:\n\n    f\n\ng"
                FootnoteDefinition([^ a ]:   List(ListItem(-   Paragraph(b ⏎) ⏎        Paragraph(c ⏎ d ⏎)))) FootnoteDefinition([^ e ]: ⏎ ⏎      Paragraph(f ⏎)) ⏎ Paragraph(g)
        "#]],
    );
}

#[test]
fn front_matter_is_a_closed_mapping_at_the_start() {
    let texts = [
        "\u{FEFF}---\n# note\na: |\n  b\n\n  c\n...\nd",
        "---\n---",
        "---\nprose\n---",
        "---\n\na: b\n---",
        "---\na: b",
        "---\na: \"b\n\nc\"\n---",
        "---\n![a: b](c)\n---",
        "\n---\na: b\n---",
    ];
    check_trees(
        GFM,
        &texts,
        expect![[r#"
            "\u{feff}---\n# note\na: |\n  b\n\n  c\n...\nd"
                ﻿ Metadata(--- ⏎ # note ⏎ a: | ⏎   b ⏎ ⏎   c ⏎ ... ⏎) Paragraph(d)
            "---\n---"
                Metadata(--- ⏎ ---)
            "---\nprose\n---"
                ThematicBreak(--- ⏎) SetextHeading(prose ⏎ ---)
            "---\n\na: b\n---"
                ThematicBreak(--- ⏎) ⏎ SetextHeading(a: b ⏎ ---)
            "---\na: b"
                ThematicBreak(--- ⏎) Paragraph(a: b)
            "---\na: \"b\n\nc\"\n---"
                Metadata(--- ⏎ a: "b ⏎ ⏎ c" ⏎ ---)
            "---\n![a: b](c)\n---"
                ThematicBreak(--- ⏎) SetextHeading(Image(![ a: b ] ( Destination(c) )) ⏎ ---)
            "\n---\na: b\n---"
                ⏎ ThematicBreak(--- ⏎) SetextHeading(a: b ⏎ ---)
        "#]],
    );
}

#[test]
fn commonmark_has_no_extensions() {
    let text = "---\na: b\n---\n- [ ] ~~c~~ $d$ www.e.f [^g]\n\n> [!NOTE]\n\nh|i\n-|-\n\n[^g]: j";
    check_html(
        COMMONMARK,
        &[text],
        expect![[r#"
            "---\na: b\n---\n- [ ] ~~c~~ $d$ www.e.f [^g]\n\n> [!NOTE]\n\nh|i\n-|-\n\n[^g]: j"
                <hr />⏎<h2>a: b</h2>⏎<ul>⏎<li>[ ] ~~c~~ $d$ www.e.f <a href="j">^g</a></li>⏎</ul>⏎<blockquote>⏎<p>[!NOTE]</p>⏎</blockquote>⏎<p>h|i⏎-|-</p>
        "#]],
    );
}

#[test]
fn line_endings_and_a_byte_order_mark_change_nothing() {
    for (seed, grammar) in (0..300).zip(DIALECTS.into_iter().cycle()) {
        let text = grammar.valid_text(&mut Choices(&seeded_bytes(seed)));
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{FEFF}', "");
        let expected = unsafe_html(&parse(grammar, &text));
        let unended = text.strip_suffix('\n').filter(|it| !it.is_empty() && !it.ends_with('\n'));
        let variants =
            [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}")];
        for variant in variants.iter().map(String::as_str).chain(unended) {
            assert_eq!(unsafe_html(&parse(grammar, variant)), expected, "{variant:?}");
        }
    }
}
