//! Cuts HTML into the flat list that the page's script keeps: leaves, and the two ends of each
//! container. A comment follows what a block puts into its container, and tells the script its role.

use super::markup::Markup;
use crate::tags::{Form, is_block, is_heading};

/// These are containers whatever they hold, so that they outlast any change inside.
const CONTAINERS: [&str; 6] = ["blockquote", "details", "div", "li", "table", "tbody"];

/// Inline content between blocks is one leaf, and white space alone is left out.
pub(super) fn cut(markup: &Markup) -> Vec<String> {
    let stands_alone = |name: &str| is_block(name) || matches!(name, "thead" | "tbody" | "tr");
    let (mut blocks, mut index, mut inline_start) = (Vec::new(), 0, 0);
    // The first tag after `index` that stands alone.
    let mut next_block = 0;
    while let Some(&token) = markup.tokens.get(index) {
        while next_block <= index
            || markup.tokens.get(next_block).is_some_and(|it| !stands_alone(it.name))
        {
            next_block += 1;
        }
        let is_leaf = matches!(token.name, "p" | "pre" | "thead") || is_heading(token.name);
        let holds_blocks = !is_leaf && markup.content(index).contains(&next_block);
        let (block, end) = match token.form {
            Form::End => (format!("<!--)-->{}", token.html), index + 1),
            Form::Start if holds_blocks || CONTAINERS.contains(&token.name) => {
                (markup.html(index..index + 1) + "<!--(-->", index + 1)
            }
            _ if stands_alone(token.name) => {
                (markup.html(index..markup.end(index)) + "\n<!--.-->", markup.end(index))
            }
            _ => {
                index = markup.end(index);
                continue;
            }
        };
        blocks.extend(inline(&markup.html(inline_start..index)));
        blocks.push(block);
        (index, inline_start) = (end, end);
    }
    blocks.extend(inline(&markup.html(inline_start..index)));
    blocks
}

fn inline(html: &str) -> Option<String> {
    let html = html.trim_matches('\n');
    (!html.trim_ascii().is_empty()).then(|| format!("{html}<!--.-->"))
}
