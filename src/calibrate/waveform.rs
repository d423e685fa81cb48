//! The measured revolution against the predicted one: its phase, the runout, and Kienzle's law.

use super::fit;
use super::harmonics::Harmonics;
use crate::force::integrate::Loads;
use crate::force::law::Law;
use crate::geometry::strips::Strip;
use crate::math::least_squares::sum_of_squares;
use crate::math::nonlinear_fit::gauss_newton;
use crate::math::{best_of, mean_and_deviation, sorted_by};
use crate::operations::milling::Cut;
use std::f64::consts::TAU;

/// Fx, Fy and Fz over a revolution; an axis that was not measured is `None`.
pub(crate) type Waves = [Option<Harmonics>; 3];

/// The predicted revolution, on the axes and with the harmonics of `like`.
pub(crate) fn predicted(strips: &[Strip], law: &Law, like: &Waves) -> Waves {
    let curve =
        Loads::new(strips, *law).curve(720.max(8 * like.iter().flatten().map(|wave| wave.0.len()).max().unwrap_or(0)));
    std::array::from_fn(|axis| {
        let values: Vec<f64> = curve.iter().map(|load| load.force()[axis]).collect();
        like[axis].as_ref().map(|wave| Harmonics::of_revolution(&values, wave.0.len() - 1))
    })
}

pub(crate) fn advanced(waves: &Waves, angle: f64) -> Waves {
    waves.each_ref().map(|wave| wave.as_ref().map(|wave| wave.advanced(angle)))
}

/// The correlation of two sets of curves, against how far `model` is advanced.
pub(crate) fn correlation(measured: &Waves, model: &Waves) -> Harmonics {
    Harmonics::sum(
        measured
            .iter()
            .zip(model)
            .filter_map(|(measured, model)| Some(measured.as_ref()?.correlation(model.as_ref()?))),
    )
}

fn parts(waves: &[Option<Harmonics>]) -> Vec<f64> {
    waves.iter().flatten().flat_map(Harmonics::parts).collect()
}

/// The root mean square of the force over a revolution.
pub(crate) fn size(waves: &Waves) -> f64 {
    sum_of_squares(&parts(waves)).sqrt()
}

/// The root mean square of the difference in force over a revolution.
fn misfit(measured: &Waves, model: &Waves) -> f64 {
    sum_of_squares(&parts(measured).iter().zip(parts(model)).map(|(a, b)| a - b).collect::<Vec<_>>()).sqrt()
}

/// A cut's prediction, turned to fit the measurement.
#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub cut: Cut,
    /// The spindle's angle where the measured curves start.
    pub phase: f64,
    /// Against the spindle's angle.
    pub model: Waves,
    pub error: f64,
}

impl Match {
    pub(crate) fn new(cut: &Cut, law: &Law, measured: &Waves) -> Self {
        let model = predicted(&cut.strips(), law, measured);
        let phase = correlation(measured, &model).peak().at;
        Self { cut: cut.clone(), error: misfit(measured, &advanced(&model, phase)), phase, model }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Runout {
    /// For two teeth the difference in their radii, which is all that the forces show; otherwise the TIR.
    pub size: f64,
    /// Absent if more runout would not change the forces.
    pub uncertainty: Option<f64>,
    /// The direction of the TIR.
    pub angle: Option<f64>,
    pub phase_uncertainty: Option<f64>,
    pub fitted: Match,
}

fn with_runout(cut: &Cut, runout: &[f64]) -> Option<Cut> {
    let mut cut = cut.clone();
    let cutter = &mut cut.cutter;
    cutter.teeth.iter_mut().for_each(|tooth| tooth.runout = 0.0);
    (cutter.eccentricity, cutter.eccentricity_lag) = (0.0, 0.0);
    match *runout {
        [difference] => [cutter.teeth[0].runout, cutter.teeth[1].runout] = [0.5 * difference, -0.5 * difference],
        [along, across] => {
            (cutter.eccentricity, cutter.eccentricity_lag) = (0.5 * along.hypot(across), across.atan2(along))
        }
        _ => {}
    }
    (sum_of_squares(runout).sqrt() < 0.2 * cut.cutter.radius && cut.fz <= cut.largest_feed()).then_some(cut)
}

/// The runout and phase that best explain the measured revolution; `None` for a single tooth, or
/// for a model without runout.
pub(crate) fn runout(cut: &Cut, law: &Law, measured: &Waves) -> Option<Runout> {
    let teeth = cut.cutter.teeth.len();
    let plain = Match::new(&with_runout(cut, &[]).filter(|_| teeth > 1)?, law, measured);
    // The mean force is the law's business, and hardly depends on the runout.
    let swings = |waves: &Waves| waves.iter().flatten().flat_map(|wave| wave.parts().skip(1)).collect::<Vec<f64>>();
    let mut predict = |unknowns: &[f64]| {
        let cut = with_runout(cut, &unknowns[1..])?;
        Some(swings(&advanced(&predicted(&cut.strips(), law, measured), unknowns[0])))
    };
    let count = teeth.min(3);
    let nudges = [1e-4, 2e-3 * cut.fz, 2e-3 * cut.fz];
    // With uneven pitch, runout can make another tooth look like the first.
    let first_teeth = cut.cutter.teeth.iter().take(if cut.cutter.has_even_pitch() { 1 } else { 8 });
    let solutions = first_teeth.filter_map(|tooth| {
        gauss_newton(&mut predict, &swings(measured), &[plain.phase + tooth.lag, 0.0, 0.0][..count], &nudges[..count])
            .ok()
    });
    let (mut best, _) = best_of(solutions.map(|solution| (solution.clone(), -sum_of_squares(&solution.residuals))))?;
    if teeth == 2 && cut.cutter.has_even_pitch() {
        // Call the larger tooth the first.
        best.values[1] = best.values[1].abs();
    }
    let found = &best.values[1..];
    Some(Runout {
        size: sum_of_squares(found).sqrt(),
        uncertainty: best.errors.as_ref().map(|errors| (sum_of_squares(&errors[1..]) / found.len() as f64).sqrt()),
        angle: (teeth > 2).then(|| found[1].atan2(found[0]).rem_euclid(TAU)),
        phase_uncertainty: best.errors.as_ref().map(|errors| errors[0]),
        fitted: Match::new(&with_runout(cut, found)?, law, measured),
    })
}

/// One test of Póka and Németh's procedure.
pub(crate) struct Trace {
    pub matched: Match,
    pub mean_turn: Waves,
    pub single_turns: Vec<Waves>,
}

/// Kienzle's constants, each with its spread: a standard error for one fit, the standard
/// deviation for the mean of several.
pub(crate) type Constants = [(f64, Option<f64>); 4];

/// Póka and Németh's V1, V2 and V3: one fit to all the data, the mean of a fit to each feed, and
/// the mean of a fit to each revolution.
pub(crate) fn kienzle_three_ways(traces: &[Trace]) -> [Option<Constants>; 3] {
    let strips: Vec<Vec<Strip>> = traces.iter().map(|trace| trace.matched.cut.strips()).collect();
    let fit = |revolutions: &[(usize, &Waves)], start| {
        let observed: Vec<f64> = revolutions.iter().flat_map(|(_, waves)| parts(&waves[..2])).collect();
        let model = |law: &Law, (index, like): &(usize, &Waves)| {
            parts(&advanced(&predicted(&strips[*index], law, like), traces[*index].matched.phase)[..2])
        };
        fit::kienzle(
            &|law| revolutions.iter().flat_map(|revolution| model(law, revolution)).collect(),
            &observed,
            start,
        )
        .ok()
    };
    let means: Vec<(usize, &Waves)> = traces.iter().map(|trace| &trace.mean_turn).enumerate().collect();
    let Some(overall) = fit(&means, None) else { return [None; 3] };
    let start = Some(std::array::from_fn(|index| overall.values[index]));
    let averaged = |groups: Vec<Vec<(usize, &Waves)>>| {
        let fits: Vec<Vec<f64>> = groups.iter().filter_map(|group| Some(fit(group, start)?.values)).collect();
        let over = |index: usize| mean_and_deviation(&fits.iter().map(|values| values[index]).collect::<Vec<_>>());
        (!fits.is_empty())
            .then(|| std::array::from_fn(over).map(|(mean, deviation)| (mean, (fits.len() > 1).then_some(deviation))))
    };
    // Tests at one nominal feed differ a little in fz, through their true speeds.

    let fz = |(index, _): &(usize, &Waves)| traces[*index].matched.cut.fz;
    let by_feed = sorted_by(means, fz);
    let singles = traces
        .iter()
        .enumerate()
        .flat_map(|(index, trace)| trace.single_turns.iter().map(move |waves| vec![(index, waves)]));
    [
        Some(std::array::from_fn(|index| (overall.values[index], overall.errors.as_ref().map(|errors| errors[index])))),
        averaged(by_feed.chunk_by(|a, b| fz(b) < 1.02 * fz(a)).map(<[_]>::to_vec).collect()),
        averaged(singles.collect()),
    ]
}
