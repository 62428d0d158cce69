//! Chooses how each edge runs: straight if nothing is in its way, and else by the bend that meets
//! least.

use std::collections::BTreeSet;

use super::point::Point;

/// How an edge runs.
#[derive(Clone, Copy)]
pub(in crate::analysis::graph) enum Route {
    /// By this many degrees to the left. Its label is on the outer side, or on the left.
    Bend(i32),
    /// A bend whose control points are spelled out, each by its direction and its distance.
    Controls {
        bend: i32,
        leaving: f64,
        arriving: f64,
        reach: f64,
    },
    /// A loop on this side of its state, as TikZ names it.
    Loop(&'static str),
}

/// The preferred first.
const BENDS: [i32; 11] = [0, 20, -20, 32, -32, 45, -45, 60, -60, 80, -80];
const LOOPS: [(&str, f64); 3] = [("above", 90.0), ("below", 270.0), ("right", 0.0)];
/// How far TikZ puts the control points of a bend from its ends, as a part of their distance.
const CONTROL_REACH: f64 = 0.39;
/// TikZ's arithmetic overflows on a bend of more than 36 cm.
const LONGEST_BEND: f64 = 30.0;
/// A curve is tested at this many points.
const SAMPLES: usize = 24;

/// A route for each of `edges`, between states of one `radius` in columns of one `width`.
pub(super) fn routes(
    places: &[Point],
    starts: &[usize],
    edges: &[(usize, usize)],
    radius: f64,
    width: f64,
) -> Vec<Route> {
    let mut sheet = Sheet {
        places,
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
    // Edges between neighbours have the least choice, so they choose first. Loops come next, since
    // a longer edge can go round them.
    let rank = |edge: &(usize, usize)| match edge.0 == edge.1 {
        true => 1.5 * width,
        false => length(edge),
    };
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| rank(&edges[a]).total_cmp(&rank(&edges[b])));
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
    routes
}

/// One way to draw an edge.
struct Curve {
    route: Route,
    line: Vec<Point>,
    label: Point,
}

impl Curve {
    /// Whether its line comes nearer to `point` than `distance`.
    fn passes(&self, point: Point, distance: f64) -> bool {
        self.line.windows(2).any(|piece| {
            let (dx, dy) = (piece[1].x - piece[0].x, piece[1].y - piece[0].y);
            // How far along this piece its nearest point is, from 0 to 1.
            let along = (point.x - piece[0].x) * dx + (point.y - piece[0].y) * dy;
            let along = (along / (dx * dx + dy * dy)).clamp(0.0, 1.0);
            let nearest = Point {
                x: piece[0].x + along * dx,
                y: piece[0].y + along * dy,
            };
            nearest.distance(point) < distance
        })
    }
}

/// What has been drawn so far.
struct Sheet<'p> {
    places: &'p [Point],
    radius: f64,
    lines: Vec<Point>,
    labels: Vec<Point>,
}

impl Sheet<'_> {
    /// The curve that TikZ draws for `bend left`: a Bézier curve from rim to rim.
    fn bent(&self, from: usize, to: usize, bend: i32) -> Curve {
        let direction = self.places[from].direction_to(self.places[to]);
        let leaving = direction + f64::from(bend);
        let arriving = direction + 180.0 - f64::from(bend);
        let first = self.places[from].toward(leaving, self.radius);
        let last = self.places[to].toward(arriving, self.radius);
        let reach = CONTROL_REACH * first.distance(last);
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
        let is_too_long = bend != 0 && first.distance(last) > LONGEST_BEND;
        Curve {
            route: match is_too_long {
                true => Route::Controls {
                    bend,
                    leaving,
                    arriving,
                    reach,
                },
                false => Route::Bend(bend),
            },
            line: (0..=SAMPLES)
                .map(|i| at(i as f64 / SAMPLES as f64))
                .collect(),
            label: at(0.5).toward(direction + side, 0.25),
        }
    }

    fn looped(&self, state: usize, (side, direction): (&'static str, f64)) -> Curve {
        // TikZ makes a loop a little longer than the radius of its state.
        let height = 1.2 * self.radius;
        let at =
            |turn: f64, gap: f64| self.places[state].toward(direction + turn, self.radius + gap);
        let line = [
            (-15.0, 0.3),
            (-15.0, 0.7),
            (0.0, 1.0),
            (15.0, 0.7),
            (15.0, 0.3),
        ];
        Curve {
            route: Route::Loop(side),
            line: line.map(|(turn, part)| at(turn, part * height)).to_vec(),
            label: at(0.0, height + 0.25),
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

    /// Crossing a state is worst. Then come a label that something runs into, and an end that lies
    /// on another edge, whose arrow it could be taken for. A line beside another costs little.
    fn cost(&self, curve: &Curve, ends: [usize; 2]) -> usize {
        let near = |points: &[Point], to: Point, within: f64| {
            let is_near = |point: &&Point| point.distance(to) < within;
            points.iter().filter(is_near).count()
        };
        let crossed_states = (0..self.places.len())
            .filter(|state| !ends.contains(state))
            .filter(|&state| curve.passes(self.places[state], self.radius + 0.2));
        let crossed_labels = self
            .labels
            .iter()
            .filter(|&&label| curve.passes(label, 0.35));
        let on_its_label = near(&self.labels, curve.label, 0.5)
            + near(self.places, curve.label, self.radius + 0.15)
            + near(&self.lines, curve.label, 0.25).min(1);
        let tips = [curve.line[0], curve.line[curve.line.len() - 1]];
        let shared_tips = tips.iter().filter(|&&tip| near(&self.lines, tip, 0.05) > 0);
        let crowded = (curve.line.iter()).filter(|&&point| near(&self.lines, point, 0.15) > 0);
        let blemishes = crossed_labels.count() + on_its_label + shared_tips.count();
        100 * crossed_states.count() + 10 * blemishes + crowded.count()
    }
}
