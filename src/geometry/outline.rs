//! The outline of an edge in the plane of feed and depth: a corner arc between two straight edges.
//! Turning inserts, square shoulders, face mills, bull and ball noses are all this one shape.
//!
//! The origin is the lowest point of the arc; x runs towards the leading edge and z up.

use super::Point;
use crate::angle::Angle;
use crate::numeric::{ACCURACY, evenly, greater};

/// Half of an outline: the arc from its lowest point, then a straight edge.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub corner: f64,
    /// The angle between the straight edge and the floor: κ on the leading side.
    pub slope: Angle,
}

impl Side {
    pub fn new(corner: f64, degrees: f64) -> Self {
        let mut slope = Angle::from_degrees(degrees);
        if degrees == 90.0 {
            slope.cos = 0.0; // so that a cylinder is exactly one
        }
        Self { corner, slope }
    }

    /// Where the arc meets the straight edge.
    pub fn transition(&self) -> Point {
        (self.corner * self.slope.sin, self.corner * (1.0 - self.slope.cos))
    }

    /// How far the edge reaches sideways at height `z`: Ozdoganlar's w(d).
    pub fn reach(&self, z: f64) -> f64 {
        let (x, top) = self.transition();
        if z < top {
            (greater(0.0, z) * (2.0 * self.corner - z)).sqrt()
        } else {
            x + (z - top) * self.slope.cos / self.slope.sin
        }
    }

    /// The integral of [`Self::reach`] from 0 to `z`.
    pub fn area(&self, z: f64) -> f64 {
        let (x, top) = self.transition();
        let arc = self.normal(z.min(top));
        let straight = (z - top).max(0.0);
        0.5 * self.corner.powi(2) * (arc.radians - arc.sin * arc.cos)
            + 0.5 * straight * (x + self.reach(top + straight))
    }

    /// The length of edge below `z`.
    pub fn length(&self, z: f64) -> f64 {
        let top = self.transition().1;
        self.corner * self.normal(z.min(top)).radians + (z - top).max(0.0) / self.slope.sin
    }

    /// The local entering angle at height `z`. The outward normal is (sin, −cos) of it.
    pub fn normal(&self, z: f64) -> Angle {
        if z >= self.transition().1 {
            return self.slope;
        }
        let (sin, cos) = (self.reach(z) / self.corner, 1.0 - z.max(0.0) / self.corner);
        Angle { radians: sin.atan2(cos), sin, cos }
    }

    /// The most that a chip can measure between this side and a copy that lies
    /// `setback` behind it and `lift` higher. Past the arc's centre the normals cross and run along
    /// the chip, so there it is no thicker than the largest part of the shift along any normal.
    pub fn thickest(&self, setback: f64, lift: f64) -> f64 {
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
    pub fn height(&self, x: f64) -> f64 {
        let (end, top) = self.transition();
        if x < end || (self.slope.cos <= 0.0 && x < self.corner) {
            x * x / (self.corner + (self.corner.powi(2) - x * x).sqrt())
        } else if self.slope.cos > 0.0 {
            top + (x - end) * self.slope.sin / self.slope.cos
        } else {
            f64::INFINITY
        }
    }

    /// Heights from 0 to `z`: the arc in steps of at most `step` radians, then the top.
    pub fn heights(&self, z: f64, step: f64) -> Vec<f64> {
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
pub struct Outline {
    pub lead: Side,
    pub trail: Side,
}

impl Outline {
    /// A milling tooth, whose trailing side is the flat end of the tool.
    pub fn milling(corner: f64, kappa: f64) -> Self {
        Self { lead: Side::new(corner, kappa), trail: Side::new(corner, 0.0) }
    }

    /// A turning insert, by its lead angle ψ = 90° − κ and its trail angle.
    pub fn turning(corner: f64, lead: f64, trail: f64) -> Self {
        Self { lead: Side::new(corner, 90.0 - lead), trail: Side::new(corner, trail) }
    }

    /// From the origin to where the leading edge, extended, would meet the floor.
    pub fn corner_length(&self) -> f64 {
        self.lead.corner * self.lead.slope.sin / (1.0 + self.lead.slope.cos)
    }

    /// How far a ray from `start` along the unit vector `direction` runs before it enters the
    /// outline: 0 from inside, infinite if it never does.
    ///
    /// A convex shape is the intersection of its tangent half-planes, so the ray enters where it
    /// has entered the last of them: that of a straight edge, or of the arc where it is hit.
    pub fn entry(&self, start: Point, direction: Point) -> f64 {
        let corner = self.lead.corner;
        let from = (start.0, start.1 - corner);
        let edges = [(self.lead.slope.sin, -self.lead.slope.cos), (-self.trail.slope.sin, -self.trail.slope.cos)];
        let dot = |a: Point, b: Point| a.0 * b.0 + a.1 * b.1;
        let at = |t: f64| (from.0 + t * direction.0, from.1 + t * direction.1);
        // The arc spans less than half a turn, so its sector is where two half-planes overlap.
        let (lead, trail) = (self.lead.slope, self.trail.slope);
        let faces_arc = |p: Point| dot(p, (lead.cos, lead.sin)) <= 0.0 && dot(p, (trail.cos, -trail.sin)) >= 0.0;

        let mut entry = 0.0;
        for normal in &edges {
            let rate = dot(*normal, direction);
            if rate < 0.0 {
                entry = greater(entry, (corner - dot(*normal, from)) / rate);
            }
        }
        let along = -dot(from, direction);
        let to_circle = along - (corner * corner + along * along - dot(from, from)).sqrt();
        if to_circle > entry && faces_arc(at(to_circle)) {
            return to_circle;
        }
        let point = at(entry);
        let slack = ACCURACY * (corner + entry + start.0.abs() + start.1.abs());
        let outside_edges = greater(dot(edges[0], point), dot(edges[1], point)) > corner + slack;
        let outside_arc = dot(point, point).sqrt() > corner + slack && faces_arc(point);
        if outside_edges || outside_arc { f64::INFINITY } else { entry }
    }

    /// The outline as a line from the trailing side to the leading side, up to height `z`.
    pub fn points(&self, z: f64) -> Vec<Point> {
        let step = 2f64.to_radians();
        let trail = self.trail.heights(z, step).into_iter().rev().map(|z| (-self.trail.reach(z), z));
        trail.chain(self.lead.heights(z, step).into_iter().map(|z| (self.lead.reach(z), z))).collect()
    }
}
