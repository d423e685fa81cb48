//! Li and others: Figs. 6 to 8.

use super::Slot;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::quantity::Quantity;
use crate::models::Model;
use crate::operations::milling::{Cut, analyze};
use crate::page::block::Report;
use crate::plot::comparison::{pen, tooth_angle};
use crate::plot::figure::{Axis, Figure};
use crate::plot::forces::{NAMES, revolution};
use crate::plot::theme::{Dash, Ink, Pen};
use crate::plot::thickness::against_phi;

pub(super) fn forces(cut: &Cut, report: &mut Report) {
    let Some(resistance) = cut.law else {
        report.plain("This figure needs forces. Choose a material, or give coefficients.");
        return;
    };
    let models = [Model::Exact, Model::Circular, Model::LiPublished, Model::LiCorrected];
    let forces = models.map(|model| analyze(&cut.with_model(model)).force);
    for (axis, name) in NAMES.into_iter().enumerate() {
        let x = Axis::plain("Rotation", Quantity::Angle).between(0.0, 200.0);
        let mut figure = Figure::chart(&format!("li-{name}"), name, x, Axis::new("Force", Quantity::Force, cut.units));
        for (model, force) in models.iter().zip(forces.iter().flatten()) {
            let component = [&force.x, &force.y, &force.z][axis];
            figure.curve(model.label(), pen(*model), revolution(component));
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

/// The slot that Figs. 7 and 8 vary.
const SLOT: Slot = Slot { radius: 8.0, teeth: 4, fz: 0.2 };

/// The published model for each of two labelled `slots`, with the exact chip behind it.
fn family(id: &str, title: &str, slots: [(&str, Slot); 2]) -> Result<Figure> {
    let mut figure = Figure::chart(id, title, tooth_angle(), Axis::plain("Chip thickness", Quantity::Length));
    for (index, (label, slot)) in slots.into_iter().enumerate() {
        let published = against_phi(&slot.chip(Model::LiPublished, 0.0)?, 1.0);
        figure.curve(format!("{label}, as published"), Pen::series(index), published);
        let exact = against_phi(&slot.chip(Model::Exact, 0.0)?, 1.0);
        let exact_pen = Pen::thin(Ink::Series(index)).dashed(Dash::nth(2 + index));
        figure.curve(format!("{label}, exact"), exact_pen, exact);
    }
    Ok(figure)
}

pub(super) fn feed_and_teeth(report: &mut Report) -> Result<()> {
    let by_feed = [("0.1 mm", Slot { fz: 0.1, ..SLOT }), ("0.2 mm", SLOT)];
    report.figure(family("li-feed", "(a) Feed, with radius 8 mm and 4 teeth", by_feed)?);
    let by_teeth = [("2 teeth", Slot { teeth: 2, ..SLOT }), ("4 teeth", SLOT)];
    report.figure(family("li-teeth", "(b) Teeth, with radius 8 mm and fz 0.2 mm", by_teeth)?);
    report.plain(
        "The paper finds that more teeth make a thicker chip at the same fz. That does not hold: the exact chips \
         coincide, and the effect comes from the offset f·φ.",
    );
    Ok(())
}

pub(super) fn radius(report: &mut Report) -> Result<()> {
    let by_radius = [("5 mm", Slot { radius: 5.0, ..SLOT }), ("8 mm", SLOT)];
    report.figure(family("li-radius", "Radius, with 4 teeth and fz 0.2 mm", by_radius)?);
    report.plain(
        "The paper reports a thinner chip on the larger radius. In its own equations, as in the exact model, the two \
         peaks differ by less than 1 %.",
    );
    Ok(())
}
