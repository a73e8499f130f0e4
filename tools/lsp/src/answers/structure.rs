//! Folding ranges, symbols and selection ranges.

use std::{cmp::Reverse, collections::HashSet};

use lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse,
    FoldingRange, FoldingRangeKind, FoldingRangeParams, Location, SelectionRange,
    SelectionRangeParams, SymbolInformation, SymbolKind,
};
use memchr::memchr2_iter;
use regreen::{
    TextRange, TextSize,
    editor::{Folding, FoldingKind, Symbol},
};

use super::{Answer, Query};

/// Some clients refuse JSON that nests 128 deep. A level of symbols takes two of those, and a selection one.
const DEEPEST_SYMBOL: usize = 48;
const MOST_SELECTIONS: usize = 96;

/// Whole lines, which every client can fold.
pub fn foldings(query: &Query, _: FoldingRangeParams) -> Answer<Vec<FoldingRange>> {
    let foldings = query.version.foldings();
    query.go_on()?;
    let breaks = line_breaks(query);
    let line = |offset: TextSize| breaks.partition_point(|&it| it < offset.into()) as u32;
    let convert = |Folding { range, kind, .. }| FoldingRange {
        start_line: line(range.start()),
        end_line: line(range.end()),
        kind: match kind {
            FoldingKind::Comment => Some(FoldingRangeKind::Comment),
            FoldingKind::Imports => Some(FoldingRangeKind::Imports),
            _ => None,
        },
        ..Default::default()
    };
    let mut ranges = Vec::from_iter(foldings.into_iter().map(convert));
    // A line such as `} else {` stays with what it starts.
    let starts = HashSet::<u32>::from_iter(ranges.iter().map(|it| it.start_line));
    ranges.iter_mut().for_each(|it| it.end_line -= u32::from(starts.contains(&it.end_line)));
    ranges.retain(|it| it.start_line < it.end_line);
    ranges.dedup_by_key(|it| it.start_line);
    if ranges.len() > query.terms.most_foldings {
        ranges.sort_by_key(|it| Reverse(it.end_line - it.start_line));
        ranges.truncate(query.terms.most_foldings);
        ranges.sort_by_key(|it| it.start_line);
    }
    Ok(ranges)
}

/// The last byte of each. Foldings are so many that one pass over the text is quicker than a search for each.
fn line_breaks(query: &Query) -> Vec<usize> {
    let text = query.version.slice(TextRange::up_to(query.positions().end())).unwrap_or_default();
    let bytes = text.as_bytes();
    memchr2_iter(b'\r', b'\n', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).collect()
}

pub fn symbols(query: &Query, _: DocumentSymbolParams) -> Answer<DocumentSymbolResponse> {
    let symbols = query.version.symbols();
    Ok(if query.terms.nests_symbols {
        nested(query, &symbols)?.into()
    } else {
        flat(query, &symbols)?.into()
    })
}

fn nested(query: &Query, symbols: &[Symbol]) -> Answer<Vec<DocumentSymbol>> {
    let (positions, mut top) = (query.positions(), Vec::<DocumentSymbol>::new());
    for symbol in symbols {
        query.go_on()?;
        let mut siblings = &mut top;
        for _ in 0..symbol.depth.min(DEEPEST_SYMBOL) {
            let parent = siblings.last_mut().expect("a symbol follows those around it");
            siblings = parent.children.get_or_insert_default();
        }
        let (range, name_range) =
            (positions.range(symbol.range), positions.range(symbol.name_range));
        siblings.push(DocumentSymbol::new(
            symbol.name.to_string(),
            None,
            kind(symbol),
            None,
            None,
            range,
            name_range,
            None,
        ));
    }
    Ok(top)
}

fn flat(query: &Query, symbols: &[Symbol]) -> Answer<Vec<SymbolInformation>> {
    let (positions, mut around, mut flat) = (query.positions(), Vec::<&Symbol>::new(), Vec::new());
    for symbol in symbols {
        query.go_on()?;
        around.truncate(symbol.depth);
        let container = around.last().map(|it| it.name.to_string());
        let base =
            BaseSymbolInformation::new(symbol.name.to_string(), kind(symbol), None, container);
        flat.push(SymbolInformation::new(
            None,
            Location::new(query.uri.clone(), positions.range(symbol.range)),
            base,
        ));
        around.push(symbol);
    }
    Ok(flat)
}

fn kind(symbol: &Symbol) -> SymbolKind {
    SymbolKind::from(symbol.kind as u32)
}

pub fn selections(query: &Query, params: SelectionRangeParams) -> Answer<Vec<SelectionRange>> {
    let positions = query.positions();
    let around = |position| {
        query.go_on()?;
        let mut ranges = query.version.selections(positions.offset(position));
        let all = SelectionRange::new(positions.range(ranges.pop().unwrap_or_default()), None);
        let inwards = ranges.into_iter().take(MOST_SELECTIONS).rev();
        Ok(inwards.fold(all, |parent, range| {
            SelectionRange::new(positions.range(range), Some(Box::new(parent)))
        }))
    };
    params.positions.into_iter().map(around).collect()
}
