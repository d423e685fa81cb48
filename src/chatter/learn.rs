//! Modes revised by test cuts: the mean of their posterior, with the doubt that is left.
//!
//! Each mode's frequency, damping and stiffness is log-normal about the given one. Draws from that prior seed some chains of
//! Metropolis steps, with Crank–Nicolson proposals, whose rate of acceptance does not fall with the number of modes.

use super::case::ChatterCase;
use super::floquet::{Accuracy, Floquet};
use super::modes::{self, Dynamics, Mode};
use super::solver::ModeUncertainty;
use super::test_cuts::TestCut;
use super::zero_order::{Response, ZeroOrder};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::input_limits;
use crate::math::random::normal_deviates;
use crate::math::{best_of, mean_and_deviation, sorted_by};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// The doubt in depth is split between damping and stiffness as 35 to 25.
const DEPTH_SHARES: [f64; 2] = [0.814, 0.581];
/// Cuts within about this share of the limit go either way.
const SCATTER: f64 = 0.1;
/// The share of cuts that contradict any modes, as when the work or another mode sings.
const STRAYS: f64 = 0.04;
/// How far a heard frequency may be from the predicted one, and how likely one is that has nothing to do with it.
const PITCH_SCATTER: f64 = 0.025;
const STRAY_PITCH: f64 = 0.2;
/// No test cuts make the doubts smaller than these.
const LEAST_DOUBT: ModeUncertainty = ModeUncertainty { frequency: 1.01, depth: 1.2 };
/// The doubt in a mode that was only heard.
const HEARD_DOUBT: ModeUncertainty = ModeUncertainty { frequency: 1.06, depth: 2.2 };
const CHAINS: usize = 8;
/// The draws in all, fewer where the cuts are many or slow to solve. A quarter are from the prior.
const DRAWS: (f64, f64) = (320.0, 3200.0);
/// A bound on the draws times the vibration cycles of all the cuts.
const MOST_CYCLES: f64 = 1.5e6;

/// Modes that have been revised by test cuts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Learned {
    /// The given fields, with the revised modes and the doubt that is left in them.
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

struct Evidence {
    cut: TestCut,
    depth: f64,
    floquet: Floquet,
}

impl Evidence {
    /// How far the cut is past the limit, about as a share of its depth; and its frequency, if one was heard.
    fn predict(&mut self, dynamics: &Dynamics) -> Result<(f64, Option<f64>)> {
        let free = (dynamics.slowest_decay() * self.floquet.tooth_time(self.cut.rpm)).min(1.0);
        self.floquet.relax();
        let mut motion = self.floquet.motion(dynamics, self.cut.rpm, self.depth, Accuracy::Search)?;
        Ok((motion.growth.clamp(1e-9, 1e9).ln() / free, self.cut.frequency.map(|_| motion.frequency(dynamics))))
    }

    /// At most 0.
    fn log_likelihood(&mut self, dynamics: &Dynamics) -> Result<f64> {
        let (excess, frequency) = self.predict(dynamics)?;
        let agreement = 1.0 / (1.0 + (if self.cut.chatter { -excess } else { excess } / SCATTER).exp());
        let pitch = frequency.zip(self.cut.frequency).map_or(1.0, |(predicted, heard)| {
            STRAY_PITCH + (1.0 - STRAY_PITCH) * (-0.5 * ((predicted / heard).ln() / PITCH_SCATTER).powi(2)).exp()
        });
        Ok((pitch * (STRAYS + (1.0 - 2.0 * STRAYS) * agreement)).ln())
    }
}

/// Three standard normal deviates for each mode, and their log-likelihood.
type Draw = (Vec<f64>, f64);

pub(crate) struct Learning {
    values: Values,
    prior: Dynamics,
    doubt: ModeUncertainty,
    evidence: Vec<Evidence>,
    deviate: Box<dyn FnMut() -> f64>,
    planned: usize,
    /// Those from the prior; then the present state of a chain for each step, the chains in turn.
    draws: Vec<Draw>,
    chains: Vec<Draw>,
    warnings: Vec<Warning>,
}

impl Learning {
    pub(crate) fn new(values: &Values, process: Process, cuts: &[TestCut]) -> Result<Self> {
        if !(1..=input_limits::TEST_CUTS).contains(&cuts.len()) {
            return Err(Error::new("tests", format!("Give from 1 to {} test cuts.", input_limits::TEST_CUTS)));
        }
        let case = |(cut, number): (&TestCut, usize)| {
            job_of(values, process, cut).map_err(|error| error.within(format!("Test cut {number}: ")))
        };
        let jobs = cuts.iter().zip(1..).map(case).collect::<Result<Vec<ChatterCase>>>()?;
        let (prior, doubt, mut warnings) = match Dynamics::of(values)? {
            Some(given) => (given, ModeUncertainty::of(values)?, Vec::new()),
            None => {
                let message = "These modes come from the sound alone: one mode, the same in both directions. Test more speeds to check them.";
                (heard_mode(cuts, &jobs)?, HEARD_DOUBT, vec![Warning::new(WarningCode::ModesFromSound, message)])
            }
        };
        let is_foreign = |heard: &f64| prior.notable().all(|mode| (heard / mode.frequency).ln().abs() > 0.3);
        if let Some(heard) = cuts.iter().filter_map(|cut| cut.frequency).find(is_foreign) {
            let message = format!(
                "A test cut chattered at {heard:.0} Hz, where no mode is listed. The lobes cannot show that chatter."
            );
            warnings.push(Warning::new(WarningCode::UnlistedMode, message));
        }
        let evidence = |(cut, case): (&TestCut, &ChatterCase)| Evidence {
            cut: *cut,
            depth: case.depth,
            floquet: Floquet::new(case.engaged(case.depth)),
        };
        let evidence: Vec<Evidence> = cuts.iter().zip(&jobs).map(evidence).collect();
        let cycles = |one: &Evidence| {
            5.0 + prior.highest_frequency() * one.floquet.tooth_time(one.cut.rpm) * one.floquet.engaged.teeth as f64
        };
        let planned = (MOST_CYCLES / evidence.iter().map(cycles).sum::<f64>()).clamp(DRAWS.0, DRAWS.1) as usize;
        let (values, deviate) = (values.clone(), Box::new(normal_deviates(1)));
        Ok(Self { values, prior, doubt, evidence, deviate, planned, draws: Vec::new(), chains: Vec::new(), warnings })
    }

    fn spreads(&self) -> [f64; 3] {
        let depth = self.doubt.depth.ln();
        [self.doubt.frequency.ln(), DEPTH_SHARES[0] * depth, DEPTH_SHARES[1] * depth]
    }

    fn dynamics(&self, deviates: &[f64]) -> Dynamics {
        let (spreads, mut moved) = (self.spreads(), self.prior.clone());
        for (mode, own) in moved.0.iter_mut().flatten().zip(deviates.chunks(3)) {
            let [frequency, damping, stiffness] = [0, 1, 2].map(|index| (spreads[index] * own[index]).exp());
            *mode = Mode {
                frequency: mode.frequency * frequency,
                damping: (mode.damping * damping).min(0.9),
                stiffness: mode.stiffness * stiffness,
            };
        }
        moved
    }

    /// It stops early once the sum is below `floor`.
    fn log_likelihood(&mut self, deviates: &[f64], floor: f64) -> Result<f64> {
        let (dynamics, mut sum) = (self.dynamics(deviates), 0.0);
        for one in &mut self.evidence {
            sum += one.log_likelihood(&dynamics)?;
            if sum < floor {
                break;
            }
        }
        Ok(sum)
    }

    /// Makes one draw, and returns the share of the work that is done.
    pub(crate) fn step(&mut self) -> Result<f64> {
        let (done, seeds) = (self.draws.len(), self.planned / 4);
        let fresh: Vec<f64> = (0..3 * self.prior.modes().count()).map(|_| (self.deviate)()).collect();
        // The logarithm of a uniform deviate.
        let chance = -0.5 * ((self.deviate)().powi(2) + (self.deviate)().powi(2));
        if done < seeds {
            let likelihood = self.log_likelihood(&fresh, f64::NEG_INFINITY)?;
            self.draws.push((fresh, likelihood));
            return Ok(self.draws.len() as f64 / self.planned as f64);
        }
        if self.chains.is_empty() {
            self.chains = sorted_by(self.draws.iter().cloned(), |draw| -draw.1).into_iter().take(CHAINS).collect();
        }
        // Long and short steps in turn, since the posterior's width is not known.
        let (chain, stride): (_, f64) = (done % CHAINS, [0.12, 0.3, 0.6][done / CHAINS % 3]);
        let (present, floor) = (&self.chains[chain].0, self.chains[chain].1 + chance);
        let proposed: Vec<f64> =
            present.iter().zip(fresh).map(|(old, new)| (1.0 - stride * stride).sqrt() * old + stride * new).collect();
        let likelihood = self.log_likelihood(&proposed, floor)?;
        if likelihood >= floor {
            self.chains[chain] = (proposed, likelihood);
        }
        self.draws.push(self.chains[chain].clone());
        Ok(self.draws.len() as f64 / self.planned as f64)
    }

    fn right(&mut self, dynamics: &Dynamics) -> Result<usize> {
        let is_right = |one: &mut Evidence| Ok(usize::from((one.predict(dynamics)?.0 > 0.0) == one.cut.chatter));
        self.evidence.iter_mut().map(is_right).sum()
    }

    /// Once every step is done.
    pub(crate) fn result(&mut self) -> Result<Learned> {
        let posterior = self.draws.split_off(self.planned * 2 / 5);
        let over_draws =
            |of: &dyn Fn(&[f64]) -> f64| mean_and_deviation(&Vec::from_iter(posterior.iter().map(|draw| of(&draw.0))));
        let mean: Vec<f64> = (0..posterior[0].0.len()).map(|index| over_draws(&|deviates| deviates[index]).0).collect();
        // Between two ways to explain the cuts, the mean may explain neither.
        let usual = posterior.iter().map(|draw| draw.1).sum::<f64>() / posterior.len() as f64;
        let likeliest = best_of(
            posterior
                .iter()
                .map(|(own, likelihood)| (own, likelihood - 0.5 * own.iter().map(|one| one * one).sum::<f64>())),
        );
        let is_sound = self.log_likelihood(&mean, f64::NEG_INFINITY)? >= usual - 2.0;
        let revised = self.dynamics(likeliest.filter(|_| !is_sound).map_or(&mean, |(own, _)| own));

        // What is left of each doubt, by the modes that matter most.
        let (spreads, weights) = (self.spreads(), Vec::from_iter(revised.modes().map(|mode| mode.peak().powi(2))));
        let left = |of: &dyn Fn(&[f64]) -> f64| {
            let variance =
                |(mode, weight): (usize, &f64)| weight * over_draws(&|deviates| of(&deviates[3 * mode..])).1.powi(2);
            (weights.iter().enumerate().map(variance).sum::<f64>() / weights.iter().sum::<f64>()).sqrt()
        };
        let frequency = left(&|own| spreads[0] * own[0]).exp().max(LEAST_DOUBT.frequency).min(self.doubt.frequency);
        let depth =
            left(&|own| spreads[1] * own[1] + spreads[2] * own[2]).exp().max(LEAST_DOUBT.depth).min(self.doubt.depth);

        let mut cut = self.values.clone();
        (0..2).try_for_each(|axis| modes::write(&revised.0[axis], axis, &mut cut))?;
        for (key, factor) in [(Key::FrequencyDoubt, frequency), (Key::DepthDoubt, depth)] {
            cut.put(key, round_to(100.0 * (factor - 1.0), 2))?;
        }
        let (right_before, right_after) = (self.right(&self.prior.clone())?, self.right(&Dynamics::required(&cut)?)?);
        Ok(Learned { cut, right_before, right_after, warnings: self.warnings.clone() })
    }
}

fn job_of(values: &Values, process: Process, cut: &TestCut) -> Result<ChatterCase> {
    let (mut values, [speed, _, depth]) = (cut.with_width(values)?, process.keys());
    if cut.frequency.is_some_and(|frequency| !(1.0..=1e5).contains(&frequency)) {
        return Err(Error::new("frequency", "give a frequency from 1 to 100000 Hz, or none."));
    }
    // The chip load stays, as it does along the lobes.
    if values.has(Key::Feed) && process == Process::Milling {
        values.replace(Key::Fz, ChatterCase::sketched(&values, process, cut.rpm, None)?.feed())?;
    }
    values.replace(speed, cut.rpm)?;
    values.put(depth, cut.ap)?;
    ChatterCase::sketched(&values, process, cut.rpm, None)
}

/// One mode at the frequency that was heard most, as stiff as puts the bottom of its lobes a little under that cut.
fn heard_mode(cuts: &[TestCut], jobs: &[ChatterCase]) -> Result<Dynamics> {
    const DAMPING: f64 = 0.03;
    let heard =
        sorted_by(cuts.iter().zip(jobs).filter_map(|(cut, case)| Some((cut.frequency?, case))), |(frequency, _)| {
            *frequency
        });
    let Some(&(frequency, case)) = heard.get(heard.len() / 2) else {
        return Err(Error::at(
            Key::XFrequency,
            "There are no modes to revise. Give some, or a test cut with the frequency at which it chattered.",
        ));
    };
    let with = |stiffness: f64| Dynamics([0, 1].map(|_| vec![Mode { frequency, damping: DAMPING, stiffness }]));
    let (wanted, mut stiffness) = (0.6 * case.depth, 1000.0);
    for _ in 0..12 {
        let bottom =
            ZeroOrder::new(case, Response::of_modes(&with(stiffness)), 2.0 * case.depth).limit_at_any_speed().depth;
        stiffness *= (wanted / bottom).clamp(0.2, 10.0);
    }
    Ok(with(stiffness))
}
