use expect_test::{Expect, expect};
use regreen::TextSize;
use regreen_preview::{BlockKind, LinkKind, Preview};
use regreen_preview_testkit::check_maps;

use crate::open;

fn check_spans(source: &str, expected: Expect) {
    let preview = Preview::new(&open(source));
    check_maps(&preview);
    let lines = preview.blocks(..).flat_map(|block| block.spans()).map(|span| {
        let styles: String = span.style.iter_names().map(|(name, _)| format!(" {name}")).collect();
        format!("{:?} from {:?}{styles}\n", span.text, &source[span.source])
    });
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn spans_have_styles_and_sources() {
    check_spans(
        "# a *b **c***\n",
        expect![[r#"
            "a " from "a " HEADING
            "b " from "b " EMPHASIS HEADING
            "c" from "c" EMPHASIS STRONG HEADING
            "\n" from "\n" HEADING
        "#]],
    );
    check_spans(
        "> é\\* &amp;\r\n> `` `x` `` $y$\\\n> <b>![i *j*](u)",
        expect![[r#"
            "é" from "é"
            "*" from "\\*"
            " " from " "
            "&" from "&amp;"
            " " from "\r\n"
            "`x`" from "`x`" CODE
            " " from " "
            "y" from "y" MATH
            "\n" from "\\\n"
            "<b>" from "<b>" HTML
            "i j" from "![i *j*](u)" IMAGE
            "\n" from ""
        "#]],
    );
    check_spans(
        "- ```\n  a\n\n  b",
        expect![[r#"
            "a\n\n" from "a\n\n" CODE
            "b" from "b" CODE
            "\n" from "" CODE
        "#]],
    );
    check_spans(
        "a | b\n-|-\n1 | `\\|` | 3\n\n: cap[^n]\n\n[^n]: [@k, p]\n",
        expect![[r#"
            "cap" from "cap"
            "[1]" from "[^n]" NOTE
            "\n" from "\n"
            "a" from "a"
            "\t" from " | "
            "b\n" from "b\n"
            "1" from "1"
            "\t" from " | "
            "|" from "\\|" CODE
            "\n" from "\n"
            "[@k, p]" from "[@k, p]" CITATION
            "\n" from "\n"
        "#]],
    );
}

#[test]
fn a_position_has_its_link() {
    let source =
        "[a](/u 't') [![b](i.png)][r] <c@d.e>[^n] [x](javascript:y)\n\n[r]: /ref\n[^n]: z\n";
    let preview = Preview::new(&open(source));
    let at = |text: &str| {
        let link = preview.link_at(preview.text().find(text).unwrap())?;
        Some((link.kind, link.url, link.title))
    };
    assert_eq!(at("a"), Some((LinkKind::Link, "/u", "t")));
    assert_eq!(at(" "), None);
    assert_eq!(at("b"), Some((LinkKind::Link, "/ref", "")));
    assert_eq!(at("d."), Some((LinkKind::Link, "mailto:c@d.e", "")));
    assert_eq!(at("1"), Some((LinkKind::Note(1), "#fn-n", "")));
    assert_eq!(at("x"), Some((LinkKind::Link, "", "")));
    assert_eq!(&source[preview.note(1).unwrap().source()], "[^n]: z\n");
    assert!(preview.note(0).is_none() && preview.note(2).is_none());

    let trusted = Preview::new_unsafe(&open("[x](javascript:y)"));
    assert_eq!(trusted.link_at(0).unwrap().url, "javascript:y");
}

#[test]
fn an_offset_has_its_block_and_position() {
    let source = "[^n]: note\n\n# Title\n\n> - **one**[^n]\n\nend\n";
    let preview = Preview::new(&open(source));
    let at = |text: &str| {
        let offset = TextSize::new(source.find(text).unwrap() as u32);
        let shown = preview.text()[preview.position_of(offset)..].lines().next().map(str::to_owned);
        (preview.block_of_source(offset).map(|block| block.kind()), shown.unwrap())
    };
    assert_eq!(at("ote"), (Some(BlockKind::Paragraph), "ote".to_owned()));
    assert_eq!(at("[^n]:"), (Some(BlockKind::Note), "note".to_owned()));
    assert_eq!(at("\n# "), (None, "Title".to_owned()));
    assert_eq!(at("# "), (Some(BlockKind::Heading(1)), "Title".to_owned()));
    assert_eq!(at("> "), (Some(BlockKind::Quote), "one[1]".to_owned()));
    assert_eq!(at("**[^"), (Some(BlockKind::Paragraph), "[1]".to_owned()));
    assert_eq!(preview.position_of(TextSize::new(1000)), preview.text().find("\nnote").unwrap());
    assert!(preview.block_at(1000).is_none() && preview.link_at(usize::MAX).is_none());
}

#[test]
fn items_know_their_numbers_and_containers() {
    let preview = Preview::new(&open("7. a\n   1. b\n   1. c\n7. d\n\n- e\n"));
    let items = preview.blocks(..).filter(|block| matches!(block.kind(), BlockKind::Item { .. }));
    let found: Vec<_> = items.map(|it| (it.number(), it.container().unwrap().index())).collect();
    assert_eq!(found, [(Some(7), 0), (Some(1), 3), (Some(2), 3), (Some(8), 0), (None, 16)]);
    assert_eq!(preview.blocks(19..=100).count(), 2);
}

#[test]
fn all_of_a_caption_is_shown_above_its_table() {
    for source in ["|a|\n|-|\n\n: *cap*\n\nz\n", ": *cap*\n\n|a|\n|-|\n"] {
        let (preview, colon) = (Preview::new(&open(source)), source.find(':').unwrap() as u32);
        assert!((colon..=colon + 3).all(|offset| preview.position_of(offset.into()) == 0));
    }
}

#[test]
fn the_link_map_has_bare_images_and_titles_from_attributes() {
    let preview = Preview::new(&open("[![](i)](u 'old'){title=new}"));
    assert_eq!(preview.link_at(0).map(|link| (link.url, link.title)), Some(("u", "new")));
}
