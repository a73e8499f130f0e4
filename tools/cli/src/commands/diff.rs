//! `regreen diff`

use std::{io::Write, path::PathBuf};

use regreen::{Difference, Element, Grammar, SyntaxKind};

use crate::{failure::Failure, language::with_grammar, reading::Reading, source};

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
    let new = args.reading.known(&args.new);
    let language = args.reading.required(&args.old).or_else(|failure| new.ok_or(failure))?;
    if new.is_some_and(|new| !new.is_akin_to(language)) {
        return Err(Failure::CouldNotRun(
            "the files are in different languages; give --lang".to_owned(),
        ));
    }
    with_grammar!(language, |grammar| compare(grammar, args, out))
}

fn compare<G: Grammar + Copy>(
    grammar: G,
    args: &Args,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (old, new) =
        (args.reading.open(grammar, &args.old)?.0, args.reading.open(grammar, &args.new)?.0);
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
