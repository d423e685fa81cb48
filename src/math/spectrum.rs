//! Fourier transforms of real signals.

use super::Complex;
use realfft::{RealFftPlanner, RealToComplex};
use std::f64::consts::TAU;
use std::sync::Arc;

/// A transform of one length.
pub(crate) struct Fourier(Arc<dyn RealToComplex<f64>>);

impl Fourier {
    pub(crate) fn new(length: usize) -> Self {
        Self(RealFftPlanner::new().plan_fft_forward(length))
    }

    /// The lines from 0 to half the sample rate. A signal that is too short is filled up with zeros.
    pub(crate) fn of(&self, signal: impl Iterator<Item = f64>) -> Vec<Complex> {
        let mut input: Vec<f64> = signal.chain(std::iter::repeat(0.0)).take(self.0.len()).collect();
        let mut lines = self.0.make_output_vec();
        self.0.process(&mut input, &mut lines).expect("both buffers have the planned length");
        lines
    }

    /// The amplitude of each line, without the mean and under Hann's window.
    pub(crate) fn amplitudes(&self, signal: &[f64]) -> Vec<f64> {
        let count = signal.len() as f64;
        let mean = signal.iter().sum::<f64>() / count;
        let windowed =
            signal.iter().zip(0..).map(|(value, at)| (value - mean) * (1.0 - (TAU * f64::from(at) / count).cos()));
        self.of(windowed).iter().map(|line| 2.0 * line.norm_sqr().sqrt() / count).collect()
    }
}

/// Where the peak at `index` lies between its neighbours, by a parabola through their logarithms.
pub(crate) fn refined(amplitudes: &[f64], index: usize) -> f64 {
    let Some([before, own, after]) = index.checked_sub(1).and_then(|from| amplitudes.get(from..)?.first_chunk()) else {
        return index as f64;
    };
    let shift = 0.5 * (before / after).ln() / (before * after / (own * own)).ln();
    index as f64 + if shift.abs() <= 1.0 { shift } else { 0.0 }
}
