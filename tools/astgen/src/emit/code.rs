//! Lays out Rust, so that the module reads well without rustfmt and whatever its settings.

use crate::layout::Definition;

const WIDTH: usize = 100;
const INDENT: &str = "    ";

#[derive(Default)]
pub(super) struct Code {
    text: String,
    depth: usize,
}

/// An expression that can be broken at its commas.
pub(super) enum List {
    Atom(String),
    Brackets { opener: String, items: Vec<List>, closer: &'static str },
}

impl List {
    pub(super) fn slice(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Brackets { opener: "&[".to_owned(), items: Vec::from_iter(items), closer: "]" }
    }

    pub(super) fn call(function: &str, items: impl IntoIterator<Item = Self>) -> Self {
        Self::Brackets { opener: format!("{function}("), items: Vec::from_iter(items), closer: ")" }
    }

    fn flat(&self) -> String {
        match self {
            Self::Atom(text) => text.clone(),
            Self::Brackets { opener, items, closer } => {
                let items: Vec<_> = items.iter().map(Self::flat).collect();
                format!("{opener}{}{closer}", items.join(", "))
            }
        }
    }
}

impl Code {
    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn line(&mut self, line: impl AsRef<str>) {
        let line = INDENT.repeat(self.depth) + line.as_ref();
        self.text.extend([line.trim_end(), "\n"]);
    }

    pub(super) fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    pub(super) fn close(&mut self, line: impl AsRef<str>) {
        self.depth -= 1;
        self.line(line);
    }

    /// The author's comment on a rule, and then the rule.
    pub(super) fn docs(&mut self, definition: &Definition) {
        definition.docs.iter().for_each(|line| self.line(format!("///{line}")));
        if !definition.docs.is_empty() {
            self.line("///");
        }
        self.line("/// ```text");
        definition.text.lines().for_each(|line| self.line(format!("/// {line}")));
        self.line("/// ```");
    }

    pub(super) fn list(&mut self, before: &str, list: &List, after: &str) {
        let flat = format!("{before}{}{after}", list.flat());
        let List::Brackets { opener, items, closer } = list else { return self.line(flat) };
        if self.fits(&flat) {
            return self.line(flat);
        }
        self.open(format!("{before}{opener}"));
        if items.iter().all(|it| matches!(it, List::Atom(_))) {
            self.fill(items.iter().map(|it| it.flat() + ","), "");
        } else {
            items.iter().for_each(|item| self.list("", item, ","));
        }
        self.close(format!("{closer}{after}"));
    }

    /// Words between spaces, whose further lines are indented.
    pub(super) fn words(&mut self, first: &str, rest: impl Iterator<Item = String>, end: &str) {
        let mut words: Vec<_> = [first.to_owned()].into_iter().chain(rest).collect();
        words.last_mut().into_iter().for_each(|last| last.push_str(end));
        self.fill(words.into_iter(), INDENT);
    }

    fn fill(&mut self, mut words: impl Iterator<Item = String>, hanging: &str) {
        let mut line = words.next().unwrap_or_default();
        for word in words {
            let longer = format!("{line} {word}");
            if self.fits(&longer) {
                line = longer;
            } else {
                self.line(line);
                line = format!("{hanging}{word}");
            }
        }
        self.line(line);
    }

    fn fits(&self, line: &str) -> bool {
        self.depth * INDENT.len() + line.len() <= WIDTH
    }
}
