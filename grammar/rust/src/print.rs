//! Rust's side of the writer.

use regreen::Printer;

use crate::{Kind, Kind::*, Rust};

/// A draft spells out all its tokens, commas and parentheses too. The writer adds the white space.
///
/// ```
/// use regreen::{Document, Draft};
/// use regreen_rust::Rust;
///
/// let doc = Document::new(Rust::default(), "/// First.\nmod a;\nmod b; // second\n")?;
/// let mut file = Draft::from(doc.root());
/// let first = file.remove(0).unwrap();
/// file.insert(1, first);
/// assert_eq!(doc.write(doc.root(), &file)?.text(), "mod b; // second\n/// First.\nmod a;\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Printer for Rust {
    const RESCUES_COMMENTS: bool = true;

    fn is_implied(kind: Kind) -> bool {
        kind == ExprStmt
    }

    fn spacing(parent: Kind, left: Kind, right: Kind) -> Option<&'static str> {
        match (parent, left, right) {
            (_, Attr, _)
                if parent.is_item()
                    || matches!(parent, RecordField | Variant | LetStmt | MatchArm) =>
            {
                Some("\n")
            }
            (_, Attr, _) => Some(" "),
            (_, LeftBrace, RightBrace)
            | (UseTreeList, LeftBrace, _)
            | (UseTreeList, _, RightBrace) => Some(""),
            (_, LeftBrace, _) | (_, _, RightBrace) => Some(" "),
            // In a macro's arguments, tokens that touch could read as one.
            (TokenTree | MacroTokens, _, Colon) => Some(" "),
            (TokenTree | MacroTokens, ..) | (_, Comma, _) => None,
            (Attr | Path | PathSegment | UseTree | RangeExpr | RangePat | TryExpr, _, _)
                if right != Rename =>
            {
                Some("")
            }
            (MacroCall | MacroRules, _, Bang) | (MacroCall, Bang, _) => Some(""),
            (GenericArgList | GenericParamList | ParamList, ..)
            | (TypeAnchor, Less, _)
            | (TypeAnchor, _, Greater) => Some(""),
            (ClosureExpr, ..) | (RefType | SelfParam, Lifetime, _) => Some(" "),
            (_, _, GenericArgList | GenericParamList | ParamList | VisibilityInner) => Some(""),
            _ => None,
        }
    }
}
