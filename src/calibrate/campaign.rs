//! Several recordings of one tool in one material, and all that follows from them together. The fit to the means comes
//! first; the waveforms take far longer, so they are worked through in steps.

use super::fit::{Fit, Test, fit_forces};
use super::mapping::{Mapping, mapped};
use super::signal::Signal;
use super::waveform::{self, Constants, Match, Runout, Trace, Waves};
use crate::error::{Result, quoted};
use crate::force::law::{Law, LawKind};
use crate::operations::milling::Cut;

/// The law and the runout depend on each other weakly, so two rounds settle both.
const ROUNDS: usize = 2;

/// One recording's signal with its cut.
#[derive(Clone)]
pub(crate) struct Measurement {
    pub name: String,
    pub cut: Cut,
    pub signal: Signal,
}

/// One recording's revolution against the fitted law.
pub(crate) struct Explained {
    pub measured: Waves,
    /// With the cut as it was given.
    pub plain: Match,
    pub runout: Option<Runout>,
}

pub(crate) struct Campaign {
    pub measurements: Vec<Measurement>,
    mapping: Mapping,
    typed: Vec<Test>,
    kind: LawKind,
    /// With the cuts as they were given: the recordings first, then the typed tests.
    pub fit: Fit,
    /// The same with each recording's runout, which changes how long each edge rubs.
    pub with_runout: Option<Fit>,
    pub explained: Vec<Explained>,
    /// Póka and Németh's V1 to V3, if the law is Kienzle's.
    pub three_ways: [Option<Constants>; 3],
    steps_done: usize,
}

fn test(one: &Measurement, cut: &Cut, mapping: &Mapping) -> Test {
    Test::new(cut.clone(), one.means(mapping)).named(quoted(&one.name))
}

fn law(kind: LawKind, fit: &Fit) -> Law {
    Law::keyed(kind, |key| fit.coefficients.get(key.id()).unwrap_or(0.0))
}

impl Measurement {
    /// Fx, Fy and Fz.
    pub(crate) fn means(&self, mapping: &Mapping) -> [Option<f64>; 3] {
        mapped(mapping, &self.signal.waves).map(|wave| Some(wave?.mean()))
    }
}

impl Campaign {
    /// Fits the means. [`Self::step`] does the rest.
    pub(crate) fn new(
        measurements: Vec<Measurement>,
        mapping: Mapping,
        typed: Vec<Test>,
        kind: LawKind,
    ) -> Result<Self> {
        let tests = measurements.iter().map(|one| test(one, &one.cut, &mapping)).chain(typed.iter().cloned());
        let fit = fit_forces(&tests.collect::<Vec<_>>(), kind)?;
        let explain = |one: &Measurement| {
            let measured = mapped(&mapping, &one.signal.waves);
            Explained { plain: Match::new(&one.cut, &law(kind, &fit), &measured), measured, runout: None }
        };
        let explained = measurements.iter().map(explain).collect();
        let (with_runout, three_ways) = (None, [None; 3]);
        Ok(Self { measurements, mapping, typed, kind, fit, with_runout, explained, three_ways, steps_done: 0 })
    }

    fn runout_steps(&self) -> usize {
        ROUNDS * self.measurements.len()
    }

    fn steps(&self) -> usize {
        self.runout_steps() + usize::from(self.kind == LawKind::Kienzle && !self.measurements.is_empty())
    }

    /// The share of the steps that is done.
    pub(crate) fn progress(&self) -> f64 {
        if self.steps() == 0 { 1.0 } else { self.steps_done as f64 / self.steps() as f64 }
    }

    /// False while the runouts, and the fit that uses them, may still change.
    pub(crate) fn knows_runout(&self) -> bool {
        self.steps_done >= self.runout_steps()
    }

    /// The share of the waveforms' error that the runouts remove.
    pub(crate) fn gain_from_runout(&self) -> f64 {
        let error = |of: fn(&Explained) -> &Match| self.explained.iter().map(|one| of(one).error).sum::<f64>();
        1.0 - error(Explained::best) / error(|one| &one.plain)
    }

    /// Does the next part of the work; false if there was none.
    pub(crate) fn step(&mut self) -> bool {
        if self.steps_done == self.steps() {
            return false;
        }
        if self.knows_runout() {
            self.fit_waveforms();
        } else {
            self.find_runout(self.steps_done % self.measurements.len());
        }
        self.steps_done += 1;
        true
    }

    /// The last recording ends a round, with a fit that allows for the runouts.
    fn find_runout(&mut self, index: usize) {
        let (law, own) = (law(self.kind, self.with_runout.as_ref().unwrap_or(&self.fit)), &mut self.explained[index]);
        own.runout = waveform::runout(&self.measurements[index].cut, &law, &own.measured);
        if index + 1 == self.explained.len() && self.explained.iter().any(|one| one.runout.is_some()) {
            let recorded = self.measurements.iter().zip(&self.explained);
            let tests = recorded.map(|(one, explained)| test(one, &explained.best().cut, &self.mapping));
            self.with_runout = fit_forces(&tests.chain(self.typed.iter().cloned()).collect::<Vec<_>>(), self.kind).ok();
        }
    }

    fn fit_waveforms(&mut self) {
        let trace = |(one, explained): (&Measurement, &Explained)| Trace {
            matched: explained.best().clone(),
            mean_turn: explained.measured.clone(),
            single_turns: one.signal.single_turns.iter().map(|turn| mapped(&self.mapping, turn)).collect(),
        };
        let traces: Vec<Trace> = self.measurements.iter().zip(&self.explained).map(trace).collect();
        self.three_ways = waveform::kienzle_three_ways(&traces);
    }
}

impl Explained {
    /// The best prediction's error, as a share of the measured force.
    pub(crate) fn unexplained(&self) -> f64 {
        self.best().error / waveform::size(&self.measured)
    }

    pub(crate) fn best(&self) -> &Match {
        self.runout.as_ref().map_or(&self.plain, |runout| &runout.fitted)
    }
}
