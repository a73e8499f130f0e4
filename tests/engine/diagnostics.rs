//! Which errors are shown, and in what order.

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
