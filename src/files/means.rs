//! A table of mean forces: one test to a row, under `Fx`, `Fy`, `Fz` and the fields that vary.

use super::cut_table::{Column, CutTable};
use super::table::{self, Row};
use crate::error::{Error, Result, quoted};
use crate::fields::Key;
use crate::fields::field::Field;
use crate::fields::number;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::input_limits::{self, FileKind};

const AXES: [&str; 3] = ["Fx", "Fy", "Fz"];

pub(crate) struct Means(CutTable);

fn is_force(column: &Column) -> bool {
    AXES.contains(&column.name())
}

/// The first column that is neither a field, a force nor a label. It may be a misspelt field.
fn stray(table: &CutTable) -> Option<&Column> {
    table.columns.iter().find(|column| column.meaning.is_none() && !is_force(column) && !column.is_label())
}

impl Means {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let table = CutTable::read(text, &AXES)?;
        match stray(&table) {
            Some(column) => {
                let heading = quoted(&column.heading);
                Err(Error::at(
                    Key::Means,
                    format!("{heading} is not a field, nor Fx, Fy or Fz. Head your own “Notes”."),
                ))
            }
            None => Ok(Self(table)),
        }
    }

    /// The text of a file that holds mean forces at given feeds, and so is no recording.
    pub(crate) fn in_file(bytes: &[u8]) -> Option<String> {
        /// A table this short is no recording, whatever other columns it has.
        const FEW_ROWS: usize = 100;
        let mut read = |text: &str| {
            let table = CutTable::read(text, &AXES)?;
            let is_feed = |column: &Column| matches!(column.key(), Some(Key::Fz | Key::Feed));
            let most_rows = if stray(&table).is_some() { FEW_ROWS } else { input_limits::FIT_TESTS };
            // In a recording headed fx, fy and fz, none of these is a column of `AXES`.
            let is_means = table.columns.iter().any(is_feed)
                && table.columns.iter().any(is_force)
                && table.rows.len() <= most_rows;
            is_means.then(|| text.trim_end().to_owned()).ok_or_else(|| Error::new("file", "These are no mean forces."))
        };
        table::read_file(bytes, FileKind::Recording, None, &mut read).ok().map(|(text, _)| text)
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.0.rows
    }

    /// The headings of the columns that have no unit, but would mean something else in inches and pounds.
    pub(crate) fn without_units(&self) -> Vec<String> {
        let differs = |quantity: Quantity| quantity.unit(Units::Inch) != quantity.unit(Units::Metric);
        let is_bare = |(column, cell): &(&Column, &String)| {
            (is_force(column) || column.field().and_then(Field::quantity).is_some_and(differs))
                && number::unit_of(&column.with_unit(cell)).is_some_and(|unit| unit.is_empty())
        };
        let first_cells = self.rows().first().into_iter().flat_map(|row| &row.cells);
        self.0.columns.iter().zip(first_cells).filter(is_bare).map(|(column, _)| quoted(&column.heading)).collect()
    }

    /// A row's fields, laid over `form`, and its forces. Bare numbers are metric, as in any table.
    pub(crate) fn test(&self, row: &Row, form: &Values) -> Result<(Values, [Option<f64>; 3])> {
        let mut mean = [None; 3];
        for (column, cell) in self.0.columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty()) {
            if let Some(axis) = AXES.iter().position(|name| *name == column.name()) {
                let force = number::read(&column.with_unit(cell), Quantity::Force, self.0.notation, &(-1e9..=1e9));
                mean[axis] = Some(force.map_err(|why| Error::at(Key::Means, why))?);
            }
        }
        Ok((self.0.values(row, form.clone())?, mean))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_passed_over() {
        let text = "Test,fz,Fx (kN),Remarks\nA,0.05,0.2,dry";
        let means = Means::read(&Means::in_file(text.as_bytes()).unwrap()).unwrap();
        let (values, mean) = means.test(&means.rows()[0], &Values::default()).unwrap();
        assert_eq!((values.to_link().as_str(), mean), ("v=1&fz=0.05", [Some(200.0), None, None]));
    }

    #[test]
    fn a_file_with_a_misspelt_field_is_not_taken_for_a_recording() {
        let text = Means::in_file(b"fz,dpeth,Fx\n0.05,2,200").unwrap();
        assert!(Means::read(&text).is_err_and(|error| error.message.starts_with("“dpeth” is not a field")));
    }

    #[test]
    fn columns_without_a_unit_are_known() {
        let means = Means::read("fz,rpm,ae,Fx,Fy (lbf)\n0.002,6000,1 in,10,20").unwrap();
        assert_eq!(means.without_units(), ["“fz”", "“Fx”"]);
    }

    #[test]
    fn a_recording_is_not_taken_for_means() {
        assert_eq!(Means::in_file(b"t,fx,fy,fz\n0,1,2,3"), None);
        assert_eq!(Means::in_file(format!("time,feed,Fx\n{}", "0,600,1\n".repeat(200)).as_bytes()), None);
    }
}
