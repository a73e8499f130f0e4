//! Makes one buffer of stretches that were each lexed as if they were the whole text.

use text_size::{TextRange, TextSize};

use super::{Damage, TokenBuffer, relex, rope::Rope};
use crate::{SyntaxKind, TextEdit, reparsed::merged};

impl<K: SyntaxKind> TokenBuffer<K> {
    /// Lexes across each seam, as after an edit there that changes nothing. Gives a damage for each
    /// seam too, even if its tokens stay: the rules saw the text end or start there.
    pub(crate) fn join(stretches: &[Self], first_state: &K::LexerState) -> (Self, Vec<Damage>) {
        let (mut leaves, mut seams, mut start) = (Vec::new(), Vec::new(), TextSize::new(0));
        for stretch in stretches.iter().filter(|it| it.len() > 0) {
            seams.extend((!leaves.is_empty()).then(|| TextEdit::insert(start, "")));
            stretch.rope.add_leaves(&mut leaves);
            start += TextSize::new(stretch.len());
        }
        let mut whole = Self { rope: Rope::from_level(leaves) };
        let (relexed, _) = relex(&mut whole, &seams, first_state);
        let relexed =
            relexed.iter().map(|it| TextRange::new(it.old.start.into(), it.old.end.into()));
        let damage = merged(relexed.chain(seams.iter().map(TextEdit::range)).collect());
        let in_place = |range: &TextRange| Damage {
            old: range.start().into()..range.end().into(),
            new_len: range.len().into(),
            moves_line_start: true,
            only_kind: None,
        };
        (whole, damage.iter().map(in_place).collect())
    }
}
