//! The lines that end what is known of the stock. After one, better feeds take the stock as uncut again.

use super::interpreter::Interpreter;
use crate::program::motion::Move;
use crate::warning::{Warning, WarningCode};

/// From the mildest to the gravest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    /// G41 or G42 begins or ends. Only the control knows by how much it offsets the path.
    Compensation,
    OptionalLine,
    /// M1 or a clamp, at which the part is seldom moved.
    Pause,
    /// The same tool takes another D or H register.
    Register,
    WorkOffset,
    /// M0, or a macro's stop.
    Stop,
    /// An M code that may change a pallet or turn an indexer.
    MachineCode(i64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reset {
    pub line: usize,
    pub cause: Cause,
}

impl Interpreter<'_> {
    pub(super) fn reset_stock(&mut self, cause: Cause) {
        self.doubt_start();
        let Some(last_move) = self.moves.last() else { return };
        let reset = Reset { line: self.flow.line, cause };
        let has_moved = last_move.resets as usize == self.resets.len();
        match self.resets.last_mut().filter(|_| !has_moved) {
            Some(last) if cause > last.cause => *last = reset,
            Some(_) => {}
            None => self.resets.push(reset),
        }
    }
}

/// Those that lie after the first feed move and before the last.
pub(crate) fn between_cuts<'a>(moves: &[Move], resets: &'a [Reset]) -> &'a [Reset] {
    let mut counts = moves.iter().filter(|cut| !cut.is_rapid()).map(|cut| cut.resets as usize);
    let first = counts.next().unwrap_or(0);
    &resets[first..counts.next_back().unwrap_or(first)]
}

/// For the first line between two cuts at which the part may be moved or changed.
pub(super) fn moved_part(moves: &[Move], resets: &[Reset]) -> Option<Warning> {
    between_cuts(moves, resets).iter().find_map(|reset| {
        let event = match reset.cause {
            Cause::Stop => "the program stops. If the part is moved or changed there".into(),
            Cause::MachineCode(code) => {
                format!("M{} is the machine's own. If it changes a pallet or turns the part", code as f64 / 10.0)
            }
            _ => return None,
        };
        let message = format!(
            "Line {}: {event}, the later cuts meet other metal than is shown. Check them as a program of their own.",
            reset.line
        );
        Some(Warning::new(WarningCode::PartMayMove, message))
    })
}
