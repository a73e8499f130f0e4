//! The page's HTML: the library's safe HTML, with code, math, titles and checkboxes made richer.
//!
//! In safe HTML every `<` starts a tag of the renderer's own, so tags can be found as text.

use regreen::AstNode;
use regreen_markdown::{
    ast::CodeBlock,
    parts::{OMITTED, escape_text},
};

use super::{highlight::highlight, math, title};
use crate::{Block, BlockKind};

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
        BlockKind::Metadata => title::header(block.text()),
        BlockKind::Raw if html.starts_with(OMITTED) && !is_comment(block.text()) => {
            "<p class=\"omitted\">Raw HTML is not shown</p>\n".to_owned()
        }
        _ => math::typeset_spans(html)
            .replace(" disabled=\"\" type=\"checkbox\">", " type=\"checkbox\">"),
    };
    content + if block.kind().opens() { "<!--(-->" } else { "<!--.-->" }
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
