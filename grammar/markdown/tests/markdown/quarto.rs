use expect_test::expect;
use regreen_testkit::sexp;

use crate::{GFM, QUARTO, check, check_html, check_trees};

#[test]
fn divs() {
    let texts = [
        "::::: {#a .b c=\"d e\"} :::\ntext\n::: f\n- g\n:::\n::::::",
        "- ::: a\n  ```\n  :::\n  ```\n  <div>\n  :::",
        "::: ^n\nnote\n:::\n\n[^n]",
        "> ::: a\n> b\n\nc",
        "::: {a b}\nc\n:::",
    ];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "::::: {#a .b c=\"d e\"} :::\ntext\n::: f\n- g\n:::\n::::::"
                Div(:::::   Attributes({ #a   .b   Pair(c = Value(" d e ")) })   ::: ⏎ Paragraph(text ⏎) Div(:::   f ⏎ List(ListItem(-   Paragraph(g ⏎))) ::: ⏎) ::::::)
            "- ::: a\n  ```\n  :::\n  ```\n  <div>\n  :::"
                List(ListItem(-   Div(:::   a ⏎    FencedCode(``` ⏎    ::: ⏎    ``` ⏎)    HtmlBlock(<div> ⏎)    :::)))
            "::: ^n\nnote\n:::\n\n[^n]"
                FencedNote(:::   ^ n ⏎ Paragraph(note ⏎) ::: ⏎) ⏎ Paragraph(FootnoteReference([^ n ]))
            "> ::: a\n> b\n\nc"
                Quote(>   Div(:::   a ⏎ >  Paragraph(b ⏎))) ⏎ Paragraph(c)
                error at 2..7: this div is never closed; end it with a line of `:::`
            "::: {a b}\nc\n:::"
                Paragraph(::: {a b} ⏎ c ⏎) Paragraph(:::)
                error at 0..12: this opens no div; write `::: class` or `::: {#id .class key=value}` on one line
                error at 12..15: this `:::` closes no div; remove it, or mend the line that opens the div
        "#]],
    );
}

#[test]
fn attributes() {
    let texts = [
        "# a ## {#b -}\nc {.d}\n===",
        "# [a]{.b}\n# c {d} {#e} #",
        "`a`{.b} [c](d){e=f} ![g](h){width='1 \\'2'} <i:j>{.k}",
        "[a]{.b\n#c} [d] {.e} [f]{g} $$h$$ {#eq-i}\n\n[a]: u",
    ];
    check_html(
        QUARTO,
        &texts,
        expect![[r##"
            "# a ## {#b -}\nc {.d}\n==="
                <h1 id="b" class="unnumbered">a</h1>⏎<h1 class="d">c</h1>
            "# [a]{.b}\n# c {d} {#e} #"
                <h1><span class="b">a</span></h1>⏎<h1 id="e">c {d}</h1>
            "`a`{.b} [c](d){e=f} ![g](h){width='1 \\'2'} <i:j>{.k}"
                <p><code class="b">a</code> <a href="d" data-e="f">c</a> <img src="h" alt="g" width="1 '2" /> &lt;i:j&gt;{.k}</p>
            "[a]{.b\n#c} [d] {.e} [f]{g} $$h$$ {#eq-i}\n\n[a]: u"
                <p><span id="c" class="b">a</span> [d] {.e} [f]{g} <span id="eq-i" class="math math-display">h</span></p>
        "##]],
    );
}

#[test]
fn cells_and_raw_content() {
    let texts = [
        "```{python}\n#| echo: false\n```",
        "```{r label, dim=c(1, 2)}\n```",
        "```{r #a b=c}\n```",
        "```{{r}}\n```",
        "``` py {.a}\n```",
        "```{=html}\n<b>\n```",
        "`<b>`{=html}",
    ];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "```{python}\n#| echo: false\n```"
                CodeCell(``` Attributes({ python }) ⏎ #| echo: false ⏎ ```)
            "```{r label, dim=c(1, 2)}\n```"
                CodeCell(``` Attributes({ r  label, dim=c(1, 2) }) ⏎ ```)
            "```{r #a b=c}\n```"
                CodeCell(``` Attributes({ r   #a   Pair(b = Value(c)) }) ⏎ ```)
            "```{{r}}\n```"
                FencedCode(``` Info({{r}}) ⏎ ```)
            "``` py {.a}\n```"
                FencedCode(```   Info(py)   Attributes({ .a }) ⏎ ```)
            "```{=html}\n<b>\n```"
                RawBlock(``` Attributes({ =html }) ⏎ <b> ⏎ ```)
            "`<b>`{=html}"
                Paragraph(RawInline(` <b> ` Attributes({ =html })))
        "#]],
    );
    check_html(
        QUARTO,
        &["```{=latex}\n\\a\n```\n```{=html}\n<style>\n```"],
        expect![[r#"
            "```{=latex}\n\\a\n```\n```{=html}\n<style>\n```"
                <style>
        "#]],
    );
}

#[test]
fn shortcodes() {
    let texts = [
        "{{< video a_b_ c=\">}}\" {{< meta d >}} >}}",
        "{{{< a *b* >}}} {{</* c */>}} {{< >}}",
        "{{< a\n    b=c\n>}}",
        "[a]({{< meta b >}}/c)",
    ];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "{{< video a_b_ c=\">}}\" {{< meta d >}} >}}"
                Paragraph(Shortcode({{<   Value(video)   Value(a_b_)   Pair(c = Value(" >}} "))   Shortcode({{<   Value(meta)   Value(d)   >}})   >}}))
            "{{{< a *b* >}}} {{</* c */>}} {{< >}}"
                Paragraph(Shortcode({{{<  a *b*  >}}})   Shortcode({{</*  c  */>}})  {{< >}})
            "{{< a\n    b=c\n>}}"
                Paragraph(Shortcode({{<   Value(a) ⏎      Pair(b = Value(c)) ⏎ >}}))
            "[a]({{< meta b >}}/c)"
                Paragraph(Link([ a ] ( Destination({{< meta b >}}/c) )))
        "#]],
    );
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "{{< video a_b_ c=\">}}\" {{< meta d >}} >}}"
                <p><span class="quarto-shortcode">{{&lt; video a_b_ c=&quot;&gt;}}&quot; {{&lt; meta d &gt;}} &gt;}}</span></p>
            "{{{< a *b* >}}} {{</* c */>}} {{< >}}"
                <p>{{&lt; a *b* &gt;}} {{&lt; c &gt;}} {{&lt; &gt;}}</p>
            "{{< a\n    b=c\n>}}"
                <p><span class="quarto-shortcode">{{&lt; a⏎b=c⏎&gt;}}</span></p>
            "[a]({{< meta b >}}/c)"
                <p><a href="%7B%7B%3C%20meta%20b%20%3E%7D%7D/c">a</a></p>
        "#]],
    );
}

#[test]
fn citations() {
    let texts = [
        "@a:b. @{c,d} e@f.g",
        "[see *@a*, p. 3; -@b]",
        "@a [p. *3*] [@b; c] [@d](e)",
        "[*a @b; c* @d]",
    ];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "@a:b. @{c,d} e@f.g"
                Paragraph(Citation(@ a:b) .  Citation(@{ c,d })   EmailAutolink(e@f.g))
            "[see *@a*, p. 3; -@b]"
                Paragraph(CitationGroup([ CitationItem(see  Emphasis(* Citation(@ a) *) , p. 3) ; CitationItem(  Citation(-@ b)) ]))
            "@a [p. *3*] [@b; c] [@d](e)"
                Paragraph(Citation(@ a   [ p.  Emphasis(* 3 *) ])  [ Citation(@ b) ; c]  Link([ Citation(@ d) ] ( Destination(e) )))
            "[*a @b; c* @d]"
                Paragraph(CitationGroup([ CitationItem(*a  Citation(@ b)) ; CitationItem( c*  Citation(@ d)) ]))
        "#]],
    );
    check_html(
        QUARTO,
        &texts[1..3],
        expect![[r#"
            "[see *@a*, p. 3; -@b]"
                <p><span class="citation" data-cites="a b">[see <em><span class="citation" data-cites="a">@a</span></em>, p. 3; -@b]</span></p>
            "@a [p. *3*] [@b; c] [@d](e)"
                <p><span class="citation" data-cites="a">@a [p. <em>3</em>]</span> [<span class="citation" data-cites="b">@b</span>; c] <a href="e"><span class="citation" data-cites="d">@d</span></a></p>
        "#]],
    );
}

#[test]
fn notes_and_scripts() {
    let texts = ["a^[b [c](d)]", "H~2~O x^2^[a](b) ~~c~~ ^d e^ ~f\\ g~ [^h][^i]"];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "a^[b [c](d)]"
                Paragraph(a InlineNote(^[ b  Link([ c ] ( Destination(d) )) ]))
            "H~2~O x^2^[a](b) ~~c~~ ^d e^ ~f\\ g~ [^h][^i]"
                Paragraph(H Subscript(~ 2 ~) O x Superscript(^ 2 ^) Link([ a ] ( Destination(b) ))   Strikethrough(~~ c ~~)  ^d e^  Subscript(~ f \  g ~)  [^h][^i])
        "#]],
    );
}

#[test]
fn math_is_not_cut_by_what_looks_like_a_block() {
    check_html(
        QUARTO,
        &["$$\na\n- b\n=\n$$\n- c"],
        expect![[r#"
            "$$\na\n- b\n=\n$$\n- c"
                <p><span class="math math-display">⏎a⏎- b⏎=⏎</span></p>⏎<ul>⏎<li>c</li>⏎</ul>
        "#]],
    );
}

#[test]
fn line_blocks() {
    check_html(
        QUARTO,
        &["| a\n|   *b*\n  c\n|\n| d\ne", "| a |\n| b |"],
        expect![[r#"
            "| a\n|   *b*\n  c\n|\n| d\ne"
                <div class="line-block">a<br />⏎  <em>b</em>⏎c<br />⏎<br />⏎d</div>⏎<p>e</p>
            "| a |\n| b |"
                <p>| a |⏎| b |</p>
        "#]],
    );
}

#[test]
fn captions_and_grid_tables() {
    let texts = [
        "a|b\n-|-\n\n: c {#tbl-d}",
        "Table: a\nb\n\nc|d\n-|-\n\n: e",
        "+-+\n|*a*|\n+=+\n: b",
        ": a\n\nb",
    ];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "a|b\n-|-\n\n: c {#tbl-d}"
                Table(TableHeader(TableCell(a) | TableCell(b) ⏎) TableDelimiter(- | - ⏎) ⏎ Caption(:   c   Attributes({ #tbl-d })))
            "Table: a\nb\n\nc|d\n-|-\n\n: e"
                Table(Caption(Table:   a ⏎ b ⏎) ⏎ TableHeader(TableCell(c) | TableCell(d) ⏎) TableDelimiter(- | - ⏎)) ⏎ Paragraph(: e)
            "+-+\n|*a*|\n+=+\n: b"
                GridTable(+-+ ⏎ |*a*| ⏎ +=+ ⏎ Caption(:   b))
            ": a\n\nb"
                Paragraph(: a ⏎) ⏎ Paragraph(b)
        "#]],
    );
    check_html(
        QUARTO,
        &texts[..3],
        expect![[r#"
            "a|b\n-|-\n\n: c {#tbl-d}"
                <table id="tbl-d">⏎<caption>c</caption>⏎<thead>⏎<tr>⏎<th>a</th>⏎<th>b</th>⏎</tr>⏎</thead>⏎</table>
            "Table: a\nb\n\nc|d\n-|-\n\n: e"
                <table>⏎<caption>a⏎b</caption>⏎<thead>⏎<tr>⏎<th>c</th>⏎<th>d</th>⏎</tr>⏎</thead>⏎</table>⏎<p>: e</p>
            "+-+\n|*a*|\n+=+\n: b"
                <figure class="grid-table">⏎<figcaption>b</figcaption>⏎<pre>+-+⏎|*a*|⏎+=+⏎</pre>⏎</figure>
        "#]],
    );
}

#[test]
fn metadata_in_the_body() {
    check_trees(
        QUARTO,
        &["a\n\n---\nb: c\n---\n\n---\n\nd\n\n---"],
        expect![[r#"
            "a\n\n---\nb: c\n---\n\n---\n\nd\n\n---"
                Paragraph(a ⏎) ⏎ Metadata(--- ⏎ b: c ⏎ --- ⏎) ⏎ ThematicBreak(--- ⏎) ⏎ Paragraph(d ⏎) ⏎ ThematicBreak(---)
        "#]],
    );
}

#[test]
fn gfm_has_none_of_this() {
    let text = "::: a\n# b {#c}\n[d]{.e} @f ^g^ ^[h] {{< i >}}\n:::\n\n| j";
    check_html(
        GFM,
        &[text],
        expect![[r#"
            "::: a\n# b {#c}\n[d]{.e} @f ^g^ ^[h] {{< i >}}\n:::\n\n| j"
                <p>::: a</p>⏎<h1>b {#c}</h1>⏎<p>[d]{.e} @f ^g^ ^[h] {{&lt; i &gt;}}⏎:::</p>⏎<p>| j</p>
        "#]],
    );
}

#[test]
fn a_fence_is_found_among_backticks_and_html() {
    let texts = ["```{r, cap=\"`a`\"}\nb\n```\n# c", "```{a} `b```", "<p>\n```{r}\n\n```\n</p>"];
    check_trees(
        QUARTO,
        &texts,
        expect![[r#"
            "```{r, cap=\"`a`\"}\nb\n```\n# c"
                CodeCell(``` Attributes({ r , cap="`a`" }) ⏎ b ⏎ ``` ⏎) AtxHeading(#   c)
            "```{a} `b```"
                Paragraph(Code(``` {a} `b ```))
            "<p>\n```{r}\n\n```\n</p>"
                HtmlBlock(<p> ⏎) CodeCell(``` Attributes({ r }) ⏎ ⏎ ``` ⏎) HtmlBlock(</p>)
        "#]],
    );
}

#[test]
fn code_and_math_protect_a_pipe() {
    let text = "$a|b$ | `c|d` | $\\|e\\|$ | $5|$6 | `\n-|-|-|-|-|-";
    check(
        QUARTO,
        &[text],
        |doc| sexp(doc).split("TableDelimiter").next().unwrap().into(),
        expect![[r#"
            "$a|b$ | `c|d` | $\\|e\\|$ | $5|$6 | `\n-|-|-|-|-|-"
                Table(TableHeader(TableCell(InlineMath($ a|b $))   |   TableCell(Code(` c|d `))   |   TableCell(InlineMath($ \|e\| $))   |   TableCell($5) | TableCell($6)   |   TableCell(`) ⏎)
        "#]],
    );
}

#[test]
fn dollars_are_prices_where_only_that_fits_the_table() {
    let texts = [
        "| Price ($) | Cost ($) |\n|-|-|\n| $a|b$ | c |\n| ($M) `|` | ($M) |",
        "> - $a|b$\n>   -|-\n>   $c|d$|e|f",
    ];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "| Price ($) | Cost ($) |\n|-|-|\n| $a|b$ | c |\n| ($M) `|` | ($M) |"
                <table>⏎<thead>⏎<tr>⏎<th>Price ($)</th>⏎<th>Cost ($)</th>⏎</tr>⏎</thead>⏎<tbody>⏎<tr>⏎<td><span class="math math-inline">a|b</span></td>⏎<td>c</td>⏎</tr>⏎<tr>⏎<td>($M) <code>|</code></td>⏎<td>($M)</td>⏎</tr>⏎</tbody>⏎</table>
            "> - $a|b$\n>   -|-\n>   $c|d$|e|f"
                <blockquote>⏎<ul>⏎<li>⏎<table>⏎<thead>⏎<tr>⏎<th>$a</th>⏎<th>b$</th>⏎</tr>⏎</thead>⏎<tbody>⏎<tr>⏎<td><span class="math math-inline">c|d</span></td>⏎<td>e</td>⏎</tr>⏎</tbody>⏎</table>⏎</li>⏎</ul>⏎</blockquote>
        "#]],
    );
}

#[test]
fn blocks_and_inlines_agree_on_what_opens_a_formula() {
    let texts = [
        "Cost \\$$5\n- $$",
        "``$$``\n- $$",
        "$a$$b$\n- $$",
        "``a`b`` $$\n- c\n$$",
        "$$a` $$ `\n- $$",
        "$$\n- \\$$\n- a $$ $$\n- b $$",
        "$$\n```sh\necho $$\n```\n# a",
    ];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "Cost \\$$5\n- $$"
                <p>Cost $$5</p>⏎<ul>⏎<li>$$</li>⏎</ul>
            "``$$``\n- $$"
                <p><code>$$</code></p>⏎<ul>⏎<li>$$</li>⏎</ul>
            "$a$$b$\n- $$"
                <p><span class="math math-inline">a</span><span class="math math-inline">b</span></p>⏎<ul>⏎<li>$$</li>⏎</ul>
            "``a`b`` $$\n- c\n$$"
                <p><code>a`b</code> <span class="math math-display">⏎- c⏎</span></p>
            "$$a` $$ `\n- $$"
                <p><span class="math math-display">a` </span> `</p>⏎<ul>⏎<li>$$</li>⏎</ul>
            "$$\n- \\$$\n- a $$ $$\n- b $$"
                <p><span class="math math-display">⏎- \$$⏎- a </span> <span class="math math-display">⏎- b </span></p>
            "$$\n```sh\necho $$\n```\n# a"
                <p>$$</p>⏎<pre><code class="language-sh">echo $$⏎</code></pre>⏎<h1>a</h1>
        "#]],
    );
}

#[test]
fn only_a_closed_formula_holds_what_looks_like_a_block() {
    let texts =
        ["where $$a\n+ b$$ holds\n- c", "lots $$\n# a\n\n$$", "`$$`\n- `$$`", "$$\n=\n\n$$"];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "where $$a\n+ b$$ holds\n- c"
                <p>where <span class="math math-display">a⏎+ b</span> holds</p>⏎<ul>⏎<li>c</li>⏎</ul>
            "lots $$\n# a\n\n$$"
                <p>lots $$</p>⏎<h1>a</h1>⏎<p>$$</p>
            "`$$`\n- `$$`"
                <p><code>$$</code></p>⏎<ul>⏎<li><code>$$</code></li>⏎</ul>
            "$$\n=\n\n$$"
                <h1>$$</h1>⏎<p>$$</p>
        "#]],
    );
}

#[test]
fn slides_are_no_metadata() {
    let texts = [
        "a\n\n---\n## b\n\nNote: c\n\n---",
        "a\n\n---\n![b: c](d)\n\n---",
        "a\n\n---\nNote: b\nc\n\n---",
    ];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "a\n\n---\n## b\n\nNote: c\n\n---"
                <p>a</p>⏎<hr />⏎<h2>b</h2>⏎<p>Note: c</p>⏎<hr />
            "a\n\n---\n![b: c](d)\n\n---"
                <p>a</p>⏎<hr />⏎<p><img src="d" alt="b: c" /></p>⏎<hr />
            "a\n\n---\nNote: b\nc\n\n---"
                <p>a</p>⏎<hr />⏎<p>Note: b⏎c</p>⏎<hr />
        "#]],
    );
}

#[test]
fn pandocs_other_spellings() {
    let texts = [
        "> @a[b] @c\n> [d] -@e f--@g",
        "[@a]: b",
        "[a]\n\n[a]: {{< b >}}/c",
        "~a\\ b~",
        "- a\n  :::",
    ];
    check_html(
        QUARTO,
        &texts,
        expect![[r#"
            "> @a[b] @c\n> [d] -@e f--@g"
                <blockquote>⏎<p><span class="citation" data-cites="a">@a[b]</span> <span class="citation" data-cites="c">@c⏎[d]</span> <span class="citation" data-cites="e">-@e</span> f--<span class="citation" data-cites="g">@g</span></p>⏎</blockquote>
            "[@a]: b"
                <p><span class="citation" data-cites="a">[@a]</span>: b</p>
            "[a]\n\n[a]: {{< b >}}/c"
                <p><a href="%7B%7B%3C%20b%20%3E%7D%7D/c">a</a></p>
            "~a\\ b~"
                <p><sub>a b</sub></p>
            "- a\n  :::"
                <ul>⏎<li>a⏎:::</li>⏎</ul>
        "#]],
    );
}
