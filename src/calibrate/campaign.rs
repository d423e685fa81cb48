//! Several recordings of one tool in one material, and all that follows from them together.

use super::fit::{Fit, LawKind, Test, fit_forces};
use super::mapping::{Mapping, mapped};
use super::signal::Signal;
use super::waveform::{self, Constants, Match, Runout, Trace, Waves};
use crate::collect::CollectVec;
use crate::cut::milling::Cut;
use crate::error::{Result, quoted};

/// One recording's signal with its cut.
pub struct Measurement<'a> {
    pub name: &'a str,
    pub cut: Cut,
    pub signal: &'a Signal,
}

/// One recording's revolution against the fitted law.
pub struct Explained {
    pub measured: Waves,
    /// With the cut as it was given.
    pub plain: Match,
    pub runout: Option<Runout>,
}

pub struct Campaign {
    /// With the cuts as they were given: the recordings first, then the typed tests.
    pub fit: Fit,
    /// The same with each recording's runout, which changes how long each edge rubs.
    pub with_runout: Option<Fit>,
    pub explained: Vec<Explained>,
    /// Póka and Németh's V1 to V3, if the law is Kienzle's.
    pub three_ways: [Option<Constants>; 3],
}

impl Campaign {
    pub fn new(measurements: &[Measurement], mapping: &Mapping, typed: &[Test], kind: LawKind) -> Result<Self> {
        let measured: Vec<Waves> = measurements.iter().map(|one| mapped(mapping, &one.signal.waves)).collect_vec();
        let fit_with = |cuts: &mut dyn Iterator<Item = &Cut>| {
            let test = |((cut, waves), one): ((&Cut, &Waves), &Measurement)| {
                Test::new(cut.clone(), waves.each_ref().map(|wave| Some(wave.as_ref()?.mean()))).named(quoted(one.name))
            };
            fit_forces(
                &cuts.zip(&measured).zip(measurements).map(test).chain(typed.iter().cloned()).collect_vec(),
                kind,
            )
        };
        let fit = fit_with(&mut measurements.iter().map(|one| &one.cut))?;
        let (mut runouts, mut with_runout) = (Vec::new(), None::<Fit>);
        // The law and the runout depend on each other weakly, so two rounds settle both.
        for _ in 0..2 {
            let law = with_runout.as_ref().unwrap_or(&fit).law;
            runouts = measurements
                .iter()
                .zip(&measured)
                .map(|(one, waves)| waveform::runout(&one.cut, &law, waves))
                .collect_vec();
            if runouts.iter().any(Option::is_some) {
                let mut cuts = measurements
                    .iter()
                    .zip(&runouts)
                    .map(|(one, runout)| runout.as_ref().map_or(&one.cut, |runout| &runout.fitted.cut));
                with_runout = fit_with(&mut cuts).ok();
            }
        }
        let explain = |((one, measured), runout): ((&Measurement, Waves), _)| Explained {
            plain: Match::new(&one.cut, &fit.law, &measured),
            measured,
            runout,
        };
        let explained: Vec<Explained> = measurements.iter().zip(measured).zip(runouts).map(explain).collect_vec();
        let trace = |(one, explained): (&Measurement, &Explained)| Trace {
            matched: explained.best().clone(),
            mean_turn: explained.measured.clone(),
            single_turns: one.signal.single_turns.iter().map(|turn| mapped(mapping, turn)).collect_vec(),
        };
        let three_ways = match kind {
            LawKind::Kienzle if !explained.is_empty() => {
                waveform::kienzle_three_ways(&measurements.iter().zip(&explained).map(trace).collect_vec())
            }
            _ => [None; 3],
        };
        Ok(Self { fit, with_runout, explained, three_ways })
    }
}

impl Explained {
    /// The best prediction's error, as a share of the measured force.
    pub fn unexplained(&self) -> f64 {
        self.best().error / waveform::size(&self.measured)
    }

    pub fn best(&self) -> &Match {
        self.runout.as_ref().map_or(&self.plain, |runout| &runout.fitted)
    }
}
