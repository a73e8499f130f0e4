//! The result reads as asked: as the text does in which every capture and every result has parentheses.
//!
//! That text is pasted and parsed afresh here, with none of the replacer's code.

use regreen::{Document, ElementRef, Patterns, SyntaxKind, TextRange};
use regreen_lambda::Lambda;
use regreen_pattern::{Match, Pattern, Template};
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{Choices, Sample};

use crate::made_up::is_shallow;

/// A language with operators.
pub trait Expressions: Patterns + Sample {
    /// One level of an expression each, so that no two matches overlap. Any can be a pattern or a template.
    const FORMS: &[&str];
}

#[rustfmt::skip]
impl Expressions for Python {
    const FORMS: &[&str] = &[
        "$A + $B", "$B * $A", "$A - $B", "$A ** $B", "$A | $B", "$A or $B", "$A not in $B", "$A($B)", "-$A", "not $A",
        "await $A", "$A.b", "lambda: $A", "$A if $B else $A", "[$A]", "{$A: $B}",
    ];
}

#[rustfmt::skip]
impl Expressions for Rust {
    const FORMS: &[&str] = &[
        "$A + $B", "$B * $A", "$A - $B", "$A == $B", "$A || $B", "$A < $B", "$A[$B]", "$A($B)", "-$A", "&$A", "$A?",
        "$A.a", "$A as u8", "|| $A", "return $A", "if $A { $B }",
    ];
}

impl Expressions for Lambda {
    const FORMS: &[&str] =
        &["$A + $B", "$B - $A", "$A $B", "λx. $A", "if $A then $B else 0", "let x = $A in $B"];
}

/// Replaces one form by another in a random text.
pub fn check_meaning<G: Expressions>(grammar: G, choices: &mut Choices) {
    let text = grammar.valid_text(choices);
    let doc = Document::new(grammar, &text).unwrap();
    for _ in 0..4 {
        let [source, other] = [(); 2].map(|()| choices.pick(G::FORMS));
        let pattern = Pattern::new(grammar, source).unwrap();
        let Ok(template) = Template::new(&pattern, other) else { continue };
        let all = pattern.find(&doc);
        let (replaced, mut matches) =
            (template.replace_where(&doc, |it| is_shallow(it, &all)), all.clone());
        matches.retain(|found| {
            is_shallow(found, &all) && replaced.left.iter().all(|it| it.range != found.range())
        });
        let safe = paste(&text, TextRange::up_to(doc.text_len()), &matches, other);
        // Parentheses are not allowed everywhere.
        let Some(expected) = outline(grammar, &safe) else { continue };
        let new = replaced.written.text();
        assert!(
            outline(grammar, &new) == Some(expected),
            "{source:?} to {other:?} in {text:?}\ngives {new:?}\nnot {safe:?}"
        );
    }
}

fn paste(text: &str, range: TextRange, matches: &[Match], template: &str) -> String {
    let (mut result, mut done) = (String::new(), range.start());
    for (index, found) in matches.iter().enumerate().filter(|it| range.contains_range(it.1.range()))
    {
        if found.range().start() < done {
            continue;
        }
        result += &text[TextRange::new(done, found.range().start())];
        let capture = |name: &str| {
            format!(
                "({})",
                paste(text, found.capture(name).unwrap(), &matches[index + 1..], template)
            )
        };
        let mut pieces = template.split('$');
        result += &format!("({}", pieces.next().unwrap());
        result.extend(pieces.map(|it| capture(&it[..1]) + &it[1..]));
        result += ")";
        done = found.range().end();
    }
    result + &text[TextRange::new(done, range.end())]
}

/// The tree of a valid text, without layout, commas, semicolons and parentheses.
fn outline<G: Patterns>(grammar: G, text: &str) -> Option<String> {
    let doc = Document::new(grammar.searchable(), text).unwrap();
    doc.diagnostics().is_empty().then(|| outline_of::<G>(ElementRef::Node(doc.view())))
}

fn outline_of<G: Patterns>(element: ElementRef<'_, G::Kind>) -> String {
    let node = match element {
        ElementRef::Token(it) if it.kind().is_trivia() || "(),;".contains(it.text()) => {
            return String::new();
        }
        ElementRef::Token(it) => return format!("{} ", it.text()),
        ElementRef::Node(node) => node,
    };
    // An attribute means the same before a node and before its parentheses.
    let [attached, inside] = [true, false].map(|wanted| {
        let own = node.elements().filter(|it| G::ATTACHMENTS.contains(&it.kind()) == wanted);
        own.map(outline_of::<G>).collect::<String>()
    });
    match G::GROUPS.contains(&node.kind()) || G::WRAPPERS.contains(&node.kind()) {
        true => attached + &inside,
        false => format!("{attached}{:?}( {inside}) ", node.kind()),
    }
}
