//! One node of the height map, and the sweeps that it remembers.

use super::body::Body;
use super::sweep::Sweep;

/// Heights nearer than this many mm are one level.
pub(super) const SAME_LEVEL: f32 = 2e-4;
/// Sweeps are numbered from 1. A plain number lets the map test eight marks with one `|`, in its hottest loop.
pub(super) const NO_SWEEP: u32 = 0;

/// A sweep that has been taken out of the stock.
pub(super) struct PastSweep {
    pub sweep: Sweep,
    pub body_index: u32,
    /// The way that all sweeps up to this one have gone.
    pub travel: f64,
}

/// A sweep by its number, and how far the node is inside it.
#[derive(Clone, Copy, Default)]
pub(super) struct SweepMark {
    pub sweep: u32,
    pub inside: f32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct MapNode {
    pub height: f32,
    /// The sweep that gave it that height; among equals, the one that covers it best.
    pub floor: SweepMark,
    /// Of the lower sweeps that miss it: the nearest, and the nearest of the latest pass.
    pub nearest: SweepMark,
    pub latest: SweepMark,
}

impl SweepMark {
    #[inline(always)]
    pub(super) fn is_set(self) -> bool {
        self.sweep != NO_SWEEP
    }

    #[inline(always)]
    fn among(self, past: &[PastSweep]) -> &PastSweep {
        &past[self.sweep as usize - 1]
    }
}

impl MapNode {
    /// The node has been cut down to `height`, below which most sweeps beside it no longer reach.
    #[inline]
    pub(super) fn lower(&mut self, mark: SweepMark, height: f32, past: &[PastSweep]) {
        self.height = height;
        self.floor = mark;
        for beside in [&mut self.nearest, &mut self.latest] {
            if beside.is_set() && beside.among(past).sweep.lowest() as f32 >= height - SAME_LEVEL {
                *beside = SweepMark::default();
            }
        }
    }

    /// The last of the `past` sweeps has gone by below the node without touching it.
    #[inline]
    pub(super) fn pass_by(&mut self, mark: SweepMark, body: &Body, past: &[PastSweep]) {
        let passing = &past[past.len() - 1];
        let is_next_level = |earlier: SweepMark| {
            mark.inside > earlier.inside - 0.5 * body.skin as f32
                && passing.sweep.lowest() < earlier.among(past).sweep.lowest() - body.skin
        };
        let is_next_pass =
            |earlier: SweepMark| passing.travel - passing.sweep.length - earlier.among(past).travel > body.diameter();
        if !self.nearest.is_set() || mark.inside > self.nearest.inside || is_next_level(self.nearest) {
            self.nearest = mark;
        }
        if !self.latest.is_set() || mark.inside > self.latest.inside || is_next_pass(self.latest) {
            self.latest = mark;
        }
    }

    /// The sweep of the latest pass, unless that is also the nearest.
    #[inline(always)]
    pub(super) fn other_latest(&self) -> u32 {
        if self.latest.sweep == self.nearest.sweep { NO_SWEEP } else { self.latest.sweep }
    }
}
