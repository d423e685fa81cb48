//! What each M code means. Codes are in tenths, so M30 is 300.

use super::codes::{Code, written};
use super::flow::AfterLine;
use super::interpreter::{Interpreter, Step};
use super::resets::Cause;
use super::words::{Block, LOOPS};
use crate::fields::choices::Controller::{Haas, LinuxCnc};
use crate::warning::WarningCode;

const M6: Code = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MAction {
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
pub(super) fn leaves_path(code: Code) -> bool {
    matches!(code, 0 | 10 | 70 | 80 | 90 | 880 | 890)
}

impl Interpreter<'_> {
    fn m_action(&mut self, code: Code, block: &Block) -> Step<MAction> {
        let control = self.control.controller();
        Ok(match code {
            0 => MAction::Stop(Cause::Stop),
            10 => MAction::Stop(Cause::Pause),
            20 | 300 => MAction::End,
            50 | 190 => MAction::StopSpindle,
            M6 => MAction::ChangeTool,
            970 => MAction::Call(b'N'),
            980 => MAction::Call(b'O'),
            990 if block.has_any(b"P") => return Err(LOOPS.into()),
            990 => MAction::Return,
            960 | 1980 => return Err("it jumps to a line or a program that only the control knows.".into()),
            100..=120 => MAction::Clamp,
            30 | 40 | 70 | 80 | 90 | 130 | 140 | 290 | 480 | 490 | 880 | 890 | 1170 | 1180 | 4000 => MAction::Harmless,
            // The chip conveyor and the air blast.
            310 | 330 | 830 | 840 if control == Some(Haas) => MAction::Harmless,
            160 if self.tooling.selected != self.tooling.in_spindle || block.has_any(b"T") => {
                let difference = "M16 changes the tool on Haas, and is the machine's own on other controls.";
                self.by_control(difference, |control| match control {
                    Haas => Some(MAction::ChangeTool),
                    _ => Some(MAction::Unknown),
                })?
            }
            610 if block.has_any(b"Q") => return Err("M61 renames the tool in the spindle. Use T and M6.".into()),
            700..=730 => {
                let difference = "M70 to M73 save and restore the modes on LinuxCNC, which is not followed.";
                if self.by_control(difference, |control| Some(control == LinuxCnc))? {
                    return Err(difference.into());
                }
                MAction::Unknown
            }
            _ => MAction::Unknown,
        })
    }

    /// What the M codes do before the line's move. True if one changes the tool.
    pub(super) fn m_codes_before_move(&mut self, block: &Block) -> Step<bool> {
        let mut changes_tool = false;
        for code in block.codes(b'M') {
            match self.m_action(code, block)? {
                MAction::ChangeTool => changes_tool = true,
                MAction::Clamp => self.reset_stock(Cause::Pause),
                MAction::Unknown => self.pass_over(code, block)?,
                _ => {}
            }
        }
        Ok(changes_tool)
    }

    /// A code that the machine's maker has defined.
    fn pass_over(&mut self, code: Code, block: &Block) -> Step {
        let name = written('M', code);
        if block.has_any(b"XYZ") && !block.has_any(b"G") {
            return Err(format!("{name} with axes is not understood, and could move the tool."));
        }
        if block.has_any(b"T") && self.tooling.has_changed && !block.has_code(b'M', M6) {
            return Err(format!("{name} with a T is not understood, and could change the tool."));
        }
        self.warn(
            WarningCode::UnknownMCode,
            &format!("{name} is the machine's own, and is taken not to move the tool."),
        );
        self.reset_stock(Cause::MachineCode(code));
        Ok(())
    }

    /// What they do after it.
    pub(super) fn m_codes_after_move(&mut self, block: &Block) -> Step<AfterLine> {
        for code in block.codes(b'M') {
            match self.m_action(code, block)? {
                MAction::End => return Ok(AfterLine::End),
                MAction::Stop(cause) => {
                    self.spindle.has_paused = self.spindle.is_on() && self.setup.manual_rpm.is_none();
                    self.reset_stock(cause);
                }
                MAction::StopSpindle => self.spindle.stop(),
                MAction::Call(letter) => self.flow.call(block, letter, self.moves.len())?,
                MAction::Return if self.flow.is_in_call() => self.flow.come_back(self.moves.len())?,
                MAction::Return => {
                    self.warn(WarningCode::Endless, "M99 starts the program again, without end. It is followed once.");
                    self.feed.word.follows_handover = true;
                    return Ok(AfterLine::End);
                }
                // Controls differ in whether it acts before or after the move.
                MAction::Unknown if block.has_any(b"XYZ") => self.reset_stock(Cause::MachineCode(code)),
                MAction::Unknown | MAction::ChangeTool | MAction::Clamp | MAction::Harmless => {}
            }
        }
        Ok(AfterLine::GoOn)
    }
}
