//! A program's tools: the set-up's fields over those of the comments, over the shared defaults.

use super::motion::{Move, Role};
use super::reading::description::{Description, Shape};
use super::setup::Setup;
use crate::fields::values::Values;
use std::collections::BTreeMap;

/// The usual point of a twist drill, in degrees.
const DRILL_POINT: f64 = 118.0;
/// The fields that a move gives, or the stock.
const OF_THE_CUT: [&str; 17] = [
    "rpm",
    "vc",
    "fz",
    "feed",
    "ap",
    "ae",
    "stepover",
    "chamfer",
    "ramp",
    "rampPitch",
    "holeDiameter",
    "arc",
    "arcSide",
    "direction",
    "offset",
    "model",
    "view",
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
    pub work: Work,
    /// A drill's `diameter` is its whole one, and its `includedAngle` its point.
    pub fields: Values,
    /// Where it first feeds, if it does.
    pub first_line: Option<usize>,
    /// True for a cone or a bull nose whose comment does not give its angle or its corner.
    pub lacks: Option<&'static str>,
}

impl UsedTool {
    /// `commented` lists the tools that only a comment changes to.
    pub(super) fn all(
        moves: &[Move],
        described: &BTreeMap<u32, Description>,
        commented: &[u32],
        setup: &Setup,
    ) -> BTreeMap<u32, Self> {
        // For each tool that feeds: its first line, and whether it only taps.
        let mut uses: BTreeMap<u32, (usize, bool)> = BTreeMap::new();
        for one in moves.iter().filter(|one| !one.is_rapid()) {
            uses.entry(one.tool).or_insert((one.line as usize, true)).1 &= one.role == Role::Tapping;
        }
        let listed = described.iter().filter(|(_, own)| own.diameter.is_some()).map(|(number, _)| number);
        let tool = |number: &u32| {
            // To the machine, a program whose only change is a comment selects no tool.
            let is_unselected = commented.contains(number) && uses.len() == 1;
            let given = setup.tools.get(number).or(setup.tools.get(&0).filter(|_| is_unselected));
            let mut tool = Self::new(*number, &described.get(number).cloned().unwrap_or_default(), given, &setup.cut);
            if let Some((line, only_taps)) = uses.get(number) {
                tool.first_line = Some(*line);
                tool.work = if *only_taps { Work::Tapping } else { tool.work };
            }
            (*number, tool)
        };
        let only_rapids = moves.first().map(|one| &one.tool).filter(|_| uses.is_empty());
        let set_up = setup.tools.keys().filter(|number| moves.iter().any(|one| one.tool == **number));
        uses.keys().chain(listed).chain(only_rapids).chain(set_up).map(tool).collect()
    }

    fn new(number: u32, described: &Description, given: Option<&Values>, shared: &Values) -> Self {
        let mut fields = shared.clone();
        let resized = given.and_then(|given| given.given_number("diameter"));
        fields.overlay(&described_fields(described, resized));
        given.into_iter().for_each(|given| fields.overlay(given));
        OF_THE_CUT.into_iter().for_each(|key| fields.remove(key));
        let undercuts =
            fields.text("toolType") == Some("saw") || fields.given_number("kappa").is_some_and(|kappa| kappa > 90.0);
        let work = match described.shape {
            _ if undercuts => Work::Undercutting,
            // A type in the set-up says that the comment is wrong.
            _ if given.is_some_and(|given| given.has("toolType")) => Work::Milling,
            Some(Shape::Drill | Shape::Reamer) => Work::Drilling,
            Some(Shape::Tap) => Work::Tapping,
            Some(Shape::Undercutting) => Work::Undercutting,
            Some(Shape::Probe) => Work::Probing,
            _ => Work::Milling,
        };
        let lacks = match described.shape {
            _ if resized.is_some() || given.is_some_and(|given| given.has("toolType")) => None,
            Some(Shape::Chamfer | Shape::Tapered) if !fields.has("includedAngle") && !fields.has("kappa") => {
                Some("includedAngle")
            }
            Some(Shape::Bull) if !fields.has("corner") => Some("corner"),
            _ => None,
        };
        Self { number, name: described.name.clone(), work, fields, first_line: None, lacks }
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

/// The fields of a description. Where the set-up has `resized` the tool, a ball stays a ball, but a cone is the set-up's to give.
fn described_fields(described: &Description, resized: Option<f64>) -> Values {
    let Description { shape, diameter, angle, .. } = *described;
    let is_ball = shape == Some(Shape::Ball)
        || described.corner.zip(diameter).is_some_and(|(corner, whole)| corner >= 0.499 * whole);
    let corner = match resized.or(diameter) {
        Some(diameter) if is_ball && shape != Some(Shape::Tapered) => Some(0.5 * diameter),
        diameter => described.corner.filter(|corner| diameter.is_none_or(|diameter| 2.0 * corner <= diameter)),
    };
    let sizes = match shape {
        Some(Shape::Drill) => vec![("diameter", diameter), ("includedAngle", angle.or(Some(DRILL_POINT)))],
        Some(Shape::Chamfer | Shape::Tapered) if resized.is_some() => Vec::new(),
        Some(Shape::Chamfer) => vec![("diameter", Some(0.0)), ("fullDiameter", diameter), ("includedAngle", angle)],
        Some(Shape::Tapered) => {
            vec![("diameter", diameter), ("corner", corner.map(|corner| 0.999 * corner)), ("includedAngle", angle)]
        }
        _ => vec![("diameter", diameter), ("corner", corner)],
    };
    let teeth = described.teeth.or((shape == Some(Shape::Drill)).then_some(2.0));
    let mut fields = Values::default();
    for (key, size) in sizes.into_iter().chain([("teeth", teeth), ("fluteLength", described.flute_length)]) {
        // A size that no tool has is no size: the tool is then asked for.
        size.into_iter().for_each(|size| fields.set(key, size).unwrap_or_default());
    }
    if described.is_hss {
        fields.set("toolMaterial", "steel").unwrap_or_default();
    }
    if shape == Some(Shape::Face) {
        fields.set("toolType", "face").unwrap_or_default();
    }
    fields
}
