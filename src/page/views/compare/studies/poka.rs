//! Póka and Németh: the effect of rake and feed, for a radius of 25 mm and one tooth in a slot.

use super::Slot;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::quantity::Quantity::{Angle, Length, Percent, Ratio};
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
    Slot { radius: 25.0, teeth: 1, fz }.chip(model, rake)
}

pub(super) fn rake_and_feed(report: &mut Report) -> Result<()> {
    peak_by_rake(report)?;
    interval_by_feed(report)?;
    report.table(
        "Each approximation less M1, over rakes of −30° to 30° and feeds of 0.5 to 4 mm, in per cent of fz",
        "Approximation",
        &[("Mean", Percent), ("Std. dev.", Percent)],
        Units::Metric,
        APPROXIMATIONS.into_iter().map(difference_from_m1).collect::<Result<_>>()?,
    );
    report.plain(
        "Rake lengthens the contact (M1) and shifts its peak, but the effective load (M0) stays at fz, as the paper finds. \
         In a slot the interval grows and shifts with the feed but not with the rake, since it ends where two tip paths cross.",
    );
    Ok(())
}

fn peak_by_rake(report: &mut Report) -> Result<()> {
    let rake_axis = || Axis::plain("Radial rake", Angle);
    let mut peaks = Figure::chart("poka-peak", "The peak over fz", rake_axis(), Axis::plain("Peak / fz", Ratio));
    let angle_axis = Axis::plain("φ at the peak", Angle);
    let mut angles = Figure::chart("poka-angle", "The angle of the peak", rake_axis(), angle_axis);
    let mut curves = FEEDS.map(|fz| (Model::PokaM1, "M1", fz)).to_vec();
    curves.push((Model::PokaM0, "M0", 4.0));
    for (index, (model, name, fz)) in curves.into_iter().enumerate() {
        let mut peak_points = Vec::new();
        let mut angle_points = Vec::new();
        for rake in evenly(-40.0, 40.0, 16) {
            let peak = chip(model, fz, rake)?.peak().unwrap_or_default();
            peak_points.push((rake, peak.value / fz));
            angle_points.push((rake, peak.at.to_degrees()));
        }
        let label = format!("{name}, fz {fz} mm");
        peaks.curve(label.as_str(), Pen::series(index), peak_points);
        angles.curve(label, Pen::series(index), angle_points);
    }
    report.figure(peaks);
    report.figure(angles);
    Ok(())
}

fn interval_by_feed(report: &mut Report) -> Result<()> {
    let chart =
        |id, title, name| Figure::chart(id, title, Axis::plain("Feed per tooth", Length), Axis::plain(name, Angle));
    let mut lengths = chart("poka-interval", "The cutting interval, at 30° of rake", "Exit less entry");
    let mut shifts = chart("poka-shift", "Its middle, at 30° of rake", "Middle less 90°");
    for model in [Model::PokaM1, Model::PokaCircle, Model::PokaTaylor1, Model::PokaTaylor2] {
        let mut length_points = Vec::new();
        let mut shift_points = Vec::new();
        for fz in evenly(0.25, 4.0, 10) {
            let (entry, exit) = chip(model, fz, 30.0)?.span().unwrap_or_default();
            length_points.push((fz, (exit - entry).to_degrees()));
            shift_points.push((fz, (0.5 * (exit + entry)).to_degrees() - 90.0));
        }
        lengths.curve(model.label(), pen(model), length_points);
        shifts.curve(model.label(), pen(model), shift_points);
    }
    report.figure(lengths);
    report.figure(shifts);
    Ok(())
}

fn difference_from_m1(model: Model) -> Result<Row> {
    let mut differences = Vec::new();
    for fz in FEEDS {
        for rake in [-30.0, 0.0, 30.0] {
            let numerical = chip(Model::PokaM1, fz, rake)?;
            let approximate = chip(model, fz, rake)?;
            for phi in numerical.angles(6f64.to_radians()) {
                differences.push(100.0 * (approximate.thickness(phi) - numerical.thickness(phi)) / fz);
            }
        }
    }
    let (mean, deviation) = mean_and_deviation(&differences);
    let cells = [Cell::significant(mean, 2), Cell::significant(deviation, 2)];
    Ok(Row::new(model.label(), cells).drawn_with(pen(model)))
}
