//! What the lines above a recording's numbers say.

use super::Line;
use super::numbers::{self, is_number};
use crate::cut::quantity::Quantity;
use crate::files::table::{cells, headings, name_and_unit};

const TIME_NAMES: [&str; 11] =
    ["time", "t", "x_value", "timestamp", "zeit", "temps", "tiempo", "tempo", "时间", "время", "Время"];
const COUNTER_NAMES: [&str; 8] = ["index", "sample", "samples", "no", "no.", "nr", "n°", "#"];

/// Volts in one of `unit`, if it is a voltage.
pub fn volts(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().as_str() {
        "v" | "volt" | "volts" => Some(1.0),
        "mv" => Some(1e-3),
        _ => None,
    }
}

fn is_unit(text: &str) -> bool {
    volts(text).is_some()
        || [Quantity::Force, Quantity::Time, Quantity::Torque].iter().any(|quantity| quantity.size_of(text).is_some())
}

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub name: String,
    pub unit: String,
}

impl Heading {
    /// From `Fx [N]`, `Fx (N)`, `Fx/N`, `Fx_N` or `Fx in N`.
    fn new(text: &str) -> Self {
        let (name, unit) = match name_and_unit(text) {
            (name, "") => {
                name.rsplit_once(['/', '_', ' ', ',']).filter(|(_, unit)| is_unit(unit)).unwrap_or((name, ""))
            }
            bracketed => bracketed,
        };
        Self { name: name.trim_end_matches([' ', ',', '/']).trim_end_matches(" in").into(), unit: unit.into() }
    }

    pub fn is_time(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        TIME_NAMES.contains(&name.as_str())
            || name.split([' ', '_']).any(|word| word == "time")
            || Quantity::Time.size_of(&self.unit).is_some()
    }

    pub fn is_counter(&self) -> bool {
        self.unit.is_empty() && COUNTER_NAMES.contains(&self.name.to_ascii_lowercase().as_str())
    }

    /// True for `Fx`, `F_y` or `Force 1`.
    pub fn is_force(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        name.contains("force")
            || name.contains("kraft")
            || name.starts_with('f') && name.len() <= 4
            || ["x", "y", "z"].contains(&name.as_str())
    }
}

#[derive(Debug, Default)]
pub struct Header {
    /// Empty if the columns are not named.
    pub headings: Vec<Heading>,
    pub sample_rate: Option<f64>,
    pub decimal: Option<u8>,
    pub is_labview: bool,
}

impl Header {
    /// `width` is the fewest cells that a row of names can have.
    pub fn read(lines: &[Line], separator: u8, width: usize) -> Self {
        let mut header =
            Self { is_labview: lines.iter().any(|(_, line)| line.contains("***End_of_Header***")), ..Self::default() };
        let (mut names, mut units) = (Vec::new(), Vec::new());
        for (_, line) in lines.iter().rev().take(3) {
            let row = headings(line, separator);
            let bare: Vec<String> = row.iter().map(|cell| cell.trim_matches(['[', ']', '(', ')']).into()).collect();
            let filled = || bare.iter().filter(|cell| !matches!(cell.as_str(), "" | "-"));
            if 2 * filled().filter(|cell| is_unit(cell)).count() >= filled().count().max(1) {
                units = if units.is_empty() { bare } else { units };
            } else if names.is_empty() && !is_setting(&row) {
                // Between spaces, names that hold single spaces are set further apart.
                let spaced =
                    || line.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect();
                let fits = |row: &Vec<String>| row.len() == width || separator != b' ' && row.len() > width;
                names = Some(row)
                    .filter(fits)
                    .or_else(|| Some(spaced()).filter(|row| separator == b' ' && fits(row)))
                    .unwrap_or_default();
            }
        }
        for (_, line) in lines {
            header.take_setting(line, separator, &mut units);
        }
        header.headings = (0..names.len().max(units.len()))
            .map(|column| Heading::new(names.get(column).map_or("", String::as_str)))
            .collect();
        header
            .headings
            .iter_mut()
            .zip(units)
            .filter(|(_, unit)| !matches!(unit.as_str(), "" | "-"))
            .for_each(|(heading, unit)| heading.unit = unit);
        header
    }

    fn take_setting(&mut self, line: &str, separator: u8, units: &mut Vec<String>) {
        let row = cells(line, separator);
        let Some(key) = row.first() else { return };
        let value = || {
            row[1..]
                .iter()
                .find_map(|cell| numbers::parse(cell, numbers::evident_mark(cell).unwrap_or(b'.')))
                .filter(|value| *value > 0.0)
        };
        match key.to_ascii_lowercase().trim_end_matches(':') {
            "sampling rate [hz]" | "sample rate [hz]" | "sample rate (hz)" => self.sample_rate = value(),
            "delta_x" => self.sample_rate = value().map(|step| 1.0 / step),
            "decimal_separator" => {
                self.decimal = Some(if row.get(1).is_some_and(|mark| mark == ".") { b'.' } else { b',' })
            }
            "y_unit_label" => {
                *units = ["s"].into_iter().chain(row[1..].iter().map(|unit| &**unit)).map(String::from).collect()
            }
            _ => {}
        }
    }
}

/// True for a line such as `Cycle No:,1`.
fn is_setting(row: &[String]) -> bool {
    row.first().is_some_and(|key| {
        key.ends_with(':') || key.starts_with("***") || key.starts_with("sep=") || key.starts_with("```")
    }) || matches!(row, [key, value] if is_number(value) && !Heading::new(key).is_time())
}

/// True if a row that starts with `cell` names the columns, whatever else it holds.
pub fn starts_names(cell: &str) -> bool {
    Heading::new(cell).is_time() || cell.ends_with(':')
}
