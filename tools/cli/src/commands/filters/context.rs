//! What a filter is told about the document.

use std::process::Command;

use regreen_markdown::Markdown;
use serde_json::json;

use crate::source::Source;

/// The Pandoc whose AST Regreen gives.
const PANDOC_VERSION: &str = "3.9";

/// Pandoc's names for what each dialect adds to the one before.
const COMMONMARK: &[&str] = &["raw_html"];
const GFM: &[&str] = &[
    "alerts",
    "autolink_bare_uris",
    "footnotes",
    "pipe_tables",
    "strikeout",
    "task_lists",
    "tex_math_dollars",
    "yaml_metadata_block",
];
const QUARTO: &[&str] = &[
    "bracketed_spans",
    "citations",
    "fenced_code_attributes",
    "fenced_divs",
    "header_attributes",
    "implicit_figures",
    "inline_code_attributes",
    "inline_notes",
    "line_blocks",
    "link_attributes",
    "raw_attribute",
    "subscript",
    "superscript",
    "table_attributes",
    "table_captions",
];

pub struct Context<'a> {
    pub source: &'a Source,
    /// The output format, perhaps with extensions: `markdown-smart`.
    pub format: &'a str,
    pub extensions: Vec<&'static str>,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a Source, dialect: Markdown, format: Option<&'a str>) -> Self {
        let (own, mut extensions) = if dialect == Markdown::commonmark() {
            ("commonmark", COMMONMARK.to_vec())
        } else if dialect == Markdown::gfm() {
            ("gfm", [COMMONMARK, GFM, &["tex_math_gfm"]].concat())
        } else {
            ("markdown", [COMMONMARK, GFM, QUARTO].concat())
        };
        extensions.sort_unstable();
        Self { source, format: format.unwrap_or(own), extensions }
    }

    /// The format without its extensions.
    pub fn format_name(&self) -> &str {
        self.format.split(['+', '-']).next().unwrap_or_default()
    }

    /// Gives a JSON filter Pandoc's environment.
    pub fn describe(&self, filter: &mut Command) {
        // Abbreviations matter only to smart punctuation, which no dialect has.
        let options = json!({
            "abbreviations": [],
            "columns": 72,
            "default-image-extension": "",
            "extensions": self.extensions,
            "indented-code-classes": [],
            "standalone": false,
            "strip-comments": false,
            "tab-stop": 4,
            "track-changes": "accept-changes",
        });
        filter
            .env("PANDOC_VERSION", PANDOC_VERSION)
            .env("PANDOC_READER_OPTIONS", options.to_string());
    }
}
