//! Python's workloads, and the targets that need no other parser.

use std::process::Command;

use criterion::Criterion;
use fastrand::Rng;
use regreen_python::Python;

use crate::{
    code::{Typing, Workload, compare_runs, compare_sizes, editor},
    process::{Figure, Job, Language, measure},
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::micros,
};

pub const LINE: &str = r"(?m)^( {8,})((?:return|[a-z_]+ =) [ -~]*\([ -~]*\))$";
/// How many edits a percentile is taken over.
const SAMPLE: usize = 2000;

/// Runs of each opener, operator and prefix.
const RUNS: [(&str, &str); 14] = [
    ("parentheses", "("),
    ("braces", "{a:"),
    ("calls", "f(a, "),
    ("unclosed-lines", "x = [a,\n"),
    ("piled-calls", "f(\n"),
    ("piled-lists", "[a,\n"),
    ("f-strings", "f'{"),
    ("sums", "a + "),
    ("powers", "a ** "),
    ("attributes", "a."),
    ("minuses", "-"),
    ("lambdas", "lambda a="),
    ("withs", "with (("),
    ("matches", "match (a\n"),
];

pub struct Workloads {
    /// `names`, `retyped`, `openers` and `indent`.
    pub small: [Workload; 4],
    pub large: Workload,
}

impl Workloads {
    pub fn new(source: Source) -> Self {
        let text = move || match source {
            Source::Generated => generate(),
            Source::Corpus => decimal_module(),
        };
        let name = |shape| source.code_name("py", shape);
        let openers = Typing::Phrase(&["(", "[", "{", "\"", "'"]);
        let statement = r"(\n) {4,}(?:def|if|return|[a-z_]+ =) ";
        Self {
            small: [
                Workload::new(name("names"), text, r"(self\._[a-z])", Typing::Phrase(&["x"])),
                Workload::new(name("retyped"), text, LINE, Typing::Line),
                Workload::new(name("openers"), text, r"(\n {8,}[a-z_]+ = )", openers),
                Workload::new(name("indent"), text, statement, Typing::Phrase(&["    "])),
            ],
            large: Workload::new(name("10mb"), move || text().repeat(44), LINE, Typing::Line),
        }
    }
}

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for Workloads { small, large } in Source::available().map(Workloads::new) {
        compare_sizes(c, Python::default(), &large, &small[1]);
        for workload in small.iter().chain([&large]) {
            let name = format!(
                "p99 edit/{}: in percent of a fresh parse of {}",
                workload.name, small[0].name
            );
            let one_percent =
                || 10.0 * measure(&small[0].text, Job::Parse(Language::Python), Figure::ParseMs);
            compare(c, &name, "µs", Target::AtMost(5.0), || (p99_edit(workload), one_percent));
        }
    }
    for (shape, piece) in RUNS {
        compare_runs(c, Python::default(), &format!("py-{shape}"), "", piece);
    }
}

fn p99_edit(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut apply, mut edits) = (editor(Python::default(), workload), workload.edits());
    move || {
        let mut times: Vec<_> =
            edits.by_ref().take(SAMPLE).map(|edit| micros(|| apply(edit))).collect();
        times.sort_by(f64::total_cmp);
        times[SAMPLE * 99 / 100]
    }
}

/// `_pydecimal.py`, from the `python3` on the path.
fn decimal_module() -> String {
    let script =
        "import _pydecimal, sys; sys.stdout.buffer.write(open(_pydecimal.__file__, 'rb').read())";
    let output = Command::new("python3").args(["-c", script]).output().expect("this needs python3");
    assert!(output.status.success(), "python3 has no _pydecimal");
    String::from_utf8(output.stdout).expect("the module is UTF-8")
}

/// Like that module: 229 kB of classes with many documented methods.
fn generate() -> String {
    const STATEMENTS: [&str; 8] = [
        "value = self._digits[:len(other) - 1] + '0' * shift",
        "if other is None:\n    other = current_settings()",
        "# The sign of a zero depends on how the result is rounded.\nsign = min(self._sign, other._sign)",
        "result = make_number(sign, str(value), self._scale + shift)",
        "if self._is_odd or other._is_odd:\n    found = self._check(other, strict=True)\n    if found:\n        return found._round(other)",
        "for place in range(1, shift + 1):\n    value, rest = divmod(value, 10 ** place)",
        "if value < 0:\n    raise ValueError('%r is out of range' % (value,))\nelif not value:\n    return Number(self)\nelse:\n    shift += 1",
        "shift = abs(self._scale - other._scale)",
    ];
    const NOTE: &str =
        "The result is rounded as the settings say, and keeps the sign of its operand.\n";
    let (mut rng, mut text) = (Rng::with_seed(7), String::new());
    for index in 0.. {
        if text.len() >= 229_000 {
            break;
        }
        if index % 120 == 0 {
            text += &format!("class Number{index}(Base):\n");
        }
        let statements: Vec<_> =
            (0..rng.usize(1..14)).filter_map(|_| rng.choice(STATEMENTS)).collect();
        let body =
            format!("\"\"\"{}\"\"\"\n{}", NOTE.repeat(rng.usize(1..9)), statements.join("\n"));
        text += &format!(
            "    def method_{index}(self, other, shift=0):\n        {}\n\n",
            body.replace('\n', "\n        ")
        );
    }
    text
}
