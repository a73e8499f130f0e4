//! Mistakes and random edits in real files.

use regreen::{Document, Node, TextEdit, TextRange};
use regreen_rust::{Kind, Rust};
use regreen_testkit::{Sample, check_edit, edit};

use crate::{crates::FILES, rust};

#[test]
#[ignore = "needs the crates of Cargo.lock"]
fn real_files_stay_exact_under_random_edits() {
    let files = FILES.iter().filter(|file| file.text.len() < 30_000).step_by(4);
    for (seed, file) in (0..).zip(files) {
        let (mut doc, mut random) =
            (rust(&file.text, file.edition), fastrand::Rng::with_seed(seed));
        for _ in 0..20 {
            let text = doc.text();
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.ceil_char_boundary(start + random.choice([0, 0, 1, 2, 40]).unwrap());
            let typed =
                if random.u8(..4) == 0 { "" } else { random.choice(Rust::FRAGMENTS).unwrap() };
            check_edit(&mut doc, edit(start..end, typed));
        }
    }
}

/// Whether deleting `closer` gives one to three errors, and leaves each function that does not hold it
/// whole and under parents of the same kinds.
fn stays_in_its_function(
    doc: &Document<Rust>,
    functions: &[Node<Kind>],
    closer: TextRange,
) -> bool {
    let mut broken = doc.clone();
    broken.edit(TextEdit::delete(closer)).unwrap();
    let is_whole = |old: &Node<Kind>| {
        let is_later = old.range().start() > closer.start();
        let range = if is_later { old.range() - closer.len() } else { old.range() };
        let new = broken.root().covering(range).and_then(|it| it.into_node());
        let place = |node: &Node<Kind>| node.ancestors().map(|it| it.kind()).collect::<Vec<_>>();
        new.is_some_and(|new| new.same_content(old) && place(&new) == place(old))
    };
    (1..=3).contains(&broken.diagnostics().len())
        && functions.iter().filter(|it| !it.range().contains_range(closer)).all(is_whole)
}

#[test]
#[ignore = "needs the crates of Cargo.lock"]
fn a_lost_closer_stays_in_its_function() {
    let mut random = fastrand::Rng::with_seed(1);
    let closers = [Kind::RightParen, Kind::RightBracket, Kind::RightBrace];
    let mut counts = [(0, 0); 3];
    for file in FILES.iter().filter(|file| file.text.len() < 100_000) {
        let doc = rust(&file.text, file.edition);
        if !doc.diagnostics().is_empty() {
            continue;
        }
        let nodes = doc.root().walk().filter_map(|(_, element)| element.into_node());
        let functions: Vec<_> = nodes.filter(|it| it.kind() == Kind::Fn).collect();
        for token in doc.root().tokens() {
            if let Some(index) = closers.iter().position(|&it| it == token.kind())
                && random.u8(..40) == 0
                && token.ancestors().any(|it| it.kind() == Kind::Fn)
            {
                let stays = stays_in_its_function(&doc, &functions, token.range());
                counts[index] = (counts[index].0 + usize::from(stays), counts[index].1 + 1);
                if !stays {
                    let line =
                        file.text[..token.range().start().into()].rsplit('\n').next().unwrap();
                    println!("{} {:?}: {}", file.name, token.range(), line.trim());
                }
            }
        }
    }
    for (closer, (contained, trials)) in closers.iter().zip(counts) {
        println!("{closer:?}: {contained} of {trials} are contained");
        assert!(trials > 1000 && contained * 10 >= trials * 9);
    }
}
