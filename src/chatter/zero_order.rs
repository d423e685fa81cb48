//! Stability from the cut's mean stiffness (Altintas and Budak, 1995). It is exact in turning, and needs no modes.
//!
//! `locus` says how near a cut of one depth is to the boundary. This finds the depth that lies on it.

use super::case::ChatterCase;
use super::engaged::Engaged;
use super::locus::{Locus, MeanStiffness, Response};
use super::search::StabilityLimit;
use crate::math::best_of;
use nalgebra::Matrix2;
use std::f64::consts::TAU;
use std::rc::Rc;

/// Where the stiffness is not in proportion to the depth, it is taken at depths in this ratio.
const DEPTH_RATIO: f64 = 1.12;
/// In mm. The first of those depths is not sought nearer to the first contact.
const SHALLOWEST: f64 = 1e-6;

/// The delay that most of a cut's stiffness has.
pub(super) struct CommonestDelay {
    /// The spindle's angle between two cuts of one surface.
    turn: f64,
    /// Of the stiffness.
    pub share: f64,
}

impl CommonestDelay {
    fn new(engaged: &Engaged, teeth: f64) -> Self {
        // By how many teeth earlier the surface was cut.
        let mut stiffnesses = vec![0.0; teeth as usize + 1];
        for level in &engaged.levels {
            for cell in level.cells() {
                let Some(earlier) = cell.earlier else { continue };
                let teeth_back = (earlier.turn / TAU * teeth).round().clamp(1.0, teeth) as usize;
                stiffnesses[teeth_back] += cell.slope.length() * cell.arc() * level.height();
            }
        }
        let (teeth_back, stiffness) = best_of(stiffnesses.iter().copied().enumerate().skip(1)).unwrap_or((1, 0.0));
        Self {
            turn: TAU * teeth_back as f64 / teeth,
            share: if stiffness > 0.0 { stiffness / stiffnesses.iter().sum::<f64>() } else { 1.0 },
        }
    }

    fn seconds(&self, rpm: f64) -> f64 {
        self.turn / TAU * 60.0 / rpm
    }
}

struct DepthLocus {
    depth: f64,
    locus: Locus,
}

pub(crate) struct ZeroOrder {
    case: ChatterCase,
    response: Response,
    engaged: Rc<Engaged>,
    /// It is taken for the whole cut.
    pub(super) delay: CommonestDelay,
    /// True if one locus, scaled, serves for every depth.
    is_proportional: bool,
    deepest: f64,
    /// At rising depths, as far as they have been needed.
    loci: Vec<DepthLocus>,
}

impl ZeroOrder {
    pub(super) fn new(case: &ChatterCase, response: Response, deepest: f64) -> Self {
        let engaged = case.engaged_for_search(deepest);
        let is_plain =
            case.milling().is_some_and(|cut| !cut.is_shaped() && !cut.cutter.wobbles() && cut.ramp.is_none());
        Self {
            delay: CommonestDelay::new(&engaged, case.teeth()),
            is_proportional: is_plain || !case.has_free_depth(),
            case: case.clone(),
            response,
            engaged,
            deepest,
            loci: Vec::new(),
        }
    }

    pub(super) fn limit(&mut self, rpm: f64) -> StabilityLimit {
        self.limit_with(Some(self.delay.seconds(rpm)))
    }

    /// The bottom of the lobes.
    pub(super) fn limit_at_any_speed(&mut self) -> StabilityLimit {
        self.limit_with(None)
    }

    /// Whether one cut is stable, whatever shallower ones are.
    pub(super) fn is_stable(&self, rpm: f64, depth: f64) -> bool {
        self.locus(depth).highest_load(Some(self.delay.seconds(rpm))).load < 1.0
    }

    /// The depth at which the mean size of the cut's stiffness reaches `stiffness`.
    pub(super) fn depth_for(&self, stiffness: f64) -> f64 {
        if self.case.has_free_depth() {
            self.engaged.depth_for(stiffness)
        } else {
            self.case.depth * stiffness / self.engaged.stiffness()
        }
    }

    /// Where the load reaches 1, on a straight line from the last stable depth.
    fn limit_with(&mut self, delay: Option<f64>) -> StabilityLimit {
        let mut stable_depth = if self.is_proportional { 0.0 } else { self.engaged.bottom() };
        let mut stable_load = 0.0;
        let mut index = 0;
        while index < self.loci.len() || self.add_locus() {
            let DepthLocus { depth, locus } = &self.loci[index];
            let highest = locus.highest_load(delay);
            if highest.load >= 1.0 || self.is_proportional {
                let depth = stable_depth + (depth - stable_depth) * (1.0 - stable_load) / (highest.load - stable_load);
                let limit = StabilityLimit { depth, frequency: highest.frequency };
                return if depth <= self.deepest { limit } else { StabilityLimit::NONE };
            }
            stable_depth = *depth;
            stable_load = highest.load;
            index += 1;
        }
        StabilityLimit::NONE
    }

    /// False if the last one was at the greatest depth.
    fn add_locus(&mut self) -> bool {
        let bottom = self.engaged.bottom();
        let next = match self.loci.last() {
            Some(last) if last.depth >= self.deepest => return false,
            Some(last) => self.locus_up_to(bottom + DEPTH_RATIO * (last.depth - bottom)),
            None if self.is_proportional => self.locus_up_to(self.case.depth),
            None => self.first_stable_locus(),
        };
        self.loci.push(next);
        true
    }

    fn first_stable_locus(&self) -> DepthLocus {
        let bottom = self.engaged.bottom();
        let halfway_to = |depth: f64| bottom + 0.5 * (depth - bottom);
        let by_small_gain = self.engaged.depth_for(0.25 / self.response.peak()).min(self.deepest);
        let DepthLocus { mut depth, mut locus } = self.locus_up_to(halfway_to(by_small_gain));
        // The corner of an insert is stiffer, for its depth, than the whole edge.
        while locus.highest_load(None).load >= 1.0 && depth - bottom > SHALLOWEST {
            depth = halfway_to(depth);
            locus = self.locus(depth);
        }
        DepthLocus { depth, locus }
    }

    /// At `depth`, or at the greatest if that is less.
    fn locus_up_to(&self, depth: f64) -> DepthLocus {
        let depth = if self.case.has_free_depth() { depth.min(self.deepest) } else { depth };
        DepthLocus { depth, locus: self.locus(depth) }
    }

    fn locus(&self, depth: f64) -> Locus {
        let mut mean = if self.case.is_milling() {
            MeanStiffness::of(&self.engaged, depth)
        } else {
            MeanStiffness::of(&self.case.engaged(depth), depth)
        };
        if self.is_proportional {
            // It would not scale with the depth, and in milling it is smaller than the rest by fz/R.
            mean.direct = Matrix2::zeros();
        }
        Locus::new(&mean, &self.response)
    }
}
