//! The search for better feeds, in steps.
//!
//! The program is simulated as it is, which gives the chips to hold. It is then simulated in the stated stock and in all
//! the metal that may be there, for what each moment allows. Last, drafts are written and simulated until one holds.

use super::ceiling::{self, FeedCeiling};
use super::rewrite::{self, LineChange, Rewrite};
use super::{BetterFeeds, FeedOptions, RewrittenProgram, holds, plan, proof};
use crate::error::Result;
use crate::fields::Key;
use crate::math::max_or_zero;
use crate::program::cutting::Simulation;
use crate::program::cutting::allowance::{FeedTargets, SLOWEST_FOR_LOAD};
use crate::program::cutting::outcome::Outcome;
use crate::program::motion::{Hold, Z};
use crate::program::reading::Reading;
use crate::program::setup::Setup;
use crate::program::source::ProgramText;
use crate::program::tools::Work;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A chip within this share of the wanted one holds it.
const HELD: f64 = 1.02;
/// A new file has other stations, which can find what the first missed. It is then written again, up to this many drafts.
const MOST_DRAFTS: usize = 3;

/// The simulation that says where a feed may be raised; or why none may be.
type EvidenceOrReason = std::result::Result<Simulation, &'static str>;

struct FeedDraft {
    bytes: Vec<u8>,
    changes: Vec<LineChange>,
    /// For each of its moves, the original's.
    origins: Vec<usize>,
    after: Simulation,
}

/// A move whose chip is thicker than wanted.
#[derive(Clone, Copy)]
pub(super) struct ThickChip {
    pub index: usize,
    /// Its chip over the wanted one.
    pub excess: f64,
}

pub(crate) struct FeedSearch {
    setup: Setup,
    options: FeedOptions,
    /// The wanted chip, by tool. Absent while the program's own loads are still being found.
    chips: Option<BTreeMap<u32, f64>>,
    pub(super) before: Simulation,
    /// The same in all the metal that may be there.
    pub(super) evidence: EvidenceOrReason,
    /// The first of the moves that stay as they are, since a change could not be proved under both settings of block delete.
    first_unproved: Option<usize>,
    /// For each move: why it keeps its feed, and what earlier drafts have shown that its factor must stay within.
    pub(super) holds: Vec<Option<Hold>>,
    caps: Vec<f64>,
    draft: Option<FeedDraft>,
    drafts_written: usize,
}

impl FeedSearch {
    /// `known` is the outcome of the program as it is, if that has been simulated.
    pub(crate) fn new(
        reading: Rc<Reading>,
        mut setup: Setup,
        options: FeedOptions,
        known: Option<&Outcome>,
    ) -> Result<Self> {
        options.check()?;
        // A split must not move a stock that is proposed from the path.
        setup.stock = Some(reading.stock);
        let targets = known.map(|known| FeedTargets {
            chips: wanted_chips(&reading, &options, known),
            most_factor: options.most_factor(),
            highest_feed: highest_feed(&reading),
        });
        let evidence = match (&targets, known) {
            (Some(targets), Some(known)) => evidence(&reading, targets.clone(), &options, known),
            _ => Err("The program's own loads are not known yet."),
        };
        Ok(Self {
            chips: targets.as_ref().map(|targets| targets.chips.clone()),
            caps: vec![options.most_factor(); reading.moves.len()],
            before: Simulation::new(reading, targets)?,
            setup,
            options,
            evidence,
            first_unproved: None,
            holds: Vec::new(),
            draft: None,
            drafts_written: 0,
        })
    }

    pub(crate) fn share_done(&self) -> f64 {
        let evidence = self.evidence.as_ref().unwrap_or(&self.before);
        let draft = self.draft.as_ref().map_or(0.0, |draft| draft.after.share_done());
        0.4 * self.before.share_done() + 0.4 * evidence.share_done() + 0.2 * draft
    }

    /// Does a little of the work, and gives the result after the last.
    pub(crate) fn step(&mut self) -> Result<Option<RewrittenProgram>> {
        let has_worked = self.before.step()
            || self.evidence.as_mut().is_ok_and(Simulation::step)
            || self.draft.as_mut().is_some_and(|draft| draft.after.step());
        if has_worked {
            return Ok(None);
        }
        let Some(chips) = self.chips.clone() else {
            let Simulation { reading, outcome, .. } = &self.before;
            *self = Self::new(reading.clone(), self.setup.clone(), self.options.clone(), Some(outcome))?;
            return Ok(None);
        };
        if let Some(draft) = self.draft.take() {
            let needs_another = self.drafts_written < MOST_DRAFTS && self.lower_caps(&draft, &chips);
            if !needs_another {
                return Ok(Some(self.finish(draft, chips)));
            }
        }
        self.write_draft()?;
        Ok(None)
    }

    fn write_draft(&mut self) -> Result<()> {
        let old = self.before.reading.clone();
        let clear_height = old.stock.max[Z] + self.options.margin();
        self.holds = holds::of_moves(&self.before, &self.options.keep, clear_height, self.first_unproved);
        let ceiling = FeedCeiling { stated: &self.before, evidence: self.evidence.as_ref().ok(), caps: &self.caps };
        let pieces = plan::pieces(&ceiling, &self.holds, self.options.split);
        let Rewrite { edits, changes } = rewrite::with_feeds(&old, &pieces);
        let bytes = old.source.edited(&edits);
        let new = Reading::new(Rc::new(ProgramText::new(bytes.clone())), &self.setup)?;
        let origins = proof::origins(&old, &new, &changes, |index| proof::planned_factors(&pieces, index))?;
        if !changes.is_empty() && !self.holds_with_other_switch(&new, &changes) {
            // First the moves that the switch may change are left alone, and then all.
            let first_unsure = old.uncertain_path.map(|path| path.first_move);
            self.first_unproved = Some(first_unsure.filter(|first| !self.is_unproved(*first)).unwrap_or(0));
            return self.write_draft();
        }
        self.draft = Some(FeedDraft { bytes, changes, origins, after: Simulation::new(Rc::new(new), None)? });
        self.drafts_written += 1;
        Ok(())
    }

    fn is_unproved(&self, index: usize) -> bool {
        self.first_unproved.is_some_and(|first| index >= first)
    }

    /// True if the new program also matches the old one with block delete the other way.
    fn holds_with_other_switch(&self, new: &Reading, changes: &[LineChange]) -> bool {
        let old = &self.before.reading;
        if !old.has_optional_lines {
            return true;
        }
        let setup = Setup { block_delete: !self.setup.block_delete, ..self.setup.clone() };
        let switched = |reading: &Reading| Reading::new(reading.source.clone(), &setup);
        match (switched(old), switched(new)) {
            (Ok(old), Ok(new)) => proof::holds_otherwise(&old, &new, changes, self.options.most_factor()),
            // What cannot be read that way is the same up to the first line that the switch changes.
            _ => old.uncertain_path.is_none_or(|path| self.is_unproved(path.first_move)),
        }
    }

    /// Lowers the caps of moves whose chip has come out too thick; false if there is none that a feed can fix.
    fn lower_caps(&mut self, draft: &FeedDraft, chips: &BTreeMap<u32, f64>) -> bool {
        let mut has_lowered = false;
        for ThickChip { index, excess } in thick_chips(&draft.after, chips) {
            let origin = draft.origins[index];
            let factor = draft.after.reading.moves[index].feed / self.before.reading.moves[origin].feed;
            // A plunge keeps its feed, and where a crawl has not thinned the chip, runout makes it.
            let mut steady_cuts = self.before.outcome.stretches(origin).iter().filter_map(|stretch| stretch.steady);
            let plunges = steady_cuts.any(|steady| steady.is_plunge());
            if self.holds[origin].is_none() && !plunges && factor > SLOWEST_FOR_LOAD {
                self.caps[origin] = self.caps[origin].min(factor / excess);
                has_lowered = true;
            }
        }
        has_lowered
    }

    fn finish(&self, draft: FeedDraft, chips: BTreeMap<u32, f64>) -> RewrittenProgram {
        let FeedDraft { bytes, changes, origins, after } = draft;
        let better = BetterFeeds {
            bytes,
            seconds_before: self.before.reading.seconds(),
            seconds_after: after.reading.seconds(),
            changed_lines: changes.iter().map(|change| change.line as u32).collect(),
            warnings: self.warnings(&after, &origins, &chips),
        };
        RewrittenProgram { better, after, origins, changes, chips }
    }
}

/// Of the moves that have a plain F of their own.
pub(super) fn highest_feed(reading: &Reading) -> f64 {
    let is_plain = |hold| !matches!(hold, Some(Hold::Computed | Hold::Cycle | Hold::Optional));
    max_or_zero(reading.moves.iter().filter(|cut| is_plain(cut.word.hold)).map(|cut| cut.feed))
}

/// `known` is the program's own outcome.
fn evidence(
    reading: &Rc<Reading>,
    mut targets: FeedTargets,
    options: &FeedOptions,
    known: &Outcome,
) -> EvidenceOrReason {
    if let Some(why) = ceiling::why_none_raised(reading) {
        return Err(why);
    }
    if known.volume() == 0.0 {
        return Err("No feed is raised, since no tool meets the stock. Its place is likely to be wrong.");
    }
    // Without its forces, a tool's cuts are hurried only for a chip that somebody has asked for.
    let is_asked = |tool: &u32| options.target_chip.is_some() || reading.tools[tool].fields.has(Key::TargetChip);
    let has_forces = |tool: &u32| known.tools.get(tool).is_some_and(|tool| !tool.is_blind);
    targets.chips.retain(|tool, _| is_asked(tool) || has_forces(tool));
    match Simulation::for_evidence(reading.clone(), targets, options.margin()) {
        Ok(simulation) if simulation.outcome.warnings.is_empty() => Ok(simulation),
        _ => Err("No feed is raised, since this path cannot be followed closely through a larger stock."),
    }
}

/// By tool: the chip that is asked for, or else its thickest in the program, but no more than makers publish.
fn wanted_chips(reading: &Reading, options: &FeedOptions, known: &Outcome) -> BTreeMap<u32, f64> {
    let mut chips = BTreeMap::new();
    for tool in reading.tools.values() {
        if tool.work != Work::Milling || options.keep.contains(&tool.number) {
            continue;
        }
        let asked = options.target_chip.or(tool.fields.given_number(Key::TargetChip));
        let outcome = known.tools.get(&tool.number).filter(|outcome| outcome.level_chip > 0.0);
        let programmed = outcome.map(|outcome| outcome.level_chip.min(outcome.usual_chip.unwrap_or(f64::INFINITY)));
        if let Some(chip) = asked.or(programmed) {
            chips.insert(tool.number, chip);
        }
    }
    chips
}

pub(super) fn thick_chips(simulation: &Simulation, chips: &BTreeMap<u32, f64>) -> Vec<ThickChip> {
    let mut thick = Vec::new();
    for (index, (cut, outcome)) in simulation.reading.moves.iter().zip(&simulation.outcome.moves).enumerate() {
        let Some(wanted) = chips.get(&cut.tool) else { continue };
        let excess = f64::from(outcome.peaks.chip) / wanted;
        if excess > HELD {
            thick.push(ThickChip { index, excess });
        }
    }
    thick
}
