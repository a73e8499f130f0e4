//! The language of `docs/writing-a-grammar.md` gets a language server.

#[expect(dead_code, reason = "it is an example of its own, with a `main`")]
#[path = "../../../examples/config.rs"]
mod config;

use config::{Config, Kind, Kind::*};
use regreen::{NodeRef, TokenRef, editor::*};

impl EditorSupport for Config {
    fn style(token: TokenRef<Kind>) -> Option<Style> {
        let styles = [Style::COMMENT, Style::PROPERTY, Style::NUMBER, Style::STRING];
        Some(styles[[Comment, Name, Number, Text].iter().position(|&it| it == token.kind())?])
    }

    fn folding(node: NodeRef<Kind>) -> Option<Folding> {
        (node.kind() == Section).then(|| Folding::block(node.range()))
    }

    fn symbol(node: NodeRef<Kind>) -> Option<Symbol> {
        let name = matches!(node.kind(), Setting | Section).then(|| node.token(Name))??;
        Some(Symbol::new(SymbolKind::Key, name.text(), name.range()))
    }
}

fn main() -> std::process::ExitCode {
    regreen_lsp::serve(Config)
}
