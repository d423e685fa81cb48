//! A table with one cut to a row, and the results for each.

mod figures;
mod machines;

use super::code_page::CodePage;
use super::csv::Csv;
use super::cut_headings::Sureness;
use super::cut_table::{Column, CutTable};
use super::frf::{self, Likeness};
use super::table::{self, Row, Source};
use crate::advice::check::Verdict;
use crate::advice::words::unchecked_in_words;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::field::{Field, Value};
use crate::fields::number;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::input_limits::FileKind;
pub(crate) use figures::OUTPUTS;
use figures::RowFigures;
pub(crate) use machines::Machines;

/// A row's verdict, and the words that go with it.
pub(crate) struct Judgement {
    pub verdict: Verdict,
    /// The reason in a few words, without units.
    pub headline: String,
    /// The reason and the remedy, in metric units.
    pub message: String,
    pub machine: String,
    pub unchecked: String,
}

#[derive(Default)]
pub(crate) struct Outcome {
    /// Absent if there is an error.
    pub judgement: Option<Judgement>,
    pub numbers: [Option<f64>; OUTPUTS.len()],
    /// The row's fields and its machine as a link; empty if they could not be read.
    pub link: String,
    pub warnings: String,
    pub error: String,
}

pub(crate) struct Batch {
    pub table: CutTable,
    /// One for each row that has been computed.
    pub outcomes: Vec<Outcome>,
    pub source: Source,
    pub machines: Machines,
}

impl Batch {
    /// `code_page` takes the place of a guess, for text that is not Unicode.
    pub(crate) fn read(bytes: &[u8], code_page: Option<CodePage>) -> Result<Self> {
        let mut read = |text: &str| {
            if frf::likeness(text) == Some(Likeness::Sure) {
                return Err(Error::new(
                    "file",
                    "This is a tap test, not a table of cuts. Open it in the Chatter view.",
                ));
            }
            let table = CutTable::read(text, &[])?;
            if table.rows.is_empty() {
                return Err(Error::new("file", "The table has a heading but no rows. Add one cut to a row."));
            }
            Ok(table)
        };
        let (table, source) = table::read_file(bytes, FileKind::Table, code_page, &mut read)?;
        Ok(Self { table, outcomes: Vec::new(), source, machines: Machines::default() })
    }

    /// Computes the next row; false if there was none.
    pub(crate) fn step(&mut self) -> bool {
        let Some(row) = self.table.rows.get(self.outcomes.len()) else { return false };
        let mut outcome = Outcome::default();
        if let Err(error) = self.compute(row, &mut outcome) {
            outcome.error = error.at_line(row.line).message;
        }
        self.outcomes.push(outcome);
        true
    }

    /// Fills `outcome` as far as the row allows.
    fn compute(&self, row: &Row, outcome: &mut Outcome) -> Result<()> {
        let mut values = self.table.values(row, Values::default())?;
        let named = self.table.columns.iter().position(names_machine).map_or("", |column| row.cell(column));
        let process = Process::described_by(&values);
        let machine = self.machines.complete(&mut values, named, process);
        if process != Process::Milling {
            values.choose(Key::View, process.view());
        }
        outcome.link = values.to_link();
        values.unset(Key::Units);
        let RowFigures { numbers, warnings, assessment } = RowFigures::of(&values, process)?;
        let warnings = warnings.into_iter().map(|warning| warning.message);
        let remarks: Vec<String> = self.table.remarks(row).into_iter().chain(machine.remark).chain(warnings).collect();
        outcome.numbers = numbers;
        outcome.warnings = remarks.join(" ");
        outcome.judgement = Some(Judgement {
            verdict: assessment.verdict(),
            headline: assessment.headline(),
            message: assessment.message(),
            machine: machine.name,
            unchecked: unchecked_in_words(&assessment.unchecked),
        });
        Ok(())
    }

    /// The headings of the columns that `wanted` picks, in words; nothing if there are none.
    fn headings_of(&self, wanted: &dyn Fn(usize, &Column) -> bool) -> Option<String> {
        const MOST_NAMED: usize = 20;
        let picked = self.table.columns.iter().enumerate().filter(|(index, column)| wanted(*index, column));
        let headings: Vec<String> = picked.take(MOST_NAMED).map(|(_, column)| quoted(&column.heading)).collect();
        (!headings.is_empty()).then(|| listed(&headings, "and"))
    }

    /// The columns that were not used, and so are only copied to the results. A label was not meant to be used.
    pub(crate) fn unused_columns(&self) -> Option<String> {
        let is_used = |column: &Column| column.meaning.is_some() || column.is_label() || names_machine(column);
        self.headings_of(&|_, column| !column.heading.is_empty() && !is_used(column))
    }

    /// True if no column gives the helix, so that the forces are those of straight flutes.
    pub(crate) fn lacks_helix(&self) -> bool {
        let gives = |key| self.table.columns.iter().any(|column| column.key() == Some(key));
        let has_forces = self.outcomes.iter().any(|row| row.numbers.iter().all(Option::is_some));
        has_forces && !gives(Key::Helix)
    }

    /// A row's first cell of the user's own, which is likely to name it.
    pub(crate) fn name_of<'a>(&self, row: &'a Row) -> Option<&'a str> {
        const LONGEST: usize = 60;
        let own = self
            .table
            .columns
            .iter()
            .zip(&row.cells)
            .find(|(column, cell)| column.meaning.is_none() && !cell.is_empty());
        own.map(|(_, cell)| &cell[..cell.floor_char_boundary(LONGEST)])
    }

    /// The field that each column was taken for, where its heading is not the field's own name.
    pub(crate) fn readings(&self) -> Vec<String> {
        let reading = |column: &Column| {
            let meaning = column.meaning.as_ref().filter(|meaning| meaning.sureness < Sureness::Own)?;
            let name = if meaning.is_per_turn { "feed per revolution" } else { meaning.key.field().label };
            Some(format!("{} as {}", quoted(&column.heading), name.to_lowercase()))
        };
        self.table.columns.iter().filter_map(reading).collect()
    }

    /// The columns that were read as metric for want of a unit, in a table that speaks of inches elsewhere.
    pub(crate) fn metric_among_inches(&self) -> Option<String> {
        let columns = &self.table.columns;
        let first = self.table.rows.first()?;
        // The unit of a column's first number, if the two systems differ in it.
        let unit = |index: usize, column: &Column| {
            let differs = |quantity: &Quantity| quantity.unit(Units::Inch) != quantity.unit(Units::Metric);
            Some((column.field()?.quantity().filter(differs)?, number::unit_of(&column.with_unit(first.cell(index)))?))
        };
        let is_inch =
            |(quantity, unit): (Quantity, String)| quantity.size_of(&unit) == Some(quantity.unit(Units::Inch).1);
        let says_inch =
            |(index, column): (usize, &Column)| match column.field().filter(|_| column.key() == Some(Key::Units)) {
                Some(units) => units.read(&first.cell(index).into(), Units::Metric) == Ok("inch".into()),
                None => unit(index, column).is_some_and(is_inch),
            };
        let bare = self.headings_of(&|index, column| unit(index, column).is_some_and(|(_, unit)| unit.is_empty()));
        bare.filter(|_| columns.iter().enumerate().any(says_inch))
    }

    /// The table with its results. Numbers are metric, and each link starts with `address`.
    pub(crate) fn csv(&self, address: &str, decimal_comma: bool) -> String {
        let mut csv = Csv::new(decimal_comma);
        self.table.columns.iter().for_each(|column| csv.text(echoed(column).map_or(&column.heading, |field| field.id)));
        OUTPUTS.iter().for_each(|output| csv.text(&output.quantity.heading(output.heading, Units::Metric)));
        csv.row(["Verdict", "Reason", "Judged on", "Not checked", "Warnings", "Error", "Link"]);
        for (row, outcome) in self.table.rows.iter().zip(&self.outcomes) {
            self.echo(row, &mut csv);
            outcome.numbers.into_iter().for_each(|number| csv.number(number));
            let judged = outcome
                .judgement
                .as_ref()
                .map(|judged| [judged.verdict.word(), &judged.message, &judged.machine, &judged.unchecked]);
            judged.unwrap_or_default().into_iter().for_each(|text| csv.text(text));
            let link = if outcome.link.is_empty() { String::new() } else { format!("{address}#{}", outcome.link) };
            csv.row([&outcome.warnings, &outcome.error, &link].map(String::as_str));
        }
        csv.finish()
    }

    fn echo(&self, row: &Row, csv: &mut Csv) {
        for (index, column) in self.table.columns.iter().enumerate() {
            let cell = row.cell(index);
            let Some(field) = echoed(column) else {
                csv.text(cell);
                continue;
            };
            let cell = column.with_unit(cell);
            match field.read(&cell.as_str().into(), self.table.notation) {
                Ok(Value::Number(number)) => csv.number(Some(number)),
                // In brackets, a list that starts with a minus sign is not a formula.
                Ok(Value::List(_)) if cell.starts_with(['-', '+']) => csv.text(&format!("[{cell}]")),
                _ => csv.text(&cell),
            }
        }
    }
}

fn names_machine(column: &Column) -> bool {
    ["machine", "machine name", "maschine"].contains(&column.heading.to_lowercase().as_str())
}

/// The field under whose key a column is written back. A feed per revolution has none, and stays as it was given.
fn echoed(column: &Column) -> Option<&'static Field> {
    column.meaning.as_ref().filter(|meaning| !meaning.is_per_turn).map(|meaning| meaning.key.field())
}

#[cfg(test)]
mod tests;
