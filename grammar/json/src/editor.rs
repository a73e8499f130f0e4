//! Changes a draft of a document at JSON pointers, and writes it.

use regreen::{Document, Element, MAX_NESTING, Snapshot, TextSize, Written};

use crate::{
    Error, Input, Json, Kind,
    ast::Value,
    equality::are_equal,
    error::position,
    key_index::{KeyIndex, has_key},
    pointer,
    print::first_value,
    string,
};

type Draft = regreen::Draft<Json>;

/// Sets the value at an RFC 6901 `pointer` to the JSON text `value`, in the document's style.
///
/// A key that the object lacks is added last. In an array, `-` or the index after the last
/// appends. The parent must exist, except that a JSONC document without a value gets its top
/// container: an array for `/-` or `/0`, and otherwise an object.
///
/// ```
/// # use {regreen::Document, regreen_json::Json};
/// let doc = Document::new(Json::default(), r#"{"ports": [80]}"#)?;
/// assert_eq!(regreen_json::set(&doc, "/ports/-", "443")?.text(), r#"{"ports": [80, 443]}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn set(document: &Snapshot<Json>, pointer: &str, value: &str) -> Result<Written<Json>, Error> {
    let mut editor = Editor::new(document)?;
    let value = Draft::from(read(Input::Value, Json::default(), value)?.root()).detached();
    editor.put(pointer, value.parts()[0].clone(), Put::Set)?;
    editor.write()
}

/// Removes the member or element at an RFC 6901 `pointer`, with the comments on its own lines.
pub fn remove(document: &Snapshot<Json>, pointer: &str) -> Result<Written<Json>, Error> {
    let mut editor = Editor::new(document)?;
    editor.take(pointer)?;
    editor.write()
}

/// Parses an input that must have no errors.
pub(crate) fn read(input: Input, grammar: Json, text: &str) -> Result<Document<Json>, Error> {
    let document = Document::new(grammar, text).map_err(|error| Error::Syntax {
        input,
        position: regreen::LineColumn { line: 0, column: 0 },
        message: error.to_string(),
    })?;
    Error::check(input, &document)?;
    Ok(document)
}

/// What to do with the value that a pointer already leads to, if any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Put {
    /// Replace it if it is there.
    Set,
    /// Replace a member's value, but move an array's elements up.
    Add,
    /// As `Add`, but a member that is there goes whole, with its comments.
    Move,
    /// Replace it; it must be there.
    Replace,
}

pub(crate) struct Editor<'a> {
    document: &'a Snapshot<Json>,
    root: Draft,
    keys: KeyIndex,
}

/// Where a pointer leads.
struct Place {
    /// The indices of the parts from the root down to the container.
    path: Vec<usize>,
    /// The pointer's last step; `None` for the top value, whose container is the root.
    step: Option<String>,
    /// The index of the member or element, if it exists.
    index: Option<usize>,
    /// The start of the last old element on the way, for messages.
    offset: TextSize,
}

impl<'a> Editor<'a> {
    pub(crate) fn new(document: &'a Snapshot<Json>) -> Result<Self, Error> {
        Error::check(Input::Document, document)?;
        Ok(Self { document, root: document.root().into(), keys: KeyIndex::default() })
    }

    pub(crate) fn write(self) -> Result<Written<Json>, Error> {
        if let ([value], None) = (self.root.parts(), Value::of(self.document)) {
            return first_value::write(self.document, value);
        }
        self.document.write(self.document.root(), &self.root).map_err(Error::Write)
    }

    pub(crate) fn get(&self, pointer: &str) -> Result<&Draft, Error> {
        let place = self.find(pointer)?;
        let item = &self.container(&place).parts()[self.existing(pointer, &place)?];
        Ok(if item.kind() == Kind::Member { &item.parts()[1] } else { item })
    }

    pub(crate) fn test(&self, pointer: &str, expected: &Draft) -> Result<(), Error> {
        let found = self.get(pointer)?;
        if are_equal(found, expected) {
            return Ok(());
        }
        let offset = start_of(found).unwrap_or(self.find(pointer)?.offset);
        Err(self.refuse(pointer, offset, "the value is not the one that `test` expects"))
    }

    /// Removes a member or an element, and gives it.
    pub(crate) fn take(&mut self, pointer: &str) -> Result<Draft, Error> {
        let place = self.find(pointer)?;
        let Some(step) = &place.step else {
            return Err(self.refuse(pointer, place.offset, "a document must keep its top value"));
        };
        let index = self.existing(pointer, &place)?;
        let item = self.remove_part(&place, index);
        // An earlier member with the same key would take this one's place.
        while item.kind() == Kind::Member
            && let Some(shadowed) = self.keys.find(&place.path, self.container(&place), step)
        {
            self.remove_part(&place, shadowed);
        }
        Ok(item)
    }

    /// Puts a value at `pointer`. A member from `take` stands for its value, and keeps its text if
    /// it becomes a member again.
    pub(crate) fn put(&mut self, pointer: &str, item: Draft, mode: Put) -> Result<(), Error> {
        if self.root.parts().is_empty() && mode != Put::Replace {
            let kind = if matches!(pointer, "/-" | "/0") { Kind::Array } else { Kind::Object };
            self.root.insert(0, Draft::node(kind, []));
        }
        let place = self.find(pointer)?;
        let value = if item.kind() == Kind::Member { &item.parts()[1] } else { &item };
        if pointer.matches('/').count() + nesting(value) > MAX_NESTING {
            let reason = format!("the result would nest deeper than {MAX_NESTING} levels");
            return Err(self.refuse(pointer, place.offset, &reason));
        }
        self.keys.changed(&place.path);
        let container = self.container(&place);
        let (kind, len) = (container.kind(), container.parts().len());
        let step = place.step.as_deref().unwrap_or_default();
        let is_end = step == "-" || pointer::index(step) == Some(len);
        match (kind, place.index) {
            (Kind::Object, None) if mode != Put::Replace => {
                self.container_mut(&place).insert(len, member(step, item));
            }
            (Kind::Array, None) if mode != Put::Replace && is_end => {
                self.container_mut(&place).insert(len, value.clone());
            }
            (Kind::Object, Some(index)) if mode == Put::Move => {
                let object = self.container_mut(&place);
                object.remove(index);
                object.insert(index, member(step, item));
            }
            (Kind::Array, Some(index)) if matches!(mode, Put::Add | Put::Move) => {
                self.container_mut(&place).insert(index, value.clone());
            }
            _ => {
                let mut path = vec![self.existing(pointer, &place)?];
                path.extend((kind == Kind::Object).then_some(1));
                *follow_mut(self.container_mut(&place), &path) = value.clone();
            }
        }
        Ok(())
    }

    pub(crate) fn refuse(&self, pointer: &str, offset: TextSize, reason: &str) -> Error {
        let position = position(self.document, offset);
        Error::Refused { pointer: pointer.to_owned(), position, reason: reason.to_owned() }
    }

    fn remove_part(&mut self, place: &Place, index: usize) -> Draft {
        self.keys.removed(&place.path, index);
        self.container_mut(place).remove(index).expect("`find` gave the index")
    }

    fn find(&self, pointer: &str) -> Result<Place, Error> {
        let index = (!self.root.parts().is_empty()).then_some(0);
        let mut place = Place { path: Vec::new(), step: None, index, offset: 0.into() };
        let mut value = &self.root;
        for step in pointer::steps(pointer)? {
            let index = self.existing(pointer, &place)?;
            place.path.push(index);
            value = &value.parts()[index];
            if value.kind() == Kind::Member {
                place.path.push(1);
                value = &value.parts()[1];
            }
            place.offset = start_of(value).unwrap_or(place.offset);
            place.index = match value.kind() {
                Kind::Object => self.keys.find(&place.path, value, &step),
                Kind::Array => pointer::index(&step).filter(|&index| index < value.parts().len()),
                _ => None,
            };
            place.step = Some(step);
        }
        Ok(place)
    }

    fn existing(&self, pointer: &str, place: &Place) -> Result<usize, Error> {
        place.index.ok_or_else(|| {
            let container = self.container(place);
            let step = string::encode(place.step.as_deref().unwrap_or_default());
            let reason = match (container.kind(), container.parts().len()) {
                (Kind::Root, _) => "this document has no value".to_owned(),
                (Kind::Object, _) => format!("this object has no member {step}"),
                (Kind::Array, len) => {
                    format!("this array has no element {step}; its length is {len}")
                }
                _ => format!("this is neither an object nor an array, so it has no {step}"),
            };
            self.refuse(pointer, place.offset, &reason)
        })
    }

    fn container(&self, place: &Place) -> &Draft {
        place.path.iter().fold(&self.root, |draft, &index| &draft.parts()[index])
    }

    fn container_mut(&mut self, place: &Place) -> &mut Draft {
        follow_mut(&mut self.root, &place.path)
    }
}

fn follow_mut<'d>(draft: &'d mut Draft, path: &[usize]) -> &'d mut Draft {
    path.iter().fold(draft, |draft, &index| draft.part_mut(index).expect("`find` gave the path"))
}

fn start_of(draft: &Draft) -> Option<TextSize> {
    draft.source().map(Element::range).map(|range| range.start())
}

/// A member with this key, from a value or from another member.
fn member(key: &str, mut item: Draft) -> Draft {
    let key_token = Draft::token(Kind::String, string::encode(key));
    if item.kind() != Kind::Member {
        return Draft::node(Kind::Member, [key_token, item]);
    }
    if !has_key(&item, key) {
        *follow_mut(&mut item, &[0]) = key_token;
    }
    item
}

/// How many objects and arrays lie inside each other in `value`.
fn nesting(value: &Draft) -> usize {
    let (mut deepest, mut pending) = (0, vec![(value, 0)]);
    while let Some((draft, above)) = pending.pop() {
        let depth = above + usize::from(matches!(draft.kind(), Kind::Object | Kind::Array));
        deepest = deepest.max(depth);
        pending.extend(draft.parts().iter().map(|part| (part, depth)));
    }
    deepest
}
