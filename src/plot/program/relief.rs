//! The stock at any moment, as a plain height map that is only for looking at.

use crate::math::Vec2;
use crate::program::cutting::Simulation;
use crate::program::cutting::body::Body;
use crate::program::cutting::findings::PathPoint;
use crate::program::cutting::sweep::{GridPlace, Spared, Sweep, overlap};
use crate::program::motion::{Place, Z, in_plan};
use crate::program::setup::StockBlock;

/// Along the block's longer side.
const CELLS: f64 = 600.0;
/// Going back starts from the last of about this many copies.
const COPIES: usize = 24;

#[derive(Clone)]
pub(super) struct Relief {
    pub block: StockBlock,
    pub cell: f64,
    columns: usize,
    rows: usize,
    heights: Vec<f32>,
}

/// A relief that can be wound to any moment.
pub(super) struct Film {
    /// After every so many moves, from none.
    copies: Vec<Relief>,
    /// The last one that was asked for, and the moves that it is after.
    latest: (Relief, usize),
}

impl Relief {
    fn new(block: StockBlock) -> Self {
        let [width, depth, _] = block.size();
        let cell = width.max(depth) / CELLS;
        let columns = (width / cell) as usize + 2;
        let rows = (depth / cell) as usize + 2;
        Self { block, cell, columns, rows, heights: vec![block.max[Z] as f32; columns * rows] }
    }

    /// Makes a move, up to a share of its way.
    fn cut(&mut self, simulation: &Simulation, PathPoint { index, share }: PathPoint) {
        let (Some(one), Some(outcome)) = (simulation.reading.moves.get(index), simulation.outcome.moves.get(index))
        else {
            return;
        };
        let has_cut = !simulation.outcome.stretches(index).is_empty() || outcome.volume > 0.0;
        let Some(rig) = simulation.rigs.get(&one.tool).filter(|_| has_cut && share > 0.0) else { return };
        let Some(end) = one.to.known() else { return };
        let mut from = one.from.known();
        let count = (one.chords(0.25 * self.cell) as f64 * share).ceil();
        for chord in 1..=count as usize {
            let to = one.at(share * chord as f64 / count).unwrap_or(end);
            let goes_on = chord > 1
                || index.checked_sub(1).is_some_and(|last| {
                    !simulation.outcome.stretches(last).is_empty() && simulation.reading.moves[last].tool == one.tool
                });
            self.sweep(&rig.body, from.unwrap_or(to), to, goes_on);
            from = Some(to);
        }
    }

    fn sweep(&mut self, body: &Body, from: Place, to: Place, goes_on: bool) {
        let on_grid = |place: Place| GridPlace { plan: in_plan(place) - in_plan(self.block.min), z: place[Z] };
        let sweep = Sweep::new(on_grid(from), on_grid(to));
        let lowest = sweep.lowest() as f32;
        let spared = if goes_on { sweep.spared(body, self.cell) } else { Spared::NOTHING };
        for row in overlap(sweep.rows(body.radius, self.cell), &(0..self.rows as i32))
            .filter(|_| sweep.lowest() < self.block.max[Z])
        {
            for column in sweep
                .columns(row, body.radius, spared, self.cell)
                .into_iter()
                .flat_map(|own| overlap(own, &(0..self.columns as i32)))
            {
                let height = &mut self.heights[row as usize * self.columns + column as usize];
                if *height > lowest {
                    *height =
                        height.min(sweep.cover(body, Vec2::new(column.into(), row.into()) * self.cell).height as f32);
                }
            }
        }
    }

    /// The height at a point of the block, and how brightly it is lit, from 0 to 1; `None` where it is cut through.
    pub(super) fn surface(&self, point: Vec2) -> Option<(f64, f64)> {
        let own = (point - in_plan(self.block.min)) * (1.0 / self.cell);
        let column = ((own.x + 0.5) as usize).min(self.columns - 1);
        let row = ((own.y + 0.5) as usize).min(self.rows - 1);
        let at = |column: usize, row: usize| {
            f64::from(self.heights[row.min(self.rows - 1) * self.columns + column.min(self.columns - 1)])
        };
        let height = Some(at(column, row)).filter(|height| *height > self.block.min[Z] + 1e-4)?;
        let slope = Vec2::new(
            at(column + 1, row) - at(column.saturating_sub(1), row),
            at(column, row + 1) - at(column, row.saturating_sub(1)),
        ) * (0.5 / self.cell);
        // The light comes from the upper left, and what is deeper is darker.
        let facing = (0.75 + 0.45 * slope.x - 0.45 * slope.y) / (1.0 + slope.dot(slope)).sqrt();
        let depth = (self.block.max[Z] - height) / self.block.size()[Z];
        let cut = if depth > 1e-4 { 0.12 + 0.3 * depth } else { 0.0 };
        Some((height, (0.35 + 0.65 * facing - cut).clamp(0.0, 1.0)))
    }
}

impl Film {
    pub(super) fn new(block: StockBlock) -> Self {
        Self { copies: vec![Relief::new(block)], latest: (Relief::new(block), 0) }
    }

    pub(super) fn uncut(&self) -> Relief {
        self.copies[0].clone()
    }

    pub(super) fn at(&mut self, simulation: &Simulation, moment: PathPoint) -> Relief {
        let every = simulation.reading.moves.len().div_ceil(COPIES).max(50);
        let wanted = moment.index.min(simulation.outcome.moves.len());
        let copy = (wanted / every).min(self.copies.len() - 1);
        if !(copy * every..=wanted).contains(&self.latest.1) {
            self.latest = (self.copies[copy].clone(), copy * every);
        }
        let (relief, done) = &mut self.latest;
        while *done < wanted {
            relief.cut(simulation, PathPoint { index: *done, share: 1.0 });
            *done += 1;
            if *done == self.copies.len() * every {
                self.copies.push(relief.clone());
            }
        }
        let mut relief = relief.clone();
        relief.cut(simulation, moment);
        relief
    }
}
