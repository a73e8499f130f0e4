//! Pandoc's JSON.

pub(crate) mod fitted;
mod respell;

use serde::{Deserialize, Serialize};

use crate::{
    Error, MAX_DEPTH, Pandoc,
    ast::{Block, Meta},
};

const API_VERSION: [i64; 3] = [1, 23, 1];
/// A cell's blocks lie under a table's object and seven arrays.
const BRACKETS_PER_LEVEL: usize = 9;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with `pandoc-api-version`, `meta` and `blocks`")]
struct Envelope<M, B> {
    #[serde(rename = "pandoc-api-version")]
    version: Vec<i64>,
    meta: M,
    blocks: B,
}

impl Pandoc {
    /// Reads what Pandoc 3 reads: a node without contents may have any `c`, unknown keys are
    /// ignored, the first of two equal keys counts, and an integer may be written `1.0`.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let json = json.strip_prefix('\u{FEFF}').unwrap_or(json);
        if is_too_deep(json) {
            return Err(Error::TooDeep);
        }
        let json = respell::respelled(json);
        let mut deserializer = serde_json::Deserializer::from_str(&json);
        deserializer.disable_recursion_limit();
        let Envelope { version, meta, blocks } =
            Envelope::<Meta, Vec<Block>>::deserialize(&mut deserializer)
                .and_then(|envelope| deserializer.end().map(|()| envelope))
                .map_err(|error| Error::Json(error.to_string()))?;
        if !version.starts_with(&API_VERSION[..2]) {
            return Err(Error::Json(format!("its API version is {version:?}, and must be 1.23")));
        }
        Ok(Self { meta, blocks })
    }

    /// On one line, as Pandoc writes it.
    pub fn to_json(&self) -> String {
        let Self { meta, blocks } = self;
        serde_json::to_string(&Envelope { version: API_VERSION.to_vec(), meta, blocks })
            .expect("all keys are strings")
    }
}

/// Reading recurses, so this comes first. It leaves the exact limit to a write.
fn is_too_deep(json: &str) -> bool {
    let (mut objects, mut arrays, mut is_in_string) = (0usize, 0usize, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => drop(bytes.next()),
            _ if is_in_string => {}
            b'{' => objects += 1,
            b'}' => objects = objects.saturating_sub(1),
            b'[' => arrays += 1,
            b']' => arrays = arrays.saturating_sub(1),
            _ => {}
        }
        if objects > MAX_DEPTH + BRACKETS_PER_LEVEL || arrays > MAX_DEPTH * BRACKETS_PER_LEVEL {
            return true;
        }
    }
    false
}
