//! The shapes of trees.

use expect_test::{Expect, expect};
use regreen_testkit::{Choices, python::statements, seeded_bytes, sexp};

use crate::python;

/// Each text's tree on a line, with a name or a literal as just its text.
pub fn check(texts: &[&str], expected: Expect) {
    let short = |tree: String| {
        ["Name(", "Constant("].iter().fold(tree, |mut tree, leaf| {
            while let Some(at) =
                tree.match_indices(leaf).map(|it| it.0).find(|&at| !tree[..at].ends_with('d'))
            {
                tree.remove(at + tree[at..].find(')').unwrap());
                tree.replace_range(at..at + leaf.len(), "");
            }
            tree
        })
    };
    expected
        .assert_eq(&texts.iter().map(|text| short(sexp(&python(text))) + "\n").collect::<String>());
}

#[test]
fn operators() {
    check(
        &[
            "a + b + c * d",
            "a.b().c[d]",
            "-a ** -b ** c",
            "a or b or not c and d",
            "a < b is not c not in d",
            "a if b else lambda x, *y: c",
            "await a.b ** c",
            "(a := b | c)",
        ],
        expect![[r#"
            Expr(BinOp(BinOp(a + b) + BinOp(c * d)))
            Expr(Subscript(Attribute(Call(Attribute(a . b) Arguments(( ))) . c) [ d ]))
            Expr(UnaryOp(- BinOp(a ** UnaryOp(- BinOp(b ** c)))))
            Expr(BoolOp(a or b or BoolOp(UnaryOp(not c) and d)))
            Expr(Compare(a < b is not c not in d))
            Expr(IfExp(a if b else Lambda(lambda Parameters(Parameter(x) , Parameter(* y)) : c)))
            Expr(BinOp(Await(await Attribute(a . b)) ** c))
            Expr(Paren(( NamedExpr(a := BinOp(b | c)) )))
        "#]],
    );
}

#[test]
fn displays_and_calls() {
    check(
        &[
            "(), (a), (a,), [*a], {a}, {**a, b: c}",
            "[a async for a, b in c if d for e in f]",
            "f(a for a in b)",
            "f(a, *b, c=d, **e)",
            "a[b:, ::c, *d]",
        ],
        expect![[r#"
            Expr(Tuple(Tuple(( )) , Paren(( a )) , Tuple(( a , )) , List([ Starred(* a) ]) , Set({ a }) , Dict({ DictItem(** a) , DictItem(b : c) })))
            Expr(ListComp([ a Comprehension(async for Tuple(a , b) in c if d) Comprehension(for e in f) ]))
            Expr(Call(f Arguments(( GeneratorExp(a Comprehension(for a in b)) ))))
            Expr(Call(f Arguments(( a , Starred(* b) , Keyword(c = d) , Keyword(** e) ))))
            Expr(Subscript(a [ Tuple(Slice(b :) , Slice(: : c) , Starred(* d)) ]))
        "#]],
    );
}

#[test]
fn strings() {
    check(
        &["'a' f'b{c=!r:>{d}}{{'", r#"f"{f"{a["k"]}"}""#, r"rt'\{a:=5}'", "f'{\na # c\n}'"],
        expect![[r#"
            Expr(Concatenation('a' FString(f' b Field({ c = Conversion(! r) FormatSpec(: > Field({ d })) }) {{ ')))
            Expr(FString(f" Field({ FString(f" Field({ Subscript(a [ "k" ]) }) ") }) "))
            Expr(TString(rt' \ Field({ a FormatSpec(: =5) }) '))
            Expr(FString(f' Field({ a }) '))
        "#]],
    );
}

#[test]
fn simple_statements() {
    check(
        &[
            "a = b, *c = yield d; e += 1;",
            "a.b: T = 1",
            "from ..a.b import (c as d, e,)",
            "import a.b as c",
            "del a, b",
            "raise a from b",
            "type A[T: b = c, *U] = d",
        ],
        expect![[r#"
            Assign(a = Tuple(b , Starred(* c)) = Yield(yield d)) ; AugAssign(e += 1) ;
            AnnAssign(Attribute(a . b) : T = 1)
            ImportFrom(from . . DottedName(a . b) import ( Alias(c as d) , Alias(e) , ))
            Import(import Alias(DottedName(a . b) as c))
            Delete(del a , b)
            Raise(raise a from b)
            TypeAlias(type A TypeParameters([ TypeParameter(T : b = c) , TypeParameter(* U) ]) = d)
        "#]],
    );
}

#[test]
fn compound_statements() {
    check(
        &[
            "if a: b\nelif c:\n  d\n  e\nelse: f\ng",
            "@a\nasync def f[T](a, /, b: T = 1, *, c, **d) -> e: pass",
            "class C(A, k=1):\n\tx = \\\n 1",
            "try: a\nexcept* A, B: b\nelse: c\nfinally: d",
            "for a, b in c: pass\nelse: pass",
        ],
        expect![[r#"
            If(if a : Block(Expr(b)) ElifClause(elif c : Block(Expr(d) Expr(e))) ElseClause(else : Block(Expr(f)))) Expr(g)
            Decorated(Decorator(@ a) FunctionDef(async def f TypeParameters([ TypeParameter(T) ]) Parameters(( Parameter(a) , / , Parameter(b : T = 1) , * , Parameter(c) , Parameter(** d) )) -> e : Block(Pass(pass))))
            ClassDef(class C Arguments(( A , Keyword(k = 1) )) : Block(Assign(x = 1)))
            Try(try : Block(Expr(a)) ExceptHandler(except * Tuple(A , B) : Block(Expr(b))) ElseClause(else : Block(Expr(c))) FinallyClause(finally : Block(Expr(d))))
            For(for Tuple(a , b) in c : Block(Pass(pass)) ElseClause(else : Block(Pass(pass))))
        "#]],
    );
}

#[test]
fn brackets_after_with_hold_the_items_or_belong_to_the_first() {
    check(
        &[
            "with (a, b as c,): d",
            "with (a, b): d",
            "with (a, b) as c: d",
            "with (a).b: d",
            "with (a for a in b): d",
        ],
        expect![[r#"
            With(with ( WithItem(a) , WithItem(b as c) , ) : Block(Expr(d)))
            With(with ( WithItem(a) , WithItem(b) ) : Block(Expr(d)))
            With(with WithItem(Tuple(( a , b )) as c) : Block(Expr(d)))
            With(with WithItem(Attribute(Paren(( a )) . b)) : Block(Expr(d)))
            With(with WithItem(GeneratorExp(( a Comprehension(for a in b) ))) : Block(Expr(d)))
        "#]],
    );
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    check(
        &[
            "match(a)\nmatch[a]: b\nmatch -a\ntype(a)\ncase = type",
            "match (a):\n case case if case: pass",
        ],
        expect![[r#"
            Expr(Call(match Arguments(( a )))) AnnAssign(Subscript(match [ a ]) : b) Expr(BinOp(match - a)) Expr(Call(type Arguments(( a )))) Assign(case = type)
            Match(match Paren(( a )) : Block(MatchCase(case MatchAs(case) if case : Block(Pass(pass)))))
        "#]],
    );
}

#[test]
fn patterns() {
    let texts = ["a, *_", "(-1 + 2j | None) as b", "{'k': [a.b], **c}", "C(a, b=_)"]
        .map(|it| format!("match x:\n case {it}: y"));
    check(
        &texts.each_ref().map(String::as_str),
        expect![[r#"
        Match(match x : Block(MatchCase(case MatchSequence(MatchAs(a) , MatchStar(* _)) : Block(Expr(y)))))
        Match(match x : Block(MatchCase(case MatchAs(MatchGroup(( MatchOr(MatchValue(BinOp(UnaryOp(- 1) + 2j)) | MatchSingleton(None)) )) as b) : Block(Expr(y)))))
        Match(match x : Block(MatchCase(case MatchMapping({ MatchEntry('k' : MatchSequence([ MatchValue(Attribute(a . b)) ])) , MatchEntry(** c) }) : Block(Expr(y)))))
        Match(match x : Block(MatchCase(case MatchClass(C ( MatchAs(a) , MatchAttribute(b = MatchAs(_)) )) : Block(Expr(y)))))
    "#]],
    );
}

#[test]
fn generated_modules_have_no_errors() {
    for seed in 0..200 {
        let text = statements(&mut Choices(&seeded_bytes(seed)), 10);
        assert_eq!(python(&text).diagnostics(), [], "{text}");
    }
}
