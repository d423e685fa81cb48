//! The hole that the stock has around a tool's axis, as far as a drill, a reamer or a tap can tell.

use super::stock::HeightMap;
use crate::math::{Vec2, max_or_zero, median};
use crate::program::motion::Z;
use std::f64::consts::TAU;

/// The stock is sounded in so many directions from the axis.
const DIRECTIONS: usize = 8;
/// In mm: the accuracy of a radius and of a depth, and how far above a floor the metal is looked for.
const ACCURACY: f64 = 0.001;
const ABOVE_FLOOR: f64 = 0.02;
/// The surface around a hole is sounded at this multiple of its tool's radius.
const JUST_OUTSIDE: f64 = 1.04;
/// The load on a drill's lips is sounded at this share of its radius.
const ON_THE_LIPS: f64 = 0.8;
/// A hole has its full diameter down to where it has this share of it.
const FULL_SIZE: f64 = 0.97;

pub(super) struct Bore<'a> {
    pub stock: &'a HeightMap,
    pub axis: Vec2,
    /// The tool's.
    pub radius: f64,
}

impl Bore<'_> {
    pub(super) fn underside(&self) -> f64 {
        self.stock.block.min[Z]
    }

    /// The top of the metal on a circle around the axis.
    fn heights(&self, radius: f64) -> impl Iterator<Item = f64> {
        (0..DIRECTIONS).map(move |index| {
            let (sin, cos) = (TAU * index as f64 / DIRECTIONS as f64).sin_cos();
            let point = self.axis + Vec2::new(cos, sin) * radius;
            self.stock.height(point, f64::NEG_INFINITY, f64::INFINITY).max(self.underside())
        })
    }

    fn highest(&self, radius: f64) -> f64 {
        self.underside() + max_or_zero(self.heights(radius).map(|height| height - self.underside()))
    }

    /// The highest metal under the tool.
    pub(super) fn top_of_metal(&self) -> f64 {
        [0.0, 0.5, 0.995].map(|share| self.highest(share * self.radius)).into_iter().fold(f64::MIN, f64::max)
    }

    /// How much higher the metal is under one side of the tool's lips than under another, above `floor`.
    pub(super) fn unevenness(&self, floor: f64) -> f64 {
        let radius = ON_THE_LIPS * self.radius;
        let highest = self.highest(radius);
        max_or_zero(self.heights(radius).map(|height| highest - height.max(floor)))
    }

    /// The height from which the hole's depth counts. One wall or one edge beside the hole does not move it.
    pub(super) fn surface(&self) -> f64 {
        median(self.heights(JUST_OUTSIDE * self.radius)).max(self.top_of_metal())
    }

    /// The diameter of the largest circle about the axis that is free of metal at a height, up to the tool's own.
    pub(super) fn free_diameter(&self, height: f64) -> f64 {
        let level = height.max(self.underside()) + ABOVE_FLOOR;
        let is_free = |radius: f64| self.heights(radius).all(|top| top <= level);
        if !is_free(0.0) {
            return 0.0;
        }
        // A boss or a rib between the axis and the rim must not be stepped over.
        let steps = [0.25, 0.5, 0.75, 1.0].map(|share| share * self.radius);
        let Some(mut blocked) = steps.into_iter().find(|radius| !is_free(*radius)) else { return 2.0 * self.radius };
        let mut free = blocked - steps[0];
        while blocked - free > ACCURACY {
            let middle = 0.5 * (free + blocked);
            *(if is_free(middle) { &mut free } else { &mut blocked }) = middle;
        }
        free + blocked
    }

    /// The height down to which the hole has this `diameter`. `None` if it goes through.
    pub(super) fn floor(&self, diameter: f64) -> Option<f64> {
        Some(self.highest(0.5 * FULL_SIZE * diameter)).filter(|floor| *floor > self.underside() + ABOVE_FLOOR)
    }
}
