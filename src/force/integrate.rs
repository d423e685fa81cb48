//! Forces over a revolution, from strips and a law.
//!
//! A strip's load is a broken line over φ. Along a helix the strip covers a range of φ at once,
//! and its force is the mean of the line over that range: the difference of two values of the
//! line's running integral. That is exact in the height, and costs the same at any depth.

use super::law::Law;
use crate::geometry::chip::INSET;
use crate::geometry::strips::Strip;
use crate::numeric::{best_of, largest, maximize, sorted_by};
use std::f64::consts::TAU;

/// Fx, Fy and Fz in N, and the torque in N·m.
pub type Load = [f64; 4];

#[inline(always)]
fn plus(a: Load, b: Load, times: f64) -> Load {
    [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times, a[3] + b[3] * times]
}

pub fn resultant(load: Load) -> f64 {
    (load[0] * load[0] + load[1] * load[1] + load[2] * load[2]).sqrt()
}

/// The size of the force square to the spindle, which bends the tool.
pub fn sideways(load: Load) -> f64 {
    (load[0] * load[0] + load[1] * load[1]).sqrt()
}

/// The start of one segment of the broken line.
#[derive(Clone, Copy)]
struct Knot {
    phi: f64,
    load: Load,
    slope: Load,
    /// The integral of the load up to here.
    integral: Load,
}

/// The load on one strip against φ. Its first and last knots carry none, and extend it to all φ.
struct Line<'a> {
    strip: &'a Strip,
    knots: Vec<Knot>,
    /// Half the range of φ that the strip covers; zero for a straight edge.
    half_turn: f64,
}

impl<'a> Line<'a> {
    fn new(strip: &'a Strip, law: &Law) -> Self {
        let idle = |phi, integral| Knot { phi, load: [0.0; 4], slope: [0.0; 4], integral };
        let mut knots = Vec::with_capacity(strip.samples.len() + 1);
        let mut last = idle(strip.samples[0].phi.radians, [0.0; 4]);
        let mut cutting = false;
        for sample in &strip.samples {
            let [tangential, radial, axial] = law.per_width(sample.thickness);
            let (phi, kappa, width) = (sample.phi, strip.normal, strip.width);
            // Fr acts along the edge's inward normal, and Fa down along the edge.
            let inward = radial * kappa.sin + axial * kappa.cos;
            let load = [
                width * (-tangential * phi.cos - inward * phi.sin),
                width * (tangential * phi.sin - inward * phi.cos),
                width * (radial * kappa.cos - axial * kappa.sin),
                width * tangential * strip.radius / 1000.0,
            ];
            let step = phi.radians - last.phi;
            let mut integral = last.integral;
            if cutting {
                last.slope = plus([0.0; 4], plus(load, last.load, -1.0), 1.0 / step);
                integral = plus(integral, plus(load, last.load, 1.0), 0.5 * step);
            }
            knots.push(last);
            cutting ^= sample.corner;
            last = if cutting {
                Knot { phi: phi.radians, load, slope: [0.0; 4], integral }
            } else {
                idle(phi.radians, integral)
            };
        }
        knots.push(last);
        // Below this turn the difference of integrals would lose more digits than it gains.
        let half_turn = if strip.turn < 100.0 * INSET { 0.0 } else { 0.5 * strip.turn };
        Self { strip, knots, half_turn }
    }

    /// The range of the strip's middle φ in which some of it cuts.
    fn reach(&self) -> (f64, f64) {
        (
            self.knots[0].phi - self.half_turn - 2.0 * INSET,
            self.knots[self.knots.len() - 1].phi + self.half_turn + 2.0 * INSET,
        )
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
    fn load(&self, cursors: &mut [usize; 2], phi: f64) -> Load {
        if self.half_turn == 0.0 {
            // Step over the sliver between two pieces.
            let (knot, way) = self.seek(&mut cursors[0], phi + 2.0 * INSET);
            let (knot, way) =
                if knot.load == [0.0; 4] { self.seek(&mut cursors[0], phi + 5.0 * INSET) } else { (knot, way) };
            return plus(knot.load, knot.slope, way);
        }
        let (upper, ahead) = self.seek(&mut cursors[0], phi + self.half_turn);
        let (lower, behind) = self.seek(&mut cursors[1], phi - self.half_turn);
        let upper = plus(upper.integral, plus(upper.load, upper.slope, 0.5 * ahead), ahead);
        let lower = plus(lower.integral, plus(lower.load, lower.slope, 0.5 * behind), behind);
        plus([0.0; 4], plus(upper, lower, -1.0), 0.5 / self.half_turn)
    }

    fn cursors_at(&self, phi: f64) -> [usize; 2] {
        let cursor = |phi: f64| self.knots.partition_point(|knot| knot.phi <= phi).saturating_sub(1);
        let behind = cursor(phi - self.half_turn);
        // `seek` soon catches up across a thin strip.
        [if self.half_turn < 0.1 { behind } else { cursor(phi + self.half_turn) }, behind]
    }
}

/// The load on the whole tool, as a function of the spindle's angle.
pub struct Loads<'a> {
    lines: Vec<Line<'a>>,
    /// What whole turns of a long helix add at every angle.
    steady: Load,
}

impl<'a> Loads<'a> {
    pub fn new(strips: &'a [Strip], law: &Law) -> Self {
        let mut steady = [0.0; 4];
        let mut lines: Vec<Line> = strips.iter().map(|strip| Line::new(strip, law)).collect();
        for line in lines.iter_mut().filter(|line| line.strip.turn > 2.0 * TAU) {
            // Remove an even number of turns, so that the middle of what is left stays in place.
            let turns = 2.0 * ((line.strip.turn - 1.0) / (2.0 * TAU)).floor();
            let kept = 1.0 - turns * TAU / line.strip.turn;
            steady = plus(steady, line.mean(), 1.0 - kept);
            line.half_turn *= kept;
            for knot in &mut line.knots {
                [knot.load, knot.slope, knot.integral] =
                    [knot.load, knot.slope, knot.integral].map(|load| plus([0.0; 4], load, kept));
            }
        }
        Self { lines, steady }
    }

    pub fn mean(&self) -> Load {
        self.lines.iter().fold(self.steady, |sum, line| plus(sum, line.mean(), 1.0))
    }

    /// The load at `steps` even angles of one revolution, from 0.
    pub fn curve(&self, steps: usize) -> Vec<Load> {
        let mut loads = vec![self.steady; steps];
        let curve = loads.as_mut_slice();
        let step = TAU / steps as f64;
        for line in &self.lines {
            let (from, to) = line.reach();
            for (_, lag) in &line.strip.teeth {
                let (first, last) = (((from + lag) / step).ceil() as i64, ((to + lag) / step).floor() as i64);
                let mut slot = first.rem_euclid(steps as i64) as usize;
                let mut cursors = [0, 0];
                for index in first..last + 1 {
                    curve[slot] = plus(curve[slot], line.load(&mut cursors, index as f64 * step - lag), 1.0);
                    slot = if slot + 1 == steps { 0 } else { slot + 1 };
                }
            }
        }
        loads
    }

    pub fn at(&self, spindle: f64) -> Load {
        let mut sum = self.steady;
        for line in &self.lines {
            let (from, to) = line.reach();
            for (_, lag) in &line.strip.teeth {
                let mut phi = spindle - lag;
                phi -= TAU * ((phi - from) / TAU).floor();
                while phi <= to {
                    sum = plus(sum, line.load(&mut line.cursors_at(phi), phi), 1.0);
                    phi += TAU;
                }
            }
        }
        sum
    }

    /// The largest `size` of the load, given its `curve`. A peak can fall between two samples, most
    /// of all where a tooth enters or leaves, so the likeliest of those angles are tried too.
    pub fn peak(&self, curve: &[Load], size: fn(Load) -> f64) -> f64 {
        const MOST_TRIED: usize = 24;
        let step = TAU / curve.len() as f64;
        let sampled = |angle: f64| size(curve[((angle / step).floor() as i64).rem_euclid(curve.len() as i64) as usize]);
        let mut corners: Vec<(f64, f64)> = Vec::new();
        // A strip that turns through several samples smooths its own corners.
        for line in self.lines.iter().filter(|line| line.half_turn < 4.0 * step || self.lines.len() <= MOST_TRIED) {
            let lag = line.strip.teeth[0].1;
            for (index, sample) in line.strip.samples.iter().filter(|sample| sample.corner).enumerate() {
                // Just inside the piece, with either end of the strip there.
                let phi = sample.phi.radians + if index % 2 == 0 { 0.0 } else { -6.0 * INSET };
                for phi in [phi - line.half_turn, phi + line.half_turn].into_iter().take(if line.half_turn > 0.0 {
                    2
                } else {
                    1
                }) {
                    let own = size(line.load(&mut line.cursors_at(phi), phi));
                    corners.push((phi + lag, own.max(sampled(phi + lag)).max(sampled(phi + lag + step))));
                }
            }
        }
        let corners = sorted_by(&corners, |(_, size)| -size);
        let tried = corners.iter().take(MOST_TRIED).map(|(angle, _)| (*angle, size(self.at(*angle))));
        let samples = curve.iter().enumerate().map(|(index, load)| (index as f64 * step, size(*load)));
        let Some((angle, value)) = best_of(samples.chain(tried)) else { return 0.0 };
        let refined = maximize(&mut |angle| size(self.at(angle)), angle - step, angle + step, step / 50.0).1;
        largest([value, refined].into_iter())
    }
}

impl Line<'_> {
    /// The mean load of all the teeth that share the strip.
    fn mean(&self) -> Load {
        plus([0.0; 4], self.knots[self.knots.len() - 1].integral, self.strip.teeth.len() as f64 / TAU)
    }
}
