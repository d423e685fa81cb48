//! The map of depths and widths, on which the user can choose a cut.

use super::Adviser;
use crate::advice::map::{COLUMNS, Map, ROWS};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::math::Point;
use crate::page::block::{Block, Report};
use crate::plot;

impl Adviser {
    /// The map around the cut of `values`, as far as it is known.
    pub(crate) fn show_map(&mut self, values: &Values, report: &mut Report) {
        self.map = match (self.map.take(), Map::new(values)) {
            (Some(old), Some(new)) if old.is_same_grid(&new) => Some(old),
            (_, new) => new,
        };
        let Some(map) = &self.map else {
            report.plain("This pass has no depth and width to choose freely.");
            return;
        };
        report.figure(plot::limits::figure(map, present_cut(map, values), values.units()));
        report.plain(
            "Each cell is a cut at the present speed and feed. Tap one to take its depth and width. A colour is faint \
             for a caution, and strong where the cut is over.",
        );
        if map.cells.len() < COLUMNS * ROWS {
            let share = map.cells.len() as f64 / (COLUMNS * ROWS) as f64;
            report.blocks.push(Block::Progress { share, text: "Checking each cut".into() });
        }
    }

    pub(crate) fn hide_map(&mut self) {
        self.map = None;
    }

    /// Does a little of the map; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        self.map.as_mut().is_some_and(Map::step)
    }

    /// The link of the map's cut at a width and a depth.
    pub(crate) fn pick(&self, at: Point) -> Option<String> {
        let map = self.map.as_ref()?;
        let (width, depth) = map.cut_at(at)?;
        Some(link::pair(map.width_key, &width.to_string()) + &link::pair(Key::Ap, &depth.to_string()))
    }

    /// The middle of the cell that lies some steps to the right of the present cut's, and up.
    pub(crate) fn beside(&self, values: &Values, right: i32, up: i32) -> Option<Point> {
        let map = self.map.as_ref()?;
        let (width, depth) = present_cut(map, values)?;
        let (widest, deepest) = map.extent;
        let new_width = middle_of_cell(width, right, widest / COLUMNS as f64);
        let new_depth = middle_of_cell(depth, up, deepest / ROWS as f64);
        Some((new_width, new_depth))
    }
}

/// Its width and depth.
fn present_cut(map: &Map, values: &Values) -> Option<Point> {
    Some((values.given_number(map.width_key)?, values.given_number(Key::Ap)?))
}

/// Along one axis, `steps` cells on from the cell whose cut is nearest to `size`.
fn middle_of_cell(size: f64, steps: i32, cell_size: f64) -> f64 {
    let cell_number = (size / cell_size).round().max(1.0);
    (cell_number + f64::from(steps) - 0.5) * cell_size
}
