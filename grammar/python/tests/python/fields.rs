//! The typed views on the standard library, and beside the fields of CPython's nodes.

use regreen::{AstNode, Element, Node};
use regreen_python::{Kind, ast};
use regreen_testkit::{Choices, python::statements, seeded_bytes};
use serde_json::Value;

use crate::{
    cpython::{judge, text_of},
    python,
    views::{VIEWS, check_broken},
};

/// What an accessor gave, in CPython's terms.
#[derive(Debug)]
enum Ours {
    Node(Node<Kind>),
    Text(String),
}

/// Looks through the nodes that CPython lacks.
fn flatten(element: Element<Kind>) -> Vec<Ours> {
    let Element::Node(node) = element else { return vec![Ours::Text(element.text())] };
    let inner = match node.kind() {
        Kind::Paren | Kind::Decorator => "value",
        Kind::MatchGroup => "pattern",
        Kind::Block => "statements",
        Kind::ElseClause | Kind::FinallyClause => "body",
        Kind::Decorated => "definition",
        Kind::DottedName => {
            let names: Vec<_> = elements(&node, "names").map(|it| it.text()).collect();
            return vec![Ours::Text(names.join("."))];
        }
        _ => return vec![Ours::Node(node)],
    };
    part(&node, inner)
}

fn elements(node: &Node<Kind>, name: &str) -> impl Iterator<Item = Element<Kind>> {
    ast::parts(node).into_iter().filter(move |it| it.0 == name).map(|it| it.1)
}

fn part(node: &Node<Kind>, name: &str) -> Vec<Ours> {
    elements(node, name).flat_map(flatten).collect()
}

/// The part `inner` of each part `outer`.
fn nested(node: &Node<Kind>, outer: &str, inner: &str) -> Vec<Ours> {
    elements(node, outer).flat_map(|it| part(&it.into_node().unwrap(), inner)).collect()
}

fn views(views: impl IntoIterator<Item: AstNode<Kind = Kind>>) -> Vec<Ours> {
    views.into_iter().flat_map(|it| flatten(it.syntax().clone().into())).collect()
}

fn view<N: AstNode<Kind = Kind>>(node: &Node<Kind>) -> N {
    N::cast(node.clone()).unwrap()
}

fn interpolations(node: &Node<Kind>) -> Vec<Ours> {
    if node.kind() == Kind::Field {
        return vec![Ours::Node(node.clone())];
    }
    let values = elements(node, "values").filter_map(Element::into_node);
    values.flat_map(|it| interpolations(&it)).collect()
}

/// The `orelse` of an `if` or an `elif`.
fn next_clause(node: &Node<Kind>) -> Vec<Ours> {
    let owner: ast::If =
        view(&node.parent().filter(|_| node.kind() != Kind::If).unwrap_or(node.clone()));
    let next = owner.elifs().find(|it| it.syntax().range().start() > node.range().start());
    if next.is_some() { views(next) } else { views(owner.orelse()) }
}

fn parameters(all: &ast::Parameters, field: &str) -> Vec<Ours> {
    match field {
        "posonlyargs" => views(all.posonlyargs()),
        "args" => views(all.args()),
        "vararg" => views(all.vararg()),
        "kwonlyargs" => views(all.kwonlyargs()),
        "kwarg" => views(all.kwarg()),
        "defaults" => views(all.posonlyargs().chain(all.args()).filter_map(|it| it.default())),
        _ => views(all.kwonlyargs().filter_map(|it| it.default())),
    }
}

/// What `node` has for a field of CPython's. Most are the accessor of the same name.
fn field(node: &Node<Kind>, name: &str) -> Option<Vec<Ours>> {
    use Kind::*;
    let text = |text: std::string::String| Ours::Text(text);
    Some(match (node.kind(), name) {
        // These are not in the text, or are the value of a literal.
        (_, "ctx" | "simple" | "type_ignores" | "str" | "conversion") => return None,
        (Constant | Concatenation | MatchSingleton, "value") => return None,
        (FString | TString | FormatSpec | Concatenation, "values") => interpolations(node),
        (If | ElifClause, "orelse") => next_clause(node),
        (Parameters, _) => parameters(&view(node), name),
        (FunctionDef, "decorator_list") => views(view::<ast::FunctionDef>(node).decorator_list()),
        (ClassDef, "decorator_list") => views(view::<ast::ClassDef>(node).decorator_list()),
        (ClassDef, "bases") => views(view::<ast::ClassDef>(node).bases()),
        (ClassDef, "keywords") => views(view::<ast::ClassDef>(node).keywords()),
        (Call, "args") => views(view::<ast::Call>(node).args()),
        (Call, "keywords") => views(view::<ast::Call>(node).keywords()),
        (Match, "cases") => views(view::<ast::Match>(node).cases()),
        (ImportFrom, "level") => vec![text(view::<ast::ImportFrom>(node).level().to_string())],
        (Compare, "ops") => {
            view::<ast::Compare>(node).comparisons().map(|it| text(format!("{:?}", it.0))).collect()
        }
        (Comprehension, "is_async") => vec![text(part(node, "async_token").len().to_string())],
        (Lambda, "args") if part(node, name).is_empty() => return None,
        (MatchAs | MatchStar, "name") if elements(node, name).all(|it| it.text() == "_") => vec![],
        (BoolOp, "op") => part(node, "ops").into_iter().take(1).collect(),
        (ExceptHandler, "type") => part(node, "type_"),
        (_, "type_params") => nested(node, name, "params"),
        (Dict, "keys") => nested(node, "items", "key"),
        (Dict, "values") => nested(node, "items", "value"),
        (DictComp, "key" | "value") => nested(node, "item", name),
        (MatchMapping, "keys") => nested(node, "entries", "key"),
        (MatchMapping, "patterns") => nested(node, "entries", "pattern"),
        (MatchMapping, "rest") => nested(node, "entries", "rest"),
        (MatchClass, "kwd_attrs") => nested(node, "attributes", "name"),
        (MatchClass, "kwd_patterns") => nested(node, "attributes", "pattern"),
        _ => part(node, name),
    })
}

/// Where CPython's node starts, if that is where ours does.
fn start(node: &Node<Kind>) -> Option<u64> {
    let start = match node.kind() {
        Kind::Parameter => view::<ast::Parameter>(node).arg()?.range().start(),
        Kind::GeneratorExp => view::<ast::GeneratorExp>(node).left_paren_token()?.range().start(),
        _ => node.range().start(),
    };
    Some(u32::from(start).into())
}

/// Walks both trees from their roots, and gives the number of nodes and names that it compared.
fn compare(case: &Value) -> usize {
    let (root, path) = (python(text_of(case)).root(), &case["path"]);
    let (mut due, mut count) = (vec![(root, &case["nodes"][0])], 0);
    while let Some((node, theirs)) = due.pop() {
        if let Some((ours, theirs)) = start(&node).zip(theirs["start"].as_u64()) {
            assert_eq!(ours, theirs, "{node:?} in {path}");
        }
        for (name, values) in theirs["fields"].as_object().unwrap() {
            let Some(ours) = field(&node, name) else { continue };
            let values = values.as_array().unwrap();
            assert_eq!(ours.len(), values.len(), "`{name}` of {:?} in {path}", node.text());
            count += ours.len();
            for (ours, value) in ours.into_iter().zip(values) {
                match ours {
                    Ours::Node(it) => {
                        due.push((it, &case["nodes"][value.as_u64().unwrap() as usize]))
                    }
                    // CPython normalizes names.
                    Ours::Text(it) => assert!(*value == *it || !it.is_ascii(), "{it} in {path}"),
                }
            }
        }
    }
    count
}

#[test]
#[ignore = "needs CPython"]
fn accessors_give_cpythons_fields() {
    let texts = (0..10_000).map(|seed| statements(&mut Choices(&seeded_bytes(seed)), 0));
    let count: usize = judge(&["fields"], &Vec::from_iter(texts)).map(|it| compare(&it)).sum();
    println!("{count} nodes and names");
    assert!(count > 1_000_000);
}

#[test]
#[ignore = "needs CPython"]
fn the_library_follows_the_grammar_file_and_survives_lost_parts() {
    let (mut random, mut files, mut parts) = (fastrand::Rng::with_seed(1), 0, 0);
    for file in judge(&["files"], &[]) {
        let doc = python(text_of(&file));
        VIEWS.check_tree(&doc.root(), ast::parts).unwrap();
        let nodes = doc.root().walk().filter_map(|(_, it)| it.into_node());
        let chosen = nodes.filter(|it| random.u8(..100) == 0 && it.elements().count() < 40);
        parts += chosen.map(|node| check_broken(&doc, &node)).sum::<usize>();
        files += 1;
    }
    println!("{files} files; {parts} parts stayed in their accessors");
    assert!(files > 500 && parts > 10_000);
}
