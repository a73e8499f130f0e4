//! Semantic tokens: by range, whole, and as deltas.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering},
};

use lsp_types::{
    SemanticToken, SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaParams,
    SemanticTokensDeltaResponse, SemanticTokensEdit, SemanticTokensParams,
    SemanticTokensRangeParams,
};
use regreen::{TextRange, TextSize};

use super::{Answer, Query, encoder::Encoder};
use crate::pool::lock;

/// A cancellation is looked for after the lines of this many bytes.
const STRETCH: u32 = 1 << 16;
/// A token that reaches out of the wanted range is given whole, up to this many bytes out.
const MARGIN: u32 = 1 << 12;

/// The last whole results, for deltas. A client that dropped the latest still finds the one before.
#[derive(Default)]
pub struct History([Option<(String, Arc<Vec<SemanticToken>>)>; 2]);

pub fn range(query: &Query, params: SemanticTokensRangeParams) -> Answer<SemanticTokens> {
    let (positions, wanted) = (query.positions(), query.positions().offsets(params.range));
    let on_character = |offset: u32| positions.offset(positions.position(offset.into()));
    let start = on_character(u32::from(wanted.start()).saturating_sub(MARGIN));
    let end = on_character(u32::from(wanted.end()).saturating_add(MARGIN));
    let start = start.max(line_at(query, wanted.start()).start());
    let end = end.min(line_at(query, wanted.end()).end());
    Ok(SemanticTokens::new(None, encode(query, TextRange::new(start, end), wanted)?))
}

pub fn full(query: &Query, _: SemanticTokensParams) -> Answer<SemanticTokens> {
    let (id, tokens) = remembered(query)?;
    Ok(SemanticTokens::new(Some(id), tokens.to_vec()))
}

/// If the earlier result is forgotten, the answer is whole.
pub fn delta(
    query: &Query,
    params: SemanticTokensDeltaParams,
) -> Answer<SemanticTokensDeltaResponse> {
    let old = lock(&query.history)
        .0
        .iter()
        .flatten()
        .find(|(id, _)| *id == params.previous_result_id)
        .cloned();
    let (id, new) = remembered(query)?;
    let Some((_, old)) = old else { return Ok(SemanticTokens::new(Some(id), new.to_vec()).into()) };
    let start = old.iter().zip(&*new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[start..], &new[start..]);
    let kept = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let (removed, added) = (old.len() - kept, &new[..new.len() - kept]);
    let numbers = |it: &SemanticToken| {
        [it.delta_line, it.delta_start, it.length, it.token_type, it.token_modifiers_bitset]
    };
    let edit = SemanticTokensEdit {
        start: 5 * start as u32,
        delete_count: 5 * removed as u32,
        data: Some(added.iter().flat_map(numbers).collect()),
    };
    let edits = Vec::from_iter((removed + added.len() > 0).then_some(edit));
    Ok(SemanticTokensDelta::new(Some(id), edits).into())
}

fn remembered(query: &Query) -> Answer<(String, Arc<Vec<SemanticToken>>)> {
    /// Ids do not repeat, even if a document is opened again.
    static NEXT_ID: AtomicU64 = AtomicU64::new(1);
    let all = TextRange::up_to(query.positions().end());
    let result =
        (NEXT_ID.fetch_add(1, Ordering::Relaxed).to_string(), Arc::new(encode(query, all, all)?));
    query.go_on()?;
    let History([latest, earlier]) = &mut *lock(&query.history);
    *earlier = latest.replace(result.clone());
    Ok(result)
}

/// The tokens of `range` that have a byte in `wanted`.
fn encode(query: &Query, range: TextRange, wanted: TextRange) -> Answer<Vec<SemanticToken>> {
    let (highlights, mut start) = (query.version.highlights(), range.start());
    let mut encoder = Encoder::new(query.positions().position(start), query.terms.unit);
    while start < range.end() {
        query.go_on()?;
        let end = line_at(query, start + TextSize::new(STRETCH)).end().min(range.end());
        let stretch = TextRange::new(start, end);
        let text = query.version.slice(stretch).unwrap_or_default();
        let mut highlights = highlights(stretch);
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
