//! Several models on one cut: their chips, their errors, and sweeps.

use super::figure::{Axis, Figure, bounds};
use super::theme::{Ink, Pen};
use super::thickness::against_phi;
use crate::analysis::compare::{Comparison, Yardstick};
use crate::analysis::sweep::Sweep;
use crate::collect::CollectVec;
use crate::cut::quantity::{Quantity, Units};
use crate::models::Model;
use crate::numeric::{evenly, sort_distinct};

pub fn tooth_angle() -> Axis {
    Axis::plain("Tooth angle φ", Quantity::Angle)
}

/// A model keeps its pen in every picture.
pub fn pen(model: Model) -> Pen {
    match Model::ALL.iter().position(|other| other.id == model.id) {
        Some(index @ 1..) => Pen::new(Ink::Series(index - 1)).dashed(1 + (index - 1) % 4),
        _ => Pen::new(Ink::Text),
    }
}

pub fn overlay(yardstick: &Yardstick, comparisons: &[Comparison], units: Units) -> Figure {
    let title = format!("Chip thickness of tooth {}", yardstick.tooth + 1);
    let mut figure =
        Figure::chart("overlay", title, tooth_angle(), Axis::new("Chip thickness", Quantity::Length, units));
    comparisons.iter().for_each(|one| figure.curve(one.model.label(), pen(one.model), against_phi(&one.chip, 1.0)));
    figure
}

pub fn errors(yardstick: &Yardstick, comparisons: &[Comparison], units: Units) -> Figure {
    let mut figure = Figure::chart(
        "errors",
        "Error against the exact chip",
        tooth_angle(),
        Axis::new("Model less exact", Quantity::Length, units),
    );
    for one in comparisons.iter().filter(|one| !one.model.is_exact()) {
        let mut angles: Vec<f64> =
            [&yardstick.chip, &one.chip].iter().flat_map(|chip| chip.angles(1f64.to_radians())).collect_vec();
        sort_distinct(&mut angles, 0.0);
        let points =
            angles.into_iter().map(|phi| (phi.to_degrees(), one.chip.thickness(phi) - yardstick.chip.thickness(phi)));
        figure.curve(one.model.label(), pen(one.model), points.collect_vec());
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

pub fn sweep(sweep: &Sweep, result: &str, units: Units) -> Figure {
    let (first, last) = (sweep.inputs[0], sweep.inputs[sweep.inputs.len() - 1]);
    let x = Axis::new(sweep.field.label, sweep.quantities.0, units).between(first, last);
    let title = format!("{result} against {}", sweep.field.label.to_ascii_lowercase());
    let mut figure = Figure::chart("sweep", title, x, Axis::new(result, sweep.quantities.1, units));
    sweep.curves.iter().for_each(|(model, points)| figure.curve(model.label(), pen(*model), points.clone()));
    figure
}
