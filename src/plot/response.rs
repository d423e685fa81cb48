//! A tap test, and the modes that are to explain it.

use super::figure::{Axis, Figure, Handling};
use super::theme::{Dash, Ink, Pen};
use super::vibration::frequency_axis;
use crate::chatter::curve::Curve;
use crate::chatter::fit::FitBand;
use crate::chatter::modes::{Mode, receptance};
use crate::fields::quantity::Quantity;
use crate::math::Complex;

const MOST_POINTS: usize = 5000;

/// `in_use` are the form's modes, where they are not the fitted ones.
pub(crate) fn figure(id: &str, curve: &Curve, fit: Option<(&FitBand, &[Mode])>, in_use: Option<&[Mode]>) -> Figure {
    let y = Axis { size: 1e-3, ..Axis::plain("Response", Quantity::Receptance) };
    let mut figure = Figure::chart(id, "Tap test and fit. Drag the ends to narrow it", frequency_axis(), y);
    let step = curve.frequency.len().div_ceil(MOST_POINTS);
    let measured = Vec::from_iter(curve.points().skip(curve.drift()).step_by(step));
    let mut both_parts = |names: [&str; 2], pens: [Pen; 2], response: &dyn Fn(f64, Complex) -> Complex| {
        let all =
            Vec::from_iter(measured.iter().map(|point| (point.frequency, response(point.frequency, point.response))));
        figure.curve(names[0], pens[0], all.iter().map(|(at, value)| (*at, value.re)).collect());
        figure.curve(names[1], pens[1], all.iter().map(|(at, value)| (*at, value.im)).collect());
    };
    let pens = [0, 1].map(|part| Pen::new(Ink::Series(part)));
    both_parts(["Real", "Imaginary"], pens, &|_, own| fit.map_or(own, |(band, _)| band.sign_fix.apply(own)));
    if let Some((_, modes)) = fit {
        let pens = [Dash::Short, Dash::Solid].map(|dash| Pen::thin(Ink::Text).dashed(dash));
        both_parts(["Fit, real", "Fit, imaginary"], pens, &|at, _| receptance(modes, at));
    }
    if let Some(modes) = in_use {
        let pens = [Dash::Dotted, Dash::Chain].map(|dash| Pen::new(Ink::Series(2)).dashed(dash));
        both_parts(["In use, real", "In use, imaginary"], pens, &|at, _| receptance(modes, at));
    }
    let whole = (measured[0].frequency, measured[measured.len() - 1].frequency);
    Figure { handling: Handling::Range, range: Some(fit.map_or(whole, |(band, _)| band.ends().into())), ..figure }
}

pub(crate) fn coherence(id: &str, curve: &Curve) -> Option<Figure> {
    let y = Axis::plain("Coherence", Quantity::Ratio).between(0.0, 1.0);
    let mut figure = Figure::chart(id, "Coherence of the hits: near 1, the curve can be trusted", frequency_axis(), y);
    let points = curve.frequency.iter().copied().zip(curve.coherence.as_ref()?.iter().copied());
    figure.curve(
        "Coherence",
        Pen::new(Ink::Series(0)),
        points.step_by(curve.frequency.len().div_ceil(MOST_POINTS)).collect(),
    );
    Some(figure)
}
