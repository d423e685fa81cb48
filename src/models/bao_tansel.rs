//! Bao and Tansel (2000), in the form in which Kumanchik and Schmitz compare it ("WBIT", section 6).

use super::formula::positive_chip;
use crate::geometry::chip::Chip;
use crate::geometry::plane::Plane;

pub(super) fn chip(plane: &Plane, tooth: usize) -> Chip {
    let fz = plane.fz();
    let radius = plane.tips[tooth].radius;
    let epsilon = plane.path.advance / radius;
    positive_chip(plane, tooth, move |phi| {
        fz * phi.sin * (1.0 - epsilon * phi.cos) + (fz * phi.cos).powi(2) / (2.0 * radius)
    })
}
