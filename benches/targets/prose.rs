//! Generated Markdown, all of it ASCII.

use std::iter;

use fastrand::Rng;

const WORDS: [&str; 32] = [
    "the",
    "the",
    "a",
    "of",
    "and",
    "to",
    "in",
    "is",
    "that",
    "we",
    "it",
    "with",
    "when",
    "every",
    "reader",
    "keeps",
    "follows",
    "line",
    "block",
    "marker",
    "document",
    "change",
    "between",
    "earlier",
    "structure",
    "however,",
    "because",
    "measured",
    "character",
    "slowly.",
    "again.",
    "(mostly)",
];

pub struct Prose(Rng);

impl Prose {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    pub fn words(&mut self, count: usize) -> String {
        (0..count).map(|_| WORDS[self.0.usize(..WORDS.len())]).collect::<Vec<_>>().join(" ")
    }

    fn phrase(&mut self) -> String {
        match self.0.u32(..32) {
            0 => format!("`step_{}()`", self.0.u32(..100)),
            1 => format!("*{}*", self.words(2)),
            2 => format!("[{}](https://example.com/notes/{})", self.words(3), self.0.u32(..)),
            _ => self.words(4),
        }
    }

    fn line(&mut self, most_phrases: usize) -> String {
        let count = self.0.usize(most_phrases.div_ceil(4)..=most_phrases);
        (0..count).map(|_| self.phrase()).collect::<Vec<_>>().join(" ")
    }

    fn lines(&mut self, line: impl Fn(&mut Self) -> String) -> String {
        (0..self.0.u32(2..7)).map(|_| line(self)).collect::<Vec<_>>().join("\n")
    }

    fn code(&mut self) -> String {
        self.lines(|prose| format!("let item = read(input[{}]);", prose.0.u32(..100)))
    }

    /// Blocks that come to `len` bytes or just over, each with a blank line after it.
    fn blocks(
        mut self,
        len: usize,
        block: fn(&mut Self) -> String,
    ) -> impl Iterator<Item = String> {
        let mut written = 0;
        iter::from_fn(move || {
            (written < len).then(|| block(&mut self) + "\n\n").inspect(|text| written += text.len())
        })
    }
}

/// Like the CommonMark specification: 205 kB of wrapped paragraphs and fenced examples.
pub fn specification() -> String {
    const TERMS: u32 = 40;
    let block = |prose: &mut Prose| match prose.0.u32(..40) {
        0 => format!("## {}", prose.words(3)),
        1 => prose.lines(|prose| format!("- {}\n  {}", prose.line(3), prose.line(3))),
        2 => prose.lines(|prose| format!("> {}", prose.line(3))),
        3..8 => format!("{} [term {}]\n{}", prose.line(2), prose.0.u32(..TERMS), prose.line(3)),
        8..24 => format!("{0} example\n{1}\n{0}", "`".repeat(32), prose.code()),
        _ => prose.lines(|prose| prose.line(3)),
    };
    let definitions = (0..TERMS).map(|n| format!("[term {n}]: #term-{n}\n"));
    Prose::new(3).blocks(204_000, block).chain(definitions).collect()
}

/// Like a long blog post: 57 kB, mostly of paragraphs on one line each.
pub fn post() -> impl Iterator<Item = String> {
    Prose::new(4).blocks(56_700, |prose| match prose.0.u32(..32) {
        0..2 => format!("## {}", prose.words(4)),
        2 => format!("```rust\n{}\n```", prose.code()),
        3 => prose.lines(|prose| format!("- {}", prose.line(6))),
        4 => format!("> {}", prose.line(12)),
        _ => prose.line(16),
    })
}

pub fn one_list() -> String {
    (0..20_000).map(|n| format!("- Fix the `case_{n}` *regression*\n  in the reader\n")).collect()
}

pub fn one_table() -> String {
    let rows: String = (0..20_000).map(|n| format!("| {n} | the row {n} |\n")).collect();
    format!("| id | name |\n|---|---|\n{rows}")
}
