//! The entries of an outline.

use smol_str::SmolStr;
use text_size::TextRange;

use crate::{NodeRef, SyntaxKind};

/// An entry of an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// What the outline shows. It is one line, and there never empty.
    pub name: SmolStr,
    /// Where its name stands.
    pub name_range: TextRange,
    /// All of it: its node, or a heading with its section. The outline sets this.
    pub range: TextRange,
    /// How many symbols are around it. The outline sets this.
    pub depth: usize,
    pub(super) level: Option<u8>,
    pub(super) is_item: bool,
}

/// What a [`Symbol`] is. Each has its number in the Language Server Protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the protocol's, and say all")]
pub enum SymbolKind {
    File = 1,
    Module,
    Namespace,
    Package,
    Class,
    Method,
    Property,
    Field,
    Constructor,
    Enum,
    Interface,
    /// Directly in a class, the outline makes it a method.
    Function,
    /// Directly in a function or a method, the outline leaves it out.
    Variable,
    Constant,
    String,
    Number,
    Boolean,
    Array,
    Object,
    Key,
    Null,
    EnumMember,
    Struct,
    Event,
    Operator,
    TypeParameter,
}

impl Symbol {
    /// The symbol of a node. One with a blank name is left out of the outline.
    pub fn new(kind: SymbolKind, name: &str, name_range: TextRange) -> Self {
        let name = match name.contains(char::is_whitespace) {
            true => Vec::from_iter(name.split_whitespace()).join(" ").into(),
            false => name.into(),
        };
        Self { kind, name, name_range, range: name_range, depth: 0, level: None, is_item: false }
    }

    /// Makes it a heading. Its section lasts until the next sibling heading with the same or a smaller `level`, or else to
    /// the end of its parent.
    #[must_use]
    pub fn heading(self, level: u8) -> Self {
        Self { level: Some(level), ..self }
    }

    /// Shows it only where its node is an item of a list. The outline leaves it out where it ends another symbol, whose value it
    /// then is, and where it is a child of the root. So a JSON object has an entry in an array, but none beside its key's.
    #[must_use]
    pub fn item(self) -> Self {
        Self { is_item: true, ..self }
    }
}

/// Takes symbols in the order of the text, and sets what depends on those around them.
pub(super) fn nest<K: SyntaxKind>(
    symbols: impl Iterator<Item = Symbol>,
    root: NodeRef<'_, K>,
) -> Vec<Symbol> {
    use SymbolKind::{Class, Function, Method, Variable};
    let (mut nested, mut open) = (Vec::new(), Vec::<(TextRange, SymbolKind)>::new());
    let is_child = |range| root.walk().within(range).nth(1).is_some_and(|it| it.range() == range);
    for mut symbol in symbols.filter(|it| !it.name.is_empty()) {
        while open.pop_if(|(range, _)| !range.contains_range(symbol.range)).is_some() {}
        match (open.last(), symbol.kind) {
            (Some((around, _)), _) if symbol.is_item && around.end() == symbol.range.end() => {
                continue;
            }
            (None, _) if symbol.is_item && is_child(symbol.range) => continue,
            (Some((_, Function | Method)), Variable) => continue,
            (Some((_, Class)), Function) => symbol.kind = Method,
            _ => {}
        }
        symbol.depth = open.len();
        open.push((symbol.range, symbol.kind));
        nested.push(symbol);
    }
    nested
}
