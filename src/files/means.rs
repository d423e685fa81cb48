//! A table of mean forces: one test to a row, under `Fx`, `Fy`, `Fz` and the fields that vary.

use super::cut_table::CutTable;
use super::table::{self, Row};
use crate::cut::number;
use crate::cut::quantity::Quantity;
use crate::cut::values::Values;
use crate::error::{Error, Result, quoted};
use crate::limits::{self, FileKind};

const AXES: [&str; 3] = ["Fx", "Fy", "Fz"];

pub struct Means(CutTable);

impl Means {
    pub fn read(text: &str) -> Result<Self> {
        let table = CutTable::read(text, &AXES)?;
        match table.columns.iter().find(|column| column.meaning.is_none() && !AXES.contains(&column.name())) {
            Some(stray) => {
                Err(Error::new("means", format!("{} is not a field, nor Fx, Fy or Fz.", quoted(&stray.heading))))
            }
            None => Ok(Self(table)),
        }
    }

    /// The text of a file that holds mean forces at given feeds, and so is no recording.
    pub fn in_file(bytes: &[u8]) -> Option<String> {
        let mut read = |text: &str| {
            let Self(table) = Self::read(text)?;
            let has_feed = table
                .columns
                .iter()
                .any(|column| column.field().is_some_and(|field| ["fz", "feed"].contains(&field.key)));
            // In a recording headed fx, fy and fz, none of these is a column of `AXES`.
            let has_force = table.columns.iter().any(|column| column.meaning.is_none());
            let is_means = has_feed && has_force && table.rows.len() <= limits::FIT_TESTS;
            is_means.then(|| text.trim_end().to_owned()).ok_or_else(|| Error::new("file", "These are no mean forces."))
        };
        table::read_file(bytes, FileKind::Recording, None, &mut read).ok().map(|(text, _)| text)
    }

    pub fn rows(&self) -> &[Row] {
        &self.0.rows
    }

    /// A row's fields, laid over `form`, and its forces. Bare numbers are metric, as in any table.
    pub fn test(&self, row: &Row, form: &Values) -> Result<(Values, [Option<f64>; 3])> {
        let mut mean = [None; 3];
        for (column, cell) in self.0.columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty()) {
            if let Some(axis) = AXES.iter().position(|name| *name == column.name()) {
                let force = number::read(&column.with_unit(cell), Quantity::Force, self.0.notation, &(-1e9..=1e9));
                mean[axis] = Some(force.map_err(|why| Error::new("means", why))?);
            }
        }
        Ok((self.0.values(row, form.clone())?, mean))
    }
}
