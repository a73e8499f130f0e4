//! Walks two trees together, and does not read what they share.

mod likeness;
mod realign;
mod side;

use std::{fmt, iter};

pub(crate) use self::likeness::{Edited, is_shared};
use self::{
    likeness::Likeness,
    side::{Pending, Side},
};
use crate::{ElementRef, NodeRef, Run, SyntaxKind, tree::GROUP};

/// A walk of what is in two nodes, mostly two versions of one document. It passes the subtrees that
/// both share without reading them, so it costs about what the edits between the two did.
///
/// As an iterator it covers both trees in the order of the text. After a difference it finds what is
/// shared again, even under another parent.
///
/// ```
/// use regreen::{Document, Paired, PairedWalk, TextEdit, Visit};
///
/// let mut doc = Document::new(regreen_json::Json::default(), "[[1, 2], 3, [4]]")?;
/// let old = doc.snapshot();
/// doc.edit(TextEdit::insert(10.into(), "0"))?;
///
/// let added = PairedWalk::new(old.view(), doc.view()).filter_map(|step| match step {
///     Paired::New(Visit::Whole(element)) => Some(format!("{element:?}")),
///     _ => None,
/// });
/// assert_eq!(added.collect::<Vec<_>>(), [r#"Number@9..11 "30""#]);
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// To compare two trees by a rule of your own, such as "equal but for white space", step through
/// the children with [`first_unshared`](Self::first_unshared) instead.
#[derive(Clone)]
pub struct PairedWalk<'a, K> {
    pub(crate) old: Side<'a, K>,
    pub(crate) new: Side<'a, K>,
    enters: fn(K) -> bool,
    likeness: Likeness<'a>,
    /// Whether the sides share nothing before their next fences.
    is_apart: bool,
    /// The new side's half of a step that both took.
    waiting: Option<Visit<'a, K>>,
}

/// One step of a [`PairedWalk`].
#[derive(Clone, Debug)]
pub enum Paired<'a, K: SyntaxKind> {
    /// Siblings of the old tree, and siblings of the new with the same content. Their parents may differ.
    Shared(Run<'a, K>, Run<'a, K>),
    /// A part of the old tree that is not shared.
    Old(Visit<'a, K>),
    /// A part of the new tree that is not shared.
    New(Visit<'a, K>),
}

/// A part of one tree that the other does not share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visit<'a, K> {
    /// The start of a node. What is in it follows, and may be shared.
    Enter(NodeRef<'a, K>),
    /// The end of that node.
    Leave(NodeRef<'a, K>),
    /// A token, or a node that the walk does not [enter](PairedWalk::entering).
    Whole(ElementRef<'a, K>),
}

impl<'a, K: Copy> PairedWalk<'a, K> {
    /// A walk of what is in `old` and in `new`.
    #[inline]
    pub fn new(old: NodeRef<'a, K>, new: NodeRef<'a, K>) -> Self {
        Self {
            old: Side::inside(old),
            new: Side::inside(new),
            enters: |_| true,
            likeness: Likeness::default(),
            is_apart: false,
            waiting: None,
        }
    }

    /// Has the iterator enter only nodes of some kinds, and give the others whole.
    #[must_use]
    pub fn entering(mut self, enters: fn(K) -> bool) -> Self {
        self.enters = enters;
        self
    }

    /// Among equal siblings, it then finds those unshared that were `edited`.
    pub(crate) fn around(mut self, edited: Option<Edited>) -> Self {
        self.likeness.edited = edited;
        self
    }

    /// Passes the children that both sides share from here, and gives the next of each, or `None` at
    /// its end. Those stay until they are [passed](Self::pass_old), so the caller keeps the sides in step.
    ///
    /// ```
    /// # use {regreen::{Document, PairedWalk, SyntaxKind}, regreen_json::Json};
    /// let [old, new] = ["1", " 1\n"].map(|text| Document::new(Json::default(), text).unwrap());
    /// let mut walk = PairedWalk::new(old.view(), new.view());
    /// let is_same = loop {
    ///     match walk.first_unshared() {
    ///         (Some(old), _) if old.kind().is_trivia() => walk.pass_old(),
    ///         (_, Some(new)) if new.kind().is_trivia() => walk.pass_new(),
    ///         (old, new) => break old.is_none() && new.is_none(),
    ///     }
    /// };
    /// assert!(is_same);
    /// ```
    #[inline]
    pub fn first_unshared(&mut self) -> (Option<ElementRef<'a, K>>, Option<ElementRef<'a, K>>) {
        loop {
            if let (Some(Pending::Run(old)), Some(Pending::Run(new))) =
                (self.old.parts.last(), self.new.parts.last())
            {
                let pairs = iter::zip(old.members.clone(), new.members.clone());
                let count = pairs.take_while(|&(old, new)| is_shared(old, new)).count();
                if count > 0 {
                    self.old.take(count);
                    self.new.take(count);
                    continue;
                }
            }
            // Opening the longer group first lets the two sides meet on a shared one.
            match (self.old.group(), self.new.group()) {
                (Some(old), Some(new)) if old.range().len() < new.range().len() => {
                    self.new.dissolve(new)
                }
                (Some(old), _) => self.old.dissolve(old),
                (None, Some(new)) => self.new.dissolve(new),
                (None, None) => return (self.old.head(), self.new.head()),
            }
        }
    }

    /// Passes the old side's next child.
    #[inline]
    pub fn pass_old(&mut self) {
        pass(&mut self.old);
    }

    /// Passes the new side's next child.
    #[inline]
    pub fn pass_new(&mut self) {
        pass(&mut self.new);
    }
}

#[inline]
fn pass<K: Copy>(side: &mut Side<'_, K>) {
    while let Some(group) = side.group() {
        side.dissolve(group);
    }
    side.pass();
}

impl<'a, K: SyntaxKind> PairedWalk<'a, K> {
    /// Takes back the [`Shared`](Paired::Shared) runs that it has just given, to give them again in
    /// smaller steps: shorter runs, or the ends of one node with what is between, or one element as
    /// [`Old`](Paired::Old) and [`New`](Paired::New).
    ///
    /// This is for a caller to whom the surroundings matter, where those have changed.
    pub fn split(&mut self, mut old: Run<'a, K>, mut new: Run<'a, K>) {
        let count = old.members.len().min(new.members.len());
        let fronts = (count > 1).then(|| (old.split_front(count / 2), new.split_front(count / 2)));
        for (old, new) in iter::once((old, new)).chain(fronts) {
            self.old.parts.extend([Pending::Fence, Pending::Run(old)]);
            self.new.parts.extend([Pending::Fence, Pending::Run(new)]);
        }
        if count > 1 {
            return;
        }
        match [self.old.head(), self.new.head()].map(|head| openable(head?, self.enters)) {
            [Some(old), Some(new)] => {
                self.old.open(old);
                self.new.open(new);
            }
            _ => self.is_apart = true,
        }
    }
}

impl<'a, K: SyntaxKind> Iterator for PairedWalk<'a, K> {
    type Item = Paired<'a, K>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(visit) = self.waiting.take() {
            return Some(Paired::New(visit));
        }
        loop {
            if self.is_apart {
                let step = visit(&mut self.old, self.enters).map(Paired::Old);
                let step = step.or_else(|| visit(&mut self.new, self.enters).map(Paired::New));
                if step.is_some() {
                    return step;
                }
                self.is_apart = false;
            }
            match (self.old.parts.last(), self.new.parts.last()) {
                (None, None) => return None,
                (Some(Pending::Fence), Some(Pending::Fence)) => {
                    self.old.parts.pop();
                    self.new.parts.pop();
                }
                (Some(old), Some(new)) if old.is_like(new) => {
                    self.waiting = visit(&mut self.new, self.enters);
                    return visit(&mut self.old, self.enters).map(Paired::Old);
                }
                (Some(Pending::Run(old)), Some(Pending::Run(new))) => match self
                    .likeness
                    .front(old, new)
                {
                    0 => self.realign(),
                    count => {
                        return Some(Paired::Shared(self.old.take(count)?, self.new.take(count)?));
                    }
                },
                _ => self.realign(),
            }
        }
    }
}

/// The node, if it is a group or one that a walk enters.
#[inline]
fn openable<'a, K: SyntaxKind>(
    element: ElementRef<'a, K>,
    enters: fn(K) -> bool,
) -> Option<NodeRef<'a, K>> {
    element.into_node().filter(|node| node.green.kind() == GROUP || enters(node.kind()))
}

/// Takes the next step of one side, unless it is at a fence.
fn visit<'a, K: SyntaxKind>(side: &mut Side<'a, K>, enters: fn(K) -> bool) -> Option<Visit<'a, K>> {
    while let Some(head) = side.head() {
        match openable(head, enters) {
            Some(node) => side.open(node),
            None => {
                side.pass();
                return Some(Visit::Whole(head));
            }
        }
    }
    let visit = match *side.parts.last()? {
        Pending::Enter(node) => Visit::Enter(node),
        Pending::Leave(node) => Visit::Leave(node),
        Pending::Run(_) | Pending::Fence => return None,
    };
    side.parts.pop();
    Some(visit)
}

impl<K: Copy> fmt::Debug for PairedWalk<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PairedWalk@({:?}, {:?})", self.old.offset(), self.new.offset())
    }
}

impl<K: SyntaxKind> fmt::Debug for Visit<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({node:?})"),
            Self::Leave(node) => write!(f, "Leave({node:?})"),
            Self::Whole(element) => write!(f, "Whole({element:?})"),
        }
    }
}
