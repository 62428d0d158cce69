//! From any stage of the automata to a diagram, and from that to a picture, a table or the working
//! of a course.

mod all_subsets;
mod diagram;
mod drawing;
mod files;
mod formats;
mod layout;
mod product_steps;
mod selection;
mod stages;
mod steps;
mod subset_steps;
mod table;
mod table_filling;
mod thompson_steps;
mod tikz;
mod walk;
mod working;

pub use self::diagram::{Diagram, DiagramOptions, Stage};
pub(super) use self::table::aligned;
pub use self::walk::{Step, Walk, Walker};
