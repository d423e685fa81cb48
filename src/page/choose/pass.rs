//! Passes: which one the fields describe, and the fields of a newly chosen one.

use super::Kind;
use crate::choice::choices;
use crate::fields::choices::{Direction, ToolType};
use crate::fields::field::Value;
use crate::fields::relative::SLOT;
use crate::fields::values::Values;
use crate::milling::tool::kappa;
use crate::page::form::Form;

choices! {
    pub(crate) enum Pass {
        Side("side", "Side"),
        Slot("slot", "Slot"),
        Stepover("stepover", "Stepover"),
        Face("face", "Face"),
        Chamfer("chamfer", "Chamfer"),
        Ramp("ramp", "Ramp"),
        Helix("helix", "Helix"),
    }
}

impl Pass {
    pub(super) fn of(values: &Values) -> Self {
        let descends = values.has("rampPitch") || values.given_number("ramp").is_some_and(|ramp| ramp > 0.0);
        let is_whole = values.text("ae") == Some(SLOT)
            || values.has("ae") && values.given_number("ae") == values.given_number("diameter");
        match () {
            _ if values.has("holeDiameter") || descends && values.has("arc") => Self::Helix,
            _ if descends => Self::Ramp,
            _ if values.has("chamfer") => Self::Chamfer,
            _ if values.has("stepover") => Self::Stepover,
            _ if values.choice::<Direction>("direction") == Direction::Face => Self::Face,
            _ if is_whole => Self::Slot,
            _ => Self::Side,
        }
    }

    pub(super) fn fields(self) -> &'static [&'static str] {
        match self {
            Self::Side => &["ap", "ae", "direction"],
            Self::Slot => &["ap"],
            Self::Stepover => &["ap", "stepover", "direction"],
            Self::Face => &["ap", "ae", "offset"],
            Self::Chamfer => &["chamfer", "ap", "direction"],
            Self::Ramp => &["ramp", "ap", "ae"],
            Self::Helix => &["holeDiameter", "direction", "rampPitch", "ramp"],
        }
    }

    /// True if a tool of this type is used so.
    pub(super) fn suits(self, tool: ToolType) -> bool {
        match tool {
            ToolType::Saw => self == Self::Side,
            // These measure their width at the tool's tip.
            ToolType::Chamfer => !matches!(self, Self::Side | Self::Face),
            ToolType::Face => true,
            _ => self != Self::Chamfer,
        }
    }
}

impl Form {
    /// Removes what makes a ramp, a helix or a face cut.
    pub(super) fn level_path(&mut self) {
        if Pass::of(&self.values) == Pass::Helix {
            self.remove_all(&["arc", "arcSide"]);
        }
        if self.values.choice::<Direction>("direction") == Direction::Face {
            self.remove_all(&["direction", "offset"]);
        }
        self.remove_all(&["ramp", "rampPitch", "holeDiameter"]);
    }

    /// A width that fits the new pass is kept. What is new to it gets a usual value.
    pub(super) fn pick_pass(&mut self, to: Pass, was: Kind) {
        let values = self.values.clone();
        let given = |key| values.given_number(key).filter(|size| *size > 0.0);
        let diameter = values.whole_diameter().or(given("ap")).unwrap_or(1.0);
        let width_key = if values.has("stepover") { "stepover" } else { "ae" };
        let width_or = |least: f64, usual: &str| match given(width_key) {
            Some(width) if (least * diameter..diameter).contains(&width) => values.get(width_key).cloned(),
            _ => Some(Value::from(usual)),
        };
        self.level_path();
        self.remove_all(&["ae", "stepover", "chamfer"]);
        if to != Pass::Helix && !values.has("ap") {
            self.put("ap", self.round_length(0.1 * diameter, 1));
        }
        let (key, width) = match to {
            Pass::Side => ("ae", width_or(0.0, "30%")),
            Pass::Face => ("ae", width_or(0.5, "70%")),
            Pass::Stepover if values.whole_diameter().is_none() => ("stepover", Some(diameter.into())),
            // A ball's steps are far finer than any side cut.
            Pass::Stepover if was.tool == ToolType::Ball && was.pass != to => ("stepover", Some("10%".into())),
            Pass::Stepover => ("stepover", width_or(0.0, "10%")),
            Pass::Slot | Pass::Ramp => ("ae", Some(SLOT.into())),
            Pass::Chamfer => ("chamfer", Some(self.round_length(diameter / 12.0, 1).into())),
            Pass::Helix => ("holeDiameter", Some(self.round_length(1.7 * diameter, 2).into())),
        };
        width.into_iter().for_each(|width| self.put(key, width));
        match to {
            Pass::Face => self.put("direction", "face"),
            Pass::Ramp | Pass::Helix => self.put("ramp", given("ramp").unwrap_or(2.0)),
            // The tip passes as far below the chamfer as the chamfer is high.
            Pass::Chamfer => {
                let height = self.values.given_number("chamfer").unwrap_or(0.0)
                    * kappa(&values).unwrap_or(45.0).min(87.0).to_radians().tan();
                self.put("ap", self.round_length(2.0 * height, 2));
            }
            _ => {}
        }
        if to == Pass::Helix {
            self.remove("arcSide");
        }
        self.keep_kind(Kind { pass: to, ..was });
    }
}
