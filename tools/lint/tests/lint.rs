//! Rules, from their TOML to their fixes.

use expect_test::expect;
use regreen::{Document, Patterns, TextEdit, TextRange, TextSize};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_languages::AnyGrammar;
use regreen_lint::{Config, Finding, Linter};
use regreen_python::Python;
use regreen_rust::{Edition, Rust};

fn rule(id: &str, language: &str, pattern: &str, more: &str) -> String {
    format!("[[rule]]\nid = '{id}'\nlanguage = '{language}'\npattern = '{pattern}'\n{more}\n")
}

fn python(id: &str, pattern: &str, more: &str) -> String {
    rule(id, "python", pattern, &format!("message = '$X'\n{more}"))
}

fn messages(findings: &[Finding]) -> String {
    Vec::from_iter(findings.iter().map(|it| it.diagnostic().message())).join(" ")
}

fn check<G: Patterns + Into<AnyGrammar>>(grammar: G, toml: &str, text: &str) -> String {
    let rules = Config::from_toml(toml).unwrap().rules_for(grammar.clone());
    messages(&rules.check(&Document::new(grammar.searchable(), text).unwrap()))
}

#[test]
fn a_fault_has_its_line_and_column() {
    let good = |more| python("a", "f($X)", more);
    let texts = [
        "[[rule]".to_owned(),
        "[rule]\nid = 'a'".to_owned(),
        "rule = [1]".to_owned(),
        "\n[[rule]]\nid = 'a'".to_owned(),
        good("wrap = 80"),
        good("severity = 'fatal'"),
        good("fix = 1"),
        good("fix = '''\nif é:\n    g($Y)'''"),
        good("fix = \"g(\\t$Y)\""),
        good("regex = 'a'"),
        good("regex = { X = 'a(' }"),
        good("regex = { Y = 'a' }"),
        good("kind = { X = ['Name', 'Nmae'] }"),
        good("kind = { X = [] }"),
        good("not-inside = ['g()', 'g(,)']"),
        good("") + &good(""),
        python("a b", "f($X)", ""),
        python("syntax", "f($X)", ""),
        python("a", "é($X,,)", ""),
        python("a", "f($Y)", ""),
        rule("a", "cobol", "f()", "message = 'm'"),
        rule("a", "gfm", "f()", "message = 'm'"),
    ];
    let errors = texts.map(|text| format!("{}\n", Config::from_toml(&text).unwrap_err()));
    expect![[r#"
        1:8: unclosed array table, expected `]`
        1:1: start each rule with [[rule]], in two brackets
        1:9: a rule is a table, under [[rule]]
        2:1: this rule needs `language`
        6:1: unknown key `wrap`; a rule's keys are id, language, pattern, message, severity, fix, regex, kind, as, inside, not-inside, has, not-has, not, and other settings go above the first [[rule]]
        6:13: unknown severity `fatal`; use error or warning
        6:7: `fix` takes a string in quotes
        8:7: in the fix of `a`: the pattern has no hole `Y`; it captures `X`
        6:7: in the fix of `a`: the pattern has no hole `Y`; it captures `X`
        6:9: `regex` names its holes, as in regex = { X = "..." }
        6:16: in a condition of `a`: unclosed group
        6:11: in a condition of `a`: the pattern has no hole `Y`; it captures `X`
        6:24: in a condition of `a`: `Nmae` is no kind of this language; `regreen parse` shows the kinds in a file
        6:14: this list is empty; fill it, or leave `kind` out
        6:25: in a condition of `a`: expected an expression, found `,`
        8:7: an earlier rule has the id `a`
        2:7: an id starts with a letter or digit, and has only those, `-`, `_`, `.` and `/`
        2:7: `syntax` is the code of syntax errors; choose another id
        4:17: in the pattern of `a`: expected an expression, found `,`
        5:12: the pattern has no hole `$X`; to show that text itself, write `$$X`
        3:13: unknown language "cobol"; use lambda, json, jsonc, commonmark, gfm, quarto, python or rust
        4:12: in the pattern of `a`: this language has no patterns
    "#]].assert_eq(&errors.concat());
}

#[test]
fn each_condition_has_a_key() {
    let text = "f(a)\nf(1)\ng(f(-b))\n";
    for (condition, expected) in [
        ("", "a 1 -b"),
        ("regex = { X = '[a-z]' }", "a -b"),
        ("kind.X = 'Name'", "a"),
        ("inside = 'g($$$)'", "-b"),
        ("not-inside = ['g($$$)']", "a 1"),
        ("has = '-$_'", "-b"),
        ("not-has = '-$_'", "a 1"),
        ("not = ['f(a)', 'f(1)']", "-b"),
    ] {
        assert_eq!(check(Python::default(), &python("a", "f($X)", condition), text), expected);
    }
    assert_eq!(
        check(Python::default(), &python("a", "k=$X", "as = 'Keyword'"), "k=1\nf(k=2)"),
        "2"
    );
}

#[test]
fn a_message_shows_its_captures_on_one_line() {
    let toml = rule("a", "python", "f($X, $$$XS)", "message = '$X: $$$XS; $$X costs $5, $Price$'");
    let message = |text: &str| check(Python::default(), &toml, text);
    assert_eq!(message("f(a, b,\r\n  c)"), "a: b, c; $X costs $5, $Price$");
    let long = message(&format!("f(a{0}, b)", "é".repeat(50)));
    assert!(long.starts_with(&format!("a{}...: b;", "é".repeat(39))), "{long}");
}

#[test]
fn a_comment_silences_its_line_or_the_next() {
    let toml = python("no-f", "f($X)", "");
    for (text, expected) in [
        ("f(1)  # regreen-ignore\nf(2)", "2"),
        ("f(1)  #regreen-ignore:other,no-f\r\nf(2)", "2"),
        ("f(1)  # noqa  # regreen-ignore: no-f -- it is needed", ""),
        ("f(1)  # regreen-ignore: other because, no-f", "1"),
        ("f(1)  # regreen-ignore: no-foo", "1"),
        ("f(1)  # regreen-ignore:", "1"),
        ("f(1)  # regreen-ignore-file", "1"),
        ("f(1)  # do not use regreen-ignore", "1"),
        ("if a:\n    # regreen-ignore: no-f\n    f(1)\n    f(2)", "2"),
        ("\u{FEFF}# regreen-ignore\rf(1)", ""),
        ("# regreen-ignore\n\nf(1)", "1"),
        ("f(  # regreen-ignore\n  1)\nf(\n  2)  # regreen-ignore\nf(3)", "3"),
        ("f(1), '# regreen-ignore'", "1"),
        ("('''\n# regreen-ignore'''\n, f(1))", "1"),
    ] {
        assert_eq!(check(Python::default(), &toml, text), expected, "{text}");
    }
    let toml = |language, pattern| rule("a", language, pattern, "message = '$X'");
    let rust = "fn g() {\n/* regreen-ignore: a */\nf(1);\nf(2); // regreen-ignore\nf(3);\n}";
    assert_eq!(check(Rust::default(), &toml("rust", "f($X)"), rust), "3");
    let json = "[[1], // regreen-ignore\n[2]]";
    assert_eq!(check(Json::with_comments(), &toml("json", "[$X]"), json), "2");
    let lambda = "let a = x + 1 -- regreen-ignore\nlet b = x + 2";
    assert_eq!(check(Lambda::default(), &toml("lambda", "x + $X"), lambda), "2");
}

#[test]
fn a_rule_holds_in_the_editions_that_have_its_syntax() {
    let toml = rule("a", "rust", "try!($X)", "message = '$X'\nfix = '$X?'");
    assert_eq!(check(Rust::new(Edition::E2015), &toml, "fn f() { try!(a); }"), "a");
    assert!(Config::from_toml(&toml).unwrap().rules_for(Rust::default()).is_empty());
}

#[test]
fn fixes_run_once_each_and_in_order() {
    let toml = python("grow", "f($X)", "fix = 'g(f($X))'")
        + &python("rename", "g($X)", "fix = 'h($X)'")
        + &python("remove", "log($X)", "fix = ''");
    let rules = Config::from_toml(&toml).unwrap().rules_for(Python::default());
    let text = "f(1)\nlog(2)\nf(3)  # regreen-ignore: rename\nf(4)  # regreen-ignore\n";
    let mut doc = Document::new(Python::default(), text).unwrap();
    let fixed = rules.fix_all(&doc).unwrap();
    doc.edit_all(fixed.written.edits().to_vec()).unwrap();
    assert_eq!(doc.text(), "h(f(1))\ng(f(3))  # regreen-ignore: rename\nf(4)  # regreen-ignore\n");
    assert_eq!((fixed.fixed, fixed.written.text()), (4, doc.text()));
}

#[test]
fn one_finding_is_fixed_alone() {
    let toml = python("a", "$X.b", "fix = 'b($X)'") + &python("c", "$X.c", "");
    let rules = Config::from_toml(&toml).unwrap().rules_for(Python::default());
    let doc = Document::new(Python::default(), "x.b = y.b, z.b, w.c\n").unwrap();
    let findings = rules.check(&doc);
    let results = findings.iter().map(|it| rules.fix(&doc, it).ok().map(|it| it.text()));
    let expected = [None, Some("x.b = b(y), z.b, w.c\n"), Some("x.b = y.b, b(z), w.c\n"), None];
    assert_eq!(Vec::from_iter(results), expected.map(|it| it.map(str::to_owned)));
    assert_eq!(Vec::from_iter(findings.iter().map(Finding::has_fix)), [true, true, true, false]);
    assert_eq!(rules.fix_all(&doc).unwrap().unfixed.len(), 1);
    assert!(rules.fix(&Document::new(Python::default(), "x").unwrap(), &findings[1]).is_err());
}

#[test]
fn findings_follow_each_keystroke() {
    let toml = python("a", "f($X)", "") + &python("b", "-$X", "");
    let rules = Config::from_toml(&toml).unwrap().rules_for(Python::default());
    let mut doc = Document::new(Python::default(), "\nf(-1)\n").unwrap();
    let mut linter = Linter::new(rules.clone(), &doc);
    for (offset, key) in "-f(2)\n# regreen-ignore: a".char_indices() {
        doc.edit(TextEdit::insert(TextSize::new(offset as u32), key.to_string())).unwrap();
        linter.update(&doc);
        assert_eq!(
            linter.findings(),
            rules.check(&Document::new(Python::default(), &doc.text()).unwrap())
        );
    }
    assert_eq!(messages(&linter.findings()), "f(2) 2 1");
    assert_eq!(messages(&linter.within(TextRange::up_to(5.into()))), "f(2) 2");
}
