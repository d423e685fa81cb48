//! Where chatter holds a suggestion back, another speed may allow more.

use super::Suggestion;
use crate::advice::machine::Machine;
use crate::chatter::case::ChatterCase;
use crate::chatter::chart::Chart;
use crate::chatter::modes::Dynamics;
use crate::chatter::solver::{ModeUncertainty, Solver};
use crate::fields::quantity::{Quantity, Units};

const SPEEDS: usize = 200;
const CANDIDATES: usize = 2;

/// Speeds at the peaks of the lobes, within what is published and what the machine has. They come from the quick method,
/// so each must be checked.
pub(super) fn promising_speeds(found: &Suggestion) -> Option<Vec<f64>> {
    let (values, assessment) = (&found.values, &found.assessment);
    let (case, dynamics) = (ChatterCase::new(values, assessment.process).ok()?, Dynamics::of(values).ok()??);
    let (least, most) = assessment.allowed_speeds(&case, &Machine::new(values).ok()?, None)?;
    let chart = Chart::new((least, most), SPEEDS, ModeUncertainty::of(values).ok()?, case.deepest())
        .by_mean_stiffness(&case, &dynamics);
    let rounded = |rpm: f64| Quantity::SpindleSpeed.round_down(rpm, 3, Units::Metric).max(least.ceil());
    let mut speeds = Vec::from_iter(chart.best_speeds((least, most), CANDIDATES).iter().map(|peak| rounded(peak.rpm)));
    // Where the limit is only rough, so is what is safe. A little faster it is known.
    if assessment.chatter?.margin.is_rough {
        let solver = Solver::new(case.clone(), dynamics, case.deepest());
        let faster = (1..40).map(|step| rounded(case.rpm * 1.08f64.powi(step)));
        speeds.extend(faster.take_while(|rpm| *rpm <= most).find(|rpm| !solver.is_slow(*rpm)));
    }
    Some(speeds)
}
