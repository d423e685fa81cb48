//! Tap tests: Universal Files, CutPro's and LMS's text, plain tables and raw hits.

mod columns;
mod roles;
mod rows;
mod uff;
mod unit;

use super::format::{self, Format};
use super::table;
use crate::chatter::curve::Curve;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::field::Value;
use crate::input_limits::FileKind;
use crate::math::{Complex, Samples};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;
use unit::Unit;

pub(crate) use columns::{Likeness, likeness};

/// The frequency responses in a file.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Frf {
    /// Each as a receptance, whatever the file measured.
    pub curves: Vec<Curve>,
    /// What was guessed, or left out.
    pub warnings: Vec<Warning>,
}

/// What a file says of its unit.
#[derive(Clone, Debug)]
enum Said {
    Nothing,
    /// With the reason for doubt.
    Guess(Unit, String),
    Plainly(Unit),
}

/// A curve in the file's own unit.
struct Raw {
    name: String,
    frequency: Vec<f64>,
    response: Vec<Complex>,
    coherence: Option<Vec<f64>>,
    unit: Said,
    /// True if an analyser has exported it, whose user chose the band.
    is_banded: bool,
}

/// Reads a tap test. The one option is `unit`, such as `m/N` or `g/N`: an error with that `field` asks for it. It also
/// takes the place of a guess.
pub fn read_frf(bytes: &[u8], options: &[(&str, Value)]) -> Result<Frf> {
    let given = given_unit(options)?;
    let mut warnings = Vec::new();
    let is_uff = format::admitted(bytes, FileKind::TapTest)? == Some(Format::Uff);
    let raw = match is_uff {
        true => uff::read(bytes, &mut warnings)?,
        false => table::read_file(bytes, FileKind::TapTest, None, &mut |text| columns::read(text, &mut warnings))?.0,
    };
    let mut curves = Vec::new();
    for one in raw {
        let unit = settle(&one.unit, given, &mut warnings)?;
        let is_banded = one.is_banded;
        let mut curve = one.into_curve(unit)?;
        if let drift @ 1.. = if is_banded { 0 } else { curve.drift() } {
            let message = format!(
                "Below {:.0} Hz the curve only drifts, as an accelerometer's does. That part is left out.",
                curve.frequency[drift]
            );
            warnings.push(Warning::new(WarningCode::LowCut, message));
            curve.drop_first(drift);
        }
        curves.push(curve);
    }
    let repeated = |index: &usize| warnings[..*index].contains(&warnings[*index]);
    Ok(Frf {
        curves,
        warnings: (0..warnings.len()).filter(|index| !repeated(index)).map(|index| warnings[index].clone()).collect(),
    })
}

/// The usual ones, for a question.
pub(crate) const UNITS: [&str; 8] = ["m/N", "mm/N", "µm/N", "in/lbf", "(m/s)/N", "(m/s²)/N", "g/N", "g/lbf"];

fn given_unit(options: &[(&str, Value)]) -> Result<Option<Unit>> {
    let unknown = || {
        Error::new(
            "unit",
            format!("This unit is not known. Give a response over a force, such as {}.", listed(&UNITS, "or")),
        )
    };
    let read = |(key, value): &(&str, Value)| match value {
        _ if *key != "unit" => {
            Err(Error::new(key, format!("{} is not known here. The one option is unit.", quoted(key))))
        }
        Value::Text(text) => Unit::ratio(text).or_else(|| Unit::response(text)).ok_or_else(unknown),
        _ => Err(unknown()),
    };
    Ok(options.iter().map(read).collect::<Result<Vec<_>>>()?.pop())
}

fn settle(said: &Said, given: Option<Unit>, warnings: &mut Vec<Warning>) -> Result<Unit> {
    match (said, given) {
        (Said::Plainly(unit), _) => {
            if given.is_some_and(|given| given.order != unit.order || (given.size / unit.size - 1.0).abs() > 1e-3) {
                warnings.push(Warning::new(WarningCode::UnitStated, "The file states its own unit, which is used."));
            }
            Ok(*unit)
        }
        (_, Some(given)) => Ok(given),
        (Said::Guess(unit, why), None) => {
            warnings.push(Warning::new(
                WarningCode::UnitGuessed,
                format!("It is read as {} over force. {why} If that is wrong, give the unit.", unit.name()),
            ));
            Ok(*unit)
        }
        (Said::Nothing, None) => Err(Error::new(
            "unit",
            format!(
                "The file does not say in what unit the response over the force is. Give it, such as {}.",
                listed(&UNITS, "or")
            ),
        )),
    }
}

impl Raw {
    fn into_curve(self, unit: Unit) -> Result<Curve> {
        let converted = self
            .frequency
            .iter()
            .zip(self.response)
            .filter_map(|(at, value)| Some((*at, unit.receptance(*at, value)?)));
        let (frequency, (real, imaginary)): (Vec<f64>, _) =
            converted.map(|(at, value)| (at, (value.re, value.im))).unzip();
        let coherence = self.coherence.map(|all| Samples(all[all.len() - frequency.len()..].into()));
        let curve = Curve::new(&self.name, frequency, real, imaginary)
            .map_err(|error| Error { field: "file".into(), ..error })?;
        Ok(Curve { coherence, ..curve })
    }
}

/// `ratio` says what the file holds instead.
fn not_over_force(ratio: &str) -> Error {
    let advice = "Export the response of the tool's tip over the hammer's force.";
    Error::new("file", format!("This is no tap test: it holds {ratio}. {advice}"))
}

fn not_at_one_point() -> Warning {
    Warning::new(
        WarningCode::NotDrivingPoint,
        "The hit and the sensor were not at one point in one direction. Lobes need both at the tool's tip.",
    )
}
