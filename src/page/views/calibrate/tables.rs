//! The tables of a calibration: each test's residuals and runout, and every fit side by side.

use super::results::{NamedTest, coefficient_fields, quantity_of, standard_error, use_in_milling};
use crate::calibrate::campaign::{Campaign, Explained};
use crate::calibrate::fit::Fit;
use crate::fields::quantity::Quantity::{self, Angle, Force, Length};
use crate::fields::quantity::{Units, significant};
use crate::force::law::LawKind;
use crate::page::block::{Cell, Report, Row, cells};

pub(super) fn residuals(fit: &Fit, tests: &[NamedTest], units: Units, report: &mut Report) {
    let columns = [
        ("fz", Length),
        ("Fx", Force),
        ("Fy", Force),
        ("Fz", Force),
        ("Residual x", Force),
        ("Residual y", Force),
        ("Residual z", Force),
    ];
    let mut rows = Vec::new();
    for (test, residuals) in tests.iter().zip(&fit.residuals) {
        let figures = [&[Some(test.fz)], &test.mean[..], residuals].concat();
        rows.push(Row::new(test.name.as_str(), cells(&figures, &columns, units)));
    }
    report.table("Mean forces on the tool, and measured less fitted", "Test", &columns, units, rows);
}

pub(super) fn runouts(campaign: &Campaign, tests: &[NamedTest], units: Units, report: &mut Report) {
    let has_two_teeth = campaign.explained[0].plain.cut.cutter.teeth.len() == 2;
    let columns = [
        (if has_two_teeth { "Difference in radius" } else { "TIR" }, Length),
        ("±", Length),
        ("Direction", Angle),
        ("Phase", Angle),
        ("±", Angle),
        ("Error without runout", Force),
        ("With", Force),
    ];
    let mut rows = Vec::new();
    for (explained, test) in campaign.explained.iter().zip(tests) {
        rows.push(Row::new(test.name.as_str(), cells(&runout_figures(explained), &columns, units)));
    }
    let caption = "Runout from the waveform; the error is the RMS of measured less predicted";
    report.table(caption, "Test", &columns, units, rows);

    let mut runouts = campaign.explained.iter().filter_map(|explained| explained.runout.as_ref());
    if runouts.any(|runout| runout.uncertainty.is_none()) {
        report.plain(
            "Where no uncertainty is given a tooth has stopped cutting, so the runout is at least the value shown.",
        );
    }
    if campaign.with_runout.is_none() {
        report.plain("Runout cannot be estimated for a single tooth, or with a model that ignores it.");
    }
}

fn runout_figures(explained: &Explained) -> [Option<f64>; 7] {
    let runout = explained.runout.as_ref();
    [
        runout.map(|runout| runout.size),
        runout.and_then(|runout| runout.uncertainty),
        runout.and_then(|runout| runout.angle).map(f64::to_degrees),
        Some(explained.best().phase.to_degrees()),
        runout.and_then(|runout| runout.phase_uncertainty).map(f64::to_degrees),
        Some(explained.plain.error),
        runout.map(|runout| runout.fitted.error),
    ]
}

pub(super) fn every_fit(campaign: &Campaign, report: &mut Report) {
    const WAVEFORM_FITS: [&str; 3] =
        ["Waveform, all data (V1)", "Waveform, per feed (V2)", "Waveform, per revolution (V3)"];
    let mut rows = vec![fit_row("Means, with the cuts as given", &campaign.fit)];
    if let Some(fit) = &campaign.with_runout {
        rows.push(fit_row("Means, with the runout found", fit));
    }
    let mut actions = Vec::new();
    for (index, constants) in campaign.three_ways.into_iter().enumerate() {
        let Some(constants) = constants else { continue };
        rows.push(Row::new(WAVEFORM_FITS[index], constants.map(|(value, spread)| cell_with_spread(value, spread))));
        let values = constants.map(|(value, _)| value);
        let fields = coefficient_fields(LawKind::Kienzle.coefficients().iter().copied().zip(values));
        actions.push(use_in_milling(&format!("Use V{} in Milling", index + 1), &fields));
    }

    let fitted = campaign.fit.coefficients.entries();
    let columns: Vec<(&str, Quantity)> =
        fitted.iter().map(|&(coefficient, _)| (coefficient.id(), quantity_of(coefficient))).collect();
    report.table("Coefficients, with standard errors", "Fitted to", &columns, Units::Metric, rows);
    if !actions.is_empty() {
        report.plain(
            "V1 to V3 follow Póka and Németh. For V2 and V3, ± is the standard deviation among the single fits.",
        );
        report.actions(actions);
    }
}

fn fit_row(name: &str, fit: &Fit) -> Row {
    let entries = fit.coefficients.entries().iter();
    Row::new(name, entries.map(|&(coefficient, value)| cell_with_spread(value, standard_error(fit, coefficient))))
}

fn cell_with_spread(value: f64, spread: Option<f64>) -> Cell {
    let spread = spread.map_or(String::new(), |spread| format!(" ± {}", significant(spread, 2)));
    Cell::shown_as(value, significant(value, 4) + &spread)
}
