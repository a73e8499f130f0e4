//! The JavaScript of MDX: imports and exports, expressions, and tags with expressions in them.

use regreen_markdown::Kind;

use super::{Foreign, names, page::Page};
use crate::{javascript, line, openers::tag_name, planner::Reason};

const SCRIPT: Reason = "it may be JavaScript or JSX";

/// The search for a closer that is not there reads the whole page. A page with more of them than
/// this is no MDX, which would not compile with one.
const MAX_UNCLOSED: usize = 8;

pub(super) fn find(page: &Page, found: &mut Foreign) {
    let text = page.text;
    let mut statements = Vec::new();
    page.plan.nodes_where(Kind::Paragraph, |range| {
        statements.extend(is_statement(&text[range]).then_some(usize::from(range.start())));
        false
    });
    let is_expression = |&(at, rest): &(usize, &str)| {
        let is_other = rest[1..].starts_with(['%', '{', ':', '#', '.']);
        rest[1..].starts_with("/*")
            || rest[1..].starts_with('`') && text[..at].ends_with('>')
            || !is_other && page.starts_line(at)
    };
    let is_tag = |&(at, rest): &(usize, &str)| {
        let goes_on = || {
            rest[1..]
                .find(['<', '>', '\n', '\r'])
                .is_some_and(|len| !rest[1 + len..].starts_with(['<', '>']))
        };
        rest[1..].starts_with(|c: char| c.is_ascii_uppercase()) && page.starts_line(at)
            || tag_name(rest).is_some() && goes_on()
    };
    let expressions = page.find("{").filter(is_expression).map(|it| it.0);
    let tags = page.find("<").filter(is_tag).map(|it| it.0);
    let mut starts: Vec<_> = expressions.chain(tags).chain(statements).collect();
    starts.sort_unstable();

    let (mut end, mut unclosed) = (0, 0);
    for start in starts {
        if start < end || unclosed == MAX_UNCLOSED || page.is_literal(start) {
            continue;
        }
        let rest = &text[start..];
        let (len, add): (_, fn(&mut Foreign, _, _)) = match rest.as_bytes()[0] {
            b'{' => (javascript::braces_len(rest), Foreign::add),
            b'<' => (javascript::tag_len(rest), Foreign::add),
            _ => (javascript::statements_len(rest), Foreign::add_block),
        };
        unclosed += usize::from(len.is_none());
        // The dialect reads a tag of HTML itself, unless its `>` starts a line and so a quote.
        let is_html =
            rest.starts_with('<') && !rest[1..].starts_with(|c: char| c.is_ascii_uppercase());
        let starts_quote =
            |len: usize| rest[..len - 1].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
        if let Some(len) =
            len.filter(|&len| !is_html || starts_quote(len) || rest[..len].contains('{'))
        {
            let len = if starts_quote(len) { line::end(rest, len) } else { len };
            add(found, start..start + len, SCRIPT);
        }
        end = start + len.unwrap_or(0);
    }
}

/// Prose may start with these words too, so the next ones count.
fn is_statement(paragraph: &str) -> bool {
    const DECLARATIONS: [&str; 9] =
        ["async", "class", "const", "default", "function", "interface", "let", "type", "var"];
    let is_import = paragraph.starts_with("import");
    if !is_import && !paragraph.starts_with("export") {
        return false;
    }
    let first = &paragraph["import".len()..line::end(paragraph, 0)];
    let rest = first.trim_start_matches(' ');
    let has_source = || [" from '", " from \"", ", {", "type {"].iter().any(|it| rest.contains(it));
    rest.starts_with(['{', '*', '\'', '"'])
        || rest.len() < first.len()
            && if is_import { has_source() } else { DECLARATIONS.contains(&names::leading(rest)) }
}
