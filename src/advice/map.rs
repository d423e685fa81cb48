//! The verdict over a grid of depths and widths, at one speed and feed.

use super::assess::Assessment;
use super::check::{Code, Verdict};
use super::largest::Variable;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::values::Values;
use crate::math::Point;

pub(crate) const COLUMNS: usize = 20;
pub(crate) const ROWS: usize = 16;

/// The verdict on one cell's cut, and the limit that has that verdict; none for a cut that cannot be made.
pub(crate) type Cell = Option<(Verdict, Option<Code>)>;

/// Each cell stands for the cut at its upper right corner, which is its heaviest.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    /// The fields, without the depth and the width.
    rest: Values,
    pub width_key: Key,
    /// The largest width and depth.
    pub extent: Point,
    /// Row by row from the shallowest, as far as they are known.
    pub cells: Vec<Cell>,
}

impl Map {
    /// An empty map around this cut; `None` for a pass that has no depth and width to choose freely.
    pub(crate) fn new(values: &Values) -> Option<Self> {
        let scope = |variable: Variable| variable.scope(values, Process::Milling);
        let (width, depth) =
            (scope(Variable::Width).filter(|width| width.key != Key::Chamfer)?, scope(Variable::Depth)?);
        let mut rest = values.clone();
        [width.key, depth.key, Key::Ae, Key::Pin, Key::Approach].into_iter().for_each(|key| rest.unset(key));
        let cut = crate::operations::milling::Cut::new(values).ok()?;
        let tool = super::tool::Tool::new(values, &cut);
        // A little past the edges' end, so that it shows.
        let edges = cut.edge_height.or(tool.insert_depth(&cut)).map(|edges| edges * ROWS as f64 / (ROWS - 2) as f64);
        let deepest = edges.unwrap_or(2.0 * tool.diameter).max(depth.present);
        let widest = if tool.is_tapered { tool.diameter } else { width.most };
        Some(Self { rest, width_key: width.key, extent: (widest, deepest), cells: Vec::new() })
    }

    pub(crate) fn is_same_grid(&self, other: &Self) -> bool {
        (&self.rest, self.width_key, self.extent) == (&other.rest, other.width_key, other.extent)
    }

    /// The width and the depth of a cell's cut.
    fn corner(&self, index: usize) -> Point {
        let size = |step: usize, steps: usize, most: f64| match step + 1 == steps {
            true => most,
            false => {
                Quantity::Length.round_down(round_to(most * (step + 1) as f64 / steps as f64, 9), 3, self.rest.units())
            }
        };
        (size(index % COLUMNS, COLUMNS, self.extent.0), size(index / COLUMNS, ROWS, self.extent.1))
    }

    /// Judges one more cell; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        if self.cells.len() == COLUMNS * ROWS {
            return false;
        }
        let (width, depth) = self.corner(self.cells.len());
        let values = self.rest.clone().having(self.width_key, width).and_then(|values| values.having(Key::Ap, depth));
        let assessment = values.and_then(|values| Assessment::of(&values, Process::Milling)).ok();
        let cell = |found: Assessment| {
            let limit = found.closest().filter(|check| check.verdict() == found.verdict());
            (found.verdict(), limit.map(|check| check.code))
        };
        self.cells.push(assessment.filter(|found| found.is_cutting).map(cell));
        true
    }

    /// The width and the depth of the cell that holds a point, if its cut can be made.
    pub(crate) fn cut_at(&self, (width, depth): Point) -> Option<Point> {
        let step = |share: f64, steps: usize| {
            (0.0..=1.0).contains(&share).then(|| ((share * steps as f64) as usize).min(steps - 1))
        };
        let index = step(depth / self.extent.1, ROWS)? * COLUMNS + step(width / self.extent.0, COLUMNS)?;
        self.cells.get(index)?.map(|_| self.corner(index))
    }
}
