//! What errors say, where they point, and what they leave of the tree.

use expect_test::{Expect, expect};
use regreen::Document;
use regreen_rust::{Edition, Kind, Rust};
use regreen_testkit::marked_errors;

use crate::{rust, trees::brief};

/// One that starts with `→` is the body of a function.
fn check(texts: &[&str], expected: Expect) {
    let describe = |text: &&str| {
        let body = text.strip_prefix('→').map(|body| format!("fn f() {{ {body} }}"));
        marked_errors(&rust(body.as_deref().unwrap_or(text)))
    };
    expected.assert_eq(&texts.iter().map(describe).collect::<String>());
}

#[test]
fn brackets() {
    check(
        &[
            "→let a = g(b, c; h();",
            "→g(a];",
            "→g(a));",
            "→[g(a]",
            "→g(a b)",
            "→g(a,, b)",
            "fn f(a: u8 { b }",
            "#[a(b]\nstruct A;",
            "#[a\nstruct A;",
            "use a::{b;\nstruct A;",
            "→if g(a { b(); }",
            "→match g( {\n A => b,\n}",
            "→a.g(\n  .b()\n  .c();",
            "fn f(a: A<B) {}",
            "} struct A;",
        ],
        expect![[r#"
            fn f() { let a = g⟦(⟧b, c; h(); }
                unclosed-bracket: this `(` is never closed
            fn f() { g(a⟦]⟧; }
                mismatched-bracket: this `]` does not match the `(` before it
            fn f() { g(a)⟦)⟧; }
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
            fn f() { [g⟦(⟧a] }
                unclosed-bracket: this `(` is never closed
            fn f() { g(a⟦⟧ b) }
                missing-comma: expected `,`; is a comma missing here?
            fn f() { g(a,⟦,⟧ b) }
                unexpected-token: expected an expression, found `,`
            fn f⟦(⟧a: u8 { b }
                unclosed-bracket: this `(` is never closed
            #[a⟦(⟧b]⏎struct A;
                unclosed-bracket: this `(` is never closed
            #⟦[⟧a⏎struct A;
                unclosed-bracket: this `[` is never closed
            use a::⟦{⟧b;⏎struct A;
                unclosed-bracket: this `{` is never closed
            fn f() { if g⟦(⟧a { b(); } }
                unclosed-bracket: this `(` is never closed
            fn f() { match g⟦(⟧ {⏎ A => b,⏎} }
                unclosed-bracket: this `(` is never closed
            fn f() { a.g⟦(⟧⏎  .b()⏎  .c(); }
                unclosed-bracket: this `(` is never closed
            fn f(a: A<B⟦⟧) {}
                syntax: expected `>`, found `)`
            ⟦}⟧ struct A;
                unmatched-bracket: this `}` closes nothing; remove it, or add its opener
        "#]],
    );
}

#[test]
fn braces_are_placed_by_indentation() {
    check(
        &[
            "fn f() {\n  if a {\n    b();\n  c();\n}\nfn g() {}",
            "fn f() {\n  if a {\n    b();\n}\nfn g() {}",
            "fn f() {\n  if a {\n    b();\n   else {\n    c();\n  }\n}",
            "fn f() {\n  if a\n    b();\n  }\n  c();\n}",
            "fn f() {\n  a(); }\n  b();\n}",
            "fn f() {\n  a();\n  }\n}",
            "impl A {\n  fn f() {\nodd();\n  }\n  fn g() {\n    m! {\n  }\n}",
        ],
        expect![[r#"
            fn f() {⏎  if a ⟦{⟧⏎    b();⏎  c();⏎}⏎fn g() {}
                unclosed-bracket: this `{` is never closed
            fn f() {⏎  if a ⟦{⟧⏎    b();⏎}⏎fn g() {}
                unclosed-bracket: this `{` is never closed
            fn f() {⏎  if a ⟦{⟧⏎    b();⏎   else {⏎    c();⏎  }⏎}
                unclosed-bracket: this `{` is never closed
            fn f() {⏎  if a⟦⟧⏎    b();⏎  }⏎  c();⏎}
                syntax: expected `{`, found a name
            fn f() {⏎  a(); ⟦}⟧⏎  b();⏎}
                unmatched-bracket: this `}` closes nothing; remove it, or add its opener
            fn f() {⏎  a();⏎  ⟦}⟧⏎}
                unmatched-bracket: this `}` closes nothing; remove it, or add its opener
            impl A {⏎  fn f() {⏎odd();⏎  }⏎  fn g() {⏎    m! ⟦{⟧⏎  }⏎}
                unclosed-bracket: this `{` is never closed
        "#]],
    );
}

#[test]
fn what_follows_a_lost_brace_keeps_its_place() {
    let broken = brief("mod a {\n  fn f() {\n    loop {\n    b;\n  }\n  struct C;\n}");
    expect![[r#"
        Module(mod a ItemList({ Fn(fn f ParamList(( )) BlockExpr(StmtList({ ExprStmt(LoopExpr(loop BlockExpr(StmtList({ ∅)))) ExprStmt(b ;) }))) Struct(struct C ;) }))
        error at 28..29: this `{` is never closed"#]].assert_eq(&broken);
}

#[test]
fn valid_code_may_be_indented_in_any_way() {
    for text in [
        "fn f() {\nif a {\nb(\nc,\nd)\n}}",
        "  fn f() {\n    a();\n    }\n  fn g() {\n      {\n b\n}\n}",
        "fn f() {\n  a(); }\n  fn g() {\n}",
    ] {
        assert_eq!(rust(text).diagnostics(), [], "{text:?}");
    }
}

#[test]
fn tokens() {
    check(
        &[
            "→a(\"b);",
            "→a(/* b);",
            "→r#\"a\"",
            "→'ab'",
            "→a = “b”",
            "→\"a\\q\"",
            "→b'é'",
            "→c\"\\0\"",
            "→0b12",
            "→1e",
            "→a.0u8",
            "→f\"a\"",
            "→r#self",
            "---\na",
        ],
        expect![[r##"
            fn f() { a(⟦"⟧b); }
                unclosed-string: this string is never closed; it needs a `"`
            fn f() { a(⟦/*⟧ b); }
                unclosed-comment: this comment is never closed; each `/*` needs a `*/`
            fn f() { ⟦r#"⟧a" }
                unclosed-string: this string is never closed; it needs a `"#`
            fn f() { ⟦'ab'⟧ }
                bad-literal: single quotes hold one character; a string is written in double quotes
            fn f() { a = ⟦“⟧b” }
                bad-character: Rust has no use for '“' (U+201C) here; a string is written in `"`
            fn f() { "a⟦\q⟧" }
                bad-escape: this escape is unknown; a backslash is written `\\`, or in a raw string
            fn f() { b'⟦é⟧' }
                bad-literal: a byte past ASCII is written as `\xFF` is
            fn f() { c"⟦\0⟧" }
                bad-escape: a C string cannot hold a zero
            fn f() { ⟦0b12⟧ }
                bad-number: base 2 has no digit 2
            fn f() { ⟦1e⟧ }
                bad-number: this exponent has no digits
            fn f() { a.⟦0u8⟧ }
                bad-number: an index cannot have a suffix
            fn f() { ⟦f⟧"a" }
                reserved-prefix: `f` is no prefix of a literal; put a space after it
            fn f() { ⟦r#self⟧ }
                keyword-as-name: `self` cannot be raw
            ⟦---⟧⏎a
                bad-frontmatter: this frontmatter is not closed; end it with a line of as many `-` and nothing else
        "##]],
    );
}

#[test]
fn items() {
    check(
        &[
            "function f() { a; }",
            "let a = 1;",
            "fn f(): u8 { 1 }",
            "struct A\nfn f() {}",
            "struct A { type: u8, b: u8 c: u8 }",
            "fn f(a u8) {}",
            "fn f(a: A, self) {}",
            "async const fn f() {}",
            "unsafe enum A {}",
            "impl A { struct B; }",
            "impl &A for B {}",
            "struct A; #![a]",
            "m!(a)\nfn f() {}",
        ],
        expect![[r#"
            ⟦function⟧ f() { a; }
                unexpected-token: Rust has no `function`; write `fn`
            ⟦let⟧ a = 1;
                unexpected-token: expected an item, found `let`
            fn f()⟦:⟧ u8 { 1 }
                unexpected-token: expected `{` or `;`, found `:`
            struct A⟦⟧⏎fn f() {}
                syntax: expected `{` or `;`, found `fn`
            struct A { ⟦type⟧: u8, b: u8 c: u8 }
                keyword-as-name: `type` is a keyword and no name; write `r#type`, or choose another
                missing-comma: expected `,`; is a comma missing here?
            fn f(a⟦⟧ u8) {}
                syntax: expected `:`, found a name
            fn f(a: A, ⟦self⟧) {}
                bad-parameter: `self` can only be a function's first parameter
            async ⟦const⟧ fn f() {}
                bad-qualifier: `const` cannot follow `async`
            ⟦unsafe⟧ enum A {}
                bad-qualifier: an enum cannot be `unsafe`
            impl A { ⟦struct B;⟧ }
                misplaced-item: a trait or an `impl` cannot hold a struct; move it out
            impl ⟦&A⟧ for B {}
                bad-trait: expected a trait before `for`, found a type
            struct A; ⟦#⟧![a]
                misplaced-attribute: an attribute with `!` goes before all else in its file or its braces
                syntax: expected an item, found the end of the text
            m!(a)⟦⟧⏎fn f() {}
                syntax: expected `;`, found `fn`
        "#]],
    );
}

#[test]
fn statements() {
    check(
        &[
            "→let a = 1\n let b = 2;",
            "→lett a = 1; b();",
            "→let match = 1;",
            "→a.type",
            "→a = \n let b;",
            "→match a { A => 1 B => 2 }",
            "→match a { A -> 1, B => 2 }",
            "→if a == A { b: 1 } {}",
            "→if a and b {}",
            "→Vec<u8>::new()",
            "→(let a = b)",
            "→let a = B {} else {};",
            "→let a: &dyn A + B;",
        ],
        expect![[r#"
            fn f() { let a = 1⟦⟧⏎ let b = 2; }
                syntax: expected `;`, found `let`
            fn f() { lett⟦⟧ a = 1; b(); }
                syntax: expected `;`, found a name
            fn f() { let ⟦match⟧ = 1; }
                keyword-as-name: `match` is a keyword and no name; write `r#match`, or choose another
            fn f() { a.⟦type⟧ }
                keyword-as-name: `type` is a keyword and no name; write `r#type`, or choose another
            fn f() { a =⟦⟧ ⏎ let b; }
                syntax: expected an expression, found `let`
            fn f() { match a { A => 1⟦⟧ B => 2 } }
                missing-comma: expected `,`; is a comma missing here?
            fn f() { match a { A ⟦->⟧ 1, B => 2 } }
                unexpected-token: expected `=>`, found `->`
            fn f() { if a == ⟦A { b: 1 }⟧ {} }
                needs-parentheses: before a block, put a struct in parentheses
            fn f() { if a ⟦and⟧ b {} }
                unexpected-token: expected `{`, found a name
            fn f() { Vec<u8⟦>⟧::new() }
                needs-parentheses: comparisons do not chain; join two with `&&`, or write `::<` for generics
            fn f() { (⟦let⟧ a = b) }
                misplaced-let: `let` is no expression here; only `if`, `while` and `&&` take one
            fn f() { let a = ⟦B {}⟧ else {}; }
                needs-parentheses: before `else` this would read like an `if`; put it in parentheses
            fn f() { let a: &⟦dyn A + B⟧; }
                needs-parentheses: it is unclear what the `+` belongs to; put this type in parentheses
        "#]],
    );
}

#[test]
fn one_mistake_is_one_error() {
    check(
        &[
            "impl<K V> A for B {}",
            "type A = B<K V>;",
            "impl<T> A for B<T +> + - C,\nwhere\n  T: D,\n{}",
            "fn f&self, a: u8) -> u8 { a }",
            "→match a {\n  B:C(n) => d,\n  B::E => f,\n}",
            "→a;\n  .b()\n  .c()\n  .d();",
            "fn f() {\n  match a {\n    B =>\n      c();\n      d();\n    }\n    E => f,\n  }\n}",
            "fn f() {\n  a(|b|\n    c();\n    d();\n  });\n}",
            "fn f() {\n  A\n    b: 1,\n    c,\n  }\n}",
            "→A { b = 1, c: 2 }",
            "→a.await();",
            "→<A>::b!();",
            "→i++;",
        ],
        expect![[r#"
            impl<K⟦⟧ V> A for B {}
                missing-comma: expected `,`; is a comma missing here?
            type A = B<K⟦⟧ V>;
                missing-comma: expected `,`; is a comma missing here?
            impl<T> A for B<T +> + ⟦-⟧ C,⏎where⏎  T: D,⏎{}
                unexpected-token: expected `{`, found `-`
            fn f⟦⟧&self, a: u8) -> u8 { a }
                syntax: expected `(`, found `&`
            fn f() { match a {⏎  B⟦:⟧C(n) => d,⏎  B::E => f,⏎} }
                unexpected-token: expected `=>`, found `:`
            fn f() { a;⏎  ⟦.⟧b()⏎  .c()⏎  .d(); }
                unexpected-token: expected a statement, found `.`
            fn f() {⏎  match a {⏎    B =>⟦⟧⏎      c();⏎      d();⏎    }⏎    E => f,⏎  }⏎}
                syntax: expected `{`, found a name
            fn f() {⏎  a(|b|⟦⟧⏎    c();⏎    d();⏎  });⏎}
                syntax: expected `{`, found a name
            fn f() {⏎  A⟦⟧⏎    b: 1,⏎    c,⏎  }⏎}
                syntax: expected `{`, found a name
            fn f() { A { b ⟦=⟧ 1, c: 2 } }
                unexpected-token: expected `:`, found `=`
            fn f() { a.await⟦(⟧); }
                unexpected-token: expected no arguments after `await`, found `(`
            fn f() { ⟦<A>⟧::b!(); }
                unexpected-token: the path of a macro cannot start with a type
            fn f() { i⟦++⟧; }
                unexpected-token: Rust has no `++`; write `+= 1`
        "#]],
    );
}

#[test]
fn an_impl_with_a_broken_header_keeps_its_methods() {
    for header in
        ["impl<K V> A for B<K, V>", "impl<T Own<T>", "impl A for B<T - U, V>\nwhere\n  T: X,\n"]
    {
        let doc = rust(&format!("{header} {{\n  fn a() {{}}\n  fn b() {{}}\n}}"));
        let functions = doc.root().walk().filter(|(_, it)| it.kind() == Kind::Fn);
        let parents: Vec<_> = functions.map(|(_, it)| it.parent().unwrap().kind()).collect();
        assert_eq!(parents, [Kind::AssocItemList; 2], "{header}");
    }
}

#[test]
fn a_merge_conflict_reads_as_its_first_version() {
    assert_eq!(rust("m! {\n=======\n>>>>>>> a <<<<<<< b\n}").diagnostics(), []);
    let method = "impl A {\n<<<<<<< HEAD\n  fn a() {\n||||||| base\n  \"\n=======\n  fn a(b: B) {\n>>>>>>> c\n  }\n  fn d() {}\n}";
    expect![[r#"
        Impl(impl A AssocItemList({ Fn(fn a ParamList(( )) BlockExpr(StmtList({ }))) Fn(fn d ParamList(( )) BlockExpr(StmtList({ }))) }))
        error at 9..16: this merge conflict is not resolved; only its first version was read"#]].assert_eq(&brief(method));
    assert_eq!(rust(&method.replace('\n', "\r\n")).diagnostics().len(), 1);
    check(
        &[
            "<<<<<<< a\nuse b;\n=======\nuse c;\n>>>>>>> d\nuse e",
            "use a;\n\n<<<<<<< b\nuse c;\n>>>>>>> d\nuse e;",
        ],
        expect![[r#"
            ⟦<<<<<<<⟧ a⏎use b;⏎=======⏎use c;⏎>>>>>>> d⏎use e
                merge-conflict: this merge conflict is not resolved; only its first version was read
                syntax: expected `;`, found the end of the text
            use a;⏎⏎⟦<<<<<<<⟧ b⏎use c;⏎>>>>>>> d⏎use e;
                merge-conflict: this merge conflict is not resolved; only its first version was read
        "#]],
    );
}

#[test]
fn the_syntax_of_a_later_edition_is_named() {
    let text = "async fn f() {}\nfn g() { a(async move { b }, c\"d\") }";
    let doc = Document::new(Rust::new(Edition::E2015), text).unwrap();
    expect![[r#"
        ⟦async⟧ fn f() {}⏎fn g() { a(async move { b }, c"d") }
            wrong-edition: `async` needs the 2018 edition, and this is 2015
            wrong-edition: `async` needs the 2018 edition, and this is 2015
            wrong-edition: a C string needs the 2021 edition, and this is 2015
    "#]]
    .assert_eq(&marked_errors(&doc));
}

#[test]
fn a_lost_part_of_a_header_is_one_error() {
    check(
        &[
            "→if { a(); } else { b(); }",
            "→while { a(); }",
            "→if let A(b) = { c(); }",
            "→for a in { b(); }",
            "→match { A(b) => c, _ => d }",
            "→if a else { b(); }",
            "impl for A {}",
        ],
        expect![[r#"
            fn f() { if ⟦{⟧ a(); } else { b(); } }
                syntax: expected an expression before this block
            fn f() { while ⟦{⟧ a(); } }
                syntax: expected an expression before this block
            fn f() { if let A(b) =⟦⟧ { c(); } }
                syntax: expected an expression, found `{`
            fn f() { for a in ⟦{⟧ b(); } }
                syntax: expected an expression before this block
            fn f() { match⟦⟧ { A(b) => c, _ => d } }
                syntax: expected an expression, found `{`
            fn f() { if a⟦⟧ else { b(); } }
                syntax: expected `{`, found `else`
            impl⟦⟧ for A {}
                syntax: expected a trait, found `for`
        "#]],
    );
}
