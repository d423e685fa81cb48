//! Lobes over a range of speeds, the band that doubt makes of them, and the best speeds within it.

use super::case::ChatterCase;
use super::modes::Dynamics;
use super::search::StabilityLimit;
use super::solver::ModeUncertainty;
use super::zero_order::{Response, ZeroOrder};
use crate::math::{best_of, max_or_zero};

/// A speed is worth naming if it allows so many times the least depth that is safe anywhere.
const WORTHWHILE: f64 = 1.15;
/// Speeds within this ratio of a better one are the same advice.
const APART: f64 = 1.03;

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// In even ratios, and past both ends by the doubt in frequency.
    pub speeds: Vec<f64>,
    pub limits: Vec<StabilityLimit>,
    /// The limits of the softest tool that the doubt allows, where they do not follow from the others.
    pub(super) softest: Vec<f64>,
    /// A bound on the safe depth, at speeds whose limit is only rough.
    pub(super) most_safe: Vec<f64>,
    /// How many of them lie past either end.
    reach: usize,
    /// How deep the limits were sought.
    pub deepest: f64,
    pub(super) doubt: ModeUncertainty,
}

impl Chart {
    /// With `count` speeds from one to the other, and no limits yet.
    pub(crate) fn new((from, to): (f64, f64), count: usize, doubt: ModeUncertainty, deepest: f64) -> Self {
        // A range that is narrow beside the doubt must not take thousands of speeds to cover that.
        let step = ((to / from).ln() / (count - 1) as f64).max(doubt.frequency.ln() / count as f64);
        let (count, reach) =
            (((to / from).ln() / step).round() as usize + 1, (doubt.frequency.ln() / step).ceil() as usize);
        let speeds =
            Vec::from_iter((0..count + 2 * reach).map(|index| from * ((index as f64 - reach as f64) * step).exp()));
        let (limits, most_safe) = (vec![StabilityLimit::NONE; speeds.len()], vec![f64::INFINITY; speeds.len()]);
        Self { speeds, limits, softest: most_safe.clone(), most_safe, reach, deepest, doubt }
    }

    /// With the limits of the zero-order method.
    pub(crate) fn by_mean_stiffness(self, case: &ChatterCase, dynamics: &Dynamics) -> Self {
        let limits = |dynamics: &Dynamics| {
            let mut zero_order = ZeroOrder::new(case, Response::of_modes(dynamics), self.deepest);
            Vec::from_iter(self.speeds.iter().map(|rpm| zero_order.limit(*rpm)))
        };
        let softest = match case.is_shaped() {
            true => limits(&dynamics.softened(self.doubt.depth)).iter().map(|limit| limit.depth).collect(),
            false => self.softest,
        };
        Self { limits: limits(dynamics), softest, ..self }
    }

    /// The indices of the speeds within the range.
    pub(crate) fn within(&self) -> std::ops::Range<usize> {
        self.reach..self.speeds.len() - self.reach
    }

    /// The least and the greatest that the limit may be, at one of those.
    pub(crate) fn band(&self, index: usize) -> [f64; 2] {
        let nearby = || self.limits[index - self.reach..=index + self.reach].iter().map(|limit| limit.depth);
        let least = nearby().fold(self.deepest, f64::min) / self.doubt.depth;
        let least = self.softest[index - self.reach..=index + self.reach].iter().copied().fold(least, f64::min);
        [least.min(self.most_safe[index]), max_or_zero(nearby()) * self.doubt.depth]
    }

    /// The peaks of the band's lower edge between two speeds, each with its depth; those that remove most come first.
    pub(crate) fn best_speeds(&self, (least, most): (f64, f64), count: usize) -> Vec<(f64, f64)> {
        let allowed = self.within().filter(|index| (least..=most).contains(&self.speeds[*index]));
        let edge: Vec<(f64, f64)> = allowed.map(|index| (self.speeds[index], self.band(index)[0])).collect();
        let is_exact = |index: &usize| self.most_safe[*index].is_infinite();
        let lowest = self.within().filter(is_exact).map(|index| self.band(index)[0]).fold(f64::INFINITY, f64::min);
        let is_peak = |(speed, depth): &(f64, f64)| {
            let is_better = |other: &(f64, f64)| (other.1, other.0) > (*depth, *speed);
            *depth >= WORTHWHILE * lowest
                && !edge.iter().any(|other| (other.0 / speed).ln().abs() < APART.ln() && is_better(other))
        };
        let mut peaks: Vec<(f64, f64)> = edge.iter().copied().filter(is_peak).collect();
        let take_best = || {
            let (index, _) = best_of(peaks.iter().map(|(speed, depth)| speed * depth).enumerate())?;
            Some(peaks.swap_remove(index))
        };
        std::iter::from_fn(take_best).take(count).collect()
    }
}
