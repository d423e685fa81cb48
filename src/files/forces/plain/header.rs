//! The names and units in the lines above a table's numbers.

use super::Line;
use crate::fields::quantity::Quantity;
use crate::files::delimited::Splitter;
use crate::files::forces::heading::{Heading, is_unit};
use crate::files::forces::numbers::is_number;

/// The headings of the columns; none if they are not named. `width` is the fewest cells that a row of names can have.
pub(super) fn headings(lines: &[Line], splitter: &Splitter, width: usize) -> Vec<Heading> {
    const LAST_LINES: usize = 3;
    let is_spaced = splitter.separator == b' ';
    let mut names = Vec::new();
    let mut units = Vec::new();
    for (_, line) in lines.iter().rev().take(LAST_LINES) {
        let row = splitter.headings(line);
        if let Some(bare) = as_units(&row) {
            units = if units.is_empty() { bare } else { units };
        } else if names.is_empty() && !is_setting(&row) {
            // Between spaces, names that hold single spaces are set further apart.
            let spaced = || line.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect();
            let fits = |row: &Vec<String>| row.len() == width || !is_spaced && row.len() > width;
            names = Some(row).filter(fits).or_else(|| is_spaced.then(spaced).filter(fits)).unwrap_or_default();
        }
    }
    let heading = |column: usize| {
        let named = Heading::new(names.get(column).map_or("", String::as_str));
        match units.get(column).filter(|unit| !matches!(unit.as_str(), "" | "-")) {
            Some(unit) => Heading { unit: unit.clone(), ..named },
            None => named,
        }
    };
    (0..names.len().max(units.len())).map(heading).collect()
}

/// The cells without their brackets, if they are a row of units. Not every unit need be known.
fn as_units(row: &[String]) -> Option<Vec<String>> {
    let bare: Vec<String> = row.iter().map(|cell| cell.trim_matches(['[', ']', '(', ')']).into()).collect();
    let filled: Vec<&String> = bare.iter().filter(|cell| !matches!(cell.as_str(), "" | "-")).collect();
    let is_name = |cell: &&String| {
        let heading = Heading::new(cell);
        !is_unit(cell) && (heading.is_named_time() || heading.is_force() || is_number(cell) || cell.ends_with(':'))
    };
    let starts_with_time = filled.first().is_some_and(|cell| Quantity::Time.size_of(cell).is_some());
    let known = filled.iter().filter(|cell| is_unit(cell)).count();
    let all_bracketed = row.iter().all(|cell| cell.is_empty() || cell.starts_with(['[', '(']));
    let is_units = known > 0 && (2 * known >= filled.len() || starts_with_time || all_bracketed);
    (is_units && !filled.iter().any(is_name)).then_some(bare)
}

/// True for a line such as `Cycle No:,1`.
fn is_setting(row: &[String]) -> bool {
    let is_key = |key: &String| key.ends_with(':') || ["***", "sep=", "```"].iter().any(|start| key.starts_with(start));
    row.first().is_some_and(is_key) || matches!(row, [key, value] if is_number(value) && !Heading::new(key).is_time())
}

/// True if a row that starts with `cell` names the columns, whatever else it holds.
pub(super) fn starts_names(cell: &str) -> bool {
    Heading::new(cell).is_time() || cell.ends_with(':')
}

/// True if a line among the rows gives them names or units.
pub(super) fn is_headings(row: &[String]) -> bool {
    let says_something = |cell: &&String| {
        let heading = Heading::new(cell);
        heading.is_time() || heading.is_force() || is_unit(&heading.unit)
    };
    as_units(row).is_some() || 2 * row.iter().filter(says_something).count() > row.len()
}
