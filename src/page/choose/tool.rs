//! What happens to the fields when the tool changes. `tool_types.rs` has what differs from type to type.

use super::tool_types::FormerTool;
use super::{CutKind, PassType, ToolForm, given_above_zero, reference_diameter};
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::relative::SLOT;
use crate::page::form::Form;
use std::f64::consts::PI;

/// The fields that give a tool its shape. None is carried over to another type.
const SHAPE_FIELDS: &[Key] = &[Key::Corner, Key::Kappa, Key::IncludedAngle, Key::FullDiameter];

impl Form {
    /// The tool keeps its size and its speed. What is new to it gets a usual value.
    pub(super) fn pick_tool(&mut self, tool: ToolType, before: CutKind) {
        let picked = CutKind { tool, ..before };
        let Some(diameter) = reference_diameter(&self.values) else {
            self.keep_kind(picked);
            return;
        };
        let former =
            FormerTool { diameter, depth: given_above_zero(&self.values, Key::Ap), units: self.values.units() };
        let old = ToolForm::of(before.tool);
        let new = ToolForm::of(tool);

        if old.is_cone || new.is_cone {
            self.hold_spindle_speed();
        }
        if old.is_cone || new.is_cone || old.is_disc {
            self.remove(Key::FluteLength);
        }
        self.reshape(new, &former);
        self.propose(Key::ToolType, tool.id());

        if let Some(preferred) = &new.preferred_pass
            && preferred.in_place_of.contains(&before.pass)
        {
            self.pick_pass(preferred.pass, picked);
        }
        self.suit_pass_to_tool();
    }

    /// Gives the speed in rpm, since the same cutting speed means quite another rpm at a cone's tip.
    fn hold_spindle_speed(&mut self) {
        if self.values.has(Key::Rpm) {
            return;
        }
        let Some(diameter) = given_above_zero(&self.values, Key::Diameter) else { return };
        let metres_per_turn = PI * diameter / 1000.0;
        if let Ok(rpm) = self.values.linked(Key::Rpm, metres_per_turn) {
            self.propose(Key::Rpm, rpm.round().max(1.0));
        }
    }

    /// Gives the tool the starting shape of its `new` type, and a depth that this shape can cut.
    fn reshape(&mut self, new: &ToolForm, former: &FormerTool) {
        self.remove_all(SHAPE_FIELDS);
        self.propose(Key::Diameter, former.diameter);
        for (key, value) in (new.starting_shape)(former) {
            self.propose(key, value);
        }
        if let Some(deepest) = new.deepest_share.map(|share| former.share(share))
            && former.depth.is_some_and(|depth| depth > deepest)
        {
            self.propose(Key::Ap, deepest);
        }
        if !new.fields.contains(&Key::Helix) {
            self.remove(Key::Helix);
        }
    }

    /// After a tool from the crib has taken the place of that of a cut of the kind `before`. If that one made the pass
    /// that it is meant for, so does this one.
    pub(crate) fn take_pass_of_tool(&mut self, before: CutKind) {
        let kind = CutKind::of(&self.values);
        let usual = ToolForm::of(kind.tool).usual_pass();
        // A tapered ball is a cone that carves.
        let is_tapered_ball = ToolForm::of(kind.tool).is_cone && given_above_zero(&self.values, Key::Corner).is_some();
        if before.pass == ToolForm::of(before.tool).usual_pass() && before.pass != usual && !is_tapered_ball {
            self.pick_pass(usual, kind);
        }
    }

    /// After a change of tool: no pass stays that this tool cannot make, or that would measure from the wrong place.
    pub(crate) fn suit_pass_to_tool(&mut self) {
        if self.values.has(Key::Stepover) {
            self.level_path();
        }
        let kind = CutKind::of(&self.values);
        let tool = ToolForm::of(kind.tool);
        let pass_suits = tool.passes.contains(&kind.pass) && !tool.avoided_passes.contains(&kind.pass);
        let pass = if pass_suits { kind.pass } else { tool.fallback_pass };
        let is_too_wide = !tool.is_cone && self.is_wider_than_diameter();
        if pass != kind.pass || is_too_wide {
            self.pick_pass(pass, kind);
        }
        if tool.is_disc
            && let Some(disc_width) = self.values.given_number(Key::FluteLength)
        {
            let slit_width = self.values.given_number(Key::Ap).map_or(disc_width, |ap| ap.min(disc_width));
            self.propose(Key::Ap, slit_width);
        }
    }

    fn is_wider_than_diameter(&self) -> bool {
        let Some(diameter) = self.values.given_number(Key::Diameter) else { return false };
        let width = self.values.given_number(Key::Stepover).or(self.values.given_number(Key::Ae));
        width.is_some_and(|width| width > diameter)
    }

    /// After an edit of the diameter: a ball stays a ball, and a slot a slot.
    pub(crate) fn follow_diameter(&mut self, kind: CutKind) {
        if ToolForm::of(kind.tool).is_ball
            && let Some(diameter) = self.values.given_number(Key::Diameter)
        {
            self.propose(Key::Corner, 0.5 * diameter);
        }
        self.keep_slot(kind);
    }

    /// After an edit of the diameter, for a width that the user has not fixed: one that no longer fits becomes the usual
    /// share of the diameter. It comes back if the typing goes on, as from 1 to 16.
    pub(crate) fn fit_width_to_diameter(&mut self) {
        let kind = self.kind();
        let Some((key, usual)) = kind.pass.usual_width().filter(|_| !ToolForm::of(kind.tool).is_cone) else { return };
        if let Some(displaced) = self.displaced_width.take() {
            self.propose(key, displaced);
        }
        let sizes = self.values.given_number(key).zip(self.values.given_number(Key::Diameter));
        let is_relative = self.values.text(key).is_some();
        if sizes.is_some_and(|(width, diameter)| width >= diameter) && !is_relative {
            let displaced = self.values.value(key).cloned();
            self.propose(key, usual);
            self.displaced_width = displaced;
        }
        self.keep_kind(kind);
    }

    /// A cut of this `kind` stays a slot, if it is one, whatever the diameter now is.
    pub(crate) fn keep_slot(&mut self, kind: CutKind) {
        if kind.pass == PassType::Slot {
            self.propose(Key::Ae, SLOT);
        }
    }
}
