//! `(url)` or `(<url>)`, in links, images and definitions.

use regreen::{Node, TextEdit, TextRange};
use regreen_markdown::Kind;

use crate::{
    options::Destination,
    planner::{Outcome, Planner, unless},
};

/// The spec asks parsers for no more in a bare destination.
const MAX_PARENTHESES: usize = 3;

pub(super) fn plan(planner: &mut Planner, style: Destination) {
    let is_wrong =
        |range: TextRange| planner.text[range].starts_with('<') == (style == Destination::Bare);
    for node in &planner.nodes_where(Kind::Destination, is_wrong) {
        let is_template = ["{{", "{%"].iter().any(|it| planner.text[node.range()].contains(it));
        let outcome = if style == Destination::Bare { strip(node) } else { enclose(node) };
        planner.offer(node, unless(is_template, "a template fills it in").and(outcome));
    }
}

/// Its characters that are neither escaped nor its brackets.
fn unescaped(destination: &Node<Kind>) -> String {
    let texts = destination.tokens().filter(|it| it.kind() == Kind::Text);
    texts.map(|it| it.text().to_owned()).collect()
}

fn strip(destination: &Node<Kind>) -> Outcome {
    unless(destination.text() == "<>", "it is empty")?;
    let text = unescaped(destination);
    unless(text.contains(|c: char| c.is_whitespace() || c.is_control()), "it holds white space")?;
    let depth = text.bytes().try_fold(0, |depth: usize, byte| match byte {
        b'(' => (depth < MAX_PARENTHESES).then_some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    unless(depth != Some(0), "its parentheses are unbalanced or deeply nested")?;
    let brackets = destination.tokens().filter(|it| it.kind() == Kind::Marker);
    Ok(brackets.map(|it| TextEdit::delete(it.range())).collect())
}

fn enclose(destination: &Node<Kind>) -> Outcome {
    let text = unescaped(destination);
    unless(text.contains(['<', '>']), "it holds an angle bracket")?;
    unless(text.contains('\0'), "parsers differ on its NUL")?;
    let last = destination.tokens().last().filter(|it| it.kind() == Kind::Text);
    unless(last.is_some_and(|it| it.text().ends_with('\\')), "it ends with a backslash")?;
    let range = destination.range();
    Ok(vec![TextEdit::insert(range.start(), "<"), TextEdit::insert(range.end(), ">")])
}
