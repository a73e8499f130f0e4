use expect_test::expect;

use crate::Folder;

const RULES: &str = r#"
list-marker = "dash"

[[rule]]
id = "no-double"
language = "python"
pattern = "double($X)"
message = "multiply $X by 2"
fix = "$X * 2"
severity = "error"

[[rule]]
id = "no-dbg"
language = "rust"
pattern = "trace($X)"
message = "left over"
"#;

fn project() -> Folder {
    Folder::with(&[
        ("regreen.toml", RULES),
        ("a.py", "y = double(a + b)\nz = double(c)  # regreen-ignore: no-double\n"),
        ("b.rs", "fn f() { vec![trace(1)]; double(2); }\n"),
        ("c.md", "* double(a)\n"),
        ("own/regreen.toml", ""),
        ("own/d.py", "double(d)\n"),
    ])
}

#[test]
fn check_reports_the_findings_of_the_nearest_rules() {
    project().check(
        &["check .", "check b.rs", "check own", "fmt c.md"],
        expect![[r#"
        $ check .
        ! error: multiply a + b by 2 [no-double]
        !  --> ./a.py:1:5
        !   |
        ! 1 | y = double(a + b)
        !   |     ^^^^^^^^^^^^^
        !
        ! warning: left over [no-dbg]
        !  --> ./b.rs:1:15
        !   |
        ! 1 | fn f() { vec![trace(1)]; double(2); }
        !   |               ^^^^^^^^
        !
        ! the rules found 1 error and 1 warning in 2 of 4 files; --fix has a fix for 1
        exit 1
        $ check b.rs
        ! warning: left over [no-dbg]
        !  --> b.rs:1:15
        !   |
        ! 1 | fn f() { vec![trace(1)]; double(2); }
        !   |               ^^^^^^^^
        !
        ! the rules found 0 errors and 1 warning in 1 of 1 file
        exit 0
        $ check own
        exit 0
        $ fmt c.md
        ! reformatted 1 of 1 file
        exit 0
    "#]],
    );
}

#[test]
fn fix_writes_and_then_reports_what_remains() {
    let folder = project();
    folder.check(
        &["check --fix . a.py", "check --fix - a.py"],
        expect![[r#"
        $ check --fix . a.py
        ! warning: left over [no-dbg]
        !  --> ./b.rs:1:15
        !   |
        ! 1 | fn f() { vec![trace(1)]; double(2); }
        !   |               ^^^^^^^^
        !
        ! fixed 1 finding in 1 of 4 files
        ! the rules found 0 errors and 1 warning in 1 of 4 files
        exit 0
        $ check --fix - a.py
        ! error: the new text of `-` is printed, so give no other path with it
        exit 2
    "#]],
    );
    assert_eq!(
        folder.read("a.py"),
        "y = (a + b) * 2\nz = double(c)  # regreen-ignore: no-double\n"
    );
    assert_eq!(folder.read("own/d.py"), "double(d)\n");
    for (text, fixed) in [("double(1)\r\n", "1 * 2\r\n"), ("f( 1 )", "f( 1 )")] {
        let (status, out, _) = folder.run("check --fix - --lang python", text);
        assert_eq!((status, &*out), (0, fixed));
    }
}

#[test]
fn a_fix_that_does_not_verify_is_explained() {
    let rule = "[[rule]]\nid='b'\nlanguage='python'\npattern='$X.b'\nmessage='m'\nfix='b($X)'\nseverity='error'";
    let folder = Folder::with(&[("regreen.toml", rule), ("a.py", "a.b = c.b\n")]);
    folder.check(&["check --fix a.py"], expect![[r#"
        $ check --fix a.py
        ! error: m [b]
        !  --> a.py:1:1
        !   |
        ! 1 | a.b = b(c)
        !   | ^^^
        !
        ! note: a.py: a fix of `b` is left out: `b(a)` would be a syntax error here: cannot assign to a call; to compare, write `==`
        !
        ! fixed 1 finding in 1 of 1 file
        ! the rules found 1 error and 0 warnings in 1 of 1 file
        exit 1
    "#]]);
}

#[test]
fn a_fault_in_any_rule_stops_check_before_it_changes_a_file() {
    for (config, place) in [
        (RULES.replace("trace($X)", "trace($X,,)").into_bytes(), "regreen.toml:15:21: "),
        (RULES.replace("[[rule]]", "[[rule]").into_bytes(), "regreen.toml"),
        (RULES.replace("[[rule]]", "[[rules]]").into_bytes(), "regreen.toml:4:1: "),
        ([b"# \xE9", RULES.as_bytes()].concat(), "line 1 is not valid UTF-8"),
    ] {
        let folder = project();
        folder.write("own/regreen.toml", &config);
        for line in ["check .", "check . --fix"] {
            let (status, _, err) = folder.run(line, "");
            assert!(status == 2 && err.contains(place), "{err}");
        }
        assert!(folder.read("a.py").starts_with("y = double"));
    }
}

#[cfg(unix)]
#[test]
fn a_link_in_a_folder_is_checked_and_not_fixed() {
    let folder = Folder::with(&[("regreen.toml", RULES), ("a.py", "double(1)\n"), ("in/b.py", "")]);
    assert_eq!(folder.shell("ln -s ../a.py in/link.py").0, 0);
    assert_eq!(folder.run("check --fix in", "").0, 1);
    assert_eq!(folder.read("a.py"), "double(1)\n");
}
