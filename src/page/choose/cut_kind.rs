//! A tool type with a pass, and the fields that the form shows for the pair.

use super::{PassType, ToolForm};
use crate::choice::Choose;
use crate::equipment::tool_type;
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::table::Group;
use crate::fields::values::Values;

const SPEEDS_AND_FEEDS: &[Key] = &[Key::Rpm, Key::Vc, Key::Fz, Key::Feed];

/// The kind of milling cut that the form is laid out for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CutKind {
    pub tool: ToolType,
    pub pass: PassType,
}

impl CutKind {
    /// The groups whose fields depend on the kind.
    pub(crate) const GROUPS: &[Group] = &[Group::Tool, Group::Cut, Group::Edge];

    pub(crate) fn of(values: &Values) -> Self {
        Self { tool: tool_type::of(values), pass: PassType::of(values) }
    }

    /// The fields that apply under one of [`Self::GROUPS`], in order. A field that no tool type and no pass lists
    /// applies to them all, and comes last.
    pub(crate) fn fields(self, group: Group) -> Vec<Key> {
        let mut fields = match group {
            Group::Tool => ToolForm::of(self.tool).fields.to_vec(),
            Group::Cut => self.pass.fields().iter().copied().chain(self.speeds_and_feeds()).collect(),
            _ => Vec::new(),
        };
        fields.extend(group.keys().iter().filter(|key| !depends_on_kind(**key)));
        fields
    }

    fn speeds_and_feeds(self) -> impl Iterator<Item = Key> {
        // A cone's cutting speed is reckoned at its tip, where it means little.
        let is_cone = ToolForm::of(self.tool).is_cone;
        SPEEDS_AND_FEEDS.iter().copied().filter(move |key| !(is_cone && *key == Key::Vc))
    }

    /// True for a field whose value says no more than the kind does, or is not used by it.
    pub(crate) fn implies(self, key: Key) -> bool {
        match key {
            Key::ToolType => true,
            Key::Corner => ToolForm::of(self.tool).is_ball,
            _ => self.pass.implied_field() == Some(key),
        }
    }

    /// True if `ap` and `ae` measure the same things for both kinds.
    pub(crate) fn has_sizes_like(self, other: Self) -> bool {
        let is_slit = |kind: Self| ToolForm::of(kind.tool).is_disc;
        let is_chamfer = |kind: Self| kind.pass == PassType::Chamfer;
        is_slit(self) == is_slit(other) && is_chamfer(self) == is_chamfer(other)
    }

    /// What a field is called on this kind of tool or pass, where that differs.
    pub(crate) fn label(self, key: Key) -> Option<&'static str> {
        let by_tool = ToolForm::of(self.tool).label(key);
        let by_pass = self.pass.field_label(key);
        // In a ramp or a chamfer the depth means the same, whatever the tool.
        if key == Key::Ap { by_pass.or(by_tool) } else { by_tool.or(by_pass) }
    }
}

/// True for a field that the kind of cut places, and for the tool type itself, which has a picker.
fn depends_on_kind(key: Key) -> bool {
    key == Key::ToolType
        || SPEEDS_AND_FEEDS.contains(&key)
        || ToolType::ALL.iter().any(|tool| ToolForm::of(*tool).fields.contains(&key))
        || PassType::ALL.iter().any(|pass| pass.fields().contains(&key))
}
