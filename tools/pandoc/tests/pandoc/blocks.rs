//! Blocks, items and rows that come, go, move and change.

use expect_test::expect;
use regreen_pandoc::{print, write};
use regreen_pandoc_testkit::meaning;

use crate::{GFM, check, check_text, parse, try_change};

#[test]
fn ticking_a_box_is_one_edit_of_one_byte() {
    check(GFM, "* [ ] a\n* [X] b\n", "- [x] a\n- [x] b\n", "* [« →x»] a\n* [X] b\n");
    check(GFM, "- [X] a\n\n- [ ] a\n", "- [ ] a\n\n- [ ] a\n", "- [«X→ »] a\n\n- [ ] a\n");
    check(
        GFM,
        "> 1. a\n>    -\t[ ]  b\r\n",
        "> 1. a\n>    - [x] b\n",
        "> 1. a\n>    -\t[« →x»]  b\r\n",
    );
    check(GFM, "- a\n- [ ] b\n- c\n", "- a\n- [x] b\n- c\n", "- a\n- [« →x»] b\n- c\n");
    check(GFM, "1. [ ] a\n2. [ ] b\n", "1. [ ] a\n2. [x] b\n", "1. [ ] a\n2. [« →x»] b\n");
    check(GFM, "- [ ]\n- [ ]\n", "- [ ]\n- [x]\n", "- [ ]\n- [« →x»]\n");
}

#[test]
fn an_item_gains_or_loses_its_box() {
    check(GFM, "* a\n* b\n* c\n", "- a\n- [ ] b\n- c\n", "* a\n* «→[ ] »b\n* c\n");
    check(GFM, "* [ ] a\n* [x] b\n", "- a\n- [x] b\n", "* «[ ] →»a\n* [x] b\n");
    check(GFM, "- ☐ a\n", "- ☒ a\n", "- «☐→☒» a\n");
}

#[test]
fn new_items_copy_their_siblings() {
    check_text(GFM, " *   a\n *   c\n", "- a\n- b\n- c\n- d\n", " *   a\n *   b\n *   c\n *   d\n");
    check_text(GFM, "1) a\n1) b\n", "1) a\n2) b\n3) c\n", "1) a\n1) b\n1) c\n");
    check_text(GFM, "8. a\n9. b\n", "8. a\n9. b\n10. c\nd\n", "8. a\n9. b\n10. c\n    d\n");
    check_text(GFM, "+ a\n\n+ b\n", "- z\n\n- a\n\n- b\n", "+ z\n\n+ a\n\n+ b\n");
    check_text(
        GFM,
        "> * a\n>   + b\r\n",
        "> - a\n>   - b\n>   - c\n",
        "> * a\n>   + b\r\n>   + c\n",
    );
    check_text(GFM, "* a\r\n* b", "- a\n- b\n- c\n", "* a\r\n* b\r\n* c");
}

#[test]
fn a_list_keeps_its_start_when_its_first_item_goes() {
    check(GFM, "1. a\n2. b\n3. c\n", "1. b\n2. c\n", "1. «a\n2. →»b\n3. c\n");
}

#[test]
fn a_list_turns_loose_or_tight() {
    check(GFM, "* a\n* b\n", "- a\n\n- b\n", "* a\n«→\n»* b\n");
    check(GFM, "> * a\n>\n> * b\n", "> - a\n> - b\n", "> * a\n>«\n>→» * b\n");
    check_text(GFM, "* a\n\n  x\n* b\n* c\n", "- b\n\n- c\n", "* b\n\n* c\n");
    check_text(GFM, "* a\n\n  x\n* b\n", "- a\n\n  x\n- b\n- c\n", "* a\n\n  x\n* b\n* c\n");
}

#[test]
fn gaps_and_definitions_stay() {
    let old = "\n\n#  A  #\ntext\n\n\n\n[x]: /u\n\nB\n-\n\n\n";
    check_text(GFM, old, "# A\n\n## B\n", "\n\n#  A  #\n\n\n\n[x]: /u\n\nB\n-\n\n\n");
    check_text(GFM, "a [x]\n\n[x]: /u\n", "a [x](/u)\n\nb\n", "a [x]\n\nb\n\n[x]: /u\n");
    check_text(GFM, "\u{FEFF}a", "z\n\na\n\nb\n", "\u{FEFF}z\n\na\n\nb");
}

#[test]
fn a_definition_outlives_its_container() {
    check_text(GFM, "> gone\n>\n> [x]: </u>\n\n[x]\n", "[x](/u)\n", "[x]: </u>\n\n[x]\n");
}

#[test]
fn moved_blocks_keep_their_bytes() {
    check_text(
        GFM,
        "A\n===\n\n__b__  c\n\n~~~ x y\nd\n~~~\n",
        "```x\nd\n```\n# A\n**b** c\n",
        "~~~ x y\nd\n~~~\n\nA\n===\n\n__b__  c\n",
    );
    check_text(
        GFM,
        "_a_\n&amp;\n\n> + b\n",
        "> - b\n>\n>   *a*\n>   &\n",
        "> + b\n>\n>   _a_\n>   &amp;\n",
    );
    check_text(GFM, "> A\n> =\n>\n> *  b\n>    c\n", "# A\n- b\nc\n", "A\n=\n\n*  b\n   c\n");
    check_text(GFM, "* _a_\n* __b__\n", "- **b**\n- *a*\n", "* __b__\n* _a_\n");
}

#[test]
fn a_block_that_moves_and_changes_keeps_its_style() {
    check_text(
        GFM,
        "_one_ two three\n\n# Stays here for good\n",
        "# Stays here for good\n> *one* two four\n",
        "# Stays here for good\n\n> _one_ two four\n",
    );
}

#[test]
fn blocks_that_meet_stay_apart() {
    check_text(GFM, "- a\n\nx\n\n- b\n", "- a\n* b\n", "- a\n\n[//]: #\n\n- b\n");
    check_text(GFM, "- a\n", "- a\n* b\n", "- a\n\n* b\n");
    check_text(
        GFM,
        "1. a\n\nx\n\n    code\n",
        "1. a\n```\ncode\n```\n",
        "1. a\n\n[//]: #\n\n    code\n",
    );
    check_text(GFM, "a\n# h\nb\n", "a\n\nb\n", "a\n\nb\n");
    check_text(GFM, "```\nopen", "```\nopen\n```\nb\n", "```\nopen\n```\n\nb");
    check_text(GFM, "- > a\n- c\n", "- > a\n  >\n  b\n- c\n", "- > a\n  >\n  b\n- c\n");
}

#[test]
fn a_block_that_moves_into_a_tight_list_takes_a_form_that_fits() {
    for (old, new) in [("    b\n", "```\n  b\n  ```"), ("b\n=\n", "# b"), ("---\n", "___")] {
        let result = format!("* _a_\n  {new}\n");
        check_text(GFM, &format!("{old}\n* _a_\n"), &result, &result);
    }
}

#[test]
fn a_paragraph_that_starts_an_item_does_not_become_a_task() {
    check_text(GFM, "[x] a\n", "- \\[x] a\n", "- \\[x\\] a\n");
}

#[test]
fn tabs_do_not_shift_what_moves() {
    check_text(GFM, ">\ta\n>\t\t- b\n", "a\n\\- b\n", "a\n    - b\n");
}

#[test]
fn a_heading_keeps_its_form() {
    check(GFM, "## _a_ ##\n", "#### *a*\n", "##«→##» _a_ ##\n");
    check(GFM, "_a_\n=====\n", "## *a*\n", "_a_\n«=====→-----»\n");
    check_text(GFM, "_a_\n=====\n", "### *a*\n", "### _a_\n");
    check(GFM, "_a_ b\n", "# *a* b\n", "«→# »_a_ b\n");
}

#[test]
fn code_changes_line_by_line() {
    check(
        GFM,
        "> ~~~ py x=1\n> a\n>\n> b\n> ~~~\n",
        "> ```rs\n> a\n>\n> b\n> c\n> ```\n",
        "> ~~~ «py→rs» x=1\n> a\n>\n> b\n«→> c\n»> ~~~\n",
    );
    check_text(GFM, "```\na\n```\n", "~~~\na\n```\n~~~\n", "````\na\n```\n````\n");
    check(GFM, "\ta\n\tb\n", "```\na\nc\n```\n", "\ta\n«\tb→    c»\n");
    check_text(GFM, "    a\n", "```c\na\n```\n", "```c\na\n```\n");
    check(GFM, "```math\nx\n```\n", "$$y$$\n", "```math\n«x→y»\n```\n");
}

#[test]
fn a_table_changes_cell_by_cell() {
    let table = "a   | b\n:-- | ---\n1   | 2 | more\n3\n";
    let with = |rows: &str| format!("|a|b|\n|:-|-|\n{rows}");
    check(GFM, table, &with("|1|x|\n|3|\n"), "a   | b\n:-- | ---\n1   | «2→x» | more\n3\n");
    check(GFM, table, &with("|1|2|\n|3|4|\n"), "a   | b\n:-- | ---\n1   | 2 | more\n3«→ | 4»\n");
    check_text(
        GFM,
        table,
        &with("|3|\n|5|6|\n|1|2|\n"),
        "a   | b\n:-- | ---\n3\n5 | 6\n1   | 2 | more\n",
    );
    check(
        GFM,
        table,
        "|a|b|\n|:-|-:|\n|1|2|\n|3|\n",
        "a   | b\n:-- | --«-→:»\n1   | 2 | more\n3\n",
    );
    check(GFM, "| a | |\n|-|-|\n", "|a|b|\n|-|-|\n", "| a | «→b »|\n|-|-|\n");
}

#[test]
fn a_table_gains_and_loses_columns() {
    let (two, three) =
        ("| _a_ | c |\n|---|--:|\n| 1 | 3 |\n", "| _a_ | b | c |\n|---|---|--:|\n| 1 | 2 | 3 |\n");
    check_text(GFM, two, three, three);
    check_text(GFM, three, two, two);
}

#[test]
fn a_quote_becomes_an_alert() {
    check(GFM, "> _a_\n", "> [!TIP]\n> *a*\n", "> «→[!TIP]\n> »_a_\n");
    check(GFM, "> [!note]\n> a\n", "> [!NOTE]\n> b\n", "> [!note]\n> «a→b»\n");
}

#[test]
fn the_plan_tells_what_becomes_of_each_block() {
    let doc = parse(GFM, "# Stays\n\nmoves\n\n- one\n- two\n\n```\ngoes\n```\n");
    let (_, plan) =
        write(&doc, &meaning(GFM, "# Stays\n\n- one\n- 2\n\n***\n\n> moves\n")).unwrap();
    let lines =
        plan.iter().map(|it| format!("{:?} {} {:?} {:?}\n", it.action, it.node, it.path, it.old));
    expect![[r#"
        Remove Para [1] Some(9..15)
        Remove CodeBlock [3] Some(29..42)
        Keep Header [0] Some(0..8)
        Change BulletList [1] Some(16..28)
        Keep item [1, 0] Some(16..22)
        Change item [1, 1] Some(22..28)
        Change Plain [1, 1, 0] Some(24..28)
        Insert HorizontalRule [2] None
        Insert BlockQuote [3] None
        Move Para [3, 0] Some(9..15)
    "#]]
    .assert_eq(&lines.collect::<String>());
}

#[test]
fn the_full_writer_has_one_style() {
    let text = "Title\n=\n_a_ __b__ [c] ~~d~~[^n]\n+ [X] e\n   1) f\n\n>     g\n___\nh | i\n-|:-:\n\n[c]: /u 't'\n[^n]: j\n\n    k\n";
    expect![[r##"
        # Title

        *a* **b** [c](/u "t") ~~d~~[^1]

        - [x] e
          1) f

        > ```
        > g
        > ```

        ***

        | h | i |
        | --- | :-: |

        [^1]: j

            k
    "##]]
    .assert_eq(&print(GFM, &meaning(GFM, text)).unwrap());
}

#[test]
fn a_list_is_renumbered_when_its_order_or_its_start_changes() {
    check_text(GFM, "1. _a_\n2. b\n3. c\n", "1. c\n1. b\n1. *a*\n", "1. c\n2. b\n3. _a_\n");
    check_text(GFM, "1. a\n2. b\n", "9. a\n1. b\n", "9. a\n10. b\n");
}

#[test]
fn blocks_that_had_no_blank_line_between_get_none() {
    check_text(GFM, "# A\na\n# B\nb\n# C\n", "# A\na\n# C\n", "# A\na\n# C\n");
}

#[test]
fn a_cell_keeps_its_padding_when_its_neighbour_goes() {
    check_text(
        GFM,
        "| a | Qty |\n|:--|----:|\n| b |   1 |",
        "|Qty|\n|-:|\n|1|\n",
        "| Qty |\n|----:|\n|   1 |",
    );
}

#[test]
fn words_stay_in_place_before_gaps_do() {
    let written = try_change(GFM, "> > > a\n> > >\n> > > z\n", |ast| {
        *ast = meaning(GFM, "> > > new\n> > > > a\n> > >\n> > > z\n");
    });
    let at = regreen::TextSize::new(6);
    assert!(!written.unwrap().edits().iter().any(|edit| edit.range().contains(at)));
}

#[test]
fn a_literal_box_among_tasks_does_not_part_their_list() {
    for text in
        ["- [ ] a\n- ☐ b\n- [ ] c\n", "- [ ] a\n- ☐ b\n- d\n- [ ] c\n", "- d\n- ☐ b\n- [ ] c\n"]
    {
        check(GFM, text, text, text);
        check(GFM, text, &text.replace("[ ] c", "[x] c"), &text.replace("[ ] c", "[« →x»] c"));
    }
}
