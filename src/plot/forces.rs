//! The forces on the tool over a revolution.

use super::figure::{Axis, Figure};
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::{Quantity, Units};
use crate::math::Point;
use crate::operations::milling::Forces;

pub(crate) const NAMES: [&str; 3] = ["Fx", "Fy", "Fz"];

/// Evenly spaced values over a revolution, closed at 360°.
pub(crate) fn revolution(values: &[f64]) -> Vec<Point> {
    values
        .iter()
        .chain(values.first())
        .enumerate()
        .map(|(index, value)| (360.0 * index as f64 / values.len() as f64, *value))
        .collect()
}

pub(crate) fn figure(forces: &Forces, pinned: Option<&Forces>, units: Units) -> Figure {
    let mut figure =
        Figure::chart("forces", "Forces on the tool", Axis::spindle(), Axis::new("Force", Quantity::Force, units));
    for (axis, values) in
        [&forces.x, &forces.y, &forces.z].into_iter().enumerate().filter(|(axis, _)| forces.known_mean(*axis).is_some())
    {
        figure.curve(
            NAMES[axis],
            // A thin line is far quicker to draw, and lets the resultant lead.
            Pen::thin(Ink::Force(axis)).dashed([Dash::Long, Dash::Chain, Dash::Dotted][axis]),
            revolution(values),
        );
    }
    figure.curve("Resultant", Pen::new(Ink::Text), revolution(&forces.resultant));
    if let Some(pinned) = pinned {
        figure.curve("Pinned resultant", Pen::thin(Ink::Muted).dashed(Dash::Short), revolution(&pinned.resultant));
    }
    figure
}
