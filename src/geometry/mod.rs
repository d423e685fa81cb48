//! Cutter profiles, tooth paths and the exact chip. Angles are in radians throughout.

pub mod chip;
pub mod corner_area;
pub mod cutter;
pub mod exact;
pub mod formation;
pub mod normal;
pub mod outline;
pub mod path;
pub mod strips;
pub mod swept;

pub type Point = (f64, f64);
