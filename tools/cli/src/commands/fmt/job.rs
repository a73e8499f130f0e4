//! Formats one file.

use std::{io::Write, path::PathBuf};

use regreen::{
    Grammar, Snapshot,
    rewrite::{Rewritten, Unsettled},
};
use regreen_format::{Options, format, format_lambda};
use regreen_languages::{AnyGrammar, Language};

use super::{Args, explain::Remarks, language_of};
use crate::{
    delivery::{self, DiffFor},
    failure::Failure,
    source::{self, Source},
};

pub struct Job {
    pub path: PathBuf,
    pub options: Options,
}

pub struct Done {
    pub is_changed: bool,
    /// For standard output.
    pub output: Vec<u8>,
    pub remarks: Remarks,
}

pub type Formatter<G> = fn(&Snapshot<G>, &Options) -> Result<Rewritten<G>, Unsettled>;

impl Job {
    pub fn run(&self, args: &Args) -> Result<Done, Failure> {
        let (text, source) = match args.is_dry_run() || source::is_stdin(&self.path) {
            true => source::read(&self.path, args.reading.encoding)?,
            false => source::read_to_replace(&self.path, args.reading.encoding)?,
        };
        // A file is changed in place, so its language is never guessed.
        let language = args.reading.lang.or_else(|| language_of(&self.path));
        let language = language.or(source::is_stdin(&self.path).then_some(Language::Gfm));
        match language.map(Language::grammar) {
            Some(AnyGrammar::Markdown(grammar)) => {
                self.format(grammar, format, &source, &text, args)
            }
            Some(AnyGrammar::Lambda(grammar)) => {
                self.format(grammar, format_lambda, &source, &text, args)
            }
            _ => Err(Failure::CouldNotRun(format!(
                "only Markdown and lambda can be formatted; if {} is one of them, give --lang \
                 commonmark, gfm, quarto or lambda",
                source::name(&self.path)
            ))),
        }
    }

    fn format<G: Grammar>(
        &self,
        grammar: G,
        formatter: Formatter<G>,
        source: &Source,
        text: &str,
        args: &Args,
    ) -> Result<Done, Failure> {
        let (path, name) = (&self.path, source::name(&self.path));
        let old = source.parse(grammar, text)?;
        let mut output = Vec::new();
        let rewritten = formatter(&old, &self.options)
            .map_err(|unsettled| Failure::No(format!("{name}: {unsettled}")))?;
        let written = rewritten.written();
        let is_changed = !written.edits().is_empty();
        if args.edits {
            delivery::print_edits(source, written, &mut output)?;
        } else if args.diff {
            delivery::print_diff(DiffFor::Patch, source, &old, written, &mut output)?;
        } else if args.patch {
            delivery::print_diff(DiffFor::Git, source, &old, written, &mut output)?;
        } else if args.check && is_changed {
            writeln!(output, "{}", path.display())?;
        } else if !args.check && source::is_stdin(path) {
            source.print(&written.text(), &mut output)?;
        } else if is_changed {
            source.replace(&written.text())?;
        }
        Ok(Done { is_changed, output, remarks: Remarks::of(source, &old, &rewritten, args) })
    }
}
