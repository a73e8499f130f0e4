//! Documents, and the typing that is replayed on them.

use std::{env, fs, iter, path::Path};

use regreen::{TextEdit, TextRange, TextSize};

use crate::documents;

/// At one random site after another, a phrase is typed key by key and then erased.
pub struct Workload {
    pub name: String,
    pub text: String,
    sites: Vec<usize>,
    /// ASCII, on one line.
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
    fn new(name: &str, text: String, pattern: &str, phrases: &'static [&'static str]) -> Self {
        let fits = |(wanted, byte): (u8, &u8)| {
            if wanted == b'#' { byte.is_ascii_digit() } else { wanted == *byte }
        };
        let windows = text.as_bytes().windows(pattern.len()).zip(pattern.len()..);
        let sites = windows
            .filter(|(window, _)| pattern.bytes().zip(*window).all(fits))
            .map(|(_, end)| end)
            .collect();
        Self { name: name.to_owned(), text, sites, phrases }
    }

    /// Endless, and the same every time.
    pub fn keystrokes(&self) -> impl Iterator<Item = Keystroke> {
        let mut rng = fastrand::Rng::with_seed(0);
        let picks = iter::repeat_with(move || {
            (
                self.sites[rng.usize(..self.sites.len())],
                self.phrases[rng.usize(..self.phrases.len())],
            )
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
    /// On generated documents, and on the real ones if `REGREEN_CORPUS` is set.
    pub fn all() -> Vec<Self> {
        let generated = Self::new("generated", documents::catalog(), documents::coordinates());
        let real = env::var_os("REGREEN_CORPUS").map(|corpus| {
            let read = |name: &str| {
                let path = Path::new(&corpus).join("documents").join(name);
                fs::read_to_string(&path)
                    .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
            };
            Self::new("json", read("citm_catalog.json"), read("canada.json"))
        });
        iter::once(generated).chain(real).collect()
    }

    fn new(prefix: &str, citm: String, canada: String) -> Self {
        let name = |shape: &str| format!("{prefix}-{shape}");
        Self {
            #[cfg(feature = "peers")]
            new_member: Workload::new(
                &name("new-member"),
                citm.clone(),
                "null,\n",
                &[r#""k": [1, {}],"#],
            ),
            citm: Workload::new(&name("citm"), citm, "\": #", &["7"]),
            canada: coordinates(&name("canada"), canada),
            flat: Workload::new(&name("flat"), documents::flat_array(), ", ", &["7, "]),
        }
    }
}

pub fn coordinates(name: &str, text: String) -> Workload {
    Workload::new(name, text, ".#", &["7"])
}

pub fn lambda(name: &str, definitions: usize) -> Workload {
    Workload::new(name, documents::lambda_program(definitions), "then ", &["g ", "(1) "])
}
