//! A table with one milling cut to a row, and the results for each.

use super::csv::Csv;
use super::table::{CutTable, Row};
use super::text;
use crate::analysis::{Analysis, analyze};
use crate::cut::field::Value;
use crate::cut::milling::Cut;
use crate::cut::quantity::{Quantity, Units};
use crate::cut::values::Values;
use crate::error::{Error, Result};
use crate::limits::FileKind;

/// A column of results: its heading, its quantity, and where it comes from.
type Output = (&'static str, Quantity, fn(&Analysis) -> Option<f64>);

pub const OUTPUTS: [Output; 9] = [
    ("Max chip", Quantity::Length, |analysis| Some(analysis.h_max)),
    ("Mean chip", Quantity::Length, |analysis| Some(analysis.h_mean)),
    ("Peak force", Quantity::Force, |analysis| Some(analysis.force.as_ref()?.peak)),
    ("Power", Quantity::Power, |analysis| analysis.power_mean),
    ("Torque", Quantity::Torque, |analysis| analysis.torque_mean),
    ("Removal rate", Quantity::RemovalRate, |analysis| Some(analysis.removal_rate)),
    ("Mean Fx", Quantity::Force, |analysis| Some(analysis.force.as_ref()?.mean[0])),
    ("Mean Fy", Quantity::Force, |analysis| Some(analysis.force.as_ref()?.mean[1])),
    ("Mean Fz", Quantity::Force, |analysis| Some(analysis.force.as_ref()?.mean[2])),
];

#[derive(Default)]
pub struct Outcome {
    pub numbers: [Option<f64>; OUTPUTS.len()],
    /// The row's fields as a link; empty if they could not be read.
    pub link: String,
    pub warnings: String,
    pub error: String,
}

pub struct Batch {
    pub table: CutTable,
    /// One for each row that has been computed.
    pub outcomes: Vec<Outcome>,
    /// True if the letters in its text are only a guess.
    pub guessed_code_page: bool,
}

impl Batch {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        FileKind::Table.check(bytes.len())?;
        let table = CutTable::read(&text::decode(bytes)?, &[])?;
        if table.rows.is_empty() {
            return Err(Error::new("file", "The table has a heading but no rows. Add one cut to a row."));
        }
        Ok(Self { table, outcomes: Vec::new(), guessed_code_page: text::needs_code_page(bytes) })
    }

    /// Computes the next row; false if there was none.
    pub fn step(&mut self) -> bool {
        let Some(row) = self.table.rows.get(self.outcomes.len()) else { return false };
        let values = self.table.values(row, Values::default());
        let link = values.as_ref().map_or(String::new(), Values::to_link);
        self.outcomes.push(match values.and_then(|values| Cut::new(&values)).map(|cut| analyze(&cut)) {
            Err(error) => Outcome { link, error: error.at_line(row.line).message, ..Outcome::default() },
            Ok(analysis) => Outcome {
                numbers: OUTPUTS.map(|(_, _, pick)| pick(&analysis)),
                warnings: analysis
                    .warnings
                    .iter()
                    .map(|warning| warning.message.as_str())
                    .collect::<Vec<_>>()
                    .join(" "),
                link,
                ..Outcome::default()
            },
        });
        true
    }

    /// The headings that are not fields. Their columns are copied to the results.
    pub fn other_headings(&self) -> Vec<&str> {
        let others = self.table.columns.iter().filter(|column| column.field.is_none());
        others.map(|column| column.heading.as_str()).filter(|heading| !heading.is_empty()).collect()
    }

    /// The table with its results. Numbers are metric, and each link starts with `address`.
    pub fn csv(&self, address: &str, decimal_comma: bool) -> String {
        let mut csv = Csv::new(decimal_comma);
        self.table.columns.iter().for_each(|column| csv.text(column.field.map_or(&column.heading, |field| field.key)));
        OUTPUTS.iter().for_each(|(name, quantity, _)| csv.text(&quantity.heading(name, Units::Metric)));
        csv.row(["Warnings", "Error", "Link"]);
        for (row, outcome) in self.table.rows.iter().zip(&self.outcomes) {
            self.echo(row, &mut csv);
            outcome.numbers.into_iter().for_each(|number| csv.number(number));
            let link = if outcome.link.is_empty() { String::new() } else { format!("{address}#{}", outcome.link) };
            csv.row([&outcome.warnings, &outcome.error, &link].map(String::as_str));
        }
        csv.finish()
    }

    fn echo(&self, row: &Row, csv: &mut Csv) {
        for (index, column) in self.table.columns.iter().enumerate() {
            let cell = row.cells.get(index).map_or("", String::as_str);
            let Some(field) = column.field else {
                csv.text(cell);
                continue;
            };
            let cell = column.with_unit(cell);
            match field.read(&cell.as_str().into(), Units::Metric) {
                Ok(Value::Number(number)) => csv.number(Some(number)),
                // In brackets, a list that starts with a minus sign is not a formula.
                Ok(Value::List(_)) if cell.starts_with(['-', '+']) => csv.text(&format!("[{cell}]")),
                _ => csv.text(&cell),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn links(table: &str) -> Vec<String> {
        let mut batch = Batch::read(table.as_bytes()).unwrap();
        while batch.step() {}
        batch.outcomes.into_iter().map(|row| row.link + &row.error).collect()
    }

    #[test]
    fn units_may_stand_in_the_cells_in_the_headings_or_in_a_row_of_their_own() {
        for table in [
            "name,diameter,teeth,rpm,fz,ap,ae,material\nA,1/2in,4,4000,0.05,2,3,4140",
            "Jobs\n\nName;Diameter (in);Teeth;rpm;fz [µm];ap;ae;material\nA;0,5;4;4 000;50;2;3;4140.0\n;;",
            "name\tdiameter\tteeth\trpm\tfz\tap\tae\tmaterial\n\t[in]\t-\t1/min\tµm\tmm\t\t\nA\t0.5\t4\t4000\t50\t2\t3\t4140",
        ] {
            assert_eq!(links(table), ["v=1&diameter=12.7&teeth=4&rpm=4000&fz=0.05&ap=2&ae=3&material=4140"], "{table}");
        }
    }

    #[test]
    fn a_unit_that_is_not_known_is_never_taken_for_millimetres() {
        assert!(links("diameter,ap\ninchs,mm\n0.5,2")[0].contains("“inchs” is not a unit"));
    }
}
