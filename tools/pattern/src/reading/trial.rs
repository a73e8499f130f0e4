//! Parses a pattern in one of the grammar's fragments, with samples of code in its holes.

use std::cmp::Reverse;

use regreen::{Document, Patterns, Severity, TextRange, TextSize};

use super::{Reading, compile::compile, holes::Hole};

/// How many holes around a fault are spelled otherwise to mend it.
const SUSPECTS: usize = 3;

pub struct Trial<'a, G> {
    pub grammar: &'a G,
    pub fragment: &'static str,
    pub text: &'a str,
    pub holes: &'a [Hole],
}

/// Why a trial failed.
pub struct Fault {
    /// In the pattern.
    pub range: TextRange,
    pub message: String,
    /// Whether it lies in the fragment's own text after the pattern, of which the user knows nothing.
    pub is_outside: bool,
    errors: usize,
}

impl Fault {
    /// The greater, the closer the trial came.
    pub fn progress(&self) -> impl Ord + use<> {
        (self.range.start(), Reverse(self.errors))
    }
}

impl<G: Patterns> Trial<'_, G> {
    /// Reads the pattern with one sample for each hole.
    pub fn read(&self, samples: &[&'static str]) -> Result<Reading<G::Kind>, Fault> {
        let (before, after) = self.fragment.split_once('$').unwrap_or((self.fragment, ""));
        let (mut code, mut copied, mut places) = (before.to_owned(), TextSize::new(0), Vec::new());
        for (hole, sample) in self.holes.iter().zip(samples) {
            code += &self.text[TextRange::new(copied, hole.range.start())];
            places.push(TextRange::at(TextSize::of(&code), TextSize::of(*sample)));
            code += sample;
            copied = hole.range.end();
        }
        code += &self.text[copied.into()..];
        let own = TextRange::new(TextSize::of(before), TextSize::of(&code));
        code += after;

        let in_pattern = |offset: TextSize| {
            let offset = offset.clamp(own.start(), own.end());
            match places.iter().zip(self.holes).rfind(|(place, _)| place.start() <= offset) {
                Some((place, hole)) if offset < place.end() => hole.range.start(),
                Some((place, hole)) => hole.range.end() + (offset - place.end()),
                None => offset - own.start(),
            }
        };
        let fault = |range: TextRange, message: &str, errors| Fault {
            range: TextRange::new(in_pattern(range.start()), in_pattern(range.end())),
            message: message.to_owned(),
            is_outside: range.start() > own.end(),
            errors,
        };
        let doc = Document::new(self.grammar.clone(), &code)
            .map_err(|it| fault(own, &it.to_string(), 1))?;
        if let Some(error) = doc.diagnostics().iter().find(|it| it.severity() == Severity::Error) {
            return Err(fault(error.range(), error.message(), doc.error_count()));
        }
        compile::<G>(doc.view(), &code, own, self.holes, &places)
            .map_err(|(range, message)| fault(range, message, 0))
    }

    /// Changes the samples near the first fault for as long as that moves it on.
    pub fn search(&self, samples: &mut [&'static str]) -> Result<Reading<G::Kind>, Fault> {
        let mut fault = match self.read(samples) {
            Ok(reading) => return Ok(reading),
            Err(fault) => fault,
        };
        loop {
            let next = self.holes.partition_point(|it| it.range.start() <= fault.range.start());
            let mut best = None;
            // A run is the likelier to need another sample.
            let mut suspects =
                Vec::from_iter((0..self.holes.len().min(next + 1)).rev().take(SUSPECTS));
            suspects.sort_by_key(|&it| !self.holes[it].is_run);
            for index in suspects {
                let kept = samples[index];
                let for_runs = G::RUNS.iter().filter(|_| self.holes[index].is_run);
                for &sample in G::HOLES.iter().chain(for_runs).filter(|&&it| it != kept) {
                    samples[index] = sample;
                    match self.read(samples) {
                        Ok(reading) => return Ok(reading),
                        Err(later) if later.progress() > fault.progress() => {
                            (fault, best) = (later, Some((index, sample)));
                        }
                        Err(_) => {}
                    }
                }
                samples[index] = kept;
            }
            let Some((index, sample)) = best else { return Err(fault) };
            samples[index] = sample;
        }
    }
}
