//! Forms, as a library's user sees them.

mod arranging;
mod indented;
mod patches;
mod patterns;
mod peer;
mod reading;
mod styles;
mod validation;
mod values;

use expect_test::Expect;
use regreen::Written;
use regreen_forms::{Error, Form, Patch};
use regreen_forms_testkit::checked;
use regreen_markdown::Markdown;

const TOP: &str = "{% form id=\"top\" %}\n";
const BOTTOM: &str = "\n{% /form %}\n";
const OPTIONS: &str = "\n- [ ] X {% #x %}\n- [ ] Y {% #y %}\n";

/// The field `a`. Its attributes start with its kind.
fn field(attributes: &str, body: &str) -> String {
    let (kind, rest) = attributes.split_once(' ').unwrap_or((attributes, ""));
    format!("{{% field kind=\"{kind}\" id=\"a\" label=\"A\" {rest} %}}{body}{{% /field %}}")
}

fn filled(attributes: &str, value: &str) -> String {
    field(attributes, &format!("\n```value\n{value}\n```\n"))
}

/// An empty string field in canonical form.
fn blank(id: &str) -> String {
    format!("{{% field kind=\"string\" id=\"{id}\" label=\"L\" %}}{{% /field %}}")
}

fn open(inside: &str) -> Result<Form, Error> {
    Form::open(&format!("{TOP}{inside}{BOTTOM}"))
}

fn in_comments(text: &str) -> String {
    text.replace("{%", "<!--").replace("%}", "-->")
}

/// What is inside the form after the change, or why that is refused.
fn changed(
    inside: &str,
    change: impl FnOnce(&mut Form) -> Result<Written<Markdown>, Error>,
) -> String {
    match checked(&mut open(inside).unwrap(), change) {
        Ok(written) => written.text().strip_prefix(TOP).unwrap().replace(&BOTTOM[1..], ""),
        Err(error) => format!("{error}\n"),
    }
}

fn patched(inside: &str, json: &str) -> String {
    changed(inside, |form| form.apply(&Patch::parse(json)?))
}

fn check(results: impl IntoIterator<Item = String>, expected: Expect) {
    expected.assert_eq(&results.into_iter().collect::<String>());
}
