use expect_test::expect;
use regreen_markdown::html;

use crate::{COMMONMARK, GFM, QUARTO, check, check_html, parse};

#[test]
fn raw_html_is_left_out() {
    let texts =
        ["<script>\na\n</script>\n\nb <i>c", "```{=html}\n<b>\n```\n`<b>`{=html} ![<b>](c)"];
    check(
        QUARTO,
        &texts,
        |doc| html(doc),
        expect![[r#"
            "<script>\na\n</script>\n\nb <i>c"
                <!-- raw HTML omitted -->
                <p>b <!-- raw HTML omitted -->c</p>
            "```{=html}\n<b>\n```\n`<b>`{=html} ![<b>](c)"
                <!-- raw HTML omitted -->
                <p><!-- raw HTML omitted --> <img src="c" alt="&lt;b&gt;" /></p>
        "#]],
    );
}

#[test]
fn script_urls_are_emptied() {
    let urls = [
        "javascript:a",
        "JaVaScRiPt:a",
        "&#106;avascript&colon;a",
        "< java&#9;script:a>",
        "vbscript:a",
        "file:///a",
        "data:text/html,a",
        "data:image/svg+xml,a",
    ];
    for url in urls {
        let doc = parse(GFM, &format!("[a]({url}) ![b][c]\n\n[c]: {url}"));
        assert_eq!(html(&doc), "<p><a href=\"\">a</a> <img src=\"\" alt=\"b\" /></p>\n", "{url}");
    }
    check(
        GFM,
        &["<javascript:a> ![](data:image/png,a) [b](/javascript:)"],
        |doc| html(doc),
        expect![[r#"
            "<javascript:a> ![](data:image/png,a) [b](/javascript:)"
                <p><a href="">javascript:a</a> <img src="data:image/png,a" alt="" /> <a href="/javascript:">b</a></p>
        "#]],
    );
}

#[test]
fn attributes_can_neither_run_nor_break_out() {
    let texts = [
        "[a](b 't'){onclick=c href=javascript:d style=e title='\"><f' id=g class=h}",
        "::: \"><a\n:::\n``` \"><b\n```\n@{\"><c} [^\"><d]\n\n[^\"><d]: e",
    ];
    check(
        QUARTO,
        &texts,
        |doc| html(doc),
        expect![[r##"
            "[a](b 't'){onclick=c href=javascript:d style=e title='\"><f' id=g class=h}"
                <p><a href="b" id="g" class="h" data-onclick="c" data-href="javascript:d" data-style="e" title="&quot;&gt;&lt;f">a</a></p>
            "::: \"><a\n:::\n``` \"><b\n```\n@{\"><c} [^\"><d]\n\n[^\"><d]: e"
                <div class="&quot;&gt;&lt;a">
                </div>
                <pre><code class="language-&quot;&gt;&lt;b"></code></pre>
                <p><span class="citation" data-cites="&quot;&gt;&lt;c">@{&quot;&gt;&lt;c}</span> <sup class="footnote-ref"><a href="#fn-%22%3E%3Cd" id="fnref-%22%3E%3Cd" data-footnote-ref>1</a></sup></p>
                <section class="footnotes" data-footnotes>
                <ol>
                <li id="fn-%22%3E%3Cd">
                <p>e <a href="#fnref-%22%3E%3Cd" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="1" aria-label="Back to reference 1">↩</a></p>
                </li>
                </ol>
                </section>
        "##]],
    );
    check_html(
        QUARTO,
        &texts[..1],
        expect![[r#"
            "[a](b 't'){onclick=c href=javascript:d style=e title='\"><f' id=g class=h}"
                <p><a href="b" id="g" class="h" onclick="c" data-href="javascript:d" style="e" title="&quot;&gt;&lt;f">a</a></p>
        "#]],
    );
}

#[test]
fn trusted_text_keeps_the_keys_that_html_knows() {
    let texts = ["[a](b){type=c referrerpolicy=d contenteditable=true fig-alt=e}"];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "[a](b){type=c referrerpolicy=d contenteditable=true fig-alt=e}"
                <p><a href="b" type="c" referrerpolicy="d" contenteditable="true" data-fig-alt="e">a</a></p>
        "#]],
    );
}

#[test]
fn gfm_shows_some_tags_even_in_trusted_text() {
    check_html(
        GFM,
        &["a <XMP> </title> <titles>"],
        expect![[r#"
            "a <XMP> </title> <titles>"
                <p>a &lt;XMP> &lt;/title> <titles></p>
        "#]],
    );
    check_html(
        COMMONMARK,
        &["a <XMP>"],
        expect![[r#"
            "a <XMP>"
                <p>a <XMP></p>
        "#]],
    );
}

#[test]
fn footnotes_are_numbered_by_their_first_reference() {
    let text = "[^b]^[c][^b]\n\n[^a]: - [^a]\n[^b]: d[^a]\n[^unused]: e";
    check(
        QUARTO,
        &[text],
        |doc| html(doc),
        expect![[r##"
            "[^b]^[c][^b]\n\n[^a]: - [^a]\n[^b]: d[^a]\n[^unused]: e"
                <p><sup class="footnote-ref"><a href="#fn-b" id="fnref-b" data-footnote-ref>1</a></sup><sup class="footnote-ref"><a href="#fn2" id="fnref2" data-footnote-ref>2</a></sup><sup class="footnote-ref"><a href="#fn-b" id="fnref-b-2" data-footnote-ref>1</a></sup></p>
                <section class="footnotes" data-footnotes>
                <ol>
                <li id="fn-b">
                <p>d<sup class="footnote-ref"><a href="#fn-a" id="fnref-a" data-footnote-ref>3</a></sup> <a href="#fnref-b" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="1" aria-label="Back to reference 1">↩</a> <a href="#fnref-b-2" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="1-2" aria-label="Back to reference 1-2">↩<sup class="footnote-ref">2</sup></a></p>
                </li>
                <li id="fn2">
                <p>c <a href="#fnref2" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="2" aria-label="Back to reference 2">↩</a></p>
                </li>
                <li id="fn-a">
                <ul>
                <li><sup class="footnote-ref"><a href="#fn-a" id="fnref-a-2" data-footnote-ref>3</a></sup></li>
                </ul>
                <a href="#fnref-a" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="3" aria-label="Back to reference 3">↩</a> <a href="#fnref-a-2" class="footnote-backref" data-footnote-backref data-footnote-backref-idx="3-2" aria-label="Back to reference 3-2">↩<sup class="footnote-ref">2</sup></a>
                </li>
                </ol>
                </section>
        "##]],
    );
}

#[test]
fn tasks_and_alerts() {
    check_html(
        GFM,
        &["- [x] a\n\n- [ ]", "> [!WARNING]\n> a"],
        expect![[r#"
            "- [x] a\n\n- [ ]"
                <ul>⏎<li>⏎<p><input checked="" disabled="" type="checkbox"> a</p>⏎</li>⏎<li><input disabled="" type="checkbox"> </li>⏎</ul>
            "> [!WARNING]\n> a"
                <div class="markdown-alert markdown-alert-warning">⏎<p class="markdown-alert-title">Warning</p>⏎<p>a</p>⏎</div>
        "#]],
    );
}
