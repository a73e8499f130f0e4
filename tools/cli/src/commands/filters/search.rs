//! Finds a JSON filter, and its interpreter, where Pandoc finds them.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

/// By extension. Pandoc knows only `python`, which many systems no longer have.
const INTERPRETERS: [(&str, &[&str]); 7] = [
    ("hs", &["runhaskell"]),
    ("js", &["node"]),
    ("php", &["php"]),
    ("pl", &["perl"]),
    ("py", &["python", "python3"]),
    ("r", &["Rscript"]),
    ("rb", &["ruby"]),
];

/// The file at that path, or else in the user's folder of filters, or else the program on `PATH`.
pub fn command(filter: &Path) -> Result<Command, String> {
    let in_folder = data_folder().map(|folder| folder.join("filters").join(filter));
    let Some(file) =
        [Path::new(".").join(filter)].into_iter().chain(in_folder).find(|it| it.is_file())
    else {
        let missing = "is no file, here or among Pandoc's user filters, and no program on PATH";
        return on_path(filter).map(Command::new).ok_or(missing.to_owned());
    };
    if is_executable(&file) {
        return Ok(Command::new(file));
    }
    let extension = file.extension().unwrap_or_default();
    let Some((_, names)) = INTERPRETERS.iter().find(|it| extension.eq_ignore_ascii_case(it.0))
    else {
        return Err(match extension.eq_ignore_ascii_case("lua") {
            true => "is not executable; if it is a Lua filter, give --lua-filter".to_owned(),
            false => "is not executable, and its extension names no interpreter".to_owned(),
        });
    };
    let interpreter = names.iter().find_map(|name| on_path(name.as_ref()));
    let mut command = Command::new(interpreter.ok_or(format!("needs `{}` on PATH", names[0]))?);
    command.arg(file);
    Ok(command)
}

/// Pandoc's user data directory.
fn data_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
    let default = || match cfg!(windows) {
        true => variable("APPDATA"),
        false => Some(env::home_dir()?.join(".local/share")),
    };
    let current = variable("XDG_DATA_HOME").or_else(default).map(|it| it.join("pandoc"));
    current.into_iter().chain(env::home_dir().map(|it| it.join(".pandoc"))).find(|it| it.is_dir())
}

fn on_path(name: &Path) -> Option<PathBuf> {
    let folders = env::var_os("PATH")?;
    let files = env::split_paths(&folders).map(|folder| Path::new(".").join(folder).join(name));
    let with_suffix = |file: PathBuf| [file.with_added_extension(env::consts::EXE_EXTENSION), file];
    files.flat_map(with_suffix).find(|file| file.is_file() && is_executable(file))
}

#[cfg(unix)]
fn is_executable(file: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    file.metadata().is_ok_and(|it| it.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default();
    ["exe", "com", "bat", "cmd"].iter().any(|it| extension.eq_ignore_ascii_case(it))
}
