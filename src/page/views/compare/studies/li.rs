//! Li and others: Figs. 6 to 8.

use super::slot_chip;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::quantity::Quantity;
use crate::models::Model;
use crate::operations::milling::Cut;
use crate::operations::milling::analyze;
use crate::page::block::Report;
use crate::plot::comparison::{pen, tooth_angle};
use crate::plot::figure::{Axis, Figure};
use crate::plot::forces::{NAMES, revolution};
use crate::plot::theme::{Dash, Ink, Pen};
use crate::plot::thickness::against_phi;

pub(super) fn forces(cut: &Cut, report: &mut Report) {
    let Some(resistance) = cut.law else {
        return report.plain("This figure needs forces. Choose a material, or give coefficients.");
    };
    let models = [Model::Exact, Model::Circular, Model::LiPublished, Model::LiCorrected];
    let forces = models.map(|model| analyze(&cut.with_model(model)).force);
    for (axis, name) in NAMES.into_iter().enumerate() {
        let x = Axis::plain("Rotation", Quantity::Angle).between(0.0, 200.0);
        let mut figure = Figure::chart(&format!("li-{name}"), name, x, Axis::new("Force", Quantity::Force, cut.units));
        for (model, force) in models.iter().zip(forces.iter().flatten()) {
            figure.curve(model.label(), pen(*model), revolution([&force.x, &force.y, &force.z][axis]));
        }
        report.figure(figure);
    }
    let coefficients: Vec<String> =
        resistance.law.coefficients().iter().map(|(key, value)| format!("{} {value}", key.id())).collect();
    report.plain(format!(
        "The paper only cites its coefficients for AISI 1045, so these stand in: {} (N/mm² and N/mm). Its Fz has the opposite sign. \
         The late peak that it credits to the trochoid is not in the exact chip: it comes from the offset f·φ.",
        coefficients.join(", ")
    ));
}

/// The published model for each of `cuts` (label, radius, teeth, fz), with the exact chip behind it.
fn family(id: &str, title: &str, cuts: [(&str, f64, usize, f64); 2], report: &mut Report) -> Result<()> {
    let mut figure = Figure::chart(id, title, tooth_angle(), Axis::plain("Chip thickness", Quantity::Length));
    for (index, (label, radius, teeth, fz)) in cuts.into_iter().enumerate() {
        let pens = [
            (Model::LiPublished, "as published", Pen::series(index)),
            (Model::Exact, "exact", Pen::thin(Ink::Series(index)).dashed(Dash::nth(2 + index))),
        ];
        for (model, name, pen) in pens {
            figure.curve(
                format!("{label}, {name}"),
                pen,
                against_phi(&slot_chip(radius, teeth, fz, &format!("model={}", model.id()))?, 1.0),
            );
        }
    }
    report.figure(figure);
    Ok(())
}

pub(super) fn feed_and_teeth(report: &mut Report) -> Result<()> {
    family(
        "li-feed",
        "(a) Feed, with radius 8 mm and 4 teeth",
        [("0.1 mm", 8.0, 4, 0.1), ("0.2 mm", 8.0, 4, 0.2)],
        report,
    )?;
    family(
        "li-teeth",
        "(b) Teeth, with radius 8 mm and fz 0.2 mm",
        [("2 teeth", 8.0, 2, 0.2), ("4 teeth", 8.0, 4, 0.2)],
        report,
    )?;
    report.plain("The paper finds that more teeth make a thicker chip at the same fz. That does not hold: the exact chips coincide, and the effect comes from the offset f·φ.");
    Ok(())
}

pub(super) fn radius(report: &mut Report) -> Result<()> {
    family("li-radius", "Radius, with 4 teeth and fz 0.2 mm", [("5 mm", 5.0, 4, 0.2), ("8 mm", 8.0, 4, 0.2)], report)?;
    report.plain("The paper reports a thinner chip on the larger radius. In its own equations, as in the exact model, the two peaks differ by less than 1 %.");
    Ok(())
}
