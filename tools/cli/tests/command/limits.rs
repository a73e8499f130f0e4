//! Past a limit the answer is clear, under a cap on memory too.

use std::fs::File;

use expect_test::expect;

use crate::Folder;

#[test]
fn a_file_over_the_limit_is_not_read_and_stops_no_other() {
    let folder = Folder::with(&[("b.md", "* a\n")]);
    for (name, len) in [("a.md", (256 << 20) + 1), ("ast", (1 << 30) + 1)] {
        File::create(folder.0.path().join(name)).unwrap().set_len(len).unwrap();
    }
    folder.check(
        &["fmt . --set style=standard", "write b.md --ast ast"],
        expect![[r#"
        $ fmt . --set style=standard
        ! error: cannot read ./a.md: it is larger than the limit of 256 MiB; split it up
        ! reformatted 1 of 2 files
        ! error: could not format 1 of 2 files
        exit 2
        $ write b.md --ast ast
        ! error: cannot read ast: it is larger than the limit of 1024 MiB; split it up
        exit 2
    "#]],
    );
}

/// In a debug build each of these needs more than the 1 MiB that Windows gives the main thread.
#[test]
fn the_deepest_list_fits_on_the_stack() {
    let folder = Folder::with(&[("a.md", &("- ".repeat(500) + "*tea*"))]);
    for line in ["html a.md", "view a.md", "fmt a.md --diff --set style=standard"] {
        let (status, output, error) = folder.run(line, "");
        assert!(status == 0 && output.contains("tea"), "{line}: {error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn endless_input_ends_under_a_cap_of_2_gib() {
    let folder = Folder::with(&[("a.md", "a")]);
    for (line, reason) in [
        ("html - </dev/zero", "larger than the limit of 256 MiB"),
        ("filter a.md -- cat /dev/zero", "printed more than 1024 MiB"),
    ] {
        let (status, error) = folder.shell(&format!("ulimit -v 2097152; $0 {line}"));
        assert!(status == 2 && error.contains(reason), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_ast_past_its_limits_is_refused_before_it_fills_the_memory() {
    let citations = "[@a ".repeat(50_000) + &"]".repeat(50_000);
    let notes = format!("{}\n\n[^a]: {}\n", "[^a] ".repeat(3000), "a ".repeat(3000));
    let yaml = format!("---\na: {}{}\n---\n", "[".repeat(300), "]".repeat(300));
    for (text, reason) in
        [(citations, "levels deep"), (notes, "repeat too much"), (yaml, "levels deep")]
    {
        let (status, error) =
            Folder::with(&[("a.qmd", &text)]).shell("ulimit -v 204800; $0 ast a.qmd");
        assert!(status == 2 && error.contains(reason), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_error() {
    let folder = Folder::with(&[]);
    File::create(folder.0.path().join("a.md")).unwrap().set_len(256 << 20).unwrap();
    let (status, error) = folder.shell("ulimit -v 262144; $0 html a.md");
    assert!(status == 2 && error.starts_with("error: out of memory"), "{error}");
}

#[test]
fn a_file_that_is_large_enough_for_threads_reads_as_a_small_one() {
    let piece = "def f(a):\n    \"\"\"Text.\n\nMore.\n    \"\"\"\n    return a\n\n";
    let folder = Folder::with(&[("a.py", &format!("{}b = (\n", piece.repeat(10_000)))]);
    let (status, output, error) = folder.run("check a.py", "");
    let shown = output + &error;
    assert!(status == 1 && shown.matches("a.py:").eq(["a.py:"]), "{shown}");
    assert!(shown.contains("a.py:70001:5"), "{shown}");
}
