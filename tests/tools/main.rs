//! What tools stand on: views, the paired walk, folds, handles and exports.

mod editor;
mod export;
mod fold;
mod handles;
mod paired;
mod views;

use regreen::{Change, Document, Grammar, Snapshot, TextEdit, TextRange, editor::EditorSupport};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{Choices, Sample, apply, properties, random_batch};

properties! {
    tools_follow_edits_of_json: |c| check_tools(Json::with_comments(), c);
    tools_follow_edits_of_lambda: |c| check_tools(Lambda::default(), c);
    tools_follow_edits_of_quarto: |c| check_tools(Markdown::quarto(), c);
    tools_follow_edits_of_python: |c| check_tools(Python::default(), c);
    tools_follow_edits_of_rust: |c| check_tools(Rust::default(), c);
}

/// One change of a random text.
struct Step<'a, G: Grammar> {
    old: &'a Snapshot<G>,
    new: &'a Snapshot<G>,
    change: &'a Change<G::Kind>,
}

fn check_tools<G: Sample + EditorSupport>(grammar: G, choices: &mut Choices) {
    let text = match choices.below(3) {
        0 => G::long_list(30 + choices.below(100), 5).concat(),
        _ => grammar.valid_text(choices),
    };
    let mut document = Document::new(grammar, &text).unwrap();
    let (mut fold, mut export) = (fold::of_everything(), regreen::Export::new());
    let mut followers = editor::Followers::default();
    for _ in 0..6 {
        let (old, text) = (document.snapshot(), document.text());
        let mut edits = random_batch(grammar, &text, choices);
        edits.truncate(choices.pick(&[1, 1, 6]));
        let _case = ShownOnPanic(&text, &edits);
        let change = match choices.one_in(5) {
            true => document.set_text(&apply(&text, &edits)),
            false => document.edit_all(edits.clone()),
        };
        let step = Step { old: &old, new: &document, change: &change.unwrap() };
        views::check(step.new, choices);
        paired::check(&step, choices);
        handles::check(&step, choices);
        editor::check_change(step.old, step.new);
        if !choices.one_in(4) {
            fold::check(&mut fold, step.new);
            export::check(&mut export, step.new);
            editor::check(&mut followers, step.new, choices);
        }
    }
}

struct ShownOnPanic<'a>(&'a str, &'a [TextEdit]);

impl Drop for ShownOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("after {:?}\nof {:?}", self.1, self.0);
        }
    }
}

fn python(text: &str) -> Document<Python> {
    Document::new(Python::default(), text).unwrap()
}

fn statements(count: usize) -> String {
    (0..count).map(|n| format!("value_{n} = f({n})\n")).collect()
}

fn random_range(text: &str, choices: &mut Choices) -> TextRange {
    let start = choices.offset(text);
    let end = text.ceil_char_boundary(start + choices.length(60));
    TextRange::new((start as u32).into(), (end as u32).into())
}

/// As deep as a tree gets.
fn chain(first: &str) -> String {
    first.to_owned() + &" + a".repeat(2040)
}

#[test]
fn the_guide_shows_the_example() {
    let guide = include_str!("../../docs/building-tools.md");
    let (code, _) = guide.split_once("```rust").unwrap().1.split_once("```").unwrap();
    let example = include_str!("../../examples/lint.rs");
    assert!(example.contains(code.trim()) && example.lines().count() < 100);
}
