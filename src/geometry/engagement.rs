//! A cutter on its way through the stock: all that the geometry knows of a milling cut.

use super::cutter::{Cutter, Tip};
use super::path::{Path, Stock};
use super::plane::Plane;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Engagement<'a> {
    pub cutter: &'a Cutter,
    pub path: Path,
    pub stock: Stock,
    /// The height of the stock's top above the tool's nominal tip.
    pub depth: f64,
}

impl Engagement<'_> {
    /// The mean feed per tooth.
    pub(crate) fn fz(&self) -> f64 {
        self.path.advance * TAU / self.cutter.teeth.len() as f64
    }

    /// The plane at height `z`.
    pub(crate) fn plane(&self, z: f64) -> Plane {
        self.plane_of(self.cutter.tips(z))
    }

    pub(super) fn plane_of(&self, tips: Vec<Tip>) -> Plane {
        Plane { tips, path: self.path, stock: self.stock, rake: self.cutter.rake }
    }
}
