//! Deep and long input, on a stack of 2 MiB. These matter most in a debug build.

use regreen::{Document, Draft, MAX_NESTING, TextEdit, WriteError, diff, oracle};
use regreen_json::{Json, Kind};
use regreen_lambda::{Lambda, Program};
use regreen_testkit::{check_edit, sexp};

use crate::{grammar, json, range};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), inner.to_owned(), close.repeat(depth)].concat()
}

fn is_too_deep<G: regreen::Grammar>(doc: &Document<G>) -> bool {
    oracle::check(doc).unwrap();
    doc.diagnostics_up_to(usize::MAX)
        .iter()
        .any(|it| it.message().contains("nesting is deeper than 512"))
}

#[test]
fn json_nests_to_the_limit_and_no_further() {
    on_small_stack(|| {
        let wide = format!("[{}", "0,".repeat(60));
        for (open, close) in [("[", "]"), ("{\"a\":", "}"), (&wide, "]")] {
            let deepest = json(&nest(open, "1", close, MAX_NESTING));
            assert_eq!(deepest.diagnostics(), []);
            for depth in [MAX_NESTING + 1, 2000] {
                let doc = json(&nest(open, "1", close, depth));
                assert!(is_too_deep(&doc) && doc.diagnostics().len() == 1);
                assert!(!diff(&deepest.root(), &doc.root()).is_empty());
                assert!(format!("{doc:?}").ends_with("flatten it\n"));
            }
        }
    });
}

#[test]
fn broken_json_of_any_depth_is_safe() {
    on_small_stack(|| {
        for open in ["[", "{", "{[", "{\"a\":[", "[\"a\":[", "{1,{", "{\"a\":{1,", "{:", "1,["] {
            let doc = json(&open.repeat(3000));
            oracle::check(&doc).unwrap();
            assert_ne!(doc.diagnostics(), []);
        }
    });
}

#[test]
fn the_deepest_json_can_be_changed() {
    on_small_stack(|| {
        let (text, pointer) = (nest("{\"a\":", "1", "}", MAX_NESTING), "/a".repeat(MAX_NESTING));
        let changed = text.replace('1', "2");
        assert_eq!(regreen_json::set(&json(&text), &pointer, "2").unwrap().text(), changed);
        assert_eq!(regreen_json::set(&json(&text), "", &changed).unwrap().text(), changed);
        assert_eq!(regreen_json::set(&json("0"), "", &text).unwrap().text().replace(' ', ""), text);
    });
}

#[test]
fn lambda_nests_to_the_limit_and_no_further() {
    on_small_stack(|| {
        let shapes = [
            ("(", ")"),
            ("λx.", ""),
            ("a + f (", ")"),
            ("if a then b else ", ""),
            ("f let a = ", " in b"),
            ("f λx. 1 + ", ""),
        ];
        for (open, close) in shapes {
            let doc =
                Document::new(Lambda::default(), &nest(open, "x", close, MAX_NESTING)).unwrap();
            let program = Program::of(&doc).unwrap();
            assert!(program.to_string().contains('x'));
            let changed =
                Document::new(Lambda::default(), &nest(open, "y", close, MAX_NESTING)).unwrap();
            assert_eq!(program.write(&changed).unwrap().edits().len(), 1);

            let doc = Document::new(Lambda::default(), &(nest(open, "x", close, 5000) + "\nlast"))
                .unwrap();
            assert!(is_too_deep(&doc));
            assert_eq!(doc.root().children().last().unwrap().text(), "last");
        }
        assert!(is_too_deep(
            &Document::new(Lambda::default(), &format!("λx:{}.x", nest("(a->", "a", ")", 5000)))
                .unwrap()
        ));
    });
}

#[test]
fn a_node_is_reused_only_where_it_fits() {
    on_small_stack(|| {
        let mut doc = json(&nest("[", "", "]", MAX_NESTING));
        for (edit, too_deep) in [
            (TextEdit::insert(0.into(), "["), true),
            (TextEdit::insert(0.into(), "["), true),
            (TextEdit::delete(range(0, 2)), false),
        ] {
            check_edit(&mut doc, edit);
            assert_eq!(is_too_deep(&doc), too_deep);
        }
    });
}

#[test]
fn long_chains_and_tokens_are_safe() {
    on_small_stack(|| {
        for link in [" a", " + 1"] {
            let doc =
                Document::new(Lambda::default(), &format!("f{}", link.repeat(20_000))).unwrap();
            assert_eq!(Program::of(&doc).unwrap().to_string().trim_end(), doc.text());
        }
        assert_eq!(
            json(&format!("\"{}\" /*{}*/", "é\\n".repeat(100_000), "é*".repeat(100_000)))
                .diagnostics(),
            []
        );
    });
}

#[test]
fn a_loop_of_wraps_cannot_build_a_tree_too_high_to_drop() {
    grammar!(LeftNested, |p| {
        let start = p.mark();
        while p.eat(Kind::Comma) {
            p.wrap(start, Kind::Array);
        }
    });
    on_small_stack(|| {
        let doc = Document::new(LeftNested, &",".repeat(20_000)).unwrap();
        oracle::check(&doc).unwrap();
        assert!(doc.diagnostics()[0].message().contains("nested too deeply"));
    });
}

#[test]
fn a_draft_of_any_depth_is_refused_and_dropped() {
    on_small_stack(|| {
        let nested = |depth| {
            (0..depth).fold(Draft::<Json>::token(Kind::Null, "null"), |inner, _| {
                Draft::node(Kind::Array, [inner])
            })
        };
        let doc = json("0");
        let write = |draft: &Draft<Json>| {
            doc.write(doc.root().first_element().unwrap(), draft).unwrap_err()
        };
        assert_eq!(write(&nested(100_000).clone().detached()), WriteError::TooDeep);
        let mut changed = Draft::from(doc.root());
        changed.insert(0, nested(100_000));
        assert_eq!((changed.to_node(), changed.source_text()), (None, None));
        assert!(nested(2000).to_node().is_some());
        assert!(matches!(write(&nested(2000)), WriteError::Unwritable { .. }));
    });
}

#[test]
fn a_list_ends_though_its_rule_consumes_nothing() {
    grammar!(Stuck, |p| p.list(|_| true));
    assert!(sexp(&Document::new(Stuck, "1 2").unwrap()).starts_with("Error(1) Error(2)\n"));
}

#[test]
fn left_recursion_ends_at_the_limit() {
    fn recurse(p: &mut regreen::Parser<Endless>) {
        p.node(Kind::Array, recurse);
    }
    grammar!(Endless, |p| recurse(p));
    on_small_stack(|| assert!(is_too_deep(&Document::new(Endless, "1").unwrap())));
}

#[test]
fn the_cap_on_errors_does_not_shape_the_tree() {
    let doc = json(&format!("[{}]", "1 ".repeat(200)));
    assert_eq!(doc.diagnostics().len(), 50);
    assert_eq!(doc.diagnostics_up_to(1000).len(), 199);
    assert_eq!(doc.root().tokens().filter(|token| token.kind() == Kind::Missing).count(), 199);
}
