//! The marks on a machined surface, with their height exaggerated by the axes.

use super::figure::{Axis, Figure};
use super::scene::MOST_LABELLED;
use super::theme::{Dash, Ink, Pen};
use crate::advice::finish::Surface;
use crate::fields::quantity::{Quantity, Units};
use crate::math::Point;

/// Two periods of a surface from its first cusp, or as many marks as can be told apart.
fn profile(surface: &Surface) -> Vec<(usize, Vec<Point>)> {
    let start = surface.marks.first().and_then(|(_, points)| points.first()).map_or(0.0, |point| point.0);
    let shifted = |by: f64| {
        surface
            .marks
            .iter()
            .map(move |(tooth, points)| (*tooth, points.iter().map(|(x, z)| (x - start + by, *z)).collect()))
    };
    shifted(0.0).chain(shifted(surface.period)).take(2 * MOST_LABELLED).collect()
}

/// The first of `surfaces` is drawn solid, with each mark in the colour of its tooth.
pub(crate) fn figure(id: &str, title: &str, surfaces: &[(&str, &Surface)], units: Units) -> Figure {
    let x = Axis::new("Along the surface", Quantity::Length, units);
    let y = Axis::new("Height", Quantity::Roughness, units);
    let mut figure = Figure::chart(id, format!("{title}, height exaggerated"), x, y);
    for (index, (name, surface)) in surfaces.iter().enumerate() {
        let marks = profile(surface);
        for (tooth, points) in marks.iter().filter(|_| index == 0) {
            let base = [points.last(), points.first()].into_iter().flatten().map(|point| (point.0, 0.0));
            figure.area(points.iter().copied().chain(base).collect(), Ink::Series(*tooth), 0.3);
            if marks.iter().any(|(other, _)| *other > 0) {
                let middle = 0.5 * (points[0].0 + points[points.len() - 1].0);
                figure.label((middle, 0.75 * surface.rz), (0.0, 0.0), (tooth + 1).to_string(), Ink::Series(*tooth));
            }
        }
        let pen = if index == 0 { Pen::new(Ink::Text).wide(1.25) } else { Pen::thin(Ink::Muted).dashed(Dash::Long) };
        figure.curve(*name, pen, marks.into_iter().flat_map(|(_, points)| points).collect());
    }
    figure
}
