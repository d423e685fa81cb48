//! How a drill goes down a deep hole, and how long a hole takes.

use super::Hole;
use crate::equipment::{HoleTool, Material};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Controller, HoleToolType, Pecking};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};

/// In diameters: a drill goes so deep in one plunge, and so deep while it only breaks its chip.
const PLAIN_DEPTH: f64 = 3.0;
const BREAKING_DEPTH: f64 = 4.0;
/// A peck is one diameter deep. It is half of that in a hole deeper than this, and in metals whose chips are tough.
const VERY_DEEP: f64 = 8.0;
const MOST_PECKS: f64 = 2000.0;
/// In mm/min: a modest machine's rapid, with its starts and stops.
const RAPID: f64 = 5000.0;
/// In mm: how far a drill backs off after a peck, and so feeds through air.
pub(crate) const BACK_OFF: f64 = 0.254;

/// In mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pecks {
    pub kind: Pecking,
    /// Of each peck; infinite without any.
    pub depth: f64,
    /// The height above the surface at which the feed starts.
    pub clearance: f64,
    /// The height from which the control counts its pecks.
    pub start: f64,
}

impl Pecks {
    pub(crate) const NONE: Self = Self { kind: Pecking::Plain, depth: f64::INFINITY, clearance: 0.0, start: 0.0 };

    pub(super) fn read(tool: &HoleTool, tip_depth: f64, material: &Material, values: &Values) -> Result<Self> {
        let units = values.units();
        // A tap needs some way in which the feed and the spindle get in step.
        let clearance = match (tool.kind.is_tap(), units) {
            (true, Units::Metric) => 3.0,
            (true, Units::Inch) => 2.54,
            (false, Units::Metric) => 1.0,
            (false, Units::Inch) => 1.27,
        };
        let given_depth = values.given_number(Key::Peck);
        let in_diameters = tip_depth / tool.diameter;
        let usual = match in_diameters {
            ..=PLAIN_DEPTH if given_depth.is_none() => Pecking::Plain,
            ..=BREAKING_DEPTH => Pecking::Break,
            _ => Pecking::Clear,
        };
        let kind = values.given_choice(Key::Pecking).unwrap_or(usual);
        if tool.kind != HoleToolType::Drill || kind == Pecking::Plain {
            return Ok(Self { clearance, ..Self::NONE });
        }
        let share = if material.is_tough() || in_diameters > VERY_DEEP { 0.5 } else { 1.0 };
        let depth = given_depth.unwrap_or_else(|| Quantity::Length.round_down(share * tool.diameter, 2, units));
        if (tip_depth + clearance) / depth > MOST_PECKS {
            let key = if given_depth.is_some() { Key::Peck } else { Key::HoleDepth };
            return Err(refusal(key, format!("this takes more than {MOST_PECKS} pecks. Check it, and its unit.")));
        }
        let counts_from_surface = values.given_choice(Key::Control) == Some(Controller::Siemens);
        Ok(Self { kind, depth, clearance, start: if counts_from_surface { 0.0 } else { clearance } })
    }
}

impl Hole {
    /// The depths below the surface that the tip reaches in turn. The last is the hole's.
    pub(crate) fn peck_depths(&self) -> Vec<f64> {
        let Pecks { depth, start, .. } = self.pecks;
        let reached = (1..).map(|count| f64::from(count) * depth - start);
        let short_of_bottom = reached.take_while(|reached| *reached < self.tip_depth - 1e-6);
        short_of_bottom.filter(|reached| *reached > 1e-6).chain([self.tip_depth]).collect()
    }

    /// From the height at which the feed starts, and back to it. A tap and a reamer feed out as they fed in.
    pub(crate) fn seconds(&self) -> f64 {
        let way = self.pecks.clearance + self.tip_depth;
        let mut fed = way;
        let mut at_rapid = 0.0;
        if self.tool.kind.has_point() {
            at_rapid += way;
        } else {
            fed += way;
        }
        for reached in self.peck_depths().into_iter().rev().skip(1) {
            fed += BACK_OFF;
            at_rapid += match self.pecks.kind {
                Pecking::Clear => 2.0 * (self.pecks.clearance + reached) - BACK_OFF,
                Pecking::Plain | Pecking::Break => BACK_OFF,
            };
        }
        60.0 * (fed / self.feed_rate() + at_rapid / RAPID)
    }
}
