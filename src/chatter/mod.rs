//! Whether a cut chatters, and how to learn the modes that decide it. docs/chatter.md gives the methods.
//!
//! `engaged` linearises the true chip. From it `grid`, `monodromy` and `floquet` find multipliers, `search` and
//! `zero_order` limits, and `simulation` the motion in time.

pub(crate) mod case;
pub(crate) mod chart;
pub(crate) mod curve;
mod elements;
mod engaged;
pub(crate) mod fit;
mod floquet;
mod grid;
pub(crate) mod hits;
pub(crate) mod islands;
pub(crate) mod learn;
pub(crate) mod listen;
pub(crate) mod modes;
mod monodromy;
mod oscillators;
pub(crate) mod pitch;
pub(crate) mod refining;
pub(crate) mod search;
pub(crate) mod simulation;
pub(crate) mod solver;
pub(crate) mod stability;
pub(crate) mod test_cuts;
pub(crate) mod vibration;
pub(crate) mod zero_order;
