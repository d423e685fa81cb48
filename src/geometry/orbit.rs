//! What the last orbit of a helical entry has left for this one.
//!
//! An angle Δ back along the orbit, the tool stood pitch·Δ/2π higher. In a plane it was then a smaller disc, a chord of
//! the orbit away. Each such disc covers an arc of the tool's present circle. Together they cover a range, and since the
//! cut is steady, that range is a band along the path.

use super::cutter::Cutter;
use super::outline::Side;
use super::path::{Path, Stock};
use crate::math::angle::Angle;
use crate::math::maximum::sampled_maximum;
use crate::math::tolerance::{ORBIT_TURN, ROUGH_PEAK_ANGLE};
use crate::math::{Vec2, best_of, evenly};
use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Orbit {
    path: Path,
    pub radius: f64,
    pub pitch: f64,
}

/// The tool's outline about one of its heights.
#[derive(Clone, Copy, Debug)]
struct Silhouette {
    edge: Side,
    /// That height, above the tip of the tooth that is widest there.
    height: f64,
    radius: f64,
    /// How far below that height the tool ends.
    length: f64,
}

impl Silhouette {
    /// `None` below the tool.
    fn about(cutter: &Cutter, z: f64, radius: f64) -> Option<Self> {
        let present = cutter.teeth.iter().filter(|tooth| z + tooth.axial >= 0.0);
        let (widest, _) = best_of(present.map(|tooth| (tooth, cutter.profile_radius(z + tooth.axial) + tooth.runout)))?;
        Some(Self { edge: cutter.outline.lead, height: z + widest.axial, radius, length: z - cutter.bottom() })
    }

    /// The radius at `drop` below its height.
    fn below(&self, drop: f64) -> f64 {
        let width = |z: f64| self.edge.width(z.max(0.0));
        self.radius - width(self.height) + width(self.height - drop)
    }
}

impl Orbit {
    /// The orbit of a curved `path` whose centre sinks by `descent` for each radian of the spindle.
    pub(crate) fn of(path: Path, descent: f64) -> Option<Self> {
        let radius = 1.0 / path.curvature.abs();
        (descent > 0.0 && path.curvature != 0.0).then(|| Self {
            path,
            radius,
            pitch: TAU * radius * descent / path.advance,
        })
    }

    /// Heights between which the band changes little, on a tool that reaches out to `radius`.
    pub(super) fn heights(&self, radius: f64) -> impl Iterator<Item = f64> {
        const STEPS: usize = 24;
        evenly(self.first_overlap(radius) / TAU * self.pitch, self.pitch, STEPS)
    }

    /// The least Δ at which a disc of `radius` can cover some of the front of the present one.
    fn first_overlap(&self, radius: f64) -> f64 {
        if radius < self.radius { TAU - 2.0 * (radius / self.radius).asin() } else { 0.0 }
    }

    /// The band, in values of [`Path::level`], that is gone at height `z`, where the tool reaches out to `radius`.
    pub(super) fn cleared(&self, cutter: &Cutter, z: f64, radius: f64) -> Option<Stock> {
        /// Beyond any angle, so that a disc that covers nothing loses to every one that does.
        const MISSES: f64 = 10.0;
        const SAMPLES: usize = 16;
        let tool = Silhouette::about(cutter, z, radius)?;
        let first = self.first_overlap(radius).max(ORBIT_TURN);
        let last = TAU * (tool.length / self.pitch).min(1.0);
        // Angles run from the outer side of the path, through the front at π/2, to the inner side at π.
        let furthest = |way: f64, first: f64| {
            let mut reach = |back: f64| match self.cosine_covered(&tool, back) {
                cosine @ 1.0.. => -MISSES - cosine,
                cosine => way * (1.5 * PI - 0.5 * back) + cosine.max(-1.0).acos(),
            };
            let found =
                (first < last).then(|| sampled_maximum(&mut reach, first, last - ORBIT_TURN, SAMPLES, ORBIT_TURN));
            found.filter(|found| found.value > -MISSES).map(|found| (found.at, way * found.value))
        };
        let (outer_disc, from) = furthest(-1.0, first).filter(|(_, from)| *from < PI)?;
        let inner = furthest(1.0, first.max(PI)).filter(|(_, to)| outer_disc > PI && *to < PI);

        let outward = -self.path.curvature.signum();
        let level = |angle: f64| self.path.level(Vec2::new(angle.sin(), outward * angle.cos()) * radius);
        let faces = [level(from.max(0.0)), inner.map_or(-outward * f64::INFINITY, |(_, to)| level(to))];
        Some(Stock { low: faces[0].min(faces[1]), high: faces[0].max(faces[1]) })
    }

    /// The cosine of half the arc that the disc `back` along the orbit covers; above 1 if it covers none.
    fn cosine_covered(&self, tool: &Silhouette, back: f64) -> f64 {
        let earlier = tool.below(self.pitch * back / TAU);
        let chord = 2.0 * self.radius * Angle::new(0.5 * back).sin;
        (tool.radius * tool.radius - earlier * earlier + chord * chord) / (2.0 * tool.radius * chord)
    }

    /// How far a point, at some rise above the height `z`, is outside the tool as it was in the last orbit.
    pub(super) fn surface(self, cutter: &Cutter, z: f64) -> Option<impl Fn(Vec2, f64) -> f64 + use<>> {
        const SAMPLES: usize = 4;
        let tool = Silhouette::about(cutter, z, cutter.reach(z))?;
        // The last revolutions are no smooth discs, and the chip knows of them already.
        let recent = 2.0 * TAU * self.path.advance / self.radius;
        Some(move |point: Vec2, rise: f64| {
            let inward = self.radius - self.path.curvature.signum() * point.y;
            let from_axis = point.x.hypot(inward);
            let ahead = point.x.atan2(inward).rem_euclid(TAU);
            let mut inside = |back: f64| {
                let sine = Angle::new(0.5 * (ahead + back)).sin;
                let square = (from_axis - self.radius).powi(2) + 4.0 * from_axis * self.radius * sine * sine;
                tool.below(self.pitch * back / TAU - rise) - square.sqrt()
            };
            // Over this half of an orbit, the further back the tool is, the nearer it is to the point.
            let first = (PI - ahead).max(recent);
            let last = (TAU - ahead).min(TAU * (tool.length + rise) / self.pitch);
            if first < last {
                -sampled_maximum(&mut inside, first, last, SAMPLES, ROUGH_PEAK_ANGLE).value
            } else {
                tool.radius
            }
        })
    }
}
