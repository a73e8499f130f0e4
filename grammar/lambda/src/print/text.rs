//! Prints drafts.

use std::iter;

use regreen::{Draft, Element, LineIndex};

use crate::{Kind, Kind::*, Lambda};

/// How many tokens are read for a habit, so that a large file costs no more than a small one.
const SAMPLE: usize = 256;

pub(super) struct Style {
    lambda: &'static str,
    pub(super) line_end: &'static str,
}

const DEFAULT_STYLE: Style = Style { lambda: "λ", line_end: "\n" };

impl Style {
    /// The habits of the nearest of `element` and its ancestors that shows them.
    pub(super) fn around(element: &Element<Kind>) -> Self {
        let near = |kind: Kind| {
            let nodes = element.clone().into_node().into_iter().chain(element.ancestors());
            nodes.flat_map(|node| node.tokens().take(SAMPLE)).filter(move |it| it.kind() == kind)
        };
        let is_backslash = near(LambdaSign).next().is_some_and(|it| it.text() == "\\");
        let line_end = near(Whitespace).find_map(|it| LineIndex::ending_in(it.text(), 0));
        Self {
            lambda: if is_backslash { "\\" } else { DEFAULT_STYLE.lambda },
            line_end: line_end.unwrap_or(DEFAULT_STYLE.line_end),
        }
    }
}

/// The text of a draft that has no surroundings.
pub(crate) fn fresh(draft: &Draft<Lambda>) -> String {
    print(draft, None, &DEFAULT_STYLE)
}

enum Task<'a> {
    Text(&'static str),
    Draft(&'a Draft<Lambda>, Option<Kind>),
}

/// The text of `draft` as a child of a `parent`, in parentheses if it needs them there.
pub(super) fn print(draft: &Draft<Lambda>, parent: Option<Kind>, style: &Style) -> String {
    let mut text = String::new();
    let mut tasks = vec![Task::Draft(draft, parent)];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Text(fixed) => text.push_str(fixed),
            Task::Draft(draft, Some(parent)) if needs_parens(draft, parent) => {
                tasks.extend([Task::Text(")"), Task::Draft(draft, None), Task::Text("(")]);
            }
            Task::Draft(draft, _) => {
                match draft.token_text().map(String::from).or_else(|| draft.source_text()) {
                    Some(own) => text.push_str(&own),
                    None => {
                        let kind = draft.kind();
                        for (index, part) in draft.parts().iter().enumerate().rev() {
                            tasks.extend((kind == Program).then_some(Task::Text(style.line_end)));
                            tasks.extend([
                                Task::Draft(part, Some(kind)),
                                Task::Text(before(kind, index, style)),
                            ]);
                        }
                    }
                }
            }
        }
    }
    text
}

/// What stands before the part at `index` of a node of `kind`.
pub(super) fn before(kind: Kind, index: usize, style: &Style) -> &'static str {
    match (kind, index) {
        (Abstraction, 0) => style.lambda,
        (Abstraction, _) => ". ",
        (Declaration | Let, 0) => "let ",
        (Declaration | Let, 1) => " = ",
        (Let, _) => " in ",
        (If, 0) => "if ",
        (If, 1) => " then ",
        (If, _) => " else ",
        (Binder, 1) => " : ",
        (FunctionType, 1..) => " -> ",
        (Application | Sum, 1..) => " ",
        _ => "",
    }
}

/// An expression that reaches as far right as it can is enclosed even where nothing follows it, so
/// that something can.
fn needs_parens(draft: &Draft<Lambda>, parent: Kind) -> bool {
    match draft.kind() {
        Abstraction | If | Let | Sum => matches!(parent, Application | Sum),
        Application if parent == Sum => draft.source().is_some_and(is_open_ended),
        kind @ (Application | FunctionType) => parent == kind,
        _ => false,
    }
}

/// Whether what follows `element` would become part of it.
pub(super) fn is_open_ended(element: &Element<Kind>) -> bool {
    let last = |it: &Element<Kind>| it.clone().into_node()?.last_element();
    iter::successors(Some(element.clone()), last)
        .any(|it| matches!(it.kind(), Abstraction | If | Let))
}
