//! The changes that codemods make to lists of statements, arguments and items, for any grammar.

use regreen::{
    Document, Draft, Element, Node, Printer, Snapshot, SyntaxKind, WriteError, Written, oracle,
};

use super::{
    check_order,
    comments::{check_carried, check_kept, commented},
    meaning,
};
use crate::{Choices, Sample, apply};

/// A language with lists whose entries can be rearranged.
pub trait Lists: Sample + Printer {
    /// The kinds of those lists.
    const LISTS: &[Self::Kind];
    /// What separates entries, where that is a part.
    const COMMA: Self::Kind;

    /// Whether a part of a list, other than punctuation, may stand anywhere among the others.
    fn is_entry(_list: Self::Kind, _part: &Draft<Self>) -> bool {
        true
    }

    /// A new entry for such a list, with `item` somewhere in it.
    fn wrapped(list: Self::Kind, item: Draft<Self>) -> Option<Draft<Self>>;
}

/// What is done to an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// A new one, with no old text, comes before it.
    Insert,
    /// It goes.
    Remove,
    /// A new one takes its place.
    Replace,
    /// It changes places with another, by assignment.
    Swap,
    /// It is taken out, and put in elsewhere.
    Move,
    /// It is moved, and an entry of a list in it is too.
    MoveAndChange,
    /// It becomes part of a new one.
    Wrap,
    /// Its list is built anew from the old parts, with this entry swapped.
    Rebuild,
}

/// All of them.
pub const ACTIONS: [Action; 8] = {
    use Action::*;
    [Insert, Remove, Replace, Swap, Move, MoveAndChange, Wrap, Rebuild]
};

/// One change of one list.
pub struct Codemod<G: Lists> {
    /// The old list.
    pub list: Node<G::Kind>,
    /// The new one.
    pub draft: Draft<G>,
    pub(super) given_up: Vec<Element<G::Kind>>,
}

impl<G: Lists> Codemod<G> {
    /// The lists in `root` that have at least two entries.
    pub fn lists(root: &Node<G::Kind>) -> Vec<Node<G::Kind>> {
        let nodes = root.walk().filter_map(|(_, element)| element.into_node());
        nodes
            .filter(|node| {
                G::LISTS.contains(&node.kind()) && entries::<G>(&node.clone().into()).len() > 1
            })
            .collect()
    }

    /// Gives `None` if the entry that is drawn does not suit the action.
    pub fn new(list: &Node<G::Kind>, action: Action, choices: &mut Choices) -> Option<Self> {
        let (mut draft, mut given_up) = (Draft::<G>::from(list.clone()), Vec::new());
        let entries = entries(&draft);
        let first = choices.below(entries.len());
        let (a, b) = (
            entries[first],
            entries[(first + 1 + choices.below(entries.len() - 1)) % entries.len()],
        );
        let (old, other) = (draft.parts()[a].clone(), draft.parts()[b].clone());
        match action {
            Action::Insert => insert(&mut draft, a, other.detached()),
            Action::Remove => given_up.extend(remove(&mut draft, a).source().cloned()),
            Action::Replace => {
                given_up.extend(old.source().cloned());
                *draft.part_mut(a)? = other.detached();
            }
            Action::Swap | Action::Rebuild => {
                *draft.part_mut(a)? = other;
                *draft.part_mut(b)? = old;
            }
            Action::Move | Action::MoveAndChange => {
                // Put before the next entry, it would stay where it is.
                let b =
                    if entries.get(first + 1) == Some(&b) { *entries.get(first + 2)? } else { b };
                let mut moved = old;
                if action == Action::MoveAndChange && !rotate_inner_list(&mut moved) {
                    return None;
                }
                move_entry(&mut draft, a, b, moved);
            }
            Action::Wrap => *draft.part_mut(a)? = G::wrapped(list.kind(), old)?,
        }
        if action == Action::Rebuild {
            draft = Draft::node(list.kind(), draft.parts().iter().cloned());
        }
        Some(Self { list: list.clone(), draft, given_up })
    }

    /// Writes it, and checks round trip, order, and what becomes of comments.
    pub fn write(&self, old: &Snapshot<G>) -> Result<Written<G>, WriteError> {
        let written = old.write(self.list.clone(), &self.draft)?;
        let (text, new) = (old.text(), written.text());
        check_order(&text, written.edits());
        assert_eq!(apply(&text, written.edits()), new);
        let fresh = Document::new(*old.grammar(), &new).unwrap();
        assert_eq!(fresh.diagnostics(), [], "{text:?} became {new:?}");
        assert_eq!(
            meaning::<G>(&fresh.root().into()),
            meaning(&self.whole()),
            "{text:?} became {new:?}"
        );
        check_kept(old, &self.draft, &self.given_up, written.snapshot());
        if !G::is_layout(G::COMMA) && self.given_up != [self.list.clone().into()] {
            check_carried(&self.draft, written.snapshot());
        }
        Ok(written)
    }

    /// Whether the change is one that the language allows, going by what the full printer writes.
    pub fn is_possible(&self, old: &Snapshot<G>) -> bool {
        let whole = self.whole();
        let full = Document::new(*old.grammar(), &G::print(&whole.detached(), &old.root().into()))
            .unwrap();
        full.diagnostics().is_empty() && meaning::<G>(&full.root().into()) == meaning(&whole)
    }

    /// Whether the edits leave alone each entry that stays in its place, and all code outside the list.
    pub fn is_local(&self, old: &Snapshot<G>, written: &Written<G>) -> bool {
        let range = self.list.range();
        let is_cut = |element: &Element<G::Kind>| {
            let cuts = |it: &regreen::TextEdit| {
                it.range().start() < element.range().end()
                    && element.range().start() < it.range().end()
            };
            written.edits().iter().any(cuts)
        };
        let outside = old
            .root()
            .tokens()
            .filter(|it| !G::is_layout(it.kind()) && !range.contains_range(it.range()));
        let before = Draft::<G>::from(self.list.clone());
        let pairs = |a: &mut dyn Iterator<Item = &Draft<G>>,
                     b: &mut dyn Iterator<Item = &Draft<G>>| {
            let same = a.zip(b).take_while(|(a, b)| b.is_unchanged() && a.source() == b.source());
            same.filter_map(|(a, _)| a.source().cloned()?.into_node())
                .map(Element::Node)
                .collect::<Vec<_>>()
        };
        let head = pairs(&mut before.parts().iter(), &mut self.draft.parts().iter());
        let tail = pairs(&mut before.parts().iter().rev(), &mut self.draft.parts().iter().rev());
        !outside.map(Element::Token).chain(head).chain(tail).any(|it| is_cut(&it))
    }

    /// The root, with the change in it.
    pub(super) fn whole(&self) -> Draft<G> {
        let (mut old, mut draft) = (Element::Node(self.list.clone()), self.draft.clone());
        for parent in self.list.ancestors().filter(|it| !G::is_layout(it.kind())) {
            let mut wider = Draft::from(parent.clone());
            let index = wider.parts().iter().position(|it| it.source() == Some(&old)).unwrap();
            *wider.part_mut(index).unwrap() = draft;
            (old, draft) = (parent.into(), wider);
        }
        draft
    }
}

/// Holds each kind of change of a random text to the six laws. One may be refused only if the full
/// printer cannot write it either.
pub fn check_codemods<G: Lists>(grammar: G, choices: &mut Choices) {
    let old = Document::new(grammar, &commented(grammar, choices)).unwrap().snapshot();
    let (text, same) = (old.text(), Draft::from(old.root()));
    for same in [&same, &same.detached()] {
        assert_eq!(old.write(old.root(), same).unwrap().edits(), [], "identity of {text:?}");
    }
    let full = G::print(&same.detached(), &old.root().into());
    let reprinted = Document::new(grammar, &full).unwrap();
    assert_eq!(
        meaning::<G>(&reprinted.root().into()),
        meaning(&same),
        "agreement: {text:?} as {full:?}"
    );

    let lists = Codemod::<G>::lists(&old.root());
    for action in ACTIONS {
        let Some(list) = lists.get(choices.below(lists.len())) else { return };
        let Some(codemod) = Codemod::new(list, action, choices) else { continue };
        let context =
            || format!("{action:?} of {list:?} to {} in {text:?}", meaning(&codemod.draft));
        match codemod.write(&old) {
            Ok(written) => {
                oracle::check(written.snapshot()).unwrap();
                assert!(codemod.is_local(&old, &written), "locality: {written:?}: {}", context());
            }
            Err(error) => assert!(!codemod.is_possible(&old), "{error}: {}", context()),
        }
    }
}

/// The indices of a list's entries. One that a `;` divides has none, since its parts cannot move alone.
fn entries<G: Lists>(list: &Draft<G>) -> Vec<usize> {
    let is_entry = |part: &Draft<G>| {
        part.token_text().is_none_or(|it| !",()[]{}".contains(it)) && G::is_entry(list.kind(), part)
    };
    let has_semicolon = list.parts().iter().any(|it| it.token_text() == Some(";"));
    let is_plain = !(has_semicolon && (list.kind() == G::ROOT || list.kind().is_block()));
    let indices =
        (0..list.parts().len()).filter(|&index| list.parts()[index].token_text() != Some(";"));
    indices.filter(|&index| is_plain && is_entry(&list.parts()[index])).collect()
}

fn has_commas<G: Lists>(list: &Draft<G>) -> bool {
    list.source().and_then(|it| it.clone().into_node()?.token(G::COMMA)).is_some()
        && !G::is_layout(G::COMMA)
}

fn insert<G: Lists>(list: &mut Draft<G>, index: usize, entry: Draft<G>) {
    if has_commas(list) {
        list.insert(index, Draft::token(G::COMMA, ","));
    }
    list.insert(index, entry);
}

/// Removes an entry, with the comma after it or else the one before.
fn remove<G: Lists>(list: &mut Draft<G>, index: usize) -> Draft<G> {
    let entry = list.remove(index).unwrap();
    let is_comma = |&at: &usize| list.parts().get(at).is_some_and(|it| it.kind() == G::COMMA);
    if let Some(comma) = [index, index.wrapping_sub(1)].into_iter().find(is_comma) {
        list.remove(comma);
    }
    entry
}

/// Takes out the entry at `from`, and puts `entry` before the one that was at `to`.
fn move_entry<G: Lists>(list: &mut Draft<G>, from: usize, to: usize, entry: Draft<G>) {
    let count = list.parts().len();
    remove(list, from);
    insert(list, if to > from { to - (count - list.parts().len()) } else { to }, entry);
}

/// Moves the last entry of the first list in `draft` to the front, and says whether there is such a list.
fn rotate_inner_list<G: Lists>(draft: &mut Draft<G>) -> bool {
    if let (true, [first, .., last]) = (G::LISTS.contains(&draft.kind()), &entries(draft)[..]) {
        let entry = draft.parts()[*last].clone();
        move_entry(draft, *last, *first, entry);
        return true;
    }
    (0..draft.parts().len()).any(|index| {
        let mut part = draft.parts()[index].clone();
        rotate_inner_list(&mut part) && draft.part_mut(index).map(|it| *it = part).is_some()
    })
}
