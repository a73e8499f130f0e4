//! Accessors, on any sequence of elements that a parser might leave.

use expect_test::expect;
use regreen::{AstNode, Node};
use regreen_astgen::{Error, Views};

use crate::toy::{GRAMMAR, Kind, LOOKS, ast, toy};

fn first(text: &str) -> Node<Kind> {
    toy(text).root().children().next().unwrap()
}

fn parts(text: &str) -> String {
    let parts = ast::parts(&first(text)).into_iter().filter(|it| !it.0.contains("_token"));
    Vec::from_iter(parts.map(|(name, it)| format!("{name}={}", it.text()))).join(" ")
}

#[test]
fn the_toys_views_are_current() -> Result<(), Error> {
    Views::<Kind>::new(GRAMMAR)?.check_file("tests/astgen/toy/ast.rs")
}

#[test]
fn valid_nodes_follow_their_rules() -> Result<(), Error> {
    let text = "(Move a b) (Loop a + b c) (Body) (Body a ; b ; c 1) (Body a ;) (Array 1 a , b) \
                (Array a ; b) (Option + a b) (None (Move a b)) (Some a) (Token a + 1 ;) (Vec a)";
    Views::new(GRAMMAR)?.check_tree(&toy(text).root(), ast::parts)
}

/// For each set of elements, puts a `Missing` token or an `Error` node in their places.
#[test]
fn signs_in_place_of_any_parts_shift_no_other() {
    for (kind, elements) in [("Move", "from to"), ("Loop", "target + source body")] {
        let elements: Vec<_> = elements.split(' ').collect();
        for choice in 0..3_usize.pow(elements.len() as u32) {
            let sign = |index: u32| choice / 3_usize.pow(index) % 3;
            let kept = (0..).zip(&elements).map(|(index, &it)| [it, "?", "!"][sign(index)]);
            let kept: Vec<_> = kept.collect();
            let words = kept.iter().filter(|it| it.len() > 1).map(|it| format!("{it}={it}"));
            let text = format!("({kind} {})", kept.join(" "));
            assert_eq!(parts(&text), Vec::from_iter(words).join(" "), "{text}");
        }
    }
}

#[test]
fn the_reading_with_the_fewest_faults_wins() {
    let texts = [
        "(Move ! a b)",
        "(Move a ! b !)",
        "(Move a)",
        "(Move a b c)",
        "(Move 1 a ; b)",
        "(Loop + b c)",
        "(Loop a b c)",
        "(Loop a ? c)",
        "(Loop a + ! ! b c)",
        "(Body a ; ? ; c)",
        "(Body a ? b ;)",
        "(Body a ; b !)",
        "(Body a b)",
        "(Array a ? b)",
        "(Array ? ; b)",
        "(Array a ; ?)",
        "(Array a , ! , c)",
    ];
    let shown: String = texts.iter().map(|it| format!("{it:22}{}\n", parts(it))).collect();
    expect![[r#"
        (Move ! a b)          from=a to=b
        (Move a ! b !)        from=a to=b
        (Move a)              from=a
        (Move a b c)          from=a to=b
        (Move 1 a ; b)        from=a to=b
        (Loop + b c)          source=b body=c
        (Loop a b c)          target=a source=b body=c
        (Loop a ? c)          target=a body=c
        (Loop a + ! ! b c)    target=a source=b body=c
        (Body a ; ? ; c)      steps=a tail=c
        (Body a ? b ;)        steps=a steps=b
        (Body a ; b !)        steps=a steps=b
        (Body a b)            steps=a tail=b
        (Array a ? b)         items=a items=b
        (Array ? ; b)         length=b
        (Array a ; ?)         value=a
        (Array a , ! , c)     items=a items=c
    "#]]
    .assert_eq(&shown);
}

#[test]
fn a_single_part_costs_no_scan_of_a_long_list() {
    fn looks<T>(accessor: impl FnOnce() -> Option<T>) -> (bool, bool) {
        LOOKS.set(0);
        (accessor().is_some(), LOOKS.get() < 100)
    }
    let steps = "a ; ".repeat(20_000);
    for (end, is_there) in [("b 1", true), ("", false)] {
        let body = ast::Body::cast(first(&format!("(Body {steps}{end})"))).unwrap();
        assert_eq!(looks(|| body.tail()), (is_there, true));
        assert_eq!(looks(|| body.end()), (is_there, true));
        assert_eq!(looks(|| body.steps().next()), (true, true));
        assert_eq!(body.steps().count(), 20_000);
    }
    let array = ast::Array::cast(first(&format!("(Array {}b)", "a , ".repeat(20_000)))).unwrap();
    assert_eq!(looks(|| array.first()), (false, true));
    assert_eq!(looks(|| array.semicolon_token()), (false, true));
    assert_eq!(looks(|| array.length()), (false, true));
}

#[test]
fn enums_cast_and_convert() {
    let node = first("(Vec a)");
    let other = ast::Other::from(ast::Vec::cast(node.clone()).unwrap());
    assert_eq!(ast::Form::cast(node.clone()), Some(other.into()));
    assert_eq!(ast::Form::cast(node.clone()).unwrap().syntax(), &node);
    assert_eq!(ast::Form::cast(node.parent().unwrap()), None);
}
