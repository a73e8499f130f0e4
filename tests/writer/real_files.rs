//! Codemods on CPython's library, and on this project's own Rust.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use regreen::{Document, Draft};
use regreen_python::{Kind, Python};
use regreen_rust::Rust;
use regreen_testkit::{
    Choices,
    laws::{
        codemod::{ACTIONS, Codemod, Lists},
        comments::{check_owners, comments},
    },
    seeded_bytes,
};

use crate::fresh;

fn python_library() -> PathBuf {
    let python = env::var("REGREEN_PYTHON").unwrap_or("python3".to_owned());
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let output = Command::new(python).args(["-c", script]).output().expect("Python runs");
    String::from_utf8(output.stdout).unwrap().into()
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|it| it.extension().is_some_and(|it| it == extension)).collect();
    paths.sort();
    paths
}

/// Makes each kind of change `rounds` times in each file. Only what the language forbids may be refused.
fn check_files<G: Lists>(grammar: G, paths: &[PathBuf], rounds: u64) {
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for (number, path) in (0..).zip(paths) {
        let doc = Document::new(grammar, &fs::read_to_string(path).unwrap()).unwrap();
        check_owners(&doc.root());
        let lists = Codemod::<G>::lists(&doc.root());
        for (round, action) in (0..rounds).flat_map(|round| ACTIONS.map(|it| (round, it))) {
            let bytes = seeded_bytes((number * rounds + round) * 8 + action as u64);
            let choices = &mut Choices(&bytes);
            let Some(list) = lists.get(choices.below(lists.len())) else { break };
            let Some(codemod) = Codemod::new(list, action, choices) else { continue };
            let result = codemod.write(&doc);
            counts.entry(action).or_default()[usize::from(result.is_err())] += 1;
            match result {
                Ok(written) => assert!(
                    codemod.is_local(&doc, &written),
                    "{action:?} of {list:?} in {path:?}: {written:?}"
                ),
                Err(error) => assert!(
                    !codemod.is_possible(&doc),
                    "{action:?} of {list:?} in {path:?}: {error}"
                ),
            }
        }
    }
    println!("{} files; written and refused: {counts:?}", paths.len());
    assert!(
        counts.len() == ACTIONS.len()
            && counts.values().all(|[written, refused]| *written > 4 * refused)
    );
}

#[test]
#[ignore = "needs CPython"]
fn an_import_in_pydecimal_leaves_all_its_comments() {
    let text = fs::read_to_string(python_library().join("_pydecimal.py")).unwrap();
    let doc = Document::new(Python::default(), &text).unwrap();
    let mut module = Draft::from(doc.root());
    let first_import = module.parts().iter().position(|it| it.kind() == Kind::Import).unwrap();
    module.insert(first_import, fresh(Kind::Import, "import os"));
    let written = doc.write(doc.root(), &module).unwrap();

    assert!(
        matches!(written.edits(), [edit] if edit.range().is_empty() && edit.text().len() == "import os\n".len())
    );
    let count = comments(&doc.root()).count();
    assert!(count > 600);
    assert_eq!(comments(&written.snapshot().root()).count(), count);
}

#[test]
#[ignore = "needs CPython"]
fn codemods_of_cpythons_library_keep_the_laws() {
    check_files(Python::default(), &files(&python_library(), "py"), 3);
}

#[test]
fn codemods_of_the_engine_keep_the_laws() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let paths = ["", "parser", "write"].map(|folder| files(&source.join(folder), "rs")).concat();
    check_files(Rust::default(), &paths, 1);
}
