//! Kumanchik and Schmitz: Table 1 and Figs. 2 to 5. Their figures are for a two-tooth slot.

use super::{slot, slot_chip};
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::quantity::Quantity::{Angle, Percent, Ratio};
use crate::fields::quantity::Units;
use crate::geometry::formation;
use crate::math::evenly;
use crate::models::{Model, kumanchik};
use crate::operations::milling::Cut;
use crate::operations::milling::compare::Yardstick;
use crate::page::block::{Cell, Report, Row};
use crate::plot::comparison::{pen, tooth_angle};
use crate::plot::figure::{Axis, Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use std::f64::consts::{PI, TAU};

const RIVALS: [Model; 3] = [Model::Kumanchik, Model::BaoTansel, Model::Circular];

/// Material, rpm, feed in in/min, diameter in inches, and ε as printed.
const TABLE_1: [(&str, f64, f64, f64, f64); 12] = [
    ("Steel", 120_000.0, 2.36, 0.02, 0.0003),
    ("Steel", 2000.0, 1.0, 0.125, 0.0013),
    ("Steel", 15_000.0, 5.0, 0.0625, 0.0017),
    ("Steel", 120_000.0, 28.35, 0.02, 0.0038),
    ("Aluminium", 32_000.0, 32.0, 0.0625, 0.0051),
    ("Aluminium", 50_000.0, 50.0, 0.0625, 0.0051),
    ("Aluminium", 32_000.0, 48.0, 0.0625, 0.0076),
    ("Aluminium", 50_000.0, 75.0, 0.0625, 0.0076),
    ("Graphite", 15_000.0, 30.0, 0.0625, 0.0102),
    ("Graphite", 15_000.0, 100.0, 0.0625, 0.0340),
    ("Graphite", 15_000.0, 70.0, 0.02, 0.0743),
    ("Graphite", 15_000.0, 120.0, 0.02, 0.1273),
];

pub(super) fn table_1(report: &mut Report) -> Result<()> {
    let row = |(material, rpm, feed, diameter, printed): (&str, f64, f64, f64, f64)| {
        let cut =
            Cut::from_link(&format!("diameter={diameter}in&ae={diameter}in&teeth=2&rpm={rpm}&feed={feed}ipm&ap=1"))?;
        Ok(Row::new(
            material,
            [(rpm, 0), (feed, 2), (diameter, 4), (cut.epsilon(), 4), (printed, 4)]
                .map(|(value, decimals)| Cell::fixed(value, decimals)),
        ))
    };
    let columns =
        ["Speed (rpm)", "Feed (in/min)", "Diameter (in)", "ε, computed", "ε, printed"].map(|name| (name, Ratio));
    report.table(
        "ε = feed per radian over radius",
        "Material",
        &columns,
        Units::Metric,
        TABLE_1.into_iter().map(row).collect::<Result<_>>()?,
    );
    Ok(())
}

pub(super) fn paths(report: &mut Report) {
    for (index, (epsilon, state)) in
        [(0.1, "below"), (formation::solved(PI), "at"), (0.3, "past")].into_iter().enumerate()
    {
        let title = format!("ε = {epsilon:.3}, {state} the limit");
        let view = ((-2.1, -1.25), (1.6, 1.15));
        let mut figure = Figure {
            handling: Handling::Still,
            ..Figure::drawing(&format!("paths-{index}"), title, view, Units::Metric)
        };
        // The current tooth points along −y, the first position at which the definition fails.
        for (tooth, name, ahead) in [(0, "Current tooth", 0.0), (1, "Previous tooth", PI)] {
            let path = evenly(-1.5 * PI, PI, 200).map(|theta| kumanchik::path(epsilon, theta, theta + ahead));
            figure.line(path.collect(), Pen::series(tooth));
            figure.key(name, Pen::series(tooth));
        }
        let (centre, tip) = ((epsilon * PI, 0.0), kumanchik::path(epsilon, PI, PI));
        figure.line(vec![centre, tip], Pen::new(Ink::Text));
        figure.label(centre, (1.0, 0.0), "C", Ink::Text);
        figure.label(tip, (0.0, -1.0), "A", Ink::Text);
        figure.description =
            "The chip is measured from the tip A towards the centre C, as far as the previous tooth's path.".into();
        report.figure(figure);
    }
    report.plain("The chip runs from the tip A towards the centre C, as far as the previous path. Past the limit, AC misses that path. The paper does not state its three values of ε.");
}

pub(super) fn limit(report: &mut Report) {
    let x = || Axis::plain("Angle between teeth", Angle);
    let curve =
        |value: &dyn Fn(f64) -> f64| evenly(30.0, 360.0, 66).map(|gap| (gap, value(gap.to_radians()))).collect();
    let error = |gap| 100.0 * (1.0 - formation::first_estimate(gap) / formation::solved(gap));
    let mut limits = Figure::chart("limits", "The limit of chip formation", x(), Axis::plain("Limit of ε", Ratio));
    limits.curve("Eq. 4", Pen::series(0), curve(&formation::solved));
    limits.curve("Eq. 3", Pen::series(1), curve(&formation::first_estimate));
    let mut errors = Figure::chart("limit-errors", "How far Eq. 3 falls short", x(), Axis::plain("Shortfall", Percent));
    errors.curve("Eq. 3 against Eq. 4", Pen::series(1), curve(&error));
    report.figure(limits);
    report.figure(errors);
    let row = |teeth: u8| {
        let gap = TAU / f64::from(teeth);
        Row::new(
            teeth.to_string(),
            [
                Cell::fixed(formation::solved(gap), 6),
                Cell::fixed(formation::first_estimate(gap), 6),
                Cell::fixed(error(gap), 1),
            ],
        )
    };
    report.table(
        "Evenly spaced teeth",
        "Teeth",
        &[("Eq. 4", Ratio), ("Eq. 3", Ratio), ("Shortfall", Percent)],
        Units::Metric,
        (1..=5).map(row).collect(),
    );
}

pub(super) fn mean_errors(report: &mut Report) -> Result<()> {
    let chart =
        |id, title| Figure::chart(id, title, Axis::plain("ε", Ratio), Axis::plain("Mean error", Percent).logarithmic());
    let curve = |model: Model, runout: f64| {
        let point = |epsilon: f64| {
            let cut = slot(1.0, 2, PI * epsilon, &format!("runout={runout};0"))?;
            Ok((epsilon, 100.0 * Yardstick::new(&cut, Some(0)).compare(model).relative_error))
        };
        evenly(0.06, 0.465, 14).map(|root| point(root * root)).collect::<Result<Vec<_>>>()
    };
    let mut plain = chart("mean-errors", "(a) Without runout");
    for model in RIVALS {
        plain.curve(model.label(), pen(model), curve(model, 0.0)?);
    }
    let mut with_runout = chart("runout-errors", "(b) Kumanchik and Schmitz, on the larger tooth");
    for (index, runout) in [0.0, 0.005, 0.02].into_iter().enumerate() {
        with_runout.curve(
            format!("Runout {} % of R", 100.0 * runout),
            Pen::series(index),
            curve(Model::Kumanchik, runout)?,
        );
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
        let exact = slot_chip(1.0, 2, PI * epsilon, "")?;
        for model in RIVALS {
            let chip = slot_chip(1.0, 2, PI * epsilon, &format!("model={}", model.id()))?;
            let error = |phi: f64| (100.0 * (chip.thickness(phi) / exact.thickness(phi) - 1.0).abs()).min(100.0);
            figure.curve(
                model.label(),
                pen(model),
                exact.angles(0.5f64.to_radians()).map(|phi| (phi.to_degrees(), error(phi))).collect(),
            );
        }
        report.figure(figure);
    }
    report.plain("The error is relative to the exact chip at each angle, and capped at 100 % as in the paper.");
    Ok(())
}
