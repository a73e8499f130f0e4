//! The time and peak memory of each command at ten times the size, over once.
//!
//! It runs the binary that `REGREEN_BIN` names, under GNU time.

use std::{
    env, fs,
    hint::black_box,
    path::Path,
    process::{Command, Stdio},
};

use criterion::Criterion;
use tempfile::TempDir;

use crate::{
    linearity::{Piece, run_of},
    ratio::{Ratio, Target, compare},
    subject::micros,
};

const SHORT: usize = 200_000;

/// What is repeated in a Markdown file, and in a JSON array.
const SHAPES: [(&str, Piece, Piece); 3] = [
    ("line", |n| format!("Word {n} of *one* line. "), |n| format!(r#"{{"key": {n}}}, "#)),
    (
        "paragraph",
        |n| format!("Line {n} of *one* paragraph.\n"),
        |n| format!("{{\"key\": {n}}},\n"),
    ),
    ("token", |_| "one ".to_owned(), |_| "1,".to_owned()),
];

const COMMANDS: [&str; 15] = [
    "parse a.md",
    "parse a.json",
    "check a.json",
    "replay a.md trace --render",
    "diff a.md b.md",
    "diff a.json b.json",
    "json set a.json /0 2 --diff",
    "html a.md",
    "view a.md",
    "ast a.md",
    "write a.md --ast b.ast",
    "filter a.md -- cat",
    "fmt a.md --set style=standard --set wrap=80 --diff",
    "form inspect a.md",
    "form set a.md name Ada --canonical",
];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    let Some(binary) = env::var_os("REGREEN_BIN") else { return };
    let binary = &fs::canonicalize(binary).expect("REGREEN_BIN names the command");
    compare_filters(c, binary);
    for (shape, markdown, json) in SHAPES {
        let folders = std::cell::LazyCell::new(|| {
            [10 * SHORT, SHORT].map(|len| files(binary, &run_of(markdown, len), &run_of(json, len)))
        });
        for line in COMMANDS {
            let run = |size: usize| run(binary, folders[size].path(), line);
            let name =
                |figure: &str| format!("command {figure}/{shape}: {}", line.replace('/', ""));
            compare(c, &name("time"), "ms", Target::AtMost(15.0), || (|| run(0).0, || run(1).0));
            compare(c, &name("memory"), "MB", Target::AtMost(15.0), || {
                // It hardly varies, so the long run is made once.
                let long = run(0).1;
                (move || long, || run(1).1)
            });
        }
    }
}

/// The peak memory of `filter` on a plain list of 20 MB, over the size of that.
fn compare_filters(c: &mut Criterion<Ratio>, binary: &Path) {
    let lists: [(&str, Piece); 2] = [
        ("long items", |n| format!("- item number {n} with a few words\n")),
        ("short items", |n| format!("- item {n}\n")),
    ];
    let filters = [
        ("no change", "cat"),
        ("one item changes", r#"sed s/"item"/"thing"/"#),
        ("every item changes", r#"sed s/"item"/"thing"/g"#),
    ];
    for ((shape, item), (change, filter)) in
        lists.into_iter().flat_map(|it| filters.map(|f| (it, f)))
    {
        let name = format!("filter memory/{shape}, {change}: the peak over the file");
        compare(c, &name, "MB", Target::AtMost(100.0), || {
            let (folder, list) =
                (TempDir::new().expect("there is a temporary folder"), run_of(item, 100 * SHORT));
            fs::write(folder.path().join("a.md"), &list).expect("the list can be written");
            // It hardly varies, so it is measured once.
            let peak = run(binary, folder.path(), &format!("filter a.md -- {filter}")).1;
            let size = list.len() as f64 / 1e6;
            (move || black_box(peak), move || size)
        });
    }
}

/// `b` is `a` with a change in every piece.
fn files(binary: &Path, markdown: &str, json: &str) -> TempDir {
    let folder = TempDir::new().expect("there is a temporary folder");
    let write = |name: &str, text: &[u8]| fs::write(folder.path().join(name), text).expect(name);
    let field = r#"<!-- field kind="string" id="name" label="Name" --><!-- /field -->"#;
    let markdown = format!("<!-- form id=\"f\" -->\n\n{field}\n\n{markdown}\n\n<!-- /form -->\n");
    let json = format!("[{json}0]");
    write("a.md", markdown.as_bytes());
    write("b.md", markdown.replace("one", "the").as_bytes());
    write("a.json", json.as_bytes());
    write("b.json", json.replace("1,", "2,").replace("key", "id").as_bytes());
    write("trace", br#"{"start": 200, "end": 200, "text": "x"}"#);
    let ast = Command::new(binary).current_dir(&folder).args(["ast", "b.md"]).output();
    write("b.ast", &ast.expect("the command runs").stdout);
    folder
}

/// The time in ms, and the peak memory in MB.
fn run(binary: &Path, folder: &Path, line: &str) -> (f64, f64) {
    let mut command = Command::new("time");
    command.args(["--format=%M", "--output=peak"]).arg(binary).args(line.split(' '));
    command.current_dir(folder).stdout(Stdio::null());
    let time =
        micros(|| assert!(command.status().expect("this needs GNU time").success(), "{line}"));
    let peak = fs::read_to_string(folder.join("peak")).expect("GNU time wrote it");
    (time / 1e3, peak.trim().parse::<f64>().expect("it is in KiB") * 1024.0 / 1e6)
}
