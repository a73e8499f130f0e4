//! The laws of forms: what is set reads back, and all else stays.

mod text;

use regreen::{Document, TextRange, Written, oracle};
use regreen_forms::{Answer, Error, Field, FieldKind, Form, Patch, Place, Tag};
use regreen_markdown::Markdown;
use regreen_testkit::{Choices, check_order};

pub use self::text::{form as generate, hard_text};

/// Makes a change, and holds it to what is true of all: the edits give the text, the form equals a
/// fresh read of that, and a refusal changes nothing.
pub fn checked(
    form: &mut Form,
    change: impl FnOnce(&mut Form) -> Result<Written<Markdown>, Error>,
) -> Result<Written<Markdown>, Error> {
    let (old, mut doc) = (form.text(), Document::from(form.snapshot().clone()));
    let written = change(form);
    let edits = written.as_ref().map_or(&[][..], Written::edits);
    check_order(&old, edits);
    doc.edit_all(edits.to_vec()).unwrap();
    assert_eq!(doc.text(), form.text(), "the edits give another text");
    oracle::check(&doc).unwrap();
    let fresh = Form::open(&form.text()).unwrap_or_else(|error| panic!("{error}\n{}", form.text()));
    assert!(
        form.tags().eq(fresh.tags()),
        "it reads differently\nold: {old:?}\nnew: {:?}",
        form.text()
    );
    written
}

/// The text before each tag, and after the last.
fn prose(form: &Form) -> Vec<String> {
    let (text, mut start) = (form.text(), 0.into());
    let end = TextRange::empty(form.snapshot().text_len());
    let regions = form.tags().map(|(_, region)| region).chain([end]);
    regions
        .map(|it| {
            text[TextRange::new(std::mem::replace(&mut start, it.end()), it.start())].to_owned()
        })
        .collect()
}

/// Without what a new line break in a quote or a list item adds.
fn words(prose: &str) -> String {
    prose.replace(|c: char| c.is_whitespace() || c == '>', "")
}

fn tags(form: &Form) -> Vec<Tag> {
    form.tags().map(|(tag, _)| tag.clone()).collect()
}

fn check_fill(form: &mut Form, choices: &mut Choices) -> Result<(), Error> {
    let fields: Vec<_> = form.fields().collect();
    let Some(field) = fields.get(choices.below(fields.len())).map(|&it| it.clone()) else {
        return Ok(());
    };
    let (id, reason) = (field.id(), hard_text(choices));
    let (patch, expected) = match choices.below(8) {
        1 => (Patch::clear(id), Answer::Unanswered),
        2 if !field.is_required() => {
            (Patch::skip(id, Some(&reason)), Answer::Skipped(Some(reason)))
        }
        3 => (Patch::abort(id, None), Answer::Aborted(None)),
        _ => {
            let value = text::value(&field, choices);
            let names_no_box = field.kind() == FieldKind::Checkboxes && field.choices().is_empty();
            let expected = if names_no_box { field.answer().clone() } else { value.clone().into() };
            (Patch::set(id, value), expected)
        }
    };
    let region = form.region(id).unwrap();
    let written = match checked(form, |it| it.apply(&[patch])) {
        Err(error) if error.message().contains("marks a skipped") => return Ok(()),
        other => other?,
    };
    assert_eq!(*form.field(id).unwrap().answer(), expected);
    let is_inside = written.edits().iter().all(|it| region.contains_range(it.range()));
    assert!(is_inside || field.is_implicit(), "{written:?} leaves {region:?}");
    Ok(())
}

fn check_note(form: &mut Form, choices: &mut Choices) -> Result<(), Error> {
    let (text, old, id) = (hard_text(choices), prose(form), form.header().id().to_owned());
    checked(form, |it| it.apply(&[Patch::add_note(&id, "a\"-->", &text)]))?;
    let Some(Tag::Note(note)) = tags(form).into_iter().nth_back(1) else { panic!("no note") };
    assert_eq!(note.text(), text.trim_ascii());
    if choices.one_in(2) {
        checked(form, |it| it.apply(&[Patch::remove_note(note.id().unwrap())]))?;
    }
    assert_eq!(words(&prose(form).concat()), words(&old.concat()));
    Ok(())
}

fn check_arrangement(form: &mut Form, choices: &mut Choices) -> Result<(), Error> {
    let ids = form.tags().filter_map(|(tag, _)| match tag {
        Tag::Group(group) => Some(group.id().to_owned()),
        Tag::Field(field) => Some(field.id().to_owned()),
        Tag::Note(note) => note.id().map(str::to_owned),
        _ => None,
    });
    let (ids, top) = (Vec::from_iter(ids), form.header().id().to_owned());
    let mut pick = || ids.get(choices.below(ids.len())).unwrap_or(&top);
    let (id, other, mut old) = (pick(), pick(), prose(form));
    let place = choices.pick(&[Place::Before(other), Place::After(other), Place::EndOf(&top)]);
    let new = format!("new{}", form.text().len());
    match choices.below(3) {
        0 if form.fields().count() > 1 && form.field(id).is_some() => {
            let (all, region) = (form.text(), form.region(id).unwrap());
            let inner = text::INNER_PROSE.into_iter().filter(|it| all[region].contains(it));
            old[form.tags().position(|it| it.1 == region).unwrap()].extend(inner);
            checked(form, |it| it.remove(id))?;
            assert!(form.field(id).is_none());
        }
        1 if form.region(&new).is_none() => {
            let label = hard_text(choices);
            let field = Field::new(FieldKind::MultiSelect, &new, &label).with_choice("a", &label);
            checked(form, |it| it.insert(place, field.clone()))?;
            assert_eq!(form.field(&new), Some(&field));
        }
        _ => return check_move(form, id, place),
    }
    assert_eq!(words(&prose(form).concat()), words(&old.concat()));
    Ok(())
}

/// Each tag keeps the prose after it.
fn check_move(form: &mut Form, id: &str, place: Place) -> Result<(), Error> {
    let owned = |form: &Form| {
        // A list marker before a tag moves with that tag.
        let prose = prose(form).into_iter().skip(1).map(|it| words(&it).replace("1.", ""));
        let mut pairs: Vec<_> = form.tags().map(|(tag, _)| format!("{tag:?}")).zip(prose).collect();
        pairs.sort();
        pairs
    };
    let old = owned(form);
    match checked(form, |it| it.move_to(id, place)) {
        Err(error) if error.message().contains("into itself") => {}
        other => drop(other?),
    }
    assert!(owned(form) == old, "prose changed hands");
    Ok(())
}

/// Both styles keep the data and are stable, and the canonical one keeps the prose.
pub fn check_styles(form: &Form) -> Result<(), Error> {
    let (mut canonical, mut normal) = (form.clone(), form.clone());
    checked(&mut canonical, Form::canonicalize)?;
    assert_eq!(tags(&canonical), tags(form));
    assert!(prose(&canonical).iter().zip(prose(form)).all(|(a, b)| words(a) == words(&b)));
    assert_eq!(checked(&mut canonical, Form::canonicalize)?.edits(), [], "{:?}", form.text());
    checked(&mut normal, Form::normalize)?;
    assert!(normal.fields().eq(form.fields()));
    assert_eq!(checked(&mut normal, Form::normalize)?.edits(), [], "{:?}", form.text());
    Ok(())
}

/// Changes a generated form a few times. Nothing may be refused.
pub fn check_generated(choices: &mut Choices) {
    let text = generate(choices);
    let mut form = Form::open(&text).unwrap_or_else(|error| panic!("{error}\n{text:?}"));
    assert_eq!(form.fields().count(), text.matches(" label=\"L\"").count(), "{text:?}");
    assert_eq!(form.apply(&[]).unwrap().text(), text);
    for _ in 0..6 {
        let checks = [check_fill, check_fill, check_fill, check_note, check_arrangement];
        let check = choices.pick(&checks);
        check(&mut form, choices).unwrap_or_else(|error| panic!("{error}\n{:?}", form.text()));
    }
    check_styles(&form).unwrap_or_else(|error| panic!("{error}\n{:?}", form.text()));
}

/// Reads any text, and changes it if it is a form. A change may be refused.
pub fn check_any_text(text: &str, choices: &mut Choices) {
    match Form::open(text) {
        Err(error) => assert!(error.line().is_some(), "{error} has no line"),
        Ok(mut form) => {
            assert_eq!(form.to_json()["problems"].as_array().unwrap().len(), form.problems().len());
            let checks = [check_fill, check_note, check_fill];
            let results = checks.map(|check| check(&mut form, choices));
            for error in results.into_iter().chain([check_styles(&form)]).filter_map(Result::err) {
                assert!(!error.message().is_empty());
            }
        }
    }
}

/// A generated form with a few stretches replaced by hard text.
pub fn check_damaged(choices: &mut Choices) {
    let mut text = generate(choices);
    for _ in 0..=choices.below(3) {
        let start = choices.offset(&text);
        let end = text.floor_char_boundary(start + choices.length(40));
        text.replace_range(start..end, &hard_text(choices));
    }
    check_any_text(&text, choices);
}

/// A fuzzer's bytes are the inside of a form if they are UTF-8, and otherwise decide one.
pub fn check_fuzzed(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    match str::from_utf8(bytes) {
        Ok(text) => {
            check_any_text(&format!("{{% form id=\"top\" %}}\n{text}\n{{% /form %}}"), choices)
        }
        Err(_) => check_damaged(choices),
    }
}
