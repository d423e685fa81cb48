//! The teeth on the flat end of a tool that descends, as rings about its axis.
//!
//! What they remove is exact: the end's area times the descent. Their force is a model, which treats each as a straight
//! edge that reaches the axis and cuts like the side, but for the thinness of its chip.

use super::chip::{Chip, Contact, SEAM, Span};
use super::engagement::Engagement;
use super::strips::{Grain, Sharer, Strip, sample};
use crate::math::angle::Angle;
use crate::math::tolerance::SHORTEST_PIECE;
use crate::math::{evenly, max_or_zero};
use std::f64::consts::{PI, TAU};

const RINGS: usize = 16;
/// Force laws are fitted to chips from about this thickness up, or to those of the side of a finer tool.
const THINNEST_FITTED: f64 = 0.02;

/// The inner and outer radius of the part of the end that is over stock, if the tool descends.
fn extent(engagement: &Engagement) -> Option<Span> {
    let cutter = engagement.cutter;
    let flat = engagement.cutter.profile_radius(0.0);
    if engagement.descent == 0.0 || flat <= 0.0 {
        return None;
    }
    let outer = max_or_zero(cutter.teeth.iter().map(|tooth| cutter.place(tooth, flat, 0.0).radius));
    let inner = engagement.section.clear_within();
    (inner < outer).then_some((inner, outer))
}

/// The thickness that each tooth's end takes, on average over its length.
pub(crate) fn chips(engagement: &Engagement) -> Option<Vec<f64>> {
    extent(engagement)?;
    let plane = engagement.plane(0.0);
    let teeth = &engagement.cutter.teeth;
    let chip = |tooth: usize| {
        let below =
            |pass: super::plane::Pass| engagement.descent * pass.gap + teeth[tooth].axial - teeth[pass.tooth].axial;
        plane.passes_before(tooth).map(below).fold(f64::INFINITY, f64::min).max(0.0)
    };
    Some((0..teeth.len()).map(chip).collect())
}

/// An end's chip is often a micrometre or two, where a law's edge force would be far too large. So below the fitted
/// thickness the force falls with the chip: it is that of a chip so thick, and narrower by this share.
pub(crate) fn narrowing(thickness: f64, fz: f64) -> f64 {
    (thickness / THINNEST_FITTED.min(fz)).min(1.0)
}

pub(crate) fn strips(engagement: &Engagement) -> Vec<Strip> {
    let (Some((inner, outer)), Some(chips)) = (extent(engagement), chips(engagement)) else { return Vec::new() };
    let cutter = engagement.cutter;
    let width = (outer - inner) / RINGS as f64;
    let sharing = if cutter.is_uniform() { chips.len() } else { 1 };
    let mut strips = Vec::new();
    for radius in evenly(inner + 0.5 * width, outer - 0.5 * width, RINGS - 1) {
        let pieces = arcs_in_stock(engagement, radius);
        for (first, &thickness) in chips.iter().enumerate().step_by(sharing) {
            if thickness == 0.0 || pieces.is_empty() {
                continue;
            }
            let narrowing = narrowing(thickness, engagement.fz());
            let contact = Box::new(move |_| Contact { near: 0.0, far: thickness, thickness });
            let chip = Chip { pieces: pieces.clone(), radius, rake: Angle::new(0.0), advance: None, contact };
            let (samples, area) = sample(&chip, 1.0 / narrowing, Grain::FINE);
            let floor = -cutter.teeth[first].axial;
            strips.push(Strip {
                teeth: (first..first + sharing).map(|tooth| Sharer { tooth, lag: cutter.teeth[tooth].lag }).collect(),
                bottom: floor,
                top: floor,
                radius,
                turn: 0.0,
                obliquity: 0.0,
                width: width * narrowing,
                normal: Angle::new(0.0),
                samples,
                volume: area * width,
            });
        }
    }
    strips
}

/// The ranges of φ in which a point at `radius` is between the stock's faces.
fn arcs_in_stock(engagement: &Engagement, radius: f64) -> Vec<Span> {
    let path = engagement.path;
    let stock = engagement.stock(0.0).as_levels(&path);
    let crossing = |level: f64| (level / radius + 0.5 * path.curvature * radius).clamp(-1.0, 1.0).acos();
    let entry = crossing(stock.high);
    let exit = crossing(stock.low);
    // The arc ahead of the tool, and its mirror image behind, which the seam splits.
    let arcs = [(-exit, -entry), (entry, exit), (PI + (PI - exit), TAU - entry)];
    let within_seam = arcs.map(|(from, to)| (from.max(SEAM), to.min(SEAM + TAU)));
    within_seam.into_iter().filter(|(from, to)| to - from > SHORTEST_PIECE).collect()
}
