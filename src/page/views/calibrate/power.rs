//! Calibration by the spindle's power. Each reading is kept as the link of its whole cut, one to a line of the field
//! `powers`, so that a later change to the form cannot change what was measured.

use crate::calibrate::power::{PowerFit, PowerTest, fit_power};
use crate::equipment::Machine;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::quantity::Quantity::{self, Power, Ratio};
use crate::fields::quantity::{Units, round_to, significant};
use crate::fields::relative;
use crate::fields::table::MATERIAL;
use crate::fields::values::{Values, refusal};
use crate::force::materials;
use crate::operations::milling::{self, Cut};
use crate::page::block::{Action, Answer, Cell, Command, Report, Row, Tone, cells};
use crate::page::pickers::describe;

const MOST_READINGS: usize = 30;
const COLUMNS: [(&str, Quantity); 4] =
    [("Measured, less idle", Power), ("Predicted", Power), ("Ratio", Ratio), ("Tool and pass", Ratio)];

/// What the readings add to the view.
pub(super) struct Findings {
    pub summary: Report,
    pub body: Report,
}

struct PowerReading {
    /// Its place among those that are kept; `None` for the one in the form.
    place: Option<usize>,
    /// Its cut, with the two powers.
    values: Values,
    test: Result<PowerTest>,
}

/// `None` if the form has no reading.
pub(super) fn findings(form: &Values) -> Option<Findings> {
    if !form.has_any(&[Key::CutPower, Key::Powers]) {
        return None;
    }
    let mut summary = Report::default();
    let kept_lines: Vec<&str> = form.text(Key::Powers).unwrap_or_default().lines().take(MOST_READINGS).collect();
    let mut readings: Vec<PowerReading> =
        kept_lines.iter().enumerate().map(|(place, line)| kept_reading(place, line, form)).collect();
    let mut keep_button = None;
    if form.has(Key::CutPower) {
        match reading_in_form(form) {
            Ok(reading) => {
                keep_button = offer_to_keep(&reading, &kept_lines);
                readings.push(reading);
            }
            Err(error) => summary.note(Tone::Error, error.message),
        }
    }

    let fit = fit_readings(&readings, &mut summary);
    let mut actions = Vec::new();
    if let Some(fit) = &fit {
        report_factor(form, fit, &mut summary);
        actions = ways_to_use(form, fit);
    }
    actions.extend(keep_button);
    summary.actions(actions);

    let mut body = Report::default();
    if !readings.is_empty() {
        let predictions = fit.map_or(Vec::new(), |fit| fit.predicted);
        let rows = rows(&readings, predictions, &kept_lines, form.units());
        body.table("Readings of the spindle's power", "Reading", &COLUMNS, form.units(), rows);
    }
    Some(Findings { summary, body })
}

/// The material that is being scaled, without an earlier scaling.
fn material(values: &Values) -> Values {
    let mut material = values.only(MATERIAL);
    material.unset_all([Key::ForceFactor, Key::MaterialName]);
    material
}

/// The power in kW that the field `key` gives. A load meter's 100 % is what the motor has at the cut's speed.
fn kilowatts(form: &Values, key: Key, cut: &Cut) -> Result<f64> {
    let Some(share) = form.text(key).and_then(relative::share) else { return form.number(key) };
    let Some(available) = Machine::as_given(form).power_at(cut.rpm) else {
        return Err(refusal(key, "a load in % needs the spindle's power. Give that in the next field."));
    };
    Ok(share * available)
}

fn power_test(values: &Values) -> Result<PowerTest> {
    PowerTest::new(Cut::new(values)?, values.number(Key::CutPower)?, values.number(Key::IdlePower)?)
}

fn reading_in_form(form: &Values) -> Result<PowerReading> {
    let mut values = form.only(milling::GROUPS);
    values.remove_groups(MATERIAL);
    values.overlay(&material(form));
    let cut = Cut::new(&values)?;
    for key in [Key::IdlePower, Key::CutPower] {
        values.put(key, round_to(kilowatts(form, key, &cut)?, 6))?;
    }
    let test = power_test(&values)?;
    Ok(PowerReading { place: None, values, test: Ok(test) })
}

fn kept_reading(place: usize, line: &str, form: &Values) -> PowerReading {
    let values = link::readable_part(line);
    let test = if material(&values) == material(form) {
        Values::from_link(line).and_then(|whole| power_test(&whole))
    } else {
        Err(Error::at(Key::Material, "Not used: it is of another material."))
    };
    PowerReading { place: Some(place), values, test }
}

/// The link that makes `lines` the kept readings.
fn keeping(lines: &[&str]) -> String {
    link::pair(Key::Powers, &lines.join("\n"))
}

/// `None` if there is no room for another.
fn offer_to_keep(reading: &PowerReading, kept_lines: &[&str]) -> Option<Action> {
    if kept_lines.len() >= MOST_READINGS {
        return None;
    }
    let line = reading.values.to_link();
    let link = keeping(&[kept_lines, &[line.as_str()]].concat()) + &link::pair(Key::CutPower, "");
    Some(Action::new("Keep this reading, and take another", Command::Apply, link))
}

fn offer_to_remove(place: usize, kept_lines: &[&str]) -> Action {
    let mut others = kept_lines.to_vec();
    others.remove(place);
    Action::new("Remove", Command::Apply, keeping(&others))
}

/// The fit to the readings that can be used. If there is none, `summary` says why.
fn fit_readings(readings: &[PowerReading], summary: &mut Report) -> Option<PowerFit> {
    let tests: Vec<PowerTest> = readings.iter().filter_map(|reading| reading.test.clone().ok()).collect();
    if tests.is_empty() {
        if !readings.is_empty() {
            let warning = "None of the kept readings can be used with this material. Each says why, below.";
            summary.note(Tone::Warning, warning);
        }
        return None;
    }
    fit_power(&tests).inspect_err(|error| summary.note(Tone::Error, error.message.as_str())).ok()
}

/// `predictions` has one power for each reading that can be used, or none at all.
fn rows(readings: &[PowerReading], predictions: Vec<f64>, kept_lines: &[&str], units: Units) -> Vec<Row> {
    let mut predictions = predictions.into_iter();
    let mut rows = Vec::new();
    for reading in readings {
        let mut figures = [None; 3];
        let remark = match &reading.test {
            Ok(test) => {
                let predicted = predictions.next();
                figures = [Some(test.rise()), predicted, predicted.map(|predicted| test.rise() / predicted)];
                describe(&reading.values.only(milling::GROUPS).to_link(), units)
            }
            Err(error) => error.message.clone(),
        };
        let mut cells = cells(&figures, &COLUMNS, units);
        cells.push(Cell::from(remark));
        let name = reading.place.map_or("In the form".into(), |place| (place + 1).to_string());
        let action = reading.place.map(|place| offer_to_remove(place, kept_lines));
        rows.push(Row { action, ..Row::new(name, cells) });
    }
    rows
}

fn rounded_factor(fit: &PowerFit) -> f64 {
    round_to(fit.factor, 3)
}

fn report_factor(form: &Values, fit: &PowerFit, summary: &mut Report) {
    let factor = rounded_factor(fit);
    let note = match fit.standard_error {
        Some(error) => format!("± {}, from {} readings", significant(error, 2), fit.predicted.len()),
        None => "from one reading".into(),
    };
    let answer = Answer::new("Force factor", factor, Ratio, form.units()).noted(note);
    summary.answers(vec![Answer { value: Cell::significant(factor, 3), ..answer }]);
    summary.warnings(&fit.warnings);
    let catalogue_entry = form.text(Key::Material).and_then(materials::find);
    let name = catalogue_entry.map_or("your coefficients".into(), |entry| entry.label());
    summary.plain(format!(
        "On this machine and tool, {name} takes {factor} times the predicted power. The motor's losses under load are in \
         that, and the verdict still allows for the efficiency, so it errs on the safe side. Three cuts of different \
         sizes are enough."
    ));
}

/// None, if the factor is outside its field's range.
fn ways_to_use(form: &Values, fit: &PowerFit) -> Vec<Action> {
    let Ok(scaled) = material(form).having(Key::ForceFactor, rounded_factor(fit)) else { return Vec::new() };
    let fields = scaled.to_link();
    let in_milling = fields.clone() + &link::pair(Key::View, View::Milling.id());
    vec![
        Action::new("Use the factor in Milling", Command::Apply, in_milling),
        Action::new("Keep the scaled material", Command::KeepMaterial, fields),
    ]
}
