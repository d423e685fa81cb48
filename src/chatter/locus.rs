//! The eigenvalues of the tool's response times the cut's mean stiffness, over all frequencies.
//!
//! With such an eigenvalue λ, a cut that is 1/(2·Re λ) times as stiff is on the boundary of stability, at the speeds for
//! which ωτ = π + 2·arg λ + 2πn. So 2·Re λ is called the load: how many times the cut is stiffer than the boundary.

use super::curve::Curve;
use super::engaged::Engaged;
use super::modes::{Dynamics, Mode, receptance};
use crate::math::{Complex, Vec2, evenly, interpolate, max_or_zero, sort_distinct, sorted_by};
use nalgebra::Matrix2;
use std::f64::consts::PI;

const STEPS_AROUND_MODE: usize = 240;
/// A mode with more damping has its frequencies spaced as for this much.
const WIDEST_RESONANCE: f64 = 0.3;

struct ResponsePoint {
    frequency: f64,
    /// Along the feed and across it, in mm/N.
    responses: [Complex; 2],
}

/// The tool's response in both directions, at rising frequencies.
pub(super) struct Response(Vec<ResponsePoint>);

impl Response {
    pub(super) fn of_modes(dynamics: &Dynamics) -> Self {
        let mut frequencies: Vec<f64> = dynamics.notable().flat_map(frequencies_around).collect();
        sort_distinct(&mut frequencies, 0.0);
        let point = |frequency: f64| ResponsePoint {
            frequency,
            responses: dynamics.0.each_ref().map(|modes| receptance(modes, frequency)),
        };
        Self(frequencies.into_iter().map(point).collect())
    }

    /// Over the frequencies that both have. Empty if there are none.
    pub(super) fn of_curves(x: &Curve, y: &Curve) -> Self {
        let of_x = &x.frequency[x.drift()..];
        let of_y = &y.frequency[y.drift()..];
        let lowest = of_x[0].max(of_y[0]);
        let mut frequencies = [of_x, of_y].concat();
        frequencies.retain(|frequency| *frequency >= lowest);
        sort_distinct(&mut frequencies, 0.0);
        let point = |frequency: f64| Some(ResponsePoint { frequency, responses: [x.at(frequency)?, y.at(frequency)?] });
        Self(frequencies.into_iter().filter_map(point).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.len() < 2
    }

    pub(super) fn peak(&self) -> f64 {
        max_or_zero(self.0.iter().flat_map(|point| point.responses.map(|response| response.norm_sqr()))).sqrt()
    }
}

/// Close together near the resonance, where the phase turns.
fn frequencies_around(mode: &Mode) -> impl Iterator<Item = f64> {
    let width = mode.damping.min(WIDEST_RESONANCE);
    let reach = (2.0 / width).asinh();
    evenly(-reach, reach, STEPS_AROUND_MODE).map(move |step| mode.frequency * (width * step.sinh()).exp())
}

/// Over a period, in N/mm. The terms are those of an `EdgeCell`.
pub(super) struct MeanStiffness {
    regenerative: Matrix2<f64>,
    pub direct: Matrix2<f64>,
}

impl MeanStiffness {
    pub(super) fn of(engaged: &Engaged, depth: f64) -> Self {
        let mut mean = Self { regenerative: Matrix2::zeros(), direct: Matrix2::zeros() };
        for level in engaged.levels.iter().take_while(|level| level.bottom < depth) {
            let height = level.top.min(depth) - level.bottom;
            for cell in level.cells() {
                let force = cell.slope * (height * cell.arc() / engaged.period);
                mean.regenerative += outer_product(force, cell.regenerative);
                mean.direct += outer_product(force, cell.direct);
            }
        }
        mean
    }

    /// The roots of det(I − G·direct − G·regenerative/λ) = 0, where G = diag(x, y).
    fn eigenvalues(&self, [x, y]: [Complex; 2]) -> [Complex; 2] {
        let times_g = |matrix: &Matrix2<f64>| [x * matrix.m11, x * matrix.m12, y * matrix.m21, y * matrix.m22];
        // G·regenerative = [a b; c d], and I − G·direct = [p −q; −r s].
        let [a, b, c, d] = times_g(&self.regenerative);
        let [direct_xx, q, r, direct_yy] = times_g(&self.direct);
        let p = 1.0 - direct_xx;
        let s = 1.0 - direct_yy;
        let per_leading = (p * s - q * r).inv();
        let half_sum = 0.5 * (a * s + d * p + b * r + c * q) * per_leading;
        let root = (half_sum * half_sum - (a * d - b * c) * per_leading).sqrt();
        [half_sum + root, half_sum - root]
    }
}

fn outer_product(force: Vec2, gain: Vec2) -> Matrix2<f64> {
    Matrix2::new(force.x * gain.x, force.x * gain.y, force.y * gain.x, force.y * gain.y)
}

/// One eigenvalue between two neighbouring frequencies.
struct LocusPiece {
    frequency: [f64; 2],
    load: [f64; 2],
    /// In cycles.
    phase: [f64; 2],
}

impl LocusPiece {
    /// `None` if it cannot chatter, or if the eigenvalue turns by a right angle or more.
    fn new(frequency: [f64; 2], ends: [Complex; 2]) -> Option<Self> {
        let can_chatter = ends[0].re.max(ends[1].re) > 0.0 && (ends[0].conj() * ends[1]).re > 0.0;
        can_chatter.then(|| Self {
            frequency,
            load: ends.map(|end| 2.0 * end.re),
            phase: ends.map(|end| 0.5 + end.arg() / PI),
        })
    }

    /// The share of the way at which `delay` holds a whole number of waves: the one nearest to the `loaded_end`.
    #[inline]
    fn crossing(&self, delay: f64, loaded_end: usize) -> Option<f64> {
        let waves = [0, 1].map(|end| self.frequency[end] * delay - self.phase[end]);
        let nearest = waves[loaded_end];
        let whole = if nearest < waves[1 - loaded_end] { nearest.ceil() } else { nearest.floor() };
        let share = (whole - waves[0]) / (waves[1] - waves[0]);
        (whole >= 0.0 && (0.0..=1.0).contains(&share)).then_some(share)
    }
}

pub(super) struct HighestLoad {
    pub load: f64,
    /// In Hz; absent if nothing can chatter.
    pub frequency: Option<f64>,
}

/// The pieces at one depth, the most loaded first.
pub(super) struct Locus(Vec<LocusPiece>);

impl Locus {
    pub(super) fn new(mean: &MeanStiffness, response: &Response) -> Self {
        let Some(first) = response.0.first() else { return Self(Vec::new()) };
        let mut pieces = Vec::new();
        let mut before = mean.eigenvalues(first.responses);
        for pair in response.0.windows(2) {
            let after = continuing(before, mean.eigenvalues(pair[1].responses));
            for branch in 0..2 {
                if let Some(piece) =
                    LocusPiece::new([pair[0].frequency, pair[1].frequency], [before[branch], after[branch]])
                {
                    pieces.push(piece);
                }
            }
            before = after;
        }
        Self(sorted_by(pieces, |piece| -piece.load[0].max(piece.load[1])))
    }

    /// With a `delay` in seconds. Without one, the highest with any.
    pub(super) fn highest_load(&self, delay: Option<f64>) -> HighestLoad {
        let mut highest = HighestLoad { load: 0.0, frequency: None };
        for piece in &self.0 {
            let loaded_end = usize::from(piece.load[1] > piece.load[0]);
            if piece.load[loaded_end] <= highest.load {
                break;
            }
            let Some(delay) = delay else {
                return HighestLoad { load: piece.load[loaded_end], frequency: Some(piece.frequency[loaded_end]) };
            };
            let Some(share) = piece.crossing(delay, loaded_end) else { continue };
            let load = interpolate(piece.load[0], piece.load[1], share);
            if load > highest.load {
                let frequency = interpolate(piece.frequency[0], piece.frequency[1], share);
                highest = HighestLoad { load, frequency: Some(frequency) };
            }
        }
        highest
    }
}

/// Two eigenvalues in the order that keeps each nearest to the one `before` it.
#[inline]
fn continuing(before: [Complex; 2], [first, second]: [Complex; 2]) -> [Complex; 2] {
    let straight = (first - before[0]).norm_sqr() + (second - before[1]).norm_sqr();
    let crossed = (first - before[1]).norm_sqr() + (second - before[0]).norm_sqr();
    if straight > crossed { [second, first] } else { [first, second] }
}
