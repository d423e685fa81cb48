//! Runs a program's moves through its stock.
//!
//! At `stations` along each feed move, a `probe` of the `stock` gives the `contact`, the exact model its `load`, and the
//! tool's `rig` a verdict. The move's `sweep` is then taken out of the stock.

pub(crate) mod allowance;
mod angles;
mod blind_spots;
pub(crate) mod body;
mod bore;
mod bracket;
mod contact;
mod edge;
mod evidence;
pub(crate) mod findings;
mod grid;
pub(crate) mod hole_rig;
mod holes;
mod load;
mod node;
pub(crate) mod outcome;
mod probe;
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
use crate::error::Result;
use allowance::{FeedTargets, Metal};
use body::Body;
use evidence::StockEvidence;
use findings::OnMove;
use grid::MapLayout;
use hole_rig::{HoleRig, JudgedStroke, Stroke};
use holes::OpenHole;
use outcome::Outcome;
use rapids::UndercutLevel;
use review::Highlights;
use rig::Rig;
use stations::StationMemory;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use stock::HeightMap;

/// Moves, and stations, in one step: a few milliseconds of work.
const STEP_WORK: usize = 400;
/// A stroke down a hole counts for so many stations.
const STROKE_WORK: usize = 4;
/// The cosine of a turn so sharp that the tool may run into its own last sweep.
const SHARP_TURN: f64 = 0.87;
/// No tool is taken to go less deep than this, in mm.
const LEAST_DEPTH: f64 = 0.01;

/// A sweep that is not yet in the stock.
struct PendingSweep {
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
    /// A drill and a reamer have both: this judges their holes, and the other has their solid.
    hole_rigs: BTreeMap<u32, HoleRig>,
    open_hole: Option<OpenHole>,
    /// With its tool's number.
    last_stroke: Option<(u32, Stroke, Option<JudgedStroke>)>,
    pub outcome: Outcome,
    /// Present if better feeds are sought.
    targets: Option<FeedTargets>,
    /// Present if it cuts all the metal that may be there, and not the stated stock.
    evidence: Option<StockEvidence>,
    block: StockBlock,
    /// The tools whose cuts are not simulated, as plain cylinders for their rapids.
    other_bodies: BTreeMap<u32, Body>,
    /// By work offset.
    stocks: BTreeMap<u8, HeightMap>,
    pending: VecDeque<PendingSweep>,
    /// The length of the feed moves so far.
    travel: f64,
    memory: StationMemory,
    /// By tool.
    highlights: BTreeMap<u32, Highlights>,
    undercut_levels: Vec<UndercutLevel>,
    is_done: bool,
}

impl Simulation {
    /// With `targets`, it also finds how much faster each moment may be.
    pub(crate) fn new(reading: Rc<Reading>, targets: Option<FeedTargets>) -> Result<Self> {
        if let Some(misfit) = &reading.misfit {
            return Err(misfit.clone());
        }
        let block = reading.stock;
        let rigs = rigs_in(&reading, block, &[Work::Milling, Work::Drilling])?;
        let other_bodies = rapids::other_bodies(&reading, &rigs)?;
        let hole_rigs = hole_rigs(&reading)?;
        Ok(Self { hole_rigs, ..Self::in_block(reading, block, rigs, other_bodies, targets)? })
    }

    /// Finds how much faster each moment may be in all the metal that may be there, if the stock can be larger than
    /// stated by `margin`. A drill's hole is not counted on.
    pub(crate) fn for_evidence(reading: Rc<Reading>, targets: FeedTargets, margin: f64) -> Result<Self> {
        let slab = evidence::slab(reading.stock, margin);
        let rigs = rigs_in(&reading, slab, &[Work::Milling])?;
        let evidence = Some(StockEvidence::new(&reading, &rigs, margin));
        Ok(Self { evidence, ..Self::in_block(reading, slab, rigs, BTreeMap::new(), Some(targets))? })
    }

    fn in_block(
        reading: Rc<Reading>,
        block: StockBlock,
        rigs: BTreeMap<u32, Rig>,
        other_bodies: BTreeMap<u32, Body>,
        targets: Option<FeedTargets>,
    ) -> Result<Self> {
        let MapLayout { cell, region, warning } = MapLayout::new(&reading.moves, block, &rigs, &other_bodies)?;
        let mut outcome = Outcome::default();
        outcome.cell = cell;
        outcome.warnings.extend(warning);
        // An offset in which nothing is cut holds no stock, unless the program only has rapids.
        let has_feeds = reading.moves.iter().any(|motion| !motion.is_rapid());
        let uncut = || HeightMap::new(block, &region, cell, rigs.values().map(|rig| rig.body).collect());
        let mut stocks = BTreeMap::new();
        for motion in reading.moves.iter().filter(|motion| !motion.is_rapid() || !has_feeds) {
            stocks.entry(motion.frame).or_insert_with(uncut);
        }
        Ok(Self {
            reading,
            rigs,
            hole_rigs: BTreeMap::new(),
            open_hole: None,
            last_stroke: None,
            outcome,
            targets,
            evidence: None,
            block,
            other_bodies,
            stocks,
            pending: VecDeque::new(),
            travel: 0.0,
            memory: StationMemory::default(),
            highlights: BTreeMap::new(),
            undercut_levels: Vec::new(),
            is_done: false,
        })
    }

    pub(crate) fn share_done(&self) -> f64 {
        self.outcome.moves.len() as f64 / self.reading.moves.len() as f64
    }

    fn metal(&self) -> Metal {
        if self.evidence.is_some() { Metal::Possible } else { Metal::Stated }
    }

    /// Does a little of the work; false if there was none left.
    pub(crate) fn step(&mut self) -> bool {
        if self.is_done {
            return false;
        }
        let reading = self.reading.clone();
        let mut work = 0;
        while work < STEP_WORK {
            let index = self.outcome.moves.len();
            let Some(motion) = reading.moves.get(index) else {
                self.finish();
                break;
            };
            work += 1 + self.make_move(OnMove::end_of(index, motion));
            self.follow_open_hole(motion);
        }
        true
    }

    fn finish(&mut self) {
        self.settle_all();
        if self.metal() == Metal::Stated {
            self.review();
            self.note_blind_spots();
        }
        // They are most of its memory.
        self.stocks.clear();
        self.is_done = true;
    }

    /// Returns the number of stations.
    fn make_move(&mut self, at: OnMove) -> usize {
        let motion = at.motion;
        if !self.reading.moves[..at.index].last().is_some_and(|last| feeds_on(last, motion)) {
            self.settle_all();
            self.memory.forget_contact();
        }
        self.follow_evidence(motion);
        self.outcome.start_move();
        if motion.is_rapid() {
            match self.metal() {
                Metal::Stated => self.rapid(at),
                Metal::Possible => self.clear_end_of_rapid(motion),
            }
            return 0;
        }
        let tool = self.outcome.tools.entry(motion.tool).or_default();
        tool.seconds += motion.seconds();
        let rig = self.rigs.get(&motion.tool);
        tool.has_law = rig.map_or_else(|| self.hole_rigs.get(&motion.tool).is_some_and(HoleRig::has_law), Rig::has_law);
        if let Some((from, to)) = self.along_axis(motion).filter(|_| self.taps_with_tap(motion)) {
            self.feed_along_axis(at, from, to);
            return STROKE_WORK;
        }
        let work = self.reading.tools.get(&motion.tool).map_or(Work::Probing, |tool| tool.work);
        if let Some(why) = why_unjudged(motion, work) {
            self.pass_over(at, work, why);
            return 0;
        }
        let stations = self.feed(at);
        self.limit_beside_block(at);
        stations
    }

    /// False for a tapping cycle with a drill or a reamer.
    fn taps_with_tap(&self, cut: &Move) -> bool {
        cut.role != Role::Tapping || self.hole_rigs.get(&cut.tool).is_some_and(|rig| rig.tool.kind.is_tap())
    }

    /// A feed move that is not simulated.
    fn pass_over(&mut self, at: OnMove, work: Work, why: &str) {
        let cut = at.motion;
        if work == Work::Undercutting {
            self.remember_undercut(cut);
        }
        let is_above = !cut.is_placed() && cut.lower_end().is_some_and(|z| z >= self.reading.stock.max[Z]);
        if work != Work::Probing && !is_above {
            self.outcome.findings.unjudged(at, why);
        }
    }

    /// Puts every pending sweep into the stock.
    fn settle_all(&mut self) {
        self.settle(self.pending.len());
    }

    /// The same up to the last that is `lag` behind a tool that has gone `travel`, or that it has turned sharply from.
    fn settle_behind(&mut self, travel: f64, lag: f64, direction: Place) {
        let is_due =
            |sweep: &PendingSweep| travel - sweep.travel >= lag || dot(sweep.direction, direction) < SHARP_TURN;
        if let Some(last) = self.pending.iter().rposition(is_due) {
            self.settle(last + 1);
        }
    }

    fn settle(&mut self, count: usize) {
        for PendingSweep { from, to, move_index, .. } in self.pending.drain(..count) {
            let cut = &self.reading.moves[move_index];
            let Some(stock) = self.stocks.get_mut(&cut.frame) else { continue };
            let Some(rig) = self.rigs.get(&cut.tool) else { continue };
            let volume = stock.cut(from, to, rig.body_index);
            self.outcome.moves[move_index].volume += volume;
            // The stations can miss a thin cut, which a standing tool still hits.
            if cut.rpm == 0.0 && volume > rig.body.skin * rig.body.diameter().powi(2) {
                self.outcome.findings.spindle_off(OnMove::end_of(move_index, cut));
            }
        }
    }
}

/// True if one feed move leads straight into the next.
fn feeds_on(last: &Move, next: &Move) -> bool {
    !last.is_rapid()
        && !next.is_rapid()
        && last.to.is_at(next.from)
        && last.tool == next.tool
        && last.frame == next.frame
}

/// The tools that do one of `works`, each as it reaches into `block`.
fn rigs_in(reading: &Reading, block: StockBlock, works: &[Work]) -> Result<BTreeMap<u32, Rig>> {
    let mut depths = BTreeMap::new();
    for motion in &reading.moves {
        let deepest: &mut f64 = depths.entry(motion.tool).or_insert(LEAST_DEPTH);
        if !motion.is_rapid() {
            let heights = motion.extremes().filter_map(|position| position.z());
            *deepest = heights.map(|z| block.max[Z] - z).fold(*deepest, f64::max);
        }
    }
    let mut rigs = BTreeMap::new();
    for tool in reading.tools.values().filter(|tool| works.contains(&tool.work)) {
        let Some(&deepest) = depths.get(&tool.number) else { continue };
        match Rig::new(tool, rigs.len(), deepest) {
            Ok(rig) => {
                rigs.insert(tool.number, rig);
            }
            Err(error) if tool.first_line.is_some() => return Err(error),
            // A tool that never feeds needs no rig.
            Err(_) => {}
        }
    }
    Ok(rigs)
}

fn hole_rigs(reading: &Reading) -> Result<BTreeMap<u32, HoleRig>> {
    let mut rigs = BTreeMap::new();
    for tool in reading.used_tools() {
        let rig = HoleRig::new(tool).map_err(|error| rig::naming(tool, error))?;
        rigs.extend(rig.map(|rig| (tool.number, rig)));
    }
    Ok(rigs)
}

/// Why a feed move is not simulated, if it is not.
fn why_unjudged(cut: &Move, work: Work) -> Option<&'static str> {
    // From home, a move straight down can only come through the top.
    let comes_down = cut.from.z().is_none() && cut.from.is_plumb_with(cut.to) && cut.to.is_known() && cut.arc.is_none();
    Some(match (work, cut.role) {
        (Work::Probing, _) => "A probe cuts nothing.",
        (Work::Undercutting, _) => {
            "This tool undercuts, which a height map cannot follow. Only its rapids are checked."
        }
        (Work::Tapping, _) if cut.from.is_plumb_with(cut.to) && cut.to.is_known() => {
            "This tap's size is not known, so its feed and its hole are not checked. Give its thread."
        }
        (Work::Tapping, _) => "A tap is checked only where it feeds straight down from a known place.",
        (_, Role::Tapping) => "This tapping cycle is run with a tool that is no tap, so it is not checked.",
        (_, Role::BackBoring) => "Back boring cuts upwards, which a height map cannot follow. It is not checked.",
        _ if cut.is_placed() || comes_down => return None,
        _ => {
            "It starts from a place that only the machine knows, so it is not checked. Move to a known X, Y and Z first."
        }
    })
}
