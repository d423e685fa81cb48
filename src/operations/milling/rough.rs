//! A quick estimate of a cut's chip and loads, for a search that tries many cuts. It is never an answer: the cut that a
//! search settles on is analysed in full.

use super::{Cut, thickest};
use crate::force::integrate::Loads;
use crate::force::peak::{Peaks, peaks_of_coarse_curve};
use crate::geometry::end_teeth;
use crate::geometry::strips::Grain;
use crate::math::max_or_zero;
use crate::math::maximum::Probe;

/// Two degrees apart, and a multiple of the usual counts of teeth.
const CURVE_STEPS: usize = 180;

/// True for a cut whose analysis takes milliseconds: each tooth has its own chip, and that changes with the height.
pub(crate) fn is_costly(cut: &Cut) -> bool {
    cut.is_shaped() && !cut.cutter.is_uniform()
}

/// The thickest chip of one costly cut, at any feed.
pub(crate) struct RoughChip {
    cut: Cut,
    /// The tooth that took the thickest chip at the first feed. Only that one is measured at the others.
    heaviest: Option<usize>,
    /// The last two feeds that were measured, the latest first, each with its chip. No feed gives no chip.
    measured: [Probe; 2],
}

impl RoughChip {
    pub(crate) fn new(cut: &Cut) -> Self {
        Self { cut: cut.clone(), heaviest: None, measured: Default::default() }
    }

    /// The chip is nearly linear in the feed, so one that is close to a measured one is not measured again.
    pub(crate) fn at(&mut self, fz: f64) -> f64 {
        /// As a share of the feed.
        const CLOSE: f64 = 0.06;
        let [latest, before] = self.measured;
        if (fz - latest.at).abs() < CLOSE * fz {
            return latest.value + (fz - latest.at) * before.slope_to(latest);
        }
        let value = self.measure(fz);
        self.measured = [Probe { at: fz, value }, latest];
        value
    }

    fn measure(&mut self, fz: f64) -> f64 {
        self.cut.fz = fz;
        self.heaviest = self.heaviest.or_else(|| thickest::likeliest_tooth(&self.cut));
        let teeth = self.heaviest.map_or(0..self.cut.cutter.teeth.len(), |tooth| tooth..tooth + 1);
        let chip = max_or_zero(teeth.map(|tooth| thickest::roughly(&self.cut, tooth)));
        let end_chips = end_teeth::chips(&self.cut.engagement());
        chip.max(max_or_zero(end_chips.into_iter().flatten()))
    }
}

pub(crate) struct RoughLoads {
    /// In cm³/min.
    pub removal_rate: f64,
    pub mean_torque: f64,
    pub peak_torque: f64,
    pub peaks: Peaks,
}

impl RoughLoads {
    /// `None` without a force law.
    pub(crate) fn of(cut: &Cut) -> Option<Self> {
        let strips = cut.strips_of(Grain::COARSE);
        let volume: f64 = strips.iter().map(|strip| strip.volume * strip.teeth.len() as f64).sum();
        let loads = Loads::new(&strips, cut.law?);
        let curve = loads.curve(CURVE_STEPS);
        Some(Self {
            removal_rate: volume * cut.rpm / 1000.0,
            mean_torque: loads.mean().torque(),
            peak_torque: max_or_zero(curve.iter().map(|load| load.torque().abs())),
            peaks: peaks_of_coarse_curve(&loads, &curve),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::uniform_deviates;
    use crate::operations::milling::analyze;

    /// Ball noses, bull noses and chamfer mills with runout, beside a wall or at a stepover.
    fn random_cut(random: &mut impl FnMut() -> f64) -> Option<Cut> {
        let mut between = |low: f64, high: f64| low * (high / low).powf(random());
        let diameter = between(2.0, 20.0);
        let shape = match between(1.0, 16.0) {
            ..4.0 => format!("corner={}", 0.5 * diameter),
            ..10.0 => format!("corner={}", diameter * between(0.03, 0.3)),
            _ => format!("kappa={}", between(20.0, 75.0)),
        };
        let width = if between(1.0, 4.0) < 2.0 { "ae" } else { "stepover" };
        let link = format!(
            "diameter={diameter}&{shape}&teeth={}&helix={}&tir={}&rpm=5000&fz={}&ap={}&{width}={}&material=4140",
            between(2.0, 7.0).floor(),
            between(10.0, 45.0),
            between(0.002, 0.03),
            diameter * between(0.003, 0.02),
            diameter * between(0.02, 1.5),
            diameter * between(0.05, 0.9),
        );
        Cut::from_link(&link).ok()
    }

    #[test]
    fn estimates_are_close_to_the_full_analysis() {
        let mut random = uniform_deviates(1);
        let mut chip_errors = Vec::new();
        let mut load_errors = Vec::new();
        for cut in (0..300).filter_map(|_| random_cut(&mut random)) {
            let analysis = analyze(&cut);
            let Some(force) = analysis.force.filter(|force| force.peak > 0.0) else { continue };
            let loads = RoughLoads::of(&cut).unwrap();
            chip_errors.push((RoughChip::new(&cut).at(cut.fz) / analysis.h_max - 1.0).abs());
            load_errors.push((loads.peaks.resultant / force.peak - 1.0).abs());
            load_errors.push((loads.mean_torque / analysis.torque_mean.unwrap() - 1.0).abs());
        }
        for (mut errors, allowed) in [(load_errors, 0.02), (chip_errors, 0.03)] {
            errors.sort_by(f64::total_cmp);
            let at = |share: f64| errors[(share * errors.len() as f64) as usize];
            assert!(errors.len() > 200 && at(0.95) < allowed, "{} cuts, {}", errors.len(), at(0.95));
        }
    }
}
