//! One replica replays a trace while two others edit. Exits 0 if all three converge, 1 if they do
//! not, and 2 if it could not run.
//!
//! ```sh
//! cargo run -p regreen-sync --example converge -- TRACE [DOCUMENT]
//! ```

mod alignment;
mod trace;

use std::{env, error::Error, fs::File, path::Path, process::ExitCode};

use regreen::{Grammar, TextEdit, TextRange, TextSize, oracle};
use regreen_languages::{AnyGrammar, Language, dispatch};
use regreen_sync::{Peer, Replica, automerge::ReadDoc};

use crate::alignment::Alignment;

const USAGE: &str = "usage: converge TRACE [DOCUMENT]

TRACE has an edit such as {\"start\": 3, \"end\": 5, \"text\": \"x\"} on each line. It starts from
DOCUMENT, whose name tells the language, or else from an empty Markdown file.";

/// How often the replicas talk. Automerge walks the whole text for each message.
const ROUNDS: usize = 30;
const EDITS_PER_ROUND: usize = 10;
const PHRASES: [&str; 8] = ["", "é", "😀 ", "語", "*a* ", "\n- [ ] ", "\"", "\r\n"];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run(&env::args_os().skip(1).collect::<Vec<_>>()) {
        Ok(has_converged) => ExitCode::from(u8::from(!has_converged)),
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn run(args: &[std::ffi::OsString]) -> Result<bool> {
    let (trace, document) = match args {
        [flag] if flag == "--help" || flag == "-h" => {
            println!("{USAGE}");
            return Ok(true);
        }
        [trace] => (Path::new(trace), None),
        [trace, document] => (Path::new(trace), Some(Path::new(document))),
        _ => return Err(USAGE.into()),
    };
    let named = |path: &Path, error| format!("{}: {error}", path.display());
    let text = document.map_or(Ok(String::new()), |path| {
        let read = File::open(path).and_then(|file| regreen_files::read_document(file, 0, None));
        read.map(|(text, _)| text).map_err(|error| named(path, error))
    })?;
    let lines = File::open(trace).and_then(|file| regreen_files::read_data(file, 0, None));
    let edits = trace::parse(&lines.map_err(|error| named(trace, error))?, &text)
        .map_err(|error| format!("{}:{error}", trace.display()))?;
    let language = document.and_then(Language::of_file).unwrap_or(Language::Gfm);
    dispatch!(language.grammar(), AnyGrammar(grammar) => converge(grammar, &text, &edits))
}

/// Replica 0 is the typist, who replays the trace.
struct Session<G: Grammar> {
    replicas: [Replica<G>; 3],
    /// `peers[a][b]` is what `a` knows of `b`.
    peers: [[Peer; 3]; 3],
    alignment: Alignment,
    messages: usize,
}

fn converge<G: Grammar>(grammar: G, text: &str, trace: &[TextEdit]) -> Result<bool> {
    let typist = Replica::new(grammar, text)?;
    let (second, third) = (typist.fork(), typist.fork());
    let (peers, alignment) = (Default::default(), Alignment::new(text.len()));
    let mut session = Session { replicas: [typist, second, third], peers, alignment, messages: 0 };
    let (mut random, mut other_edits) = (fastrand::Rng::with_seed(0), 0);

    for (round, edits) in trace.chunks(trace.len().div_ceil(ROUNDS).max(1)).enumerate() {
        for edit in edits {
            session.replicas[0].edit_all(session.alignment.replay(edit))?;
        }
        for other in [1, 2].repeat(EDITS_PER_ROUND) {
            let replica = &mut session.replicas[other];
            replica.edit(random_edit(&replica.text(), &mut random))?;
            other_edits += 1;
        }
        // Two talk, while the third is away.
        session.sync(round % 3, (round + 1) % 3)?;
    }
    for (a, b) in [(0, 1), (1, 2), (2, 0)] {
        session.sync(a, b)?;
    }

    println!("{} replayed edits, {other_edits} others, {} messages", trace.len(), session.messages);
    let typist = &session.replicas[0];
    let faults: Vec<_> =
        (0..3).filter_map(|n| Some((n, fault(&session.replicas[n], typist)?))).collect();
    faults.iter().for_each(|(n, fault)| println!("replica {n} did not converge: {fault}"));
    if faults.is_empty() {
        println!(
            "all 3 replicas have the same {:?} bytes, and the tree of a fresh parse",
            typist.text_len()
        );
    }
    Ok(faults.is_empty())
}

fn fault<G: Grammar>(replica: &Replica<G>, typist: &Replica<G>) -> Option<String> {
    let shared = replica.text_object().and_then(|object| replica.automerge().text(object).ok());
    if replica.automerge().get_heads() != typist.automerge().get_heads() {
        Some("it has other changes than the typist".to_owned())
    } else if replica.text() != typist.text() || replica.text() != shared.unwrap_or_default() {
        Some("its text differs".to_owned())
    } else {
        oracle::check(replica).err().map(|mismatch| mismatch.to_string())
    }
}

fn random_edit(text: &str, random: &mut fastrand::Rng) -> TextEdit {
    let start = text.floor_char_boundary(random.usize(..=text.len()));
    let end = text.floor_char_boundary(start + random.usize(..4));
    let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
    TextEdit::replace(range, PHRASES[random.usize(..PHRASES.len())])
}

impl<G: Grammar> Session<G> {
    fn sync(&mut self, a: usize, b: usize) -> Result<()> {
        while self.send(a, b)? | self.send(b, a)? {}
        Ok(())
    }

    /// Says whether there was anything to send.
    fn send(&mut self, from: usize, to: usize) -> Result<bool> {
        let Some(message) = self.replicas[from].message_for(&mut self.peers[from][to]) else {
            return Ok(false);
        };
        let update = self.replicas[to].receive(&mut self.peers[to][from], &message)?;
        if to == 0 {
            update.edits().iter().rev().for_each(|edit| self.alignment.follow(edit));
        }
        self.messages += 1;
        Ok(true)
    }
}
