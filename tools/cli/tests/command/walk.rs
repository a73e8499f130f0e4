//! Which files a folder stands for.

use crate::Folder;

pub const UNFORMATTED: &str = "* a\n";

pub fn unformatted(names: &[&str]) -> Folder {
    Folder::with(&Vec::from_iter(names.iter().map(|&name| (name, UNFORMATTED))))
}

/// The files that `fmt` takes for these arguments, sorted.
pub fn found(folder: &Folder, arguments: &str) -> Vec<String> {
    found_in(folder, ".", arguments)
}

/// The same with `inside` as the working folder. The user's own home is `home` in the folder.
pub fn found_in(folder: &Folder, inside: &str, arguments: &str) -> Vec<String> {
    let mut command = folder.command(&format!("fmt --check --set list-marker=dash {arguments}"));
    command.env("HOME", folder.0.path().join("home")).env_remove("XDG_CONFIG_HOME");
    let output = command.current_dir(folder.0.path().join(inside)).output().unwrap();
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    let names = String::from_utf8(output.stdout).unwrap().replace(std::path::MAIN_SEPARATOR, "/");
    let mut names = Vec::from_iter(names.lines().map(|it| it.trim_start_matches("./").to_owned()));
    names.sort();
    names
}

#[test]
fn no_ignore_file_above_a_repository_counts() {
    let folder = Folder::with(&[
        (".gitignore", "*\n"),
        (".ignore", "*\n"),
        ("repo/.git/HEAD", "ref: refs/heads/main\n"),
        ("repo/d/bad.json", "{\n"),
    ]);
    assert_eq!([folder.run("check repo", "").0, folder.run("check repo/d", "").0], [1, 1]);
}

#[test]
fn outside_a_repository_every_gitignore_above_counts() {
    let folder = unformatted(&["d/a.md", "d/b.md", "d/{a,b}.md", "d/e/c.md", "d/mine.md"]);
    folder.write(".gitignore", b"{a,b}.md\n/d/e\n");
    folder.write("home/.config/git/ignore", b"mine.md");
    assert_eq!(found(&folder, "d"), ["d/a.md", "d/b.md"]);
    assert_eq!(found_in(&folder, "d", "."), ["a.md", "b.md"]);
}

#[test]
fn what_is_named_is_taken_even_if_it_is_ignored() {
    let folder = unformatted(&["built/a.md", "built/b.md", "b.md"]);
    folder.write(".gitignore", b"built/\nb.md\n");
    assert_eq!(found(&folder, "built b.md"), ["b.md", "built/a.md"]);
}

#[test]
fn dot_ignore_overrules_gitignore() {
    let folder = unformatted(&["a.md", "b.md", "c.md", "d/a.md", "d/e.md", "built/f.md"]);
    folder.write(".ignore", b"{a,b}.md\n!e.md\n!built/\n");
    folder.write(".gitignore", b"built\n");
    folder.write("d/.gitignore", b"e.md\n!a.md\n");
    assert_eq!(found(&folder, "."), ["built/f.md", "c.md", "d/e.md"]);
}

#[test]
fn a_name_that_starts_with_a_dash_needs_no_separator() {
    let folder = unformatted(&["-a.md", "--exclude=b.md", "-d/c.qmd", "b.md"]);
    let names = ["--exclude=b.md", "-a.md", "-d/c.qmd", "b.md"];
    assert_eq!(found(&folder, &names.join(" ")), names);
    assert_eq!(found(&folder, "-- -a.md"), ["-a.md"]);
    assert_eq!(folder.run("fmt -gone.md", "").0, 2);

    let names = ["-a.MDX", "-b.Markdown", "-c.mdx"];
    assert_eq!(found(&unformatted(&names), &names.join(" ")), names);
}

#[test]
fn the_hooks_take_arguments_before_the_files() {
    let hooks = include_str!("../../../../.pre-commit-hooks.yaml");
    let entries = hooks.lines().filter_map(|line| line.strip_prefix("  entry: regreen "));
    let results = entries.map(|entry| {
        let folder = unformatted(&["-a.md"]);
        let status = folder.run(&format!("{entry} --set list-marker=dash -a.md"), "").0;
        (status, folder.read("-a.md"))
    });
    assert_eq!(Vec::from_iter(results), [(0, "- a\n".into()), (1, UNFORMATTED.into())]);
}

#[cfg(target_os = "linux")]
mod judged_by_git {
    use super::{UNFORMATTED, found, found_in, unformatted};
    use crate::Folder;

    #[rustfmt::skip]
    const FILES: [&str; 22] = [
        "a.md", "b.md", "A.md", "1.md", "é.md", "{a,b}.md", "[a].md", "#.md", "!.md", "*.md", "\\.md",
        "a b.md", "-.md", "a /a.md", "a/a.md", "a/b.md", "a/b/a.md", "a/b/c/b.md", "b/a.md",
        "b/a/b.md", "{a}/1.md", "c.md/a.md",
    ];
    #[rustfmt::skip]
    const STEMS: [&str; 34] = [
        "a", "a", "b", "b", "c", "*", "*", "**", "?", "??", "a*", "*b", "{a,b}", "{a}", "{", "[ab]",
        "[!a]", "[^b]", "[a-b]", "[b-a]", "[]a]", "[a", "[--1]", "[[:upper:]]", "[![:alpha:]]",
        "\\[a]", "\\#", "#", "\\!", "\\*", "\\\\", "a\\ ", "a b", "é",
    ];

    /// Choices that are the same in every run.
    struct Dice(u64);

    impl Dice {
        fn pick<T: Copy>(&mut self, from: &[T]) -> T {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            from[(self.0 >> 33) as usize % from.len()]
        }

        fn ignore_file(&mut self) -> String {
            let mut text = self.pick(&["", "", "", "\u{FEFF}"]).to_owned();
            for _ in 0..self.pick(&[1, 2, 4, 6]) {
                text += self.pick(&["", "", "", "!", "!", "/", "!/", "**/", " "]);
                for _ in 0..self.pick(&[0, 0, 0, 1, 1, 2]) {
                    text.extend([self.pick(&["a", "b", "*", "**", "?", "[ab]"]), "/"]);
                }
                text += self.pick(&STEMS);
                text += self.pick(&["", "", "/", ".md", ".md", ".md", ".*", "/**"]);
                text += self.pick(&["", "", "", "", " ", "  ", "\t", "\\"]);
                text += self.pick(&["\n", "\n", "\r\n"]);
            }
            text.truncate(text.len() - self.pick(&[0, 1]));
            text
        }
    }

    fn shell(folder: &Folder, script: &str) {
        let setting = "set -e; export HOME=$PWD/home; unset XDG_CONFIG_HOME GIT_DIR GIT_INDEX_FILE";
        let (status, error) = folder.shell(&format!("{setting}; {script}"));
        assert_eq!(status, 0, "{error}");
    }

    /// The Markdown files that Git tracks or would add in `inside`, less those of inner repositories.
    fn listed(folder: &Folder, inside: &str) -> Vec<String> {
        shell(folder, &format!("git -C {inside} ls-files -zco --exclude-standard >list"));
        let list = folder.read("list");
        let mut names =
            Vec::from_iter(list.split('\0').filter(|it| it.ends_with(".md")).map(String::from));
        names.sort();
        names
    }

    #[test]
    #[ignore = "needs git"]
    fn generated_patterns_skip_the_same_files() {
        const CASES: usize = 150;
        let (folder, mut dice) = (Folder::with(&[]), Dice(1));
        for case in 0..CASES {
            for name in FILES {
                folder.write(&format!("{case}/{name}"), UNFORMATTED.as_bytes());
            }
            for name in [".gitignore", "a/.gitignore"] {
                folder.write(&format!("{case}/{name}"), dice.ignore_file().as_bytes());
            }
        }
        shell(&folder, "git init -q; git add -f 1?/a/b/a.md 2?/b.md");
        let (ours, gits) = (found(&folder, "."), listed(&folder, "."));
        let first = ours.iter().zip(&gits).find(|(a, b)| a != b);
        assert_eq!((first, ours.len()), (None, gits.len()));
        let all = CASES * FILES.len();
        assert!((all / 2..all * 19 / 20).contains(&ours.len()), "{} of {all}", ours.len());
    }

    #[test]
    #[ignore = "needs git"]
    fn each_kind_of_repository_has_its_own_rules() {
        let folder = unformatted(&["top/built/kept.md", "top/built/new.md"]);
        shell(
            &folder,
            "mkdir home; printf '[user]\nname=a\nemail=a@b\n[include]\npath=more\n' >home/.gitconfig
            printf '[core]\nexcludesFile=~/ignore\n' >home/more; echo 'user*' >home/ignore
            cd top; git init -q; git add built/kept.md; git commit -qm a
            git worktree add -q tree
            git init -q inner; git -C inner config core.ignoreCase true
            git -C inner config core.excludesFile list; echo OWN.md >inner/list
            git init -q --separate-git-dir ../modules module; echo own.md >../modules/info/exclude
            git -C module commit -qm a --allow-empty; git add module
            git init -q skipped
            printf 'built/\nouter.md\nmodule\nskipped\n!info-back.md\n' >.gitignore
            printf 'info*\n!user-back.md\n' >.git/info/exclude
            mkdir linked; echo '*' >all; ln -s ../all linked/.gitignore",
        );
        for place in [".", "tree", "inner", "module", "skipped", "linked"] {
            for name in ["a", "outer", "own", "info", "info-back", "user", "user-back"] {
                folder.write(&format!("top/{place}/{name}.md"), UNFORMATTED.as_bytes());
            }
        }
        let mut all = listed(&folder, "top");
        assert!(all.contains(&"built/kept.md".into()) && !all.contains(&"user.md".into()));
        for inner in ["tree", "inner", "module"] {
            let names = listed(&folder, &format!("top/{inner}"));
            assert_eq!(found_in(&folder, &format!("top/{inner}"), "."), names, "{inner}");
            all.extend(names.iter().map(|name| format!("{inner}/{name}")));
        }
        all.sort();
        assert_eq!(found_in(&folder, "top", "."), all);
        assert_eq!(found_in(&folder, "top/linked", "."), listed(&folder, "top/linked"));
    }
}
