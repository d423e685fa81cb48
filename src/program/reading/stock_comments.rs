//! What CAM systems say of the stock in comments.

use super::StockSource;
use super::numerals;
use super::proposal::SourcedStock;
use super::units::mm_per_unit;
use crate::fields::quantity::Units;
use crate::program::motion::{Place, X, Y, Z};
use crate::program::setup::StockBlock;

/// Cuts whose middle is within this share of half the stock's size from zero lie about the stock's centre.
const NEAR_CENTRE: f64 = 0.25;

#[derive(Debug, Default)]
pub(super) struct StockComments {
    min: Option<Place>,
    max: Option<Place>,
    size: Option<Place>,
    /// Vectric says in words where the origin lies.
    is_from_centre: bool,
    is_from_bed: bool,
    /// True if the last comment was a heading, and the size may follow in this one.
    awaits_size: bool,
}

impl StockComments {
    /// True if the comment is about the stock. It is in upper case, and `compact` is the same without spaces.
    pub(super) fn read(&mut self, comment: &str, compact: &str, units: Units) -> bool {
        let starts = |words: &[&str]| words.iter().any(|word| compact.starts_with(word));
        let sizes = || sizes_in_mm(comment, stated_units(compact).unwrap_or(units));
        let is_awaited_size = self.awaits_size && starts(&["X="]);
        self.awaits_size = false;
        if starts(&["STOCKMIN"]) {
            self.min = sizes().try_into().ok();
        } else if starts(&["STOCKMAX"]) {
            self.max = sizes().try_into().ok();
        } else if starts(&["STOCK/BLOCK"]) {
            self.read_block(&sizes());
        } else if is_awaited_size || starts(&["MATERIALSIZE"]) {
            self.size = sizes().try_into().ok();
            self.awaits_size = self.size.is_none();
        } else if starts(&["ZORIGIN", "ZZERO"]) {
            self.is_from_bed = ["BED", "TABLE", "BOTTOM"].iter().any(|word| compact.contains(word));
        } else if starts(&["XYORIGIN", "XYDATUM"]) {
            self.is_from_centre = compact.contains("CENT");
        } else {
            return false;
        }
        true
    }

    /// The three sizes, and then the origin from the lowest corner.
    fn read_block(&mut self, sizes: &[f64]) {
        let has_corners = self.min.is_some() && self.max.is_some();
        if !has_corners && let [width, depth, height, left, front, under] = *sizes {
            self.min = Some([-left, -front, -under]);
            self.max = Some([width - left, depth - front, height - under]);
        }
    }

    /// Where the comments give only its size, its place is proposed from the bounds of the feed moves.
    pub(super) fn stock(&self, cut_bounds: Option<StockBlock>) -> Option<SourcedStock> {
        let stock = match self.min.zip(self.max) {
            Some((min, max)) => SourcedStock { block: StockBlock { min, max }, source: StockSource::Program },
            None => SourcedStock { block: self.placed(self.size?, cut_bounds?), source: StockSource::Proposed },
        };
        stock.block.check().is_ok().then_some(stock)
    }

    fn placed(&self, size: Place, cut_bounds: StockBlock) -> StockBlock {
        let bottom = if self.is_from_bed || cut_bounds.min[Z] >= 0.0 { 0.0 } else { -size[Z] };
        let min = [self.low_side(X, size, cut_bounds), self.low_side(Y, size, cut_bounds), bottom];
        StockBlock { min, max: std::array::from_fn(|axis| min[axis] + size[axis]) }
    }

    /// Zero lies at the stock's centre or on one of its sides, whichever puts the cuts into it.
    fn low_side(&self, axis: usize, size: Place, cut_bounds: StockBlock) -> f64 {
        let middle_of_cuts = (cut_bounds.min[axis] + cut_bounds.max[axis]) / size[axis];
        if self.is_from_centre || middle_of_cuts.abs() < NEAR_CENTRE {
            -0.5 * size[axis]
        } else if middle_of_cuts < 0.0 {
            -size[axis]
        } else {
            0.0
        }
    }
}

fn stated_units(compact: &str) -> Option<Units> {
    if compact.contains("MM") {
        Some(Units::Metric)
    } else if compact.ends_with("IN") || compact.contains('"') || compact.contains("INCH") {
        Some(Units::Inch)
    } else {
        None
    }
}

fn sizes_in_mm(comment: &str, units: Units) -> Vec<f64> {
    numerals::listed(comment).map(|size| size * mm_per_unit(units)).collect()
}
