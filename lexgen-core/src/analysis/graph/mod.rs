//! From any stage of the automata to a diagram, and from that to a picture, a table or the working
//! of a course.

mod diagram;
mod formats;
mod stages;
mod steps;
mod table;

pub use self::diagram::{Diagram, DiagramOptions, Stage};
