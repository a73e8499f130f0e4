//! Measures what `docs/collaboration.md` says of the layers and of meaning.
//!
//! ```sh
//! REGREEN_CORPUS=path/to/corpus cargo run --release -p regreen-sync --example layers
//! ```

mod json;
mod markdown;
mod merges;
mod typing;

fn main() {
    merges::report("JSON", &json::Settings::default());
    merges::report("Markdown", &markdown::Tasks::default());
    if std::env::var_os("REGREEN_CORPUS").is_none() {
        return println!("Set REGREEN_CORPUS to measure recorded typing too.");
    }
    for trace in ["seph-blog1", "json-crdt-patch"] {
        typing::report(trace);
    }
}
