//! Lobes over a range of speeds, the band that uncertainty makes of them, and the best speeds within it.

use super::case::ChatterCase;
use super::locus::Response;
use super::modes::Dynamics;
use super::search::StabilityLimit;
use super::solver::ModeUncertainty;
use super::zero_order::ZeroOrder;
use crate::math::{best_of, max_or_zero};
use std::ops::Range;

/// A speed is worth naming if it allows so many times the least depth that is safe anywhere.
const WORTHWHILE_GAIN: f64 = 1.15;
/// Speeds within this ratio of a better one are the same advice.
const SAME_SPEED_RATIO: f64 = 1.03;

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// In even ratios, and past both ends by the uncertainty in frequency.
    pub speeds: Vec<f64>,
    pub limits: Vec<StabilityLimit>,
    /// The limits of the softest tool that the uncertainty allows. Infinite where they follow from the others.
    pub(super) softest_limits: Vec<f64>,
    /// A bound on the safe depth, at speeds whose limit is only rough.
    pub(super) rough_safe_depths: Vec<Option<f64>>,
    /// How many of the speeds lie past either end.
    overhang: usize,
    /// How deep the limits were sought.
    pub deepest: f64,
    pub(super) uncertainty: ModeUncertainty,
}

/// The depths between which the limit at one speed may lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LimitBand {
    pub safe_below: f64,
    pub chatters_above: f64,
}

/// A speed, with the depth that is safe at it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SafePoint {
    pub rpm: f64,
    pub depth: f64,
}

impl SafePoint {
    /// In proportion to the rate at which it removes metal.
    pub(crate) fn removal(&self) -> f64 {
        self.rpm * self.depth
    }

    /// True if `other` is about as fast, and deeper. Of two equal depths the faster counts as deeper.
    fn is_outdone_by(&self, other: &Self) -> bool {
        let is_near = (other.rpm / self.rpm).ln().abs() < SAME_SPEED_RATIO.ln();
        is_near && (other.depth, other.rpm) > (self.depth, self.rpm)
    }
}

impl Chart {
    /// With `count` speeds from one to the other, and no limits yet.
    pub(crate) fn new((from, to): (f64, f64), count: usize, uncertainty: ModeUncertainty, deepest: f64) -> Self {
        let log_range = (to / from).ln();
        let log_uncertainty = uncertainty.frequency.ln();
        // A range that is narrow beside the uncertainty must not take thousands of speeds to cover that.
        let log_step = (log_range / (count - 1) as f64).max(log_uncertainty / count as f64);
        let overhang = (log_uncertainty / log_step).ceil() as usize;
        let total = (log_range / log_step).round() as usize + 1 + 2 * overhang;
        let speed = |index: usize| from * ((index as f64 - overhang as f64) * log_step).exp();
        Self {
            speeds: (0..total).map(speed).collect(),
            limits: vec![StabilityLimit::NONE; total],
            softest_limits: vec![f64::INFINITY; total],
            rough_safe_depths: vec![None; total],
            overhang,
            deepest,
            uncertainty,
        }
    }

    /// With the limits of the zero-order method.
    pub(crate) fn by_mean_stiffness(mut self, case: &ChatterCase, dynamics: &Dynamics) -> Self {
        if case.is_shaped() {
            let limits = self.zero_order_limits(case, &dynamics.softened(self.uncertainty.depth));
            self.softest_limits = limits.iter().map(|limit| limit.depth).collect();
        }
        self.limits = self.zero_order_limits(case, dynamics);
        self
    }

    fn zero_order_limits(&self, case: &ChatterCase, dynamics: &Dynamics) -> Vec<StabilityLimit> {
        let mut zero_order = ZeroOrder::new(case, Response::of_modes(dynamics), self.deepest);
        self.speeds.iter().map(|rpm| zero_order.limit(*rpm)).collect()
    }

    /// The indices of the speeds within the range.
    pub(crate) fn within(&self) -> Range<usize> {
        self.overhang..self.speeds.len() - self.overhang
    }

    /// At one of those indices.
    pub(crate) fn band(&self, index: usize) -> LimitBand {
        let nearby = index - self.overhang..index + self.overhang + 1;
        let depths = self.limits[nearby.clone()].iter().map(|limit| limit.depth);
        let scaled_down = depths.clone().fold(self.deepest, f64::min) / self.uncertainty.depth;
        let safe = self.softest_limits[nearby].iter().copied().fold(scaled_down, f64::min);
        LimitBand {
            safe_below: safe.min(self.rough_safe_depths[index].unwrap_or(f64::INFINITY)),
            chatters_above: max_or_zero(depths) * self.uncertainty.depth,
        }
    }

    /// The band's lower edge, at one of those indices.
    pub(crate) fn safe_point(&self, index: usize) -> SafePoint {
        SafePoint { rpm: self.speeds[index], depth: self.band(index).safe_below }
    }

    /// At most `count` peaks of the band's lower edge between two speeds; those that remove most come first.
    pub(crate) fn best_speeds(&self, (slowest, fastest): (f64, f64), count: usize) -> Vec<SafePoint> {
        let allowed = self.within().filter(|index| (slowest..=fastest).contains(&self.speeds[*index]));
        let edge: Vec<SafePoint> = allowed.map(|index| self.safe_point(index)).collect();
        let worthwhile = WORTHWHILE_GAIN * self.lowest_exact_safe_depth();
        let is_peak =
            |point: &SafePoint| point.depth >= worthwhile && !edge.iter().any(|other| point.is_outdone_by(other));
        let mut peaks: Vec<SafePoint> = edge.iter().copied().filter(is_peak).collect();
        let mut best = Vec::new();
        while best.len() < count
            && let Some((index, _)) = best_of(peaks.iter().map(SafePoint::removal).enumerate())
        {
            best.push(peaks.swap_remove(index));
        }
        best
    }

    fn lowest_exact_safe_depth(&self) -> f64 {
        let exact = self.within().filter(|index| self.rough_safe_depths[*index].is_none());
        exact.map(|index| self.band(index).safe_below).fold(f64::INFINITY, f64::min)
    }
}
