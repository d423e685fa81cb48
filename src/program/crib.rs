//! A program's tool numbers against the shop's crib. Where a comment names another tool, either may be in the spindle.

use super::motion::Role;
use super::reading::description::{Description, is_same_size};
use super::setup::ToolKind;
use crate::choice::Choose;
use crate::equipment::HoleTool;
use crate::fields::Key;
use crate::fields::choices::{HoleToolMaterial, HoleToolType, ToolMaterial, ToolType};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::thread::Thread;
use crate::fields::values::Values;

/// What a program takes from a tool of the crib.
const TOOL_GROUPS: &[Group] =
    &[Group::Tool, Group::Edge, Group::Runout, Group::Shank, Group::Holder, Group::Modes, Group::TestCuts];
/// Corners within this many mm are the same.
const SAME_CORNER: f64 = 0.02;

/// A tool of the crib, as a program knows tools.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KnownTool {
    /// A mill's follows from its fields.
    pub kind: Option<ToolKind>,
    pub fields: Values,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum CribMatch {
    /// No tool has the number, or the user has said which tool it is.
    #[default]
    None,
    Agrees(KnownTool),
    /// With the tool as the crib has it, and what the program says instead.
    Disagrees(Values, String),
    /// So many tools have the number, and nothing tells which is meant.
    Several(usize),
}

impl KnownTool {
    pub(crate) fn of(listed: &Values) -> Self {
        let mut fields = listed.only(TOOL_GROUPS);
        fields.overlay(&listed.only(&[Group::HoleTool, Group::Thread]));
        let Some(hole_tool) = listed.given_choice(Key::HoleTool) else {
            // The crib leaves out a corner of zero, and the comment's must not take its place.
            if !fields.has(Key::Corner) {
                fields.put(Key::Corner, 0).expect("a corner may be sharp");
            }
            return Self { kind: None, fields };
        };
        let kind = match hole_tool {
            HoleToolType::Drill | HoleToolType::Spot => ToolKind::Drill,
            HoleToolType::Ream => ToolKind::Reamer,
            HoleToolType::Tap | HoleToolType::FormTap => ToolKind::Tap,
        };
        let point = listed.given_number(Key::PointAngle).filter(|_| kind == ToolKind::Drill);
        for (key, size) in
            [(Key::Diameter, HoleTool::listed(listed).ok().map(|tool| tool.diameter)), (Key::IncludedAngle, point)]
        {
            // A flat-bottomed drill has no angle that a cone can have.
            _ = size.map(|size| fields.put(key, size));
        }
        match listed.given_choice(Key::HoleToolMaterial) {
            Some(HoleToolMaterial::Carbide) => fields.choose(Key::ToolMaterial, ToolMaterial::Carbide),
            Some(HoleToolMaterial::Steel | HoleToolMaterial::Cobalt) => {
                fields.choose(Key::ToolMaterial, ToolMaterial::Steel)
            }
            None => {}
        }
        Self { kind: Some(kind), fields }
    }

    /// What the program says that this tool is not.
    fn disagreement(&self, comment: &Description, only_role: Option<Role>, units: Units) -> Option<String> {
        let fields = &self.fields;
        if only_role == Some(Role::Tapping) && self.kind != Some(ToolKind::Tap) {
            return Some("the program taps with it".into());
        }
        let says = |what: String| Some(format!("the program's comment says {what}"));
        let is_cone = fields.has_any(&[Key::IncludedAngle, Key::Kappa]);
        let corner = fields.given_number(Key::Corner).unwrap_or(0.0);
        let size = fields.whole_diameter();
        let is_ball = size.is_some_and(|size| is_same_size(2.0 * corner, size));
        let is_of_kind = |kind: ToolKind| match kind {
            // Spot drills and countersinks are chamfer mills in many libraries.
            ToolKind::Drill => self.kind == Some(kind) || is_cone,
            ToolKind::Reamer | ToolKind::Tap | ToolKind::Probe => self.kind == Some(kind),
            ToolKind::Chamfer | ToolKind::Tapered => is_cone,
            ToolKind::Ball => self.kind.is_none() && (is_ball || is_cone),
            ToolKind::Bull => self.kind.is_none() && corner > 0.0,
            ToolKind::Flat => self.kind.is_none() && !is_cone,
            ToolKind::Face => self.kind.is_none(),
            ToolKind::Undercutter => fields.given_choice(Key::ToolType) == Some(ToolType::Saw),
        };
        if let Some(kind) = comment.kind.filter(|kind| !is_of_kind(*kind)) {
            return says(kind.label().to_lowercase());
        }
        // A tapered ball goes by its ball, and the crib by its cone.
        let sizes = [size, fields.given_number(Key::Diameter), is_cone.then_some(2.0 * corner)];
        let is_its_size = |stated: f64| sizes.into_iter().flatten().any(|size| is_same_size(stated, size));
        if let Some(stated) = comment.diameter.filter(|stated| !is_its_size(*stated)) {
            return says(format!("Ø{}", Quantity::Length.show(stated, units)));
        }
        if let Some(stated) = comment.corner.filter(|stated| !is_cone && (stated - corner).abs() > SAME_CORNER) {
            return says(format!("a corner radius of {}", Quantity::Length.show(stated, units)));
        }
        let own_thread = Thread::read(fields).ok();
        if let Some(stated) = comment.hole.thread.filter(|stated| own_thread.is_some_and(|own| own != *stated)) {
            return says(stated.name());
        }
        let teeth = fields.given_number(Key::Teeth);
        let stated = comment.teeth.filter(|stated| teeth.is_some_and(|teeth| teeth != *stated))?;
        says(format!("{stated} flutes"))
    }
}

impl CribMatch {
    /// Among the `listed` tools that have a program's number.
    pub(super) fn among(listed: &[&Values], comment: &Description, only_role: Option<Role>, units: Units) -> Self {
        let mut agreeing = Vec::new();
        let mut first_objection = None;
        for fields in listed {
            let tool = KnownTool::of(fields);
            match tool.disagreement(comment, only_role, units) {
                Some(objection) => _ = first_objection.get_or_insert(Self::Disagrees((*fields).clone(), objection)),
                None => agreeing.push(tool),
            }
        }
        match agreeing.len() {
            0 => first_objection.unwrap_or_default(),
            1 => Self::Agrees(agreeing.remove(0)),
            count => Self::Several(count),
        }
    }
}
