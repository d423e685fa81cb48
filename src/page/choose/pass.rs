//! Passes: which one the fields describe, and the fields of a newly chosen one.

use super::Kind;
use crate::choice::choices;
use crate::equipment::mill::kappa;
use crate::fields::Key;
use crate::fields::choices::{Direction, ToolType};
use crate::fields::field::Value;
use crate::fields::relative::SLOT;
use crate::fields::values::Values;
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
        let descends = values.has(Key::RampPitch) || values.given_number(Key::Ramp).is_some_and(|ramp| ramp > 0.0);
        let is_whole = values.text(Key::Ae) == Some(SLOT)
            || values.has(Key::Ae) && values.given_number(Key::Ae) == values.given_number(Key::Diameter);
        match () {
            _ if values.has(Key::HoleDiameter) || descends && values.has(Key::Arc) => Self::Helix,
            _ if descends => Self::Ramp,
            _ if values.has(Key::Chamfer) => Self::Chamfer,
            _ if values.has(Key::Stepover) => Self::Stepover,
            _ if values.choice::<Direction>(Key::Direction) == Direction::Face => Self::Face,
            _ if is_whole => Self::Slot,
            _ => Self::Side,
        }
    }

    pub(super) fn fields(self) -> &'static [Key] {
        match self {
            Self::Side => &[Key::Ap, Key::Ae, Key::Direction],
            Self::Slot => &[Key::Ap],
            Self::Stepover => &[Key::Ap, Key::Stepover, Key::Direction],
            Self::Face => &[Key::Ap, Key::Ae, Key::Offset],
            Self::Chamfer => &[Key::Chamfer, Key::Ap, Key::Direction],
            Self::Ramp => &[Key::Ramp, Key::Ap, Key::Ae],
            Self::Helix => &[Key::HoleDiameter, Key::Direction, Key::RampPitch, Key::Ramp],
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
            self.remove_all(&[Key::Arc, Key::ArcSide]);
        }
        if self.values.choice::<Direction>(Key::Direction) == Direction::Face {
            self.remove_all(&[Key::Direction, Key::Offset]);
        }
        self.remove_all(&[Key::Ramp, Key::RampPitch, Key::HoleDiameter]);
    }

    /// A width that fits the new pass is kept. What is new to it gets a usual value.
    pub(super) fn pick_pass(&mut self, to: Pass, was: Kind) {
        let values = self.values.clone();
        let given = |key| values.given_number(key).filter(|size| *size > 0.0);
        let diameter = values.whole_diameter().or(given(Key::Ap)).unwrap_or(1.0);
        let width_key = if values.has(Key::Stepover) { Key::Stepover } else { Key::Ae };
        let width_or = |least: f64, usual: &str| match given(width_key) {
            Some(width) if (least * diameter..diameter).contains(&width) => values.value(width_key).cloned(),
            _ => Some(Value::from(usual)),
        };
        self.level_path();
        self.remove_all(&[Key::Ae, Key::Stepover, Key::Chamfer]);
        if to != Pass::Helix && !values.has(Key::Ap) {
            self.put(Key::Ap, self.round_length(0.1 * diameter, 1));
        }
        let (key, width) = match to {
            Pass::Side => (Key::Ae, width_or(0.0, "30%")),
            Pass::Face => (Key::Ae, width_or(0.5, "70%")),
            Pass::Stepover if values.whole_diameter().is_none() => (Key::Stepover, Some(diameter.into())),
            // A ball's steps are far finer than any side cut.
            Pass::Stepover if was.tool == ToolType::Ball && was.pass != to => (Key::Stepover, Some("10%".into())),
            Pass::Stepover => (Key::Stepover, width_or(0.0, "10%")),
            Pass::Slot | Pass::Ramp => (Key::Ae, Some(SLOT.into())),
            Pass::Chamfer => (Key::Chamfer, Some(self.round_length(diameter / 12.0, 1).into())),
            Pass::Helix => (Key::HoleDiameter, Some(self.round_length(1.7 * diameter, 2).into())),
        };
        width.into_iter().for_each(|width| self.put(key, width));
        match to {
            Pass::Face => self.put(Key::Direction, Direction::Face.id()),
            Pass::Ramp | Pass::Helix => self.put(Key::Ramp, given(Key::Ramp).unwrap_or(2.0)),
            // The tip passes as far below the chamfer as the chamfer is high.
            Pass::Chamfer => {
                let height = self.values.given_number(Key::Chamfer).unwrap_or(0.0)
                    * kappa(&values).unwrap_or(45.0).min(87.0).to_radians().tan();
                self.put(Key::Ap, self.round_length(2.0 * height, 2));
            }
            _ => {}
        }
        if to == Pass::Helix {
            self.remove(Key::ArcSide);
        }
        self.keep_kind(Kind { pass: to, ..was });
    }
}
