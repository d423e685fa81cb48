//! Chips whose thickness is a formula in φ.

use crate::geometry::chip::{Chip, Contact, Span};
use crate::geometry::plane::Plane;
use crate::math::angle::Angle;
use crate::math::root::root;
use crate::math::tolerance::{ACCURACY, SHORTEST_PIECE};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The chip of a closed-form `thickness`, which cuts over `span` wherever its tip is in the stock.
pub(super) fn formula_chip(
    plane: &Plane,
    tooth: usize,
    span: Span,
    thickness: impl Fn(Angle) -> f64 + 'static,
) -> Chip {
    let radius = plane.tips[tooth].radius;
    let (mut from, mut to) = span;
    // A face that the tip cannot reach is no limit; one that it can bounds it on both sides of ±y.
    let (entry, exit) = plane.stock.arc(radius);
    from = from.max(if entry > 0.0 { entry } else { -exit });
    to = to.min(if exit < PI { exit } else { TAU - entry });
    let cuts = to - from > SHORTEST_PIECE && exit > entry;
    let contact = move |phi| {
        let thickness = thickness(phi).max(0.0);
        Contact { near: 0.0, far: thickness, thickness }
    };
    Chip {
        pieces: cuts.then_some((from, to)).into_iter().collect(),
        radius,
        rake: plane.rake,
        advance: Some(plane.path.advance),
        contact: Box::new(contact),
    }
}

/// [`formula_chip`], over the range around 90° in which the formula is positive.
pub(super) fn positive_chip(plane: &Plane, tooth: usize, thickness: impl Fn(Angle) -> f64 + 'static) -> Chip {
    const STEPS: usize = 12;
    let mut at = |phi| thickness(Angle::new(phi));
    let mut end = |way: f64| {
        let angle = |step: usize| FRAC_PI_2 + way * step as f64 / STEPS as f64;
        (0..STEPS).find_map(|step| root(&mut at, angle(step), angle(step + 1), ACCURACY)).unwrap_or(FRAC_PI_2 + way)
    };
    let span = (end(-PI), end(PI));
    formula_chip(plane, tooth, span, thickness)
}
