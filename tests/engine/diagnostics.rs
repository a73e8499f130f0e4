//! Which errors are shown, and in what order.

use regreen::Severity;
use regreen::{Document, Grammar, Parser, SmolStr};
use regreen_json::Kind;
use regreen_markdown::Markdown;

#[test]
fn a_limit_keeps_the_errors_that_start_first() {
    let strays = "> :::\n\n".repeat(30);
    let doc = Document::new(Markdown::quarto(), &format!("::: a\n\n{strays}").repeat(3)).unwrap();
    let all = doc.diagnostics_up_to(usize::MAX);
    assert_eq!((all.len(), all[0].range().start()), (93, 0.into()));
    for limit in 0..=all.len() {
        assert_eq!(doc.diagnostics_up_to(limit), all[..limit]);
    }
}

#[test]
fn a_missing_token_is_not_checked() {
    struct Picky;

    impl Grammar for Picky {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Root;

        fn parse(p: &mut Parser<Self>) {
            p.expect(Kind::Null);
            p.expect(Kind::Number);
        }

        fn check_token(&self, _: Kind, text: &str) -> Option<SmolStr> {
            Some(text[1..].into())
        }
    }

    let errors = Document::new(Picky, "null").unwrap().diagnostics();
    let messages: Vec<_> = errors.iter().map(|it| it.message()).collect();
    assert_eq!(messages, ["ull", "expected a number, found the end of the text"]);
}

#[test]
fn a_report_has_a_code_a_severity_and_labels_that_follow_edits() {
    use regreen_json::Kind::*;
    crate::grammar!(Warns, |p| p.list(|p| {
        p.node(Array, |p| {
            let first = p.span();
            p.bump();
            if p.at(Null) {
                let span = p.span();
                p.report("no-null", span, "avoid null")
                    .label(first, "after this")
                    .severity(Severity::Warning);
            }
            p.bump();
        });
        !p.at(Eof)
    }));
    let mut doc = Document::new(Warns, "1 2 3 null").unwrap();
    for (at, typed) in [(5, "00"), (0, "[]")] {
        regreen_testkit::check_edit(&mut doc, regreen::TextEdit::insert(at.into(), typed));
    }
    let [warning] = &doc.diagnostics()[..] else { panic!("{doc:?}") };
    assert_eq!(
        (warning.code(), warning.to_string()),
        ("no-null", "warning at 10..14: avoid null".into())
    );
    let label = &warning.labels()[0];
    assert_eq!((label.range(), label.message()), (crate::range(6, 9), "after this"));
}

#[test]
fn an_error_where_a_label_said_something_is_missing_is_left_out() {
    crate::grammar!(Unclosed, |p| {
        let opener = p.span();
        p.bump();
        let gap = p.gap();
        p.report("unclosed", opener, "never closed").label(gap, "add it here");
        p.missing("more");
        p.bump();
        p.missing("still more");
    });
    let errors = Document::new(Unclosed, "[1").unwrap().diagnostics();
    assert_eq!(errors.iter().map(|it| it.code()).collect::<Vec<_>>(), ["unclosed", "syntax"]);
    assert_eq!(errors[1].range(), crate::range(2, 2));
}
