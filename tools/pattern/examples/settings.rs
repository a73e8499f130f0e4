//! The language of `docs/writing-a-grammar.md` gains structural search and replacement.

#[expect(dead_code, reason = "it is an example of its own, with a `main`")]
#[path = "../../../examples/config.rs"]
mod config;

use config::{Config, Kind};
use regreen::{Document, Patterns};
use regreen_pattern::{Pattern, Template};

impl Patterns for Config {
    const FRAGMENTS: &[&str] = &["$", "x = $"];
    const HOLES: &[&str] = &["x", "0", "x = 0"];

    fn separator(list: Kind) -> Option<&'static str> {
        matches!(list, Kind::File | Kind::Section).then_some("")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let doc = Document::new(Config, "server {\n  port = 80 # plain\n}\n")?;
    let pattern = Pattern::new(Config, "port = $N")?;
    let text = Template::new(&pattern, "http {\n    port = $N\n}")?.replace(&doc).written.text();
    assert_eq!(text, "server {\n  http {\n    port = 80 # plain\n  }\n}\n");
    print!("{text}");
    Ok(())
}
