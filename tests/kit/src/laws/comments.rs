//! That each comment has one owner, and the sixth law: that a write loses none.

use regreen::{
    Document, Draft, Element, Node, Printer, Snapshot, SyntaxKind, Token,
    comments::{Comment, Placement},
};

use super::meaning;
use crate::{Choices, Sample, apply, random_batch};

/// All that are in a tree.
pub fn comments<K: SyntaxKind>(root: &Node<K>) -> impl Iterator<Item = Token<K>> + use<K> {
    root.tokens().filter(|token| token.kind().is_comment(token.text()))
}

/// Checks that the elements own each comment exactly once, that the comment agrees, and that it stands
/// where its placement says.
pub fn check_owners<K: SyntaxKind>(root: &Node<K>) {
    let mut owned: Vec<_> = root.walk().flat_map(|(_, element)| element.comments()).collect();
    owned.sort_by_key(|comment| comment.token.range().start());
    let asked: Vec<_> = comments(root).map(|token| token.as_comment().unwrap()).collect();
    assert_eq!(owned, asked, "{:?}", root.text());
    for Comment { token, owner, placement, .. } in &owned {
        let is_there = match placement {
            Placement::Leading => token.range().end() <= owner.range().start(),
            Placement::Trailing => owner.range().end() <= token.range().start(),
            Placement::Dangling => token.parent() == owner.clone().into_node(),
        };
        assert!(is_there, "{token:?} is not {placement:?} of {owner:?} in {:?}", root.text());
    }
}

/// [`check_owners`] for a valid text, and for a damaged one.
pub fn check_owners_in_any_text<G: Sample>(grammar: G, choices: &mut Choices) {
    let text = commented(grammar, choices);
    for text in [apply(&text, &random_batch(grammar, &text, choices)), text] {
        check_owners(&Document::new(grammar, &text).unwrap().root());
    }
}

/// A valid text, with further comments at the ends of lines and between them, each unlike the others.
pub(super) fn commented<G: Sample>(grammar: G, choices: &mut Choices) -> String {
    let text = grammar.valid_text(choices);
    let read = |text: &str| Document::new(grammar, text).unwrap();
    let is_sign = |sign: &&str| comments(&read(&format!("{sign} a")).root()).next().is_some();
    let sign = ["#", "//", "--"].into_iter().find(is_sign).expect("the grammar has line comments");
    let mut commented = String::new();
    for (number, token) in read(&text).root().tokens().enumerate() {
        let is_space = token.kind().is_trivia() && token.text().trim().is_empty();
        let follows_code = token.previous_token().is_some_and(|it| !it.kind().is_trivia());
        if is_space && follows_code && token.text().starts_with(['\n', '\r']) {
            match choices.below(8) {
                0 | 1 => commented += &format!("  {sign} end{number}"),
                2 => commented += &format!("{}{sign} own{number}", token.text()),
                _ => {}
            }
        }
        commented += token.text();
    }
    if read(&commented).diagnostics().is_empty() { commented } else { text }
}

/// Checks that `new` has each comment of `old`, except those in or of an element that was `given_up` and
/// is nowhere in `draft`. Even that leaves the comment at the end of a line on which another item stays.
pub fn check_kept<G: Printer>(
    old: &Snapshot<G>,
    draft: &Draft<G>,
    given_up: &[Element<G::Kind>],
    new: &Snapshot<G>,
) {
    let gone: Vec<_> = given_up.iter().filter(|element| !has(draft, element)).collect();
    let words =
        |token: Token<G::Kind>| token.text().split_whitespace().collect::<Vec<_>>().join(" ");
    let must_stay = |token: &Token<G::Kind>| {
        let owner = token.as_comment().unwrap().owner;
        let stays = |it: &Token<G::Kind>| {
            !given_up.iter().any(|gone| gone.range().contains_range(it.range()))
        };
        !gone.iter().any(|it| it.range().contains_range(owner.range()))
            || gone.contains(&&owner) && items_on_line::<G>(token).iter().any(stays)
    };
    let mut found: Vec<_> = comments(&new.root()).map(words).collect();
    let mut changed: Vec<_> = comments(&old.root()).filter(must_stay).map(words).collect();
    changed.retain(|words| {
        found.iter().position(|it| it == words).map(|at| found.remove(at)).is_none()
    });
    // Comments that come to share a line become one token.
    let mut rest = format!(" {} ", found.join(" \n "));
    for words in changed.iter().map(|it| format!(" {it} ")) {
        assert!(rest.contains(&words), "{words:?} of {:?} is lost in {:?}", old.text(), new.text());
        rest = rest.replacen(&words, " \n ", 1);
    }
}

/// Checks that each old part of `list` still owns the comments that ended its line or stood directly
/// above it, wherever it is now. A file's header stays at the top instead, and when parts change their
/// order, the comment of a line with several stays in its place.
pub fn check_carried<G: Printer>(list: &Draft<G>, new: &Snapshot<G>) {
    let breaks = |token: Option<Token<G::Kind>>| {
        token.map_or(0, |it| it.text().replace("\r\n", "\n").matches(['\n', '\r']).count())
    };
    let found: Vec<_> = comments(&new.root()).collect();
    let sources = list.parts().iter().filter_map(Draft::source);
    let is_reordered = !sources.is_sorted_by_key(|it| it.range().start());
    let is_at_top = |token: &Token<G::Kind>| {
        let mut before = std::iter::successors(token.previous_token(), Token::previous_token);
        before.all(|it| G::is_layout(it.kind()))
    };
    for part in list.parts().iter().filter(|part| part.is_unchanged()) {
        let source = part.source().unwrap();
        let is_attached = |it: &Comment<G::Kind>| match it.placement {
            Placement::Leading => {
                let space = it.token.next_token();
                breaks(space.clone()) == 1 && space.unwrap().range().end() == source.range().start()
            }
            placement => {
                let before =
                    std::iter::successors(it.token.previous_token(), Token::previous_token);
                let mut between =
                    before.take_while(|it| it.range().start() >= source.range().end());
                placement == Placement::Trailing && between.all(|it| breaks(Some(it)) == 0)
            }
        };
        for comment in source.comments().into_iter().filter(is_attached) {
            let equal = found.iter().filter(|it| it.text() == comment.token.text());
            let is_header = |it: &Token<G::Kind>| {
                let dangles = it.as_comment().unwrap().placement == Placement::Dangling;
                is_at_top(it) && (dangles || is_at_top(&comment.token))
            };
            let is_sibling = |it: &Token<G::Kind>| {
                it.range().start() >= source.parent().unwrap().range().start()
            };
            if equal.clone().any(is_header)
                || is_reordered && items_on_line::<G>(&comment.token).iter().any(is_sibling)
            {
                continue;
            }
            let mut owners = equal.map(|it| it.as_comment().unwrap().owner);
            let is_part = |owner: Element<G::Kind>| meaning::<G>(&owner.into()) == meaning(part);
            let old = || source.ancestors().last().unwrap().text();
            assert!(
                owners.any(is_part),
                "{comment:?} has another owner\n{}\n====\n{}",
                old(),
                new.text()
            );
        }
    }
}

/// The tokens of items before the owner of `comment`, on the line that it ends. Those outside brackets
/// that are layout do not count.
fn items_on_line<G: Printer>(comment: &Token<G::Kind>) -> Vec<Token<G::Kind>> {
    let Comment { owner, placement, .. } = comment.as_comment().unwrap();
    let has_break = |it: &Token<G::Kind>| it.text().contains(['\n', '\r']);
    let mut after = std::iter::successors(comment.next_token(), Token::next_token);
    let next = after.find(|it| has_break(it) || !it.text().trim().is_empty());
    if placement != Placement::Trailing || next.is_some_and(|it| !it.text().trim().is_empty()) {
        return Vec::new();
    }
    let is_in_earlier_node =
        |it: &Token<G::Kind>| it.parent().unwrap().range().end() <= owner.range().start();
    let previous = |it: &Token<G::Kind>| it.previous_token().filter(|_| !has_break(it));
    std::iter::successors(comment.previous_token(), previous)
        .filter(|it| it.range().end() <= owner.range().start())
        .take_while(|it| !(G::is_layout(it.kind()) && matches!(it.text(), "(" | "[" | "{")))
        .filter(|it| !G::is_layout(it.kind()))
        .filter(|it| is_in_earlier_node(it) || !",;:()[]{}".contains(it.text()))
        .collect()
}

fn has<G: Printer>(draft: &Draft<G>, element: &Element<G::Kind>) -> bool {
    draft.source() == Some(element)
        || !draft.is_unchanged() && draft.parts().iter().any(|part| has(part, element))
}
