//! A program's tools: the set-up's fields over those of the comments, over the shared defaults.

use super::crib::{CribMatch, KnownTool};
use super::motion::{Move, Role};
use super::reading::description::{Description, is_same_size};
use super::setup::{Setup, ToolKind};
use crate::error::quoted;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, ToolMaterial, ToolType};
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::thread::Thread;
use crate::fields::values::Values;
use crate::warning::{Warning, WarningCode};
use std::collections::{BTreeMap, BTreeSet};

/// The usual point of a twist drill, in degrees, and its flutes.
const DRILL_POINT: f64 = 118.0;
pub(super) const DRILL_FLUTES: f64 = 2.0;
/// What stands in until somebody has looked.
pub(crate) const PROPOSED_FLUTES: i32 = 2;
/// A corner of this share of the diameter makes a ball. It is less than half, since both sizes are rounded.
const BALL_CORNER: f64 = 0.499;
/// A tapered mill gets this share of its corner, so that the corners of a ball tip do not cross the axis.
const TAPERED_CORNER: f64 = 0.999;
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
    /// It removes metal, straight down.
    Drilling,
    /// It is judged against its hole, which it leaves as it is.
    Tapping,
    /// Neither its metal nor its load is simulated.
    Undercutting,
    Probing,
}

#[derive(Clone, Debug)]
pub(crate) struct UsedTool {
    pub number: u32,
    pub name: String,
    pub kind: ToolKind,
    pub work: Work,
    /// Absent for a mill, and for a tool that only may be a drill or a reamer.
    pub hole_tool: Option<HoleToolType>,
    /// A drill's `diameter` is its whole one, and its `includedAngle` its point.
    pub fields: Values,
    /// Where it first feeds, if it does.
    pub first_line: Option<usize>,
    /// The field that a cone or a bull nose needs, and that nobody has given.
    pub missing_field: Option<Key>,
    /// True if its diameter comes from a comment that may mean another.
    pub is_size_proposed: bool,
    pub are_flutes_proposed: bool,
    pub crib: CribMatch,
}

/// What a tool's feed moves tell of it.
#[derive(Clone, Copy)]
struct Usage {
    first_line: usize,
    /// The role of all of them, if they have the same.
    only_role: Option<Role>,
}

impl UsedTool {
    /// The tools of a program by number. `commented` lists those that only a comment changes to.
    pub(super) fn all(
        moves: &[Move],
        described: &BTreeMap<u32, Description>,
        commented: &[u32],
        setup: &Setup,
    ) -> BTreeMap<u32, Self> {
        let usages = usages(moves);
        let listed = described.iter().filter(|(_, comment)| comment.diameter.is_some()).map(|(number, _)| number);
        let set_up = setup.tools.keys().filter(|number| moves.iter().any(|motion| motion.tool == **number));
        let mut numbers = BTreeSet::new();
        numbers.extend(usages.keys().chain(listed).chain(set_up).copied());
        // A program of rapids alone still has a tool.
        if usages.is_empty()
            && let Some(first) = moves.first()
        {
            numbers.insert(first.tool);
        }

        let mut tools = BTreeMap::new();
        for number in numbers {
            // To the machine, a program whose only change is a comment selects no tool.
            let is_unselected = commented.contains(&number) && usages.len() == 1;
            let unselected = setup.tools.get(&0).filter(|_| is_unselected);
            let given = setup.tools.get(&number).or(unselected).cloned().unwrap_or_default();
            let description = described.get(&number).cloned().unwrap_or_default();
            tools.insert(number, Self::new(number, description, usages.get(&number).copied(), &given, setup));
        }
        tools
    }

    /// `given` holds the set-up's fields for this tool alone.
    fn new(number: u32, mut described: Description, usage: Option<Usage>, given: &Values, setup: &Setup) -> Self {
        let mut chosen_kind = setup.tool_kinds.get(&number).copied();
        let crib = match chosen_kind {
            Some(_) => CribMatch::None,
            None => in_crib(number, &described, usage, given, setup),
        };
        let mut with_crib = Values::default();
        if let CribMatch::Agrees(known) = &crib {
            chosen_kind = known.kind;
            with_crib = known.fields.clone();
        }
        if given.has(Key::HoleTool) {
            let known = KnownTool::of(given);
            chosen_kind = chosen_kind.or(known.kind);
            with_crib.overlay(&known.fields);
        }
        with_crib.overlay(given);
        let given = &with_crib;
        let known_kind = chosen_kind.or_else(|| kind_by_cycle(usage?, &described, given));
        // A tool with no comment and with flutes from the set-up may be an end mill, so it gets no point.
        let has_flutes = given.has(Key::Teeth) || setup.cut.has(Key::Teeth);
        let has_flat_end = described.kind.is_none() && chosen_kind.is_none() && has_flutes;
        if known_kind.is_some() && known_kind != described.kind {
            described = Description { kind: known_kind, corner: None, angle: None, ..described };
        }
        let given_diameter = given.given_number(Key::Diameter);
        let mut fields = merged_fields(&setup.cut, &described_fields(&described, given_diameter, has_flat_end), given);

        let kind = known_kind.unwrap_or_else(|| kind_by_fields(&described, given, &fields));
        let undercuts = fields.given_number(Key::Kappa).is_some_and(|kappa| kappa > 90.0);
        let work = if undercuts { Work::Undercutting } else { kind.work() };
        let is_shaped_by_setup = chosen_kind.is_none() && (given_diameter.is_some() || given.has(Key::ToolType));
        let missing_field = if is_shaped_by_setup { None } else { missing_field(kind, &fields) };
        let are_flutes_proposed = setup.propose_flutes && work == Work::Milling && !fields.has(Key::Teeth);
        if are_flutes_proposed {
            fields.put(Key::Teeth, PROPOSED_FLUTES).expect("a tool may have so many flutes");
        }
        if kind == ToolKind::Tap {
            settle_thread(&mut fields, &described, given);
        }
        let named_type = fields.given_choice(Key::HoleTool).filter(|_| KnownTool::of(&fields).kind == Some(kind));
        let may_be_mill = has_flat_end && kind == ToolKind::Drill && !fields.has(Key::IncludedAngle);
        let hole_tool = named_type.or(described.hole.tool_type(kind).filter(|_| !may_be_mill));
        let is_size_given = given.has_any(&[Key::Diameter, Key::FullDiameter, Key::Thread]);
        Self {
            number,
            name: fields.text(Key::ToolName).map_or(described.name, String::from),
            kind,
            work,
            hole_tool,
            fields,
            first_line: usage.map(|usage| usage.first_line),
            missing_field,
            is_size_proposed: described.diameter.is_some() && described.is_size_unsure && !is_size_given,
            are_flutes_proposed,
            crib,
        }
    }

    /// The largest diameter that cuts.
    pub(crate) fn diameter(&self) -> Option<f64> {
        self.fields.whole_diameter()
    }

    /// True until the user has said what its size or its flutes are, or which of two tools it is.
    pub(crate) fn is_proposed(&self) -> bool {
        self.is_size_proposed || self.are_flutes_proposed || matches!(self.crib, CribMatch::Disagrees(..))
    }

    /// The warning that the crib has another tool under its number.
    pub(crate) fn disagreement(&self) -> Option<Warning> {
        let CribMatch::Disagrees(listed, objection) = &self.crib else { return None };
        let name = quoted(listed.text(Key::ToolName).unwrap_or_default());
        let message =
            format!("T{} is {name} in the crib, but {objection}. Check which is in the machine.", self.number);
        Some(Warning::new(WarningCode::ToolDisagrees, message))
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

/// By the number of each tool that feeds.
fn usages(moves: &[Move]) -> BTreeMap<u32, Usage> {
    let mut usages = BTreeMap::new();
    for cut in moves.iter().filter(|cut| !cut.is_rapid()) {
        let first_use = Usage { first_line: cut.line as usize, only_role: Some(cut.role) };
        let usage = usages.entry(cut.tool).or_insert(first_use);
        if usage.only_role != Some(cut.role) {
            usage.only_role = None;
        }
    }
    usages
}

/// A size that the user has `given` settles which tool it is, whatever the comment says.
fn in_crib(number: u32, described: &Description, usage: Option<Usage>, given: &Values, setup: &Setup) -> CribMatch {
    let has_number = |listed: &&Values| listed.given_number(Key::ToolNumber) == Some(f64::from(number));
    if given.whole_diameter().is_some() || given.has(Key::HoleTool) {
        return CribMatch::None;
    }
    let listed: Vec<&Values> = setup.crib.iter().filter(has_number).collect();
    CribMatch::among(&listed, described, usage.and_then(|usage| usage.only_role), setup.cut.units())
}

/// A tool that only taps is a tap. One that only drills is a drill, unless somebody says what it is.
fn kind_by_cycle(usage: Usage, described: &Description, given: &Values) -> Option<ToolKind> {
    match usage.only_role? {
        Role::Tapping => Some(ToolKind::Tap),
        Role::Drilling if described.kind.is_none() && !given.has(Key::ToolType) => Some(ToolKind::Drill),
        _ => None,
    }
}

/// A tap's thread gives its diameter. The comment's thread holds unless the set-up gives another size.
fn settle_thread(fields: &mut Values, described: &Description, given: &Values) {
    let has_size = |thread: &Thread| given.whole_diameter().is_none_or(|size| is_same_size(size, thread.diameter));
    if let Some(thread) = described.hole.thread.filter(|thread| !given.has(Key::Thread) && has_size(thread)) {
        _ = fields.put(Key::Thread, thread.name().as_str());
    }
    if let Ok(thread) = Thread::read(fields) {
        _ = fields.put(Key::Diameter, thread.diameter);
    }
}

/// The comment's kind, unless the fields say otherwise.
fn kind_by_fields(described: &Description, given: &Values, fields: &Values) -> ToolKind {
    if fields.given_choice(Key::ToolType) == Some(ToolType::Saw) {
        return ToolKind::Undercutter;
    }
    // A type in the set-up says that the comment is wrong, and so does a new diameter for a cone.
    let is_resized = given.given_number(Key::Diameter).is_some();
    let is_overruled = |kind: ToolKind| given.has(Key::ToolType) || (is_resized && kind.is_cone());
    match described.kind {
        Some(kind) if !is_overruled(kind) => kind,
        _ => mill_of(fields),
    }
}

/// The kind of a mill that only its fields describe.
fn mill_of(fields: &Values) -> ToolKind {
    let corner = fields.given_number(Key::Corner).unwrap_or(0.0);
    match () {
        _ if fields.given_choice(Key::ToolType) == Some(ToolType::Face) => ToolKind::Face,
        _ if fields.has(Key::FullDiameter) && (fields.has(Key::IncludedAngle) || fields.has(Key::Kappa)) => {
            ToolKind::Chamfer
        }
        _ if fields.has(Key::IncludedAngle) => ToolKind::Tapered,
        _ if fields.whole_diameter().is_some_and(|diameter| is_ball(corner, diameter)) => ToolKind::Ball,
        _ if corner > 0.0 => ToolKind::Bull,
        _ => ToolKind::Flat,
    }
}

fn is_ball(corner: f64, diameter: f64) -> bool {
    corner >= BALL_CORNER * diameter
}

fn missing_field(kind: ToolKind, fields: &Values) -> Option<Key> {
    if kind.is_cone() && !fields.has(Key::IncludedAngle) && !fields.has(Key::Kappa) {
        Some(Key::IncludedAngle)
    } else if kind == ToolKind::Bull && !fields.has(Key::Corner) {
        Some(Key::Corner)
    } else {
        None
    }
}

/// The fields `given` for one tool, over those of its comment, over those that all tools share.
fn merged_fields(shared: &Values, described: &Values, given: &Values) -> Values {
    let mut fields = shared.clone();
    // A tool of the shop's brings its own modes and test cuts, with a note that names it.
    let has_own = [described, given]
        .iter()
        .any(|own| own.text(Key::ModesTool).is_some_and(|note| link::readable_part(note).has(Key::ToolName)));
    if has_own {
        fields.remove_groups(&[Group::Modes, Group::TestCuts]);
    }
    fields.overlay(described);
    fields.overlay(given);
    fields.unset_all(OF_THE_CUT);
    if !has_own && is_another_size(shared, &fields) {
        fields.unset_all(Key::of_groups(&[Group::Modes, Group::TestCuts]).filter(|key| !given.has(*key)));
    }
    fields
}

/// True if the `shared` modes and test cuts name their tool, and that has another diameter than this one.
fn is_another_size(shared: &Values, tool: &Values) -> bool {
    let measured = shared.text(Key::ModesTool).and_then(|link| link::readable_part(link).whole_diameter());
    match (measured, tool.whole_diameter()) {
        (Some(measured), Some(diameter)) => !is_same_size(measured, diameter),
        _ => false,
    }
}

/// The fields of a description. Where the set-up gives the diameter, a ball stays a ball, but a cone is the set-up's to
/// give.
fn described_fields(described: &Description, given_diameter: Option<f64>, has_flat_end: bool) -> Values {
    let mut fields = Values::default();
    // A size that no tool has is no size: the tool is then asked for.
    let mut set = |key, size: Option<f64>| {
        if let Some(size) = size {
            fields.put(key, size).unwrap_or_default();
        }
    };
    let corner = described_corner(described, given_diameter);
    match described.kind {
        Some(ToolKind::Drill) if has_flat_end => set(Key::Diameter, described.diameter),
        Some(ToolKind::Drill) => {
            set(Key::Diameter, described.diameter);
            set(Key::IncludedAngle, described.angle.or(Some(DRILL_POINT)));
            set(Key::Teeth, described.teeth.or(Some(DRILL_FLUTES)));
        }
        Some(ToolKind::Chamfer | ToolKind::Tapered) if given_diameter.is_some() => {}
        Some(ToolKind::Chamfer) => {
            set(Key::Diameter, Some(0.0));
            set(Key::FullDiameter, described.diameter);
            set(Key::IncludedAngle, described.angle);
        }
        Some(ToolKind::Tapered) => {
            set(Key::Diameter, described.diameter);
            set(Key::Corner, corner.map(|corner| TAPERED_CORNER * corner));
            set(Key::IncludedAngle, described.angle);
        }
        _ => {
            set(Key::Diameter, described.diameter);
            set(Key::Corner, corner);
        }
    }
    set(Key::Teeth, described.teeth);
    set(Key::FluteLength, described.flute_length);
    set(Key::Helix, described.helix);
    let makes_holes = matches!(described.kind, Some(ToolKind::Drill | ToolKind::Reamer | ToolKind::Tap));
    if let Some(material) = described.hole.material.filter(|_| makes_holes) {
        fields.choose(Key::HoleToolMaterial, material);
    }
    if described.is_hss {
        fields.choose(Key::ToolMaterial, ToolMaterial::Steel);
    }
    if described.kind == Some(ToolKind::Face) {
        fields.choose(Key::ToolType, ToolType::Face);
    }
    fields
}

/// Half the diameter for a ball. Any other corner counts only if it fits the tool.
fn described_corner(described: &Description, given_diameter: Option<f64>) -> Option<f64> {
    let is_ball_nose = match (described.kind, described.corner, described.diameter) {
        (Some(ToolKind::Ball), ..) => true,
        (Some(ToolKind::Tapered), ..) => false,
        (_, Some(corner), Some(diameter)) => is_ball(corner, diameter),
        _ => false,
    };
    match given_diameter.or(described.diameter) {
        Some(diameter) if is_ball_nose => Some(0.5 * diameter),
        Some(diameter) => described.corner.filter(|corner| 2.0 * corner <= diameter),
        None => described.corner,
    }
}
