//! What a markup language needs of the engine, on the toy grammar of the test kit.

use expect_test::{Expect, expect};
use regreen::{Document, TextEdit};
use regreen_testkit::{
    check_edit, edit_at_mark,
    outline::{Kind, Outline},
    reparsed, sexp,
};

use crate::range;

fn check(marked: &str, typed: &str, expected: Expect) {
    let (doc, change) = edit_at_mark(Outline, marked, typed);
    expected.assert_eq(&format!("reparsed: {}\n{}", reparsed(&doc, &change), sexp(&doc)));
}

#[test]
fn an_edit_in_a_container_reparses_its_own_line() {
    check(
        ">a\n>>b\n>>c\n>>d|\n>e\n",
        "!",
        expect![[r#"
        reparsed: >…>>…>>…>>d!⏎>…
        Quote(> Paragraph(a⏎) > Quote(> Paragraph(b⏎) >> Paragraph(c⏎) >> Paragraph(d!⏎)) > Paragraph(e⏎))"#]],
    );
}

#[test]
fn a_far_line_changes_the_rule_that_looked_at_it() {
    check(
        "a\nb\n{\nc\nd\n|",
        "}\n",
        expect![[r#"
        reparsed: …{⏎c⏎d⏎}⏎
        Paragraph(a⏎) Paragraph(b⏎) Boxed({⏎ c⏎ d⏎ }⏎)"#]],
    );
}

#[test]
fn the_lexer_goes_on_until_its_state_is_the_old_one() {
    check(
        "|a\nb\n%\nc\n",
        "%\n",
        expect![[r#"
        reparsed: %⏎a⏎b⏎%⏎c⏎
        %⏎ a⏎ b⏎ Paragraph(%⏎) Paragraph(c⏎)"#]],
    );
}

#[test]
fn a_definition_reparses_those_who_asked_for_it() {
    check(
        "[a]\n[b]\nplain\n>see [a]\nx\ny\n|",
        "= a\n",
        expect![[r#"
        reparsed: [a]⏎…>see [a]⏎…= a⏎
        Paragraph(Link([a]) ⏎) Paragraph([b] ⏎) Paragraph(plain⏎) Quote(> Paragraph(see  Link([a]) ⏎)) Paragraph(x⏎) Paragraph(y⏎) Definition(= a⏎)"#]],
    );
}

#[test]
fn a_second_definition_changes_no_answer() {
    check(
        "[a]\nx\n= a\ny\n|= a\n|",
        "",
        expect![[r#"
        reparsed: …
        Paragraph(Link([a]) ⏎) Paragraph(x⏎) Definition(= a⏎) Paragraph(y⏎)"#]],
    );
}

#[test]
fn renaming_a_definition_in_a_long_text_reparses_only_its_users() {
    let text: String = (0..2000).map(|n| format!("see [n{n}]\n")).collect();
    let mut doc = Document::new(Outline, &format!("= n7\n{text}")).unwrap();
    for (digit, expected) in [("8", "[n8]"), ("9", "[n9]"), ("1", "[n1]")] {
        let change = check_edit(&mut doc, TextEdit::replace(range(3, 4), digit));
        let links: Vec<_> = doc
            .root()
            .walk()
            .filter(|it| it.1.kind() == Kind::Link)
            .map(|it| it.1.text())
            .collect();
        assert_eq!(links, [expected]);
        assert!(change.reparsed_bytes() < 40, "{change:?}");
    }
}
