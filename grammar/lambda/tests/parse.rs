//! Trees, diagnostics and reuse.

use expect_test::{Expect, expect};
use regreen::{AstNode, Document};
use regreen_lambda::{Lambda, Program, ast};
use regreen_testkit::{edit_at_mark, reparsed, sexp};

fn check(texts: &[&str], expected: Expect) {
    let show = |text: &&str| {
        format!(
            "{}\n",
            sexp(&Document::new(Lambda::default(), text).unwrap()).replace('\n', "\n  ")
        )
    };
    expected.assert_eq(&texts.iter().map(show).collect::<String>().replace("Variable", "V"));
}

fn check_edit(marked: &str, typed: &str, expected: Expect) {
    let (doc, change) = edit_at_mark(Lambda::default(), marked, typed);
    expected.assert_eq(&format!(
        "reparsed: {}\n{}",
        reparsed(&doc, &change),
        sexp(&doc).replace("Variable", "V")
    ));
}

#[test]
fn expressions() {
    check(
        &[
            "λx.\\y.x",
            "f a (g b) + 1 - c",
            "if a then b else c d",
            "let x = 1 in x",
            "f λx. x y",
            "größeλx.x",
        ],
        expect![[r#"
            Abstraction(λ Binder(x) . Abstraction(\ Binder(y) . V(x)))
            Sum(Application(V(f) V(a) Paren(( Application(V(g) V(b)) ))) + Literal(1) - V(c))
            If(if V(a) then V(b) else Application(V(c) V(d)))
            Let(let Binder(x) = Literal(1) in V(x))
            Application(V(f) Abstraction(λ Binder(x) . Application(V(x) V(y))))
            Application(V(größe) Abstraction(λ Binder(x) . V(x)))
        "#]],
    );
}

#[test]
fn annotations() {
    check(
        &["let id : (a -> a) = λx.x", "λf : a -> b -> c. f"],
        expect![[r#"
        Declaration(let Binder(id : ParenType(( FunctionType(NamedType(a) -> NamedType(a)) ))) = Abstraction(λ Binder(x) . V(x)))
        Abstraction(λ Binder(f : FunctionType(NamedType(a) -> NamedType(b) -> NamedType(c))) . V(f))
    "#]],
    );
}

#[test]
fn an_item_ends_at_a_semicolon_or_before_column_zero() {
    check(
        &[
            "a; b;; c",
            "f\n  x\ng",
            "f\r x\rg",
            "let a =\n-- why\n  1 -- one\nb",
            "let a = (1\nlet b = 2",
        ],
        expect![[r#"
            V(a) ; V(b) ; ; V(c)
            Application(V(f) V(x)) V(g)
            Application(V(f) V(x)) V(g)
            Declaration(let Binder(a) = Literal(1)) V(b)
            Declaration(let Binder(a) = Paren(( Literal(1) ∅)) Declaration(let Binder(b) = Literal(2))
              error at 10..10: expected `)` on this line or an indented one, found `let`
        "#]],
    );
}

#[test]
fn one_mistake_damages_its_own_construct() {
    check(
        &[
            "λx. + y",
            "λ. x",
            "if a b else c",
            "f @ x",
            "a +",
            "a ) b\nc",
            ") a\nb",
            "let x : = 1",
            "99999999999999999999",
        ],
        expect![[r#"
            Abstraction(λ Binder(x) . Sum(∅ + V(y)))
              error at 5..5: expected an expression, found `+`
            Abstraction(λ ∅ . V(x))
              error at 2..2: expected a name, found `.`
            If(if Application(V(a) V(b)) ∅ ∅ else V(c))
              error at 6..6: expected `then`, found `else`
            Application(V(f) Error(@) V(x))
              error at 2..3: did not expect an unknown character in an expression
            Sum(V(a) + ∅)
              error at 3..3: expected an expression, found the end of the text
            V(a) Error() b) V(c)
              error at 2..5: expected the end of the item, found `)`
            Error()) V(a) V(b)
              error at 0..1: expected a declaration or an expression
            Declaration(let Binder(x : ∅) = Literal(1))
              error at 7..7: expected a type, found `=`
            Literal(99999999999999999999)
              error at 0..20: this integer does not fit in 64 bits
        "#]],
    );
}

#[test]
fn an_operator_splits_an_application() {
    check_edit(
        "let a = x + y| z\nlet b = 1",
        " -",
        expect![[r#"
        reparsed: let … = … + … - …⏎…
        Declaration(let Binder(a) = Sum(V(x) + V(y) - V(z))) Declaration(let Binder(b) = Literal(1))"#]],
    );
}

#[test]
fn a_name_becomes_a_keyword() {
    check_edit(
        "i| a then b else c\nd",
        "f",
        expect![[r#"
        reparsed: if … then b else c⏎…
        If(if V(a) then V(b) else V(c)) V(d)"#]],
    );
}

#[test]
fn indenting_a_line_joins_two_items() {
    check_edit(
        "f a\n|g (b c)\nh",
        " ",
        expect![[r#"
        reparsed: … …⏎ g …⏎…
        Application(V(f) V(a) V(g) Paren(( Application(V(b) V(c)) ))) V(h)"#]],
    );
}

#[test]
fn a_comment_swallows_its_line() {
    check_edit(
        "a -| b\nc d",
        "-",
        expect![[r#"
        reparsed: … -- b⏎…
        V(a) Application(V(c) V(d))"#]],
    );
}

#[test]
fn the_typed_ast_has_holes_where_the_text_does() {
    let doc = Document::new(Lambda::default(), "if then a else\nλx. + y").unwrap();
    let items: Vec<_> = ast::items(&doc).collect();
    let [ast::Item::Expr(ast::Expr::If(test)), ast::Item::Expr(ast::Expr::Abstraction(lambda))] =
        &items[..]
    else {
        panic!("{items:?}")
    };
    let text = |expr: Option<ast::Expr>| expr.map(|it| it.syntax().text());
    assert_eq!(
        [test.condition(), test.then_branch(), test.else_branch()].map(text),
        [None, Some("a".into()), None]
    );
    let Some(ast::Expr::Sum(sum)) = lambda.body() else { panic!() };
    assert_eq!((sum.first(), text(sum.rest().next().unwrap().1)), (None, Some("y".into())));
    assert_eq!(Program::of(&doc), None);
}
