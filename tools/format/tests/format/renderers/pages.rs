//! Pages as the authors of each kind of site write them.

use regreen_testkit::Choices;

pub struct Site {
    /// In these, `¶` stands for a paragraph, `§` for blocks and `…` for one line of prose. Their
    /// other lines take the indentation of the first.
    blocks: &'static [&'static str],
    words: &'static [&'static str],
}

#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "¶", "¶", "¶", "¶", "¶", "¶", "# Tea … ##", "Tea *time*\n===", "* ¶\n* ¶", "+   ¶\n\n    §\n\n+   ¶",
    "1.  ¶\n1.  ¶\n    * ¶", "> §", "* * *", "~~~ python\na = __b__  \n\n\n* c\n~~~", "|a|*b*|\n|-|-:|\n|`c`|d|",
    "Tea[^n].\n\n[^n]: ¶", "Sencha\nBancha\n:   ¶", "¶  \n¶", "\n¶ ", "$$\na^*\n+ b^*\n$$",
];

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "*green*", "_black tea_", "__hot__", "**a *b* c**", "*snake_case*", "`a  b`", "[the shop](<shop.md>)",
    "![a pot](p.png \"A pot\")", "-", "+", "1.", "2)", "#", "#12", ">", "=", "--", ":", "~", "^", "%", "!!!", "a.",
    "iv)", "I.", "(2020)", "mix.", "e.g.", "Done.", "C++", "<b>a b</b>", "<br>", "<code>__a__ b</code>", "\"a b\"",
    "\\(f^*(x) + g^*(y)\\)", "$a * b$", "[x]:", "\\*", "///", ":::", "(a b)", "&",
];

#[rustfmt::skip]
pub const MKDOCS: Site = Site {
    blocks: &[
        "!!! note \"A long title for it\"\n    ¶", "??? tip\n\n    §", "=== \"Green\"\n    ¶\n\n===+ \"Black\"\n    * ¶",
        "!!! example\n    ```py\n    def __init__(self):\n\n        a = b*c*d\n    ```",
        "/// note | A long title for it\n¶\n///", "![a](b.png)\n/// caption\n¶\n///",
        "/// tab | Tea\n    select: True\n\n¶\n///", "/// define\nSencha\nBancha\n\n- ¶\n///",
        "/// html | pre\n*a*   b\n\n* c\n///", "¶\n{ .wide #first }", "¶\n{: .wide }", "*[TEA]: Camellia\n*[POT]: A vessel",
        "--8<-- \"a/__init__.py\"\n¶", "--8<--\na.md\n\nb.md\nc.md\n--8<--", "\\[\na^*\n* b^*\n\\]",
        "\\begin{align}\na^* &= b^* \\\\\n+ c\n\\end{align}", "[TOC]", "/// note\niii. …\niv.  …\n///",
        "9. …\n\n    §\n\n9. …\n\n    §", "9. …\n\n    §\n\n10. …\n\n    §", "a.  ¶\nb.  ¶",
        "<div class=\"grid\" markdown>\n\n§\n\n</div>", "<div><pre>\n\n*a*   b\nc\n\n</pre></div>",
    ],
    words: &[
        "[buy](a.md){ .md-button .wide }", "*a*{: title=\"b c\" }", ":smile:", ":tea:{ .lg .middle }", "==a b==", "^^a b^^",
        "++ctrl+\"My Key\"++", "{++a *b* c++}", "H~2\\ a~O", "`#!py a = 1`", "[=50% \"half of it\"]", "[pkg.__init__][]", "|",
    ],
};

#[rustfmt::skip]
pub const JEKYLL: Site = Site {
    blocks: &[
        "{: .warning }\n¶", "¶\n{: .note #first }", "> ¶\n{: .quote }", "* TOC\n{:toc}", "{:ref: .a .b}\n{:other: .c}",
        "{% highlight python %}\ndef __init__(self):\n    a = b*c*d\n\n* e  \n\n\n{% endhighlight %}",
        "{% if name %}\n¶\n{% else %}\n¶\n{% endif %}", "{% for tea in teas %}* {{ tea | upcase }} is ours\n{% endfor %}",
        "{% capture code %}\n__a__\nb\n{% endcapture %}\n<pre>{{ code }}</pre>", "{::comment}\n§\n{:/comment}",
        "{::nomarkdown}\n*a*\n\n* b\n{:/}", "Tea | Minutes\nSencha | 2", "| Tea | Minutes to steep |", "Sencha\nBancha\n\n: ¶",
        "* ¶\n^\n* ¶", "*[TEA]: Camellia\n*[POT]: A vessel", "[a]: {{ name }}/b\n[c]: {{ name }}/d\n\n[a] or [c]",
        "|a|b|c|\n|-|-|-|\n|{{ \"x|y\" }}|d|", "|a|b|c|\n|-|-|-|\n|`x|y`|d|", "¶\\\\\n¶", "tea | and\n¶", "Tea | $$a$$", "# Tea\n{: .no_toc }",
    ],
    words: &[
        "{{ name | append: \"*a*  b\" }}", "*a*{: title=\"b c\" }", "*a*{{ name }}", "[a]({{ name }}/b \"c d\")", "$$a * b$$",
        "{% raw %}{{ a }}{% endraw %}", "<< a >>", "non-*stop*", "<video>a b</video>", "{% highlight c %}*a*  b{% endhighlight %}",
    ],
};

#[rustfmt::skip]
pub const QUARTO_BOOK: Site = Site {
    blocks: &[
        "::: {.callout-note}\n§\n:::", "1. ¶\n2. ¶", "- ¶\n\n  §", "## Tea {.a #sec-tea}", "(@one) ¶", "a. ¶\nb. ¶",
        "Sencha\n\n: ¶", "```{=html}\n<b>\n```", "\\begin{align}\na^* &= b^*\n\n* c\n\\end{align}",
    ],
    words: &[
        "@fig-shapes.", "@fig-shapes", "@tbl_a)", "(@fig-shapes)", "(@eq)", "@.", "[@knuth, p. 3]", "@knuth [p. 3]", "#.", "(a)",
        "(iv)", "XL.", "cm.", "1984.", "B)", "Table:", "^[a note]", "[a b]{.c .d}", "$$a + b$$", "p.", "J.", "{{< var a >}}", "|",
    ],
};

const PLAIN: &[&str] = &["tea", "and", "water", "Steep", "the", "leaves,", "slowly."];

impl Site {
    pub fn page(&self, choices: &mut Choices) -> String {
        format!("# Page\n\n{}\n", self.blocks(choices, 2))
    }

    fn blocks(&self, choices: &mut Choices, depth: usize) -> String {
        let blocks: Vec<_> =
            (0..=choices.below(depth + 1)).map(|_| self.block(choices, depth)).collect();
        blocks.join("\n\n")
    }

    fn block(&self, choices: &mut Choices, depth: usize) -> String {
        let shapes = choices.pick(&[BLOCKS, self.blocks]);
        let shape = if depth == 0 { "¶" } else { choices.pick(shapes) };
        let mut text = String::new();
        for c in shape.chars() {
            let head = &text[text.rfind('\n').map_or(0, |at| at + 1)..];
            let prefix = if head.starts_with("[^") {
                "    ".into()
            } else {
                head.replace(|c| c != '>', " ")
            };
            let part = match c {
                '…' => self.line(choices),
                '¶' => (0..=choices.below(3))
                    .map(|_| self.line(choices))
                    .collect::<Vec<_>>()
                    .join("\n"),
                '§' => self.blocks(choices, depth - 1),
                _ => {
                    text.push(c);
                    continue;
                }
            };
            for (index, line) in part.split('\n').enumerate() {
                let prefix = if line.is_empty() { prefix.trim_end() } else { &prefix };
                text += &if index == 0 { line.to_owned() } else { format!("\n{prefix}{line}") };
            }
        }
        text
    }

    /// It starts and ends with a plain word, as an author who checks the result would have it.
    fn line(&self, choices: &mut Choices) -> String {
        let mut words = vec![choices.pick(PLAIN)];
        for _ in 0..choices.below(5) {
            let set = choices.pick(&[PLAIN, WORDS, self.words]);
            words.extend([choices.pick(set), choices.pick(PLAIN)]);
        }
        words.join(" ")
    }
}
