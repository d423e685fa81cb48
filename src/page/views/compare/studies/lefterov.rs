//! Lefterov and Avramova: the two trajectories, and Tables 1 to 3.

use crate::fields::quantity::Quantity::{Angle, Area, Length, Percent, Ratio};
use crate::fields::quantity::Units;
use crate::math::{Point, evenly, max_or_zero};
use crate::models::lefterov::{Sense, SideCut, TABLE_ANGLES, TABLES, fitted_scale};
use crate::operations::milling::Cut;
use crate::page::block::{Answer, Cell, Report, Row};
use crate::plot::figure::{Axis, Figure, bounds, padded};
use crate::plot::theme::{Ink, Pen};

const SENSES: [(&str, Sense); 2] = [("Conventional", Sense::Conventional), ("Climb", Sense::Climb)];

fn delta_axis() -> Axis {
    Axis::plain("Angle from the wall δ", Angle)
}

pub(super) fn paths(cut: &Cut, report: &mut Report) {
    let units = cut.units;
    let advance = cut.path().advance;
    let paper = SideCut { diameter: cut.diameter(), fz: cut.fz, depth: cut.ae(), width: cut.ap, advance };
    report.answers(vec![
        Answer::new("Contact angle ψ", paper.contact_angle().to_degrees(), Angle, units),
        Answer::new("Largest thickness", paper.largest_thickness(), Length, units).noted("Eq. 11"),
        Answer::new("At mid-arc", paper.mid_arc_thickness(), Length, units).noted("Eq. 12"),
        Answer::new("Conventional path", paper.length(Sense::Conventional), Length, units),
        Answer::new("Climb path", paper.length(Sense::Climb), Length, units),
    ]);
    report.figure(trajectories(&paper, units));
    report.figure(slopes(&paper));
    report.figure(cross_section(&paper, units));
}

/// Values of δ, from the wall to the end of the contact.
fn contact_angles(paper: &SideCut) -> impl Iterator<Item = f64> {
    evenly(0.0, paper.contact_angle(), 90)
}

fn trajectories(paper: &SideCut, units: Units) -> Figure {
    let path = |sense| contact_angles(paper).map(move |delta| paper.point(sense, delta));
    let extent = bounds(path(Sense::Conventional).chain(path(Sense::Climb))).unwrap_or_default();
    let title = "Trajectories of a tooth (Eqs. 2 and 4)";
    let mut figure = Figure::drawing("trajectories", title, padded(extent, 0.1), units);
    figure.description = "The climb trajectory is the shorter and steeper one.".into();
    for (index, (name, sense)) in SENSES.into_iter().enumerate() {
        figure.curve(name, Pen::series(index), path(sense).collect());
    }
    figure
}

fn slopes(paper: &SideCut) -> Figure {
    let title = "Their inclination (Eq. 5, and Eq. 6 corrected)";
    let mut figure = Figure::chart("slopes", title, delta_axis(), Axis::plain("Inclination α", Angle));
    for (index, (name, sense)) in SENSES.into_iter().enumerate() {
        let points = contact_angles(paper).map(|delta| (delta.to_degrees(), paper.slope(sense, delta).to_degrees()));
        figure.curve(name, Pen::series(index), points.collect());
    }
    figure
}

fn cross_section(paper: &SideCut, units: Units) -> Figure {
    let title = "Chip cross-section (Eq. 13)";
    let mut figure = Figure::chart("cross-section", title, delta_axis(), Axis::new("Area", Area, units));
    let points = contact_angles(paper).map(|delta| (delta.to_degrees(), paper.cross_section(delta)));
    figure.curve("Either direction", Pen::series(0), points.collect());
    figure
}

pub(super) fn tables(report: &mut Report) {
    let title = "The tables, and Eq. 13 scaled to each";
    let mut figure = Figure::chart("tables", title, delta_axis().between(0.0, 30.0), Axis::plain("Area", Area));
    let mut rows = Vec::new();
    for (index, (diameter, areas)) in TABLES.into_iter().enumerate() {
        let scale = fitted_scale(&areas);
        let fitted = |degrees: f64| scale * degrees.to_radians().sin();
        let printed: Vec<Point> = TABLE_ANGLES.into_iter().zip(areas).collect();
        let misfits = printed.iter().map(|(angle, area)| 100.0 * (fitted(*angle) / area - 1.0).abs());
        let cells = [Cell::fixed(scale, 1), Cell::fixed(max_or_zero(misfits), 0), Cell::fixed(scale / diameter, 2)];
        rows.push(Row::new(format!("{}, D = {diameter} mm", index + 1), cells));

        let ink = Ink::Series(index);
        let curve = evenly(0.0, 30.0, 30).map(|angle| (angle, fitted(angle)));
        figure.marks(format!("D = {diameter} mm, table"), ink, printed);
        figure.curve(format!("D = {diameter} mm, fitted"), Pen::new(ink), curve.collect());
    }
    report.figure(figure);
    let columns = [("B·fz", Area), ("Worst misfit", Percent), ("B·fz over D (mm)", Ratio)];
    report.table("One fitted scale for each table", "Table", &columns, Units::Metric, rows);
    report.plain(
        "The tables state neither feed nor width, so only their shape can be compared. They rise with the angle as \
         Eq. 13 does, but not in proportion to its sine.",
    );
}
