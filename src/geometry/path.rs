//! The path of the tool's centre, and the stock beside it.
//!
//! Points are in the tool's frame: its centre is the origin, and x is the present feed direction.

use crate::math::Vec2;
use crate::math::angle::Angle;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Path {
    /// ρ: how far the centre moves while the spindle turns one radian.
    pub advance: f64,
    /// Positive where the path turns left, towards +y; zero if it is straight.
    pub curvature: f64,
}

/// The tool at one moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    pub centre: Vec2,
    /// The unit vector of its feed.
    pub feed: Vec2,
}

impl Path {
    /// The tool as it was `turn` radians of the spindle ago.
    #[inline]
    pub(crate) fn earlier(&self, turn: f64) -> Pose {
        let length = self.advance * turn;
        let k = self.curvature;
        if k == 0.0 {
            return Pose { centre: Vec2::new(-length, 0.0), feed: Vec2::new(1.0, 0.0) };
        }
        let Angle { sin, cos, .. } = Angle::small(0.5 * k * length);
        let chord = 2.0 * sin / k;
        Pose { centre: Vec2::new(-cos, sin) * chord, feed: Vec2::new(1.0 - 2.0 * sin * sin, -2.0 * sin * cos) }
    }

    /// A measure that is constant along the path and grows to its left: y on a straight path.
    /// Unlike the distance from a circle, it is a polynomial.
    #[inline]
    pub(crate) fn level(&self, point: Vec2) -> f64 {
        point.y - 0.5 * self.curvature * point.dot(point)
    }

    /// A point's distance along the path, as x, and to its left, as y.
    pub(crate) fn straightened(&self, point: Vec2) -> Vec2 {
        let k = self.curvature;
        if k == 0.0 {
            return point;
        }
        let sin = k * point.x;
        let cos = 1.0 - k * point.y;
        Vec2::new(sin.atan2(cos) / k, 2.0 * self.level(point) / (1.0 + sin.hypot(cos)))
    }
}

impl Path {
    /// How fast a tooth's φ grows for each radian of the spindle, since the feed direction turns too.
    pub(crate) fn passes_per_revolution(&self) -> f64 {
        1.0 + self.curvature * self.advance
    }

    /// A point of the tool's frame as it was when every φ was smaller by `back`, in the present frame.
    pub(crate) fn recall(&self, point: Vec2, back: f64) -> Vec2 {
        if self.curvature == 0.0 {
            return Vec2::new(point.x - self.advance * back, point.y);
        }
        let Pose { centre, feed } = self.earlier(back / self.passes_per_revolution());
        centre + feed * point.x + Vec2::new(-feed.y, feed.x) * point.y
    }
}

/// The stock lies between two distances to the left of the path; either may be infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stock {
    pub low: f64,
    pub high: f64,
}

impl Stock {
    /// Stock on every side, as in a slot.
    pub(crate) const EVERYWHERE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// The stock beyond a face that is `distance` to the left of the path if `side` is 1, or to its right if −1.
    pub(crate) fn beyond(distance: f64, side: f64) -> Self {
        if side > 0.0 {
            Self { low: distance, ..Self::EVERYWHERE }
        } else {
            Self { high: -distance, ..Self::EVERYWHERE }
        }
    }

    /// The same stock between two values of [`Path::level`]. A face beyond the centre of a curve is no face.
    pub(crate) fn as_levels(&self, path: &Path) -> Self {
        let level = |y: f64| (y.is_finite() && y * path.curvature < 1.0).then(|| path.level(Vec2::new(0.0, y)));
        Self { low: level(self.low).unwrap_or(f64::NEG_INFINITY), high: level(self.high).unwrap_or(f64::INFINITY) }
    }

    /// The values of φ between 0 and π at which a tip at `radius` enters and leaves, on a straight path.
    pub(crate) fn arc(&self, radius: f64) -> (f64, f64) {
        let crossing = |y: f64| (y / radius).clamp(-1.0, 1.0).acos();
        (crossing(self.high), crossing(self.low))
    }
}
