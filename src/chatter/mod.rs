//! Whether a cut chatters, and how to learn the modes that decide it. docs/chatter.md gives the methods.
//!
//! A `case` is a cut whose speed and depth can be varied, and `engaged` linearises its true chip. From there:
//!
//! | To find | Modules, from the bottom up |
//! |---|---|
//! | A cut's multipliers | `grid`, `oscillators`, `monodromy`, `floquet` |
//! | The limit at one speed | `search`, or `locus` and `zero_order`; then `solver` |
//! | Lobes, and a better speed or pitch | `stability`, `chart`, `refining`, `islands`, `pitch` |
//! | The motion in time | `elements`, `simulation`, `vibration` |
//! | `modes` from a tap test | `hits`, `curve`, `fit_target`, `fit` |
//! | `modes` from cuts that were tried | `listen`, `test_cuts`, `evidence`, `learn` |

pub(crate) mod case;
pub(crate) mod chart;
pub(crate) mod curve;
mod elements;
mod engaged;
mod evidence;
pub(crate) mod fit;
mod fit_target;
mod floquet;
mod grid;
pub(crate) mod hits;
pub(crate) mod islands;
pub(crate) mod learn;
pub(crate) mod listen;
mod locus;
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
mod zero_order;
