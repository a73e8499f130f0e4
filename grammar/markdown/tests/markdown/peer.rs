//! Generated documents must render as pulldown-cmark renders them. `REGREEN_CASES` sets how many,
//! in fifties.

use std::env;

use expect_test::expect;
use pulldown_cmark::{Options, Parser, html::push_html};
use regreen::{Document, Token};
use regreen_markdown::{Kind, Markdown, unsafe_html};
use regreen_testkit::{
    Choices,
    markdown::{INLINES, LINES, text},
    seeded_bytes,
};

use crate::{COMMONMARK, GFM, check_html, parse};

fn peer_html(text: &str, options: Options) -> String {
    let mut html = String::new();
    push_html(&mut html, Parser::new_ext(text, options));
    html
}

/// Leaves out what a browser does not show, and spells alike what the two spell differently.
pub fn normalize(html: &str) -> String {
    let spellings = [
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&#x27;", "'"),
        ("<tbody>\n</tbody>", ""),
        ("style=\"text-align: ", "align=\""),
        ("<input disabled=\"\" type=\"checkbox\" checked=\"\"/>", "<checked>"),
        ("<input checked=\"\" disabled=\"\" type=\"checkbox\">", "<checked>"),
        ("<input type=\"checkbox\" checked=\"\" disabled=\"\" />", "<checked>"),
        ("type=\"checkbox\" disabled=\"\" />", "disabled=\"\" type=\"checkbox\">"),
        ("type=\"checkbox\"/>", "type=\"checkbox\">"),
    ];
    let html = spellings.iter().fold(html.to_owned(), |html, (from, to)| html.replace(from, to));
    let mut normal = String::new();
    for part in html.split_inclusive("</code></pre>") {
        let (flow, code) = part.split_at(part.find("<pre><code").unwrap_or(part.len()));
        let flow = flow.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        normal += &flow.replace("> ", ">").replace(" <", "<");
        normal += code;
    }
    normal
}

/// Whether `doc` may meet one of the departures in the last test.
fn peer_may_depart_from_the_spec(doc: &Document<Markdown>) -> bool {
    let source = doc.text();
    let text = source.replace(' ', "");
    let bare = text.replace(['>', '\t'], "");
    let follows_a_tab = |at: usize| source[..at].trim_end_matches(' ').ends_with('\t');
    let is_at_risk = |token: Token<Kind>| {
        let kinds: Vec<_> = token.ancestors().map(|node| node.kind()).collect();
        match (token.kind(), &kinds[..]) {
            (Kind::Prefix, [Kind::InlineHtml, ..]) | (Kind::Indent, [Kind::Code, ..]) => true,
            (Kind::BlankLine, [Kind::Quote, Kind::ListItem | Kind::Quote, ..]) => {
                text.contains('<')
            }
            (Kind::SoftBreak, _) => follows_a_tab(usize::from(token.range().end()) - 1),
            (Kind::Prefix | Kind::Marker, _) => false,
            _ => {
                let start = usize::from(token.range().start());
                token.text().match_indices('>').any(|(at, _)| follows_a_tab(start + at))
            }
        }
    };
    doc.root().tokens().any(is_at_risk)
        || text.contains("]\\[")
        || text.split("<!").skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
        || bare.contains("\\\n]")
        || text.contains("]:\n") && text.contains("===")
}

/// The peer has no bare links, runs here without front matter, and has other rules for a task's
/// box that does not start a paragraph.
fn is_beyond_the_peer(doc: &Document<Markdown>) -> bool {
    doc.root().walk().any(|(_, element)| match element.kind() {
        Kind::Autolink | Kind::EmailAutolink => !element.text().starts_with('<'),
        Kind::TaskMarker => {
            let after_space = element.next_sibling().and_then(|space| space.next_sibling());
            after_space.is_none_or(|it| it.kind() != Kind::Paragraph)
                || element.next_sibling().is_some_and(|it| it.kind() == Kind::Newline)
        }
        Kind::IndentedCode => element.text().trim_start().starts_with("[x]"),
        kind => kind == Kind::Metadata,
    })
}

fn check_generated(grammar: Markdown, options: Options, lines: &[&[&str]], inlines: &[&[&str]]) {
    let count = 50 * env::var("REGREEN_CASES").map_or(40, |cases| cases.parse().unwrap());
    let (mut skipped, mut mismatches) = (0, Vec::new());
    for seed in 0..count {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        let line_count = 1 + choices.below(10);
        let text = text(choices, line_count, lines, inlines);
        let doc = parse(grammar, &text);
        if peer_may_depart_from_the_spec(&doc) || is_beyond_the_peer(&doc) {
            skipped += 1;
            continue;
        }
        let (ours, theirs) = (unsafe_html(&doc), peer_html(&text, options));
        if normalize(&ours) != normalize(&theirs) {
            mismatches.push((text, ours, theirs));
        }
    }
    mismatches.sort_by_key(|(text, ..)| text.len());
    assert!(
        mismatches.is_empty(),
        "the shortest of {}: {:#?}",
        mismatches.len(),
        &mismatches[..mismatches.len().min(5)]
    );
    assert!(skipped < count / 6, "{skipped} of {count} were left out");
}

#[test]
fn commonmark_renders_as_in_pulldown_cmark() {
    check_generated(COMMONMARK, Options::empty(), &[LINES], &[INLINES]);
}

/// The peer has other markup for footnotes and alerts. Where the GFM spec is silent it also differs
/// from GitHub, so these tables start a block and these tildes are double.
#[test]
fn gfm_renders_as_in_pulldown_cmark() {
    let tables = [
        "\n\n| a | *b* |\n|---|:-:|\n| c | `d\\|` |\n",
        "\n\na | b\n--: | :--\nc\nd | e | f\n",
        "\n\n> - |a|\n>   |-|\n>   |[a]|\n",
        "\n\n| a | b |\n|---|\n",
        "\n\n- [x] a\n  1. [ ] b",
    ];
    let inlines = [" ~~a~~ ", " ~~*b*", "c~~ ", " $x_1$ ", " $$*y*$$ ", " $5 ", " \\$ "];
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH;
    check_generated(GFM, options, &[LINES, LINES, &tables], &[INLINES, INLINES, &inlines]);
}

#[test]
fn the_spec_decides_where_pulldown_cmark_departs_from_it() {
    let texts = [
        // A marker may follow at most three columns, and a tab is four.
        "> a\n\t> b",
        // A hard break takes two spaces.
        "a \t\nb",
        // An escaped bracket starts no label.
        "[a]\\[]\n\n[a]: u",
        // A backslash at the end of a line is a hard break, in a link too.
        "[a_\\\n](u)",
        // A prefix is no part of a comment or a declaration.
        "> a <!--\n> b -->",
        "> a <!b\n> c",
        // Nor is a line's indentation part of a code span.
        "![a`\n  b `](u)",
        // A blank line in a quote does not part the items around the quote.
        "- > - <div>\n  >\n- b",
        // A lazy line is no underline, so it can be a destination.
        "> [a]:\n===",
    ];
    for text in texts {
        let ours = unsafe_html(&parse(COMMONMARK, text));
        assert_ne!(normalize(&ours), normalize(&peer_html(text, Options::empty())), "{text:?}");
    }
    check_html(
        COMMONMARK,
        &texts,
        expect![[r#"
            "> a\n\t> b"
                <blockquote>⏎<p>a⏎&gt; b</p>⏎</blockquote>
            "a \t\nb"
                <p>a⏎b</p>
            "[a]\\[]\n\n[a]: u"
                <p><a href="u">a</a>[]</p>
            "[a_\\\n](u)"
                <p><a href="u">a_<br />⏎</a></p>
            "> a <!--\n> b -->"
                <blockquote>⏎<p>a <!--⏎b --></p>⏎</blockquote>
            "> a <!b\n> c"
                <blockquote>⏎<p>a &lt;!b⏎c</p>⏎</blockquote>
            "![a`\n  b `](u)"
                <p><img src="u" alt="ab" /></p>
            "- > - <div>\n  >\n- b"
                <ul>⏎<li>⏎<blockquote>⏎<ul>⏎<li>⏎<div>⏎</li>⏎</ul>⏎</blockquote>⏎</li>⏎<li>b</li>⏎</ul>
            "> [a]:\n==="
                <blockquote>⏎</blockquote>
        "#]],
    );
}
