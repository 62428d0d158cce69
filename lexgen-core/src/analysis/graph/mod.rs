//! From any stage of the automata to a diagram, and from that to a picture, a table or the working
//! of a course.

mod diagram;
mod drawing;
mod formats;
mod product_steps;
mod selection;
mod stages;
mod steps;
mod subset_steps;
mod table;
mod table_filling;
mod thompson_steps;
mod working;

pub use self::diagram::{Diagram, DiagramOptions, Stage};
