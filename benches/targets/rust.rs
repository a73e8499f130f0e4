//! Rust's workloads, and the targets that need no other parser.

use std::{env, fs, path::PathBuf};

use criterion::Criterion;
use fastrand::Rng;
use regreen_rust::Rust;

use crate::{
    code::{Typing, Workload, compare_runs, compare_sizes},
    ratio::Ratio,
    source::Source,
};

const LINE: &str = r"(?m)^( {8,})(let [ !#-~]*\([ !#-~]*\)\??;)$";

/// Runs of each opener, operator and prefix, each after what it needs.
const RUNS: [(&str, &str, &str); 16] = [
    ("parentheses", "fn f() {", "("),
    ("brackets", "fn f() {", "["),
    ("braces", "fn f() {", "{"),
    ("angles", "type A = ", "A<"),
    ("calls", "fn f() {", "f(a, "),
    ("token-trees", "m!", "("),
    ("unclosed-lines", "fn f() {\n", "    let x = [a,\n"),
    ("unclosed-functions", "", "fn f() {\n    if a {\n"),
    ("closers", "fn f() {\n", "    )]"),
    ("sums", "fn f() {", "a + "),
    ("assignments", "fn f() {", "a = "),
    ("methods", "fn f() {", "a()."),
    ("references", "fn f() {", "&"),
    ("closures", "fn f() {", "||"),
    ("else-ifs", "fn f() {", "if a {} else "),
    ("comments", "", "/*"),
];

pub struct Workloads {
    /// `names`, `retyped` and `openers`.
    pub small: [Workload; 3],
    pub large: Workload,
}

impl Workloads {
    pub fn new(source: Source) -> Self {
        let text = move || match source {
            Source::Generated => generate(),
            Source::Corpus => regex_parser(),
        };
        let copies = move || {
            let text = text();
            text[text.find("\nuse ").expect("the file has imports")..].repeat(45)
        };
        let name = |shape| source.code_name("rs", shape);
        let openers = Typing::Phrase(&["(", "[", "{", "<"]);
        Self {
            small: [
                Workload::new(name("names"), text, r"(self\.[a-z])", Typing::Phrase(&["x"])),
                Workload::new(name("retyped"), text, LINE, Typing::Line),
                Workload::new(name("openers"), text, r"(\n {8,}let [a-z_]+ = )", openers),
            ],
            large: Workload::new(name("10mb"), copies, LINE, Typing::Line),
        }
    }
}

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for Workloads { small, large } in Source::available().map(Workloads::new) {
        compare_sizes(c, Rust::default(), &large, &small[1]);
    }
    for (shape, start, piece) in RUNS {
        compare_runs(c, Rust::default(), &format!("rs-{shape}"), start, piece);
    }
}

/// `ast/parse.rs` of `regex-syntax`, which Cargo has fetched for logos.
fn regex_parser() -> String {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).expect("Cargo has a home");
    let entries = |folder| fs::read_dir(folder).into_iter().flatten().flatten();
    let crates = entries(home.join("registry/src")).flat_map(|registry| entries(registry.path()));
    let wanted =
        crates.filter(|it| it.file_name().to_string_lossy().starts_with("regex-syntax-0.8"));
    let folder = wanted.map(|it| it.path()).max().expect("Cargo has fetched regex-syntax 0.8");
    fs::read_to_string(folder.join("src/ast/parse.rs")).expect("regex-syntax has this file")
}

/// A documented method, with its indentation in an `impl`.
pub fn method(rng: &mut Rng) -> String {
    const STATEMENTS: [&str; 8] = [
        "let start = self.position();",
        "if self.is_done() {\n    return Err(self.fail(Span::new(start, self.position()), Fault::EarlyEnd));\n}",
        "// A letter after the sign says how many digits follow.\nlet digits = self.read_digits(start, limit + 1)?;",
        "let item = Item::literal(Span { start, end: self.position() }, self.current());",
        "match self.current() {\n    'a'..='z' | '_' => self.names.borrow_mut().push(item),\n    c if c.is_whitespace() => {\n        self.advance();\n    }\n    _ => return Ok(None),\n}",
        "while let Some(group) = stack.pop() {\n    total += group.items.iter().map(|it| it.len()).sum::<usize>();\n}",
        "assert_eq!(\n    reader(r\"[a-z]{2}\").read(),\n    Ok(Item::class(tree::Class {\n        span: span(0..5),\n        is_negated: false,\n        items: vec![letter('a', 1), letter('z', 3)],\n    }))\n);",
        "let mut stack: Vec<Group<'s>> = Vec::with_capacity(limit);",
    ];
    const NOTE: &str =
        "/// This reads one item, and leaves the reader just past its last character.\n";
    let statements: Vec<_> = (0..rng.usize(1..14)).filter_map(|_| rng.choice(STATEMENTS)).collect();
    let method = format!(
        "{}fn read_{}(&self, limit: usize) -> Result<Option<Item>> {{\n    {}\n    Ok(Some(item))\n}}",
        NOTE.repeat(rng.usize(1..6)),
        rng.u32(..100_000),
        statements.join("\n").replace('\n', "\n    ")
    );
    format!("    {}\n\n", method.replace('\n', "\n    "))
}

/// Like that file: 222 kB in a few long `impl`s, with many macro calls.
fn generate() -> String {
    let (mut rng, mut text) = (Rng::with_seed(8), "\nuse crate::tree;\n".to_owned());
    while text.len() < 222_000 {
        let methods: String = (0..23).map(|_| method(&mut rng)).collect();
        text += &format!("\nimpl<'s, R: Borrow<Settings>> Reader<'s, R> {{\n{methods}}}\n");
    }
    text
}
