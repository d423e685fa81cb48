//! A recording's separator, decimal mark and columns, from its first lines.

use super::{Line, header, rate};
use crate::error::{Error, Result, quoted};
use crate::files::delimited::{Cells, SEPARATORS, Splitter, declared_separator};
use crate::files::forces::columns::too_many_columns;
use crate::files::forces::heading::Heading;
use crate::files::forces::numbers::{self, is_number};
use crate::files::forces::options::Options;
use crate::input_limits;
use crate::math::best_of;
use std::borrow::Cow;

pub(super) struct Layout {
    pub splitter: Splitter,
    /// Not known until a cell shows it, if the first lines hold only whole numbers.
    pub decimal: Option<u8>,
    /// For a file whose commas also mark decimals: a row that can be read in one way only.
    pub joined: Option<Vec<f64>>,
    /// The position and heading of each column of numbers.
    pub columns: Vec<(usize, Heading)>,
    /// The positions up to which a row may hold anything.
    pub width: usize,
    /// Of all columns; empty if they are not named.
    pub headings: Vec<Heading>,
    pub sample_rate: Option<f64>,
    /// The index in the head of the first row of numbers.
    pub first_row: usize,
}

/// True if the cells look like measurements: the first starts with a digit, and some are numbers.
fn is_data(cells: &[Cow<str>]) -> bool {
    let first = cells.iter().find(|cell| !cell.is_empty());
    first.is_some_and(|cell| {
        cell.trim_start_matches(['-', '+', '−', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
    }) && count_numbers(cells) > 0
}

fn count_numbers(cells: &[Cow<str>]) -> usize {
    cells.iter().filter(|cell| is_number(cell)).count()
}

/// The rows of numbers that a separator finds, and how well it splits them.
fn score(head: &[Line], splitter: &Splitter) -> (usize, f64) {
    // A cell that still holds several numbers counts against it.
    let is_joined = |cell: &&Cow<str>| {
        let pieces = cell.split(['\t', ';', ',', ' ']).filter(|piece| is_number(piece));
        !is_number(cell) && !cell.contains(|c: char| c.is_alphabetic() && !"eE".contains(c)) && pieces.count() > 1
    };
    let rows = head.iter().map(|(_, line)| splitter.cells(line)).filter(|row| is_data(row));
    let scores = rows.map(|row| count_numbers(&row) as f64 - 2.0 * row.iter().filter(is_joined).count() as f64);
    scores.fold((0, 0.0), |(rows, sum), score| (rows + 1, sum + score))
}

fn splitter(head: &[Line]) -> Result<Splitter> {
    let Some((_, first)) = head.first() else { return Err(Error::new("file", "The file is empty.")) };
    let separators = declared_separator(first).map_or(SEPARATORS.to_vec(), |declared| vec![declared]);
    let scores: Vec<(u8, (usize, f64))> =
        separators.into_iter().map(|sign| (sign, score(head, &Splitter::new(sign)))).collect();
    // Spaces also find the numbers in a comment, so they separate only where nothing else does.
    let rows = scores.iter().map(|(_, (rows, _))| *rows).max().unwrap_or(0);
    let needs_spaces = !scores.iter().any(|(sign, (_, score))| *sign != b' ' && *score > 1.5 * rows as f64);
    let candidates =
        scores.into_iter().filter(|(sign, _)| *sign != b' ' || needs_spaces).map(|(sign, (_, score))| (sign, score));
    best_of(candidates).filter(|(_, score)| *score > 0.0).map(|(sign, _)| Splitter::new(sign)).ok_or_else(|| {
        Error::new("file", "No rows of numbers were found. Export the recording as text, with one sample to a line.")
    })
}

/// Where the numbers start: after any title that is itself a number, and before a damaged first row.
fn first_row(rows: &[Cells]) -> usize {
    let starts = |index: &usize| {
        is_data(&rows[*index])
            && (count_numbers(&rows[*index]) > 1 || rows.get(index + 1).is_none_or(|next| is_data(next)))
    };
    let mut first = (0..rows.len()).find(starts).or_else(|| rows.iter().position(|row| is_data(row))).unwrap_or(0);
    let expected = count_numbers(&rows[first]).saturating_sub(1).max(2);
    while first > 0 && count_numbers(&rows[first - 1]) >= expected && !header::starts_names(&rows[first - 1][0]) {
        first -= 1;
    }
    first
}

impl Layout {
    pub(super) fn of(head: &[Line], options: &Options) -> Result<Self> {
        let splitter = splitter(head)?;
        let rows: Vec<Cells> = head.iter().map(|(_, line)| splitter.cells(line)).collect();
        let first_row = first_row(&rows);
        let data: Vec<(usize, &Cells)> = head
            .iter()
            .zip(&rows)
            .skip(first_row)
            .filter(|(_, row)| is_data(row))
            .map(|(line, row)| (line.0, row))
            .collect();
        let longest = data.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
        if longest > 2 * input_limits::CHANNELS {
            return Err(too_many_columns().at_line(data[0].0));
        }
        let mostly_numbers = |column: &usize| {
            2 * data.iter().filter(|(_, row)| row.get(*column).is_some_and(|cell| is_number(cell))).count()
                >= data.len()
        };
        let mut positions: Vec<usize> = (0..longest).filter(mostly_numbers).collect();
        let mut width = positions.last().map_or(1, |last| last + 1);
        let whole_numbers = data.iter().all(|(_, row)| row.iter().all(|cell| !cell.contains(['.', ','])));
        let may_be_joined = splitter.separator == b',' && whole_numbers && options.decimal != Some(b'.');
        let headings =
            header::headings(&head[..first_row], &splitter, if may_be_joined { width.div_ceil(2) } else { width });
        let joined = if may_be_joined { joined_row(&data, headings.len(), width, options)? } else { None };
        if let Some(row) = &joined {
            (positions, width) = ((0..row.len()).collect(), row.len());
        }
        let heading = |column: usize| headings.get(column).cloned().unwrap_or_default();
        let decimal = options.decimal.map_or_else(|| decimal_mark(&data), |mark| Ok(Some(mark)))?;
        let mark = if joined.is_some() { b',' } else { decimal.unwrap_or(b'.') };
        Ok(Self {
            sample_rate: head[..first_row].iter().find_map(|(_, line)| rate::declared(line, splitter.separator, mark)),
            columns: positions.into_iter().map(|column| (column, heading(column))).collect(),
            width: if joined.is_some() { width } else { width.max(headings.len()) },
            splitter,
            decimal,
            joined,
            headings,
            first_row,
        })
    }
}

/// A row of the head as numbers with decimal commas, if that is what its whole numbers are.
fn joined_row(data: &[(usize, &Cells)], named: usize, width: usize, options: &Options) -> Result<Option<Vec<f64>>> {
    let line = data[0].0;
    let named = Some(named).filter(|count| *count > 0);
    let evident = options.decimal == Some(b',')
        || data.iter().any(|(_, row)| row.iter().any(|cell| numbers::has_leading_zero(cell)));
    let longest = data.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
    let count = match options.columns.or(named) {
        Some(count) if count >= width => return Ok(None),
        Some(count) => count,
        None if evident => longest.div_ceil(2),
        None if data
            .iter()
            .all(|(_, row)| row.len() % 2 == 1 || row.iter().skip(1).step_by(2).any(|cell| cell.starts_with('-'))) =>
        {
            return Ok(None);
        }
        None => {
            let question =
                "do these commas only separate whole numbers, or mark decimals too? Say which is the decimal mark.";
            return Err(Error::new("decimal", question).at_line(line));
        }
    };
    let only_reading = |(_, row): &(usize, &Cells)| {
        let mut ways = numbers::joinings(&row.iter().map(|cell| &**cell).collect::<Vec<_>>(), count);
        ways.pop().filter(|_| ways.is_empty())
    };
    let question = || {
        Error::new(
            "columns",
            format!(
                "this cannot be read as {count} numbers with decimal commas. Give the number of columns, or export it with semicolons."
            ),
        )
    };
    data.iter().take(100).find_map(only_reading).map(Some).ok_or_else(|| question().at_line(line))
}

/// The mark that most cells show. `1,250` alone shows none, and is a question.
fn decimal_mark(data: &[(usize, &Cells)]) -> Result<Option<u8>> {
    let all = || data.iter().flat_map(|(line, row)| row.iter().map(move |cell| (*line, cell)));
    let votes = |mark| all().filter(|(_, cell)| numbers::evident_mark(cell) == Some(mark)).count();
    match (votes(b'.'), votes(b',')) {
        (0, 0) => match all().find(|(_, cell)| cell.contains(',') && is_number(cell)) {
            Some((line, cell)) => {
                Err(Error::new("decimal", format!("is the comma in {} a decimal mark? Say which is.", quoted(cell)))
                    .at_line(line))
            }
            None => Ok(all().any(|(_, cell)| cell.contains('.') && is_number(cell)).then_some(b'.')),
        },
        (points, commas) => Ok(Some(if points >= commas { b'.' } else { b',' })),
    }
}
