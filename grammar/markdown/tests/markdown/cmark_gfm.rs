//! Where the GFM spec is silent, GitHub's own parser decides.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use expect_test::expect;
use regreen_markdown::unsafe_html;

use crate::{GFM, check_html, parse, peer::normalize};

const EMPTY_TASKS: [&str; 3] = ["- [ ] \n", "1. [x]\t\n", "- a\n  * [X]  \n"];
const NEXT_LINES: [&str; 13] = [
    "b",
    "b\n===",
    "---",
    "===",
    "    b",
    "2. b",
    "-",
    "<span>",
    "[b]: /u",
    "b | c\n-|-",
    "> b",
    "```\nb\n```",
    "- [ ] b",
];

const DOMAINS: [&str; 24] = [
    "☃.net/",
    "a☃.net",
    "€.eu",
    "😀.la/a_b",
    "©",
    "é.fr",
    "茶.jp",
    "a.☃_b.c",
    "☃_a.b",
    "é_a.b",
    "a_é.b",
    "a.b。c_d",
    "a.b_c/",
    "a_b.c.d",
    "¡a.b",
    "。a",
    "“a”",
    "$a.b",
    "+a.b",
    "-a.b",
    "_a.b.c",
    ".a",
    "/a",
    "%41.b",
];

fn cmark_gfm(text: &str) -> String {
    let mut command = Command::new("cmark-gfm");
    command.args(["--unsafe", "-e", "tasklist", "-e", "table", "-e", "autolink"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn an_empty_task_has_no_paragraph_to_continue() {
    let texts = [
        "- [ ] \nnext line\n",
        "- [ ]\na",
        "> - [x] \n> a",
        "- [ ] \n  a",
        "- [ ] \n\n  a",
        "- [ ] \n      a",
        "- [ ] \n  2. a",
    ];
    check_html(
        GFM,
        &texts,
        expect![[r#"
        "- [ ] \nnext line\n"
            <ul>⏎<li><input disabled="" type="checkbox"> </li>⏎</ul>⏎<p>next line</p>
        "- [ ]\na"
            <ul>⏎<li><input disabled="" type="checkbox"> </li>⏎</ul>⏎<p>a</p>
        "> - [x] \n> a"
            <blockquote>⏎<ul>⏎<li><input checked="" disabled="" type="checkbox"> </li>⏎</ul>⏎<p>a</p>⏎</blockquote>
        "- [ ] \n  a"
            <ul>⏎<li><input disabled="" type="checkbox"> a</li>⏎</ul>
        "- [ ] \n\n  a"
            <ul>⏎<li><input disabled="" type="checkbox"> </li>⏎</ul>⏎<p>a</p>
        "- [ ] \n      a"
            <ul>⏎<li><input disabled="" type="checkbox"> ⏎<pre><code>a⏎</code></pre>⏎</li>⏎</ul>
        "- [ ] \n  2. a"
            <ul>⏎<li><input disabled="" type="checkbox"> ⏎<ol start="2">⏎<li>a</li>⏎</ol>⏎</li>⏎</ul>
    "#]],
    );
}

#[test]
fn a_domain_may_hold_symbols() {
    check_html(
        GFM,
        &["http://☃.net/", "www.😀.la, www.-a.b", "http://。a http://$a www.,"],
        expect![[r#"
        "http://☃.net/"
            <p><a href="http://%E2%98%83.net/">http://☃.net/</a></p>
        "www.😀.la, www.-a.b"
            <p><a href="http://www.%F0%9F%98%80.la">www.😀.la</a>, <a href="http://www.-a.b">www.-a.b</a></p>
        "http://。a http://$a www.,"
            <p>http://。a http://$a www.,</p>
    "#]],
    );
}

#[test]
#[ignore = "needs cmark-gfm"]
fn empty_tasks_and_domains_are_read_as_by_cmark_gfm() {
    let mut texts = Vec::new();
    for (task, next) in EMPTY_TASKS.into_iter().flat_map(|task| NEXT_LINES.map(|it| (task, it))) {
        let inside = " ".repeat(task.lines().last().unwrap().find('[').unwrap());
        let indented = format!("{inside}{}", next.replace('\n', &format!("\n{inside}")));
        texts.extend([format!("{task}{next}\n"), format!("{task}{indented}\n")]);
    }
    texts.push("- [ ] \n\n  b\n".to_owned());
    texts.extend(DOMAINS.map(|it| format!("http://{it}\n\n(FTP://{it})\n\n*www.{it}* z\n")));
    texts.retain(|text| normalize(&unsafe_html(&parse(GFM, text))) != normalize(&cmark_gfm(text)));
    assert_eq!(texts, [""; 0]);
}
