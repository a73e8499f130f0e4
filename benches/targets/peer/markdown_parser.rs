//! The other Markdown parsers, each used in its fastest way that keeps the result right.

use std::hint::black_box;

use panache_parser::{
    Flavor, ParserOptions, SyntaxNode, collect_refdef_labels_with_options,
    parser::{self as panache, SyntaxError},
};
use pulldown_cmark::Options;

use super::reparse::{Peer, Reparse};

pub const PEERS: [Peer; 3] = [
    Peer { name: "tree-sitter-md", open: tree_sitter },
    Peer { name: "panache-parser", open: panache },
    Peer { name: "pulldown-cmark", open: pulldown },
];

pub const PULLDOWN_HTML: Peer = Peer { name: "pulldown-cmark", open: pulldown_html };

fn tree_sitter(text: &str) -> Reparse {
    let mut parser = tree_sitter_md::MarkdownParser::default();
    let mut tree = parser.parse(text.as_bytes(), None).expect("nothing cancels it");
    Box::new(move |text, edit| {
        tree.edit(edit);
        tree = parser.parse(text.as_bytes(), Some(&tree)).expect("nothing cancels it");
    })
}

/// The options hold the defined labels, or `reparse` would scan the text for them at every edit.
/// It declines an edit that may change them.
pub fn panache_parse(text: &str) -> (SyntaxNode, Vec<SyntaxError>, ParserOptions) {
    let mut options = ParserOptions::for_flavor(Flavor::Gfm);
    options.refdef_labels = Some(collect_refdef_labels_with_options(text, &options));
    let (tree, errors) = panache::Parser::new(text, &options).parse_with_errors();
    (tree, errors, options)
}

fn panache(text: &str) -> Reparse {
    let (mut tree, mut errors, mut options) = panache_parse(text);
    Box::new(move |text, edit| {
        let edit = panache::Edit {
            range: edit.start_byte..edit.old_end_byte,
            insert: text[edit.start_byte..edit.new_end_byte].to_owned(),
        };
        match panache::reparse(&tree.green().to_owned(), &errors, &edit, text, &options) {
            Some(new) => (tree, errors) = (SyntaxNode::new_root(new.green), new.errors),
            None => (tree, errors, options) = panache_parse(text),
        }
    })
}

fn pulldown(_: &str) -> Reparse {
    Box::new(|text, _| pulldown_parse(text))
}

pub fn pulldown_parse(text: &str) {
    events(text).for_each(|event| drop(black_box(event)));
}

fn pulldown_html(_: &str) -> Reparse {
    let mut html = String::new();
    Box::new(move |text, _| {
        html.clear();
        pulldown_cmark::html::push_html(&mut html, events(text));
        black_box(&html);
    })
}

fn events(text: &str) -> pulldown_cmark::Parser<'_> {
    let options = Options::ENABLE_GFM
        | Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_MATH
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    pulldown_cmark::Parser::new_ext(text, options)
}
