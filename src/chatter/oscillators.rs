//! The modes, stepped exactly between impulses. Each SIMD pair holds one mode along the feed and one across it.

use super::modes::{Dynamics, Mode};
use crate::math::{Complex, greater};
use std::f64::consts::TAU;
use wide::f64x2;

/// Steps resolve a mode that goes through less than this share of a cycle in each.
const RESOLVED_CYCLES: f64 = 0.25;

/// A complex number for each direction. As the state of a mode, its imaginary part is the displacement.
pub(super) type Phasor = [f64x2; 2];

/// (a + ib)·(c + id)
#[inline]
fn product([a, b]: Phasor, [c, d]: Phasor) -> Phasor {
    [a * c - b * d, a * d + b * c]
}

/// By repeated squaring.
fn power(base: Phasor, exponent: usize) -> Phasor {
    let mut power = [f64x2::ONE, f64x2::ZERO];
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        power = product(power, power);
        if (exponent >> bit) & 1 == 1 {
            power = product(power, base);
        }
    }
    power
}

/// A place between two nodes of a history, with the weights of Lagrange's cubic through the four around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Recall {
    /// How many nodes before the present one the first of them is.
    pub back: usize,
    weights: [f64; Self::NODES],
}

impl Recall {
    pub(super) const NODES: usize = 4;
    /// The shortest delay whose four nodes all lie in the past.
    pub(super) const SHORTEST: f64 = 2.01;

    /// `delay` is in nodes.
    #[inline]
    pub(super) fn new(delay: f64) -> Self {
        let delay = greater(Self::SHORTEST, delay);
        let whole = delay.ceil();
        // The nodes lie at t = −1, 0, 1 and 2.
        let t = whole - delay;
        let outer = t * (t - 1.0) * (1.0 / 6.0);
        let inner = 0.5 * (t + 1.0) * (t - 2.0);
        Self {
            back: whole as usize + 1,
            weights: [-outer * (t - 2.0), inner * (t - 1.0), -inner * t, outer * (t + 1.0)],
        }
    }

    /// `present` is the index of the present node in `places`.
    #[inline]
    pub(super) fn of(&self, places: &[f64x2], present: usize) -> f64x2 {
        let weights = self.weights;
        let around = &places[present - self.back..][..Self::NODES];
        (around[0] * weights[0] + around[1] * weights[1]) + (around[2] * weights[2] + around[3] * weights[3])
    }
}

pub(super) struct Oscillators {
    /// What one step multiplies each state by.
    pub turns: Vec<Phasor>,
    /// What an impulse of 1 N·s adds to its real part.
    pub kicks: Vec<f64x2>,
    /// What that impulse, spread over its step, would have added to the place by then. Without it, impulses make every
    /// mode stiffer by the mass line's aliases, h²/12m.
    pub lead: f64x2,
}

impl Oscillators {
    pub(super) fn new(dynamics: &Dynamics, step_seconds: f64) -> Self {
        let pairs = dynamics.0[0].len().max(dynamics.0[1].len());
        let turn = |mode: &Mode| Complex::exp(mode.pole() * step_seconds);
        let mut oscillators =
            Self { turns: Vec::with_capacity(pairs), kicks: Vec::with_capacity(pairs), lead: f64x2::ZERO };
        for pair in 0..pairs {
            let of_pair = |value: &dyn Fn(&Mode) -> f64| lanes(dynamics, pair, value);
            oscillators.turns.push([of_pair(&|mode| turn(mode).re), of_pair(&|mode| turn(mode).im)]);
            oscillators.kicks.push(of_pair(&|mode| inverse_mass(mode) / mode.pole().im));
            oscillators.lead += of_pair(&|mode| lead(mode, step_seconds));
        }
        oscillators
    }

    /// What `steps` steps without a force multiply each state by.
    pub(super) fn flight(&self, steps: usize) -> impl Iterator<Item = Phasor> {
        self.turns.iter().map(move |turn| power(*turn, steps))
    }
}

/// A value of each mode of one pair; zero in a direction that has fewer modes.
pub(super) fn lanes(dynamics: &Dynamics, pair: usize, value: &dyn Fn(&Mode) -> f64) -> f64x2 {
    f64x2::from(dynamics.0.each_ref().map(|modes| modes.get(pair).map_or(0.0, value)))
}

fn inverse_mass(mode: &Mode) -> f64 {
    (TAU * mode.frequency).powi(2) / mode.stiffness
}

/// A mode that the steps do not resolve is too stiff to matter, and the correction does not hold for it.
fn lead(mode: &Mode, step_seconds: f64) -> f64 {
    if mode.frequency * step_seconds < RESOLVED_CYCLES { inverse_mass(mode) * step_seconds / 12.0 } else { 0.0 }
}

/// Gives the modes an impulse, carries them on by `turns`, and returns the tool's place then.
#[inline]
pub(super) fn advance(states: &mut [Phasor], kicks: &[f64x2], turns: &[Phasor], impulse: f64x2) -> f64x2 {
    let mut place = f64x2::ZERO;
    for ((state, kick), turn) in states.iter_mut().zip(kicks).zip(turns) {
        *state = product([state[0] + *kick * impulse, state[1]], *turn);
        place += state[1];
    }
    place
}
