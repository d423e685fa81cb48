//! What an operator sets for a cut, in the digits that a shop writes.

use crate::advice::assess::Assessment;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::TurningKind;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::values::Values;
use crate::operations::Machining;
use crate::page::names;
use std::f64::consts::PI;

/// Each with its unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct RunningFigures {
    pub speed: String,
    pub feed: String,
    /// These also say what they measure, as in "6 mm deep".
    pub depth: String,
    pub width: String,
    /// Empty if the tool has none, and "not given" if the verdict assumes one.
    pub stickout: String,
}

pub(super) const NOT_GIVEN: &str = "not given";

/// It is rounded down, so that what is typed in is never more than what was judged.
pub(super) fn shop_digits(value: f64, quantity: Quantity, units: Units) -> String {
    let (unit, unit_size) = quantity.unit(units);
    let shown = round_to(value / unit_size, 9);
    let usual_decimals = match (quantity, units) {
        (Quantity::SpindleSpeed | Quantity::CuttingSpeed, _) | (Quantity::TableFeed, Units::Metric) => 0,
        (Quantity::TableFeed, Units::Inch) | (Quantity::Angle, _) => 1,
        (_, Units::Metric) => {
            if shown < 1.0 {
                3
            } else {
                2
            }
        }
        (_, Units::Inch) => 4,
    };
    // A tiny figure keeps two digits.
    let decimals = if shown > 0.0 { usual_decimals.max(1 - shown.log10().floor() as i32) } else { 0 };
    let scale = 10f64.powi(decimals);
    let number = round_to(round_to(shown * scale, 9).floor() / scale, 12);
    if quantity == Quantity::Angle { format!("{number}°") } else { format!("{number}\u{a0}{unit}") }
}

/// In the digits that the crib shows.
pub(super) fn stickout(length: Option<f64>, units: Units) -> String {
    length.map_or(NOT_GIVEN.into(), |length| names::size(length, units).replace(' ', "\u{a0}"))
}

impl RunningFigures {
    pub(super) fn of(values: &Values, assessment: &Assessment) -> Result<Self> {
        let units = values.units();
        let length = |value, after| format!("{}{after}", shop_digits(value, Quantity::Length, units));
        let machining = Machining::read(values, assessment.process)?;
        let speed = shop_digits(machining.rpm(), Quantity::SpindleSpeed, units);
        let cut = match &machining {
            Machining::Milling { cut, .. } => cut,
            Machining::Turning { cut, .. } => {
                let is_boring = values.choice::<TurningKind>(Key::Operation) == TurningKind::Boring;
                let overhang = values.given_number(Key::TurnOverhang);
                let surface_speed = round_to(PI * cut.diameter * machining.rpm() / 1000.0, 9);
                return Ok(Self {
                    speed: format!("{speed}\n({})", shop_digits(surface_speed, Quantity::CuttingSpeed, units)),
                    feed: length(cut.feed, "/rev"),
                    depth: length(cut.passes.depth, " deep"),
                    width: format!("at Ø{}", length(cut.diameter, "")),
                    stickout: if is_boring { stickout(overhang, units) } else { String::new() },
                });
            }
        };
        let given = |key, after| Some(length(values.given_number(key)?, after));
        let hole = values.given_number(Key::HoleDiameter).or_else(|| values.derived(Key::HoleDiameter));
        let (mut depth, width) = match cut.pitch() {
            _ if assessment.is_sawing => (length(cut.ae(), " deep"), length(cut.ap, " wide")),
            Some(pitch) => {
                (length(pitch, " a turn"), hole.map_or(String::new(), |hole| format!("Ø{}", length(hole, " hole"))))
            }
            None if cut.is_slot() => (length(cut.ap, " deep"), "slot".into()),
            None => {
                let named = given(Key::Stepover, " stepover").or_else(|| given(Key::Chamfer, " chamfer"));
                (length(cut.ap, " deep"), named.unwrap_or_else(|| length(cut.ae(), " wide")))
            }
        };
        if let Some(ramp) = cut.ramp_degrees().filter(|_| cut.pitch().is_none()) {
            depth += &format!(" at {}", shop_digits(ramp, Quantity::Angle, units));
        }
        let feed = shop_digits(cut.table_feed(), Quantity::TableFeed, units);
        Ok(Self { speed, feed, depth, width, stickout: stickout(values.given_number(Key::Stickout), units) })
    }

    /// Such as "8020 rpm · 1925 mm/min · 7.1 mm deep · slot".
    pub(super) fn in_a_line(&self) -> String {
        [&self.speed, &self.feed, &self.depth, &self.width].map(String::as_str).join(" · ").replace('\n', " ")
    }
}
