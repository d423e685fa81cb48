//! The stable cuts that lie above a depth that chatters.

use super::solver::Solver;
use crate::error::Result;

pub(crate) const COLUMNS: usize = 140;
const ROWS: usize = 40;
/// In milling they are sought up to so many times the limit. In turning, all that is deeper than the nose may be one.
const REACH: f64 = 5.0;

/// A grid over a chart, filled from the lowest speed.
pub(crate) struct Islands {
    pub speeds: (f64, f64),
    pub top: f64,
    columns: Vec<[bool; ROWS]>,
}

impl Islands {
    pub(crate) fn new(speeds: (f64, f64), top: f64) -> Self {
        Self { speeds, top, columns: Vec::new() }
    }

    pub(crate) fn share_done(&self) -> f64 {
        self.columns.len() as f64 / COLUMNS as f64
    }

    /// Fills the next column.
    pub(crate) fn step(&mut self, solver: &mut Solver) -> Result<()> {
        let rpm = self.speeds.0 + (self.speeds.1 - self.speeds.0) * (self.columns.len() as f64 + 0.5) / COLUMNS as f64;
        let limit = if solver.is_slow(rpm) { f64::INFINITY } else { solver.limit(rpm)?.depth };
        let deepest = solver.case.milling().map_or(solver.deepest, |_| solver.deepest.min(REACH * limit));
        let (mut column, sought) = ([false; ROWS], 1.02 * limit..deepest);
        for (row, cell) in column.iter_mut().enumerate() {
            let depth = self.top * (row as f64 + 0.5) / ROWS as f64;
            *cell = sought.contains(&depth) && solver.is_stable(rpm, depth)?;
        }
        self.columns.push(column);
        Ok(())
    }

    pub(crate) fn any(&self) -> bool {
        self.columns.as_flattened().contains(&true)
    }

    /// Every cell, row by row from the least depth.
    pub(crate) fn rows(&self) -> impl Iterator<Item = bool> {
        (0..ROWS * COLUMNS).map(|cell| self.columns.get(cell % COLUMNS).is_some_and(|column| column[cell / COLUMNS]))
    }
}
