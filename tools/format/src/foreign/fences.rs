//! MyST's `:::{name}` directives and pymdownx's `/// name` blocks, unless their bodies are prose.

use super::{
    Foreign, names,
    page::{Open, Page},
};
use crate::line;

pub(super) fn find(page: &Page, found: &mut Foreign) {
    // In Quarto the colons are the dialect's own.
    for sign in [":::", "///"].into_iter().skip(page.is_quarto().into()) {
        let mut open = Open::new();
        for (at, rest) in page.find(sign).filter(|&(at, _)| page.starts_line(at)) {
            let line = &rest[..line::end(rest, 0)];
            let (fence, info) =
                line.split_at(line.len() - line.trim_start_matches(&sign[..1]).len());
            if !info.trim().is_empty() {
                let has_yaml = line::all_from(rest, 0).nth(1).is_some_and(|it| it.1 == "---");
                let is_prose = page.is_literal(at) || holds_prose(sign, info.trim()) && !has_yaml;
                open.push(fence, (!is_prose).then_some(at));
            } else if let Some(start) = open.pop(fence).flatten() {
                found.add_block(start..at + line.len(), "it is in a directive that may hold code");
            }
        }
    }
}

fn holds_prose(sign: &str, info: &str) -> bool {
    let name = names::leading(info.trim_start_matches('{'));
    match info.split_once('|') {
        Some((_, element)) if name == "html" => names::holds_prose(names::leading(element.trim())),
        _ if sign == "///" || info.starts_with('{') && !name.is_empty() => names::holds_prose(name),
        _ => !names::holds_code(name),
    }
}
