//! The height at which a cutter's chip is thickest.

use crate::cut::milling::Cut;
use crate::geometry::strips::Strip;
use crate::numeric::{ACCURACY, best_of, highest, largest, sort_distinct, sorted_by, summit};
use std::f64::consts::TAU;

/// Teeth whose sampled peak is within this share of the best are searched closely.
const CONTENDERS_WITHIN: f64 = 0.05;
const MOST_CONTENDERS: usize = 4;

/// The lowest height at which the chip of a simplified cut is thickest.
pub fn height(cut: &Cut, strips: &[Strip]) -> f64 {
    let cutter = &cut.cutter;
    if !cut.is_shaped() && !cutter.wobbles() {
        return 0.0;
    }
    let peak = |tooth, z| cut.chip(tooth, z).peak().map_or(0.0, |(_, size)| size);
    let rough_peak = |tooth, z| cut.chip(tooth, z).peak_within(10.0 * ACCURACY.sqrt()).map_or(0.0, |(_, size)| size);
    // From here up every tooth is present, and has its full radius if it is a cylinder.
    let tips =
        cutter.teeth.iter().map(|tooth| 0.0 - tooth.axial).filter(|z| *z < cut.ap).fold(cutter.bottom(), f64::max);
    let start = (tips + cutter.outline.lead.transition().1).min(cut.ap);

    // A strip's own thickness says where to look. It overstates a sliver below another tooth's
    // tip, so slivers are ranked by the true thickness.
    let middle = |strip: &Strip| 0.5 * (strip.heights.0 + strip.heights.1);
    let mut by_tooth: Vec<Option<(&Strip, f64)>> = vec![None; cutter.teeth.len()];
    let above_slivers = tips + 2.0 * (tips - cutter.bottom()).min(cutter.outline.lead.corner);
    let one_turn = if cut.is_shaped() { f64::INFINITY } else { TAU / cutter.twist.abs() };
    for strip in strips.iter().filter(|strip| strip.heights.0 < one_turn) {
        let tooth = strip.teeth[0].0;
        let size = match strip.heights.0 < above_slivers && cutter.has_axial_runout() {
            true => rough_peak(tooth, middle(strip)),
            false => largest(strip.samples.iter().map(|sample| sample.thickness)),
        };
        by_tooth[tooth] = best_of(by_tooth[tooth].into_iter().chain([(strip, size)]));
    }
    let contenders = sorted_by(&by_tooth.into_iter().flatten().collect::<Vec<_>>(), |(_, size)| -size);
    let least = contenders.first().map_or(0.0, |(_, size)| size * (1.0 - CONTENDERS_WITHIN));

    let first_touch = strips.first().map_or(0.0, |strip| strip.heights.0);
    let mut best = (start, 0.0);
    for (strip, _) in contenders.into_iter().filter(|(_, size)| *size >= least).take(MOST_CONTENDERS) {
        let (tooth, (low, high)) = (strip.teeth[0].0, strip.heights);
        // The stock's top cuts a sloping edge's normal short, so its peak lies up to a chip lower.
        let margin = (high - low).max(if cutter.has_profile() {
            2.0 * cut.fz * cut.teeth() * strip.normal.cos.abs()
        } else {
            0.0
        });
        let (low, high) =
            ((low - margin).max(-cutter.teeth[tooth].axial).max(first_touch), (high + margin).min(cut.ap));
        let mut size = |z| rough_peak(tooth, z);
        let (found, _) = match cut.is_shaped() {
            true => {
                let (mut seeds, close) =
                    (vec![low, strip.heights.0, middle(strip), strip.heights.1, high], ACCURACY.sqrt() * (high - low));
                seeds.retain(|z| (low..=high).contains(z));
                sort_distinct(&mut seeds, close);
                summit(&mut size, &seeds, close, 100.0 * ACCURACY)
            }
            false => highest(&mut size, low, high, 2, 1e-3 * (high - low)),
        };
        for tried in [start, low, found].map(|z| (z, peak(tooth, z))) {
            // Rounding must not move the height on an edge whose chip is the same all the way up.
            // Nor is a slight gain worth a plane that some teeth do not reach.
            if tried.1 > best.1 * (1.0 + if tried.0 < tips { 0.01 } else { 100.0 * ACCURACY }) {
                best = tried;
            }
        }
    }
    best.0
}
