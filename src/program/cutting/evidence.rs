//! The most metal that may be there. A feed is raised only as far as it would hold in that.
//!
//! The stated block may be misplaced, so being beside it is no evidence of air. All that lies below its top, raised by
//! the margin, counts as metal until a tool has swept it, and again after each line that ends what is known.

use super::Simulation;
use super::findings::At;
use super::rig::Rig;
use crate::input_limits::COORDINATE;
use crate::program::motion::{Move, Z};
use crate::program::reading::Reading;
use crate::program::setup::StockBlock;
use std::collections::BTreeMap;

/// A lead-in starts at most this many diameters from the stock, and is no longer than that.
const LEAD_IN: f64 = 2.0;
/// No path reaches this far.
const ENDLESS: f64 = 2.0 * COORDINATE;

pub(super) struct Evidence {
    stated: StockBlock,
    /// The same, larger by the margin, and without a bottom.
    pub enlarged: StockBlock,
    /// True if the path keeps to the stated block, which then is likely to be in its place.
    trusts_sides: bool,
    /// How many resets the stock has had.
    resets: u32,
    was_skimming: bool,
    /// True once the present move has been beside the block, where no tool was before.
    pub is_beside_block: bool,
}

/// The endless slab that holds every stock whose top is at most `margin` above that of `stated`.
pub(super) fn slab(stated: StockBlock, margin: f64) -> StockBlock {
    StockBlock { min: [-ENDLESS; 3], max: [ENDLESS, ENDLESS, stated.max[Z] + margin] }
}

/// How far, in plan, the bounds of a path stay clear of a block. It is negative where they overlap.
pub(super) fn gap(path: StockBlock, block: StockBlock) -> f64 {
    let along = |axis: usize| (block.min[axis] - path.max[axis]).max(path.min[axis] - block.max[axis]);
    along(0).max(along(1))
}

fn gap_of(cut: &Move, block: StockBlock) -> f64 {
    StockBlock::around(cut.extremes()).map_or(0.0, |path| gap(path, block))
}

/// True if a tool feeds beside the block, below its top, further out or for longer than a lead-in does.
fn strays(moves: &[Move], rigs: &BTreeMap<u32, Rig>, block: StockBlock) -> bool {
    let mut way_beside = 0.0;
    moves.iter().any(|cut| {
        let is_low = !cut.is_rapid() && cut.is_placed() && cut.lower_end().is_some_and(|z| z < block.max[Z]);
        let Some(radius) = rigs.get(&cut.tool).map(|rig| rig.body.radius).filter(|_| is_low) else {
            way_beside = 0.0;
            return false;
        };
        let in_plan_length = if cut.arc.is_some() { cut.length } else { cut.span_in_plan().unwrap_or(0.0) };
        way_beside = if gap_of(cut, block) >= radius { way_beside + in_plan_length } else { 0.0 };
        let lead_in = LEAD_IN * 2.0 * radius;
        let is_far = |place| gap(StockBlock { min: place, max: place }, block) > radius + lead_in;
        way_beside > lead_in || cut.known_extremes().any(is_far)
    })
}

impl Evidence {
    pub(super) fn new(reading: &Reading, rigs: &BTreeMap<u32, Rig>, margin: f64) -> Self {
        let stated = reading.stock;
        let enlarged = StockBlock {
            min: [stated.min[0] - margin, stated.min[1] - margin, -ENDLESS],
            max: stated.max.map(|face| face + margin),
        };
        let trusts_sides = !strays(&reading.moves, rigs, enlarged);
        Self { stated, enlarged, trusts_sides, resets: 0, was_skimming: false, is_beside_block: false }
    }

    /// True for a cut along the block's side with the tool's centre outside it. Such a cut is judged against the
    /// enlarged block, since in the slab every first pass round a part would be a slot.
    pub(super) fn skims_side(&self, cut: &Move) -> bool {
        self.trusts_sides && gap_of(cut, self.stated) >= 0.0
    }
}

impl Simulation {
    /// Before each move. Fills the stock again where the program has ended what is known of it.
    pub(super) fn follow_evidence(&mut self, next: &Move) {
        let Some(evidence) = &mut self.evidence else { return };
        evidence.is_beside_block = false;
        // A contact with the block is none with the slab, and a move beside it must find that out for itself.
        let skims_side = evidence.skims_side(next);
        if std::mem::replace(&mut evidence.was_skimming, skims_side) || skims_side {
            self.memory.forget_contact();
        }
        if std::mem::replace(&mut evidence.resets, next.resets) != next.resets {
            self.settle(|_| true);
            self.memory.forget_contact();
            self.stocks.values_mut().for_each(|stock| stock.refill());
        }
    }

    /// A rapid shows that there is air where it ends. Its way there is the machine's choice.
    pub(super) fn clear_end_of_rapid(&mut self, rapid: &Move) {
        // After a stop or a tool change the tool may have been lifted, until a line gives its height again.
        let has_height = !rapid.from.is_level_with(rapid.to) || rapid.has_sure_start;
        let Some(end) = rapid.to.known() else { return };
        if let Some((stock, rig)) =
            self.stocks.get_mut(&rapid.frame).zip(self.rigs.get(&rapid.tool)).filter(|_| has_height)
        {
            stock.cut(end, end, rig.index);
        }
    }

    /// After a feed move. Beside the block it may be as fast as where it cuts the block, and no faster.
    pub(super) fn limit_beside_block(&mut self, at: At) {
        let Some((evidence, rig)) = self.evidence.as_ref().zip(self.rigs.get(&at.one.tool)) else { return };
        let stretches = self.outcome.stretches(at.index);
        let least_in_metal =
            stretches.iter().filter(|part| part.steady.is_some()).map(|part| part.allowed).reduce(f32::min);
        let misses_block = gap_of(at.one, evidence.enlarged) >= rig.body.radius;
        match least_in_metal {
            Some(_) if misses_block => self.outcome.limit_last_move(1.0),
            least if evidence.is_beside_block => self.outcome.limit_last_move(least.unwrap_or(1.0)),
            _ => {}
        }
    }
}
