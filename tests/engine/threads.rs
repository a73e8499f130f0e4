//! A first parse on several threads: it is exact wherever the seams fall, and they mostly fall well.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use regreen::{Document, Grammar, Parser, SmolStr, TextEdit, oracle};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{check_edit, outline::Outline};

use crate::numbers;

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Name,
        #[regex(r#""[^"]*""#)] Text,
        #[token("(")] Open,
        #[token(")")] Close,
        Group,
        File,
    }
    trivia = [Space];
}

/// Names, strings and groups in brackets. It counts its passes, and the items that it reads.
#[derive(Default)]
struct Counting {
    items: AtomicUsize,
    passes: AtomicUsize,
}

impl Grammar for Counting {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Kind::File;

    fn parse(p: &mut Parser<Self>) {
        p.grammar().passes.fetch_add(1, Relaxed);
        p.list(item);
        while p.eat(Kind::Close) {
            p.list(item);
        }
    }

    fn check_token(&self, kind: Kind, text: &str) -> Option<SmolStr> {
        assert_ne!(text, "panic", "the grammar panics");
        (kind == Kind::Name && text.starts_with("prose")).then(|| "quote it".into())
    }
}

fn item(p: &mut Parser<Counting>) -> bool {
    p.grammar().items.fetch_add(1, Relaxed);
    match p.current() {
        Kind::Close | Kind::Eof => return false,
        Kind::Open => p.node(Kind::Group, |p| {
            p.bump();
            p.list(item);
            p.expect(Kind::Close);
        }),
        _ => p.bump(),
    }
    true
}

/// How many items four threads read, over what one reads.
fn work_with_threads(text: &str) -> f64 {
    let items = |threads| {
        let doc = Document::with_threads(Counting::default(), text, threads).unwrap();
        let items = doc.grammar().items.load(Relaxed);
        oracle::check(&doc).unwrap();
        items as f64
    };
    items(4) / items(1)
}

/// No two are alike, so that none is shared.
fn pieces(piece: &str) -> String {
    let name = |n: usize| String::from_iter(n.to_string().bytes().map(|it| char::from(it + 49)));
    (0..400_000 / piece.len()).map(|n| piece.replace('#', &name(n))).collect()
}

#[test]
fn little_is_parsed_twice() {
    for (name, text) in [
        ("lines", pieces("(# a (b c)\n  d e)\n\n")),
        ("one deep list", format!("(((\n{})))", pieces("    (# a b)\n"))),
        ("one line", pieces("(# \"prose, prose\" a)")),
        ("strings of lines", pieces("(#\n\"\n\nprose\n\nprose\n\")\n\n")),
        ("indented strings", pieces("(#\n  \"\n\n  a\n\n  b\n  \")\r\n\r\n")),
        ("no good line", pieces("# a b c\n")),
        ("no punctuation", pieces("# a b c ")),
    ] {
        let work = work_with_threads(&text);
        assert!(work < 1.1, "{name}: {work}");
    }
}

#[test]
fn stretches_that_lie_inside_one_token_are_not_parsed() {
    let text = format!("a \"{}\" b", pieces("#\n"));
    let doc = Document::with_threads(Counting::default(), &text, 4).unwrap();
    // The last of the six stretches has the string's end, and may be parsed.
    assert!(doc.grammar().items.load(Relaxed) < text.lines().count() / 4);
    oracle::check(&doc).unwrap();
}

/// With seams that are given, the other stretches are all parsed before the whole text is.
#[test]
fn the_whole_parse_takes_the_nodes_of_the_stretches() {
    let text = pieces("(# a (b c)\n  d e)\n\n");
    let sample = Document::new(Counting::default(), &text).unwrap();
    let once = sample.grammar().items.swap(0, Relaxed);
    oracle::check_seams(&sample, &[100, 150_000, 300_001]).unwrap();
    // The oracle's own parse is the second.
    let work = sample.grammar().items.load(Relaxed) as f64 / once as f64;
    assert!((2.0..2.01).contains(&work), "{work}");
    // Those of the sample, of three stretches, of the whole and of the oracle.
    assert_eq!(sample.grammar().passes.load(Relaxed), 6);
}

#[test]
fn a_short_text_and_any_number_of_threads_are_fine() {
    assert_eq!(work_with_threads(&"(a)\n".repeat(1000)), 1.0);
    let text = format!("[\"{}\"]", "é𝄞".repeat(50_000));
    for threads in [0, 1, 2, 3, usize::MAX] {
        oracle::check(&Document::with_threads(Json::default(), &text, threads).unwrap()).unwrap();
    }
}

#[test]
#[should_panic(expected = "the grammar panics")]
fn a_panic_on_any_thread_reaches_the_caller() {
    let _ = Document::with_threads(Counting::default(), &(pieces("(#)\n") + "panic"), 2);
}

#[test]
fn the_result_is_edited_as_cheaply_as_any() {
    let text = numbers(60_000);
    let mut doc = Document::with_threads(Json::default(), &text, 3).unwrap();
    for at in [300_000, 200_000, 100_000, 66_000] {
        let at = (at + text[at..].find(' ').unwrap()) as u32;
        let change = check_edit(&mut doc, TextEdit::insert(at.into(), " [],"));
        assert!(change.reparsed_bytes() < 500 && change.relexed_bytes() < 600, "{change:?}");
    }
}

/// Cuts `text` at each place, and at that and the next, and then makes each edit at the end.
fn check_each_seam<G: Grammar>(grammar: G, text: &str, typed: &str) {
    let sample = Document::new(grammar, text).unwrap();
    for seam in 0..=text.len() {
        for seams in [&[seam][..], &[seam, seam + 1]] {
            let joined = oracle::check_seams(&sample, seams);
            let mut doc = joined.unwrap_or_else(|mismatch| panic!("{mismatch} in {text:?}"));
            check_edit(&mut doc, TextEdit::insert((text.len() as u32).into(), typed));
        }
    }
}

#[test]
fn any_seam_gives_the_same_tree() {
    check_each_seam(Json::default(), "\u{feff}{\"a\": [1.5, {\"b\": \"c,\"}],\r\n\"d\": []}", "}");
    check_each_seam(
        Rust::default(),
        "#!/x\nfn a() {\n    /* b */ c::<D<E>>(\"\n\");\n}\nfn f() {}",
        "g",
    );
    check_each_seam(Python::default(), "if a:\n    b = f'{c}' + (\n1)\n    def d(): e\nmatc", "h");
    check_each_seam(Markdown::gfm(), "[a] b\n\n- c\n\n  d\n```\n[b]: e\n```\n\n[a]: f\n\n[b]", "x");
    check_each_seam(Outline, "- a\n  - b\n\nc\n", "- d");
}

/// A name that a stretch defines may turn out to stand in code, and a later edit may remove the others.
#[test]
fn definitions_are_counted_across_seams() {
    let text = "[a] [b]\n\n[a]: c\n\n```\n\n[b]: d\n\n[a]: e\n";
    let sample = Document::new(Markdown::gfm(), text).unwrap();
    let mut doc = oracle::check_seams(&sample, &[9, 17, 22]).unwrap();
    assert_eq!(regreen_markdown::html(&doc).matches("<a ").count(), 1);
    check_edit(&mut doc, TextEdit::insert(9.into(), "x"));
    assert_eq!(regreen_markdown::html(&doc).matches("<a ").count(), 0);
}

/// Only the stretch's own parse runs the rules that read or compare those tokens.
#[test]
fn what_a_stretch_read_of_tokens_is_remembered() {
    use regreen_json::Kind::*;
    crate::grammar!(Reads, |p| p.list(|p| {
        p.node(Array, |p| {
            let is_marked = p.at(Number) && p.text() == "12" || p.at(Word) && p.at_text("ab");
            p.bump_as(if is_marked { True } else { False });
        });
        !p.at(Eof)
    }));
    let sample = Document::new(Reads, ":::::: 1 a :").unwrap();
    for (at, typed) in [(8, "2"), (10, "b")] {
        let mut doc = oracle::check_seams(&sample, &[2]).unwrap();
        check_edit(&mut doc, TextEdit::insert(at.into(), typed));
        assert_eq!(doc.root().tokens().filter(|it| it.kind() == True).count(), 1);
    }
}

#[test]
fn a_name_in_a_stretch_can_become_a_soft_keyword() {
    let text = format!("{}typ A = b\nc = 1\nd = 2\n", "a = 1\n".repeat(3));
    let sample = Document::new(Python::default(), &text).unwrap();
    let mut doc = oracle::check_seams(&sample, &[6]).unwrap();
    check_edit(&mut doc, TextEdit::insert(21.into(), "e"));
    assert_eq!(doc.diagnostics(), []);
}
