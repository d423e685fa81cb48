//! What a line does to the tool and the spindle.

use super::interpreter::{Interpreter, Step};
use super::resets::Cause;
use super::words::Block;
use crate::program::motion::{Side, Z};
use crate::warning::WarningCode;
use std::collections::BTreeMap;

/// The number of the D and of the H register that each tool last took.
pub(super) type LastRegisters = BTreeMap<(u32, u8), f64>;

impl Interpreter<'_> {
    pub(super) fn set_tool_and_spindle(&mut self, block: &Block, changes: bool) -> Step {
        if let Some(number) = block.value(b'T') {
            if number.fract() != 0.0 || !(0.0..1e9).contains(&number) {
                return Err(format!("T{number} is no tool's number."));
            }
            self.selected_tool = number as u32;
        }
        // After the first M6, a T alone only readies the next tool.
        if changes || block.has_any(b"T") && !self.has_changed_tool {
            self.tool = self.selected_tool;
            self.comments.note_change(self.tool, self.flow.line);
        }
        if changes {
            (self.has_changed_tool, self.is_after_change, self.turning) = (true, true, 0.0);
            self.has_length = self.has_length.map(|_| false);
            self.doubt_start();
        }
        match block.value(b'S') {
            Some(speed) if !(0.0..=2e6).contains(&speed) => return Err(format!("S{speed} is no spindle speed.")),
            speed => self.speed = speed.unwrap_or(self.speed),
        }
        for code in block.codes(b'M') {
            self.has_paused &= !matches!(code, 30 | 40 | 130 | 140);
            self.turning = match code {
                30 | 130 => 1.0,
                40 | 140 => -1.0,
                // With a move on its line, most controls stop the spindle after the move.
                50 if !block.has_any(b"XYZ") => 0.0,
                _ => self.turning,
            };
        }
        Ok(())
    }

    pub(super) fn set_side(&mut self, side: Side) {
        if side != self.side {
            self.reset_stock(Cause::Compensation);
        }
        self.side = side;
    }

    /// Only the control knows how far two registers of one tool differ.
    pub(super) fn follow_registers(&mut self, block: &Block) {
        let sets_length = |code| matches!(code, 430 | 440);
        let radius = block.word(b'D');
        let length = block.word(b'H').filter(|_| block.codes(b'G').any(sets_length));
        for word in radius.into_iter().chain(length).filter(|word| word.value != 0.0) {
            if self.registers.insert((self.tool, word.letter), word.value).is_some_and(|before| before != word.value) {
                self.reset_stock(Cause::Register);
            }
        }
        // G43.1 gives the length itself.
        if block.codes(b'G').any(|code| code == 431) {
            self.reset_stock(Cause::Register);
        }
    }

    /// A tool's length is taken to be right, but two slips are plain from the text, and both crash machines.
    pub(super) fn follow_tool_length(&mut self, block: &Block) {
        for code in block.codes(b'G') {
            self.has_length = match code {
                430 | 431 | 440 => Some(true),
                490 => self.has_length.map(|_| false),
                _ => continue,
            };
            self.unsure_axes[Z] = true;
        }
        let offset = block.value(b'H').filter(|_| block.codes(b'G').any(|code| code == 430));
        if let Some(offset) = offset.filter(|offset| self.tool != 0 && *offset != f64::from(self.tool)) {
            self.warn(
                WarningCode::LengthOffset,
                &format!("tool {} takes the length H{offset}. Is that meant?", self.tool),
            );
        }
    }
}
