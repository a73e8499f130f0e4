//! The lambda calculus's side of the writer.

mod splice;
mod text;

use regreen::{Draft, Element, Node, Printer, Step, TextEdit};

pub(crate) use self::text::fresh;
use self::text::{Style, print};
use crate::{Kind, Lambda};

impl Printer for Lambda {
    const RESCUES_COMMENTS: bool = true;

    fn is_layout(kind: Kind) -> bool {
        use Kind::*;
        let is_punctuation = matches!(kind, LambdaSign | Dot | Equals | Colon | Arrow | Semicolon);
        let is_keyword =
            matches!(kind, LetKeyword | InKeyword | IfKeyword | ThenKeyword | ElseKeyword);
        let is_paren = matches!(kind, LeftParen | RightParen | Paren | ParenType);
        is_punctuation || is_keyword || is_paren || matches!(kind, Whitespace | Comment)
    }

    /// `007` is the integer that `7` is.
    fn meaning(kind: Kind, text: &str) -> &str {
        if kind == Kind::Integer { text.trim_start_matches('0') } else { text }
    }

    fn print(draft: &Draft<Self>, old: &Element<Kind>) -> String {
        let mut text = print(draft, old.parent().map(|it| it.kind()), &Style::around(old));
        // Punctuation may have been all that kept the old text from its neighbours: `f(x)y`.
        if draft.token_text().is_none() || draft.kind() == Kind::Minus {
            splice::keep_apart(old, old.range(), &mut text);
        }
        text
    }

    fn splice(parent: &Node<Kind>, steps: &[Step<'_, Self>]) -> Option<Vec<TextEdit>> {
        splice::splice(parent, steps)
    }
}
