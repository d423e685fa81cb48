//! The lowest depth at which a cut chatters. Stable islands lie above unstable ones, so it steps up before it solves.
//!
//! The search moves in the logarithm of the depth above the first contact, here called the log depth.

use super::floquet::{Accuracy, Floquet, FloquetMotion};
use super::modes::Dynamics;
use crate::error::Result;
use crate::math::tolerance::chatter::LIMIT;

/// The ratio of two depths that are tried in turn: near the boundary, and far from it.
const NEAR_STRIDE: f64 = 1.25;
const FAR_STRIDE: f64 = 1.9;
/// How far in log depth a step goes past where a margin is expected to run out.
const OVERSHOOT: f64 = 0.02;
/// How far in log depth it steps down while no stable depth is known.
const STEP_DOWN: f64 = 0.5;
/// A step that has become short ends the solve only within a bracket of this width.
const SETTLED_WIDTH: f64 = 30.0 * LIMIT;
const MOST_TRIALS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StabilityLimit {
    /// Infinite if the cut is stable as deep as was tried.
    pub depth: f64,
    /// At which it chatters there, in Hz.
    pub frequency: Option<f64>,
}

impl StabilityLimit {
    pub(crate) const NONE: Self = Self { depth: f64::INFINITY, frequency: None };
}

/// A depth that was tried. Both margins are positive while the cut is stable.
#[derive(Clone, Copy)]
struct DepthTrial {
    log_depth: f64,
    /// −ln |μ|
    decay_margin: f64,
    flip_margin: f64,
}

impl DepthTrial {
    fn margins(&self) -> [f64; 2] {
        [self.decay_margin, self.flip_margin]
    }

    fn chatters(&self) -> bool {
        self.decay_margin <= 0.0
    }
}

/// What is varied from one trial to the next.
#[derive(Clone, Copy)]
pub(super) enum Varied {
    Depth,
    /// The force of a cut of this depth, as if that were in proportion to the depth.
    Force {
        real_depth: f64,
    },
}

pub(super) struct LimitSearch<'a> {
    pub floquet: &'a mut Floquet,
    pub dynamics: &'a Dynamics,
    pub rpm: f64,
    pub varied: Varied,
}

impl LimitSearch<'_> {
    fn first_contact(&self) -> f64 {
        match self.varied {
            Varied::Depth => self.floquet.engaged.bottom(),
            Varied::Force { .. } => 0.0,
        }
    }

    fn log_depth(&self, depth: f64) -> f64 {
        (depth - self.first_contact()).ln()
    }

    fn depth(&self, log_depth: f64) -> f64 {
        self.first_contact() + log_depth.exp()
    }

    pub(super) fn motion(&mut self, depth: f64) -> Result<FloquetMotion> {
        let real_depth = match self.varied {
            Varied::Depth => depth,
            Varied::Force { real_depth } => real_depth,
        };
        self.floquet.gain = depth / real_depth;
        self.floquet.motion(self.dynamics, self.rpm, real_depth, Accuracy::Search)
    }

    fn attempt(&mut self, log_depth: f64) -> Result<(DepthTrial, FloquetMotion)> {
        let motion = self.motion(self.depth(log_depth))?;
        let trial = DepthTrial { log_depth, decay_margin: -motion.log_growth(), flip_margin: motion.flip_margin() };
        Ok((trial, motion))
    }

    /// By the small-gain theorem the mean stiffness cannot chatter below this.
    fn starting_depth(&self) -> f64 {
        let depth = self.floquet.engaged.depth_for(0.5 / self.dynamics.peak());
        match self.varied {
            Varied::Depth => depth,
            Varied::Force { real_depth } => depth.min(real_depth),
        }
    }

    pub(super) fn limit(&mut self, deepest: f64) -> Result<StabilityLimit> {
        if deepest <= self.first_contact() || self.floquet.engaged.levels.is_empty() {
            return Ok(StabilityLimit::NONE);
        }
        self.floquet.shrink_basis();
        let free_decay = self.floquet.free_decay(self.dynamics, self.rpm);
        let log_deepest = self.log_depth(deepest);
        let mut log_depth = self.log_depth(self.starting_depth().min(deepest));
        let mut stable: Vec<DepthTrial> = Vec::new();
        for _ in 0..MOST_TRIALS {
            let (trial, motion) = self.attempt(log_depth)?;
            if trial.chatters() {
                return self.solve(stable.last().copied(), trial, motion);
            }
            stable.push(trial);
            if let [.., first, second, third] = stable[..]
                && let Some(suspect) = dip([first, second, third])
            {
                let (inside, motion) = self.attempt(suspect)?;
                if inside.chatters() {
                    let below = if suspect < second.log_depth { first } else { second };
                    return self.solve(Some(below), inside, motion);
                }
            }
            if log_depth == log_deepest {
                break;
            }
            log_depth = (log_depth + stride(&stable, free_decay)).min(log_deepest);
        }
        Ok(StabilityLimit::NONE)
    }

    /// The boundary under an unstable trial, which has this `motion`.
    ///
    /// It does not use `math::root`: a trial costs an eigenvalue problem, and the stable end may not be known yet.
    fn solve(
        &mut self,
        stable: Option<DepthTrial>,
        unstable: DepthTrial,
        mut motion: FloquetMotion,
    ) -> Result<StabilityLimit> {
        let mut bracket = Bracket { stable, unstable, last_moved: None };
        let mut log_depth = unstable.log_depth;
        for _ in 0..MOST_TRIALS {
            let last_tried = log_depth;
            log_depth = bracket.guess();
            let can_settle = bracket.last_moved.is_some() || bracket.unstable.decay_margin > -LIMIT;
            let has_settled = can_settle && (log_depth - last_tried).abs() < LIMIT;
            if bracket.is_narrower_than(if has_settled { SETTLED_WIDTH } else { LIMIT }) {
                break;
            }
            // A step that is too short to tell anything is lengthened, so that the bracket closes.
            if has_settled {
                let is_upward = bracket.last_moved == Some(BracketEnd::Stable);
                log_depth = last_tried + if is_upward { 2.0 * LIMIT } else { -2.0 * LIMIT };
            }
            let (trial, trial_motion) = self.attempt(log_depth)?;
            if bracket.narrow_to(trial) == BracketEnd::Unstable {
                motion = trial_motion;
            }
        }
        Ok(StabilityLimit { depth: self.depth(log_depth), frequency: Some(motion.frequency(self.dynamics)) })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum BracketEnd {
    Stable,
    Unstable,
}

/// False position with Anderson and Björck's weights: while only one end moves, the other's margin is scaled down.
struct Bracket {
    stable: Option<DepthTrial>,
    unstable: DepthTrial,
    last_moved: Option<BracketEnd>,
}

impl Bracket {
    fn guess(&self) -> f64 {
        let high = self.unstable;
        let Some(low) = self.stable else { return high.log_depth - STEP_DOWN };
        low.log_depth + (high.log_depth - low.log_depth) * low.decay_margin / (low.decay_margin - high.decay_margin)
    }

    fn is_narrower_than(&self, width: f64) -> bool {
        self.stable.is_some_and(|stable| self.unstable.log_depth - stable.log_depth < width)
    }

    /// Returns the end that the trial replaces.
    fn narrow_to(&mut self, trial: DepthTrial) -> BracketEnd {
        let end = if trial.decay_margin > 0.0 { BracketEnd::Stable } else { BracketEnd::Unstable };
        if self.last_moved == Some(end)
            && let Some(stable) = &mut self.stable
        {
            let (replaced, kept) = match end {
                BracketEnd::Stable => (stable, &mut self.unstable),
                BracketEnd::Unstable => (&mut self.unstable, stable),
            };
            let weight = 1.0 - trial.decay_margin / replaced.decay_margin;
            kept.decay_margin *= if weight > 0.0 { weight } else { 0.5 };
        }
        match end {
            BracketEnd::Stable => self.stable = Some(trial),
            BracketEnd::Unstable => self.unstable = trial,
        }
        self.last_moved = Some(end);
        end
    }
}

/// How far to step from the last of some stable trials. `free_decay` is the decay margin of a tool that does not cut.
fn stride(stable: &[DepthTrial], free_decay: f64) -> f64 {
    let last = stable[stable.len() - 1];
    let room = (last.decay_margin / free_decay).min(1.0);
    let mut stride = (NEAR_STRIDE + (FAR_STRIDE - NEAR_STRIDE) * room * room).ln();
    let [.., before, _] = stable[..] else { return stride };
    // Just past where either margin would run out at its present rate.
    let last_step = 1.0 - before.log_depth.exp() / last.log_depth.exp();
    for (margin, earlier) in last.margins().into_iter().zip(before.margins()) {
        if margin > 0.0 && earlier > margin {
            let to_zero = (1.0 + last_step * margin / (earlier - margin)).ln();
            stride = stride.min(to_zero + OVERSHOOT);
        }
    }
    stride
}

/// The log depth at which a margin may have passed zero between three stable trials.
fn dip(trials: [DepthTrial; 3]) -> Option<f64> {
    let depths = trials.map(|trial| trial.log_depth.exp());
    let in_decay = low_bottom(depths, trials.map(|trial| trial.decay_margin));
    in_decay.or_else(|| low_bottom(depths, trials.map(|trial| trial.flip_margin))).map(f64::ln)
}

/// The bottom of the parabola through three points, if it lies between them and is not well clear of zero.
fn low_bottom([x0, x1, x2]: [f64; 3], [y0, y1, y2]: [f64; 3]) -> Option<f64> {
    let first_slope = (y1 - y0) / (x1 - x0);
    let second_slope = (y2 - y1) / (x2 - x1);
    let curvature = (second_slope - first_slope) / (x2 - x0);
    let bottom = 0.5 * (x0 + x1 - first_slope / curvature);
    let lowest = y0 + (bottom - x0) * (first_slope + curvature * (bottom - x1));
    let is_between = curvature > 0.0 && bottom > x0 && bottom < x2;
    (is_between && lowest < 0.5 * y0.max(y2)).then_some(bottom)
}
