//! Commands that change one file take turns.

use std::{io::ErrorKind, process::Child, thread};

use regreen_files::Lock;

use crate::Folder;

const FORM: &str = include_str!("../../../../examples/order.form.md");

fn succeed(child: Child) {
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn at_once(folder: &Folder, lines: impl IntoIterator<Item = String>) {
    let start = |line: String| folder.command(&line).spawn().unwrap();
    Vec::from_iter(lines.into_iter().map(start)).into_iter().for_each(succeed);
}

#[test]
fn concurrent_sets_all_arrive() {
    let folder = Folder::with(&[("a.json", "{}")]);
    at_once(&folder, (0..32).map(|key| format!("json set a.json /k{key} 1 --in-place")));
    assert_eq!(folder.read("a.json").matches('k').count(), 32);
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[test]
fn concurrent_replacements_and_fixes_all_arrive() {
    let rule = "rule = [{ id = 'a', language = 'python', pattern = 'f($$$A)', message = 'm', fix = 'f($$$A, 1)' }]";
    let folder = Folder::with(&[("a.py", "f(0)\n"), ("regreen.toml", rule)]);
    let lines = ["replace f($$$A) f($$$A,·1) . --in-place", "check --fix a.py"].repeat(8);
    at_once(&folder, lines.into_iter().map(String::from));
    assert_eq!(folder.read("a.py").matches('1').count(), 16);
}

#[cfg(unix)]
#[test]
fn a_link_shares_the_turn_of_its_target() {
    let folder = Folder::with(&[("d/a.json", "[]")]);
    std::os::unix::fs::symlink("d/a.json", folder.0.path().join("b.json")).unwrap();
    let names = ["d/a.json", "b.json"].repeat(8);
    at_once(&folder, names.iter().map(|name| format!("json set {name} /- 1 --in-place")));
    assert_eq!(folder.read("d/a.json").matches('1').count(), 16);
}

#[test]
fn runs_of_fmt_over_the_same_files_in_any_order_all_count() {
    let text = "* *a* __b__\n\n***\n";
    let folder = Folder::with(&[("a.md", text), ("b.md", text), ("c.md", text)]);
    let lines = [
        "fmt a.md b.md c.md --set italic=underscore",
        "fmt c.md b.md a.md --set strong=asterisk",
        "fmt b.md c.md a.md --set list-marker=plus",
        "fmt . --set thematic-break=dash",
    ];
    at_once(&folder, lines.map(String::from));
    for name in ["a.md", "b.md", "c.md"] {
        assert_eq!(folder.read(name), "+ _a_ **b**\n\n---\n");
    }
}

#[test]
fn writers_wait_for_the_lock_and_readers_do_not() {
    let folder = Folder::with(&[("a.md", FORM)]);
    let path = folder.0.path().join("a.md");
    let lock = Lock::take(&path).unwrap();
    assert_eq!(Lock::try_take(&path).unwrap_err().kind(), ErrorKind::WouldBlock);
    let writer = folder.command("form set a.md name Ada --in-place").spawn().unwrap();
    let readers = ["check a.md", "ast a.md", "fmt a.md --check", "form set a.md name Bo --diff"];
    at_once(&folder, readers.map(String::from));
    assert_eq!(folder.read("a.md"), FORM);

    let stamp = regreen_files::Stamp::of(&path);
    regreen_files::replace(&path, format!("{FORM}\nMore.\n").as_bytes(), &stamp).unwrap();
    drop(lock);
    succeed(writer);
    let text = folder.read("a.md");
    assert!(text.contains("Ada") && text.ends_with("More.\n"), "{text}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_does_not_wait_for_the_lock_of_its_wrapper() {
    let folder = Folder::with(&[("a.json", "[]")]);
    // The lock goes with the descriptor, which is how `flock FILE COMMAND` hands it on.
    let held = std::fs::File::open(folder.0.path().join("a.json")).unwrap();
    held.lock().unwrap();
    succeed(folder.command("json set a.json /- 1 --in-place").stdin(held).spawn().unwrap());
    assert_eq!(folder.read("a.json"), "[1]");
}

#[test]
fn a_killed_command_leaves_no_lock() {
    let folder = Folder::with(&[("a.md", "* a\n")]);
    // It has its turn while it waits for the AST.
    let mut writer = folder.command("write a.md --ast - --in-place").spawn().unwrap();
    while Lock::try_take(&folder.0.path().join("a.md")).is_ok() {
        assert!(writer.try_wait().unwrap().is_none());
        thread::yield_now();
    }
    writer.kill().unwrap();
    writer.wait().unwrap();
    at_once(&folder, ["fmt a.md --set list-marker=dash".to_owned()]);
    assert_eq!(folder.read("a.md"), "- a\n");
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn concurrent_filters_each_see_the_last_ones_result() {
    let folder = Folder::with(&[("a.md", "x\n")]);
    at_once(&folder, vec![r#"filter a.md --in-place -- sed s/"x/"xx/"#.to_owned(); 8]);
    assert_eq!(folder.read("a.md"), "xxxxxxxxx\n");
}

#[cfg(unix)]
#[test]
fn a_filter_that_outlives_its_command_holds_no_lock() {
    use std::io::Read;

    let folder = Folder::with(&[("a.md", "a\n"), ("stay", "echo >&2; read line <gate")]);
    assert_eq!(folder.shell("mkfifo gate").0, 0);
    let mut command = folder.command("filter a.md --in-place -- sh stay").spawn().unwrap();
    command.stderr.take().unwrap().read_exact(&mut [0]).unwrap();
    let is_free = || Lock::try_take(&folder.0.path().join("a.md")).is_ok();
    let before = is_free();
    command.kill().unwrap();
    command.wait().unwrap();
    let after = is_free();
    folder.write("gate", b"\n");
    assert_eq!((before, after), (false, true));
}

#[cfg(unix)]
#[test]
fn a_filter_that_changes_its_own_file_fails_rather_than_waits() {
    let folder = Folder::with(&[("a.md", "* a\n"), ("b.md", "* b\n")]);
    let (status, error) = folder
        .shell(r#"$0 filter a.md --in-place -- sh -c "$0 fmt . --set list-marker=dash && cat""#);
    assert!(status == 2 && error.contains("that started this command is changing it"), "{error}");
    assert_eq!([folder.read("a.md"), folder.read("b.md")], ["* a\n", "- b\n"]);
}

#[test]
fn a_read_only_file_that_needs_no_change_is_no_error() {
    let folder = Folder::with(&[("a.json", "[1]")]);
    let path = folder.0.path().join("a.json");
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert_eq!(folder.run("json set a.json /0 1 --in-place", ""), (0, "".into(), "".into()));
}
