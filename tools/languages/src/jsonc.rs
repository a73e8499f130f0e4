//! Which files are JSONC by convention, whatever their extension says.

use std::path::{self, Path};

const NAMES: &[&str] = &[
    ".babelrc",
    ".ember-cli",
    ".eslintrc",
    ".hintrc",
    ".jsfmtrc",
    ".jshintrc",
    ".swcrc",
    "argv.json",
    "babel.config.json",
    "bun.lock",
    "keybindings.json",
    "launch.json",
];
/// `.json` files, by the part of the name before its first dot.
const STEMS: &[&str] = &[
    "api-extractor",
    "babelrc",
    "deno",
    "devcontainer",
    "eslintrc",
    "jsconfig",
    "language-configuration",
    "tsconfig",
    "tslint",
    "typedoc",
];
const PREFIXES: &[&str] = &["jsconfig-", "snippets", "tsconfig-"];
const SUFFIXES: &[&str] = &["color-theme.json", "icon-theme.json", "language-configuration.json"];
/// VS Code takes these for its own wherever they lie, but other programs use the names for strict JSON.
const USER_FILES: &[&str] =
    &["extensions.json", "mcp.json", "profiles.json", "settings.json", "tasks.json"];

/// Whether the file's own tools accept comments. `name` is its name in lower case.
pub fn is_named_so(path: &Path, name: &str) -> bool {
    let stem = name.trim_start_matches('.').split('.').next().unwrap_or_default();
    match name.rsplit_once('.').map(|(_, extension)| extension) {
        _ if NAMES.contains(&name) => true,
        Some("json") => {
            STEMS.contains(&stem)
                || PREFIXES.iter().any(|it| name.starts_with(it))
                || SUFFIXES.iter().any(|it| name.ends_with(it))
                || is_in_an_editors_folder(path, name)
        }
        _ => false,
    }
}

fn is_in_an_editors_folder(path: &Path, name: &str) -> bool {
    let path = path::absolute(path).unwrap_or_default().to_string_lossy().to_lowercase();
    let outwards = Vec::from_iter(path.rsplit(path::is_separator).skip(1).take(4));
    match outwards[..] {
        [".vscode" | ".devcontainer" | ".zed", ..] | ["hooks", ".github", ..] => true,
        ["snippets", "user", ..] | ["snippets", _, "profiles", "user"] => true,
        ["user" | "machine", ..] | [_, "profiles", "user", ..] => USER_FILES.contains(&name),
        _ => false,
    }
}
