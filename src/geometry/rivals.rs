//! The earlier passes that can bound a tooth's chip.

use super::plane::{Pass, Plane};
use super::rake_face::RakeFace;
use crate::math::angle::Angle;
use crate::math::{Vec2, greater};
use std::f64::consts::{PI, TAU};

/// An earlier pass that may bound a chip.
pub(super) struct Rival {
    pub pass: Pass,
    /// How much higher its tooth's tip is.
    pub lift: f64,
    /// The largest radius of this pass and of those before it.
    pub largest: f64,
}

/// The passes that can bound the chip of `tooth`, latest first. `depth` gives how deep each tooth goes, and
/// `descent` how far the tool has sunk for each radian since.
///
/// Ahead of the tool a pass is hidden by a later one that is at least as large and as deep. Just
/// behind the tool the order reverses, which matters only to a tooth that is larger than those
/// later ones, and then only within the sagitta of one revolution's feed, or anywhere if the tool descends.
pub(super) fn rivals(plane: &Plane, tooth: usize, depth: impl Fn(usize) -> f64, descent: f64) -> Vec<Rival> {
    let own = plane.tips[tooth].radius;
    let is_level = descent == 0.0 && plane.taper == 0.0;
    let sagitta = (TAU * plane.path.advance).powi(2) / own;
    let mut kept: Vec<Rival> = Vec::new();
    let mut widest: Option<Pass> = None;
    for pass in plane.passes_before(tooth).filter(|pass| pass.radius > 0.0) {
        let hides = |later: &Pass| {
            later.radius >= pass.radius
                && depth(later.tooth) >= depth(pass.tooth)
                && match is_level {
                    true => later.radius >= own || own - pass.radius > sagitta,
                    false => later.radius >= own && depth(later.tooth) >= depth(tooth),
                }
        };
        if !widest.as_ref().is_some_and(hides) && !kept.last().is_some_and(|last| hides(&last.pass)) {
            widest = widest.filter(|widest| widest.radius > pass.radius).or(Some(pass));
            kept.push(Rival { pass, lift: depth(tooth) - depth(pass.tooth) + descent * pass.gap, largest: 0.0 });
        }
    }
    kept.retain_mut(|rival| {
        rival.pass.radius -= plane.taper * rival.pass.gap;
        rival.pass.radius > 0.0
    });
    kept.iter_mut().rfold(0.0, |largest, rival| {
        rival.largest = greater(rival.pass.radius, largest);
        rival.largest
    });
    kept
}

impl Rival {
    /// True if neither this pass nor any before it can come nearer to the tip than `distance`.
    /// This keeps the work for one tooth from growing with the number of teeth.
    ///
    /// The point P at `distance` is outside a pass if it was further from the centre than that
    /// tooth's radius when the tooth pointed at it. The centre was then at least `back` behind, and
    /// once it is behind P, earlier means further. Behind the tool, where a tip that is inside one
    /// path does not cut, how far inside is of no use.
    #[inline]
    pub(super) fn is_ruled_out(&self, face: &RakeFace, phi: Angle, distance: f64) -> bool {
        let advance = face.path.advance;
        let behind = phi.sin < 0.0;
        // Seen from any of those centres, P is at least `lever` along this tooth's radius.
        let lever = face.radius - distance * face.rake.cos + if behind { 3.0 * PI * advance * phi.sin } else { 0.0 };
        let back = advance * (self.pass.gap * lever - (distance * face.rake.sin).abs()) / (lever + advance);
        let from_centre = face.point(phi, distance) + Vec2::new(back, 0.0);
        let is_outside = from_centre.x >= 0.0 && from_centre.dot(from_centre) >= self.largest * self.largest;
        (behind && distance < 0.0) || (is_outside && lever > 0.0 && face.path.curvature == 0.0)
    }
}
