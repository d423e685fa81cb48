//! What one test cut says of some modes, and a first mode from test cuts alone.

use super::case::ChatterCase;
use super::floquet::{Accuracy, Floquet};
use super::locus::Response;
use super::modes::{Dynamics, Mode};
use super::test_cuts::TestCut;
use super::zero_order::ZeroOrder;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::math::sorted_by;

/// Cuts within about this share of the limit go either way.
const DEPTH_SCATTER: f64 = 0.1;
/// The share of cuts that contradict any modes, as when the work or another mode sings.
const STRAY_CUTS: f64 = 0.04;
/// How far a heard frequency may be from the predicted one, and how likely one is that has nothing to do with it.
const FREQUENCY_SCATTER: f64 = 0.025;
const STRAY_FREQUENCY: f64 = 0.2;

/// A test cut, ready to be solved with any modes.
pub(super) struct CutEvidence {
    cut: TestCut,
    depth: f64,
    floquet: Floquet,
}

struct PredictedOutcome {
    /// How far the cut is past the limit, about as a share of its depth.
    excess: f64,
    /// Only if one was heard.
    frequency: Option<f64>,
}

impl CutEvidence {
    pub(super) fn new(cut: TestCut, case: &ChatterCase) -> Self {
        Self { cut, depth: case.depth, floquet: Floquet::new(case.engaged(case.depth)) }
    }

    /// The work of one solve, counted in cycles of vibration.
    pub(super) fn cost(&self, dynamics: &Dynamics) -> f64 {
        const SETTING_UP: f64 = 5.0;
        SETTING_UP + self.floquet.cycles_per_period(dynamics, self.cut.rpm)
    }

    fn predict(&mut self, dynamics: &Dynamics) -> Result<PredictedOutcome> {
        self.floquet.shrink_basis();
        let mut motion = self.floquet.motion(dynamics, self.cut.rpm, self.depth, Accuracy::Search)?;
        Ok(PredictedOutcome {
            excess: motion.log_growth() / self.floquet.free_decay(dynamics, self.cut.rpm),
            frequency: self.cut.frequency.map(|_| motion.frequency(dynamics)),
        })
    }

    pub(super) fn is_called_right_by(&mut self, dynamics: &Dynamics) -> Result<bool> {
        let would_chatter = self.predict(dynamics)?.excess > 0.0;
        Ok(would_chatter == self.cut.chatter)
    }

    /// At most 0.
    pub(super) fn log_likelihood(&mut self, dynamics: &Dynamics) -> Result<f64> {
        let predicted = self.predict(dynamics)?;
        let wrong_by = if self.cut.chatter { -predicted.excess } else { predicted.excess };
        let agreement = 1.0 / (1.0 + (wrong_by / DEPTH_SCATTER).exp());
        let of_outcome = STRAY_CUTS + (1.0 - 2.0 * STRAY_CUTS) * agreement;
        let of_frequency = match (predicted.frequency, self.cut.frequency) {
            (Some(predicted), Some(heard)) => frequency_likelihood(predicted, heard),
            _ => 1.0,
        };
        Ok((of_frequency * of_outcome).ln())
    }
}

fn frequency_likelihood(predicted: f64, heard: f64) -> f64 {
    let deviations = (predicted / heard).ln() / FREQUENCY_SCATTER;
    STRAY_FREQUENCY + (1.0 - STRAY_FREQUENCY) * (-0.5 * deviations.powi(2)).exp()
}

/// The cut of `values`, at the speed, depth and width of a test cut.
pub(super) fn case_of(values: &Values, process: Process, cut: &TestCut) -> Result<ChatterCase> {
    let mut values = cut.with_width(values)?;
    if cut.frequency.is_some_and(|frequency| !(1.0..=1e5).contains(&frequency)) {
        return Err(Error::new("frequency", "give a frequency from 1 to 100000 Hz, or none."));
    }
    // The chip load stays, as it does along the lobes.
    if values.has(Key::Feed) && process == Process::Milling {
        values.replace(Key::Fz, ChatterCase::sketched(&values, process, cut.rpm, None)?.feed())?;
    }
    let rpm_key = process.rpm_key();
    let depth_key = process.depth_key();
    values.replace(rpm_key, cut.rpm)?;
    values.put(depth_key, cut.ap)?;
    ChatterCase::sketched(&values, process, cut.rpm, None)
}

/// One mode at the median of the frequencies that were heard, as stiff as puts the bottom of its lobes a little under that
/// cut.
pub(super) fn heard_mode(cuts: &[TestCut], cases: &[ChatterCase]) -> Result<Dynamics> {
    const DAMPING: f64 = 0.03;
    /// The bottom of the lobes, as a share of the depth that chattered.
    const BOTTOM_SHARE: f64 = 0.6;
    /// In N/mm.
    const FIRST_STIFFNESS: f64 = 1000.0;
    const ROUNDS: usize = 12;

    let heard = cuts.iter().zip(cases).filter_map(|(cut, case)| Some((cut.frequency?, case)));
    let heard = sorted_by(heard, |(frequency, _)| *frequency);
    let Some(&(frequency, case)) = heard.get(heard.len() / 2) else {
        let problem =
            "There are no modes to revise. Give some, or a test cut with the frequency at which it chattered.";
        return Err(Error::at(Key::XFrequency, problem));
    };
    let dynamics = |stiffness: f64| Dynamics([0, 1].map(|_| vec![Mode { frequency, damping: DAMPING, stiffness }]));
    let wanted_bottom = BOTTOM_SHARE * case.depth;
    let mut stiffness = FIRST_STIFFNESS;
    for _ in 0..ROUNDS {
        let mut zero_order = ZeroOrder::new(case, Response::of_modes(&dynamics(stiffness)), 2.0 * case.depth);
        // The bounds keep a step finite where no limit is found.
        stiffness *= (wanted_bottom / zero_order.limit_at_any_speed().depth).clamp(0.2, 10.0);
    }
    Ok(dynamics(stiffness))
}
