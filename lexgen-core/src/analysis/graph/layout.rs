//! Places the states of a diagram and bends its edges, for a picture that Graphviz does not draw.
//!
//! States stand in columns, each as far right as its longest way from a start without going round a
//! circle. An edge is straight if nothing is in its way, and else takes the bend that meets least.

use std::collections::BTreeSet;

/// In centimetres, with `y` upward.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    fn distance(self, other: Point) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The point that lies `length` away, in a direction that is given in degrees.
    fn toward(self, degrees: f64, length: f64) -> Point {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        Point {
            x: self.x + length * cosine,
            y: self.y + length * sine,
        }
    }

    fn direction_to(self, other: Point) -> f64 {
        (other.y - self.y).atan2(other.x - self.x).to_degrees()
    }
}

/// How an edge runs.
#[derive(Clone, Copy)]
pub(super) enum Route {
    /// By this many degrees to the left. Its label is on the outer side, or on the left.
    Bend(i32),
    /// A loop on this side of its state, as TikZ names it.
    Loop(&'static str),
}

/// The preferred first.
const BENDS: [i32; 11] = [0, 20, -20, 32, -32, 45, -45, 60, -60, 80, -80];
const LOOPS: [(&str, f64); 3] = [("above", 90.0), ("below", 270.0), ("right", 0.0)];
/// The gaps between the rims of states.
const COLUMN_GAP: f64 = 1.3;
const ROW_GAP: f64 = 1.5;
/// A curve is tested at this many points.
const SAMPLES: usize = 24;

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
    let mut sheet = Sheet {
        places: &places,
        radius,
        lines: Vec::new(),
        labels: Vec::new(),
    };
    for &start in starts {
        // The arrow that marks a start.
        let arrow = [0.1, 0.3, 0.5].map(|gap| places[start].toward(180.0, radius + gap));
        sheet.lines.extend(arrow);
    }
    let pairs: BTreeSet<&(usize, usize)> = edges.iter().collect();
    let length = |&(from, to): &(usize, usize)| places[from].distance(places[to]);
    // Short edges have the least choice, so they choose first. Loops take what is left.
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| length(&edges[a]).total_cmp(&length(&edges[b])));
    order.sort_by_key(|&edge| edges[edge].0 == edges[edge].1);
    let mut routes = vec![Route::Bend(0); edges.len()];
    for edge in order {
        let (from, to) = edges[edge];
        let choices: Vec<Curve> = if from == to {
            LOOPS.iter().map(|&side| sheet.looped(from, side)).collect()
        } else {
            // Two edges that both bend to their left keep clear of each other.
            let bends = BENDS.iter().skip(usize::from(pairs.contains(&(to, from))));
            bends.map(|&bend| sheet.bent(from, to, bend)).collect()
        };
        routes[edge] = sheet.draw_best(choices, [from, to]);
    }
    Layout { places, routes }
}

/// The states of each column, from the left.
fn columns(count: usize, starts: &[usize], edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); count];
    for &(from, to) in edges {
        successors[from].push(to);
    }
    // A depth-first search finishes a state after its successors, unless an edge closes a circle.
    fn visit(state: usize, successors: &[Vec<usize>], seen: &mut [bool], done: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            for &next in &successors[state] {
                visit(next, successors, seen, done);
            }
            done.push(state);
        }
    }
    let mut seen = vec![false; count];
    let mut finished = Vec::new();
    for root in starts.iter().copied().chain(0..count) {
        visit(root, &successors, &mut seen, &mut finished);
    }
    let mut column = vec![0; count];
    let mut is_placed = vec![false; count];
    for &state in finished.iter().rev() {
        is_placed[state] = true;
        for &next in successors[state].iter().filter(|&&next| !is_placed[next]) {
            column[next] = column[next].max(column[state] + 1);
        }
    }
    let mut columns = vec![Vec::new(); column.iter().max().map_or(0, |last| last + 1)];
    for state in 0..count {
        columns[column[state]].push(state);
    }
    columns
}

/// Puts each state at the mean height of those to its left that lead to it, as far as there is room.
fn place(columns: &[Vec<usize>], edges: &[(usize, usize)], width: f64, height: f64) -> Vec<Point> {
    let mut places: Vec<Option<Point>> = vec![None; columns.iter().map(Vec::len).sum()];
    for (number, column) in columns.iter().enumerate() {
        let wish = |&state: &usize| {
            let sources = edges.iter().filter(|edge| edge.1 == state);
            let heights: Vec<f64> = sources.filter_map(|edge| Some(places[edge.0]?.y)).collect();
            (
                heights.iter().sum::<f64>() / heights.len().max(1) as f64,
                state,
            )
        };
        let mut wishes: Vec<(f64, usize)> = column.iter().map(wish).collect();
        wishes.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Each gives way downward, and then all move up together by the mean of what they lost.
        let mut heights: Vec<f64> = Vec::new();
        for &(wish, _) in &wishes {
            heights.push(
                heights
                    .last()
                    .map_or(wish, |above| wish.min(above - height)),
            );
        }
        let lost: f64 = wishes
            .iter()
            .zip(&heights)
            .map(|(wish, y)| wish.0 - y)
            .sum();
        for (&(_, state), y) in wishes.iter().zip(heights) {
            places[state] = Some(Point {
                x: number as f64 * width,
                y: y + lost / wishes.len() as f64,
            });
        }
    }
    places.into_iter().flatten().collect()
}

/// One way to draw an edge.
struct Curve {
    route: Route,
    line: Vec<Point>,
    label: Point,
}

/// What has been drawn so far.
struct Sheet<'p> {
    places: &'p [Point],
    radius: f64,
    lines: Vec<Point>,
    labels: Vec<Point>,
}

impl Sheet<'_> {
    /// The curve that TikZ draws for `bend left`: a Bézier curve from rim to rim, whose control
    /// points are 0.39 of that distance away.
    fn bent(&self, from: usize, to: usize, bend: i32) -> Curve {
        let direction = self.places[from].direction_to(self.places[to]);
        let leaving = direction + f64::from(bend);
        let arriving = direction + 180.0 - f64::from(bend);
        let first = self.places[from].toward(leaving, self.radius);
        let last = self.places[to].toward(arriving, self.radius);
        let reach = 0.39 * first.distance(last);
        let controls = [
            first,
            first.toward(leaving, reach),
            last.toward(arriving, reach),
            last,
        ];
        let at = |t: f64| {
            let s = 1.0 - t;
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            let mix = |of: fn(&Point) -> f64| {
                let weighted = controls.iter().zip(weights);
                weighted.map(|(point, weight)| of(point) * weight).sum()
            };
            Point {
                x: mix(|point| point.x),
                y: mix(|point| point.y),
            }
        };
        let side = if bend < 0 { -90.0 } else { 90.0 };
        Curve {
            route: Route::Bend(bend),
            line: (0..=SAMPLES)
                .map(|i| at(i as f64 / SAMPLES as f64))
                .collect(),
            label: at(0.5).toward(direction + side, 0.25),
        }
    }

    fn looped(&self, state: usize, (side, direction): (&'static str, f64)) -> Curve {
        let at =
            |turn: f64, gap: f64| self.places[state].toward(direction + turn, self.radius + gap);
        Curve {
            route: Route::Loop(side),
            line: vec![
                at(-15.0, 0.1),
                at(-15.0, 0.4),
                at(0.0, 0.6),
                at(15.0, 0.4),
                at(15.0, 0.1),
            ],
            label: at(0.0, 0.85),
        }
    }

    /// Draws the first of the `choices` that cost least, for an edge between the states `ends`.
    fn draw_best(&mut self, choices: Vec<Curve>, ends: [usize; 2]) -> Route {
        let costs = choices.iter().enumerate();
        let costs = costs.map(|(rank, curve)| (self.cost(curve, ends) + rank, curve));
        let Some((_, best)) = costs.min_by_key(|&(cost, _)| cost) else {
            return Route::Bend(0);
        };
        self.lines.extend(&best.line);
        self.labels.push(best.label);
        best.route
    }

    /// Crossing a state is worst, then a label that something runs into, then a line beside another.
    fn cost(&self, curve: &Curve, ends: [usize; 2]) -> usize {
        let near = |points: &[Point], to: Point, within: f64| {
            let is_near = |point: &&Point| point.distance(to) < within;
            points.iter().filter(is_near).count()
        };
        let crossed_states = (0..self.places.len())
            .filter(|state| !ends.contains(state))
            .filter(|&state| near(&curve.line, self.places[state], self.radius + 0.2) > 0);
        let crossed_labels =
            (self.labels.iter()).filter(|&&label| near(&curve.line, label, 0.3) > 0);
        let hiding_its_label = near(&self.labels, curve.label, 0.5)
            + near(self.places, curve.label, self.radius + 0.15)
            + near(&self.lines, curve.label, 0.25).min(1);
        let crowded = (curve.line.iter()).filter(|&&point| near(&self.lines, point, 0.15) > 0);
        100 * crossed_states.count()
            + 10 * (crossed_labels.count() + hiding_its_label)
            + crowded.count()
    }
}
