//! The factor that each part of a move may take. The stated stock says where a feed must be lowered. Only the evidence
//! lets one be raised.

use crate::program::cutting::Simulation;
use crate::program::cutting::outcome::Stretch;
use crate::program::motion::Side;
use crate::program::reading::{Reading, StockSource};
use crate::program::tools::{UsedTool, Work};

/// A move that removes more than this many cubic diameters is not in air.
const UNSEEN: f64 = 0.002;

/// A part of a move, up to a share of its way.
#[derive(Clone, Copy, Debug)]
pub(super) struct AllowedPart {
    pub until: f64,
    pub factor: f64,
}

pub(super) struct FeedCeiling<'a> {
    pub stated: &'a Simulation,
    /// Absent where no feed may be raised at all.
    pub evidence: Option<&'a Simulation>,
    /// What earlier drafts have shown that each move's factor must stay within.
    pub caps: &'a [f64],
}

/// Why nothing that the program cuts can be counted on, if that is so.
pub(super) fn why_none_raised(reading: &Reading) -> Option<&'static str> {
    let is_proposed =
        |tool: &UsedTool| tool.work == Work::Milling && (tool.is_size_proposed || tool.are_flutes_proposed);
    if reading.stock_source == StockSource::Proposed {
        Some("No feed is raised until the set-up gives the stock.")
    } else if reading.used_tools().any(is_proposed) {
        Some("No feed is raised until the set-up gives each tool's size and flutes.")
    } else {
        None
    }
}

/// True if the stations have found the move's load. Metal that is too thin for them is still no air.
fn is_seen(simulation: &Simulation, index: usize) -> bool {
    let Some(rig) = simulation.rigs.get(&simulation.reading.moves[index].tool) else { return false };
    let outcome = &simulation.outcome;
    let removes_metal = outcome.moves[index].volume > UNSEEN * rig.body.diameter().powi(3);
    !outcome.stretches(index).is_empty() && (!removes_metal || outcome.meets_metal(index))
}

impl FeedCeiling<'_> {
    /// What the evidence allows along a move; nothing if its feed may not be raised.
    fn evidence_along(&self, index: usize) -> &[Stretch] {
        let reading = &self.stated.reading;
        let cut = &reading.moves[index];
        let is_offset_proposed =
            cut.side != Side::On && reading.registers.get(&cut.tool).is_none_or(|register| register.is_proposed);
        let is_sure =
            reading.is_sure(index) && cut.has_sure_start && !is_offset_proposed && is_seen(self.stated, index);
        match self.evidence {
            Some(evidence) if is_sure && is_seen(evidence, index) => evidence.outcome.stretches(index),
            _ => &[],
        }
    }

    /// The parts of a simulated move, in order. One ends wherever a stretch of either simulation does.
    pub(super) fn along(&self, index: usize) -> Vec<AllowedPart> {
        let mut stated = self.stated.outcome.stretches(index).iter().peekable();
        let mut evidence = self.evidence_along(index).iter().peekable();
        let mut parts = Vec::new();
        while let Some(in_stated) = stated.peek() {
            let in_evidence = evidence.peek();
            let until = in_evidence.map_or(in_stated.until, |stretch| in_stated.until.min(stretch.until));
            let raised_to = in_evidence.map_or(1.0, |stretch| stretch.allowed.max(1.0));
            let factor = f64::from(in_stated.allowed.min(raised_to)).min(self.caps[index]);
            parts.push(AllowedPart { until: until.into(), factor });
            stated.next_if(|stretch| stretch.until <= until);
            evidence.next_if(|stretch| stretch.until <= until);
        }
        parts
    }
}
