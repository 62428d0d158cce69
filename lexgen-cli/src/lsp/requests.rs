//! Which requests the server takes, and who answers each.

use lexgen_core::Diagnostic;
use lsp_server::{ErrorCode, Request, Response};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, GotoDefinition, HoverRequest,
    PrepareRenameRequest, References, Rename, Request as Method, SemanticTokensFullRequest,
};
use serde_json::{Value, json};

use super::snapshot::Snapshot;
use super::{features, navigation};

/// The result of `initialize`.
pub fn introduction() -> Value {
    let legend = json!({ "tokenTypes": features::TOKEN_TYPES, "tokenModifiers": [] });
    json!({
        "serverInfo": { "name": "lexgen", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::FULL,
                "save": true,
            },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": { "triggerCharacters": ["{", "%", "<", ".", "("] },
            "definitionProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "semanticTokensProvider": { "legend": legend, "full": true },
        },
    })
}

pub fn answer(snapshot: &Snapshot, Request { id, method, params }: Request) -> Response {
    let run = match method.as_str() {
        CodeActionRequest::METHOD => with::<CodeActionRequest>(features::fixes),
        Completion::METHOD => with::<Completion>(features::completions),
        DocumentSymbolRequest::METHOD => with::<DocumentSymbolRequest>(features::outline),
        HoverRequest::METHOD => with::<HoverRequest>(features::hover),
        SemanticTokensFullRequest::METHOD => with::<SemanticTokensFullRequest>(features::tokens),
        GotoDefinition::METHOD => with::<GotoDefinition>(navigation::definition),
        References::METHOD => with::<References>(navigation::references),
        PrepareRenameRequest::METHOD => with::<PrepareRenameRequest>(navigation::prepare_rename),
        Rename::METHOD => with::<Rename>(navigation::rename),
        _ => Box::new(|_: &Snapshot, _| {
            Err((ErrorCode::MethodNotFound, "no such method".to_owned()))
        }),
    };
    let overtaken = (
        ErrorCode::ContentModified,
        "the text has changed".to_owned(),
    );
    match snapshot
        .interrupt
        .watch(|| run(snapshot, params))
        .unwrap_or(Err(overtaken))
    {
        Ok(result) => Response::new_ok(id, result),
        Err((code, message)) => Response::new_err(id, code as i32, message),
    }
}

type Handler = Box<dyn Fn(&Snapshot, Value) -> Result<Value, (ErrorCode, String)>>;

/// `handler`, from JSON to JSON. Its error is a refusal for the user to read.
fn with<M: Method + 'static>(
    handler: fn(&Snapshot, M::Params) -> Result<M::Result, Diagnostic>,
) -> Handler {
    Box::new(move |snapshot, params| {
        let params = serde_json::from_value(params);
        let params = params.map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        let result = handler(snapshot, params);
        Ok(json!(result.map_err(|error| (
            ErrorCode::RequestFailed,
            error.to_string()
        ))?))
    })
}
