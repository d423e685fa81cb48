//! The numbers in a recording's cells.

use crate::error::quoted;

/// A finite number with the decimal `mark`, whose thousands may be grouped by the other mark.
pub(super) fn parse(cell: &str, mark: u8) -> Option<f64> {
    let finite = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite());
    if let Some(number) = finite(cell).filter(|_| mark == b'.' || !cell.contains('.')) {
        return Some(number);
    }
    let (mark, grouping) = if mark == b'.' { ('.', ',') } else { (',', '.') };
    let cell = cell.replace('−', "-");
    let (whole, rest) = cell.split_once(mark).unwrap_or((&cell, ""));
    let marks = [grouping, '\'', '\u{a0}', '\u{202f}'];
    let digits = whole.trim_start_matches(['-', '+']);
    if digits.contains(marks) && crate::fields::number::ungrouped(digits, &marks).is_none() {
        return None;
    }
    let whole = whole.replace(marks, "");
    finite(&if cell.contains(mark) { format!("{whole}.{rest}") } else { whole })
}

pub(super) fn is_number(cell: &str) -> bool {
    parse(cell, b'.').or_else(|| parse(cell, b',')).is_some()
}

/// Why the cell at `position` could not be read.
pub(super) fn problem(cell: &str, position: usize) -> String {
    match cell {
        "" => format!("column {} has no value.", position + 1),
        _ if is_number(cell) => format!("{} has another decimal mark than the other rows.", quoted(cell)),
        _ => format!("{} in column {} is not a number.", quoted(cell), position + 1),
    }
}

/// The decimal mark that a cell must have, if only one of the two gives a number.
pub(super) fn evident_mark(cell: &str) -> Option<u8> {
    match (parse(cell, b'.'), parse(cell, b',')) {
        (Some(_), None) => Some(b'.'),
        (None, Some(_)) => Some(b','),
        _ => None,
    }
}

/// The ways to join the pieces between commas into `count` numbers with decimal commas.
/// DynoWare writes an exact zero without decimals; only if that explains nothing may any number lack them.
pub(super) fn joinings(pieces: &[&str], count: usize) -> Vec<Vec<f64>> {
    let mut found = Vec::new();
    for only_zero_is_whole in [true, false] {
        let mut search = Search { only_zero_is_whole, numbers: Vec::new(), found: &mut found, steps_left: 20_000 };
        search.join(pieces, count);
        if search.steps_left == 0 {
            return Vec::new();
        }
        if !found.is_empty() {
            break;
        }
    }
    found
}

struct Search<'a> {
    only_zero_is_whole: bool,
    numbers: Vec<f64>,
    found: &'a mut Vec<Vec<f64>>,
    /// The ways grow exponentially on a line of small whole numbers.
    steps_left: usize,
}

impl Search<'_> {
    fn join(&mut self, pieces: &[&str], count: usize) {
        if self.steps_left == 0 || !(count..=2 * count).contains(&pieces.len()) {
            return;
        }
        self.steps_left -= 1;
        let Some((whole, rest)) = pieces.split_first() else {
            return self.found.extend((!self.found.contains(&self.numbers)).then(|| self.numbers.clone()));
        };
        if has_leading_zero(whole) {
            return;
        }
        let alone = parse(whole, b'.').filter(|number| *number == 0.0 || !self.only_zero_is_whole);
        // A writer that drops the decimals of zero does not write "5,0".
        let decimals =
            rest.first().filter(|decimals| **decimals != "0" || pieces.len() == 2 * count && !self.only_zero_is_whole);
        let joined = decimals
            .filter(|text| text.starts_with(|c: char| c.is_ascii_digit()))
            .and_then(|decimals| parse(&format!("{whole}.{decimals}"), b'.'));
        for (number, used) in [(joined, 2), (alone, 1)] {
            if let Some(number) = number {
                self.numbers.push(number);
                self.join(&pieces[used..], count - 1);
                self.numbers.pop();
            }
        }
    }
}

/// True for `007`, which can only be the decimals of the piece before it.
pub(super) fn has_leading_zero(piece: &str) -> bool {
    matches!(piece.as_bytes(), [b'0', b'0'..=b'9', ..])
}
