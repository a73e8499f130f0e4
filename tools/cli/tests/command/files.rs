//! Files as people save them.

use expect_test::expect;

use crate::Folder;

const NOTES: &str = "# Thé\n\n* [ ] one\n* [x] two\n\nA *few* words that are\nwrapped.\n";
const SETTINGS: &str = "{\n  \"thé\": [\n    1\n  ]\n}\n";
const FORM: &str = include_str!("../../../../examples/order.form.md");
const PATCH: &str = "[\n{\"op\": \"add\", \"path\": \"/thé/-\", \"value\": \"é\"}\n]\n";

/// A way to save a text, and the flags that it needs.
pub type Way = (fn(&str) -> Vec<u8>, &'static str);

const WAYS: [Way; 9] = [
    (|text| format!("\u{FEFF}{text}").into(), ""),
    (|text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes), ""),
    (|text| utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")), u16::to_be_bytes), ""),
    (|text| utf16(text, u16::to_le_bytes), " --encoding utf-16le"),
    (|text| text.replace('\n', "\r\n").into(), ""),
    (|text| text.replace('\n', "\r").into(), ""),
    (|text| text.trim_end().into(), ""),
    (|text| text.chars().map(|c| u8::try_from(c).unwrap()).collect(), " --encoding latin-1"),
    (|text| format!("\u{FEFF}{text}").into(), " --encoding shift_jis"),
];

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn saved(save: fn(&str) -> Vec<u8>) -> Folder {
    let folder = Folder::with(&[]);
    let ast = folder.run("ast -", &NOTES.replace("two", "two\n* é")).1;
    let ast = ast.replace('☐', r"\u2610").replace('☒', r"\u2612");
    for (name, text) in [
        ("a.md", NOTES),
        ("a.json", SETTINGS),
        ("form.md", FORM),
        ("patch", PATCH),
        ("answers", "[\n{\"op\": \"set_string\", \"fieldId\": \"name\", \"value\": \"é\"}\n]\n"),
        ("trace", "{\"start\": 0, \"end\": 0, \"text\": \"é\"}\n\n"),
        ("ast", &ast),
        ("regreen.toml", "# é\nstyle = \"standard\"\nwrap = 12\n"),
    ] {
        folder.write(name, &save(text));
    }
    folder
}

fn output(folder: &Folder, line: &str) -> Vec<u8> {
    let output = folder.command(line).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
fn every_way_to_save_a_file_reads_as_the_clean_one() {
    let clean = saved(|text| text.into());
    for (save, flags) in WAYS {
        let folder = saved(save);
        for line in [
            "html a.md",
            "ast a.md",
            "view a.md",
            "check a.json",
            "form inspect form.md",
            "replay - trace --print html",
        ] {
            assert_eq!(output(&folder, &format!("{line}{flags}")), output(&clean, line), "{line}");
        }
        assert_eq!(output(&folder, &format!("parse a.md --format text{flags}")), save(NOTES));
    }
}

#[test]
fn a_changed_file_is_saved_as_it_came() {
    for (line, file) in [
        ("json patch a.json patch", "a.json"),
        ("write a.md --ast ast", "a.md"),
        ("form patch form.md answers", "form.md"),
        ("fmt a.md", "a.md"),
    ] {
        let clean = saved(|text| text.into());
        output(&clean, &format!("{line} --in-place"));
        for (save, flags) in WAYS {
            let (folder, expected) = (saved(save), save(&clean.read(file)));
            assert_ne!(folder.bytes(file), expected);
            if !line.starts_with("fmt") {
                assert_eq!(output(&folder, &format!("{line}{flags}")), expected, "{line}");
            }
            output(&folder, &format!("{line} --in-place{flags}"));
            assert_eq!(folder.bytes(file), expected, "{line}");
        }
    }
}

#[test]
fn mixed_line_ends_stay_mixed() {
    let folder = Folder::with(&[("a.md", "* a\r\n* b\r* c\n\r\n*d*")]);
    output(&folder, "fmt a.md --set style=standard");
    assert_eq!(folder.read("a.md"), "- a\r\n- b\r- c\n\r\n_d_");
}

#[test]
fn data_that_is_utf8_stays_so_beside_a_code_page() {
    let folder = Folder::with(&[("patch", PATCH)]);
    folder.write("a.json", b"{\"th\xE9\": []}");
    let line = "json patch a.json patch --encoding windows-1252";
    assert_eq!(output(&folder, line), b"{\"th\xE9\": [\"\xE9\"]}");
    assert!(output(&folder, &format!("{line} --diff")).windows(3).any(|it| it == b"\"\xE9\""));
    assert_eq!(
        output(&folder, &format!("{line} --edits")),
        r#"[{"start":10,"end":10,"text":"\"é\""}]"#.bytes().chain(*b"\n").collect::<Vec<_>>()
    );
}

#[test]
fn an_unchanged_line_keeps_its_own_code_for_a_character() {
    let folder = Folder::with(&[]);
    folder.write("a.json", b"[\"\x87\x90\",\n1]");
    assert_eq!(output(&folder, "json set a.json /1 2 --encoding cp932"), b"[\"\x87\x90\",\n2]");
}

#[test]
fn a_mistake_in_the_arguments_is_named_before_the_input_is_read() {
    for (line, reason) in [
        ("form set - name Ada --in-place", "needs a file"),
        ("form patch - -", "only one of"),
        ("replay - trace", "cannot tell the language"),
    ] {
        let (status, _, error) = Folder::with(&[]).run(line, &"a\0".repeat(8));
        assert!(status == 2 && error.contains(reason), "{line}: {error}");
    }
}

#[test]
fn a_mark_takes_no_column() {
    let clean = Folder::with(&[("a.json", "[1 2]")]);
    let marked = Folder::with(&[("a.json", "\u{FEFF}[1 2]")]);
    for line in ["check a.json", "json remove a.json /0"] {
        assert_eq!(marked.run(line, ""), clean.run(line, ""));
    }
}

#[test]
fn a_lone_cr_and_an_lf_stay_two_line_ends() {
    let folder = Folder::with(&[("a.md", "a\n\nb\r"), ("a.json", "[\n1,\r2,\n\n3\n]")]);
    folder.write("ast", folder.run("ast -", "a\n\nb\n\nc").1.as_bytes());
    assert_eq!(output(&folder, "write a.md --ast ast"), b"a\n\nb\r\r\nc\n");
    assert_eq!(output(&folder, "json remove a.json /1"), b"[\n1,\r\r\n3\n]");
}

#[test]
fn a_last_line_without_an_end_gets_none() {
    let folder = Folder::with(&[("a.md", "a\r\n\r\nb"), ("form.md", FORM.trim_end())]);
    for new in ["a", "b\r\n\r\na", "a\r\n\r\nb\r\n\r\nc"] {
        folder.write("ast", folder.run("ast -", new).1.as_bytes());
        assert_eq!(output(&folder, "write a.md --ast ast"), new.as_bytes());
    }
    assert!(output(&folder, "form set form.md name Ada --normalize").ends_with(b"-->"));
}

#[test]
fn a_diff_ends_a_name_that_has_a_space() {
    let folder = Folder::with(&[("d/a b.md", "*a*")]);
    let diff = output(&folder, "fmt d --diff --set style=standard");
    assert_eq!(
        diff.split_inclusive(|&it| it == b'\n').filter(|it| it.ends_with(b"b.md\t\n")).count(),
        2
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_replaced_file_keeps_its_extended_attributes() {
    let folder = Folder::with(&[("a.json", "1")]);
    let path = folder.0.path().join("a.json");
    // Not every file system has them.
    let kept = xattr::set(&path, "user.tea", b"green").ok().map(|()| b"green".to_vec());
    output(&folder, "json set a.json  2 --in-place");
    assert_eq!(
        (folder.read("a.json"), xattr::get(&path, "user.tea").ok().flatten()),
        ("2".into(), kept)
    );
}

#[test]
fn a_closed_pipe_does_not_hide_an_answer_of_no() {
    let folder = saved(|text| text.into());
    for line in ["form validate form.md", "form validate form.md --format json", "fmt a.md --check"]
    {
        assert_eq!(into_closed_pipe(&folder, line).status.code(), Some(1), "{line}");
    }
}

fn into_closed_pipe(folder: &Folder, line: &str) -> std::process::Output {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    folder.command(line).stdout(writer).output().unwrap()
}

#[test]
fn what_cannot_be_read_or_written_is_named_with_its_line() {
    let folder = Folder::with(&[]);
    folder.write("latin.json", b"[\r1,\r\n\"\xE9\"]");
    folder.write("cut.json", b"\xFF\xFE[\0\n\0\0\xD8]\0");
    folder.write("wide.json", b"\xFF\xFE\0\x001\0\0\0");
    folder.write("bare.json", &utf16("[1, 2]", u16::to_be_bytes));
    folder.write("twin.json", b"[1,\n\"\x87\x90\",\n\"\x81\xE0\",\n2]");
    folder.write("plain.json", b"[1]");
    folder.check(
        &[
            "check latin.json cut.json wide.json bare.json",
            "check latin.json --encoding shift_jis",
            "json set latin.json /1 \"€→\" --encoding windows-1252 --in-place",
            "json set latin.json /1 \"→\" --encoding windows-1252 --diff",
            "json set plain.json /0 \"¥\" --encoding shift_jis --edits",
            "json set twin.json /0 2 --encoding shift_jis --in-place",
            "json patch plain.json latin.json",
"check plain.json --encoding klingon",
        ],
        expect![[r#"
            $ check latin.json cut.json wide.json bare.json
            ! error: cannot read latin.json: line 3 is not valid UTF-8; name the file's code page, as in --encoding windows-1252
            ! error: cannot read cut.json: line 2 is not valid UTF-16LE; its byte-order mark says so, which overrules --encoding
            ! error: cannot read wide.json: it is UTF-32; save it as UTF-8 or UTF-16
            ! error: cannot read bare.json: line 1 looks like UTF-16 without a byte-order mark; give --encoding utf-16be, or --encoding utf-8 if its NULs are meant
            ! error: could not check 4 of 4 files
            exit 2
            $ check latin.json --encoding shift_jis
            ! error: cannot read latin.json: line 3 is not valid Shift_JIS; give another --encoding
            ! error: could not check 1 of 1 file
            exit 2
            $ json set latin.json /1 "€→" --encoding windows-1252 --in-place
            ! error: cannot write latin.json: line 3 would hold '→' (U+2192), which windows-1252 lacks; convert the file to UTF-8; nothing was changed
            exit 2
            $ json set latin.json /1 "→" --encoding windows-1252 --diff
            ! error: cannot write latin.json: line 3 would hold '→' (U+2192), which windows-1252 lacks; convert the file to UTF-8; nothing was changed
            exit 2
            $ json set plain.json /0 "¥" --encoding shift_jis --edits
            ! error: cannot write plain.json: line 1 would hold '¥' (U+00A5), which Shift_JIS lacks; convert the file to UTF-8; nothing was changed
            exit 2
            $ json set twin.json /0 2 --encoding shift_jis --in-place
            ! error: cannot write twin.json: line 3 has bytes that Shift_JIS would write in another way; convert the file to UTF-8; nothing was changed
            exit 2
            $ json patch plain.json latin.json
            ! error: cannot read latin.json: line 3 is not valid UTF-8; save it as UTF-8
            exit 2
            $ check plain.json --encoding klingon
            ! error: invalid value 'klingon' for '--encoding <NAME>': no such encoding; try windows-1252, iso-8859-2, shift_jis, gbk or utf-16le
            !
            ! For more information, try '--help'.
            exit 2
        "#]],
    );
    assert_eq!(folder.bytes("latin.json"), b"[\r1,\r\n\"\xE9\"]");
}

#[test]
fn a_diff_joins_near_changes_and_marks_a_missing_line_end() {
    let lines =
        ["*a*", "1", "2", "3", "4", "5", "6", "*b*", "1", "2", "3", "4", "5", "6", "7", "*c*"];
    let folder = Folder::with(&[("a.md", &lines.join("\n")), ("empty.md", "")]);
    folder.write("ast", folder.run("ast -", "a").1.as_bytes());
    folder.check(
        &["fmt a.md --set style=standard --diff", "write empty.md --ast ast --diff"],
        expect![[r#"
            $ fmt a.md --set style=standard --diff
            --- a.md
            +++ a.md
            @@ -1,11 +1,11 @@
            -*a*
            +_a_
             1
             2
             3
             4
             5
             6
            -*b*
            +_b_
             1
             2
             3
            @@ -13,4 +13,4 @@
             5
             6
             7
            -*c*
            \ No newline at end of file
            +_c_
            \ No newline at end of file
            exit 0
            $ write empty.md --ast ast --diff
            --- empty.md
            +++ empty.md
            @@ -0,0 +1 @@
            +a
            exit 0
        "#]],
    );
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_loses_nothing() {
    let text = format!("[{}1]", "1, ".repeat(5000));
    let folder = Folder::with(&[("a.json", &text)]);
    // A limit on the size of files fails a write as a full disk does.
    let (status, error) =
        folder.shell("trap '' XFSZ; ulimit -f 4; $0 json set a.json /0 2 --in-place");
    assert!(status == 2 && error.ends_with("; nothing was changed\n"), "{error}");
    assert_eq!(folder.read("a.json"), text);
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn another_programs_change_is_not_overwritten() {
    let folder = Folder::with(&[("a.md", "a\n")]);
    let (status, error) = folder
        .shell(r#"$0 filter a.md --in-place -- sh -c 'echo more >>a.md; sed s/\"a\"/\"b\"/'"#);
    assert!(status == 2 && error.contains("another program changed it"), "{error}");
    assert_eq!(folder.read("a.md"), "a\nmore\n");
}

#[test]
fn no_command_minds_a_closed_pipe() {
    let folder = saved(|text| text.into());
    for line in [
        "parse a.md --format json",
        "diff a.md form.md",
        "replay - trace --lang gfm",
        "json set a.json /a 1 --edits",
        "html a.md",
        "ast a.md",
        "write a.md --ast ast --diff",
        "view a.md",
        "fmt a.md --diff",
        "form inspect form.md --format json",
        "completions bash",
        "--help",
    ] {
        let output = into_closed_pipe(&folder, line);
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{line}");
    }
}

#[test]
fn each_shell_gets_a_script_with_the_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let (status, script, _) = Folder::with(&[]).run(&format!("completions {shell}"), "");
        assert!(status == 0 && script.contains("in-place") && script.contains("encoding"));
    }
}
