//! The page's HTML: the library's safe HTML, made richer.
//!
//! In safe HTML every `<` starts a tag of the renderer's own, so tags can be found as text.

use std::ops::Range;

use regreen::AstNode;
use regreen_markdown::{
    Markdown,
    ast::CodeBlock,
    parts::{OMITTED, escape_text},
};

use super::{highlight::highlight, math, title};
use crate::{Block, BlockKind, Link, LinkKind, Style, span::NO_DESCRIPTION};

pub(super) fn escaped(text: &str) -> String {
    let mut html = String::new();
    escape_text(text, &mut html);
    html
}

pub(super) fn whole(name: &str, revision: u64, problem: Option<&str>, blocks: &[String]) -> String {
    let (name, problem, blocks) =
        (escaped(name), escaped(problem.unwrap_or_default()), blocks.concat());
    format!(
        include_str!("../../web/page.html"),
        name = name,
        problem = problem,
        revision = revision,
        blocks = blocks
    )
}

/// A comment ends what the block puts into its container, and tells the script its role.
pub(super) fn block(block: Block) -> String {
    let html = block.html();
    let content = match block.kind() {
        BlockKind::End => {
            // A note's links back may come first.
            let tags = html.rfind("</li>").unwrap_or(0);
            return [&html[..tags], "<!--)-->", html[tags..].trim_end()].concat();
        }
        BlockKind::Code => code(&block).unwrap_or_else(|| html.to_owned()),
        BlockKind::Paragraph if is_figure(&block) => {
            let caption =
                format!("<span class=\"caption\">{}</span></p>", escaped(block.text().trim_end()));
            html.replacen("</p>", &caption, 1)
        }
        BlockKind::Metadata => title::header(block.text()),
        BlockKind::Raw if html.starts_with(OMITTED) && !is_comment(block.text()) => {
            "<p class=\"omitted\">Raw HTML is not shown</p>\n".to_owned()
        }
        _ => math::typeset_spans(&with_line_breaks(&block))
            .replace(" disabled=\"\" type=\"checkbox\">", " type=\"checkbox\">"),
    };
    confine_images(&content) + if block.kind().opens() { "<!--(-->" } else { "<!--.-->" }
}

/// Lets `<br>` through, since nothing else breaks a line in a table's cell.
fn with_line_breaks(block: &Block) -> String {
    let raw: String =
        block.spans().filter(|it| it.style.contains(Style::HTML)).map(|it| it.text).collect();
    if raw.matches('<').count() != block.html().matches(OMITTED).count() {
        return block.html().to_owned();
    }
    let is_break = |tag: &str| tag.trim_end_matches([' ', '/', '>']).eq_ignore_ascii_case("br");
    let tags = raw.split('<').skip(1).map(|tag| if is_break(tag) { "<br />" } else { OMITTED });
    block.html().split(OMITTED).zip(tags.chain([""])).flat_map(<[&str; 2]>::from).collect()
}

/// A browser would take `../a.png` for `/a.png`, which is another file.
fn confine_images(html: &str) -> String {
    const START: &str = "<img src=\"";
    let climbs = |rest: &str| {
        let path = rest.split(['"', '?', '#']).next().unwrap_or_default();
        let descend = |depth: usize, segment: &str| match segment {
            ".." => depth.checked_sub(1),
            "" | "." => Some(depth),
            _ => Some(depth + 1),
        };
        path.split('/').try_fold(0, descend).is_none()
    };
    let mut pieces = html.split(START);
    let first = pieces.next();
    let images =
        pieces.flat_map(|rest| [START, if climbs(rest) { "/.regreen/outside?" } else { "" }, rest]);
    first.into_iter().chain(images).collect()
}

/// In Quarto an image that stands alone is a figure, and its description is the caption.
fn is_figure(block: &Block) -> bool {
    let Range { start, end } = block.text_range();
    let is_all = |link: Link| link.kind == LinkKind::Image && link.range == (start..end - 1);
    *block.preview.document().grammar() == Markdown::quarto()
        && block.html().starts_with("<p><img ")
        && block.links().any(is_all)
        && block.text().trim_end() != NO_DESCRIPTION
}

fn is_comment(html: &str) -> bool {
    let inside = html.trim().strip_prefix("<!--").and_then(|rest| rest.split_once("-->"));
    inside.is_some_and(|(_, after)| after.is_empty())
}

fn code(block: &Block) -> Option<String> {
    let language = CodeBlock::cast(block.syntax()?)?.language()?;
    if language == "math" {
        return Some(format!(
            "<p class=\"math math-display\">{}</p>\n",
            math::typeset(block.text(), true)?
        ));
    }
    let tags: String = block.html().split_inclusive('>').take(2).collect();
    Some([&tags, &highlight(block.text(), &language)?, "</code></pre>\n"].concat())
}
