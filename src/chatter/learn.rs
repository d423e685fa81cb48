//! Modes revised by test cuts: the mean of their posterior, with the uncertainty that is left.
//!
//! Each mode's frequency, damping and stiffness is log-normal about the given one. Draws from that prior seed some chains of
//! Metropolis steps, with Crank–Nicolson proposals, whose rate of acceptance does not fall with the number of modes.

use super::case::ChatterCase;
use super::evidence::{CutEvidence, case_of, heard_mode};
use super::modes::{self, Dynamics};
use super::solver::ModeUncertainty;
use super::test_cuts::TestCut;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::input_limits;
use crate::math::least_squares::sum_of_squares;
use crate::math::random::normal_deviates;
use crate::math::{best_of, mean_and_deviation, sorted_by};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// The uncertainty in depth is split between damping and stiffness as 35 to 25. The squares of the shares add up to 1.
const DAMPING_SHARE: f64 = 0.814;
const STIFFNESS_SHARE: f64 = 0.581;
/// A drawn mode must still swing.
const MOST_DAMPING: f64 = 0.9;
/// No test cuts make the uncertainty smaller than this.
const LEAST_UNCERTAINTY: ModeUncertainty = ModeUncertainty { frequency: 1.01, depth: 1.2 };
/// That of a mode that was only heard.
const HEARD_UNCERTAINTY: ModeUncertainty = ModeUncertainty { frequency: 1.06, depth: 2.2 };
/// Chatter belongs to no mode if the logarithms of their frequencies differ by more.
const FOREIGN_FREQUENCY: f64 = 0.3;
const CHAINS: usize = 8;
/// Long and short steps are taken in turn, since the posterior's width is not known.
const STRIDES: [f64; 3] = [0.12, 0.3, 0.6];
/// The draws in all, fewer where the cuts are many or slow to solve. A quarter are from the prior.
const LEAST_DRAWS: f64 = 320.0;
const MOST_DRAWS: f64 = 3200.0;
/// A bound on the draws times the vibration cycles of all the cuts.
const MOST_CYCLES: f64 = 1.5e6;
/// The posterior's mean is taken unless its log-likelihood is further under that of the usual draw.
const MEAN_LEEWAY: f64 = 2.0;

/// Modes that have been revised by test cuts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Learned {
    /// The given fields, with the revised modes and the uncertainty that is left in them.
    #[serde(skip)]
    pub cut: Values,
    /// How many of the test cuts the given modes call right.
    pub right_before: usize,
    /// How many the revised ones do. They have seen these cuts, so expect fewer of others.
    pub right_after: usize,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Revises a cut's modes by test cuts. Without modes, it starts from the frequency at which one of them chattered.
pub fn learn_modes(values: &Values, cuts: &[TestCut]) -> Result<Learned> {
    let mut learning = Learning::new(values, Process::described_by(values), cuts)?;
    while learning.step()? < 1.0 {}
    learning.result()
}

#[derive(Clone)]
struct ModeDraw {
    /// Standard normal, three for each mode: of its frequency, damping and stiffness.
    deviates: Vec<f64>,
    log_likelihood: f64,
}

impl ModeDraw {
    fn log_posterior(&self) -> f64 {
        self.log_likelihood - 0.5 * sum_of_squares(&self.deviates)
    }
}

/// The prior's standard deviations, of the logarithms.
struct Spreads {
    frequency: f64,
    damping: f64,
    stiffness: f64,
}

impl Spreads {
    fn of(uncertainty: ModeUncertainty) -> Self {
        let depth = uncertainty.depth.ln();
        Self {
            frequency: uncertainty.frequency.ln(),
            damping: DAMPING_SHARE * depth,
            stiffness: STIFFNESS_SHARE * depth,
        }
    }
}

pub(crate) struct Learning {
    values: Values,
    prior: Dynamics,
    uncertainty: ModeUncertainty,
    evidence: Vec<CutEvidence>,
    deviate: Box<dyn FnMut() -> f64>,
    planned_draws: usize,
    /// Those from the prior; then the present state of a chain for each step, the chains in turn.
    draws: Vec<ModeDraw>,
    chains: Vec<ModeDraw>,
    warnings: Vec<Warning>,
}

impl Learning {
    pub(crate) fn new(values: &Values, process: Process, cuts: &[TestCut]) -> Result<Self> {
        let cases = cases_of(values, process, cuts)?;
        let mut warnings = Vec::new();
        let (prior, uncertainty) = match Dynamics::of(values)? {
            Some(given) => (given, ModeUncertainty::of(values)?),
            None => {
                let message = "These modes come from the sound alone: one mode, the same in both directions. Test more speeds to check them.";
                warnings.push(Warning::new(WarningCode::ModesFromSound, message));
                (heard_mode(cuts, &cases)?, HEARD_UNCERTAINTY)
            }
        };
        warnings.extend(unlisted_mode(&prior, cuts));
        let evidence: Vec<_> = cuts.iter().zip(&cases).map(|(cut, case)| CutEvidence::new(*cut, case)).collect();
        let cycles_per_draw: f64 = evidence.iter().map(|cut| cut.cost(&prior)).sum();
        Ok(Self {
            values: values.clone(),
            prior,
            uncertainty,
            evidence,
            deviate: Box::new(normal_deviates(1)),
            planned_draws: (MOST_CYCLES / cycles_per_draw).clamp(LEAST_DRAWS, MOST_DRAWS) as usize,
            draws: Vec::new(),
            chains: Vec::new(),
            warnings,
        })
    }

    fn dynamics(&self, deviates: &[f64]) -> Dynamics {
        let spreads = Spreads::of(self.uncertainty);
        let mut moved = self.prior.clone();
        let (by_mode, _) = deviates.as_chunks();
        for (mode, [frequency, damping, stiffness]) in moved.0.iter_mut().flatten().zip(by_mode) {
            mode.frequency *= (spreads.frequency * frequency).exp();
            mode.damping = (mode.damping * (spreads.damping * damping).exp()).min(MOST_DAMPING);
            mode.stiffness *= (spreads.stiffness * stiffness).exp();
        }
        moved
    }

    /// It stops early once the sum is below `floor`.
    fn log_likelihood(&mut self, deviates: &[f64], floor: f64) -> Result<f64> {
        let dynamics = self.dynamics(deviates);
        let mut sum = 0.0;
        for cut in &mut self.evidence {
            sum += cut.log_likelihood(&dynamics)?;
            if sum < floor {
                break;
            }
        }
        Ok(sum)
    }

    /// Makes one draw, and returns the share of the work that is done.
    pub(crate) fn step(&mut self) -> Result<f64> {
        let deviates: Vec<f64> = (0..3 * self.prior.modes().count()).map(|_| (self.deviate)()).collect();
        // The logarithm of a uniform deviate.
        let log_chance = -0.5 * ((self.deviate)().powi(2) + (self.deviate)().powi(2));
        let draw = if self.draws.len() < self.planned_draws / 4 {
            ModeDraw { log_likelihood: self.log_likelihood(&deviates, f64::NEG_INFINITY)?, deviates }
        } else {
            self.advance_chain(&deviates, log_chance)?
        };
        self.draws.push(draw);
        Ok(self.draws.len() as f64 / self.planned_draws as f64)
    }

    /// One Metropolis step of the next chain, towards `fresh` deviates. Returns that chain's state.
    fn advance_chain(&mut self, fresh: &[f64], log_chance: f64) -> Result<ModeDraw> {
        if self.chains.is_empty() {
            self.chains = sorted_by(self.draws.iter().cloned(), |draw| -draw.log_likelihood);
            self.chains.truncate(CHAINS);
        }
        let chain = self.draws.len() % CHAINS;
        let stride = STRIDES[self.draws.len() / CHAINS % STRIDES.len()];
        let kept_share = (1.0 - stride * stride).sqrt();
        let present = &self.chains[chain];
        let deviates: Vec<f64> =
            present.deviates.iter().zip(fresh).map(|(old, new)| kept_share * old + stride * new).collect();
        let least_accepted = present.log_likelihood + log_chance;
        let log_likelihood = self.log_likelihood(&deviates, least_accepted)?;
        if log_likelihood >= least_accepted {
            self.chains[chain] = ModeDraw { deviates, log_likelihood };
        }
        Ok(self.chains[chain].clone())
    }

    /// Once every step is done.
    pub(crate) fn result(&mut self) -> Result<Learned> {
        // The earlier draws are from the prior, or still remember their seeds.
        let posterior = self.draws.split_off(self.planned_draws * 2 / 5);
        let revised = self.revised_modes(&posterior)?;
        let uncertainty = self.uncertainty_left(&posterior, &revised);

        let mut cut = self.values.clone();
        for (axis, modes) in revised.0.iter().enumerate() {
            modes::write(modes, axis, &mut cut)?;
        }
        let percent = |factor: f64| round_to(100.0 * (factor - 1.0), 2);
        cut.put(Key::FrequencyDoubt, percent(uncertainty.frequency))?;
        cut.put(Key::DepthDoubt, percent(uncertainty.depth))?;
        let right_before = self.count_right(&self.prior.clone())?;
        let right_after = self.count_right(&Dynamics::required(&cut)?)?;
        Ok(Learned { cut, right_before, right_after, warnings: self.warnings.clone() })
    }

    /// The posterior's mean. Between two ways to explain the cuts that may explain neither, and the likeliest draw is taken.
    fn revised_modes(&mut self, posterior: &[ModeDraw]) -> Result<Dynamics> {
        let mean_of = |index: usize| statistics(posterior, &|deviates| deviates[index]).0;
        let mean: Vec<f64> = (0..posterior[0].deviates.len()).map(mean_of).collect();
        let usual = posterior.iter().map(|draw| draw.log_likelihood).sum::<f64>() / posterior.len() as f64;
        if self.log_likelihood(&mean, f64::NEG_INFINITY)? >= usual - MEAN_LEEWAY {
            return Ok(self.dynamics(&mean));
        }
        let likeliest = best_of(posterior.iter().map(|draw| (&draw.deviates, draw.log_posterior())));
        Ok(self.dynamics(likeliest.map_or(&mean, |(deviates, _)| deviates)))
    }

    /// By the modes that matter most. It is never more than before.
    fn uncertainty_left(&self, posterior: &[ModeDraw], revised: &Dynamics) -> ModeUncertainty {
        let spreads = Spreads::of(self.uncertainty);
        let weights: Vec<f64> = revised.modes().map(|mode| mode.peak().powi(2)).collect();
        let frequency = weighted_deviation(posterior, &weights, &|mode| spreads.frequency * mode[0]);
        let depth =
            weighted_deviation(posterior, &weights, &|mode| spreads.damping * mode[1] + spreads.stiffness * mode[2]);
        ModeUncertainty {
            frequency: frequency.exp().max(LEAST_UNCERTAINTY.frequency).min(self.uncertainty.frequency),
            depth: depth.exp().max(LEAST_UNCERTAINTY.depth).min(self.uncertainty.depth),
        }
    }

    fn count_right(&mut self, dynamics: &Dynamics) -> Result<usize> {
        let mut count = 0;
        for cut in &mut self.evidence {
            count += usize::from(cut.is_called_right_by(dynamics)?);
        }
        Ok(count)
    }
}

fn cases_of(values: &Values, process: Process, cuts: &[TestCut]) -> Result<Vec<ChatterCase>> {
    if !(1..=input_limits::TEST_CUTS).contains(&cuts.len()) {
        return Err(Error::new("tests", format!("Give from 1 to {} test cuts.", input_limits::TEST_CUTS)));
    }
    let mut cases = Vec::new();
    for (cut, number) in cuts.iter().zip(1_usize..) {
        let numbered = |error: Error| error.within(format!("Test cut {number}: "));
        cases.push(case_of(values, process, cut).map_err(numbered)?);
    }
    Ok(cases)
}

fn unlisted_mode(prior: &Dynamics, cuts: &[TestCut]) -> Option<Warning> {
    let is_foreign = |heard: &f64| prior.notable().all(|mode| (heard / mode.frequency).ln().abs() > FOREIGN_FREQUENCY);
    let heard = cuts.iter().filter_map(|cut| cut.frequency).find(is_foreign)?;
    let message =
        format!("A test cut chattered at {heard:.0} Hz, where no mode is listed. The lobes cannot show that chatter.");
    Some(Warning::new(WarningCode::UnlistedMode, message))
}

/// The mean and the standard deviation of a function of the draws' deviates.
fn statistics(draws: &[ModeDraw], value: &dyn Fn(&[f64]) -> f64) -> (f64, f64) {
    mean_and_deviation(&Vec::from_iter(draws.iter().map(|draw| value(&draw.deviates))))
}

/// The standard deviation of a function of one mode's deviates, as an RMS over the modes with these `weights`.
fn weighted_deviation(draws: &[ModeDraw], weights: &[f64], of_mode: &dyn Fn(&[f64]) -> f64) -> f64 {
    let mut variance = 0.0;
    for (mode, weight) in weights.iter().enumerate() {
        let (_, deviation) = statistics(draws, &|deviates| of_mode(&deviates[3 * mode..]));
        variance += weight * deviation.powi(2);
    }
    (variance / weights.iter().sum::<f64>()).sqrt()
}
