//! Going to a definition in Markdown.

use serde_json::json;

use super::buffer;
use crate::Folder;

/// Each case has the text at the cursor, and that of the target.
fn check(language: &str, text: &str, cases: &[(&str, Option<&str>)]) {
    let (mut client, buffer) = (Folder::with(&[]).serve("lsp", json!({})), buffer(text));
    client.open("untitled:1", language, text);
    for &(at, expected) in cases {
        let position = buffer.position(text.find(at).unwrap());
        let target = client.ask("definition", "untitled:1", json!({"position": position}));
        assert_eq!(target.get("range").map(|it| &text[buffer.offsets(it)]), expected, "{at}");
    }
}

#[test]
fn references_and_footnotes_lead_to_their_definitions() {
    let text = "😀 [full][A  b] [a b][] ![A B] [^Note] [none] [out](https://a.b)\n\n> [a b]: #end\n\n[a b]: /2\n[^note]: one\n    two\n\n# End\n";
    let link = Some("[a b]: #end");
    let others =
        [("^Note", Some("[^note]: one")), ("none", None), ("out", None), ("#end", Some("# End"))];
    check(
        "markdown",
        text,
        &[&[("full", link), ("a b][]", link), ("A B]", link)][..], &others].concat(),
    );
}

#[test]
fn headings_have_the_names_that_github_gives_them() {
    let text = "[1](#whats-new-in-10) [2](#tea--cake) [3](#tea--cake-1) [4](#gr%C3%BCn) [5](#Own) [6](#gone) [![7](x)](#-go)\n\n\
        # What's `new` in [1.0](u)?\n## Tea & cake\nTea &amp; *cake*\n---\n### Grün\n<a name=\"Own\"></a>\n\n# 🚀 Go";
    let cases = [
        ("[1]", Some("# What's `new` in [1.0](u)?")),
        ("[2]", Some("## Tea & cake")),
        ("[3]", Some("Tea &amp; *cake*")),
        ("[4]", Some("### Grün")),
        ("[5]", Some("<a name=\"Own\">")),
        ("[6]", None),
        ("7]", Some("# 🚀 Go")),
    ];
    check("markdown", text, &cases);
}

#[test]
fn in_quarto_they_have_those_of_pandoc() {
    let text = "[1](#links-images) [2](#v1.2) @sec-tea @fig-pot [3](#tea) @fig-a @fig-b [4](#top)\n\n```{python}\n#| label: fig-a\n```\n\n```{r fig-b, echo=FALSE}\n```\n\n# 3. Links & Images\n\n# v1.2\n\n# Tea {#sec-tea}\n\n![](a){#fig-pot}\n";
    let cases = [
        ("[1]", Some("# 3. Links & Images")),
        ("[2]", Some("# v1.2")),
        ("@sec", Some("# Tea {#sec-tea}")),
        ("@fig-pot", Some("![](a){#fig-pot}")),
        ("[3]", None),
        ("@fig-a", Some("```{python}")),
        ("@fig-b", Some("```{r fig-b, echo=FALSE}")),
        ("[4]", Some("")),
    ];
    check("quarto", text, &cases);
}

#[test]
fn pandoc_drops_marks_and_has_no_final_sigma() {
    let text = "[1](#हद) [2](#οδοσ)\n\n# हिंदी\n\n# ΟΔΟΣ\n";
    check("quarto", text, &[("[1]", Some("# हिंदी")), ("[2]", Some("# ΟΔΟΣ"))]);
}

#[test]
fn links_lead_to_other_files() {
    let folder = Folder::with(&[
        (".git/HEAD", ""),
        ("my guide.md", "a\n\n# Set up\n"),
        ("a.rs", ""),
        ("b/README.md", ""),
    ]);
    let (mut client, uri) = (folder.serve("lsp", json!({})), &folder.uri("docs/a.md"));
    let cases = [
        ("../my%20guide.md#set-up", Some(("my guide.md", 2))),
        ("</my guide.md>", Some(("my guide.md", 0))),
        ("../a.rs#L7-L9", Some(("a.rs", 6))),
        ("../my%20guide.html#set-up", Some(("my guide.md", 2))),
        ("../b/", Some(("b/README.md", 0))),
        ("gone.md", None),
        ("..", None),
    ];
    for (url, expected) in cases {
        client.open(uri, "markdown", &format!("[a]({url})"));
        let target =
            client.ask("definition", uri, json!({"position": {"line": 0, "character": 1}}));
        let found =
            target.get("uri").map(|uri| (uri.clone(), target["range"]["start"]["line"].clone()));
        assert_eq!(
            found,
            expected.map(|(name, line)| (json!(folder.uri(name)), json!(line))),
            "{url}"
        );
    }
}
