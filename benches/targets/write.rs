//! Writing a changed Pandoc AST, and a changed node, back to Markdown.

use std::hint::black_box;

use criterion::Criterion;
use regreen::{Document, Draft, TextEdit, TextRange, TextSize, Token};
use regreen_markdown::{Kind, Markdown};
use regreen_pandoc::{Pandoc, ast::Inline, read, write};

use crate::{
    prose,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean, micros, open},
};

const GFM: Markdown = Markdown::gfm();
const IDENTICAL_BLOCKS: usize = 3000;
const CHANGES_PER_TURN: usize = 200;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let spec = || source.document("documents/commonmark-spec.md", prose::specification);
        let name = source.name("md", "words");
        compare(
            c,
            &format!("write/{name}: one word over reading"),
            "µs",
            Target::AtMost(3.0),
            || (writing(spec(), 1), reading(spec())),
        );
        compare_growth(c, &name, &|times| (spec() + "\n").repeat(times), |_| 1);
        compare_node_writes(c, &name, &spec, Kind::Text, [" the ", " thy "]);
        compare_node_writes(c, &format!("{name}-escaped"), &spec, Kind::Text, [" the ", " *thy* "]);
    }
    let identical = |times| "Over the hills.\n\n".repeat(times * IDENTICAL_BLOCKS);
    compare_growth(c, "md-identical", &identical, |_| 1);
    compare_growth(c, "md-identical-tenth", &identical, |times| times * IDENTICAL_BLOCKS / 10);
    let tasks = || prose::one_list().replace("- ", "- [ ] ");
    compare_node_writes(c, "md-one-list-tasks", &tasks, Kind::TaskMarker, ["[ ]", "[x]"]);
    compare_node_writes(c, "md-one-table", &prose::one_table, Kind::Text, ["the ", "thy "]);
}

fn compare_growth(
    c: &mut Criterion<Ratio>,
    name: &str,
    text: &dyn Fn(usize) -> String,
    changes: fn(usize) -> usize,
) {
    let name = format!("write/{name}: ten times the size over once");
    compare(c, &name, "µs", Target::AtMost(15.0), || {
        (writing(text(10), changes(10)), writing(text(1), changes(1)))
    });
}

fn ast_of(text: &str) -> Pandoc {
    read(&open(GFM, text)).expect("workloads have an AST")
}

/// From the text to the AST.
fn reading(text: String) -> impl FnMut() -> f64 {
    move || micros(|| drop(black_box(ast_of(&text))))
}

/// From the text, and an AST in which `count` evenly spread words differ, to the edits.
fn writing(text: String, count: usize) -> impl FnMut() -> f64 {
    let (mut ast, word) = (ast_of(&text), Inline::Str("the".to_owned()));
    let mut sites = 0;
    ast.visit_inlines(|inlines| sites += inlines.iter().filter(|it| **it == word).count());
    let (stride, mut seen) = (sites / count, 0);
    ast.visit_inlines(|inlines| {
        for inline in inlines.iter_mut().filter(|it| **it == word) {
            if seen % stride == stride / 2 {
                *inline = Inline::Str("thy".to_owned());
            }
            seen += 1;
        }
    });
    move || {
        micros(|| {
            let (written, _) = write(&open(GFM, &text), &ast).expect("a word can be written");
            assert_eq!(written.edits().len(), count);
        })
    }
}

/// Each subject puts the second of `words` for the first, in the same random tokens. The write covers
/// finding the token, verifying and committing.
fn compare_node_writes(
    c: &mut Criterion<Ratio>,
    name: &str,
    text: &dyn Fn() -> String,
    kind: Kind,
    words: [&'static str; 2],
) {
    let by_node = move |document: &mut Document<Markdown>, range: TextRange, new: &str| {
        let token = document.root().token_at(range.start()).expect("a site is in the text");
        let mut text = token.text().to_owned();
        text.replace_range(std::ops::Range::<usize>::from(range - token.range().start()), new);
        let written =
            document.write(token, &Draft::token(kind, text)).expect("a word can be written");
        drop(document.edit_all(written.edits().to_vec()));
    };
    let by_edit = |document: &mut Document<Markdown>, range: TextRange, new: &str| {
        drop(document.edit(TextEdit::replace(range, new)));
    };
    compare(c, &format!("node write/{name}: over an edit"), "µs", Target::AtMost(5.0), || {
        (replacing(&text(), kind, words, by_node), replacing(&text(), kind, words, by_edit))
    });
}

fn replacing<F: Fn(&mut Document<Markdown>, TextRange, &str)>(
    text: &str,
    kind: Kind,
    words: [&'static str; 2],
    change: F,
) -> impl FnMut() -> f64 + use<F> {
    let mut document = open(GFM, text);
    // The text of a link may be its label, and then cannot change alone.
    let is_free = |token: &Token<Kind>| {
        !token.ancestors().any(|it| matches!(it.kind(), Kind::Link | Kind::Label))
    };
    let tokens = document.root().tokens().filter(|token| token.kind() == kind && is_free(token));
    let site = |token: Token<Kind>| {
        let start = TextSize::new(token.text().find(words[0])? as u32);
        Some(TextRange::at(token.range().start() + start, TextSize::of(words[0])))
    };
    let (sites, mut random): (Vec<_>, _) =
        (tokens.filter_map(site).collect(), fastrand::Rng::with_seed(1));
    move || {
        let times = (0..CHANGES_PER_TURN).map(|_| {
            let (site, len) = (sites[random.usize(..sites.len())], document.text_len());
            let time = micros(|| change(&mut document, site, words[1]));
            let changed = TextRange::new(site.start(), site.end() + document.text_len() - len);
            drop(document.edit(TextEdit::replace(changed, words[0])));
            time
        });
        mean(&times.collect::<Vec<_>>())
    }
}
