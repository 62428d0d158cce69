//! The main thread: the life of the server, and the texts of the editor.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use lexgen_core::internal::identity;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument,
    DidSaveTextDocument, Exit, Initialized, Notification as _,
};
use lsp_types::request::{Initialize, RegisterCapability, Request as _, Shutdown};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use serde_json::{Value, from_value, json};

use super::checks::{self, Findings, Publisher};
use super::disk::ENDINGS;
use super::snapshot::{Settings, Snapshot};
use super::subject::{OpenFile, OpenFiles};
use super::uris::path_of;
use super::{requests, wire};
use crate::console::Status;

/// Dropping a deeply nested pattern recurses, and a new thread has less than the main one.
const STACK: usize = 16 << 20;
/// How long the requests that are still running may put off the end.
const LAST_WAIT: Duration = Duration::from_secs(2);

pub enum Event {
    Message(Message),
    /// What a snapshot has for an open file.
    Checked(Arc<Snapshot>, PathBuf, Findings),
    EndOfInput,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

pub struct Server {
    phase: Phase,
    snapshot: Arc<Snapshot>,
    /// Whether the checks of this snapshot have been started.
    is_checked: bool,
    /// Whether the editor can be asked to tell of changes on disk.
    can_watch: bool,
    publisher: Publisher,
    requests: Vec<JoinHandle<()>>,
    events: Sender<Event>,
}

impl Server {
    pub fn new(settings: Settings, events: Sender<Event>) -> Server {
        Server {
            phase: Phase::Starting,
            snapshot: Arc::new(Snapshot::new(settings, OpenFiles::new())),
            is_checked: true,
            can_watch: false,
            publisher: Publisher::default(),
            requests: Vec::new(),
            events,
        }
    }

    pub fn serve(mut self, events: &Receiver<Event>) -> Status {
        // Of several edits that are waiting, only the last is checked.
        while let Ok(event) = events.try_recv().or_else(|_| {
            self.start_checks();
            events.recv()
        }) {
            match event {
                Event::EndOfInput => break,
                Event::Message(Message::Notification(last)) if last.method == Exit::METHOD => break,
                Event::Message(Message::Notification(notification)) => self.notice(notification),
                Event::Message(Message::Request(request)) => self.request(request),
                Event::Message(Message::Response(_)) => {}
                Event::Checked(snapshot, file, findings) => {
                    if Arc::ptr_eq(&snapshot, &self.snapshot) {
                        self.publisher.update(file, findings, &snapshot.open);
                    }
                }
            }
        }
        self.finish_requests();
        // The protocol asks for 1 after an end without `shutdown`.
        Status::finding_if(self.phase != Phase::ShutDown)
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        match (self.phase, request.method.as_str()) {
            (Phase::Starting, Initialize::METHOD) => {
                self.initialize(&request.params);
                wire::send(Response::new_ok(id, requests::introduction()));
            }
            (Phase::Starting, _) => refuse(
                id,
                ErrorCode::ServerNotInitialized,
                "send `initialize` first",
            ),
            (Phase::ShutDown, _) => {
                refuse(id, ErrorCode::InvalidRequest, "the server is shut down")
            }
            (Phase::Running, Initialize::METHOD) => {
                refuse(
                    id,
                    ErrorCode::InvalidRequest,
                    "the server is initialized already",
                );
            }
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                self.finish_requests();
                wire::send(Response::new_ok(id, ()));
            }
            (Phase::Running, _) => {
                let snapshot = self.snapshot.clone();
                self.requests.retain(|thread| !thread.is_finished());
                self.requests.extend(spawn(
                    move || wire::send(requests::answer(&snapshot, request)),
                    move |fault| refuse(id.clone(), ErrorCode::InternalError, fault),
                ));
            }
        }
    }

    /// Takes only what it needs from `params`, so that no fault elsewhere in them matters.
    fn initialize(&mut self, params: &Value) {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders
            .map(|folder| &folder["uri"])
            .chain([&params["rootUri"]]);
        let uris = uris.filter_map(|uri| uri.as_str()?.parse().ok());
        let mut settings = self.snapshot.settings.clone();
        settings.folders = uris.map(|uri| path_of(&uri)).collect();
        settings.folders.sort();
        settings.folders.dedup();
        let watching = &params["capabilities"]["workspace"]["didChangeWatchedFiles"];
        self.can_watch = watching["dynamicRegistration"] == true;
        self.replace(Snapshot::new(settings, OpenFiles::new()));
        self.phase = Phase::Running;
    }

    fn notice(&mut self, Notification { method, params }: Notification) {
        let outcome = match method.as_str() {
            _ if self.phase != Phase::Running => Ok(()),
            DidOpenTextDocument::METHOD => from_value(params).map(|params| self.open(params)),
            DidChangeTextDocument::METHOD => from_value(params).map(|params| self.change(params)),
            DidCloseTextDocument::METHOD => from_value(params).map(|params| self.close(&params)),
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.replace(self.snapshot.afresh());
                Ok(())
            }
            Initialized::METHOD if self.can_watch => {
                watch_files();
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(error) = outcome {
            wire::log(format!("`{method}` is ignored: {error}"));
        }
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        let path = path_of(&item.uri);
        let file = OpenFile {
            uri: item.uri,
            path,
            version: item.version,
            text: item.text.into(),
        };
        let mut open = self.snapshot.open.clone();
        open.insert(identity(&file.path), file);
        self.replace(Snapshot::new(self.snapshot.settings.clone(), open));
    }

    fn change(&mut self, mut params: DidChangeTextDocumentParams) {
        let uri = &params.text_document.uri;
        let mut open = self.snapshot.open.clone();
        let file = open.iter_mut().find(|(_, file)| file.uri == *uri);
        // The server has asked for the whole text each time.
        let change = params
            .content_changes
            .pop()
            .filter(|last| last.range.is_none());
        let (Some((identity, file)), Some(change)) = (file, change) else {
            return wire::log(format!(
                "a change of `{}` is ignored: it needs an open file, and all of its text",
                uri.as_str()
            ));
        };
        (file.version, file.text) = (params.text_document.version, change.text.into());
        let identity = identity.clone();
        self.replace(self.snapshot.edited(open, &identity));
    }

    fn close(&mut self, params: &DidCloseTextDocumentParams) {
        let mut open = self.snapshot.open.clone();
        open.retain(|_, file| file.uri != params.text_document.uri);
        self.publisher.forget_closed(&open);
        self.replace(Snapshot::new(self.snapshot.settings.clone(), open));
    }

    fn replace(&mut self, snapshot: Snapshot) {
        self.snapshot.interrupt.raise();
        self.snapshot = Arc::new(snapshot);
        self.is_checked = false;
    }

    fn start_checks(&mut self) {
        if std::mem::replace(&mut self.is_checked, true) {
            return;
        }
        for file in self.snapshot.open.keys() {
            let file = file.clone();
            let (snapshot, events) = (self.snapshot.clone(), self.events.clone());
            let name = file.display().to_string();
            let work = move || {
                checks::check(&snapshot, &file, |findings| {
                    _ = events.send(Event::Checked(snapshot.clone(), file.clone(), findings));
                });
            };
            spawn(work, move |fault| {
                wire::log(format!("`{name}` is not checked: {fault}"))
            });
        }
    }

    fn finish_requests(&mut self) {
        let start = Instant::now();
        while !self.requests.iter().all(JoinHandle::is_finished) && start.elapsed() < LAST_WAIT {
            std::thread::sleep(Duration::from_millis(2));
        }
        self.requests.clear();
    }
}

/// Runs `work` on a new thread. If there can be none, or if it panics, `fail` gets the cause.
fn spawn(
    work: impl FnOnce() + Send + 'static,
    fail: impl Fn(&str) + Clone + Send + 'static,
) -> Option<JoinHandle<()>> {
    let after_panic = fail.clone();
    let thread = std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || {
            if catch_unwind(AssertUnwindSafe(work)).is_err() {
                after_panic("lexgen has a bug, whose place is on its standard error");
            }
        });
    thread.map_err(|error| fail(&error.to_string())).ok()
}

fn refuse(id: RequestId, code: ErrorCode, message: &str) {
    wire::send(Response::new_err(id, code as i32, message.to_owned()));
}

/// Asks the editor to tell when a file changes that may be included, as after `git switch`.
fn watch_files() {
    let watchers = [json!({ "globPattern": format!("**/*.{{{},inc}}", ENDINGS.join(",")) })];
    let method = DidChangeWatchedFiles::METHOD;
    let options = json!({ "watchers": watchers });
    let registration = json!({ "id": method, "method": method, "registerOptions": options });
    let params = json!({ "registrations": [registration] });
    wire::send(Request::new(
        0.into(),
        RegisterCapability::METHOD.to_owned(),
        params,
    ));
}
