//! Columns of numbers in text, and the words around them.

use super::roles::role;
use crate::error::{Error, Result, quoted};
use crate::input_limits;

const MOST_HEADER_LINES: usize = 500;
const MOST_COLUMNS: usize = 64;

#[derive(Default)]
pub(super) struct Rows<'a> {
    /// The cells of each line above the numbers.
    pub header: Vec<Vec<&'a str>>,
    /// What follows the first row's numbers, which is where CutPro puts its headings.
    pub appended: Vec<&'a str>,
    pub columns: Vec<Vec<f64>>,
    /// The line of each row.
    pub lines: Vec<usize>,
    /// The number of each line of the header.
    header_lines: Vec<usize>,
    /// The lines above the first whole row that are damaged rows, and no headings.
    lost: Vec<usize>,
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

fn numbered_lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let ends = if text.contains('\n') { '\n' } else { '\r' };
    text.split(ends).map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with("```"))
}

/// What programs write in place of a number that they could not compute.
fn is_failed_number(cell: &str) -> bool {
    let word = cell.trim_start_matches(['+', '-']).to_lowercase();
    ["nan", "inf", "infinity", "n/a", "#n/a", "#div/0!", "#num!", "#value!"].contains(&word.as_str())
}

/// A line of headings without those of the columns of text that follow its `width` columns of numbers.
fn without_remarks(mut headings: Vec<String>, width: usize) -> Vec<String> {
    let count_named = |headings: &[String]| headings.iter().filter(|heading| role(heading).is_some()).count();
    if headings.len() > width && count_named(&headings[..width]) > 1 && count_named(&headings[width..]) == 0 {
        headings.truncate(width);
    }
    headings
}

impl<'a> Rows<'a> {
    pub(super) fn read(text: &'a str) -> Result<Self> {
        let mut rows = Self::default();
        for (line, at) in numbered_lines(text) {
            rows.add(line, at).map_err(|problem| Error::new("file", problem).at_line(at))?;
        }
        if rows.lines.len() < 2 {
            return Err(Error::new(
                "file",
                "This holds no table of numbers. A tap test has frequency, real and imaginary part, or time, force and response.",
            ));
        }
        rows.set_lost_rows_apart();
        Ok(rows)
    }

    /// The first few rows of a text that may be damaged further on.
    pub(super) fn first_of(text: &'a str) -> Option<Self> {
        const ENOUGH: usize = 10;
        let mut rows = Self::default();
        for (line, at) in numbered_lines(text) {
            if rows.lines.len() == ENOUGH || rows.add(line, at).is_err() {
                break;
            }
        }
        rows.set_lost_rows_apart();
        (rows.lines.len() >= 2).then_some(rows)
    }

    fn add(&mut self, line: &'a str, at: usize) -> std::result::Result<(), String> {
        if line.len() > input_limits::LINE_LENGTH {
            return Err(format!("this is longer than the limit of {} characters.", input_limits::LINE_LENGTH));
        }
        let cells = cells(line);
        let numbers: Vec<f64> = cells.iter().map_while(|cell| number(cell)).collect();
        // A first row that is shorter than the second is the damaged one.
        if self.lines.len() == 1 && self.columns.len() == 2 && numbers.len() > 2 {
            self.lost.append(&mut self.lines);
            self.columns.clear();
        }
        if self.columns.is_empty() {
            if numbers.len() < 2 {
                self.header.push(cells);
                self.header_lines.push(at);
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
            return Err(format!("{} is not a number. Correct or remove this line.", quoted(word)));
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

    /// Takes the lines that look like damaged rows off the end of the header, where they would pass for headings.
    fn set_lost_rows_apart(&mut self) {
        let width = self.columns.len();
        let is_row = |cells: &mut Vec<&str>| {
            let is_numeric = |cell: &&&str| number(cell).is_some() || is_failed_number(cell);
            let count = cells.iter().filter(is_numeric).count();
            cells.first().is_some_and(|first| is_numeric(&first)) || count > 0 && count + 1 >= width
        };
        while self.header.pop_if(is_row).is_some() {
            self.lost.extend(self.header_lines.pop());
        }
        self.lost.sort_unstable();
    }

    pub(super) fn lost_in_words(&self) -> Option<String> {
        match self.lost[..] {
            [] => None,
            [line] => Some(format!("Line {line} is not a whole row of numbers, and is left out.")),
            [first, .., last] => {
                Some(format!("Lines {first} to {last} are not whole rows of numbers, and are left out."))
            }
        }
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
            .take(2)
            .map(joined)
            .map(|cells| without_remarks(cells, width))
            .take_while(|cells| cells.len() == width);
        fitting.fold(vec![String::new(); width], |below, above| {
            above.iter().zip(below).map(|(name, unit)| format!("{name} {unit}").trim().into()).collect()
        })
    }
}
