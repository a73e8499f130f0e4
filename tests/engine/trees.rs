//! Red trees.

use regreen::{Element, Token};
use regreen_json::Kind;

use crate::{json, numbers, range};

#[test]
fn navigation_looks_through_groups() {
    let text = numbers(1000);
    let root = json(&text).root();
    let array = root.children().next().unwrap();
    let elements: Vec<_> = array.elements().collect();
    assert_eq!(elements.len(), 3000);
    assert!(elements.iter().all(|it| it.parent().as_ref() == Some(&array)));
    let backwards = std::iter::successors(array.last_element(), Element::previous_sibling);
    assert!(backwards.eq(elements.iter().rev().cloned()));
    let tokens = std::iter::successors(root.token_at(0.into()), Token::next_token);
    assert!(tokens.eq(root.tokens()));
    assert_eq!(root.covering(range(100, 110)), Some(array.into()));
    assert_eq!(root.covering(range(0, text.len() + 1)), None);
    assert_eq!(root.walk().map(|(depth, _)| depth).max(), Some(2));
}

#[test]
fn equality_of_content_ignores_groups_but_not_trivia() {
    let mut grown = json("[]");
    (1..200).for_each(|count| drop(grown.set_text(&numbers(count))));
    assert!(grown.root().same_content(&json(&numbers(199)).root()));
    assert!(!grown.root().same_content(&json(&numbers(199).replace(' ', "\t")).root()));
}

#[test]
fn each_trivium_leads_or_trails_one_token() {
    let root = json("/*a*/ [1 /*b*/\n  /*c*/ 2] //d\n").root();
    let join = |trivia: Vec<Token<Kind>>| trivia.iter().map(Token::text).collect::<String>();
    let tokens = root
        .tokens()
        .filter(|it| !matches!(it.kind(), Kind::Whitespace | Kind::Comment | Kind::Missing));
    let seen: Vec<_> = tokens
        .map(|it| {
            format!("{}<{}>{}", join(it.leading_trivia()), it.text(), join(it.trailing_trivia()))
        })
        .collect();
    assert_eq!(seen, ["/*a*/ <[>", "<1> /*b*/", "\n  /*c*/ <2>", "<]> //d\n"]);
}

#[test]
fn the_token_at_an_offset_is_never_a_missing_one() {
    let root = json("[1 2").root();
    let texts =
        [0, 2, 4, 5].map(|offset| root.token_at(offset.into()).map(|it| it.text().to_owned()));
    assert_eq!(texts, [Some("[".into()), Some(" ".into()), Some("2".into()), None]);
    assert_eq!(root.token_at(2.into()).unwrap().previous_token().unwrap().kind(), Kind::Missing);
    assert_eq!(json("").root().token_at(0.into()), None);
}
