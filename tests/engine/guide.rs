//! The guide shows the example as it is.

#[test]
fn the_guides_code_is_the_examples() {
    let (guide, example) =
        (include_str!("../../docs/writing-a-grammar.md"), include_str!("../../examples/config.rs"));
    let blocks: Vec<_> =
        guide.split("```rust").skip(1).filter_map(|it| it.split_once("```")).collect();
    assert!(blocks.len() > 5 && example.lines().count() < 150);
    let sources = [
        example,
        include_str!("precedence.rs"),
        include_str!("indentation.rs"),
        include_str!("attempts.rs"),
        include_str!("splitting.rs"),
        include_str!("../../tools/pattern/examples/settings.rs"),
        include_str!("../../tools/astgen/tests/astgen/guide.rs"),
    ];
    assert!(guide.contains(include_str!("../../examples/config/config.ungram")));
    for (code, _) in blocks {
        assert!(sources.iter().any(|it| it.contains(code.trim())), "{code}");
    }
}
