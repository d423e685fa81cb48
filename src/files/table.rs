//! Tables with any of the usual separators, and tables whose rows are cuts.

use crate::cut::field::{Field, Kind};
use crate::cut::table;
use crate::cut::values::Values;
use crate::error::{Error, Result, quoted};
use crate::limits;
use csv_core::{ReadFieldResult, ReaderBuilder};
use std::borrow::Cow;

/// In order of preference. A space stands for any run of white space.
pub const SEPARATORS: [u8; 4] = *b"\t;, ";

/// Splits off the first record of `text`, whose quoted cells may hold separators and line ends.
fn quoted_record(text: &str, separator: u8) -> (Vec<String>, &str) {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut at, mut cells, mut cell, mut buffer) = (0, Vec::new(), Vec::new(), [0; 256]);
    loop {
        let (state, read, written) = reader.read_field(&text.as_bytes()[at..], &mut buffer);
        at += read;
        cell.extend_from_slice(&buffer[..written]);
        match state {
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            ReadFieldResult::End => return (cells, ""),
            ReadFieldResult::Field { record_end } => {
                // A quote after the space that follows a separator is not seen as one.
                let whole = String::from_utf8_lossy(&cell);
                let whole = whole.trim();
                cells.push(whole.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(whole).into());
                cell.clear();
                if record_end {
                    return (cells, &text[at..]);
                }
            }
        }
    }
}

/// The cells of one line, trimmed, and without the empty ones at its end.
pub fn cells(line: &str, separator: u8) -> Vec<Cow<'_, str>> {
    let mut cells: Vec<Cow<str>> = match (separator, line.contains('"')) {
        (b' ', false) => line.split_whitespace().map(Cow::Borrowed).collect(),
        (_, false) => line.split(char::from(separator)).map(|cell| cell.trim().into()).collect(),
        (_, true) => quoted_record(line, separator)
            .0
            .into_iter()
            .filter(|cell| separator != b' ' || !cell.is_empty())
            .map(Cow::Owned)
            .collect(),
    };
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// The headings of a line. Between spaces, a unit in brackets belongs to the name before it.
pub fn headings(line: &str, separator: u8) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for cell in cells(line.trim_start_matches(['#', '%']), separator) {
        match headings.last_mut() {
            Some(name) if separator == b' ' && cell.starts_with(['[', '(']) && !name.ends_with([']', ')']) => {
                *name += &format!(" {cell}")
            }
            _ => headings.push(cell.into()),
        }
    }
    headings
}

/// The name and the unit of `Fx (N)` or `Fx [N]`.
pub fn name_and_unit(heading: &str) -> (&str, &str) {
    let inside = heading.strip_suffix([']', ')', '）']).and_then(|rest| rest.rsplit_once(['[', '(', '（']));
    inside.map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
}

pub struct Column {
    pub heading: String,
    pub field: Option<&'static Field>,
}

impl Column {
    fn new(heading: String) -> Self {
        let name = name_and_unit(&heading).0;
        let labelled = || table::fields().find(|field| field.label.eq_ignore_ascii_case(name));
        Self { field: table::fields().find(|field| field.key.eq_ignore_ascii_case(name)).or_else(labelled), heading }
    }

    pub fn name(&self) -> &str {
        name_and_unit(&self.heading).0
    }

    /// A cell's text, with the heading's unit after each number that has none of its own.
    pub fn with_unit(&self, cell: &str) -> String {
        let unit = name_and_unit(&self.heading).1;
        let numeric = self.field.is_none_or(|field| field.quantity().is_some());
        if !numeric || matches!(unit, "" | "-") || self.field.is_some_and(|field| field.key == unit) {
            return cell.into();
        }
        let is_list = self.field.is_some_and(|field| matches!(field.kind, Kind::List(_)));
        let entries = if is_list { crate::cut::number::list_entries(cell) } else { vec![cell] };
        let complete =
            |entry: &str| if entry.ends_with(char::is_numeric) { format!("{entry} {unit}") } else { entry.into() };
        entries.into_iter().map(complete).collect::<Vec<_>>().join(";")
    }
}

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// A table headed by the names of fields. Lines above the heading are passed over.
pub struct CutTable {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl CutTable {
    /// `others` are headings that mean something to the caller, and are not fields.
    pub fn read(text: &str, others: &[&str]) -> Result<Self> {
        const MOST_TITLE_LINES: usize = 50;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let columns = |line: &str, separator| -> Vec<Column> {
            let column = |heading: String| {
                if others.contains(&name_and_unit(&heading).0) {
                    Column { heading, field: None }
                } else {
                    Column::new(heading)
                }
            };
            headings(line, separator).into_iter().map(column).collect()
        };
        let known = |line, separator| {
            columns(line, separator)
                .iter()
                .filter(|column| column.field.is_some() || others.contains(&column.name()))
                .count()
        };
        let lines =
            text.lines().enumerate().take(MOST_TITLE_LINES).filter(|(_, line)| line.len() <= limits::LINE_LENGTH);
        let candidates = lines.flat_map(|(index, line)| {
            SEPARATORS.map(|separator| ((index, line, separator), known(line, separator) as f64))
        });
        let Some(((index, line, separator), 1.0..)) = crate::numeric::best_of(candidates) else {
            return Err(Error::new(
                "file",
                "No heading was found. Head the columns with the names of fields, such as diameter, teeth and fz.",
            ));
        };
        let mut columns = columns(line, separator);
        let keys: Vec<&str> = columns.iter().filter_map(|column| Some(column.field?.key)).collect();
        if let Some(key) = keys.iter().enumerate().find_map(|(at, key)| keys[..at].contains(key).then_some(key)) {
            return Err(Error::new("file", format!("two columns are headed {key}. Remove one.")).at_line(index + 1));
        }
        let body = text.splitn(index + 2, '\n').nth(index + 1).unwrap_or_default();
        let mut rows = rows(body, index + 2, separator)?;
        if rows.first().is_some_and(|first| holds_units(first, &columns)) {
            for (column, cell) in columns.iter_mut().zip(rows.remove(0).cells).filter(|(_, cell)| !cell.is_empty()) {
                column.heading = format!("{} ({})", column.name(), cell.trim_matches(['[', ']', '(', ')']));
            }
        }
        Ok(Self { columns, rows })
    }

    /// The fields of a row, laid over `base`.
    pub fn values(&self, row: &Row, mut base: Values) -> Result<Values> {
        if let Some(extra) =
            row.cells.get(self.columns.len()..).and_then(|rest| rest.iter().find(|cell| !cell.is_empty()))
        {
            let problem = format!(
                "{} has no heading. Put quotation marks around a value that holds the separator.",
                quoted(extra)
            );
            return Err(Error::new("file", problem));
        }
        let mut given = Values::default();
        for (column, cell) in self.columns.iter().zip(&row.cells) {
            column.field.map_or(Ok(()), |field| given.set(field.key, column.with_unit(cell).as_str()))?;
        }
        base.overlay(&given);
        Ok(base)
    }
}

/// True for a row of units under the heading. One known unit is enough, so that a misspelt one is refused in every row.
fn holds_units(row: &Row, columns: &[Column]) -> bool {
    let numeric = columns
        .iter()
        .zip(&row.cells)
        .filter(|(column, _)| column.field.is_some_and(|field| field.quantity().is_some()));
    let is_unit = |(column, cell): (&Column, &String)| {
        let unit = cell.trim_matches(['[', ']', '(', ')']);
        unit == "-" || column.field.and_then(Field::quantity).is_some_and(|quantity| quantity.size_of(unit).is_some())
    };
    numeric.clone().any(is_unit) && !numeric.clone().any(|(_, cell)| cell.parse::<f64>().is_ok())
}

fn rows(mut text: &str, mut line: usize, separator: u8) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    while !text.is_empty() {
        let (first, after) = text.split_once('\n').unwrap_or((text, ""));
        // A quoted cell can span lines. One that is never closed spoils only its own.
        let spans = first.matches('"').count() % 2 == 1 && separator != b' ';
        let closes = |(cells, rest): &(Vec<String>, &str)| {
            text[..text.len() - rest.len()].matches('"').count().is_multiple_of(2)
                && cells.iter().all(|cell| cell.len() < 1000)
        };
        let window = &text[..text.ceil_char_boundary(limits::LINE_LENGTH.min(first.len() + 2000))];
        let whole = spans
            .then(|| quoted_record(window, separator))
            .map(|(cells, rest)| (cells, &text[window.len() - rest.len()..]))
            .filter(closes);
        let (cells, rest) =
            whole.unwrap_or_else(|| (cells(first, separator).into_iter().map(Cow::into_owned).collect(), after));
        if cells.iter().any(|cell: &String| !cell.is_empty()) && !first.starts_with("```") {
            rows.push(Row { line, cells });
        }
        if rows.len() > limits::BATCH_ROWS {
            return Err(Error::new(
                "file",
                format!("This table has more than the limit of {} rows. Split it.", limits::BATCH_ROWS),
            ));
        }
        line += text[..text.len() - rest.len()].matches('\n').count();
        text = rest;
    }
    Ok(rows)
}
