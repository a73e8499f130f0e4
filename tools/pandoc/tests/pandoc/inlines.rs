//! Words, styles, links and notes.

use regreen_pandoc::ast::{Block, Inline};

use crate::{COMMONMARK, GFM, QUARTO, check, check_text, replace, shown, try_change};

#[track_caller]
fn check_word(dialect: regreen_markdown::Markdown, text: &str, new: &str, result: &str) {
    assert_eq!(try_change(dialect, text, |ast| replace(ast, "X", new)).unwrap().text(), result);
}

#[test]
fn only_the_changed_words_are_touched() {
    let old = "One  _two_ \\* &amp; a * b\n   three  \nfour\n";
    check(
        GFM,
        old,
        "1 *two* \\* & a * b\nthree\\\n4\n",
        "«One→1»  _two_ \\* &amp; a * b\n   three  \n«four→4»\n",
    );
    check(GFM, "> - a\nlazy b\n", "> - a\n>   lazy c\n", "> - a\nlazy «b→c»\n");
    check(GFM, "日本語\n", "日木語\n", "日«本→木»語\n");
}

#[test]
fn what_pandoc_reads_otherwise_keeps_its_spelling() {
    check(GFM, "~a b~ cafe\u{301} c\n", "\\~a b\\~ café d\n", "~a b~ cafe\u{301} «c→d»\n");
    check(GFM, "[http://a.b](u) c\n", "[http\\://a.b](u) d\n", "[http://a.b](u) «c→d»\n");
}

#[test]
fn emphasis_is_toggled_by_its_delimiters_alone() {
    check(GFM, "a &amp; b c\n", "a *& b* c\n", "a «→*»&amp; b«→*» c\n");
    check(GFM, "a __b\nc__\n", "a b\nc\n", "a «__→»b\nc«__→»\n");
    check(GFM, "_a_ b\n", "*a b*\n", "_a«_→» b«→_»\n");
    check_text(GFM, "*a*\n", "**_a_**\n", "__*a*__\n");
    check_text(GFM, "a(b)c\n", "&#97;*(b)*&#99;\n", "&#97;*(b)*&#99;\n");
}

#[test]
fn text_is_escaped_only_where_it_could_be_markup() {
    check_word(GFM, "X\n", "a_b 2 * 3 < 4 & 5. #6 (7) - 8!", "a_b 2 * 3 < 4 & 5. #6 (7) - 8!\n");
    check_word(
        GFM,
        "X\n",
        "*a* _b_ `c` [d] <e> &amp; \\* ~f~ $g$",
        "\\*a\\* \\_b\\_ \\`c\\` \\[d\\] \\<e> \\&amp; \\\\\\* \\~f\\~ \\$g\\$\n",
    );
    check_word(GFM, "X\n", "www.a.b http://a.b a@b.c", "www\\.a.b http\\://a.b a\\@b.c\n");
    check_word(COMMONMARK, "X\n", "www.a.b $1 ~a~", "www.a.b $1 ~a~\n");
    check_word(QUARTO, "X\n", "@a ^b^ {{< c >}}", "\\@a \\^b\\^ \\{\\{< c >}}\n");
}

#[test]
fn text_is_escaped_for_its_place() {
    check_word(
        GFM,
        "a X\n",
        "b\n# c\n1. d\n> e\n===\n+ f",
        "a b\n\\# c\n1\\. d\n\\> e\n\\===\n\\+ f\n",
    );
    check_word(GFM, "# a X\n", "#", "# a \\#\n");
    check_word(GFM, "|X|b|\n|-|-|\n", "a\\", "|a&#92;|b|\n|-|-|\n");
    check_word(GFM, "|`X`|\n|-|\n", "a|b", "|`a\\|b`|\n|-|\n");
    check_word(GFM, "X | b\n-|-\n", "- a", "\\- a | b\n-|-\n");
    check_word(GFM, "X\n", " a  b\t", "&#32;a &#32;b&#9;\n");
}

#[test]
fn old_text_is_escaped_where_new_text_would_make_it_markup() {
    check_word(GFM, "[X] a\n\n[b]: /u\n", "b", "\\[b\\] a\n\n[b]: /u\n");
    check_word(GFM, "[X] a\n\n[b]: /u\n", "c", "[c] a\n\n[b]: /u\n");
    check_word(GFM, "X. a\n", "1", "1\\. a\n");
    check_word(GFM, "[b] X\n\n[b]: /u\n", "", "[b]&#32;\n\n[b]: /u\n");
    check_text(GFM, "[b] c\n\n[b]: /u\n", "[b](/u)\\(c)\n", "[b]\\(c)\n\n[b]: /u\n");
    check_text(GFM, "a <div>\n", "a\n    <div>\n", "a\n    <div>\n");
}

#[test]
fn a_reference_stays_one() {
    let with = |links: &str| format!("{links}\n\n[r]: /u\n");
    check(
        GFM,
        &with("[a][R] [r][] [r] b"),
        "[x](/u) [r](/u) [r](/u) c\n",
        &with("[«a→x»][R] [r][] [r] «b→c»"),
    );
    check_text(GFM, &with("[r] [r][]"), "[x](/u) [y](/u)\n", &with("[x][r] [y][r]"));
    check_text(GFM, &with("[a][r]"), "[a](/new)\n", &with("[a](/new)"));
    check_text(GFM, &with("a b\n[r] c"), "a b\n\n[r](/u) c\n", &with("a b\n\n[r] c"));
}

#[test]
fn a_link_keeps_its_style() {
    check(GFM, "[a]( <b> 't' )\n", "[a](c \"u\")\n", "[a](« <b> 't→<c> 'u»' )\n");
    check(GFM, "http://a.b/c x\n", "<http://a.b/d> x\n", "http://a.b/«c→d» x\n");
    check_text(GFM, "http://a.b/c x\n", "<http://a.b/c>x\n", "<http://a.b/c>x\n");
    check_text(GFM, "[a](b)\n", "[a](<b (c>)\n", "[a](<b (c>)\n");
}

#[test]
fn a_footnote_changes_where_it_is_defined() {
    let old = "a[^n] b[^n]\n\n> [^n]:  _one_ two\n";
    check(
        GFM,
        old,
        "a[^1] b[^1]\n\n>\n\n[^1]: *one* 2\n",
        "a[^n] b[^n]\n\n> [^n]:  _one_ «two→2»\n",
    );
    check_text(
        GFM,
        "a[^n] b[^n]\n\n[^n]: x\n",
        "a[^1] b[^2]\n\n[^1]: x\n[^2]: y\n",
        "a[^n] b[^1]\n\n[^n]: x\n\n[^1]: y\n",
    );
    check_text(
        GFM,
        "[^1] a\n",
        "\\[^1] a[^n]\n\n[^n]: x\n\n    y\n",
        "[^1] a[^2]\n\n[^2]: x\n\n    y\n",
    );
    check(GFM, "a[^n]\n\n[^n]: x\n", "a\n", "a«[^n]→»\n\n[^n]: x\n");
}

#[test]
fn how_text_is_cut_does_not_matter() {
    let recut = |ast: &mut regreen_pandoc::Pandoc| {
        let words = ["o", "ne tw", "", "o"].map(|it| Inline::Str(it.to_owned()));
        ast.blocks = vec![Block::Para(words.to_vec())];
    };
    assert_eq!(
        shown("one   two\n", &try_change(GFM, "one   two\n", recut).unwrap()),
        "one   two\n"
    );
}

#[test]
fn spellings_survive_a_split_a_join_and_a_move() {
    check(
        GFM,
        "a __b__ &copy;. Next _c_ \\# d\n",
        "a **b** ©.\n\nNext *c* # d\n",
        "a __b__ &copy;.« →\n\n»Next _c_ \\# d\n",
    );
    check_text(
        GFM,
        "a __b__\n\none two three _four_\n",
        "a **b** one two three *four*\n",
        "a __b__ one two three _four_\n",
    );
    check_text(GFM, "__a__ one two three\n", "one two three **a**\n", "one two three __a__\n");
    check_text(GFM, "a  \nb c\n", "a\\\nb\\\nc\n", "a  \nb  \nc\n");
}
