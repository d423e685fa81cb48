//! A validated milling cut, and its analysis.

mod analysis;
mod by_model;
pub(crate) mod compare;
mod cut;
pub(crate) mod pass;
pub(crate) mod rough;
pub(crate) mod snapshot;
pub(crate) mod sweep;
mod thickest;
pub(crate) mod warnings;

pub use analysis::{Analysis, Forces, ToothChip, analyze, thickness};
pub use cut::Cut;

/// The groups of fields that describe a milling cut.
pub(crate) const GROUPS: &[crate::fields::table::Group] = {
    use crate::fields::table::Group::*;
    &[Tool, Cut, Material, Coefficients, Runout, Edge, Path, Model]
};
