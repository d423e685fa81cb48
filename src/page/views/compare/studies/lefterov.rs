//! Lefterov and Avramova: the two trajectories, and Tables 1 to 3.

use crate::fields::quantity::Quantity::{Angle, Area, Length, Percent, Ratio};
use crate::fields::quantity::Units;
use crate::math::{evenly, max_or_zero};
use crate::models::lefterov::{Sense, SideCut, TABLE_ANGLES, TABLES, fitted_scale};
use crate::operations::milling::Cut;
use crate::page::block::{Answer, Cell, Report, Row};
use crate::plot::figure::{Axis, Figure, bounds, padded};
use crate::plot::theme::{Ink, Pen};

fn delta_axis() -> Axis {
    Axis::plain("Angle from the wall δ", Angle)
}

pub(super) fn paths(cut: &Cut, report: &mut Report) {
    let (advance, units) = (cut.path().advance, cut.units);
    let paper = SideCut { diameter: cut.diameter(), fz: cut.fz, depth: cut.ae(), width: cut.ap, advance };
    let contact = paper.contact_angle();
    report.answers(vec![
        Answer::new("Contact angle ψ", contact.to_degrees(), Angle, units),
        Answer::new("Largest thickness", paper.largest_thickness(), Length, units).noted("Eq. 11"),
        Answer::new("At mid-arc", paper.mid_arc_thickness(), Length, units).noted("Eq. 12"),
        Answer::new("Conventional path", paper.length(Sense::Conventional), Length, units),
        Answer::new("Climb path", paper.length(Sense::Climb), Length, units),
    ]);
    let angles = || evenly(0.0, contact, 90);
    let view = bounds(
        [Sense::Conventional, Sense::Climb]
            .into_iter()
            .flat_map(|sense| angles().map(move |delta| paper.point(sense, delta))),
    );
    let mut paths = Figure::drawing(
        "trajectories",
        "Trajectories of a tooth (Eqs. 2 and 4)",
        padded(view.unwrap_or_default(), 0.1),
        units,
    );
    paths.description = "The climb trajectory is the shorter and steeper one.".into();
    let mut slopes = Figure::chart(
        "slopes",
        "Their inclination (Eq. 5, and Eq. 6 corrected)",
        delta_axis(),
        Axis::plain("Inclination α", Angle),
    );
    for (index, (name, sense)) in
        [("Conventional", Sense::Conventional), ("Climb", Sense::Climb)].into_iter().enumerate()
    {
        paths.curve(name, Pen::series(index), angles().map(|delta| paper.point(sense, delta)).collect());
        slopes.curve(
            name,
            Pen::series(index),
            angles().map(|delta| (delta.to_degrees(), paper.slope(sense, delta).to_degrees())).collect(),
        );
    }
    let mut section =
        Figure::chart("cross-section", "Chip cross-section (Eq. 13)", delta_axis(), Axis::new("Area", Area, units));
    section.curve(
        "Either direction",
        Pen::series(0),
        angles().map(|delta| (delta.to_degrees(), paper.cross_section(delta))).collect(),
    );
    [paths, slopes, section].into_iter().for_each(|figure| report.figure(figure));
}

pub(super) fn tables(report: &mut Report) {
    let mut figure = Figure::chart(
        "tables",
        "The tables, and Eq. 13 scaled to each",
        delta_axis().between(0.0, 30.0),
        Axis::plain("Area", Area),
    );
    let mut rows = Vec::new();
    for (index, (diameter, areas)) in TABLES.into_iter().enumerate() {
        let scale = fitted_scale(&areas);
        let fitted = |degrees: f64| scale * degrees.to_radians().sin();
        figure.marks(
            format!("D = {diameter} mm, table"),
            Ink::Series(index),
            TABLE_ANGLES.into_iter().zip(areas).collect(),
        );
        figure.curve(
            format!("D = {diameter} mm, fitted"),
            Pen::new(Ink::Series(index)),
            evenly(0.0, 30.0, 30).map(|angle| (angle, fitted(angle))).collect(),
        );
        let worst = max_or_zero(
            TABLE_ANGLES.into_iter().zip(areas).map(|(angle, area)| 100.0 * (fitted(angle) / area - 1.0).abs()),
        );
        rows.push(Row::new(
            format!("{}, D = {diameter} mm", index + 1),
            [Cell::fixed(scale, 1), Cell::fixed(worst, 0), Cell::fixed(scale / diameter, 2)],
        ));
    }
    report.figure(figure);
    report.table(
        "One fitted scale for each table",
        "Table",
        &[("B·fz", Area), ("Worst misfit", Percent), ("B·fz over D (mm)", Ratio)],
        Units::Metric,
        rows,
    );
    report.plain("The tables state neither feed nor width, so only their shape can be compared. They rise with the angle as Eq. 13 does, but not in proportion to its sine.");
}
