//! The lines that end what is known of the stock. After one, better feeds take the stock as uncut again.

use super::codes::{Code, written};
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
    MachineCode(Code),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reset {
    pub line: usize,
    pub cause: Cause,
}

impl Interpreter<'_> {
    /// Of the resets between two moves, only the gravest is kept.
    pub(super) fn reset_stock(&mut self, cause: Cause) {
        self.mark_start_unsure();
        let Some(last_move) = self.moves.last() else { return };
        let reset = Reset { line: self.flow.line, cause };
        let has_moved = last_move.resets as usize == self.resets.len();
        if has_moved {
            self.resets.push(reset);
        } else if let Some(last) = self.resets.last_mut()
            && cause > last.cause
        {
            *last = reset;
        }
    }
}

/// Those that lie after the first feed move and before the last.
pub(crate) fn between_cuts<'a>(moves: &[Move], resets: &'a [Reset]) -> &'a [Reset] {
    let mut counts = moves.iter().filter(|cut| !cut.is_rapid()).map(|cut| cut.resets as usize);
    let first = counts.next().unwrap_or(0);
    let last = counts.next_back().unwrap_or(first);
    &resets[first..last]
}

/// For the first line between two cuts at which the part may be moved or changed.
pub(super) fn moved_part(moves: &[Move], resets: &[Reset]) -> Option<Warning> {
    between_cuts(moves, resets).iter().find_map(part_may_move)
}

fn part_may_move(reset: &Reset) -> Option<Warning> {
    let event = match reset.cause {
        Cause::Stop => "the program stops. If the part is moved or changed there".into(),
        Cause::MachineCode(code) => {
            format!("{} is the machine's own. If it changes a pallet or turns the part", written('M', code))
        }
        _ => return None,
    };
    let message = format!(
        "Line {}: {event}, the later cuts meet other metal than is shown. Check them as a program of their own.",
        reset.line
    );
    Some(Warning::new(WarningCode::PartMayMove, message))
}
