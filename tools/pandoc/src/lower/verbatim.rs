//! Code and raw content.

use regreen::{Document, Draft, Node};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{Lowered, Lowering, Part, attributes::attributes, holding, node, of_kind, token, view};
use crate::ast::Attr;

/// What follows the opening fence's line.
pub(super) fn body(text: &str) -> impl Iterator<Item = Part> {
    [token(Kind::Newline, "\n")]
        .into_iter()
        .chain((!text.is_empty()).then(|| token(Kind::Text, text)))
}

fn format_attribute(format: &str) -> Part {
    Draft::node(Kind::Attributes, [token(Kind::Format, &format!("={format}"))])
}

/// The engine and the options in a class such as `{r, echo=FALSE}`.
fn engine(class: &str) -> Option<(&str, &str)> {
    let inside = class.strip_prefix('{')?.strip_suffix('}')?;
    let len = inside.find([' ', '\t', ',']).unwrap_or(inside.len());
    inside.starts_with(|c: char| c.is_ascii_alphabetic()).then(|| inside.split_at(len))
}

impl Lowering<'_> {
    pub(super) fn code_block(&self, attr: &Attr, text: &str, old: Option<&Node<Kind>>) -> Lowered {
        let was = view::<syntax::CodeBlock>(old);
        let (kind, header) = match old.zip(was.as_ref()) {
            Some((old, was)) if self.reader.code_attr(was) == *attr => {
                (old.kind(), old.children().map(Part::from).collect())
            }
            _ => self.code_header(attr, was.as_ref())?,
        };
        let kind = if kind == Kind::IndentedCode { Kind::FencedCode } else { kind };
        Ok(node(old, kind, header.into_iter().chain(body(text))))
    }

    fn code_header(
        &self,
        attr: &Attr,
        was: Option<&syntax::CodeBlock>,
    ) -> Lowered<(Kind, Vec<Part>)> {
        let rest = Attr { classes: attr.classes.iter().skip(1).cloned().collect(), ..attr.clone() };
        let first = attr.classes.first();
        if let Some((engine, options)) =
            first.and_then(|it| engine(it)).filter(|_| self.reader.is_quarto())
        {
            let parts = [token(Kind::Engine, engine), token(Kind::Text, options)]
                .into_iter()
                .chain(attributes(&rest));
            return Ok((Kind::CodeCell, vec![Draft::node(Kind::Attributes, parts)]));
        }
        if !rest.is_empty() {
            self.require(Markdown::quarto(), "attributes on code besides its language")?;
        }
        let old_info = was.and_then(syntax::CodeBlock::info);
        let had_only_attributes =
            was.is_some_and(|was| was.attributes().is_some() && was.engine().is_none());
        let has_info = !self.reader.is_quarto()
            || old_info.is_some()
            || rest.is_empty() && !had_only_attributes;
        let parts = match first.filter(|_| has_info) {
            Some(language) => {
                // The words after the language are not in the AST.
                let old_info = old_info.unwrap_or_default();
                let more = old_info.trim_start_matches(|c: char| !c.is_whitespace());
                [holding(Kind::Info, &[language, more].concat())]
                    .into_iter()
                    .chain(self.optional_attributes(&rest)?)
                    .collect()
            }
            None => self.optional_attributes(attr)?.into_iter().collect(),
        };
        Ok((Kind::FencedCode, parts))
    }

    pub(super) fn raw_block(&self, format: &str, text: &str, old: Option<&Node<Kind>>) -> Lowered {
        let was_fenced = of_kind(old, &[Kind::RawBlock]).is_some();
        let bare = match (format, text.strip_suffix('\n')) {
            ("html", Some(text)) => Some((Kind::HtmlBlock, text)),
            ("markdown", None) => Some((Kind::GridTable, text)),
            _ => None,
        };
        // A block that nothing ends may stand last.
        let after = if self.reader.is_quarto() { "\n\na" } else { "" };
        if let Some((kind, text)) = bare.filter(|&(kind, text)| {
            !was_fenced && self.is_one(kind, "", &[text, "\n"].concat(), after)
        }) {
            return Ok(node(old, kind, [token(Kind::Text, text)]));
        }
        self.require_raw(format, "it would not be read as one HTML block; start it with a block tag such as `<div>`, and leave no blank line in it")?;
        Ok(node(old, Kind::RawBlock, [format_attribute(format)].into_iter().chain(body(text))))
    }

    pub(super) fn raw_inline(&self, format: &str, text: &str) -> Lowered {
        let indented = text.replace('\n', "\n    ");
        if format == "html" && self.is_one(Kind::InlineHtml, "a ", &indented, "") {
            return Ok(holding(Kind::InlineHtml, text));
        }
        self.require_raw(
            format,
            "it is not one HTML tag; give each tag its own RawInline, with Str for the text",
        )?;
        Ok(Draft::node(Kind::RawInline, [token(Kind::Text, text), format_attribute(format)]))
    }

    /// An error unless the dialect has `{=format}`. `advice` is for HTML.
    fn require_raw(&self, format: &str, advice: &str) -> Lowered<()> {
        if format == "html" && !self.reader.is_quarto() {
            return Err(self.path.error(advice));
        }
        self.require(Markdown::quarto(), &format!("raw {format}"))
    }

    /// Whether `text`, between `before` and `after`, is all of one node of this kind.
    fn is_one(&self, kind: Kind, before: &str, text: &str, after: &str) -> bool {
        let Ok(document) = Document::new(self.dialect(), &[before, text, after].concat()) else {
            return false;
        };
        let first = document.root().walk().find(|(_, element)| element.kind() == kind);
        first.is_some_and(|(_, it)| {
            std::ops::Range::from(it.range()) == (before.len()..before.len() + text.len())
        })
    }
}
