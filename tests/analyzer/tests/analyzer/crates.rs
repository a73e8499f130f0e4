//! The source files of the crates in `Cargo.lock`.

use std::{fs, path::Path, process::Command, sync::LazyLock};

use regreen_rust::Edition;
use serde_json::Value;

pub struct File {
    /// From the crate's folder on.
    pub name: String,
    pub text: String,
    pub edition: Edition,
}

pub static FILES: LazyLock<Vec<File>> = LazyLock::new(|| {
    let arguments = ["metadata", "--locked", "--all-features", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    packages.iter().filter(|package| !package["source"].is_null()).flat_map(files_of).collect()
});

fn files_of(package: &Value) -> impl Iterator<Item = File> {
    let folder = Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap();
    let edition = package["edition"].as_str().unwrap().parse().unwrap();
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    entries.filter(|it| it.path().extension().is_some_and(|it| it == "rs")).filter_map(move |it| {
        let name = it.path().strip_prefix(folder.parent()?).ok()?.display().to_string();
        Some(File { name, text: fs::read_to_string(it.path()).ok()?, edition })
    })
}
