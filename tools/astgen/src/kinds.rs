//! A language's kinds, by their names.

use std::{any::type_name, collections::BTreeSet};

use regreen::SyntaxKind;

/// Kinds by their raw numbers.
pub(crate) type KindSet = BTreeSet<u16>;

pub(crate) struct Kinds {
    /// That of the enum.
    pub(crate) type_name: &'static str,
    all: Vec<Kind>,
}

struct Kind {
    name: String,
    /// The `=` of a kind that messages call `` `=` ``.
    spelling: Option<&'static str>,
    /// Whether the lexer gives it for that spelling alone. An f-string's `{` is not.
    is_plain: bool,
    /// Whether it can fill a slot, which trivia and the signs of a mistake cannot.
    is_part: bool,
}

impl Kinds {
    pub(crate) fn of<K: SyntaxKind>() -> Self {
        let all =
            (0..u16::MAX).take_while(|&raw| K::from_raw(raw).to_raw() == raw).map(K::from_raw);
        let all = all.map(|kind| {
            let spelling = kind.describe().strip_prefix('`').and_then(|it| it.strip_suffix('`'));
            let lexed = |text| K::lexer_with_extras(text, Default::default()).next()?.ok();
            Kind {
                name: format!("{kind:?}"),
                spelling,
                is_plain: spelling.and_then(lexed) == Some(kind),
                is_part: !kind.is_trivia() && ![K::EOF, K::ERROR, K::MISSING].contains(&kind),
            }
        });
        let type_name = type_name::<K>().rsplit("::").next().unwrap_or_default();
        Self { type_name, all: all.collect() }
    }

    pub(crate) fn name(&self, kind: u16) -> &str {
        &self.all[usize::from(kind)].name
    }

    pub(crate) fn is_part(&self, kind: u16) -> bool {
        self.all[usize::from(kind)].is_part
    }

    pub(crate) fn named(&self, name: &str) -> Option<u16> {
        self.iter().find(|&kind| self.name(kind) == name)
    }

    /// The kinds of this spelling, or just the plain one among them.
    pub(crate) fn spelled(&self, text: &str) -> Vec<u16> {
        let all = self.iter().filter(|&kind| self.all[usize::from(kind)].spelling == Some(text));
        let all: Vec<_> = all.collect();
        let plain = all.iter().find(|&&kind| self.all[usize::from(kind)].is_plain);
        plain.map(|&kind| vec![kind]).unwrap_or(all)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u16> + use<> {
        0..self.all.len() as u16
    }
}
