//! From recordings to coefficients and runout.
//!
//! A recording becomes a [`signal::Signal`]: the mean and the spindle's harmonics of each channel
//! over a steady stretch. Means give the coefficients; harmonics give the phase and the runout.

pub(crate) mod campaign;
pub(crate) mod clock;
pub(crate) mod example;
pub(crate) mod fit;
pub(crate) mod harmonics;
pub(crate) mod mapping;
mod misfit;
pub(crate) mod power;
pub(crate) mod recording;
pub(crate) mod signal;
pub(crate) mod steady;
#[cfg(test)]
mod tests;
pub(crate) mod waveform;
