//! Checks an edited document against a fresh parse.
//!
//! ```
//! use regreen::{Document, TextEdit, oracle};
//!
//! let mut doc = Document::new(regreen_json::Json::default(), "[1, 2]")?;
//! doc.edit(TextEdit::insert(1.into(), "\""))?;
//! oracle::check(&doc)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::{error::Error, fmt, iter};

use logos::Lexer;
use rowan::NodeOrToken;
use text_size::{TextRange, TextSize};

use crate::{
    Document, Grammar, Snapshot, SyntaxKind, TextEdit,
    parser::{Occasion, Parse, Stacks},
    threads::parse_with_seams,
    tokens::{Cursor, TokenBuffer},
    tree::{Lens, first_mismatch},
};

/// The first way in which a document differs from a fresh parse.
#[derive(Clone, Debug)]
pub struct Mismatch(String);

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for Mismatch {}

/// Checks that the tree holds exactly the text, and that the tokens, the tree and all diagnostics
/// equal those of a fresh parse.
///
/// A mismatch means that a rule or a lexer callback depends on something that the engine cannot
/// see, or that the engine has a bug.
pub fn check<G: Grammar>(snapshot: &Snapshot<G>) -> Result<(), Mismatch> {
    let text = snapshot.text();
    let first_state = snapshot.grammar().first_state();
    same_items("tokens", buffered_tokens(snapshot), fresh_tokens(&text, first_state.clone()))?;
    if snapshot.root().text() != text {
        return Err(Mismatch("the tree's text differs from the document's".to_owned()));
    }
    let tokens = TokenBuffer::new(&text, first_state);
    let parse = Parse::new(snapshot.grammar(), &tokens, &mut Stacks::default(), Occasion::Oracle);
    let fresh = Snapshot { grammar: snapshot.grammar.clone(), tokens, parse };
    let (ours, theirs) = (&*snapshot.parse.green, &*fresh.parse.green);
    if let Some(offset) =
        first_mismatch(NodeOrToken::Node(ours), NodeOrToken::Node(theirs), Lens::EXACT)
    {
        let (ours, theirs) = (path_to(snapshot, offset), path_to(&fresh, offset));
        return Err(Mismatch(format!(
            "the trees differ at offset {offset:?}: found {ours}, but a fresh parse has {theirs}"
        )));
    }
    same_items("diagnostics", snapshot.parse.diagnostics(), fresh.parse.diagnostics())
}

/// At each place in a sample, types each of `fragments` and deletes the next character. Each edit is
/// then undone, and [`check`] runs after both. The time grows with the square of the sample's length.
///
/// ```
/// let doc = regreen::Document::new(regreen_json::Json::default(), r#"{"a": [1]}"#)?;
/// regreen::oracle::check_edits(&doc, &["\"", "]", "1"])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_edits<G: Grammar>(sample: &Snapshot<G>, fragments: &[&str]) -> Result<(), Mismatch> {
    let (text, mut document) = (sample.text(), Document::from(sample.clone()));
    let mut start = TextSize::new(0);
    for next in text.split_inclusive(|_| true).chain([""]) {
        for (old, new) in fragments.iter().map(|&typed| ("", typed)).chain([(next, "")]) {
            for (old, new) in [(old, new), (new, old)] {
                let edit = TextEdit::replace(TextRange::at(start, TextSize::of(old)), new);
                let edited = document.edit(edit).map_err(|error| Mismatch(error.to_string()));
                edited.and_then(|_| check(&document)).map_err(|Mismatch(why)| {
                    let text = document.text();
                    Mismatch(format!(
                        "after {old:?} became {new:?} at {start:?} of {text:?}, {why}"
                    ))
                })?;
            }
        }
        start += TextSize::of(next);
    }
    Ok(())
}

/// Parses a sample as [`Document::with_threads`] would if it cut the text at `seams`, and runs [`check`] on the
/// result. A seam inside a character or past the end moves back. Gives the document, to be edited further.
///
/// ```
/// let doc = regreen::Document::new(regreen_json::Json::default(), r#"{"a": [1, 2]}"#)?;
/// for seam in 0..doc.text().len() {
///     regreen::oracle::check_seams(&doc, &[seam])?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_seams<G: Grammar>(
    sample: &Snapshot<G>,
    seams: &[usize],
) -> Result<Document<G>, Mismatch> {
    let text = sample.text();
    let mut seams = Vec::from_iter(seams.iter().map(|&seam| text.floor_char_boundary(seam)));
    seams.sort_unstable();
    let joined = parse_with_seams(&sample.grammar, &text, &seams);
    check(&joined).map_err(|Mismatch(why)| Mismatch(format!("with seams at {seams:?}, {why}")))?;
    Ok(joined.into())
}

fn buffered_tokens<G: Grammar>(
    snapshot: &Snapshot<G>,
) -> impl Iterator<Item = (G::Kind, TextRange)> {
    let mut cursor = Cursor::new(&snapshot.tokens, 0);
    iter::from_fn(move || {
        let token = (cursor.kind(), TextRange::new(cursor.start().into(), cursor.end().into()));
        cursor.advance();
        (token.0 != G::Kind::EOF).then_some(token)
    })
}

/// One run of logos over the whole text, which shares nothing with the token buffer's windows.
fn fresh_tokens<K: SyntaxKind>(
    text: &str,
    first_state: K::LexerState,
) -> impl Iterator<Item = (K, TextRange)> {
    let mut lexer = Lexer::<K>::with_extras(text, first_state);
    let mut start = TextSize::new(0);
    iter::from_fn(move || {
        let (kind, end) = match lexer.next() {
            Some(kind) => (
                kind.unwrap_or(K::UNKNOWN).revise(&mut lexer),
                TextSize::new(lexer.span().end as u32),
            ),
            None => (K::UNKNOWN, TextSize::of(text)),
        };
        (start < end).then(|| (kind, TextRange::new(std::mem::replace(&mut start, end), end)))
    })
}

fn same_items<T: PartialEq + fmt::Debug>(
    what: &str,
    mut ours: impl Iterator<Item = T>,
    mut theirs: impl Iterator<Item = T>,
) -> Result<(), Mismatch> {
    loop {
        match (ours.next(), theirs.next()) {
            (None, None) => return Ok(()),
            (ours, theirs) if ours == theirs => {}
            (ours, theirs) => {
                return Err(Mismatch(format!(
                    "the {what} differ: found {ours:?}, but a fresh parse has {theirs:?}"
                )));
            }
        }
    }
}

fn path_to<G: Grammar>(snapshot: &Snapshot<G>, offset: TextSize) -> String {
    let Some(token) = snapshot.root().token_at(offset) else { return "nothing".to_owned() };
    token.ancestors().fold(format!("{token:?}"), |path, node| format!("{path} in {node:?}"))
}
