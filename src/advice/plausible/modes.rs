//! Whether the modes can be believed: they hold for one tool, and are easily given in another unit.

use crate::advice::concern::{Concern, Reason};
use crate::chatter::modes::{Dynamics, KEYS, Mode};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::choices::{BarMaterial, Support, ToolMaterial, TurningKind};
use crate::fields::link;
use crate::fields::values::Values;

/// In N/mm.
const STIFFEST: f64 = 1e6;
/// As shares of critical.
const LEAST_DAMPED: f64 = 0.002;
const MOST_DAMPED: f64 = 0.25;
/// In Hz. Only a micro tool, of less than `MICRO` mm, has no mode below the second.
const LOWEST: f64 = 10.0;
const HIGHEST: f64 = 25_000.0;
const MICRO: f64 = 3.0;
/// A tip cannot be stiffer than its tool is in a rigid holder. The beam is rough, and more so if its length is assumed.
const OVER_GIVEN_BEAM: f64 = 5.0;
const OVER_ASSUMED_BEAM: f64 = 15.0;

/// With any of these, something has been measured on the tool.
pub(crate) const MEASUREMENTS: &[Key] = &[Key::XFrequency, Key::TestCuts, Key::OtherTestCuts];

/// The fields that make a tool vibrate as it does.
pub(crate) fn body_keys(process: Process) -> &'static [Key] {
    match process {
        Process::Milling => {
            &[Key::Diameter, Key::FullDiameter, Key::Teeth, Key::Stickout, Key::ShankDiameter, Key::ToolMaterial]
        }
        Process::Turning => &[Key::Operation, Key::TurnOverhang, Key::BarDiameter, Key::BarMaterial, Key::Support],
        Process::Holes => &[],
    }
}

/// True if a size of `tool` is `now` another. To give one that was only assumed is no change.
pub(crate) fn has_changed(tool: &Values, now: &Values, process: Process) -> bool {
    let is_resized = |&key: &Key| match (tool.given_number(key), now.given_number(key)) {
        (Some(then), Some(now)) => (then - now).abs() > 1e-6 * then,
        (then, _) => then.is_some(),
    };
    let is_of_other_kind = match process {
        Process::Milling => tool.choice::<ToolMaterial>(Key::ToolMaterial) != now.choice(Key::ToolMaterial),
        Process::Turning => {
            tool.choice::<TurningKind>(Key::Operation) != now.choice(Key::Operation)
                || tool.choice::<BarMaterial>(Key::BarMaterial) != now.choice(Key::BarMaterial)
                || tool.choice::<Support>(Key::Support) != now.choice(Key::Support)
        }
        Process::Holes => false,
    };
    let is_of_other_process = match process {
        Process::Milling => !tool.has(Key::Diameter) && body_keys(Process::Turning).iter().any(|&key| tool.has(key)),
        Process::Turning => tool.has(Key::Diameter) && !tool.has(Key::WorkDiameter),
        Process::Holes => false,
    };
    is_of_other_process || body_keys(process).iter().any(is_resized) || is_of_other_kind
}

/// What the modes say of the tip, apart from their lobes.
#[derive(Clone, Copy, Debug)]
pub(in crate::advice) struct TipCompliance {
    /// How far it gives to a steady newton, in its softer direction.
    compliance: f64,
}

impl TipCompliance {
    pub(in crate::advice) fn of(dynamics: &Dynamics) -> Self {
        let [along, across] = dynamics.0.each_ref().map(|modes| modes.iter().map(|mode| mode.stiffness.recip()).sum());
        Self { compliance: f64::max(along, across) }
    }

    /// Against the `compliance` of the tool alone.
    pub(in crate::advice) fn against_beam(self, compliance: f64, is_length_given: bool) -> Option<Concern> {
        let leeway = if is_length_given { OVER_GIVEN_BEAM } else { OVER_ASSUMED_BEAM };
        (compliance > leeway * self.compliance).then(|| {
            let finding = "The modes are far stiffer than a tool of this size and length can be.";
            Reason::Modes.caution(Key::XStiffness, finding, "Check their unit and the length, or tap this tool.")
        })
    }
}

/// Modes and test cuts hold for one tool.
pub(in crate::advice) fn of_another_tool(values: &Values, process: Process) -> Option<Concern> {
    if !values.has_any(MEASUREMENTS) || !is_of_another_tool(values, process) {
        return None;
    }
    let (finding, remedy) = if values.has(Key::XFrequency) {
        (
            "The tool has changed since its modes were given. They hold for one tool, holder and stick-out.",
            "Give this tool's modes, or remove them.",
        )
    } else {
        ("The tool has changed since its test cuts were made.", "Remove them, unless they hold for this tool.")
    };
    Some(Reason::OtherToolsModes.caution(Key::ModesTool, finding, remedy))
}

pub(in crate::advice) fn concerns(values: &Values, dynamics: &Dynamics, process: Process) -> Vec<Concern> {
    let mut concerns = Vec::new();
    let is_micro = process == Process::Milling && values.whole_diameter().is_some_and(|diameter| diameter < MICRO);
    // A lathe may well be rigid along its axis.
    let axes = if process == Process::Milling { 0..2 } else { 1..2 };
    let wrong_unit = axes.into_iter().find_map(|axis| in_another_unit(values, &dynamics.0[axis], axis, is_micro));
    concerns.extend(wrong_unit);
    concerns
}

/// A note of the tool that cannot be read vouches for nothing.
fn is_of_another_tool(values: &Values, process: Process) -> bool {
    let Some(noted) = values.text(Key::ModesTool) else { return false };
    let (tool, damage) = link::read_leniently(noted);
    !damage.is_empty() || has_changed(&tool, values, process)
}

/// For the modes of one direction.
fn in_another_unit(values: &Values, modes: &[Mode], axis: usize, is_micro: bool) -> Option<Concern> {
    let all = |is_past: fn(&Mode) -> bool| modes.iter().all(is_past);
    let (list, finding, remedy) = if all(|mode| mode.stiffness > STIFFEST) {
        (
            2,
            "No tool's tip is this stiff: most have 1 to 100 N/µm.",
            "Check the unit of the stiffness, or of the tap test.",
        )
    } else if all(|mode| mode.damping < LEAST_DAMPED) {
        (1, "This is very little damping.", "It is in %: for a ratio of 0.03, give 3.")
    } else if all(|mode| mode.damping > MOST_DAMPED) {
        (1, "No tool has this much damping: most have 1 to 8 %.", "Check the damping.")
    } else if all(|mode| mode.frequency < LOWEST) || !is_micro && all(|mode| mode.frequency > HIGHEST) {
        (0, "No such tool has these frequencies: most have 100 to 5000 Hz.", "Check that they are in Hz.")
    } else {
        return None;
    };
    let key = if values.has(KEYS[axis][list]) { KEYS[axis][list] } else { KEYS[0][list] };
    Some(Reason::Modes.caution(key, finding, remedy))
}
