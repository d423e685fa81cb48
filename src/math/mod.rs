//! Angles, vectors, solvers and their tolerances. Nothing here knows of a cutter.

pub(crate) mod angle;
pub(crate) mod arnoldi;
mod hessenberg;
pub(crate) mod least_squares;
pub(crate) mod maximum;
pub(crate) mod nonlinear_fit;
pub(crate) mod random;
pub(crate) mod root;
mod samples;
mod sequence;
pub(crate) mod spectrum;
pub(crate) mod tolerance;
mod vec2;

pub(crate) use num_complex::Complex64 as Complex;
pub use samples::Samples;
pub(crate) use sequence::*;
pub(crate) use vec2::Vec2;

/// A point of a curve or a drawing.
pub(crate) type Point = (f64, f64);

/// A bound on every iteration, so that no input can hang a solver.
const MOST_STEPS: usize = 100;
