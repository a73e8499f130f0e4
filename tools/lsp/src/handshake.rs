//! `initialize`: what the client can do, and what the server offers it.

use lsp_types::{
    CodeActionKind, CodeActionOptions, DiagnosticOptions, InitializeResult, PositionEncodingKind,
    SemanticTokensFullDelta, SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use regreen::{ColumnUnit, editor::Style};
use serde_json::Value;

use crate::server::Offer;

/// What both sides have agreed on.
pub struct Terms {
    /// The server's name.
    pub name: String,
    pub unit: ColumnUnit,
    /// If it pulls, nothing is pushed, or it would show each diagnostic twice.
    pub pulls_diagnostics: bool,
    pub refreshes_diagnostics: bool,
    pub refreshes_tokens: bool,
    pub nests_symbols: bool,
    pub most_foldings: usize,
    pub has_versioned_edits: bool,
    pub has_disabled_actions: bool,
}

/// Each capability is looked up by itself, so that an odd one, which a client may well send, spoils no other.
pub fn agree(offer: &Offer, params: &Value) -> (Terms, InitializeResult) {
    let get = |path: &str| params["capabilities"].pointer(path).filter(|it| !it.is_null());
    let has = |path| get(path).and_then(Value::as_bool).unwrap_or(false);
    let encodings =
        get("/general/positionEncodings").and_then(Value::as_array).into_iter().flatten();
    let (unit, encoding) = (encodings.filter_map(Value::as_str).find_map(encoding))
        .unwrap_or((ColumnUnit::Utf16, PositionEncodingKind::UTF16));
    let most_foldings = get("/textDocument/foldingRange/rangeLimit").and_then(Value::as_u64);
    let terms = Terms {
        name: offer.name.clone(),
        unit,
        pulls_diagnostics: get("/textDocument/diagnostic").is_some(),
        refreshes_diagnostics: has("/workspace/diagnostics/refreshSupport"),
        refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
        nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        most_foldings: most_foldings.and_then(|it| it.try_into().ok()).unwrap_or(usize::MAX),
        has_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
        has_disabled_actions: has("/textDocument/codeAction/disabledSupport"),
    };
    let capabilities =
        ServerCapabilities { position_encoding: Some(encoding), ..capabilities(offer, &terms) };
    let server_info = Some(ServerInfo::new(offer.name.clone(), offer.version.clone()));
    (terms, InitializeResult { capabilities, server_info })
}

fn encoding(name: &str) -> Option<(ColumnUnit, PositionEncodingKind)> {
    match name {
        "utf-8" => Some((ColumnUnit::Utf8, PositionEncodingKind::UTF8)),
        "utf-16" => Some((ColumnUnit::Utf16, PositionEncodingKind::UTF16)),
        "utf-32" => Some((ColumnUnit::CodePoint, PositionEncodingKind::UTF32)),
        _ => None,
    }
}

fn capabilities(offer: &Offer, terms: &Terms) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        ..Default::default()
    };
    let names = |names: &[&str]| names.iter().map(ToString::to_string).collect();
    let tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend::new(names(Style::NAMES), names(Style::MODIFIERS)),
        range: Some(true.into()),
        full: Some(SemanticTokensFullDelta::new(Some(true)).into()),
        ..Default::default()
    };
    let diagnostics =
        DiagnosticOptions { identifier: Some(offer.name.clone()), ..Default::default() };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QuickFix, terms.fix_all().into()]),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        diagnostic_provider: terms.pulls_diagnostics.then(|| diagnostics.into()),
        semantic_tokens_provider: Some(tokens.into()),
        folding_range_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        code_action_provider: offer.has_tools.then(|| actions.into()),
        document_formatting_provider: offer.has_tools.then(|| true.into()),
        definition_provider: offer.has_tools.then(|| true.into()),
        ..Default::default()
    }
}

impl Terms {
    /// The kind of the code action that fixes all findings.
    pub fn fix_all(&self) -> String {
        format!("source.fixAll.{}", self.name)
    }
}
