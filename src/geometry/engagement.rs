//! A cutter on its way through the stock: all that the geometry knows of a milling cut.

use super::cutter::{Cutter, Tip};
use super::orbit::Orbit;
use super::path::{Path, Stock};
use super::plane::Plane;
use super::section::Section;
use crate::math::{best_of, max_or_zero};
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Engagement<'a> {
    pub cutter: &'a Cutter,
    pub path: Path,
    /// How far the centre sinks while the spindle turns one radian.
    pub descent: f64,
    pub section: Section,
    /// The height of the stock's top above the tool's nominal tip.
    pub depth: f64,
}

impl Engagement<'_> {
    /// The mean feed per tooth, square to the spindle.
    pub(crate) fn fz(&self) -> f64 {
        self.path.advance * TAU / self.cutter.teeth.len() as f64
    }

    pub(crate) fn orbit(&self) -> Option<Orbit> {
        Orbit::of(self.path, self.descent)
    }

    /// The stock's faces at height `z`.
    pub(crate) fn stock(&self, z: f64) -> Stock {
        self.section.faces(|| self.cutter.reach(z))
    }

    /// The plane at height `z`.
    pub(crate) fn plane(&self, z: f64) -> Plane {
        self.plane_of(self.cutter.tips(z), z, z)
    }

    /// The plane that stands for the heights from `low` to `high`, where the teeth are on average at `tips`.
    pub(super) fn plane_of(&self, tips: Vec<Tip>, low: f64, high: f64) -> Plane {
        let reach = || max_or_zero(tips.iter().map(|tip| tip.radius));
        Plane {
            path: self.path,
            stock: self.section.faces(reach),
            cleared: self.orbit().and_then(|orbit| orbit.cleared(self.cutter, 0.5 * (low + high), reach())),
            taper: if self.descent > 0.0 { self.taper(&tips, low, high) } else { 0.0 },
            rake: self.cutter.rake,
            tips,
        }
    }

    /// An earlier pass of a descending tool stood higher, so a lower and narrower part of it was in this plane.
    fn taper(&self, tips: &[Tip], low: f64, high: f64) -> f64 {
        let widest = best_of(tips.iter().map(|tip| tip.radius).enumerate()).map_or(0, |(tooth, _)| tooth);
        let side = &self.cutter.outline.lead;
        let axial = self.cutter.teeth[widest].axial;
        let gap = TAU / tips.len() as f64;
        let width = |drop: f64| side.mean_width(low + axial - drop, high + axial - drop);
        (width(0.0) - width(self.descent * gap)) / gap
    }
}
