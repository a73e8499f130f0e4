//! Marks up code with a few classes, which the style sheet colours.

use std::sync::LazyLock;

use regreen_markdown::parts::escape_text;
use syntect::{
    easy::ScopeRegionIterator,
    parsing::{ParseState, Scope, ScopeStack, SyntaxSet},
};

/// Highlighting is far slower than the rest, so longer code stays plain, …
const LONGEST: usize = 1 << 16;
/// … and so does code with a longer line, on which a pattern may take quadratic time.
const LONGEST_LINE: usize = 1000;

/// The first that fits the innermost scope counts.
const CLASSES: [(&str, &str); 19] = [
    ("comment", "comment"),
    ("string", "string"),
    ("markup.raw", "string"),
    ("constant", "constant"),
    ("support.constant", "constant"),
    ("markup.underline.link", "constant"),
    ("keyword.operator.word", "keyword"),
    ("keyword.operator", ""),
    ("keyword", "keyword"),
    ("storage", "keyword"),
    ("entity.name.tag", "tag"),
    ("markup.heading", "tag"),
    ("markup.inserted", "tag"),
    ("markup.deleted", "keyword"),
    ("entity.other.attribute-name", "constant"),
    ("entity.name.section", "tag"),
    ("entity.name", "name"),
    ("variable.function", "name"),
    ("support", "name"),
];
/// Names that the syntaxes do not know themselves by.
const ALIASES: [(&str, &str); 7] = [
    ("console", "sh"),
    ("shell", "sh"),
    ("jsonc", "json"),
    ("jsx", "tsx"),
    ("ojs", "js"),
    ("csharp", "cs"),
    ("golang", "go"),
];

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);
static SCOPES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    CLASSES.iter().filter_map(|&(scope, class)| Some((Scope::new(scope).ok()?, class))).collect()
});

/// `None` for a language that is not known.
pub(super) fn highlight(code: &str, language: &str) -> Option<String> {
    (code.len() <= LONGEST && code.lines().all(|line| line.len() <= LONGEST_LINE)).then_some(())?;
    let name = language.trim_matches(['{', '}']).split(',').next()?;
    let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |it| it.1);
    let (mut parser, mut stack) =
        (ParseState::new(SYNTAXES.find_syntax_by_token(name)?), ScopeStack::new());
    let (mut html, mut open) = (String::new(), "");
    for line in code.split_inclusive('\n') {
        let operations = parser.parse_line(line, &SYNTAXES).ok()?;
        for (text, operation) in ScopeRegionIterator::new(&operations, line) {
            stack.apply(operation).ok()?;
            if !text.is_empty() {
                switch(&mut open, class_of(&stack), &mut html);
                escape_text(text, &mut html);
            }
        }
    }
    switch(&mut open, "", &mut html);
    Some(html)
}

/// The empty class has no span.
fn switch<'a>(open: &mut &'a str, class: &'a str, html: &mut String) {
    if *open != class {
        html.extend((!open.is_empty()).then_some("</span>"));
        html.extend((!class.is_empty()).then(|| format!("<span class=\"hl-{class}\">")));
        *open = class;
    }
}

fn class_of(stack: &ScopeStack) -> &'static str {
    let class = |&scope: &Scope| SCOPES.iter().find(|(known, _)| known.is_prefix_of(scope));
    stack.as_slice().iter().rev().find_map(class).map_or("", |it| it.1)
}
