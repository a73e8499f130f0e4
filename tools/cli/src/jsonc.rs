//! What to tell someone whose file was not taken for JSONC.

/// What to do about a syntax error of strict JSON, if JSONC would accept that text.
pub fn advice(message: &str) -> Option<&'static str> {
    message.ends_with("only JSONC files do").then_some("give --lang jsonc")
}
