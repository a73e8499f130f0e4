//! How much each layer would have to replace for recorded edits.

use std::collections::HashMap;

use regreen::{Difference, Document, Element};
use regreen_markdown::{Kind, Markdown};
use regreen_testkit::corpus;

pub fn report(trace: &str) {
    let mut document = Document::new(Markdown::gfm(), "").expect("no text is too large");
    let (mut layers, mut reshaping) = ([vec![], vec![], vec![]], 0);
    for edit in corpus::trace(trace) {
        let characters = usize::from(edit.range().len()) + edit.text().len();
        let differences = document.edit(edit).expect("the trace is sound").differences();
        let sides =
            |it: &Difference<Kind>| usize::from(it.old_range().len() + it.new_range().len());
        let bytes = [characters, token_bytes(&differences), differences.iter().map(sides).sum()];
        // Pastes and cuts are large in every layer.
        if characters <= 4 {
            layers.iter_mut().zip(bytes).for_each(|(layer, bytes)| layer.push(bytes));
            let mut elements =
                differences.iter().flat_map(|it| [it.old_element(), it.new_element()]);
            reshaping += usize::from(elements.any(|it| matches!(it, Some(Element::Node(_)))));
        }
    }
    let keys = layers[0].len();
    println!("{trace}: {keys} keystrokes, of which {reshaping} add, remove or replace a node");
    for (name, mut bytes) in ["characters", "tokens", "nodes"].into_iter().zip(layers) {
        bytes.sort_unstable();
        let mean = bytes.iter().sum::<usize>() as f64 / keys as f64;
        let (p99, most) = (bytes[keys * 99 / 100], bytes[keys - 1]);
        println!("  {name}: bytes removed and added: mean {mean:.1}, p99 {p99}, most {most}");
    }
}

/// The length of the tokens that only one side has.
fn token_bytes(differences: &[Difference<Kind>]) -> usize {
    let mut gains: HashMap<(Kind, String), isize> = HashMap::new();
    let sides = differences.iter().flat_map(|it| [(it.old_element(), -1), (it.new_element(), 1)]);
    for (element, gain) in sides {
        let tokens = match element {
            Some(Element::Node(node)) => node.tokens().collect(),
            Some(Element::Token(token)) => vec![token.clone()],
            None => Vec::new(),
        };
        for token in tokens {
            *gains.entry((token.kind(), token.text().to_owned())).or_default() += gain;
        }
    }
    gains.iter().map(|((_, text), gain)| text.len() * gain.unsigned_abs()).sum()
}
