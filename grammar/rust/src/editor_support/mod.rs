//! How Rust looks in an editor.

mod names;

use regreen::{
    NodeRef, SyntaxKind, TextRange, TokenRef,
    editor::{EditorSupport, Folding, Painter, Style, Symbol, SymbolKind},
};

use crate::{Kind, Kind::*, Rust};

/// Nothing is resolved, so a name is judged by where it stands, and else by its letter case.
/// [`Rust::with_macro_arguments`] gives the code in macro calls the same care as any other.
impl EditorSupport for Rust {
    fn style(token: TokenRef<'_, Kind>) -> Option<Style> {
        let kind = token.kind();
        Some(match kind {
            Comment | OpenComment | Shebang | Frontmatter | Conflict => Style::COMMENT,
            OuterDocComment | InnerDocComment => Style::COMMENT.documentation(),
            Identifier => names::by_case(token.text()).unwrap_or(Style::VARIABLE),
            LifetimeName => Style::TYPE_PARAMETER,
            Integer | Float => Style::NUMBER,
            TupleIndex => Style::PROPERTY,
            Char | Byte | String | ByteString | CString | OpenString => Style::STRING,
            SelfTypeKeyword => Style::TYPE,
            // These are brackets too, so `BinExpr` paints them.
            Less | Greater | Pipe => return None,
            _ if (AsKeyword..=YeetKeyword).contains(&kind) => Style::KEYWORD,
            _ if (DoubleDot..=FatArrow).contains(&kind) => Style::OPERATOR,
            _ if (Question..=RightShiftEquals).contains(&kind) => Style::OPERATOR,
            _ => return None,
        })
    }

    fn has_escapes(token: TokenRef<'_, Kind>) -> bool {
        let is_raw = || token.text().trim_start_matches(['b', 'c']).starts_with('r');
        matches!(token.kind(), Char | Byte | String | ByteString | CString) && !is_raw()
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        names::paint(node, painter);
    }

    fn folding(node: NodeRef<'_, Kind>) -> Option<Folding> {
        match node.kind() {
            Use | ExternCrate => Some(Folding::imports(node.range())),
            // From the signature on, however many lines that has.
            Fn | Impl | Trait | Struct | Union | Enum => {
                let first =
                    node.elements().find(|it| it.kind() != Attr && !it.kind().is_trivia())?;
                Some(Folding::block(first.range().cover_offset(node.range().end())))
            }
            StmtList | ItemList | AssocItemList | ExternItemList | VariantList
            | RecordFieldList | TupleFieldList | RecordExprFieldList | RecordPatFieldList
            | MatchArmList | ArgList | ParamList | GenericParamList | WhereClause | UseTreeList
            | ArrayExpr | TupleExpr | TokenTree | MacroArgs | Literal => {
                Some(Folding::block(node.range()))
            }
            _ => None,
        }
    }

    fn symbol(node: NodeRef<'_, Kind>) -> Option<Symbol> {
        let kind = match node.kind() {
            Impl => return symbol_of_impl(node),
            Fn if names::takes_self(node) => SymbolKind::Method,
            Fn | MacroRules | MacroDef => SymbolKind::Function,
            Struct | Union => SymbolKind::Struct,
            Enum => SymbolKind::Enum,
            Variant => SymbolKind::EnumMember,
            RecordField => SymbolKind::Field,
            Trait => SymbolKind::Interface,
            Const | Static => SymbolKind::Constant,
            TypeAlias => SymbolKind::TypeParameter,
            Module => SymbolKind::Module,
            _ => return None,
        };
        let name = node.child(Name)?.token(Identifier)?;
        Some(Symbol::new(kind, name.text(), name.range()))
    }
}

/// Its name is `impl Trait for Type`, without the generic parameters.
fn symbol_of_impl(node: NodeRef<'_, Kind>) -> Option<Symbol> {
    let keyword = node.token(ImplKeyword)?;
    let (mut name, mut range) = (keyword.text().to_owned(), None::<TextRange>);
    let after = node.elements().filter(|it| it.range().start() >= keyword.range().end());
    for element in after.take_while(|it| !matches!(it.kind(), WhereClause | AssocItemList)) {
        match element.into_node() {
            _ if element.kind().is_trivia() => name.push(' '),
            Some(generics) if generics.kind() == GenericParamList => name.push(' '),
            Some(ty) => {
                name += &ty.text();
                range = Some(ty.range());
            }
            None => name += element.into_token()?.text(),
        }
    }
    Some(Symbol::new(SymbolKind::Object, &name, range.unwrap_or(keyword.range())))
}
