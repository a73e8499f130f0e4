//! Generated pages must render as before, in the programs that sites are built with.

mod pages;

use std::{
    env,
    io::Write,
    process::{Command, Stdio},
};

use regreen_format_testkit::{check, random_settings};
use regreen_markdown::Markdown;
use regreen_testkit::{Choices, seeded_bytes};

use self::pages::{JEKYLL, MKDOCS, QUARTO_BOOK, Site};
use crate::{GFM, QUARTO};

fn render(command: &mut Command, pages: &[&str]) -> Vec<String> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let input = serde_json::to_vec(pages).unwrap();
    child.stdin.take().unwrap().write_all(&input).unwrap();
    let results: Vec<String> =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(results.len(), pages.len());
    results
}

/// Outside `<pre>`, a run of white space is one space, and none at the edge of a block or a formula.
fn shown(html: &str) -> String {
    let mut shown = String::new();
    for part in html.split_inclusive("</pre>") {
        let (flow, code) = part.split_at(part.find("<pre").unwrap_or(part.len()));
        shown += &flow.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        shown += code;
    }
    let edges = [("\\[ ", "\\["), (" \\]", "\\]"), ("display\"> ", "display\">"), (" </", "</")];
    edges.into_iter().fold(shown, |html, (old, new)| html.replace(old, new))
}

fn check_site(dialect: Markdown, site: &Site, renderer: &mut Command) {
    let count = env::var("REGREEN_CASES").map_or(600, |it| it.parse().unwrap());
    let (mut cases, mut changed, mut wrapped) = (Vec::new(), 0, 0);
    for seed in 0..count {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        let (settings, old) = (random_settings(choices), site.page(choices));
        let rewritten = check(dialect, &old, &settings);
        assert_eq!(rewritten.omissions().iter().find(|it| it.is_rejection), None, "{old}");
        changed += u64::from(!rewritten.written().edits().is_empty());
        wrapped += u64::from(rewritten.counts().iter().any(|it| it.0 == "wrap" && it.1 > 0));
        cases.push((settings, old, rewritten.written().text()));
    }
    // A formatter that left everything alone would break nothing.
    assert!(changed > count * 2 / 3 && wrapped > count / 3, "{changed}, {wrapped}");

    let pages: Vec<_> = cases.iter().flat_map(|(_, old, new)| [old.as_str(), new]).collect();
    let results = render(renderer, &pages);
    let broken =
        cases.iter().zip(results.chunks(2)).filter(|(_, it)| shown(&it[0]) != shown(&it[1]));
    let mut reports: Vec<_> = broken
        .map(|((settings, old, new), it)| {
            format!("{settings}\n{old}--\n{new}--\n{}\n{}", it[0], it[1])
        })
        .collect();
    reports.sort_by_key(String::len);
    let shortest = reports[..reports.len().min(3)].join("\n====\n");
    assert!(reports.is_empty(), "{} pages broke:\n{shortest}", reports.len());
}

#[test]
#[ignore = "needs Python-Markdown and pymdown-extensions in REGREEN_PYTHON_PACKAGES"]
fn python_markdown_renders_pages_as_before() {
    let packages = env::var_os("REGREEN_PYTHON_PACKAGES").expect("REGREEN_PYTHON_PACKAGES is set");
    let mut python = Command::new("python3");
    python.env("PYTHONPATH", packages).args(["-c", include_str!("python_markdown.py")]);
    check_site(GFM, &MKDOCS, &mut python);
}

#[test]
#[ignore = "needs Ruby with kramdown, its GFM parser and Liquid"]
fn kramdown_renders_pages_as_before() {
    check_site(GFM, &JEKYLL, Command::new("ruby").args(["-e", include_str!("jekyll.rb")]));
}

#[test]
#[ignore = "needs the Pandoc that REGREEN_PANDOC names"]
fn pandoc_reads_pages_as_before() {
    let mut pandoc = Command::new(env::var_os("REGREEN_PANDOC").expect("REGREEN_PANDOC is set"));
    check_site(QUARTO, &QUARTO_BOOK, pandoc.args(["lua", "-e", include_str!("pandoc.lua")]));
}
