//! What a document means to judges that share no code with the formatter's own.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html::push_html};
use regreen::Snapshot;
use regreen_markdown::{Kind, Markdown, unsafe_html};
use regreen_pandoc::{Pandoc, ast::Inline, read};

/// The HTML, and the Pandoc AST for what that does not show.
pub(super) fn own_meaning(snapshot: &Snapshot<Markdown>) -> (String, Option<Pandoc>) {
    let ast = read(snapshot).ok().map(|mut ast| {
        ast.visit_inlines(|inlines| {
            for inline in inlines {
                match inline {
                    Inline::SoftBreak => *inline = Inline::Space,
                    Inline::Math(_, tex) => *tex = tex.trim().to_owned(),
                    _ => {}
                }
            }
        });
        ast.normalize(*snapshot.grammar());
        ast
    });
    (shown(&unsafe_html(snapshot)), ast)
}

/// Outside code blocks, a run of white space is one space, and none at the ends of a formula.
fn shown(html: &str) -> String {
    let mut shown = String::new();
    for part in html.split_inclusive("</code></pre>") {
        let (flow, code) = part.split_at(part.find("<pre><code").unwrap_or(part.len()));
        let flow = flow.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        for (index, part) in flow.split("math-display").enumerate() {
            let formula = part
                .split_once('>')
                .and_then(|(tag, rest)| Some((tag, rest.split_once("</span>")?)));
            match formula.filter(|_| index > 0) {
                Some((tag, (tex, rest))) => shown.extend([tag, ">", tex.trim(), "</span>", rest]),
                None => shown += part,
            }
        }
        shown += code;
    }
    shown
}

fn peer(dialect: Markdown, text: &str) -> Vec<Event<'static>> {
    let mut options = Options::empty();
    if dialect != Markdown::commonmark() {
        options = Options::ENABLE_TABLES
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_GFM
            | Options::ENABLE_MATH;
        options.set(Options::ENABLE_YAML_STYLE_METADATA_BLOCKS, text.starts_with("---"));
        options.set(Options::ENABLE_HEADING_ATTRIBUTES, dialect == Markdown::quarto());
    }
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    // To the spec the end of the text ends a line too.
    text.extend((!text.ends_with('\n')).then_some('\n'));
    Parser::new_ext(&text, options).map(Event::into_static).collect()
}

/// pulldown-cmark's events, with prose joined and its white space collapsed.
pub fn peer_meaning(dialect: Markdown, text: &str) -> Vec<String> {
    let (mut meaning, mut prose, mut is_verbatim) = (Vec::new(), String::new(), false);
    for event in peer(dialect, text) {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock | Tag::MetadataBlock(_)) => {
                is_verbatim = true
            }
            Event::End(TagEnd::CodeBlock | TagEnd::HtmlBlock | TagEnd::MetadataBlock(_)) => {
                is_verbatim = false
            }
            _ => {}
        }
        let event = match event {
            Event::Text(text) | Event::Html(text) if is_verbatim => {
                prose += &text;
                continue;
            }
            Event::Text(_) | Event::SoftBreak => {
                let text = if let Event::Text(text) = &event { text } else { " " };
                for c in text.chars().map(|c| if c == '\t' { ' ' } else { c }) {
                    prose.extend((c != ' ' || !prose.ends_with(' ')).then_some(c));
                }
                continue;
            }
            // With attributes enabled it keeps a tab at the end of a heading.
            Event::End(TagEnd::Heading(_)) => {
                prose.truncate(prose.trim_end().len());
                event
            }
            Event::DisplayMath(tex) => Event::DisplayMath(tex.trim().to_owned().into()),
            other => other,
        };
        meaning.extend([std::mem::take(&mut prose), unlabelled(event)]);
    }
    meaning
}

/// How a string is stored, and how a label is spaced, do not count.
fn unlabelled(event: Event) -> String {
    match event {
        Event::Start(Tag::Link { dest_url, title, .. }) => format!("link {dest_url} {title}"),
        Event::Start(Tag::Image { dest_url, title, .. }) => format!("image {dest_url} {title}"),
        other => {
            let mut html = format!("{:?}", std::mem::discriminant(&other));
            push_html(&mut html, [other].into_iter());
            html
        }
    }
}

/// Whether pulldown-cmark finds the same elements around the same text.
pub fn peer_agrees(snapshot: &Snapshot<Markdown>) -> bool {
    let (events, mut html) = (peer(*snapshot.grammar(), &snapshot.text()), String::new());
    push_html(&mut html, events.iter().cloned());
    outline(&html) == outline(&unsafe_html(snapshot)) && !reads_past_a_fence(snapshot, &events)
}

/// In Quarto a `:::` ends an HTML block. The outline hides that in a tight item, which has no `<p>`.
fn reads_past_a_fence(snapshot: &Snapshot<Markdown>, events: &[Event]) -> bool {
    let is_fence = |line: &str| line.trim_start().starts_with(":::");
    let theirs = events.iter().filter(|it| matches!(it, Event::Html(line) if is_fence(line)));
    let fences = snapshot.root().tokens().filter(|it| is_fence(it.text()));
    let ours = fences.filter(|it| it.parent().is_some_and(|it| it.kind() == Kind::HtmlBlock));
    theirs.count() > ours.count()
}

/// Without attributes and white space.
fn outline(html: &str) -> String {
    let html = html.replace("&quot;", "\"").replace("<tbody>\n</tbody>", "");
    let parts = html.split('<').map(|part| match part.split_once('>') {
        Some((tag, text)) => [tag.split([' ', '\n']).next().unwrap_or(tag), ">", text].concat(),
        None => part.to_owned(),
    });
    parts.collect::<Vec<_>>().join("<").replace(char::is_whitespace, "")
}
