//! The load on one strip of an edge, against its φ.
//!
//! It is a broken line. Along a helix the strip covers a range of φ at once, and its force is the
//! mean of the line over that range: the difference of two values of the line's running integral.
//! That is exact in the height, and costs the same at any depth.

use super::table::LawTable;
use crate::geometry::chip::INSET;
use crate::geometry::strips::Strip;
use std::f64::consts::TAU;

/// Fx, Fy and Fz in N, and the torque in N·m.
pub type Load = [f64; 4];

#[inline(always)]
pub fn plus(a: Load, b: Load, times: f64) -> Load {
    [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times, a[3] + b[3] * times]
}

#[inline(always)]
fn scaled(load: Load, times: f64) -> Load {
    [load[0] * times, load[1] * times, load[2] * times, load[3] * times]
}

/// The start of one segment of the broken line.
#[derive(Clone, Copy)]
struct Knot {
    phi: f64,
    cuts: bool,
    load: Load,
    slope: Load,
    /// The integral of the load up to here.
    integral: Load,
}

/// Its first and last knots carry no load, and extend it to all φ.
pub struct Line<'a> {
    pub strip: &'a Strip,
    knots: Vec<Knot>,
    /// Half the range of φ that the strip covers; zero for a straight edge.
    pub half_turn: f64,
}

impl<'a> Line<'a> {
    pub fn new(strip: &'a Strip, law: &mut LawTable) -> Self {
        let (kappa, width, lever) = (strip.normal, strip.width, strip.radius / 1000.0);
        let idle = Knot {
            phi: strip.samples[0].phi.radians,
            cuts: false,
            load: [0.0; 4],
            slope: [0.0; 4],
            integral: [0.0; 4],
        };
        let mut knots = vec![idle; strip.samples.len() + 1];
        let (mut last, rest) = knots.split_first_mut().expect("it is not empty");
        for (sample, knot) in strip.samples.iter().zip(rest) {
            let ([tangential, radial, axial], phi) = (law.per_width(sample.thickness), sample.phi);
            // Fr acts along the edge's inward normal, and Fa down along the edge.
            let inward = radial * kappa.sin + axial * kappa.cos;
            let load = [
                width * (-tangential * phi.cos - inward * phi.sin),
                width * (tangential * phi.sin - inward * phi.cos),
                width * (radial * kappa.cos - axial * kappa.sin),
                width * tangential * lever,
            ];
            (knot.phi, knot.cuts, knot.integral) = (phi.radians, last.cuts ^ sample.corner, last.integral);
            if last.cuts {
                let step = phi.radians - last.phi;
                last.slope = scaled(plus(load, last.load, -1.0), 1.0 / step);
                knot.integral = plus(last.integral, plus(load, last.load, 1.0), 0.5 * step);
            }
            if knot.cuts {
                knot.load = load;
            }
            last = knot;
        }
        // Below this turn the difference of integrals would lose more digits than it gains.
        let half_turn = if strip.turn < 100.0 * INSET { 0.0 } else { 0.5 * strip.turn };
        Self { strip, knots, half_turn }
    }

    /// Takes whole turns off a long helix, and returns the load that they add at every angle.
    pub fn unwind(&mut self) -> Load {
        if self.strip.turn <= 2.0 * TAU {
            return [0.0; 4];
        }
        // An even number, so that the middle of what is left stays in place.
        let turns = 2.0 * ((self.strip.turn - 1.0) / (2.0 * TAU)).floor();
        let kept = 1.0 - turns * TAU / self.strip.turn;
        let steady = scaled(self.mean(), 1.0 - kept);
        self.half_turn *= kept;
        for knot in &mut self.knots {
            (knot.load, knot.slope, knot.integral) =
                (scaled(knot.load, kept), scaled(knot.slope, kept), scaled(knot.integral, kept));
        }
        steady
    }

    /// The mean load of all the teeth that share the strip.
    pub fn mean(&self) -> Load {
        scaled(self.knots[self.knots.len() - 1].integral, self.strip.teeth.len() as f64 / TAU)
    }

    /// The range of the strip's middle φ in which some of it cuts.
    #[inline(always)]
    pub fn reach(&self) -> (f64, f64) {
        let (knots, margin) = (self.knots.as_slice(), self.half_turn + 2.0 * INSET);
        (knots[0].phi - margin, knots[knots.len() - 1].phi + margin)
    }

    /// Moves `index` forward to the segment that holds `phi`, and returns the way into it.
    #[inline(always)]
    fn seek(&self, index: &mut usize, phi: f64) -> (&Knot, f64) {
        let knots = self.knots.as_slice();
        while *index + 1 < knots.len() && knots[*index + 1].phi <= phi {
            *index += 1;
        }
        let knot = &knots[*index];
        (knot, phi - knot.phi)
    }

    /// The load when the strip's middle is at `phi`. `cursors` must not be ahead of it.
    #[inline(always)]
    pub fn load_after(&self, cursors: &mut [usize; 2], phi: f64) -> Load {
        if self.half_turn == 0.0 {
            // Step over the sliver between two pieces.
            let (knot, way) = self.seek(&mut cursors[0], phi + 2.0 * INSET);
            let (knot, way) = if knot.cuts { (knot, way) } else { self.seek(&mut cursors[0], phi + 5.0 * INSET) };
            return plus(knot.load, knot.slope, way);
        }
        let (upper, ahead) = self.seek(&mut cursors[0], phi + self.half_turn);
        let (lower, behind) = self.seek(&mut cursors[1], phi - self.half_turn);
        let upper = plus(upper.integral, plus(upper.load, upper.slope, 0.5 * ahead), ahead);
        let lower = plus(lower.integral, plus(lower.load, lower.slope, 0.5 * behind), behind);
        scaled(plus(upper, lower, -1.0), 0.5 / self.half_turn)
    }

    /// The load when the strip's middle is at `phi`.
    pub fn load(&self, phi: f64) -> Load {
        // `partition_point` is not inlined in a build for size.
        let (knots, mut cursor) = (self.knots.as_slice(), 0);
        let mut count = knots.len();
        while count > 1 {
            let half = count / 2;
            cursor += half * usize::from(knots[cursor + half].phi <= phi - self.half_turn);
            count -= half;
        }
        self.load_after(&mut [cursor; 2], phi)
    }
}
