//! What a line does to the tool, and to the registers of its length and radius.

use super::codes::Code;
use super::interpreter::{Interpreter, Step};
use super::resets::Cause;
use super::words::{Block, Word};
use crate::program::motion::Z;
use crate::warning::WarningCode;
use std::collections::BTreeMap;

/// Tool numbers stay below this, and so fit a `u32`.
const TOOL_NUMBERS: f64 = 1e9;

/// These take the tool's length from the register that H names.
const G43: Code = 430;
const G44: Code = 440;
/// It gives the length itself.
const G43_1: Code = 431;
/// It cancels the length.
const G49: Code = 490;

#[derive(Debug, Default)]
pub(super) struct Tooling {
    pub in_spindle: u32,
    /// The last T.
    pub selected: u32,
    /// True from the first M6 on.
    pub has_changed: bool,
    /// True from a tool change until a feed, or until Z is given.
    pub is_after_change: bool,
    pub length_offset: LengthOffset,
    /// The number that each tool last took for its D, and for its H.
    last_registers: BTreeMap<ToolWord, f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum LengthOffset {
    /// The program has had no G43 so far.
    #[default]
    Unused,
    InForce,
    /// By a tool change or by G49.
    Ended,
}

impl LengthOffset {
    fn end(&mut self) {
        if *self == Self::InForce {
            *self = Self::Ended;
        }
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct ToolWord {
    tool: u32,
    letter: u8,
}

impl Interpreter<'_> {
    pub(super) fn select_tool(&mut self, block: &Block) -> Step {
        let Some(number) = block.value(b'T') else { return Ok(()) };
        if number.fract() != 0.0 || !(0.0..TOOL_NUMBERS).contains(&number) {
            return Err(format!("T{number} is no tool's number."));
        }
        self.tooling.selected = number as u32;
        Ok(())
    }

    pub(super) fn change_tool(&mut self) {
        self.take_selected_tool();
        self.tooling.has_changed = true;
        self.tooling.is_after_change = true;
        self.tooling.length_offset.end();
        self.spindle.stop();
        self.mark_start_unsure();
    }

    /// Until the first M6, a T alone names the tool in the spindle. After it, a T only readies the next tool.
    pub(super) fn take_tool_without_change(&mut self, block: &Block) {
        if block.has_any(b"T") && !self.tooling.has_changed {
            self.take_selected_tool();
        }
    }

    fn take_selected_tool(&mut self) {
        self.tooling.in_spindle = self.tooling.selected;
        self.comments.note_change(self.tooling.in_spindle, self.flow.line);
    }

    /// Only the control knows how far two registers of one tool differ.
    pub(super) fn follow_registers(&mut self, block: &Block) {
        if let Some(radius) = block.word(b'D') {
            self.take_register(radius);
        }
        if let Some(length) = block.word(b'H')
            && (block.has_code(b'G', G43) || block.has_code(b'G', G44))
        {
            self.take_register(length);
        }
        if block.has_code(b'G', G43_1) {
            self.reset_stock(Cause::Register);
        }
    }

    fn take_register(&mut self, word: &Word) {
        if word.value == 0.0 {
            return;
        }
        let tool_word = ToolWord { tool: self.tooling.in_spindle, letter: word.letter };
        let before = self.tooling.last_registers.insert(tool_word, word.value);
        if before.is_some_and(|before| before != word.value) {
            self.reset_stock(Cause::Register);
        }
    }

    /// A tool's length is taken to be right, but two slips are plain from the text, and both crash machines: another
    /// tool's H, and a cut with no G43.
    pub(super) fn follow_tool_length(&mut self, block: &Block) {
        for code in block.codes(b'G') {
            match code {
                G43 | G43_1 | G44 => self.tooling.length_offset = LengthOffset::InForce,
                G49 => self.tooling.length_offset.end(),
                _ => continue,
            }
            self.unsure_axes[Z] = true;
        }
        let tool = self.tooling.in_spindle;
        if let Some(register) = block.value(b'H')
            && block.has_code(b'G', G43)
            && tool != 0
            && register != f64::from(tool)
        {
            self.warn(WarningCode::LengthOffset, &format!("tool {tool} takes the length H{register}. Is that meant?"));
        }
    }
}
