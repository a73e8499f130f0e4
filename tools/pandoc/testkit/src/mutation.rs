//! Random changes of an AST.

use regreen::Document;
use regreen_markdown::Markdown;
use regreen_pandoc::{
    Pandoc,
    ast::{Block, Cell, Inline, MetaValue, Row},
    read,
};
use regreen_testkit::Choices;

use crate::document::other_document;

/// Pieces of text that would be markup somewhere.
#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    "new", "x", "é", "1", " ", " ", "*", "**", "_", "__", "`", "```", "[", "]", "[ref]", "[^n]", "(u)", "!",
    "\\", "|", "#", "# ", "- ", "+ ", "1. ", "2) ", "> ", "<", "<b>", "<http://a.b>", "&", "&amp;", "&#35;",
    "~", "~~", "$", "$x$", "www.a.b", "http://a.b", "a@b.c", "@key", "^", "{.c}", "{{< v >}}", ":", ":::",
    ": ", "---", "===", ";", ".", "\"", "'", "\t", "\u{A0}", "[ ] ", "[!NOTE]", "Table: ",
];

/// What a mutation did besides changing nodes.
#[derive(Clone, Copy, Default)]
pub struct Effect {
    /// Blocks, items or rows changed places.
    pub moves: bool,
}

pub(super) fn hostile(choices: &mut Choices) -> String {
    (0..1 + choices.below(3)).map(|_| choices.pick(HOSTILE)).collect()
}

/// Runs `change` on one of the sequences that `visit` goes through and `fits` accepts.
fn one_of<T>(
    choices: &mut Choices,
    mut visit: impl FnMut(&mut dyn FnMut(&mut Vec<T>)),
    fits: impl Fn(&[T]) -> bool,
    mut change: impl FnMut(&mut Vec<T>, &mut Choices),
) {
    let mut count = 0;
    visit(&mut |nodes| count += usize::from(fits(nodes)));
    let mut left = Some(choices.below(count));
    visit(&mut |nodes| {
        if fits(nodes) {
            if left == Some(0) {
                change(nodes, choices);
            }
            left = left.and_then(|left| left.checked_sub(1));
        }
    });
}

/// Inserts, removes or moves one of `nodes`, and says whether it moved one.
fn rearrange<T>(nodes: &mut Vec<T>, new: T, choices: &mut Choices) -> bool {
    let action = if nodes.is_empty() { 0 } else { choices.below(3) };
    let node = if action == 0 { new } else { nodes.remove(choices.below(nodes.len())) };
    if action != 1 {
        nodes.insert(choices.below(nodes.len() + 1), node);
    }
    action == 2
}

fn change_text(inlines: &mut Vec<Inline>, choices: &mut Choices) {
    let (at, text) = (choices.below(inlines.len()), hostile(choices));
    match &mut inlines[at] {
        Inline::Str(old) if choices.one_in(2) => old.insert_str(choices.offset(old), &text),
        Inline::Code(_, old) => *old += &text,
        Inline::Link(link) | Inline::Image(link) if choices.one_in(2) => link.target.url += &text,
        Inline::Link(link) | Inline::Image(link) => link.target.title = text,
        Inline::Space if choices.one_in(2) => {
            let new = [
                choices.pick(&[&Inline::SoftBreak, &Inline::LineBreak]).clone(),
                Inline::Str(text),
            ];
            inlines.splice(at..=at, new);
        }
        _ => drop(inlines.splice(at..at + choices.below(2), Inline::words(&text))),
    }
}

fn toggle_emphasis(inlines: &mut Vec<Inline>, dialect: Markdown, choices: &mut Choices) {
    let at = choices.below(inlines.len());
    if let Inline::Emph(inner) | Inline::Strong(inner) | Inline::Strikeout(inner) =
        inlines[at].clone()
    {
        return drop(inlines.splice(at..=at, inner));
    }
    let styles = [Inline::Emph, Inline::Strong, Inline::Strikeout];
    let style = choices.pick(&styles[..if dialect == Markdown::commonmark() { 2 } else { 3 }]);
    let len = inlines[at..]
        .iter()
        .take_while(|it| !matches!(it, Inline::SoftBreak | Inline::LineBreak))
        .count();
    let inner = inlines.drain(at..at + len.min(1 + choices.below(4))).collect();
    inlines.insert(at, style(inner));
}

fn change_block(block: &mut Block, choices: &mut Choices) -> bool {
    let words = Inline::words(&hostile(choices));
    match block {
        Block::BulletList(items) | Block::OrderedList(_, items) => {
            let item = Inline::words(choices.pick(&["", "☐ "])).into_iter().chain(words);
            return rearrange(items, vec![Block::Plain(item.collect())], choices);
        }
        Block::Table(table) => {
            let cell = Cell::new(vec![Block::Plain(words)]);
            let row = Row { cells: vec![cell; table.columns.len()], ..Row::default() };
            return rearrange(&mut table.bodies[0].rows, row, choices);
        }
        Block::CodeBlock(_, text) => {
            text.insert_str(choices.offset(text), &["\n", &hostile(choices), "\n"].concat())
        }
        Block::Header(level, ..) => *level = 1 + choices.below(6) as i64,
        _ if choices.one_in(2) => *block = Block::BlockQuote(vec![block.clone()]),
        _ => *block = Block::BulletList(vec![vec![block.clone()]]),
    }
    false
}

/// Makes a few changes. The result is tidy, but the dialect may not be able to express it.
pub fn mutate(ast: &mut Pandoc, dialect: Markdown, choices: &mut Choices) -> Effect {
    let mut effect = Effect::default();
    // A citation's source text is no content.
    ast.normalize(dialect);
    let mut body = Pandoc { blocks: std::mem::take(&mut ast.blocks), ..Pandoc::default() };
    for _ in 0..choices.pick(&[1, 1, 2, 5]) {
        let is_prose = |inlines: &[Inline]| inlines.iter().any(|it| matches!(it, Inline::Str(_)));
        match choices.below(9) {
            0..=2 => one_of(choices, |f| body.visit_inlines(f), is_prose, change_text),
            3 => one_of(
                choices,
                |f| body.visit_inlines(f),
                is_prose,
                |it, c| toggle_emphasis(it, dialect, c),
            ),
            4 | 5 => one_of(
                choices,
                |f| body.visit_blocks(f),
                holds_blocks,
                |blocks, choices| {
                    let at = choices.below(blocks.len());
                    effect.moves |= change_block(&mut blocks[at], choices);
                },
            ),
            6 => {
                let other = Document::new(dialect, &other_document(dialect, choices)).unwrap();
                let new = read(&other).unwrap().blocks.swap_remove(0);
                one_of(
                    choices,
                    |f| body.visit_blocks(f),
                    holds_blocks,
                    |blocks, choices| {
                        effect.moves |= rearrange(blocks, new.clone(), choices);
                    },
                );
            }
            7 => {
                let mut taken = None;
                one_of(
                    choices,
                    |f| body.visit_blocks(f),
                    holds_blocks,
                    |blocks, choices| {
                        taken = Some(blocks.remove(choices.below(blocks.len())));
                    },
                );
                one_of(
                    choices,
                    |f| body.visit_blocks(f),
                    holds_blocks,
                    |blocks, choices| {
                        let at = choices.below(blocks.len() + 1);
                        blocks.splice(at..at, taken.take());
                    },
                );
                effect.moves = true;
            }
            _ if dialect == Markdown::commonmark() => {}
            _ => change_meta(ast, choices),
        }
    }
    ast.blocks = body.blocks;
    ast.tidy(dialect);
    effect
}

/// Not the one paragraph of a cell, which would make most changes inexpressible in a pipe table.
fn holds_blocks(blocks: &[Block]) -> bool {
    !matches!(blocks, [] | [Block::Plain(_)])
}

fn change_meta(ast: &mut Pandoc, choices: &mut Choices) {
    let text = MetaValue::MetaInlines(vec![Inline::Str(hostile(choices))]);
    let key = choices.pick(&["title", "tags", "by", "new", "a: b"]).to_owned();
    match (choices.below(5), ast.meta.get_mut(&key)) {
        (0, _) => drop(ast.meta.remove(&key)),
        (1 | 2, Some(MetaValue::MetaList(list))) => drop(rearrange(list, text, choices)),
        (1, _) => {
            drop(ast.meta.insert(key, MetaValue::MetaList(vec![text, MetaValue::MetaBool(true)])))
        }
        (2, _) => drop(ast.meta.insert(key, MetaValue::MetaMap([("k".to_owned(), text)].into()))),
        _ => drop(ast.meta.insert(key, text)),
    }
}
