//! The largest Floquet multiplier of a cut at any speed and depth.

use super::engaged::Engaged;
use super::grid::Grid;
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

/// The least stable motion at one speed and depth.
pub(crate) struct Motion {
    /// The size of its multiplier, for each mean tooth period.
    pub growth: f64,
    krylov: Krylov,
    map: Monodromy,
}

impl Motion {
    /// Over the whole period.
    pub(super) fn multiplier(&self) -> Complex {
        self.krylov.largest
    }

    /// det(I + Φ). It passes zero where a period doubles, and unlike the multipliers it is smooth in the depth.
    pub(super) fn flip_margin(&self) -> f64 {
        let factor = |value: &Complex| if value.im == 0.0 { 1.0 + value.re } else { (value + 1.0).norm_sqr() };
        self.krylov.values.iter().map(factor).product()
    }

    /// In Hz.
    pub(super) fn frequency(&mut self, dynamics: &Dynamics) -> f64 {
        match self.growth > 0.0 && self.growth.is_finite() {
            true => self.map.frequency(dynamics, self.krylov.largest, &self.krylov.vector()),
            false => dynamics.main_frequency(),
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

pub(crate) struct Floquet {
    pub(super) engaged: Rc<Engaged>,
    grids: Vec<Grid>,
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
        // Beside the axis of a ball with runout, two teeth can all but coincide. That is too small a part to resolve.
        let shortest_delay = delays.fold(TAU, f64::min).max(0.1 * engaged.period / engaged.teeth as f64);
        Self { widest_arc: engaged.widest_arc(), shortest_delay, engaged, grids: Vec::new(), basis: 6, gain: 1.0 }
    }

    /// The seconds in a mean tooth period.
    pub(super) fn tooth_time(&self, rpm: f64) -> f64 {
        60.0 / rpm * self.engaged.period / TAU / self.engaged.teeth as f64
    }

    /// The nodes that a period needs where the helix turns by `turn`, and the most that it may have.
    fn nodes(&self, dynamics: &Dynamics, rpm: f64, turn: f64) -> (f64, f64) {
        let (period, teeth) = (self.engaged.period, self.engaged.teeth as f64);
        let cycles = dynamics.highest_frequency() * self.tooth_time(rpm) * teeth;
        let by_cut = STEPS_IN_CUT * period / self.widest_arc.max(0.5 * turn).max(0.02);
        let by_delay = 2.0 * Recall::SHORTEST * period / self.shortest_delay;
        let most = MOST_NODES / ((self.widest_arc + turn) * teeth / period).max(1.0);
        ((TAU * cycles / STEP_ANGLE).max(by_cut).max(by_delay).max(LEAST_NODES), most)
    }

    /// True if no speed from half of this one up is refused.
    pub(super) fn can_follow(&self, dynamics: &Dynamics, rpm: f64, turn: f64) -> bool {
        let (wanted, most) = self.nodes(dynamics, 0.5 * rpm, turn);
        wanted <= most
    }

    pub(super) fn motion(&mut self, dynamics: &Dynamics, rpm: f64, depth: f64, accuracy: Accuracy) -> Result<Motion> {
        let (turn, teeth) = ((self.engaged.twist * (depth - self.engaged.bottom())).abs(), self.engaged.teeth as f64);
        let (wanted, most) = self.nodes(dynamics, rpm, turn);
        if wanted > most {
            return Err(too_slow(dynamics));
        }
        let mut map = self.map(dynamics, rpm, depth, wanted);
        // A cut that is stiffer than the tool makes it vibrate faster.
        let finer = (map.stiffening() / STEP_ANGLE.powi(2)).sqrt();
        if finer > 1.0 {
            map = self.map(dynamics, rpm, depth, (finer * NODE_RATIO * wanted).min(most));
        }

        // Any start will do that has some of every motion. Two periods take out what is not smooth.
        let scattered = |index: usize| {
            f64x2::from([0.618_034, 0.754_878].map(|step| (step * (index * index + 1) as f64).fract() - 0.4))
        };
        let mut start: Vec<f64x2> = (0..map.length()).map(scattered).collect();
        let mut image = start.clone();
        map.apply(&start, &mut image);
        map.apply(&image, &mut start);
        let tolerance = |size: f64| match accuracy {
            Accuracy::Full => MULTIPLIER * size,
            Accuracy::Search => (SEARCHED_DISTANCE * (1.0 - size).abs()).max(SEARCHED_MULTIPLIER),
        };
        let krylov = Krylov::new(&mut |state, image| map.apply(state, image), &start, self.basis, &tolerance);
        // A vector too many costs less than a solve too many, so the guess comes down only slowly.
        self.basis = self.basis.max(krylov.size);
        Ok(Motion { growth: krylov.largest.norm_sqr().powf(0.5 / teeth), krylov, map })
    }

    /// Lets the next solve try a smaller basis.
    pub(super) fn relax(&mut self) {
        self.basis = (self.basis - 1 - self.basis / 10).max(5);
    }

    fn map(&mut self, dynamics: &Dynamics, rpm: f64, depth: f64, least_nodes: f64) -> Monodromy {
        let nodes = NODE_RATIO.powf(least_nodes.log(NODE_RATIO).ceil()).ceil() as usize;
        let index = self.grids.iter().position(|grid| grid.nodes == nodes).unwrap_or_else(|| {
            self.grids.truncate(KEPT_GRIDS - 1);
            self.grids.insert(0, Grid::new(&self.engaged, nodes));
            0
        });
        Monodromy::new(&self.engaged, &mut self.grids[index], dynamics, rpm, depth, self.gain)
    }
}

pub(super) fn too_slow(dynamics: &Dynamics) -> Error {
    let problem = format!(
        "At this speed the mode at {:.0} Hz swings too often in a revolution to be followed. Give a higher speed, or use \
         the zero-order method.",
        dynamics.highest_frequency()
    );
    Error::at(Key::Rpm, problem)
}
