//! A first parse on several threads.
//!
//! The text is cut into stretches, and each is lexed and parsed as if it were a whole document. Joining them
//! is then an edit at each seam, so the result is exact however badly the seams are chosen. A bad one costs
//! time: the stretch after it is parsed again.

mod seam;

use std::{
    iter, panic,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

use crate::{
    Grammar, Snapshot,
    parser::{Parse, Stacks},
    tokens::TokenBuffer,
};

/// Below this many bytes, threads gain less than it costs to start and join them.
pub(crate) const SHORTEST_TEXT: usize = 256 << 10;
const SHORTEST_STRETCH: usize = 64 << 10;
/// As much as a main thread mostly has, whatever the program has chosen for its other threads.
const STACK_SIZE: usize = 8 << 20;

/// A part of the text, lexed and parsed alone.
struct Stretch<G: Grammar> {
    tokens: TokenBuffer<G::Kind>,
    parse: Parse<G>,
}

impl<G: Grammar> Stretch<G> {
    fn new(grammar: &G, text: &str, stacks: &mut Stacks<G::Context>) -> Self {
        let tokens = TokenBuffer::new(text, grammar.first_state());
        Self { parse: Parse::of_stretch(grammar, &tokens, stacks), tokens }
    }
}

/// Parses `text` on up to that many `threads`.
pub(crate) fn parse<G: Grammar>(
    grammar: Arc<G>,
    text: &str,
    threads: usize,
    stacks: &mut Stacks<G::Context>,
) -> Snapshot<G> {
    let targets = targets(text.len(), threads);
    let seams = Vec::from_iter(targets.iter().map(|_| OnceLock::new()));
    let seam = |index: usize| match targets.get(index..=index + 1) {
        _ if index == 0 => 0,
        Some(&[start, end]) => {
            *seams[index].get_or_init(|| seam::choose(&*grammar, text, start..end))
        }
        _ => text.len(),
    };
    let stretches = Vec::from_iter(targets[1..].iter().map(|_| OnceLock::new()));
    let next = AtomicUsize::new(0);
    let work = |stacks: &mut Stacks<G::Context>| {
        let indices = iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < stretches.len()) {
            let own = &text[seam(index)..seam(index + 1)];
            stretches[index].get_or_init(|| Stretch::new(&*grammar, own, stacks));
        }
    };
    thread::scope(|scope| {
        // Linux often starts a thread on its parent's core, and takes milliseconds to move it if the
        // parent stays busy. So this one only waits, unless no thread can be had, as in WebAssembly.
        let start_worker = |_| {
            let builder = thread::Builder::new().stack_size(STACK_SIZE);
            builder.spawn_scoped(scope, || work(&mut Stacks::default())).ok()
        };
        for worker in Vec::from_iter((0..threads.min(stretches.len())).map_while(start_worker)) {
            worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        work(stacks);
    });
    join(grammar, stretches.into_iter().filter_map(OnceLock::into_inner), stacks)
}

/// What [`parse`] would give if it chose these `seams`, which are ascending character boundaries.
pub(crate) fn parse_with_seams<G: Grammar>(
    grammar: &Arc<G>,
    text: &str,
    seams: &[usize],
) -> Snapshot<G> {
    let (starts, ends) = (iter::once(&0).chain(seams), seams.iter().copied().chain([text.len()]));
    let stretch =
        |(&start, end)| Stretch::new(&**grammar, &text[start..end], &mut Stacks::default());
    join(grammar.clone(), starts.zip(ends).map(stretch), &mut Stacks::default())
}

fn join<G: Grammar>(
    grammar: Arc<G>,
    stretches: impl Iterator<Item = Stretch<G>>,
    stacks: &mut Stacks<G::Context>,
) -> Snapshot<G> {
    let (buffers, parses): (Vec<_>, _) = stretches.map(|it| (it.tokens, it.parse)).unzip();
    let (tokens, seams) = TokenBuffer::join(&buffers, &grammar.first_state());
    let parse = Parse::join(&*grammar, &tokens, parses, &seams, stacks);
    Snapshot { grammar, tokens, parse }
}

/// About where each stretch should start, and then the end. They grow shorter, so that all threads finish
/// at nearly the same time.
fn targets(len: usize, threads: usize) -> Vec<usize> {
    let next = |&start: &usize| {
        let end = start + SHORTEST_STRETCH.max((len - start) / threads.saturating_mul(2));
        (start < len).then_some(if end + SHORTEST_STRETCH > len { len } else { end })
    };
    iter::successors(Some(0), next).collect()
}
