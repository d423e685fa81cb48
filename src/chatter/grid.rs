//! The cut's stiffness at evenly spaced angles, summed from the tool's tip up to any depth.
//!
//! It depends on the number of nodes but not on the speed, so a whole chart needs only a few of these. Each node takes
//! its share by a hat function, and a filter then takes out the hat's spread: that is of third order where a tooth enters,
//! and of fourth elsewhere.

use super::engaged::{EdgeCell, Engaged, SLICE_TURN};
use crate::math::Vec2;
use std::ops::{Add, Mul, Range};
use wide::f64x2;

/// Between two depths that are kept, the weights are interpolated. Each is at least this many times the last.
const LAYER_GROWTH: f64 = 1.05;
/// A bound on the memory. Past so many weights, layers are kept further apart.
const ROOMY_WEIGHTS: usize = 1_000_000;
const SPARSE_LAYER_GROWTH: f64 = 1.5;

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
        let force = f64x2::from([slope.x, slope.y]);
        let size = slope.length() * gain.length();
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
struct ToothWeights {
    tooth: usize,
    /// Absent for what depends only on the tool's present place.
    earlier_tooth: Option<usize>,
    first_node: i32,
    weights: Vec<Weight>,
}

impl ToothWeights {
    fn at(&self, node: i32) -> Weight {
        self.weights.get((node - self.first_node) as usize).copied().unwrap_or_default()
    }

    fn nodes(&self) -> Range<i32> {
        self.first_node..self.first_node + self.weights.len() as i32
    }

    /// Adds `density` for each node's width between two places.
    fn deposit(&mut self, from: f64, to: f64, density: Weight) {
        let low = from.floor() as i32;
        let high = to.floor() as i32;
        self.make_room(low, high + 1);
        for node in low..=high {
            let start = (from - f64::from(node)).max(0.0);
            let end = (to - f64::from(node)).min(1.0);
            let next_share = 0.5 * (start + end) * (end - start);
            let index = (node - self.first_node) as usize;
            self.weights[index] = self.weights[index] + density * (end - start - next_share);
            self.weights[index + 1] = self.weights[index + 1] + density * next_share;
        }
    }

    #[inline]
    fn make_room(&mut self, first: i32, last: i32) {
        if self.weights.is_empty() {
            self.first_node = first;
        } else if first < self.first_node {
            self.weights.splice(..0, std::iter::repeat_n(Weight::default(), (self.first_node - first) as usize));
            self.first_node = first;
        }
        let needed = (last + 1 - self.first_node) as usize;
        self.weights.resize(self.weights.len().max(needed), Weight::default());
    }

    /// Without the hat's spread. That takes one more node at either end.
    fn sharpened(&self) -> Self {
        let nodes = self.first_node - 1..self.nodes().end + 1;
        Self { first_node: nodes.start, weights: nodes.map(|node| self.sharpened_at(node)).collect(), ..*self }
    }

    #[inline]
    fn sharpened_at(&self, node: i32) -> Weight {
        /// The delay's size must stay positive, so it is not filtered. A node with none takes its neighbours'.
        const DELAY_FROM_NEIGHBOURS: f64 = 0.01;
        let middle = self.at(node);
        let neighbours = self.at(node - 1) + self.at(node + 1);
        let filtered = middle * (14.0 / 12.0) + neighbours * (-1.0 / 12.0);
        Weight { columns: filtered.columns, delay: middle.delay + neighbours.delay * DELAY_FROM_NEIGHBOURS }
    }
}

/// The sharpened sums up to one depth.
struct DepthLayer {
    depth: f64,
    teeth: Vec<ToothWeights>,
}

/// It is summed only as far up as it has been asked for.
pub(super) struct StiffnessGrid {
    /// In one period.
    pub nodes: usize,
    sums: Vec<ToothWeights>,
    /// The level that is added next, and the slice of it.
    next_level: usize,
    next_slice: usize,
    /// By rising depth; never empty.
    layers: Vec<DepthLayer>,
    kept_weights: usize,
}

impl StiffnessGrid {
    pub(super) fn new(engaged: &Engaged, nodes: usize) -> Self {
        let layers = vec![DepthLayer { depth: engaged.bottom(), teeth: Vec::new() }];
        Self { nodes, sums: Vec::new(), next_level: 0, next_slice: 0, layers, kept_weights: 0 }
    }

    /// Calls `take` with each node that has a weight at this depth, that weight, and whether it has a delay.
    pub(super) fn weights(&mut self, engaged: &Engaged, depth: f64, mut take: impl FnMut(i32, Weight, bool)) {
        while self.top_depth() < depth && self.next_level < engaged.levels.len() {
            self.add_slice(engaged);
        }
        let above = self.layers.partition_point(|layer| layer.depth < depth).min(self.layers.len() - 1);
        if above == 0 {
            return;
        }
        let lower = &self.layers[above - 1];
        let upper = &self.layers[above];
        let share = ((depth - lower.depth) / (upper.depth - lower.depth)).min(1.0);
        for (index, tooth) in upper.teeth.iter().enumerate() {
            for (node, weight) in tooth.nodes().zip(&tooth.weights) {
                let below = lower.teeth.get(index).map_or(Weight::default(), |tooth| tooth.at(node));
                take(node, below * (1.0 - share) + *weight * share, tooth.earlier_tooth.is_some());
            }
        }
    }

    fn top_depth(&self) -> f64 {
        self.layers[self.layers.len() - 1].depth
    }

    fn add_slice(&mut self, engaged: &Engaged) {
        let level = &engaged.levels[self.next_level];
        let slices = (level.height() * engaged.twist.abs() / SLICE_TURN).ceil().max(1.0);
        let slice_height = level.height() / slices;
        let nodes_per_radian = self.nodes as f64 / engaged.period;
        let trailing = engaged.twist * ((self.next_slice as f64 + 0.5) * slice_height - 0.5 * level.height());
        for edge in &level.edges {
            for cell in &edge.cells {
                self.add_cell(edge.tooth, cell, edge.lag + trailing, slice_height, nodes_per_radian);
            }
        }
        self.next_slice += 1;
        let depth = level.bottom + self.next_slice as f64 * slice_height;
        if self.next_slice as f64 == slices {
            self.next_level += 1;
            self.next_slice = 0;
        }

        let growth = if self.kept_weights > ROOMY_WEIGHTS { SPARSE_LAYER_GROWTH } else { LAYER_GROWTH };
        let has_grown = depth - engaged.bottom() >= growth * (self.top_depth() - engaged.bottom());
        if has_grown || self.next_level == engaged.levels.len() {
            self.keep_layer(depth);
        }
    }

    fn keep_layer(&mut self, depth: f64) {
        self.kept_weights += self.sums.iter().map(|sum| sum.weights.len()).sum::<usize>();
        self.layers.push(DepthLayer { depth, teeth: self.sums.iter().map(ToothWeights::sharpened).collect() });
    }

    fn add_cell(&mut self, tooth: usize, cell: &EdgeCell, lag: f64, height: f64, nodes_per_radian: f64) {
        let from = (cell.from + lag) * nodes_per_radian;
        let to = (cell.to + lag) * nodes_per_radian;
        let scale = height / nodes_per_radian;
        if let Some(earlier) = cell.earlier {
            let weight = Weight::new(cell.slope, cell.regenerative, earlier.turn * nodes_per_radian);
            self.sum_of(tooth, Some(earlier.tooth)).deposit(from, to, weight * scale);
        }
        if cell.direct != Vec2::default() {
            let weight = Weight::new(cell.slope, cell.direct, 0.0);
            self.sum_of(tooth, None).deposit(from, to, weight * scale);
        }
    }

    #[inline]
    fn sum_of(&mut self, tooth: usize, earlier_tooth: Option<usize>) -> &mut ToothWeights {
        let known = self.sums.iter().rposition(|sum| sum.tooth == tooth && sum.earlier_tooth == earlier_tooth);
        let index = known.unwrap_or(self.sums.len());
        if known.is_none() {
            self.sums.push(ToothWeights { tooth, earlier_tooth, first_node: 0, weights: Vec::new() });
        }
        &mut self.sums[index]
    }
}
