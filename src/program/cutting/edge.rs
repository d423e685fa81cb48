//! The chip of one tooth within one patch, sampled over φ.
//!
//! Its thickness is the exact model's. It is not sampled by `geometry::strips`, for two reasons:
//!
//! - There the stock is a band beside the path, whose faces are known as lines. The ends of each piece of the chip are
//!   solved first, and then sampled between. A height map tells only the angles at which the tip meets metal. So here
//!   the chip is taken as in a slot, faded in and out at those angles, and its pieces are read from the samples.
//! - A program has thousands of contacts. Steps of 6° and more, and no solver, keep it quick; a steady cut has steps of 2°.

use super::contact::{Patch, PatchEnd, ToolPart};
use crate::geometry::exact::unbounded;
use crate::geometry::outline::Side;
use crate::geometry::plane::{Pass, Plane};
use crate::geometry::strips::Sample;
use crate::math::angle::Angle;
use crate::math::tolerance::INSET;
use crate::math::{best_of, evenly, sort_distinct};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

/// The longest step in φ on the side. The trapezoid rule then errs by 0.4 % on the forces' second harmonic.
const SIDE_STEP: f64 = PI / 28.0;
/// The same on a profile, where many bands share the load, and on the end, whose chip is even.
const PROFILE_STEP: f64 = 2.0 * SIDE_STEP;
const END_STEP: f64 = 3.0 * SIDE_STEP;
/// The fewest steps over a patch.
const FEWEST_SIDE_STEPS: f64 = 8.0;
const FEWEST_PROFILE_STEPS: f64 = 4.0;
/// Samples that are nearer than this are one. A fade is at least two such steps long, so that its ends stay apart.
const LEAST_STEP: f64 = 1e-5;
const SHORTEST_FADE: f64 = 2.0 * LEAST_STEP;
/// A patch that lacks fewer radians than this goes all round the tool.
const ALL_ROUND: f64 = 1e-6;
/// A fade that is longer than this share of the chip gets a sample of its own, at a share of its way from outside.
const LONG_FADE: f64 = 0.02;
const WITHIN_FADE: f64 = 0.3;
/// Where teeth differ, this share of the way beyond a grazing end is sampled in so many steps.
const SAMPLED_BEYOND: f64 = 0.6;
const STEPS_BEYOND: usize = 4;
/// A fade leaves this share of the chip at its outer end, so that the sample there belongs to the piece.
const LEAST_KEPT: f64 = 1e-9;
/// For a tooth that stands out, the cosine of the angle at which it meets a wall is at least this share of the patch's.
const LEAST_WALL_COSINE: f64 = 0.9;
/// The end of a piece keeps this share of a step from the samples on either side.
const CLEAR_OF_SAMPLES: f64 = 0.01;

pub(super) struct EdgeInPatch<'a> {
    pub plane: &'a Plane,
    pub tooth: usize,
    /// The earlier passes, each with how much higher it stood, as [`unbounded`] takes them.
    pub passes: &'a [(Pass, f64)],
    pub patch: &'a Patch,
    pub side: &'a Side,
}

pub(super) struct SampledChip {
    pub samples: Vec<Sample>,
    pub thickest: f64,
}

/// The chip at one φ, where no face bounds it.
struct FreeChip {
    thickness: f64,
    /// How far along the profile the pass that bounds it lies from this one.
    shift: f64,
}

/// The range of φ over which the chip comes in, or goes out.
#[derive(Clone, Copy)]
struct Fade {
    from: f64,
    to: f64,
}

impl Fade {
    fn over(from: f64, to: f64) -> Self {
        Self { from: from - SHORTEST_FADE, to }
    }

    /// The share of it that lies before `phi`.
    fn passed(self, phi: f64) -> f64 {
        ((phi - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }
}

impl EdgeInPatch<'_> {
    /// A tooth on the flat end takes what the tool has sunk since the lowest pass.
    pub(super) fn chip_on_end(&self) -> SampledChip {
        let thickness = self.passes.iter().map(|(_, lift)| *lift).fold(f64::INFINITY, f64::min).max(0.0);
        let from = self.patch.entry.phi + INSET;
        let to = self.patch.exit.phi - INSET;
        let angles = evenly(from, to, ((to - from) / END_STEP).ceil() as usize);
        SampledChip { samples: in_pieces(angles, |_| thickness), thickest: thickness }
    }

    pub(super) fn chip_on_flank(&self) -> SampledChip {
        let beyond = self.beyond_grazing();
        let entry = self.fade(self.patch.entry, -beyond);
        let exit = self.fade(self.patch.exit, beyond);
        let mut thickest = 0.0_f64;
        let samples = in_pieces(self.sample_angles(entry, exit, beyond).into_iter(), |phi| {
            let chip = self.free_chip(phi);
            let kept = (entry.passed(phi.radians) - exit.passed(phi.radians)).max(LEAST_KEPT);
            thickest = thickest.max(kept * self.under_top(&chip));
            kept * chip.thickness
        });
        SampledChip { samples, thickest }
    }

    fn radius(&self) -> f64 {
        self.plane.tips[self.tooth].radius
    }

    fn is_all_round(&self) -> bool {
        self.patch.arc() > TAU - ALL_ROUND
    }

    /// A grazing tooth goes on cutting this many radians further, into the feed marks. One that stands out goes
    /// furthest, as far as its own last pass allows.
    fn beyond_grazing(&self) -> f64 {
        if self.is_all_round() {
            // Its two ends must not overlap.
            return -2.0 * SHORTEST_FADE;
        }
        let oldest_gap = self.passes.last().map_or(0.0, |(pass, _)| pass.gap);
        (self.plane.path.advance * oldest_gap / self.radius()).min(FRAC_PI_4)
    }

    /// The tip meets a face at one angle, and the chip's inner end at another. Between them the face cuts it short. A
    /// grazing end is only moved by `outward`.
    fn fade(&self, end: PatchEnd, outward: f64) -> Fade {
        if !end.is_face {
            return Fade::over(end.phi + outward, end.phi + outward);
        }
        let mut tip = Angle::new(end.phi);
        // A tooth that stands out meets a wall sooner.
        if self.patch.part == ToolPart::Side && self.radius() != self.patch.radius {
            let cos = tip.cos * (self.patch.radius / self.radius()).max(LEAST_WALL_COSINE);
            tip = Angle::new(cos.clamp(-1.0, 1.0).acos());
        }
        let inner = self.inner_end_at_face(tip);
        Fade::over(tip.radians.min(inner), tip.radians.max(inner))
    }

    /// The φ at which the chip's inner end meets the face that the tip meets at `tip`. There the rake face passes through
    /// the point at which the foremost earlier pass met that face.
    fn inner_end_at_face(&self, tip: Angle) -> f64 {
        let meetings = self.passes.iter().filter_map(|(pass, _)| self.meeting_with_face(pass, tip));
        match best_of(meetings.map(|meeting| (meeting.turn, meeting.ahead))) {
            Some((turn, ahead)) if ahead < self.radius() * tip.sin => tip.radians + turn,
            _ => tip.radians,
        }
    }

    /// `None` if that pass did not reach the face.
    fn meeting_with_face(&self, pass: &Pass, tip: Angle) -> Option<FaceMeeting> {
        let Plane { path, rake, .. } = self.plane;
        let across = self.radius() * tip.cos;
        let reach_squared = pass.radius * pass.radius - across * across;
        let reach = (reach_squared >= 0.0).then(|| reach_squared.sqrt().copysign(tip.sin))?;
        let angle_from_tip =
            |ahead: f64| (ahead * tip.cos - across * tip.sin).atan2(ahead * tip.sin + across * tip.cos);
        let angle_of_reach = angle_from_tip(reach);
        let mut meeting = FaceMeeting { turn: 0.0, ahead: 0.0 };
        // The time since that pass depends a little on the answer.
        for _ in 0..2 {
            let fed = path.advance * (pass.gap + meeting.turn - angle_of_reach);
            let ahead = reach - fed;
            let by_rake = (self.radius() * rake.sin / ahead.hypot(across)).clamp(-1.0, 1.0).asin() - rake.radians;
            meeting = FaceMeeting { turn: angle_from_tip(ahead) + fed * path.curvature + by_rake, ahead };
        }
        Some(meeting)
    }

    /// In rising order: even steps between the fades, and more where the chip changes fast.
    fn sample_angles(&self, entry: Fade, exit: Fade, beyond: f64) -> Vec<f64> {
        let patch = self.patch;
        let first = entry.to.min(exit.from);
        let last = exit.from.max(entry.to);
        let steps = match patch.part {
            ToolPart::Side => ((last - first) / SIDE_STEP).ceil().max(FEWEST_SIDE_STEPS),
            _ => ((last - first) / PROFILE_STEP).ceil().max(FEWEST_PROFILE_STEPS),
        };
        let mut angles: Vec<f64> = evenly(first, last, steps as usize).collect();
        angles.extend([entry.from, exit.to]);
        // Straight ahead the chip is thickest.
        if (first..last).contains(&FRAC_PI_2) {
            angles.push(FRAC_PI_2);
        }
        // Kienzle's law is steep where the chip vanishes, and a coarse feed makes that much of a narrow cut.
        for (outer, inner) in [(entry.from, entry.to), (exit.to, exit.from)] {
            if (inner - outer).abs() > LONG_FADE * (last - first) {
                angles.push(outer + WITHIN_FADE * (inner - outer));
            }
        }
        if self.passes.len() > 1 && !self.is_all_round() {
            for (end, outward) in [(patch.entry, -beyond), (patch.exit, beyond)] {
                if !end.is_face {
                    angles.extend(evenly(0.0, SAMPLED_BEYOND, STEPS_BEYOND).map(|share| end.phi + share * outward));
                }
            }
        }
        sort_distinct(&mut angles, LEAST_STEP);
        angles
    }

    fn free_chip(&self, phi: Angle) -> FreeChip {
        let normal = self.patch.normal;
        let (thickness, bounding_pass) = unbounded(self.plane, self.tooth, self.passes, normal, phi);
        let (pass, lift) = self.passes[bounding_pass];
        let setback = self.plane.path.advance * pass.gap * phi.sin;
        FreeChip {
            // Beside the axis a face can miss the earlier path.
            thickness: if thickness.is_finite() { thickness } else { setback * normal.sin + lift * normal.cos },
            shift: setback * normal.cos - lift * normal.sin,
        }
    }

    /// On an arc, the thickest chip starts on the last pass just under the metal's top, and not on this one. To second
    /// order the chip is then thinner by shift²/2·corner.
    fn under_top(&self, chip: &FreeChip) -> f64 {
        let FreeChip { thickness, shift } = *chip;
        if self.patch.low >= self.side.transition().y || thickness <= 0.0 {
            return thickness;
        }
        let lost = 0.5 * shift * shift / self.side.corner;
        if lost > 0.5 * thickness {
            // The feed is longer than the cut, and the chip is all the metal that there is.
            0.25 * thickness * thickness / lost
        } else {
            thickness - lost
        }
    }
}

/// The point at which an earlier pass met a face of the stock.
struct FaceMeeting {
    /// The radians from the tip's own meeting with that face until the rake face passes through the point.
    turn: f64,
    /// How far the point is ahead of the tool's centre.
    ahead: f64,
}

/// The samples at which the thickness is positive, with a corner at either end of each piece.
fn in_pieces(angles: impl Iterator<Item = f64>, mut thickness_at: impl FnMut(Angle) -> f64) -> Vec<Sample> {
    let mut samples: Vec<Sample> = Vec::with_capacity(angles.size_hint().0 + 2);
    let mut previous: Option<Sample> = None;
    for phi in angles.map(Angle::new) {
        let thickness = thickness_at(phi);
        if let Some(before) = previous
            && (before.thickness > 0.0) != (thickness > 0.0)
        {
            let share = before.thickness / (before.thickness - thickness);
            let share = share.clamp(CLEAR_OF_SAMPLES, 1.0 - CLEAR_OF_SAMPLES);
            let vanishes_at = before.phi.radians + share * (phi.radians - before.phi.radians);
            samples.push(Sample { phi: Angle::new(vanishes_at), thickness: 0.0, corner: true });
        }
        let sample = Sample { phi, thickness, corner: samples.is_empty() };
        if thickness > 0.0 {
            samples.push(sample);
        }
        previous = Some(sample);
    }
    if let Some(last) = samples.last_mut() {
        last.corner = true;
    }
    samples
}
