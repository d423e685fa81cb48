//! Runs a program's moves through its stock.
//!
//! At stations along each feed move, the stock gives the contact, the exact model its load, and the shop's limits a
//! verdict. The move is then taken out of the stock.

pub(crate) mod allowance;
mod blind_spots;
mod contact;
mod evidence;
pub(crate) mod findings;
mod grid;
mod load;
pub(crate) mod outcome;
mod rapids;
mod review;
pub(crate) mod rig;
mod stations;
pub(crate) mod steady;
mod stock;
pub(crate) mod sweep;
mod verdict;

use super::motion::{Move, Place, Role, Z, dot};
use super::reading::Reading;
use super::setup::StockBlock;
use super::tools::Work;
use crate::advice::check::Verdict;
use crate::error::Result;
use allowance::Wishes;
use evidence::Evidence;
use findings::{At, Fault};
use grid::Grid;
use outcome::Outcome;
use review::Highlights;
use rig::Rig;
use stations::Memory;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use stock::Stock;
use sweep::Body;

/// Moves, and stations, in one step: a few milliseconds of work.
const STEP_WORK: usize = 400;
/// The cosine of a turn so sharp that the tool may run into its own last sweep.
const SHARP_TURN: f64 = 0.87;
/// No tool is taken to go less deep than this, in mm.
const LEAST_DEPTH: f64 = 0.01;

/// A sweep that is not yet in the stock.
struct Pending {
    from: Place,
    to: Place,
    direction: Place,
    /// The way that the tool had gone at its end.
    travel: f64,
    move_index: usize,
}

pub(crate) struct Simulation {
    pub reading: Rc<Reading>,
    pub rigs: BTreeMap<u32, Rig>,
    pub outcome: Outcome,
    wishes: Option<Wishes>,
    /// Present if it cuts all the metal that may be there, and not the stated stock.
    evidence: Option<Evidence>,
    block: StockBlock,
    /// The tools whose cuts are not simulated, as plain cylinders for their rapids.
    other_bodies: BTreeMap<u32, Body>,
    /// By frame.
    stocks: BTreeMap<u8, Stock>,
    pending: VecDeque<Pending>,
    travel: f64,
    memory: Memory,
    highlights: BTreeMap<u32, Highlights>,
    /// Each tool that undercuts, with a height at which it has fed.
    undercut_levels: Vec<(u32, f64)>,
    is_done: bool,
}

impl Simulation {
    /// With `wishes`, it also finds how much faster each moment may be.
    pub(crate) fn new(reading: Rc<Reading>, wishes: Option<Wishes>) -> Result<Self> {
        reading.misfit.clone().map_or(Ok(()), Err)?;
        let rigs = rigs_in(&reading, reading.stock, &[Work::Milling, Work::Drilling])?;
        let other_bodies = rapids::other_bodies(&reading, &rigs)?;
        let block = reading.stock;
        Self::in_block(reading, block, rigs, other_bodies, wishes)
    }

    /// Finds how much faster each moment may be in all the metal that may be there, if the stock can be larger than
    /// stated by `margin`. A drill's hole is not counted on.
    pub(crate) fn for_evidence(reading: Rc<Reading>, wishes: Wishes, margin: f64) -> Result<Self> {
        let slab = evidence::slab(reading.stock, margin);
        let rigs = rigs_in(&reading, slab, &[Work::Milling])?;
        let evidence = Some(Evidence::new(&reading, &rigs, margin));
        let wishes = Wishes { is_for_evidence: true, ..wishes };
        Ok(Self { evidence, ..Self::in_block(reading, slab, rigs, BTreeMap::new(), Some(wishes))? })
    }

    fn in_block(
        reading: Rc<Reading>,
        block: StockBlock,
        rigs: BTreeMap<u32, Rig>,
        other_bodies: BTreeMap<u32, Body>,
        wishes: Option<Wishes>,
    ) -> Result<Self> {
        let grid = Grid::new(&reading.moves, block, &rigs, &other_bodies)?;
        let mut outcome = Outcome::default();
        outcome.cell = grid.cell;
        outcome.warnings.extend(grid.warning);
        // An offset in which nothing is cut holds no stock, unless the program only has rapids.
        let has_feeds = reading.moves.iter().any(|one| !one.is_rapid());
        let mut stocks = BTreeMap::new();
        for one in reading.moves.iter().filter(|one| !one.is_rapid() || !has_feeds) {
            let new = || Stock::new(block, &grid.region, grid.cell, rigs.values().map(|rig| rig.body).collect());
            stocks.entry(one.frame).or_insert_with(new);
        }
        Ok(Self {
            reading,
            rigs,
            outcome,
            wishes,
            evidence: None,
            block,
            other_bodies,
            stocks,
            pending: VecDeque::new(),
            travel: 0.0,
            memory: Memory::default(),
            highlights: BTreeMap::new(),
            undercut_levels: Vec::new(),
            is_done: false,
        })
    }

    pub(crate) fn share_done(&self) -> f64 {
        self.outcome.moves.len() as f64 / self.reading.moves.len() as f64
    }

    /// Does a little of the work; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        if self.is_done {
            return false;
        }
        let (reading, mut work) = (self.reading.clone(), 0);
        while work < STEP_WORK {
            let index = self.outcome.moves.len();
            let Some(one) = reading.moves.get(index) else {
                self.settle(|_| true);
                if self.evidence.is_none() {
                    self.review();
                    self.note_blind_spots();
                }
                (self.stocks, self.is_done) = (BTreeMap::new(), true);
                break;
            };
            work += 1 + self.run(At { index, one, share: 1.0 });
        }
        true
    }

    /// Returns the number of stations.
    fn run(&mut self, at: At) -> usize {
        let one = at.one;
        let goes_on = |last: &Move| {
            !last.is_rapid() && last.to.is_at(one.from) && (last.tool, last.frame) == (one.tool, one.frame)
        };
        if one.is_rapid() || !self.reading.moves[..at.index].last().is_some_and(goes_on) {
            self.settle(|_| true);
            self.memory.forget_contact();
        }
        self.follow_evidence(one);
        self.outcome.start_move();
        if one.is_rapid() {
            match self.evidence {
                Some(_) => self.clear_end_of_rapid(one),
                None => self.rapid(at),
            }
            return 0;
        }
        let rig = self.rigs.get(&one.tool);
        let tool = self.outcome.tools.entry(one.tool).or_default();
        (tool.seconds, tool.has_law) = (tool.seconds + one.seconds(), rig.is_some_and(Rig::has_law));
        let work = self.reading.tools.get(&one.tool).map_or(Work::Probing, |tool| tool.work);
        let Some(why) = why_unjudged(one, work) else {
            let stations = self.feed(at);
            self.limit_beside_block(at);
            return stations;
        };
        if work == Work::Undercutting
            && let Some(z) = one.to.z()
            && self.undercut_levels.last() != Some(&(one.tool, z))
        {
            self.undercut_levels.push((one.tool, z));
        }
        let is_above = !one.is_placed() && one.lower_end().is_some_and(|z| z >= self.reading.stock.max[Z]);
        if work != Work::Probing && !is_above {
            self.outcome.findings.fault(at, Fault::Unjudged, Verdict::Caution, 0.0, || why.into());
        }
        0
    }

    /// Puts the pending sweeps into the stock, up to the last one that `is_due`.
    fn settle(&mut self, is_due: impl Fn(&Pending) -> bool) {
        let count = self.pending.iter().rposition(is_due).map_or(0, |last| last + 1);
        for Pending { from, to, move_index, .. } in self.pending.drain(..count) {
            let one = &self.reading.moves[move_index];
            if let Some((stock, rig)) = self.stocks.get_mut(&one.frame).zip(self.rigs.get(&one.tool)) {
                let volume = stock.cut(from, to, rig.index);
                self.outcome.moves[move_index].volume += volume;
                // The stations can miss a sliver, which a standing tool still hits.
                if one.rpm == 0.0 && volume > rig.body.skin * (2.0 * rig.body.radius).powi(2) {
                    self.outcome.findings.spindle_off(At { index: move_index, one, share: 1.0 });
                }
            }
        }
    }

    /// The same for those that are `lag` behind a tool that has gone `travel`, or that it has turned sharply from.
    fn settle_behind(&mut self, travel: f64, lag: f64, direction: Place) {
        self.settle(|own| travel - own.travel >= lag || dot(own.direction, direction) < SHARP_TURN);
    }
}

/// The tools that do one of `works`, each as it reaches into `block`.
fn rigs_in(reading: &Reading, block: StockBlock, works: &[Work]) -> Result<BTreeMap<u32, Rig>> {
    let mut depths = BTreeMap::new();
    for one in &reading.moves {
        let deepest: &mut f64 = depths.entry(one.tool).or_insert(LEAST_DEPTH);
        if !one.is_rapid() {
            *deepest =
                one.extremes().filter_map(|position| Some(block.max[Z] - position.z()?)).fold(*deepest, f64::max);
        }
    }
    let mut rigs = BTreeMap::new();
    for tool in reading.tools.values().filter(|tool| works.contains(&tool.work)) {
        match depths.get(&tool.number).map(|deepest| Rig::new(tool, rigs.len(), *deepest)) {
            Some(Ok(rig)) => drop(rigs.insert(tool.number, rig)),
            Some(Err(error)) if tool.first_line.is_some() => return Err(error),
            _ => {}
        }
    }
    Ok(rigs)
}

/// Why a feed move is not simulated, if it is not.
fn why_unjudged(one: &Move, work: Work) -> Option<&'static str> {
    // From home, a move straight down can only come through the top.
    let comes_down = one.from.z().is_none() && one.from.is_plumb_with(one.to) && one.to.is_known() && one.arc.is_none();
    Some(match (work, one.role) {
        (Work::Probing, _) => "A probe cuts nothing.",
        (Work::Undercutting, _) => {
            "This tool undercuts, which a height map cannot follow. Only its rapids are checked."
        }
        (Work::Tapping, _) | (_, Role::Tapping) => "Tapping is timed, but neither its torque nor its hole is checked.",
        (_, Role::BackBoring) => "Back boring cuts upwards, which a height map cannot follow. It is not checked.",
        _ if one.is_placed() || comes_down => return None,
        _ => {
            "It starts from a place that only the machine knows, so it is not checked. Move to a known X, Y and Z first."
        }
    })
}
