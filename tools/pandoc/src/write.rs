//! Writes an AST, and checks that it reads back.

use regreen::{Document, EditError, Snapshot, TextEdit, TextRange, TextSize, Written};
use regreen_markdown::Markdown;

use crate::{
    Error, Pandoc, Step,
    blame::{self, Fault},
    lower::lower,
    read::{read, surely_reads_as},
};

/// Finds the smallest edits that make `document` read as `ast`, and the plan that they follow.
///
/// What the AST does not show stays as it is: markers, escapes, gaps, reference links, definitions
/// and YAML comments. To commit the write, pass its edits to [`Document::edit_all`].
pub fn write(
    document: &Snapshot<Markdown>,
    ast: &Pandoc,
) -> Result<(Written<Markdown>, Vec<Step>), Error> {
    // Cloning recurses.
    if ast.is_too_deep() {
        return Err(Error::TooDeep);
    }
    write_owned(document, ast.clone())
}

/// [`write()`] for a caller that is done with `ast`. It spares a copy of the AST.
pub fn write_owned(
    document: &Snapshot<Markdown>,
    mut ast: Pandoc,
) -> Result<(Written<Markdown>, Vec<Step>), Error> {
    if ast.is_too_deep() {
        return Err(Error::TooDeep);
    }
    let dialect = *document.grammar();
    ast.normalize(dialect);
    let first = match attempt(document, &ast, &[]) {
        Ok(done) => return Ok(done),
        Err(fault) => fault,
    };
    // Where old text and new do not go together, ever more around the fault is written anew.
    for len in (1..=first.path.len()).rev() {
        if let Ok(done) = attempt(document, &ast, &first.path[..len]) {
            return Ok(done);
        }
    }
    let is_writable = |part: &Pandoc| attempt(&empty(dialect), part, &[]).is_ok();
    Err(match first.error {
        Error::Write(_) => blame::unwritable(document, &ast, &is_writable).unwrap_or(first.error),
        error => error,
    })
}

/// The whole text of `ast`, in a regular style.
///
/// ```
/// use regreen_markdown::Markdown;
/// use regreen_pandoc::{Pandoc, ast::{Block, Inline}, print};
///
/// let item = vec![Block::Plain(Inline::words("☐ Pay $5"))];
/// let ast = Pandoc { blocks: vec![Block::BulletList(vec![item])], ..Pandoc::default() };
/// assert_eq!(print(Markdown::gfm(), &ast)?, "- [ ] Pay \\$5\n");
/// # Ok::<(), regreen_pandoc::Error>(())
/// ```
pub fn print(dialect: Markdown, ast: &Pandoc) -> Result<String, Error> {
    write(&empty(dialect), ast).map(|(written, _)| written.text())
}

fn empty(dialect: Markdown) -> Document<Markdown> {
    Document::new(dialect, "").expect("no text is too large")
}

/// The engine verifies the syntax tree. Whether that stands for `ast`, which is normalized, also
/// depends on definitions and blank lines, so it is read again.
fn attempt(
    document: &Snapshot<Markdown>,
    ast: &Pandoc,
    afresh: &[usize],
) -> Result<(Written<Markdown>, Vec<Step>), Fault> {
    let (draft, plan) = lower(document, ast, afresh)?;
    let written = document.write(document.root(), &draft);
    drop(draft);
    let written = written.map_err(|error| blame::refusal(document, &plan, error))?;
    let check = |written: Written<Markdown>| {
        if surely_reads_as(written.snapshot(), ast) {
            return Ok(written);
        }
        let mut result = read(written.snapshot())?;
        result.normalize(*document.grammar());
        if result == *ast { Ok(written) } else { Err(blame::difference(ast, &result)) }
    };
    let open = left_open(document, &written).and_then(|open| check(open).ok());
    let written = open.map_or_else(|| check(written), Ok)?;
    let steps = plan.settle(written.edits());
    Ok((written, steps))
}

/// The write without the line ending that it gave a text whose last line had none.
fn left_open(old: &Snapshot<Markdown>, written: &Written<Markdown>) -> Option<Written<Markdown>> {
    let last_ending = |text: &Snapshot<Markdown>| {
        let last_closed = text.lines().line(text.lines().count().checked_sub(2)?)?;
        let is_closed = text.lines().line(text.lines().count() - 1)?.is_empty();
        is_closed.then(|| text.text_len() - last_closed.end())
    };
    if old.text_len() == 0.into() || last_ending(old).is_some() {
        return None;
    }
    let (ending, mut edits) = (last_ending(written.snapshot())?, written.edits().to_vec());
    let last = edits.pop()?;
    let in_edit = ending.min(TextSize::of(last.text()));
    let range = TextRange::new(last.range().start() - (ending - in_edit), last.range().end());
    edits.push(TextEdit::replace(range, &last.text()[..last.text().len() - usize::from(in_edit)]));
    old.write_edits(edits, |_, _| Ok::<_, EditError>(())).ok()
}
