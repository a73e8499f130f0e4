//! The shapes of trees.

use expect_test::{Expect, expect};
use regreen::{Document, SyntaxKind};
use regreen_rust::{Kind, Rust};
use regreen_testkit::sexp;

use crate::rust;

/// A tree on one line, with each plain name and literal as its text.
pub fn brief(text: &str) -> String {
    brief_tree(&rust(text))
}

/// The same for a document of any options.
pub fn brief_tree(doc: &Document<Rust>) -> String {
    let mut tree = sexp(doc);
    let kinds = "NameRef PathSegment Path PathExpr PathType TypeArg Name IdentPat Literal Lifetime";
    for kind in kinds.split(' ') {
        let opener = format!("{kind}(");
        let mut from = 0;
        while let Some(start) = tree[from..].find(&opener).map(|it| from + it) {
            from = start + opener.len();
            let len = tree[from..].find(['(', ')', ' ']).unwrap();
            if !tree[..start].ends_with(char::is_alphabetic) && tree[from + len..].starts_with(')')
            {
                tree.remove(from + len);
                tree.replace_range(start..from, "");
                from = start;
            }
        }
    }
    tree
}

fn check_items(texts: &[&str], expected: Expect) {
    expected.assert_eq(&texts.iter().map(|text| brief(text) + "\n").collect::<String>());
}

fn check_bodies(texts: &[&str], expected: Expect) {
    let body = |text: &&str| {
        let tree = brief(&format!("fn f() {{ {text} }}"));
        let inside = tree.strip_prefix("Fn(fn f ParamList(( )) BlockExpr(StmtList({ ");
        format!("{}\n", inside.and_then(|it| it.strip_suffix(" })))")).expect(&tree))
    };
    expected.assert_eq(&texts.iter().map(body).collect::<String>());
}

#[test]
fn operators_bind_as_the_reference_says() {
    check_bodies(
        &[
            "a = b += c || d && e == f",
            "a - b - c * -d? as u8",
            "a | b ^ c & d << e + f",
            "a + b..c || d",
            "!return a + b",
            "|| a = b",
        ],
        expect![[r#"
            BinExpr(a = BinExpr(b += BinExpr(c || BinExpr(d && BinExpr(e == f)))))
            BinExpr(BinExpr(a - b) - BinExpr(c * CastExpr(PrefixExpr(- TryExpr(d ?)) as u8)))
            BinExpr(a | BinExpr(b ^ BinExpr(c & BinExpr(d << BinExpr(e + f)))))
            RangeExpr(BinExpr(a + b) .. BinExpr(c || d))
            PrefixExpr(! ReturnExpr(return BinExpr(a + b)))
            ClosureExpr(ParamList(| |) BinExpr(a = b))
        "#]],
    );
}

#[test]
fn tokens_split_as_their_place_requires() {
    check_bodies(
        &[
            "let a: A<B<C>>= d >> e;",
            "&&a && b",
            "|a||| b || c",
            "a.0.1. 2.b + 0.1",
            "<<A>::B>::c << d",
            "let &&a: &&A;",
        ],
        expect![[r#"
            LetStmt(let a : PathType(Path(PathSegment(A GenericArgList(< TypeArg(PathType(Path(PathSegment(B GenericArgList(< C >))))) >)))) = BinExpr(d >> e) ;)
            BinExpr(RefExpr(& RefExpr(& a)) && b)
            ClosureExpr(ParamList(| Param(a) |) ClosureExpr(ParamList(| |) BinExpr(b || c)))
            BinExpr(FieldExpr(FieldExpr(FieldExpr(FieldExpr(a . 0) . 1) . 2) . b) + 0.1)
            BinExpr(PathExpr(Path(Path(PathSegment(TypeAnchor(< PathType(Path(Path(PathSegment(TypeAnchor(< A >))) :: B)) >))) :: c)) << d)
            LetStmt(let RefPat(& RefPat(& a)) : RefType(& RefType(& A)) ;)
        "#]],
    );
}

#[test]
fn a_block_ends_a_statement_and_a_condition_holds_no_struct() {
    check_bodies(
        &[
            "{ a } - b",
            "({ a } - b)",
            "match a {}.b() - c",
            "m! {} (a)",
            "m!() (a)",
            "if A {} {}",
            "if (A {}) {} else if b {}",
            "if let A = b && c {}",
        ],
        expect![[r#"
            ExprStmt(BlockExpr(StmtList({ a }))) PrefixExpr(- b)
            ParenExpr(( BinExpr(BlockExpr(StmtList({ a })) - b) ))
            BinExpr(MethodCallExpr(MatchExpr(match a MatchArmList({ })) . b ArgList(( ))) - c)
            ExprStmt(MacroExpr(MacroCall(m ! TokenTree({ })))) ParenExpr(( a ))
            CallExpr(MacroExpr(MacroCall(m ! TokenTree(( )))) ArgList(( a )))
            ExprStmt(IfExpr(if A BlockExpr(StmtList({ })))) BlockExpr(StmtList({ }))
            IfExpr(if ParenExpr(( RecordExpr(A RecordExprFieldList({ })) )) BlockExpr(StmtList({ })) else IfExpr(if b BlockExpr(StmtList({ }))))
            IfExpr(if BinExpr(LetExpr(let A = b) && c) BlockExpr(StmtList({ })))
        "#]],
    );
}

#[test]
fn attributes_belong_to_what_follows() {
    check_bodies(
        &["#[a] let b;", "#[a] b.c.d + e", "#[a] #[b = 1] pub struct C;", "#![a] b"],
        expect![[r#"
            LetStmt(Attr(# [ PathMeta(a) ]) let b ;)
            BinExpr(FieldExpr(Attr(# [ PathMeta(a) ]) FieldExpr(b . c) . d) + e)
            Struct(Attr(# [ PathMeta(a) ]) Attr(# [ KeyValueMeta(b = 1) ]) Visibility(pub) struct C ;)
            Attr(# ! [ PathMeta(a) ]) b
        "#]],
    );
}

#[test]
fn items() {
    check_items(
        &[
            "pub(crate) const fn f<'a, T: A + 'a>(&'a self, (a, ..): (A,)) -> ! where T: B;",
            "impl<T> a::A<B = T> for [T; 1] { type C = dyn Fn(T) -> T; }",
            "enum A { B(u8), C { d: *const u8 } = 1 }",
            "use a::{self as b, c::*};",
            "#[cfg_attr(not(a), b(c))] macro_rules! m { ($a:tt) => {} }",
            "union union { union: union }",
        ],
        expect![[r#"
            Fn(Visibility(pub VisibilityInner(( crate ))) const fn f GenericParamList(< LifetimeParam('a) , TypeParam(T : TypeBoundList(TypeBound(A) + TypeBound('a))) >) ParamList(( SelfParam(& 'a self) , Param(TuplePat(( a , RestPat(..) )) : TupleType(( A , ))) )) RetType(-> NeverType(!)) WhereClause(where WherePred(T : TypeBoundList(TypeBound(B)))) ;)
            Impl(impl GenericParamList(< TypeParam(T) >) PathType(Path(a :: PathSegment(A GenericArgList(< AssocTypeArg(B = T) >)))) for ArrayType([ T ; ConstArg(1) ]) AssocItemList({ TypeAlias(type C = DynTraitType(dyn TypeBoundList(TypeBound(PathType(Path(PathSegment(Fn ParenthesizedArgList(( T )) RetType(-> T))))))) ;) }))
            Enum(enum A VariantList({ Variant(B TupleFieldList(( TupleField(u8) ))) , Variant(C RecordFieldList({ RecordField(d : PtrType(* const u8)) }) = ConstArg(1)) }))
            Use(use UseTree(a :: UseTreeList({ UseTree(self Rename(as b)) , UseTree(c :: *) })) ;)
            MacroRules(Attr(# [ CfgAttrMeta(cfg_attr ( CfgComposite(not ( CfgAtom(a) )) , TokenTreeMeta(b TokenTree(( c ))) )) ]) macro_rules ! m TokenTree({ TokenTree(( $ a : tt )) => TokenTree({ }) }))
            Union(union union RecordFieldList({ RecordField(union : union) }))
        "#]],
    );
}

#[test]
fn comments_and_the_preamble_are_trivia_of_their_own_kinds() {
    let doc = rust("\u{feff}#!a\n---\n---\n//! a\r\n/// b\n//// c\n/** d */ /**/ /*! e /* f */ */");
    let kinds =
        doc.root().tokens().filter(|it| !matches!(it.kind(), Kind::Newline | Kind::Whitespace));
    let kinds: Vec<_> =
        kinds.map(|it| (it.kind().is_trivia(), it.kind(), it.text().to_owned())).collect();
    expect![[r##"
        (true, ByteOrderMark, "\u{feff}")
        (true, Shebang, "#!a")
        (true, Frontmatter, "---\n---")
        (true, InnerDocComment, "//! a")
        (true, OuterDocComment, "/// b")
        (true, Comment, "//// c")
        (true, OuterDocComment, "/** d */")
        (true, Comment, "/**/")
        (true, InnerDocComment, "/*! e /* f */ */")
    "##]]
    .assert_eq(&kinds.iter().map(|it| format!("{it:?}\n")).collect::<String>());
}

#[test]
fn an_edition_is_read_from_its_year() {
    assert_eq!(Rust::new("2024".parse().unwrap()), Rust::default());
    let error = "2027".parse::<regreen_rust::Edition>().unwrap_err();
    assert_eq!(error.to_string(), "the edition \"2027\" is not one of 2015, 2018, 2021 and 2024");
}
