//! What the parser keeps beside the green tree: for each reusable node, what it depended on, and
//! the diagnostics inside it. Records form a tree of their own, with relative offsets, and are
//! shared between versions as green nodes are.

use std::sync::Arc;

use rowan::GreenNode;
use smol_str::SmolStr;

use super::{context::SavedContext, facts::AskIndex, leaves::Leaves, margin::Margins, note::Note};
use crate::{Grammar, MAX_NESTING};

pub(super) type Entries<C> = Arc<[Entry<C>]>;

/// Something that happened directly inside a record. Entries keep the order of the parse.
#[derive(Clone)]
pub(super) enum Entry<C> {
    Record(Record<C>),
    Diagnostic(Note),
    Defines(SmolStr),
    Asks(SmolStr),
    /// Stands for all the entries of its record. `Record::entries` never shows it.
    Leaves(Box<Leaves<C>>),
}

#[derive(Clone)]
pub(super) struct Record<C> {
    pub(super) rule: Call,
    pub(super) shape: Shape,
    pub(super) green: GreenNode,
    pub(super) start: u32,
    pub(super) len: u32,
    /// How many bytes past its end the rule looked.
    pub(super) lookahead: u32,
    /// How many levels of nesting the rule entered or was refused.
    pub(super) nesting: u16,
    pub(super) margins: Margins,
    pub(super) height: u16,
    /// The number of errors at any depth inside.
    pub(super) errors: u32,
    pub(super) entries: Option<Entries<C>>,
    pub(super) surroundings: Option<Arc<Surroundings<C>>>,
}

/// A rule and its argument. A rule is known by its address: one function with two addresses only
/// costs a reuse, and two functions with one address do the same thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call(u64);

impl Call {
    /// The low 48 bits of an address tell a program's functions apart, which leaves room for the
    /// argument and keeps a record at 64 bytes.
    #[inline]
    pub(super) fn new(address: usize, argument: u16) -> Self {
        Self(address as u64 ^ u64::from(argument) << 48)
    }
}

/// What built a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Origin {
    pub(super) rule: Call,
    pub(super) shape: Shape,
}

/// Which of the parser's methods ran the rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Node,
    Rule,
    /// An error node from `recover`, whose rule is the test for a safe token.
    Skipped,
    /// A group: a run of a list's items. Rank 1 holds items, and each higher rank the one below.
    Run {
        list: ListKind,
        /// Negative if the group ends its list.
        signed_rank: i8,
    },
}

impl Shape {
    #[inline]
    pub(super) fn run(list: ListKind, rank: u8, ends_list: bool) -> Self {
        Self::Run { list, signed_rank: if ends_list { -(rank as i8) } else { rank as i8 } }
    }

    /// What was given to [`run`](Self::run).
    #[inline]
    pub(super) fn as_run(self) -> Option<(ListKind, u8, bool)> {
        let Self::Run { list, signed_rank } = self else { return None };
        Some((list, signed_rank.unsigned_abs(), signed_rank < 0))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ListKind {
    Items,
    Skipped,
}

/// A record's ties to the rest of the document. Most records have none.
pub(super) struct Surroundings<C> {
    pub(super) ties: u16,
    /// The context at the start, if any rule inside read some of that.
    pub(super) context: SavedContext<C>,
    /// Present if any rule inside asked for a name.
    pub(super) asks: Option<AskIndex>,
}

/// What a rule that is still running has depended on, in absolute terms.
#[derive(Clone, Copy, Default)]
pub(super) struct Dependencies {
    /// The end of the furthest token seen, where that is past the consumed text.
    pub(super) reach: u32,
    /// The deepest nesting entered or refused.
    pub(super) nesting: u16,
    /// A set of the constants below.
    pub(super) ties: u16,
    /// The margins that would show the same line breaks.
    pub(super) margins: Margins,
}

pub(super) const READS_CONTEXT: u16 = 1;
pub(super) const DEFINES: u16 = 2;
pub(super) const ASKS: u16 = 4;
/// Of the context, it read the innermost value.
pub(super) const READS_INNERMOST: u16 = 8;
/// It looked at the trivia before its start, or a rule inside it did before its own.
pub(super) const LOOKS_BEHIND: u16 = 16;
pub(super) const WAS_TOO_DEEP: u16 = 32;
/// It holds a diagnostic that is not an error.
pub(super) const WARNS: u16 = 64;

// Records are most of what the engine adds to a tree's memory.
const _: () = assert!(size_of::<Entry<()>>() <= 64);

impl Dependencies {
    /// The ties of a rule that has ended.
    #[inline]
    pub(super) fn final_ties(self) -> u16 {
        self.ties | if usize::from(self.nesting) > MAX_NESTING { WAS_TOO_DEEP } else { 0 }
    }

    #[inline]
    pub(super) fn union<G: Grammar>(self, other: Self) -> Self {
        let (reach, nesting) = (self.reach.max(other.reach), self.nesting.max(other.nesting));
        let margins = match G::LINE_BREAK {
            Some(_) => self.margins.intersection(other.margins),
            None => Margins::default(),
        };
        Self { reach, nesting, ties: self.ties | other.ties, margins }
    }
}

impl<C> Entry<C> {
    pub(super) fn as_record(&self) -> Option<&Record<C>> {
        match self {
            Self::Record(record) => Some(record),
            _ => None,
        }
    }

    pub(super) fn errors(&self) -> u32 {
        match self {
            Self::Record(record) => record.errors,
            Self::Diagnostic(note) => u32::from(note.is_error()),
            Self::Defines(_) | Self::Asks(_) | Self::Leaves(_) => 0,
        }
    }

    pub(super) fn make_relative(&mut self, base: u32) {
        match self {
            Self::Record(record) => record.start -= base,
            Self::Diagnostic(note) => note.map_offsets(move |offset| offset - base),
            _ => {}
        }
    }
}

impl<C: Clone> Record<C> {
    pub(super) fn entries(&self) -> &[Entry<C>] {
        match self.entries.as_deref() {
            Some([Entry::Leaves(leaves)]) => leaves.entries(&self.green),
            entries => entries.unwrap_or_default(),
        }
    }

    /// The record directly inside that starts where this one does and holds some text.
    pub(super) fn first_inner(&self) -> Option<&Self> {
        let is_at_start = |entry: &&Entry<C>| !matches!(entry, Entry::Diagnostic(it) if it.range.start() > 0.into());
        let records = self.entries().iter().take_while(is_at_start).filter_map(Entry::as_record);
        records.take_while(|inner| inner.start == 0).find(|inner| inner.len > 0)
    }

    pub(super) fn has_diagnostics(&self) -> bool {
        self.errors > 0 || self.ties() & WARNS != 0
    }

    pub(super) fn ties(&self) -> u16 {
        self.surroundings.as_ref().map_or(0, |surroundings| surroundings.ties)
    }

    pub(super) fn defines(&self) -> bool {
        self.ties() & DEFINES != 0
    }

    pub(super) fn asks(&self) -> Option<&AskIndex> {
        self.surroundings.as_ref()?.asks.as_ref()
    }

    /// Tells this record from the others of its tree.
    pub(super) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}
