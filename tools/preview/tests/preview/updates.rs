use expect_test::{Expect, expect};
use regreen::Document;
use regreen_markdown::Markdown;
use regreen_preview::Preview;
use regreen_preview_testkit::Viewer;

use crate::{open, update};

fn check(text: &str, replacements: &[(&str, &str)], expected: Expect) {
    let (viewer, patches) = update(text, replacements);
    let lines = patches.into_iter().map(|patch| {
        let html: String = viewer.preview.blocks(patch.new_blocks).map(|it| it.html()).collect();
        // Footnotes' attributes are long.
        let short = html.split('<').map(|it| match it.split_once('>') {
            Some((tag, text)) if tag.contains("footnote") => {
                format!("{}>{text}", &tag[..tag.find(' ').unwrap()])
            }
            _ => it.to_owned(),
        });
        let html = short.collect::<Vec<_>>().join("<").replace('\n', "⏎");
        format!("{:?}: {html}", patch.old_blocks).trim_end().to_owned() + "\n"
    });
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn a_patch_holds_only_the_block_that_changed() {
    check(
        "a\n\nb\n\nc\n",
        &[("b", "*b*")],
        expect![[r#"
            1..2: <p><em>b</em></p>⏎
        "#]],
    );
    check(
        "> - a\n> - b\n>   - c\n",
        &[("c", "d")],
        expect![[r#"
            9..10: d
        "#]],
    );
    check(
        "a | b\n-|-\n1 | 2\n3 | 4\n",
        &[("3", "5")],
        expect![[r#"
            4..5: <tr>⏎<td>5</td>⏎<td>4</td>⏎</tr>⏎
        "#]],
    );
    check(
        "- [ ] a\n- [ ] b\n",
        &[("[ ] b", "[x] b")],
        expect![[r#"
            4..5: <li><input checked="" disabled="" type="checkbox">
        "#]],
    );
}

#[test]
fn many_edits_give_a_patch_each() {
    check(
        "a\n\nb\n\nc\n\nd\n\ne\n",
        &[("e", "f"), ("a\n\n", ""), ("c", "c\n\n# h")],
        expect![[r#"
            0..1:
            2..2: <h1>h</h1>⏎
            4..5: <p>f</p>⏎
        "#]],
    );
}

#[test]
fn what_looks_the_same_gives_no_patch() {
    let (viewer, patches) = update("*a*\n\nb\n", &[("*a*", "\n\n_a_  ")]);
    assert_eq!(patches, []);
    assert_eq!(viewer.preview.source_at(2).unwrap().start(), 9.into());
}

#[test]
fn a_definition_reaches_its_users() {
    let text = "[a]\n\n[b]\n\n- ![a]\n\n[a]: /1\n[b]: /2\n";
    check(
        text,
        &[("/1", "/3")],
        expect![[r#"
            0..1: <p><a href="/3">a</a></p>⏎
            4..5: <img src="/3" alt="a" />
        "#]],
    );
    check(
        text,
        &[("[b]\n", "[b]\n\n[B]: /first\n")],
        expect![[r#"
            1..2: <p><a href="/first">b</a></p>⏎
        "#]],
    );
    check(
        text,
        &[("[b]: /2\n", "")],
        expect![[r#"
            1..2: <p>[b]</p>⏎
            8..9:
        "#]],
    );
    check(
        "[^n]\n\n[^n]: [a]\n\n[^unused]: x\n\n    [a]: /1\n",
        &[("/1", "/2")],
        expect![[r#"
            5..6: <p><a href="/2">a</a> <a>↩</a></p>⏎
        "#]],
    );
}

#[test]
fn footnotes_are_renumbered() {
    let text = "a\n\nb[^x]\n\nc[^y]\n\n[^x]: X\n[^y]: Y\n";
    check(
        text,
        &[("a", "a[^y]")],
        expect![[r#"
            0..3: <p>a<sup><a>1</a></sup></p>⏎<p>b<sup><a>2</a></sup></p>⏎<p>c<sup><a>1</a></sup></p>⏎
            6..9:
            7..8: <p>Y <a>↩</a> <a>↩<sup>2</sup></a></p>⏎</li>⏎<li id="fn-x">⏎<p>X <a>↩</a></p>⏎
        "#]],
    );
    check(
        text,
        &[("c[^y]", "c^[new]")],
        expect![[r#"
            2..3: <p>c<sup><a>2</a></sup></p>⏎
            9..11: <li id="fn2">⏎<p>new <a>↩</a></p>⏎
        "#]],
    );
    check(
        text,
        &[("X", "Z")],
        expect![[r#"
            7..8: <p>Z <a>↩</a></p>⏎
        "#]],
    );
    check(
        "a[^x]\n\n[^x]: X\n",
        &[("a[^x]", "a")],
        expect![[r#"
            0..1: <p>a</p>⏎
            2..7:
        "#]],
    );
}

#[test]
fn a_list_turns_loose_and_tight() {
    check(
        "- a\n- [x] b\n  - c\n",
        &[("a\n", "a\n\n")],
        expect![[r#"
            0..3: <ul>⏎<li>⏎<p>a</p>⏎
            4..6: <li>⏎<p><input checked="" disabled="" type="checkbox"> b</p>⏎
        "#]],
    );
    check(
        "- a\n\n- b\n",
        &[("\n\n", "\n")],
        expect![[r#"
            0..3: <ul>⏎<li>a
            4..6: <li>b
        "#]],
    );
}

#[test]
fn a_fence_swallows_what_follows() {
    check(
        "[a]\n\nb\n\n# c\n\n[a]: /1\n",
        &[("b", "```")],
        expect![[r#"
            0..4: <p>[a]</p>⏎<pre><code>⏎# c⏎⏎[a]: /1⏎</code></pre>⏎
        "#]],
    );
}

#[test]
fn a_container_is_two_patches_around_its_blocks() {
    check(
        "a\n\nb\n\nc\n",
        &[("b", "::: d\nb")],
        expect![[r#"
            1..1: <div class="d">⏎
            4..4: </div>⏎
        "#]],
    );
    check(
        "- a\n- b\n",
        &[("a\n", "a\n\ntext\n")],
        expect![[r#"
            4..4: </ul>⏎<p>text</p>⏎<ul>⏎
        "#]],
    );
}

#[test]
fn alignments_reach_every_row() {
    check(
        "a | b\n-|-\n1 | 2\n",
        &[("-|-", "-|-:")],
        expect![[r#"
            1..2: <thead>⏎<tr>⏎<th>a</th>⏎<th align="right">b</th>⏎</tr>⏎</thead>⏎
            3..4: <tr>⏎<td>1</td>⏎<td align="right">2</td>⏎</tr>⏎
        "#]],
    );
}

#[test]
fn any_other_document_will_do() {
    let text = "~a~[^n]\n\n<xmp>\n\n[^n]: b\n";
    let mut viewer = Viewer::new(&open(text), true);
    let others =
        [Markdown::gfm(), Markdown::commonmark()].map(|it| Document::new(it, text).unwrap());
    for document in others.into_iter().chain([open(""), open("- a")]) {
        viewer.update(&document);
        viewer.check();
    }
}

#[test]
fn a_preview_can_go_to_another_thread() {
    let preview = Preview::new(&open("a"));
    let html = std::thread::scope(|scope| scope.spawn(|| preview.html()).join().unwrap());
    assert_eq!(std::thread::spawn(move || preview.html()).join().unwrap(), html);
}
