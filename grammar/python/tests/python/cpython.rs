//! Beside real CPython, which `REGREEN_PYTHON` names, and on the files of its standard library.

use std::{
    collections::HashSet,
    env,
    io::{BufRead, BufReader, Write},
    process::{Command, Stdio},
};

use regreen::{Document, Node, TextEdit, TextRange};
use regreen_python::{Kind, Python};
use regreen_testkit::{Choices, Sample, check_edits_of, corpus, python::statements, seeded_bytes};
use serde_json::Value;

use crate::{
    python,
    verdicts::{INVALID, VALID},
};

/// What `judge.py` prints, given these texts.
pub fn judge(arguments: &[&str], texts: &[String]) -> impl Iterator<Item = Value> + use<> {
    let mut child =
        Command::new(env::var_os("REGREEN_PYTHON").expect("REGREEN_PYTHON names CPython 3.14"))
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/judge.py"))
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
    let input: String = texts.iter().map(|text| format!("{}\n", Value::from(&**text))).collect();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    std::iter::from_fn(move || {
        let line = lines.next();
        assert!(line.is_some() || child.wait().unwrap().success());
        Some(serde_json::from_str(&line?.unwrap()).unwrap())
    })
}

pub fn text_of(case: &Value) -> &str {
    case["text"].as_str().unwrap()
}

fn nodes(root: &Node<Kind>) -> impl Iterator<Item = Node<Kind>> + use<> {
    root.walk().filter_map(|(_, element)| element.into_node())
}

/// The classes of `ast` that a node may stand for, each with the range that it has there.
fn as_in_ast(node: &Node<Kind>) -> Vec<(String, TextRange)> {
    let parent = || node.parent().unwrap().range();
    let (own, mut range) = (format!("{:?}", node.kind()), node.range());
    let others: &[&str] = match node.kind() {
        Kind::FunctionDef => &["AsyncFunctionDef"],
        Kind::For => &["AsyncFor"],
        Kind::With => &["AsyncWith"],
        Kind::Try => &["TryStar"],
        Kind::Keyword => &["keyword"],
        Kind::Alias => &["alias"],
        Kind::Field => &["FormattedValue", "Interpolation"],
        Kind::FString | Kind::FormatSpec => &["JoinedStr"],
        Kind::TString => &["TemplateStr"],
        Kind::Concatenation => &["Constant", "JoinedStr", "TemplateStr"],
        Kind::ElifClause => {
            range = TextRange::new(range.start(), parent().end());
            &["If"]
        }
        Kind::GeneratorExp if node.token(Kind::LeftParen).is_none() => {
            range = parent();
            &[]
        }
        _ => &[],
    };
    others.iter().map(|&it| it.to_owned()).chain([own]).map(|name| (name, range)).collect()
}

/// Gives the number of CPython's nodes.
fn check_ranges(case: &Value) -> usize {
    let (text, theirs) = (text_of(case), case["nodes"].as_array().unwrap());
    let (doc, name) = (python(text), case["path"].as_str().unwrap_or(text));
    assert_eq!(doc.diagnostics(), [], "{name:?}");
    assert_eq!(doc.root().text(), text);
    Python::check_tree(&doc);
    let ours: HashSet<_> = nodes(&doc.root()).flat_map(|node| as_in_ast(&node)).collect();
    for node in theirs {
        let [start, end] = [1, 2].map(|it| (node[it].as_u64().unwrap() as u32).into());
        let wanted = (node[0].as_str().unwrap().to_owned(), TextRange::new(start, end));
        assert!(ours.contains(&wanted), "no node for {wanted:?} in {name:?}");
    }
    theirs.len()
}

#[test]
#[ignore = "needs the corpus"]
fn the_suite_gets_cpythons_verdicts() {
    let cases: Vec<Value> =
        serde_json::from_str(&corpus::read("conformance/python-syntax.json")).unwrap();
    assert_eq!(cases.len(), 486);
    for (seed, case) in (0..).zip(&cases) {
        let doc = python(text_of(case));
        assert_eq!(doc.diagnostics().is_empty(), case["valid"], "{}\n{doc:?}", case["name"]);
        check_edits_of(Python::default(), text_of(case), 40, &mut Choices(&seeded_bytes(seed)));
    }
}

#[test]
#[ignore = "needs the corpus and CPython"]
fn the_suite_has_cpythons_ranges() {
    let cases: Vec<Value> =
        serde_json::from_str(&corpus::read("conformance/python-syntax.json")).unwrap();
    let valid = cases.iter().filter(|case| case["valid"] == true);
    let texts: Vec<_> = valid.map(|case| text_of(case).to_owned()).collect();
    assert!(judge(&["texts"], &texts).map(|case| check_ranges(&case)).sum::<usize>() > 1000);
}

#[test]
#[ignore = "needs CPython"]
fn the_edge_cases_have_cpythons_verdicts() {
    let texts: Vec<_> = [VALID, INVALID].concat().into_iter().map(str::to_owned).collect();
    for case in judge(&["texts"], &texts) {
        assert_eq!(!case["nodes"].is_null(), VALID.contains(&text_of(&case)), "{case}");
    }
}

#[test]
#[ignore = "needs CPython"]
fn the_library_has_cpythons_ranges() {
    let counts: Vec<_> = judge(&["files"], &[]).map(|file| check_ranges(&file)).collect();
    println!("{} nodes in {} files", counts.iter().sum::<usize>(), counts.len());
    assert!(counts.len() > 500);
}

#[test]
#[ignore = "needs CPython"]
fn real_statements_with_a_changed_token_get_cpythons_verdict() {
    let (mut count, mut valid) = (0, 0);
    for case in judge(&["mutants", "100000"], &[]) {
        let errors = python(text_of(&case)).diagnostics();
        assert_eq!(errors.is_empty(), case["valid"], "{:?}: {errors:?}", text_of(&case));
        (count, valid) = (count + 1, valid + usize::from(errors.is_empty()));
    }
    println!("{valid} of {count} are valid");
    assert!(count == 100_000 && valid > 5000);
}

/// The library has few patterns, t-strings, tabs and continuation lines, and these have many.
#[test]
#[ignore = "needs CPython"]
fn generated_statements_get_cpythons_verdict_and_ranges() {
    let generate = |seed| {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        let mut text = statements(choices, 0);
        for _ in 0..seed % 3 {
            let start = choices.offset(&text);
            let end = text.ceil_char_boundary(start + choices.below(3));
            let typed = if choices.one_in(4) { "" } else { choices.pick(Python::FRAGMENTS) };
            text.replace_range(start..end, typed);
        }
        text
    };
    let texts: Vec<_> = (0..100_000).map(generate).collect();
    let mut wrong = Vec::new();
    for (index, case) in judge(&["texts"], &texts).enumerate() {
        let (text, is_valid) = (text_of(&case), !case["nodes"].is_null());
        let errors = python(text).diagnostics();
        if errors.is_empty() != is_valid || index % 3 == 0 && !is_valid {
            wrong.push(format!("{text:?}: {:?}", errors.first()));
        } else if is_valid {
            check_ranges(&case);
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} differ:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(30)].join("\n")
    );
}

#[test]
#[ignore = "needs CPython"]
fn the_library_stays_exact_under_random_edits() {
    let files = judge(&["files"], &[]).filter(|file| text_of(file).len() < 40_000);
    for (seed, file) in (0..).zip(files) {
        let (mut doc, mut random) = (python(text_of(&file)), fastrand::Rng::with_seed(seed));
        for _ in 0..20 {
            let text = doc.text();
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.ceil_char_boundary(start + random.choice([0, 0, 1, 2, 40]).unwrap());
            let typed =
                if random.u8(..4) == 0 { "" } else { random.choice(Python::FRAGMENTS).unwrap() };
            regreen_testkit::check_edit(&mut doc, regreen_testkit::edit(start..end, typed));
        }
    }
}

/// Whether deleting `closer` gives one to three errors, and leaves whole each function that does not
/// hold it.
fn stays_in_its_function(
    doc: &Document<Python>,
    functions: &[Node<Kind>],
    closer: TextRange,
) -> bool {
    let mut broken = doc.clone();
    broken.edit(TextEdit::delete(closer)).unwrap();
    let is_whole = |old: &Node<Kind>| {
        let range = if old.range().start() > closer.start() {
            old.range() - closer.len()
        } else {
            old.range()
        };
        let new = broken.root().covering(range).and_then(|it| it.into_node());
        new.is_some_and(|new| new.same_content(old))
    };
    (1..=3).contains(&broken.diagnostics().len())
        && functions.iter().filter(|it| !it.range().contains_range(closer)).all(is_whole)
}

#[test]
#[ignore = "needs CPython"]
fn a_lost_closer_stays_in_its_function() {
    let (mut random, mut trials, mut failed) = (fastrand::Rng::with_seed(1), 0, 0);
    for file in judge(&["files"], &[]) {
        let doc = python(text_of(&file));
        let functions: Vec<_> =
            nodes(&doc.root()).filter(|it| it.kind() == Kind::FunctionDef).collect();
        let closers = [Kind::RightParen, Kind::RightBracket, Kind::RightBrace, Kind::FieldEnd];
        for token in doc.root().tokens().filter(|it| closers.contains(&it.kind())) {
            if random.u8(..10) == 0 && token.ancestors().any(|it| it.kind() == Kind::FunctionDef) {
                trials += 1;
                if !stays_in_its_function(&doc, &functions, token.range()) {
                    failed += 1;
                    println!("{} at {:?}", file["path"], token.range());
                }
            }
        }
    }
    println!("{failed} of {trials} failed");
    assert!(trials > 5000 && failed * 20 <= trials);
}
