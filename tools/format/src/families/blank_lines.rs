//! One blank line between blocks, and none at the start of a file.

use regreen::{Element, Node, TextEdit, TextRange};
use regreen_markdown::Kind::{self, *};

use crate::{
    flow::Flow,
    line,
    openers::starts_description,
    options::Single,
    pandoc,
    planner::{Planner, unless},
};

const CONTAINERS: [Kind; 8] =
    [Root, Quote, Alert, List, ListItem, FootnoteDefinition, FencedNote, Div];

pub(super) fn plan(planner: &mut Planner, _: Single) {
    for container in CONTAINERS.into_iter().flat_map(|kind| planner.nodes(kind)).collect::<Vec<_>>()
    {
        let is_root = container.kind() == Root;
        let (mut above, mut blanks) = (None::<Element<Kind>>, Vec::new());
        for element in container.elements() {
            match element.kind() {
                Prefix | ByteOrderMark => continue,
                BlankLine => {
                    blanks.push(element.range());
                    continue;
                }
                _ => {}
            }
            match (&above, &blanks[..], element.clone().into_node()) {
                (None, [first, ..], Some(block)) if is_root => {
                    let edit =
                        TextEdit::delete(TextRange::new(first.start(), block.range().start()));
                    let is_safe = block.kind() == AtxHeading
                        || is_plain(&block, planner) && !block.text().contains(':');
                    let hazard = unless(
                        !is_safe || block.kind() == ThematicBreak,
                        "the first block could become front matter",
                    );
                    planner.offer_space(edit, hazard);
                }
                (_, [_, _, ..], _) => collapse(&blanks, planner),
                (Some(above), [], Some(block)) if is_root => {
                    above.clone().into_node().into_iter().for_each(|it| part(&it, &block, planner));
                }
                _ => {}
            }
            above = Some(element);
            blanks.clear();
        }
        collapse(&blanks, planner);
    }
}

fn collapse(blanks: &[TextRange], planner: &mut Planner) {
    let [first, .., last] = *blanks else { return };
    let below = line::content(&planner.text[last.end().into()..]);
    let hazard =
        unless(starts_description(below), "a definition or a caption could join the block above");
    planner.offer_space(TextEdit::delete(TextRange::new(first.end(), last.end())), hazard);
}

/// Inside a container a new blank line could make a list loose, so only the top level gets them.
fn part(above: &Node<Kind>, below: &Node<Kind>, planner: &mut Planner) {
    // To kramdown and Python-Markdown, lists that touch are one.
    let is_run = above.kind() == below.kind()
        && matches!(above.kind(), Definition | FootnoteDefinition | List);
    // The line below a definition goes on from it, however it starts.
    let may_change = above.kind() == Definition
        && matches!(below.kind(), Paragraph | SetextHeading | Table)
        && !planner.text[below.range()].starts_with(char::is_alphabetic);
    if is_run || may_change {
        return;
    }
    if !is_plain(above, planner) || !is_plain(below, planner) {
        return;
    }
    let is_text = planner.is_quarto() && pandoc::lacks_blank_line(below);
    let hazard = unless(is_text, "without a blank line above it, Pandoc reads it as text");
    let ending = line::ending(planner.text, above.range().start().into());
    planner.offer_space(TextEdit::insert(below.range().start(), ending), hazard);
}

/// Whether all tools agree where it starts and ends. HTML, a tag or an attribute list next to a block
/// may be about that block.
fn is_plain(block: &Node<Kind>, planner: &Planner) -> bool {
    match block.kind() {
        Paragraph => {
            let flow = Flow::of(block, planner);
            flow.obstacle.is_none() && flow.own_lines.is_empty()
        }
        List | ListItem | Quote | Alert | FootnoteDefinition => {
            block.children().last().is_none_or(|it| is_plain(&it, planner))
        }
        SetextHeading => block.text().starts_with(char::is_alphanumeric),
        // One that is still open would take the blank line in.
        FencedCode | CodeCell | RawBlock | Div => {
            block.elements().filter(|it| it.kind() == Fence).count() == 2
        }
        Table => block.children().all(|row| row.kind() != TableRow || row.token(Marker).is_some()),
        AtxHeading | ThematicBreak | Definition | Metadata => true,
        _ => false,
    }
}
