use std::ops::Range;

use expect_test::{Expect, expect};
use regreen::{TextEdit, TextRange};
use regreen_markdown::{Markdown, html};
use regreen_testkit::{check_edit, corpus::edit_from_json, reparsed};
use serde_json::Value;

use crate::{GFM, QUARTO, parse};

/// Types `typed` at the `‸` in `marked`, or over what lies between two, under the oracle.
fn type_at(grammar: Markdown, marked: &str, typed: &str) -> (String, usize, String) {
    let (start, text) = (marked.find('‸').unwrap(), marked.replace('‸', ""));
    let end = start.max(marked.rfind('‸').unwrap().saturating_sub('‸'.len_utf8()));
    let range = TextRange::new((start as u32).into(), (end as u32).into());
    let mut doc = parse(grammar, &text);
    let change = check_edit(&mut doc, TextEdit::replace(range, typed));
    (reparsed(&doc, &change), change.reparsed_bytes(), html(&doc).replace('\n', ""))
}

fn check_edits(grammar: Markdown, edits: &[(&str, &str)], expected: Expect) {
    let shown = edits.iter().map(|(marked, typed)| {
        let (reparsed, _, html) = type_at(grammar, marked, typed);
        format!("{marked:?} + {typed:?}\n    reparsed: {reparsed}\n    {html}\n")
    });
    expected.assert_eq(&shown.collect::<String>());
}

fn lines(range: Range<usize>, line: &str) -> String {
    range.map(|n| line.replace('#', &n.to_string())).collect()
}

#[test]
fn an_edit_in_a_long_container_reparses_its_own_part() {
    let containers = [
        ("", "- item # is *here*\n  and goes on\n", "", 120),
        ("", "1. item #\n\n", "", 80),
        ("- outer\n", "  - inner #\n", "", 100),
        ("|a|b|\n|-|-|\n", "| row # | x |\n", "", 40),
        ("", "> block #\n>\n", "", 140),
        ("::: a\n", "block #\n\n", ":::\n", 60),
        ("", "[label #]: /url\n", "", 60),
        ("", "| verse #\n", "", 40),
        ("[^a]:\n", "    block #\n\n", "", 160),
        // Lines of these have no nodes, so those of one group are cut into tokens again.
        ("```\n", "line #\n", "```\n", 400),
        ("> ```\n", "> line #\n", "", 400),
        ("", "    line #\n", "", 400),
        ("<pre>\n", "line #\n", "</pre>\n", 400),
        ("+-+\n", "|line #|\n", "+-+\n", 400),
    ];
    for (opener, line, closer, limit) in containers {
        for at in [1, 300, 777, 1999] {
            let (before, after) = (lines(0..at, line), lines(at + 1..2000, line));
            let marked = [opener, &before, &line.replace('#', "‸"), &after, closer].concat();
            let (reparsed, bytes, _) = type_at(QUARTO, &marked, "x");
            assert!(bytes <= limit, "{line:?} at {at}: {bytes} bytes in {reparsed}");
        }
    }
}

#[test]
fn a_new_item_leaves_the_others_alone() {
    let (before, after) = (lines(0..900, "- item #\n"), lines(0..900, "- item #\n"));
    for typed in ["- new\n", "\n", "  - inner\n", "text\n", "\ntext\n\n"] {
        let (reparsed, bytes, _) = type_at(GFM, &format!("{before}‸{after}"), typed);
        assert!(bytes < 60, "{typed:?}: {reparsed}");
    }
}

#[test]
fn another_bullet_leaves_an_items_content_alone() {
    let (reparsed, bytes, _) = type_at(GFM, &format!("‸-‸ a\n{}", lines(0..900, "  - #\n")), "*");
    assert!(bytes < 20, "{reparsed}");
}

#[test]
fn unclosed_front_matter_is_not_sought_for_ever() {
    let text = format!("---\na: b\n\n{}‸", lines(0..17, "prose #\n\n"));
    assert!(type_at(GFM, &text, "---").2.starts_with("<hr />"));
}

/// Past its first lines, the engine's index of closing lines decides.
#[test]
fn long_metadata_is_closed_however_far_below() {
    let items = lines(0..2000, "- item #\n");
    let text = format!("# a\n\n---\nb: c\n\n{items}\nprose\n");
    let (mut doc, end) = (parse(QUARTO, &text), text.len() as u32);
    check_edit(&mut doc, TextEdit::insert(end.into(), "\n---\n"));
    assert!(html(&doc).contains("<p>prose</p>"));

    for (start, grammar) in [("", GFM), ("\u{FEFF}", GFM), ("a\n\n", QUARTO)] {
        let open = format!("{start}---\nb: c\n\n{items}‸");
        for (typed, is_closed) in [("--- \n", true), ("...", true), ("----\n", false)] {
            assert_eq!(type_at(grammar, &open, typed).2.contains("item"), !is_closed, "{typed}");
        }
    }
    let quoted = format!("> ---\n{}‸", lines(0..300, "> a#: b\n"));
    assert!(!type_at(QUARTO, &quoted, "> ---\n").2.contains("a299"));
}

#[test]
fn a_fence_reparses_until_the_parse_meets_the_old_tree() {
    let edits = [
        ("# a\n\n‸\nb\n\n~~~\nc\n```\n\n# d\n\ne\n", "````\n````"),
        ("# a\n\n‸\nb\n\n```rust\nc\n```\n\n# d\n\ne\n", "```"),
        ("# a\n```\nb\n‸\nc\n\n```x\nd\n```\n# e\n", "```"),
        ("# a\n\n‸\nb\n\nc\n\nd\n", "::: e"),
    ];
    check_edits(
        QUARTO,
        &edits,
        expect![[r##"
            "# a\n\n‸\nb\n\n~~~\nc\n```\n\n# d\n\ne\n" + "````\n````"
                reparsed: …⏎````⏎````⏎…⏎…
                <h1>a</h1><pre><code></code></pre><p>b</p><pre><code>c```# de</code></pre>
            "# a\n\n‸\nb\n\n```rust\nc\n```\n\n# d\n\ne\n" + "```"
                reparsed: …⏎```⏎b⏎⏎```rust⏎c⏎```⏎⏎…⏎…
                <h1>a</h1><pre><code>b```rustc</code></pre><h1>d</h1><p>e</p>
            "# a\n```\nb\n‸\nc\n\n```x\nd\n```\n# e\n" + "```"
                reparsed: …```⏎b⏎```⏎c⏎⏎```x⏎d⏎```⏎…
                <h1>a</h1><pre><code>b</code></pre><p>c</p><pre><code class="language-x">d</code></pre><h1>e</h1>
            "# a\n\n‸\nb\n\nc\n\nd\n" + "::: e"
                reparsed: …⏎::: e⏎…⏎…⏎…
                <h1>a</h1><div class="e"><p>b</p><p>c</p><p>d</p></div>
        "##]],
    );
}

#[test]
fn a_definition_reparses_only_the_blocks_that_asked() {
    let edits = [
        ("[a]\n\n[b]\n\n- c\n- [A]\n\n# d\n‸", "[a]: u"),
        ("[a]\n\n[b]\n\n[c]\n\n[‸a‸]: u", "b"),
        ("[a]\n\nb\n\n[a]: u‸", "v"),
        ("[a]\n\nb\n\n# c\n‸[a]: u‸", ""),
        ("[a]\n\n[a]: u\n\n# b\n‸[a]: v‸", ""),
        ("[^a]\n\n[a]\n\n# b\n‸[^a]: c‸", ""),
    ];
    check_edits(
        GFM,
        &edits,
        expect![[r#"
            "[a]\n\n[b]\n\n- c\n- [A]\n\n# d\n‸" + "[a]: u"
                reparsed: [a]⏎⏎…⏎…- [A]⏎⏎…[a]: u
                <p><a href="u">a</a></p><p>[b]</p><ul><li>c</li><li><a href="u">A</a></li></ul><h1>d</h1>
            "[a]\n\n[b]\n\n[c]\n\n[‸a‸]: u" + "b"
                reparsed: [a]⏎⏎[b]⏎⏎…⏎[b]: u
                <p>[a]</p><p><a href="u">b</a></p><p>[c]</p>
            "[a]\n\nb\n\n[a]: u‸" + "v"
                reparsed: …⏎…⏎[a]: uv
                <p><a href="uv">a</a></p><p>b</p>
            "[a]\n\nb\n\n# c\n‸[a]: u‸" + ""
                reparsed: [a]⏎⏎…⏎…
                <p>[a]</p><p>b</p><h1>c</h1>
            "[a]\n\n[a]: u\n\n# b\n‸[a]: v‸" + ""
                reparsed: …⏎…⏎…
                <p><a href="u">a</a></p><h1>b</h1>
            "[^a]\n\n[a]\n\n# b\n‸[^a]: c‸" + ""
                reparsed: [^a]⏎⏎…⏎…
                <p>[^a]</p><p>[a]</p><h1>b</h1>
        "#]],
    );
}

#[test]
fn a_definition_finds_its_user_among_thousands() {
    let others = lines(0..1500, "See [label #].\n\n");
    let (reparsed, bytes, html) = type_at(GFM, &format!("{others}[it]\n\n{others}‸"), "[it]: u");
    assert!(bytes < 60 && html.contains("<a href=\"u\">it</a>"), "{reparsed}");
}

#[test]
fn later_lines_change_what_earlier_ones_are() {
    let edits = [
        ("# z\n\na\nb\n‸\n\n# z", "="),
        ("# z\n\n> a\n‸# ‸b\n\n# z", ""),
        ("- a\n- b\n‸- c\n- d\n", "\n"),
        ("# z\n\na\nb|c\n-|‸\nd\n\n# z", "-"),
        ("# z\n\n[a]: b\n'c\nd‸\n\n# z", "'"),
        ("---\na: b\n\nc: d\n--‸\n\n# z", "-"),
    ];
    check_edits(
        GFM,
        &edits,
        expect![[r##"
            "# z\n\na\nb\n‸\n\n# z" + "="
                reparsed: …⏎a⏎b⏎=⏎⏎…
                <h1>z</h1><h1>ab</h1><h1>z</h1>
            "# z\n\n> a\n‸# ‸b\n\n# z" + ""
                reparsed: …⏎> a⏎b⏎⏎…
                <h1>z</h1><blockquote><p>ab</p></blockquote><h1>z</h1>
            "- a\n- b\n‸- c\n- d\n" + "\n"
                reparsed: …- b⏎⏎…
                <ul><li><p>a</p></li><li><p>b</p></li><li><p>c</p></li><li><p>d</p></li></ul>
            "# z\n\na\nb|c\n-|‸\nd\n\n# z" + "-"
                reparsed: …⏎a⏎b|c⏎-|-⏎d⏎⏎…
                <h1>z</h1><p>a</p><table><thead><tr><th>b</th><th>c</th></tr></thead><tbody><tr><td>d</td><td></td></tr></tbody></table><h1>z</h1>
            "# z\n\n[a]: b\n'c\nd‸\n\n# z" + "'"
                reparsed: …⏎[a]: b⏎'c⏎d'⏎⏎…
                <h1>z</h1><h1>z</h1>
            "---\na: b\n\nc: d\n--‸\n\n# z" + "-"
                reparsed: ---⏎a: b⏎⏎c: d⏎---⏎⏎…
                <h1>z</h1>
        "##]],
    );
}

/// Inputs in the shape of faults that the users of other tools report.
#[test]
fn reported_cases_are_exact_and_local() {
    let mut shown = String::new();
    for line in include_str!("reports.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut doc = parse(GFM, case["text"].as_str().unwrap());
        shown += &format!("{}\n", case["id"]);
        for edit in case["edits"].as_array().unwrap() {
            let change = check_edit(&mut doc, edit_from_json(edit));
            let html = html(&doc).replace('\n', "");
            shown += &format!("    {}\n        {html}\n", reparsed(&doc, &change));
        }
    }
    expect![[r#"
        "code-span-typed-by-key"
            Café menu: `⏎
                <p>Café menu: `</p>
            Café menu: `t⏎
                <p>Café menu: `t</p>
            Café menu: `th⏎
                <p>Café menu: `th</p>
            Café menu: `thé⏎
                <p>Café menu: `thé</p>
            Café menu: `thé ⏎
                <p>Café menu: `thé</p>
            Café menu: `thé `⏎
                <p>Café menu: <code>thé </code></p>
        "blank-line-in-item-removed"
            1. Rinse the rice⏎   until clear⏎…
                <ol><li>Rinse the riceuntil clear</li><li>Boil it</li></ol>
            1. Rinse the rice⏎⏎   until clear⏎…
                <ol><li><p>Rinse the rice</p><p>until clear</p></li><li><p>Boil it</p></li></ol>
        "new-item-before-last-fence"
            - Warm the oven⏎⏎⏎…
                <ul><li>Warm the oven</li></ul><pre><code class="language-toml">heat = 180</code></pre>
            - Warm the oven⏎-⏎⏎…
                <ul><li>Warm the oven</li><li></li></ul><pre><code class="language-toml">heat = 180</code></pre>
            - Warm the oven⏎- ⏎⏎…
                <ul><li>Warm the oven</li><li></li></ul><pre><code class="language-toml">heat = 180</code></pre>
        "late-definition-changes-first-line"
            Read the [Größe] chart.⏎⏎…⏎Nor here.⏎⏎[größe]: /sizes⏎
                <p>Read the <a href="/sizes">Größe</a> chart.</p><p>Nothing changes here.</p><p>Nor here.</p>
            Read the [Größe] chart.⏎⏎…⏎…⏎[größen]: /sizes⏎
                <p>Read the [Größe] chart.</p><p>Nothing changes here.</p><p>Nor here.</p>
            Read the [Größe] chart.⏎⏎…⏎…⏎[größe]: /sizes⏎
                <p>Read the <a href="/sizes">Größe</a> chart.</p><p>Nothing changes here.</p><p>Nor here.</p>
            Read the [Größe] chart.⏎⏎…⏎…⏎[größe] /sizes⏎
                <p>Read the [Größe] chart.</p><p>Nothing changes here.</p><p>Nor here.</p><p>[größe] /sizes</p>
    "#]].assert_eq(&shown);
}
