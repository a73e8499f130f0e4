//! How Python looks in an editor.

use regreen::{
    ElementRef, NodeRef, TextRange, TokenRef,
    editor::{EditorSupport, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{Kind, Kind::*, Python};

/// Nothing is resolved, so a name is judged by where it stands, and else by its letter case as PEP 8 has it.
impl EditorSupport for Python {
    fn style(token: TokenRef<'_, Kind>) -> Option<Style> {
        let kind = token.kind();
        Some(match kind {
            Comment => Style::COMMENT,
            Identifier if token.text() == "self" => Style::KEYWORD,
            Identifier => by_case(token.text()).unwrap_or(Style::VARIABLE),
            Integer | Float | Imaginary | BadNumber => Style::NUMBER,
            String | Bytes | OpenString | FStringStart | TStringStart | StringText
            | RawStringText | StringEnd => Style::STRING,
            FieldStart | FieldEnd | FormatColon | ColonEquals => Style::OPERATOR,
            _ if (FalseKeyword..=TypeKeyword).contains(&kind) => Style::KEYWORD,
            _ if (Arrow..=RightShiftEquals).contains(&kind) => Style::OPERATOR,
            _ => return None,
        })
    }

    fn has_escapes(token: TokenRef<'_, Kind>) -> bool {
        let is_raw = || token.text().trim_start_matches(['b', 'B']).starts_with(['r', 'R']);
        token.kind() == StringText || matches!(token.kind(), String | Bytes) && !is_raw()
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        let own = || node.token(Identifier);
        let (name, style) = match node.kind() {
            Name => {
                (own().filter(|it| is_built_in_class(it.text())), Style::CLASS.default_library())
            }
            Attribute | MatchAttribute => (own().filter(is_plain), Style::PROPERTY),
            Call => match node.children().next().map(|it| (it.kind(), it.token(Identifier))) {
                Some((Name, name)) => (
                    name.filter(|it| is_plain(it) && !is_built_in_class(it.text())),
                    Style::FUNCTION,
                ),
                Some((Attribute, name)) => (name.filter(is_plain), Style::METHOD),
                _ => return,
            },
            FunctionDef if takes_self(node) => (own(), Style::METHOD.declaration()),
            FunctionDef => (own(), Style::FUNCTION.declaration()),
            ClassDef => (own(), Style::CLASS.declaration()),
            TypeAlias => (first_name(node), Style::TYPE.declaration()),
            TypeParameter => (own(), Style::TYPE_PARAMETER.declaration()),
            Parameter => (own(), Style::PARAMETER.declaration()),
            Keyword => (own(), Style::PARAMETER),
            Conversion => (own(), Style::OPERATOR),
            DottedName => return paint_names(node, Style::NAMESPACE, painter),
            Decorator => return paint_decorator(node, painter),
            Expr => {
                let string = node.child(Constant).and_then(|it| it.token(String));
                (string, Style::STRING.documentation())
            }
            _ => return,
        };
        if let Some(name) = name {
            painter.paint(name.range(), style);
        }
    }

    fn folding(node: NodeRef<'_, Kind>) -> Option<Folding> {
        match node.kind() {
            Import | ImportFrom => Some(Folding::imports(node.range())),
            // Each further clause folds by itself.
            If | While | For | Try => Some(Folding::block(TextRange::new(
                node.range().start(),
                node.child(Block)?.range().end(),
            ))),
            FunctionDef | ClassDef | With | Match | MatchCase | ElifClause | ElseClause
            | ExceptHandler | FinallyClause | Parameters | Arguments | Paren | Tuple | List
            | Set | Dict | ListComp | SetComp | DictComp | GeneratorExp | Subscript | Constant
            | FString | TString => Some(Folding::block(node.range())),
            _ => None,
        }
    }

    fn symbol(node: NodeRef<'_, Kind>) -> Option<Symbol> {
        let (kind, name) = match node.kind() {
            FunctionDef => (SymbolKind::Function, node.token(Identifier)?),
            ClassDef => (SymbolKind::Class, node.token(Identifier)?),
            TypeAlias => (SymbolKind::TypeParameter, first_name(node)?),
            Assign if first_name(node).is_none() => {
                let names = node.children().next().filter(|it| it.kind() == Tuple)?;
                let are_names = names.children().all(|it| it.kind() == Name);
                return are_names
                    .then(|| Symbol::new(SymbolKind::Variable, &names.text(), names.range()));
            }
            Assign | AnnAssign => match first_name(node)? {
                name if is_constant(name.text()) => (SymbolKind::Constant, name),
                name => (SymbolKind::Variable, name),
            },
            _ => return None,
        };
        Some(Symbol::new(kind, name.text(), name.range()))
    }
}

/// `MAX_CUPS` is a constant, and `Kettle` a class.
fn by_case(name: &str) -> Option<Style> {
    let is_capital = name.trim_start_matches('_').starts_with(char::is_uppercase);
    is_capital.then(|| if is_constant(name) { Style::VARIABLE.readonly() } else { Style::CLASS })
}

fn is_constant(name: &str) -> bool {
    name.len() > 1 && !name.contains(char::is_lowercase) && name.contains(char::is_uppercase)
}

fn is_plain(name: &TokenRef<'_, Kind>) -> bool {
    by_case(name.text()).is_none()
}

#[rustfmt::skip]
fn is_built_in_class(name: &str) -> bool {
    matches!(name, "bool" | "bytearray" | "bytes" | "complex" | "dict" | "float" | "frozenset" | "int"
        | "list" | "memoryview" | "object" | "set" | "str" | "tuple")
}

fn takes_self(function: NodeRef<'_, Kind>) -> bool {
    let first = || function.child(Parameters)?.child(Parameter)?.token(Identifier);
    first().is_some_and(|name| matches!(name.text(), "self" | "cls"))
}

/// The name that is the node's first expression.
fn first_name(node: NodeRef<'_, Kind>) -> Option<TokenRef<'_, Kind>> {
    node.children().next().filter(|it| it.kind() == Name)?.token(Identifier)
}

fn paint_names(node: NodeRef<'_, Kind>, style: Style, painter: &mut Painter<'_>) {
    for name in node.elements().filter_map(ElementRef::into_token) {
        if matches!(name.kind(), Identifier | At) {
            painter.paint(name.range(), style);
        }
    }
}

/// The `@` and the dotted name after it, without any arguments.
fn paint_decorator(decorator: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
    let mut next = Some(decorator);
    while let Some(node) =
        next.filter(|it| matches!(it.kind(), Decorator | Call | Attribute | Name))
    {
        paint_names(node, Style::DECORATOR, painter);
        next = node.children().next();
    }
}
