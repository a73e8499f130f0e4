//! The markup of documentation sites, which is text to the dialect.

use expect_test::expect;
use regreen_format_testkit::STYLES;

use crate::{GFM, QUARTO, check};

/// Each text must come through every option as it is, and prose around it must still change.
fn check_untouched(texts: &[&str]) {
    for text in texts {
        let page = format!("Some   *prose*\nabove.\n\n{text}\n\nSome   *prose*\nbelow.\n");
        for (key, values) in STYLES {
            for value in values {
                let settings = format!("style=full wrap=12 {key}={value}");
                let new = regreen_format_testkit::check(GFM, &page, &settings).written().text();
                assert!(new.contains(&format!("\n\n{text}\n\n")), "{settings}\n{new}");
                assert!(!new.contains("Some   "), "{settings}\n{new}");
            }
        }
    }
}

/// Each must stay in one piece in the middle of a sentence, which is still wrapped.
fn check_atoms(atoms: &[&str]) {
    for atom in atoms {
        for signs in ["italic=underscore strong=asterisk", "italic=asterisk strong=underscore"] {
            let rewritten = regreen_format_testkit::check(
                GFM,
                &format!("a b{atom} c d\n"),
                &format!("{signs} wrap=1"),
            );
            assert_eq!(rewritten.written().text(), format!("a\nb{atom}\nc\nd\n"));
        }
    }
}

#[test]
fn mkdocs() {
    check_untouched(&[
        "=== \"Green\"\n    Steep for two minutes.\n\n===+ \"Black\"\n    Steep for four minutes.",
        "!!! example\n    ```py\n    def __init__(self):\n\n        pass\n    ```",
        "???+ note \"A title that is long\"",
        "::: pkg.__init__\n    options:\n      members:\n        - __call__",
        "::: pkg.Class\n  handler: python",
        "/// tab | A title that is long\n    select: True",
        "/// html | pre\n\n*a*   __b__\n\n* c\n///",
        "/// define\nSencha\nBancha\n\n- A tea\n///",
        "--8<-- \"pkg/__init__.py\"\n--8<-- \"b.md\"",
        "--8<--\na.md\n\nb.md\nc.md\n--8<--",
        "a --8<-- [start:b]\nc",
        "/// note\niii. The third of all\niv.  The fourth\n///",
        "{!first file.md!}\n{!second.md!}",
        "*[HTML]: Hyper Text Markup\n*[CSS]: Style Sheets",
        "a.  The first of all\nb.  The second",
        "Green tea from Japan\nBancha\n\n:   Tea",
        "\\[\nf^*(x)\n+ g^*(y)\n\\]",
        "\\begin{align}\na^* &= b^*\n\n* c\n\\end{align}",
        "$$\na\n+ b\n* c\n$$",
    ]);
    check_atoms(&[
        "[a](b){ .c .d }",
        " { .c .d }",
        "{++c *d* e++}",
        "(++ctrl+\"My Key\"++)",
        "[=50% \"c d\"]",
        "[pkg.__init__][]",
        "[c][pkg.__init__]",
        "\\(f^*(x) + g^*(y)\\)",
        "<code>__c__ d</code>",
        " #12",
    ]);
}

#[test]
fn jekyll() {
    check_untouched(&[
        "{% highlight python %}\ndef __init__(self):  \n    a*b*c\n\n\n* d\n\nE\n=\n{% endhighlight %}",
        "{%- capture a -%}\n*b*\nc\n{%- endcapture -%}",
        "{% include a.html\n   b=\"*c*\n\n* d\"\n%}",
        "{% for a in b %}* {{ a }} is one of them\n{% endfor %}",
        "{::nomarkdown}\n*a*\n\n* b\n{:/}",
        "{:one: .a}\n{:two: .b}",
        "Green tea | Two minutes\nBlack tea | Four",
        "[a]: {{ site.url }}/a\n[b]: {{ site.url }}/b",
        "|a|b|c|\n|-|-|-|\n|{{ \"d|e\" }}|f|",
        "|a|b|c|\n|-|-|-|\n|`d|e`|f|",
        "<div><pre>\n\n*a*   b\n\n</pre></div>",
        "a\\\\\nb",
    ]);
    check_atoms(&[
        "{: title=\"c d\" }",
        "{{ c | d: \"*e*\" }}",
        "[c]({{ d }}/e \"f g\")",
        "\\\\(c^*d^*\\\\)",
    ]);
}

#[test]
fn hugo() {
    check_untouched(&[
        "{{< highlight go >}}\na := *b*c\n\n* d\n{{< /highlight >}}",
        "{{< unknown >}}\n__a__\nb\n{{< /unknown >}}",
        "{{% mermaid %}}\ngraph TD\nA\n{{% /mermaid %}}",
        "{{< a `b\n\n* c` >}}",
        "{\n  \"title\": \"*a*\",\n\n  \"b\": 1\n}",
    ]);
}

#[test]
fn front_matter_may_have_blank_lines_around_its_first_fence() {
    let starts = [
        "\n---\na: b\nc:\n* d\n---",
        "\n \n---\n\na: *b*\n---",
        "---\n\n# a\nb: c\n---",
        "\n+++\na = 1\nb = 2\n+++",
    ];
    for start in starts {
        let rewritten =
            regreen_format_testkit::check(GFM, &format!("{start}\n\ne\nf\n"), "style=full wrap=80");
        assert_eq!(rewritten.written().text(), format!("{start}\n\ne f\n"));
    }
}

#[test]
fn vitepress_and_docusaurus() {
    check_untouched(&[
        "<<< @/a/__b__.js{1,2} [a title]\n<<< @/c.js",
        "::: details A title that is long",
        ":::note[A title that is long]",
        "import Pot from './pot'\nimport Cup from './cup'",
        "export const a = () => {\n  const b = c *d* e\n\n  return b\n  * 2\n}",
        "{/* a comment\n\n* b */}",
        "<Tabs\n  values={[\n    {a: '*b*'},\n\n    {a: 'c > d'},\n  ]}>",
        "<Code>{`\n* a\n\n*b*\n`}</Code>",
        "a\n</TabItem>\n<TabItem value=\"b\">\nc",
        "a\n<br />\nb",
        "<Tab>\n```py\na\n\n\nb = __c__ \nd\n```\n</Tab>\n\n~~~\n~~~\n\n```py\n*e*\n\n* f\n```",
        "<Card\n  a=\"*b*\n\n  * c\"\n/>",
        "<summary>\n* a\n\n* b",
        "<Tabs\n  a={b *c* d}\n>\n\n</Tabs>",
        "<a\n  href=\"b\"\n>The text of the link</a\n>",
    ]);
    check_atoms(&["<C d={e *f* g} />", "<C @d=\"e f\" />", "{c *d* e}", " <C />"]);
}

#[test]
fn obsidian_and_myst() {
    check_untouched(&[
        "%%\n*a*\n\n* b\n%%",
        "a\n^name",
        "a:: b c d e f g h\ni:: j",
        "![[first note]]\n![[second]]",
        "(a-target)=\nb",
        "% A comment that is long\nb",
        ":::{code-block} python\n__a__\n\n* b\n:::",
        "::::{toctree}\na\nb\n::::",
        ":::{note}\n:class: one two three\n:name: a\n:::",
        ":a: b\n:c: d",
        "$$\na\n$$ (label)\nb",
    ]);
    check_atoms(&["[[c *d*|e f]]", "%%c *d*%%", " ^name"]);
}

#[test]
fn prose_beside_markup_is_formatted() {
    let texts = [
        "{: .warning }\nThe *lid* gets very hot.\n",
        "/// caption\nA *clay* pot from Japan.\n///\n",
        "{{% note %}}\nA *clay* pot from Japan.\n{{% /note %}}\n",
        ":::{tip}\nA *clay* pot from Japan.\n:::\n",
        "{% raw %}\nA *clay* pot from Japan.\n{% endraw %}\n",
        "> [!example]- Cold brew\nLeave it *overnight* to steep.\n",
        "!!! note\n    A *clay* pot from Japan.\n",
        "import duties on *tea* are high\n",
        "`{% highlight %}` is *one* of them\n\n`{% endhighlight %}`\n",
        "See [a label elsewhere][] and the\n[last one]:\n",
        "#12 is *fixed* by this change.\n",
        "Use a | between *two* commands.\n",
        "* a\n\n  {% highlight c %}\n  *b*\n  {% endhighlight %}\n",
    ];
    check(
        GFM,
        "style=standard wrap=16",
        &texts,
        expect![[r#"
            ==
            {: .warning }
            The _lid_ gets
            very hot.
            ==
            /// caption
            A _clay_ pot
            from Japan.
            ///
            (left 1:1: it is markup that needs a line of its own)
            ==
            {{% note %}}
            A _clay_ pot
            from Japan.
            {{% /note %}}
            (left 1:1: it is markup that needs a line of its own)
            ==
            :::{tip}
            A _clay_ pot
            from Japan.
            :::
            (left 1:1: it is markup that needs a line of its own)
            ==
            {% raw %}
            A _clay_ pot
            from Japan.
            {% endraw %}
            (left 1:1: it is markup that needs a line of its own)
            ==
            > [!example]- Cold brew
            > Leave it
            > _overnight_ to
            > steep.
            ==
            !!! note
                A _clay_ pot from Japan.
            (left 1:1: a line of it may start a block that this dialect lacks)
            ==
            import duties on
            _tea_ are high
            ==
            `{% highlight %}`
            is _one_ of them

            `{% endhighlight %}`
            ==
            See [a label
            elsewhere][] and
            the [last one]:
            ==
            #12 is _fixed_
            by this change.
            ==
            Use a | between
            _two_ commands.
            ==
            - a

              {% highlight c %}
              *b*
              {% endhighlight %}
            (left 3:3: it is in the body of a tag, which may be code)
            (left 4:3: it is in the body of a tag, which may be code)
        "#]],
    );
}

#[test]
fn what_is_left_is_named() {
    let texts = [
        "title: A page of tea\nhide: toc\n\na\nb\n",
        "@@ a\n=> b\nc\n",
        "The sum \\(f^*(x) + g^*(y)\\) is *small*.\n",
        "import a from 'a'\nimport b from 'b'\n",
        "a | b\nc\n",
        "*a*{{ b }} [c](<{{d}}>)\n",
        "$$a$$ (label)\n",
        "<details>\n  ~~~\n\n  * a\n  ~~~\n</details>\n",
        "non-*blocking* $ a *b* c $\n",
        "!!! note\n\n    a\n    b\n",
        "9. a\n\n    b\n\n9. c\n\n    !!! note\n",
        "1. a\n\n    b\n\n10. c\n\n    d\n",
    ];
    check(
        GFM,
        "style=standard wrap=none",
        &texts,
        expect![[r#"
            ==
            title: A page of tea
            hide: toc

            a b
            (left 1:1: it may be front matter)
            == same
            (left 1:1: it is not plainly prose)
            ==
            The sum \(f^*(x) + g^*(y)\) is _small_.
            (left 1:13: it may be TeX)
            == same
            (left 1:1: it may be JavaScript or JSX)
            == same
            (left 1:1: with a pipe on each line it is a table to kramdown)
            == same
            (left 1:1: an underscore could end up inside a word)
            (left 1:16: a template fills it in)
            == same
            (left 1:1: a line cannot end in the text beside it)
            == same
            (left 4:3: it may be fenced code below a tag)
            == same
            (left 1:5: after a hyphen, an underscore is text to kramdown)
            (left 1:20: it may be TeX)
            == same
            (left 3:1: the indented body of an admonition or a tab is code to the dialect)
            == same
            (left 1:1: MkDocs needs its content indented by four)
            == same
            (left 1:1: MkDocs needs its content indented by four)
        "#]],
    );
}

#[test]
fn in_an_item_no_line_starts_with_a_marker_of_pandoc() {
    let text = "1. a @fig-b. c @d) e (@f-g) h (2020) i xl. j @k l\n";
    check(
        QUARTO,
        "wrap=1",
        &[text, &text[3..]],
        expect![[r#"
        ==
        1. a @fig-b.
           c @d)
           e (@f-g)
           h (2020)
           i xl.
           j
           @k
           l
        ==
        a
        @fig-b.
        c
        @d)
        e
        (@f-g)
        h
        (2020)
        i
        xl.
        j
        @k
        l
    "#]],
    );
}

#[test]
fn a_break_in_chinese_or_japanese_stays() {
    let texts = [
        "お湯を少し冷ましてから\n急須に注ぎます。\n",
        "> 先**烧水**\n[再](a.md)\n“泡茶”\n喝。\nOK\n",
        "茶\ntea\n茶\n",
        "차를\n마셔요\n",
    ];
    check(
        GFM,
        "wrap=none",
        &texts,
        expect![[r#"
        == same
        ==
        > 先**烧水**
        > [再](a.md)
        > “泡茶”
        > 喝。
        > OK
        ==
        茶 tea 茶
        ==
        차를 마셔요
    "#]],
    );
}
