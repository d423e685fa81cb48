//! The textbook model (Martellotti): teeth run on circles, and h = fz·sin φ.

use super::formula::formula_chip;
use crate::geometry::chip::Chip;
use crate::geometry::plane::Plane;
use std::f64::consts::PI;

pub(super) fn chip(plane: &Plane, tooth: usize) -> Chip {
    let fz = plane.fz();
    Chip { advance: None, ..formula_chip(plane, tooth, (0.0, PI), move |phi| fz * phi.sin) }
}
