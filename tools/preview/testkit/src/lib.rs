//! What holds for a preview after any edits.

mod maps;
mod text;

use regreen::{Document, Snapshot};
use regreen_markdown::{Markdown, html, unsafe_html};
use regreen_preview::{Block, BlockKind, Patch, Preview, Style};
use regreen_testkit::{Choices, Sample, markdown::DIALECTS, random_batch};

pub use self::maps::check_maps;

/// A preview, and what a viewer has that saw only its patches.
pub struct Viewer {
    /// The preview.
    pub preview: Preview,
    is_trusted: bool,
    html: String,
    text: String,
    looks: Vec<Look>,
}

/// All of a block that a patch must report.
#[derive(Debug, PartialEq)]
struct Look {
    kind: BlockKind,
    html: String,
    characters: Vec<(char, Style)>,
    links: Vec<String>,
}

impl Look {
    fn of(block: Block) -> Self {
        let start = block.text_range().start;
        let link = |it: regreen_preview::Link| {
            format!("{:?}", (it.kind, it.range.start - start, it.range.len(), it.url, it.title))
        };
        Self {
            kind: block.kind(),
            html: block.html().to_owned(),
            characters: block
                .spans()
                .flat_map(|it| it.text.chars().map(move |c| (c, it.style)))
                .collect(),
            links: block.links().map(link).collect(),
        }
    }
}

impl Viewer {
    /// Starts from a fresh render.
    pub fn new(document: &Snapshot<Markdown>, is_trusted: bool) -> Self {
        let preview = render(document, is_trusted);
        let looks = preview.blocks(..).map(Look::of).collect();
        Self { html: preview.html(), text: preview.text(), looks, preview, is_trusted }
    }

    /// Updates the preview and applies its patches.
    pub fn update(&mut self, document: &Snapshot<Markdown>) -> Vec<Patch> {
        let patches = self.preview.update(document);
        for patch in patches.iter().cloned() {
            let blocks: Vec<_> = self.preview.blocks(patch.new_blocks).collect();
            self.html
                .replace_range(patch.old_html, &blocks.iter().map(Block::html).collect::<String>());
            self.text
                .replace_range(patch.old_text, &blocks.iter().map(Block::text).collect::<String>());
            self.looks.splice(patch.old_blocks, blocks.into_iter().map(Look::of));
        }
        patches
    }

    /// Compares every field with a fresh render's, and the HTML with the grammar's own.
    pub fn check(&self) {
        let (preview, document) = (&self.preview, self.preview.document());
        let case = || format!("in {:?} as {:?}", document.text(), document.grammar());
        let fresh = render(document, self.is_trusted);
        assert_eq!(preview.block_count(), fresh.block_count(), "{}", case());
        for (block, twin) in preview.blocks(..).zip(fresh.blocks(..)) {
            let fields = |it: &Block| {
                let ranges = (it.index(), it.source(), it.html_range(), it.text_range());
                (it.kind(), ranges, it.container().map(|it| it.index()), it.number())
            };
            assert_eq!(fields(&block), fields(&twin), "{}", case());
            assert_eq!(block, twin, "{}", case());
            assert!(block.spans().eq(twin.spans()), "the spans of {block:?} {}", case());
            assert!(block.links().eq(twin.links()), "the links of {block:?} {}", case());
        }
        let whole = if self.is_trusted { unsafe_html(document) } else { html(document) };
        assert_eq!(self.html, whole, "{}", case());
        assert_eq!(self.text, fresh.text(), "{}", case());
        assert_eq!(self.looks, fresh.blocks(..).map(Look::of).collect::<Vec<_>>(), "{}", case());
    }
}

fn render(document: &Snapshot<Markdown>, is_trusted: bool) -> Preview {
    if is_trusted { Preview::new_unsafe(document) } else { Preview::new(document) }
}

/// Makes up a text, and updates its preview after some of its edits.
pub fn check_updates(choices: &mut Choices) {
    let (grammar, text) = made_up(choices);
    check_maps(&updated(grammar, &text, 5 + choices.below(25), choices));
}

/// A fuzzer's input is the text itself if it is UTF-8, and otherwise decides one. To keep it quick,
/// there are few updates, and only a short text has all its offsets looked up.
pub fn check_fuzzed(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    let (grammar, text) = match str::from_utf8(bytes) {
        Ok(text) => (DIALECTS[2 - bytes.len() % 3], text.to_owned()),
        Err(_) => made_up(choices),
    };
    let preview = updated(grammar, &text, 2, choices);
    if preview.document().text_len() < 400.into() {
        check_maps(&preview);
    }
}

fn made_up(choices: &mut Choices) -> (Markdown, String) {
    let grammar = choices.pick(&[DIALECTS[0], DIALECTS[1], DIALECTS[2], DIALECTS[2]]);
    (grammar, if choices.one_in(3) { grammar.valid_text(choices) } else { text::document(choices) })
}

/// Checks each of `count` updates.
fn updated(grammar: Markdown, text: &str, count: usize, choices: &mut Choices) -> Preview {
    let mut document = Document::new(grammar, text).unwrap();
    let (first, mut viewer) = (document.snapshot(), Viewer::new(&document, choices.one_in(4)));
    for _ in 0..count {
        for _ in 0..choices.pick(&[1, 1, 1, 2, 5]) {
            let text = document.text();
            match choices.below(16) {
                15 => document = first.clone().into(),
                11.. => drop(document.edit_all(random_batch(grammar, &text, choices)).unwrap()),
                _ => drop(document.edit(text::edit(&text, choices)).unwrap()),
            }
        }
        viewer.update(&document);
        viewer.check();
    }
    assert_eq!(viewer.update(&document), []);
    viewer.preview
}
