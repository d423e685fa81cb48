//! The outline of an edge in the plane of feed and depth: a corner arc between two straight edges.
//! Turning inserts, square shoulders, face mills, bull and ball noses are all this one shape.
//!
//! The origin is the lowest point of the arc; x runs towards the leading edge, and a height z is the y of a point.

use crate::math::Vec2;
use crate::math::angle::Angle;
use crate::math::tolerance::ACCURACY;
use crate::math::{evenly, greater};

/// Half of an outline: the arc from its lowest point, then a straight edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub corner: f64,
    /// The angle between the straight edge and the floor: κ on the leading side.
    pub slope: Angle,
}

impl Side {
    pub(crate) fn new(corner: f64, degrees: f64) -> Self {
        let mut slope = Angle::from_degrees(degrees);
        if degrees == 90.0 {
            slope.cos = 0.0; // so that a cylinder is exactly one
        }
        Self { corner, slope }
    }

    /// Where the arc meets the straight edge.
    pub(crate) fn transition(&self) -> Vec2 {
        Vec2::new(self.slope.sin, 1.0 - self.slope.cos) * self.corner
    }

    /// How far the edge is to the side of the origin at height `z`: Ozdoganlar's w(d).
    pub(crate) fn width(&self, z: f64) -> f64 {
        let Vec2 { x, y: top } = self.transition();
        if z < top {
            (greater(0.0, z) * (2.0 * self.corner - z)).sqrt()
        } else {
            x + (z - top) * self.slope.cos / self.slope.sin
        }
    }

    /// The integral of [`Self::width`] from 0 to `z`.
    pub(crate) fn area(&self, z: f64) -> f64 {
        let Vec2 { x, y: top } = self.transition();
        let arc = self.normal(z.min(top));
        let straight = (z - top).max(0.0);
        0.5 * self.corner.powi(2) * (arc.radians - arc.sin * arc.cos)
            + 0.5 * straight * (x + self.width(top + straight))
    }

    /// The mean of [`Self::width`] between two heights, which may be equal. Below the origin it counts as zero.
    pub(crate) fn mean_width(&self, low: f64, high: f64) -> f64 {
        match high > low {
            true => (self.area(high.max(0.0)) - self.area(low.max(0.0))) / (high - low),
            false => self.width(low.max(0.0)),
        }
    }

    /// The length of edge below `z`.
    pub(crate) fn length(&self, z: f64) -> f64 {
        let top = self.transition().y;
        self.corner * self.normal(z.min(top)).radians + (z - top).max(0.0) / self.slope.sin
    }

    /// The height at which the edge has run `length`: the inverse of [`Self::length`].
    pub(crate) fn height_after(&self, length: f64) -> f64 {
        match length - self.corner * self.slope.radians {
            straight if straight >= 0.0 => self.transition().y + straight * self.slope.sin,
            _ => self.corner * (1.0 - Angle::new(length / self.corner).cos),
        }
    }

    /// The local entering angle at height `z`. The outward normal is (sin, −cos) of it.
    pub(crate) fn normal(&self, z: f64) -> Angle {
        if z >= self.transition().y {
            return self.slope;
        }
        let sin = self.width(z) / self.corner;
        let cos = 1.0 - z.max(0.0) / self.corner;
        Angle { radians: sin.atan2(cos), sin, cos }
    }

    /// The most that a chip can measure between this side and a copy that lies
    /// `setback` behind it and `lift` higher. Past the arc's centre the normals cross and run along
    /// the chip, so there it is no thicker than the largest part of the shift along any normal.
    pub(crate) fn thickest(&self, setback: f64, lift: f64) -> f64 {
        let (sin, cos) = if self.slope.cos < 0.0 { (1.0, 0.0) } else { (self.slope.sin, self.slope.cos) };
        // No normal of this side points backwards, so a copy that lies ahead adds nothing to its lift.
        let setback = greater(0.0, setback);
        let shift = if setback * cos <= lift * sin {
            (setback * setback + lift * lift).sqrt()
        } else {
            setback * sin + lift * cos
        };
        greater(self.corner, shift)
    }

    /// The height of the edge at the sideways distance `x`, on its underside.
    pub(crate) fn height(&self, x: f64) -> f64 {
        let Vec2 { x: end, y: top } = self.transition();
        if x < end || (self.slope.cos <= 0.0 && x < self.corner) {
            x * x / (self.corner + (self.corner.powi(2) - x * x).sqrt())
        } else if self.slope.cos > 0.0 {
            top + (x - end) * self.slope.sin / self.slope.cos
        } else {
            f64::INFINITY
        }
    }

    /// Heights from 0 to `z`: the arc in steps of at most `step` radians, then the top.
    pub(crate) fn heights(&self, z: f64, step: f64) -> Vec<f64> {
        let turn = if self.corner > 0.0 { self.normal(z).radians } else { 0.0 };
        let steps = (turn / step).ceil() as usize;
        let mut heights: Vec<f64> =
            evenly(0.0, turn, steps).map(|a| (2.0 * self.corner * (a / 2.0).sin().powi(2)).min(z)).collect();
        heights.push(z);
        heights
    }
}

/// A convex outline, open at the top.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub lead: Side,
    pub trail: Side,
}

impl Outline {
    /// A milling tooth, whose trailing side is the flat end of the tool.
    pub(crate) fn milling(corner: f64, kappa: f64) -> Self {
        Self { lead: Side::new(corner, kappa), trail: Side::new(corner, 0.0) }
    }

    /// A turning insert, by its lead angle ψ = 90° − κ and its trail angle.
    pub(crate) fn turning(corner: f64, lead: f64, trail: f64) -> Self {
        Self { lead: Side::new(corner, 90.0 - lead), trail: Side::new(corner, trail) }
    }

    /// From the origin to where the leading edge, extended, would meet the floor.
    pub(crate) fn corner_length(&self) -> f64 {
        self.lead.corner * self.lead.slope.sin / (1.0 + self.lead.slope.cos)
    }

    /// How far a ray from `start` along the unit vector `direction` runs before it enters the
    /// outline: 0 from inside, infinite if it never does.
    ///
    /// A convex shape is the intersection of its tangent half-planes, so the ray enters where it
    /// has entered the last of them: that of a straight edge, or of the arc where it is hit.
    pub(crate) fn entry(&self, start: Vec2, direction: Vec2) -> f64 {
        let corner = self.lead.corner;
        let lead = self.lead.slope;
        let trail = self.trail.slope;
        let from = start - Vec2::new(0.0, corner);
        let normals = [Vec2::new(lead.sin, -lead.cos), Vec2::new(-trail.sin, -trail.cos)];
        // The arc spans less than half a turn, so its sector is where two half-planes overlap.
        let faces_arc = |point: Vec2| normals[0].cross(point) <= 0.0 && normals[1].cross(point) >= 0.0;

        let mut entry = 0.0;
        for normal in normals {
            let rate = normal.dot(direction);
            if rate < 0.0 {
                entry = greater(entry, (corner - normal.dot(from)) / rate);
            }
        }
        let along = -from.dot(direction);
        let to_circle = along - (corner * corner + along * along - from.dot(from)).sqrt();
        if to_circle > entry && faces_arc(from + direction * to_circle) {
            return to_circle;
        }
        let point = from + direction * entry;
        let slack = ACCURACY * (corner + entry + start.x.abs() + start.y.abs());
        let outside_edges = normals.iter().any(|normal| normal.dot(point) > corner + slack);
        let outside_arc = point.length() > corner + slack && faces_arc(point);
        if outside_edges || outside_arc { f64::INFINITY } else { entry }
    }

    /// The outline as a line from the trailing side to the leading side, up to height `z`.
    pub(crate) fn points(&self, z: f64) -> Vec<crate::math::Point> {
        let step = 2f64.to_radians();
        let trail = self.trail.heights(z, step).into_iter().rev().map(|z| (-self.trail.width(z), z));
        trail.chain(self.lead.heights(z, step).into_iter().map(|z| (self.lead.width(z), z))).collect()
    }
}
