//! What the columns of a tap test in text hold: a response against frequency, or raw hits against time.

use super::roles::{self, Role, role, words};
use super::rows::Rows;
use super::unit::{self, Unit};
use super::{Raw, Said, not_at_one_point, not_over_force};
use crate::chatter::hits;
use crate::error::{Error, Result, quoted};
use crate::fields::quantity::Quantity;
use crate::math::{Complex, max_or_zero};
use crate::warning::{Warning, WarningCode};
use std::f64::consts::TAU;

/// The first part of some text that `read` takes for a unit: a bracket, or a word.
fn unit_in<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<T> {
    let bracketed = text.find(['(', '[', '（']).map(|open| &text[open..]);
    bracketed.into_iter().chain(text.rsplit([' ', '_', ':', '='])).find_map(read)
}

/// How much a text looks like a tap test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    /// Its headings name a frequency response.
    Sure,
    /// Hits against time, or bare numbers. A recording of forces can look the same.
    Possible,
}

/// Judges by the first rows alone, so `head` may be cut short anywhere.
pub(crate) fn likeness(head: &str) -> Option<Likeness> {
    let mut rows = Rows::first_of(head)?;
    let headings = put_in_order(&mut rows);
    let all_words = || headings.iter().map(String::as_str).chain(rows.appended.iter().copied());
    let has = |wanted: Role| all_words().any(|heading| role(heading) == Some(wanted));
    let is_complex = has(Role::Real) && has(Role::Imaginary) || has(Role::Magnitude) && has(Role::Phase);
    let has_unit = || rows.header.iter().flatten().any(|cell| unit_in(cell, Unit::ratio).is_some());
    if rows.columns.len() < 3 {
        return None;
    }
    if is_complex || rows.keyed("Function class").is_some() || has(Role::Frequency) && has_unit() {
        return Some(Likeness::Sure);
    }
    let is_bare = headings.iter().all(String::is_empty) && rows.appended.is_empty() && rows.columns.len() == 3;
    let is_hit = has(Role::Time) && headings.iter().any(|heading| unit_in(heading, Unit::response).is_some());
    let rises = rows.columns[0].is_sorted_by(|earlier, later| earlier < later);
    (rises && (is_bare || is_hit)).then_some(Likeness::Possible)
}

/// Puts the frequency or the time first, and returns the headings in the same order.
fn put_in_order(rows: &mut Rows) -> Vec<String> {
    let headings = rows.headings();
    let order = roles::in_order(&Vec::from_iter(headings.iter().map(|heading| role(heading))));
    rows.columns = order.iter().map(|column| std::mem::take(&mut rows.columns[*column])).collect();
    order.iter().map(|column| headings[*column].clone()).collect()
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Vec<Raw>> {
    let mut rows = Rows::read(text)?;
    let headings = put_in_order(&mut rows);
    if rows.columns.len() < 3 {
        return Err(Error::new(
            "file",
            "Two columns are not enough. Export the real and the imaginary part, or the magnitude and the phase.",
        ));
    }
    if let Some(message) = rows.lost_in_words() {
        warnings.push(Warning::new(WarningCode::LinesSkipped, message));
    }
    let first = &rows.columns[0];
    if let Some(row) = (1..first.len()).find(|row| first[*row] <= first[row - 1]) {
        let problem = "the frequency or the time does not rise here. Without a heading, it must be the first column.";
        return Err(Error::new("file", problem).at_line(rows.lines[row]));
    }
    let roles: Vec<Option<Role>> = headings.iter().map(|heading| role(heading)).collect();
    let step = (first[first.len() - 1] - first[0]) / (first.len() - 1) as f64;
    let is_time = match roles[0] {
        Some(role) => role == Role::Time,
        None => step < 2e-3 && rows.keyed("X axis unit").is_none(),
    };
    if is_time { raw_hits(&rows, &headings, &roles, warnings) } else { responses(&rows, &headings, &roles, warnings) }
}

fn raw_hits(rows: &Rows, headings: &[String], roles: &[Option<Role>], warnings: &mut Vec<Warning>) -> Result<Vec<Raw>> {
    let time = &rows.columns[0];
    let count = rows.columns.len();
    let step = (time[time.len() - 1] - time[0]) / (time.len() - 1) as f64;
    if let Some(row) = (1..time.len()).find(|row| (time[*row] - time[row - 1] - step).abs() > 0.6 * step) {
        return Err(
            Error::new("file", "the time jumps here. The samples must be evenly spaced.").at_line(rows.lines[row])
        );
    }
    let rate = 1.0
        / (step * unit_in(&headings[0], |unit| Quantity::Time.size_of(unit.trim_matches(['[', ']']))).unwrap_or(1.0));
    if !(100.0..=1e7).contains(&rate) {
        return Err(Error::new(
            "file",
            format!(
                "{rate:.3e} samples a second is no tap test. Name the time's unit in its heading, as in Time (ms)."
            ),
        ));
    }
    let is_force =
        |column: &usize| roles[*column] == Some(Role::Force) || unit_in(&headings[*column], Unit::force).is_some();
    let mut forces: Vec<usize> = (1..count).filter(is_force).collect();
    if forces.is_empty() {
        forces.push(1);
    }
    if forces.len() > 1 || count > 3 && headings[0].is_empty() {
        return Err(Error::new(
            "file",
            "Raw hits must be one force column and its responses, with headings if there are several. Put repeated hits one after the other.",
        ));
    }
    let newtons = unit_in(&headings[forces[0]], Unit::force);
    let curve = |column: usize| {
        let hits::Averaged { frequency, response, coherence, warnings: more } =
            hits::averaged(&rows.columns[forces[0]], &rows.columns[column], rate)?;
        warnings.extend(more);
        let unit = unit_in(&headings[column], Unit::response).zip(newtons);
        let unit = unit.map_or(Said::Nothing, |(unit, newtons)| Said::Plainly(unit.over(newtons)));
        Ok(Raw { name: name_or(&headings[column], "Hits"), frequency, response, coherence, unit, is_banded: false })
    };
    (1..count).filter(|column| *column != forces[0]).map(curve).collect()
}

fn name_or(name: &str, otherwise: &str) -> String {
    if name.is_empty() { otherwise.into() } else { name.chars().take(80).collect() }
}

/// The pairs of columns that make a curve, and whether each is a magnitude and a phase.
fn pairs(rows: &Rows, roles: &[Option<Role>], warnings: &mut Vec<Warning>) -> Result<Vec<(usize, usize, bool)>> {
    let with = |role: Role| (1..roles.len()).filter(move |column| roles[*column] == Some(role));
    let named = |first, second, is_polar| {
        Vec::from_iter(with(first).zip(with(second)).map(|(one, other)| (one, other, is_polar)))
    };
    let found = [named(Role::Real, Role::Imaginary, false), named(Role::Magnitude, Role::Phase, true)];
    if let Some(found) = found.into_iter().find(|found| !found.is_empty()) {
        return Ok(found);
    }
    if roles[1..3].iter().any(|role| role.is_some()) {
        return Err(Error::new("file", "The headings name no real and imaginary part, nor a magnitude and a phase."));
    }
    let guessed = |first: usize| {
        // A real part changes its sign at a resonance.
        let largest = max_or_zero(rows.columns[first + 1].iter().map(|phase| phase.abs()));
        (first, first + 1, rows.columns[first].iter().all(|size| *size >= 0.0) && (1.0..=361.0).contains(&largest))
    };
    let found: Vec<_> = (1..roles.len() - 1).step_by(2).map(guessed).collect();
    if roles.len() > 3 || found[0].2 {
        let kind = if found[0].2 { "magnitude and phase" } else { "real and imaginary part" };
        let rest = if roles.len().is_multiple_of(2) { " The last is not used." } else { "" };
        warnings.push(Warning::new(
            WarningCode::ColumnsGuessed,
            format!("The columns have no names. They are read as frequency, and then {kind}.{rest}"),
        ));
    }
    Ok(found)
}

fn responses(
    rows: &Rows,
    headings: &[String],
    roles: &[Option<Role>],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Raw>> {
    let count = rows.lines.len();
    if let Some(stated) = rows.keyed("Number of lines").filter(|stated| stated.parse() != Ok(count)) {
        return Err(Error::new(
            "file",
            format!("The header promises {stated} lines, and there are {count}. The file may be cut short."),
        ));
    }
    if let Some(class) = rows.keyed("Function class").filter(|class| !class.eq_ignore_ascii_case("FRF")) {
        return Err(Error::new(
            "file",
            format!("This is of the class {}, not a frequency response. Export the FRF.", quoted(class)),
        ));
    }
    if rows.keyed("Driving point") == Some("0") {
        warnings.push(not_at_one_point());
    }
    let is_reversed = |key| rows.keyed(key) == Some("-");
    let sign =
        if is_reversed("Reference point direction sign") == is_reversed("Point direction sign") { 1.0 } else { -1.0 };
    let hertz = unit::hertz_in(rows.keyed("X axis unit").unwrap_or(&headings[0])).unwrap_or(1.0);
    let elsewhere = || {
        let mut cells = rows
            .keyed("Y axis unit")
            .into_iter()
            .chain(rows.appended.iter().chain(rows.header.iter().flatten()).copied());
        if rows.keyed("Y axis unit").is_some() {
            Unit::ratio(cells.next()?)
        } else {
            cells.find_map(|cell| unit_in(cell, Unit::ratio))
        }
    };
    let coherence = roles.iter().position(|role| *role == Some(Role::Coherence));
    let pairs = pairs(rows, roles, warnings)?;
    let labels = pairs.iter().map(|(first, ..)| headings[*first].as_str()).chain(rows.keyed("Y axis unit"));
    for label in labels {
        if unit_in(label, |text| unit::is_other_ratio(text).then_some(())).is_some() {
            return Err(not_over_force(&format!("the ratio {}", quoted(label))));
        }
    }
    let curve = |(index, &(first, second, is_polar)): (usize, &(usize, usize, bool))| {
        let says = |column: usize, start: &str| words(&headings[column]).iter().any(|word| word.starts_with(start));
        let largest = max_or_zero(rows.columns[second].iter().map(|phase| phase.abs()));
        let is_degrees =
            says(second, "deg") || headings[second].contains('°') || !says(second, "rad") && largest > 2.0 * TAU;
        let is_decibels = says(first, "db");
        let angle = if is_degrees { TAU / 360.0 } else { 1.0 };
        let value = |(one, other): (&f64, &f64)| match is_polar {
            true => Complex::from_polar(if is_decibels { 10f64.powf(one / 20.0) } else { *one }, other * angle),
            false => Complex::new(*one, *other),
        };
        let place =
            rows.keyed("DOF id").zip(rows.keyed("Reference DOF id")).map(|(moved, hit)| format!("{moved} / {hit}"));
        let heading = if pairs.len() > 1 { &headings[first] } else { "" };
        Raw {
            name: name_or(place.as_deref().unwrap_or(heading), &format!("Curve {}", index + 1)),
            frequency: rows.columns[0].iter().map(|at| at * hertz).collect(),
            response: rows.columns[first].iter().zip(&rows.columns[second]).map(|pair| value(pair) * sign).collect(),
            coherence: coherence.filter(|_| pairs.len() == 1).map(|column| rows.columns[column].clone()),
            unit: unit_in(&headings[first], Unit::ratio).or_else(elsewhere).map_or(Said::Nothing, Said::Plainly),
            is_banded: rows.keyed("Function class").is_some(),
        }
    };
    Ok(pairs.iter().enumerate().map(curve).collect())
}
