//! A first parse on several threads.
//!
//! The text is cut into stretches, which are lexed side by side and then joined. One thread parses the whole
//! text from its start. The others parse stretches from the last one back, each as if it were a whole
//! document, and the first takes their nodes when it gets there. Where it cannot, it parses on as it would alone.
//! So a badly chosen seam neither changes the result nor costs much time.

mod seam;
mod team;

use std::{
    iter,
    ops::Range,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
};

use crate::{
    Grammar, Snapshot,
    parser::{Parse, Stacks},
    tokens::{Damage, TokenBuffer},
};

/// Below this many bytes, threads gain less than it costs to start and join them.
pub(crate) const SHORTEST_TEXT: usize = 256 << 10;
const SHORTEST_STRETCH: usize = 64 << 10;
/// With fewer, the thread that reads the whole text would wait longer for the stretch at which it meets the others.
const STRETCHES_PER_THREAD: usize = 8;

/// A text whose stretches are lexed, and can be parsed.
struct Cut<G: Grammar> {
    grammar: Arc<G>,
    whole: TokenBuffer<G::Kind>,
    seams: Vec<Damage>,
    starts: Vec<u32>,
    tokens: Vec<TokenBuffer<G::Kind>>,
    /// Whichever thread comes to a stretch first sets this. The one that parses the whole text sets `None`.
    parses: Vec<OnceLock<Option<Parse<G>>>>,
}

/// Parses `text` on up to that many `threads`.
pub(crate) fn parse<G: Grammar>(grammar: Arc<G>, text: &str, threads: usize) -> Snapshot<G> {
    let count = (text.len() / SHORTEST_STRETCH).min(threads.saturating_mul(STRETCHES_PER_THREAD));
    let (len, starts) = (text.len() / count, vec![OnceLock::new(); count]);
    let start = |index: usize| match starts.get(index) {
        _ if index == 0 => 0,
        Some(it) => {
            *it.get_or_init(|| seam::choose(&*grammar, text, index * len..(index + 1) * len))
        }
        None => text.len(),
    };
    let tokens = vec![OnceLock::new(); count];
    let lex = |index: usize| {
        // The next thread needs the end too, and waits less if that is chosen first.
        let (end, start) = (start(index + 1), start(index));
        tokens[index].get_or_init(|| TokenBuffer::new(&text[start..end], grammar.first_state()))
    };
    let (cut, whole) = (OnceLock::new(), OnceLock::new());
    let (lexed, parsed) = (AtomicUsize::new(0), AtomicUsize::new(0));
    team::run(threads.min(count), |member| {
        turns(&lexed, count).for_each(|index| _ = lex(index));
        let cut =
            cut.get_or_init(|| Cut::new(grammar.clone(), (0..count).map(lex).cloned().collect()));
        if member == 0 {
            whole.get_or_init(|| cut.parse_whole());
        } else {
            let mut stacks = Stacks::default();
            turns(&parsed, count - 1)
                .for_each(|turn| cut.parse_ahead(count - 1 - turn, &mut stacks));
        }
    });
    whole.into_inner().expect("the first member has run")
}

/// The numbers below `count` that no other thread has `taken` first.
fn turns(taken: &AtomicUsize, count: usize) -> impl Iterator<Item = usize> {
    iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed))
        .take_while(move |&turn| turn < count)
}

/// What [`parse`] would give if it chose these `seams`, which are ascending character boundaries, and the
/// other threads were done with all stretches but the first.
pub(crate) fn parse_with_seams<G: Grammar>(
    grammar: &Arc<G>,
    text: &str,
    seams: &[usize],
) -> Snapshot<G> {
    let (starts, ends) = (iter::once(&0).chain(seams), seams.iter().copied().chain([text.len()]));
    let lex = |(&start, end)| TokenBuffer::new(&text[start..end], grammar.first_state());
    let stretches = Cut::new(grammar.clone(), starts.zip(ends).map(lex).collect());
    (1..=seams.len()).for_each(|index| stretches.parse_ahead(index, &mut Stacks::default()));
    stretches.parse_whole()
}

impl<G: Grammar> Cut<G> {
    fn new(grammar: Arc<G>, tokens: Vec<TokenBuffer<G::Kind>>) -> Self {
        let (whole, seams) = TokenBuffer::join(&tokens, &grammar.first_state());
        let next_start =
            |end: &mut u32, it: &TokenBuffer<_>| Some(std::mem::replace(end, *end + it.len()));
        let starts = tokens.iter().scan(0, next_start).collect();
        let parses = vec![OnceLock::new(); tokens.len()];
        Self { grammar, whole, seams, starts, tokens, parses }
    }

    /// Does nothing if the parse of the whole text has got there, or if all the stretch's tokens were wrong.
    fn parse_ahead(&self, index: usize, stacks: &mut Stacks<G::Context>) {
        let (start, tokens) = (self.starts[index], &self.tokens[index]);
        let covers =
            |damage: &Range<u32>| damage.start <= start && start + tokens.len() <= damage.end;
        if !self.seams.iter().any(|seam| covers(&seam.old)) {
            self.parses[index]
                .get_or_init(|| Some(Parse::of_stretch(&*self.grammar, tokens, stacks)));
        }
    }

    /// It waits for a stretch that another thread has begun.
    fn parse_whole(&self) -> Snapshot<G> {
        let stretch = |index: usize| self.parses[index].get_or_init(|| None).as_ref();
        let parse =
            Parse::with_stretches(&*self.grammar, &self.whole, &self.seams, &self.starts, stretch);
        Snapshot { grammar: self.grammar.clone(), tokens: self.whole.clone(), parse }
    }
}
