//! What to do where the machine cannot drill a hole: mill it.

use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::advice::recommend::Suggestion;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, MachineRole, Process};
use crate::fields::quantity::Units;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::operations::holes::Hole;
use crate::page::block::{Action, Command, Report};
use crate::page::names;

/// The usual end mills, in mm.
const METRIC_MILLS: [f64; 10] = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0];
const INCH_MILLS: [f64; 7] = [1.5875, 2.38125, 3.175, 4.7625, 6.35, 9.525, 12.7];
/// The mill is at most this share of the hole, so that its helix is no plunge, and more than half, so that it leaves no core.
const LARGEST_SHARE: f64 = 0.75;
const SMALLEST_SHARE: f64 = 0.5;

pub(super) fn offer(values: &Values, hole: &Hole, assessment: &Assessment, report: &mut Report) {
    let cannot_turn_slower = values.given_number(Key::MinRpm).is_some_and(|lowest| hole.rpm <= 1.05 * lowest);
    let is_machines_fault = |check: &Check| match check.code {
        _ if check.verdict() == Verdict::Ok => false,
        Code::Rpm => check.is_too_low(),
        Code::Speed => cannot_turn_slower,
        code => matches!(code, Code::Power | Code::Torque | Code::Force),
    };
    let can_be_milled = hole.tool.kind == HoleToolType::Drill && hole.role == MachineRole::Milling;
    if can_be_milled
        && assessment.checks.iter().any(is_machines_fault)
        && let Some((diameter, Ok(cut))) =
            mill_for(hole).map(|diameter| (diameter, helical_entry(values, hole, diameter)))
    {
        let label = format!("Mill it with a {} end mill", names::size(diameter, hole.units));
        report.actions(vec![Action::new(label, Command::Open, cut.to_link())]);
    }
}

fn mill_for(hole: &Hole) -> Option<f64> {
    let sizes: &[f64] = if hole.units == Units::Inch { &INCH_MILLS } else { &METRIC_MILLS };
    let shares = SMALLEST_SHARE * hole.tool.diameter..=LARGEST_SHARE * hole.tool.diameter;
    sizes.iter().copied().rfind(|size| shares.contains(size))
}

fn helical_entry(values: &Values, hole: &Hole, diameter: f64) -> Result<Values> {
    let mut cut = values.only(&[MATERIAL, &[Group::Machine]].concat());
    cut.choose(Key::Units, hole.units);
    for (key, value) in
        [(Key::Diameter, diameter), (Key::Teeth, 3.0), (Key::Helix, 35.0), (Key::HoleDiameter, hole.tool.diameter)]
    {
        cut.put(key, value)?;
    }
    Ok(Suggestion::new(&cut, Process::Milling, None)?.values)
}
