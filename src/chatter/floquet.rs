//! The largest Floquet multiplier of a cut at any speed and depth.

use super::engaged::{Engaged, LEAST_ARC};
use super::grid::StiffnessGrid;
use super::modes::Dynamics;
use super::monodromy::Monodromy;
use super::oscillators::Recall;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::math::Complex;
use crate::math::arnoldi::Krylov;
use crate::math::tolerance::chatter::{MULTIPLIER, SEARCHED_DISTANCE, SEARCHED_MULTIPLIER};
use std::f64::consts::TAU;
use std::rc::Rc;
use wide::f64x2;

/// The most that the highest mode may turn in one step, in radians.
const STEP_ANGLE: f64 = 0.4;
/// The fewest steps in which an edge crosses the stock, unless the helix spreads that out.
const STEPS_IN_CUT: f64 = 16.0;
const LEAST_NODES: f64 = 16.0;
/// The numbers of nodes are a ladder with this ratio, so that nearby speeds share their grid.
const NODE_RATIO: f64 = 1.2;
/// A bound on the work: the nodes in a period, times the teeth that cut at once.
const MOST_NODES: f64 = 40_000.0;
const KEPT_GRIDS: usize = 4;
/// As a share of the mean tooth period. Beside the axis of a ball with runout, two teeth can all but coincide. That is too
/// small a part to resolve.
const LEAST_RESOLVED_DELAY: f64 = 0.1;
/// Sizes of the Krylov basis.
const FIRST_BASIS: usize = 6;
const LEAST_BASIS: usize = 5;

/// The least stable motion at one speed and depth.
pub(crate) struct FloquetMotion {
    /// The size of its multiplier, for each mean tooth period.
    pub growth: f64,
    krylov: Krylov,
    map: Monodromy,
}

impl FloquetMotion {
    /// Over the whole period.
    pub(super) fn multiplier(&self) -> Complex {
        self.krylov.largest
    }

    /// The logarithm of the growth, kept finite. It is positive in chatter.
    pub(super) fn log_growth(&self) -> f64 {
        self.growth.clamp(1e-9, 1e9).ln()
    }

    /// det(I + Φ). It passes zero where a period doubles, and unlike the multipliers it is smooth in the depth.
    pub(super) fn flip_margin(&self) -> f64 {
        let factor = |value: &Complex| if value.im == 0.0 { 1.0 + value.re } else { (value + 1.0).norm_sqr() };
        self.krylov.values.iter().map(factor).product()
    }

    /// In Hz.
    pub(super) fn frequency(&mut self, dynamics: &Dynamics) -> f64 {
        if self.growth > 0.0 && self.growth.is_finite() {
            self.map.frequency(dynamics, self.krylov.largest, &self.krylov.vector())
        } else {
            dynamics.main_frequency()
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Accuracy {
    /// The multiplier is to be reported.
    Full,
    /// Only its distance from 1 matters.
    Search,
}

impl Accuracy {
    /// The residual that is allowed to a multiplier of this size.
    fn tolerance(self, size: f64) -> f64 {
        match self {
            Self::Full => MULTIPLIER * size,
            Self::Search => (SEARCHED_DISTANCE * (1.0 - size).abs()).max(SEARCHED_MULTIPLIER),
        }
    }
}

/// The nodes in a period.
struct NodeCount {
    needed: f64,
    allowed: f64,
}

pub(crate) struct Floquet {
    pub(super) engaged: Rc<Engaged>,
    /// The newest first.
    grids: Vec<StiffnessGrid>,
    widest_arc: f64,
    shortest_delay: f64,
    /// A guess at the size of basis that will do, from the last.
    basis: usize,
    /// Times every force.
    pub(super) gain: f64,
}

impl Floquet {
    pub(crate) fn new(engaged: Rc<Engaged>) -> Self {
        let delays = engaged.cells().filter_map(|cell| Some(cell.earlier?.turn));
        let least_resolved = LEAST_RESOLVED_DELAY * engaged.period / engaged.teeth as f64;
        Self {
            shortest_delay: delays.fold(TAU, f64::min).max(least_resolved),
            widest_arc: engaged.widest_arc(),
            engaged,
            grids: Vec::new(),
            basis: FIRST_BASIS,
            gain: 1.0,
        }
    }

    /// The seconds in a mean tooth period.
    fn tooth_time(&self, rpm: f64) -> f64 {
        60.0 / rpm * self.engaged.period / TAU / self.engaged.teeth as f64
    }

    /// The cycles of the highest mode in a mean tooth period.
    pub(super) fn cycles_per_tooth(&self, dynamics: &Dynamics, rpm: f64) -> f64 {
        dynamics.highest_frequency() * self.tooth_time(rpm)
    }

    /// The same in the period of the whole cutter.
    pub(super) fn cycles_per_period(&self, dynamics: &Dynamics, rpm: f64) -> f64 {
        self.cycles_per_tooth(dynamics, rpm) * self.engaged.teeth as f64
    }

    /// −ln of the growth of a tool that does not cut, up to 1. It is the scale by which a cut's growth is judged.
    pub(super) fn free_decay(&self, dynamics: &Dynamics, rpm: f64) -> f64 {
        (dynamics.slowest_decay() * self.tooth_time(rpm)).min(1.0)
    }

    /// Where the helix turns by `helix_turn` over the depth.
    fn node_count(&self, dynamics: &Dynamics, rpm: f64, helix_turn: f64) -> NodeCount {
        let period = self.engaged.period;
        let by_modes = TAU * self.cycles_per_period(dynamics, rpm) / STEP_ANGLE;
        let by_cut = STEPS_IN_CUT * period / self.widest_arc.max(0.5 * helix_turn).max(LEAST_ARC);
        let by_delay = 2.0 * Recall::SHORTEST * period / self.shortest_delay;
        let teeth_at_once = (self.widest_arc + helix_turn) * self.engaged.teeth as f64 / period;
        NodeCount {
            needed: by_modes.max(by_cut).max(by_delay).max(LEAST_NODES),
            allowed: MOST_NODES / teeth_at_once.max(1.0),
        }
    }

    /// True if no speed from half of this one up is refused.
    pub(super) fn can_follow(&self, dynamics: &Dynamics, rpm: f64, helix_turn: f64) -> bool {
        let nodes = self.node_count(dynamics, 0.5 * rpm, helix_turn);
        nodes.needed <= nodes.allowed
    }

    pub(super) fn motion(
        &mut self,
        dynamics: &Dynamics,
        rpm: f64,
        depth: f64,
        accuracy: Accuracy,
    ) -> Result<FloquetMotion> {
        let helix_turn = (self.engaged.twist * (depth - self.engaged.bottom())).abs();
        let nodes = self.node_count(dynamics, rpm, helix_turn);
        if nodes.needed > nodes.allowed {
            return Err(too_slow(dynamics));
        }
        let mut map = self.map(dynamics, rpm, depth, nodes.needed);
        // A cut that is stiffer than the tool makes it vibrate faster.
        let finer = (map.stiffening() / STEP_ANGLE.powi(2)).sqrt();
        if finer > 1.0 {
            map = self.map(dynamics, rpm, depth, (finer * NODE_RATIO * nodes.needed).min(nodes.allowed));
        }

        let start = starting_state(&mut map);
        let tolerance = |size: f64| accuracy.tolerance(size);
        let krylov = Krylov::new(&mut |state, image| map.apply(state, image), &start, self.basis, &tolerance);
        // A vector too many costs less than a solve too many, so the guess comes down only slowly.
        self.basis = self.basis.max(krylov.size);
        let growth = krylov.largest.norm_sqr().powf(0.5 / self.engaged.teeth as f64);
        Ok(FloquetMotion { growth, krylov, map })
    }

    /// Lets the next solve try a smaller basis.
    pub(super) fn shrink_basis(&mut self) {
        self.basis = (self.basis - 1 - self.basis / 10).max(LEAST_BASIS);
    }

    fn map(&mut self, dynamics: &Dynamics, rpm: f64, depth: f64, least_nodes: f64) -> Monodromy {
        let rung = least_nodes.log(NODE_RATIO).ceil();
        let index = self.grid_with(NODE_RATIO.powf(rung).ceil() as usize);
        Monodromy::new(&self.engaged, &mut self.grids[index], dynamics, rpm, depth, self.gain)
    }

    /// The index of the grid with so many nodes, which is made if it was not kept.
    fn grid_with(&mut self, nodes: usize) -> usize {
        if let Some(index) = self.grids.iter().position(|grid| grid.nodes == nodes) {
            return index;
        }
        self.grids.truncate(KEPT_GRIDS - 1);
        self.grids.insert(0, StiffnessGrid::new(&self.engaged, nodes));
        0
    }
}

/// Any start will do that has some of every motion. Two periods take out what is not smooth.
fn starting_state(map: &mut Monodromy) -> Vec<f64x2> {
    /// Near two irrational numbers, whose multiples never fall into a pattern.
    const SCATTER: [f64; 2] = [0.618_034, 0.754_878];
    let scattered = |index: usize| f64x2::from(SCATTER.map(|step| (step * (index * index + 1) as f64).fract() - 0.4));
    let mut start: Vec<f64x2> = (0..map.state_length()).map(scattered).collect();
    let mut image = start.clone();
    map.apply(&start, &mut image);
    map.apply(&image, &mut start);
    start
}

pub(super) fn too_slow(dynamics: &Dynamics) -> Error {
    let problem = format!(
        "At this speed the mode at {:.0} Hz swings too often in a revolution to be followed. Give a higher speed, or use \
         the zero-order method.",
        dynamics.highest_frequency()
    );
    Error::at(Key::Rpm, problem)
}
