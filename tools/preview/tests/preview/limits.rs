use regreen::MAX_NESTING;
use regreen_preview::terminal;
use regreen_preview_testkit::Viewer;

use crate::{open, replace, update};

#[test]
fn the_deepest_documents_fit_a_small_stack() {
    let depth = MAX_NESTING + 8;
    let work = move || {
        let inlines = "*a [".repeat(depth) + "word" + &"]{.b} a*".repeat(depth);
        let texts = ["> ", "- ", "::: a\n", "[^a]: "]
            .map(|start| "[^a]\n\n".to_owned() + &start.repeat(depth) + "word");
        for text in
            texts.into_iter().chain([inlines, "^[a ".repeat(depth) + "word" + &"]".repeat(depth)])
        {
            let (viewer, _) = update(&text, &[("word", "other")]);
            // A footnote in a footnote is not shown.
            let is_shown = !text.contains("[^a]: ");
            assert_eq!(terminal(&viewer.preview, 80).contains("other"), is_shown);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Each text runs out of an allowance while it has `long`, and not with `short`.
#[test]
fn the_allowances_run_out_as_in_a_fresh_render() {
    let url = "u".repeat(40_000);
    let links = ("[a]\n\n".repeat(60) + "word\n\n[a]: short\n", "short", url);
    let wide = "|h".repeat(1000) + "\n" + &"|-".repeat(1000);
    let table = ("word\n\nh|h\n-|-\n".to_owned() + &"a\n".repeat(60), "h|h\n-|-", wide);
    for (text, short, long) in [links, table] {
        let mut document = open(&text);
        let mut viewer = Viewer::new(&document, false);
        let padding = "w".repeat(100_000);
        for (old, new, is_cut) in [
            (short, long.as_str(), true),
            ("word", "other", true),
            ("other", &padding, false),
            (&padding, "word", true),
            (&long, short, false),
        ] {
            replace(&mut document, old, new);
            viewer.update(&document);
            viewer.check();
            let html = viewer.preview.html();
            let has_short_row = html.contains("<td>a</td>\n</tr>");
            assert_eq!(html.contains("href=\"\"") || has_short_row, is_cut);
        }
    }
}
