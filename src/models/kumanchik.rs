//! Kumanchik and Schmitz (2007): trochoidal paths in closed form, with runout and uneven pitch.
//! Their limit of chip formation (Eqs. 3 and 4) bounds every model: see `geometry::formation`.

use super::formula::formula_chip;
use crate::geometry::chip::Chip;
use crate::geometry::plane::{Pass, Plane};
use crate::math::angle::Angle;
use std::f64::consts::{FRAC_PI_2, PI};

/// Eq. 2: a tooth's path over the radius, where the tooth is at `phi` and the spindle at `theta`.
pub(crate) fn path(epsilon: f64, theta: f64, phi: f64) -> crate::math::Point {
    (epsilon * theta + phi.sin(), phi.cos())
}

pub(crate) fn chip(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let advance = plane.path.advance;
    // The paper's tooth i+1 is the one that cut before tooth i.
    let Some(before) = plane.passes_before(tooth).next() else { return Chip::none() };
    let Some(entry) = slot_end(radius, advance, &before, 1.0) else { return Chip::none() };
    let Some(exit) = slot_end(radius, advance, &before, -1.0) else { return Chip::none() };
    formula_chip(plane, tooth, (entry, PI - exit), move |phi: Angle| {
        // Eq. 7, last form: the spindle's turn since the earlier tooth crossed this radius.
        let since = before.gap / (advance / before.radius * phi.cos + 1.0);
        let moved = advance * since;
        let then = phi.radians + before.gap - since;
        // Eq. 5.
        radius - (moved * moved - 2.0 * moved * before.radius * then.sin() + before.radius.powi(2)).max(0.0).sqrt()
    })
}

/// Eqs. 10 to 12: where the tooth crosses the earlier path, as an angle towards the feed from +y
/// (`side` = 1, the entry) or from −y (`side` = −1, the exit). `None` if the tooth never cuts.
fn slot_end(radius: f64, advance: f64, before: &Pass, side: f64) -> Option<f64> {
    let spread = before.gap / (before.radius / advance + side);
    let sine = 0.5 * spread + 0.5 * (1.0 - (radius / before.radius).powi(2)) / spread;
    if sine >= 1.0 {
        return None;
    }
    if sine <= -1.0 {
        // Eq. 10 has no solution: this tooth's path encloses the other's, all the way round.
        return Some(-FRAC_PI_2);
    }
    let size = (before.radius / radius * (1.0 - sine * sine).sqrt()).min(1.0).acos();
    // The branch of Eq. 12 is the one on which the two points also share their x, by Eq. 2.
    Some(size.copysign(sine - spread))
}
