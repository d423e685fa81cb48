//! A curve as least squares see it: thinned, and scaled to a peak of 1. It finds where one more mode helps most, and
//! refines all modes together.

use super::curve::CurvePoint;
use super::modes::Mode;
use crate::math::nonlinear_fit::{Candidate, NormalEquations, SmoothModel, levenberg_marquardt};
use crate::math::{Complex, best_of};

/// Away from its peaks, a long curve is thinned to about so many points.
const THINNED_POINTS: usize = 1200;
/// Above this share of the peak it keeps so many times more.
const NEAR_PEAK: f64 = 0.4;
const DENSER_NEAR_PEAK: usize = 4;
/// Bounds on ζ.
const LEAST_DAMPING: f64 = 0.001;
const MOST_DAMPING: f64 = 0.4;
/// Half of a mode's width, ζ·f, is at least this share of the gap between two points.
const LEAST_WIDTH: f64 = 0.3;
/// A new mode is tried in each of so many parts of the band, with each of these dampings.
const TRIED_PARTS: usize = 60;
const TRIED_DAMPINGS: [f64; 3] = [0.005, 0.02, 0.06];

#[derive(Clone, Copy)]
struct ThinnedPoint {
    frequency: f64,
    /// As a share of the band's peak.
    response: Complex,
    /// How many of the curve's points it stands for.
    weight: f64,
}

impl ThinnedPoint {
    fn mean_of(points: &[CurvePoint], peak: f64) -> Self {
        let weight = points.len() as f64;
        let mut frequency = 0.0;
        let mut response = Complex::ZERO;
        for point in points {
            frequency += point.frequency;
            response += point.response;
        }
        Self { frequency: frequency / weight, response: response / (weight * peak), weight }
    }

    fn residual(&self, modes: &[Mode]) -> Complex {
        residual(self.frequency, self.response, modes)
    }
}

/// `Mode::transfer` on the imaginary axis, in fewer operations.
fn response(mode: &Mode, frequency: f64) -> Complex {
    let ratio = frequency / mode.frequency;
    (Complex::new(1.0 - ratio * ratio, 2.0 * mode.damping * ratio) * mode.stiffness).inv()
}

/// What `modes` leave of a measured response.
fn residual(frequency: f64, measured: Complex, modes: &[Mode]) -> Complex {
    modes.iter().fold(measured, |left, mode| left - response(mode, frequency))
}

/// The slopes of a mode's response by the logarithms of its frequency, damping and stiffness.
fn slopes(mode: &Mode, frequency: f64) -> [Complex; 3] {
    let response = response(mode, frequency);
    let ratio = frequency / mode.frequency;
    let square = response * response * mode.stiffness;
    let loss = Complex::new(0.0, 2.0 * mode.damping * ratio);
    [square * (loss - 2.0 * ratio * ratio), -square * loss, -response]
}

pub(super) struct FitTarget {
    /// Of the band, in Hz.
    pub ends: [f64; 2],
    points: Vec<CurvePoint>,
    thinned: Vec<ThinnedPoint>,
    /// In mm/N.
    peak: f64,
}

impl FitTarget {
    pub(super) fn new(points: Vec<CurvePoint>, ends: [f64; 2], peak: f64) -> Self {
        let stride = points.len().div_ceil(THINNED_POINTS);
        let mut thinned = Vec::new();
        for group in points.chunks(stride) {
            let is_near_peak = group.iter().any(|point| point.response.norm() > NEAR_PEAK * peak);
            let part_size = if is_near_peak { stride.div_ceil(DENSER_NEAR_PEAK) } else { stride };
            thinned.extend(group.chunks(part_size).map(|part| ThinnedPoint::mean_of(part, peak)));
        }
        Self { ends, points, thinned, peak }
    }

    pub(super) fn thinned_count(&self) -> usize {
        self.thinned.len()
    }

    /// The mode of the measured curve, from one of the scaled curve.
    pub(super) fn unscaled(&self, mode: Mode) -> Mode {
        Mode { stiffness: mode.stiffness / self.peak, ..mode }
    }

    /// Of unscaled modes, summed over every measured point.
    pub(super) fn squared_misfit(&self, modes: &[Mode]) -> f64 {
        self.points.iter().map(|point| residual(point.frequency, point.response, modes).norm_sqr()).sum()
    }

    /// Of scaled modes: the root of the weighted sum of squares.
    pub(super) fn thinned_misfit(&self, modes: &[Mode]) -> f64 {
        self.thinned.iter().map(|point| point.weight * point.residual(modes).norm_sqr()).sum::<f64>().sqrt()
    }

    /// The modes with the one that takes most off the misfit, all refined.
    pub(super) fn with_one_more(&self, modes: &[Mode]) -> Option<Candidate<Vec<Mode>>> {
        let residuals: Vec<Complex> = self.thinned.iter().map(|point| point.residual(modes)).collect();
        let part_size = residuals.len().div_ceil(TRIED_PARTS);
        let mut tried = Vec::new();
        for (points, left) in self.thinned.chunks(part_size).zip(residuals.chunks(part_size)) {
            // A resonance is a dip in the imaginary part.
            let dips = points.iter().zip(left).map(|(point, residual)| (point.frequency, -residual.im));
            let Some((frequency, _)) = best_of(dips).filter(|(frequency, _)| *frequency > 0.0) else { continue };
            let dampings = TRIED_DAMPINGS.map(|damping| damping.max(self.least_damping(frequency)));
            tried.extend(dampings.into_iter().filter_map(|damping| self.scored_mode(frequency, damping, &residuals)));
        }
        let (added, _) = best_of(tried.into_iter())?;
        Some(levenberg_marquardt(self, [modes, &[added]].concat()))
    }

    /// The mode whose stiffness alone is fitted to `residuals`, scored by what it takes off their squares. `None` if that
    /// stiffness is not positive.
    fn scored_mode(&self, frequency: f64, damping: f64, residuals: &[Complex]) -> Option<(Mode, f64)> {
        let shape = Mode { frequency, damping, stiffness: 1.0 };
        let mut overlap = 0.0;
        let mut size = 0.0;
        for (point, residual) in self.thinned.iter().zip(residuals) {
            let response = response(&shape, point.frequency);
            overlap += point.weight * (response.conj() * residual).re;
            size += point.weight * response.norm_sqr();
        }
        (overlap > 0.0).then(|| (Mode { stiffness: size / overlap, ..shape }, overlap * overlap / size))
    }

    /// A peak that is narrower than the points are apart, or lies outside the band, was not measured. Were it sharp, it
    /// would rule the lobes.
    fn least_damping(&self, frequency: f64) -> f64 {
        let above = self.points.partition_point(|point| point.frequency < frequency);
        match above.checked_sub(1).and_then(|below| self.points.get(below..=above)) {
            Some([below, above]) => (LEAST_WIDTH * (above.frequency - below.frequency) / frequency).max(LEAST_DAMPING),
            _ => 0.5 * MOST_DAMPING,
        }
    }

    /// No value changes by more than a factor of e in one step.
    fn moved_mode(&self, mode: &Mode, log_steps: [f64; 3]) -> Mode {
        let [frequency_factor, damping_factor, stiffness_factor] = log_steps.map(|step| step.clamp(-1.0, 1.0).exp());
        let frequency = mode.frequency * frequency_factor;
        Mode {
            frequency: frequency.clamp(0.5 * self.ends[0], 2.0 * self.ends[1]),
            damping: (mode.damping * damping_factor).max(self.least_damping(frequency)).min(MOST_DAMPING),
            stiffness: mode.stiffness * stiffness_factor,
        }
    }
}

/// The steps are in the logarithms, which keeps every value positive.
impl SmoothModel for FitTarget {
    type Unknowns = Vec<Mode>;

    fn misfit(&self, modes: &Vec<Mode>) -> f64 {
        self.thinned_misfit(modes)
    }

    fn normal_equations(&self, modes: &Vec<Mode>) -> NormalEquations {
        let count = 3 * modes.len();
        let mut equations = NormalEquations::zeros(count);
        let mut all_slopes = Vec::with_capacity(count);
        for point in &self.thinned {
            all_slopes.clear();
            for mode in modes {
                all_slopes.extend(slopes(mode, point.frequency));
            }
            let residual = point.residual(modes);
            for (column, slope) in all_slopes.iter().enumerate() {
                let product_with = |other: &Complex| point.weight * (slope.re * other.re + slope.im * other.im);
                equations.downhill[column] += product_with(&residual);
                let from_diagonal = &mut equations.matrix.as_mut_slice()[column * count + column..];
                for (entry, other) in from_diagonal.iter_mut().zip(&all_slopes[column..]) {
                    *entry += product_with(other);
                }
            }
        }
        equations
    }

    fn moved(&self, modes: &Vec<Mode>, step: &[f64]) -> Vec<Mode> {
        let (by_mode, _) = step.as_chunks();
        modes.iter().zip(by_mode).map(|(mode, log_steps)| self.moved_mode(mode, *log_steps)).collect()
    }
}
