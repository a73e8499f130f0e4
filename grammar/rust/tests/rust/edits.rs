//! What a keystroke costs.

use regreen::{Document, TextEdit, TextRange, TextSize, oracle};
use regreen_rust::{Kind, Rust};
use regreen_testkit::{check_edit, rust::EDITIONS};

use crate::rust;

const METHOD: &str = "    fn m(&self, a: u8) -> u8 {\n        if a > 0 {\n            return f(a)[0];\n        }\n        A { b: a }.c()\n    }\n\n";

/// The most that any key parses as `typed` goes in at the `|` of a long `impl`. No other method may
/// leave that.
fn worst_key(marked: &str, typed: &str) -> usize {
    let (before, after) = marked.split_once('|').unwrap();
    let head = format!("impl A {{\n{}{before}", METHOD.repeat(40));
    let mut doc = rust(&format!("{head}{after}{}}}\nfn last() {{}}\n", METHOD.repeat(40)));
    let costs = typed.char_indices().map(|(at, key)| {
        let place = TextSize::of(&head) + TextSize::new(at as u32);
        let change = check_edit(&mut doc, TextEdit::insert(place, key.to_string()));
        let members = doc.root().children().next().unwrap().children().last().unwrap();
        let methods =
            members.children().filter(|it| it.kind() == Kind::Fn && it.text() == METHOD.trim());
        assert!(methods.count() >= 79, "after {:?}", &typed[..=at]);
        change.reparsed_bytes().max(change.relexed_bytes())
    });
    costs.max().unwrap()
}

#[test]
fn a_half_typed_statement_leaves_the_other_methods_alone() {
    for line in [
        "let x: Vec<Option<u8>> = f(a, [b, C { d: 'e' }])?;",
        "if let Some(a) = b.c(|d| { d.0.1 }) { return; } else { e!(f, [g]) }",
        "match a {\n            B(c) => {\n                d();\n            }\n        }",
        "}}) ]",
        "{{([",
        "#[cfg(a)] unsafe fn g<'a, T: A>(a: &'a T) where T: B {}",
    ] {
        let cost =
            worst_key("    fn n() {\n        a();\n        |\n        b(2);\n    }\n\n", line);
        assert!(cost < 1000, "{line}: {cost}");
    }
}

#[test]
fn a_half_typed_method_leaves_the_others_alone() {
    let cost = worst_key(
        "    |\n\n",
        "pub const fn g<T>(&self, a: [T; 2]) -> B<T> where T: C {\n        a[0]\n    }",
    );
    assert!(cost < 1000, "{cost}");
}

#[test]
fn a_long_list_is_reused_however_it_is_indented_and_whether_or_not_it_is_closed() {
    for (opener, indentation) in [("[", "    "), ("[", ""), ("m![", "    "), ("m![", "")] {
        let items = format!("{indentation}f(\"item\", 1),\n").repeat(2000);
        let head = format!("const A: B = {opener}\n{items}");
        let mut doc = rust(&format!("{head}];\nstruct C;\n"));
        let middle = TextSize::new(head[..head.len() / 2].rfind('f').unwrap() as u32);
        let closer = TextRange::at(TextSize::of(&head) + TextSize::new(2), 1.into());
        let edits = [
            TextEdit::insert(middle, "x,"),
            TextEdit::delete(closer),
            TextEdit::insert(middle, "y,"),
        ];
        // Without indentation, an unclosed list ends at once.
        for edit in edits.into_iter().take(if indentation.is_empty() { 1 } else { 3 }) {
            let change = check_edit(&mut doc, edit);
            assert!(change.reparsed_bytes() < 1500, "{opener} {indentation:?}: {change:?}");
        }
    }
}

#[test]
fn typing_in_a_name_a_string_or_a_comment_relexes_little_in_any_edition() {
    for edition in EDITIONS {
        let text = "fn f() { ab(\"cd\"); } // ef\n".repeat(200);
        let mut doc = Document::new(Rust::new(edition), &text).unwrap();
        for word in ["ef", "cd", "ab"] {
            let at = TextSize::new(text.rfind(word).unwrap() as u32 + 1);
            let change = check_edit(&mut doc, TextEdit::insert(at, "x"));
            assert!(change.relexed_bytes() < 300 && change.reparsed_bytes() < 500, "{change:?}");
        }
    }
}

#[test]
fn every_small_edit_of_a_sample_is_exact() {
    let doc = rust(
        "#!a\n---\n---\nunion A<T: B<C>>{}\nfn f() {\n  if a {\n    b(&&c.0.1,\n  r#d);\n  }\n}\n",
    );
    let keys = ["(", "}", "{", ">", "\"", "'", "#", "-", "\n", " ", "/*", "[", "r"];
    oracle::check_edits(&doc, &keys).unwrap();
}

/// The lexer works in windows, and a callback must not mistake the end of one for that of the text.
#[test]
fn a_token_reads_the_same_wherever_a_window_ends() {
    let code = "1..2 1.e 1.é 1e+1 r#a r##\"\"#\"## 'r#a 'a#b cr#\"\"#x \"\\\"\" ## '\\u{1}' b'a' /*/**/*/ //a\r\n if\"\"";
    let starts =
        ["#!/* */ //\n[a]", "#!////\n[a]", "#!///\n[a]", "#!/a\n--", "#!\n---\na\n--\n---\r\n"];
    for shift in 0..=code.len() {
        let spaces = " ".repeat(254 - shift);
        oracle::check(&rust(&format!("a{spaces}{code}"))).unwrap();
        for start in starts {
            oracle::check(&rust(&format!("#!{spaces}{} a", &start[2..]))).unwrap();
        }
    }
}

/// Whether braces are an operand or a body is decided by what follows them.
#[test]
fn edits_near_a_block_in_a_header_are_exact() {
    let doc = rust("fn f() { if a == { b } { c } while { d } { e } match { g } { h => i } }");
    oracle::check_edits(&doc, &["{", "}", "a", "+", ";", "=>"]).unwrap();
}
