//! Results as they are shown: alone as an answer, or in a table's row.

use super::Action;
use crate::fields::quantity::{Quantity, Units, fixed, round_to, significant};
use crate::plot::theme::{Pen, Swatch};
use serde::Serialize;

/// Text to show, with the unrounded number behind it for export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[tsify(type = "string")]
#[serde(transparent)]
pub(crate) struct Cell {
    pub text: String,
    #[serde(skip)]
    pub number: Option<f64>,
    /// True if there is nothing to show. Its text is then a dash, which an export leaves out.
    #[serde(skip)]
    pub is_absent: bool,
}

impl Cell {
    pub(crate) fn absent() -> Self {
        Self { text: "–".into(), number: None, is_absent: true }
    }

    /// A number that is shown as `text`.
    pub(crate) fn shown_as(number: f64, text: String) -> Self {
        Self { text, number: Some(number), is_absent: false }
    }

    /// A metric value, in the unit shown.
    pub(crate) fn of(value: impl Into<Option<f64>>, quantity: Quantity, units: Units) -> Self {
        match value.into() {
            Some(value) => Self::shown_as(quantity.convert(value, units), quantity.digits(value, units)),
            None => Self::absent(),
        }
    }

    pub(crate) fn fixed(value: f64, decimals: usize) -> Self {
        Self::shown_as(value, fixed(value, decimals))
    }

    pub(crate) fn significant(value: f64, digits: usize) -> Self {
        Self::shown_as(value, significant(value, digits))
    }
}

impl<Text: Into<String>> From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self { text: text.into(), number: None, is_absent: false }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Answer {
    pub label: String,
    pub value: Cell,
    pub unit: &'static str,
    pub note: String,
}

impl Answer {
    pub(crate) fn new(
        label: impl Into<String>,
        value: impl Into<Option<f64>>,
        quantity: Quantity,
        units: Units,
    ) -> Self {
        let value = Cell::of(value, quantity, units);
        let unit = if value.number.is_some() { quantity.unit(units).0 } else { "" };
        Self { label: label.into(), value, unit, note: String::new() }
    }

    /// A depth or a width, as one would type it into a machine.
    pub(crate) fn size(label: &str, length: f64, units: Units) -> Self {
        let shown = Quantity::Length.convert(length, units);
        let value = Cell::shown_as(shown, round_to(shown, 4).to_string());
        Self { value, ..Self::new(label, length, Quantity::Length, units) }
    }

    pub(crate) fn per_turn(feed: f64, units: Units) -> Self {
        let unit = if units == Units::Inch { "in/rev" } else { "mm/rev" };
        Self { unit, ..Self::new("Feed per turn", feed, Quantity::Length, units) }
    }

    /// For the feed of a thread, which must not be rounded.
    pub(crate) fn with_all_digits(self) -> Self {
        let Some(number) = self.value.number else { return self };
        Self { value: Cell::shown_as(number, round_to(number, 6).to_string()), ..self }
    }

    pub(crate) fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Row {
    pub cells: Vec<Cell>,
    pub swatch: Option<Swatch>,
    pub action: Option<Action>,
    /// That of the verdict on it.
    pub tone: Option<super::Tone>,
}

impl Row {
    pub(crate) fn new(name: impl Into<String>, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { cells: [Cell::from(name)].into_iter().chain(cells).collect(), swatch: None, action: None, tone: None }
    }

    pub(crate) fn drawn_with(self, pen: Pen) -> Self {
        Self { swatch: Some(pen.into()), ..self }
    }
}

/// The cells of one row of [`Report::table`](super::Report::table).
pub(crate) fn cells(values: &[Option<f64>], columns: &[(&str, Quantity)], units: Units) -> Vec<Cell> {
    values.iter().zip(columns).map(|(value, (_, quantity))| Cell::of(*value, *quantity, units)).collect()
}
