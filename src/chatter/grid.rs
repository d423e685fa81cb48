//! The cut's stiffness at evenly spaced angles, summed from the tool's tip up to any depth.
//!
//! It depends on the number of nodes but not on the speed, so a whole chart needs only a few of these. Each node takes
//! its share by a hat function, and a filter then takes out the hat's spread: that is of third order where a tooth enters,
//! and of fourth elsewhere.

use super::engaged::{Cell, Engaged};
use crate::math::Vec2;
use std::ops::{Add, Mul};
use wide::f64x2;

/// The most that the helix turns within one slice of the height.
const SLICE_TURN: f64 = 2.0 * std::f64::consts::PI / 180.0;
/// Between two depths that are kept, the weights are interpolated. Each is at least this many times the last.
const LAYER_GROWTH: f64 = 1.05;
/// A bound on the memory. Past it, layers are kept further apart.
const ROOMY_WEIGHTS: usize = 1_000_000;

/// The integral over a node's share of the angle.
#[derive(Clone, Copy, Default)]
pub(super) struct Weight {
    /// Of the force for each mm in x, and for each mm in y.
    pub columns: [f64x2; 2],
    /// Of a positive size, and of that size times the delay in nodes.
    delay: f64x2,
}

impl Weight {
    fn new(slope: Vec2, gain: Vec2, delay: f64) -> Self {
        let (force, size) = (f64x2::from([slope.x, slope.y]), slope.length() * gain.length());
        Self { columns: [force * gain.x, force * gain.y], delay: f64x2::from([size, size * delay]) }
    }

    /// The mean delay of all that it sums; none if that is nothing.
    pub(super) fn delay(&self) -> Option<f64> {
        let [size, moment] = self.delay.to_array();
        (size > 0.0).then(|| moment / size)
    }
}

impl Add for Weight {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let columns = [self.columns[0] + other.columns[0], self.columns[1] + other.columns[1]];
        Self { columns, delay: self.delay + other.delay }
    }
}

impl Mul<f64> for Weight {
    type Output = Self;

    #[inline]
    fn mul(self, times: f64) -> Self {
        Self { columns: [self.columns[0] * times, self.columns[1] * times], delay: self.delay * times }
    }
}

/// The weights of one tooth on the surface of one earlier tooth, at nodes that are not wrapped into the period.
#[derive(Clone)]
struct Run {
    tooth: usize,
    /// Absent for what depends only on the tool's present place.
    earlier: Option<usize>,
    first: i32,
    weights: Vec<Weight>,
}

impl Run {
    fn at(&self, node: i32) -> Weight {
        self.weights.get((node - self.first) as usize).copied().unwrap_or_default()
    }

    fn nodes(&self) -> std::ops::Range<i32> {
        self.first..self.first + self.weights.len() as i32
    }

    /// Adds `density` for each node's width between two places.
    fn deposit(&mut self, from: f64, to: f64, density: Weight) {
        let (low, high) = (from.floor() as i32, to.floor() as i32);
        if self.weights.is_empty() {
            self.first = low;
        } else if low < self.first {
            self.weights.splice(..0, std::iter::repeat_n(Weight::default(), (self.first - low) as usize));
            self.first = low;
        }
        self.weights.resize(self.weights.len().max((high + 2 - self.first) as usize), Weight::default());
        for node in low..=high {
            let (start, end) = ((from - f64::from(node)).max(0.0), (to - f64::from(node)).min(1.0));
            let (index, ahead) = ((node - self.first) as usize, 0.5 * (start + end) * (end - start));
            self.weights[index] = self.weights[index] + density * (end - start - ahead);
            self.weights[index + 1] = self.weights[index + 1] + density * ahead;
        }
    }

    fn sharpened(&self) -> Self {
        let sharp = |node: i32| {
            let (own, beside) = (self.at(node), self.at(node - 1) + self.at(node + 1));
            Weight { delay: own.delay + beside.delay * 0.01, ..own * (14.0 / 12.0) + beside * (-1.0 / 12.0) }
        };
        Self { first: self.first - 1, weights: (self.first - 1..self.nodes().end + 1).map(sharp).collect(), ..*self }
    }
}

struct Layer {
    depth: f64,
    runs: Vec<Run>,
}

/// It is summed only as far up as it has been asked for.
pub(super) struct Grid {
    /// In one period.
    pub nodes: usize,
    sums: Vec<Run>,
    /// The level and the slice of it that come next.
    next: (usize, usize),
    layers: Vec<Layer>,
    kept: usize,
}

impl Grid {
    pub(super) fn new(engaged: &Engaged, nodes: usize) -> Self {
        let layers = vec![Layer { depth: engaged.bottom(), runs: Vec::new() }];
        Self { nodes, sums: Vec::new(), next: (0, 0), layers, kept: 0 }
    }

    /// Calls `take` with each node that has a weight at this depth, that weight, and whether it has a delay.
    pub(super) fn weights(&mut self, engaged: &Engaged, depth: f64, mut take: impl FnMut(i32, Weight, bool)) {
        while self.layers[self.layers.len() - 1].depth < depth && self.add_slice(engaged) {}
        let above = self.layers.partition_point(|layer| layer.depth < depth).min(self.layers.len() - 1);
        let Some(lower) = above.checked_sub(1).map(|below| &self.layers[below]) else { return };
        let upper = &self.layers[above];
        let share = ((depth - lower.depth) / (upper.depth - lower.depth)).min(1.0);
        for (index, run) in upper.runs.iter().enumerate() {
            for (node, weight) in run.nodes().zip(&run.weights) {
                let before = lower.runs.get(index).map_or(Weight::default(), |run| run.at(node));
                take(node, before * (1.0 - share) + *weight * share, run.earlier.is_some());
            }
        }
    }

    /// False if there was none left.
    fn add_slice(&mut self, engaged: &Engaged) -> bool {
        let (index, slice) = self.next;
        let Some(level) = engaged.levels.get(index) else { return false };
        let height = level.top - level.bottom;
        let slices = (height * engaged.twist.abs() / SLICE_TURN).ceil().max(1.0);
        let (thickness, per_radian) = (height / slices, self.nodes as f64 / engaged.period);
        let trailing = engaged.twist * ((slice as f64 + 0.5) * thickness - 0.5 * height);
        for edge in &level.edges {
            for cell in &edge.cells {
                self.add_cell(edge.tooth, cell, edge.lag + trailing, thickness, per_radian);
            }
        }
        self.next = if (slice + 1) as f64 == slices { (index + 1, 0) } else { (index, slice + 1) };

        let depth = level.bottom + (slice + 1) as f64 * thickness;
        let (base, last) = (engaged.bottom(), self.layers[self.layers.len() - 1].depth);
        let growth = if self.kept > ROOMY_WEIGHTS { 1.5 } else { LAYER_GROWTH };
        if depth - base >= growth * (last - base) || self.next.0 == engaged.levels.len() {
            self.kept += self.sums.iter().map(|run| run.weights.len()).sum::<usize>();
            self.layers.push(Layer { depth, runs: self.sums.iter().map(Run::sharpened).collect() });
        }
        true
    }

    fn add_cell(&mut self, tooth: usize, cell: &Cell, lag: f64, thickness: f64, per_radian: f64) {
        let mut add = |earlier: Option<usize>, weight: Weight| {
            let index = self.sums.iter().rposition(|run| (run.tooth, run.earlier) == (tooth, earlier));
            let index = index.unwrap_or_else(|| {
                self.sums.push(Run { tooth, earlier, first: 0, weights: Vec::new() });
                self.sums.len() - 1
            });
            let (from, to) = ((cell.from + lag) * per_radian, (cell.to + lag) * per_radian);
            self.sums[index].deposit(from, to, weight * (thickness / per_radian));
        };
        if let Some(earlier) = cell.earlier {
            add(Some(earlier.tooth), Weight::new(cell.slope, cell.regenerative, earlier.turn * per_radian));
        }
        if cell.direct != Vec2::default() {
            add(None, Weight::new(cell.slope, cell.direct, 0.0));
        }
    }
}
