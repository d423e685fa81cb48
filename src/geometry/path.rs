//! The path of the tool's centre, and the stock beside it.
//!
//! Points are in the tool's frame: its centre is the origin, and x is the present feed direction.

use super::Point;
use crate::angle::Angle;

#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// ρ: how far the centre moves while the spindle turns one radian.
    pub advance: f64,
    /// Positive where the path turns left, towards +y; zero if it is straight.
    pub curvature: f64,
}

impl Path {
    /// Where the centre was `turn` radians of the spindle ago, and the direction of its feed then.
    #[inline(always)]
    pub fn earlier(&self, turn: f64) -> (Point, Point) {
        let (length, k) = (self.advance * turn, self.curvature);
        if k == 0.0 {
            return ((-length, 0.0), (1.0, 0.0));
        }
        let Angle { sin, cos, .. } = Angle::small(0.5 * k * length);
        let chord = 2.0 * sin / k;
        ((-chord * cos, chord * sin), (1.0 - 2.0 * sin * sin, -2.0 * sin * cos))
    }

    /// How fast a tooth's φ grows for each radian of the spindle, since the feed direction turns too.
    pub fn passes_per_revolution(&self) -> f64 {
        1.0 + self.curvature * self.advance
    }

    /// A point of the tool's frame as it was when every φ was smaller by `back`, in the present frame.
    pub fn recall(&self, point: Point, back: f64) -> Point {
        if self.curvature == 0.0 {
            return (point.0 - self.advance * back, point.1);
        }
        let (centre, feed) = self.earlier(back / self.passes_per_revolution());
        (centre.0 + point.0 * feed.0 - point.1 * feed.1, centre.1 + point.0 * feed.1 + point.1 * feed.0)
    }

    /// A measure that is constant along the path and grows to its left: y on a straight path.
    /// Unlike the distance from a circle, it is a polynomial.
    #[inline(always)]
    pub fn level(&self, (x, y): Point) -> f64 {
        y - 0.5 * self.curvature * (x * x + y * y)
    }

    /// A point's distance along the path and to its left.
    pub fn locate(&self, point: Point) -> Point {
        let k = self.curvature;
        if k == 0.0 {
            return point;
        }
        let (sin, cos) = (k * point.0, 1.0 - k * point.1);
        (sin.atan2(cos) / k, 2.0 * self.level(point) / (1.0 + sin.hypot(cos)))
    }
}

/// The stock lies between two distances to the left of the path; either may be infinite.
#[derive(Clone, Copy, Debug)]
pub struct Stock {
    pub low: f64,
    pub high: f64,
}

impl Stock {
    /// The two faces as values of [`Path::level`]. A face beyond the centre of a curve is no face.
    pub fn levels(&self, path: &Path) -> [f64; 2] {
        let level =
            |y: f64, none: f64| if y.is_finite() && y * path.curvature < 1.0 { path.level((0.0, y)) } else { none };
        [level(self.low, f64::NEG_INFINITY), level(self.high, f64::INFINITY)]
    }

    /// The values of φ between 0 and π at which a tip at `radius` enters and leaves, on a straight path.
    pub fn arc(&self, radius: f64) -> (f64, f64) {
        let crossing = |y: f64| (y / radius).clamp(-1.0, 1.0).acos();
        (crossing(self.high), crossing(self.low))
    }
}
