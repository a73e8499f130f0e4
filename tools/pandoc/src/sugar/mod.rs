//! Divs that stand for blocks which Quarto's Markdown has no syntax for.

mod definition_list;
mod list_table;

use crate::ast::{Attr, Block};

/// A div's attributes, less the class of its sugar, and its blocks.
type Div = (Attr, Vec<Block>);

struct Sugar {
    class: &'static str,
    /// `None` where the div is malformed.
    read: fn(Attr, &[Block]) -> Option<Block>,
    /// `None` for a block of another kind.
    write: fn(&Block) -> Option<Div>,
    /// What in a block of its kind no div can say, if anything.
    flaw: fn(&Block) -> Option<String>,
    layers: &'static [Layer],
}

/// One level of a sugar's nested lists.
pub(crate) struct Layer {
    pub(crate) bullet: &'static str,
    /// Whether it is tight or loose has no meaning.
    pub(crate) is_layout: bool,
}

const OUTER: Layer = Layer { bullet: "*", is_layout: true };

const SUGARS: [Sugar; 2] = [
    Sugar {
        class: "list-table",
        read: list_table::read,
        write: list_table::write,
        flaw: list_table::flaw,
        layers: &[OUTER, Layer { bullet: "-", is_layout: true }],
    },
    Sugar {
        class: "definition-list",
        read: definition_list::read,
        write: definition_list::write,
        flaw: definition_list::flaw,
        layers: &[OUTER, Layer { bullet: "-", is_layout: false }],
    },
];

/// The div that stands for a block.
pub(crate) struct Sugared {
    pub(crate) attr: Attr,
    pub(crate) blocks: Vec<Block>,
    pub(crate) layers: &'static [Layer],
}

/// Turns a div into the block that it stands for, if any.
pub(crate) fn resolve(block: &mut Block) {
    if let Block::Div(attr, blocks) = block
        && let Some(resolved) = read(attr, blocks)
    {
        *block = resolved;
    }
}

fn read(attr: &Attr, blocks: &[Block]) -> Option<Block> {
    SUGARS.iter().find_map(|sugar| {
        let index = attr.classes.iter().position(|class| class == sugar.class)?;
        let mut rest = attr.clone();
        rest.classes.remove(index);
        (sugar.read)(rest, blocks)
    })
}

/// What in a table or a definition list no dialect can say, if anything.
pub(crate) fn flaw(block: &Block) -> Option<String> {
    SUGARS.iter().find_map(|sugar| (sugar.flaw)(block))
}

/// The div for `block`. Of the `old` attributes, it keeps as many as still mean the same.
pub(crate) fn write(block: &Block, old: Option<&Attr>) -> Option<Sugared> {
    let (sugar, (mut attr, blocks)) =
        SUGARS.iter().find_map(|it| Some((it, (it.write)(block)?)))?;
    attr.classes.insert(0, sugar.class.to_owned());
    let will_do = |attr: &Attr| read(attr, &blocks).as_ref() == Some(block);
    if let Some(old) = old.filter(|&old| *old != attr) {
        let mut mixed = attr.clone();
        for pair in &mut mixed.pairs {
            let was = old.pairs.iter().find(|old| old.0 == pair.0 && pair.0 == list_table::WIDTHS);
            *pair = was.unwrap_or(pair).clone();
        }
        attr = [old.clone(), mixed].into_iter().find(will_do).unwrap_or(attr);
    }
    Some(Sugared { attr, blocks, layers: sugar.layers })
}
