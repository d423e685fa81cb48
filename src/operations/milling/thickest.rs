//! The height at which a cutter's chip is thickest.

use crate::geometry::cutter::Tooth;
use crate::geometry::normal::nearness_to_axis;
use crate::geometry::strips::Strip;
use crate::math::maximum::{Probe, explore_peaks, kinked_maximum, sampled_maximum};
use crate::math::root::root;
use crate::math::tolerance::advice::TRIAL;
use crate::math::tolerance::{LEAST_BEND, PEAK_HEIGHT, ROUGH_PEAK_ANGLE, ROUGH_PEAK_HEIGHT, TIE};
use crate::math::{best_of, evenly, max_or_zero, sort_distinct, sorted_by};
use crate::operations::milling::Cut;
use std::f64::consts::{PI, TAU};

/// Beside a ball's axis, teeth with runout take turns at bounding the chip. So a span there gets this many seeds.
const SEEDS_BESIDE_AXIS: f64 = 16.0;

/// The lowest height at which the chip of a simplified cut is thickest.
pub(super) fn height(cut: &Cut, strips: &[Strip]) -> f64 {
    // The end teeth come last.
    let strips = &strips[..strips.partition_point(|strip| strip.normal.sin > 0.0)];
    if cut.is_shaped() {
        on_profile(cut, strips)
    } else if cut.cutter.wobbles() {
        on_cylinder(cut, strips)
    } else {
        0.0
    }
}

fn peak(cut: &Cut, tooth: usize, z: f64) -> f64 {
    cut.chip(tooth, z).peak().map_or(0.0, |peak| peak.value)
}

fn rough_peak(cut: &Cut, tooth: usize, z: f64) -> f64 {
    cut.chip(tooth, z).peak_within(ROUGH_PEAK_ANGLE).map_or(0.0, |peak| peak.value)
}

fn thickest_sample(strip: &Strip) -> f64 {
    max_or_zero(strip.samples.iter().map(|sample| sample.thickness))
}

/// On a cylinder a strip's thickness is the true one, so the strips of one turn of the helix say where to look.
fn on_cylinder(cut: &Cut, strips: &[Strip]) -> f64 {
    /// Teeth whose sampled peak is within this share of the best are searched closely.
    const CONTENDERS_WITHIN: f64 = 0.05;
    const MOST_CONTENDERS: usize = 4;
    let mut by_tooth: Vec<Option<(&Strip, f64)>> = vec![None; cut.cutter.teeth.len()];
    for strip in strips.iter().filter(|strip| strip.bottom < TAU / cut.cutter.twist.abs()) {
        let tooth = strip.teeth[0].tooth;
        let size = thickest_sample(strip);
        by_tooth[tooth] = best_of(by_tooth[tooth].into_iter().chain([(strip, size)]));
    }
    let contenders = sorted_by(by_tooth.into_iter().flatten(), |(_, size)| -size);
    let least = contenders.first().map_or(0.0, |(_, size)| size * (1.0 - CONTENDERS_WITHIN));

    let first_touch = strips.first().map_or(0.0, |strip| strip.bottom);
    let mut best = Probe::default();
    for (strip, _) in contenders.into_iter().filter(|(_, size)| *size >= least).take(MOST_CONTENDERS) {
        let tooth = strip.teeth[0].tooth;
        let low = strip.bottom;
        let high = strip.top;
        let span = high - low;
        let low = (low - span).max(first_touch);
        let high = (high + span).min(cut.ap);
        let found =
            sampled_maximum(&mut |z| rough_peak(cut, tooth, z), low, high, 2, ROUGH_PEAK_HEIGHT * (high - low)).at;
        for tried in [0.0, low, found].map(|at| Probe { at, value: peak(cut, tooth, at) }) {
            if tried.value > best.value * (1.0 + TIE) {
                best = tried;
            }
        }
    }
    best.at
}

/// What is known of one tooth's chip along its edge.
struct Edge {
    tooth: usize,
    joints: Vec<f64>,
    /// Rising heights, each with the largest thickness there.
    points: Vec<Probe>,
}

impl Edge {
    fn most(&self) -> f64 {
        max_or_zero(self.points.iter().map(|point| point.value))
    }
}

/// On a profile the strips mislead, since the normal leaves them. So every edge is explored with its true
/// thickness, and the best point of all is refined.
fn on_profile(cut: &Cut, strips: &[Strip]) -> f64 {
    /// The exploration ends when no other peak can be higher by this share.
    const DOUBT: f64 = 0.002;
    /// A gain of less than this share is not worth a plane that some teeth do not reach.
    const SLIGHT: f64 = 0.004;
    let cutter = &cut.cutter;
    let tips =
        cutter.teeth.iter().map(|tooth| 0.0 - tooth.axial).filter(|z| *z < cut.ap).fold(cutter.bottom(), f64::max);
    let worth = |z| if z < tips { 1.0 - SLIGHT } else { 1.0 };
    let score = |tooth, z| worth(z) * rough_peak(cut, tooth, z);
    let close = PEAK_HEIGHT * cut.fz.min(cut.ap);

    // Any true chip rules out the bottom of an arc, which is costly to measure beside a ball's axis.
    let likeliest = best_of(strips.iter().map(|strip| (strip, thickest_sample(strip))));
    let known = likeliest.map_or(0.0, |(strip, _)| score(strip.teeth[0].tooth, 0.5 * (strip.bottom + strip.top)));
    let point = above_point(cut);
    let too_thin = if cut.ramp.is_some() || point > 0.0 { point } else { thinner_below(cut, known) };

    let mut edges = Vec::new();
    for (index, tooth) in cutter.teeth.iter().enumerate().take(if cutter.is_uniform() { 1 } else { usize::MAX }) {
        let joints = joints(cut, tooth, too_thin, close);
        let mut heights = seeds(cut, tooth, &joints, SEEDS_BESIDE_AXIS);
        heights.extend(end_of_wedge(cut, index, &joints, close));
        sort_distinct(&mut heights, 0.1 * close);
        let points = heights.into_iter().map(|at| Probe { at, value: score(index, at) }).collect();
        edges.push(Edge { tooth: index, joints, points });
    }
    let mut most = 0.0_f64;
    // The likeliest edge goes first, so that the others have more to beat.
    let mut edges = sorted_by(edges, |edge| -edge.most());
    for edge in &mut edges {
        explore_peaks(&mut |z| score(edge.tooth, z), &mut edge.points, &edge.joints, close, DOUBT, most);
        most = most.max(edge.most());
    }

    // From here up every tooth is present, and has its full radius if it is a cylinder.
    let start = (tips + cutter.outline.lead.transition().y.max(point)).min(cut.ap);
    let Some(Edge { tooth, points, .. }) = edges.into_iter().find(|edge| edge.most() == most) else { return start };
    let found = kinked_maximum(&mut |z| score(tooth, z), points, close, TIE).at;
    // Rounding must not move the height on an edge whose chip is the same all the way up.
    if worth(found) * peak(cut, tooth, found) > (1.0 + TIE) * peak(cut, tooth, start) { found } else { start }
}

fn trial_peak(cut: &Cut, tooth: usize, z: f64) -> f64 {
    cut.chip(tooth, z).peak_within(TRIAL).map_or(0.0, |peak| peak.value)
}

/// The tooth of a shaped cutter that is likeliest to take the thickest chip, by a few heights. `None` if no tooth cuts
/// at any of them.
pub(super) fn likeliest_tooth(cut: &Cut) -> Option<usize> {
    /// The share of the corner's height at which the first one lies.
    const IN_CORNER: f64 = 0.7;
    const MOST_STEPS: f64 = 4.0;
    let cutter = &cut.cutter;
    let lowest = above_point(cut).max(IN_CORNER * cutter.outline.lead.transition().y.min(cut.ap));
    let helix_turn = cutter.twist.abs() * (cut.ap - lowest);
    let steps = (helix_turn / (0.25 * PI)).ceil().clamp(1.0, MOST_STEPS) as usize;
    let step = (cut.ap - lowest) / steps as f64;
    let thickest = |tooth| max_or_zero((0..steps).map(|at| trial_peak(cut, tooth, lowest + (at as f64 + 0.3) * step)));
    let (tooth, chip) = best_of((0..cutter.teeth.len()).map(|tooth| (tooth, thickest(tooth))))?;
    (chip > 0.0).then_some(tooth)
}

/// The thickest chip of one tooth of a shaped cutter, from a few heights. The search goes down the edge, and ends in
/// the corner once the chip gets thinner: the bottom is costly to measure, and seldom has a second peak.
pub(super) fn roughly(cut: &Cut, tooth: usize) -> f64 {
    let edge = &cut.cutter.teeth[tooth];
    let corner_top = cut.cutter.outline.lead.transition().y;
    let close = TRIAL * cut.fz.min(cut.ap);
    let mut heights = seeds(cut, edge, &joints(cut, edge, above_point(cut), close), 2.0);
    sort_distinct(&mut heights, close);
    let mut thickness = |z| trial_peak(cut, tooth, z);
    let mut points: Vec<Probe> = Vec::new();
    for z in heights.into_iter().rev() {
        let point = Probe::of(&mut thickness, z);
        let is_past_peak = z < corner_top && points.first().is_some_and(|above| point.value < above.value);
        points.insert(0, point);
        if is_past_peak {
            break;
        }
    }
    kinked_maximum(&mut thickness, points, close, TRIAL).value
}

/// The height of a sharp cone's point, where the radius is under two revolutions' feed. The edge there is pushed
/// through the stock more than it turns, and what it takes is no chip to choose a feed by.
fn above_point(cut: &Cut) -> f64 {
    let cutter = &cut.cutter;
    let least = 2.0 * cut.fz * cut.teeth();
    let is_sharp = cutter.is_pointed(cut.ap) && cutter.outline.lead.corner < least;
    let height = cutter.outline.lead.height((least - cutter.profile_radius(0.0)).max(0.0));
    if is_sharp { height.min(0.5 * cut.ap) } else { 0.0 }
}

/// The height above a tooth's tip below which its chip is thinner than `size`, on a level path.
///
/// The chip ends no later than at the tooth's own pass of a revolution ago. On an arc, the way to that
/// pass is at most setback·sin κ + setback²/corner.
fn thinner_below(cut: &Cut, size: f64) -> f64 {
    let side = &cut.cutter.outline.lead;
    let path = cut.path();
    let setback = TAU * path.advance * (1.0 + path.curvature.abs() * cut.cutter.widest(cut.ap));
    // Halved, since the setback itself grows where a tooth's circle is small beside the feed.
    let sin = 0.5 * (size / setback - setback / side.corner).clamp(0.0, side.slope.sin);
    side.corner * (1.0 - (1.0 - sin * sin).sqrt())
}

/// Heights over the part of an edge that can reach the stock: its joints, and enough between them
/// to show the trend.
fn seeds(cut: &Cut, tooth: &Tooth, joints: &[f64], beside_axis: f64) -> Vec<f64> {
    /// The most that the normal turns from one seed to the next, and the helix of a tool with TIR.
    const TURN: f64 = PI / 8.0;
    /// A bound on seeds times teeth between two joints, which only a helix of many turns reaches.
    const MOST_SEEDS: f64 = 2000.0;
    let cutter = &cut.cutter;
    let side = &cut.cutter.outline.lead;
    let mut seeds = Vec::new();
    for span in joints.windows(2) {
        let low = span[0];
        let high = span[1];
        let [from, to] = [low, high].map(|z| side.normal(z + tooth.axial).radians);
        let wobble = if cutter.wobbles() { cutter.twist.abs() * (high - low) } else { 0.0 };
        let least = if cutter.has_runout() && nearness_to_axis(&cut.engagement(), low + tooth.axial) > 0.0 {
            beside_axis
        } else {
            2.0
        };
        let steps = (wobble.max(to - from) / TURN).ceil().max(least).min(MOST_SEEDS / cut.teeth()).max(2.0) as usize;
        let on_arc = |angle: f64| 2.0 * side.corner * (0.5 * angle).sin().powi(2) - tooth.axial;
        let between = evenly(low, high, steps).zip(evenly(from, to, steps)).take(steps).skip(1);
        seeds.extend(between.map(|(z, angle)| if to - from > LEAST_BEND { on_arc(angle) } else { z }));
        seeds.extend([low, high]);
    }
    // Where the corner is smaller than the chip, the thickness can jump as the arc ends.
    if side.corner < cut.fz * cut.teeth() && joints.contains(&(side.transition().y - tooth.axial)) {
        seeds.push(0.999 * side.transition().y - tooth.axial);
    }
    // The stock's top cuts a rising normal short, so the chip falls to nothing over its own height.
    // Seeds on that fall and just below it hem in the peak.
    let rise = cut.fz * side.normal(cut.ap + tooth.axial).cos;
    if let (Some(&lowest), true) = (joints.first(), joints.last() == Some(&cut.ap)) {
        // Where the edge only grazes the stock, the whole chip is lower than that.
        let on_fall = cut.ap - 0.01 * rise.min(cut.ap - lowest);
        seeds.extend([on_fall, cut.ap - 2.0 * rise].into_iter().filter(|z| (lowest..cut.ap).contains(z)));
    }
    seeds
}

/// Just above an undercut tooth's tip its normal ends on the floor, so the chip is a wedge. This is the height at
/// which an earlier pass takes over. With axial runout a narrow peak can stand there, under the other teeth's tips.
fn end_of_wedge(cut: &Cut, tooth: usize, joints: &[f64], close: f64) -> Option<f64> {
    /// A chip this near the way to the floor counts as reaching it.
    const REACHING: f64 = 0.999;
    let fall = -cut.cutter.outline.lead.slope.cos;
    let axial = cut.cutter.teeth[tooth].axial;
    if fall <= 0.0 || !cut.cutter.has_axial_runout() {
        return None;
    }
    let low = joints.first()? + close;
    let high = *joints.last()?;
    let mut beyond_floor = |z| rough_peak(cut, tooth, z) - REACHING * (z + axial) / fall;
    root(&mut beyond_floor, low.min(high), high, close)
}

/// The heights at which a tooth's chip can change its trend at once, in rising order. They start no lower
/// than `too_thin` above its tip.
fn joints(cut: &Cut, tooth: &Tooth, too_thin: f64, close: f64) -> Vec<f64> {
    /// The tips of very many teeth are merged, so that the work stays in proportion to the teeth.
    const MOST_TIPS: f64 = 16.0;
    let cutter = &cut.cutter;
    let side = &cut.cutter.outline.lead;
    let engagement = cut.engagement();
    let Some((low, mut high)) = cutter.heights_beyond(tooth, engagement.section.clear_within(), cut.ap) else {
        return Vec::new();
    };
    let low = low.max(too_thin - tooth.axial).min(high);
    let mut joints: Vec<f64> = cutter.teeth.iter().map(|tooth| 0.0 - tooth.axial).collect();
    let last_tip = joints.iter().fold(cutter.bottom(), |top, z| top.max(*z));
    sort_distinct(&mut joints, ((last_tip - cutter.bottom()) / MOST_TIPS).max(side.corner / 8.0));
    if side.slope.cos == 0.0 && cutter.wobbles() {
        // Above the corners a cylinder repeats itself with every turn of the helix.
        high = high.min(last_tip.max(low) + side.corner + TAU / cutter.twist.abs());
    }
    if side.slope.cos < 0.0 {
        // An undercut's normal points down, and can pass below another tooth's corner.
        let above = side.transition().y;
        let drop = -side.slope.cos * cut.fz;
        joints.extend(joints.clone().iter().map(|tip| tip + above + drop));
    }
    joints.push(side.transition().y - tooth.axial);
    let faces = engagement.section.meeting_radii().map(|radius| cutter.heights_beyond(tooth, radius, cut.ap));
    joints.extend(engagement.orbit().map(|orbit| orbit.pitch - tooth.axial));
    joints.extend(faces.into_iter().flatten().flat_map(<[f64; 2]>::from));
    joints.retain(|z| (low + close..high - close).contains(z));
    sort_distinct(&mut joints, close);
    [&[low], &joints[..], &[high]].concat()
}
