//! An edit as JSON.

use regreen::{TextEdit, TextRange};
use serde::{Deserialize, Serialize};

/// An edit that serde reads and writes as `{"start": 3, "end": 5, "text": "x"}`, in UTF-8 byte offsets.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "Fields", into = "Fields")]
pub struct EditJson(pub TextEdit);

#[derive(Deserialize, Serialize)]
#[serde(expecting = r#"an edit such as {"start": 3, "end": 5, "text": "x"}"#)]
struct Fields {
    start: u32,
    end: u32,
    text: String,
}

impl From<EditJson> for Fields {
    fn from(EditJson(edit): EditJson) -> Self {
        let range = edit.range();
        Self { start: range.start().into(), end: range.end().into(), text: edit.text().to_owned() }
    }
}

impl TryFrom<Fields> for EditJson {
    type Error = String;

    fn try_from(Fields { start, end, text }: Fields) -> Result<Self, String> {
        if start > end {
            return Err(format!("its start, {start}, is after its end, {end}"));
        }
        Ok(Self(TextEdit::replace(TextRange::new(start.into(), end.into()), text)))
    }
}
