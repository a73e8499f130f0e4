//! `--patch` is for `git apply`, and `--diff` for `patch -p0`.

use expect_test::expect;

use crate::Folder;

#[test]
fn a_patch_names_its_files_from_the_repositorys_root() {
    let folder = Folder::with(&[(".git/HEAD", ""), ("docs/é.json", "[1]\n"), ("a.md", "*a*")]);
    folder.check(
        &[
            "json set ./docs/../docs/é.json /0 2 --patch",
            "json set docs/é.json /0 1 --patch",
            "fmt . --set style=standard --patch --check",
            "fmt - --patch",
            "json set - /0 2 --patch",
        ],
        expect![[r#"
            $ json set ./docs/../docs/é.json /0 2 --patch
            diff --git "a/docs/\303\251.json" "b/docs/\303\251.json"
            --- "a/docs/\303\251.json"
            +++ "b/docs/\303\251.json"
            @@ -1 +1 @@
            -[1]
            +[2]
            exit 0
            $ json set docs/é.json /0 1 --patch
            exit 0
            $ fmt . --set style=standard --patch --check
            diff --git a/a.md b/a.md
            --- a/a.md
            +++ b/a.md
            @@ -1 +1 @@
            -*a*
            \ No newline at end of file
            +_a_
            \ No newline at end of file
            ! error: 1 of 1 file would be reformatted
            exit 1
            $ fmt - --patch
            ! error: --patch needs a file, not `-`
            exit 2
            $ json set - /0 2 --patch
            ! error: --patch needs a file, not `-`
            exit 2
        "#]],
    );
    let mut command = folder.command("fmt ../a.md --set style=standard --patch");
    let output = command.current_dir(folder.0.path().join("docs")).output().unwrap();
    assert!(output.stdout.starts_with(b"diff --git a/a.md b/a.md\n"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("passes over ../a.md"));
}

#[test]
fn a_file_that_git_could_not_reach_is_refused() {
    let folder = Folder::with(&[("repo/.git/HEAD", ""), ("a.json", "[1]")]);
    let mut command = folder.command("json set ../a.json /0 2 --patch");
    let output = command.current_dir(folder.0.path().join("repo")).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &[][..]));
    assert!(String::from_utf8_lossy(&output.stderr).contains("it is outside"));
}

#[cfg(target_os = "linux")]
mod applied {
    use std::{ffi::OsStr, fs, os::unix::ffi::OsStrExt};

    use crate::{Folder, files::utf16};

    const FORM: &str = include_str!("../../../../examples/order.form.md");
    const NAMES: [&[u8]; 9] = [
        b"a b.md",
        b" a.md",
        b"\"a\".md",
        b"a\tb.md",
        b"a\nb.md",
        b"a\\b.md",
        b"caf\xE9 x.md",
        "thé.md".as_bytes(),
        b"x b/x.md",
    ];

    fn run(folder: &Folder, script: &str) {
        let (status, error) = folder.shell(&format!("set -e; {script}"));
        assert_eq!(status, 0, "{script}: {error}");
    }

    /// Formats files of odd names and contents through `flag`, and pipes that to `program`.
    fn check(flag: &str, program: &str, texts: &[fn(&str) -> Vec<u8>]) {
        let folder = Folder::with(&[("x b/x.md", "")]);
        let files = NAMES.iter().zip(texts.iter().cycle());
        let path = |name| folder.0.path().join(OsStr::from_bytes(name));
        for (name, save) in files.clone() {
            fs::write(path(name), save("é\n\n* a\n* b\n")).unwrap();
        }
        run(&folder, &format!("$0 fmt * --set list-marker=dash {flag} | {program}"));
        for (name, save) in files {
            let text = fs::read(path(name)).unwrap();
            assert_eq!(text, save("é\n\n- a\n- b\n"), "{}", name.escape_ascii());
        }
    }

    const TEXTS: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| text.trim_end().into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
    ];

    #[test]
    #[ignore = "needs git"]
    fn git_applies_a_patch_for_any_name_and_encoding() {
        check("--patch", "git apply", &TEXTS);
        let latin = |text: &str| text.chars().map(|c| u8::try_from(c).unwrap()).collect();
        check("--patch --encoding latin1", "git apply", &[latin]);
    }

    #[test]
    #[ignore = "needs patch"]
    fn patch_applies_a_diff_for_any_name() {
        check("--diff", "patch -p0 --batch", &TEXTS[..5]);
    }

    #[test]
    #[ignore = "needs git"]
    fn git_changes_the_file_that_was_named_and_not_its_namesake() {
        let folder = Folder::with(&[("x.json", "[]\n"), ("docs/x.json", "[]\n"), ("docs/d/y", "")]);
        run(
            &folder,
            r#"add() { "$0" json set "$1" /- "$2" --patch; }
            add docs/x.json 1 | git apply
            git init -q
            add ./docs/x.json 2 | git apply
            ln -s docs/x.json link.json; add link.json 3 | git apply
            cd docs
            add x.json 4 | git apply
            add "$PWD/x.json" 5 | git apply
            add ../docs/x.json 6 | git -C .. apply
            cd d; add ../x.json 7 | git -C ../.. apply"#,
        );
        assert_eq!(folder.read("docs/x.json").replace(' ', ""), "[1,2,3,4,5,6,7]\n");
        assert_eq!(folder.read("x.json"), "[]\n");
    }

    #[test]
    #[ignore = "needs git"]
    fn every_command_that_changes_a_file_prints_a_patch() {
        let folder = Folder::with(&[("d/form.md", FORM), ("d/a.md", "a\n")]);
        run(
            &folder,
            r#"$0 form set d/form.md name Ada --patch | git apply
            echo b | $0 ast - | $0 write d/a.md --ast - --patch | git apply
            $0 filter d/a.md --patch -- sed 's/"b"/"c"/' | git apply"#,
        );
        assert!(folder.read("d/form.md").contains("Ada"));
        assert_eq!(folder.read("d/a.md"), "c\n");
    }
}
