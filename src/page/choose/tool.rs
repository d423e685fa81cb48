//! Tool types: which one the fields describe, and the fields of a newly chosen one.

use super::{Kind, Pass};
use crate::choice::Choose;
use crate::fields::choices::ToolType::{self, *};
use crate::page::form::Form;

pub(super) fn fields(tool: ToolType) -> &'static [&'static str] {
    match tool {
        Flat | Ball => &["diameter", "teeth", "helix", "fluteLength"],
        Bull => &["diameter", "teeth", "corner", "helix", "fluteLength"],
        Chamfer => &["includedAngle", "teeth", "fullDiameter", "diameter", "helix"],
        Face | HighFeed => &["diameter", "teeth", "kappa", "corner", "helix"],
        Round => &["diameter", "teeth", "corner", "helix"],
        Saw => &["diameter", "teeth", "fluteLength"],
    }
}

impl Form {
    /// The tool keeps its size and its speed. What is new to it gets a usual value.
    pub(super) fn pick_tool(&mut self, to: ToolType, was: Kind) {
        let values = self.values.clone();
        let given = |key| values.given_number(key).filter(|size| *size > 0.0);
        let Some(diameter) = values.whole_diameter().or(given("ap")) else {
            return self.keep_kind(Kind { tool: to, ..was });
        };
        if to == Chamfer || was.tool == Chamfer {
            let rpm = given("diameter").and_then(|tip| values.linked("rpm", std::f64::consts::PI * tip / 1000.0).ok());
            rpm.into_iter().filter(|_| !values.has("rpm")).for_each(|rpm| self.put("rpm", rpm.round().max(1.0)));
            self.remove("fluteLength");
        }
        if was.tool == Saw {
            self.remove("fluteLength");
        }
        self.remove_all(&["corner", "kappa", "includedAngle", "fullDiameter"]);
        let share = |share: f64| self.round_length(share * diameter, 1);
        let shape: &[(&str, f64)] = match to {
            Flat => &[],
            Ball => &[("corner", 0.5 * diameter)],
            Bull => &[("corner", share(0.1))],
            Chamfer => &[("includedAngle", 90.0), ("fullDiameter", diameter), ("diameter", 0.0)],
            Face => &[("kappa", 45.0), ("corner", share(0.02))],
            HighFeed => &[("kappa", 12.0), ("corner", share(0.06))],
            Round => &[("corner", share(0.2))],
            Saw => &[("fluteLength", given("ap").unwrap_or(share(0.03)))],
        };
        let deepest = match to {
            HighFeed => share(0.05),
            Round => share(0.2),
            Face => share(0.1),
            _ => f64::INFINITY,
        };
        self.put("diameter", diameter);
        shape.iter().for_each(|(key, value)| self.put(key, *value));
        if given("ap").is_some_and(|ap| ap > deepest) {
            self.put("ap", deepest);
        }
        if to == Saw {
            self.remove("helix");
        }
        self.put("toolType", to.id());
        match (to, was.pass) {
            (Chamfer, Pass::Side | Pass::Face) => self.pick_pass(Pass::Chamfer, Kind { tool: to, ..was }),
            (Face, Pass::Side | Pass::Stepover) => self.pick_pass(Pass::Face, Kind { tool: to, ..was }),
            _ => {}
        }
        self.suit_pass_to_tool();
    }

    /// After a change of tool: no pass stays that this tool cannot make, or that would measure from the wrong place.
    pub(crate) fn suit_pass_to_tool(&mut self) {
        if self.values.has("stepover") {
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
        let diameter = self.values.given_number("diameter").filter(|_| kind.tool != Chamfer);
        let width = self.values.given_number("stepover").or(self.values.given_number("ae"));
        let is_too_wide = width.zip(diameter).is_some_and(|(width, most)| width > most);
        if to != kind.pass || is_too_wide {
            self.pick_pass(to, kind);
        }
        if let Some(width) = self.values.given_number("fluteLength").filter(|_| kind.tool == Saw) {
            self.put("ap", self.values.given_number("ap").map_or(width, |ap| ap.min(width)));
        }
    }

    /// After an edit of the diameter: a ball stays a ball, and a slot a slot.
    pub(crate) fn follow_diameter(&mut self, kind: Kind) {
        if let Some(diameter) = self.values.given_number("diameter").filter(|_| kind.tool == Ball) {
            self.put("corner", 0.5 * diameter);
        }
        if kind.pass == Pass::Slot {
            self.put("ae", "slot");
        }
    }
}
