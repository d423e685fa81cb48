//! Li and others (2018): the area between two circles in a 1° polar cell, over the cell's mean arc.

use super::formula::{formula_chip, positive_chip};
use crate::geometry::chip::Chip;
use crate::geometry::plane::Plane;
use crate::math::angle::Angle;
use crate::math::gauss;
use crate::math::tolerance::ACCURACY;
use std::f64::consts::{PI, TAU};

const CELL: f64 = PI / 180.0;

pub(super) const WHY_THEY_DIFFER: &str = "As published, Li's model takes the offset between two passes as f·φ, which grows during the cut. \
    That moves the peak to about 116° and removes teeth/4 of the true volume. The corrected model uses the centre's true advance.";

/// Eq. 20 with Eqs. 11, 14, 18, 19 and 21, for the cell centred on `middle`, between two circles
/// whose centres are `offset` apart. Eq. 17 has its signs flipped, so Eq. 14 is integrated instead.
fn cell_thickness(radius: f64, offset: f64, middle: f64) -> f64 {
    let mut area = 0.0;
    let mut outer_arc = 0.0;
    for (phi, weight) in gauss(middle - CELL / 2.0, middle + CELL / 2.0, 1) {
        let (sin, cos) = phi.sin_cos();
        // As published the offset can exceed the radius, and then the ray misses the circle.
        let across = (radius * radius - (offset * cos).powi(2)).max(ACCURACY * radius * radius).sqrt();
        let outer = offset * sin + across;
        area += weight * 0.5 * (outer * outer - radius * radius);
        outer_arc += weight * outer.abs() * radius / across;
    }
    area / (0.5 * (radius * CELL + outer_arc))
}

pub(super) fn published(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let advance = plane.path.advance;
    let thickness = move |phi: Angle| cell_thickness(radius, advance * phi.radians, phi.radians);
    let exit = crate::math::root::root(&mut |phi| thickness(Angle::new(phi)), PI / 2.0, PI, ACCURACY).unwrap_or(PI);
    formula_chip(plane, tooth, (0.0, exit), thickness)
}

/// The pole is the centre at the moment when the earlier tooth pointed at the present tip, and the
/// offset is how far the centre has come since.
pub(super) fn corrected(plane: &Plane, tooth: usize) -> Chip {
    let radius = plane.tips[tooth].radius;
    let advance = plane.path.advance;
    let pitch = TAU / plane.tips.len() as f64;
    positive_chip(plane, tooth, move |phi| {
        // The polar angle is φ + turn. Each round gains a factor of about ε.
        let mut turn = 0.0;
        for _ in 0..60 {
            let offset = advance * (pitch - turn);
            let next = (offset * phi.cos).atan2(radius + offset * phi.sin);
            if (next - std::mem::replace(&mut turn, next)).abs() < ACCURACY {
                break;
            }
        }
        cell_thickness(radius, advance * (pitch - turn), phi.radians + turn)
    })
}
