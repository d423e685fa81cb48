//! Calibration by the spindle's power. Each reading is kept as the link of its whole cut, one to a line of the field
//! `powers`, so that a later change to the form cannot change what was measured.

use crate::calibrate::power::{PowerFit, PowerTest, fit_power};
use crate::equipment::Machine;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::Quantity::{Power, Ratio};
use crate::fields::quantity::{round_to, significant};
use crate::fields::relative;
use crate::fields::table::MATERIAL;
use crate::fields::values::{Values, refusal};
use crate::force::materials;
use crate::operations::milling::{self, Cut};
use crate::page::block::{Action, Answer, Cell, Command, Report, Row, Tone, cells};
use crate::page::pickers::describe;

const MOST_READINGS: usize = 30;

/// The material that is being scaled, without an earlier scaling.
fn material(values: &Values) -> Values {
    let mut material = values.only(MATERIAL);
    [Key::ForceFactor, Key::MaterialName].into_iter().for_each(|key| material.unset(key));
    material
}

/// The power in kW that the field `key` gives. A load meter's 100 % is what the motor has at the cut's speed.
fn kilowatts(form: &Values, key: Key, cut: &Cut) -> Result<f64> {
    let Some(share) = form.text(key).and_then(relative::share) else { return form.number(key) };
    let available = Machine::as_given(form)
        .power_at(cut.rpm)
        .ok_or_else(|| refusal(key, "a load in % needs the spindle's power. Give that in the next field."))?;
    Ok(share * available)
}

/// The form's cut with its two powers, if a power has been typed.
fn typed_reading(form: &Values) -> Result<Option<Values>> {
    if !form.has(Key::CutPower) {
        return Ok(None);
    }
    let mut reading = form.only(milling::GROUPS);
    reading.remove_groups(MATERIAL);
    reading.overlay(&material(form));
    let cut = Cut::new(&reading)?;
    for key in [Key::IdlePower, Key::CutPower] {
        reading.put(key, round_to(kilowatts(form, key, &cut)?, 6))?;
    }
    Ok(Some(reading))
}

fn test(reading: &Values) -> Result<PowerTest> {
    PowerTest::new(Cut::new(reading)?, reading.number(Key::CutPower)?, reading.number(Key::IdlePower)?)
}

/// Sets the field `powers`, and then the fields of `more`.
fn keeping<'a>(label: &str, lines: impl Iterator<Item = &'a str>, more: &str) -> Action {
    Action::new(label, Command::Apply, link::pair(Key::Powers, &lines.collect::<Vec<_>>().join("\n")) + more)
}

pub(super) fn is_in_use(form: &Values) -> bool {
    form.has(Key::CutPower) || form.has(Key::Powers)
}

pub(super) fn report(form: &Values, summary: &mut Report, body: &mut Report) {
    let kept: Vec<&str> = form.text(Key::Powers).unwrap_or_default().lines().take(MOST_READINGS).collect();
    let typed = typed_reading(form).and_then(|typed| typed.map(|typed| Ok((test(&typed)?, typed))).transpose());
    let typed = typed.unwrap_or_else(|error| {
        summary.note(Tone::Error, error.message);
        None
    });
    // Each with its place among those that are kept.
    let mut readings: Vec<(Option<usize>, Values, Result<PowerTest>)> = Vec::new();
    for (index, line) in kept.iter().enumerate() {
        let values = link::readable_part(line);
        let is_same = material(&values) == material(form);
        let other = || Error::at(Key::Material, "Not used: it is of another material.");
        readings.push((
            Some(index),
            values,
            if is_same { Values::from_link(line).and_then(|one| test(&one)) } else { Err(other()) },
        ));
    }
    readings.extend(typed.clone().map(|(test, values)| (None, values, Ok(test))));

    let tests: Vec<PowerTest> = readings.iter().filter_map(|reading| reading.2.clone().ok()).collect();
    let fit = (!tests.is_empty()).then(|| fit_power(&tests));
    let mut actions = Vec::new();
    match &fit {
        Some(Ok(fit)) => actions = result(form, fit, summary),
        Some(Err(error)) => summary.note(Tone::Error, error.message.as_str()),
        None if kept.is_empty() => {}
        None => summary
            .note(Tone::Warning, "None of the kept readings can be used with this material. Each says why, below."),
    }
    if let Some((_, typed)) = typed.filter(|_| kept.len() < MOST_READINGS) {
        let line = typed.to_link();
        actions.push(keeping(
            "Keep this reading, and take another",
            kept.iter().copied().chain([line.as_str()]),
            "&cutPower=",
        ));
    }
    summary.actions(actions);

    let (units, columns) = (
        form.units(),
        [("Measured, less idle", Power), ("Predicted", Power), ("Ratio", Ratio), ("Tool and pass", Ratio)],
    );
    let mut predictions = fit.into_iter().flatten().flat_map(|fit| fit.predicted);
    let row = |(place, values, test): &(Option<usize>, Values, Result<PowerTest>)| {
        let (measured, predicted) = test.as_ref().map_or((None, None), |test| (Some(test.rise()), predictions.next()));
        let mut cells =
            cells(&[measured, predicted, measured.zip(predicted).map(|(own, law)| own / law)], &columns, units);
        cells.push(Cell::from(
            test.as_ref().map_or_else(
                |error| error.message.clone(),
                |_| describe(&values.only(milling::GROUPS).to_link(), units),
            ),
        ));
        let others =
            |place: usize| kept.iter().enumerate().filter(move |(index, _)| *index != place).map(|(_, line)| *line);
        let name = place.map_or("In the form".into(), |place| (place + 1).to_string());
        Row { action: place.map(|place| keeping("Remove", others(place), "")), ..Row::new(name, cells) }
    };
    if !readings.is_empty() {
        body.table("Readings of the spindle's power", "Reading", &columns, units, readings.iter().map(row).collect());
    }
}

/// The factor, and what can be done with it.
fn result(form: &Values, fit: &PowerFit, summary: &mut Report) -> Vec<Action> {
    let (factor, count) = (round_to(fit.factor, 3), fit.predicted.len());
    let note = fit
        .standard_error
        .map_or("from one reading".into(), |error| format!("± {}, from {count} readings", significant(error, 2)));
    summary.answers(vec![Answer {
        value: Cell::significant(factor, 3),
        ..Answer::new("Force factor", factor, Ratio, form.units()).noted(note)
    }]);
    summary.warnings(&fit.warnings);
    let name =
        form.text(Key::Material).and_then(materials::find).map_or("your coefficients".into(), |entry| entry.label());
    summary.plain(format!(
        "On this machine and tool, {name} takes {factor} times the predicted power. \
         The motor's losses under load are in that, and the verdict still allows for the efficiency, so it errs on the safe side. \
         Three cuts of different sizes are enough."
    ));
    let Ok(scaled) = material(form).having(Key::ForceFactor, factor) else { return Vec::new() };
    let fields = scaled.to_link();
    vec![
        Action::new("Use the factor in Milling", Command::Apply, format!("{fields}&view=milling")),
        Action::new("Keep the scaled material", Command::KeepMaterial, fields),
    ]
}
