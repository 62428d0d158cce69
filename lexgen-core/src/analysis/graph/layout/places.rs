//! Puts the states in columns, each as far right as its longest way from a start without going
//! round a circle.

use super::point::Point;

/// The states of each column, from the left.
pub(super) fn columns(count: usize, starts: &[usize], edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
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
    let mut column = vec![0; count];
    let mut is_placed = vec![false; count];
    let mut first_free = 0;
    // The states that no start reaches stand apart, on the right.
    for roots in [starts.to_vec(), (0..count).collect()] {
        let mut finished = Vec::new();
        for root in roots {
            visit(root, &successors, &mut seen, &mut finished);
        }
        for &state in finished.iter().rev() {
            is_placed[state] = true;
            column[state] = column[state].max(first_free);
            for &next in successors[state].iter().filter(|&&next| !is_placed[next]) {
                column[next] = column[next].max(column[state] + 1);
            }
        }
        first_free = finished
            .iter()
            .map(|&state| column[state] + 1)
            .max()
            .unwrap_or(0);
    }
    let mut columns = vec![Vec::new(); column.iter().max().map_or(0, |last| last + 1)];
    for state in 0..count {
        columns[column[state]].push(state);
    }
    columns
}

/// Puts each state at the mean height of those to its left that lead to it, if there is room.
pub(super) fn place(
    columns: &[Vec<usize>],
    edges: &[(usize, usize)],
    width: f64,
    height: f64,
) -> Vec<Point> {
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
