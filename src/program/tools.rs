//! A program's tools: the set-up's fields over those of the comments, over the shared defaults.

use super::motion::{Move, Role};
use super::reading::description::{Description, is_same_size};
use super::setup::{Setup, ToolKind};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use std::collections::BTreeMap;

/// The usual point of a twist drill, in degrees.
const DRILL_POINT: f64 = 118.0;
/// What stands in until somebody has looked.
pub(crate) const PROPOSED_FLUTES: i32 = 2;
/// The fields that a move gives, or the stock.
const OF_THE_CUT: [Key; 17] = [
    Key::Rpm,
    Key::Vc,
    Key::Fz,
    Key::Feed,
    Key::Ap,
    Key::Ae,
    Key::Stepover,
    Key::Chamfer,
    Key::Ramp,
    Key::RampPitch,
    Key::HoleDiameter,
    Key::Arc,
    Key::ArcSide,
    Key::Direction,
    Key::Offset,
    Key::Model,
    Key::View,
];

/// What can be said of a tool's work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Milling,
    /// It removes metal, and its torque is estimated.
    Drilling,
    /// Neither its metal nor its load is simulated.
    Tapping,
    Undercutting,
    Probing,
}

#[derive(Clone, Debug)]
pub(crate) struct UsedTool {
    pub number: u32,
    pub name: String,
    pub kind: ToolKind,
    pub work: Work,
    /// A drill's `diameter` is its whole one, and its `includedAngle` its point.
    pub fields: Values,
    /// Where it first feeds, if it does.
    pub first_line: Option<usize>,
    /// The field that a cone or a bull nose needs, and that nobody has given.
    pub lacks: Option<Key>,
    /// True if its diameter comes from a comment that may mean another.
    pub is_size_proposed: bool,
    pub are_flutes_proposed: bool,
}

/// What a tool's feed moves tell of it.
#[derive(Clone, Copy)]
struct Usage {
    first_line: usize,
    /// The role of all of them, if they have the same.
    only_role: Option<Role>,
}

impl UsedTool {
    /// `commented` lists the tools that only a comment changes to.
    pub(super) fn all(
        moves: &[Move],
        described: &BTreeMap<u32, Description>,
        commented: &[u32],
        setup: &Setup,
    ) -> BTreeMap<u32, Self> {
        let mut uses: BTreeMap<u32, Usage> = BTreeMap::new();
        for cut in moves.iter().filter(|cut| !cut.is_rapid()) {
            let usage =
                uses.entry(cut.tool).or_insert(Usage { first_line: cut.line as usize, only_role: Some(cut.role) });
            usage.only_role = usage.only_role.filter(|role| *role == cut.role);
        }
        let listed = described.iter().filter(|(_, own)| own.diameter.is_some()).map(|(number, _)| number);
        let tool = |number: &u32| {
            // To the machine, a program whose only change is a comment selects no tool.
            let is_unselected = commented.contains(number) && uses.len() == 1;
            let given = setup.tools.get(number).or(setup.tools.get(&0).filter(|_| is_unselected));
            let description = described.get(number).cloned().unwrap_or_default();
            (
                *number,
                Self::new(*number, description, uses.get(number).copied(), &given.cloned().unwrap_or_default(), setup),
            )
        };
        let only_rapids = moves.first().map(|one| &one.tool).filter(|_| uses.is_empty());
        let set_up = setup.tools.keys().filter(|number| moves.iter().any(|one| one.tool == **number));
        uses.keys().chain(listed).chain(only_rapids).chain(set_up).map(tool).collect()
    }

    fn new(number: u32, mut described: Description, usage: Option<Usage>, given: &Values, setup: &Setup) -> Self {
        let chosen_kind = setup.tool_kinds.get(&number).copied();
        let kind_by_cycle = match usage.and_then(|usage| usage.only_role) {
            Some(Role::Tapping) => Some(ToolKind::Tap),
            Some(Role::Drilling) if described.kind.is_none() && !given.has(Key::ToolType) => Some(ToolKind::Drill),
            _ => None,
        };
        // A tool with no comment and with flutes from the set-up may be an end mill, so it gets no point.
        let has_flutes = given.has(Key::Teeth) || setup.cut.has(Key::Teeth);
        let has_flat_end = described.kind.or(chosen_kind).is_none() && has_flutes;
        if let Some(kind) = chosen_kind.or(kind_by_cycle).filter(|kind| described.kind != Some(*kind)) {
            described = Description { kind: Some(kind), corner: None, angle: None, ..described };
        }
        let resized = given.given_number(Key::Diameter);
        let mut fields = setup.cut.clone();
        fields.overlay(&described_fields(&described, resized, has_flat_end));
        fields.overlay(given);
        OF_THE_CUT.into_iter().for_each(|key| fields.unset(key));
        if is_another_size(&setup.cut, &fields) {
            let shared = Key::of_groups(&[Group::Modes, Group::TestCuts]).filter(|key| !given.has(*key));
            fields.unset_all(shared);
        }

        // A type in the set-up says that the comment is wrong, and so does a new diameter for a cone.
        let is_overruled = |kind: &ToolKind| given.has(Key::ToolType) || resized.is_some() && kind.is_cone();
        let kind = match chosen_kind.or(kind_by_cycle) {
            Some(kind) => kind,
            None if fields.text(Key::ToolType) == Some("saw") => ToolKind::Undercutter,
            None => described.kind.filter(|kind| !is_overruled(kind)).unwrap_or_else(|| mill_of(&fields)),
        };
        let undercuts = fields.given_number(Key::Kappa).is_some_and(|kappa| kappa > 90.0);
        let work = if undercuts { Work::Undercutting } else { kind.work() };
        let lacks = match kind {
            _ if chosen_kind.is_none() && (resized.is_some() || given.has(Key::ToolType)) => None,
            _ if kind.is_cone() && !fields.has(Key::IncludedAngle) && !fields.has(Key::Kappa) => {
                Some(Key::IncludedAngle)
            }
            ToolKind::Bull if !fields.has(Key::Corner) => Some(Key::Corner),
            _ => None,
        };
        let are_flutes_proposed = setup.propose_flutes && work == Work::Milling && !fields.has(Key::Teeth);
        if are_flutes_proposed {
            fields.put(Key::Teeth, PROPOSED_FLUTES).unwrap_or_default();
        }
        let is_size_given = given.has(Key::Diameter) || given.has(Key::FullDiameter);
        Self {
            number,
            name: described.name,
            kind,
            work,
            fields,
            first_line: usage.map(|usage| usage.first_line),
            lacks,
            is_size_proposed: described.diameter.is_some() && described.is_size_unsure && !is_size_given,
            are_flutes_proposed,
        }
    }

    /// The largest diameter that cuts.
    pub(crate) fn diameter(&self) -> Option<f64> {
        self.fields.whole_diameter()
    }

    /// True if its moves cut the stock.
    pub(crate) fn is_simulated(&self) -> bool {
        matches!(self.work, Work::Milling | Work::Drilling)
    }
}

impl ToolKind {
    fn work(self) -> Work {
        match self {
            Self::Flat | Self::Ball | Self::Bull | Self::Face | Self::Chamfer | Self::Tapered => Work::Milling,
            Self::Drill | Self::Reamer => Work::Drilling,
            Self::Tap => Work::Tapping,
            Self::Undercutter => Work::Undercutting,
            Self::Probe => Work::Probing,
        }
    }

    fn is_cone(self) -> bool {
        matches!(self, Self::Chamfer | Self::Tapered)
    }
}

/// True if the `shared` modes and test cuts name their tool, and that has another diameter than this one.
fn is_another_size(shared: &Values, tool: &Values) -> bool {
    let measured = shared.text(Key::ModesTool).and_then(|link| link::readable_part(link).whole_diameter());
    measured.zip(tool.whole_diameter()).is_some_and(|(measured, diameter)| !is_same_size(measured, diameter))
}

/// The kind of a mill that only its fields describe.
fn mill_of(fields: &Values) -> ToolKind {
    let corner = fields.given_number(Key::Corner).unwrap_or(0.0);
    match () {
        _ if fields.text(Key::ToolType) == Some("face") => ToolKind::Face,
        _ if fields.has(Key::FullDiameter) && (fields.has(Key::IncludedAngle) || fields.has(Key::Kappa)) => {
            ToolKind::Chamfer
        }
        _ if fields.has(Key::IncludedAngle) => ToolKind::Tapered,
        _ if fields.whole_diameter().is_some_and(|diameter| corner >= 0.499 * diameter) => ToolKind::Ball,
        _ if corner > 0.0 => ToolKind::Bull,
        _ => ToolKind::Flat,
    }
}

/// The fields of a description. Where the set-up has `resized` the tool, a ball stays a ball, but a cone is the set-up's to give.
fn described_fields(described: &Description, resized: Option<f64>, has_flat_end: bool) -> Values {
    let Description { kind, diameter, angle, .. } = *described;
    let is_ball = kind == Some(ToolKind::Ball)
        || described.corner.zip(diameter).is_some_and(|(corner, whole)| corner >= 0.499 * whole);
    let corner = match resized.or(diameter) {
        Some(diameter) if is_ball && kind != Some(ToolKind::Tapered) => Some(0.5 * diameter),
        diameter => described.corner.filter(|corner| diameter.is_none_or(|diameter| 2.0 * corner <= diameter)),
    };
    let sizes = match kind {
        Some(ToolKind::Drill) if has_flat_end => vec![(Key::Diameter, diameter)],
        Some(ToolKind::Drill) => {
            let teeth = described.teeth.or(Some(2.0));
            vec![(Key::Diameter, diameter), (Key::IncludedAngle, angle.or(Some(DRILL_POINT))), (Key::Teeth, teeth)]
        }
        Some(ToolKind::Chamfer | ToolKind::Tapered) if resized.is_some() => Vec::new(),
        Some(ToolKind::Chamfer) => {
            vec![(Key::Diameter, Some(0.0)), (Key::FullDiameter, diameter), (Key::IncludedAngle, angle)]
        }
        Some(ToolKind::Tapered) => {
            vec![
                (Key::Diameter, diameter),
                (Key::Corner, corner.map(|corner| 0.999 * corner)),
                (Key::IncludedAngle, angle),
            ]
        }
        _ => vec![(Key::Diameter, diameter), (Key::Corner, corner)],
    };
    let edges =
        [(Key::Teeth, described.teeth), (Key::FluteLength, described.flute_length), (Key::Helix, described.helix)];
    let mut fields = Values::default();
    for (key, size) in sizes.into_iter().chain(edges) {
        // A size that no tool has is no size: the tool is then asked for.
        size.into_iter().for_each(|size| fields.put(key, size).unwrap_or_default());
    }
    if described.is_hss {
        fields.put(Key::ToolMaterial, "steel").unwrap_or_default();
    }
    if kind == Some(ToolKind::Face) {
        fields.put(Key::ToolType, "face").unwrap_or_default();
    }
    fields
}
