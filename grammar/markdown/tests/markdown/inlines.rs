use expect_test::expect;

use crate::{COMMONMARK, GFM, check_html, check_trees};

#[test]
fn plain_text_is_one_token() {
    check_trees(
        GFM,
        &["a * b_c [d] <e & f `g ~ $ \\h! i: j@ {k}"],
        expect![[r#"
            "a * b_c [d] <e & f `g ~ $ \\h! i: j@ {k}"
                Paragraph(a * b_c [d] <e & f `g ~ $ \h! i: j@ {k})
        "#]],
    );
}

#[test]
fn prefixes_stand_inside_inlines() {
    let texts = ["> *a\n>   b* `c\nd` e\\\n> f", "> [a\n> b](\n> <c> 'd\n> e') <x\n>  y>"];
    check_trees(
        COMMONMARK,
        &texts,
        expect![[r#"
            "> *a\n>   b* `c\nd` e\\\n> f"
                Quote(>   Paragraph(Emphasis(* a ⏎ >     b *)   Code(` c ⏎ d `)  e HardBreak(\ ⏎) >  f))
            "> [a\n> b](\n> <c> 'd\n> e') <x\n>  y>"
                Quote(>   Paragraph(Link([ a ⏎ >  b ] ( ⏎ >  Destination(< c >)   Title(' d ⏎ >  e ') ))   InlineHtml(<x ⏎ >    y>)))
        "#]],
    );
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            "> *a\n>   b* `c\nd` e\\\n> f"
                <blockquote>⏎<p><em>a⏎b</em> <code>c d</code> e<br />⏎f</p>⏎</blockquote>
            "> [a\n> b](\n> <c> 'd\n> e') <x\n>  y>"
                <blockquote>⏎<p><a href="c" title="d⏎e">a⏎b</a> <x⏎y></p>⏎</blockquote>
        "#]],
    );
}

#[test]
fn emphasis() {
    let texts = ["***a** b*", "*a**b*", "_a_b_ *c*d", "**(a)**b €*c*€", "*[a*](b)", "*\u{A0}a*"];
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            "***a** b*"
                <p><em><strong>a</strong> b</em></p>
            "*a**b*"
                <p><em>a**b</em></p>
            "_a_b_ *c*d"
                <p><em>a_b</em> <em>c</em>d</p>
            "**(a)**b €*c*€"
                <p>**(a)**b €<em>c</em>€</p>
            "*[a*](b)"
                <p>*<a href="b">a*</a></p>
            "*\u{a0}a*"
                <p>* a*</p>
        "#]],
    );
    check_html(
        GFM,
        &["~a~ ~~b~~ ~~~c~~~ ~~d~ e"],
        expect![[r#"
            "~a~ ~~b~~ ~~~c~~~ ~~d~ e"
                <p><del>a</del> <del>b</del> ~~~c~~~ ~~d~ e</p>
        "#]],
    );
}

#[test]
fn links() {
    let texts = [
        "[a [b](c) d](e) ![f [g](h) *i*](j)",
        "[ẞ  x] [ss x][] [a][SS\nx] [ss x][no]\n\n[ss X]: /u 't'\n[ss x]: /second",
        "[a](b(c)\\) \"&quot;\") [d](<e f>) [g](h i)",
        "[a`](b)` <http://c`> <d@e.f>",
    ];
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            "[a [b](c) d](e) ![f [g](h) *i*](j)"
                <p>[a <a href="c">b</a> d](e) <img src="j" alt="f g i" /></p>
            "[ẞ  x] [ss x][] [a][SS\nx] [ss x][no]\n\n[ss X]: /u 't'\n[ss x]: /second"
                <p><a href="/u" title="t">ẞ  x</a> <a href="/u" title="t">ss x</a> <a href="/u" title="t">a</a> [ss x][no]</p>
            "[a](b(c)\\) \"&quot;\") [d](<e f>) [g](h i)"
                <p><a href="b(c))" title="&quot;">a</a> <a href="e%20f">d</a> [g](h i)</p>
            "[a`](b)` <http://c`> <d@e.f>"
                <p>[a<code>](b)</code> <a href="http://c%60">http://c`</a> <a href="mailto:d@e.f">d@e.f</a></p>
        "#]],
    );
}

#[test]
fn references_and_nul() {
    check_html(
        COMMONMARK,
        &["&ouml; &#xe9; &#0; &#xD800; &#+1; &no; &amp \0 `&amp;\0`"],
        expect![[r#"
            "&ouml; &#xe9; &#0; &#xD800; &#+1; &no; &amp \0 `&amp;\0`"
                <p>ö é � � &amp;#+1; &amp;no; &amp;amp � <code>&amp;amp;�</code></p>
        "#]],
    );
}

#[test]
fn bare_links() {
    let texts = [
        "www.a.b/c_d_. (https://a.b/(c)), *www.a.b*",
        "xwww.a.b www. www.a_b.c www.a.b_/c xhttp://a.b http://",
        "_www.a.b_",
        "_a@b.c_ a\\_b@c.d. mailto:a@b.c xmpp:a@b.c/d a@b a@1.2.3",
        "[www.a.b a@b.c](d) [see https://a.b] [0, 1) www.a.b",
        "www.a.b?c=d@e.f www.a.b/c:d",
    ];
    check_html(
        GFM,
        &texts,
        expect![[r#"
            "www.a.b/c_d_. (https://a.b/(c)), *www.a.b*"
                <p><a href="http://www.a.b/c_d">www.a.b/c_d</a>_. (<a href="https://a.b/(c)">https://a.b/(c)</a>), <em><a href="http://www.a.b">www.a.b</a></em></p>
            "xwww.a.b www. www.a_b.c www.a.b_/c xhttp://a.b http://"
                <p>xwww.a.b www. www.a_b.c www.a.b_/c xhttp://a.b http://</p>
            "_www.a.b_"
                <p><em><a href="http://www.a.b">www.a.b</a></em></p>
            "_a@b.c_ a\\_b@c.d. mailto:a@b.c xmpp:a@b.c/d a@b a@1.2.3"
                <p><em><a href="mailto:a@b.c">a@b.c</a></em> <a href="mailto:a_b@c.d">a_b@c.d</a>. <a href="mailto:a@b.c">mailto:a@b.c</a> <a href="xmpp:a@b.c/d">xmpp:a@b.c/d</a> a@b a@1.2.3</p>
            "[www.a.b a@b.c](d) [see https://a.b] [0, 1) www.a.b"
                <p><a href="d">www.a.b a@b.c</a> [see <a href="https://a.b">https://a.b</a>] [0, 1) <a href="http://www.a.b">www.a.b</a></p>
            "www.a.b?c=d@e.f www.a.b/c:d"
                <p><a href="http://www.a.b?c=d@e.f">www.a.b?c=d@e.f</a> <a href="http://www.a.b/c:d">www.a.b/c:d</a></p>
        "#]],
    );
}

#[test]
fn math() {
    let texts = [
        "$a*b*$ $$c\n_d_$$ $`e`$",
        "$5 and $10, $ a$ \\$b$",
        "$5-$10 or $a and `$b`",
        "$5 or ``echo a$b``",
        "$a`b$",
        "$c``d`e``$",
        "$a `\\` b$ `",
        "$\\text{a $b$}$ $\\$$ $$ $",
        "|$a\\|b$|\n|-|",
    ];
    check_html(
        GFM,
        &texts,
        expect![[r#"
            "$a*b*$ $$c\n_d_$$ $`e`$"
                <p><span class="math math-inline">a*b*</span> <span class="math math-display">c⏎_d_</span> <span class="math math-inline">e</span></p>
            "$5 and $10, $ a$ \\$b$"
                <p>$5 and $10, $ a$ $b$</p>
            "$5-$10 or $a and `$b`"
                <p>$5-$10 or $a and <code>$b</code></p>
            "$5 or ``echo a$b``"
                <p>$5 or <code>echo a$b</code></p>
            "$a`b$"
                <p><span class="math math-inline">a`b</span></p>
            "$c``d`e``$"
                <p><span class="math math-inline">c``d`e``</span></p>
            "$a `\\` b$ `"
                <p><span class="math math-inline">a `\` b</span> `</p>
            "$\\text{a $b$}$ $\\$$ $$ $"
                <p><span class="math math-inline">\text{a $b$}</span> <span class="math math-inline">\$</span> $$ $</p>
            "|$a\\|b$|\n|-|"
                <table>⏎<thead>⏎<tr>⏎<th><span class="math math-inline">a|b</span></th>⏎</tr>⏎</thead>⏎</table>
        "#]],
    );
}

#[test]
fn a_footnote_reference_needs_its_definition() {
    check_trees(
        GFM,
        &["[^a_][^B] ![^b] [^c] [ ^b]\n\n[^b]: x\n[^a_]: y"],
        expect![[r#"
            "[^a_][^B] ![^b] [^c] [ ^b]\n\n[^b]: x\n[^a_]: y"
                Paragraph(FootnoteReference([^ a_ ]) FootnoteReference([^ B ])  ! FootnoteReference([^ b ])  [^c] [ ^b] ⏎) ⏎ FootnoteDefinition([^ b ]:   Paragraph(x ⏎)) FootnoteDefinition([^ a_ ]:   Paragraph(y))
        "#]],
    );
}
