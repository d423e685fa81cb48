//! Stepping a number up or down, as an arrow key or a drag does.

use super::{Form, shown_number};
use crate::fields::Key;
use crate::fields::field::{Absent, Kind, Value};
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::relative::{self, Amount};
use crate::plot::figure::round_step;

/// In one call, however fast the drag.
const MOST_STEPS: u32 = 50;
/// Zero has no size that a step could be a share of.
const STEP_FROM_ZERO: f64 = 0.001;
/// A step is sized for a value this share further on, so that down from a round number undoes the step up to it.
const LOOK_AHEAD: f64 = 1e-3;
/// Just over half a step, so that rounding always reaches the next multiple of the step.
const PAST_HALF_A_STEP: f64 = 0.501;
/// Enough digits for any step, and few enough to drop binary noise.
const DIGITS: usize = 12;

impl Form {
    /// Moves a number by round steps of a few per cent of itself, unless that leaves its range.
    pub(crate) fn nudge(&mut self, key: Key, steps: i32) {
        if self.is_locked(key) || !matches!(key.field().kind, Kind::Number(_)) {
            return;
        }
        let Some(Amount { mut number, unit }) = self.amount_to_nudge(key) else { return };
        let quantity = self.values.measure_of(key);
        let direction = f64::from(steps.signum());
        for _ in 0..steps.unsigned_abs().min(MOST_STEPS) {
            number = stepped(number, direction, quantity);
        }
        if self.store(key, &format!("{number}{unit}")).is_ok() {
            self.forget_text(key);
        }
    }

    /// The number that the user sees in a field. A size such as 10% is stepped as a share, and `slot` not at all.
    fn amount_to_nudge(&self, key: Key) -> Option<Amount> {
        if let Some(Value::Text(stored)) = self.values.value(key) {
            return relative::amount(stored);
        }
        let default = match key.field().absent {
            Absent::Number(default) => Some(default),
            _ => None,
        };
        let number = shown_number(key, &self.values).or(default)?;
        Some(Amount { number, unit: "" })
    }
}

/// The next round value in a `direction` of 1 or −1.
fn stepped(value: f64, direction: f64, quantity: Option<Quantity>) -> f64 {
    let step = if matches!(quantity, Some(Quantity::Count | Quantity::Angle | Quantity::Percent)) {
        1.0
    } else if value == 0.0 {
        STEP_FROM_ZERO
    } else {
        let size_ahead = value.abs() * (1.0 + LOOK_AHEAD * direction * value.signum());
        round_step(size_ahead / 10.0)
    };
    let multiple = (value / step + PAST_HALF_A_STEP * direction).round();
    // Adding zero turns −0 into 0.
    round_to(multiple * step, DIGITS) + 0.0
}
