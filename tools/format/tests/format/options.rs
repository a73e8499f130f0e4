use expect_test::expect;
use regreen::Document;
use regreen_format::{Options, format, format_lambda};
use regreen_format_testkit::options;
use regreen_lambda::Lambda;

use crate::{GFM, check};

#[test]
fn without_options_the_output_is_the_input() {
    let text = "* _a_  b\r\n+ **c**\t\n\n\n___\n|a|\n|-|";
    check(
        GFM,
        "",
        &[text],
        expect![[r#"
        == same
    "#]],
    );
    assert_eq!(options("style=standard wrap=9 style=preserve"), Options::default());
}

#[test]
fn a_key_overrides_the_preset_wherever_it_stands() {
    let read = Options::from_toml("table = 'preserve' # mine\nwrap = 1_00\nstyle = \"standard\"\n");
    assert_eq!(read, Ok(options("style=standard table=preserve wrap=100")));
    assert_eq!(Options::from_toml("wrap = 9\n[[rule]]\nid = 'a'"), Ok(options("wrap=9")));
}

#[test]
fn an_error_lists_what_is_valid() {
    let texts = [
        "\nitalics = 'a'",
        "italic = 'star'",
        "wrap = 0",
        "wrap = 1.5",
        "math = true",
        "[fmt]\nwrap = 80",
        "wrap = none",
        "wrap = 1\nwrap = 2",
        "[[rule]]\nid = 'a'\nwrap = 80",
    ];
    let errors = texts.map(|text| format!("{}\n", Options::from_toml(text).unwrap_err()));
    expect![[r#"
        line 2: unknown key `italics`; the keys are style, italic, strong, list-marker, ordered-list, thematic-break, link-destination, heading-attributes, table, math, front-matter, heading, code-fence, blank-lines, trailing-spaces, final-newline, wrap, lambda-sign
        line 1: unknown value `star` for `italic`; the values are preserve, asterisk, underscore
        line 1: unknown value `0` for `wrap`; the values are preserve, none, sentence, or a width of at least 1
        line 1: unknown value `1.5` for `wrap`; the values are preserve, none, sentence, or a width of at least 1
        line 1: unknown value `true` for `math`; the values are preserve, canonical
        line 1: unknown key `fmt`; the keys are style, italic, strong, list-marker, ordered-list, thematic-break, link-destination, heading-attributes, table, math, front-matter, heading, code-fence, blank-lines, trailing-spaces, final-newline, wrap, lambda-sign
        line 1: invalid float, expected `nan`; write settings as in wrap = "none"
        line 2: duplicate key; write settings as in wrap = "none"
        line 3: move `wrap` above the first [[rule]]
    "#]].assert_eq(&errors.concat());
}

#[test]
fn edits_are_counted_by_family() {
    let doc = Document::new(GFM, "* *a* b c\n* d\n\n|e|\n|-|\n").unwrap();
    let rewritten = format(
        &doc,
        &options("italic=underscore list-marker=dash table=align math=canonical wrap=7"),
    )
    .unwrap();
    expect![[r#"[("inline-delimiters", 2), ("list-markers", 2), ("tables", 2), ("math", 0), ("wrap", 1)]"#]].assert_eq(&format!("{:?}", rewritten.counts()));
}

#[test]
fn lambda_signs_change_both_ways_but_not_in_comments() {
    let doc = Document::new(Lambda::default(), "let k = \\x. λy.\\z. x -- \\ λ\nlet broken = (\\")
        .unwrap();
    let texts = ["", "lambda-sign=lambda", "lambda-sign=backslash"]
        .map(|settings| format_lambda(&doc, &options(settings)).unwrap().written().text());
    expect![[r#"
        let k = \x. λy.\z. x -- \ λ
        let broken = (\
        let k = λx. λy.λz. x -- \ λ
        let broken = (λ
        let k = \x. \y.\z. x -- \ λ
        let broken = (\"#]]
    .assert_eq(&texts.join("\n"));
}
