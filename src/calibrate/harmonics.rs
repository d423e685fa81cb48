//! A curve that repeats with each revolution, as its mean and first harmonics. Cutting the series
//! off is the low-pass filter, and it treats measured and predicted curves exactly alike.

use crate::math::angle::Angle;
use crate::math::maximum::{Probe, sampled_maximum};
use crate::math::tolerance::calibration::PHASE;
use nalgebra::Complex;
use std::f64::consts::TAU;

/// f(θ) is the real part of the sum of `self.0[k]`·e^(ikθ).
#[derive(Clone, Debug, Default)]
pub(crate) struct Harmonics(pub Vec<Complex<f64>>);

fn turned(angle: f64) -> Complex<f64> {
    let Angle { sin, cos, .. } = Angle::new(angle);
    Complex::new(cos, sin)
}

impl Harmonics {
    /// Up to harmonic `highest`, of values spaced evenly over one revolution.
    pub(crate) fn of_revolution(values: &[f64], highest: usize) -> Self {
        let harmonic = |k: usize| {
            let step = turned(-TAU * k as f64 / values.len() as f64);
            // Horner's rule for the sum of values[j]·step^j.
            let sum = values.iter().rev().fold(Complex::new(0.0, 0.0), |sum, value| sum * step + value);
            sum * (if k == 0 { 1.0 } else { 2.0 } / values.len() as f64)
        };
        Self((0..=highest).map(harmonic).collect())
    }

    /// Of `values` that are `turns_per_sample` revolutions apart and start at `first_turn`.
    /// They are folded onto one revolution first, so the cost does not grow with the harmonics.
    pub(crate) fn of_samples(values: &[f64], first_turn: f64, turns_per_sample: f64, highest: usize) -> Self {
        // Sharing a sample between two bins damps the highest harmonic by 0.1 %.
        let bins = 64 * highest.max(4);
        let mean = values.iter().sum::<f64>() / values.len().max(1) as f64;
        let mut folded = vec![0.0; bins + 1];
        for (index, value) in values.iter().enumerate() {
            let turn = first_turn + index as f64 * turns_per_sample;
            let place = (turn - turn.floor()) * bins as f64;
            let bin = (place as usize).min(bins - 1);
            let share = place - bin as f64;
            folded[bin] += (1.0 - share) * (value - mean);
            folded[bin + 1] += share * (value - mean);
        }
        folded[0] += folded[bins];
        let mut harmonics =
            Self::of_revolution(&folded[..bins], highest).scaled(bins as f64 / values.len().max(1) as f64);
        harmonics.0[0] = mean.into();
        harmonics
    }

    pub(crate) fn mean(&self) -> f64 {
        self.0[0].re
    }

    pub(crate) fn scaled(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|term| term * factor).collect())
    }

    /// The curve θ ↦ f(θ + `angle`).
    pub(crate) fn advanced(&self, angle: f64) -> Self {
        let steps = std::iter::successors(Some(Complex::new(1.0, 0.0)), |factor| Some(factor * turned(angle)));
        Self(self.0.iter().zip(steps).map(|(term, factor)| term * factor).collect())
    }

    pub(crate) fn at(&self, angle: f64) -> f64 {
        let step = turned(angle);
        self.0.iter().rev().fold(Complex::new(0.0, 0.0), |sum, term| sum * step + term).re
    }

    /// The mean of the product of two curves, as a function of how far `other` is advanced.
    pub(crate) fn correlation(&self, other: &Self) -> Self {
        let term = |(k, (own, other)): (usize, (&Complex<f64>, &Complex<f64>))| {
            own.conj() * other * if k == 0 { 1.0 } else { 0.5 }
        };
        Self(self.0.iter().zip(&other.0).enumerate().map(term).collect())
    }

    /// Numbers whose squares sum to the curve's mean square (Parseval); the mean is the first.
    pub(crate) fn parts(&self) -> impl Iterator<Item = f64> {
        let swings =
            self.0[1..].iter().flat_map(|term| [term.re, term.im]).map(|part| part * std::f64::consts::FRAC_1_SQRT_2);
        [self.mean()].into_iter().chain(swings)
    }

    /// The mean square of the curve about its mean.
    pub(crate) fn variance(&self) -> f64 {
        self.parts().skip(1).map(|part| part * part).sum()
    }

    /// The sum of several curves.
    pub(crate) fn sum(curves: impl Iterator<Item = Self>) -> Self {
        curves.reduce(|sum, curve| Self(sum.0.iter().zip(&curve.0).map(|(a, b)| a + b).collect())).unwrap_or_default()
    }

    /// The curve's highest point.
    pub(crate) fn peak(&self) -> Probe {
        sampled_maximum(&mut |angle| self.at(angle), 0.0, TAU, 8 * self.0.len().max(1), PHASE)
    }
}
