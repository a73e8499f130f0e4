//! What errors say, where they point, and what they leave of the tree.

use expect_test::{Expect, expect};
use regreen_testkit::marked_errors;

use crate::{python, trees};

fn check(texts: &[&str], expected: Expect) {
    let describe = |text: &&str| marked_errors(&python(text));
    expected.assert_eq(&texts.iter().map(describe).collect::<String>());
}

#[test]
fn brackets() {
    check(
        &[
            "a = f(b,\nc = 1\n",
            "a = (1 +\nb = 2\n",
            "f(g(a\nb",
            "a = [1, 2)\n",
            "[f(a]",
            "a = 1)\n",
            "f(a b)",
            "if f(a:\n  b\n",
        ],
        expect![[r#"
            a = f⟦(⟧b,⏎c = 1⏎
                unclosed-bracket: this `(` is never closed
            a = ⟦(⟧1 +⏎b = 2⏎
                unclosed-bracket: this `(` is never closed
            f(g⟦(⟧a⏎b
                unclosed-bracket: this `(` is never closed
            a = [1, 2⟦)⟧⏎
                mismatched-bracket: this `)` does not match the `[` before it
            [f(a⟦]⟧
                mismatched-bracket: this `]` does not match the `(` before it
            a = 1⟦)⟧⏎
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
            f(a⟦⟧ b)
                missing-comma: expected `,`; is a comma missing here?
            if f⟦(⟧a:⏎  b⏎
                unclosed-bracket: this `(` is never closed
        "#]],
    );
}

#[test]
fn items_that_are_unindented_or_have_lost_their_bracket() {
    check(
        &[
            "a = [\n1,\n2\n3,\n4]\n",
            "a = [\n1\n2\n]\n",
            "a =\n    'k': 1,\n    'l': [2],\n    'm': 3,\n}\nb = 1\n",
            "a = f(b(1)),\n      c=2,\n      d=3)\nb = 1\n",
        ],
        expect![[r#"
            a = [⏎1,⏎2⟦⟧⏎3,⏎4]⏎
                missing-comma: expected `,`; is a comma missing here?
            a = [⏎1⟦⟧⏎2⏎]⏎
                missing-comma: expected `,`; is a comma missing here?
            a =⟦⟧⏎    'k': 1,⏎    'l': [2],⏎    'm': 3,⏎}⏎b = 1⏎
                syntax: expected an expression, found the end of the line
                unmatched-bracket: this `}` closes nothing; remove it, or add its opener
            a = f(b(1)),⏎      ⟦c⟧=2,⏎      d=3)⏎b = 1⏎
                unexpected-indent: unexpected indent; if this belongs in brackets, an opener is missing above, or a closer is one too many
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
        "#]],
    );
}

#[test]
fn a_closer_that_is_lost_in_a_long_dict_is_one_error() {
    let entries = "    'k': (1, 2),\n".repeat(500);
    let errors = python(&format!("a = {{\n    'j': (1, 2,\n{entries}}}\n")).diagnostics();
    assert_eq!(errors.iter().map(|it| it.code()).collect::<Vec<_>>(), ["unclosed-bracket"]);
}

#[test]
fn tokens() {
    check(
        &[
            "print('a)\nb",
            "if f('a):\n  b",
            "f'a{b}\nc",
            "print(f'{a and so on')\n",
            "'C:\\Users'",
            "a = “b”",
            "0777",
            "1st",
            "a \\ b",
        ],
        expect![[r#"
            print(⟦'⟧a)⏎b
                unclosed-string: this string is never closed
            if f(⟦'⟧a):⏎  b
                unclosed-string: this string is never closed
            ⟦f'⟧a{b}⏎c
                unclosed-string: this string is never closed
            print(f'⟦{⟧a and so on')⏎
                unclosed-bracket: this `{` is never closed
                unexpected-token: expected `}`, found a name
            'C:⟦\U⟧sers'
                bad-escape: `\U` needs 8 hexadecimal digits; for a backslash write `\\`, or use a raw string
            a = ⟦“⟧b”
                bad-character: invalid character '“' (U+201C); a string takes straight quotes, `"` or `'`
            ⟦0777⟧
                bad-number: a decimal integer cannot start with 0; remove that, or write `0o` for octal
            ⟦1st⟧
                bad-number: invalid number; a name cannot start with a digit, and a product needs a `*`
            a ⟦\⟧ b
                bad-continuation: a `\` continues a line only as its last character; remove it or what follows
        "#]],
    );
}

#[test]
fn indentation() {
    check(
        &[
            "a\n  b\n  c\nd",
            "if a:\n    b\n  c\nd",
            "def f():\nb",
            "if a:\n\tb\n        c",
            "if a: b\n  else: c",
            "try: a\nb",
            "@a\nb",
        ],
        expect![[r#"
            a⏎  ⟦b⟧⏎  c⏎d
                unexpected-indent: unexpected indent; line this up with the statement above
            if a:⏎    b⏎  ⟦c⟧⏎d
                bad-dedent: this indentation matches no outer block; line it up with one
            def f():⏎⟦b⟧
                missing-block: expected an indented block after `def`; indent it, or write `pass`
            if a:⏎	b⏎        ⟦c⟧
                mixed-tabs: this indentation mixes tabs and spaces; indent as the lines above do
            if a: b⏎  ⟦else⟧: c
                bad-dedent: this indentation matches no outer block; line it up with one
            try: a⏎⟦b⟧
                missing-handler: expected `except` or `finally`, level with the `try`
            @a⏎⟦b⟧
                missing-definition: expected `def` or `class`, level with the decorator
        "#]],
    );
}

#[test]
fn statements() {
    check(
        &[
            "f() = 1",
            "a, 1 = b",
            "if a = 1: b",
            "if a\n  b",
            "if a: b\nelse if c: d",
            "print 'a'",
            "def class(a): b",
            "f(a=1, b, c)",
            "def f(a=1, b, c): d",
            "a = b if c",
            "[a, b for a in c]",
        ],
        expect![[r#"
            ⟦f()⟧ = 1
                bad-target: cannot assign to a call; to compare, write `==`
            a, ⟦1⟧ = b
                bad-target: cannot assign to a literal; use a name, an attribute or a subscript
            if a ⟦=⟧ 1: b
                unexpected-token: expected `:`, found `=`; to compare write `==`, and to assign within an expression `:=`
            if a⟦⟧⏎  b
                syntax: expected `:`, found the end of the line
            if a: b⏎⟦else⟧ if c: d
                unexpected-token: Python spells this `elif`
            ⟦print⟧ 'a'
                python-2: this is a function in Python 3; put its arguments in parentheses
            def⟦⟧ class(a): b
                syntax: expected a name, found `class`
            f(a=1, ⟦b⟧, c)
                bad-argument: a positional argument follows a keyword argument; move it forward, or name it
            def f(a=1, ⟦b⟧, c): d
                bad-parameter: a parameter without a default follows one with a default; give it one, or move it forward
            a = b if c⟦⟧
                syntax: expected `else`, found the end of the text
            [a, b ⟦for⟧ a in c]
                unexpected-token: expected `,`, found `for`; a comprehension needs its own brackets, and a tuple in it parentheses
        "#]],
    );
}

#[test]
fn the_lines_below_a_mistake_keep_their_structure() {
    trees::check(
        &[
            "a = f(b\nc = d",
            "def f(a, b:\n  'doc'\n  c",
            "def f(\n  a,\n -> b:\n  c",
            "if (\n  a\n:\n  b",
            "a = {'k': f(b,\n  'l': c}",
            "def\na = 1",
            "a = f'{b\nc: int = 1\n",
            "def f():\n     a\n    b\n    c",
        ],
        expect![[r#"
            Assign(a = Call(f Arguments(( b ∅))) Assign(c = d)
            error at 5..6: this `(` is never closed
            FunctionDef(def f Parameters(( Parameter(a) , Parameter(b) ∅) : Block(Expr('doc') Expr(c)))
            error at 5..6: this `(` is never closed
            FunctionDef(def f Parameters(( Parameter(a) , ∅) -> b : Block(Expr(c)))
            error at 5..6: this `(` is never closed
            If(if Paren(( a ∅) : Block(Expr(b)))
            error at 3..4: this `(` is never closed
            Assign(a = Dict({ DictItem('k' : Call(f Arguments(( b , 'l' ∅))) Error(: c) }))
            error at 11..12: this `(` is never closed
            FunctionDef(def ∅ ∅ ∅) Assign(a = 1)
            error at 3..3: expected a name, found the end of the line
            Assign(a = FString(f' Field({ b ∅) ∅)) AnnAssign(c : int = 1)
            error at 6..7: this `{` is never closed
            FunctionDef(def f Parameters(( )) : Block(Expr(a) Block(Expr(b) Expr(c))))
            error at 20..21: this indentation matches no outer block; line it up with one
        "#]],
    );
}

#[test]
fn an_unclosed_bracket_says_where_its_closer_belongs() {
    let errors = python("a = f(b,\n      c  # note\nd = 1\n").diagnostics();
    let label = &errors[0].labels()[0];
    assert_eq!((u32::from(label.range().start()), label.message()), (16, "add `)` here"));
}

#[test]
fn a_closer_too_many_stays_in_its_item() {
    check(
        &[
            "d = {\n 'a': f(1)),\n 'b': 2,\n 'c': 3,\n}",
            "d = {\n 'a': Fx=1),\n 'b': F(x=2),\n 'c': F(x=3),\n}",
            "def f(\n a: Listint],\n b: int,\n c: int,\n):\n pass",
            "g([\n fa),\n b,\n c,\n])\n",
            "g(\n f'{a)',\n b,\n)\n",
        ],
        expect![[r#"
            d = {⏎ 'a': f(1)⟦)⟧,⏎ 'b': 2,⏎ 'c': 3,⏎}
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
            d = {⏎ 'a': Fx⟦=⟧1),⏎ 'b': F(x=2),⏎ 'c': F(x=3),⏎}
                unexpected-token: expected `,`, found `=`; to compare write `==`, and to assign within an expression `:=`
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
            def f(⏎ a: Listint⟦]⟧,⏎ b: int,⏎ c: int,⏎):⏎ pass
                unmatched-bracket: this `]` closes nothing; remove it, or add its opener
            g([⏎ fa⟦)⟧,⏎ b,⏎ c,⏎])⏎
                unmatched-bracket: this `)` closes nothing; remove it, or add its opener
            g(⏎ f'⟦{⟧a)',⏎ b,⏎)⏎
                unclosed-bracket: this `{` is never closed
                bad-field: this `)` closes nothing in its field; is the field's `}` missing?
        "#]],
    );
}

#[test]
fn a_broken_header_keeps_its_block_and_its_clauses() {
    check(
        &[
            "for x in range(n\n a = 1\n b = 2\n c = 3",
            "if a: b\nelse if c: d\nelse: e",
            "if a: b\nelseif c: d\nelse: e",
            "try: a\ncatch E as e:\n b",
            "f(x):\n return 1",
            "match x:\ncase 1:\n pass",
            "if !a:\n pass",
            "x = 1\n if a:\n    b\nelif c: d\nelse: e",
        ],
        expect![[r#"
            for x in range⟦(⟧n⏎ a = 1⏎ b = 2⏎ c = 3
                unclosed-bracket: this `(` is never closed
            if a: b⏎⟦else⟧ if c: d⏎else: e
                unexpected-token: Python spells this `elif`
            if a: b⏎⟦elseif⟧ c: d⏎else: e
                unexpected-token: Python spells this `elif`
            try: a⏎⟦catch⟧ E as e:⏎ b
                missing-handler: expected `except` or `finally`, level with the `try`
                unexpected-token: expected the end of the line, found a name
            ⟦f(x)⟧:⏎ return 1
                bad-target: cannot annotate a call; use one name, attribute or subscript
                syntax: expected an expression, found the end of the line
            match x:⏎⟦case⟧ 1:⏎ pass
                missing-block: expected an indented block after `match`; indent each `case`
                unexpected-token: expected the end of the line, found a number
            if ⟦!⟧a:⏎ pass
                unexpected-token: expected an expression, found `!`; a negation is written `not`
            x = 1⏎ ⟦if⟧ a:⏎    b⏎elif c: d⏎else: e
                unexpected-indent: unexpected indent; line this up with the statement above
                stray-clause: this `elif` goes on no `if`; check its indentation, and the order of the clauses
        "#]],
    );
}

#[test]
fn a_faulty_token_is_named_and_its_consequences_are_not() {
    check(
        &[
            "print(hello\")\n",
            "x = ('a, 'b', 'c', 'd')\n",
            "x = 1 − 2",
            "f(a)\u{a0}",
            "if a ≠ b: c",
            "f(a × b)",
        ],
        expect![[r#"
            print(hello⟦"⟧)⏎
                unclosed-string: this string is never closed
            x = ('a, 'b', 'c', 'd⟦'⟧)⏎
                unclosed-string: this string is never closed
            x = 1 ⟦−⟧ 2
                bad-character: invalid character '−' (U+2212); for a minus write `-`
            f(a)⟦ ⟧
                bad-character: invalid character '\u{a0}' (U+00A0); use a plain space
            if a ⟦≠⟧ b: c
                bad-character: invalid character '≠' (U+2260); remove it, or put it in a string or a comment
            f(a ⟦×⟧ b)
                bad-character: invalid character '×' (U+00D7); remove it, or put it in a string or a comment
        "#]],
    );
}

#[test]
fn only_the_line_that_is_indented_wrongly_is_blamed() {
    check(
        &[
            "def f():\n    a\n   b\n    c",
            "def f():\n    a\n   if b:\n        c\n    d",
            "def f():\n    a\n\tb",
            "def f():\n\ta\n    b",
            "x = 1 +\n    2",
            "x = a\n    .b()",
        ],
        expect![[r#"
            def f():⏎    a⏎   ⟦b⟧⏎    c
                bad-dedent: this indentation matches no outer block; line it up with one
            def f():⏎    a⏎   ⟦if⟧ b:⏎        c⏎    d
                bad-dedent: this indentation matches no outer block; line it up with one
            def f():⏎    a⏎	⟦b⟧
                mixed-tabs: this indentation mixes tabs and spaces; indent as the lines above do
            def f():⏎	a⏎    ⟦b⟧
                mixed-tabs: this indentation mixes tabs and spaces; indent as the lines above do
            x = 1 +⟦⟧⏎    2
                syntax: expected an expression, found the end of the line
            x = a⏎    ⟦.⟧b()
                unexpected-indent: unexpected indent; to go on with the line above, put both in parentheses
        "#]],
    );
}

#[test]
fn other_languages_habits() {
    check(
        &[
            "class = 1",
            "lambda = 3",
            "f(class=1)",
            "{'a' = 1}",
            "if a => b: c",
            "a <> b",
            "a && b",
            "// note",
            "raise E, 'a'",
            "def f((a, b)): c",
            "lambda (a, b): a",
            "x = 'say 'hi' now'",
        ],
        expect![[r#"
            ⟦class⟧ = 1
                unexpected-token: expected a statement, found `class`; a keyword cannot be a name, so choose another
            ⟦lambda⟧ = 3
                unexpected-token: expected a statement, found `lambda`; a keyword cannot be a name, so choose another
            f(⟦class⟧=1)
                unexpected-token: expected an expression, found `class`; a keyword cannot be a name, so choose another
            {'a' ⟦=⟧ 1}
                unexpected-token: a dict has `:` between a key and its value, not `=`
            if a ⟦=⟧> b: c
                unexpected-token: expected `:`, found `=`; the comparisons are written `>=` and `<=`
            a <⟦>⟧ b
                unexpected-token: expected an expression, found `>`; "not equal" is written `!=`
            a &⟦&⟧ b
                unexpected-token: expected an expression, found `&`; `&&` is written `and`, and `||` is written `or`
            ⟦//⟧ note
                unexpected-token: expected a statement, found `//`; a comment starts with `#`
            raise E⟦,⟧ 'a'
                python-2: Python 3 calls the exception: write `raise Error(message)`
            def f(⟦(⟧a, b)): c
                python-2: parameters take no parentheses of their own; unpack a tuple in the body
            lambda ⟦(⟧a, b): a
                python-2: parameters take no parentheses of their own; unpack a tuple in the body
            x = 'say '⟦hi⟧' now'
                unexpected-token: expected the end of the line, found a name; if the quote before it belongs to the string, put a `\` before that
        "#]],
    );
}
