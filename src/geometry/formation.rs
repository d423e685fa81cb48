//! The limit of chip formation (Kumanchik and Schmitz, section 3): the feed past which a rake face
//! can miss the path of the tooth before it, so that the chip has no thickness to speak of.

use super::cutter::Cutter;
use crate::math::max_or_zero;
use crate::math::root::root;
use crate::math::tolerance::ROUNDING;
use std::f64::consts::TAU;

/// Eq. 3: ε at the limit, to a first approximation, for teeth `gap` apart at the nominal radius.
pub(crate) fn first_estimate(gap: f64) -> f64 {
    1.0 / (std::f64::consts::FRAC_PI_2 + gap)
}

/// Eq. 4: ε at the limit, for teeth `gap` apart at the nominal radius.
pub(crate) fn solved(gap: f64) -> f64 {
    touching(gap, 0.0, 0.0)
}

/// The ε at which the line of a rake face first only touches the earlier path. A raked face passes
/// the axis at a distance `off_axis`, and is worst off where it lies square to the feed. With γ = 0
/// the first condition is Eq. 4.
fn touching(gap: f64, rake: f64, off_axis: f64) -> f64 {
    let clearance = |e: f64| {
        let height = (1.0 - e * e).sqrt();
        if rake >= 0.0 {
            height - off_axis - e * (gap - rake + e.acos())
        } else {
            height - off_axis - e * (gap - rake - (-e).acos())
        }
    };
    // The clearance falls and may rise again, so look for its first zero.
    const STEPS: usize = 16;
    let at = |step: usize| step as f64 / STEPS as f64;
    (0..STEPS).find_map(|step| root(&mut { clearance }, at(step), at(step + 1), ROUNDING)).unwrap_or(1.0)
}

/// The limit for a cutter at depth `ap`: that of its widest gap and smallest radius, as the paper
/// prescribes, and lower still where the rake demands it.
pub(crate) fn limit(cutter: &Cutter, ap: f64) -> f64 {
    // Teeth that stand well back leave the others a layer to cut by themselves.
    let mut deepest = cutter.clone();
    let least_axial = -cutter.bottom() - ap / 10.0;
    deepest.teeth.retain(|tooth| tooth.axial >= least_axial);
    let gap = max_or_zero(deepest.gaps());
    let rake = cutter.rake;
    let narrowest = cutter.narrowest(ap);
    let nominal = cutter.profile_radius(ap).min(cutter.gauge_radius(ap));
    let widest = max_or_zero(cutter.teeth.iter().map(|tooth| nominal + tooth.runout)) + cutter.eccentricity;
    // A face that misses the smallest tooth's circle at any feed is bounded by the tooth's own path alone.
    let raked = match rake.sin.abs() * widest / narrowest {
        0.0 => 1.0,
        off_axis @ ..1.0 => touching(gap, rake.radians, off_axis),
        _ => touching(TAU, rake.radians, rake.sin.abs()),
    };
    solved(gap).min(raked) * narrowest / cutter.gauge_radius(ap)
}
