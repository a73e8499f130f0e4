//! What [`Tools`](crate::Tools) answer: code actions, formatting and definitions.

use std::collections::HashMap;

use lsp_types::{
    CodeAction, CodeActionDisabled, CodeActionKind, CodeActionParams, CodeActionTriggerKind,
    DefinitionParams, DocumentFormattingParams, Location, OptionalVersionedTextDocumentIdentifier,
    Position, Range, TextDocumentEdit, TextDocumentIdentifier, WorkspaceEdit,
};
use regreen::TextEdit;

use super::{Answer, Query, diagnostics};
use crate::{DefinitionSite, Fix, uri};

pub fn code_actions(query: &Query, params: CodeActionParams) -> Answer<Vec<CodeAction>> {
    let CodeActionParams { range, context, .. } = params;
    let covers = |only: &CodeActionKind, kind: &str| {
        let rest = kind.strip_prefix(only.as_str());
        only.as_str().is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
    };
    let is_named =
        |kind: &str| context.only.as_ref().map(|only| only.iter().any(|it| covers(it, kind)));
    let mut actions = Vec::new();
    if is_named("quickfix").unwrap_or(true) {
        actions.extend(fixes(query, range).into_iter().filter_map(|fix| quick_fix(query, fix)));
    }
    query.go_on()?;
    // Editors ask by themselves at each move of the cursor, which is no reason to fix a whole file.
    let is_by_hand = context.trigger_kind != Some(CodeActionTriggerKind::Automatic);
    if is_named(&query.terms.fix_all()).unwrap_or(is_by_hand) {
        let edits = query.version.fix_all();
        actions.extend((!edits.is_empty()).then(|| CodeAction {
            title: "Fix all findings in the file".to_owned(),
            kind: Some(query.terms.fix_all().into()),
            edit: Some(workspace_edit(query, &edits)),
            ..Default::default()
        }));
    }
    Ok(actions)
}

/// Those in `range`, or else those on its lines, since editors show a diagnostic for the whole line.
fn fixes(query: &Query, range: Range) -> Vec<Fix> {
    let positions = query.positions();
    let fixes = query.version.fixes(positions.offsets(range));
    if !fixes.is_empty() {
        return fixes;
    }
    let lines =
        Range::new(Position::new(range.start.line, 0), Position::new(range.end.line, u32::MAX));
    query.version.fixes(positions.offsets(lines))
}

fn quick_fix(query: &Query, Fix { title, diagnostic, edits }: Fix) -> Option<CodeAction> {
    let action = CodeAction {
        title,
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![diagnostics::convert(query, &diagnostic)]),
        ..Default::default()
    };
    match edits {
        Ok(edits) => Some(CodeAction {
            edit: Some(workspace_edit(query, &edits)),
            is_preferred: Some(true),
            ..action
        }),
        Err(reason) => (query.terms.has_disabled_actions)
            .then(|| CodeAction { disabled: Some(CodeActionDisabled::new(reason)), ..action }),
    }
}

/// With a version, the editor refuses edits that the user's typing has overtaken.
fn workspace_edit(query: &Query, edits: &[TextEdit]) -> WorkspaceEdit {
    let (uri, edits) = (query.uri.clone(), query.positions().edits(edits));
    if !query.terms.has_versioned_edits {
        return WorkspaceEdit {
            changes: Some(HashMap::from([(uri, edits)])),
            ..Default::default()
        };
    }
    let document = OptionalVersionedTextDocumentIdentifier::new(
        Some(query.number),
        TextDocumentIdentifier::new(uri),
    );
    let change = TextDocumentEdit::new(document, edits.into_iter().map(Into::into).collect());
    WorkspaceEdit { document_changes: Some(vec![change.into()]), ..Default::default() }
}

pub fn formatting(query: &Query, _: DocumentFormattingParams) -> Answer<Vec<lsp_types::TextEdit>> {
    // An error would interrupt each save of an editor that formats then.
    let edits = query.version.format().map_err(|why| query.client.warn_once(why));
    Ok(query.positions().edits(&edits.unwrap_or_default()))
}

pub fn definition(query: &Query, params: DefinitionParams) -> Answer<Option<Location>> {
    let offset = query.positions().offset(params.text_document_position_params.position);
    Ok(query.version.definition(offset).map(|place| match place {
        DefinitionSite::Here(range) => {
            Location::new(query.uri.clone(), query.positions().range(range))
        }
        DefinitionSite::Elsewhere { path, line } => Location::new(
            uri::of_path(&path),
            Range::new(Position::new(line, 0), Position::new(line, 0)),
        ),
    }))
}
