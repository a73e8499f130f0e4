//! Python's side of structural search.

use regreen::{ElementRef, NodeRef, Patterns};

use crate::{Kind, Kind::*, Python};

/// A pattern is an expression, some statements, an argument, an item of a dict, a clause or a decorator.
impl Patterns for Python {
    const FRAGMENTS: &[&str] = &[
        "x = $",
        "$",
        "if x:\n$",
        "x($\n)",
        "{$\n}",
        "try: x\n$",
        "if x: x\n$",
        "match x:\n $",
        "$\ndef x(): x",
        "def x($\n): x",
        "x[$\n]",
    ];
    const HOLES: &[&str] = &["x", "x=x", "x: x", "0", "case x: x", "except x: x"];
    const RUNS: &[&str] = &["x, x", "x: x", "if x", "-> x", "(x)"];
    const GROUPS: &[Kind] = &[Paren, MatchGroup];
    const OPTIONAL_PARENTHESES: &[Kind] = &[Tuple, GeneratorExp, ImportFrom, With];
    const WRAPPERS: &[Kind] = &[Expr, Block, Parameters];
    const ATTACHMENTS: &[Kind] = &[Decorator];

    fn separator(list: Kind) -> Option<&'static str> {
        match list {
            Module | Block => Some(";"),
            Arguments | Parameters | TypeParameters | Tuple | List | Set | Dict | Delete
            | Global | Nonlocal | Import | ImportFrom | With | MatchSequence | MatchMapping
            | MatchClass => Some(","),
            _ => None,
        }
    }

    fn filler(list: Kind) -> Option<&'static str> {
        (list == Block).then_some("pass")
    }

    fn fills(hole: Kind, element: ElementRef<'_, Kind>) -> bool {
        let first = || element.into_node()?.elements().next();
        match element.kind() {
            Starred | MatchStar => false,
            Keyword | MatchAttribute | DictItem | MatchEntry | Parameter => {
                hole == element.kind()
                    && !first().is_some_and(|it| matches!(it.kind(), Star | DoubleStar))
            }
            Field | Conversion | FormatSpec | Comprehension | Arguments => hole == element.kind(),
            kind => hole != Name || (Name..=YieldFrom).contains(&kind),
        }
    }

    fn why_fixed(node: NodeRef<'_, Kind>) -> Option<&'static str> {
        (node.kind() == Field && node.token(Equals).is_some())
            .then_some("the `=` of its f-string field prints this code, so the string would change")
    }

    /// Code that runs on older versions must not come to need a newer one.
    fn flaw(node: NodeRef<'_, Kind>) -> Option<&'static str> {
        if node.kind() != FString {
            return None;
        }
        let quote = node.token(StringEnd)?.text();
        let values = node.children().filter_map(|field| field.children().next());
        let is_new = |text: &str| {
            text.contains(quote) || text.contains('\\') || quote.len() == 1 && text.contains('\n')
        };
        (values.filter(|it| it.kind() != FormatSpec).flat_map(NodeRef::tokens))
            .any(|token| token.kind() == Comment || is_new(token.text()))
            .then_some("an f-string field would hold the string's own quote, a `\\` or a line break, which needs Python 3.12")
    }
}
