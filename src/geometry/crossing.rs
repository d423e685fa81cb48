//! Where a tip's path crosses the earlier paths, which is where its chip starts and ends. On a straight path at an
//! ordinary feed that has a closed form, and the search of [`super::pieces`] is not needed.
//!
//! At a crossing, this tooth's radius R and the earlier tooth's r are an angle δ apart, and the centre has come
//! L = ρ·(gap − δ) between the two. That triangle gives 4Rr·sin²(δ/2) = L² − (r − R)², whatever φ is, and then
//! L·sin φ = r·cos δ − R. The root δ > 0 is the entry, and δ < 0 the exit.

use super::chip::Span;
use super::plane::Pass;
use super::rake_face::RakeFace;
use super::rivals::Rival;
use crate::math::angle::Angle;
use crate::math::greater;
use crate::math::tolerance::LAST_NEWTON_SQUARE;
use std::f64::consts::{PI, TAU};

/// The most feed in a revolution, as a share of the radius, that counts as ordinary.
const ORDINARY_FEED: f64 = 0.5;
/// A pass whose radius differs from this tooth's by more than this share of the feed between them crosses it at a
/// grazing angle, or not at all.
const GRAZING: f64 = 0.9;
/// One that is larger by this share surely hides it.
const HIDING: f64 = 1.1;
/// The smallest sin φ at which a crossing surely comes after those of the grazing passes.
const LEAST_SINE: f64 = -0.7;

#[derive(Clone, Copy, Debug)]
pub(super) enum Crossings {
    /// The tip is ahead of every earlier path over this range.
    At(Span),
    /// It never is.
    Hidden,
    /// Only a search can tell.
    Unknown,
}

pub(super) fn crossings(face: &RakeFace, rivals: &[Rival]) -> Crossings {
    let radius = face.radius;
    let advance = face.path.advance;
    if face.path.curvature != 0.0 || TAU * advance > ORDINARY_FEED * radius {
        return Crossings::Unknown;
    }
    let mut entry = f64::NEG_INFINITY;
    let mut exit = f64::NEG_INFINITY;
    for Rival { pass, lift, .. } in rivals {
        let larger_by = (pass.radius - radius) / (advance * pass.gap);
        if *lift != 0.0 || larger_by.is_nan() || (GRAZING..=HIDING).contains(&larger_by) {
            return Crossings::Unknown;
        } else if larger_by > HIDING {
            return Crossings::Hidden;
        } else if larger_by > -GRAZING {
            let [at_entry, at_exit] = sines(radius, advance, pass);
            (entry, exit) = (greater(entry, at_entry), greater(exit, at_exit));
        }
    }
    match [entry, exit].iter().all(|sine| (LEAST_SINE..1.0).contains(sine)) {
        true => Crossings::At((entry.asin(), PI - exit.asin())),
        false => Crossings::Unknown,
    }
}

/// sin φ where the tip enters and leaves the path of `pass`.
fn sines(radius: f64, advance: f64, pass: &Pass) -> [f64; 2] {
    const MOST_NEWTON_STEPS: usize = 6;
    let product = radius * pass.radius;
    let step = pass.radius - radius;
    let fed = advance * pass.gap;
    // With δ² for 4·sin²(δ/2) the equation is a quadratic. Newton's method finishes its roots.
    let square = product - advance * advance;
    let middle = -advance * fed;
    let spread = (middle * middle + square * (fed * fed - step * step)).sqrt();
    [spread, -spread].map(|spread| {
        let mut delta = (middle + spread) / square;
        for _ in 0..MOST_NEWTON_STEPS {
            let half = Angle::small(0.5 * delta);
            let length = fed - advance * delta;
            let versine = 2.0 * half.sin * half.sin;
            let sine = 2.0 * half.sin * half.cos;
            let change =
                (length * length - step * step - 2.0 * product * versine) / (2.0 * (product * sine + advance * length));
            if change * change < LAST_NEWTON_SQUARE * delta.abs() {
                return (step - pass.radius * (versine + sine * change)) / (length - advance * change);
            }
            delta += change;
        }
        // Out of range, which leaves the chip to the search.
        f64::INFINITY
    })
}
