//! The names of accessors and types.

use heck::ToSnakeCase;

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct",
    "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];
/// An accessor of such a name would hide the trait's method.
const METHODS: &[&str] = &["cast", "clone", "into", "syntax"];

/// That of a node's accessor without a label.
pub(crate) fn of_node(rule: &str) -> String {
    rule.to_snake_case()
}

/// That of a token's accessor without a label: `colon_token`, and `if_token` for `IfKeyword`.
pub(crate) fn of_token(kind: &str) -> String {
    let name = kind.to_snake_case();
    let stem = ["_keyword", "_token"].iter().find_map(|it| name.strip_suffix(it));
    format!("{}_token", stem.unwrap_or(&name))
}

pub(crate) fn plural(name: &str) -> String {
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|it| name.ends_with(it)) => format!("{name}es"),
        _ => format!("{name}s"),
    }
}

/// Says why no accessor can have this name.
pub(crate) fn check_accessor(name: &str) -> Result<(), String> {
    let fault = if KEYWORDS.contains(&name) {
        "is a keyword of Rust"
    } else if METHODS.contains(&name) {
        "is a method of every view"
    } else if name.contains(|c: char| c.is_uppercase()) {
        let advice = name.to_snake_case();
        return Err(format!("the label `{name}` names a method; write it as `{advice}`"));
    } else {
        return Ok(());
    };
    Err(format!("`{name}` {fault}; give that part another label, such as `{name}_:`"))
}

/// Says why no view can have this name. `kinds` is that of the enum of kinds.
pub(crate) fn check_type(name: &str, kinds: &str) -> Result<(), String> {
    if KEYWORDS.contains(&name) {
        Err(format!("`{name}` is a keyword of Rust; choose another name"))
    } else if name == kinds {
        Err(format!("`{name}` is the enum of kinds; choose another name"))
    } else if !name.starts_with(|c: char| c.is_uppercase()) {
        Err("a rule names a type, so start it with a capital".to_owned())
    } else {
        Ok(())
    }
}
