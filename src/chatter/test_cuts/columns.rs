//! The lines of a list of test cuts: their cells, and the headings above them.

use crate::fields::quantity::Units;

pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CutColumn {
    Speed,
    Depth,
    Outcome,
    Frequency,
    Width,
}

impl CutColumn {
    /// In the order of a line.
    pub(super) const ALL: [Self; 5] = [Self::Speed, Self::Depth, Self::Outcome, Self::Frequency, Self::Width];
    pub(super) const REQUIRED: [Self; 3] = [Self::Speed, Self::Depth, Self::Outcome];

    pub(super) fn at(index: usize) -> Option<Self> {
        Self::ALL.get(index).copied()
    }

    pub(crate) fn cell<'a>(self, cells: &[&'a str]) -> Option<&'a str> {
        cells.get(self as usize).copied()
    }

    pub(super) fn is_named_by(self, heading: &str) -> bool {
        let names: &[&str] = match self {
            Self::Speed => &["rpm"],
            Self::Depth => &["depth", "ap", "doc"],
            Self::Outcome => &["outcome", "result"],
            Self::Frequency => &["hz", "frequency"],
            Self::Width => &["width", "ae", "woc", "stepover"],
        };
        has_any_word(heading, names)
    }
}

/// `words` are in lower case.
pub(super) fn has_any_word(text: &str, words: &[&str]) -> bool {
    text.to_lowercase().split(|sign: char| !sign.is_alphabetic()).any(|word| words.contains(&word))
}

/// With their numbers, from 1.
pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    text.lines().flat_map(|line| line.split('\r')).zip(1..)
}

/// `None` for a word that is no outcome.
pub(super) fn chattered(word: &str) -> Option<bool> {
    match word.to_lowercase().as_str() {
        "chatter" | "chattered" | "chatters" | "unstable" | "bad" => Some(true),
        "stable" | "ok" | "good" | "quiet" => Some(false),
        _ => None,
    }
}

/// `None` if only spaces part the cells.
pub(super) fn separator(line: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|separator| line.contains(*separator))
}

pub(crate) fn cells(line: &str) -> Vec<&str> {
    match separator(line) {
        Some(separator) => line.split(separator).map(str::trim).map(unquoted).collect(),
        None => line.split_whitespace().map(unquoted).collect(),
    }
}

/// A quotation mark that only follows a number is the sign for inches.
fn unquoted(cell: &str) -> &str {
    let is_inches = cell.starts_with(|sign| is_digit(sign) || sign == '.') && cell.ends_with('"');
    if is_inches { cell } else { cell.trim_matches('"') }
}

pub(super) fn is_digit(sign: char) -> bool {
    sign.is_ascii_digit()
}

fn starts_with_number(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with(is_digit)
}

fn has_outcome(line: &str) -> bool {
    CutColumn::Outcome.cell(&cells(line)).and_then(chattered).is_some()
}

/// True for a line that records a cut, whatever else may be wrong with it.
pub(super) fn is_record(line: &str) -> bool {
    starts_with_number(line) && has_outcome(line)
}

/// True for a title too.
pub(super) fn is_heading(line: &str) -> bool {
    let may_be_cut = starts_with_number(line) || has_outcome(line);
    !may_be_cut || !line.contains(is_digit)
}

/// The cells of a line that has enough of them to head the columns, unlike a title.
fn headings(line: &str) -> Option<Vec<&str>> {
    separator(line)?;
    Some(cells(line)).filter(|cells| cells.len() >= CutColumn::REQUIRED.len())
}

/// The unit of bare lengths, if the headings name one for the depth.
pub(super) fn stated_units(text: &str) -> Option<Units> {
    text.split(LINE_ENDS).take_while(|line| is_heading(line)).filter_map(units_in_heading).last()
}

fn units_in_heading(line: &str) -> Option<Units> {
    let depth = headings(line).and_then(|headings| CutColumn::Depth.cell(&headings)).unwrap_or_default();
    if has_any_word(depth, &["mm"]) {
        Some(Units::Metric)
    } else if has_any_word(depth, &["in", "inch", "inches"]) || line.contains("(in)") {
        Some(Units::Inch)
    } else if line.contains("(mm)") {
        Some(Units::Metric)
    } else {
        None
    }
}

/// A heading that stands over another column than its own. The cuts that the page adds have one order, so all must.
pub(super) fn misplaced_heading(line: &str) -> Option<&str> {
    let headings = headings(line)?;
    let names_a_column = |heading: &str| CutColumn::ALL.iter().any(|column| column.is_named_by(heading));
    // One such word may just as well be part of a title.
    if headings.iter().filter(|heading| names_a_column(heading)).count() < 2 {
        return None;
    }
    for (index, heading) in headings.into_iter().enumerate() {
        let is_in_place = CutColumn::at(index).is_some_and(|column| column.is_named_by(heading));
        if !is_in_place && names_a_column(heading) {
            return Some(heading);
        }
    }
    None
}
