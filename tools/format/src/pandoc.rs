//! What is plain text in the Quarto dialect, and more than that to Pandoc.

use regreen::Node;
use regreen_markdown::Kind;

use crate::green::holds_prose;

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

/// Whether the prose of `block` has a command with an argument, such as `\mbox{`, or a `\verb`.
pub(crate) fn has_raw_tex(block: &Node<Kind>) -> bool {
    let is_command = |name: &str| {
        let rest = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        name.starts_with("verb") || rest.len() < name.len() && rest.starts_with(['{', '['])
    };
    block.tokens().any(|token| {
        token.kind() == Kind::Text
            && token.text().split('\\').skip(1).any(is_command)
            && token.parent().is_some_and(|it| it == *block || holds_prose(it.kind()))
    })
}
