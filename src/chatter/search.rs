//! The lowest depth at which a cut chatters. Stable islands lie above unstable ones, so it steps up before it solves.

use super::floquet::{Accuracy, Floquet, Motion};
use super::modes::Dynamics;
use crate::error::Result;
use crate::math::tolerance::chatter::LIMIT;

/// The ratio of two depths that are tried in turn: near the boundary, and far from it.
const STRIDES: (f64, f64) = (1.25, 1.9);
const MOST_TRIALS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StabilityLimit {
    /// Infinite if the cut is stable as deep as was tried.
    pub depth: f64,
    /// In Hz; NaN with an infinite depth.
    pub frequency: f64,
}

impl StabilityLimit {
    pub(crate) const NONE: Self = Self { depth: f64::INFINITY, frequency: f64::NAN };
}

/// A depth that was tried, as the logarithm of its height above the first contact.
#[derive(Clone, Copy)]
struct Trial {
    at: f64,
    /// Two measures that are positive while the cut is stable: −ln |μ|, and the margin against a flip.
    margins: [f64; 2],
}

/// What is varied from one trial to the next.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    Depth,
    /// The force of a cut of this depth, as if that were in proportion to the depth.
    Force(f64),
}

pub(super) struct Search<'a> {
    pub floquet: &'a mut Floquet,
    pub dynamics: &'a Dynamics,
    pub rpm: f64,
    pub scale: Scale,
}

impl Search<'_> {
    fn base(&self) -> f64 {
        if matches!(self.scale, Scale::Depth) { self.floquet.engaged.bottom() } else { 0.0 }
    }

    pub(super) fn motion(&mut self, depth: f64, accuracy: Accuracy) -> Result<Motion> {
        let real = if let Scale::Force(real) = self.scale { real } else { depth };
        self.floquet.gain = depth / real;
        self.floquet.motion(self.dynamics, self.rpm, real, accuracy)
    }

    fn attempt(&mut self, at: f64) -> Result<(Trial, Motion)> {
        let motion = self.motion(self.base() + at.exp(), Accuracy::Search)?;
        Ok((Trial { at, margins: [-motion.growth.clamp(1e-9, 1e9).ln(), motion.flip_margin()] }, motion))
    }

    pub(super) fn limit(&mut self, most: f64) -> Result<StabilityLimit> {
        if most <= self.base() || self.floquet.engaged.levels.is_empty() {
            return Ok(StabilityLimit::NONE);
        }
        self.floquet.relax();
        // By the small-gain theorem the mean stiffness cannot chatter below this.
        let surely = self.floquet.engaged.depth_for(0.5 / self.dynamics.peak());
        let surely = if let Scale::Force(real) = self.scale { surely.min(real) } else { surely };
        let (top, mut at) = ((most - self.base()).ln(), (surely.min(most) - self.base()).ln());
        let free = (self.dynamics.slowest_decay() * self.floquet.tooth_time(self.rpm)).min(1.0);
        let mut stable: Vec<Trial> = Vec::new();
        for _ in 0..MOST_TRIALS {
            let (trial, motion) = self.attempt(at)?;
            if trial.margins[0] <= 0.0 {
                return self.solve(stable.last().copied(), trial, motion);
            }
            stable.push(trial);
            if let [.., first, second, third] = stable[..]
                && let Some(dip) = dip([first, second, third])
                && let (inside, motion) = self.attempt(dip)?
                && inside.margins[0] <= 0.0
            {
                return self.solve(Some(if dip < second.at { first } else { second }), inside, motion);
            }
            if at == top {
                break;
            }
            at = (at + stride(&stable, free)).min(top);
        }
        Ok(StabilityLimit::NONE)
    }

    /// The boundary between a stable and an unstable trial, by false position with Anderson and Björck's weights.
    fn solve(&mut self, stable: Option<Trial>, unstable: Trial, mut motion: Motion) -> Result<StabilityLimit> {
        let (mut high, mut low) = ((unstable.at, unstable.margins[0]), stable.map(|low| (low.at, low.margins[0])));
        let (mut at, mut was_stable) = (high.0, None);
        for _ in 0..MOST_TRIALS {
            let before = at;
            at = low.map_or(high.0 - 0.5, |low| low.0 + (high.0 - low.0) * low.1 / (low.1 - high.1));
            let is_settled = (at - before).abs() < LIMIT && (was_stable.is_some() || high.1 > -LIMIT);
            if is_settled && low.is_some_and(|low| high.0 - low.0 < 30.0 * LIMIT)
                || low.is_some_and(|low| high.0 - low.0 < LIMIT)
            {
                break;
            }
            // A step that is too short to tell anything is lengthened, so that the bracket closes.
            if is_settled {
                at = before + if was_stable == Some(true) { 2.0 * LIMIT } else { -2.0 * LIMIT };
            }
            let (trial, tried) = self.attempt(at)?;
            let (margin, is_stable) = (trial.margins[0], trial.margins[0] > 0.0);
            let weight = |replaced: f64| match 1.0 - margin / replaced {
                _ if was_stable != Some(is_stable) => 1.0,
                weight if weight > 0.0 => weight,
                _ => 0.5,
            };
            if is_stable {
                high.1 *= low.map_or(1.0, |low| weight(low.1));
                low = Some((at, margin));
            } else {
                low = low.map(|low| (low.0, low.1 * weight(high.1)));
                (high, motion) = ((at, margin), tried);
            }
            was_stable = Some(is_stable);
        }
        Ok(StabilityLimit { depth: self.base() + at.exp(), frequency: motion.frequency(self.dynamics) })
    }
}

/// How far to step from the last of some stable trials. `free` is the first margin of a tool that does not cut.
fn stride(stable: &[Trial], free: f64) -> f64 {
    let last = stable[stable.len() - 1];
    let room = (last.margins[0] / free).min(1.0);
    let longest = (STRIDES.0 + (STRIDES.1 - STRIDES.0) * room * room).ln();
    let [.., before, _] = stable[..] else { return longest };
    // Just past where either margin would run out at its present rate.
    let (now, then) = (last.at.exp(), before.at.exp());
    let to_zero = |(margin, earlier): (f64, f64)| {
        (margin > 0.0 && earlier > margin).then(|| (1.0 + (1.0 - then / now) * margin / (earlier - margin)).ln() + 0.02)
    };
    last.margins.into_iter().zip(before.margins).filter_map(to_zero).fold(longest, f64::min)
}

/// Where a margin may have passed zero between three stable trials: at the bottom of the parabola through them, if
/// that is not well clear of it.
fn dip(trials: [Trial; 3]) -> Option<f64> {
    let [a, b, c] = trials.map(|trial| trial.at.exp());
    (0..2).find_map(|which| {
        let [p, q, r] = trials.map(|trial| trial.margins[which]);
        let (before, after) = ((q - p) / (b - a), (r - q) / (c - b));
        let curvature = (after - before) / (c - a);
        let bottom = 0.5 * (a + b - before / curvature);
        let least = p + (bottom - a) * (before + curvature * (bottom - b));
        (curvature > 0.0 && bottom > a && bottom < c && least < 0.5 * p.max(r)).then(|| bottom.ln())
    })
}
