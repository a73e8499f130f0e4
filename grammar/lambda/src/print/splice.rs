//! Inserts and removes the parts of programs, chains and binders.

use std::iter;

use regreen::{
    Draft, Element, Node, Step, TextEdit, TextRange, TextSize, Token, comments::Placement,
};

use super::text::{Style, before, is_open_ended, print};
use crate::{Kind, Kind::*, Lambda};

pub(super) fn splice(parent: &Node<Kind>, steps: &[Step<'_, Lambda>]) -> Option<Vec<TextEdit>> {
    match parent.kind() {
        Program => Some(items(parent, steps)),
        Application | Sum | FunctionType | Binder => chain(parent, steps),
        _ => None,
    }
}

/// Items come on lines of their own. One that goes or moves takes its `;` and its line's comment along.
fn items(program: &Node<Kind>, steps: &[Step<'_, Lambda>]) -> Vec<TextEdit> {
    let style = Style::around(&program.clone().into());
    let mut edits = Vec::new();
    let mut pending = String::new();
    let mut anchor = None;
    for (index, step) in steps.iter().enumerate() {
        match step {
            Step::Insert(draft) => {
                let (text, comment) = (print(draft, None, &style), line_comment(draft));
                match anchor {
                    Some((offset, false)) => {
                        edits.push(TextEdit::insert(
                            offset,
                            [style.line_end, &text, &comment].concat(),
                        ));
                    }
                    Some((offset, true)) => {
                        let line_end = if comment.is_empty() { "" } else { style.line_end };
                        edits
                            .push(TextEdit::insert(offset, format!(" {text};{comment}{line_end}")));
                    }
                    None => pending.extend([&text, &comment, style.line_end]),
                }
            }
            Step::Keep(item) | Step::Remove(item) => {
                let item = enclosing(program, item);
                // An indented item relied on the `;` before it, which may no longer be there.
                if !matches!(steps[..index].last(), None | Some(Step::Keep(_))) {
                    edits.extend(indentation(&item).map(TextEdit::delete));
                }
                let extent = Extent::of(&item);
                let is_kept = matches!(step, Step::Keep(_));
                if !pending.is_empty() {
                    edits
                        .push(TextEdit::insert(extent.range.start(), std::mem::take(&mut pending)));
                }
                if is_kept {
                    anchor = Some((extent.range.end(), extent.shares_line));
                } else {
                    edits.push(TextEdit::delete(extent.with_space));
                }
            }
        }
    }
    if !pending.is_empty() {
        let is_open = !program.range().is_empty() && !program.text().ends_with(['\n', '\r']);
        let text = [if is_open { style.line_end } else { "" }, &pending].concat();
        edits.push(TextEdit::insert(program.range().end(), text));
    }
    edits
}

/// The comment that ended the line of a moved item, after a space.
fn line_comment(draft: &Draft<Lambda>) -> String {
    let comment = draft.source().and_then(trailing_comment);
    comment.map(|it| format!(" {}", it.text())).unwrap_or_default()
}

fn trailing_comment(element: &Element<Kind>) -> Option<Token<Kind>> {
    let mut comments = element.comments().into_iter();
    comments.find(|it| it.placement == Placement::Trailing).map(|it| it.token)
}

/// The text that belongs to an item.
struct Extent {
    /// The item, its `;` and the comment on its last line.
    range: TextRange,
    /// Whether another item follows on that line.
    shares_line: bool,
    /// `range`, and the space or the line end after it.
    with_space: TextRange,
}

impl Extent {
    fn of(item: &Element<Kind>) -> Self {
        let (mut range, mut with_space) = (item.range(), item.range());
        let is_layout = |it: &Token<Kind>| matches!(it.kind(), Whitespace | Comment | Semicolon);
        for element in iter::successors(item.next_sibling(), Element::next_sibling) {
            let Some(token) = element.into_token().filter(is_layout) else {
                return Self { range, shares_line: true, with_space };
            };
            if let Some(at) = token.text().find(['\n', '\r']) {
                let len = at + if token.text()[at..].starts_with("\r\n") { 2 } else { 1 };
                if starts_line(item) {
                    with_space =
                        range.cover_offset(token.range().start() + TextSize::new(len as u32));
                }
                break;
            }
            with_space = with_space.cover(token.range());
            if token.kind() != Whitespace {
                range = with_space;
            }
        }
        Self { range, shares_line: false, with_space }
    }
}

/// The spaces before an item that is the first on its line.
fn indentation(item: &Element<Kind>) -> Option<TextRange> {
    let space = item.previous_sibling().filter(|it| it.kind() == Whitespace)?;
    let len = TextSize::of(space.text().rsplit_once(['\n', '\r'])?.1);
    Some(TextRange::at(space.range().end() - len, len))
}

fn starts_line(item: &Element<Kind>) -> bool {
    item.previous_sibling()
        .is_none_or(|it| it.kind() == Whitespace && it.text().ends_with(['\n', '\r']))
}

/// Between two kept parts, or one and an end of the chain, the new parts replace the old.
fn chain(parent: &Node<Kind>, steps: &[Step<'_, Lambda>]) -> Option<Vec<TextEdit>> {
    let element = Element::Node(parent.clone());
    let style = Style::around(&element);
    let separator = before(parent.kind(), 1, &style);
    let printed = |draft: &Draft<Lambda>| print(draft, Some(parent.kind()), &style);
    let mut edits = Vec::new();
    let mut previous: Option<Element<Kind>> = None;
    for run in steps.split_inclusive(|step| matches!(step, Step::Keep(_))) {
        let (mut new, mut removed, mut next) = (Vec::new(), None, None);
        for step in run {
            match step {
                Step::Insert(draft) => new.push(printed(draft)),
                Step::Remove(part) => removed = Some(enclosing(parent, part).range()),
                Step::Keep(part) => next = Some(enclosing(parent, part)),
            }
        }
        let comment = previous
            .as_ref()
            .filter(|_| separator == " " && removed.is_some())
            .and_then(trailing_comment);
        if let Some((comment, removed)) = comment.zip(removed) {
            edits.push(after_comment(&comment, removed, new.join(separator))?);
        } else if !new.is_empty() || removed.is_some() {
            let (range, mut text) = match (&previous, &next) {
                (Some(previous), _) => {
                    let after = TextRange::empty(previous.range().end());
                    let mut text: String = new.iter().flat_map(|it| [separator, it]).collect();
                    if is_open_ended(previous) {
                        edits.push(TextEdit::insert(previous.range().start(), "("));
                        text.insert(0, ')');
                    }
                    (removed.map_or(after, |removed| after.cover(removed)), text)
                }
                (None, Some(next)) => {
                    let text = new.iter().flat_map(|it| [it, separator]).collect();
                    (TextRange::new(parent.range().start(), next.range().start()), text)
                }
                (None, None) => return None,
            };
            keep_apart(&element, range, &mut text);
            edits.push(TextEdit::replace(range, text));
        }
        previous = next;
    }
    Some(edits)
}

/// Puts `text` for the parts from the line after `comment` to the `last` one, so that the comment stays.
fn after_comment(comment: &Token<Kind>, last: TextRange, mut text: String) -> Option<TextEdit> {
    let (line_break, root) = (comment.next_token()?, comment.ancestors().last()?);
    let next = root.token_at(last.end()).filter(|it| it.range().start() == last.end());
    let space = next.clone().filter(|it| it.kind() == Whitespace);
    let ends_line =
        next.is_none() || space.as_ref().is_some_and(|it| it.text().contains(['\n', '\r']));
    let range = match (text.is_empty(), ends_line) {
        (true, true) => TextRange::new(comment.range().end(), last.end()),
        (true, false) => {
            TextRange::new(line_break.range().end(), space.map_or(last, |it| it.range()).end())
        }
        (false, _) => TextRange::new(line_break.range().end(), last.end()),
    };
    keep_apart(&comment.clone().into(), range, &mut text);
    Some(TextEdit::replace(range, text))
}

/// Pads `text`, which replaces `range`, where it would otherwise run into a neighbouring token.
pub(super) fn keep_apart(near: &Element<Kind>, range: TextRange, text: &mut String) {
    let Some(root) = near.ancestors().last() else { return };
    let is_word = |c: char| c == '_' || c == '\'' || c.is_alphanumeric() && c != 'λ';
    let joins = |a: Option<char>, b: Option<char>| {
        a.zip(b).is_some_and(|(a, b)| is_word(a) && is_word(b) || (a, b) == ('-', '-'))
    };
    let before = range.start().checked_sub(1.into()).and_then(|offset| root.token_at(offset));
    let before = before.and_then(|token| token.text().chars().next_back());
    let after = root.token_at(range.end()).filter(|token| token.range().start() == range.end());
    let after = after.and_then(|token| token.text().chars().next());
    if joins(text.chars().next_back().or(before), after) {
        text.push(' ');
    }
    if joins(before, text.chars().next()) {
        text.insert(0, ' ');
    }
}

/// The child of `parent` that holds `part`: the part itself, or parentheses around it.
fn enclosing(parent: &Node<Kind>, part: &Element<Kind>) -> Element<Kind> {
    part.ancestors()
        .take_while(|node| node != parent)
        .last()
        .map_or_else(|| part.clone(), Element::Node)
}
