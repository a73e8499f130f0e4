//! Backticks or tildes, around code.

use regreen::{Node, TextEdit};
use regreen_markdown::Kind;

use crate::{
    line,
    planner::{Outcome, Planner, unless},
};

const MIN_FENCE: usize = 3;
/// How Liquid, Hugo, pymdownx and markdown-include bring in a file, which may hold fences itself.
const INCLUDES: [&str; 5] = ["{%", "{{<", "{{%", "-8<-", "{!"];

pub(super) fn plan(planner: &mut Planner, sign: &'static str) {
    let text = planner.text;
    for code in
        &planner.nodes_where(Kind::FencedCode, |it| !text[it].trim_start().starts_with(sign))
    {
        planner.offer(code, restyle(code, sign, text));
    }
}

fn restyle(code: &Node<Kind>, sign: &str, text: &str) -> Outcome {
    let mut fences = code.elements().filter(|it| it.kind() == Kind::Fence).map(|it| it.range());
    let (open, close) = fences.next().zip(fences.next()).ok_or("it is never closed")?;
    let inside = &text[open.end().into()..close.start().into()];
    let (info, body) = inside.split_at(line::end(inside, 0));
    unless(
        info.contains('`') || info.trim_start().starts_with('~'),
        "its info holds a fence's sign",
    )?;
    let is_cell = info
        .trim_start()
        .strip_prefix('{')
        .is_some_and(|it| !it.trim_start().starts_with(['.', '#']));
    unless(is_cell, "its fence decides whether it is run")?;
    unless(INCLUDES.iter().any(|it| body.contains(it)), "it may include a file that holds fences")?;
    let run = |(_, line): (usize, &str)| {
        let content = line::content(line);
        content.len() - content.trim_start_matches(sign).len()
    };
    let longest = line::all_from(body, 0).map(run).max().unwrap_or(0);
    let fence = sign.repeat((longest + 1).max(MIN_FENCE));
    Ok([open, close].map(|it| TextEdit::replace(it, &fence)).into())
}
