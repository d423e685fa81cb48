//! Better feeds: find what each moment allows, plan, write, and then read and simulate what was written.

mod plan;
mod proof;
pub(crate) mod rewrite;
mod warnings;

use super::cutting::Simulation;
use super::cutting::allowance::{SLOWEST_FOR_LOAD, Wishes};
use super::cutting::outcome::{Outcome, Stretch};
use super::motion::Hold;
use super::reading::{Reading, StockSource};
use super::setup::Setup;
use super::source::Source;
use super::tools::{UsedTool, Work};
use crate::error::{Error, Result, Warning};
use rewrite::Change;
use serde::Serialize;
use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) const USUAL_FACTOR: f64 = 1.5;
pub(crate) const LARGEST_FACTOR: f64 = 20.0;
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
}

/// A rewritten program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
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
#[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows the rest"))]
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
        // A split must not move a stock that is proposed from the path.
        setup.stock = Some(reading.stock);
        let chips = known.map(|known| wanted_chips(&reading, &options, known));
        let bends =
            known.iter().flat_map(|known| &known.tools).map(|(number, tool)| (*number, tool.most_bend)).collect();
        // What looks like air beside a proposed stock may be metal.
        let is_proposed = reading.stock_source == StockSource::Proposed;
        let most_factor = if is_proposed { 1.0 } else { options.max_factor.unwrap_or(USUAL_FACTOR) };
        let caps = vec![most_factor; reading.moves.len()];
        let before = Simulation::new(reading, chips.clone().map(|chips| Wishes { chips, bends, most_factor }))?;
        Ok(Self { setup, options, chips, before, holds: Vec::new(), caps, draft: None, rounds: 0 })
    }

    #[cfg(feature = "page")]
    pub(crate) fn share_done(&self) -> f64 {
        self.draft.as_ref().map_or(0.7 * self.before.share_done(), |draft| 0.7 + 0.3 * draft.after.share_done())
    }

    /// Does a little of the work, and gives the result after the last.
    pub(crate) fn step(&mut self) -> Result<Option<Found>> {
        if self.before.step() || self.draft.as_mut().is_some_and(|draft| draft.after.step()) {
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
        let old = &self.before.reading;
        self.holds = plan::holds(&self.before, &self.options.keep);
        let (edits, changes) =
            rewrite::edits(old, &plan::pieces(&self.before, &self.holds, &self.caps, self.options.split));
        let bytes = old.source.edited(&edits);
        let new = Reading::new(Rc::new(Source::new(bytes.clone())), &self.setup)?;
        let origins =
            proof::origins(old, &new, &changes, &self.holds, self.options.max_factor.unwrap_or(USUAL_FACTOR))?;
        self.draft = Some(Draft { bytes, changes, origins, after: Simulation::new(Rc::new(new), None)? });
        self.rounds += 1;
        Ok(())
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
            warnings: warnings::of(&self.before, &after, &origins, &self.holds, &chips),
        };
        Found { better, after, origins, changes, chips }
    }
}

fn wanted_chips(reading: &Reading, options: &FeedOptions, known: &Outcome) -> BTreeMap<u32, f64> {
    let wanted = |tool: &UsedTool| {
        let own = known.tools.get(&tool.number).filter(|own| own.level_chip > 0.0);
        let own = own.map(|own| own.level_chip.min(own.usual_chip.unwrap_or(f64::INFINITY)));
        Some((tool.number, options.target_chip.or(tool.fields.given_number("targetChip")).or(own)?))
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
