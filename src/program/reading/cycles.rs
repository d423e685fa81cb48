//! Drilling, boring and tapping cycles, as the moves that they stand for.

use super::codes::{Cycle, Meaning, PLAN, meaning};
use super::control::KnownControl;
use super::flow::{repeats, too_many_moves};
use super::interpreter::{Interpreter, Step};
use super::moves::{Target, within_reach};
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::input_limits::MOVES;
use crate::program::motion::{Role, SAME_PLACE, Z};
use crate::warning::WarningCode;

/// How far a peck stays clear of the hole's bottom, in mm. It is a setting of the control; this is LinuxCNC's.
const PECK_CLEARANCE: f64 = 0.254;

/// A cycle in force. Its words hold until they are given again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Drilling {
    cycle: Cycle,
    /// The tool's height when the cycle began, which may be unknown.
    start: Option<f64>,
    /// R and Z.
    retract: Option<Height>,
    bottom: Option<Height>,
    pecks: Pecks,
    dwell: f64,
}

/// A cycle's R or Z, as it was given.
#[derive(Clone, Copy, Debug)]
struct Height {
    size: f64,
    is_incremental: bool,
}

/// Haas also lets pecks shrink, with I, J and K.
#[derive(Clone, Copy, Debug, Default)]
struct Pecks {
    first: f64,
    shrink: f64,
    least: f64,
}

impl Drilling {
    pub(super) fn after(before: Option<Self>, cycle: Cycle) -> Self {
        let new = Self { cycle, start: None, retract: None, bottom: None, pecks: Pecks::default(), dwell: 0.0 };
        before.map_or(new, |before| Self { cycle, ..before })
    }
}

impl Interpreter<'_> {
    pub(super) fn drill(&mut self, block: &Block) -> Step {
        let names_cycle = block.codes(b'G').any(|code| matches!(meaning(code), Ok(Meaning::Cycle(_))));
        let Some(mut drilling) = self.drilling.filter(|_| names_cycle || block.has_any(b"XYZR")) else { return Ok(()) };
        if self.plane != PLAN {
            return Err("a cycle outside the XY plane drills sideways, which is not simulated.".into());
        }
        let origin = self.origin()?[Z];
        let start = *drilling.start.get_or_insert(if self.is_after_change { f64::NAN } else { self.at[Z] });
        let is_incremental = self.is_incremental;
        let height = |size| Height { size, is_incremental };
        drilling.retract = self.size(block, b'R')?.map(height).or(drilling.retract);
        drilling.bottom = self.size(block, b'Z')?.map(height).or(drilling.bottom);
        let pecks = matches!(drilling.cycle, Cycle::Peck | Cycle::BreakChips);
        let shrinks = pecks && block.has_any(b"I");
        if let Some(first) = self.size(block, if shrinks { b'I' } else { b'Q' })? {
            let mut further =
                |letter| Ok::<_, String>(if shrinks { self.size(block, letter)? } else { None }.unwrap_or(0.0));
            drilling.pecks = Pecks { first: first.abs(), shrink: further(b'J')?.abs(), least: further(b'K')?.abs() };
        }
        if block.has_any(b"P") {
            drilling.dwell = self.dwell(block);
        }
        self.drilling = Some(drilling);
        if pecks && drilling.pecks.first == 0.0 {
            self.warn(
                WarningCode::NoPeck,
                "the pecking cycle has no Q, at which most controls stop. It is taken as one plunge.",
            );
        }

        let (Some(retract), Some(bottom)) = (drilling.retract, drilling.bottom) else {
            return Err("the cycle needs both its depth Z and its retract plane R.".into());
        };
        let retract = retract.size + if self.reads_as_incremental(retract)? { start } else { origin };
        let bottom = bottom.size + if self.reads_as_incremental(bottom)? { retract } else { origin };
        if bottom > retract && drilling.cycle != Cycle::BackBore {
            return Err("the cycle's depth Z lies above its retract plane R.".into());
        }
        // On Haas a K with a point is a depth.
        let fanuc_count = block.word(b'K').filter(|word| !shrinks && !word.has_point).map(|word| word.value);
        for _ in 0..repeats(block.value(b'L').or(fanuc_count))? {
            self.hole(block, &drilling, within_reach(retract)?, within_reach(bottom)?)?;
            let clear = if start <= retract || !self.goes_back_to_start(retract)? { retract } else { start };
            if clear != self.at[Z] {
                self.rapid(self.at_height(clear), role(drilling.cycle))?;
            }
        }
        Ok(())
    }

    /// Controls differ in what becomes of a cycle's R and Z when G90 or G91 changes after them.
    fn reads_as_incremental(&mut self, height: Height) -> Step<bool> {
        let now = self.is_incremental;
        if height.is_incremental == now {
            return Ok(now);
        }
        let difference = "a cycle keeps its depth from G90 to G91 on Fanuc and Haas. LinuxCNC and Mach3 read its R and Z \
                          anew in the other mode.";
        self.by_control(difference, |control| match control {
            Fanuc | Haas | Siemens => Some(height.is_incremental),
            LinuxCnc | Mach3 => Some(now),
            Grbl => None,
        })
    }

    /// G98 or G99, or the control's habit where the program gives neither.
    fn goes_back_to_start(&mut self, retract: f64) -> Step<bool> {
        const DIFFERENCE: &str = "without G98 or G99, LinuxCNC retracts only to the R plane after each hole, and Fanuc and \
                                  Haas to the height at which the cycle began.";
        if let Some(stated) = self.returns_to_start {
            return Ok(stated);
        }
        // Above the stock either way is clear of it, so the reading can go on while the question stands.
        let is_above_stock = retract >= self.setup.stock.map_or(0.0, |stock| stock.max[Z]);
        if self.control == KnownControl::Unknown && is_above_stock {
            self.assume_control(DIFFERENCE, Fanuc);
            return Ok(true);
        }
        self.by_control(DIFFERENCE, |control| Some(control != LinuxCnc))
    }

    fn at_height(&self, z: f64) -> Target {
        let rise = z - self.at[Z];
        let way = [0.0, 0.0, if rise.is_nan() { 0.0 } else { rise }];
        Target { to: [self.at[0], self.at[1], z], way, has_sure_start: true }
    }

    fn hole(&mut self, block: &Block, drilling: &Drilling, retract: f64, bottom: f64) -> Step {
        let role = role(drilling.cycle);
        if std::mem::take(&mut self.is_after_change) {
            self.at[Z] = f64::NAN;
        }
        if self.at[Z] < retract {
            self.rapid(self.at_height(retract), role)?;
        }
        let mut above = self.target(block)?;
        (above.to[Z], above.way[Z]) = (self.at[Z], 0.0);
        if block.has_any(b"XY") {
            self.rapid(above, Role::Plain)?;
        }
        if self.at[Z] != retract {
            self.rapid(self.at_height(retract), role)?;
        }
        if matches!(drilling.cycle, Cycle::Peck | Cycle::BreakChips) && drilling.pecks.first > 0.0 {
            self.peck(drilling, retract, bottom)?;
        }
        self.feed_to(self.at_height(bottom), None, role)?;
        self.dwell_seconds += drilling.dwell;
        if matches!(drilling.cycle, Cycle::Ream | Cycle::Tap) {
            self.feed_to(self.at_height(retract), None, role)?;
        }
        Ok(())
    }

    /// Every peck but the last.
    fn peck(&mut self, drilling: &Drilling, retract: f64, bottom: f64) -> Step {
        let Pecks { first, shrink, least } = drilling.pecks;
        let smallest = if shrink > 0.0 { least.min(first) } else { first };
        if (retract - bottom) / smallest > (MOVES / 3) as f64 {
            return Err(too_many_moves());
        }
        let (mut depth, mut peck) = (retract - first, first);
        while depth > bottom + SAME_PLACE {
            self.feed_to(self.at_height(depth), None, Role::Drilling)?;
            if drilling.cycle == Cycle::Peck {
                self.rapid(self.at_height(retract), Role::Drilling)?;
            }
            self.rapid(self.at_height(depth + PECK_CLEARANCE), Role::Drilling)?;
            peck = (peck - shrink).max(smallest);
            depth -= peck;
        }
        Ok(())
    }
}

fn role(cycle: Cycle) -> Role {
    match cycle {
        Cycle::Tap => Role::Tapping,
        Cycle::BackBore => Role::BackBoring,
        _ => Role::Drilling,
    }
}
