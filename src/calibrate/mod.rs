//! From recordings to coefficients and runout.
//!
//! A recording becomes a [`signal::Signal`]: the mean and the spindle's harmonics of each channel
//! over a steady stretch. Means give the coefficients; harmonics give the phase and the runout.

#[cfg(feature = "page")]
pub(crate) mod campaign;
pub(crate) mod clock;
#[cfg(feature = "page")]
pub(crate) mod example;
pub(crate) mod fit;
#[cfg(feature = "page")]
pub(crate) mod harmonics;
#[cfg(feature = "page")]
pub(crate) mod mapping;
mod misfit;
pub(crate) mod power;
pub(crate) mod recording;
#[cfg(feature = "page")]
pub(crate) mod signal;
#[cfg(feature = "page")]
pub(crate) mod steady;
#[cfg(test)]
mod tests;
#[cfg(feature = "page")]
pub(crate) mod waveform;
