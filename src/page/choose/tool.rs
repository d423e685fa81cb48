//! Tool types: which one the fields describe, and the fields of a newly chosen one.

use super::{Kind, Pass};
use crate::fields::Key;
use crate::fields::choices::ToolType::{self, *};
use crate::page::form::Form;

pub(super) fn fields(tool: ToolType) -> &'static [Key] {
    match tool {
        Flat | Ball => &[Key::Diameter, Key::Teeth, Key::Helix, Key::FluteLength],
        Bull => &[Key::Diameter, Key::Teeth, Key::Corner, Key::Helix, Key::FluteLength],
        Chamfer => &[Key::IncludedAngle, Key::Teeth, Key::FullDiameter, Key::Diameter, Key::Helix],
        Face | HighFeed => &[Key::Diameter, Key::Teeth, Key::Kappa, Key::Corner, Key::Helix],
        Round => &[Key::Diameter, Key::Teeth, Key::Corner, Key::Helix],
        Saw => &[Key::Diameter, Key::Teeth, Key::FluteLength],
    }
}

impl Form {
    /// The tool keeps its size and its speed. What is new to it gets a usual value.
    pub(super) fn pick_tool(&mut self, to: ToolType, was: Kind) {
        let values = self.values.clone();
        let given = |key| values.given_number(key).filter(|size| *size > 0.0);
        let Some(diameter) = values.whole_diameter().or(given(Key::Ap)) else {
            return self.keep_kind(Kind { tool: to, ..was });
        };
        if to == Chamfer || was.tool == Chamfer {
            let rpm =
                given(Key::Diameter).and_then(|tip| values.linked(Key::Rpm, std::f64::consts::PI * tip / 1000.0).ok());
            rpm.into_iter().filter(|_| !values.has(Key::Rpm)).for_each(|rpm| self.put(Key::Rpm, rpm.round().max(1.0)));
            self.remove(Key::FluteLength);
        }
        if was.tool == Saw {
            self.remove(Key::FluteLength);
        }
        self.remove_all(&[Key::Corner, Key::Kappa, Key::IncludedAngle, Key::FullDiameter]);
        let share = |share: f64| self.round_length(share * diameter, 1);
        let shape: &[(Key, f64)] = match to {
            Flat => &[],
            Ball => &[(Key::Corner, 0.5 * diameter)],
            Bull => &[(Key::Corner, share(0.1))],
            Chamfer => &[(Key::IncludedAngle, 90.0), (Key::FullDiameter, diameter), (Key::Diameter, 0.0)],
            Face => &[(Key::Kappa, 45.0), (Key::Corner, share(0.02))],
            HighFeed => &[(Key::Kappa, 12.0), (Key::Corner, share(0.06))],
            Round => &[(Key::Corner, share(0.2))],
            Saw => &[(Key::FluteLength, given(Key::Ap).unwrap_or(share(0.03)))],
        };
        let deepest = match to {
            HighFeed => share(0.05),
            Round => share(0.2),
            Face => share(0.1),
            _ => f64::INFINITY,
        };
        self.put(Key::Diameter, diameter);
        shape.iter().for_each(|(key, value)| self.put(*key, *value));
        if given(Key::Ap).is_some_and(|ap| ap > deepest) {
            self.put(Key::Ap, deepest);
        }
        if to == Saw {
            self.remove(Key::Helix);
        }
        self.put(Key::ToolType, to.id());
        match (to, was.pass) {
            (Chamfer, Pass::Side | Pass::Face) => self.pick_pass(Pass::Chamfer, Kind { tool: to, ..was }),
            (Face, Pass::Side | Pass::Stepover) => self.pick_pass(Pass::Face, Kind { tool: to, ..was }),
            _ => {}
        }
        self.suit_pass_to_tool();
    }

    /// After a change of tool: no pass stays that this tool cannot make, or that would measure from the wrong place.
    pub(crate) fn suit_pass_to_tool(&mut self) {
        if self.values.has(Key::Stepover) {
            self.level_path();
        }
        let kind = Kind::of(&self.values);
        let to = match (kind.tool, kind.pass) {
            (Ball, Pass::Side | Pass::Face) => Pass::Stepover,
            (_, pass) if pass.suits(kind.tool) => pass,
            (Chamfer, _) => Pass::Slot,
            (Ball, _) => Pass::Stepover,
            _ => Pass::Side,
        };
        let diameter = self.values.given_number(Key::Diameter).filter(|_| kind.tool != Chamfer);
        let width = self.values.given_number(Key::Stepover).or(self.values.given_number(Key::Ae));
        let is_too_wide = width.zip(diameter).is_some_and(|(width, most)| width > most);
        if to != kind.pass || is_too_wide {
            self.pick_pass(to, kind);
        }
        if let Some(width) = self.values.given_number(Key::FluteLength).filter(|_| kind.tool == Saw) {
            self.put(Key::Ap, self.values.given_number(Key::Ap).map_or(width, |ap| ap.min(width)));
        }
    }

    /// After an edit of the diameter: a ball stays a ball, and a slot a slot.
    pub(crate) fn follow_diameter(&mut self, kind: Kind) {
        if let Some(diameter) = self.values.given_number(Key::Diameter).filter(|_| kind.tool == Ball) {
            self.put(Key::Corner, 0.5 * diameter);
        }
        if kind.pass == Pass::Slot {
            self.put(Key::Ae, "slot");
        }
    }
}
