//! Rust's side of structural search.

use regreen::{ElementRef, NodeRef, Patterns};

use crate::{Kind, Kind::*, Rust};

/// A pattern is an expression, some statements or items, a type, a pattern, an arm, a field, a parameter or an
/// attribute. Search sees the arguments of macros, as [`Rust::with_macro_arguments`] reads them.
impl Patterns for Rust {
    const FRAGMENTS: &[&str] = &[
        "fn x() {\n$\n}",
        "fn x() {\n$\n;}",
        "type X = $\n;",
        "fn x() { match x {\n$\n} }",
        "fn x() { match x { $\n=> x } }",
        "struct X {\n$\n}",
        "fn x() { X {\n$\n} }",
        "fn x($\n) {}",
        "fn x() { x($\n) }",
        "$\nfn x() {}",
    ];
    const HOLES: &[&str] = &["x", "x;", "x: x", "x => x,", "x!();", "{}", "#[x]"];
    const RUNS: &[&str] = &["x, x", "-> x", "<x>"];
    const GROUPS: &[Kind] = &[ParenExpr, ParenPat, ParenType];
    const WRAPPERS: &[Kind] = &[
        ExprStmt,
        PathExpr,
        PathPat,
        PathType,
        MacroExpr,
        MacroPat,
        MacroType,
        TypeArg,
        ConstArg,
        TypeBoundList,
    ];
    const ATTACHMENTS: &[Kind] = &[Attr, Visibility, Label];
    const TERMINATOR: Option<&str> = Some(";");

    fn separator(list: Kind) -> Option<&'static str> {
        match list {
            SourceFile | StmtList | ItemList | AssocItemList | ExternItemList | MatchArmList => {
                Some("")
            }
            TypeBoundList => Some("+"),
            OrPat => Some("|"),
            ArgList | MacroArgs | ParamList | GenericArgList | GenericParamList | TupleExpr
            | ArrayExpr | RecordExprFieldList | RecordFieldList | TupleFieldList | VariantList
            | UseTreeList | WhereClause | MatchArm | TuplePat | TupleStructPat | SlicePat
            | RecordPatFieldList | TupleType | ParenthesizedArgList => Some(","),
            _ => None,
        }
    }

    fn fills(hole: Kind, element: ElementRef<'_, Kind>) -> bool {
        match element.kind() {
            kind @ (Attr | Visibility | Label | Lifetime | RestPat | SelfParam | AssocTypeArg
            | RetType | WhereClause | MatchGuard | LetExpr | ArgList | MacroArgs) => hole == kind,
            _ => true,
        }
    }

    fn why_fixed(node: NodeRef<'_, Kind>) -> Option<&'static str> {
        (matches!(node.kind(), RecordExprField | RecordPatField) && node.token(Colon).is_none())
            .then_some("this name is also that of the field; write `name: name` first")
    }

    fn searchable(&self) -> Self {
        self.with_macro_arguments()
    }
}
