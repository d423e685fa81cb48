//! The fields as the set-up sheet lists them.

use super::{ListedField, listed_fields};
use crate::fields::quantity::Quantity;
use crate::page::session::Session;
use serde::Serialize;

/// In bytes. A longer value, such as a pasted table, is cut off.
const LONGEST_VALUE: usize = 120;

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct SheetInput {
    pub name: String,
    /// With its unit.
    pub value: String,
}

impl Session {
    pub(crate) fn sheet_inputs(&self) -> Vec<SheetInput> {
        listed_fields(self.values()).into_iter().map(|field| self.sheet_input(field)).collect()
    }

    fn sheet_input(&self, ListedField { key, input }: ListedField) -> SheetInput {
        let mut value = input.text;
        if value.len() > LONGEST_VALUE {
            value.truncate(value.floor_char_boundary(LONGEST_VALUE));
            value.push('…');
        }
        if !input.equals.is_empty() {
            value += &format!(" = {}", input.equals);
        }
        if self.values().measure_of(key) != Some(Quantity::Angle) {
            value.push(' ');
        }
        value += input.unit;
        SheetInput { name: format!("{} {}", self.form.label(key), input.symbol), value }
    }
}
