//! Reads tags from the Markdown tree. Any stretch between two tags can be read alone.

mod attributes;
mod choices;
mod field;
mod html;
mod markup;
mod note;
mod source;
mod table;
mod unindented;

use regreen::{TextRange, TextSize};

pub(crate) use self::{attributes::is_word, html::runs_to_a_blank_line, source::Source};
use self::{
    choices::Checkbox,
    markup::{Markup, Scanner, Shape},
    unindented::Unindented,
};
use crate::{Field, FieldKind, NoteKind, Section, Syntax, Tag, check, error::Fault};

pub(crate) struct Piece {
    pub(crate) tag: Tag,
    pub(crate) region: TextRange,
    pub(crate) syntax: Syntax,
    pub(crate) layout: Layout,
}

/// Where the parts of a field are.
#[derive(Default)]
pub(crate) struct Layout {
    /// All between its two tags.
    pub(crate) body: TextRange,
    /// The character in each option's brackets.
    pub(crate) marks: Vec<TextRange>,
    pub(crate) table: Option<TextRange>,
    pub(crate) fence: Option<TextRange>,
    /// What the body holds beside the field's data.
    pub(crate) prose: Vec<TextRange>,
    /// Whether its options are at different depths, or indented like code.
    pub(crate) is_nested: bool,
}

/// The form's tags, with the implicit field if it has one.
pub(crate) fn whole(source: &Source) -> Result<Vec<Piece>, Fault> {
    let (mut pieces, checkboxes) = pieces(source, false)?;
    let Some(form) = pieces.first() else {
        let message = r#"there is no form tag, such as <!-- form id="survey" -->"#;
        return Err((TextRange::default(), message.to_owned()));
    };
    if pieces.iter().any(|it| it.tag.as_field().is_some()) {
        refuse_options(&checkboxes)?;
    } else if !checkboxes.is_empty() {
        let mut field = Field::new(FieldKind::Checkboxes, "checkboxes", "Checkboxes");
        field.is_implicit = true;
        let layout = Layout { marks: choices::fill(&mut field, checkboxes)?, ..Layout::default() };
        let region = TextRange::empty(form.region.end());
        pieces.insert(1, Piece { tag: Tag::Field(field), region, syntax: form.syntax, layout });
    }
    Ok(pieces)
}

/// The tags in a stretch of a form that has field tags.
pub(crate) fn part(source: &Source, starts_in_form: bool) -> Result<Vec<Piece>, Fault> {
    let (pieces, checkboxes) = pieces(source, starts_in_form)?;
    refuse_options(&checkboxes).map(|()| pieces)
}

/// The start and the name of each tag of another system, in the prose between two tags.
pub(crate) fn foreign(source: &Source) -> Vec<TextRange> {
    Scanner::new(source).foreign()
}

/// The tag of a form in the text after another.
pub(crate) fn later_form(source: &Source) -> Option<TextRange> {
    Scanner::new(source).form().map_or_else(|(range, _)| Some(range), |it| Some(it?.range))
}

fn refuse_options(checkboxes: &[Checkbox]) -> Result<(), Fault> {
    match checkboxes.iter().find(|it| it.choice.is_some()) {
        Some(it) => Err((it.range, "this option is outside all fields; move it into one".into())),
        None => Ok(()),
    }
}

/// Also gives the checkboxes between the tags.
fn pieces(source: &Source, starts_in_form: bool) -> Result<(Vec<Piece>, Vec<Checkbox>), Fault> {
    let (mut scanner, mut pieces, mut checkboxes) = (Scanner::new(source), Vec::new(), Vec::new());
    let mut offset = source.range.start();
    if !starts_in_form {
        let Some(form) = scanner.form()? else { return Ok((pieces, checkboxes)) };
        offset = form.range.end();
        pieces.push(piece(source, &mut scanner, form)?);
    }
    while pieces.last().is_none_or(|it: &Piece| it.tag != Tag::FormEnd) {
        let (annotations, next) = next_tag(&mut scanner, "")?;
        let end = next.as_ref().map_or(source.range.end(), |it| it.range.start());
        checkboxes.extend(choices::find(source, TextRange::new(offset, end), &annotations));
        let Some(next) = next else { break };
        let piece = piece(source, &mut scanner, next)?;
        offset = piece.region.end();
        pieces.push(piece);
    }
    Ok((pieces, checkboxes))
}

/// Also gives the annotations before it. `open` is the name of the tag that it may close.
fn next_tag<'a>(
    scanner: &mut Scanner<'a>,
    open: &str,
) -> Result<(Vec<Markup<'a>>, Option<Markup<'a>>), Fault> {
    // Other systems have `<!-- examples -->` and the like, which is text, and so is its end.
    let is_foreign = |it: &Markup| {
        it.shape == Shape::Closing && it.name != open && NoteKind::from_name(it.name).is_some()
    };
    let mut annotations = Vec::new();
    loop {
        match scanner.next()? {
            Some(markup) if markup.shape == Shape::Annotation => annotations.push(markup),
            Some(markup) if is_foreign(&markup) => {}
            other => return Ok((annotations, other)),
        }
    }
}

fn piece<'a>(
    source: &Source,
    scanner: &mut Scanner<'a>,
    first: Markup<'a>,
) -> Result<Piece, Fault> {
    let Markup { shape, name, syntax, range, .. } = first;
    let single = |tag| Ok(Piece { tag, region: range, syntax, layout: Layout::default() });
    match (name, shape) {
        ("form", Shape::Closing) => return single(Tag::FormEnd),
        ("group", Shape::Closing) => return single(Tag::GroupEnd),
        (_, Shape::Closing) => return Err((range, format!("no {name} tag is open here"))),
        ("form" | "group", Shape::SelfClosing) => {
            return Err((range, format!("a {name} needs a closing tag of its own")));
        }
        ("form" | "group", _) => {
            check::section(name, &first.attributes).map_err(|message| (range, message))?;
            let section = Section { attributes: first.attributes };
            return single(if name == "form" { Tag::Form(section) } else { Tag::Group(section) });
        }
        _ => {}
    }
    let (annotations, last) = closing_tag(scanner, &first)?;
    let body = TextRange::new(range.end(), last.start());
    let (tag, layout) = match NoteKind::from_name(name) {
        Some(kind) => (Tag::Note(note::read(source, kind, first, body)?), Layout::default()),
        None => {
            let (field, layout) = field::read(source, first, body, &annotations)?;
            (Tag::Field(field), layout)
        }
    };
    Ok(Piece { tag, region: range.cover(last), syntax, layout })
}

/// Its range, and the annotations before it.
fn closing_tag<'a>(
    scanner: &mut Scanner<'a>,
    first: &Markup,
) -> Result<(Vec<Markup<'a>>, TextRange), Fault> {
    if first.shape == Shape::SelfClosing {
        return Ok((Vec::new(), TextRange::empty(first.range.end())));
    }
    match next_tag(scanner, first.name)? {
        (annotations, Some(last)) if last.shape == Shape::Closing && last.name == first.name => {
            Ok((annotations, last.range))
        }
        (_, Some(next)) if next.shape != Shape::Closing => {
            let unclosed = not_closed(first.name, first.syntax);
            Err((first.range, format!("{unclosed} and before the next {} tag", next.name)))
        }
        _ => Err((first.range, not_closed(first.name, first.syntax))),
    }
}

pub(crate) fn not_closed(name: &str, syntax: Syntax) -> String {
    let (open, close) = syntax.delimiters();
    format!("this {name} tag is not closed; it needs `{open} /{name} {close}`, outside any code")
}

/// The range of `len` bytes at `offset`.
fn span(offset: TextSize, len: usize) -> TextRange {
    TextRange::at(offset, TextSize::new(len as u32))
}
