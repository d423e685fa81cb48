//! Which fields the form shows under each group, and what it calls them.

use super::Form;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::table::{Group, NAMES};
use crate::page::choose::CutKind;
use crate::page::views::Definition;

/// A load meter's reading needs the last two. The kept readings are a table among the results.
const POWER_FIELDS: &[Key] = &[Key::IdlePower, Key::CutPower, Key::MaxPower, Key::BaseRpm];

/// These are stored with the shank, but a machinist looks for them with the tool.
const SHOWN_UNDER_TOOL: &[Key] = &[Key::Stickout, Key::ToolMaterial];

/// The page keeps these by itself.
const SET_BY_PAGE: &[Key] = &[Key::MachineKind, Key::LearnedFrom, Key::OtherTestCuts, Key::RunoutGiven];

impl Form {
    pub(super) fn shown_fields(&self, group: Group, errors: &[Error]) -> Vec<Key> {
        let mut keys = if CutKind::GROUPS.contains(&group) {
            self.fields_of_kind(group, errors)
        } else if matches!(group, Group::HoleTool | Group::Hole | Group::HoleOptions) {
            self.with_faulty(self.hole_fields(group), group, errors)
        } else if matches!(group, Group::Insert | Group::Turn | Group::Variation) {
            self.with_faulty(self.lathe_fields(group), group, errors)
        } else if group == Group::Power {
            POWER_FIELDS.to_vec()
        } else {
            group.keys().iter().copied().filter(|key| self.applies(*key)).collect()
        };
        if matches!(group, Group::Tool | Group::Shank) && self.shows_tool_and_shank() {
            keys.retain(|key| !SHOWN_UNDER_TOOL.contains(key));
            keys.extend(SHOWN_UNDER_TOOL.iter().filter(|_| group == Group::Tool));
        }
        // Text from a damaged link must be within reach, to be corrected.
        keys.retain(|key| self.is_typed(*key) || !(NAMES.contains(key) || SET_BY_PAGE.contains(key)));
        keys
    }

    /// False for a group of which nothing applies to this tool.
    pub(crate) fn has_fields_in(&self, group: Group) -> bool {
        !matches!(group, Group::Variation | Group::HoleOptions) || !self.shown_fields(group, &[]).is_empty()
    }

    /// The fields that are `shown`, and any other of the group that must be within reach to be corrected.
    fn with_faulty(&self, mut shown: Vec<Key>, group: Group, errors: &[Error]) -> Vec<Key> {
        let typing_errors = self.errors(&[group]);
        // The operation stands with the tool.
        let others = group.keys().iter().filter(|key| !shown.contains(key) && **key != Key::Operation);
        let faulty: Vec<Key> =
            others.copied().filter(|key| errors.iter().chain(&typing_errors).any(|error| error.is_at(*key))).collect();
        shown.extend(faulty);
        shown
    }

    fn shows_tool_and_shank(&self) -> bool {
        let view = Definition::of(&self.values);
        view.essential.contains(&Group::Tool) && view.further.contains(&Group::Shank)
    }

    /// For a field that does not depend on the kind of milling cut.
    fn applies(&self, key: Key) -> bool {
        match key {
            Key::ModesTool => false,
            Key::ToolHolder | Key::HolderLength => Process::of(&self.values) == Process::Milling,
            _ => true,
        }
    }

    /// The fields of a group that apply to this kind of cut, and any other that holds something.
    fn fields_of_kind(&self, group: Group, errors: &[Error]) -> Vec<Key> {
        let kind = self.kind();
        // A tool shows some fields of the group Edge under Tool.
        let usual: Vec<Key> = CutKind::GROUPS.iter().flat_map(|group| kind.fields(*group)).collect();
        let mut shown = kind.fields(group);
        for &key in group.keys().iter().filter(|key| !usual.contains(key)) {
            // A cone's rpm is shown without its partner, but a cutting speed that was given must not be hidden.
            let shows_as_partner = key != Key::Vc && key.partner().is_some_and(|partner| usual.contains(&partner));
            let has_hidden_value = self.values.has(key) && !kind.implies(key) && !shows_as_partner;
            let has_error = errors.iter().any(|error| error.is_at(key));
            if has_hidden_value || has_error || self.is_typed(key) || self.is_out_of_reach(key) {
                shown.push(key);
            }
        }
        shown
    }

    /// What the form calls a field, on this kind of tool and pass.
    pub(crate) fn label(&self, key: Key) -> &'static str {
        let own = match Process::of(&self.values) {
            Process::Milling => self.kind().label(key),
            Process::Turning => self.insert_label(key).or(self.lathe_label(key)),
            Process::Holes => self.hole_label(key),
        };
        own.unwrap_or_else(|| shop_label(key))
    }

    /// An error in the form's words. Its own message names the field for scripts.
    pub(crate) fn worded(&self, error: &Error) -> String {
        match (error.key(), &error.brief) {
            (Some(key), Some(brief)) => format!("{}: {brief}", self.label(key)),
            _ => error.message.clone(),
        }
    }
}

/// What a shop calls a field. The table's own labels head batches and exports, and so do not change.
pub(crate) fn shop_label(key: Key) -> &'static str {
    match key {
        Key::Teeth => "Flutes",
        Key::Ap | Key::Depth => "Depth",
        Key::Fz => "Chip load",
        Key::Vc | Key::TurnVc | Key::HoleVc => "Surface speed",
        Key::Feed => "Feed rate",
        Key::ToolMaterial => "Tool material",
        Key::TurnOverhang => "Overhang",
        Key::FrequencyDoubt => "Uncertainty in frequency",
        Key::DepthDoubt => "Uncertainty in depth",
        _ => key.field().label,
    }
}
