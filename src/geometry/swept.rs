//! What the edges have swept beside the axis of a ball nose or a point.
//!
//! There the earlier passes are no copies of one outline: with runout the teeth change their order, or
//! begin further up, within the thickness of one chip. So a point is followed back in time as the tool
//! sees it, and is compared with each edge that it passes.

use super::cutter::{Cutter, Tooth};
use super::engagement::Engagement;
use super::path::Path;
use crate::math::angle::Angle;
use crate::math::root::root;
use crate::math::tolerance::SWEPT_TURN;
use crate::math::{Vec2, evenly, greater, lesser, max_or_zero};
use std::f64::consts::{FRAC_PI_2, PI};

/// A tooth can take half a turn more than a revolution to point again at a point beside the axis.
const LOOK_BACK: f64 = 3.0 * PI;
const STEPS: usize = 36;

/// The passes before that of one tooth.
pub(super) struct Swept {
    cutter: Cutter,
    path: Path,
    descent: f64,
    tooth: usize,
    /// The direction of each edge from the tool's own axis.
    edges: Vec<Vec2>,
    /// That axis from the spindle's: along the spindle's angle, and behind it.
    axis: Vec2,
}

impl Swept {
    /// For the point of `tooth` at height `z`. Its rake face follows the helix, so the edges keep the
    /// directions that they have there.
    pub(super) fn before(engagement: &Engagement, tooth: usize, z: f64) -> Self {
        let Engagement { cutter, path, descent, .. } = *engagement;
        let behind = |lag| {
            let Angle { sin, cos, .. } = Angle::new(lag);
            Vec2::new(cos, sin)
        };
        Self {
            cutter: cutter.clone(),
            path,
            descent,
            tooth,
            edges: cutter.teeth.iter().map(|tooth| behind(tooth.lag + cutter.twist * z)).collect(),
            axis: behind(cutter.eccentricity_lag) * cutter.eccentricity,
        }
    }

    /// By how much the edges have missed `point` at height `z`; negative if one has swept it.
    /// `spindle` is the spindle's present angle.
    pub(super) fn clearance(&self, spindle: f64, point: Vec2, z: f64) -> f64 {
        let cutter = &self.cutter;
        let radius = |tooth: &Tooth, turn: f64| match z + tooth.axial - self.descent * turn {
            ..0.0 => 0.0,
            own => cutter.profile_radius(own) + tooth.runout,
        };
        let radii: Vec<f64> = cutter.teeth.iter().map(|tooth| radius(tooth, 0.0)).collect();
        let widest = max_or_zero(radii.iter().copied()) + cutter.eccentricity;
        let from_spindle = |turn| point - self.path.earlier(turn).centre;
        let seen = |turn| {
            let point = from_spindle(turn);
            let forward = Angle::new(spindle - turn).direction();
            Vec2::new(forward.dot(point), forward.cross(point)) - self.axis
        };

        let mut clearance = cutter.radius.max(widest);
        let mut later_turn = 0.0;
        let mut later = seen(0.0);
        for turn in evenly(0.0, LOOK_BACK, STEPS).skip(1) {
            let earlier = seen(turn);
            for (tooth, (edge, now)) in self.edges.iter().zip(&radii).enumerate() {
                let is_present_pass = tooth == self.tooth && turn < FRAC_PI_2;
                let crosses =
                    edge.cross(later) * edge.cross(earlier) <= 0.0 && greater(edge.dot(later), edge.dot(earlier)) > 0.0;
                if crosses && *now > 0.0 && !is_present_pass {
                    let when = root(&mut |turn| edge.cross(seen(turn)), later_turn, turn, SWEPT_TURN);
                    let passing = when.map(|turn| (edge.dot(seen(turn)), radius(&cutter.teeth[tooth], turn)));
                    if let Some((distance, radius)) =
                        passing.filter(|(distance, radius)| *distance >= 0.0 && *radius > 0.0)
                    {
                        clearance = lesser(clearance, distance - radius);
                    }
                }
            }
            // Once the spindle is behind the point, earlier means further.
            let away = from_spindle(turn);
            if away.x > 0.0 && away.length() - widest > clearance {
                break;
            }
            (later_turn, later) = (turn, earlier);
        }
        clearance
    }
}
