//! What the tags must be together: nested well, with unique ids, and referring to what exists.

use std::collections::{HashMap, HashSet};

use crate::{
    Note, Tag,
    error::Fault,
    form::Ids,
    model::{Attributes, Json},
    read::{Piece, not_closed},
};

pub(crate) fn structure(pieces: &[Piece]) -> Result<Ids, Fault> {
    nesting(pieces)?;
    let ids = ids(pieces)?;
    references(pieces, &ids)?;
    fill_order(pieces)?;
    Ok(ids)
}

fn nesting(pieces: &[Piece]) -> Result<(), Fault> {
    let mut open: Vec<(&str, &Piece)> = Vec::new();
    for piece in pieces {
        match (&piece.tag, open.last()) {
            (Tag::Form(_), None) => open.push(("form", piece)),
            (Tag::Group(_), _) => open.push(("group", piece)),
            (Tag::GroupEnd, Some(("group", _))) | (Tag::FormEnd, Some(("form", _))) => {
                open.pop();
            }
            (Tag::GroupEnd, _) => return Err((piece.region, "no group tag is open here".into())),
            (Tag::Form(_) | Tag::FormEnd, _) => break,
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |(name, it)| Err((it.region, not_closed(name, it.syntax))))
}

fn ids(pieces: &[Piece]) -> Result<Ids, Fault> {
    let mut ids = Ids::default();
    for (index, Piece { tag, region, .. }) in pieces.iter().enumerate() {
        let (id, scope) = match tag.as_note() {
            Some(note) => (note.id(), &mut ids.notes),
            None => (tag.id(), &mut ids.structure),
        };
        if let Some(id) = id
            && scope.insert(id.to_owned(), index).is_some()
        {
            return Err((*region, format!("the id `{id}` is a duplicate; each must be unique")));
        }
    }
    Ok(ids)
}

fn references(pieces: &[Piece], ids: &Ids) -> Result<(), Fault> {
    let targets: HashSet<_> = pieces.iter().flat_map(|it| it.tag.targets()).collect();
    let mut documented = HashSet::new();
    for (note, region) in pieces.iter().filter_map(|it| Some((it.tag.as_note()?, it.region))) {
        let (Note { kind, .. }, target) = (note, note.target());
        let is_documentation = note.id().is_none();
        if !(ids.structure.contains_key(target) || is_documentation && targets.contains(target)) {
            return Err((
                region,
                format!("this {} tag refers to the unknown id `{target}`", kind.name()),
            ));
        }
        if is_documentation && !documented.insert((kind, target)) {
            return Err((region, format!("`{target}` has a duplicate {} block", kind.name())));
        }
    }
    Ok(())
}

/// The rules for `parallel` and `order`.
fn fill_order(pieces: &[Piece]) -> Result<(), Fault> {
    let order = |attributes: &Attributes| attributes.get("order").and_then(Json::as_f64);
    let (mut groups, mut batches) = (Vec::<&Attributes>::new(), HashMap::new());
    for Piece { tag, region, .. } in pieces {
        let fail = |message: &str| Err((*region, message.to_owned()));
        let field = match tag {
            Tag::Field(field) => &field.attributes,
            other => {
                match other {
                    Tag::Group(section) => groups.push(&section.attributes),
                    Tag::GroupEnd => drop(groups.pop()),
                    _ => {}
                }
                continue;
            }
        };
        let inherited = groups.last().and_then(|it| order(it));
        if !groups.is_empty() && field.contains_key("parallel") {
            return fail("a field in a group cannot have `parallel`; give it to the group");
        }
        if inherited.zip(order(field)).is_some_and(|(a, b)| a != b) {
            return fail("this field's `order` differs from its group's");
        }
        let role = field.get("role").and_then(Json::as_str).unwrap_or("agent");
        let turn = (role, groups.first().map_or(order(field), |it| order(it)).unwrap_or(0.0));
        if let Some(batch) = groups.first().unwrap_or(&field).get("parallel")
            && *batches.entry(batch).or_insert(turn) != turn
        {
            return fail("all in one `parallel` batch must have the same `role` and `order`");
        }
    }
    Ok(())
}
