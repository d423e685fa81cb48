//! Cutter profiles, tooth paths and the exact chip. Angles are in radians throughout, and no field is known here.

pub(crate) mod bounds;
pub(crate) mod chip;
pub(crate) mod corner_area;
mod crossing;
pub(crate) mod cutter;
pub(crate) mod end_teeth;
pub(crate) mod engagement;
pub(crate) mod exact;
pub(crate) mod formation;
mod lanes;
pub(crate) mod normal;
pub(crate) mod orbit;
pub(crate) mod outline;
pub(crate) mod path;
mod pieces;
pub(crate) mod plane;
pub(crate) mod rake_face;
mod rivals;
pub(crate) mod section;
pub(crate) mod strips;
mod swept;
