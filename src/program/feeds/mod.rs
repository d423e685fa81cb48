//! Better feeds: find what each moment allows, plan, write, and then read and simulate what was written.

mod ceiling;
mod plan;
mod proof;
pub(crate) mod rewrite;
mod warnings;

use super::cutting::Simulation;
use super::cutting::allowance::{SLOWEST_FOR_LOAD, Wishes};
use super::cutting::outcome::{Outcome, Stretch};
use super::motion::{Hold, Z};
use super::reading::Reading;
use super::setup::Setup;
use super::source::ProgramText;
use super::tools::{UsedTool, Work};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::math::max_or_zero;
use crate::warning::Warning;
use ceiling::Ceiling;
use plan::Piece;
use rewrite::Change;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub(crate) const USUAL_FACTOR: f64 = 1.5;
pub(crate) const LARGEST_FACTOR: f64 = 20.0;
/// In mm.
const USUAL_MARGIN: f64 = 2.0;
pub(crate) const LARGEST_MARGIN: f64 = 100.0;
/// An F without a point is rounded down to a whole number, which leaves at least this share of it.
const LEAST_AFTER_ROUNDING: f64 = 0.5;
/// A chip within this share of the wanted one holds it.
const HELD: f64 = 1.02;
/// A new file has other stations, which can find what the first missed. It is then mended, up to this many times.
const MOST_ROUNDS: usize = 3;

/// What better feeds are to hold. Start from the default, and set what is wanted.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FeedOptions {
    /// The thickest chip wanted, in mm. If absent, each tool's field `targetChip`; or else its thickest chip in the
    /// program as it is, but no more than makers publish.
    pub target_chip: Option<f64>,
    /// No feed rises above this many times the programmed one; 1.5 if absent.
    pub max_factor: Option<f64>,
    /// True if a long straight move may be split, so that only its heavy part is slow.
    pub split: bool,
    /// The numbers of the tools whose feeds stay as they are, such as those that finish.
    pub keep: Vec<u32>,
    /// How much larger than stated the stock may be, in mm; 2 if absent.
    pub margin: Option<f64>,
}

impl FeedOptions {
    fn most_factor(&self) -> f64 {
        self.max_factor.unwrap_or(USUAL_FACTOR)
    }

    fn margin(&self) -> f64 {
        self.margin.unwrap_or(USUAL_MARGIN)
    }
}

/// A rewritten program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BetterFeeds {
    /// The whole file, in the original's encoding.
    #[serde(skip)]
    pub bytes: Vec<u8>,
    /// At the programmed feeds, with dwells. Rapids, acceleration and tool changes are left out.
    pub seconds_before: f64,
    /// The same at the new feeds.
    pub seconds_after: f64,
    /// The lines of the original that differ.
    pub changed_lines: Vec<u32>,
    /// What was left as it is, and where the limits cannot be kept. Lines are the original's.
    pub warnings: Vec<Warning>,
}

/// The same, with what the page shows of it.
pub(crate) struct Found {
    pub better: BetterFeeds,
    pub after: Simulation,
    /// For each of its moves, the original's.
    pub origins: Vec<usize>,
    pub changes: Vec<Change>,
    /// The wanted chip, by tool.
    pub chips: BTreeMap<u32, f64>,
}

struct Draft {
    bytes: Vec<u8>,
    changes: Vec<Change>,
    origins: Vec<usize>,
    after: Simulation,
}

pub(crate) struct Search {
    setup: Setup,
    options: FeedOptions,
    /// Absent while the program's own loads are still being found.
    chips: Option<BTreeMap<u32, f64>>,
    before: Simulation,
    /// The same in all the metal that may be there; or why no feed is raised.
    evidence: std::result::Result<Simulation, &'static str>,
    /// The first of the moves that stay as they are, since a change could not be proved under both settings of block delete.
    unproved: usize,
    holds: Vec<Option<Hold>>,
    caps: Vec<f64>,
    draft: Option<Draft>,
    rounds: usize,
}

impl Search {
    /// `known` is the outcome of the program as it is, if that has been simulated.
    pub(crate) fn new(
        reading: Rc<Reading>,
        mut setup: Setup,
        options: FeedOptions,
        known: Option<&Outcome>,
    ) -> Result<Self> {
        if options.target_chip.is_some_and(|chip| !(chip > 0.0 && chip <= 500.0)) {
            return Err(Error::new("targetChip", "The wanted chip must be above 0, and at most 500 mm."));
        }
        if options.max_factor.is_some_and(|factor| !(1.0..=LARGEST_FACTOR).contains(&factor)) {
            return Err(Error::new("maxFactor", format!("The largest factor must be from 1 to {LARGEST_FACTOR}.")));
        }
        if options.margin.is_some_and(|margin| !(0.0..=LARGEST_MARGIN).contains(&margin)) {
            return Err(Error::new("margin", format!("The margin must be from 0 to {LARGEST_MARGIN} mm.")));
        }
        // A split must not move a stock that is proposed from the path.
        setup.stock = Some(reading.stock);
        let chips = known.map(|known| wanted_chips(&reading, &options, known));
        let wishes = chips.clone().map(|chips| Wishes {
            chips,
            most_factor: options.most_factor(),
            highest_feed: highest_feed(&reading),
            is_for_evidence: false,
        });
        let evidence = match wishes.clone().zip(known) {
            Some((wishes, known)) => evidence(&reading, wishes, &options, known),
            None => Err("The program's own loads are not known yet."),
        };
        Ok(Self {
            caps: vec![options.most_factor(); reading.moves.len()],
            before: Simulation::new(reading, wishes)?,
            setup,
            options,
            chips,
            evidence,
            unproved: usize::MAX,
            holds: Vec::new(),
            draft: None,
            rounds: 0,
        })
    }

    pub(crate) fn share_done(&self) -> f64 {
        let evidence = self.evidence.as_ref().unwrap_or(&self.before);
        let draft = self.draft.as_ref().map_or(0.0, |draft| draft.after.share_done());
        0.4 * self.before.share_done() + 0.4 * evidence.share_done() + 0.2 * draft
    }

    /// Does a little of the work, and gives the result after the last.
    pub(crate) fn step(&mut self) -> Result<Option<Found>> {
        let has_worked = self.before.step()
            || self.evidence.as_mut().is_ok_and(Simulation::step)
            || self.draft.as_mut().is_some_and(|draft| draft.after.step());
        if has_worked {
            return Ok(None);
        }
        let Some(chips) = self.chips.clone() else {
            *self = Self::new(
                self.before.reading.clone(),
                self.setup.clone(),
                self.options.clone(),
                Some(&self.before.outcome),
            )?;
            return Ok(None);
        };
        match self.draft.take() {
            Some(draft) if !self.mend(&draft, &chips) => Ok(Some(self.finish(draft, chips))),
            _ => self.write().map(|()| None),
        }
    }

    fn write(&mut self) -> Result<()> {
        let old = self.before.reading.clone();
        let clear = old.stock.max[Z] + self.options.margin();
        self.holds = plan::holds(&self.before, &self.options.keep, clear, self.unproved);
        let ceiling = Ceiling { stated: &self.before, evidence: self.evidence.as_ref().ok(), caps: &self.caps };
        let pieces = plan::pieces(&ceiling, &self.holds, self.options.split);
        let (edits, changes) = rewrite::edits(&old, &pieces);
        let bytes = old.source.edited(&edits);
        let new = Reading::new(Rc::new(ProgramText::new(bytes.clone())), &self.setup)?;
        let origins = proof::origins(&old, &new, &changes, |index| planned_factors(&pieces, index))?;
        if !changes.is_empty() && !self.holds_with_other_switch(&new, &changes) {
            // First the moves that the switch may change are left alone, and then all.
            self.unproved =
                old.uncertain_path.map(|path| path.first_move).filter(|count| *count < self.unproved).unwrap_or(0);
            return self.write();
        }
        self.draft = Some(Draft { bytes, changes, origins, after: Simulation::new(Rc::new(new), None)? });
        self.rounds += 1;
        Ok(())
    }

    /// True if the new program also matches the old one with block delete the other way.
    fn holds_with_other_switch(&self, new: &Reading, changes: &[Change]) -> bool {
        let old = &self.before.reading;
        if !old.has_optional_lines {
            return true;
        }
        let setup = Setup { block_delete: !self.setup.block_delete, ..self.setup.clone() };
        match [old.as_ref(), new].map(|reading| Reading::new(reading.source.clone(), &setup)) {
            [Ok(old), Ok(new)] => proof::holds_otherwise(&old, &new, changes, self.options.most_factor()),
            // What cannot be read that way is the same up to the first line that the switch changes.
            _ => old.uncertain_path.is_none_or(|path| self.unproved <= path.first_move),
        }
    }

    /// Lowers the caps of moves whose chip has come out too thick; false if there is nothing to mend.
    fn mend(&mut self, draft: &Draft, chips: &BTreeMap<u32, f64>) -> bool {
        let mut has_mended = false;
        for (index, excess) in thick_chips(&draft.after, chips).filter(|_| self.rounds < MOST_ROUNDS) {
            let origin = draft.origins[index];
            let factor = draft.after.reading.moves[index].feed / self.before.reading.moves[origin].feed;
            // A plunge keeps its feed, and where a crawl has not thinned the chip, runout makes it.
            let is_plunge = |own: &Stretch| own.steady.is_some_and(|steady| steady.is_plunge());
            let is_free = self.holds[origin].is_none() && !self.before.outcome.stretches(origin).iter().any(is_plunge);
            if is_free && factor > SLOWEST_FOR_LOAD {
                (self.caps[origin], has_mended) = (self.caps[origin].min(factor / excess), true);
            }
        }
        has_mended
    }

    fn finish(&self, Draft { bytes, changes, origins, after }: Draft, chips: BTreeMap<u32, f64>) -> Found {
        let better = BetterFeeds {
            bytes,
            seconds_before: self.before.reading.seconds(),
            seconds_after: after.reading.seconds(),
            changed_lines: changes.iter().map(|change| change.line as u32).collect(),
            warnings: self.warnings(&after, &origins, &chips),
        };
        Found { better, after, origins, changes, chips }
    }
}

/// The factors that a move's feed may have been given. A held move has only 1.
fn planned_factors(pieces: &[Piece], index: usize) -> RangeInclusive<f64> {
    let first = pieces.partition_point(|piece| piece.index < index);
    let factors = || pieces[first..].iter().take_while(|piece| piece.index == index).map(|piece| piece.factor);
    let least = factors().fold(1.0, f64::min);
    let most = factors().fold(1.0, f64::max);
    if least == 1.0 { least..=most } else { LEAST_AFTER_ROUNDING * least..=most }
}

/// Of the moves that have a plain F of their own.
fn highest_feed(reading: &Reading) -> f64 {
    let is_plain = |hold| !matches!(hold, Some(Hold::Computed | Hold::Cycle | Hold::Optional));
    max_or_zero(reading.moves.iter().filter(|cut| is_plain(cut.word.hold)).map(|cut| cut.feed))
}

/// The simulation that says where a feed may be raised; or why none may be. `known` is the program's own outcome.
fn evidence(
    reading: &Rc<Reading>,
    mut wishes: Wishes,
    options: &FeedOptions,
    known: &Outcome,
) -> std::result::Result<Simulation, &'static str> {
    ceiling::why_none_raised(reading).map_or(Ok(()), Err)?;
    if known.volume() == 0.0 {
        return Err("No feed is raised, since no tool meets the stock. Its place is likely to be wrong.");
    }
    // Without its forces, a tool's cuts are hurried only for a chip that somebody has asked for.
    let is_asked = |tool: &u32| options.target_chip.is_some() || reading.tools[tool].fields.has(Key::TargetChip);
    wishes.chips.retain(|tool, _| is_asked(tool) || known.tools.get(tool).is_some_and(|tool| !tool.is_blind));
    let simulation = Simulation::for_evidence(reading.clone(), wishes, options.margin()).ok();
    let is_fine = |simulation: &Simulation| simulation.outcome.warnings.is_empty();
    simulation
        .filter(is_fine)
        .ok_or("No feed is raised, since this path cannot be followed closely through a larger stock.")
}

fn wanted_chips(reading: &Reading, options: &FeedOptions, known: &Outcome) -> BTreeMap<u32, f64> {
    let wanted = |tool: &UsedTool| {
        let own = known.tools.get(&tool.number).filter(|own| own.level_chip > 0.0);
        let own = own.map(|own| own.level_chip.min(own.usual_chip.unwrap_or(f64::INFINITY)));
        Some((tool.number, options.target_chip.or(tool.fields.given_number(Key::TargetChip)).or(own)?))
    };
    reading
        .tools
        .values()
        .filter(|tool| tool.work == Work::Milling && !options.keep.contains(&tool.number))
        .filter_map(wanted)
        .collect()
}

/// The moves whose chip is thicker than wanted, each with the ratio.
fn thick_chips<'a>(
    simulation: &'a Simulation,
    chips: &'a BTreeMap<u32, f64>,
) -> impl Iterator<Item = (usize, f64)> + 'a {
    let moves = simulation.reading.moves.iter().zip(&simulation.outcome.moves).enumerate();
    moves
        .filter_map(|(index, (one, own))| Some((index, f64::from(own.most.chip) / chips.get(&one.tool)?)))
        .filter(|(_, excess)| *excess > HELD)
}
