//! Whether a program writes its sizes with decimal points. Some controls read a size without one in µm.

use super::words::Word;
use crate::warning::{Warning, WarningCode};

#[derive(Debug, Default)]
pub(super) struct DecimalPoints {
    first_line_with: Option<usize>,
    first_line_without: Option<usize>,
    /// True if a whole number has a point, as for a control that needs one.
    pub are_on_whole_numbers: bool,
}

impl DecimalPoints {
    pub(super) fn note(&mut self, size: &Word, line: usize) {
        if size.is_computed || size.value == 0.0 {
            return;
        }
        if size.has_point {
            self.first_line_with.get_or_insert(line);
            self.are_on_whole_numbers |= size.value.fract() == 0.0;
        } else {
            self.first_line_without.get_or_insert(line);
        }
    }

    /// For a program that has both styles.
    pub(super) fn warning(&self) -> Option<Warning> {
        let with = self.first_line_with?;
        let without = self.first_line_without?;
        let message = format!(
            "Line {without}: a size has no decimal point, while line {with} has one. It is read as whole units, but some \
             controls, Fanuc and Haas among them, would take X50 for 0.05 mm."
        );
        Some(Warning::new(WarningCode::DecimalPoint, message))
    }
}
