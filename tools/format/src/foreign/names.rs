//! What the name of a tag, a shortcode or a directive tells of its body.

const CALLOUTS: &str = "abstract admonition alert attention aside bug callout caution danger \
    details error example failure hint important info note notice question quote seealso success \
    tip todo warning";

const LAYOUT: &str = "caption card deprecated div dropdown epigraph figure-caption grid grid-item \
    grid-item-card margin sidebar step stepper tab tab-item tab-set table-caption tabs topic \
    versionadded versionchanged";

const CONTROL: &str = "block case for if ifversion raw unless with";

const CODE: &str = "code highlight katex latex math mermaid plantuml";

/// The name at the start of `text`, which may be empty.
pub(super) fn leading(text: &str) -> &str {
    let is_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    text[..text.len() - text.trim_start_matches(is_part).len()].trim_end_matches('-')
}

pub(super) fn is_callout(name: &str) -> bool {
    is_among(CALLOUTS, name)
}

/// Whether its body is Markdown in Liquid, Jinja, MyST and pymdownx.
pub(super) fn holds_prose(name: &str) -> bool {
    [CALLOUTS, LAYOUT, CONTROL].iter().any(|list| is_among(list, name))
}

/// Whether its body is code even in a syntax whose bodies are Markdown as a rule.
pub(super) fn holds_code(name: &str) -> bool {
    is_among(CODE, name)
}

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it.eq_ignore_ascii_case(name))
}
