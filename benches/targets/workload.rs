//! Documents, and the typing that is replayed on them.

use std::{cell::LazyCell, iter};

use regreen::{TextEdit, TextRange, TextSize};

use crate::{documents, source::Source};

/// At one random site after another, a phrase is typed key by key and then erased.
pub struct Workload {
    pub name: String,
    /// Made on first use, so that a benchmark that is filtered out costs nothing.
    pub text: LazyCell<String, Box<dyn FnOnce() -> String>>,
    pattern: &'static str,
    /// ASCII. For JSON on one line too, which tree-sitter's positions rely on.
    phrases: &'static [&'static str],
}

/// One key, which changes what has been typed at `site` from `before` to `after`.
#[derive(Clone, Copy)]
pub struct Keystroke {
    pub site: usize,
    pub before: &'static str,
    pub after: &'static str,
}

impl Keystroke {
    /// The length of what stays.
    pub fn kept(self) -> usize {
        self.before.len().min(self.after.len())
    }

    pub fn edit(self) -> TextEdit {
        let offset = |len: usize| TextSize::new((self.site + len) as u32);
        TextEdit::replace(
            TextRange::new(offset(self.kept()), offset(self.before.len())),
            &self.after[self.kept()..],
        )
    }
}

impl Workload {
    /// The sites are the ends of `pattern`, in which `#` stands for a digit.
    pub fn new(
        name: &str,
        text: impl FnOnce() -> String + 'static,
        pattern: &'static str,
        phrases: &'static [&'static str],
    ) -> Self {
        Self { name: name.to_owned(), text: LazyCell::new(Box::new(text)), pattern, phrases }
    }

    fn sites(&self) -> Vec<usize> {
        let pattern = self.pattern;
        let fits = |(wanted, byte): (u8, &u8)| {
            if wanted == b'#' { byte.is_ascii_digit() } else { wanted == *byte }
        };
        let windows = self.text.as_bytes().windows(pattern.len()).zip(pattern.len()..);
        windows
            .filter(|(window, _)| pattern.bytes().zip(*window).all(fits))
            .map(|(_, end)| end)
            .collect()
    }

    /// Endless, and the same every time.
    pub fn keystrokes(&self) -> impl Iterator<Item = Keystroke> {
        let (sites, mut rng) = (self.sites(), fastrand::Rng::with_seed(0));
        let picks = iter::repeat_with(move || {
            (sites[rng.usize(..sites.len())], self.phrases[rng.usize(..self.phrases.len())])
        });
        picks.flat_map(|(site, phrase)| {
            let key = move |before, after| Keystroke {
                site,
                before: &phrase[..before],
                after: &phrase[..after],
            };
            let lengths = 0..phrase.len();
            lengths
                .clone()
                .map(move |n| key(n, n + 1))
                .chain(lengths.rev().map(move |n| key(n + 1, n)))
        })
    }
}

pub struct JsonWorkloads {
    pub citm: Workload,
    #[cfg(feature = "peers")]
    pub new_member: Workload,
    pub canada: Workload,
    pub flat: Workload,
}

impl JsonWorkloads {
    pub fn new(source: Source) -> Self {
        let name = |shape| source.name("json", shape);
        let citm = move || source.document("documents/citm_catalog.json", documents::catalog);
        let canada = move || source.document("documents/canada.json", documents::coordinates);
        Self {
            #[cfg(feature = "peers")]
            new_member: Workload::new(&name("new-member"), citm, "null,\n", &[r#""k": [1, {}],"#]),
            citm: Workload::new(&name("citm"), citm, "\": #", &["7"]),
            canada: coordinates(&name("canada"), canada),
            flat: Workload::new(&name("flat"), documents::flat_array, ", ", &["7, "]),
        }
    }
}

pub fn coordinates(name: &str, text: impl FnOnce() -> String + 'static) -> Workload {
    Workload::new(name, text, ".#", &["7"])
}

pub fn lambda(name: &str, definitions: usize) -> Workload {
    Workload::new(name, move || documents::lambda_program(definitions), "then ", &["g ", "(1) "])
}
