//! A tooth's rake face in one plane: how far along it an earlier path lies, and how much of it is in the stock.
//! docs/models.md derives the equations.

use super::path::{Path, Pose, Stock};
use super::plane::{Pass, Plane};
use crate::math::angle::Angle;
use crate::math::root::root;
use crate::math::tolerance::{ACCURACY, LAST_NEWTON_SQUARE};
use crate::math::{Vec2, greater, lesser};
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct RakeFace {
    pub radius: f64,
    pub rake: Angle,
    pub path: Path,
    /// In values of [`Path::level`].
    pub(super) stock: Stock,
    /// A band within it that is empty.
    pub(super) cleared: Option<Stock>,
}

/// An earlier tooth's tip, seen from the face. The rates are per radian of δ.
struct Sighting {
    /// How far it is off the face's line.
    off: f64,
    off_rate: f64,
    /// How far it is along that line, from this tooth's tip.
    along: f64,
    along_rate: f64,
}

impl RakeFace {
    pub(crate) fn new(plane: &Plane, tooth: usize) -> Self {
        let stock = plane.stock.as_levels(&plane.path);
        let cleared = plane.cleared;
        Self { radius: plane.tips[tooth].radius, rake: plane.rake, path: plane.path, stock, cleared }
    }

    /// The point at `distance` from the tip.
    #[inline]
    pub(crate) fn point(&self, phi: Angle, distance: f64) -> Vec2 {
        phi.direction() * self.radius - (phi + self.rake).direction() * distance
    }

    /// The [`Path::level`] of that point.
    #[inline]
    pub(super) fn level(&self, phi: Angle, distance: f64) -> f64 {
        self.path.level(self.point(phi, distance))
    }

    /// The tip of `pass` when its radius stood at `delta` from this tooth's. `outward` runs along the face.
    #[inline]
    fn sight(&self, pass: &Pass, outward: Vec2, delta: f64) -> Sighting {
        let rake = self.rake;
        let advance = self.path.advance;
        let Angle { sin, cos, .. } = Angle::small(delta) + -rake;
        let Pose { centre, feed } = self.path.earlier(pass.gap - delta);
        Sighting {
            off: centre.cross(outward) + pass.radius * sin + self.radius * rake.sin,
            off_rate: pass.radius * cos + advance * feed.cross(outward),
            along: self.radius * rake.cos - pass.radius * cos - centre.dot(outward),
            along_rate: pass.radius * sin - advance * feed.dot(outward),
        }
    }

    /// The distance from the tip to the path of `pass`: negative if that path lies beyond the tip,
    /// infinite if the face misses it.
    ///
    /// The unknown δ is the angle between this tooth's radius and the earlier tooth's when that one
    /// crossed the face's line. Newton's method starts from the linearised solution, which is
    /// Kumanchik's Eq. 7 when there is no rake; at ordinary feeds one step finishes it.
    #[inline]
    pub(super) fn distance_to(&self, pass: &Pass, phi: Angle) -> f64 {
        const MOST_NEWTON_STEPS: usize = 6;
        let outward = (phi + self.rake).direction();
        let rake = self.rake;
        let mut delta = self.linearised_delta(pass, outward);
        for _ in 0..MOST_NEWTON_STEPS {
            let tip = self.sight(pass, outward, delta);
            let is_on_front_of_loop = (delta - rake.radians).abs() < FRAC_PI_2 && tip.off_rate > 0.0;
            if !is_on_front_of_loop {
                break;
            }
            let step = -tip.off / tip.off_rate;
            if step * step < LAST_NEWTON_SQUARE {
                return tip.along + step * tip.along_rate;
            }
            delta += step;
        }
        self.distance_by_search(pass, outward)
    }

    #[inline]
    pub(super) fn linearised_delta(&self, pass: &Pass, outward: Vec2) -> f64 {
        let lean = self.path.advance * outward.y;
        let rake = self.rake;
        (lean * pass.gap + (pass.radius - self.radius) * rake.sin) / (pass.radius * rake.cos + lean)
    }

    /// Near the limit of chip formation: searches the whole front of the loop, where `off` rises.
    #[cold]
    fn distance_by_search(&self, pass: &Pass, outward: Vec2) -> f64 {
        let front = (-self.path.advance * outward.y / pass.radius).clamp(-1.0, 1.0).acos();
        let sight = |from_face: f64| self.sight(pass, outward, self.rake.radians + from_face);
        root(&mut |angle| sight(angle).off, -front, front, ACCURACY).map_or(f64::INFINITY, |angle| sight(angle).along)
    }

    /// How long a contact can be: beyond this point the face moves backwards. It is reached only
    /// beside the axis of a ball nose.
    #[inline]
    pub(super) fn longest_contact(&self, phi: Angle) -> f64 {
        let to_axis = self.radius * self.rake.cos;
        to_axis + lesser(to_axis, greater(0.0, self.path.advance * (phi + self.rake).cos))
    }

    /// The part of the first `length` of the face that lies in the stock, by distance from the tip.
    #[inline]
    pub(super) fn in_stock(&self, phi: Angle, length: f64) -> (f64, f64) {
        let tip = self.level(phi, 0.0);
        let end = self.level(phi, length);
        let mut near = 0.0;
        let mut far = length;
        for (face, inward) in [(self.stock.low, 1.0), (self.stock.high, -1.0)] {
            match (inward * (tip - face) >= 0.0, inward * (end - face) >= 0.0) {
                (true, true) => {}
                (false, false) => return (0.0, 0.0),
                (true, false) => far = length * self.crossing(tip - face, end - face, length),
                (false, true) => near = length * self.crossing(tip - face, end - face, length),
            }
        }
        if let Some(Stock { low, high }) = self.cleared {
            let crossing = |outside: f64| {
                let face = outside.clamp(low, high);
                length * self.crossing(tip - face, end - face, length)
            };
            match ((low..=high).contains(&tip), (low..=high).contains(&end)) {
                (false, false) => {}
                (true, true) => return (0.0, 0.0),
                (false, true) => far = lesser(far, crossing(tip)),
                (true, false) => near = greater(near, crossing(end)),
            }
        }
        (near, greater(near, far))
    }

    /// Where, from 0 to 1, the level passes zero on a segment; it is quadratic on a curved path.
    fn crossing(&self, start: f64, end: f64, length: f64) -> f64 {
        let square = -0.5 * self.path.curvature * length * length;
        let linear = end - start - square;
        let root = greater(0.0, linear * linear - 4.0 * square * start).sqrt().copysign(end - start);
        let share = -2.0 * start / (linear + root);
        // A segment of no length gives NaN.
        if share > 0.0 { lesser(share, 1.0) } else { 0.0 }
    }
}
