//! `regreen diff`

use std::{io::Write, path::PathBuf};

use regreen::{Difference, Element, Grammar, SyntaxKind};
use regreen_languages::{AnyGrammar, dispatch};

use crate::{
    failure::Failure,
    reading::{Reading, unknown_language},
    source::{self, Source, Undecoded},
};

/// How many characters of a subtree's text are shown.
const EXCERPT: usize = 40;

#[derive(clap::Args)]
pub struct Args {
    /// The old file
    old: PathBuf,
    /// The new file
    new: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    source::one_stdin(&args.old, &args.new)?;
    let (old, new) = (Undecoded::read(&args.old)?, Undecoded::read(&args.new)?);
    let language = match [&old, &new].map(|file| args.reading.language_of(file)) {
        [Some(old), Some(new)] if !old.shares_grammar_with(new) => {
            return Err(Failure::CouldNotRun(
                "the files are in different languages; give --lang".to_owned(),
            ));
        }
        [old, new] => old.or(new).ok_or_else(|| unknown_language(&args.old))?,
    };
    let decode = |file: Undecoded| file.decode(Some(language), args.reading.encoding);
    let files = [decode(old)?, decode(new)?];
    // The old version is often a copy outside its package, as when Git runs this.
    let placed = if source::is_stdin(&args.new) { &args.old } else { &args.new };
    dispatch!(args.reading.grammar(language, placed)?, AnyGrammar(it) => compare(it, &files, out))
}

fn compare<G: Grammar + Copy>(
    grammar: G,
    files: &[(String, Source); 2],
    out: &mut impl Write,
) -> Result<(), Failure> {
    let [old, new] = files.each_ref().map(|(text, source)| source.parse(grammar, text));
    let (old, new) = (old?, new?);
    for difference in regreen::diff(&old.root(), &new.root()) {
        writeln!(out, "{}", describe(&difference))?;
    }
    Ok(())
}

fn describe<K: SyntaxKind>(difference: &Difference<K>) -> String {
    let (old, new) = (difference.old_element(), difference.new_element());
    let verb = match (old, new) {
        (None, _) => "added",
        (_, None) => "removed",
        _ => "changed",
    };
    let sides: Vec<_> = old.into_iter().chain(new).map(excerpt).collect();
    format!(
        "{verb} {:?} -> {:?} {}",
        difference.old_range(),
        difference.new_range(),
        sides.join(" -> ")
    )
}

fn excerpt<K: SyntaxKind>(element: &Element<K>) -> String {
    let text = element.text();
    let shown: String = text.chars().take(EXCERPT).collect();
    format!("{:?} {shown:?}{}", element.kind(), if shown.len() < text.len() { "..." } else { "" })
}
