//! What cannot be read or written.

use expect_test::expect;
use regreen_pandoc::{
    Pandoc,
    ast::{Attr, Block, Inline, MetaValue, QuoteType},
};
use regreen_pandoc_testkit::meaning;

use crate::{COMMONMARK, GFM, QUARTO, check_refused, replace, try_change};

#[test]
fn a_node_of_another_dialect_is_named() {
    let refusal = |dialect, text| {
        try_change(dialect, "", |ast| *ast = meaning(QUARTO, text)).unwrap_err().to_string() + "\n"
    };
    let texts = [
        "a\n\n- b\n- c [d]{.underline}",
        "# a {#b}",
        "::: a\n:::",
        "```{=tex}\n```",
        "::: {.list-table header-rows=0}\n* - a\n:::",
    ];
    let older = ["|a|\n|-|", "~~a~~", "---\na: b\n---\n"].map(|text| refusal(COMMONMARK, text));
    expect![[r#"
        cannot write BulletList[1] > item[1] > Plain[0] > Underline[2]: gfm has no Underline; quarto has
        cannot write Header[0]: gfm has no identifiers, classes or attributes; quarto has
        cannot write Div[0]: gfm has no divs; quarto has
        cannot write RawBlock[0]: gfm has no raw tex; quarto has
        cannot write Table[0]: gfm has no tables without exactly one header row; quarto has
        cannot write Table[0]: commonmark has no tables; gfm has
        cannot write Para[0] > Strikeout[0]: commonmark has no Strikeout; gfm has
        cannot write meta[0]: commonmark has no front matter; gfm has
    "#]].assert_eq(&(texts.map(|text| refusal(GFM, text)).concat() + &older.concat()));
}

#[test]
fn a_node_that_no_text_reads_as_is_named() {
    check_refused(
        GFM,
        "a\n\n> ### X\n",
        |ast| replace(ast, "X", "b\nc"),
        expect![[
            r#"cannot write BlockQuote[1] > Header[0] ("b c"): no text in this dialect reads back as it"#
        ]],
    );
    check_refused(
        GFM,
        "- a `X`\n",
        |ast| replace(ast, "X", ""),
        expect![
            "cannot write BulletList[0] > item[0] > Plain[0] > Code[2]: no text in this dialect reads back as it"
        ],
    );
    check_refused(
        GFM,
        "a `X`\n",
        |ast| replace(ast, "X", "b\nc"),
        expect![[
            r#"cannot write Para[0] > Code[2] ("b\nc"): the dialect cannot express all of it"#
        ]],
    );
    check_refused(
        GFM,
        "X\n",
        |ast| replace(ast, "X", "a\0"),
        expect![[r#"cannot write Para[0] > Str[0] ("a\0"): the dialect cannot express all of it"#]],
    );
    check_refused(
        GFM,
        "",
        |ast| ast.blocks.push(Block::Header(7, Attr::default(), Vec::new())),
        expect!["cannot write Header[0]: its level is 7, and must be from 1 to 6"],
    );
    check_refused(
        GFM,
        "",
        |ast| drop(ast.meta.insert("a_".to_owned(), MetaValue::MetaBool(true))),
        expect![[r#"cannot write meta["a_"]: Pandoc hides a key that ends with `_`"#]],
    );
}

#[test]
fn what_filters_leave_behind_is_refused_until_it_is_tidied() {
    let untidy = |ast: &mut Pandoc| {
        let quoted = Inline::Quoted(QuoteType::DoubleQuote, Inline::words("b"));
        let inlines = [
            Inline::words(" a  "),
            vec![Inline::Emph(Vec::new()), Inline::Strong(Inline::words("c ")), quoted],
        ]
        .concat();
        ast.blocks.extend([Block::Plain(inlines), Block::Para(Vec::new())]);
    };
    check_refused(
        GFM,
        "",
        |ast| ast.blocks.push(Block::Plain(Inline::words("a"))),
        expect![[
            r#"cannot write Plain[0] ("a"): it would read back as Para, since only a tight list holds Plain; tidy the AST to allow that"#
        ]],
    );
    check_refused(
        GFM,
        "",
        untidy,
        expect!["cannot write Plain[0] > Emph[4]: it is empty; tidy the AST to drop it"],
    );
    let tidied = try_change(GFM, "", |ast| {
        untidy(ast);
        ast.tidy(GFM);
    });
    assert_eq!(tidied.unwrap().text(), "a **c** “b”\n");
}

#[test]
fn malformed_json_says_where() {
    let with =
        |blocks: &str| format!(r#"{{"pandoc-api-version":[1,23],"meta":{{}},"blocks":{blocks}}}"#);
    assert_eq!(
        Pandoc::from_json(&with(r#"[{"c":[],"t":"Para"}]"#)).unwrap().blocks,
        [Block::Para(Vec::new())]
    );
    let texts = [
        "".to_owned(),
        "[]".to_owned(),
        with("[]").replace("23", "22"),
        with("[]") + "x",
        with(r#"[{"t":"Para","c":[{"t":"Str","c":1}]}]"#),
        with(r#"[{"t":"Header","c":[1]}]"#),
    ];
    expect![[r#"
        not Pandoc JSON: EOF while parsing a value at line 1 column 0
        not Pandoc JSON: invalid length 0, expected an object with `pandoc-api-version`, `meta` and `blocks` at line 1 column 2
        not Pandoc JSON: its API version is [1, 22], and must be 1.23
        not Pandoc JSON: trailing characters at line 1 column 52
        not Pandoc JSON: invalid type: integer `1`, expected a string at line 1 column 82
        not Pandoc JSON: invalid length 1, expected tuple variant Block::Header with 3 elements at line 1 column 70
    "#]].assert_eq(
        &texts.map(|it| Pandoc::from_json(&it).unwrap_err().to_string() + "\n").concat(),
    );
}

#[test]
fn what_no_table_or_definition_list_can_be_is_named() {
    let text = "|a|b|\n|-|-|\n|1|2|\n\n::: definition-list\n* a\n  - b\n:::\n";
    let refusal = |change: fn(&mut Block)| {
        try_change(QUARTO, text, |ast| ast.blocks.iter_mut().for_each(change))
            .unwrap_err()
            .to_string()
            + "\n"
    };
    let changes: [fn(&mut Block); 3] = [
        |block| {
            if let Block::Table(table) = block {
                table.bodies[0].rows[0].cells.pop();
            }
        },
        |block| {
            if let Block::Table(table) = block {
                table.bodies.push(table.bodies[0].clone());
            }
        },
        |block| {
            if let Block::DefinitionList(entries) = block {
                entries[0].1.clear();
            }
        },
    ];
    expect![[r#"
        cannot write Table[0]: the cells of each row must fill its columns
        cannot write Table[0]: it has more than one body
        cannot write DefinitionList[1]: its entry 0 lacks a term or a definition
    "#]]
    .assert_eq(&changes.map(refusal).concat());
}
