//! HTML elements whose content kramdown, Python-Markdown or the browser takes as it is.

use super::{
    Foreign, names,
    page::{Open, Page},
};

const VERBATIM: [&str; 13] = [
    "code",
    "codeblock",
    "kbd",
    "math",
    "mermaid",
    "pre",
    "samp",
    "script",
    "style",
    "svg",
    "textarea",
    "tt",
    "var",
];

pub(super) fn find(page: &Page, found: &mut Foreign) {
    let mut open = Open::new();
    for (at, rest) in page.find("<") {
        let is_closer = rest.starts_with("</");
        let name = names::leading(&rest[1 + usize::from(is_closer)..]);
        let Some(name) = VERBATIM.iter().find(|it| it.eq_ignore_ascii_case(name)) else { continue };
        if page.is_literal(at) && !is_closer {
            continue;
        }
        if !is_closer {
            open.push(name, at);
        } else if let Some(start) = open.pop(name) {
            found.add(start..at + "</".len(), "it is in an element that holds code");
        }
    }
}
