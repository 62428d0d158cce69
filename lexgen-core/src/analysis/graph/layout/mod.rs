//! Places the states of a diagram and bends its edges, for a picture that Graphviz does not draw.

mod places;
mod point;
mod routes;

use self::places::{columns, place};
use self::point::Point;
pub(super) use self::routes::Route;
use self::routes::routes;

/// The gaps between the rims of states.
const COLUMN_GAP: f64 = 1.3;
const ROW_GAP: f64 = 1.5;
pub(super) struct Layout {
    pub places: Vec<Point>,
    /// For each edge that was given.
    pub routes: Vec<Route>,
}

/// Lays out states of one `radius`. No two `edges` have the same source and target, and a label is
/// at most `label_width` wide.
pub(super) fn lay_out(
    count: usize,
    starts: &[usize],
    edges: &[(usize, usize)],
    radius: f64,
    label_width: f64,
) -> Layout {
    let width = 2.0 * radius + COLUMN_GAP.max(label_width + 0.6);
    let places = place(
        &columns(count, starts, edges),
        edges,
        width,
        2.0 * radius + ROW_GAP,
    );
    let routes = routes(&places, starts, edges, radius, width);
    Layout { places, routes }
}
