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
    /// How many levels of its list are only layout, and so may be tight or loose.
    layout_levels: usize,
}

const SUGARS: [Sugar; 2] = [
    Sugar {
        class: "list-table",
        read: list_table::read,
        write: list_table::write,
        layout_levels: 2,
    },
    Sugar {
        class: "definition-list",
        read: definition_list::read,
        write: definition_list::write,
        layout_levels: 1,
    },
];

/// The div that stands for a block.
pub(crate) struct Sugared {
    pub(crate) attr: Attr,
    pub(crate) blocks: Vec<Block>,
    pub(crate) layout_levels: usize,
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
    Some(Sugared { attr, blocks, layout_levels: sugar.layout_levels })
}
