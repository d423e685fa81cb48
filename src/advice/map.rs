//! The verdict over a grid of depths and widths, at one speed and feed.

use super::assess::Assessment;
use super::check::{Code, Verdict};
use super::largest::Variable;
use super::mill_in_cut::MillInCut;
use crate::equipment::Holder;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::values::Values;
use crate::math::Point;
use crate::operations::Machining;

pub(crate) const COLUMNS: usize = 20;
pub(crate) const ROWS: usize = 16;

/// How one cell's cut stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Standing {
    pub verdict: Verdict,
    /// The limit that has that verdict, unless a concern has.
    pub limit: Option<Code>,
}

/// `None` for a cut that cannot be made.
pub(crate) type Cell = Option<Standing>;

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
        let Ok(Machining::Milling { tool: mill, cut }) = Machining::read(values, Process::Milling) else { return None };
        let holder = Holder::read(values);
        let width = Variable::Width.in_milling(&mill, &holder, &cut).filter(|width| width.key != Key::Chamfer)?;
        let depth = Variable::Depth.in_milling(&mill, &holder, &cut)?;
        let mut rest = values.clone();
        rest.unset_all([width.key, depth.key, Key::Ae, Key::Pin, Key::Approach]);
        let tool = MillInCut::new(&mill, &cut);
        // A little past the edges' end, so that it shows.
        let past_edges = tool.edge_depth(&cut).map(|edges| edges * ROWS as f64 / (ROWS - 2) as f64);
        let deepest = past_edges.unwrap_or(2.0 * tool.diameter).max(depth.present);
        let widest = if tool.is_tapered { tool.diameter } else { width.most };
        Some(Self { rest, width_key: width.key, extent: (widest, deepest), cells: Vec::new() })
    }

    pub(crate) fn is_same_grid(&self, other: &Self) -> bool {
        (&self.rest, self.width_key, self.extent) == (&other.rest, other.width_key, other.extent)
    }

    /// The width and the depth of a cell's cut.
    fn corner(&self, index: usize) -> Point {
        let (widest, deepest) = self.extent;
        (self.size_at(index % COLUMNS + 1, COLUMNS, widest), self.size_at(index / COLUMNS + 1, ROWS, deepest))
    }

    /// A size that is easy to type, after so many `steps` out of `count` up to the `largest`.
    fn size_at(&self, steps: usize, count: usize, largest: f64) -> f64 {
        if steps == count {
            return largest;
        }
        let size = round_to(largest * steps as f64 / count as f64, 9);
        Quantity::Length.round_down(size, 3, self.rest.units())
    }

    /// Judges one more cell; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        if self.cells.len() == COLUMNS * ROWS {
            return false;
        }
        self.cells.push(self.judge(self.cells.len()));
        true
    }

    fn judge(&self, index: usize) -> Cell {
        let (width, depth) = self.corner(index);
        let mut values = self.rest.clone();
        values.put(self.width_key, width).ok()?;
        values.put(Key::Ap, depth).ok()?;
        let assessment = Assessment::of(&values, Process::Milling).ok()?;
        let verdict = assessment.verdict();
        let limit = assessment.closest().filter(|check| check.verdict() == verdict).map(|check| check.code);
        assessment.is_cutting.then_some(Standing { verdict, limit })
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
