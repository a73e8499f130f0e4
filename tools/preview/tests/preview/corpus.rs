use std::{env, fs};

use regreen::Document;
use regreen_markdown::Markdown;
use regreen_preview::{Preview, terminal};
use regreen_preview_testkit::{Viewer, check_maps};
use regreen_testkit::corpus::{examples, path, read, trace};

use crate::open;

/// Every edit gets its update. A fresh render takes hundreds of times as long, so only one edit in
/// `REGREEN_STRIDE` is compared with that. A second preview sees only those versions.
fn check_trace(name: &str) {
    let stride = env::var("REGREEN_STRIDE").map_or(50, |it| it.parse().expect("a whole number"));
    let mut document = Document::new(Markdown::gfm(), "").unwrap();
    let (mut viewer, mut batched) = (Viewer::new(&document, false), Preview::new(&document));
    for (index, edit) in trace(name).into_iter().enumerate() {
        document.edit(edit).unwrap();
        viewer.update(&document);
        if index % stride == 0 {
            viewer.check();
            batched.update(&document);
            assert!(batched.blocks(..).eq(viewer.preview.blocks(..)), "after edit {index}");
        }
    }
    viewer.check();
    check_maps(&viewer.preview);
    assert!(document.text() == read(&format!("traces/{name}.final.md")));
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn the_preview_follows_the_recorded_post() {
    check_trace("seph-blog1");
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn the_preview_follows_the_recorded_specification() {
    check_trace("json-crdt-patch");
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn every_example_and_page_has_sound_maps() {
    let specs =
        ["commonmark-0.31.2", "gfm-extensions"].into_iter().flat_map(examples).map(|it| it.0);
    let pages = fs::read_dir(path("documents/quarto")).unwrap();
    let mut viewer = Viewer::new(&open(""), true);
    for text in specs.chain(pages.map(|page| fs::read_to_string(page.unwrap().path()).unwrap())) {
        viewer.update(&open(&text));
        viewer.check();
        check_maps(&viewer.preview);
        assert!(
            terminal(&viewer.preview, 40).lines().count() >= viewer.preview.text().lines().count()
        );
    }
}
