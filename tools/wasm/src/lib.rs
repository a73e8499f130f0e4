//! The WebAssembly module under the npm package. `js` has the public API, and checks the types of
//! arguments before they come here.
//!
//! Offsets count UTF-16 code units. Whatever has a structure crosses as JSON, since one
//! `JSON.parse` is far quicker than a call for each field.

mod document;
mod highlights;
mod pattern;
mod preview;
mod utf16;

type Result<T> = std::result::Result<T, wasm_bindgen::JsError>;

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("all keys are strings")
}
