//! What each M code means. Codes are in tenths, so M30 is 300.

use super::interpreter::{Interpreter, Step};
use super::resets::Cause;
use super::words::{Block, LOOPS};
use crate::fields::choices::Controller::{Haas, LinuxCnc};
use crate::warning::WarningCode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    End,
    /// M0 and M1.
    Stop(Cause),
    StopSpindle,
    /// To the label that has this letter.
    Call(u8),
    Return,
    ChangeTool,
    Clamp,
    /// The spindle's start, coolant, overrides and messages.
    Harmless,
    Unknown,
}

/// True for the codes that change neither the path nor the speed: coolant and stops.
pub(super) fn leaves_path(code: i64) -> bool {
    matches!(code, 0 | 10 | 70 | 80 | 90 | 880 | 890)
}

impl Interpreter<'_> {
    pub(super) fn m_action(&mut self, code: i64, block: &Block) -> Step<Action> {
        let control = self.control.controller();
        Ok(match code {
            0 => Action::Stop(Cause::Stop),
            10 => Action::Stop(Cause::Pause),
            20 | 300 => Action::End,
            50 | 190 => Action::StopSpindle,
            60 => Action::ChangeTool,
            970 => Action::Call(b'N'),
            980 => Action::Call(b'O'),
            990 if block.has_any(b"P") => return Err(LOOPS.into()),
            990 => Action::Return,
            960 | 1980 => return Err("it jumps to a line or a program that only the control knows.".into()),
            100..=120 => Action::Clamp,
            30 | 40 | 70 | 80 | 90 | 130 | 140 | 290 | 480 | 490 | 880 | 890 | 1170 | 1180 | 4000 => Action::Harmless,
            // The chip conveyor and the air blast.
            310 | 330 | 830 | 840 if control == Some(Haas) => Action::Harmless,
            160 if self.selected_tool != self.tool || block.has_any(b"T") => {
                let difference = "M16 changes the tool on Haas, and is the machine's own on other controls.";
                self.by_control(difference, |control| {
                    Some(if control == Haas { Action::ChangeTool } else { Action::Unknown })
                })?
            }
            610 if block.has_any(b"Q") => return Err("M61 renames the tool in the spindle. Use T and M6.".into()),
            700..=730 => {
                let difference = "M70 to M73 save and restore the modes on LinuxCNC, which is not followed.";
                if self.by_control(difference, |control| Some(control == LinuxCnc))? {
                    return Err(difference.into());
                }
                Action::Unknown
            }
            _ => Action::Unknown,
        })
    }

    /// What the M codes do before the line's move. True if one changes the tool.
    pub(super) fn start_line(&mut self, block: &Block) -> Step<bool> {
        let mut changes_tool = false;
        for code in block.codes(b'M') {
            match self.m_action(code, block)? {
                Action::ChangeTool => changes_tool = true,
                Action::Clamp => self.reset_stock(Cause::Pause),
                Action::Unknown => self.pass_over(code, block)?,
                _ => {}
            }
        }
        Ok(changes_tool)
    }

    fn pass_over(&mut self, code: i64, block: &Block) -> Step {
        let name = format!("M{}", code as f64 / 10.0);
        if block.has_any(b"XYZ") && !block.has_any(b"G") {
            return Err(format!("{name} with axes is not understood, and could move the tool."));
        }
        if block.has_any(b"T") && self.has_changed_tool && block.codes(b'M').all(|other| other != 60) {
            return Err(format!("{name} with a T is not understood, and could change the tool."));
        }
        self.warn(
            WarningCode::UnknownMCode,
            &format!("{name} is the machine's own, and is taken not to move the tool."),
        );
        self.reset_stock(Cause::MachineCode(code));
        Ok(())
    }

    /// What they do after it. False at the program's end.
    pub(super) fn finish_line(&mut self, block: &Block) -> Step<bool> {
        for code in block.codes(b'M') {
            match self.m_action(code, block)? {
                Action::End => return Ok(false),
                Action::Stop(cause) => {
                    self.has_paused = self.turning != 0.0 && self.setup.manual_rpm.is_none();
                    self.reset_stock(cause);
                }
                Action::StopSpindle => self.turning = 0.0,
                Action::Call(letter) => self.flow.call(block, letter, self.moves.len())?,
                Action::Return if self.flow.is_in_call() => self.flow.come_back(self.moves.len())?,
                Action::Return => {
                    self.warn(WarningCode::Endless, "M99 starts the program again, without end. It is followed once.");
                    self.feed_word.follows_handover = true;
                    return Ok(false);
                }
                // Controls differ in whether it acts before or after the move.
                Action::Unknown if block.has_any(b"XYZ") => self.reset_stock(Cause::MachineCode(code)),
                Action::Unknown | Action::ChangeTool | Action::Clamp | Action::Harmless => {}
            }
        }
        Ok(true)
    }
}
