//! `exclude` in `regreen.toml`, and `--exclude`.

use expect_test::expect;

use crate::{
    Folder,
    walk::{UNFORMATTED, found, found_in, unformatted},
};

fn project(config: &str) -> Folder {
    let folder = unformatted(&["a.md", "b.qmd", "docs/a.md", "docs/api/c.md", "vendor/x/d.md"]);
    folder.write("regreen.toml", config.as_bytes());
    folder
}

#[test]
fn globs_are_relative_to_their_file() {
    for (globs, left) in [
        (r#""a.md", "vendor/""#, "b.qmd docs/api/c.md"),
        (r#""./a.md", "docs/*.md", "x""#, "b.qmd docs/api/c.md"),
        (r#""/a.md", "**/{api,x}/**""#, "b.qmd docs/a.md"),
        (r#""*.md", "!docs/**/*.md""#, "b.qmd docs/a.md docs/api/c.md"),
        (r#"".""#, ""),
    ] {
        let folder = project(&format!("exclude = [{globs}]"));
        assert_eq!(found(&folder, ".").join(" "), left, "{globs}");
        let named = found(&folder, "a.md b.qmd docs vendor/x/d.md");
        assert_eq!(named.join(" "), left, "{globs}");
        let from_below = found_in(&folder, "docs", "..").join(" ").replace("../", "");
        assert_eq!(from_below, left, "{globs}");
    }
}

#[test]
fn every_config_above_a_file_counts_and_the_nearest_first() {
    let folder = project("exclude = ['a.md', 'vendor']");
    folder.write("docs/regreen.toml", b"exclude = ['!a.md', '/api']");
    folder.write("vendor/regreen.toml", b"exclude = ['!*']");
    assert_eq!(found(&folder, ". vendor/x/d.md"), ["b.qmd", "docs/a.md"]);
}

#[test]
fn the_flag_is_relative_to_the_working_folder_and_overrules_the_config() {
    let folder = project("exclude = ['vendor']");
    assert_eq!(found(&folder, ". --exclude docs/api --exclude /a.md"), ["b.qmd", "docs/a.md"]);
    assert_eq!(found(&folder, "vendor --exclude !*"), ["vendor/x/d.md"]);
    assert_eq!(found_in(&folder, "docs", ". --exclude /api"), ["a.md"]);
    assert_eq!(found_in(&folder, "vendor", "../docs --exclude /api"), ["../docs/a.md"]);
    #[cfg(unix)]
    {
        let whole = folder.0.path().canonicalize().unwrap().join("docs");
        assert_eq!(found(&folder, &format!(". --exclude {}", whole.display())), ["a.md", "b.qmd"]);
    }
}

#[test]
fn an_excluded_file_is_left_alone_even_if_it_is_named() {
    let folder = Folder::with(&[("a.md", UNFORMATTED), ("b.json", "{")]);
    folder.check(
        &[
            "fmt a.md --set list-marker=dash --exclude *.md",
            "fmt a.md --set list-marker=dash --exclude *.md --edits",
            "check . b.json --exclude b.json",
        ],
        expect![[r#"
            $ fmt a.md --set list-marker=dash --exclude *.md
            ! note: a.md is excluded by --exclude
            !
            ! note: found no files to format
            !
            exit 0
            $ fmt a.md --set list-marker=dash --exclude *.md --edits
            []
            ! note: a.md is excluded by --exclude
            !
            exit 0
            $ check . b.json --exclude b.json
            ! note: b.json is excluded by --exclude
            !
            exit 0
        "#]],
    );
    assert_eq!(folder.read("a.md"), UNFORMATTED);
    assert_eq!(folder.run("fmt gone.md --exclude *", "").0, 2);
    assert_eq!(folder.run("fmt - --set list-marker=dash --exclude *", UNFORMATTED).1, "- a\n");
}

#[cfg(unix)]
#[test]
fn a_named_link_is_excluded_by_its_own_name_or_its_targets() {
    let folder = project("exclude = ['vendor', 'own.md']");
    assert_eq!(folder.shell("ln -s vendor/x/d.md in.md; ln -s a.md own.md").0, 0);
    assert_eq!(found(&folder, "in.md own.md b.qmd"), ["b.qmd"]);
}

#[test]
fn a_bad_value_stops_fmt_and_only_warns_check() {
    for (config, reason) in [
        ("exclude = 'vendor'", "line 1: exclude is a list of globs"),
        ("exclude = [\n'a',\n1]", "line 3: exclude is a list of globs"),
        ("exclude = ['']", "line 1: exclude \"\": a glob cannot be empty"),
        ("exclude = ['../a']", "cannot leave its folder"),
        ("exclude = ['[a']", "unclosed character class"),
        ("exclude = ['{a']", "unclosed alternate group"),
        ("exclude = [", "regreen.toml, line 1: "),
    ] {
        let folder = project(config);
        let (status, _, error) = folder.run("fmt . --set list-marker=dash", "");
        assert!(status == 2 && error.contains(reason), "{config}: {error}");
        assert_eq!(folder.read("a.md"), UNFORMATTED);
        let (status, _, warning) = folder.run("check .", "");
        assert!(status == 0 && warning.matches(reason).count() == 1, "{config}: {warning}");
    }
    let folder = project("colour = 'green'");
    assert_eq!(folder.run("check .", ""), (0, "".into(), "".into()));
    let (status, _, error) = folder.run("check . --exclude [a", "");
    assert!(status == 2 && error.contains("unclosed character class"), "{error}");
}
