//! The codes that take a line's axes for themselves: dwells, homing and probing. Those that move the zero are in `shifts`.

use super::codes::{self, GMeaning, Motion, OneShot};
use super::interpreter::{Interpreter, Step};
use super::moves::is_named;
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Grbl, Haas, LinuxCnc, Mach3};
use crate::program::motion::{Departure, Role, X, Y};

/// Where the control does not tell, a P without a point is in milliseconds from this size up.
const LEAST_MILLISECONDS: f64 = 50.0;
/// In seconds. It keeps the sum of all dwells finite.
const LONGEST_DWELL: f64 = 1e6;

impl Interpreter<'_> {
    pub(super) fn run_one_shot(&mut self, block: &Block, one_shot: OneShot) -> Step {
        match one_shot {
            OneShot::Dwell => self.dwell_seconds += self.dwell(block),
            OneShot::NoMove => {}
            OneShot::Home => self.go_home(block)?,
            OneShot::ToUnknown => self.go_to_unknown(block),
            OneShot::LocalShift => self.shift_locally(block)?,
            OneShot::SetPosition => self.set_position(block)?,
            OneShot::ClearShifts => self.clear_shifts(block)?,
            OneShot::SetOffset => self.set_offset(block)?,
        }
        Ok(())
    }

    /// It goes there by way of the place that the line gives, which under G91 is where it stands.
    fn go_home(&mut self, block: &Block) -> Step {
        let by_way_of = self.destination(block)?;
        if !block.has_any(b"XYZ") {
            self.forget_axes([true; 3]);
            return Ok(());
        }
        if !self.is_incremental || by_way_of.way != [0.0; 3] {
            self.rapid_to(by_way_of, Role::Plain)?;
        }
        self.forget_axes(is_named(block));
        Ok(())
    }

    fn go_to_unknown(&mut self, block: &Block) {
        // A probe, or a G53 at a feed, runs at the F in force.
        if self.motion != Some(Motion::Rapid) || block.codes(b'G').any(codes::may_probe) {
            self.feed.word.follows_handover = true;
        }
        self.forget_axes(is_named(block));
    }

    fn forget_axes(&mut self, is_lost: [bool; 3]) {
        if (is_lost[X] || is_lost[Y])
            && !self.tooling.is_after_change
            && let Some(height) = self.position.z()
            && let Some(last_move) = self.moves.last()
        {
            self.departures.push(Departure { line: self.flow.line as u32, after: last_move.line, height });
        }
        for axis in (0..3).filter(|axis| is_lost[*axis]) {
            self.position.set(axis, None);
        }
    }

    /// True if a dwell's line also has a move. Without a P, its X is the time.
    pub(super) fn moves_after_dwell(&mut self, block: &Block) -> Step<bool> {
        if !block.has_any(b"P") {
            let names_motion = block.codes(b'G').any(|code| matches!(codes::meaning(code), Ok(GMeaning::Motion(_))));
            if block.has_any(b"YZ") || block.has_any(b"X") && names_motion {
                return Err("it has a dwell and a move. Give each its own line.".into());
            }
            return Ok(false);
        }
        if !block.has_any(b"XYZIJKR") {
            return Ok(false);
        }
        let difference = "a dwell and a move share a line only on LinuxCNC, Mach3 and grbl.";
        self.by_control(difference, |control| matches!(control, LinuxCnc | Mach3 | Grbl).then_some(true))
    }

    /// The seconds that a line waits.
    pub(super) fn dwell(&self, block: &Block) -> f64 {
        let seconds = match block.word(b'P') {
            Some(word) if !word.has_point && self.is_in_milliseconds(word.value) => word.value / 1000.0,
            Some(word) => word.value,
            None => block.value(b'X').or(block.value(b'F')).unwrap_or(0.0),
        };
        seconds.clamp(0.0, LONGEST_DWELL)
    }

    /// For a P without a point.
    fn is_in_milliseconds(&self, time: f64) -> bool {
        match self.control.controller() {
            Some(Fanuc | Haas) => true,
            Some(LinuxCnc | Grbl) => false,
            _ => time >= LEAST_MILLISECONDS,
        }
    }
}
