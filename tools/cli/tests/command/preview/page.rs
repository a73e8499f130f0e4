use expect_test::expect;

use super::Server;
use crate::Folder;

#[test]
fn the_page_is_richer_than_the_html_and_as_safe() {
    let text = "---\ntitle: <b> & co\nauthor: [a]\n---\n\n<script>a</script>\n\n<!-- b -->\n\n\
        ```json\n[\"<\", 1]\n```\n\n```none\n<\n```\n\n![a *b*](c.png)\n\n\
        $a<b$ $\\nothing<$ $\\href{javascript:a}{b}$ $\\color{red}c$\n";
    // Windows allows no angle brackets in a name.
    let (name, title) =
        if cfg!(windows) { ("&lt.qmd", "&amp;lt.qmd") } else { ("<i>.qmd", "&lt;i&gt;.qmd") };
    let folder = Folder::with(&[(name, text)]);
    let server = Server::start(&folder, name);
    assert!(server.get("/").1.contains(&format!("<title>{title}</title>")));
    expect![[r#"
        <header class="title-block"><!--(--><h1 class="document-title"><b> &amp; co</b></h1>
        <div class="author"><!--(-->a<!--)--></div><!--)--></header><pre><code class="language-json">[<span class="hl-string">&quot;&lt;&quot;</span>, <span class="hl-constant">1</span>]
        </code></pre>
        <pre><code class="language-none">&lt;
        </code></pre>
        <figure><!--(--><image-slot><img data-src="c.png" alt="a b"></image-slot><figcaption>a <em>b</em></figcaption>
        <!--)--></figure><p><span class="math math-inline"><math><mi>a</mi><mo>&lt;</mo><mi>b</mi></math></span> <span class="math math-inline">\nothing&lt;</span> <span class="math math-inline">\href{javascript:a}{b}</span> <span class="math math-inline"><math><mrow data-style="color:#FF0000;"><mi>c</mi></mrow></math></span></p>
    "#]].assert_eq(&server.content().replace("<!--.-->", ""));
}

#[test]
fn no_formula_stops_the_server() {
    let formulas =
        [("{", "}"), ("\\sqrt", ""), ("x^{", "}"), ("\\left(", "\\right)"), ("\\not", "")].map(
            |(open, close)| {
                let depth = 4090 / (open.len() + close.len());
                format!("$${} x{}$$\n\n", open.repeat(depth), close.repeat(depth))
            },
        );
    let text = formulas.concat()
        + &format!("$${}$$\n\n", "{".repeat(4090))
        + "$\\newcommand{\\a}{\\a\\a}\\a$ $\\def\\b#1{\\b{#1#1}}\\b x$ $\\def\\c{\\c}\\c \\def\\$ end";
    let folder = Folder::with(&[("a.md", &text)]);
    assert!(Server::start(&folder, "a.md").content().contains(" end</p>"));
}
