//! Several models on one cut: their chips, their errors, and sweeps.

use super::figure::{Axis, Figure, bounds};
use super::theme::{Dash, Ink, Pen};
use super::thickness::against_phi;
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, Units};
use crate::math::{evenly, sort_distinct};
use crate::models::Model;
use crate::operations::milling::compare::{Comparison, Yardstick};
use crate::operations::milling::sweep::Sweep;

pub(crate) fn tooth_angle() -> Axis {
    Axis::plain("Tooth angle φ", Quantity::Angle)
}

/// A model keeps its pen in every picture.
pub(crate) fn pen(model: Model) -> Pen {
    let series = |index| Pen::new(Ink::Series(index)).dashed(Dash::nth(1 + index % 4));
    model.index().checked_sub(1).map_or(Pen::new(Ink::Text), series)
}

pub(crate) fn overlay(yardstick: &Yardstick, comparisons: &[Comparison], units: Units) -> Figure {
    let title = format!("Chip thickness of tooth {}", yardstick.tooth + 1);
    let mut figure =
        Figure::chart("overlay", title, tooth_angle(), Axis::new("Chip thickness", Quantity::Length, units));
    comparisons.iter().for_each(|one| figure.curve(one.model.label(), pen(one.model), against_phi(&one.chip, 1.0)));
    figure
}

pub(crate) fn errors(yardstick: &Yardstick, comparisons: &[Comparison], units: Units) -> Figure {
    let mut figure = Figure::chart(
        "errors",
        "Error against the exact chip",
        tooth_angle(),
        Axis::new("Model less exact", Quantity::Length, units),
    );
    for one in comparisons.iter().filter(|one| one.model != Model::Exact) {
        let mut angles: Vec<f64> =
            [&yardstick.chip, &one.chip].iter().flat_map(|chip| chip.angles(1f64.to_radians())).collect();
        sort_distinct(&mut angles, 0.0);
        let points =
            angles.into_iter().map(|phi| (phi.to_degrees(), one.chip.thickness(phi) - yardstick.chip.thickness(phi)));
        figure.curve(one.model.label(), pen(one.model), points.collect());
    }
    // Where the stock's face bounds the chip, a formula is wholly wrong for a fraction of a degree.
    // That spike would flatten everything else.
    let (entry, exit) = yardstick.chip.span().unwrap_or_default();
    let inner = || evenly(entry, exit, 40).skip(1).take(39);
    let away_from_ends = bounds(
        comparisons
            .iter()
            .flat_map(|one| inner().map(|phi| (phi, one.chip.thickness(phi) - yardstick.chip.thickness(phi)))),
    );
    let everywhere = bounds(figure.legend.iter().flat_map(|key| figure.points(key)).copied());
    if let (Some(((_, low), (_, high))), Some(((_, lowest), (_, highest)))) = (away_from_ends, everywhere)
        && highest - lowest > 3.0 * (high - low)
        && high > low
    {
        figure.y.range = Some((low - 0.4 * (high - low), high + 0.4 * (high - low)));
        figure.title += " (spike cut off)";
    }
    figure
}

pub(crate) fn sweep(sweep: &Sweep, units: Units) -> Figure {
    let result = sweep.result.label();
    let first = sweep.inputs[0];
    let last = sweep.inputs[sweep.inputs.len() - 1];
    let x = Axis::new(sweep.key.field().label, sweep.input_quantity, units).between(first, last);
    let title = format!("{result} against {}", sweep.key.field().label.to_lowercase());
    let mut figure = Figure::chart("sweep", title, x, Axis::new(result, sweep.result_quantity, units));
    sweep.curves.iter().for_each(|(model, points)| figure.curve(model.label(), pen(*model), points.clone()));
    figure
}
