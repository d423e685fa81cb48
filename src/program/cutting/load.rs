//! The chip and the forces of a contact. The chip is the exact model's, and the forces are summed as for a steady cut.

use super::contact::{self, Part, Patch};
use crate::advice::moment::{Moment, Strain};
use crate::force::integrate::Loads;
use crate::force::load::{Load, power};
use crate::force::peak::peaks;
use crate::geometry::cutter::Cutter;
use crate::geometry::end_teeth::narrowing;
use crate::geometry::exact::unbounded;
use crate::geometry::outline::Side;
use crate::geometry::path::{Path, Stock};
use crate::geometry::plane::{Pass, Plane};
use crate::geometry::strips::{Sample, Sharer, Strip};
use crate::math::angle::Angle;
use crate::math::tolerance::INSET;
use crate::math::{best_of, evenly, max_or_zero, sort_distinct};
use crate::operations::milling::Cut;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

/// The longest step in φ. The trapezoid rule then errs by 0.4 % on the forces' second harmonic.
const ANGLE_STEP: f64 = PI / 28.0;
/// The least number of steps over a patch, on the side and elsewhere.
const LEAST_STEPS: (f64, f64) = (8.0, 4.0);
const LEAST_STEP: f64 = 1e-5;
/// The most that the helix of a tool with TIR turns within a strip, and the most strips for that.
const WOBBLE: (f64, f64) = (PI / 12.0, 24.0);
/// Angles of the spindle at which the load is taken before its peak is refined.
const CURVE_STEPS: usize = 72;
/// Within this many feeds of the axis, a tooth's path has no front to measure a chip from.
const NEAR_AXIS: f64 = 2.5;

/// How the tool moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Motion {
    /// In mm/min.
    pub feed: f64,
    pub rpm: f64,
    /// The sine of the angle at which it descends.
    pub sinking: f64,
    /// In plan; positive where the path turns towards φ = 0.
    pub curvature: f64,
}

impl Motion {
    fn per_radian(&self) -> f64 {
        self.feed / (TAU * self.rpm)
    }

    fn path(&self) -> Path {
        let advance = self.per_radian() * (1.0 - self.sinking * self.sinking).max(0.0).sqrt();
        // As for a steady cut, the path turns at most a radian in a revolution.
        let most = 1.0 / (TAU * advance);
        Path { advance, curvature: self.curvature.clamp(-most, most) }
    }
}

/// `cut` gives the tool and the law.
pub(super) fn moment(cut: &Cut, patches: &[Patch], motion: &Motion) -> Moment {
    let (cutter, mut strips, mut chip) = (&cut.cutter, Vec::new(), 0.0_f64);
    let is_uniform = cutter.is_uniform();
    for patch in patches {
        let turns = if cutter.wobbles() { cutter.twist.abs() * (patch.high - patch.low) / WOBBLE.0 } else { 1.0 };
        let count = turns.ceil().clamp(1.0, WOBBLE.1);
        let height = (patch.high - patch.low) / count;
        for low in (0..count as usize).map(|index| patch.low + index as f64 * height) {
            let slice = Patch { low, high: low + height, width: patch.width / count, ..*patch };
            chip = chip.max(add_strips(cutter, is_uniform, &slice, motion, &mut strips));
        }
    }
    let strain = cut.law.map(|resistance| {
        let loads = Loads::new(&strips, resistance);
        let teeth = cutter.teeth.len();
        let curve = loads.curve(CURVE_STEPS.next_multiple_of(teeth).max(8 * teeth));
        let (torque, peaks) = (loads.mean().torque(), peaks(&loads, &curve));
        // A straight flute's force has a sharp peak where its chip is thickest, which the curve may step over.
        let straight = strips.iter().filter(|strip| strip.turn == 0.0 && strip.top > strip.bottom);
        let at_thickest = |strip: &Strip| {
            let (sample, _) = best_of(strip.samples.iter().map(|sample| (sample, sample.thickness)))?;
            Some(loads.at(sample.phi.radians + strip.teeth[0].lag))
        };
        let sharp: Vec<Load> = straight.filter_map(at_thickest).collect();
        Strain {
            power: power(torque, motion.rpm),
            torque,
            peak: sharp.iter().map(|load| load.resultant()).fold(peaks.resultant, f64::max),
            peak_sideways: sharp.iter().map(|load| load.sideways()).fold(peaks.sideways, f64::max),
            peak_torque: max_or_zero(curve.iter().map(|load| load.torque().abs())),
        }
    });
    Moment { chip, reach: contact::reach(patches), is_cutting: true, strain }
}

/// Adds a strip for each tooth that has a chip of its own, and returns the thickest chip.
fn add_strips(cutter: &Cutter, is_uniform: bool, patch: &Patch, motion: &Motion, strips: &mut Vec<Strip>) -> f64 {
    let (count, middle, path) = (cutter.teeth.len(), 0.5 * (patch.low + patch.high), motion.path());
    let radius = patch.radius.max(NEAR_AXIS * path.advance * TAU / count as f64);
    let tips = cutter.teeth.iter().map(|tooth| cutter.place(tooth, radius, middle)).collect();
    let plane = Plane { tips, path, stock: Stock::EVERYWHERE, cleared: None, taper: 0.0, rake: cutter.rake };
    let (mut thickest, descent) = (0.0_f64, motion.per_radian() * motion.sinking);
    for tooth in 0..if is_uniform { 1 } else { count } {
        let lifted =
            |pass: Pass| (pass, descent * pass.gap + cutter.teeth[tooth].axial - cutter.teeth[pass.tooth].axial);
        let passes: Vec<(Pass, f64)> =
            plane.passes_before(tooth).take(if is_uniform { 1 } else { count }).map(lifted).collect();
        let edge = Edge { plane: &plane, tooth, passes: &passes, patch, side: &cutter.outline.lead };
        let (mut samples, own) = if patch.part == Part::End { edge.on_end() } else { edge.on_flank() };
        thickest = thickest.max(own);
        if patch.part == Part::Crown || samples.is_empty() {
            continue;
        }
        let narrowed =
            if patch.part == Part::End { narrowing(own, motion.per_radian() * TAU / count as f64) } else { 1.0 };
        samples.iter_mut().for_each(|sample| sample.thickness /= narrowed);
        let sharing = if is_uniform { 0..count } else { tooth..tooth + 1 };
        strips.push(Strip {
            teeth: sharing.map(|tooth| Sharer { tooth, lag: plane.tips[tooth].lag }).collect(),
            bottom: patch.low,
            top: patch.high,
            radius: patch.radius,
            turn: (cutter.twist * (patch.high - patch.low)).abs(),
            obliquity: cutter.twist * patch.radius * patch.normal.sin,
            width: patch.width * narrowed,
            normal: patch.normal,
            samples,
            volume: 0.0,
        });
    }
    thickest
}

/// One tooth within a patch.
struct Edge<'a> {
    plane: &'a Plane,
    tooth: usize,
    /// The earlier passes, each with how much higher it stood.
    passes: &'a [(Pass, f64)],
    patch: &'a Patch,
    side: &'a Side,
}

impl Edge<'_> {
    /// The chip where no face bounds it, and how far the centre has advanced and sunk since the pass that does.
    fn chip(&self, phi: Angle) -> (f64, f64, f64) {
        let (thickness, index) = unbounded(self.plane, self.tooth, self.passes, self.patch.normal, phi);
        let (pass, lift) = self.passes[index];
        let fed = self.plane.path.advance * pass.gap;
        // Beside the axis a face can miss the earlier path.
        let normal = self.patch.normal;
        (if thickness.is_finite() { thickness } else { fed * phi.sin * normal.sin + lift * normal.cos }, fed, lift)
    }

    /// The φ at which the chip's inner end meets the face that the tip meets `at`. There the rake face passes through the
    /// point at which the foremost earlier pass met that face.
    fn inner_end_at_face(&self, at: Angle) -> f64 {
        let Plane { path, rake, .. } = self.plane;
        let radius = self.plane.tips[self.tooth].radius;
        let across = radius * at.cos;
        let by_pass = |(pass, _): &(Pass, f64)| {
            let reach_squared = pass.radius * pass.radius - across * across;
            let reach = (reach_squared >= 0.0).then(|| reach_squared.sqrt().copysign(at.sin))?;
            let angle_from_tip =
                |ahead: f64| (ahead * at.cos - across * at.sin).atan2(ahead * at.sin + across * at.cos);
            let mut turn = 0.0;
            let mut ahead = 0.0;
            // The time since that pass depends a little on the answer.
            for _ in 0..2 {
                let fed = path.advance * (pass.gap + turn - angle_from_tip(reach));
                ahead = reach - fed;
                let by_rake = (radius * rake.sin / ahead.hypot(across)).clamp(-1.0, 1.0).asin() - rake.radians;
                turn = angle_from_tip(ahead) + fed * path.curvature + by_rake;
            }
            Some((turn, ahead))
        };
        let foremost = best_of(self.passes.iter().filter_map(by_pass)).filter(|(_, ahead)| *ahead < radius * at.sin);
        at.radians + foremost.map_or(0.0, |(turn, _)| turn)
    }

    fn on_end(&self) -> (Vec<Sample>, f64) {
        let thickness = self.passes.iter().map(|(_, lift)| *lift).fold(f64::INFINITY, f64::min).max(0.0);
        let (from, to) = (self.patch.angles[0] + INSET, self.patch.angles[1] - INSET);
        let angles = evenly(from, to, ((to - from) / (3.0 * ANGLE_STEP)).ceil() as usize);
        (in_pieces(angles.map(|phi| (Angle::new(phi), thickness))), thickness)
    }

    /// The samples, and the thickest chip among them.
    fn on_flank(&self) -> (Vec<Sample>, f64) {
        let (patch, radius) = (self.patch, self.plane.tips[self.tooth].radius);
        let is_all_round = patch.angles[1] - patch.angles[0] > TAU - 1e-6;
        // A grazing tooth goes on cutting a little further, into the feed marks. One that stands out goes furthest, as far
        // as its own last pass allows.
        let oldest = self.passes.last().map_or(0.0, |(pass, _)| pass.gap);
        let beyond =
            if is_all_round { -4.0 * LEAST_STEP } else { (self.plane.path.advance * oldest / radius).min(FRAC_PI_4) };
        // The tip meets a face at one angle, and the chip's inner end at another. Between them the face cuts it short.
        let [entry, exit] = [(0, -1.0), (1, 1.0)].map(|(end, outward)| {
            let mut at = Angle::new(patch.angles[end]);
            // A tooth that stands out meets a wall sooner.
            if patch.is_face[end] && patch.part == Part::Side && radius != patch.radius {
                at = Angle::new((at.cos * (patch.radius / radius).max(0.9)).clamp(-1.0, 1.0).acos());
            }
            match patch.is_face[end] {
                true => {
                    let inner = self.inner_end_at_face(at);
                    [at.radians.min(inner) - 2.0 * LEAST_STEP, at.radians.max(inner)]
                }
                false => [at.radians + outward * beyond - 2.0 * LEAST_STEP, at.radians + outward * beyond],
            }
        });
        let past = |[from, to]: [f64; 2], phi: f64| ((phi - from) / (to - from)).clamp(0.0, 1.0);
        let (first, last) = (entry[1].min(exit[0]), exit[0].max(entry[1]));
        let least = if patch.part == Part::Side { LEAST_STEPS.0 } else { LEAST_STEPS.1 };
        let step = if patch.part == Part::Side { ANGLE_STEP } else { 2.0 * ANGLE_STEP };
        let mut angles: Vec<f64> = evenly(first, last, ((last - first) / step).ceil().max(least) as usize).collect();
        angles.extend([entry[0], exit[1]].into_iter().chain((first..last).contains(&FRAC_PI_2).then_some(FRAC_PI_2)));
        // Kienzle's law is steep where the chip vanishes, and a coarse feed makes that much of a narrow cut.
        for [outer, inner] in [entry, [exit[1], exit[0]]] {
            angles.extend(((inner - outer).abs() > 0.02 * (last - first)).then_some(outer + 0.3 * (inner - outer)));
        }
        for (end, outward) in [(0, -1.0), (1, 1.0)]
            .into_iter()
            .filter(|(end, _)| self.passes.len() > 1 && !patch.is_face[*end] && !is_all_round)
        {
            angles.extend(evenly(0.0, 0.6, 4).map(|share| patch.angles[end] + outward * share * beyond));
        }
        sort_distinct(&mut angles, LEAST_STEP);

        let mut thickest = 0.0_f64;
        let samples = in_pieces(angles.into_iter().map(|radians| {
            let phi = Angle::new(radians);
            let (whole, fed, lift) = self.chip(phi);
            let kept = (past(entry, radians) - past(exit, radians)).max(1e-9);
            thickest =
                thickest.max(kept * self.under_top(whole, fed * phi.sin * patch.normal.cos - lift * patch.normal.sin));
            (phi, kept * whole)
        }));
        (samples, thickest)
    }

    /// On an arc, the thickest chip starts on the last pass just under the metal's top, and not on this one. That pass
    /// lies `along` the profile from here, so to second order the chip is thinner by along²/2·corner.
    fn under_top(&self, thickness: f64, along: f64) -> f64 {
        match 0.5 * along * along / self.side.corner {
            _ if self.patch.low >= self.side.transition().y || thickness <= 0.0 => thickness,
            // The feed is longer than the cut, and the chip is all the metal that there is.
            lost if lost > 0.5 * thickness => 0.25 * thickness * thickness / lost,
            lost => thickness - lost,
        }
    }
}

/// The samples at which the thickness is positive, with a corner at either end of each piece.
fn in_pieces(points: impl Iterator<Item = (Angle, f64)>) -> Vec<Sample> {
    let (mut samples, mut before) = (Vec::<Sample>::with_capacity(points.size_hint().0 + 2), None);
    for (phi, thickness) in points {
        match before.replace((phi.radians, thickness)) {
            Some((earlier, other)) if (other > 0.0) != (thickness > 0.0) => {
                let share = (other / (other - thickness)).clamp(0.01, 0.99);
                samples.push(Sample {
                    phi: Angle::new(earlier + share * (phi.radians - earlier)),
                    thickness: 0.0,
                    corner: true,
                });
            }
            _ => {}
        }
        if thickness > 0.0 {
            samples.push(Sample { phi, thickness, corner: samples.is_empty() });
        }
    }
    samples.last_mut().into_iter().for_each(|last| last.corner = true);
    samples
}
