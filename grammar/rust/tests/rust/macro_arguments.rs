//! `Rust::with_macro_arguments`. `tests/properties.rs` edits such trees at random.

use expect_test::{Expect, expect};
use regreen::{AstNode, Document, TextEdit, TextSize, oracle};
use regreen_rust::{Kind, Rust, ast::MacroArgs};
use regreen_testkit::{check_edit, rust::edges};

use crate::{rust, trees::brief_tree};

fn with_arguments(text: &str) -> Document<Rust> {
    Document::new(Rust::default().with_macro_arguments(), text).unwrap()
}

/// Shows the first arguments or token tree of each statement.
fn check(statements: &[&str], expected: Expect) {
    let show = |statement: &&str| {
        let doc = with_arguments(&format!("fn f() {{ {statement} }}"));
        assert_eq!(doc.diagnostics(), [], "{statement}");
        let tree = brief_tree(&doc);
        let start = tree.find("MacroArgs(").or(tree.find("TokenTree(")).unwrap();
        format!("{}\n", tree[start..].strip_suffix(" })))").unwrap())
    };
    expected.assert_eq(&statements.iter().map(show).collect::<String>());
}

#[test]
fn an_argument_is_an_expression_or_else_tokens() {
    check(
        &[
            "m!()",
            "m!(|a, b| c, f::<A, B>(), name = value)",
            "vec![x; n]",
            "matches!(f(x), Some(y) if y > 0)",
            "m! { ,a,, n!(b), n!(b) c; }",
            "m!(A<B, C>, f(a b), $c)",
            "m!(a\nb\nc, d\n+ e)",
        ],
        expect![[r#"
            MacroArgs(( ))))
            MacroArgs(( ClosureExpr(ParamList(| Param(a) , Param(b) |) c) , CallExpr(PathExpr(Path(PathSegment(f GenericArgList(:: < A , B >)))) ArgList(( ))) , BinExpr(name = value) ))))
            MacroArgs([ x ; n ])))
            MacroArgs(( CallExpr(f ArgList(( x ))) , TupleStructPat(Some ( y )) MatchGuard(if BinExpr(y > 0)) ))))
            MacroArgs({ , a , , MacroExpr(MacroCall(n ! MacroArgs(( b )))) , MacroTokens(n ! TokenTree(( b )) c) ; })))
            MacroArgs(( MacroTokens(A < B , C >) , MacroTokens(f TokenTree(( a b ))) , MacroTokens($ c) ))))
            MacroArgs(( MacroTokens(a b c) , BinExpr(d + e) ))))
        "#]],
    );
}

#[test]
fn a_comma_in_generics_or_in_parameters_of_a_closure_parts_no_tokens() {
    check(
        &[
            "m!(k => A::<B, C>::new(), d)",
            "m! { fn a() -> A<B<C, [D; 1]>, E<F>> { 1 } }",
            "m!(k => |a, b| c, d)",
            "m!(k: 1 << 2, a, k: B | C, d, k: f() < 2, e)",
            "m!(k if a < b => c, d, k: a < b; e)",
            "m!(&A<(), [B; 1], C<D>>: E, F<G = H, I>::new(), J<K, L>(M), n)",
            "m!(a < b, c > d, e << f, g >> -h, i < j, k >= l, n < o, f::<P>())",
        ],
        expect![[r#"
            MacroArgs(( MacroTokens(k => A :: < B , C > :: new TokenTree(( ))) , d ))))
            MacroArgs({ MacroTokens(fn a TokenTree(( )) -> A < B < C , TokenTree([ D ; 1 ]) > , E < F >> TokenTree({ 1 })) })))
            MacroArgs(( MacroTokens(k => | a , b | c) , d ))))
            MacroArgs(( MacroTokens(k : 1 << 2) , a , MacroTokens(k : B | C) , d , MacroTokens(k : f TokenTree(( )) < 2) , e ))))
            MacroArgs(( MacroTokens(k if a < b => c) , d , MacroTokens(k : a < b) ; e ))))
            MacroArgs(( MacroTokens(& A < TokenTree(( )) , TokenTree([ B ; 1 ]) , C < D >> : E) , MacroTokens(F < G = H , I > :: new TokenTree(( ))) , MacroTokens(J < K , L > TokenTree(( M ))) , n ))))
            MacroArgs(( BinExpr(a < b) , BinExpr(c > d) , BinExpr(e << f) , BinExpr(g >> PrefixExpr(- h)) , BinExpr(i < j) , BinExpr(k >= l) , BinExpr(n < o) , CallExpr(PathExpr(Path(PathSegment(f GenericArgList(:: < P >)))) ArgList(( ))) ))))
        "#]],
    );
}

#[test]
fn a_call_has_arguments_wherever_it_stands_and_a_definition_has_none() {
    check(
        &[
            "let m!(1);",
            "let a: m!(1);",
            "let a: A<m!(1)>;",
            "mod a { m!(1); }",
            "macro_rules! m { () => { n!(1) } }",
            "macro m() { 1 }",
        ],
        expect![[r#"
            MacroArgs(( 1 )))) ;)
            MacroArgs(( 1 )))) ;)
            MacroArgs(( 1 ))))) >)))) ;)
            MacroArgs(( 1 )) ;) }))
            TokenTree({ TokenTree(( )) => TokenTree({ n ! TokenTree(( 1 )) }) }))
            TokenTree(( )) TokenTree({ 1 }))
        "#]],
    );
}

#[test]
fn the_arguments_of_stringify_and_of_attributes_are_tokens() {
    check(
        &[
            "stringify!(f(1), 2)",
            "::stringify!(1)",
            "core::stringify!(1)",
            "let stringify!(1);",
            "let a: A<stringify!(1)>;",
            "let a: A<B<C>::stringify!(1)>;",
            "mod a { stringify!(1); }",
            "stringify::m!(1)",
            "#[derive(A, B)] struct C;",
        ],
        expect![[r#"
            MacroArgs(( MacroTokens(f TokenTree(( 1 ))) , MacroTokens(2) ))))
            MacroArgs(( MacroTokens(1) ))))
            MacroArgs(( MacroTokens(1) ))))
            MacroArgs(( MacroTokens(1) )))) ;)
            MacroArgs(( MacroTokens(1) ))))) >)))) ;)
            MacroArgs(( MacroTokens(1) ))))) >)))) ;)
            MacroArgs(( MacroTokens(1) )) ;) }))
            MacroArgs(( 1 ))))
            MacroArgs(( MacroTokens(A) , MacroTokens(B) ))) ]) struct C ;)
        "#]],
    );
}

#[test]
fn the_option_changes_no_verdict() {
    let arguments =
        ["a.0.1e", "a.0b2", "a.1e", "a.0x", "a.1.0e+", "'\\q'", "a < b < c", "(]", "'fn"];
    let edges = edges::all().map(|(text, _)| text);
    for text in edges.chain(arguments.map(String::from)) {
        for text in [format!("m!({text});"), format!("m!({{ {text} }});"), text] {
            let is_valid = rust(&text).diagnostics().is_empty();
            assert_eq!(with_arguments(&text).diagnostics().is_empty(), is_valid, "{text}");
        }
    }
}

#[test]
fn an_edit_among_many_arguments_or_tokens_parses_few() {
    for item in ["f(\"item\", 1),", "a => f(1),", "f(1) =>"] {
        for indentation in ["    ", ""] {
            let items = format!("{indentation}{item}\n").repeat(10_000);
            let text = format!("const A: B = vec![\n{items}];\n");
            let mut doc = with_arguments(&text);
            let middle = TextSize::new(text[..text.len() / 2].rfind('f').unwrap() as u32);
            let change = check_edit(&mut doc, TextEdit::insert(middle, "x + "));
            assert!(change.reparsed_bytes() < 1500, "{indentation}{item}: {change:?}");
        }
    }
}

#[test]
fn an_unclosed_bracket_stays_in_its_function() {
    for line in ["m!(a, f(b);", "m!(a b, [c);", "m![a b", "m! { a, n!(b", "m!(a, b));", "m!(a]"] {
        let doc = with_arguments(&format!("fn f() {{\n    {line}\n    g();\n}}\nstruct A;\n"));
        assert_ne!(doc.diagnostics(), [], "{line}");
        let kinds: Vec<_> = doc.root().children().map(|it| it.kind()).collect();
        assert_eq!(kinds, [Kind::Fn, Kind::Struct], "{line}");
    }
}

#[test]
fn every_small_edit_is_exact() {
    let doc = with_arguments(
        "fn f() {\n  a::stringif!(b, c);\n  m![n!(d) e,\n|f, g| stringify!(h); i]\n}\n",
    );
    oracle::check_edits(&doc, &["y", "(", ")", "]", ",", "|", "\n", " "]).unwrap();
}

/// Each level fails as an expression only after the one inside it has been read.
#[test]
fn deep_macros_fit_whether_or_not_they_are_expressions() {
    for (opener, closer) in [("m!(", ")"), ("m!(", ") b"), ("m!(-", ")"), ("m!(|| ", ").b c")] {
        let text = format!("m!({}a{});", opener.repeat(511), closer.repeat(511));
        assert_eq!(with_arguments(&text).diagnostics(), [], "{opener}{closer}");
    }
    let doc = with_arguments(&format!("{}a{};\nstruct B;", "m!(".repeat(513), ")".repeat(513)));
    assert_eq!(doc.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(), ["too-deep"]);
    assert_eq!(doc.root().children().last().unwrap().text(), "struct B;");
}

#[test]
fn a_long_run_ends_in_a_tree() {
    for piece in ["m!(", "m!{[", "m!(a,", "m!(a b,", "#[a(", "|a,", "m!(\n"] {
        let text = format!("m!({}", piece.repeat(520));
        let mut doc = with_arguments(&text);
        assert_eq!(doc.root().text(), text);
        check_edit(&mut doc, TextEdit::insert((text.len() as u32 / 2).into(), " "));
    }
}

#[test]
fn the_typed_view_has_the_pattern_and_the_guard_of_matches() {
    let doc = with_arguments("const A: bool = matches!(a, B(c) if d);");
    let mut nodes = doc.root().walk().filter_map(|(_, it)| it.into_node());
    let arguments = nodes.find_map(MacroArgs::cast).unwrap();
    let kinds = arguments.elements().filter_map(|it| Some(it.into_node()?.kind()));
    assert_eq!(Vec::from_iter(kinds), [Kind::PathExpr, Kind::TupleStructPat, Kind::MatchGuard]);
}
