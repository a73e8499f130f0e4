//! The whole loop on a file: parse it, follow some typing, change the tree, and get the edits back.
//!
//! `cargo run --example edit`

use std::error::Error;

use regreen::{Document, TextEdit};
use regreen_json::{Json, ast::Value};

fn main() -> Result<(), Box<dyn Error>> {
    let mut doc = Document::new(Json::with_comments(), include_str!("settings.jsonc"))?;

    // A keystroke, as an editor would report it.
    let port = Value::of(&doc).and_then(|root| root.pointer("/server/port")).ok_or("no port")?;
    let change = doc.edit(TextEdit::insert(port.syntax().range().end(), "80"))?;
    println!("typed:   {change:?}");

    // A change of the tree, which comes back as text edits.
    let written = regreen_json::set(&doc, "/server/tls", "false")?;
    println!("written: {:?}", written.edits());
    doc.edit_all(written.edits().to_vec())?;

    print!("{}", doc.text());
    Ok(())
}
