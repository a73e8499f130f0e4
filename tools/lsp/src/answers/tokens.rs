//! Semantic tokens: by range, whole, and as deltas.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering},
};

use lsp_types::{
    Position, SemanticToken, SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaParams,
    SemanticTokensDeltaResponse, SemanticTokensEdit, SemanticTokensParams,
    SemanticTokensRangeParams,
};
use regreen::{TextRange, TextSize};

use super::{Answer, Query, encoder::Encoder};
use crate::{language::AnyHighlights, pool::lock, positions::Positions};

/// A cancellation is looked for after the lines of this many bytes.
const STRETCH: u32 = 1 << 16;
/// A token that reaches out of the wanted range is given whole, up to this many bytes out.
const MARGIN: u32 = 1 << 12;

/// The last whole results, for deltas. A client that dropped the latest still finds the one before.
#[derive(Default)]
pub struct History([Option<Arc<Sent>>; 2]);

/// A delta replaces whole lines, so the tokens themselves need not be kept.
struct Sent {
    id: String,
    highlights: Box<dyn AnyHighlights>,
    tokens_by_line: Vec<u32>,
}

pub fn range(query: &Query, params: SemanticTokensRangeParams) -> Answer<SemanticTokens> {
    let (positions, wanted) = (query.positions(), query.positions().offsets(params.range));
    let on_character = |offset: u32| positions.offset(positions.position(offset.into()));
    let start = on_character(u32::from(wanted.start()).saturating_sub(MARGIN));
    let end = on_character(u32::from(wanted.end()).saturating_add(MARGIN));
    let start = start.max(line_at(query, wanted.start()).start());
    let end = end.min(line_at(query, wanted.end()).end());
    let tokens = encode(query, &*query.version.highlights(), TextRange::new(start, end), wanted)?;
    Ok(SemanticTokens::new(None, tokens))
}

pub fn full(query: &Query, _: SemanticTokensParams) -> Answer<SemanticTokens> {
    whole(query, query.version.highlights())
}

fn whole(query: &Query, highlights: Box<dyn AnyHighlights>) -> Answer<SemanticTokens> {
    let (tokens, tokens_by_line) =
        encode_lines(query, &*highlights, 0, query.version.lines().count() as usize)?;
    Ok(SemanticTokens::new(Some(remember(query, highlights, tokens_by_line)), tokens))
}

/// If the earlier result is forgotten, the answer is whole.
pub fn delta(
    query: &Query,
    params: SemanticTokensDeltaParams,
) -> Answer<SemanticTokensDeltaResponse> {
    let is_previous = |it: &&Arc<Sent>| it.id == params.previous_result_id;
    let old = lock(&query.history).0.iter().flatten().find(is_previous).cloned();
    let new = query.version.highlights();
    let Some(old) = old else { return Ok(whole(query, new)?.into()) };
    let Some(changed) = new.changed_since(&*old.highlights) else {
        return Ok(SemanticTokensDelta::new(Some(old.id.clone()), Vec::new()).into());
    };
    let (counts, line_count) = (&old.tokens_by_line, query.version.lines().count() as usize);
    let [before, after] = kept_lines([&*old.highlights, &*new], changed, query);
    // The next token counts from the last of those lines, so its own line is sent too.
    let after =
        after - counts[counts.len() - after..].iter().position(|&it| it > 0).map_or(0, |it| it + 1);

    let (mut tokens, new_counts) = encode_lines(query, &*new, before, line_count - after)?;
    if let Some(first) = tokens.first_mut() {
        first.delta_line -= counts[..before].iter().rposition(|&it| it > 0).unwrap_or(0) as u32;
    }
    let (head, rest) = counts.split_at(before);
    let (removed, tail) = rest.split_at(rest.len() - after);
    let [start, delete_count] = [head, removed].map(|it| 5 * it.iter().sum::<u32>());
    let edit = SemanticTokensEdit {
        start,
        delete_count,
        data: Some(tokens.iter().flat_map(numbers).collect()),
    };
    let id = remember(query, new, [head, &new_counts, tail].concat());
    Ok(SemanticTokensDelta::new(Some(id), vec![edit]).into())
}

/// How many whole lines lie before and after the change in both versions, which differ where it splits or joins a CRLF.
fn kept_lines(
    versions: [&dyn AnyHighlights; 2],
    changed: [TextRange; 2],
    query: &Query,
) -> [usize; 2] {
    let [old, new] = [0, 1].map(|side| {
        let positions = Positions { lines: versions[side].lines(), unit: query.terms.unit };
        let range = positions.range(changed[side]);
        [range.start.line, positions.lines.count() - 1 - range.end.line]
    });
    [0, 1].map(|end| old[end].min(new[end]) as usize)
}

fn numbers(token: &SemanticToken) -> [u32; 5] {
    [
        token.delta_line,
        token.delta_start,
        token.length,
        token.token_type,
        token.token_modifiers_bitset,
    ]
}

/// Gives the id of the result.
fn remember(query: &Query, highlights: Box<dyn AnyHighlights>, tokens_by_line: Vec<u32>) -> String {
    /// Ids do not repeat, even if a document is opened again.
    static NEXT_ID: AtomicU64 = AtomicU64::new(1);
    let id = NEXT_ID.fetch_add(1, Ordering::Relaxed).to_string();
    if query.go_on().is_ok() {
        let History([latest, earlier]) = &mut *lock(&query.history);
        *earlier = latest.replace(Arc::new(Sent { id: id.clone(), highlights, tokens_by_line }));
    }
    id
}

/// The tokens of the lines from `first` up to `end`, and how many each has.
fn encode_lines(
    query: &Query,
    highlights: &dyn AnyHighlights,
    first: usize,
    end: usize,
) -> Answer<(Vec<SemanticToken>, Vec<u32>)> {
    let [from, to] =
        [first, end].map(|line| query.positions().offset(Position::new(line as u32, 0)));
    let tokens = encode(query, highlights, TextRange::new(from, to), TextRange::new(from, to))?;
    let (mut counts, mut line) = (vec![0; end - first], 0);
    for token in &tokens {
        line += token.delta_line as usize;
        counts[line - first] += 1;
    }
    Ok((tokens, counts))
}

/// The tokens of `range` that have a byte in `wanted`.
fn encode(
    query: &Query,
    highlights: &dyn AnyHighlights,
    range: TextRange,
    wanted: TextRange,
) -> Answer<Vec<SemanticToken>> {
    let mut start = range.start();
    let mut encoder = Encoder::new(query.positions().position(start), query.terms.unit);
    while start < range.end() {
        query.go_on()?;
        let end = line_at(query, start + TextSize::new(STRETCH)).end().min(range.end());
        let stretch = TextRange::new(start, end);
        let text = query.version.slice(stretch).unwrap_or_default();
        let mut highlights = highlights.within(stretch);
        highlights.retain(|it| it.range.start() < wanted.end() && wanted.start() < it.range.end());
        encoder.add(&text, highlights.iter().map(|it| (it.range - start, it.style)));
        start = end;
    }
    Ok(encoder.finish())
}

fn line_at(query: &Query, offset: TextSize) -> TextRange {
    let positions = query.positions();
    positions.lines.line(positions.position(offset).line).unwrap_or_default()
}
