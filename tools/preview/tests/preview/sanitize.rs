use expect_test::{Expect, expect};
use regreen_markdown::html;
use regreen_preview::sanitized_html;
use regreen_testkit::{Choices, properties};

use crate::open;

fn check(texts: &[&str], expected: Expect) {
    let lines = texts.iter().map(|text| sanitized_html(&open(text)).replace('\n', "") + "\n");
    expected.assert_eq(&String::from_iter(lines));
}

#[test]
fn raw_elements_hold_markdown() {
    check(
        &[
            "<div align=center>\n\n# a\n\n</div>\n\nb",
            "<details open><summary>a</summary>\n\n- [x] b\n\nc</details>\n\nd",
            "<table><tr><td>\n\n*a*\n\n<td>b<tr><td colspan=2>c</table>",
            "a | b\n-|-\n<kbd>c<br>d | e</br>f",
            "<dl><dt>a<dd>b<dt>c</dl><ul><li>d<li>e</ul>",
            "```{=html}\n<p>a<p>b\n```\n\n`<b>`{=html}c [d]{.e #f}",
            "<a href=https://bücher.example>a</a>",
        ],
        expect![[r#"
            <div align="center"><h1>a</h1></div><p>b</p>
            <details open=""><summary>a</summary><ul><li><input checked="" disabled="" type="checkbox"> b</li></ul><p>c</p></details><p>d</p>
            <table><tbody><tr><td><p><em>a</em></p></td><td>b</td></tr><tr><td colspan="2">c</td></tr></tbody></table>
            <table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td><kbd>c<br>d</kbd></td><td>e<br>f</td></tr></tbody></table>
            <dl><dt>a</dt><dd>b</dd><dt>c</dt></dl><ul><li>d</li><li>e</li></ul>
            <p>a</p><p>b</p><p><b>c <span id="f" class="e">d</span></b></p>
            <p><a href="https://bücher.example">a</a></p>
        "#]],
    );
}

#[test]
fn nothing_runs_loads_or_styles() {
    check(
        &[
            "<script>a</script>\n\n<style>\nb\n\n</style>\n\n<iframe src=c>d</iframe>",
            "<img src=a onerror=b style=c class=d name=e data-f=g srcset=h>",
            "<a href='java&#9;script:a'>b</a><a href=data:text/html,c>d</a><a href=//e target=_top>f</a>",
            "<img src='data:image/svg+xml,a'><img src='data:image/png;base64,b'><source srcset=data:c>",
            "<form action=a><input type=checkbox><button>b</button><select><option>c</select></form>",
            "<svg onload=a><a xlink:href=b>c</a></svg><math><mi>d</mi></math><object data=e></object>",
            "<div><base href=a><meta http-equiv=refresh><link rel=stylesheet href=b></div>",
            "<div \u{FDD0}='<script>'>\0<b title='\0' \u{FDD0}='<script>'>\0</div>",
        ],
        expect![[r#"

            <img src="a">
            <p><a>b</a><a>d</a><a href="//e">f</a></p>
            <p><img><img src="data:image/png;base64,b"><source></p>
            bc
            <p><a>c</a>d</p>
            <div></div>
            <div>�<b title="�">�</b></div>
        "#]],
    );
}

#[test]
fn a_mistake_does_not_spoil_the_markdown_around_it() {
    check(
        &[
            "a <b>b\n\nc",
            "the <script> or <textarea> tag, a <template> or Vec<T>\n\nb",
            "<div title=\"a\n\nb \"c\"",
            "<div><!-- a\n\nb",
            "::: a\n</div></li>\n\nb\n:::\n\nc",
            "> <div>\n\na",
            "<h1>a</h2>\n\n<a name=b />\n\nc",
            "<table>\n\na\n\n</table>",
            "a <details> tag\n\n# b\n\n<details>c</details>",
            "a <table> or <pre>\n\nb",
            "a <details>\n\nb\n\n</details>",
            "<h1>a<h1>\n\nb\n\n<h2>\n\nc\n\n</h2>",
        ],
        expect![[r#"
            <p>a <b>b</b></p><p>c</p>
            <p>the &lt;script&gt; or &lt;textarea&gt; tag, a  or Vec</p><p>b</p>
            <p>b &quot;c&quot;</p>
            <div><p>b</p></div>
            <div class="a"><p>b</p></div><p>c</p>
            <blockquote><div></div></blockquote><p>a</p>
            <h1>a</h1><a name="b"></a><p>c</p>
            <table><tbody><tr><td><p>a</p></td></tr></tbody></table>
            <p>a </p><details> tag</details><h1>b</h1><details>c</details>
            <p>a </p><table><tbody><tr><td> or <pre></pre></td></tr></tbody></table><p>b</p>
            <p>a </p><details><p>b</p></details>
            <h1>a</h1><h1></h1><p>b</p><h2><p>c</p></h2>
        "#]],
    );
}

#[test]
fn the_output_stays_linear_in_the_text() {
    let numbered = String::from_iter((0..2000).map(|n| format!("<b id={n}>")));
    for opening in
        [numbered, "<div>".repeat(20_000), "<li><dd>".repeat(5000), "<table><td>".repeat(5000)]
    {
        let text = format!("<div>{opening}\n\n{}end", "a\n\n".repeat(2000));
        let html = sanitized_html(&open(&text));
        assert!(html.len() < 4 * text.len() && html.contains("<p>end</p>"), "{}", &opening[..20]);
    }
}

#[rustfmt::skip]
const PIECES: [&str; 40] = [
    "\n", "\n\n", "\n\n", "\n\n- [ ] ", "\n\n> ", "\n\n# ", "\n\n::: a\n", "\n:::\n", "*", "\n\n|\n-|\n|",
    "<div>", "</div>", "<p>", "</p>", "<b>", "</b>", "<a href=a>", "</a>", "<h2>", "</h2>", "<li>", "</ul>",
    "<table>", "</table>", "<tr>", "</tr>", "<td>", "</td>", "<caption>", "<tbody>", "<pre>", "<details>",
    "<svg>", "<template>", "<select>", "<form>", "<input checked>", "<img src=a onerror=a>", "<i style=a>",
    "[a](b)",
];

/// Every word stays, in its order. So do the boxes, on which the page's clicks rely.
fn check_soup(choices: &mut Choices) {
    let words = Vec::from_iter((0..choices.length(60)).map(|n| format!("w{n}w")));
    let mut piece = || choices.pick(&PIECES);
    let text = String::from_iter(words.iter().flat_map(|word| [piece(), piece(), word]));
    let document = open(&text);
    let (plain, sanitized) = (html(&document), sanitized_html(&document));

    let mut rest = &*sanitized;
    for word in words.iter().filter(|&word| plain.contains(word)) {
        rest = rest.split_once(word).unwrap_or_else(|| panic!("{word} in {text:?}")).1;
    }
    assert_eq!(sanitized.matches("<input").count(), plain.matches("<input").count(), "{text:?}");
    let mut open = Vec::new();
    for tag in sanitized.split('<').skip(1).map(|it| it.split_once('>').unwrap().0) {
        assert!(!["onerror", "style", "\u{FDD0}"].iter().any(|it| tag.contains(it)), "{text:?}");
        match tag.split(' ').next().unwrap() {
            "img" | "input" | "hr" | "br" => {}
            "svg" | "template" | "select" | "form" => panic!("{tag} in {text:?}"),
            name if name.starts_with('/') => assert_eq!(open.pop(), Some(&name[1..]), "{text:?}"),
            name => open.push(name),
        }
    }
    assert!(open.is_empty(), "{text:?}");
}

properties! {
    any_tags_come_out_nested_and_lose_no_word: |c| check_soup(c);
}
