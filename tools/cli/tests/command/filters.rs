//! `regreen filter` with `--filter` and `--lua-filter`

use std::{env, fs, os::unix::fs::symlink, path::PathBuf, process::Command};

use expect_test::expect;
use serde_json::Value;

use crate::Folder;

/// Changes nothing, and says how it was run.
const TELL: &str = "#!/bin/sh\necho \"${0##*/} in $WHERE: ${*##*/}\" >&2\nexec /bin/cat\n";

/// The lines of a transcript on which Pandoc must agree.
const SEARCHES: [&str; 10] =
    ["here", "both", "user", "sub/user", "path", "a.py", "a.PY", "a.rb", "a.R", "user.js"];

impl Folder {
    /// A copy, since a file cannot run while another test's new process still has it open for writing.
    fn write_program(&self, name: &str, text: &str) {
        self.write(&format!("{name}.text"), text.as_bytes());
        assert_eq!(self.shell(&format!("cp {name}.text {name} && chmod +x {name}")).0, 0);
    }

    /// Runs `command` here, with this folder as its home and its `bin` first on `PATH`. Gives its
    /// exit status, its output and its messages.
    fn run_at_home(&self, mut command: Command) -> (i32, String, String) {
        let (home, path) = (self.0.path(), env::var_os("PATH").unwrap());
        let path = env::join_paths([home.join("bin")].into_iter().chain(env::split_paths(&path)));
        command.current_dir(home).env("HOME", home).env("PATH", path.unwrap());
        command.envs(python_packages().map(|it| ("PYTHONPATH", it)));
        let output = command.env_remove("XDG_DATA_HOME").output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn filter(&self, arguments: &str) -> (i32, String, String) {
        self.run_at_home(self.command(&format!("filter {arguments}")))
    }

    /// The new document.
    #[track_caller]
    fn filtered(&self, arguments: &str) -> String {
        let (status, out, err) = self.filter(arguments);
        assert_eq!(status, 0, "{err}");
        out
    }

    fn with_pandoc(self) -> Self {
        fs::create_dir_all(self.0.path().join("bin")).unwrap();
        symlink(pandoc(), self.0.path().join("bin/pandoc")).unwrap();
        self
    }

    /// Python filters run in the `python3` for which their packages were installed.
    fn with_python(self) -> Self {
        assert!(python_packages().is_some(), "REGREEN_PYTHON_PACKAGES names their folder");
        let output =
            Command::new("python3").args(["-c", "import sys; print(sys.executable)"]).output();
        let python = String::from_utf8(output.unwrap().stdout).unwrap();
        self.write_program(
            "bin/python",
            &format!("#!/bin/sh\nexec '{}' \"$@\"\n", python.trim_end()),
        );
        self.with_pandoc()
    }
}

fn pandoc() -> PathBuf {
    fs::canonicalize(env::var_os("REGREEN_PANDOC").expect("REGREEN_PANDOC names Pandoc")).unwrap()
}

fn python_packages() -> Option<PathBuf> {
    env::var_os("REGREEN_PYTHON_PACKAGES").map(PathBuf::from)
}

/// Filters in each place where Pandoc looks, and stand-ins for interpreters.
fn places(data: &str) -> Folder {
    let folder =
        Folder::with(&[("a.md", "a\n"), ("a.py", ""), ("a.PY", ""), ("a.rb", ""), ("a.R", "")]);
    let user = format!("{data}/filters");
    for (place, names) in [
        (".", &["here", "both"][..]),
        (&user, &["both", "user", "sub/user"]),
        ("bin", &["both", "user", "path", "python", "ruby", "Rscript", "node"]),
    ] {
        for name in names {
            folder.write_program(&format!("{place}/{name}"), &TELL.replace("$WHERE", place));
        }
    }
    folder.write(&format!("{user}/user.js"), b"");
    folder
}

#[test]
fn a_filter_is_found_where_pandoc_looks() {
    let folder = places(".local/share/pandoc");
    let told = SEARCHES.map(|name| folder.filter(&format!("a.md --filter {name}")).2);
    expect![[r#"
        here in .: gfm
        both in .: gfm
        user in .local/share/pandoc/filters: gfm
        user in .local/share/pandoc/filters: gfm
        path in bin: gfm
        python in bin: a.py gfm
        python in bin: a.PY gfm
        ruby in bin: a.rb gfm
        Rscript in bin: a.R gfm
        node in bin: user.js gfm
    "#]]
    .assert_eq(&told.concat());
    assert_eq!(places(".pandoc").filter("a.md -F user").2, "user in .pandoc/filters: gfm\n");
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn pandoc_finds_and_runs_the_same() {
    let flags = SEARCHES.map(|name| format!("--filter={name}"));
    for data in [".local/share/pandoc", ".pandoc"] {
        let (folder, mut theirs) = (places(data), Command::new(pandoc()));
        theirs.args(["a.md", "--to=gfm"]).args(&flags);
        assert_eq!(folder.filter(&format!("a.md {}", flags.join(" "))), folder.run_at_home(theirs));
    }
}

#[test]
fn filters_run_in_order_and_are_told_the_format() {
    let folder = Folder::with(&[("a.md", "_x_\n"), ("a.qmd", "_x_\n")]);
    for name in ["one", "two"] {
        folder.write_program(name, &format!("#!/bin/sh\nsed \"s/x\\\"/{name}:$#:$1:x\\\"/\"\n"));
    }
    let results = [
        "a.md --filter two --filter one --filter two",
        "a.qmd -F one",
        "a.md --lang commonmark -F one",
        "a.md --to html5+smart -F one",
        "a.md -F two -- ./one",
    ];
    expect![[r#"
        _two:1:gfm:one:1:gfm:two:1:gfm:x_
        _one:1:markdown:x_
        _one:1:commonmark:x_
        _one:1:html5:x_
        _two:1:gfm:one:0::x_
    "#]]
    .assert_eq(&results.map(|it| folder.filtered(it)).concat());
}

/// The version and the reader's options that a filter finds in its environment.
fn environment(folder: &Folder, command: Command) -> (String, Value) {
    folder.write_program(
        "tell",
        "#!/bin/sh\necho \"$PANDOC_VERSION $PANDOC_READER_OPTIONS\" >&2\ncat\n",
    );
    let (_, _, told) = folder.run_at_home(command);
    let (version, options) = told.split_once(' ').unwrap();
    (version.to_owned(), serde_json::from_str(options).unwrap())
}

#[test]
fn a_command_gets_pandocs_environment_too() {
    let folder = Folder::with(&[("a.qmd", "a\n")]);
    let told = |line| environment(&folder, folder.command(line));
    let (version, options) = told("filter a.qmd -- ./tell");
    assert!(options["extensions"].as_array().unwrap().contains(&"fenced_divs".into()));
    assert_eq!((version, options), told("filter a.qmd -F tell"));
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn the_environment_is_pandocs() {
    let folder = Folder::with(&[("a.md", "a\n")]);
    for (dialect, reader) in
        [("commonmark", "commonmark"), ("gfm", "gfm-gfm_auto_identifiers-emoji")]
    {
        let mut command = Command::new(pandoc());
        command.args(["a.md", "-F", "tell", "--from", reader]);
        let mut theirs = environment(&folder, command);
        theirs.1["abbreviations"] = Value::Array(Vec::new());
        // Pandoc cannot switch it off for `gfm`, though it has no effect there.
        theirs.1["extensions"].as_array_mut().unwrap().retain(|it| it != "auto_identifiers");
        assert_eq!(
            environment(&folder, folder.command(&format!("filter a.md -F tell --lang {dialect}"))),
            theirs
        );
    }
}

#[test]
fn a_filter_that_cannot_run_is_named() {
    let folder = Folder::with(&[("a.md", "a\n"), ("a.sh", ""), ("a.lua", ""), ("a.hs", "")]);
    folder.write_program("brace", "#!/bin/sh\necho {\n");
    folder.write_program("fail", "#!/bin/sh\nexit 3\n");
    let flags = [
        "-F absent",
        "-F a.sh",
        "-F a.lua",
        "-F a.hs",
        "-L a.lua",
        "-F brace -F fail",
        "-F fail -F brace",
    ];
    let error = |flags| {
        let output = folder
            .command(&format!("filter a.md --in-place {flags}"))
            .env("PATH", "")
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    expect![[r#"
        error: the filter `absent` is no file, here or among Pandoc's user filters, and no program on PATH; nothing was changed
        error: the filter `a.sh` is not executable, and its extension names no interpreter; nothing was changed
        error: the filter `a.lua` is not executable; if it is a Lua filter, give --lua-filter; nothing was changed
        error: the filter `a.hs` needs `runhaskell` on PATH; nothing was changed
        error: the Lua filter `a.lua` needs Pandoc 3, and there is no `pandoc` on PATH; nothing was changed
        error: the output of the filter `brace`: not Pandoc JSON: EOF while parsing an object at line 2 column 0
        error: the filter `fail` failed (exit status: 3); nothing was changed
    "#]].assert_eq(&flags.map(error).concat());
    assert!(error("--tidy").contains("required") && error("--to html -- cat").contains("--filter"));
    assert_eq!(folder.read("a.md"), "a\n");
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn lua_filters_see_pandocs_globals() {
    let tell = r#"function Str(word)
        print("a message")
        local options = PANDOC_READER_OPTIONS.extensions
        local facts = {FORMAT, PANDOC_SCRIPT_FILE, PANDOC_STATE.input_files[1], tostring(options:includes("citations"))}
        return pandoc.Str(word.text .. "(" .. table.concat(facts, ",") .. ")")
    end"#;
    let folder = Folder::with(&[
        ("a.md", "_x_\n"),
        ("b/a.qmd", "_x_\n"),
        ("a.lua", tell),
        (".pandoc/filters/user.lua", "function Str(word) return pandoc.Str(word.text .. '!') end"),
        ("fail.lua", "error('no', 0)"),
        ("exit.lua", "os.exit(0)"),
    ]);
    let folder = folder.with_pandoc();
    folder.write_program("json", "#!/bin/sh\nsed 's/!/?/'\n");
    let results = [
        "a.md --lua-filter a.lua",
        "b/a.qmd -L a.lua -L user.lua",
        "a.md --to docx -L a.lua",
        "a.md -L user.lua -F json -L user.lua",
    ];
    expect![[r#"
        _x(gfm,a.lua,a.md,false)_
        _x(markdown,a.lua,b/a.qmd,true)!_
        _x(docx,a.lua,a.md,false)_
        _x?!_
    "#]]
    .assert_eq(&results.map(|it| folder.filtered(it)).concat());
    assert_eq!(folder.filter("a.md -L a.lua").2, "a message\n");
    let errors = ["a.md -L user.lua -L fail.lua", "a.md -L exit.lua"].map(|it| folder.filter(it));
    expect![[r#"
        2 error: the Lua filter `user.lua` or `fail.lua` failed (exit status: 83); nothing was changed
        2 error: the Lua filter `exit.lua` ended Pandoc before it gave a document; nothing was changed
    "#]].assert_eq(&errors.map(|it| format!("{} {}\n", it.0, it.2.lines().last().unwrap())).concat());
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn what_pandoc_reads_in_a_lua_filter_is_tidied() {
    let include = r#"function CodeBlock(code) return pandoc.read(code.text).blocks end
        function Code(code) return pandoc.RawInline("markdown", code.text) end"#;
    let text = "Kept\n====\n\n```\n# New *part*\n\n![Tea](t.png)\n\nAsk @ada, \"now\": <http://a.b>\n```\n\nSee `[[__it__]]`.\n";
    let folder = Folder::with(&[("a.md", text), ("a.lua", include)]).with_pandoc();
    assert_eq!(folder.filter("a.md -L a.lua").0, 1);
    expect![[r#"
        Kept
        ====

        # New *part*

        ![Tea](t.png)

        Ask @ada, “now”: <http://a.b>

        See [[__it__]].
    "#]]
    .assert_eq(&folder.filtered("a.md -L a.lua --tidy"));
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC, and Python's filters in REGREEN_PYTHON_PACKAGES"]
fn filters_on_pandocfilters_and_panflute_run() {
    let pandocfilters = r#"
from pandocfilters import HorizontalRule, LineBreak, Space, Str, toJSONFilter

def action(key, value, format, meta):
    if key == "Str" and value == "FORMAT":
        return [Str(format), Space(), Str("it"), LineBreak(), Str("is")]
    if key == "CodeBlock":
        return HorizontalRule()

toJSONFilter(action)
"#;
    let panflute = r###"
import panflute as pf

def action(element, doc):
    if isinstance(element, pf.Str) and element.text == "FACTS":
        facts = doc.format, doc.pandoc_version, "pipe_tables" in doc.pandoc_reader_options["extensions"]
        return pf.Code(repr(facts))
    if isinstance(element, pf.HorizontalRule):
        return pf.convert_text("## From text") + [pf.RawBlock("+ __raw__", format="markdown")]

pf.run_filter(action)
"###;
    let text = "---\nn: 1 # Kept.\ny: [a, true]\n---\n\n*  [ ] FORMAT\n\n_FACTS_[^a]\n\n```\nx\n```\n\na|b\n-|:-:\n1|2\n\n[^a]: Note.\n";
    let folder =
        Folder::with(&[("a.md", text), ("a.py", pandocfilters), ("b.py", panflute)]).with_python();
    expect![[r#"
        ---
        n: 1 # Kept.
        y: [a, true]
        ---

        *  [ ] gfm it\
           is

        _`('gfm', (3, 9), True)`_[^a]

        ## From text

        + __raw__

        a|b
        -|:-:
        1|2

        [^a]: Note.
    "#]]
    .assert_eq(&folder.filtered("a.md -F a.py -F b.py --tidy"));
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC, and Python's filters in REGREEN_PYTHON_PACKAGES"]
fn pantable_makes_tables_and_takes_them_apart() {
    let text = "Prices\n------\n\n```table\n---\nalignment: LR\nwidth: [0.7, 0.3]\n---\nTea,Price\nGreen | *new*,4\n```\n";
    let folder =
        Folder::with(&[("a.md", text), ("b.md", "_Kept_\n\na|b\n-|-\n*1*|2\n")]).with_python();
    for name in ["pantable", "pantable2csv"] {
        symlink(
            python_packages().unwrap().join("bin").join(name),
            folder.0.path().join("bin").join(name),
        )
        .unwrap();
    }
    let results = ["a.md -F pantable --tidy", "b.md -F pantable2csv --tidy"];
    expect![[r#"
        Prices
        ------

        | Tea | Price |
        | :-- | --: |
        | Green \| \*new\* | 4 |
        _Kept_

        ```table
        ---
        markdown: true
        ...
        a,b
        *1*,2

        ```
    "#]]
    .assert_eq(&results.map(|it| folder.filtered(it)).concat());
}
