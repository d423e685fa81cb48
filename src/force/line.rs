//! The load on one strip of an edge, against its φ.
//!
//! It is a broken line. Along a helix the strip covers a range of φ at once, and its force is the
//! mean of the line over that range: the difference of two values of the line's running integral.
//! That is exact in the height, and costs the same at any depth.

use super::law::EdgeForce;
use super::load::Load;
use super::table::LawTable;
use crate::geometry::strips::Strip;
use crate::math::tolerance::{LEAST_HELIX_TURN, PAST_SLIVER, SLIVER};
use std::f64::consts::TAU;

/// The start of one segment of the broken line.
#[derive(Clone, Copy, Default)]
struct Knot {
    phi: f64,
    cuts: bool,
    load: Load,
    slope: Load,
    /// The integral of the load up to here.
    integral: Load,
}

/// The knots at which the strip's two ends were last found.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    ahead: usize,
    behind: usize,
}

impl Knot {
    /// The integral of the load up to `phi`, which lies on this segment.
    fn integral_to(&self, phi: f64) -> Load {
        let way = phi - self.phi;
        self.integral + (self.load + self.slope * (0.5 * way)) * way
    }
}

/// Its first and last knots carry no load, and extend it to all φ.
pub(super) struct Line<'a> {
    pub strip: &'a Strip,
    knots: Vec<Knot>,
    /// Half the range of φ that the strip covers; zero for a straight edge.
    pub half_turn: f64,
}

impl<'a> Line<'a> {
    pub(super) fn new(strip: &'a Strip, law: &mut LawTable) -> Self {
        let (kappa, width, lever) = (strip.normal, strip.width, strip.radius / 1000.0);
        let mut knots = Vec::with_capacity(strip.samples.len() + 1);
        let mut last = Knot { phi: strip.samples[0].phi.radians, ..Knot::default() };
        for sample in &strip.samples {
            let (EdgeForce { tangential, radial, axial }, phi) = (law.per_width(sample.thickness), sample.phi);
            let inward = radial * kappa.sin + axial * kappa.cos;
            let load = Load {
                x: -tangential * phi.cos - inward * phi.sin,
                y: tangential * phi.sin - inward * phi.cos,
                z: radial * kappa.cos - axial * kappa.sin,
                torque: tangential * lever,
            } * width;
            let (mut integral, cuts) = (last.integral, last.cuts ^ sample.corner);
            if last.cuts {
                let step = phi.radians - last.phi;
                last.slope = (load - last.load) * (1.0 / step);
                integral += (load + last.load) * (0.5 * step);
            }
            knots.push(last);
            let load = if cuts { load } else { Load::default() };
            last = Knot { phi: phi.radians, cuts, load, slope: Load::default(), integral };
        }
        knots.push(last);
        let half_turn = if strip.turn < LEAST_HELIX_TURN { 0.0 } else { 0.5 * strip.turn };
        Self { strip, knots, half_turn }
    }

    /// Takes whole turns off a long helix, and returns the load that they add at every angle.
    pub(super) fn unwind(&mut self) -> Load {
        if self.strip.turn <= 2.0 * TAU {
            return Load::default();
        }
        // An even number, so that the middle of what is left stays in place.
        let turns = 2.0 * ((self.strip.turn - 1.0) / (2.0 * TAU)).floor();
        let kept = 1.0 - turns * TAU / self.strip.turn;
        let steady = self.mean() * (1.0 - kept);
        self.half_turn *= kept;
        for knot in &mut self.knots {
            (knot.load, knot.slope, knot.integral) = (knot.load * kept, knot.slope * kept, knot.integral * kept);
        }
        steady
    }

    /// The mean load of all the teeth that share the strip.
    pub(super) fn mean(&self) -> Load {
        self.knots[self.knots.len() - 1].integral * (self.strip.teeth.len() as f64 / TAU)
    }

    /// The range of the strip's middle φ in which some of it cuts.
    pub(super) fn cutting_range(&self) -> (f64, f64) {
        let margin = self.half_turn + SLIVER;
        (self.knots[0].phi - margin, self.knots[self.knots.len() - 1].phi + margin)
    }

    /// Moves `index` forward to the segment that holds `phi`.
    fn seek(&self, index: &mut usize, phi: f64) -> &Knot {
        while self.knots.get(*index + 1).is_some_and(|next| next.phi <= phi) {
            *index += 1;
        }
        &self.knots[*index]
    }

    /// The load when the strip's middle is at `phi`. The `cursor` must not be ahead of it.
    pub(super) fn load_after(&self, cursor: &mut Cursor, phi: f64) -> Load {
        if self.half_turn == 0.0 {
            let read_at = phi + if self.seek(&mut cursor.ahead, phi + SLIVER).cuts { SLIVER } else { PAST_SLIVER };
            let knot = self.seek(&mut cursor.ahead, read_at);
            return knot.load + knot.slope * (read_at - knot.phi);
        }
        let (ahead, behind) = (phi + self.half_turn, phi - self.half_turn);
        let upper = self.seek(&mut cursor.ahead, ahead).integral_to(ahead);
        let lower = self.seek(&mut cursor.behind, behind).integral_to(behind);
        (upper - lower) * (0.5 / self.half_turn)
    }

    /// The load when the strip's middle is at `phi`.
    pub(super) fn load(&self, phi: f64) -> Load {
        let behind = self.knots.partition_point(|knot| knot.phi <= phi - self.half_turn).saturating_sub(1);
        self.load_after(&mut Cursor { ahead: behind, behind }, phi)
    }
}
