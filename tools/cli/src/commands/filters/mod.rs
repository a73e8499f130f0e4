//! Runs filters on Pandoc JSON, as Pandoc runs them.

mod context;
mod flags;
mod json;
mod lua;
mod search;

use std::{ffi::OsString, path::PathBuf, process::Command};

use regreen_markdown::Markdown;
use regreen_pandoc::Pandoc;

use self::{
    context::Context,
    flags::{Filter, InOrder},
};
use crate::{failure::Failure, source::Source};

#[derive(clap::Args)]
pub struct Filters {
    #[command(flatten)]
    named: InOrder,
    /// The output format that those filters are told [default: commonmark, gfm, or markdown for Quarto]
    #[arg(long, value_name = "FORMAT", requires = "named")]
    to: Option<String>,
    /// A program that reads Pandoc JSON and prints Pandoc JSON, with its arguments; it runs last
    #[arg(last = true, required_unless_present = "named")]
    command: Vec<OsString>,
}

/// What one process runs.
enum Stage<'a> {
    Json(&'a PathBuf),
    /// Lua filters in a row share one Pandoc, and with it their media bag.
    Lua(Vec<&'a PathBuf>),
    Command(&'a [OsString]),
}

impl Filters {
    /// The JSON that the last filter gives, and how messages name that filter.
    pub fn run(
        &self,
        mut json: String,
        source: &Source,
        dialect: Markdown,
    ) -> Result<(String, String), Failure> {
        let (context, mut name) = (Context::new(source, dialect, self.to.as_deref()), None);
        for stage in self.stages() {
            // Pandoc reads and writes the JSON between two filters, so the second gets its spelling.
            if let Some(previous) = name {
                let ast = Pandoc::from_json(&json).map_err(|error| {
                    Failure::CouldNotRun(format!("the output of {previous}: {error}"))
                })?;
                json = ast.to_json() + "\n";
            }
            json = stage.run(&json, &context).map_err(|reason| {
                Failure::CouldNotRun(format!("{} {reason}; nothing was changed", stage.name()))
            })?;
            name = Some(stage.name());
        }
        Ok((json, name.expect("the arguments name a filter")))
    }

    fn stages(&self) -> Vec<Stage<'_>> {
        let mut stages = Vec::new();
        for filter in &self.named.0 {
            match (filter, stages.last_mut()) {
                (Filter::Json(program), _) => stages.push(Stage::Json(program)),
                (Filter::Lua(script), Some(Stage::Lua(scripts))) => scripts.push(script),
                (Filter::Lua(script), _) => stages.push(Stage::Lua(vec![script])),
            }
        }
        stages.extend((!self.command.is_empty()).then_some(Stage::Command(&self.command)));
        stages
    }
}

impl Stage<'_> {
    fn run(&self, json: &str, context: &Context) -> Result<String, String> {
        match self {
            Self::Json(program) => {
                json::run(search::command(program)?.arg(context.format_name()), json, context)
            }
            Self::Lua(scripts) => lua::run(scripts, json, context),
            Self::Command(words) => {
                json::run(Command::new(&words[0]).args(&words[1..]), json, context)
            }
        }
    }

    fn name(&self) -> String {
        match self {
            Self::Json(program) => format!("the filter `{}`", program.display()),
            Self::Lua(scripts) => {
                let names: Vec<_> =
                    scripts.iter().map(|it| format!("`{}`", it.display())).collect();
                format!("the Lua filter {}", names.join(" or "))
            }
            Self::Command(words) => format!("the filter `{}`", words[0].display()),
        }
    }
}
