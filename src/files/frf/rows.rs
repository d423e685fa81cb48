//! Columns of numbers in text, and the words around them.

use crate::error::{Error, Result, quoted};
use crate::input_limits;

const MOST_HEADER_LINES: usize = 500;
const MOST_COLUMNS: usize = 64;

pub(super) struct Rows<'a> {
    /// The cells of each line above the numbers.
    pub header: Vec<Vec<&'a str>>,
    /// What follows the first row's numbers, which is where CutPro puts its headings.
    pub appended: Vec<&'a str>,
    pub columns: Vec<Vec<f64>>,
    /// The line of each row.
    pub lines: Vec<usize>,
}

/// Where a tab, a semicolon or only spaces separate the numbers, a comma in one is a decimal mark.
fn cells(line: &str) -> Vec<&str> {
    let is_spaced =
        || line.split_whitespace().count() > 2 && line.split_whitespace().all(|word| number(word).is_some());
    let separator = ['\t', ';']
        .into_iter()
        .find(|sign| line.contains(*sign))
        .or((line.contains(',') && !is_spaced()).then_some(','));
    let mut cells: Vec<&str> = match separator {
        Some(separator) => line.split(separator).map(|cell| cell.trim().trim_matches('"').trim()).collect(),
        None => line.split_whitespace().collect(),
    };
    // An empty column is harmless, and an empty cell shows in the count.
    cells.retain(|cell| !cell.is_empty());
    cells
}

fn number(cell: &str) -> Option<f64> {
    let respelled = || cell.replace(',', ".").replace('−', "-").replace(['D', 'd'], "e").parse().ok();
    let is_whole = !cell.ends_with(',') && cell.len() < 40;
    cell.parse().ok().or_else(respelled).filter(|number: &f64| number.is_finite() && is_whole)
}

impl<'a> Rows<'a> {
    pub(super) fn read(text: &'a str) -> Result<Self> {
        let mut rows = Self { header: Vec::new(), appended: Vec::new(), columns: Vec::new(), lines: Vec::new() };
        let ends = if text.contains('\n') { '\n' } else { '\r' };
        for (line, at) in text.split(ends).map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty()) {
            rows.add(line, at).map_err(|problem| Error::new("file", problem).at_line(at))?;
        }
        if rows.lines.len() < 2 {
            return Err(Error::new(
                "file",
                "This holds no table of numbers. A tap test has frequency, real and imaginary part, or time, force and response.",
            ));
        }
        Ok(rows)
    }

    fn add(&mut self, line: &'a str, at: usize) -> std::result::Result<(), String> {
        if line.len() > input_limits::LINE_LENGTH {
            return Err(format!("this is longer than the limit of {} characters.", input_limits::LINE_LENGTH));
        }
        let cells = cells(line);
        let numbers: Vec<f64> = cells.iter().map_while(|cell| number(cell)).collect();
        if self.columns.is_empty() {
            if numbers.len() < 2 {
                self.header.push(cells);
                let is_endless = self.header.len() > MOST_HEADER_LINES;
                return if is_endless { Err("no table of numbers has begun by here.".into()) } else { Ok(()) };
            }
            if numbers.len() > MOST_COLUMNS {
                return Err(format!("there are more than {MOST_COLUMNS} columns."));
            }
            (self.columns, self.appended) = (vec![Vec::new(); numbers.len()], cells[numbers.len()..].into());
        } else if cells.is_empty() {
            return Ok(());
        } else if let Some(word) = cells.get(numbers.len()).filter(|_| numbers.len() < self.columns.len()) {
            return Err(format!("{} is not a number. Mend or remove this line.", quoted(word)));
        } else if numbers.len() != self.columns.len() {
            return Err(format!(
                "this has {} numbers, and the first row has {}. The file may be cut short.",
                numbers.len(),
                self.columns.len()
            ));
        } else if self.lines.len() == input_limits::CURVE_POINTS {
            return Err(format!("there are more rows than the limit of {}.", input_limits::CURVE_POINTS));
        }
        self.columns.iter_mut().zip(numbers).for_each(|(column, number)| column.push(number));
        self.lines.push(at);
        Ok(())
    }

    /// True if the line above the numbers looks like a damaged row of them.
    pub(super) fn lost_first_row(&self) -> bool {
        self.header
            .last()
            .is_some_and(|cells| cells.iter().filter_map(|cell| number(cell)).count() + 1 >= self.columns.len())
    }

    /// The value beside a key of the header, as LMS writes them.
    pub(super) fn keyed(&self, key: &str) -> Option<&'a str> {
        self.header.iter().find(|cells| cells.first().is_some_and(|own| own.eq_ignore_ascii_case(key)))?.get(1).copied()
    }

    /// Each column's heading, with any unit from a line of its own. They are empty if no line fits the columns.
    pub(super) fn headings(&self) -> Vec<String> {
        // Spaces split a heading from its bracketed unit.
        let joined = |cells: &Vec<&str>| {
            cells.iter().filter(|cell| !["#", "%"].contains(cell)).fold(Vec::<String>::new(), |mut headings, cell| {
                match headings.last_mut().filter(|_| cell.starts_with(['(', '[']) && cells.len() != self.columns.len())
                {
                    Some(last) => *last += &format!(" {cell}"),
                    None => headings.push((*cell).into()),
                }
                headings
            })
        };
        let width = self.columns.len();
        let fitting = self
            .header
            .iter()
            .rev()
            .skip(self.lost_first_row().into())
            .take(2)
            .map(joined)
            .take_while(|cells| cells.len() == width);
        fitting.fold(vec![String::new(); width], |below, above| {
            above.iter().zip(below).map(|(name, unit)| format!("{name} {unit}").trim().into()).collect()
        })
    }
}
