//! The rows of a plain table, read one at a time.

use super::layout::Layout;
use super::{Line, header, rate, time};
use crate::error::{Error, Result, quoted};
use crate::files::forces::columns::{self, Columns};
use crate::files::forces::damage::{Damage, Fault, Tally};
use crate::files::forces::heading::{self, Heading};
use crate::files::forces::options::Options;
use crate::files::forces::{Recording, numbers};
use crate::math::sorted_by;
use crate::warning::{Warning, WarningCode};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// Of two readings of a line, the one this many times nearer to the row before it is taken.
const CLEARLY_NEARER: f64 = 3.0;

pub(super) struct Rows {
    layout: Layout,
    /// The lines above the first row. A logger that was restarted writes them again.
    header: BTreeSet<String>,
    columns: Columns,
    row: Vec<f64>,
    /// The column that is headed as the time.
    time: Option<usize>,
    damage: Damage,
    /// A line that would give the rows below it another meaning.
    other_header: Option<usize>,
    next_cycle: Option<usize>,
    chosen: Tally,
}

impl Rows {
    pub(super) fn new(layout: Layout, above: &[Line], expected: usize) -> Self {
        Self {
            header: above.iter().map(|(_, line)| line.trim().into()).collect(),
            columns: Columns::new(layout.columns.len(), expected),
            row: layout.joined.clone().unwrap_or_default(),
            time: heading::time_among(layout.columns.iter().map(|(_, heading)| heading)),
            damage: Damage::default(),
            other_header: None,
            next_cycle: None,
            chosen: Tally::default(),
            layout,
        }
    }

    pub(super) fn take(&mut self, number: usize, line: &str) -> Result<()> {
        let cells = self.layout.splitter.cells(line);
        if cells.is_empty() || self.next_cycle.is_some() {
            return Ok(());
        }
        let parsed = if self.layout.joined.is_some() { self.join(&cells, number) } else { self.parse(&cells) };
        match parsed.and_then(|()| self.check_time()) {
            Ok(()) => return self.store(),
            Err(Fault::Fatal(error)) => return Err(error.at_line(number)),
            Err(_) if cells[0].starts_with("Cycle") => self.next_cycle = Some(number),
            Err(_) if self.header.contains(line.trim().trim_start_matches('\u{feff}')) => {}
            Err(Fault::Damaged(problem)) => {
                let is_text = !cells.iter().any(|cell| numbers::is_number(cell));
                if self.other_header.is_none() && self.changes_the_header(line, is_text) {
                    self.other_header = Some(number);
                }
                self.damage.add(number, problem, is_text);
            }
        }
        Ok(())
    }

    fn changes_the_header(&self, line: &str, is_text: bool) -> bool {
        let Layout { splitter, decimal, sample_rate, .. } = &self.layout;
        let rate = rate::declared(line, splitter.separator, decimal.unwrap_or(b'.'));
        rate.is_some() && rate != *sample_rate || is_text && header::is_headings(&splitter.headings(line))
    }

    fn store(&mut self) -> Result<()> {
        if let Some(line) = self.other_header {
            let problem =
                "another recording starts here, with other names, units or rate. Put each in a file of its own.";
            return Err(Error::new("file", problem).at_line(line));
        }
        self.damage.row_follows();
        self.columns.push(&self.row)
    }

    fn parse(&mut self, cells: &[Cow<str>]) -> std::result::Result<(), Fault> {
        let layout = &mut self.layout;
        if cells.iter().skip(layout.width).any(|cell| numbers::is_number(cell)) {
            let problem = format!("this has {} values, and the other rows have {}.", cells.len(), layout.width);
            return Err(Fault::Damaged(problem));
        }
        self.row.clear();
        for (position, _) in &layout.columns {
            let cell = cells.get(*position).map_or("", |cell| cell);
            if layout.decimal.is_none() && cell.contains(['.', ',']) && numbers::is_number(cell) {
                layout.decimal = numbers::evident_mark(cell).or((!cell.contains(',')).then_some(b'.'));
                layout.decimal.ok_or_else(|| {
                    Error::new("decimal", format!("is the comma in {} a decimal mark? Say which is.", quoted(cell)))
                })?;
            }
            let value = numbers::parse(cell, layout.decimal.unwrap_or(b'.'));
            self.row.push(value.ok_or_else(|| Fault::Damaged(numbers::problem(cell, *position)))?);
        }
        Ok(())
    }

    /// Reads a row whose commas both separate and mark decimals.
    fn join(&mut self, cells: &[Cow<str>], number: usize) -> std::result::Result<(), Fault> {
        let pieces: Vec<&str> = cells.iter().map(|cell| &**cell).collect();
        let distance = |way: &[f64]| way.iter().zip(&self.row).map(|(a, b)| (a - b).abs()).sum::<f64>();
        let mut ways = sorted_by(numbers::joinings(&pieces, self.layout.width), |way| distance(way));
        match &ways[..] {
            [] => {
                return Err(Fault::Damaged(format!("this is not {} numbers with decimal commas.", self.layout.width)));
            }
            [best, second, ..] if distance(second) < CLEARLY_NEARER * distance(best) => {
                let problem = "with commas both between and inside its numbers, this can be read in two ways.";
                return Err(Fault::Damaged(problem.into()));
            }
            [_] => {}
            _ => self.chosen.add(number),
        }
        self.row = ways.swap_remove(0);
        Ok(())
    }

    fn check_time(&self) -> std::result::Result<(), Fault> {
        match self.time.and_then(|time| Some((self.columns.0[time].last()?, self.row[time]))) {
            Some((before, now)) if now < *before => {
                Err(Fault::Damaged(format!("the time goes back, from {before} to {now}.")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn finish(self, options: &Options) -> Result<Recording> {
        let Layout { columns: used, headings, sample_rate, .. } = self.layout;
        let mut warnings = self.damage.judge(self.columns.rows(), options.skip_bad_lines)?;
        let followed_on = "ambiguous in the use of commas, and read in the way that follows on from the row before";
        warnings.extend(self.chosen.warning(WarningCode::CommasAmbiguous, followed_on));
        warnings.extend(self.next_cycle.map(|line| {
            Warning::new(
                WarningCode::MoreCycles,
                format!("Only the first cycle was read; another starts at line {line}."),
            )
        }));
        let is_unread = |(position, heading): &(usize, &Heading)| {
            !matches!(&*heading.name, "" | "Comment")
                && !heading.is_time()
                && !used.iter().any(|(own, _)| own == position)
        };
        warnings.extend(columns::unread(headings.iter().enumerate().filter(is_unread).map(|(_, heading)| heading)));

        let mut columns = used.into_iter().map(|(_, heading)| heading).zip(self.columns.0).collect();
        let time = time::take(&mut columns, self.time, sample_rate, options, &mut warnings)?;
        columns::recording(time, columns, options, warnings)
    }
}
