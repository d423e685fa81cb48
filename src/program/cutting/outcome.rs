//! What a simulation has found so far.

use super::findings::Findings;
use super::steady::SteadyCut;
use crate::advice::check::Code;
use crate::advice::check::Verdict;
use crate::choice::Choose;
use crate::warning::Warning;
use std::collections::BTreeMap;
use std::ops::Range;

/// A share of a tool's time that only the rounding of its sum explains.
const ROUNDED_TIME: f64 = 1e-6;

/// In mm, N, kW and degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Figures {
    pub chip: f32,
    pub force: f32,
    pub power: f32,
    pub engagement: f32,
}

/// A part of a move in which the load is steady.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    /// The share of the move at which it ends.
    pub until: f32,
    pub figures: Figures,
    /// That of the limits which its load passes.
    pub verdict: Verdict,
    /// Absent in air.
    pub steady: Option<SteadyCut>,
    /// The most by which its feed may be multiplied, if better feeds are sought.
    pub allowed: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct MoveOutcome {
    pub volume: f64,
    pub peaks: Figures,
    /// Among those of the whole outcome. It is empty for a rapid, or a move that is not simulated.
    stretches: Range<u32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ToolOutcome {
    pub seconds: f64,
    pub air_seconds: f64,
    pub has_law: bool,
    pub peaks: Figures,
    /// Its thickest chip on a level path, and the most that makers publish for it.
    pub level_chip: f64,
    pub usual_chip: Option<f64>,
    /// What has not been checked for it, once it has milled.
    pub unchecked: Vec<Code>,
    /// True if its strength or its usual chip is not known.
    pub is_blind: bool,
    pub assumed: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub moves: Vec<MoveOutcome>,
    stretches: Vec<Stretch>,
    pub findings: Findings,
    pub tools: BTreeMap<u32, ToolOutcome>,
    pub cell: f64,
    pub warnings: Vec<Warning>,
}

impl Figures {
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            chip: self.chip.max(other.chip),
            force: self.force.max(other.force),
            power: self.power.max(other.power),
            engagement: self.engagement.max(other.engagement),
        }
    }
}

impl Stretch {
    /// One in air.
    pub(super) fn unloaded(until: f64, allowed: f32) -> Self {
        Self { until: until as f32, figures: Figures::default(), verdict: Verdict::Ok, steady: None, allowed }
    }
}

impl ToolOutcome {
    /// True if it feeds, and yet never cuts.
    pub(crate) fn is_idle(&self) -> bool {
        self.air_seconds > 0.0 && self.air_seconds > (1.0 - ROUNDED_TIME) * self.seconds
    }
}

impl Outcome {
    pub(super) fn start_move(&mut self) {
        let next = self.stretches.len() as u32;
        self.moves.push(MoveOutcome { stretches: next..next, ..MoveOutcome::default() });
    }

    /// Adds to the last move, whose last stretch grows if this one is the same.
    pub(super) fn add(&mut self, stretch: Stretch) {
        let Some(last_move) = self.moves.last_mut() else { return };
        last_move.peaks = last_move.peaks.max(stretch.figures);
        if !last_move.stretches.is_empty()
            && let Some(last) = self.stretches.last_mut()
            && last.figures == stretch.figures
            && last.allowed == stretch.allowed
        {
            last.until = stretch.until;
        } else {
            self.stretches.push(stretch);
            last_move.stretches.end += 1;
        }
    }

    /// Bounds the factor that is allowed all along the last move.
    pub(super) fn limit_last_move(&mut self, most_factor: f32) {
        let first = self.moves.last().map_or(0, |last| last.stretches.start as usize);
        for stretch in &mut self.stretches[first..] {
            stretch.allowed = stretch.allowed.min(most_factor);
        }
    }

    /// Those of the move with this index.
    pub(crate) fn stretches(&self, index: usize) -> &[Stretch] {
        let Some(MoveOutcome { stretches, .. }) = self.moves.get(index) else { return &[] };
        &self.stretches[stretches.start as usize..stretches.end as usize]
    }

    /// Each with the share of the move at which it starts.
    pub(crate) fn stretches_from(&self, index: usize) -> impl Iterator<Item = (f64, &Stretch)> {
        let stretches = self.stretches(index);
        let ends = stretches.iter().map(|stretch| f64::from(stretch.until));
        std::iter::once(0.0).chain(ends).zip(stretches)
    }

    /// True if a station of the move with this index is in metal.
    pub(crate) fn meets_metal(&self, index: usize) -> bool {
        self.stretches(index).iter().any(|stretch| stretch.steady.is_some())
    }

    pub(crate) fn volume(&self) -> f64 {
        self.moves.iter().map(|outcome| outcome.volume).sum()
    }

    pub(crate) fn has_law(&self) -> bool {
        self.tools.values().any(|tool| tool.has_law)
    }

    pub(crate) fn unchecked(&self) -> Vec<Code> {
        Code::ALL.iter().copied().filter(|code| self.tools.values().any(|tool| tool.unchecked.contains(code))).collect()
    }
}
