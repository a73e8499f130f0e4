//! The tags of Liquid and Jinja, Hugo's shortcodes and kramdown's extensions, with their bodies.

use super::{
    Foreign, names,
    page::{Open, Page},
};
use crate::line;

struct Syntax {
    open: &'static str,
    close: &'static str,
    /// What starts the name of the tag that ends a body.
    end: &'static str,
    holds_prose: fn(&str) -> bool,
}

const SYNTAXES: [Syntax; 4] = [
    Syntax { open: "{%", close: "%}", end: "end", holds_prose: names::holds_prose },
    Syntax { open: "{{<", close: ">}}", end: "/", holds_prose: names::is_callout },
    Syntax { open: "{{%", close: "%}}", end: "/", holds_prose: |name| !names::holds_code(name) },
    Syntax { open: "{:", close: "}", end: "/", holds_prose: |name| name == "options" },
];

pub(super) fn find(page: &Page, found: &mut Foreign) {
    for syntax in &SYNTAXES {
        let (mut starts, mut open) = (page.find(syntax.open).peekable(), Open::new());
        let is_kramdown = syntax.open == "{:";
        while let Some((at, rest)) = starts.next() {
            let before_next = &rest[..starts.peek().map_or(rest.len(), |next| next.0 - at)];
            let Some((inside, _)) = before_next[syntax.open.len()..].split_once(syntax.close)
            else {
                continue;
            };
            let end = at + syntax.open.len() + inside.len() + syntax.close.len();
            let content = inside.trim_start_matches(['-', '+']).trim_start();
            // Its extensions do not nest, and `{:/}` ends any.
            let key = |name| if is_kramdown { "" } else { name };
            if let Some(name) = content.strip_prefix(syntax.end) {
                if let Some(start) = open.pop(key(names::leading(name.trim_start()))) {
                    found.add(start..end, "it is in the body of a tag, which may be code");
                }
                continue;
            }
            if page.is_literal(at) {
                continue;
            }
            if line::end(inside, 0) < inside.len() && !page.is_quarto() {
                found.add(at..end, "it is in a tag of several lines");
            }
            let name = if is_kramdown { content.strip_prefix(':') } else { Some(content) };
            let name = name.map(names::leading).filter(|it| !it.is_empty());
            if let Some(name) =
                name.filter(|it| !(syntax.holds_prose)(it) && !inside.ends_with('/'))
            {
                open.push(key(name), at);
            }
        }
    }
}
