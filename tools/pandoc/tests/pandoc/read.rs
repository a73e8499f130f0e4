//! What each construct reads as.

use expect_test::{Expect, expect};
use regreen_markdown::Markdown;
use regreen_pandoc::read;
use serde_json::Value;

use crate::{COMMONMARK, GFM, QUARTO, parse};

/// JSON with `{"t": T, "c": C}` as `T C`, text without quotes, and no empty attributes.
fn terse(value: &Value) -> String {
    match value {
        Value::Object(node) => match (node.get("t").and_then(Value::as_str), node.get("c")) {
            (Some("Str"), Some(Value::String(text))) => text.clone(),
            (Some("Space"), _) => "·".to_owned(),
            (Some(name), content) => format!("{name}{}", content.map(terse).unwrap_or_default()),
            _ => format!(
                "{{{}}}",
                node.iter()
                    .map(|(key, it)| format!("{key}: {}", terse(it)))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
        },
        Value::Array(items) => {
            let items = items.iter().map(terse).filter(|it| it != "[\"\" [] []]");
            format!("[{}]", items.collect::<Vec<_>>().join(" "))
        }
        other => other.to_string(),
    }
}

#[track_caller]
pub fn check_read(dialect: Markdown, text: &str, expected: Expect) {
    let json: Value =
        serde_json::from_str(&read(&parse(dialect, text)).unwrap().to_json()).unwrap();
    let meta =
        json["meta"].as_object().unwrap().iter().map(|(key, it)| format!("{key}: {}\n", terse(it)));
    let blocks = json["blocks"].as_array().unwrap().iter().map(|block| terse(block) + "\n");
    expected.assert_eq(&meta.chain(blocks).collect::<String>());
}

#[test]
fn the_json_is_pandocs() {
    expect![[r#"{"pandoc-api-version":[1,23,1],"meta":{},"blocks":[{"t":"Header","c":[1,["",[],[]],[{"t":"Str","c":"a"},{"t":"Space"},{"t":"Emph","c":[{"t":"Str","c":"b"}]}]]}]}"#]].assert_eq(&read(&parse(GFM, "# a *b*\n")).unwrap().to_json());
}

#[test]
fn gfm_reads_as_in_pandoc() {
    let text = "a  &#32;~b~ *c*_d_ [www.e.f](u)[^n]\n\n- [x] g\n- h\n\n1. [ ] i\n\n> [!TIP]\n> j\n\n```math\nk\n```\n\n|l|\n|-:|\n\n[^n]: m[^n]\n";
    check_read(
        GFM,
        text,
        expect![[r#"
        Para[a ·  ~b~ · Emph[cd] · Link[[Link[[www.e.f] ["http://www.e.f" ""]]] ["u" ""]] Note[Para[m[^n]]]]
        BulletList[[Plain[☒ · g]]]
        BulletList[[Plain[h]]]
        OrderedList[[1 Decimal Period] [[Plain[[ · ] · i]]]]
        Div[["" ["tip"] []] [Div[["" ["title"] []] [Para[Tip]]] Para[j]]]
        Para[Math[DisplayMath "k"]]
        Table[[null []] [[AlignRight ColWidthDefault]] [[[[[AlignDefault 1 1 [Plain[l]]]]]]] [[0 [] []]] [[]]]
    "#]],
    );
}

#[test]
fn commonmark_has_no_extensions() {
    check_read(
        COMMONMARK,
        "- [x] ~~a~~ $b$\n",
        expect![[r#"
        BulletList[[Plain[[x] · ~~a~~ · $b$]]]
    "#]],
    );
}

#[test]
fn yaml_has_types() {
    let text = "---\na: [1.50, 0x10, 1e-3, yes, No, ~, \"true\", '*b*']\nc: |\n  d\ne: &x {f: g}\nh: {<<: *x, i: j}\nk_: hidden\n---\n";
    check_read(
        GFM,
        text,
        expect![[r#"
        a: MetaList[MetaInlines[1.5] MetaInlines[16] MetaInlines[1.0e-3] MetaBooltrue MetaBoolfalse MetaString"" MetaInlines[true] MetaInlines[Emph[b]]]
        c: MetaBlocks[Para[d]]
        e: MetaMap{f: MetaInlines[g]}
        h: MetaMap{f: MetaInlines[g], i: MetaInlines[j]}
    "#]],
    );
}

#[test]
fn quarto_has_more_nodes() {
    let text = "::: {#a .b c=d}\n![e](f){#fig alt=g}\n:::\n\n[h]{.i} [j]{.smallcaps} ^k^ ^[l] $$m$$ {#eq}\n\n[see @n, 1; -@o] @p [2]\n\n| q\n|  r\n\n```{python}\ns\n```\n\n{{< t u=v >}} {{{< w >}}}\n\n+--+\n|x |\n+--+\n";
    check_read(
        QUARTO,
        text,
        expect![[r#"
        Div[["a" ["b"] [["c" "d"]]] [Figure[["fig" [] []] [null [Plain[e]]] [Plain[Image[[g] ["f" ""]]]]]]]
        Para[Span[["" ["i"] []] [h]] · SmallCaps[j] · Superscript[k] · Note[Para[l]] · Span[["eq" ["quarto-math-with-attribute"] []] [Math[DisplayMath "m"]]]]
        Para[Cite[[{citationHash: 0, citationId: "n", citationMode: NormalCitation, citationNoteNum: 2, citationPrefix: [see], citationSuffix: [, · 1]} {citationHash: 0, citationId: "o", citationMode: SuppressAuthor, citationNoteNum: 2, citationPrefix: [], citationSuffix: []}] [[see · @n, · 1; · -@o]]] · Cite[[{citationHash: 0, citationId: "p", citationMode: AuthorInText, citationNoteNum: 3, citationPrefix: [], citationSuffix: [2]}] [@p · [2]]]]
        LineBlock[[q] [ r]]
        CodeBlock[["" ["{python}"] []] "s"]
        Para[Span[["" ["quarto-shortcode__"] []] [Span[["" ["quarto-shortcode__-param"] [["data-value" "t"]]] []] Span[["" ["quarto-shortcode__-param"] [["data-key" "u"] ["data-value" "v"]]] []]]] · Span[["" ["quarto-shortcode__"] [["data-escaped" "{{< w >}}"]]] []]]
        RawBlock["markdown" "+--+\n|x |\n+--+"]
    "#]],
    );
}
