//! The chip and the forces of a contact.
//!
//! A contact becomes the same `Strip`s as a steady cut does, and `force` sums them alike. Only the chip's samples are
//! taken in another way: `edge` says why.

use super::contact::{self, Patch, ToolPart};
use super::edge::{EdgeInPatch, SampledChip};
use crate::advice::moment::{Moment, Strain};
use crate::force::integrate::Loads;
use crate::force::load::power;
use crate::force::peak::peaks_of_coarse_curve;
use crate::force::resistance::Resistance;
use crate::geometry::cutter::Cutter;
use crate::geometry::end_teeth::narrowing;
use crate::geometry::path::{Path, Stock};
use crate::geometry::plane::{Pass, Plane};
use crate::geometry::strips::{Sharer, Strip};
use crate::math::max_or_zero;
use std::f64::consts::{PI, TAU};

/// The most that the helix of a tool with TIR turns within a strip, and the most strips that a patch gets for that.
const WOBBLE_TURN: f64 = PI / 12.0;
const MOST_WOBBLE_STRIPS: f64 = 24.0;
/// Angles of the spindle at which the load is taken before its peak is refined: in all, and at least for each tooth.
const CURVE_STEPS: usize = 72;
const CURVE_STEPS_PER_TOOTH: usize = 8;
/// Within this many feeds of the axis, a tooth's path has no front to measure a chip from.
const NEAR_AXIS: f64 = 2.5;

/// How the tool moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Kinematics {
    /// In mm/min.
    pub feed: f64,
    pub rpm: f64,
    /// The sine of the angle at which it descends.
    pub sinking: f64,
    /// In plan; positive where the path turns towards φ = 0.
    pub curvature: f64,
}

impl Kinematics {
    /// How far the tool goes while the spindle turns one radian.
    fn per_radian(&self) -> f64 {
        self.feed / (TAU * self.rpm)
    }

    fn path(&self) -> Path {
        let advance = self.per_radian() * (1.0 - self.sinking * self.sinking).max(0.0).sqrt();
        // As for a steady cut, the path turns at most a radian in a revolution.
        let tightest = 1.0 / (TAU * advance);
        Path { advance, curvature: self.curvature.clamp(-tightest, tightest) }
    }
}

pub(super) fn moment(cutter: &Cutter, law: Option<Resistance>, patches: &[Patch], kinematics: &Kinematics) -> Moment {
    let mut chips = ContactChips::new(cutter, kinematics);
    for patch in patches {
        let needed = if cutter.wobbles() { cutter.twist.abs() * patch.height() / WOBBLE_TURN } else { 1.0 };
        let count = needed.ceil().clamp(1.0, MOST_WOBBLE_STRIPS);
        let height = patch.height() / count;
        for index in 0..count as usize {
            let low = patch.low + index as f64 * height;
            chips.add(&Patch { low, high: low + height, width: patch.width / count, ..*patch });
        }
    }
    let strain = law.map(|law| strain(&chips.strips, law, cutter.teeth.len(), kinematics.rpm));
    Moment { chip: chips.thickest, reach: contact::reach(patches), is_cutting: true, strain }
}

fn strain(strips: &[Strip], law: Resistance, teeth: usize, rpm: f64) -> Strain {
    let loads = Loads::new(strips, law);
    let curve = loads.curve(CURVE_STEPS.next_multiple_of(teeth).max(CURVE_STEPS_PER_TOOTH * teeth));
    let torque = loads.mean().torque();
    let peaks = peaks_of_coarse_curve(&loads, &curve);
    Strain {
        power: power(torque, rpm),
        torque,
        peak: peaks.resultant,
        peak_sideways: peaks.sideways,
        peak_torque: max_or_zero(curve.iter().map(|load| load.torque().abs())),
    }
}

/// The strips of a contact, gathered patch by patch.
struct ContactChips<'a> {
    cutter: &'a Cutter,
    /// True if one tooth stands for all.
    is_uniform: bool,
    path: Path,
    /// How far the tool sinks while the spindle turns one radian.
    descent: f64,
    feed_per_tooth: f64,
    strips: Vec<Strip>,
    thickest: f64,
}

impl<'a> ContactChips<'a> {
    fn new(cutter: &'a Cutter, kinematics: &Kinematics) -> Self {
        Self {
            cutter,
            is_uniform: cutter.is_uniform(),
            path: kinematics.path(),
            descent: kinematics.per_radian() * kinematics.sinking,
            feed_per_tooth: kinematics.per_radian() * TAU / cutter.teeth.len() as f64,
            strips: Vec::new(),
            thickest: 0.0,
        }
    }

    /// Adds a strip for each tooth that has a chip of its own.
    fn add(&mut self, patch: &Patch) {
        let teeth = &self.cutter.teeth;
        let distinct_teeth = if self.is_uniform { 1 } else { teeth.len() };
        let plane = self.plane(patch);
        for tooth in 0..distinct_teeth {
            let lift = |pass: Pass| self.descent * pass.gap + teeth[tooth].axial - teeth[pass.tooth].axial;
            let passes = plane.passes_before(tooth).take(distinct_teeth);
            let passes: Vec<_> = passes.map(|pass| (pass, lift(pass))).collect();
            let edge = EdgeInPatch { plane: &plane, tooth, passes: &passes, patch, side: &self.cutter.outline.lead };
            let chip = if patch.part == ToolPart::End { edge.chip_on_end() } else { edge.chip_on_flank() };
            self.thickest = self.thickest.max(chip.thickest);
            if patch.part != ToolPart::Crown && !chip.samples.is_empty() {
                self.strips.push(self.strip(patch, &plane, tooth, chip));
            }
        }
    }

    /// At the patch's middle. It has stock everywhere, since the patch alone says where the metal ends.
    fn plane(&self, patch: &Patch) -> Plane {
        let cutter = self.cutter;
        let radius = patch.radius.max(NEAR_AXIS * self.path.advance * TAU / cutter.teeth.len() as f64);
        let tips = cutter.teeth.iter().map(|tooth| cutter.place(tooth, radius, patch.middle_height())).collect();
        Plane { tips, path: self.path, stock: Stock::EVERYWHERE, cleared: None, taper: 0.0, rake: cutter.rake }
    }

    fn strip(&self, patch: &Patch, plane: &Plane, tooth: usize, mut chip: SampledChip) -> Strip {
        let twist = self.cutter.twist;
        let mut width = patch.width;
        if patch.part == ToolPart::End {
            let narrowing = narrowing(chip.thickest, self.feed_per_tooth);
            width *= narrowing;
            for sample in &mut chip.samples {
                sample.thickness /= narrowing;
            }
        }
        let sharing = if self.is_uniform { 0..plane.tips.len() } else { tooth..tooth + 1 };
        Strip {
            teeth: sharing.map(|tooth| Sharer { tooth, lag: plane.tips[tooth].lag }).collect(),
            bottom: patch.low,
            top: patch.high,
            radius: patch.radius,
            turn: (twist * patch.height()).abs(),
            obliquity: twist * patch.radius * patch.normal.sin,
            width,
            normal: patch.normal,
            samples: chip.samples,
            // The height map gives the volume.
            volume: 0.0,
        }
    }
}
