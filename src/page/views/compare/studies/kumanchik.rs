//! Kumanchik and Schmitz: Table 1 and Figs. 2 to 5. Their figures are for a two-tooth slot.

use super::Slot;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{Angle, Percent, Ratio};
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::geometry::formation;
use crate::math::{Point, evenly};
use crate::models::{Model, kumanchik};
use crate::operations::milling::Cut;
use crate::operations::milling::compare::Yardstick;
use crate::page::block::{Cell, Report, Row};
use crate::plot::comparison::{pen, tooth_angle};
use crate::plot::figure::{Axis, Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use std::f64::consts::{PI, TAU};

const RIVALS: [Model; 3] = [Model::Kumanchik, Model::BaoTansel, Model::Circular];

/// A line of Table 1.
struct PrintedCut {
    material: &'static str,
    rpm: f64,
    /// In in/min.
    feed: f64,
    /// In inches.
    diameter: f64,
    epsilon: f64,
}

const TABLE_1: [PrintedCut; 12] = [
    PrintedCut { material: "Steel", rpm: 120_000.0, feed: 2.36, diameter: 0.02, epsilon: 0.0003 },
    PrintedCut { material: "Steel", rpm: 2000.0, feed: 1.0, diameter: 0.125, epsilon: 0.0013 },
    PrintedCut { material: "Steel", rpm: 15_000.0, feed: 5.0, diameter: 0.0625, epsilon: 0.0017 },
    PrintedCut { material: "Steel", rpm: 120_000.0, feed: 28.35, diameter: 0.02, epsilon: 0.0038 },
    PrintedCut { material: "Aluminium", rpm: 32_000.0, feed: 32.0, diameter: 0.0625, epsilon: 0.0051 },
    PrintedCut { material: "Aluminium", rpm: 50_000.0, feed: 50.0, diameter: 0.0625, epsilon: 0.0051 },
    PrintedCut { material: "Aluminium", rpm: 32_000.0, feed: 48.0, diameter: 0.0625, epsilon: 0.0076 },
    PrintedCut { material: "Aluminium", rpm: 50_000.0, feed: 75.0, diameter: 0.0625, epsilon: 0.0076 },
    PrintedCut { material: "Graphite", rpm: 15_000.0, feed: 30.0, diameter: 0.0625, epsilon: 0.0102 },
    PrintedCut { material: "Graphite", rpm: 15_000.0, feed: 100.0, diameter: 0.0625, epsilon: 0.0340 },
    PrintedCut { material: "Graphite", rpm: 15_000.0, feed: 70.0, diameter: 0.02, epsilon: 0.0743 },
    PrintedCut { material: "Graphite", rpm: 15_000.0, feed: 120.0, diameter: 0.02, epsilon: 0.1273 },
];

impl PrintedCut {
    fn row(&self) -> Result<Row> {
        let mut values = Values::default();
        let diameter = format!("{}in", self.diameter);
        values.put(Key::Diameter, diameter.as_str())?;
        values.put(Key::Ae, diameter.as_str())?;
        values.put(Key::Teeth, 2)?;
        values.put(Key::Rpm, self.rpm)?;
        values.put(Key::Feed, format!("{}ipm", self.feed).as_str())?;
        values.put(Key::Ap, 1.0)?;
        let cells = [
            Cell::fixed(self.rpm, 0),
            Cell::fixed(self.feed, 2),
            Cell::fixed(self.diameter, 4),
            Cell::fixed(Cut::new(&values)?.epsilon(), 4),
            Cell::fixed(self.epsilon, 4),
        ];
        Ok(Row::new(self.material, cells))
    }
}

pub(super) fn table_1(report: &mut Report) -> Result<()> {
    let columns =
        ["Speed (rpm)", "Feed (in/min)", "Diameter (in)", "ε, computed", "ε, printed"].map(|name| (name, Ratio));
    let rows = TABLE_1.iter().map(PrintedCut::row).collect::<Result<_>>()?;
    report.table("ε = feed per radian over radius", "Material", &columns, Units::Metric, rows);
    Ok(())
}

/// The slot of the figures, with a radius of 1 and this feed ratio ε.
fn slot(epsilon: f64) -> Slot {
    Slot { radius: 1.0, teeth: 2, fz: PI * epsilon }
}

/// The paths of two teeth, at an ε that is in some `relation` to the limit.
fn paths_figure(id: &str, epsilon: f64, relation: &str) -> Figure {
    let title = format!("ε = {epsilon:.3}, {relation} the limit");
    let view = ((-2.1, -1.25), (1.6, 1.15));
    let mut figure = Figure { handling: Handling::Still, ..Figure::drawing(id, title, view, Units::Metric) };
    // The current tooth points along −y, the first position at which the definition fails.
    for (tooth, name, ahead) in [(0, "Current tooth", 0.0), (1, "Previous tooth", PI)] {
        let path = evenly(-1.5 * PI, PI, 200).map(|theta| kumanchik::path(epsilon, theta, theta + ahead));
        figure.line(path.collect(), Pen::series(tooth));
        figure.key(name, Pen::series(tooth));
    }
    let centre = (epsilon * PI, 0.0);
    let tip = kumanchik::path(epsilon, PI, PI);
    figure.line(vec![centre, tip], Pen::new(Ink::Text));
    figure.label(centre, (1.0, 0.0), "C", Ink::Text);
    figure.label(tip, (0.0, -1.0), "A", Ink::Text);
    figure.description =
        "The chip is measured from the tip A towards the centre C, as far as the previous tooth's path.".into();
    figure
}

pub(super) fn paths(report: &mut Report) {
    report.figure(paths_figure("paths-0", 0.1, "below"));
    report.figure(paths_figure("paths-1", formation::solved(PI), "at"));
    report.figure(paths_figure("paths-2", 0.3, "past"));
    report.plain(
        "The chip runs from the tip A towards the centre C, as far as the previous path. Past the limit, AC misses \
         that path. The paper does not state its three values of ε.",
    );
}

/// How far Eq. 3 falls short of Eq. 4, in per cent, for teeth that are `gap` radians apart.
fn shortfall(gap: f64) -> f64 {
    100.0 * (1.0 - formation::first_estimate(gap) / formation::solved(gap))
}

pub(super) fn limit(report: &mut Report) {
    let x = || Axis::plain("Angle between teeth", Angle);
    let curve = |value: fn(f64) -> f64| evenly(30.0, 360.0, 66).map(|gap| (gap, value(gap.to_radians()))).collect();
    let mut limits = Figure::chart("limits", "The limit of chip formation", x(), Axis::plain("Limit of ε", Ratio));
    limits.curve("Eq. 4", Pen::series(0), curve(formation::solved));
    limits.curve("Eq. 3", Pen::series(1), curve(formation::first_estimate));
    report.figure(limits);
    let mut errors = Figure::chart("limit-errors", "How far Eq. 3 falls short", x(), Axis::plain("Shortfall", Percent));
    errors.curve("Eq. 3 against Eq. 4", Pen::series(1), curve(shortfall));
    report.figure(errors);

    let columns = [("Eq. 4", Ratio), ("Eq. 3", Ratio), ("Shortfall", Percent)];
    report.table("Evenly spaced teeth", "Teeth", &columns, Units::Metric, (1..=5).map(limit_row).collect());
}

fn limit_row(teeth: u8) -> Row {
    let gap = TAU / f64::from(teeth);
    let cells = [
        Cell::fixed(formation::solved(gap), 6),
        Cell::fixed(formation::first_estimate(gap), 6),
        Cell::fixed(shortfall(gap), 1),
    ];
    Row::new(teeth.to_string(), cells)
}

/// In per cent, against ε, on a first tooth that stands out by `runout` radii.
fn mean_error_curve(model: Model, runout: f64) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    // The points lie closest at small feeds, where the error changes fastest.
    for epsilon in evenly(0.06, 0.465, 14).map(|root| root * root) {
        let values = slot(epsilon).values()?.having(Key::Runout, [runout, 0.0].as_slice())?;
        let comparison = Yardstick::new(&Cut::new(&values)?, Some(0)).compare(model);
        points.push((epsilon, 100.0 * comparison.relative_error));
    }
    Ok(points)
}

pub(super) fn mean_errors(report: &mut Report) -> Result<()> {
    let chart =
        |id, title| Figure::chart(id, title, Axis::plain("ε", Ratio), Axis::plain("Mean error", Percent).logarithmic());
    let mut plain = chart("mean-errors", "(a) Without runout");
    for model in RIVALS {
        plain.curve(model.label(), pen(model), mean_error_curve(model, 0.0)?);
    }
    let mut with_runout = chart("runout-errors", "(b) Kumanchik and Schmitz, on the larger tooth");
    for (index, runout) in [0.0, 0.005, 0.02].into_iter().enumerate() {
        let label = format!("Runout {} % of R", 100.0 * runout);
        with_runout.curve(label, Pen::series(index), mean_error_curve(Model::Kumanchik, runout)?);
    }
    report.figure(plain);
    report.figure(with_runout);
    report.plain(
        "The closed form beats both rivals at every ε, as the paper says. Its claim that runout does not hurt fails where the runout is large \
         beside the feed: the larger tooth then cuts on its own last path, which the formula never looks at.",
    );
    Ok(())
}

pub(super) fn errors_by_angle(report: &mut Report) -> Result<()> {
    for epsilon in [0.0102, 0.034, 0.1273] {
        let y = Axis::plain("Size of the error", Percent).logarithmic().between(1e-6, 200.0);
        let mut figure = Figure::chart(&format!("errors-{epsilon}"), format!("ε = {epsilon}"), tooth_angle(), y);
        let exact = slot(epsilon).chip(Model::Exact, 0.0)?;
        for model in RIVALS {
            let chip = slot(epsilon).chip(model, 0.0)?;
            let error = |phi: f64| (100.0 * (chip.thickness(phi) / exact.thickness(phi) - 1.0).abs()).min(100.0);
            let points = exact.angles(0.5f64.to_radians()).map(|phi| (phi.to_degrees(), error(phi)));
            figure.curve(model.label(), pen(model), points.collect());
        }
        report.figure(figure);
    }
    report.plain("The error is relative to the exact chip at each angle, and capped at 100 % as in the paper.");
    Ok(())
}
