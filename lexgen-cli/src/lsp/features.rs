//! Quick fixes, completion, hover, the outline and semantic tokens, in the protocol's terms.

use lexgen_core::Diagnostic;
use lexgen_core::internal::{CompletionKind, Entry, EntryKind, Paragraph, Style};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse,
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, CompletionTextEdit,
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Hover, HoverContents,
    HoverParams, MarkupContent, MarkupKind, Position, SemanticToken, SemanticTokens,
    SemanticTokensParams, SemanticTokensResult, SymbolKind, TextEdit,
};

use super::checks::{place, shown, translate};
use super::snapshot::Snapshot;
use super::subject::{Subject, workspace_edit};

/// The most diagnostics in a selection that get fixes. Moving a rule costs a reading of the spec.
const MOST_FIXED: usize = 20;

pub fn fixes(
    snapshot: &Snapshot,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>, Diagnostic> {
    let (asked, context) = (params.range, &params.context);
    if (context.only.as_ref()).is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(None);
    }
    let mut actions = Vec::new();
    for (subject, file) in snapshot.files_at(&params.text_document.uri) {
        let is_asked_for = |diagnostic: &&Diagnostic| {
            let range = subject.range(place(diagnostic));
            let touches = range.start <= asked.end && asked.start <= range.end;
            let is_named = context.diagnostics.iter().any(|named| named.range == range);
            place(diagnostic).file == file && (touches || is_named)
        };
        let diagnostics = shown(subject.document.report(), &snapshot.settings);
        for diagnostic in diagnostics.filter(is_asked_for).take(MOST_FIXED) {
            for action in actions_for(&subject, diagnostic) {
                if !actions.contains(&action) {
                    actions.push(action);
                }
            }
        }
    }
    Ok(Some(actions))
}

fn actions_for(subject: &Subject, diagnostic: &Diagnostic) -> Vec<CodeActionOrCommand> {
    let fixes = subject.document.fixes(diagnostic).into_iter();
    let actions = fixes.map(|fix| {
        let edits = fix
            .edits
            .iter()
            .filter_map(|(span, text)| subject.edit(*span, text));
        CodeAction {
            edit: Some(workspace_edit(edits)),
            title: fix.title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![translate(subject, diagnostic)]),
            ..CodeAction::default()
        }
    });
    actions.map(CodeActionOrCommand::CodeAction).collect()
}

pub fn completions(
    snapshot: &Snapshot,
    params: CompletionParams,
) -> Result<Option<CompletionResponse>, Diagnostic> {
    let (subject, file, offset) = snapshot.place_at(&params.text_document_position);
    // A list that opens by itself would take the Enter that is meant to start the block.
    let is_unasked = params
        .context
        .is_some_and(|context| context.trigger_character.is_some());
    if is_unasked && subject.document.may_open_block(file, offset) {
        return Ok(None);
    }
    let items = subject
        .document
        .completions(file, offset)
        .into_iter()
        .map(|found| {
            let edit = TextEdit::new(subject.range(found.span), found.text);
            CompletionItem {
                label: found.label,
                kind: Some(match found.kind {
                    CompletionKind::Macro => CompletionItemKind::CONSTANT,
                    CompletionKind::State => CompletionItemKind::ENUM_MEMBER,
                    CompletionKind::Keyword => CompletionItemKind::KEYWORD,
                    CompletionKind::Property => CompletionItemKind::PROPERTY,
                    CompletionKind::Method => CompletionItemKind::METHOD,
                }),
                detail: Some(found.detail),
                text_edit: Some(CompletionTextEdit::Edit(edit)),
                ..CompletionItem::default()
            }
        });
    Ok(Some(CompletionResponse::Array(items.collect())))
}

pub fn hover(snapshot: &Snapshot, params: HoverParams) -> Result<Option<Hover>, Diagnostic> {
    let (subject, file, offset) = snapshot.place_at(&params.text_document_position_params);
    let document = &subject.document;
    let hover = document.hover(file, offset, || document.lexer().ok());
    Ok(hover.map(|hover| {
        let paragraphs: Vec<String> = hover.paragraphs.into_iter().map(markdown).collect();
        Hover {
            contents: HoverContents::Markup(MarkupContent {
                kind: MarkupKind::Markdown,
                value: paragraphs.join("\n\n"),
            }),
            range: Some(subject.range(hover.span)),
        }
    }))
}

fn markdown(paragraph: Paragraph) -> String {
    match paragraph {
        Paragraph::Prose(text) => text,
        Paragraph::Code(text) => {
            // The fence has to be longer than any that the text holds.
            let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat((longest + 1).max(3));
            format!("{fence}text\n{text}\n{fence}")
        }
    }
}

pub fn outline(
    snapshot: &Snapshot,
    params: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>, Diagnostic> {
    let (subject, file) = snapshot.file_at(&params.text_document.uri);
    let entries = subject.document.outline(file);
    Ok(Some(DocumentSymbolResponse::Nested(symbols(
        &subject, entries,
    ))))
}

fn symbols(subject: &Subject, entries: Vec<Entry>) -> Vec<DocumentSymbol> {
    // The struct has no default, so its old field has to be named.
    #[allow(deprecated)]
    let symbol = |entry: Entry| DocumentSymbol {
        name: entry.name,
        detail: entry.detail,
        kind: match entry.kind {
            EntryKind::Macro => SymbolKind::CONSTANT,
            EntryKind::State => SymbolKind::NAMESPACE,
            EntryKind::Rule => SymbolKind::FUNCTION,
        },
        range: subject.range(entry.span),
        selection_range: subject.range(entry.head),
        children: Some(symbols(subject, entry.children)),
        tags: None,
        deprecated: None,
    };
    entries.into_iter().map(symbol).collect()
}

/// Only standard types, which every theme has colours for.
pub const TOKEN_TYPES: [&str; 9] = [
    "comment",
    "keyword",
    "type",
    "string",
    "number",
    "regexp",
    "operator",
    "macro",
    "enumMember",
];

fn token_type(style: Style) -> u32 {
    let name = match style {
        Style::Comment => "comment",
        Style::Directive | Style::Keyword => "keyword",
        Style::Type => "type",
        Style::String => "string",
        Style::Number => "number",
        Style::Class => "regexp",
        Style::Operator => "operator",
        Style::Macro => "macro",
        Style::State => "enumMember",
    };
    TOKEN_TYPES
        .iter()
        .take_while(|&&known| known != name)
        .count() as u32
}

pub fn tokens(
    snapshot: &Snapshot,
    params: SemanticTokensParams,
) -> Result<Option<SemanticTokensResult>, Diagnostic> {
    let (subject, file) = snapshot.file_at(&params.text_document.uri);
    let mut data = Vec::new();
    let mut last = Position::new(0, 0);
    for (bytes, style) in subject.document.highlights(file) {
        // Few editors take a token of several lines.
        for range in subject.files[file].positions.by_line(bytes) {
            let start = range.start;
            let from = if start.line == last.line {
                last.character
            } else {
                0
            };
            data.push(SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.character - from,
                length: range.end.character - start.character,
                token_type: token_type(style),
                token_modifiers_bitset: 0,
            });
            last = start;
        }
    }
    let result_id = None;
    Ok(Some(SemanticTokens { result_id, data }.into()))
}
