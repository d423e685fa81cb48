//! The modes, stepped exactly between impulses. Each SIMD pair holds one mode along the feed and one across it.

use super::modes::{Dynamics, Mode};
use crate::math::Complex;
use std::f64::consts::TAU;
use wide::f64x2;

/// A complex number for each direction. As the state of a mode, its imaginary part is the displacement.
pub(super) type Phasor = [f64x2; 2];

#[inline]
pub(super) fn product([a, b]: Phasor, [c, d]: Phasor) -> Phasor {
    [a * c - b * d, a * d + b * c]
}

/// A place between two nodes of a history, with the weights of Lagrange's cubic through the four around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Recall {
    /// How many nodes before the present one the first of them is.
    pub back: usize,
    weights: [f64; 4],
}

impl Recall {
    /// The shortest delay whose four nodes all lie in the past.
    pub(super) const SHORTEST: f64 = 2.01;

    /// `delay` is in nodes.
    #[inline]
    pub(super) fn new(delay: f64) -> Self {
        let delay = crate::math::greater(Self::SHORTEST, delay);
        let whole = delay.ceil();
        let t = whole - delay;
        let (outer, inner) = (t * (t - 1.0) * (1.0 / 6.0), 0.5 * (t + 1.0) * (t - 2.0));
        Self {
            back: whole as usize + 1,
            weights: [-outer * (t - 2.0), inner * (t - 1.0), -inner * t, outer * (t + 1.0)],
        }
    }

    /// `present` is the index of the present node in `places`.
    #[inline]
    pub(super) fn of(&self, places: &[f64x2], present: usize) -> f64x2 {
        let ([a, b, c, d], at) = (self.weights, &places[present - self.back..][..4]);
        (at[0] * a + at[1] * b) + (at[2] * c + at[3] * d)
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
    /// `step` is in seconds.
    pub(super) fn new(dynamics: &Dynamics, step: f64) -> Self {
        let pairs = dynamics.0[0].len().max(dynamics.0[1].len());
        let lanes = |pair: usize, of: &dyn Fn(&Mode) -> f64| {
            f64x2::from(dynamics.0.each_ref().map(|modes| modes.get(pair).map_or(0.0, of)))
        };
        let turn = |mode: &Mode| Complex::exp(mode.pole() * step);
        let per_mass = |mode: &Mode| (TAU * mode.frequency).powi(2) / mode.stiffness;
        // A mode that the steps do not resolve is too stiff to matter, and the correction does not hold for it.
        let lead = |mode: &Mode| if mode.frequency * step < 0.25 { per_mass(mode) * step / 12.0 } else { 0.0 };
        Self {
            turns: (0..pairs)
                .map(|pair| [lanes(pair, &|mode| turn(mode).re), lanes(pair, &|mode| turn(mode).im)])
                .collect(),
            kicks: (0..pairs).map(|pair| lanes(pair, &|mode| per_mass(mode) / mode.pole().im)).collect(),
            lead: (0..pairs).fold(f64x2::ZERO, |sum, pair| sum + lanes(pair, &lead)),
        }
    }

    /// What `steps` steps without a force multiply each state by.
    pub(super) fn flight(&self, steps: usize) -> impl Iterator<Item = Phasor> {
        self.turns.iter().map(move |turn| {
            let bits = (0..usize::BITS - steps.leading_zeros()).rev().map(|bit| steps >> bit & 1 == 1);
            bits.fold([f64x2::ONE, f64x2::ZERO], |power, is_set| {
                let square = product(power, power);
                if is_set { product(square, *turn) } else { square }
            })
        })
    }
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
