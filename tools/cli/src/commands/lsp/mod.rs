//! `regreen lsp`

mod definition;
mod settings;
mod toolbox;

use std::process::ExitCode;

use regreen_format::{format, format_lambda};
use regreen_languages::{AnyGrammar, Language, dispatch};
use regreen_lsp::{File, Server};
use regreen_rust::Rust;

use self::{settings::Folders, toolbox::Toolbox};
use crate::{memory, reading::Reading};

#[derive(clap::Args)]
pub struct Args {
    /// Changes nothing; some editors pass it
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(Args { reading, .. }: Args) -> ExitCode {
    let mut folders = Folders::default();
    let choose = move |file: &mut File<'_>| {
        let language = reading.lang.or_else(|| language_of(file))?;
        let settings = folders.settings(file, &reading);
        Some(match language.grammar() {
            AnyGrammar::Markdown(grammar) => {
                let path = file.path().map(ToOwned::to_owned);
                let find =
                    move |snapshot: &_, offset| definition::find(snapshot, offset, path.as_deref());
                Toolbox::new(grammar, settings).formatting(format).finding(find).into_service()
            }
            AnyGrammar::Lambda(grammar) => {
                Toolbox::new(grammar, settings).formatting(format_lambda).into_service()
            }
            AnyGrammar::Rust(latest) => {
                let edition = reading.edition.or_else(|| folders.edition(file));
                Toolbox::new(edition.map_or(latest, Rust::new), settings).into_service()
            }
            any => dispatch!(any, AnyGrammar(it) => Toolbox::new(it, settings).into_service()),
        })
    };
    Server::new(choose)
        .named("regreen", env!("CARGO_PKG_VERSION"))
        .offering_tools()
        .after_closing(memory::give_back)
        .run()
}

/// The editor's word goes first, since the user can set it. But editors say `json` and `markdown` for any dialect.
fn language_of(file: &File<'_>) -> Option<Language> {
    let is_vague = matches!(file.language_id(), "json" | "markdown");
    let extension = file.path().and_then(|it| it.extension()).unwrap_or_default();
    // These are no JSON, though Helix calls them so.
    if is_vague && ["jsonl", "ndjson", "json5"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    {
        return None;
    }
    match (Language::of_label(file.language_id()), file.path().and_then(Language::of_path)) {
        (Some(said), Some(named)) if is_vague && said.shares_grammar_with(named) => Some(named),
        (said, named) => said.or(named).or_else(|| Language::of_script(file.text().as_bytes())),
    }
}
