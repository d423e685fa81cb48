//! The exact cross-section of a turning chip: this pass's outline less the previous one's.
//!
//! At each level below the uncut surface both outlines are intervals. Their four ends keep their
//! order between the levels at which two lines or arcs cross, and there the area has a closed form.

use super::outline::{Outline, Side};
use crate::math::maximum::sampled_maximum;
use crate::math::tolerance::ACCURACY;
use crate::math::{Vec2, max_or_zero, sort_distinct};

/// Two successive passes. x is the feed direction, from this pass's tip; z is up from the uncut surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passes {
    pub outline: Outline,
    pub feed: f64,
    pub depth: f64,
    pub previous_depth: f64,
}

/// One side of one pass.
#[derive(Clone, Copy)]
struct Boundary {
    side: Side,
    tip: Vec2,
    /// 1 for the leading side, −1 for the trailing side.
    sign: f64,
    current: bool,
}

impl Boundary {
    fn x(&self, z: f64) -> f64 {
        self.tip.x + self.sign * self.side.width(z - self.tip.y)
    }

    fn integral(&self, low: f64, high: f64) -> f64 {
        self.tip.x * (high - low) + self.sign * (self.side.area(high - self.tip.y) - self.side.area(low - self.tip.y))
    }

    fn centre(&self) -> Vec2 {
        self.tip + Vec2::new(0.0, self.side.corner)
    }

    /// The straight edge's start and direction.
    fn line(&self) -> (Vec2, Vec2) {
        let start = self.side.transition();
        let slope = self.side.slope;
        (self.tip + Vec2::new(self.sign * start.x, start.y), Vec2::new(self.sign * slope.cos, slope.sin))
    }

    /// The levels at which the full line and circle of one boundary cross those of another.
    /// Some are not on the boundaries themselves, and some are NaN; neither does harm.
    fn crossings(&self, other: &Self) -> Vec<f64> {
        let radius = self.side.corner;
        let (start, along) = self.line();
        let (other_start, other_along) = other.line();
        let mut levels = vec![start.y + along.y * (other_start - start).cross(other_along) / along.cross(other_along)];
        for ((start, along), centre) in [(self.line(), other.centre()), (other.line(), self.centre())] {
            let half_chord = (radius * radius - along.cross(centre - start).powi(2)).sqrt();
            let foot = (centre - start).dot(along);
            levels.extend([foot - half_chord, foot + half_chord].map(|way| start.y + along.y * way));
        }
        let apart = self.centre() - other.centre();
        let rise = apart.x * (radius * radius / apart.dot(apart) - 0.25).sqrt();
        levels.extend([-rise, rise].map(|rise| self.centre().y - 0.5 * apart.y + rise));
        levels
    }
}

/// A part of the chip between two levels and two boundaries.
struct Slab {
    low: f64,
    high: f64,
    left: Boundary,
    right: Boundary,
}

/// The chip's cross-section.
pub(crate) struct Section {
    passes: Passes,
    slabs: Vec<Slab>,
}

impl Passes {
    pub(crate) fn section(&self) -> Section {
        let Outline { lead, trail } = self.outline;
        let pass =
            |tip, current| [(trail, -1.0), (lead, 1.0)].map(|(side, sign)| Boundary { side, tip, sign, current });
        let [back, front] = pass(Vec2::new(0.0, -self.depth), true);
        let [old_back, old_front] = pass(Vec2::new(-self.feed, -self.previous_depth), false);

        let mut levels = vec![-self.depth, -self.previous_depth, 0.0];
        for (new, old) in [(back, old_back), (back, old_front), (front, old_back), (front, old_front)] {
            levels.extend(new.crossings(&old));
        }
        levels.retain(|z| (-self.depth..=0.0).contains(z));
        sort_distinct(&mut levels, 0.0);

        let mut slabs = Vec::new();
        for pair in levels.windows(2) {
            let low = pair[0];
            let high = pair[1];
            let z = 0.5 * (pair[0] + pair[1]);
            let parts = match z < -self.previous_depth {
                true => vec![(back, front)],
                false => vec![
                    (if old_front.x(z) > back.x(z) { old_front } else { back }, front),
                    (back, if old_back.x(z) < front.x(z) { old_back } else { front }),
                ],
            };
            slabs.extend(parts.into_iter().filter(|(left, right)| left.x(z) < right.x(z)).map(|(left, right)| Slab {
                low,
                high,
                left,
                right,
            }));
        }
        Section { passes: *self, slabs }
    }
}

impl Section {
    pub(crate) fn area(&self) -> f64 {
        let area =
            |slab: &Slab| (slab.right.integral(slab.low, slab.high) - slab.left.integral(slab.low, slab.high)).max(0.0);
        self.slabs.iter().map(area).fold(0.0, |sum, area| sum + area)
    }

    /// The parts of this pass's edge that cut, each with its range of heights above the tip.
    fn engaged(&self) -> impl Iterator<Item = (Boundary, f64, f64)> {
        let depth = self.passes.depth;
        let ends = self
            .slabs
            .iter()
            .flat_map(move |slab| [slab.left, slab.right].map(|end| (end, slab.low + depth, slab.high + depth)));
        ends.filter(|(end, ..)| end.current)
    }

    pub(crate) fn edge_length(&self) -> f64 {
        self.engaged()
            .map(|(edge, low, high)| edge.side.length(high) - edge.side.length(low))
            .fold(0.0, |sum, length| sum + length)
    }

    /// The integral of the outward normal along the edge that cuts: how much of it faces the feed, and how much the
    /// finished surface.
    pub(crate) fn facing_lengths(&self) -> Vec2 {
        let of_part = |(edge, low, high): (Boundary, f64, f64)| {
            Vec2::new(edge.sign * (high - low), edge.side.width(high) - edge.side.width(low))
        };
        self.engaged().map(of_part).fold(Vec2::new(0.0, 0.0), |sum, part| sum + part)
    }

    /// The longest way along the edge's normal to the previous outline or out of the stock.
    pub(crate) fn largest_thickness(&self) -> f64 {
        let Passes { outline, feed, depth, previous_depth } = self.passes;
        let longest = max_or_zero(self.engaged().map(|(edge, low, high)| {
            let mut thickness = |z: f64| {
                let normal = edge.side.normal(z);
                let x = edge.sign * edge.side.width(z);
                let inward = Vec2::new(-edge.sign * normal.sin, normal.cos);
                let to_previous = outline.entry(Vec2::new(x + feed, z - depth + previous_depth), inward);
                let to_surface = if normal.cos > 0.0 { (depth - z) / normal.cos } else { f64::INFINITY };
                // Under a shallower pass a normal can miss both, and then it measures no thickness.
                Some(to_previous.min(to_surface))
                    .filter(|way| {
                        way.is_finite()
                            && (to_previous.is_finite() || normal.cos >= normal.sin || previous_depth == 0.0)
                    })
                    .unwrap_or(0.0)
            };
            sampled_maximum(&mut thickness, low, high, 16, ACCURACY * depth).value
        }));
        longest.min(outline.lead.thickest(feed, depth - previous_depth))
    }

    /// The cross-section as polygons, for drawing.
    pub(crate) fn polygons(&self) -> Vec<Vec<crate::math::Point>> {
        let polygon = |slab: &Slab| {
            let heights =
                |end: Boundary| end.side.heights(-end.tip.y, 1f64.to_radians()).into_iter().map(move |z| z + end.tip.y);
            let mut levels: Vec<f64> =
                heights(slab.left).chain(heights(slab.right)).filter(|z| (slab.low..slab.high).contains(z)).collect();
            levels.extend([slab.low, slab.high]);
            sort_distinct(&mut levels, 0.0);
            levels
                .iter()
                .map(|&z| (slab.right.x(z), z))
                .chain(levels.iter().rev().map(|&z| (slab.left.x(z), z)))
                .collect()
        };
        self.slabs.iter().map(polygon).collect()
    }
}
