//! Text from a file or a form, made fit for the field `testCuts`.

use super::columns::{
    CutColumn, LINE_ENDS, cells, has_any_word, is_digit, is_record, numbered_lines, separator, stated_units,
};

/// The headings, and the first cut, are sought within so many lines.
const MOST_TITLE_LINES: usize = 10;

/// Where a file has each column.
struct FileColumns {
    /// In the order of `CutColumn::ALL`.
    places: [Option<usize>; CutColumn::ALL.len()],
    /// Of the file's own columns.
    count: usize,
}

impl FileColumns {
    /// `None` unless the line heads a list of test cuts.
    fn headed_by(line: &str) -> Option<Self> {
        separator(line)?;
        // A batch may have a column of results too.
        if has_any_word(line, &["diameter", "dia", "teeth", "flutes"]) {
            return None;
        }
        let headings = cells(line);
        let places = CutColumn::ALL.map(|column| headings.iter().position(|heading| column.is_named_by(heading)));
        let is_whole = CutColumn::REQUIRED.iter().all(|column| places[*column as usize].is_some());
        is_whole.then_some(Self { places, count: headings.len() })
    }

    fn are_in_order(&self) -> bool {
        let in_place = self.places.iter().enumerate().all(|(wanted, place)| place.is_none_or(|place| place == wanted));
        in_place && self.count <= self.places.len()
    }

    fn reordered(&self, line: &str) -> String {
        let cells = cells(line);
        let wanted = self.places.map(|place| place.and_then(|place| cells.get(place).copied()).unwrap_or_default());
        wanted.join("; ").trim_end_matches([';', ' ']).to_owned()
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(LINE_ENDS).filter(|line| !line.is_empty())
}

/// The text of a file, if it is a list of test cuts. Columns with headings are put in order, and others left out.
pub(crate) fn in_file(text: &str) -> Option<String> {
    let mut first_lines = filled_lines(text).take(MOST_TITLE_LINES).enumerate();
    let headed = first_lines.find_map(|(index, line)| Some((index, FileColumns::headed_by(line)?)));
    let ordered = match headed {
        Some((title_lines, columns)) if !columns.are_in_order() => {
            let lines: Vec<String> = filled_lines(text).skip(title_lines).map(|line| columns.reordered(line)).collect();
            lines.join("\n")
        }
        _ => text.trim().to_owned(),
    };
    let has_cut = filled_lines(&ordered).take(MOST_TITLE_LINES).any(is_record);
    has_cut.then_some(ordered)
}

/// What was `typed` on a page in inches, with that unit on each bare length, so that it means the same in any link.
/// A line that is `stored` already keeps its meaning.
pub(crate) fn with_inches(typed: &str, stored: &str) -> String {
    if stated_units(typed).is_some() {
        return typed.into();
    }
    let lines: Vec<String> = numbered_lines(typed).map(|(line, _)| line_with_inches(line, stored)).collect();
    lines.join("\n")
}

fn line_with_inches(line: &str, stored: &str) -> String {
    let cells = cells(line);
    let has_bare = cells.iter().enumerate().any(|(index, cell)| is_bare_length(index, cell));
    if !has_bare || !is_record(line) || stored.split(LINE_ENDS).any(|stored_line| stored_line == line) {
        return line.to_owned();
    }
    let with_unit = |(index, cell)| if is_bare_length(index, cell) { format!("{cell} in") } else { cell.to_owned() };
    let cells: Vec<String> = cells.into_iter().enumerate().map(with_unit).collect();
    cells.join(if separator(line) == Some(',') { ", " } else { "; " })
}

fn is_bare_length(index: usize, cell: &str) -> bool {
    let is_length = matches!(CutColumn::at(index), Some(CutColumn::Depth | CutColumn::Width));
    is_length && cell.trim_end_matches('.').ends_with(is_digit)
}
