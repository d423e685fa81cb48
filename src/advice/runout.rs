//! How much runout a cut tolerates, and the depth at which a helix evens out the force.

use crate::geometry::exact;
use crate::math::root::root;
use crate::math::tolerance::{ACCURACY, advice::RUNOUT};
use crate::operations::milling::Cut;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The TIR at which a tooth stops cutting at height `z`, with the high side `towards` that angle
/// behind tooth 1. `None` if none does, up to a TIR of half the radius.
pub(crate) fn tir_that_idles_a_tooth(cut: &Cut, z: f64, towards: f64) -> Option<f64> {
    let mut trial = cut.clone();
    trial.cutter.eccentricity_lag = towards;
    let mut all_cut = |tir: f64| {
        trial.cutter.eccentricity = tir / 2.0;
        let plane = trial.engagement().plane(z);
        if (0..plane.tips.len()).all(|tooth| !exact::chip(&plane, tooth).pieces.is_empty()) { 1.0 } else { -1.0 }
    };
    if all_cut(0.0) < 0.0 {
        return Some(0.0);
    }
    let largest = cut.cutter.profile_radius(z - cut.cutter.bottom()) / 2.0;
    let enough = (0..12).map(|step| (cut.fz * 2f64.powi(step)).min(largest)).find(|tir| all_cut(*tir) < 0.0)?;
    root(&mut all_cut, 0.0, enough, RUNOUT * enough)
}

/// The direction of TIR that is worst at height `z`: a quarter turn ahead of the narrowest gap,
/// where it takes most from a tooth and gives most to the one before.
pub(crate) fn worst_direction(cut: &Cut, z: f64) -> f64 {
    let narrowest = cut.cutter.gaps().enumerate().reduce(|best, other| if other.1 < best.1 { other } else { best });
    let (tooth, gap) = narrowest.unwrap_or((0, TAU));
    cut.cutter.teeth[tooth].lag + cut.cutter.twist * z - gap / 2.0 - FRAC_PI_2
}

/// The least depth over which the helix turns by one repeat of the pitch pattern. At that depth,
/// and its multiples, the same length of edge cuts at every angle. `None` for straight teeth.
pub(crate) fn steadiest_depth(cut: &Cut) -> Option<f64> {
    let gaps: Vec<f64> = cut.cutter.gaps().collect();
    let repeats =
        |period: &usize| gaps.iter().zip(gaps.iter().cycle().skip(*period)).all(|(a, b)| (a - b).abs() < ACCURACY);
    let period = (1..=gaps.len()).find(repeats)?;
    (cut.cutter.twist != 0.0).then(|| gaps[..period].iter().sum::<f64>() / cut.cutter.twist.abs())
}
