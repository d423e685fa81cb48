//! A material's forces from the spindle's power, for shops that have no dynamometer.
//!
//! The power that a cut adds to the idle spindle is in proportion to the tangential force. One factor on the whole law
//! is all that it can tell.

use crate::error::{Error, Result};
use crate::fields::Key;
use crate::input_limits;
use crate::operations::milling::{Cut, analyze};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// A cut that adds less than this share of the idle power is lost in the meter's drift.
const LEAST_RISE: f64 = 0.2;
/// Wear and rake do not explain a factor outside these.
const LIKELY_FACTORS: std::ops::RangeInclusive<f64> = 0.4..=2.5;
/// Readings that differ from the fit by more than this share do not agree.
const MOST_SCATTER: f64 = 0.25;

/// The spindle's power in one cut, and at the same speed in air.
#[derive(Clone, Debug)]
pub struct PowerTest {
    cut: Cut,
    power: f64,
    idle: f64,
}

impl PowerTest {
    /// The powers are in kW, and the cut needs a material or coefficients.
    pub fn new(cut: Cut, power: f64, idle: f64) -> Result<Self> {
        if cut.law.is_none() {
            return Err(Error::at(Key::Material, "The power scales a material's forces. Choose the nearest material."));
        }
        if !(0.0..power).contains(&idle) || !power.is_finite() {
            return Err(Error::at(
                Key::CutPower,
                "The power while cutting must be above the idle power, and both finite.",
            ));
        }
        Ok(Self { cut, power, idle })
    }

    /// What the cut adds.
    pub(crate) fn rise(&self) -> f64 {
        self.power - self.idle
    }
}

/// How much harder a material cuts than its law says.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PowerFit {
    /// What to multiply the cuts' forces by: a value for the field `forceFactor`, if they have none.
    pub factor: f64,
    /// Absent for a single test.
    pub standard_error: Option<f64>,
    /// Each test's power at the tool in kW, without the factor.
    pub predicted: Vec<f64>,
    /// Reasons to doubt the factor.
    pub warnings: Vec<Warning>,
}

/// The factor that best explains the tests, by least squares. So the heavier cuts, which read best, count most.
pub fn fit_power(tests: &[PowerTest]) -> Result<PowerFit> {
    if !(1..=input_limits::FIT_TESTS).contains(&tests.len()) {
        return Err(Error::new("tests", format!("Give from 1 to {} tests.", input_limits::FIT_TESTS)));
    }
    let predicted: Vec<f64> = tests.iter().map(|test| analyze(&test.cut).power_mean.unwrap_or(0.0)).collect();
    if let Some(index) = predicted.iter().position(|power| *power <= 0.0) {
        return Err(Error::new("tests", format!("Test {} takes no power: its tool does not cut.", index + 1)));
    }
    let pairs = || predicted.iter().zip(tests).map(|(predicted, test)| (*predicted, test.rise()));
    let square: f64 = predicted.iter().map(|power| power * power).sum();
    let factor = pairs().map(|(predicted, measured)| predicted * measured).sum::<f64>() / square;
    let misfit: f64 = pairs().map(|(predicted, measured)| (measured - factor * predicted).powi(2)).sum();
    let doubts = [
        (
            tests.iter().all(|test| test.rise() < LEAST_RISE * test.idle),
            WarningCode::PowerTooSmall,
            "These cuts add little to the idle power, so the meter's error may outweigh them. Take a heavier cut.",
        ),
        (
            !LIKELY_FACTORS.contains(&factor),
            WarningCode::FactorUnlikely,
            "This is far from the material's figures. Check the units of the power, the cut and the material.",
        ),
        (
            pairs().any(|(predicted, measured)| (measured / (factor * predicted) - 1.0).abs() > MOST_SCATTER),
            WarningCode::ReadingsDisagree,
            "The readings do not agree with each other. Check each cut, and read the idle power at each speed.",
        ),
    ];
    let warnings = doubts.into_iter().filter(|doubt| doubt.0).map(|(_, code, message)| Warning::new(code, message));
    Ok(PowerFit {
        factor,
        standard_error: (tests.len() > 1).then(|| (misfit / (tests.len() - 1) as f64 / square).sqrt()),
        warnings: warnings.collect(),
        predicted,
    })
}
