//! `soak COUNT SEED [FOLDER...]` makes that many random edits in each language, with the oracle after each.
//!
//! Without a folder it edits generated texts. With folders it edits the Python and Rust files in them.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{Choices, Sample, check_bare_edits, check_bare_edits_of, seeded_bytes};

const EDITS_PER_TEXT: usize = 50;
/// After this many edits a file is opened afresh, while it is still mostly real code.
const EDITS_PER_OPENING: usize = 20;
/// The oracle reads a whole file for each edit. So in one round a file gets edits for about this many bytes.
const BYTES_PER_ROUND: usize = 200_000;

fn main() {
    let args = Vec::from_iter(env::args().skip(1));
    let number = |index: usize| args.get(index).and_then(|it| it.parse().ok());
    let (count, seed) = number(0).zip(number(1)).expect("usage: soak COUNT SEED [FOLDER...]");
    if args.len() > 2 {
        let mut files = Vec::new();
        args[2..].iter().for_each(|folder| add_files(folder.as_ref(), &mut files));
        files.sort();
        soak_files("py", Python::default(), &files, count, seed);
        return soak_files("rs", Rust::default(), &files, count, seed + 1);
    }
    soak("lambda", Lambda::default(), count, seed);
    soak("json", Json::default(), count, seed + 1);
    soak("jsonc", Json::with_comments(), count, seed + 2);
    soak("commonmark", Markdown::commonmark(), count, seed + 3);
    soak("gfm", Markdown::gfm(), count, seed + 4);
    soak("quarto", Markdown::quarto(), count, seed + 5);
}

fn soak(name: &str, grammar: impl Sample, count: u64, seed: u64) {
    let texts = count.div_ceil(EDITS_PER_TEXT as u64);
    for text in 0..texts {
        check_bare_edits(grammar, EDITS_PER_TEXT, &mut Choices(&seeded_bytes(seed << 32 | text)));
    }
    println!("{name}: {} edits", texts * EDITS_PER_TEXT as u64);
}

fn soak_files(extension: &str, grammar: impl Sample, files: &[PathBuf], count: u64, seed: u64) {
    let own = files.iter().filter(|path| path.extension().is_some_and(|it| it == extension));
    let texts = own.filter_map(|path| fs::read_to_string(path).ok());
    let texts = Vec::from_iter(texts.filter(|text| (200..BYTES_PER_ROUND).contains(&text.len())));
    let (mut done, mut openings) = (0, 0);
    while !texts.is_empty() && done < count {
        for text in &texts {
            let mut due = (BYTES_PER_ROUND / text.len()).clamp(2, 5 * EDITS_PER_OPENING);
            while due > 0 {
                let (edits, bytes) =
                    (due.min(EDITS_PER_OPENING), seeded_bytes(seed << 32 | openings));
                check_bare_edits_of(grammar, text, edits, &mut Choices(&bytes));
                (due, done, openings) = (due - edits, done + edits as u64, openings + 1);
            }
        }
    }
    println!("{extension}: {done} edits of {} files", texts.len());
}

fn add_files(folder: &Path, files: &mut Vec<PathBuf>) {
    let entries = fs::read_dir(folder).unwrap_or_else(|it| panic!("{}: {it}", folder.display()));
    for entry in entries.flatten() {
        match entry.file_type() {
            Ok(kind) if kind.is_dir() => add_files(&entry.path(), files),
            _ => files.push(entry.path()),
        }
    }
}
