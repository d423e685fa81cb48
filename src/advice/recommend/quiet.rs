//! Where chatter holds a suggestion back, another speed may allow more.

use super::Suggestion;
use crate::chatter::case::ChatterCase;
use crate::chatter::chart::Chart;
use crate::chatter::modes::Dynamics;
use crate::chatter::solver::{ModeUncertainty, Solver};
use crate::equipment::Machine;
use crate::fields::quantity::{Quantity, Units};

const SPEEDS: usize = 200;
const CANDIDATES: usize = 2;

/// Speeds at the peaks of the lobes, within what is published and what the machine has. They come from the quick method,
/// so each must be checked.
pub(super) fn promising_speeds(suggestion: &Suggestion) -> Option<Vec<f64>> {
    let Suggestion { values, assessment, .. } = suggestion;
    let case = ChatterCase::new(values, assessment.process).ok()?;
    let dynamics = Dynamics::of(values).ok()??;
    let allowed = assessment.allowed_speeds(&case, &Machine::read(values).ok()?, None)?;
    let (lowest, highest) = allowed;
    let uncertainty = ModeUncertainty::of(values).ok()?;
    let chart = Chart::new(allowed, SPEEDS, uncertainty, case.deepest()).by_mean_stiffness(&case, &dynamics);
    let rounded = |rpm: f64| Quantity::SpindleSpeed.round_down(rpm, 3, Units::Metric).max(lowest.ceil());
    let mut speeds: Vec<f64> = chart.best_speeds(allowed, CANDIDATES).iter().map(|peak| rounded(peak.rpm)).collect();
    // Where the limit is only rough, so is what is safe. A little faster it is known.
    if assessment.chatter?.margin.is_rough {
        let solver = Solver::new(case.clone(), dynamics, case.deepest());
        let faster = (1..40).map(|step| rounded(case.rpm * 1.08f64.powi(step)));
        speeds.extend(faster.take_while(|rpm| *rpm <= highest).find(|rpm| !solver.is_slow(*rpm)));
    }
    Some(speeds)
}
