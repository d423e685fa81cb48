//! The stock of a program whose set-up gives none.

use super::StockSource;
use super::stock_comments::StockComments;
use crate::program::motion::{Move, X, Y, Z};
use crate::program::setup::StockBlock;
use crate::program::tools::UsedTool;
use std::collections::BTreeMap;

/// The least size of a proposed block.
const THINNEST: f64 = 1.0;
/// In deciding where the top is, a cut above zero counts for this share of one below it.
const WEIGHT_ABOVE_ZERO: f64 = 0.25;
/// A proposed face is rounded outwards to a hundredth of a mm.
const STEPS_PER_MM: f64 = 100.0;

/// A block of stock, and how far to trust it.
pub(super) struct SourcedStock {
    pub block: StockBlock,
    pub source: StockSource,
}

/// That of the comments, or else the block within which the tools' centres feed, with a wall around each hole.
pub(super) fn stock(moves: &[Move], tools: &BTreeMap<u32, UsedTool>, comments: &StockComments) -> SourcedStock {
    let cut_bounds = StockBlock::around(cuts(moves).flat_map(Move::known_extremes));
    if let Some(stated) = comments.stock(cut_bounds) {
        return stated;
    }
    let mut block = cut_bounds.unwrap_or(StockBlock { min: [0.0; 3], max: [0.0; 3] });
    block.max[Z] = likely_top(moves, block.min[Z]);
    block.min[Z] = block.min[Z].min(block.max[Z] - THINNEST);
    for cut in cuts(moves) {
        let hole_tool = tools.get(&cut.tool).filter(|tool| tool.hole_tool.is_some());
        let Some((diameter, place)) = hole_tool.and_then(UsedTool::diameter).zip(cut.to.known()) else { continue };
        for axis in [X, Y] {
            block.min[axis] = block.min[axis].min(place[axis] - diameter);
            block.max[axis] = block.max[axis].max(place[axis] + diameter);
        }
    }
    // A lone slot has no width of its own.
    let used_tools = tools.values().filter(|tool| tool.first_line.is_some());
    let widest_tool = used_tools.filter_map(UsedTool::diameter).fold(THINNEST, f64::max);
    for axis in [X, Y] {
        if block.size()[axis] < widest_tool {
            block.min[axis] -= widest_tool;
            block.max[axis] += widest_tool;
        }
    }
    SourcedStock { block: rounded_outwards(block), source: StockSource::Proposed }
}

/// The feed moves whose ends are known.
fn cuts(moves: &[Move]) -> impl Iterator<Item = &Move> {
    moves.iter().filter(|cut| !cut.is_rapid() && cut.to.is_known())
}

/// Most programs have their zero on the top. Where nearly all cuts lie above it, the first starts near the top.
fn likely_top(moves: &[Move], lowest_cut: f64) -> f64 {
    let goes_sideways = |cut: &&Move| cut.arc.is_some() || cut.span_in_plan().is_some_and(|span| span > 0.0);
    let mut excess_below_zero = 0.0;
    let mut highest_cut = lowest_cut + THINNEST;
    for cut in cuts(moves).filter(goes_sideways) {
        let Some(height) = cut.to.z() else { continue };
        excess_below_zero += if height <= 0.0 { cut.length } else { -WEIGHT_ABOVE_ZERO * cut.length };
        highest_cut = highest_cut.max(height);
    }
    if lowest_cut < 0.0 && excess_below_zero >= 0.0 { 0.0 } else { highest_cut }
}

fn rounded_outwards(block: StockBlock) -> StockBlock {
    // Adding zero turns −0 into 0.
    StockBlock {
        min: block.min.map(|face| (STEPS_PER_MM * face).floor() / STEPS_PER_MM + 0.0),
        max: block.max.map(|face| (STEPS_PER_MM * face).ceil() / STEPS_PER_MM + 0.0),
    }
}
