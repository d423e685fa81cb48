//! From recordings to coefficients and runout.
//!
//! A recording becomes a [`signal::Signal`]: the mean and the spindle's harmonics of each channel
//! over a steady stretch. Means give the coefficients; harmonics give the phase and the runout.

pub mod campaign;
pub mod example;
pub mod fit;
pub mod harmonics;
mod least_squares;
pub mod mapping;
mod misfit;
pub mod signal;
pub mod steady;
#[cfg(test)]
mod tests;
pub mod waveform;
