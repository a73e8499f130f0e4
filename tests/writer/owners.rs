//! The rule that gives comments their owners.

use expect_test::{Expect, expect};
use regreen::{Document, Grammar, Parser};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::laws::comments::{check_owners, comments};

/// Shows each comment with its placement, and the kind and first line of its owner.
fn check<G: Grammar>(grammar: G, text: &str, expected: Expect) {
    let root = Document::new(grammar, text).unwrap().root();
    check_owners(&root);
    let lines = comments(&root).map(|token| {
        let comment = token.as_comment().unwrap();
        let owner =
            if comment.owner.parent().is_some() { comment.owner.text() } else { String::new() };
        let start = owner.lines().next().unwrap_or_default();
        let line = format!(
            "{}: {:?} {:?} {start}",
            token.text().trim(),
            comment.placement,
            comment.owner.kind()
        );
        line.trim_end().to_owned() + "\n"
    });
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn a_comment_trails_its_line_or_leads_the_next() {
    let text = "# header\n\n# first\na = 1  # one\n       # more\n# second\nf(  # opener\n    b,  # comma\n    # lead\n    c,\n    # closer\n)\n# last\n";
    check(
        Python::default(),
        text,
        expect![[r#"
        # header: Dangling Module
        # first: Leading Assign a = 1
        # one: Trailing Assign a = 1
        # more: Trailing Assign a = 1
        # second: Leading Expr f(  # opener
        # opener: Dangling Arguments (  # opener
        # comma: Trailing Name b
        # lead: Leading Name c
        # closer: Dangling Arguments (  # opener
        # last: Dangling Module
    "#]],
    );
}

#[test]
fn indentation_decides_at_the_edges_of_blocks() {
    let text = "def f():  # header\n    # first\n    if a:\n        b  # line\n        # inner\n    # before else\n    else:\n        c;  # semicolon\n    # outer\n# next\n        # not back\nd\n";
    check(
        Python::default(),
        text,
        expect![[r#"
        # header: Trailing Parameters ()
        # first: Leading If if a:
        # line: Trailing Expr b
        # inner: Trailing Expr b
        # before else: Leading ElseClause else:
        # semicolon: Trailing Expr c
        # outer: Trailing If if a:
        # next: Leading Expr d
        # not back: Leading Expr d
    "#]],
    );
}

#[test]
fn the_first_lines_of_a_script_belong_to_the_file() {
    check(
        Python::default(),
        "#!/bin/python\n# coding: utf-8\n# coding: no\nimport a\n",
        expect![[r#"
        #!/bin/python: Dangling Module
        # coding: utf-8: Dangling Module
        # coding: no: Dangling Module
    "#]],
    );
    check(
        Python::default(),
        "#!/bin/python\n\n# coding: no\nimport a\n",
        expect![[r#"
        #!/bin/python: Dangling Module
        # coding: no: Leading Import import a
    "#]],
    );
}

#[test]
fn doc_comments_belong_to_what_they_document() {
    let text = "#![no_std]\n//! crate\n/// apart\n\n#[derive(A)] // why\n/// inside\nstruct A { a: u8, /// next\n b: u8 }\nmod m {\n    //! module\n    fn f() {}\n}\n";
    check(
        Rust::default(),
        text,
        expect![[r#"
        //! crate: Dangling SourceFile
        /// apart: Leading Struct #[derive(A)] // why
        // why: Trailing Attr #[derive(A)]
        /// inside: Dangling Struct #[derive(A)] // why
        /// next: Leading RecordField b: u8
        //! module: Dangling ItemList {
    "#]],
    );
}

#[test]
fn within_a_line_the_separator_divides_comments() {
    check(
        Json::with_comments(),
        "[1 /* a */, /* b */ 2, /* c */ [/* d */], {\"k\": /* e */ 3}]",
        expect![[r#"
        /* a */: Trailing Number 1
        /* b */: Leading Number 2
        /* c */: Leading Array [/* d */]
        /* d */: Dangling Array [/* d */]
        /* e */: Leading Number 3
    "#]],
    );
    check(
        Lambda::default(),
        "f (a -- one\n  ) b; -- two\n-- three\nc",
        expect![[r#"
        -- one: Trailing Variable a
        -- two: Trailing Application f (a -- one
        -- three: Leading Variable c
    "#]],
    );
}

#[test]
fn a_comment_far_inside_a_long_node_does_not_dangle() {
    let items = "fn f() {}\n".repeat(40);
    check(
        Rust::default(),
        &format!("{items}//! far\n{items}//! near\nmod a;"),
        expect![[r#"
        //! far: Leading Fn fn f() {}
        //! near: Dangling SourceFile
    "#]],
    );
}

macro_rules! words {
    ($grammar:ident, $kind:ident, $($clause:tt)*) => {
        regreen::kinds! {
            #[derive(logos::Logos)]
            enum $kind {
                #[regex(r"[ \n,\u{feff}]+|\\\n")] Space,
                #[regex(r";[^\n]*\n?", allow_greedy = true)] Remark,
                #[regex("%[a-z]*")] Pragma,
                #[regex("[a-z]+")] Word,
                Root,
            }
            trivia = [Space, Remark, Pragma];
            $($clause)*
        }

        struct $grammar;

        impl Grammar for $grammar {
            type Kind = $kind;
            type Context = ();
            const ROOT: $kind = $kind::Root;

            fn parse(p: &mut Parser<Self>) {
                while p.eat($kind::Word) {}
            }
        }
    };
}

#[test]
fn a_grammar_need_not_declare_its_comments() {
    words!(Silent, SilentKind,);
    words!(Declared, DeclaredKind, comments = [Remark];);
    let text = "\u{feff}a, \\\nb ; one\n; two\nc %pragma";
    check(
        Silent,
        text,
        expect![[r#"
        ; one: Trailing Word b
        ; two: Leading Word c
        %pragma: Trailing Word c
    "#]],
    );
    check(
        Declared,
        text,
        expect![[r#"
        ; one: Trailing Word b
        ; two: Leading Word c
    "#]],
    );
}

#[test]
fn the_comments_that_end_a_line_are_found_from_anything_on_it() {
    fn at<G: Grammar + Default>(text: &str, start: &str) -> Vec<String> {
        let doc = Document::new(G::default(), text).unwrap();
        let comments = crate::find(&doc, start).end_of_line_comments();
        comments.iter().map(|it| it.token.text().to_owned()).collect()
    }
    let text = "def f(a):  # 1\n  # 2\n  if b:  # 3\r\n    c\n  try: d\n  except:  # 4\n    \"\"\"\n\"\"\"  # 5";
    assert_eq!(at::<Python>(text, "def"), ["# 1"]);
    assert_eq!(at::<Python>(text, "a"), ["# 1"]);
    assert_eq!(at::<Python>(text, "if"), ["# 3"]);
    assert_eq!(at::<Python>(text, "except"), ["# 4"]);
    assert!(at::<Python>(text, "try").is_empty() && at::<Python>(text, "\"").is_empty());
    assert_eq!(at::<Rust>("fn f(/* 1 */) { /* 2 */ // 3\n}", "fn"), ["/* 2 */", "// 3"]);
}
