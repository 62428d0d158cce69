//! A place in a picture.

/// In centimetres, with `y` upward.
#[derive(Clone, Copy)]
pub(in crate::analysis::graph) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub(super) fn distance(self, other: Point) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The point that lies `length` away, in a direction that is given in degrees.
    pub(super) fn toward(self, degrees: f64, length: f64) -> Point {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        Point {
            x: self.x + length * cosine,
            y: self.y + length * sine,
        }
    }

    pub(super) fn direction_to(self, other: Point) -> f64 {
        (other.y - self.y).atan2(other.x - self.x).to_degrees()
    }
}
