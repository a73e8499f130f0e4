//! Where a link, a footnote or a cross-reference of Markdown leads.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;
use regreen::{AstNode, ColumnUnit, Document, Node, Snapshot, TextRange, TextSize};
use regreen_languages::{AnyGrammar, Language};
use regreen_lsp::DefinitionSite;
use regreen_markdown::{
    Kind, Markdown,
    ast::{Anchors, Citation, Definition, FootnoteReference, Link, References, Root},
};

use crate::source;

/// `file` is the document's own path. Of nested links, the innermost that leads somewhere counts.
pub fn find(
    snapshot: &Snapshot<Markdown>,
    offset: TextSize,
    file: Option<&Path>,
) -> Option<DefinitionSite> {
    let root = snapshot.root();
    let around =
        snapshot.view().walk().within(TextRange::empty(offset)).filter_map(|it| it.into_node());
    let around = Vec::from_iter(around.filter_map(|it| root.locate(it)));
    around.into_iter().rev().find_map(|node| target(snapshot, node, file))
}

fn target(
    snapshot: &Snapshot<Markdown>,
    node: Node<Kind>,
    file: Option<&Path>,
) -> Option<DefinitionSite> {
    let references = || References::of(&Root::of(snapshot));
    let range = match node.kind() {
        Kind::FootnoteReference => {
            references().footnote(&FootnoteReference::cast(node)?.label())?.syntax().range()
        }
        Kind::Citation => Anchors::of(snapshot).get(&Citation::cast(node)?.key())?,
        Kind::Definition => {
            return follow(snapshot, &Definition::cast(node)?.destination().text(), file);
        }
        _ => {
            let link = Link::cast(node)?;
            let Some(label) = link.label() else {
                return follow(snapshot, &link.destination()?.text(), file);
            };
            references().link(&label)?.syntax().range()
        }
    };
    first_line(snapshot, range)
}

fn follow(snapshot: &Snapshot<Markdown>, url: &str, file: Option<&Path>) -> Option<DefinitionSite> {
    let (path, name) = url.split_once('#').unwrap_or((url, ""));
    let [path, name] =
        [path.split('?').next()?, name].map(|it| percent_decode_str(it).decode_utf8_lossy());
    let other = if path.is_empty() { None } else { Some(resolve(file?, &path)?) };
    match other.filter(|other| Some(&**other) != file) {
        None => {
            let top = matches!(&*name, "" | "top").then(TextRange::default);
            first_line(snapshot, Anchors::of(snapshot).get(&name).or(top)?)
        }
        Some(other) => {
            let line = line_in(&other, &name).unwrap_or(0);
            Some(DefinitionSite::Elsewhere { path: other, line })
        }
    }
}

/// As on GitHub, a path that starts with `/` starts at the top of the repository.
fn resolve(file: &Path, path: &str) -> Option<PathBuf> {
    let mut folders = file.ancestors().skip(1);
    let mut resolved = match path.strip_prefix('/') {
        Some(rest) if rest.starts_with('/') => return None,
        Some(_) => folders.find(|it| it.join(".git").exists())?.to_owned(),
        None => folders.next()?.to_owned(),
    };
    for component in Path::new(path).components() {
        match component {
            Component::ParentDir => _ = resolved.pop(),
            Component::Normal(name) => resolved.push(name),
            _ => {}
        }
    }
    // A folder shows its README, and a site's page has a source.
    let sources = ["qmd", "md"].map(|it| resolved.with_extension(it));
    let sources = sources.into_iter().filter(|_| path.ends_with(".html"));
    [resolved.join("README.md"), resolved].into_iter().chain(sources).find(|it| it.is_file())
}

/// The line of a heading in saved Markdown, or that of GitHub's `#L12`.
fn line_in(path: &Path, name: &str) -> Option<u32> {
    let number = name.strip_prefix('L').and_then(|it| it.split('-').next()?.parse::<u32>().ok());
    match Language::of_path(path).map(Language::grammar) {
        Some(AnyGrammar::Markdown(grammar)) if number.is_none() && !name.is_empty() => {
            let document = Document::new(grammar, &source::read(path, None).ok()?.0).ok()?;
            let start = Anchors::of(&document).get(name)?.start();
            Some(document.lines().position(start, ColumnUnit::Utf8)?.line)
        }
        _ => number?.checked_sub(1),
    }
}

/// Some editors select the whole target.
fn first_line(snapshot: &Snapshot<Markdown>, range: TextRange) -> Option<DefinitionSite> {
    let lines = snapshot.lines();
    let line = lines.line(lines.position(range.start(), ColumnUnit::Utf8)?.line)?;
    range.intersect(line).map(DefinitionSite::Here)
}
