//! Keeps text from being read as markup, and markup from being read as text.

use super::{
    atoms::{Atom, Role},
    markup::reference,
    spell::{Care, Holder, Piece, Speller},
};
use crate::{
    Kind,
    text::{character_reference, is_unicode_punctuation, is_unicode_whitespace},
};

/// A reference that makes one delimiter flank may undo another's; this bounds how often.
const FLANKING_PASSES: usize = 3;

/// Writes as references the characters that would be stripped, or would keep a delimiter from
/// opening or closing.
pub(super) fn encode_edges(speller: &Speller<'_>, pieces: &mut [Piece], care: Care) {
    let mut line = Line { atoms: speller.atoms, pieces };
    let (mut scripts, mut is_indenting) = (0, speller.holder == Holder::BlockLine);
    for (index, atom) in speller.atoms.iter().enumerate() {
        is_indenting &= atom.role == Role::Text && atom.text == "\u{A0}";
        match atom.role {
            Role::Open(Kind::Superscript | Kind::Subscript) => scripts += 1,
            Role::Close(Kind::Superscript | Kind::Subscript) => scripts -= 1,
            Role::Text if is_indenting && index + 1 < speller.atoms.len() => {
                let piece = &mut line.pieces[index];
                piece.text = piece.kept.map_or(" ".into(), |_| piece.text.clone());
            }
            Role::Text if atom.text == "\u{A0}" && line.pieces[index].text == " " => {
                line.pieces[index] = Piece::new(reference('\u{A0}'));
            }
            Role::Text if line.is_raw(index) && (scripts > 0 || !speller.is_settled(index)) => {
                let c = atom.text.chars().next().unwrap_or(' ');
                let at_edge = line.starts_line(index) || line.ends_line(index);
                let is_lost = match c {
                    ' ' => at_edge || scripts > 0 || matches!(line.before(index), ' ' | '\t'),
                    '\u{FEFF}' => index == 0,
                    _ if c.is_whitespace() => at_edge || c.is_control(),
                    _ => false,
                };
                if is_lost {
                    line.pieces[index] = Piece::new(reference(c));
                }
            }
            _ => {}
        }
    }
    for _ in 0..FLANKING_PASSES {
        let changes =
            (0..speller.atoms.len()).filter(|&index| line.make_room(speller, index, care));
        if changes.count() == 0 {
            break;
        }
    }
}

pub(super) fn escape_text(speller: &Speller<'_>, pieces: &mut [Piece], care: Care) {
    let line = Line { atoms: speller.atoms, pieces };
    let mut groups = 0;
    for (index, atom) in speller.atoms.iter().enumerate() {
        match atom.role {
            Role::Open(Kind::CitationGroup) => groups += 1,
            Role::Close(Kind::CitationGroup) => groups -= 1,
            _ => {}
        }
        let (&[byte], true) = (atom.text.as_bytes(), line.is_raw(index)) else { continue };
        let is_trusted = line.pieces[index].kept.is_some()
            && (care == Care::Trusting || care == Care::Nearby && speller.is_settled(index));
        let is_markup = || match byte {
            _ if care == Care::Utmost => true,
            b';' => groups > 0,
            _ => line.is_markup(speller, index, byte),
        };
        if byte.is_ascii_punctuation() && !is_trusted && is_markup() {
            let ends_cell = matches!(speller.holder, Holder::Cell { .. }) && line.ends_line(index);
            line.pieces[index] = Piece::new(match byte {
                // A backslash before a pipe always joins two cells.
                b'\\' if ends_cell => reference('\\'),
                _ => format!("\\{}", atom.text),
            });
        }
    }
}

struct Line<'a> {
    atoms: &'a [Atom],
    pieces: &'a mut [Piece],
}

impl Line<'_> {
    /// Whether it is text that is spelled as itself.
    fn is_raw(&self, index: usize) -> bool {
        let (atom, spelled) = (&self.atoms[index], &self.pieces[index].text);
        atom.role == Role::Text
            && (atom.text == *spelled || atom.text == " " && spelled.starts_with([' ', '\t']))
    }

    fn starts_line(&self, index: usize) -> bool {
        index.checked_sub(1).is_none_or(|before| self.atoms[before].role.is_break())
    }

    fn ends_line(&self, index: usize) -> bool {
        let ends = |next: &Atom| next.role.is_break() || next.role == Role::BlockAttributes;
        self.atoms.get(index + 1).is_none_or(ends)
    }

    fn before(&self, index: usize) -> char {
        self.pieces[..index].iter().rev().find_map(|it| it.text.chars().next_back()).unwrap_or('\n')
    }

    fn after(&self, index: usize) -> char {
        self.pieces[index + 1..].iter().find_map(|it| it.text.chars().next()).unwrap_or('\n')
    }

    fn text(&self, index: Option<usize>) -> &str {
        let atom = index.and_then(|index| self.atoms.get(index));
        atom.filter(|atom| atom.role == Role::Text).map_or("", |atom| &atom.text)
    }

    /// Encodes what keeps the markup at `index` from being read, and says whether there was any.
    fn make_room(&mut self, speller: &Speller<'_>, index: usize, care: Care) -> bool {
        use Kind::*;
        let is_letter = |c| !is_unicode_whitespace(c) && !is_unicode_punctuation(c);
        let (before, after) = (self.before(index), self.after(index));
        let sign = self.pieces[index].text.chars().next();
        let (left, right) = match self.atoms[index].role {
            Role::Open(Emphasis | Strong | Strikethrough) => (
                is_letter(before) && (sign == Some('_') || !is_letter(self.past_run(index, true))),
                is_unicode_whitespace(after),
            ),
            Role::Close(Emphasis | Strong | Strikethrough) => (
                is_unicode_whitespace(before),
                is_letter(after) && (sign == Some('_') || !is_letter(self.past_run(index, false))),
            ),
            Role::Whole(InlineMath) => (false, after.is_ascii_digit()),
            Role::Whole(Citation) => (
                before.is_alphanumeric(),
                after.is_alphanumeric() && !self.pieces[index].text.ends_with('}'),
            ),
            _ => return false,
        };
        let is_trusted = care == Care::Trusting
            && speller.is_settled(index)
            && [index.checked_sub(1), Some(index + 1)]
                .iter()
                .flatten()
                .all(|&it| self.pieces.get(it).is_none_or(|piece| piece.kept.is_some()));
        !is_trusted
            && (left && index > 0 && self.encode(index - 1, true))
                | (right && self.encode(index + 1, false))
    }

    /// The first character after, or before, the run of like delimiters that `index` is in.
    fn past_run(&self, index: usize, is_after: bool) -> char {
        let sign = self.pieces[index].text.chars().next();
        let is_like = |&at: &usize| {
            self.atoms[at].role != Role::Text && self.pieces[at].text.chars().next() == sign
        };
        match is_after {
            true => {
                self.after((index..self.atoms.len()).take_while(is_like).last().unwrap_or(index))
            }
            false => self.before((0..=index).rev().take_while(is_like).last().unwrap_or(index)),
        }
    }

    /// Writes the last character of a text, or its first, as a reference.
    fn encode(&mut self, index: usize, is_last: bool) -> bool {
        let Some(atom) = self.atoms.get(index).filter(|atom| atom.role == Role::Text) else {
            return false;
        };
        let spelled = &self.pieces[index].text;
        let text = if atom.text == " " { " " } else { spelled };
        let mut chars = text.chars();
        let encoded = match is_last {
            true => chars.next_back().map(|c| [chars.as_str(), &reference(c)].concat()),
            false => chars.next().map(|c| reference(c) + chars.as_str()),
        };
        self.pieces[index] = Piece::new(encoded.unwrap_or_default());
        true
    }

    /// Whether the punctuation at `index` could be read as markup, here or by Pandoc or GitHub.
    fn is_markup(&self, speller: &Speller<'_>, index: usize, byte: u8) -> bool {
        let (gfm, quarto) = (speller.grammar.has_gfm(), speller.grammar.has_quarto());
        let (before, after) = (self.before(index), self.after(index));
        let may_start_block = |index: usize| {
            self.starts_line(index)
                && (index > 0
                    || matches!(
                        speller.holder,
                        Holder::Paragraph | Holder::Setext | Holder::Cell { starts_line: true }
                    ))
        };
        let starts_line = may_start_block(index);
        let word = self.text(index.checked_sub(1));
        let word_starts_line = !word.is_empty() && may_start_block(index - 1);
        let is_numbered = word_starts_line && word.bytes().all(|byte| byte.is_ascii_digit());
        let is_spaced = !starts_line && before == ' ' && after == ' ';
        let follows_bracket = before == ']' && self.atoms[index - 1].role != Role::Text;
        let precedes_bracket = after == '[' && self.atoms[index + 1].role != Role::Text;
        match byte {
            b'[' | b']' | b'`' => true,
            b'\\' => !after.is_alphanumeric() || quarto,
            b'*' => !is_spaced,
            b'_' => !(is_spaced || before.is_alphanumeric() && after.is_alphanumeric()),
            b'~' => starts_line || gfm && !is_spaced,
            b'^' => before == '[' && gfm || quarto && !is_spaced,
            b'$' => gfm,
            b'{' => quarto,
            b'<' => !matches!(after, ' ' | '=') && !after.is_ascii_digit(),
            b'&' => {
                let name = (index..index + 4).map(|at| self.text(Some(at)));
                character_reference(&name.collect::<String>()).is_some()
            }
            b'!' => precedes_bracket || before == '[',
            b'(' => follows_bracket,
            b')' => is_numbered && after.is_whitespace(),
            b'.' => {
                is_numbered && after.is_whitespace() || gfm && word.to_lowercase().ends_with("www")
            }
            b':' => {
                starts_line
                    || follows_bracket
                    || gfm && after == '/' && !word.is_empty()
                    || quarto && word_starts_line && word.eq_ignore_ascii_case("table")
            }
            b'@' => !after.is_whitespace() && (quarto || gfm && !before.is_whitespace()),
            b'|' => starts_line || matches!(speller.holder, Holder::Cell { .. }),
            b'#' if speller.holder == Holder::Atx => {
                before.is_whitespace() && !after.is_alphanumeric()
            }
            b'#' | b'+' | b'=' => starts_line && !after.is_alphanumeric(),
            b'-' => starts_line && !after.is_alphanumeric() || quarto && after == '@',
            b'>' => starts_line,
            _ => false,
        }
    }
}
