//! `lexgen lsp`: the language server protocol around core's `Document`.
//!
//! The main thread only keeps the texts, so nothing that is slow holds up an edit. Each edit makes
//! a new `snapshot`, and interrupts the work on the old one. Each request and each of the `checks`
//! runs on a thread of its own, where a panic ends nothing else.

mod checks;
mod disk;
mod features;
mod navigation;
mod positions;
mod requests;
mod server;
mod snapshot;
mod subject;
mod uris;
mod wire;

use std::io;
use std::sync::mpsc;

use lexgen_core::internal::warnings_named;

use self::server::{Event, Server};
use self::snapshot::Settings;
use crate::arguments::Lsp;
use crate::console::{Console, Outcome};

pub fn run(arguments: &Lsp, console: &Console) -> Outcome {
    let allowed = arguments.allow.iter().map(|name| warnings_named(name));
    let settings = Settings {
        limits: console.limits,
        allowed: allowed.collect::<Result<Vec<_>, _>>()?.concat(),
        folders: Vec::new(),
    };
    let (sender, events) = mpsc::channel();
    let server = Server::new(settings, sender.clone());
    std::thread::spawn(move || {
        while let Some(message) = wire::receive(&mut io::stdin().lock()) {
            _ = sender.send(Event::Message(message));
        }
        _ = sender.send(Event::EndOfInput);
    });
    Ok(server.serve(&events))
}
