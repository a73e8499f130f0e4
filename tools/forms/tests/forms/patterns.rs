//! A `pattern` is valid, and matches, as in JavaScript.

use std::{
    env,
    io::Write,
    process::{Command, Stdio},
};

use regreen_forms::{Field, FieldKind, Form, Patch, Section, Syntax};
use regreen_testkit::{Choices, seeded_bytes};

/// Each with a text that matches and one that does not.
const VALID: [(&str, &str, &str); 40] = [
    (r"^\d+$", "12", "١٢"),
    (r"^\w\b", "aé", "é"),
    (r"^[\w-.]+\/$", "a-.b/", "a,/"),
    (r"^[^\W_][[&&]$", "a&", "_["),
    (r"^(?=.*x)(a)\1", "aax", "aa"),
    (r"^a[^]b$", "a\nb", "ab"),
    (r"^[+--]$", ",", "."),
    (r"^[a-c-e\x41-\u0043]+$", "b-B", "d"),
    (r"^a{,2}\xZ$", "a{,2}xZ", "aaxZ"),
    (r"^a\cJb\0?$", "a\nb", "acJb"),
    (r"^.{2,10000}$", "ab", "a"),
    (r"^.{2,4294967295}$", "ab", "a"),
    (r"^a.b$", "a b", "a\nb"),
    (r"^\A\<\u0041{$", "A<A{", "<A{"),
    (r"^[^\uD800-\uDFFF]+$", "é茶\u{FFFD}", "a🍵"),
    (r"^[\uD800-\uDBFF][\uDC00-\uDFFF]$", "🍵", "ab"),
    (r"^\uD83C\uDF75$", "🍵", "🍶"),
    (r"^[\u0000-\uFFFF]{2}$", "🍵", "a"),
    (r"^..$", "🍵", "🍵🍵"),
    (r"^[🍵]+$", "🍵", "🍶"),
    (r"^a\sb$", "a\u{FEFF}b", "a\u{85}b"),
    (r"^\101\47\400\8$", "A' 08", "A"),
    (r"^(a)\1\2?[\1]?$", "aa\u{2}\u{1}", "aa2"),
    (r"^\c1[\c1\c]$", "\\c1\u{11}", "\\c11"),
    (r"^\u{2}\p{L}$", "uup{L}", "\u{2}a"),
    (r"^a{1]}{ 1}x{1,2$", "a{1]}{ 1}x{1,2", "a"),
    (r"a[]|b", "b", "a"),
    (r"^(?<$é>a|b)\k<$\u00e9>$", "bb", "ab"),
    (r"^\k<a>$", "k<a>", "a"),
    (r"^\k<a>(?<a>b)\1$", "bb", "b"),
    (r"^(?:(a)|b)\1c$", "bc", "ac"),
    (r"^(a\1)+$", "aa", "ab"),
    (r"^(?=a)*(?!b)+.$", "c", "b"),
    (r"^(?:)*(?:^|\b)+a()?$", "a", "b"),
    (r"(?<=\b\d+)a", "x 12a", "x12a"),
    (r"(?<!a|bc)d", "cd", "bcd"),
    (r"^a+?b{1,2}?c??$", "abb", "abbb"),
    (r"^[\b\-\B]\z\e\h$", "-zeh", "bzeh"),
    (r"^a # b$", "a # b", "a"),
    (r"^[\s\S-a]\B", "ab", "a b"),
];

const MALFORMED: [&str; 24] = [
    "(",
    ")",
    "[",
    "[a-",
    "\\",
    "*",
    "a**",
    "a++",
    "{1}",
    "a{1}{2}",
    "a{2,1}",
    "^*",
    r"\b+",
    "|?",
    "(?<=a)*",
    "[b-a]",
    "[🍵-🍶]",
    "(?i)a",
    "(?>a)",
    "(?P<a>b)",
    "(?<1>a)",
    "(?<a>b)(?<a>c)",
    r"(?<a>b)\k<c>",
    r"(?<a>b)[\k]",
];

const PIECES: [&str; 64] = [
    "a", "a", "b", "c", "1", "é", "🍵", " ", "-", ",", ".", "^", "$", "|", "*", "+", "?", "{", "}",
    "{2}", "{0,1}", "{1,}", "(", "(", ")", ")", "(a)", "(b|)", "(?:", "(?=", "(?!", "(?<=a)",
    "(?<!b+)", "(?<n>", "[", "[^", "]", "]", "[a-c]", "\\", r"\b", r"\B", r"\d", r"\D", r"\s",
    r"\S", r"\w", r"\W", r"\1", r"\2", r"\0", r"\141", r"\8", r"\c", r"\cJ", r"\x", r"\x61", r"\u",
    r"\uD83C", r"\uDF75", r"\u00e9", r"\k", r"\k<n>", r"\-",
];
const TEXTS: [&str; 10] = ["a", "b", "aa", "abc", "ba 1", "é", "🍵", "a\nb", "{2}-,", "\\c8kux"];

/// Whether each text matches, or `None` for a malformed pattern.
fn verdicts(pattern: &str, texts: &[&str]) -> Option<Vec<bool>> {
    let ids: Vec<_> = (0..texts.len()).map(|index| format!("f{index}")).collect();
    let field = |id: &String| Field::new(FieldKind::String, id, "L").with("pattern", pattern);
    let mut form = Form::build(Syntax::Tags, Section::new("top"), ids.iter().map(field)).unwrap();
    form.apply(&Vec::from_iter(ids.iter().zip(texts).map(|(id, text)| Patch::set(id, *text))))
        .unwrap();
    let export = form.to_json();
    let problems = export["problems"].as_array().unwrap();
    let is_valid = problems.iter().all(|it| it["code"] == "PATTERN_MISMATCH");
    is_valid.then(|| ids.iter().map(|id| problems.iter().all(|it| it["ref"] != *id)).collect())
}

#[test]
fn patterns_are_javascripts() {
    for (pattern, yes, no) in VALID {
        assert_eq!(verdicts(pattern, &[yes, no]), Some(vec![true, false]), "{pattern}");
    }
    let [long, longer] = [300, 301].map(|len| "a".repeat(len));
    assert_eq!(verdicts("^a{1,300}$", &["a", &long, &longer]), Some(vec![true, true, false]));
    for pattern in MALFORMED {
        assert_eq!(verdicts(pattern, &["a"]), None, "{pattern}");
    }
}

#[test]
#[ignore = "needs Node"]
fn node_gives_the_same_verdicts() {
    const SCRIPT: &str = r#"
        const judge = ([pattern, texts]) => {
          try { return texts.map((text) => new RegExp(pattern).test(text)) } catch { return null }
        };
        console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(judge)))"#;
    let generated = |seed| {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        ((0..=choices.below(7)).map(|_| choices.pick(&PIECES)).collect(), TEXTS.to_vec())
    };
    let count = env::var("REGREEN_CASES").map_or(300, |cases| cases.parse().unwrap());
    let cases: Vec<(String, Vec<&str>)> = (0..count)
        .map(generated)
        .chain(VALID.map(|(pattern, yes, no)| (pattern.to_owned(), vec![yes, no])))
        .chain(MALFORMED.map(|pattern| (pattern.to_owned(), vec!["a"])))
        .collect();
    let mut node = Command::new("node");
    let mut node =
        node.args(["-e", SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(&cases).unwrap()).unwrap();
    let theirs: Vec<Option<Vec<bool>>> =
        serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(theirs.len(), cases.len());
    let differs =
        |((pattern, texts), theirs): &(&(String, Vec<_>), _)| verdicts(pattern, texts) != *theirs;
    let different: Vec<_> = cases.iter().zip(theirs).filter(differs).map(|it| &it.0.0).collect();
    assert_eq!(different, [""; 0]);
}
