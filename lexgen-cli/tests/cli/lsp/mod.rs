//! `lexgen lsp`, over a pipe.

mod client;
mod diagnostics;
mod features;
mod includes;
mod protocol;
