//! Spells a leaf's atoms, keeping the old spelling of those that stay.

use regreen::{Node, SmolStr, TextRange, pair_up};

use super::{
    atoms::{Atom, Role, own_url},
    delimiters::{self, Choice},
    escape, markup,
    probe::Probe,
    words::like_ends,
};
use crate::{Kind, Markdown, ast::parts::decoded};

/// How many assignments of `*` and `_` are tried when no rule finds one.
const SEARCHED_CHOICES: u32 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    Paragraph,
    Atx,
    Setext,
    BlockLine,
    Cell { starts_line: bool },
}

/// Which old spellings are given up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Care {
    /// None.
    Trusting,
    /// Punctuation next to a change is escaped like new text.
    Nearby,
    /// All punctuation is, and links get their brackets.
    Everywhere,
    /// Each ASCII punctuation character is escaped.
    Utmost,
}

pub(super) struct Piece {
    /// With `\n` for each line ending, and no prefixes.
    pub(super) text: SmolStr,
    pub(super) kept: Option<TextRange>,
}

impl Piece {
    pub(super) fn new(text: impl Into<SmolStr>) -> Self {
        Self { text: text.into(), kept: None }
    }
}

pub(super) struct Speller<'a> {
    pub(super) grammar: Markdown,
    pub(super) holder: Holder,
    pub(super) atoms: &'a [Atom],
    old: &'a [Atom],
    /// For each atom, the old one that it equals or replaces.
    pairs: Vec<Option<usize>>,
    source: Option<Source>,
    breaks_with_spaces: bool,
}

/// The text of an old leaf.
struct Source {
    node: Node<Kind>,
    text: String,
}

impl Source {
    fn spelling(&self, range: TextRange) -> SmolStr {
        let text = &self.text[range - self.node.range().start()];
        if !text.contains(['\n', '\r']) {
            return text.into();
        }
        let tokens = std::iter::successors(self.node.token_at(range.start()), |it| it.next_token());
        let mut spelling = String::new();
        for token in tokens.take_while(|token| token.range().start() < range.end()) {
            let part = token.range().intersect(range).unwrap_or(token.range());
            match token.kind() {
                Kind::Prefix => {}
                // Its width depends on the prefix, and no more is ever needed.
                Kind::Indent if token.text().contains('\t') => spelling += "    ",
                Kind::Newline | Kind::SoftBreak => spelling.push('\n'),
                _ => spelling += &token.text()[part - token.range().start()],
            }
        }
        spelling.into()
    }
}

impl<'a> Speller<'a> {
    pub(super) fn new(
        grammar: Markdown,
        holder: Holder,
        atoms: &'a [Atom],
        old: &'a [Atom],
        source: Option<&Node<Kind>>,
    ) -> Self {
        let (head, tail) = like_ends(old, atoms);
        let (lost, gained) = (&old[head..old.len() - tail], &atoms[head..atoms.len() - tail]);
        let exact = |atom: &'a Atom| (atom.role, atom.text.as_str());
        let by_role =
            |atom: &'a Atom| if atom.node.is_some() { (atom.role, "") } else { exact(atom) };
        let middle = pair_up(lost, gained, &[&exact, &by_role]);
        let pairs = (0..head).map(Some).chain(middle.into_iter().map(|it| Some(it? + head)));
        let pairs = pairs.chain((old.len() - tail..old.len()).map(Some)).collect();
        let source = source.map(|node| Source { node: node.clone(), text: node.text() });
        let first_break = old.iter().find(|atom| atom.role == Role::HardBreak).zip(source.as_ref());
        let breaks_with_spaces =
            first_break.is_some_and(|(it, source)| !source.spelling(it.range).contains('\\'));
        Self { grammar, holder, atoms, old, pairs, source, breaks_with_spaces }
    }

    /// The spelling closest to the old one that the probe accepts. If it accepts none, the write
    /// fails its verification.
    pub(super) fn best(&self, is_suspect: bool, probe: Option<&mut Probe<'_>>) -> Vec<Piece> {
        use {Care::*, Choice::*};
        let rules = [
            (Trusting, Kept('*')),
            (Nearby, Kept('*')),
            (Nearby, Kept('_')),
            (Everywhere, Kept('*')),
            (Everywhere, Kept('_')),
            (Everywhere, Alternating),
            (Utmost, Kept('*')),
            (Utmost, Alternating),
        ];
        let count = self.atoms.iter().filter(|atom| delimiters::opens_emphasis(atom)).count();
        let searched =
            (0..SEARCHED_CHOICES.min(1 << count.min(31))).map(|it| (Everywhere, Bits(it)));
        let least = if is_suspect { Everywhere } else { Trusting };
        let attempts = rules.into_iter().filter(|attempt| attempt.0 >= least).chain(searched);
        let mut spellings = attempts.map(|(care, choice)| self.spell(care, choice));
        let accepted = probe.and_then(|probe| spellings.find(|it| probe.accepts(self, it)));
        accepted.unwrap_or_else(|| self.spell(least, Kept('*')))
    }

    /// The old atom that the one at `index` equals.
    fn kept(&self, index: usize) -> Option<&Atom> {
        let (new, old) = (&self.atoms[index], &self.old[self.pairs[index]?]);
        new.is_like(old).then_some(old)
    }

    /// Whether the atom at `index` stays between the same two as before.
    pub(super) fn is_settled(&self, index: usize) -> bool {
        let is_kept = |index: usize| self.kept(index).and(self.pairs[index]);
        let Some(old) = is_kept(index) else { return false };
        index
            .checked_sub(1)
            .map_or(old == 0, |before| is_kept(before).is_some_and(|it| it + 1 == old))
            && match index + 1 == self.atoms.len() {
                true => old + 1 == self.old.len(),
                false => is_kept(index + 1) == Some(old + 1),
            }
    }

    fn spell(&self, care: Care, choice: Choice) -> Vec<Piece> {
        let mut pieces: Vec<_> = (0..self.atoms.len()).map(|it| self.piece(it, care)).collect();
        delimiters::choose(self.atoms, &mut pieces, choice);
        escape::encode_edges(self, &mut pieces, care);
        escape::escape_text(self, &mut pieces, care);
        self.spell_labels(&mut pieces, care);
        pieces
    }

    /// An atom's spelling, before its neighbours have their say.
    fn piece(&self, index: usize, care: Care) -> Piece {
        let atom = &self.atoms[index];
        if let Some((old, source)) = self.kept(index).zip(self.source.as_ref()) {
            let text = source.spelling(old.range);
            let is_bare_link =
                atom.role == Role::Whole(Kind::Autolink) && !text.starts_with(['<', '[']);
            let gives_up = match care {
                Care::Trusting => false,
                _ if atom.role == Role::Whole(Kind::InlineHtml) => !self.is_settled(index),
                Care::Nearby => is_bare_link && !self.is_settled(index),
                Care::Everywhere => is_bare_link,
                Care::Utmost => atom.role != Role::Text,
            };
            if !gives_up {
                return Piece { text, kept: Some(old.range) };
            }
        }
        let old = self.pairs[index].and_then(|old| self.old[old].node.as_ref());
        let styled = old.zip(atom.node.as_ref()).filter(|_| care == Care::Trusting);
        let mut text =
            styled.and_then(|(old, new)| restyled(atom, new, old)).unwrap_or(atom.text.clone());
        if atom.role == Role::Text {
            return Piece::new(text);
        }
        if atom.role == Role::HardBreak && care == Care::Trusting && self.breaks_with_spaces {
            text = "  \n".into();
        }
        if let (Role::Whole(Kind::Citation), Care::Utmost) = (atom.role, care)
            && !text.ends_with('}')
        {
            text = (text.replacen('@', "@{", 1) + "}").into();
        }
        if care >= Care::Everywhere && matches!(atom.role, Role::Whole(_)) {
            // So indented, no line starts a block.
            text = text.replace('\n', "\n    ").into();
        }
        let starts_line = index > 0 && self.atoms[index - 1].role.is_break();
        if atom.role == Role::Whole(Kind::InlineHtml) && starts_line && care > Care::Trusting {
            text = ["    ", &text].concat().into();
        }
        let shields_pipes = self.grammar.has_quarto()
            && matches!(atom.role, Role::Whole(Kind::Code | Kind::InlineMath | Kind::DisplayMath));
        if matches!(self.holder, Holder::Cell { .. }) && !shields_pipes {
            text = text.replace('|', "\\|").into();
        }
        Piece::new(text)
    }

    /// A reference stays short only while its text is its label.
    fn spell_labels(&self, pieces: &mut [Piece], care: Care) {
        let mut open = Vec::new();
        let mut start = 0;
        for (index, atom) in self.atoms.iter().enumerate() {
            match atom.role {
                Role::Open(_) => open.push(index),
                Role::Close(_) => start = open.pop().unwrap_or(0),
                Role::Whole(Kind::Label) => {
                    let content =
                        pieces[start + 1..index - 1].iter().flat_map(|it| it.text.chars());
                    let is_own = care < Care::Everywhere
                        && content
                            .filter(|&c| c != ' ')
                            .eq(atom.text.chars().filter(|&c| c != ' '));
                    let was_short =
                        atom.node.as_ref().is_none_or(|label| decoded(label).is_empty());
                    pieces[index] = match &pieces[index] {
                        Piece { kept: Some(_), text } if is_own || text.len() > 2 => continue,
                        _ if is_own && was_short => {
                            Piece::new(if atom.node.is_some() { "[]" } else { "" })
                        }
                        _ => Piece::new(format!("[{}]", atom.text)),
                    };
                }
                _ => {}
            }
        }
    }
}

/// The text of `atom`, which is `new`, in the style of the `old` node that it replaces.
fn restyled(atom: &Atom, new: &Node<Kind>, old: &Node<Kind>) -> Option<SmolStr> {
    let space = if atom.text.starts_with(' ') { " " } else { "" };
    let text = match atom.role {
        Role::Whole(Kind::Attributes) | Role::BlockAttributes => markup::attributes(new, Some(old)),
        Role::Whole(Kind::InlineMath) => markup::inline_math(&decoded(new), Some(old)),
        Role::Whole(Kind::Shortcode) => markup::shortcode(new, Some(old)),
        Role::Whole(Kind::Title) => markup::quoted(&decoded(new), Some(old)),
        Role::Whole(Kind::Destination) if !old.text().is_empty() && atom.text != "(" => {
            format!("({}", markup::destination(&decoded(new), Some(old)))
        }
        Role::Whole(Kind::Autolink) if old.token(Kind::Marker).is_none() => own_url(new)?.0,
        _ => return None,
    };
    Some([space, &text].concat().into())
}
