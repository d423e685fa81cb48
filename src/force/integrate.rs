//! Forces over a revolution, from strips and a law.

use super::law::Law;
use super::line::{Line, Load, plus};
use super::table::LawTable;
use crate::geometry::strips::Strip;
use std::f64::consts::TAU;

/// The load on the whole tool, as a function of the spindle's angle.
pub struct Loads<'a> {
    pub(super) lines: Vec<Line<'a>>,
    /// What whole turns of a long helix add at every angle.
    steady: Load,
}

impl<'a> Loads<'a> {
    pub fn new(strips: &'a [Strip], law: &Law) -> Self {
        let mut law = LawTable::new(law);
        let mut lines: Vec<Line> = strips.iter().map(|strip| Line::new(strip, &mut law)).collect();
        let steady = lines.iter_mut().fold([0.0; 4], |sum, line| plus(sum, line.unwind(), 1.0));
        Self { lines, steady }
    }

    pub fn mean(&self) -> Load {
        self.lines.iter().fold(self.steady, |sum, line| plus(sum, line.mean(), 1.0))
    }

    /// The load at `steps` even angles of one revolution, from 0.
    pub fn curve(&self, steps: usize) -> Vec<Load> {
        // Teeth that share their strips are evenly spaced. If they are whole steps apart, one tooth stands for all.
        let sharing = self.lines.first().map_or(1, |line| line.strip.teeth.len());
        let repeats = if steps.is_multiple_of(sharing) { sharing } else { 1 };
        let (step, period) = (TAU / steps as f64, steps / repeats);
        let mut loads = vec![self.steady; period];
        let curve = loads.as_mut_slice();
        for line in &self.lines {
            let (from, to) = line.reach();
            for (_, lag) in &line.strip.teeth[..sharing / repeats] {
                let (mut index, last) = (((from + lag) / step).ceil(), ((to + lag) / step).floor());
                let mut slot = (index as i64).rem_euclid(period as i64) as usize;
                let mut cursors = [0, 0];
                while index <= last {
                    curve[slot] = plus(curve[slot], line.load_after(&mut cursors, index * step - lag), 1.0);
                    slot = if slot + 1 == period { 0 } else { slot + 1 };
                    index += 1.0;
                }
            }
        }
        loads.repeat(repeats)
    }

    pub fn at(&self, spindle: f64) -> Load {
        let mut sum = self.steady;
        for line in &self.lines {
            let (from, to) = line.reach();
            for (_, lag) in line.strip.teeth.as_slice() {
                let mut phi = spindle - lag;
                phi -= TAU * ((phi - from) * (1.0 / TAU)).floor();
                while phi <= to {
                    sum = plus(sum, line.load(phi), 1.0);
                    phi += TAU;
                }
            }
        }
        sum
    }
}
