//! Prints a draft from its tokens and its old parts.

use std::borrow::Cow;

use super::{
    Style,
    atom::{Atom, push_part},
    shift::moved_text,
    spacing::{Spacing, is_statement_list, is_word},
};
use crate::{
    Draft, Element, Printer, SyntaxKind, Token,
    comments::{Role, line_indentation},
    write::{draft::Manner, reconcile::root_of},
};

/// A stack of these stands in for recursion, since a draft may be as high as a tree.
enum Task<'a, G: Printer> {
    Text(String),
    /// A draft, and the indentation of the line on which it starts.
    Draft(Cow<'a, Draft<G>>, String),
}

/// The text of `draft`, to stand in place of `old`.
pub(in crate::write) fn print<G: Printer>(draft: &Draft<G>, old: &Element<G::Kind>) -> String {
    if !lays_out::<G>(draft.manner()) || draft.is_too_deep() {
        return draft
            .to_node()
            .map_or_else(|| draft.token_text().unwrap_or("").to_owned(), |it| it.text());
    }
    let style = Style::around(old);
    let mut text = String::new();
    let mut tasks = vec![Task::Draft(Cow::Borrowed(draft), line_indentation(old))];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Text(space) => text += &space,
            Task::Draft(draft, indent) => match (moved_text(&draft, &indent, old, &style), draft) {
                (Some(own), _) => text += &own,
                (None, Cow::Borrowed(node)) if node.token_text().is_none() => {
                    tasks.extend(lay_out(node, indent, old, &style).into_iter().rev());
                }
                (None, token) => text += token.token_text().unwrap_or_default(),
            },
        }
    }
    keep_apart(&mut text, old);
    text
}

/// Whether the writer may add white space. In a language where a space is no trivia, it has meaning.
pub(super) fn lays_out<G: Printer>(manner: Manner) -> bool {
    let space = || logos::Lexer::<G::Kind>::new(" ").next().and_then(Result::ok);
    manner != Manner::Joined && space().is_some_and(SyntaxKind::is_trivia)
}

fn lay_out<'a, G: Printer>(
    node: &'a Draft<G>,
    indent: String,
    old: &Element<G::Kind>,
    style: &Style<G::Kind>,
) -> Vec<Task<'a, G>> {
    let mut atoms = Vec::new();
    node.parts().iter().for_each(|part| push_part(&mut atoms, part, old));
    let mut spacing =
        Spacing { kind: node.kind(), style, outer: indent, inner: None, is_spread: false };
    let is_bracketed = atoms.last().is_some_and(|it| it.role == Role::Closer);
    if spacing.is_lines() {
        (spacing.inner, spacing.is_spread) = (Some(spacing.outer.clone()), true);
    } else if let Some(opener) = atoms.first().filter(|it| is_bracketed && it.role == Role::Opener)
    {
        spacing.is_spread = is_statement_list(node.kind(), &opener.first_text(), &atoms);
    }
    // A node that brings some of its own white space brings all of it.
    let is_spaced = node.parts().iter().any(|it| {
        it.kind().is_trivia() && !it.kind().is_comment(it.token_text().unwrap_or_default())
    });
    let space = |(index, pair): (usize, &[Atom<'_, G>])| match is_spaced
        && pair.iter().all(|it| it.placement.is_none())
    {
        true => String::new(),
        false => spacing.between(&pair[0], &pair[1], index == 0),
    };
    let mut spaces: Vec<_> = atoms.windows(2).enumerate().map(space).collect();
    spaces.push(match atoms.last() {
        Some(_) if node.kind() == G::ROOT && !is_spaced => style.line_end().to_owned(),
        Some(last) if last.ends_line && !spacing.is_lines() && !is_spaced => {
            spacing.line(0, &spacing.outer)
        }
        _ => String::new(),
    });

    let (mut tasks, mut indent) = (Vec::new(), spacing.outer.clone());
    for (atom, space) in atoms.into_iter().zip(spaces) {
        tasks.push(Task::Draft(atom.draft, indent.clone()));
        if let Some((_, next)) = space.rsplit_once(['\n', '\r']) {
            next.clone_into(&mut indent);
        }
        tasks.push(Task::Text(space));
    }
    tasks
}

/// Punctuation may have been all that kept the old text from a word beside it, as in `not(a)`.
fn keep_apart<K: SyntaxKind>(text: &mut String, old: &Element<K>) {
    let Some(root) = root_of(old).into_node() else { return };
    let joins = |offset| {
        let after = root.token_at(offset).filter(|it| it.range().start() == offset)?;
        let ends_word = after.previous_token().as_ref().map(Token::text)?.ends_with(is_word);
        Some((ends_word, after.text().starts_with(is_word)))
    };
    if text.starts_with(is_word) && joins(old.range().start()) == Some((true, false)) {
        text.insert(0, ' ');
    }
    if text.ends_with(is_word) && joins(old.range().end()) == Some((false, true)) {
        text.push(' ');
    }
}
