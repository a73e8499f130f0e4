//! A shortcode is a span with one span for each argument. Values are attributes, so that a filter
//! of text leaves them alone.

use regreen::{AstNode, Draft};
use regreen_markdown::{
    Kind, Markdown,
    ast::{Argument, Shortcode},
};

use crate::ast::{Attr, Inline};

const CLASS: &str = "quarto-shortcode__";
const ARGUMENT_CLASS: &str = "quarto-shortcode__-param";
const KEY: &str = "data-key";
const VALUE: &str = "data-value";
/// Holds the text of a shortcode that is only to be shown.
const ESCAPED: &str = "data-escaped";

fn span<const N: usize>(
    class: &str,
    pairs: [(&str, Option<String>); N],
    content: Vec<Inline>,
) -> Inline {
    let pairs =
        pairs.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect();
    Inline::Span(Box::new(Attr { pairs, ..Attr::of_class(class) }), content)
}

pub(super) fn shortcode_span(shortcode: &Shortcode) -> Inline {
    let escaped = shortcode.is_escaped().then(|| shortcode.text());
    let arguments = shortcode.syntax().children_as().map(|it| argument_span(None, it));
    span(CLASS, [(ESCAPED, escaped)], arguments.collect())
}

fn argument_span(key: Option<String>, argument: Argument) -> Inline {
    let (value, content) = match argument {
        Argument::Pair(pair) => match pair.syntax().children_as().next() {
            Some(value) => return argument_span(Some(pair.key()), value),
            None => (Some(pair.value()), Vec::new()),
        },
        Argument::Shortcode(inner) => (None, vec![shortcode_span(&inner)]),
        Argument::Value(value) => (Some(value.text()), Vec::new()),
        _ => (None, Vec::new()),
    };
    span(ARGUMENT_CLASS, [(KEY, key), (VALUE, value)], content)
}

/// The shortcode that reads as `inline`, if there is one.
pub(crate) fn shortcode_draft(inline: &Inline) -> Option<Draft<Markdown>> {
    let (pairs, arguments) = of_class(inline, CLASS)?;
    let parts = match pairs {
        [] if !arguments.is_empty() => {
            arguments.iter().map(argument_draft).collect::<Option<_>>()?
        }
        [(key, text)] if key == ESCAPED && arguments.is_empty() => {
            vec![Draft::token(Kind::Text, text.strip_prefix("{{<")?.strip_suffix(">}}")?)]
        }
        _ => return None,
    };
    Some(Draft::node(Kind::Shortcode, parts))
}

fn argument_draft(argument: &Inline) -> Option<Draft<Markdown>> {
    let (pairs, content) = of_class(argument, ARGUMENT_CLASS)?;
    let get = |name| pairs.iter().find(|pair| pair.0 == name).map(|pair| &pair.1);
    let value = match (get(VALUE), content) {
        (Some(value), []) => Draft::node(Kind::Value, [Draft::token(Kind::Text, value)]),
        (None, [inner]) => shortcode_draft(inner)?,
        _ => return None,
    };
    Some(match get(KEY) {
        Some(key) => Draft::node(Kind::Pair, [Draft::token(Kind::Name, key), value]),
        None => value,
    })
}

type Pairs = [(String, String)];

fn of_class<'a>(inline: &'a Inline, class: &str) -> Option<(&'a Pairs, &'a [Inline])> {
    match inline {
        Inline::Span(attr, content) if attr.id.is_empty() && attr.classes == [class] => {
            Some((&attr.pairs, content))
        }
        _ => None,
    }
}
