//! The rows of a recording, read one at a time, and the channels that they add up to.

use super::header::{self, Heading};
use super::layout::{Layout, is_data};
use super::{Channel, Options, Recording, numbers};
use crate::analysis::Samples;
use crate::cut::quantity::Quantity;
use crate::error::{Error, Result, Warning, listed, quoted};
use crate::files::table::cells;
use crate::numeric::sorted_by;
use std::borrow::Cow;

/// Of two readings of a line, the one this many times nearer to the row before it is taken.
const CLEARLY_NEARER: f64 = 3.0;

/// How often something happened, and the first line at which it did.
#[derive(Default)]
struct Tally(Option<(usize, usize)>);

impl Tally {
    fn add(&mut self, line: usize) {
        self.0.get_or_insert((0, line)).0 += 1;
    }

    fn warning(&self, code: &'static str, what: &str) -> Option<Warning> {
        self.0.map(|(count, line)| match count {
            1 => Warning::new(code, format!("Line {line} was {what}.")),
            _ => Warning::new(code, format!("{count} lines, from line {line} on, were {what}.")),
        })
    }
}

pub struct Rows {
    layout: Layout,
    skip_bad_lines: bool,
    columns: Vec<Vec<f64>>,
    row: Vec<f64>,
    /// The column that is headed as the time.
    time: Option<usize>,
    /// A line of text among the rows: harmless if no row follows it.
    interruption: Option<(usize, Error)>,
    next_cycle: Option<usize>,
    skipped: Tally,
    chosen: Tally,
}

fn damage(problem: String) -> Error {
    Error::new("skipBadLines", format!("{problem} Mend the line, or skip bad lines."))
}

impl Rows {
    /// Room is made for about `expected` rows at once, since growing would double the memory.
    pub fn new(layout: Layout, skip_bad_lines: bool, expected: usize) -> Self {
        let expected = (expected + expected / 8).min(crate::limits::RECORDED_NUMBERS / layout.columns.len().max(1));
        Self {
            columns: layout.columns.iter().map(|_| Vec::with_capacity(expected)).collect(),
            row: layout.joined.clone().unwrap_or_default(),
            time: layout.columns.iter().position(|(_, heading)| heading.is_time()),
            interruption: None,
            next_cycle: None,
            skipped: Tally::default(),
            chosen: Tally::default(),
            layout,
            skip_bad_lines,
        }
    }

    pub fn take(&mut self, number: usize, line: &str) -> Result<()> {
        let cells = cells(line, self.layout.separator);
        if cells.is_empty() || self.next_cycle.is_some() {
            return Ok(());
        }
        let parsed = if self.layout.joined.is_some() { self.join(&cells, number) } else { self.parse(&cells) };
        let Err(error) = parsed.and_then(|()| self.check_time()) else { return self.store() };
        let is_text = !cells.iter().any(|cell| numbers::is_number(cell));
        if cells[0].starts_with("Cycle") {
            self.next_cycle = Some(number);
        } else if self.layout.header.is_labview
            && !is_data(&cells)
            && cells[0].starts_with(|c: char| c.is_ascii_uppercase() || c == '*')
            && cells[0] != "NaN"
        {
            // Each segment of a LabVIEW file may have a header of its own.
        } else if self.skip_bad_lines {
            self.skipped.add(number);
        } else if is_text {
            self.interruption.get_or_insert((number, error.at_line(number)));
        } else {
            return Err(self.interruption.take().map_or_else(|| error.at_line(number), |(_, earlier)| earlier));
        }
        Ok(())
    }

    fn store(&mut self) -> Result<()> {
        if let Some((_, error)) = self.interruption.take() {
            return Err(error);
        }
        if self.columns.len() * self.columns.first().map_or(0, Vec::len) >= crate::limits::RECORDED_NUMBERS {
            return Err(Error::new(
                "file",
                format!(
                    "This file holds more than the limit of {} numbers. Export a part.",
                    crate::limits::RECORDED_NUMBERS
                ),
            ));
        }
        self.columns.iter_mut().zip(&self.row).for_each(|(column, value)| column.push(*value));
        Ok(())
    }

    fn parse(&mut self, cells: &[Cow<str>]) -> Result<()> {
        let layout = &mut self.layout;
        if cells.iter().skip(layout.width).any(|cell| numbers::is_number(cell)) {
            return Err(damage(format!("this has {} values, and the other rows have {}.", cells.len(), layout.width)));
        }
        self.row.clear();
        for (position, _) in &layout.columns {
            let cell = cells.get(*position).map_or("", |cell| cell);
            if layout.decimal.is_none() && cell.contains(['.', ',']) {
                layout.decimal = numbers::evident_mark(cell).or((!cell.contains(',')).then_some(b'.'));
                layout.decimal.ok_or_else(|| {
                    Error::new("decimal", format!("is the comma in {} a decimal mark? Say which is.", quoted(cell)))
                })?;
            }
            self.row.push(numbers::parse(cell, layout.decimal.unwrap_or(b'.')).ok_or_else(|| match cell {
                "" => damage(format!("column {} has no value.", position + 1)),
                _ if numbers::is_number(cell) => {
                    damage(format!("{} has another decimal mark than the other rows.", quoted(cell)))
                }
                _ => damage(format!("{} in column {} is not a number.", quoted(cell), position + 1)),
            })?);
        }
        Ok(())
    }

    /// Reads a row whose commas both separate and mark decimals.
    fn join(&mut self, cells: &[Cow<str>], number: usize) -> Result<()> {
        let pieces: Vec<&str> = cells.iter().map(|cell| &**cell).collect();
        let distance = |way: &[f64]| way.iter().zip(&self.row).map(|(a, b)| (a - b).abs()).sum::<f64>();
        let mut ways = sorted_by(&numbers::joinings(&pieces, self.layout.width), |way| distance(way));
        match &ways[..] {
            [] => return Err(damage(format!("this is not {} numbers with decimal commas.", self.layout.width))),
            [best, second, ..] if distance(second) < CLEARLY_NEARER * distance(best) => {
                return Err(damage(
                    "with commas both between and inside its numbers, this can be read in two ways.".into(),
                ));
            }
            [_] => {}
            _ => self.chosen.add(number),
        }
        self.row = ways.swap_remove(0);
        Ok(())
    }

    fn check_time(&self) -> Result<()> {
        match self.time.and_then(|time| Some((self.columns[time].last()?, self.row[time]))) {
            Some((before, now)) if now < *before => Err(damage(format!("the time goes back, from {before} to {now}."))),
            _ => Ok(()),
        }
    }

    fn warnings(&self) -> Vec<Warning> {
        let named = |(position, heading): &(usize, &Heading)| {
            !heading.name.is_empty()
                && heading.name != "Comment"
                && !heading.is_time()
                && !self.layout.columns.iter().any(|(used, _)| used == position)
        };
        let unread: Vec<String> = self
            .layout
            .header
            .headings
            .iter()
            .enumerate()
            .filter(named)
            .map(|(_, heading)| quoted(&heading.name))
            .collect();
        let warnings = [
            self.skipped.warning("lines-skipped", "damaged, and skipped"),
            self.chosen.warning(
                "commas-ambiguous",
                "ambiguous in the use of commas, and read in the way that follows on from the row before",
            ),
            self.interruption.as_ref().map(|(line, _)| {
                Warning::new("text-after-rows", format!("The text from line {line} on was not read."))
            }),
            self.next_cycle.map(|line| {
                Warning::new("more-cycles", format!("Only the first cycle was read; another starts at line {line}."))
            }),
            (!unread.is_empty()).then(|| {
                Warning::new("column-unread", format!("Left out for want of numbers: {}.", listed(&unread, "and")))
            }),
        ];
        warnings.into_iter().flatten().collect()
    }

    pub fn finish(self, options: &Options) -> Result<Recording> {
        let mut warnings = self.warnings();
        let rows = self.columns.first().map_or(0, Vec::len);
        let mut columns: Vec<(Heading, Vec<f64>)> =
            self.layout.columns.into_iter().map(|(_, heading)| heading).zip(self.columns).collect();
        let unnamed_time = || {
            columns
                .first()
                .filter(|(heading, values)| {
                    columns.len() > 1
                        && !heading.is_force()
                        && !heading.is_counter()
                        && heading.unit.is_empty()
                        && super::checks::rises_evenly(values)
                })
                .map(|_| 0)
        };
        let time = match self.time.or_else(unnamed_time).map(|index| columns.remove(index)) {
            Some((heading, mut values)) => {
                let size = Quantity::Time.size_of(&heading.unit).or(options.time_unit);
                if size.is_none() {
                    warnings.push(Warning::new(
                        "time-unit-assumed",
                        "The time has no known unit, and is taken to be in seconds.",
                    ));
                }
                // Dividing keeps 0.1 ms the same number as 0.0001 s.
                values.iter_mut().for_each(|value| *value /= 1.0 / size.unwrap_or(1.0));
                Some(values)
            }
            None => options
                .sample_rate
                .or(self.layout.header.sample_rate)
                .map(|rate| (0..rows).map(|row| row as f64 / rate).collect()),
        };
        if time.is_none() {
            warnings.push(Warning::new("no-time", "The file has no time column. Give its sample rate (sampleRate)."));
        }
        columns.retain(|(heading, _)| !heading.is_time() && !heading.is_counter());
        if columns.is_empty() || rows == 0 {
            return Err(Error::new("file", "The file has no column of measurements."));
        }
        let channels = channels(columns, &options.gains, &mut warnings)?;
        if channels
            .iter()
            .map(|channel| &*channel.values)
            .chain(time.as_deref())
            .flatten()
            .any(|value| value.abs() > 1e30)
        {
            return Err(Error::new(
                "file",
                "The file holds numbers above 1e30, which no dynamometer records. Remove them.",
            ));
        }
        Ok(Recording { time: time.map(Samples), channels, warnings })
    }
}

/// Converts forces to newtons, and voltages too if there is a gain.
fn channels(columns: Vec<(Heading, Vec<f64>)>, gains: &[f64], warnings: &mut Vec<Warning>) -> Result<Vec<Channel>> {
    if gains.len() > 1 && gains.len() != columns.len() {
        return Err(Error::new("gain", format!("Give one gain, or one for each of the {} channels.", columns.len())));
    }
    let (mut assumed, mut raw) = (Vec::new(), Vec::new());
    let channel = |(index, (heading, mut values)): (usize, (Heading, Vec<f64>))| {
        let name = if heading.name.is_empty() { format!("Channel {}", index + 1) } else { heading.name.clone() };
        let volts = header::volts(&heading.unit).or(heading.unit.is_empty().then_some(1.0));
        let (unit, size) = match (Quantity::Force.size_of(&heading.unit), volts, gains.get(index).or(gains.first())) {
            (Some(size), ..) => ("N", size),
            (_, Some(volts), Some(gain)) => ("N", volts * gain),
            (_, Some(_), None) if heading.unit.is_empty() && heading.is_force() => {
                assumed.push(name.clone());
                ("N", 1.0)
            }
            (_, Some(volts), None) => {
                raw.push(name.clone());
                (if heading.unit.is_empty() { "" } else { "V" }, volts)
            }
            _ => (heading.unit.as_str(), 1.0),
        };
        values.iter_mut().for_each(|value| *value *= size);
        Channel { name, unit: unit.into(), values: Samples(values) }
    };
    let channels = columns.into_iter().enumerate().map(channel).collect();
    let warning = |code, names: Vec<String>, text| {
        (!names.is_empty()).then(|| Warning::new(code, format!("{}: {text}", listed(&names, "and"))))
    };
    warnings.extend(warning("unit-assumed", assumed, "no unit is given, so newtons are assumed."));
    warnings.extend(warning(
        "needs-gain",
        raw,
        "in volts, or without a unit. Give the gain in N/V (gain); 1 if these are newtons.",
    ));
    Ok(channels)
}
