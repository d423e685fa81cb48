//! Forces over a revolution, from strips and a law.

use super::line::Line;
use super::load::Load;
use super::resistance::Resistance;
use super::table::LawTable;
use crate::geometry::strips::{Sharer, Strip};
use std::f64::consts::TAU;

/// The load on the whole tool, as a function of the spindle's angle.
pub(crate) struct Loads<'a> {
    pub(super) lines: Vec<Line<'a>>,
    /// What whole turns of a long helix add at every angle.
    steady: Load,
}

impl<'a> Loads<'a> {
    pub(crate) fn new(strips: &'a [Strip], resistance: impl Into<Resistance>) -> Self {
        let resistance = resistance.into();
        let mut law = LawTable::new(&resistance);
        let mut lines: Vec<Line> = strips.iter().map(|strip| Line::new(strip, &mut law)).collect();
        let steady = lines.iter_mut().fold(Load::default(), |sum, line| sum + line.unwind());
        Self { lines, steady }
    }

    pub(crate) fn mean(&self) -> Load {
        self.lines.iter().fold(self.steady, |sum, line| sum + line.mean())
    }

    /// The load at `steps` even angles of one revolution, from 0.
    pub(crate) fn curve(&self, steps: usize) -> Vec<Load> {
        // Teeth that share their strips are evenly spaced. If they are whole steps apart, one tooth stands for all.
        let sharing = self.lines.first().map_or(1, |line| line.strip.teeth.len());
        let repeats = if steps.is_multiple_of(sharing) { sharing } else { 1 };
        let step = TAU / steps as f64;
        let period = steps / repeats;
        let mut curve = vec![self.steady; period];
        for line in &self.lines {
            let (from, to) = line.cutting_range();
            for Sharer { lag, .. } in &line.strip.teeth[..sharing / repeats] {
                let mut index = ((from + lag) / step).ceil();
                let last = ((to + lag) / step).floor();
                // In runs, each of which ends with the period or with the cutting.
                while index <= last {
                    let slot = (index as i64).rem_euclid(period as i64) as usize;
                    let count = ((last - index) as usize + 1).min(period - slot);
                    line.add_loads(&mut curve[slot..slot + count], index * step - lag, step);
                    index += count as f64;
                }
            }
        }
        curve.repeat(repeats)
    }

    pub(crate) fn at(&self, spindle: f64) -> Load {
        let mut sum = self.steady;
        for line in &self.lines {
            let (from, to) = line.cutting_range();
            for Sharer { lag, .. } in &line.strip.teeth {
                let mut phi = spindle - lag;
                phi -= TAU * ((phi - from) * (1.0 / TAU)).floor();
                while phi <= to {
                    sum += line.load(phi);
                    phi += TAU;
                }
            }
        }
        sum
    }
}
