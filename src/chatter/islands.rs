//! The stable cuts that lie above a depth that chatters.

use super::solver::Solver;
use crate::error::Result;

pub(crate) const COLUMNS: usize = 140;
const ROWS: usize = 40;
/// They are sought from so many times the limit, which is clear of its own error.
const LEAST_OVER_LIMIT: f64 = 1.02;
/// In milling they are sought up to so many times the limit. In turning, all that is deeper than the nose may be one.
const MOST_OVER_LIMIT: f64 = 5.0;

/// A grid over a chart, filled from the lowest speed.
pub(crate) struct Islands {
    slowest: f64,
    fastest: f64,
    /// The greatest depth.
    pub top: f64,
    columns: Vec<[bool; ROWS]>,
}

impl Islands {
    pub(crate) fn new((slowest, fastest): (f64, f64), top: f64) -> Self {
        Self { slowest, fastest, top, columns: Vec::new() }
    }

    pub(crate) fn share_done(&self) -> f64 {
        self.columns.len() as f64 / COLUMNS as f64
    }

    /// Fills the next column.
    pub(crate) fn step(&mut self, solver: &mut Solver) -> Result<()> {
        let rpm = self.slowest + (self.fastest - self.slowest) * (self.columns.len() as f64 + 0.5) / COLUMNS as f64;
        let column = if solver.is_slow(rpm) { [false; ROWS] } else { self.column_at(rpm, solver)? };
        self.columns.push(column);
        Ok(())
    }

    fn column_at(&self, rpm: f64, solver: &mut Solver) -> Result<[bool; ROWS]> {
        let limit = solver.limit(rpm)?.depth;
        let deepest =
            if solver.case.is_milling() { solver.deepest.min(MOST_OVER_LIMIT * limit) } else { solver.deepest };
        let sought = LEAST_OVER_LIMIT * limit..deepest;
        let mut column = [false; ROWS];
        for (row, is_island) in column.iter_mut().enumerate() {
            let depth = self.top * (row as f64 + 0.5) / ROWS as f64;
            *is_island = sought.contains(&depth) && solver.is_stable(rpm, depth)?;
        }
        Ok(column)
    }

    pub(crate) fn any(&self) -> bool {
        self.columns.as_flattened().contains(&true)
    }

    /// Every cell, row by row from the least depth.
    pub(crate) fn rows(&self) -> impl Iterator<Item = bool> {
        (0..ROWS * COLUMNS).map(|cell| self.columns.get(cell % COLUMNS).is_some_and(|column| column[cell / COLUMNS]))
    }
}
