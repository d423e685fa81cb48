//! The tolerances. Those of the geometry and the forces are derived from one accuracy.

/// Angles are solved to this many radians, and lengths to this share of the tool's radius.
pub(crate) const ACCURACY: f64 = 1e-10;
/// Its square root. A smooth peak is level to within the square of the error in its place.
pub(crate) const SMOOTH_PEAK: f64 = 1e-5;
const _: () = assert!((SMOOTH_PEAK * SMOOTH_PEAK / ACCURACY - 1.0).abs() < ACCURACY);
/// A share that only the rounding of an `f64` explains.
pub(crate) const ROUNDING: f64 = ACCURACY * SMOOTH_PEAK;

// Zeros.

/// Newton's method leaves an error of about the square of its last step. That square is below this.
pub(crate) const LAST_NEWTON_SQUARE: f64 = 0.1 * ACCURACY;
/// A secant step that ends a search: once the slope has been measured, the error left is far smaller.
pub(crate) const LAST_SECANT: f64 = 10.0 * ACCURACY;
/// The same while the slope is still a guess.
pub(crate) const UNTRIED_SECANT: f64 = 0.01 * ACCURACY;
/// The share of itself to which `feed_for` solves a feed.
pub(crate) const FEED: f64 = 1000.0 * ACCURACY;
/// The angle at which an edge passed a point beside a ball's axis.
pub(crate) const SWEPT_TURN: f64 = 0.01 * SMOOTH_PEAK;
/// The share of itself to which a thickness is solved there.
pub(crate) const SWEPT_THICKNESS: f64 = 0.1 * SMOOTH_PEAK;

// Peaks and integrals.

/// The angle back along a helix at which its last orbit reaches furthest.
pub(crate) const ORBIT_TURN: f64 = 0.1 * SMOOTH_PEAK;
/// The angle of a chip's peak, which may be a kink.
pub(crate) const PEAK_ANGLE: f64 = 100.0 * ACCURACY;
/// The same while heights are only being compared.
pub(crate) const ROUGH_PEAK_ANGLE: f64 = 10.0 * SMOOTH_PEAK;
/// The height of the thickest chip, as a share of the feed or the depth.
pub(crate) const PEAK_HEIGHT: f64 = 0.1 * SMOOTH_PEAK;
/// The same as a share of the heights searched, while strips are only being compared.
pub(crate) const ROUGH_PEAK_HEIGHT: f64 = 1e-3;
/// Two peaks that differ by less than this share are a tie.
pub(crate) const TIE: f64 = 100.0 * ACCURACY;
/// The error that one panel may add to a chip's area, as a share of it.
pub(crate) const AREA: f64 = 0.1 * SMOOTH_PEAK;
/// Below this turn of its normal, an edge counts as straight.
pub(crate) const LEAST_BEND: f64 = SMOOTH_PEAK;
/// Below this separation, a fit cannot tell two unknowns apart.
pub(crate) const LEAST_SEPARATION: f64 = SMOOTH_PEAK;

// The ends of a chip's pieces, where its thickness may jump. Pieces that meet leave a sliver of two insets unsampled.

/// A piece is sampled this far inside its ends.
pub(crate) const INSET: f64 = 10.0 * ACCURACY;
/// The width of that sliver.
pub(crate) const SLIVER: f64 = 2.0 * INSET;
/// A shorter piece would have too little left between its insets.
pub(crate) const SHORTEST_PIECE: f64 = 2.0 * SLIVER;
/// A load is read one sliver ahead of its angle, or this far ahead if that lands in a sliver.
pub(crate) const PAST_SLIVER: f64 = 2.0 * SLIVER + INSET;
/// So the last load of a piece is read this far before its last sample.
pub(crate) const BEFORE_EXIT: f64 = PAST_SLIVER + INSET;
/// Over a smaller turn of the helix, a difference of integrals would lose more digits than it gains.
pub(crate) const LEAST_HELIX_TURN: f64 = 100.0 * INSET;

/// Advice, which is solved only as far as it is shown. Each is a share of the value found.
pub(crate) mod advice {
    /// A last step of this share of the feed leaves every digit that the page shows right.
    pub(crate) const AS_SHOWN: f64 = 1e-3;
    /// The largest feed, depth or width within a machine's limits.
    pub(crate) const LARGEST: f64 = 1e-5;
    /// A suggested value, which is then rounded to two or three digits.
    pub(crate) const SUGGESTED: f64 = 0.02;
    /// The chip of a cut that a search only tries, and the angle of its peak in radians.
    pub(crate) const TRIAL: f64 = 0.01;
    /// The runout at which a tooth stops cutting.
    pub(crate) const RUNOUT: f64 = 1e-4;
}

/// Stability, whose limits are wanted to a few parts in a thousand.
pub(crate) mod chatter {
    /// The share of itself to which a limit is solved.
    pub(crate) const LIMIT: f64 = 2e-3;
    /// The residual of a multiplier that is to be reported, as a share of it.
    pub(crate) const MULTIPLIER: f64 = 1e-6;
    /// The same in a search, as a share of its distance from 1; but no finer than the last constant.
    pub(crate) const SEARCHED_DISTANCE: f64 = 3e-3;
    pub(crate) const SEARCHED_MULTIPLIER: f64 = 1e-4;
    /// A simulated vibration has settled when it repeats to this share of its size.
    pub(crate) const SETTLED: f64 = 1e-4;
}

/// Recordings, and the fits to them.
pub(crate) mod calibration {
    /// A time counts as rounded to a digit within this share of that digit.
    pub(crate) const ROUNDED_TIME: f64 = 1e-3;
    /// A revolution that lacks no more than this share counts as whole.
    pub(crate) const WHOLE_TURN: f64 = 1e-3;
    /// The true speed, as a share of the width of its peak in the spectrum.
    pub(crate) const SPEED: f64 = 1e-3;
    /// The angle of a waveform's peak.
    pub(crate) const PHASE: f64 = 1e-6;
    /// A radial factor starts at no less than this share of the tangential one.
    pub(crate) const LEAST_FACTOR: f64 = 1e-6;
    /// A smaller standard error is that of a perfect fit.
    pub(crate) const LEAST_ERROR: f64 = 1e-6;
}

/// The marks on a machined surface.
pub(crate) mod finish {
    use super::{ACCURACY, SMOOTH_PEAK};

    /// The angle at which a tip passes a place on the wall. The marks are a thousandth of the radius wide.
    pub(crate) const WALL_TURN: f64 = 1e-3 * ACCURACY;
    /// A vertical edge stands in as one that runs this far sideways for each mm that it rises.
    pub(crate) const LEAST_RUN: f64 = SMOOTH_PEAK;
    /// A corner's wall is at least this share of the length of the centre's path.
    pub(crate) const LEAST_STRETCH: f64 = SMOOTH_PEAK;
}
