//! The largest forces of a revolution. A peak can fall between two samples of the curve, most of
//! all where a tooth enters or leaves, so the likeliest of those angles are tried too.

use super::integrate::Loads;
use super::load::Load;
use crate::math::maximum::{Probe, local_maximum};
use crate::math::tolerance::BEFORE_EXIT;
use crate::math::{best_of, greater};
use std::f64::consts::TAU;

const MOST_TRIED: usize = 24;

/// A spindle angle at which a strip enters or leaves.
struct Corner {
    angle: f64,
    /// The load on that strip.
    own: Load,
    /// The load on the tool, once it has been needed.
    whole: Option<Load>,
}

pub(crate) struct Peaks {
    pub resultant: f64,
    pub sideways: f64,
}

/// The peaks of `loads`, given their `curve`.
pub(crate) fn peaks(loads: &Loads, curve: &[Load]) -> Peaks {
    let mut corners = corners(loads, TAU / curve.len() as f64);
    Peaks {
        resultant: peak(loads, curve, &mut corners, Load::resultant),
        sideways: peak(loads, curve, &mut corners, Load::sideways),
    }
}

/// The same for a curve of few steps. A straight flute's force has a sharp peak where its chip is thickest, which such a
/// curve may step over.
pub(crate) fn peaks_of_coarse_curve(loads: &Loads, curve: &[Load]) -> Peaks {
    let mut peaks = peaks(loads, curve);
    let strips = loads.lines.iter().map(|line| line.strip);
    for strip in strips.filter(|strip| strip.turn == 0.0 && strip.top > strip.bottom) {
        if let Some((thickest, _)) = best_of(strip.samples.iter().map(|sample| (sample, sample.thickness))) {
            let load = loads.at(thickest.phi.radians + strip.teeth[0].lag);
            peaks.resultant = peaks.resultant.max(load.resultant());
            peaks.sideways = peaks.sideways.max(load.sideways());
        }
    }
    peaks
}

fn corners(loads: &Loads, step: f64) -> Vec<Corner> {
    let mut corners = Vec::new();
    // A strip that turns through several samples smooths its own corners.
    for line in loads.lines.iter().filter(|line| line.half_turn < 4.0 * step || loads.lines.len() <= MOST_TRIED) {
        let lag = line.strip.teeth[0].lag;
        let mut add = |phi: f64| corners.push(Corner { angle: phi + lag, own: line.load(phi), whole: None });
        for (index, sample) in line.strip.samples.iter().filter(|sample| sample.corner).enumerate() {
            // Just inside the piece, with either end of the strip there.
            let phi = sample.phi.radians + if index % 2 == 0 { 0.0 } else { -BEFORE_EXIT };
            add(phi - line.half_turn);
            if line.half_turn > 0.0 {
                add(phi + line.half_turn);
            }
        }
    }
    corners
}

fn peak(loads: &Loads, curve: &[Load], corners: &mut [Corner], size: impl Fn(Load) -> f64) -> f64 {
    let step = TAU / curve.len() as f64;
    let sizes: Vec<f64> = curve.iter().map(|load| size(*load)).collect();
    let mut best = Probe::default();
    let mut offer = |at: f64, value: f64| best = if value > best.value { Probe { at, value } } else { best };
    sizes.iter().enumerate().for_each(|(index, size)| offer(index as f64 * step, *size));

    // The likeliest corners, the best first.
    let mut likeliest: Vec<(usize, f64)> = Vec::new();
    for (index, corner) in corners.iter().enumerate() {
        let before = ((corner.angle / step).floor() as i64).rem_euclid(sizes.len() as i64) as usize;
        let promise = greater(size(corner.own), greater(sizes[before], sizes[(before + 1) % sizes.len()]));
        if likeliest.len() < MOST_TRIED || promise > likeliest[MOST_TRIED - 1].1 {
            let place = likeliest.iter().take_while(|(_, other)| *other >= promise).count();
            likeliest.insert(place, (index, promise));
            likeliest.truncate(MOST_TRIED);
        }
    }
    for (index, _) in likeliest {
        let Corner { angle, whole, .. } = &mut corners[index];
        offer(*angle, size(*whole.get_or_insert_with(|| loads.at(*angle))));
    }
    let between_samples =
        local_maximum(&mut |angle| size(loads.at(angle)), best.at - step, best.at + step, step / 50.0);
    greater(best.value, between_samples.value)
}
