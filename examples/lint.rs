//! A Python lint that stays current as its file is edited.
//!
//! `cargo run --example lint` edits a sample. `cargo run --example lint -- FILE` watches a file.

use std::{env, error::Error, fs, thread, time::Duration};

use regreen::{AstNode, ColumnUnit, Document, Findings, Fold, NodeRef, Snapshot, TextRange};
use regreen_python::{
    Kind, Python,
    ast::{ExceptHandler, Expression, Parameter},
};

type Warnings = Findings<String>;

/// Looks at one node. `warnings` already has those of its children.
fn lint(node: NodeRef<Kind>, warnings: &mut Warnings) {
    let warning = match node.kind() {
        Kind::Parameter => Parameter::cast(node.detached()).and_then(mutable_default),
        Kind::ExceptHandler => ExceptHandler::cast(node.detached()).and_then(bare_except),
        _ => None,
    };
    if let Some((range, message)) = warning {
        warnings.push(range, message);
    }
}

fn mutable_default(parameter: Parameter) -> Option<(TextRange, String)> {
    let (name, default) = (parameter.arg()?, parameter.default()?);
    matches!(default, Expression::List(_) | Expression::Dict(_) | Expression::Set(_))
        .then(|| (default.syntax().range(), format!("all calls share this `{}`", name.text())))
}

fn bare_except(handler: ExceptHandler) -> Option<(TextRange, String)> {
    let keyword = handler.syntax().first_element()?;
    handler.type_().is_none().then(|| (keyword.range(), "this also catches Ctrl-C".to_owned()))
}

/// Whether a `# noqa` stands later on the line.
fn is_silenced(doc: &Snapshot<Python>, range: TextRange) -> bool {
    let rest = doc.view().walk().within(range.cover_offset(doc.text_len()));
    let tokens = rest.filter_map(|element| element.into_token());
    let mut line = tokens.take_while(|token| token.kind() != Kind::Newline);
    line.any(|token| token.kind() == Kind::Comment && token.text().contains("noqa"))
}

fn report(doc: &Snapshot<Python>, warnings: &Warnings) -> String {
    let mut report = String::new();
    for (range, message) in warnings.iter().filter(|(range, _)| !is_silenced(doc, *range)) {
        if let Some(position) = doc.lines().position(range.start(), ColumnUnit::CodePoint) {
            report += &format!("{position}: {message}\n");
        }
    }
    if report.is_empty() { "no warnings\n".to_owned() } else { report }
}

const VERSIONS: [&str; 3] = [
    "def brew(extras=[]):\n    try: boil()\n    except: pass\n",
    "import kettle\n\ndef brew(extras=[]):\n    try: boil()\n    except: pass  # noqa\n",
    "import kettle\n\ndef brew(extras=()):\n    try: boil()\n    except: pass  # noqa\n",
];

fn main() -> Result<(), Box<dyn Error>> {
    let (mut doc, mut fold) = (Document::new(Python::default(), "")?, Fold::new(lint));
    let mut show = |text: &str| {
        // An editor knows its edits, and passes them to `edit`. This finds them by comparison.
        if !doc.set_text(text)?.ranges().is_empty() {
            println!("{}", report(&doc, fold.update(doc.view())));
        }
        Ok(())
    };
    let Some(path) = env::args_os().nth(1) else { return VERSIONS.into_iter().try_for_each(show) };
    loop {
        show(&fs::read_to_string(&path)?)?;
        thread::sleep(Duration::from_millis(200));
    }
}

#[test]
fn the_warnings_follow_the_edits() {
    let (mut doc, mut fold) = (Document::new(Python::default(), "").unwrap(), Fold::new(lint));
    let reports = VERSIONS.map(|text| {
        doc.set_text(text).unwrap();
        report(&doc, fold.update(doc.view()))
    });
    assert_eq!(reports[0], "1:17: all calls share this `extras`\n3:5: this also catches Ctrl-C\n");
    assert_eq!(reports[1..], ["3:17: all calls share this `extras`\n", "no warnings\n"]);
}
