//! The stock of a program whose set-up gives none.

use super::StockSource;
use super::comments::Comments;
use crate::program::motion::{Move, Z, in_plan, is_known};
use crate::program::setup::StockBlock;
use crate::program::tools::UsedTool;
use std::collections::BTreeMap;

/// The least size of a proposed block.
const THINNEST: f64 = 1.0;

/// That of the comments, or else the block within which the tools' centres feed.
pub(super) fn stock(moves: &[Move], tools: &BTreeMap<u32, UsedTool>, comments: &Comments) -> (StockBlock, StockSource) {
    let feeds = || moves.iter().filter(|one| !one.is_rapid() && is_known(one.to));
    let places = feeds().flat_map(Move::extremes).filter(|place| is_known(*place));
    let cuts = StockBlock::around(places);
    if let Some((stated, is_placed)) = comments.stock(cuts) {
        return (stated, if is_placed { StockSource::Program } else { StockSource::Proposed });
    }
    let mut block = cuts.unwrap_or(StockBlock { min: [0.0; 3], max: [0.0; 3] });
    let sideways = || feeds().filter(|one| one.arc.is_some() || (in_plan(one.to) - in_plan(one.from)).length() > 0.0);
    let below: f64 = sideways().map(|one| if one.to[Z] <= 0.0 { one.length } else { -0.25 * one.length }).sum();
    // Most programs have their zero on the top. Where nearly all cuts lie above it, the first starts near the top.
    block.max[Z] = match block.min[Z] < 0.0 && below >= 0.0 {
        true => 0.0,
        false => sideways().map(|one| one.to[Z]).fold(block.min[Z] + THINNEST, f64::max),
    };
    // A lone slot or a row of holes has no width of its own.
    let widest =
        tools.values().filter(|tool| tool.first_line.is_some()).filter_map(UsedTool::diameter).fold(THINNEST, f64::max);
    for axis in 0..Z {
        let lacking = if block.size()[axis] < widest { widest } else { 0.0 };
        (block.min[axis], block.max[axis]) = (block.min[axis] - lacking, block.max[axis] + lacking);
    }
    block.min[Z] = block.min[Z].min(block.max[Z] - THINNEST);
    let rounded = |sizes: [f64; 3], round: fn(f64) -> f64| sizes.map(|size| round(100.0 * size) / 100.0 + 0.0);
    (StockBlock { min: rounded(block.min, f64::floor), max: rounded(block.max, f64::ceil) }, StockSource::Proposed)
}
