//! Markdown texts, and what holds for the tree of any.

use regreen::{AstNode, Document, Draft, Element, Snapshot};
use regreen_markdown::{
    Kind, Markdown,
    ast::{Inline, Link, Paragraph, References, Root},
    html, unsafe_html,
};

use crate::{Choices, Sample, check_edits_of};

/// All three.
pub const DIALECTS: [Markdown; 3] = [Markdown::commonmark(), Markdown::gfm(), Markdown::quarto()];

/// What may open or continue a container.
#[rustfmt::skip]
pub const PREFIXES: &[&str] = &[
    "> ", ">", "- ", "* ", "+ ", "1. ", "2) ", "10. ", "-", "-   ", "-\t", " ", "  ", "  ", "   ",
    "    ", "\t", ">\t",
];

/// Lines that mean something in CommonMark.
#[rustfmt::skip]
pub const LINES: &[&str] = &[
    "", "", "", "", "===", "---", "***", "- - -", "```", "```", "~~~", "````", "``` rust x",
    "# h", "## h ##", "#", "<div>", "</div>", "<!--", "-->", "<pre>", "</pre>", "<?", "?>", "<x y>",
    "[a]: /u", "[b]: <v w> \"t\"", "[É  c]:", "/late", "'title'", "[a]: /other (t", "u)",
];

/// Pieces of CommonMark's inlines.
#[rustfmt::skip]
pub const INLINES: &[&str] = &[
    "a", "b", "word", "é", "日本", " ", " ", " ", "  ", ".", "\"", "(", ")", "*", "*", "**", "***",
    "_", "_", "__", "`", "``", "[", "]", "![", "](/u)", "](<a b> 't')", "](", "[a]", "[b][]",
    "[é c]", "[x]", "][a]", "\\", "\\*", "\\[", "&amp;", "&#35;", "&no;", "<", ">", "<b>", "</b>",
    "<i a=\"", "\">", "<!-- c -->", "<http://a.b>", "<a@b.c>", "!",
];

#[rustfmt::skip]
const EXTENDED_LINES: &[&str] = &[
    "| a | b |", "|---|:-:|", "a | b", "-|-", "| `x\\|y` |", "|", "[^n]: note", "[^m]:", "[ ] task",
    "[x]", "[!NOTE]", "$$", "::: {.c #i k=\"v\"}", "::: d", ":::", ":::", "::: ^n", "```{r}",
    "```{=html}", "``` {.py}", "---", "k: v", "...", ": caption {#t}", "+--+--+", "| line",
    "# h {#i}", "```{r, a=\"`b`\"}", "::: a b", "$$a", ">}}", "{{< a", "$a|b$",
];

#[rustfmt::skip]
const EXTENDED_INLINES: &[&str] = &[
    "~", "~~", "$", "$$", "$x$", "[^n]", "[^m]", "www.a.b", "http://a.b/c_d", "a@b.c", "mailto:",
    "|", "\\|", "^", "^[", "@k", "-@k", "@{k}", ";", " [p]", "[p]", "\\ ", "k=", "{.c}", "]{k=v}", "{=html}", "{", "}",
    "{{<", ">}}", "{{< v x=\"y\" >}}", "{{{<", ">}}}", "\0", "\u{A0}", "\u{FEFF}", "\t",
];

/// Lines of prefixes and content, each drawn from one of several sets.
pub fn text(choices: &mut Choices, count: usize, lines: &[&[&str]], inlines: &[&[&str]]) -> String {
    let (mut text, mut continued) = (String::new(), String::new());
    for _ in 0..count {
        if choices.one_in(3) {
            continued.truncate(choices.below(continued.len() + 1));
        }
        text += &continued;
        for _ in 0..choices.pick(&[0, 0, 0, 1, 1, 2]) {
            let prefix = choices.pick(PREFIXES);
            text += prefix;
            continued += &prefix.replace(|c| !matches!(c, '>' | '\t'), " ");
        }
        let (sets, pieces) =
            if choices.one_in(2) { (lines, 1) } else { (inlines, 1 + choices.below(9)) };
        for _ in 0..pieces {
            let set = choices.pick(sets);
            text += choices.pick(set);
        }
        text.push('\n');
    }
    text
}

impl Sample for Markdown {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "\n", "\n", "\n\n", "\r", "\r\n", " ", "  ", "\t", "> ", "- ", "\n- ", "1. ", "#", "=", "-",
        "```", "\n```\n", "`", "*", "_", "[", "]", "[a]", "[^n]", "\n[a]: /u\n", "\n[^n]: x\n", ":",
        "|", "\n-|-\n", "\n:::\n", "\n::: d\n", "---\n", "<", "<div>", "\\", "$", "{", "@", "a", "é",
        "\u{FEFF}", "\n- [ ] a", "\n- ☐ a",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        let count = 2 + choices.length(150);
        let text = text(choices, count, &[LINES, EXTENDED_LINES], &[INLINES, EXTENDED_INLINES]);
        text.replace('\n', choices.pick(&["\n", "\n", "\n", "\r\n", "\r"]))
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let item = |n: usize| format!("> - This is the item `{n}`,\n>   with a link to [a].\n>\n");
        [
            (0..index).map(item).collect(),
            item(index),
            (index + 1..count).map(item).collect::<String>() + "\n[a]: /u\n",
        ]
    }

    fn check_tree(snapshot: &Snapshot<Self>) {
        check_tree(snapshot);
    }
}

/// A fuzzer's input is the text itself if it is UTF-8, and also decides a few edits of that. Any
/// other decides both the text and the edits.
pub fn check_fuzzed(grammar: Markdown, bytes: &[u8]) {
    match str::from_utf8(bytes) {
        Ok(text) => check_edits_of(grammar, text, 3, &mut Choices(bytes)),
        Err(_) => {
            let choices = &mut Choices(bytes);
            check_edits_of(grammar, &grammar.valid_text(choices), 3, choices);
        }
    }
}

/// Checks the tokens, that the typed views agree with the parser, and that safe HTML is safe.
pub fn check_tree(snapshot: &Snapshot<Markdown>) {
    let (root, text) = (Root::of(snapshot), snapshot.text());
    let references = References::of(&root);
    for (_, element) in root.syntax().walk() {
        let is_sound = match element {
            Element::Token(token) => is_sound_token(token.kind(), token.text()),
            Element::Node(node) => {
                let lines_cover = |paragraph: Paragraph| {
                    let mut end = node.range().start();
                    paragraph.lines().all(|line| {
                        std::mem::replace(&mut end, line.ending.end()) == line.prefix.start()
                    }) && end == node.range().end()
                };
                let resolves =
                    |link: Link| link.label().is_none_or(|it| references.link(&it).is_some());
                match Inline::cast(node.clone().into()) {
                    Some(Inline::Link(link) | Inline::Image(link)) => resolves(link),
                    Some(Inline::FootnoteReference(it)) => {
                        references.footnote(&it.label()).is_some()
                    }
                    _ => Paragraph::cast(node.clone()).is_none_or(lines_cover),
                }
            }
        };
        assert!(is_sound, "{text:?}\n{snapshot:?}");
    }
    let is_expected = |it: &regreen::Diagnostic| {
        ["div", "nesting"].iter().any(|word| it.message().contains(word))
    };
    assert!(snapshot.diagnostics().iter().all(is_expected), "{text:?}\n{snapshot:?}");
    let safe = html(snapshot);
    assert!(!["<b>", "<pre>\n<", "<x", "<?"].iter().any(|raw| safe.contains(raw)), "{text:?}");
    assert!(!unsafe_html(snapshot).contains(['\r', '\0']) || text.contains("&#"), "{text:?}");
}

fn is_sound_token(kind: Kind, text: &str) -> bool {
    let is_ending = |text: &str| matches!(text, "\n" | "\r" | "\r\n");
    let unindented = text.trim_start_matches([' ', '\t']);
    match kind {
        Kind::Line | Kind::Unknown | Kind::Missing => false,
        Kind::Newline | Kind::SoftBreak => is_ending(text),
        Kind::BlankLine => unindented.is_empty() || is_ending(unindented),
        Kind::Whitespace | Kind::Indent => unindented.is_empty(),
        Kind::Prefix => text.chars().all(|c| matches!(c, ' ' | '\t' | '>')),
        Kind::Marker => {
            text.chars().all(|c| c.is_ascii_punctuation() || " \t".contains(c))
                || text.ends_with("able:")
        }
        _ => !text.is_empty() && !text.contains(['\n', '\r']),
    }
}

/// The sixth law. Markdown's comments are raw HTML, and so blocks and inlines like any other. Blocks are
/// moved, quoted, reworded and removed among them, and each comment must stay unless its block goes.
pub fn check_comments_kept(grammar: Markdown, choices: &mut Choices) {
    let forms = [
        "<!-- c# -->",
        "a <!-- c# --> *b*",
        "# h <!-- c# -->",
        "- a\n\n  <!-- c# -->",
        "> <!--\n> c# -->",
        "b",
    ];
    let count = 2 + choices.length(20);
    let blocks: Vec<_> =
        (0..count).map(|n| choices.pick(&forms).replace("c#", &format!("c{n}"))).collect();
    let text = blocks.join("\n\n***\n\n").replace('\n', choices.pick(&["\n", "\r\n"]));
    let old = Document::new(grammar, &text).unwrap();
    let mut draft = Draft::from(old.root());
    let index = 2 * choices.below(count);
    let (mut block, mut removed) = (draft.remove(index).unwrap(), None);
    match choices.below(4) {
        0 => removed = Some(index / 2),
        1 => draft.insert(index, Draft::node(Kind::Quote, [block])),
        2 if block.kind() == Kind::Paragraph => {
            block.insert(0, Draft::token(Kind::Text, "new "));
            draft.insert(0, block);
        }
        _ => draft.insert(choices.below(2 * count), block),
    }
    let new =
        old.write(old.root(), &draft).unwrap_or_else(|error| panic!("{error}: {text:?}")).text();
    for n in 0..count {
        let comment = format!("c{n} -->");
        let expected = usize::from(text.contains(&comment) && removed != Some(n));
        assert_eq!(new.matches(&comment).count(), expected, "{comment} of {text:?} in {new:?}");
    }
}
