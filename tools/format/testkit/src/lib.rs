//! The formatter's laws: the meaning stays, and a second run changes nothing.

mod meaning;
mod text;

use regreen::{Document, oracle, rewrite::Rewritten};
use regreen_format::{Options, format};
use regreen_markdown::Markdown;
use regreen_testkit::{Choices, Sample, check_order, markdown::DIALECTS};

use self::meaning::own_meaning;
pub use self::meaning::{peer_agrees, peer_meaning};

/// Each key of Markdown's, with its values.
pub const STYLES: [(&str, &[&str]); 16] = [
    ("italic", &["asterisk", "underscore"]),
    ("strong", &["asterisk", "underscore"]),
    ("list-marker", &["dash", "asterisk", "plus"]),
    ("ordered-list", &["one", "ascending"]),
    ("thematic-break", &["dash", "asterisk", "underscore"]),
    ("link-destination", &["bare", "angle"]),
    ("heading-attributes", &["canonical"]),
    ("table", &["compact", "align"]),
    ("math", &["canonical"]),
    ("front-matter", &["canonical"]),
    ("heading", &["atx", "setext"]),
    ("code-fence", &["backtick", "tilde"]),
    ("blank-lines", &["single"]),
    ("trailing-spaces", &["remove"]),
    ("final-newline", &["single"]),
    ("wrap", &["1", "8", "20", "40", "80", "none", "sentence"]),
];

/// From `key=value` words.
pub fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for (key, value) in settings.split_whitespace().map(|it| it.split_once('=').unwrap()) {
        options.set(key, value).unwrap();
    }
    options
}

/// Most keys, each with a random value, as [`options`] takes them.
pub fn random_settings(choices: &mut Choices) -> String {
    let setting = |(key, values)| {
        (!choices.one_in(4)).then(|| format!("{key}={} ", choices.pick::<&str>(values)))
    };
    STYLES.into_iter().filter_map(setting).collect()
}

/// Formats `text`, and holds the result to the laws. pulldown-cmark is a judge too, unless it reads
/// the text differently to begin with.
pub fn check(dialect: Markdown, text: &str, settings: &str) -> Rewritten<Markdown> {
    let (mut doc, options) = (Document::new(dialect, text).unwrap(), options(settings));
    let (old, context) = (doc.snapshot(), format!("{dialect:?} {settings}\nold: {text:.3000?}"));
    let rewritten = format(&old, &options).unwrap_or_else(|error| panic!("{error}: {context}"));
    let (written, new) = (rewritten.written(), rewritten.written().text());
    let context = format!("{context}\nnew: {new:.3000?}");

    check_order(text, written.edits());
    doc.edit_all(written.edits().to_vec()).unwrap();
    assert!(doc.text() == new, "the edits give another text: {context}");
    oracle::check(&Document::from(written.snapshot().clone())).unwrap();

    let fresh = Document::new(dialect, &new).unwrap();
    assert!(own_meaning(&old) == own_meaning(&fresh), "the meaning changed: {context}");
    let is_kept = peer_meaning(dialect, text) == peer_meaning(dialect, &new);
    assert!(is_kept || !peer_agrees(&old), "pulldown-cmark reads it differently: {context}");
    let again = format(&fresh, &options).unwrap();
    assert!(again.counts().iter().all(|&(_, count)| count == 0), "it changed again: {context}");
    rewritten
}

/// A well-formed document, one that is dense with what styles must beware of, or any text.
pub fn generate(choices: &mut Choices) -> (Markdown, String) {
    let dialect = choices.pick(&DIALECTS);
    let text = match choices.below(4) {
        0 => regreen_pandoc_testkit::document(dialect, choices),
        1 => dialect.valid_text(choices),
        _ => text::document(choices),
    };
    (dialect, text)
}

/// Formats a generated document under random options.
pub fn check_generated(choices: &mut Choices) {
    let settings = random_settings(choices);
    let (dialect, text) = generate(choices);
    check(dialect, &text, &settings);
}

/// A fuzzer's first bytes decide the options. The rest are the text if they are UTF-8, and otherwise
/// decide it.
pub fn check_fuzzed(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    let (settings, dialect) = (random_settings(choices), choices.pick(&DIALECTS));
    let (dialect, text) = match str::from_utf8(choices.0) {
        Ok(text) => (dialect, text.to_owned()),
        Err(_) => generate(choices),
    };
    check(dialect, &text, &settings);
}
