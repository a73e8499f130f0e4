//! Where Pandoc reads a text differently from the Quarto dialect.

use std::iter;

use regreen::{Element, Node};
use regreen_markdown::Kind;

use crate::inlines::holds_prose;

/// Pandoc's default list, each without its last full stop.
const ABBREVIATIONS: &str = "aet aetat al Apr Aug bk Bros c Capt cf ch chap chs Co col Corp cp d \
    Dec Dr e.g ed eds esp f fasc Feb ff fig fl fol fols Fr Gen Gov Hon i.e ill Inc incl Jan Jr Jul \
    Jun Ltd M.A M.D Mar Mr Mrs Ms n n.b nn No Nov Oct p Ph.D pp Pres Prof pt q.v Rep Rev s.v s.vv \
    saec sec Sen Sep Sept Sgt Sr St univ viz vol vs";

/// After one, Pandoc reads a space as a no-break space, and a line ending as it is.
pub(crate) fn ends_with_abbreviation(word: &str) -> bool {
    let last = word
        .strip_suffix('.')
        .and_then(|it| it.rsplit(|c: char| !c.is_alphanumeric() && c != '.').next());
    last.is_some_and(|last| ABBREVIATIONS.split(' ').any(|it| it == last))
}

/// Whether it is a capital and a full stop, which start a list unless one space follows.
pub(crate) fn is_initial(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A'..=b'Z', b'.'])
}

/// Whether the prose of `block` has a command, such as `\mbox`, which takes what follows it.
pub(crate) fn has_raw_tex(block: &Node<Kind>) -> bool {
    let is_command = |name: &str| name.starts_with(|c: char| c.is_ascii_alphabetic());
    block.tokens().any(|token| {
        token.kind() == Kind::Text
            && token.text().split('\\').skip(1).any(is_command)
            && token.parent().is_some_and(|it| it == *block || holds_prose(it.kind()))
    })
}

/// Whether it is, or is in, a block that Pandoc takes as more of the text above it.
pub(crate) fn lacks_blank_line(node: &Node<Kind>) -> bool {
    use Kind::*;
    iter::once(node.clone()).chain(node.ancestors()).any(|block| {
        let above = || {
            let siblings = iter::successors(block.previous_sibling(), Element::previous_sibling);
            siblings.map(|it| it.kind()).find(|&kind| kind != Prefix)
        };
        match block.kind() {
            List if block.parent().is_some_and(|it| it.kind() == ListItem) => false,
            List => matches!(above(), Some(Paragraph | Quote | Alert)),
            AtxHeading | Table | ThematicBreak | Quote | Alert => {
                matches!(above(), Some(Paragraph | Quote | Alert | List))
            }
            _ => false,
        }
    })
}
