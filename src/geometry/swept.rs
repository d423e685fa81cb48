//! What the edges have swept beside the axis of a ball nose.
//!
//! There the earlier passes are no copies of one outline: with runout the teeth change their order, or
//! begin further up, within the thickness of one chip. So a point is followed back in time as the tool
//! sees it, and is compared with each edge that it passes.

use super::Point;
use super::cutter::Cutter;
use super::path::Path;
use crate::angle::Angle;
use crate::numeric::{ACCURACY, evenly, greater, largest, lesser, root};
use std::f64::consts::{FRAC_PI_2, PI};

/// A tooth can take half a turn more than a revolution to point again at a point beside the axis.
const LOOK_BACK: f64 = 3.0 * PI;
const STEPS: usize = 36;

/// The passes before that of one tooth.
pub struct Swept {
    cutter: Cutter,
    path: Path,
    tooth: usize,
    /// The direction of each edge from the tool's own axis.
    edges: Vec<Angle>,
    /// That axis from the spindle's: along the spindle's angle, and behind it.
    axis: Point,
}

impl Swept {
    /// For the point of `tooth` at height `z`. Its rake face follows the helix, so the edges keep the
    /// directions that they have there.
    pub fn before(cutter: &Cutter, path: Path, tooth: usize, z: f64) -> Self {
        let high_spot = Angle::new(cutter.eccentricity_lag);
        Self {
            cutter: cutter.clone(),
            path,
            tooth,
            edges: cutter.teeth.iter().map(|tooth| Angle::new(tooth.lag + cutter.twist * z)).collect(),
            axis: (cutter.eccentricity * high_spot.cos, cutter.eccentricity * high_spot.sin),
        }
    }

    /// By how much the edges have missed `point` at height `z`; negative if one has swept it.
    /// `spindle` is the spindle's present angle.
    pub fn clearance(&self, spindle: f64, point: Point, z: f64) -> f64 {
        let cutter = &self.cutter;
        let radii: Vec<f64> = cutter
            .teeth
            .iter()
            .map(
                |tooth| if z + tooth.axial < 0.0 { 0.0 } else { cutter.profile_radius(z + tooth.axial) + tooth.runout },
            )
            .collect();
        let widest = largest(radii.iter().copied()) + cutter.eccentricity;
        let from_spindle = |turn| {
            let centre = self.path.earlier(turn).0;
            (point.0 - centre.0, point.1 - centre.1)
        };
        let seen = |turn| {
            let ((x, y), Angle { sin, cos, .. }) = (from_spindle(turn), Angle::new(spindle - turn));
            (x * sin + y * cos - self.axis.0, y * sin - x * cos - self.axis.1)
        };

        let mut clearance = cutter.radius;
        let mut later = (0.0, seen(0.0));
        for turn in evenly(0.0, LOOK_BACK, STEPS).skip(1) {
            let earlier = (turn, seen(turn));
            for (tooth, (edge, radius)) in self.edges.iter().zip(&radii).enumerate() {
                let along = |(x, y): Point| x * edge.cos + y * edge.sin;
                let beside = |(x, y): Point| y * edge.cos - x * edge.sin;
                let is_present_pass = tooth == self.tooth && turn < FRAC_PI_2;
                let crosses =
                    beside(later.1) * beside(earlier.1) <= 0.0 && greater(along(later.1), along(earlier.1)) > 0.0;
                if crosses && *radius > 0.0 && !is_present_pass {
                    let when = root(&mut |turn| beside(seen(turn)), later.0, turn, 0.01 * ACCURACY.sqrt());
                    let distance = when.map(|turn| along(seen(turn))).filter(|distance| *distance >= 0.0);
                    clearance = distance.map_or(clearance, |distance| lesser(clearance, distance - radius));
                }
            }
            // Once the spindle is behind the point, earlier means further.
            let (x, y) = from_spindle(turn);
            if x > 0.0 && (x * x + y * y).sqrt() - widest > clearance {
                break;
            }
            later = earlier;
        }
        clearance
    }
}
