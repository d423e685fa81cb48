//! How the view writes times, sizes and tools.

use crate::fields::quantity::{Quantity, Units, round_to};
use crate::page::block::Answer;
use crate::program::reading::Reading;
use crate::program::tools::UsedTool;

/// Such as 0:42, 12:05 or 2:15:53.
pub(super) fn clock(seconds: f64) -> String {
    match seconds.round() as u64 {
        ..10 => format!("{seconds:.1} s"),
        whole @ ..3600 => format!("{}:{:02}", whole / 60, whole % 60),
        whole => format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60),
    }
}

/// The same where no column or axis says that it is a time: 42 s, 12 min 5 s or 2 h 16 min.
pub(super) fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        ..10 => format!("{seconds:.1} s"),
        whole @ ..60 => format!("{whole} s"),
        whole @ ..3600 => format!("{} min {} s", whole / 60, whole % 60),
        whole => {
            let minutes = (whole + 30) / 60;
            format!("{} h {} min", minutes / 60, minutes % 60)
        }
    }
}

/// An answer that is not a number with a unit.
pub(super) fn text_answer(label: &str, text: String) -> Answer {
    Answer { label: label.into(), value: text.into(), unit: "", note: String::new() }
}

/// A size to four digits, in the units shown.
pub(super) fn short_size(size: f64, units: Units) -> f64 {
    round_to(Quantity::Length.convert(size, units), 4)
}

/// Such as "T2: 6 mm flat end mill". A name without a number in it is led by the diameter.
pub(super) fn tool_name(tool: &UsedTool, units: Units) -> String {
    let mut name = tool.name.clone();
    if !name.contains(|c: char| c.is_ascii_digit())
        && let Some(diameter) = tool.diameter()
    {
        let (unit, _) = Quantity::Length.unit(units);
        name = format!("Ø{} {unit} {name}", short_size(diameter, units));
    }
    match name.trim() {
        "" => format!("T{}", tool.number),
        name => format!("T{}: {name}", tool.number),
    }
}

/// The same by its number, which is all that is known of some tools.
pub(super) fn name_of_tool(number: u32, reading: &Reading, units: Units) -> String {
    match reading.tools.get(&number) {
        Some(tool) => tool_name(tool, units),
        None => format!("T{number}"),
    }
}
