//! The reference implementation reads what we write, and we read its examples.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use regreen_forms::{Form, Patch};
use regreen_forms_testkit::{check_styles, checked};
use serde_json::{Value, json};

use crate::{OPTIONS, blank, field, in_comments, indented::indented};

fn package() -> PathBuf {
    env::var_os("REGREEN_MARKFORM").expect("REGREEN_MARKFORM names the npm package's folder").into()
}

/// What `markform export` prints.
fn export(name: &str, text: &str) -> Value {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.form.md"));
    fs::write(&path, text).unwrap();
    let mut command = Command::new("node");
    command.arg(package().join("dist/bin.mjs")).args(["export", "--format=json"]).arg(&path);
    // A pipe would lose the end of a long output when the command exits.
    let printed = path.with_extension("json");
    let output = command.stdout(fs::File::create(&printed).unwrap()).output().unwrap();
    assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&fs::read(printed).unwrap()).unwrap()
}

/// A value of the peer's, in the shape of ours.
fn plain(value: &Value) -> Value {
    let row = |row: &Value| -> Value {
        row.as_object().unwrap().iter().map(|(id, cell)| (id, cell["value"].clone())).collect()
    };
    let is_blank = |states: &serde_json::Map<_, _>| states.values().all(|it| it == "todo");
    match value["rows"].as_array() {
        Some(rows) => rows.iter().map(row).collect(),
        // By the specification, checkboxes with no mark have no value.
        None if value["values"].as_object().is_some_and(is_blank) => Value::Null,
        None => ["value", "items", "selected", "values"]
            .iter()
            .find_map(|it| value.get(it))
            .cloned()
            .into(),
    }
}

fn assert_same(name: &str, form: &Form, theirs: &Value) {
    let ours = form.to_json();
    let outline = |export: &Value| {
        let groups = export["schema"]["groups"].as_array().unwrap().iter();
        let fields = groups.flat_map(|group| group["children"].as_array().unwrap());
        let options = |it: &Value| {
            Value::from_iter(it.as_array().into_iter().flatten().map(|it| it["id"].clone()))
        };
        let field = |it: &Value| {
            json!([it["id"], it["kind"], it["label"], it["required"], options(&it["options"])])
        };
        let notes = export["notes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!([it["id"], it["ref"], it["role"]]));
        Vec::from_iter(fields.map(field).chain(notes))
    };
    assert_eq!(outline(&ours), outline(theirs), "{name}");
    for (id, answer) in ours["values"].as_object().unwrap() {
        // It does not tell a skipped cell from an empty one.
        let value = answer["value"].to_string().replace("\"%SKIP%\"", "null");
        assert_eq!(value, plain(&theirs["values"][id]).to_string(), "{name}: {id}");
    }
}

#[test]
#[ignore = "needs Node and the npm package markform"]
fn we_read_every_example_as_it_does() {
    let folders = fs::read_dir(package().join("examples")).unwrap().map(|it| it.unwrap().path());
    let files = folders.filter(|it| it.is_dir()).flat_map(|it| fs::read_dir(it).unwrap());
    let paths: Vec<_> = files
        .map(|it| it.unwrap().path())
        .filter(|it| it.to_string_lossy().ends_with(".form.md"))
        .collect();
    assert_eq!(paths.len(), 17);
    for path in paths {
        let (text, name) =
            (fs::read_to_string(&path).unwrap(), path.file_stem().unwrap().to_str().unwrap());
        let (mut form, theirs) = (Form::open(&text).unwrap(), export(name, &text));
        assert_same(name, &form, &theirs);
        assert_eq!(form.apply(&[]).unwrap().text(), text);
        check_styles(&form).unwrap();
        // It keeps its own reading when it regenerates the form.
        assert_eq!(
            export(name, &form.normalize().unwrap().text())["values"],
            theirs["values"],
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Node and the npm package markform"]
fn it_reads_what_we_write() {
    let hard = "a\n```\n{% /field %}\n~~~\n<!-- /field -->\n<!-- /form -->\n\n| é | \\";
    let closers = "<!-- /note --> {% /note %}";
    let cell = "*a* `b` [c](d) &amp; {% /field %} <!-- /field --> \\ <i>\nhttp://a.b/_c_";
    let values = [
        ("string", json!(hard)),
        ("string", json!("```\n<!-- /field -->")),
        ("number", json!(-12.5)),
        ("year", json!(1999)),
        ("date", json!("2030-01-02")),
        ("url", json!("https://example.com/a_b?c=d")),
        ("string_list", json!(["```", "{% /field %}", "- a"])),
        ("url_list", json!(["http://a.b", "http://c.d"])),
        ("single_select", json!("y")),
        ("multi_select", json!(["x", "y"])),
        ("checkboxes", json!({"x": "active", "y": "na"})),
        (
            r#"table columnIds=["p", "q"] columnLabels=["P", "Q"] columnTypes=["string", "number"]"#,
            json!([{"p": cell, "q": 2}, {"p": "x", "q": null}]),
        ),
        ("checkboxes checkboxMode=\"explicit\"", json!({"x": "no", "y": "yes"})),
    ];
    let (mut text, mut operations) =
        ("---\nmarkform:\n  spec: MF/0.1\n---\n{% form id=\"top\" %}\n".to_owned(), Vec::new());
    for (index, (attributes, value)) in values.iter().enumerate() {
        let (id, kind) = (format!("f{index}"), attributes.split(' ').next().unwrap());
        let body = if kind.ends_with("select") || kind == "checkboxes" { OPTIONS } else { "" };
        text += &format!(
            "\nProse.\n\n{}\n",
            field(attributes, body).replace("\"a\"", &format!("{id:?}"))
        );
        operations.push(json!({"op": format!("set_{kind}"), "fieldId": id, "value": value}));
    }
    text += "\n{% /form %}\n";

    for (name, text) in [
        ("comments", in_comments(&text)),
        ("tags", text.clone()),
        ("dense", text.replace("\n\nProse.\n\n", "\n")),
    ] {
        let (mut form, mut patches) =
            (Form::open(&text).unwrap(), Patch::parse(&json!(operations).to_string()).unwrap());
        patches.extend([closers, hard].map(|text| Patch::add_note("f0", "user", text)));
        checked(&mut form, |it| it.apply(&patches)).unwrap();
        let theirs = export(name, &form.text());
        assert_same(name, &form, &theirs);
        for (index, (_, value)) in values.iter().enumerate() {
            assert_eq!(plain(&theirs["values"][format!("f{index}")]), *value, "{name}");
        }
        assert_eq!(theirs["notes"][0]["text"], closers, "{name}");

        form.apply(&[0, 8, 11].map(|it| Patch::skip(&format!("f{it}"), Some("Why")))).unwrap();
        form.apply(&[Patch::abort("f2", None)]).unwrap();
        let theirs = export(name, &form.canonicalize().unwrap().text());
        assert_same(name, &form, &theirs);
        assert_eq!(theirs["markdown"].as_str().unwrap().matches("state=\"skipped\"").count(), 3);
    }
}

#[test]
#[ignore = "needs Node and the npm package markform"]
fn it_reads_indented_tags_as_we_read_and_patch_them() {
    let whole = |inside: &str| {
        format!(
            "---\nmarkform:\n  spec: MF/0.1\n---\n{{% form id=\"top\" %}}\n\n{inside}\n\n{{% /form %}}\n"
        )
    };
    let table = field(r#"table columnIds=["p"] columnLabels=["P"]"#, "");
    let fields = [blank("b"), blank("c"), blank("d"), table];
    let group = |gap| {
        format!(
            "{{% group id=\"g\" %}}\n\n{}\n\n{{% /group %}}",
            indented(&fields.join(gap), "    ")
        )
    };
    let operations = json!([
        {"op": "set_string", "fieldId": "c", "value": "one\n  two"},
        {"op": "set_table", "fieldId": "a", "value": [{"p": "x"}]},
    ]);
    let first = json!([{"op": "set_string", "fieldId": "b", "value": "x"}]);
    let tick = json!([{"op": "set_checkboxes", "fieldId": "checkboxes", "value": {"y": "done"}}]);
    for (name, text, operations) in [
        ("indented", whole(&group("\n\n")), &operations),
        ("indented-dense", whole(&group("\n")), &operations),
        ("indented-comments", in_comments(&whole(&group("\n"))), &operations),
        ("indented-first", whole(&group("\n\n").replacen("\n\n", "\n", 1)), &first),
        ("indented-tasks", whole(&indented(OPTIONS, "\t")), &tick),
    ] {
        let mut form = Form::open(&text).unwrap();
        assert_eq!(form.fields().count(), text.matches(" field ").count().max(1));
        checked(&mut form, |it| it.apply(&Patch::parse(&operations.to_string())?)).unwrap();
        assert_same(name, &form, &export(name, &form.text()));
    }
}
