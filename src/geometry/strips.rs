//! The engaged edges as horizontal strips, each with its chip sampled over φ.
//!
//! Strips tile the removed volume exactly. Within one strip the chip is the same at every height
//! and only trails with the helix, so a plain helical flute is a single strip however deep the cut.

use super::chip::{Chip, Span};
use super::engagement::Engagement;
use super::plane::Plane;
use super::section::Section;
use crate::math::angle::Angle;
use crate::math::tolerance::{ACCURACY, INSET};
use crate::math::{evenly, sort_distinct};
use std::f64::consts::{FRAC_PI_2, PI};

/// How finely the edges are divided.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grain {
    /// The longest step in φ, and the fewest over a piece of a chip.
    angle_step: f64,
    least_angle_steps: f64,
    /// The most that a strip may turn along a corner's arc, or along the helix of a tool with TIR.
    strip_turn: f64,
    /// The steps in which an edge's engagement grows above the ridge of a stepover.
    entry_steps: usize,
    least_profile_strips: f64,
}

impl Grain {
    /// For every answer. The trapezoid rule then errs by 0.04 % on the forces' second harmonic.
    pub(crate) const FINE: Self = Self {
        angle_step: 2.0 * PI / 180.0,
        least_angle_steps: 10.0,
        strip_turn: 5.0 * PI / 180.0,
        entry_steps: 24,
        least_profile_strips: 12.0,
    };

    /// For the trials of a search.
    pub(crate) const COARSE: Self = Self {
        angle_step: 6.0 * PI / 180.0,
        least_angle_steps: 6.0,
        strip_turn: 9.0 * PI / 180.0,
        entry_steps: 10,
        least_profile_strips: 7.0,
    };
}

/// A bound on strips times teeth, which only a helix of many turns on a tool with TIR reaches.
const MOST_STRIPS: f64 = 4000.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub phi: Angle,
    /// The mean thickness over the strip, normal to the edge.
    pub thickness: f64,
    /// True at either end of a piece of the chip.
    pub corner: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sharer {
    pub tooth: usize,
    /// At the strip's middle.
    pub lag: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Strip {
    /// The teeth that take this chip.
    pub teeth: Vec<Sharer>,
    pub bottom: f64,
    pub top: f64,
    pub radius: f64,
    /// How far the helix turns from the strip's bottom to its top, without sign.
    pub turn: f64,
    /// The tangent of the angle by which the edge leans back from its velocity's normal; negative on a left-hand helix.
    pub obliquity: f64,
    /// The chip's width, along the profile.
    pub width: f64,
    /// The local entering angle κ.
    pub normal: Angle,
    pub samples: Vec<Sample>,
    /// What each of the teeth removes in a revolution, in mm³.
    pub volume: f64,
}

/// The strips of an engagement, given the chip of a tooth in a plane.
pub(crate) fn strips(engagement: &Engagement, grain: Grain, chip_in: impl Fn(&Plane, usize) -> Chip) -> Vec<Strip> {
    let cutter = engagement.cutter;
    let side = &cutter.outline.lead;
    let uniform = cutter.is_uniform();
    let mut strips = Vec::new();
    for band in heights(engagement, grain).windows(2) {
        let low = band[0];
        let high = band[1];
        let plane = plane_between(engagement, low, high);
        let depth = high - low;
        let groups = if uniform { 1 } else { cutter.teeth.len() };
        for (index, tooth) in cutter.teeth.iter().enumerate().take(groups) {
            let chip = chip_in(&plane, index);
            if chip.pieces.is_empty() {
                continue;
            }
            let outward = side.width(high + tooth.axial) - side.width(low + tooth.axial);
            let width = (depth * depth + outward * outward).sqrt();
            let normal = Angle { radians: depth.atan2(outward), sin: depth / width, cos: outward / width };
            let (samples, area) = sample(&chip, normal.sin, grain);
            let sharing = if uniform { 0..cutter.teeth.len() } else { index..index + 1 };
            strips.push(Strip {
                teeth: sharing.map(|tooth| Sharer { tooth, lag: plane.tips[tooth].lag }).collect(),
                bottom: low,
                top: high,
                radius: chip.radius,
                turn: (cutter.twist * depth).abs(),
                obliquity: cutter.twist * chip.radius * normal.sin,
                width,
                normal,
                samples,
                volume: area * depth,
            });
        }
    }
    strips
}

/// The plane in which the chips of the strips from `low` to `high` are taken.
pub(crate) fn plane_between(engagement: &Engagement, low: f64, high: f64) -> Plane {
    let cutter = engagement.cutter;
    let middle = 0.5 * (low + high);
    let mut tips = cutter.tips(middle);
    if cutter.has_profile() {
        for (tip, tooth) in tips.iter_mut().zip(&cutter.teeth).filter(|(_, tooth)| middle + tooth.axial > 0.0) {
            *tip = cutter.place(tooth, cutter.mean_profile_radius(low + tooth.axial, high + tooth.axial), middle);
        }
    }
    engagement.plane_of(tips, low, high)
}

/// The heights between strips: at every tip, transition and face of the stock, and close
/// enough that the chip hardly changes between them.
fn heights(engagement: &Engagement, grain: Grain) -> Vec<f64> {
    let cutter = engagement.cutter;
    let side = &cutter.outline.lead;
    let bottom = cutter.bottom();
    let close = ACCURACY * engagement.depth;
    let mut breaks: Vec<f64> = cutter.teeth.iter().map(|tooth| -tooth.axial).collect();
    // Very many different tips are merged, so that the work stays in proportion to the teeth.
    let spread = breaks.iter().fold(bottom, |top, z| top.max(*z)) - bottom;
    sort_distinct(&mut breaks, if cutter.teeth.len() > 16 { spread / 16.0 } else { close });

    let mut touching = (bottom, engagement.depth);
    if cutter.has_profile() {
        let mut tips = breaks.clone();
        sort_distinct(&mut tips, side.corner / 8.0);
        breaks.extend(
            tips.iter().flat_map(|tip| {
                side.heights(engagement.depth - tip, grain.strip_turn).into_iter().map(move |z| z + tip)
            }),
        );
        let faces = engagement.section.meeting_radii().map(|radius| heights_beyond(engagement, radius));
        breaks.extend(faces.into_iter().flatten().flat_map(<[f64; 2]>::from));
        if let Section::Beside { stepover, .. } = engagement.section {
            // Just above the ridge, the angle at which an edge meets the last pass changes fast with the height.
            let radii = evenly(0.0, PI, grain.entry_steps).skip(1).map(|engaged| stepover / (1.0 - engaged.cos()));
            breaks.extend(radii.filter_map(|radius| heights_beyond(engagement, radius)).map(|(lowest, _)| lowest));
        }
        if let clear @ f64::MIN_POSITIVE.. = engagement.section.clear_within() {
            touching = heights_beyond(engagement, clear).unwrap_or(touching);
        }
    }
    if let Some(orbit) = engagement.orbit() {
        let last_orbit = side.heights(engagement.depth, grain.strip_turn).into_iter().map(|z| z + orbit.pitch);
        breaks.extend(orbit.heights(cutter.widest(orbit.pitch)).chain(last_orbit).map(|z| z + bottom));
    }
    breaks.retain(|z| *z < engagement.depth - close);
    breaks.push(engagement.depth);
    sort_distinct(&mut breaks, close);

    let most = (MOST_STRIPS / cutter.teeth.len() as f64).max(grain.least_profile_strips) / (engagement.depth - bottom);
    let wobble = if cutter.wobbles() { (cutter.twist.abs() / wobble_step(engagement, grain)).min(most) } else { 0.0 };
    let mut heights = vec![bottom];
    for band in breaks.windows(2) {
        let cylindrical = side.slope.cos == 0.0 && band[0] - bottom + close >= side.transition().y;
        let in_stock = (touching.0..touching.1).contains(&(0.5 * (band[0] + band[1])));
        let profile =
            if in_stock && !cylindrical { grain.least_profile_strips / (touching.1 - touching.0) } else { 0.0 };
        let count = ((band[1] - band[0]) * wobble.max(profile)).ceil().max(1.0);
        heights.extend(evenly(band[0], band[1], count as usize).skip(1));
    }
    heights
}

/// The lowest and highest height at which some tooth can reach further than `radius`.
fn heights_beyond(engagement: &Engagement, radius: f64) -> Option<(f64, f64)> {
    let own = |tooth| engagement.cutter.heights_beyond(tooth, radius, engagement.depth);
    engagement.cutter.teeth.iter().filter_map(own).reduce(|all, own| (all.0.min(own.0), all.1.max(own.1)))
}

/// How far the helix of a tool with TIR may turn within a strip: less in a narrow cut, and less
/// where the TIR is large beside the chip.
fn wobble_step(engagement: &Engagement, grain: Grain) -> f64 {
    let (entry, exit) = engagement.stock(engagement.depth).arc(engagement.cutter.widest(engagement.depth));
    let chip = engagement.fz() * FRAC_PI_2.clamp(entry, exit).sin();
    ((exit - entry) / grain.least_angle_steps).clamp(grain.strip_turn / 5.0, grain.strip_turn)
        / (1.0 + 0.5 * (engagement.cutter.eccentricity / chip).min(3.0))
}

/// A chip's samples, with the thickness times `scale`, and the area that it removes.
pub(super) fn sample(chip: &Chip, scale: f64, grain: Grain) -> (Vec<Sample>, f64) {
    let mut samples = Vec::new();
    let mut area = 0.0;
    for piece in &chip.pieces {
        let angles = sample_angles(*piece, grain);
        let first = samples.len();
        let mut before = angles[0].radians;
        let mut rate_before = 0.0;
        samples.extend(angles.iter().zip(&chip.contact.at_each(&angles)).map(|(&phi, &contact)| {
            let rate = chip.sweep_rate(phi, contact);
            area += 0.5 * (rate_before + rate) * (phi.radians - before);
            (before, rate_before) = (phi.radians, rate);
            Sample { phi, thickness: contact.thickness * scale, corner: false }
        }));
        for end in [first, samples.len() - 1] {
            samples[end].corner = true;
        }
    }
    (samples, area)
}

/// Even steps over a piece. Kienzle's law is steep where the chip vanishes, so the first and last are split.
fn sample_angles((from, to): Span, grain: Grain) -> Vec<Angle> {
    let from = from + INSET;
    let to = to - INSET;
    let steps = ((to - from) / grain.angle_step).ceil().max(grain.least_angle_steps) as usize;
    let step = (to - from) / steps as f64;
    let first = Angle::new(from);
    let last = Angle::new(to);
    let near = Angle::small(0.04 * step);
    let far = Angle::small(0.3 * step);
    let step = Angle::small(step);
    let mut angles = Vec::with_capacity(steps + 5);
    angles.extend([first, first + near, first + far]);
    let mut phi = first;
    angles.extend((1..steps).map(|_| {
        phi = phi + step;
        phi
    }));
    angles.extend([last + -far, last + -near, last]);
    angles
}
