//! What an editor shows of a document: highlights, foldings, symbols and selections.
//!
//! A grammar implements [`EditorSupport`]. A [`Highlighter`] and an [`Outliner`] then keep the results
//! current, each with a [`Fold`](crate::Fold), so an edit runs the grammar's functions only on the nodes that it changed.
//!
//! ```
//! use regreen::{Document, editor::{Highlighter, Outliner}};
//! use regreen_python::Python;
//!
//! let doc = Document::new(Python::default(), "def brew(tea):\n    pour(tea)\n")?;
//! let second_line = doc.lines().line(1).unwrap();
//! let highlights = Highlighter::new().update(&doc).within(second_line);
//! assert_eq!(format!("{highlights:?}"), "[function@19..23, variable@24..27]");
//!
//! let outline = Outliner::new().update(&doc);
//! assert_eq!(outline.symbols()[0].name, "brew");
//! assert_eq!(format!("{:?}", outline.foldings()[0].range), "0..28");
//! assert_eq!(format!("{:?}", outline.selections(25.into())), "[24..27, 23..28, 19..28, 0..28, 0..29]");
//! # Ok::<(), regreen::EditError>(())
//! ```

mod changes;
mod embedded;
mod escapes;
mod folding;
mod highlighter;
mod layers;
mod outline;
mod sections;
mod selection;
mod style;
mod symbol;
mod trim;

pub use self::{
    embedded::Embedded,
    folding::{Folding, FoldingKind},
    highlighter::{Highlight, Highlighter, Highlights, Painter},
    outline::{Outline, Outliner},
    style::Style,
    symbol::{Symbol, SymbolKind},
};
use crate::{Grammar, NodeRef, TokenRef};

/// How a language looks in an editor. Only the styles of tokens are required.
///
/// As in any [`Fold`](crate::Fold), the functions must be pure and see no parent. So a call styles its
/// callee's name, and a name does not ask whether it is called. They should not read all items of a long list,
/// since they run again for each edit in it.
pub trait EditorSupport: Grammar {
    /// The style of a token, unless a node paints it otherwise.
    fn style(token: TokenRef<'_, Self::Kind>) -> Option<Style>;

    /// Whether the token has backslash escapes, such as `\n` and `\u00e9`. They get the style `regexp`, which is the
    /// nearest standard one.
    fn has_escapes(_token: TokenRef<'_, Self::Kind>) -> bool {
        false
    }

    /// Styles parts of `node`. Where styles overlap, that of the shorter range shows. Of equal
    /// ranges, that of the outermost node shows.
    fn paint(_node: NodeRef<'_, Self::Kind>, _painter: &mut Painter<'_>) {}

    /// What of `node` can be folded away, if it has several lines. Comments fold without this.
    fn folding(_node: NodeRef<'_, Self::Kind>) -> Option<Folding> {
        None
    }

    /// The entry of `node` in the outline.
    fn symbol(_node: NodeRef<'_, Self::Kind>) -> Option<Symbol> {
        None
    }

    /// The code of another language that `node` holds.
    fn embedded(_node: NodeRef<'_, Self::Kind>) -> Option<Embedded> {
        None
    }
}
