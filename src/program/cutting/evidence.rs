//! The most metal that may be there. A feed is raised only as far as it would hold in that.
//!
//! The stated block may be misplaced, so being beside it is no evidence of air. All that lies below its top, raised by
//! the margin, counts as metal until a tool has swept it, and again after each line that ends what is known.

use super::Simulation;
use super::findings::OnMove;
use super::rig::Rig;
use crate::input_limits::COORDINATE;
use crate::program::motion::{Move, Place, Z};
use crate::program::reading::Reading;
use crate::program::setup::StockBlock;
use std::collections::BTreeMap;

/// A lead-in starts at most this many diameters from the stock, and is no longer than that.
const LEAD_IN: f64 = 2.0;
/// No path reaches this far.
const ENDLESS: f64 = 2.0 * COORDINATE;

pub(super) struct StockEvidence {
    stated: StockBlock,
    /// The same, larger by the margin, and without a bottom.
    pub enlarged: StockBlock,
    /// True if the path keeps to the stated block, which then is likely to be in its place.
    trusts_sides: bool,
    /// How many resets the stock has had.
    resets: u32,
    /// True if the present move runs along the block's side with the tool's centre outside it. Such a cut is judged
    /// against the enlarged block, since in the slab every first pass round a part would be a slot.
    pub skims_side: bool,
    /// True once the present move has been beside the block, where no tool was before.
    pub is_beside_block: bool,
}

/// The endless slab that holds every stock whose top is at most `margin` above that of `stated`.
pub(super) fn slab(stated: StockBlock, margin: f64) -> StockBlock {
    StockBlock { min: [-ENDLESS; 3], max: [ENDLESS, ENDLESS, stated.max[Z] + margin] }
}

/// How far, in plan, some bounds stay clear of a block. It is negative where they overlap.
fn gap(bounds: StockBlock, block: StockBlock) -> f64 {
    let along = |axis: usize| (block.min[axis] - bounds.max[axis]).max(bounds.min[axis] - block.max[axis]);
    along(0).max(along(1))
}

pub(super) fn gap_of_place(place: Place, block: StockBlock) -> f64 {
    gap(StockBlock { min: place, max: place }, block)
}

fn gap_of_move(cut: &Move, block: StockBlock) -> f64 {
    StockBlock::around(cut.extremes()).map_or(0.0, |bounds| gap(bounds, block))
}

/// True if a tool feeds beside the block, below its top, further out or for longer than a lead-in does.
fn strays(moves: &[Move], rigs: &BTreeMap<u32, Rig>, block: StockBlock) -> bool {
    let mut way_beside = 0.0;
    for cut in moves {
        let is_low = !cut.is_rapid() && cut.is_placed() && cut.lower_end().is_some_and(|z| z < block.max[Z]);
        let Some(rig) = rigs.get(&cut.tool).filter(|_| is_low) else {
            way_beside = 0.0;
            continue;
        };
        let radius = rig.body.radius;
        let way = if cut.arc.is_some() { cut.length } else { cut.span_in_plan().unwrap_or(0.0) };
        way_beside = if gap_of_move(cut, block) >= radius { way_beside + way } else { 0.0 };
        let lead_in = LEAD_IN * rig.body.diameter();
        if way_beside > lead_in || cut.known_extremes().any(|place| gap_of_place(place, block) > radius + lead_in) {
            return true;
        }
    }
    false
}

impl StockEvidence {
    pub(super) fn new(reading: &Reading, rigs: &BTreeMap<u32, Rig>, margin: f64) -> Self {
        let stated = reading.stock;
        let enlarged = StockBlock {
            min: [stated.min[0] - margin, stated.min[1] - margin, -ENDLESS],
            max: stated.max.map(|face| face + margin),
        };
        let trusts_sides = !strays(&reading.moves, rigs, enlarged);
        Self { stated, enlarged, trusts_sides, resets: 0, skims_side: false, is_beside_block: false }
    }
}

impl Simulation {
    /// Before each move. Fills the stock again where the program has ended what is known of it.
    pub(super) fn follow_evidence(&mut self, next: &Move) {
        let Some(evidence) = &mut self.evidence else { return };
        let was_skimming = evidence.skims_side;
        evidence.skims_side = evidence.trusts_sides && gap_of_move(next, evidence.stated) >= 0.0;
        evidence.is_beside_block = false;
        // A contact with the block is none with the slab, and a move beside it must find that out for itself.
        if was_skimming || evidence.skims_side {
            self.memory.forget_contact();
        }
        if evidence.resets != next.resets {
            evidence.resets = next.resets;
            self.settle_all();
            self.memory.forget_contact();
            for stock in self.stocks.values_mut() {
                stock.refill();
            }
        }
    }

    /// A rapid shows that there is air where it ends. Its way there is the machine's choice.
    pub(super) fn clear_end_of_rapid(&mut self, rapid: &Move) {
        // After a stop or a tool change the tool may have been lifted, until a line gives its height again.
        let has_height = !rapid.from.is_level_with(rapid.to) || rapid.has_sure_start;
        if has_height
            && let Some(end) = rapid.to.known()
            && let Some(stock) = self.stocks.get_mut(&rapid.frame)
            && let Some(rig) = self.rigs.get(&rapid.tool)
        {
            stock.cut(end, end, rig.body_index);
        }
    }

    /// After a feed move. Beside the block it may be as fast as where it cuts the block, and no faster.
    pub(super) fn limit_beside_block(&mut self, at: OnMove) {
        let Some(evidence) = &self.evidence else { return };
        let Some(rig) = self.rigs.get(&at.motion.tool) else { return };
        let in_metal = self.outcome.stretches(at.index).iter().filter(|stretch| stretch.steady.is_some());
        let allowed_in_metal = in_metal.map(|stretch| stretch.allowed).reduce(f32::min);
        // Metal that it meets without touching the block is only the slab's.
        if allowed_in_metal.is_some() && gap_of_move(at.motion, evidence.enlarged) >= rig.body.radius {
            self.outcome.limit_last_move(1.0);
        } else if evidence.is_beside_block {
            self.outcome.limit_last_move(allowed_in_metal.unwrap_or(1.0));
        }
    }
}
