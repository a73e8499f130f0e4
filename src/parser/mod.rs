//! The parser that rules drive, and the reuse behind it.
//!
//! A rule sees the input only through [`Parser`], which notes in `Dependencies` all that the rule
//! learned. That is the whole argument for exactness: whatever is added to `Parser` must be noted
//! there, and checked in `reuse.rs`. What tells of a token's text is also noted in `TextReads`.

mod attempt;
mod built;
mod checkpoint;
mod child;
mod closers;
mod consume;
mod context;
mod current;
mod facts;
mod input;
mod interner;
mod join;
mod leaves;
mod list;
mod margin;
mod note;
mod old_tree;
mod output;
mod record;
mod recording;
mod recovery;
mod repeats;
mod report;
mod respell;
mod reuse;
mod run;
mod split;
mod text_reads;
mod trivia;

use std::{fmt, ops::Range};

use self::{
    attempt::Failures,
    child::Child,
    context::ContextStack,
    facts::FactLog,
    interner::Interner,
    list::Piece,
    note::RecentNotes,
    old_tree::OldTree,
    record::{Dependencies, Entry},
    repeats::Repeats,
    text_reads::TextReads,
    trivia::NextLine,
};
pub use self::{
    built::{Built, Search},
    checkpoint::MAX_NESTING,
    output::Mark,
    report::{Report, Span},
};
pub(crate) use self::{
    output::MAX_HEIGHT,
    run::{Occasion, Parse},
};
use crate::{Grammar, reparsed::Coverage, tokens::Cursor};

/// A rule whose result can be reused. Being a `fn`, it cannot capture anything that the engine
/// does not know of. To tell it more, use [`Parser::rule_with`] or [`Parser::within`].
pub type Rule<G> = fn(&mut Parser<'_, G>);

/// What a grammar's rules read tokens from and build the tree with.
///
/// The *current* token is the next one that is not trivia. Trivia join the tree by themselves,
/// outside the node that follows them.
///
/// ```
/// use regreen::{Document, Grammar, Parser};
///
/// regreen::kinds! {
///     #[derive(logos::Logos)]
///     enum Kind {
///         #[regex(r"\s+")] Whitespace,
///         #[regex("[a-z]+")] Word => "a word",
///         #[token("=")] Equals => "`=`",
///         Setting,
///         File,
///     }
///     trivia = [Whitespace];
/// }
///
/// struct Settings;
///
/// impl Grammar for Settings {
///     type Kind = Kind;
///     type Context = ();
///     const ROOT: Kind = Kind::File;
///
///     /// `file = setting*`
///     fn parse(p: &mut Parser<Self>) {
///         p.list(|p| {
///             p.recover("expected a setting", |p| p.at(Kind::Word));
///             if p.at(Kind::Word) {
///                 p.node(Kind::Setting, setting);
///             }
///             !p.at(Kind::Eof)
///         });
///     }
/// }
///
/// /// `setting = WORD '=' WORD`
/// fn setting(p: &mut Parser<Settings>) {
///     p.expect(Kind::Word);
///     p.expect(Kind::Equals);
///     p.expect(Kind::Word);
/// }
///
/// let doc = Document::new(Settings, "tea = green\nmilk no")?;
/// assert_eq!(doc.root().children().count(), 2);
/// assert_eq!(doc.diagnostics()[0].message(), "expected `=`, found a word");
/// # Ok::<(), regreen::EditError>(())
/// ```
pub struct Parser<'a, G: Grammar> {
    grammar: &'a G,
    /// How much of the text is in the tree.
    offset: u32,
    /// On the token that holds `offset`, unless `has_jumped`.
    cursor: Cursor<'a, G::Kind>,
    /// A reuse leaves `cursor` behind: most are followed by another, which needs no token.
    has_jumped: bool,
    /// The current token's kind, once a rule has asked. `current_range` is then that token's.
    current: Option<G::Kind>,
    current_range: Range<u32>,
    /// Whether the last search for the current token met a line break, so that `margin` had a say.
    met_line_break: bool,
    margin: u8,
    next_line: NextLine<G::Kind>,

    /// Up to here the text counts as near an edit, where even short nodes get records.
    near_until: u32,
    /// How far that is past a reused node. In a first parse it is 0.
    near_len: u32,
    nesting: u16,
    /// That of any node so far. While it is below the limit, `wrap` need not look at its children.
    greatest_height: u16,
    /// Where a child was last found too high to wrap, so that each further link of its chain is refused
    /// without a search.
    too_high: Option<usize>,
    /// Where the innermost open checkpoint starts.
    checkpoint_start: u32,
    /// What that has depended on so far.
    dependencies: Dependencies,
    facts: FactLog<'a>,
    reads: TextReads,

    stacks: Stacks<G::Context>,
    old: OldTree<'a, G::Context>,
    repeats: Repeats<'a, G>,
    notes: RecentNotes,
    failures: Failures<G::Context>,
    coverage: Coverage,
}

/// It shows nothing of the text, since that would be a way to learn of it unnoticed.
impl<G: Grammar> fmt::Debug for Parser<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

/// The parser's working memory, which a document keeps between edits.
pub(crate) struct Stacks<C> {
    /// The children of all open nodes.
    children: Vec<Child>,
    /// The entries of all open checkpoints, with absolute offsets.
    entries: Vec<Entry<C>>,
    /// The items and groups of all open lists.
    pieces: Vec<Piece>,
    interner: Interner,
    contexts: ContextStack<C>,
}

impl<C> Default for Stacks<C> {
    fn default() -> Self {
        let interner = Interner::default();
        Self {
            children: Vec::new(),
            entries: Vec::new(),
            pieces: Vec::new(),
            interner,
            contexts: ContextStack::default(),
        }
    }
}
