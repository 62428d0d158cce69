//! Writes the text of a scanner's file. All of it comes from strings in this folder.
//!
//! The file has two halves. The first is in the user's scope and holds the user's code. Generated
//! code there names all that it needs through `yy`, so that the user's names cannot shadow it. The
//! second half is the private module `yy`. It holds the methods that every scanner has, the tables
//! and the runtime.
//!
//! No logic belongs here. A generated method passes its call on to the runtime, where the compiler
//! checks the code once for all scanners.

mod file;
mod methods;
mod plan;
mod program;
mod runtime;
mod scanner;
mod stream;
mod tokens;

pub(super) use self::file::file_text;
