//! Divs, attributes and the two sugars.

use expect_test::expect;
use regreen_pandoc::{ast::Block, print};
use regreen_pandoc_testkit::meaning;

use crate::{QUARTO, check, check_text, read::check_read};

const LIST_TABLE: &str = "::: {.list-table header-rows=\"1\" aligns=\"l,c\" widths=\"1,2\"}\nA caption, if any.\n\n* - Head A\n  - Head B\n* - []{colspan=\"2\"} One wide cell\n:::\n";
const DEFINITIONS: &str = "::: {.definition-list}\n* term\n  - its definition\n:::\n";

#[test]
fn sugar_reads_as_its_node() {
    check_read(
        QUARTO,
        &[LIST_TABLE, DEFINITIONS].join("\n"),
        expect![[r#"
        Table[[null [Plain[A · caption, · if · any.]]] [[AlignLeft ColWidth0.3333333333333333] [AlignCenter ColWidth0.6666666666666666]] [[[[[AlignDefault 1 1 [Plain[Head · A]]] [AlignDefault 1 1 [Plain[Head · B]]]]]]] [[0 [] [[[[AlignDefault 1 2 [Plain[One · wide · cell]]]]]]]] [[]]]
        DefinitionList[[[term] [[Plain[its · definition]]]]]
    "#]],
    );
}

#[test]
fn a_line_break_after_the_attributes_of_a_cell_is_no_part_of_it() {
    let broken = LIST_TABLE.replace("} One", "}\n    One");
    assert_eq!(meaning(QUARTO, &broken), meaning(QUARTO, LIST_TABLE));
}

#[test]
fn sugar_is_written_without_loss() {
    let rich = "::: {#t .list-table .wide header-rows=\"0\" header-cols=\"1\" footer-rows=\"1\" k=\"v\"}\n* []{.row}\n  - []{#c rowspan=\"2\" align=\"r\"} a\n  - b\n\n    c\n* -\n* - ☐ d\n  - []{} []{.e} f\n:::\n";
    for text in [rich, DEFINITIONS] {
        assert_ne!(meaning(QUARTO, text).blocks[0].name(), "Div");
        assert_eq!(print(QUARTO, &meaning(QUARTO, text)).unwrap(), text);
    }
    expect![[r#"
        ::: {.list-table header-rows="1" aligns="l,c" widths="0.3333333333333333,0.6666666666666666"}
        A caption, if any.

        * - Head A
          - Head B
        * - []{colspan="2"} One wide cell
        :::
    "#]].assert_eq(&print(QUARTO, &meaning(QUARTO, LIST_TABLE)).unwrap());
}

#[test]
fn malformed_sugar_stays_a_div() {
    let tables = [
        ("* - Head A\n  - Head B\n", "* Head\n"),
        ("  - Head B\n", ""),
        ("colspan=\"2\"", "colspan=\"two\""),
        ("colspan=\"2\"", "colspan=\"2\" rowspan=\"2\""),
        ("colspan=\"2\"", "colspan=\"18446744073709551615\""),
        ("header-rows=\"1\"", "header-rows=\"3\""),
        ("l,c", "l,x"),
        ("1,2", "1"),
        ("1,2", "1,NaN"),
        ("cell\n", "cell\n\nAfter.\n"),
    ];
    let lists = [("  - its definition\n", ""), ("* term", "1. term"), ("list}", "list #id}")];
    let texts = tables.map(|(a, b)| LIST_TABLE.replace(a, b)).into_iter();
    for text in texts.chain(lists.map(|(a, b)| DEFINITIONS.replace(a, b))) {
        assert!(matches!(meaning(QUARTO, &text).blocks[..], [Block::Div(..)]), "{text}");
    }
}

#[test]
fn sugar_changes_in_place() {
    let check_in = |text: &str, old, new, edits| {
        check(QUARTO, text, &text.replace(old, new), &text.replace(old, edits))
    };
    check_in(LIST_TABLE, "wide", "big", "«wide→big»");
    check_in(LIST_TABLE, "l,c", "l,r", "l,«c→r»");
    check_in(LIST_TABLE, "cell\n", "cell\n* - a\n  - b\n", "cell\n«→* - a\n  - b\n»");
    check_in(DEFINITIONS, "definition\n", "definition\n  - more\n", "definition\n«→  - more\n»");
    check_in("::: list-table\n- + a\n\n  + b\n\n- + c\n  + d\n:::\n", "+ d", "+ e", "+ «d→e»");
}

#[test]
fn a_table_is_a_pipe_table_where_that_will_do() {
    let list = "::: {.list-table header-rows=\"1\"}\n* - a\n* - b\n:::\n";
    check_text(QUARTO, "", list, "| a |\n| --- |\n| b |\n");
    let two_blocks = list.replace("- b\n", "- b\n\n    c\n");
    check_text(QUARTO, "|a|\n|-|\n|b|\n", &two_blocks, &two_blocks);
}

#[test]
fn a_block_in_a_div_changes_alone() {
    let old = ":::: box\n\n::: {k=v  .a}\n_x_\n:::\n\n::::\n";
    check(
        QUARTO,
        old,
        "::: box\n::: {.a k=v}\n*x*\n\ny\n:::\n:::\n",
        ":::: box\n\n::: {k=v  .a}\n_x_\n«→\ny\n»:::\n\n::::\n",
    );
    check(QUARTO, "::: a\nx\n:::\n", "::: {.b}\nx\n:::\n", "::: «a→b»\nx\n:::\n");
    check_text(QUARTO, "::: a\nx\n", "::: a\nx\n:::\ny\n", "::: a\nx\n:::\n\ny\n");
    check_text(QUARTO, "_x_\n", "::: a\n*x*\n:::\n", "::: {.a}\n_x_\n:::\n");
}

#[test]
fn attributes_that_stay_keep_their_spelling() {
    check(QUARTO, "# a {.b #c k=v}\n", "# a {#c .b k=\"v\" l=w}\n", "# a {.b #c k=v«→ l=\"w\"»}\n");
    check(
        QUARTO,
        "![a](b){width=50%}\n",
        "![c](d){width=\"50%\"}\n",
        "![«a→c»](«b→d»){width=50%}\n",
    );
    check(
        QUARTO,
        "```{r, echo=F}\na\n```\n",
        "```{r, echo=F}\nb\n```\n",
        "```{r, echo=F}\n«a→b»\n```\n",
    );
}

#[test]
fn citations_notes_and_shortcodes_change_in_place() {
    check(QUARTO, "[see @a, p. 1;  @b]\n", "[see @c, p. 2; @b]\n", "[see @«a→c», p. «1→2»;  @b]\n");
    check(QUARTO, "a^[_b_ c] -@d\n", "a[^1] [-@d]\n\n[^1]: *b* x\n", "a^[_b_ «c→x»] -@d\n");
    check(QUARTO, "{{<  v 'a' >}} b\n", "{{< v a >}} c\n", "{{<  v 'a' >}} «b→c»\n");
    check(QUARTO, "a[^n]\n\n::: ^n\nb\n:::\n", "a^[c]\n", "a[^n]\n\n::: ^n\n«b→c»\n:::\n");
    check(QUARTO, "| a\n|   b\n", "| a\n|   c\n| d\n", "| a\n|   «b→c»\n«→| d\n»");
}

#[test]
fn a_changed_attribute_keeps_its_place_and_its_style() {
    check(
        QUARTO,
        "::: {.a k='v' #i}\n:::\n",
        "::: {#i .b k=v}\n:::\n",
        "::: {.«a→b» k='v' #i}\n:::\n",
    );
    check(QUARTO, "[a]{w=50%}\n", "[a]{w=\"60%\"}\n", "[a]{w=«5→6»0%}\n");
}

#[test]
fn a_grid_table_changes_as_text() {
    let grid = "+---+\r\n| a |\r\n+---+\r\n\r\n: Cap\r\n";
    check(QUARTO, grid, &grid.replace("| a", "| b"), &grid.replace("| a", "| «a→b»"));
}

#[test]
fn a_list_table_has_one_header_row_unless_it_says_otherwise() {
    assert_eq!(
        meaning(QUARTO, "::: list-table\n- - a\n- - b\n:::\n"),
        meaning(QUARTO, "|a|\n|-|\n|b|\n")
    );
}

#[test]
fn a_paragraph_that_meets_a_table_does_not_become_its_caption() {
    check_text(
        QUARTO,
        "|a  |\n|---|\n\nx\n\n: b\n",
        "|a|\n|-|\n\n\\: b\n",
        "|a  |\n|---|\n\n\\: b\n",
    );
    check_text(
        QUARTO,
        "Table: b\n\nx\n\n|a  |\n|---|\n",
        "Table\\: b\n\n|a|\n|-|\n",
        "Table\\: b\n\n|a  |\n|---|\n",
    );
}

#[test]
fn the_other_arguments_and_attributes_keep_their_layout() {
    for old in [
        "> {{< v \"a\"\n>   t='b' w=\"1\" >}}\n",
        "![c](a){#f\n  w=1\n  h=3}\n",
        "::: { .a  k=1 }\n:::\n",
        "[@a;\n@b] 1\n",
    ] {
        check(QUARTO, old, &old.replace('1', "2"), &old.replace('1', "«1→2»"));
    }
}

#[test]
fn new_rows_and_terms_copy_the_inner_markers() {
    for (class, old, added) in [
        ("list-table", "-   +   a\n    +   b\n", "-   +   c\n    +   d\n"),
        ("definition-list", "* a\n  + b\n", "* c\n  + ☒ d\n  + e\n"),
    ] {
        let new = format!("::: {class}\n{old}{added}:::\n");
        check_text(QUARTO, &format!("::: {class}\n{old}:::\n"), &new, &new);
    }
}
