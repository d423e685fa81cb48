//! What each goal makes of the usual cut. docs/suggestions.md lists the main figures.

use crate::advice::usual::Usual;
use crate::fields::choices::Goal;

/// A rough side cut is at least this share of the diameter wide.
pub(super) const LEAST_ROUGH_WIDTH: f64 = 0.3;
/// An adaptive cut is this many diameters deep, as far as the flutes go. Where their length is not known, it is the second.
pub(super) const ADAPTIVE_DEPTH: f64 = 2.5;
pub(super) const ADAPTIVE_DEPTH_OF_REGULAR_TOOL: f64 = 1.5;
/// A cut that is wider than this share of the diameter is neither adaptive, nor a finishing pass along a wall.
pub(super) const WIDEST_LIGHT_CUT: f64 = 0.2;
/// In mm: the ridge that a ball leaves, unless another is wanted.
pub(super) const FINISH_SCALLOP: f64 = 0.005;
/// In mm: the ideal Ra of a turned surface. A real one is rougher.
const FINISH_RA: f64 = 0.0008;
/// A finished wall is bent away by at most this share of the deflection that is allowed in roughing.
pub(super) const FINISH_DEFLECTION: f64 = 0.3;

/// The factors on the usual chip and speed, and on the most by which thinning may raise the feed.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub chip: f64,
    pub speed: f64,
    pub thinning: f64,
}

impl Pace {
    pub(super) fn of(goal: Option<Goal>) -> Self {
        match goal {
            Some(Goal::Finish) => Self { chip: 0.5, speed: 1.15, thinning: 0.65 },
            Some(Goal::Rough | Goal::Adaptive) | None => Self { chip: 1.0, speed: 1.0, thinning: 1.0 },
        }
    }
}

/// As a share of the diameter: 15 % in aluminium, 10 % in steel and 5 % in a superalloy.
pub(super) fn adaptive_width(usual: &Usual) -> f64 {
    (0.2 * usual.slot_depth).clamp(0.05, WIDEST_LIGHT_CUT)
}

/// What a mill of this diameter takes off a wall or a floor to finish it, in mm.
pub(super) fn finish_allowance(diameter: f64) -> f64 {
    (0.03 * diameter).clamp(0.05, 0.4).min(0.1 * diameter)
}

/// The feed at which a round nose leaves [`FINISH_RA`], by Ra = f² / (32 r).
pub(super) fn finish_feed(nose_radius: f64) -> f64 {
    (32.0 * nose_radius * FINISH_RA).sqrt()
}

impl Goal {
    /// What a suggestion has aimed at, as a sentence.
    pub(super) fn aim(self) -> &'static str {
        match self {
            Self::Rough => "It is a roughing cut.",
            Self::Adaptive => "It is for an adaptive path, which keeps this width in corners too.",
            Self::Finish => "It is a finishing cut.",
        }
    }
}
