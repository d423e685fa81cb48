//! The spindle, as S and the M codes leave it.

use super::codes::Code;
use super::interpreter::Step;
use super::words::Block;

/// The greatest speed that a cut's `rpm` takes.
pub(super) const FASTEST_RPM: f64 = 2e6;

const M3: Code = 30;
const M4: Code = 40;
const M5: Code = 50;
/// M3 and M4 with coolant.
const M13: Code = 130;
const M14: Code = 140;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Rotation {
    #[default]
    Stopped,
    Forwards,
    Backwards,
}

#[derive(Debug, Default)]
pub(super) struct Spindle {
    /// The S in force.
    pub speed: f64,
    rotation: Rotation,
    /// True from an M0 or M1 until it is started again.
    pub has_paused: bool,
}

impl Spindle {
    /// Zero while it stands, and negative while it runs backwards.
    pub(super) fn rpm(&self) -> f64 {
        let sign = match self.rotation {
            Rotation::Stopped => 0.0,
            Rotation::Forwards => 1.0,
            Rotation::Backwards => -1.0,
        };
        sign * self.speed
    }

    pub(super) fn is_on(&self) -> bool {
        self.rotation != Rotation::Stopped
    }

    pub(super) fn is_reversed(&self) -> bool {
        self.rotation == Rotation::Backwards
    }

    pub(super) fn stop(&mut self) {
        self.rotation = Rotation::Stopped;
    }

    fn start(&mut self, rotation: Rotation) {
        self.rotation = rotation;
        self.has_paused = false;
    }

    /// Does what a line asks of it before the line's move.
    pub(super) fn follow(&mut self, block: &Block) -> Step {
        if let Some(speed) = block.value(b'S') {
            if !(0.0..=FASTEST_RPM).contains(&speed) {
                return Err(format!("S{speed} is no spindle speed."));
            }
            self.speed = speed;
        }
        for code in block.codes(b'M') {
            match code {
                M3 | M13 => self.start(Rotation::Forwards),
                M4 | M14 => self.start(Rotation::Backwards),
                // With a move on its line, most controls stop the spindle after the move.
                M5 if !block.has_any(b"XYZ") => self.stop(),
                _ => {}
            }
        }
        Ok(())
    }
}
