//! The style of a name, by its place and its letter case.

use regreen::{
    ElementRef, SyntaxKind,
    editor::{Painter, Style},
};

use crate::{Kind, Kind::*};

type NodeRef<'a> = regreen::NodeRef<'a, Kind>;
type TokenRef<'a> = regreen::TokenRef<'a, Kind>;

pub(super) fn paint(node: NodeRef<'_>, painter: &mut Painter<'_>) {
    let mut paint = |token: Option<TokenRef<'_>>, style| {
        token.into_iter().for_each(|it| painter.paint(it.range(), style));
    };
    let declared = || node.child(Name)?.token(Identifier);
    let used = || node.child(NameRef)?.token(Identifier);
    match node.kind() {
        Fn if takes_self(node) => paint(declared(), Style::METHOD.declaration()),
        Fn => paint(declared(), Style::FUNCTION.declaration()),
        Struct | Union => paint(declared(), Style::STRUCT.declaration()),
        Enum => paint(declared(), Style::ENUM.declaration()),
        Variant => paint(declared(), Style::ENUM_MEMBER.declaration()),
        RecordField => paint(declared(), Style::PROPERTY.declaration()),
        Trait => paint(declared(), Style::INTERFACE.declaration()),
        Const | Static | ConstParam => paint(declared(), Style::VARIABLE.readonly().declaration()),
        TypeAlias => paint(declared(), Style::TYPE.declaration()),
        TypeParam => paint(declared(), Style::TYPE_PARAMETER.declaration()),
        Module => paint(declared(), Style::NAMESPACE.declaration()),
        MacroRules | MacroDef => {
            paint(node.token(Bang), Style::KEYWORD);
            paint(declared(), Style::MACRO.declaration());
        }
        Param => {
            let name = || node.child(IdentPat)?.child(Name)?.token(Identifier);
            paint(name(), Style::PARAMETER.declaration());
        }
        ExternCrate => paint(used(), Style::NAMESPACE),
        MethodCallExpr => paint(used(), Style::METHOD),
        FieldExpr | RecordExprField | RecordPatField => paint(used(), Style::PROPERTY),
        CallExpr => {
            let callee = node.children().find(|it| it.kind() != Attr);
            let name = callee.filter(|it| it.kind() == PathExpr).and_then(last_name);
            paint(name.filter(is_plain), Style::FUNCTION);
        }
        MacroCall => {
            paint(last_name(node), Style::MACRO);
            paint(node.token(Bang), Style::MACRO);
        }
        PathExpr | PathPat | TupleStructPat | RecordExpr | RecordPat => {
            paint(last_name(node).filter(|&name| is_variant(node, name)), Style::ENUM_MEMBER);
        }
        PathType => match last_name(node) {
            Some(name) if is_primitive(name.text()) => paint(Some(name), PRIMITIVE),
            name => paint(name.filter(|it| by_case(it.text()) != Some(Style::TYPE)), Style::TYPE),
        },
        Path | UseTree if node.token(DoubleColon).is_some() => match last_name(node) {
            Some(name) if is_primitive(name.text()) && name.text() != "str" => {
                paint(Some(name), PRIMITIVE)
            }
            name => paint(name.filter(is_plain), Style::NAMESPACE),
        },
        BinExpr => {
            let operator = node.elements().find(|it| matches!(it.kind(), Less | Greater | Pipe));
            paint(operator.and_then(ElementRef::into_token), Style::OPERATOR);
        }
        PathMeta | KeyValueMeta | TokenTreeMeta => paint(last_name(node), Style::DECORATOR),
        CfgMeta | CfgAttrMeta | CfgComposite => paint(node.token(Identifier), Style::DECORATOR),
        // Without a bracket it is rather the `#` that hides a line of an example.
        Attr if node.token(LeftBracket).is_some() => {
            for kind in [Pound, Bang, LeftBracket, RightBracket] {
                paint(node.token(kind), Style::DECORATOR);
            }
        }
        TokenTree | MacroTokens => paint_tokens(node, paint),
        _ => {}
    }
}

const PRIMITIVE: Style = Style::TYPE.default_library();

/// `MAX_CUPS` is a constant, and `Kettle` a type.
pub(super) fn by_case(name: &str) -> Option<Style> {
    name.starts_with(char::is_uppercase).then(|| match name {
        "Some" | "None" | "Ok" | "Err" => Style::ENUM_MEMBER.default_library(),
        _ if name.len() > 1 && !name.contains(char::is_lowercase) => Style::VARIABLE.readonly(),
        _ => Style::TYPE,
    })
}

pub(super) fn takes_self(function: NodeRef<'_>) -> bool {
    let first = function.child(ParamList).and_then(|list| list.children().next());
    first.is_some_and(|it| it.kind() == SelfParam)
}

fn is_plain(name: &TokenRef<'_>) -> bool {
    by_case(name.text()).is_none()
}

#[rustfmt::skip]
fn is_primitive(name: &str) -> bool {
    matches!(name, "bool" | "char" | "str" | "f32" | "f64" | "i8" | "i16" | "i32" | "i64" | "i128" | "isize"
        | "u8" | "u16" | "u32" | "u64" | "u128" | "usize")
}

/// The last name of the path that is directly in `node`.
fn last_name(node: NodeRef<'_>) -> Option<TokenRef<'_>> {
    node.child(Path)?
        .child(PathSegment)?
        .child(NameRef)?
        .tokens()
        .next()
        .filter(|it| it.kind() == Identifier)
}

/// Whether a value's path ends as `Tea::Green` does.
fn is_variant(node: NodeRef<'_>, name: TokenRef<'_>) -> bool {
    let owner =
        || node.child(Path)?.child(Path)?.child(PathSegment)?.child(NameRef)?.tokens().next();
    by_case(name.text()) == Some(Style::TYPE) && owner().is_some_and(|it| !is_plain(&it))
}

/// Names in tokens that are not parsed are judged by their neighbours.
fn paint_tokens<'a>(node: NodeRef<'a>, mut paint: impl FnMut(Option<TokenRef<'a>>, Style)) {
    /// Each edit between the brackets runs this again, so a giant table is read only this far.
    const MOST_ELEMENTS: usize = 4096;
    let elements = node.elements().take(MOST_ELEMENTS).filter(|it| !it.kind().is_trivia());
    let (mut elements, mut before) = (elements.peekable(), None);
    while let Some(element) = elements.next() {
        let name = element.into_token().filter(|it| it.kind() == Identifier && is_plain(it));
        let after = elements.peek().and_then(|it| match *it {
            ElementRef::Node(tree) => Some(tree.elements().next()?.kind()),
            ElementRef::Token(token) => Some(token.kind()),
        });
        match (before.replace(element.kind()), after) {
            (Some(Dollar), _) => paint(name, Style::PARAMETER),
            (Some(FnKeyword), _) => paint(name, Style::FUNCTION.declaration()),
            (Some(Dot), Some(LeftParen | DoubleColon)) => paint(name, Style::METHOD),
            (Some(Dot), _) => paint(name, Style::PROPERTY),
            _ if name.is_some_and(|it| is_primitive(it.text())) => paint(name, PRIMITIVE),
            (_, Some(Bang)) => paint(name, Style::MACRO),
            (_, Some(DoubleColon)) => paint(name, Style::NAMESPACE),
            (_, Some(LeftParen)) => paint(name, Style::FUNCTION),
            _ => {}
        }
    }
}
