//! `# Title`, or a title over a line of `=` or `-`.

use std::iter;

use regreen::{Element, Node, TextEdit, TextRange};
use regreen_markdown::Kind::{self, *};

use crate::{
    line,
    openers::Openers,
    options::Heading,
    planner::{Outcome, Planner, unless},
};

const MIN_UNDERLINE: usize = 3;

struct Parts {
    level: usize,
    /// From its first marker or word to the end of its last line.
    whole: TextRange,
    /// Its inlines and attributes.
    content: TextRange,
}

pub(super) fn plan(planner: &mut Planner, style: Heading) {
    let text = planner.text;
    let mut headings = [planner.nodes(AtxHeading), planner.nodes(SetextHeading)].concat();
    headings.sort_by_key(|it| it.range().start());
    let mut rules = planner.nodes(ThematicBreak).into_iter().map(|it| it.range());
    let open_rule =
        rules.find(|&it| text[it].contains("---") && line::has_text_below(text, it.start().into()));
    for node in &headings {
        let Some(parts) = Parts::of(node) else { continue };
        let outcome = match (node.kind(), style) {
            (SetextHeading, Heading::Setext) => continue,
            (AtxHeading, Heading::Setext) if parts.level <= 2 => {
                let may_close = open_rule.is_some_and(|it| it.start() < node.range().start());
                unless(may_close && parts.level == 2, "its underline could be a fence of metadata")
                    .and_then(|()| underline(node, &parts, planner))
            }
            _ => with_hashes(node, &parts, planner),
        };
        planner.offer(node, outcome);
    }
}

impl Parts {
    /// An empty heading has none.
    fn of(heading: &Node<Kind>) -> Option<Self> {
        let cover = |skipped: &[Kind]| {
            let kept = heading.elements().filter(|it| !skipped.contains(&it.kind()));
            kept.map(|it| it.range()).reduce(TextRange::cover)
        };
        let marker = heading.token(Marker)?;
        let level = match heading.kind() {
            AtxHeading => marker.text().len(),
            _ => 1 + usize::from(marker.text().starts_with('-')),
        };
        let whole = cover(&[Indent, Newline])?;
        Some(Self { level, whole, content: cover(&[Indent, Newline, Prefix, Whitespace, Marker])? })
    }

    /// The edits that put `before` and `after` around the content.
    fn enclose(&self, before: &str, after: &str, planner: &Planner) -> Vec<TextEdit> {
        let Self { whole, content, .. } = *self;
        let start = planner.replace(TextRange::new(whole.start(), content.start()), before);
        let end = planner.replace(TextRange::new(content.end(), whole.end()), after);
        start.into_iter().chain(end).collect()
    }
}

fn with_hashes(node: &Node<Kind>, parts: &Parts, planner: &Planner) -> Outcome {
    let edits = parts.enclose(&format!("{} ", "#".repeat(parts.level)), "", planner);
    if edits.is_empty() {
        return Ok(edits);
    }
    let content = &planner.text[parts.content];
    unless(content.ends_with(['#', '\\']), "its last character would be read as markup")?;
    if node.kind() == SetextHeading {
        unless(content.contains(['\n', '\r']), "it has several lines")?;
        unless(!is_prose(content, planner), "it may be another tool's markup above a rule")?;
        let is_indented = node.first_element().is_some_and(|it| it.kind() == Indent);
        unless(
            is_indented && above(node) == Some(Definition),
            "its indentation could make code of it",
        )?;
        unless(above(node) == Some(TaskMarker), "it is the text of a task")?;
    }
    Ok(edits)
}

fn underline(node: &Node<Kind>, parts: &Parts, planner: &Planner) -> Outcome {
    let (text, content) = (planner.text, &planner.text[parts.content]);
    let starts_block =
        matches!(above(node), None | Some(BlankLine | ListMarker | Marker | Metadata));
    unless(!starts_block, "it would become part of the block above")?;
    let is_plain = is_prose(content, planner)
        && !content.contains(['|', '$'])
        && !content.starts_with(['[', '<']);
    unless(!is_plain || content.ends_with('\\'), "its text could start another block")?;
    let prefix = line::prefix_at(text, parts.whole.start().into());
    let sign = if parts.level == 1 { "=" } else { "-" };
    let rule = sign.repeat(line::width(content).max(MIN_UNDERLINE));
    let ending = line::ending(text, parts.whole.start().into());
    Ok(parts.enclose("", &format!("{ending}{prefix}{rule}"), planner))
}

fn is_prose(content: &str, planner: &Planner) -> bool {
    let word = content.split([' ', '\t']).next().unwrap_or(content);
    Openers::new("", planner.is_quarto()).may_start_line(word, content)
}

fn above(node: &Node<Kind>) -> Option<Kind> {
    let siblings = iter::successors(node.previous_sibling(), Element::previous_sibling);
    siblings
        .map(|it| it.kind())
        .find(|it| !matches!(it, Prefix | Whitespace | Indent | ByteOrderMark))
}
