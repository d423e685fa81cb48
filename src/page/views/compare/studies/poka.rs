//! Póka and Németh: the effect of rake and feed, for a radius of 25 mm and one tooth in a slot.

use super::slot_chip;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::quantity::Quantity::{self, Angle, Percent, Ratio};
use crate::fields::quantity::Units;
use crate::geometry::chip::Chip;
use crate::math::{evenly, mean_and_deviation};
use crate::models::Model;
use crate::page::block::{Cell, Report, Row};
use crate::plot::comparison::pen;
use crate::plot::figure::{Axis, Figure};
use crate::plot::theme::Pen;

const FEEDS: [f64; 3] = [0.5, 2.0, 4.0];
const APPROXIMATIONS: [Model; 6] = [
    Model::PokaCircle,
    Model::PokaTaylor1,
    Model::PokaTaylor2,
    Model::PokaTaylor3,
    Model::PokaTaylor4,
    Model::PokaPolynomial,
];

fn chip(model: Model, fz: f64, rake: f64) -> Result<Chip> {
    slot_chip(25.0, 1, fz, &format!("rake={rake}&model={}", model.id()))
}

pub(super) fn rake_and_feed(report: &mut Report) -> Result<()> {
    let chart = |id, title, name, quantity: Quantity| {
        Figure::chart(id, title, Axis::plain("Radial rake", Angle), Axis::plain(name, quantity))
    };
    let mut peaks = chart("poka-peak", "The peak over fz", "Peak / fz", Ratio);
    let mut angles = chart("poka-angle", "The angle of the peak", "φ at the peak", Angle);
    for (index, (model, name, fz)) in
        FEEDS.map(|fz| (Model::PokaM1, "M1", fz)).into_iter().chain([(Model::PokaM0, "M0", 4.0)]).enumerate()
    {
        let found = evenly(-40.0, 40.0, 16).map(|rake| Ok((rake, chip(model, fz, rake)?.peak().unwrap_or_default())));
        let found = found.collect::<Result<Vec<_>>>()?;
        let (label, pen) = (format!("{name}, fz {fz} mm"), Pen::series(index));
        peaks.curve(label.as_str(), pen, found.iter().map(|(rake, peak)| (*rake, peak.value / fz)).collect());
        angles.curve(label, pen, found.iter().map(|(rake, peak)| (*rake, peak.at.to_degrees())).collect());
    }
    report.figure(peaks);
    report.figure(angles);

    let x = || Axis::plain("Feed per tooth", Quantity::Length);
    let mut lengths = Figure::chart(
        "poka-interval",
        "The cutting interval, at 30° of rake",
        x(),
        Axis::plain("Exit less entry", Angle),
    );
    let mut shifts =
        Figure::chart("poka-shift", "Its middle, at 30° of rake", x(), Axis::plain("Middle less 90°", Angle));
    for model in [Model::PokaM1, Model::PokaCircle, Model::PokaTaylor1, Model::PokaTaylor2] {
        let spans = evenly(0.25, 4.0, 10)
            .map(|fz| Ok((fz, chip(model, fz, 30.0)?.span().unwrap_or_default())))
            .collect::<Result<Vec<_>>>()?;
        lengths.curve(
            model.label(),
            pen(model),
            spans.iter().map(|(fz, (entry, exit))| (*fz, (exit - entry).to_degrees())).collect(),
        );
        shifts.curve(
            model.label(),
            pen(model),
            spans.iter().map(|(fz, (entry, exit))| (*fz, (0.5 * (exit + entry)).to_degrees() - 90.0)).collect(),
        );
    }
    report.figure(lengths);
    report.figure(shifts);
    report.table(
        "Each approximation less M1, over rakes of −30° to 30° and feeds of 0.5 to 4 mm, in per cent of fz",
        "Approximation",
        &[("Mean", Percent), ("Std. dev.", Percent)],
        Units::Metric,
        APPROXIMATIONS.into_iter().map(differences).collect::<Result<_>>()?,
    );
    report.plain(
        "Rake lengthens the contact (M1) and shifts its peak, but the effective load (M0) stays at fz, as the paper finds. \
         In a slot the interval grows and shifts with the feed but not with the rake, since it ends where two tip paths cross.",
    );
    Ok(())
}

fn differences(model: Model) -> Result<Row> {
    let mut differences = Vec::new();
    for (fz, rake) in FEEDS.into_iter().flat_map(|fz| [-30.0, 0.0, 30.0].map(|rake| (fz, rake))) {
        let (numerical, approximate) = (chip(Model::PokaM1, fz, rake)?, chip(model, fz, rake)?);
        differences.extend(
            numerical
                .angles(6f64.to_radians())
                .map(|phi| 100.0 * (approximate.thickness(phi) - numerical.thickness(phi)) / fz),
        );
    }
    let (mean, deviation) = mean_and_deviation(&differences);
    Ok(Row::new(model.label(), [mean, deviation].map(|value| Cell::significant(value, 2))).drawn_with(pen(model)))
}
