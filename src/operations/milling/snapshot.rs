//! A milling cut with everything that its pictures need.

use super::{Analysis, analyze};
use crate::geometry::chip::{Chip, wrapped};
use crate::geometry::plane::Plane;
use crate::math::best_of;
use crate::operations::milling::Cut;
use std::f64::consts::TAU;

pub(crate) struct Snapshot {
    /// The cut as its model sees it.
    pub cut: Cut,
    pub analysis: Analysis,
    /// The plane in which the chip is thickest.
    pub plane: Plane,
    /// Each tooth's chip there, normal to the edge.
    pub chips: Vec<Chip>,
}

impl Snapshot {
    pub(crate) fn new(cut: &Cut) -> Self {
        let analysis = analyze(cut);
        let cut = cut.simplified().into_owned();
        let chips = (0..analysis.teeth.len()).map(|tooth| cut.chip(tooth, analysis.height)).collect();
        Self { plane: cut.engagement().plane(analysis.height), chips, cut, analysis }
    }

    /// A tooth's φ in the plane, at a spindle angle in degrees.
    pub(crate) fn phi(&self, tooth: usize, spindle: f64) -> f64 {
        wrapped(spindle.to_radians() - self.plane.tips[tooth].lag)
    }

    /// The spindle angle in degrees at which a tooth is at `phi`.
    pub(crate) fn spindle(&self, tooth: usize, phi: f64) -> f64 {
        (phi + self.plane.tips[tooth].lag).to_degrees().rem_euclid(360.0)
    }

    /// The tooth that takes the thickest chip at this spindle angle, or else the next to enter.
    pub(crate) fn leading_tooth(&self, spindle: f64) -> Option<usize> {
        let score = |(tooth, chip): (usize, &Chip)| {
            let phi = self.phi(tooth, spindle);
            let thickness = chip.thickness(phi);
            let wait = (chip.span()?.0 - phi).rem_euclid(TAU);
            Some((tooth, if thickness > 0.0 { thickness } else { -wait }))
        };
        best_of(self.chips.iter().enumerate().filter_map(score)).map(|(tooth, _)| tooth)
    }

    /// A spindle angle worth opening on: the thickest chip's tooth is part of the way through its cut.
    pub(crate) fn telling_angle(&self) -> f64 {
        let thickest =
            best_of(self.analysis.teeth.iter().map(|tooth| tooth.h_max).enumerate()).map_or(0, |(tooth, _)| tooth);
        self.chips[thickest]
            .span()
            .map_or(0.0, |(entry, exit)| self.spindle(thickest, 0.6 * entry + 0.4 * exit).round())
    }
}
