//! The milling cutter: where each tooth's edge is at each height.

use super::outline::Outline;
use crate::math::angle::Angle;
use crate::math::root::root;
use crate::math::tolerance::ACCURACY;
use crate::math::{Vec2, max_or_zero};
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tooth {
    /// The angle behind the first tooth.
    pub lag: f64,
    pub runout: f64,
    /// How much deeper than nominal it reaches.
    pub axial: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Cutter {
    pub radius: f64,
    pub teeth: Vec<Tooth>,
    pub outline: Outline,
    pub rake: Angle,
    /// The helix, as lag per mm of height.
    pub twist: f64,
    /// Half the TIR.
    pub eccentricity: f64,
    pub eccentricity_lag: f64,
}

/// A point of an edge, seen from the spindle's axis. Its own angle is φ = spindle angle − `lag`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip {
    /// Zero where the tooth does not reach this height.
    pub radius: f64,
    pub lag: f64,
}

impl Cutter {
    /// The radius of a nominal tooth at `z` above its own tip.
    pub(crate) fn profile_radius(&self, z: f64) -> f64 {
        self.radius - self.outline.corner_length() + self.outline.lead.width(z)
    }

    /// The mean of [`Self::profile_radius`] between two heights.
    pub(crate) fn mean_profile_radius(&self, low: f64, high: f64) -> f64 {
        let side = &self.outline.lead;
        if low >= side.transition().y {
            return self.profile_radius(0.5 * (low + high));
        }
        self.radius - self.outline.corner_length() + side.mean_width(low, high)
    }

    /// The largest nominal radius below the depth `ap`.
    pub(crate) fn effective_radius(&self, ap: f64) -> f64 {
        let undercut = self.outline.lead.slope.cos < 0.0;
        self.profile_radius(if undercut { ap.min(self.outline.lead.corner) } else { ap })
    }

    /// The radius by which a cut of depth `ap` is judged. It is the nominal one, but for a cone so pointed that it
    /// widens by more than that: the size of its tip says nothing of such a tool.
    pub(crate) fn gauge_radius(&self, ap: f64) -> f64 {
        self.radius.max(self.profile_radius(ap) - self.radius)
    }

    /// True for a cone that is judged by its widening at this depth, and not by its tip.
    pub(crate) fn is_pointed(&self, ap: f64) -> bool {
        self.gauge_radius(ap) > self.radius
    }

    /// True if the straight edge leans outwards, as on a chamfer mill or a face mill.
    pub(crate) fn is_cone(&self) -> bool {
        self.outline.lead.slope.cos > 0.0
    }

    /// The radius of the widest tooth at height `z`.
    pub(crate) fn reach(&self, z: f64) -> f64 {
        let radius = |tooth: &Tooth| self.off_centre(tooth, self.profile_radius(z + tooth.axial), z).length();
        max_or_zero(self.teeth.iter().filter(|tooth| z + tooth.axial >= 0.0).map(radius))
    }

    /// An upper bound on every tooth's radius in a cut of depth `ap`.
    pub(crate) fn widest(&self, ap: f64) -> f64 {
        max_or_zero(self.teeth.iter().map(|tooth| self.effective_radius(ap + tooth.axial) + tooth.runout))
            + self.eccentricity
    }

    /// The smallest radius of a tooth at the top of a cut of depth `ap`, or at the gauge radius
    /// if that is less, with the TIR at its worst over the cut's height.
    pub(crate) fn narrowest(&self, ap: f64) -> f64 {
        let top = self.profile_radius(ap).min(self.gauge_radius(ap));
        let radius = |tooth: &Tooth| match self.twist == 0.0 && top + tooth.runout > self.eccentricity {
            true => self.place(tooth, top, 0.0).radius,
            false => top + tooth.runout - self.eccentricity,
        };
        self.teeth.iter().map(radius).fold(f64::INFINITY, f64::min)
    }

    /// The lowest and highest height below `ap` at which `tooth` can reach further than `radius`.
    pub(crate) fn heights_beyond(&self, tooth: &Tooth, radius: f64, ap: f64) -> Option<(f64, f64)> {
        let side = &self.outline.lead;
        let mut beyond = |z| self.profile_radius(z + tooth.axial) + tooth.runout + self.eccentricity - radius;
        // An undercutting edge is widest at its corner, and draws back above that.
        let widest = if side.slope.cos < 0.0 { (side.corner - tooth.axial).min(ap) } else { ap };
        let is_beyond = beyond(widest) > 0.0 && -tooth.axial < ap;
        let mut towards = |end: f64| root(&mut beyond, end, widest, ACCURACY * ap).unwrap_or(end);
        is_beyond.then(|| (towards(-tooth.axial), towards(ap)))
    }

    /// The height of the lowest tooth's tip.
    pub(crate) fn bottom(&self) -> f64 {
        self.teeth.iter().map(|tooth| 0.0 - tooth.axial).fold(f64::INFINITY, f64::min)
    }

    /// The point at height `z` of a tooth whose profile has `profile_radius` there.
    pub(crate) fn place(&self, tooth: &Tooth, profile_radius: f64, z: f64) -> Tip {
        let point = self.off_centre(tooth, profile_radius, z);
        let lag = tooth.lag + self.twist * z;
        if self.eccentricity == 0.0 {
            return Tip { radius: point.x, lag };
        }
        Tip { radius: point.length(), lag: lag + point.y.atan2(point.x) }
    }

    /// That point from the spindle's axis: along the tooth's nominal radius, and behind it.
    fn off_centre(&self, tooth: &Tooth, profile_radius: f64, z: f64) -> Vec2 {
        let radius = (profile_radius + tooth.runout).max(0.0);
        if self.eccentricity == 0.0 || radius == 0.0 {
            return Vec2::new(radius, 0.0);
        }
        let Angle { sin, cos, .. } = Angle::new(self.eccentricity_lag - (tooth.lag + self.twist * z));
        Vec2::new(radius + self.eccentricity * cos, self.eccentricity * sin)
    }

    /// Every tooth's point at height `z`.
    pub(crate) fn tips(&self, z: f64) -> Vec<Tip> {
        self.teeth.iter().map(|tooth| self.tip(tooth, z)).collect()
    }

    fn tip(&self, tooth: &Tooth, z: f64) -> Tip {
        match z + tooth.axial {
            ..0.0 => Tip { radius: 0.0, lag: tooth.lag + self.twist * z },
            own => self.place(tooth, self.profile_radius(own), z),
        }
    }

    /// The angle from each tooth forward to the one that cut before it.
    pub(crate) fn gaps(&self) -> impl Iterator<Item = f64> {
        let last = self.teeth.last().map_or(0.0, |tooth| tooth.lag - TAU);
        self.teeth.iter().scan(last, |before, tooth| Some(tooth.lag - std::mem::replace(before, tooth.lag)))
    }

    pub(crate) fn has_even_pitch(&self) -> bool {
        let pitch = TAU / self.teeth.len() as f64;
        self.gaps().all(|gap| (gap - pitch).abs() < ACCURACY)
    }

    pub(crate) fn has_runout(&self) -> bool {
        self.eccentricity > 0.0 || self.teeth.iter().any(|tooth| tooth.runout != 0.0)
    }

    pub(crate) fn has_axial_runout(&self) -> bool {
        self.teeth.iter().any(|tooth| tooth.axial != 0.0)
    }

    /// True unless the edge is a plain cylinder with a sharp, square corner.
    pub(crate) fn has_profile(&self) -> bool {
        self.outline.lead.corner > 0.0 || self.outline.lead.slope.cos != 0.0
    }

    /// True if every tooth takes the same chip.
    pub(crate) fn is_uniform(&self) -> bool {
        self.has_even_pitch() && !self.has_runout() && !self.has_axial_runout()
    }

    /// The fewest teeth after which the cutter repeats itself.
    pub(crate) fn repeat(&self) -> usize {
        let count = self.teeth.len();
        let repeats_after = |teeth: &usize| {
            let turn = TAU * *teeth as f64 / count as f64;
            let is_copy = |(one, other): (&Tooth, &Tooth)| {
                (other.lag - one.lag - turn).abs() < ACCURACY && (one.runout, one.axial) == (other.runout, other.axial)
            };
            count.is_multiple_of(*teeth) && self.teeth.iter().zip(&self.teeth[*teeth..]).all(is_copy)
        };
        (1..count).filter(|_| self.eccentricity == 0.0).find(repeats_after).unwrap_or(count)
    }

    /// True if the teeth's radii change along the helix.
    pub(crate) fn wobbles(&self) -> bool {
        self.eccentricity > 0.0 && self.twist != 0.0
    }
}
