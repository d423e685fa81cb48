//! Drilling, boring and tapping cycles, as the moves that they stand for.

use super::codes::{Cycle, GMeaning, meaning};
use super::control::KnownControl;
use super::flow::{repeats, too_many_moves};
use super::interpreter::{Interpreter, Step};
use super::moves::{Destination, check_reach};
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::input_limits::MOVES;
use crate::program::motion::{ArcPlane, Role, SAME_PLACE, Z};
use crate::program::position::Position;
use crate::warning::WarningCode;

/// How far a peck stays clear of the hole's bottom, in mm. It is a setting of the control; this is LinuxCNC's.
const PECK_CLEARANCE: f64 = 0.254;
/// A peck is up to three moves.
const MOST_PECKS: usize = MOVES / 3;

/// A cycle in force. Its words hold until they are given again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Drilling {
    cycle: Cycle,
    /// Where the tool stood when the cycle first ran.
    start: Option<Position>,
    /// R and Z.
    retract: Option<GivenHeight>,
    bottom: Option<GivenHeight>,
    pecks: Pecks,
    dwell: f64,
}

/// A cycle's R or Z, as it was given.
#[derive(Clone, Copy, Debug)]
struct GivenHeight {
    size: f64,
    is_incremental: bool,
}

/// The heights of a hole, in the stock's coordinates. Each is `None` if only the machine knows it.
#[derive(Clone, Copy)]
struct HoleHeights {
    start: Option<f64>,
    retract: Option<f64>,
    bottom: Option<f64>,
}

/// Haas also lets pecks shrink, with I, J and K.
#[derive(Clone, Copy, Debug, Default)]
struct Pecks {
    first: f64,
    shrink: f64,
    shortest: f64,
}

impl Drilling {
    /// A cycle keeps the words of one that it follows.
    pub(super) fn after(before: Option<Self>, cycle: Cycle) -> Self {
        match before {
            Some(before) => Self { cycle, ..before },
            None => Self { cycle, start: None, retract: None, bottom: None, pecks: Pecks::default(), dwell: 0.0 },
        }
    }
}

impl Cycle {
    fn pecks(self) -> bool {
        matches!(self, Self::Peck | Self::BreakChips)
    }

    fn has_shrinking_pecks(self, block: &Block) -> bool {
        self.pecks() && block.has_any(b"I")
    }

    fn role(self) -> Role {
        match self {
            Self::Tap | Self::LeftHandTap => Role::Tapping,
            Self::BackBore => Role::BackBoring,
            _ => Role::Drilling,
        }
    }
}

/// True if both heights are known, and the first is the lower.
fn is_below(height: Option<f64>, other: Option<f64>) -> bool {
    height.zip(other).is_some_and(|(height, other)| height < other)
}

impl Interpreter<'_> {
    /// A tapping cycle starts the spindle itself, and a left-hand one turns it backwards. `rpm` is that before it.
    pub(super) fn tapping_rpm(&self, rpm: f64) -> f64 {
        match self.drilling.map(|drilling| drilling.cycle) {
            Some(Cycle::LeftHandTap) => -self.spindle.speed,
            _ if rpm == 0.0 => self.spindle.speed,
            _ => rpm,
        }
    }

    /// A line while `drilling` is in force.
    pub(super) fn run_cycle(&mut self, block: &Block, mut drilling: Drilling) -> Step {
        let names_cycle = block.codes(b'G').any(|code| matches!(meaning(code), Ok(GMeaning::Cycle(_))));
        if !names_cycle && !block.has_any(b"XYZR") {
            return Ok(());
        }
        if self.plane != ArcPlane::XY {
            return Err("a cycle outside the XY plane drills sideways, which is not simulated.".into());
        }
        let origin = self.origin()?[Z];
        drilling.start.get_or_insert(if self.tooling.is_after_change { Position::UNKNOWN } else { self.position });
        self.read_cycle_words(block, &mut drilling)?;
        self.drilling = Some(drilling);
        if drilling.cycle.pecks() && drilling.pecks.first == 0.0 {
            self.warn(
                WarningCode::NoPeck,
                "the pecking cycle has no Q, at which most controls stop. It is taken as one plunge.",
            );
        }
        let heights = self.hole_heights(&drilling, origin)?;
        for _ in 0..hole_count(block, drilling.cycle)? {
            self.make_hole(block, &drilling, heights)?;
            let clear = self.height_after_hole(heights)?;
            self.rapid_to_height(clear, drilling.cycle.role())?;
        }
        Ok(())
    }

    fn read_cycle_words(&mut self, block: &Block, drilling: &mut Drilling) -> Step {
        let is_incremental = self.is_incremental;
        if let Some(size) = self.size(block, b'R')? {
            drilling.retract = Some(GivenHeight { size, is_incremental });
        }
        if let Some(size) = self.size(block, b'Z')? {
            drilling.bottom = Some(GivenHeight { size, is_incremental });
        }
        if drilling.cycle.has_shrinking_pecks(block) {
            drilling.pecks = Pecks {
                first: self.size(block, b'I')?.map_or(0.0, f64::abs),
                shrink: self.size(block, b'J')?.map_or(0.0, f64::abs),
                shortest: self.size(block, b'K')?.map_or(0.0, f64::abs),
            };
        } else if let Some(peck) = self.size(block, b'Q')? {
            drilling.pecks = Pecks { first: peck.abs(), ..Pecks::default() };
        }
        if block.has_any(b"P") {
            drilling.dwell = self.dwell(block);
        }
        Ok(())
    }

    /// Under G91, R counts from the start and Z from R.
    fn hole_heights(&mut self, drilling: &Drilling, origin: f64) -> Step<HoleHeights> {
        let Some((given_retract, given_bottom)) = drilling.retract.zip(drilling.bottom) else {
            return Err("the cycle needs both its depth Z and its retract plane R.".into());
        };
        let start = drilling.start.and_then(Position::z);
        let retract = self.height(given_retract, start, origin)?;
        let bottom = self.height(given_bottom, retract, origin)?;
        if is_below(retract, bottom) && drilling.cycle != Cycle::BackBore {
            return Err("the cycle's depth Z lies above its retract plane R.".into());
        }
        Ok(HoleHeights { start, retract, bottom })
    }

    /// An incremental height counts from `base`, and an absolute one from `origin`.
    fn height(&mut self, given: GivenHeight, base: Option<f64>, origin: f64) -> Step<Option<f64>> {
        let zero = if self.reads_as_incremental(given)? { base } else { Some(origin) };
        Ok(zero.map(|zero| given.size + zero))
    }

    /// Controls differ in what becomes of a cycle's R and Z when G90 or G91 changes after them.
    fn reads_as_incremental(&mut self, height: GivenHeight) -> Step<bool> {
        let is_now_incremental = self.is_incremental;
        if height.is_incremental == is_now_incremental {
            return Ok(is_now_incremental);
        }
        let difference = "a cycle keeps its depth from G90 to G91 on Fanuc and Haas. LinuxCNC and Mach3 read its R and Z \
                          anew in the other mode.";
        self.by_control(difference, |control| match control {
            Fanuc | Haas | Siemens => Some(height.is_incremental),
            LinuxCnc | Mach3 => Some(is_now_incremental),
            Grbl => None,
        })
    }

    fn height_after_hole(&mut self, heights: HoleHeights) -> Step<Option<f64>> {
        let HoleHeights { start, retract, .. } = heights;
        let starts_low = start.zip(retract).is_some_and(|(start, retract)| start <= retract);
        Ok(if !starts_low && self.goes_back_to_start(retract)? { start } else { retract })
    }

    /// G98 or G99, or the control's habit where the program gives neither.
    fn goes_back_to_start(&mut self, retract: Option<f64>) -> Step<bool> {
        const DIFFERENCE: &str = "without G98 or G99, LinuxCNC retracts only to the R plane after each hole, and Fanuc and \
                                  Haas to the height at which the cycle began.";
        if let Some(stated) = self.returns_to_start {
            return Ok(stated);
        }
        // Above the stock either way is clear of it, so the reading can go on while the question stands.
        let top = self.setup.stock.map_or(0.0, |stock| stock.max[Z]);
        let is_above_stock = retract.is_some_and(|retract| retract >= top);
        if self.control == KnownControl::Unknown && is_above_stock {
            self.assume_control(DIFFERENCE, Fanuc);
            return Ok(true);
        }
        self.by_control(DIFFERENCE, |control| Some(control != LinuxCnc))
    }

    /// Straight up or down.
    fn at_height(&self, height: Option<f64>) -> Destination {
        let to = self.position.with_z(height);
        Destination { to, way: self.position.way_to(to), has_sure_start: true }
    }

    /// It makes no move if the tool is known to be there.
    fn rapid_to_height(&mut self, height: Option<f64>, role: Role) -> Step {
        let destination = self.at_height(height);
        if destination.to.is_level_with(self.position) { Ok(()) } else { self.rapid_to(destination, role) }
    }

    fn make_hole(&mut self, block: &Block, drilling: &Drilling, heights: HoleHeights) -> Step {
        let HoleHeights { retract, bottom, .. } = heights;
        for height in [retract, bottom].into_iter().flatten() {
            check_reach(height)?;
        }
        let role = drilling.cycle.role();
        self.approach_hole(block, retract, role)?;
        if drilling.cycle.pecks()
            && drilling.pecks.first > 0.0
            && let Some((retract, bottom)) = retract.zip(bottom)
        {
            self.peck(drilling, retract, bottom)?;
        }
        self.feed_to(self.at_height(bottom), None, role)?;
        self.dwell_seconds += drilling.dwell;
        if matches!(drilling.cycle, Cycle::Ream | Cycle::Tap | Cycle::LeftHandTap) {
            self.feed_to(self.at_height(retract), None, role)?;
        }
        Ok(())
    }

    /// Up to the retract plane if the tool is below it, across to the hole, and down to that plane.
    fn approach_hole(&mut self, block: &Block, retract: Option<f64>, role: Role) -> Step {
        if self.tooling.is_after_change {
            self.tooling.is_after_change = false;
            self.position.set(Z, None);
        }
        if is_below(self.position.z(), retract) {
            self.rapid_to_height(retract, role)?;
        }
        // The line's Z is the hole's bottom, and no part of this move.
        let mut over_hole = self.destination(block)?;
        over_hole.to.set(Z, self.position.z());
        over_hole.way[Z] = 0.0;
        if block.has_any(b"XY") {
            self.rapid_to(over_hole, Role::Plain)?;
        }
        self.rapid_to_height(retract, role)
    }

    /// Every peck but the last.
    fn peck(&mut self, drilling: &Drilling, retract: f64, bottom: f64) -> Step {
        let Pecks { first, shrink, shortest } = drilling.pecks;
        let shortest = if shrink > 0.0 { shortest.min(first) } else { first };
        if (retract - bottom) / shortest > MOST_PECKS as f64 {
            return Err(too_many_moves());
        }
        let mut peck = first;
        let mut depth = retract - first;
        while depth > bottom + SAME_PLACE {
            self.feed_to(self.at_height(Some(depth)), None, Role::Drilling)?;
            if drilling.cycle == Cycle::Peck {
                self.rapid_to(self.at_height(Some(retract)), Role::Drilling)?;
            }
            self.rapid_to(self.at_height(Some(depth + PECK_CLEARANCE)), Role::Drilling)?;
            peck = (peck - shrink).max(shortest);
            depth -= peck;
        }
        Ok(())
    }
}

/// L, or Fanuc's K. On Haas a K with a point is a depth.
fn hole_count(block: &Block, cycle: Cycle) -> Step<usize> {
    let fanuc_count = block.word(b'K').filter(|word| !word.has_point && !cycle.has_shrinking_pecks(block));
    repeats(block.word(b'L').or(fanuc_count).map(|word| word.value))
}
