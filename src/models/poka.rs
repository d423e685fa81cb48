//! Póka and Németh (2019): the chip along a raked face. The equations are derived from the paper's
//! description; docs/models.md gives them. All but M0 give the length of the contact.

use super::formula::{formula_chip, positive_chip};
use crate::geometry::chip::{Chip, Contact};
use crate::geometry::exact;
use crate::geometry::path::Stock;
use crate::geometry::plane::Plane;
use crate::math::angle::Angle;
use crate::math::tolerance::ACCURACY;
use std::f64::consts::{PI, TAU};

/// The exact chip, with its thickness measured another way.
fn remeasured(plane: &Plane, tooth: usize, measure: impl Fn(Angle, Contact) -> f64 + 'static) -> Chip {
    let chip = exact::chip(plane, tooth);
    let exact = chip.contact;
    let contact = move |phi| {
        let contact = exact.at(phi);
        Contact { thickness: measure(phi, contact), ..contact }
    };
    Chip { contact: Box::new(contact), ..chip }
}

/// M1: the length of rake face in contact.
pub(super) fn contact_length(plane: &Plane, tooth: usize) -> Chip {
    remeasured(plane, tooth, |_, contact| contact.far - contact.near)
}

/// M0: that length, each point weighted by the sine of the angle between the face and its velocity.
///
/// Square to the face the velocity falls linearly with the distance s from the tip, and along the
/// face it is constant. So the integral of the sine is the fall in speed between the two ends.
pub(super) fn velocity_corrected(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let rake = plane.rake;
    let advance = plane.path.advance;
    remeasured(plane, tooth, move |phi, contact| {
        let face = phi + rake;
        let speed = |s: f64| (radius * rake.cos - s + advance * face.cos).hypot(radius * rake.sin + advance * face.sin);
        (speed(contact.near) - speed(contact.far)).max(0.0)
    })
}

fn gap_before(plane: &Plane, tooth: usize) -> f64 {
    plane.passes_before(tooth).next().map_or(TAU, |pass| pass.gap)
}

/// Both paths are circles, one tooth's feed apart.
pub(super) fn circle(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let rake = plane.rake;
    let feed = plane.path.advance * gap_before(plane, tooth);
    positive_chip(plane, tooth, move |phi| {
        let face = phi + rake;
        let off_centre = radius * rake.sin - feed * face.cos;
        radius * rake.cos + feed * face.sin - (radius * radius - off_centre * off_centre).max(0.0).sqrt()
    })
}

/// The sine and cosine of the angle δ between the two teeth's radii become Taylor polynomials of
/// degree `ORDER`. Order 1 is the linearised sine.
pub(super) fn taylor<const ORDER: usize>(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let rake = plane.rake;
    let advance = plane.path.advance;
    let gap = gap_before(plane, tooth);
    positive_chip(plane, tooth, move |phi| {
        let face = phi + rake;
        let mut delta = 0.0;
        for _ in 0..20 {
            let (sin, cos) = series(delta, ORDER);
            let (lower_sin, lower_cos) = series(delta, ORDER - 1);
            let off = radius * (sin * rake.cos + (1.0 - cos) * rake.sin) - advance * (gap - delta) * face.cos;
            let rate = radius * (lower_cos * rake.cos + lower_sin * rake.sin) + advance * face.cos;
            // Near the limit of chip formation a truncated series may have no root; stay at its turning point.
            let step = if rate > 0.0 { (-off / rate).clamp(-0.5, 0.5) } else { 0.0 };
            delta += step;
            if step.abs() < ACCURACY {
                break;
            }
        }
        let (sin, cos) = series(delta, ORDER);
        radius * ((1.0 - cos) * rake.cos - sin * rake.sin) + advance * (gap - delta) * face.sin
    })
}

/// The Taylor polynomials of sin x and cos x, up to x^`order`.
fn series(x: f64, order: usize) -> (f64, f64) {
    let term = |power: usize, coefficient: f64| if power <= order { coefficient * x.powi(power as i32) } else { 0.0 };
    (term(1, 1.0) + term(3, -1.0 / 6.0), 1.0 + term(2, -0.5) + term(4, 1.0 / 24.0))
}

/// A polynomial in φ, fitted by least squares to M1 over a whole slot at this feed and rake.
/// On Chebyshev's nodes the normal equations are diagonal.
pub(super) fn polynomial(plane: &Plane, tooth: usize) -> Chip {
    const DEGREE: usize = 6;
    const NODES: usize = 128; // as many points as the paper computes
    let slot = Plane { stock: Stock::EVERYWHERE, ..plane.clone() };
    let numerical = contact_length(&slot, tooth);
    let Some((from, to)) = numerical.span() else { return Chip::none() };
    let middle = 0.5 * (from + to);
    let half = 0.5 * (to - from);
    let mut coefficients = [0.0; DEGREE + 1];
    for node in 0..NODES {
        let x = (PI * (node as f64 + 0.5) / NODES as f64).cos();
        let value = numerical.thickness(middle + half * x) * 2.0 / NODES as f64;
        coefficients.iter_mut().zip(chebyshev(x)).for_each(|(sum, term)| *sum += value * term);
    }
    coefficients[0] /= 2.0;
    formula_chip(plane, tooth, (from, to), move |phi| {
        coefficients
            .iter()
            .zip(chebyshev((phi.radians - middle) / half))
            .map(|(coefficient, term)| coefficient * term)
            .sum()
    })
}

/// T₀(x), T₁(x), …
fn chebyshev(x: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some((1.0, x)), move |(low, high)| Some((*high, 2.0 * x * high - low))).map(|(term, _)| term)
}
