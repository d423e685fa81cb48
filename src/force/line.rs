//! The load on one strip of an edge, against its φ.
//!
//! It is a broken line. Along a helix the strip covers a range of φ at once, and its force is the
//! mean of the line over that range: the difference of two values of the line's running integral.
//! That is exact in the height, and costs the same at any depth.

use super::law::EdgeForce;
use super::load::Load;
use super::table::LawTable;
use crate::geometry::chip::Span;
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

impl Knot {
    /// The integral of the load up to `phi`, which lies on this segment.
    #[inline]
    fn integral_to(&self, phi: f64) -> Load {
        let way = phi - self.phi;
        self.integral + (self.load + self.slope * (0.5 * way)) * way
    }
}

/// Finds the segments of a line at rising values of φ.
struct Walk<'a> {
    knot: &'a Knot,
    later: &'a [Knot],
    /// Where the segment of `knot` ends.
    until: f64,
}

impl<'a> Walk<'a> {
    fn from(knots: &'a [Knot]) -> Self {
        Self { knot: &knots[0], later: knots, until: f64::NEG_INFINITY }
    }

    #[inline]
    fn to(&mut self, phi: f64) -> &'a Knot {
        while self.until <= phi
            && let [knot, later @ ..] = self.later
        {
            *self = Self { knot, later, until: later.first().map_or(f64::INFINITY, |next| next.phi) };
        }
        self.knot
    }
}

/// Its first and last knots carry no load, and extend it to all φ.
pub(super) struct Line<'a> {
    pub strip: &'a Strip,
    knots: Vec<Knot>,
    /// The φ of the first and of the last, which spares a look at them.
    span: Span,
    /// Half the range of φ that the strip covers; zero for a straight edge.
    pub half_turn: f64,
}

impl<'a> Line<'a> {
    pub(super) fn new(strip: &'a Strip, law: &mut LawTable) -> Self {
        let kappa = strip.normal;
        let width = strip.width;
        let lever = strip.radius / 1000.0;
        // Apart from the loop below, which is much quicker when it calls nothing.
        let forces = law.per_width_along(strip);
        let mut last = Knot { phi: strip.samples[0].phi.radians, ..Knot::default() };
        let mut knots = Vec::with_capacity(strip.samples.len() + 1);
        knots.extend(strip.samples.iter().zip(forces).map(|(sample, EdgeForce { tangential, radial, axial })| {
            let phi = sample.phi;
            let inward = radial * kappa.sin + axial * kappa.cos;
            let force = [
                -tangential * phi.cos - inward * phi.sin,
                tangential * phi.sin - inward * phi.cos,
                radial * kappa.cos - axial * kappa.sin,
            ];
            let load = Load::new(force, tangential * lever) * width;
            let mut ended = last;
            let mut integral = last.integral;
            let cuts = last.cuts ^ sample.corner;
            if last.cuts {
                let step = phi.radians - last.phi;
                ended.slope = (load - last.load) * (1.0 / step);
                integral += (load + last.load) * (0.5 * step);
            }
            let load = if cuts { load } else { Load::default() };
            last = Knot { phi: phi.radians, cuts, load, slope: Load::default(), integral };
            ended
        }));
        knots.push(last);
        let half_turn = if strip.turn < LEAST_HELIX_TURN { 0.0 } else { 0.5 * strip.turn };
        Self { strip, span: (knots[0].phi, last.phi), knots, half_turn }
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
    #[inline]
    pub(super) fn cutting_range(&self) -> (f64, f64) {
        let margin = self.half_turn + SLIVER;
        (self.span.0 - margin, self.span.1 + margin)
    }

    /// The load when the strip's middle is at `phi`.
    #[inline]
    pub(super) fn load(&self, phi: f64) -> Load {
        let mut load = [Load::default()];
        self.add_loads(&mut load, phi, 0.0);
        load[0]
    }

    /// Adds to each of `sums` the load when the strip's middle is at `first`, then one `step` further, and so on.
    #[inline]
    pub(super) fn add_loads(&self, sums: &mut [Load], first: f64, step: f64) {
        let knots = self.knots_from(first - self.half_turn);
        let half_turn = self.half_turn;
        let mut ahead = Walk::from(knots);
        let mut behind = Walk::from(knots);
        let mut steps = 0.0;
        if half_turn == 0.0 {
            for sum in sums {
                let phi = first + steps * step;
                let read_at = phi + if ahead.to(phi + SLIVER).cuts { SLIVER } else { PAST_SLIVER };
                let knot = ahead.to(read_at);
                *sum += knot.load + knot.slope * (read_at - knot.phi);
                steps += 1.0;
            }
            return;
        }
        let per_turn = 0.5 / half_turn;
        for sum in sums {
            let phi = first + steps * step;
            let upper = phi + half_turn;
            let lower = phi - half_turn;
            *sum += (ahead.to(upper).integral_to(upper) - behind.to(lower).integral_to(lower)) * per_turn;
            steps += 1.0;
        }
    }

    /// The knots from one that is at or shortly before `phi`. They are nearly even, which makes a good guess.
    #[inline]
    fn knots_from(&self, phi: f64) -> &[Knot] {
        let knots = &self.knots;
        let last = self.knots.len() - 1;
        let share = (phi - self.span.0) / (self.span.1 - self.span.0);
        let mut index = ((share * last as f64) as usize).min(last);
        while index > 0 && knots[index].phi > phi {
            index -= 1;
        }
        &knots[index..]
    }
}
