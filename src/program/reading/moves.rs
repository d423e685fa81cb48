//! The moves of one line: where they go, and in which modes.

use super::codes::{Motion, OneShot};
use super::flow::too_many_moves;
use super::interpreter::{Interpreter, Step};
use super::tooling::LengthOffset;
use super::units::mm_per_unit;
use super::words::Block;
use crate::fields::quantity::Units;
use crate::input_limits::{COORDINATE, MOVES};
use crate::program::motion::{Arc, ArcPlane, FeedWord, Move, Place, Role, Side, length_of};
use crate::program::position::Position;
use crate::warning::WarningCode;

/// Where a line goes.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    pub to: Position,
    /// The way there, which can be known from an unknown place. Zero where it is not.
    pub way: Place,
    /// False if it moves an axis that may not stand where the last move left it.
    pub has_sure_start: bool,
}

/// Each axis that a line names, with its size.
pub(super) fn named(sizes: [Option<f64>; 3]) -> impl Iterator<Item = (usize, f64)> {
    sizes.into_iter().enumerate().filter_map(|(axis, size)| Some((axis, size?)))
}

/// Whether a line names X, Y and Z.
pub(super) fn is_named(block: &Block) -> [bool; 3] {
    [b'X', b'Y', b'Z'].map(|letter| block.word(letter).is_some())
}

pub(super) fn check_reach(size: f64) -> Step {
    if size.abs() > COORDINATE {
        return Err(format!("it reaches further than the limit of {COORDINATE} mm."));
    }
    Ok(())
}

impl Interpreter<'_> {
    pub(super) fn make_moves(&mut self, block: &Block, one_shot: Option<OneShot>) -> Step {
        if let Some(one_shot) = one_shot {
            self.run_one_shot(block, one_shot)?;
            let moves_too = one_shot == OneShot::Dwell && self.moves_after_dwell(block)?;
            if !moves_too {
                return Ok(());
            }
        }
        match self.drilling {
            Some(drilling) => self.run_cycle(block, drilling),
            None => self.make_plain_move(block),
        }
    }

    /// A rapid, a line or an arc.
    fn make_plain_move(&mut self, block: &Block) -> Step {
        let is_arc = matches!(self.motion, Some(Motion::Arc(_)));
        if !block.has_any(if is_arc { b"XYZIJKR" } else { b"XYZ" }) {
            return Ok(());
        }
        if !is_arc && block.has_any(b"R") {
            return Err("an R on a straight move rounds its corner on some controls, which is not simulated.".into());
        }
        let destination = self.destination(block)?;
        let is_rapid = self.motion.is_none_or(|motion| motion == Motion::Rapid);
        let role = if is_rapid && self.tooling.is_after_change { Role::AfterChange } else { Role::Plain };
        self.tooling.is_after_change = role == Role::AfterChange && !block.has_any(b"Z");
        match self.motion {
            None => {
                self.warn(WarningCode::NoMotionMode, "it moves before any G0 or G1, and is taken for a rapid.");
                self.rapid_to(destination, role)
            }
            Some(Motion::Rapid) => self.rapid_to(destination, role),
            Some(Motion::Line) => self.feed_to(destination, None, role),
            Some(Motion::Arc(sense)) => {
                let arc = self.arc(block, destination.to, sense)?;
                self.feed_to(destination, Some(Box::new(arc)), role)
            }
        }
    }

    /// A length that a word gives, in mm.
    pub(super) fn size(&mut self, block: &Block, letter: u8) -> Step<Option<f64>> {
        let Some(word) = block.word(letter) else { return Ok(None) };
        self.decimal_points.note(word, self.flow.line);
        let size = word.value * mm_per_unit(self.units);
        check_reach(size)?;
        Ok(Some(size))
    }

    /// The line's X, Y and Z, in mm.
    pub(super) fn axes(&mut self, block: &Block) -> Step<[Option<f64>; 3]> {
        Ok([self.size(block, b'X')?, self.size(block, b'Y')?, self.size(block, b'Z')?])
    }

    /// What to add to the program's coordinates. In another frame the tool's position is not known.
    pub(super) fn origin(&mut self) -> Step<Place> {
        let origin = self.offsets.origin()?;
        if origin.frame != self.frame {
            self.frame = origin.frame;
            self.position = Position::UNKNOWN;
        }
        Ok(origin.place)
    }

    pub(super) fn destination(&mut self, block: &Block) -> Step<Destination> {
        let origin = self.origin()?;
        let sizes = self.axes(block)?;
        let mut to = self.position;
        let mut has_sure_start = true;
        for (axis, size) in named(sizes) {
            has_sure_start &= !self.unsure_axes[axis];
            if self.is_incremental {
                to.shift(axis, size);
            } else {
                to.set(axis, Some(size + origin[axis]));
                self.unsure_axes[axis] = false;
            }
            if let Some(coordinate) = to.axis(axis) {
                check_reach(coordinate)?;
            }
        }
        let way = if self.is_incremental { sizes.map(|size| size.unwrap_or(0.0)) } else { self.position.way_to(to) };
        Ok(Destination { to, way, has_sure_start })
    }

    pub(super) fn rapid_to(&mut self, destination: Destination, role: Role) -> Step {
        let rapid = self.new_move(destination, role);
        self.push(rapid)
    }

    pub(super) fn feed_to(&mut self, destination: Destination, arc: Option<Box<Arc>>, role: Role) -> Step {
        let mut cut = Move { arc, ..self.new_move(destination, role) };
        if cut.arc.is_some() {
            cut.length = cut.measured_length();
        }
        if role == Role::Tapping {
            cut.rpm = self.tapping_rpm(cut.rpm);
        }
        cut.feed = self.feed.per_minute(&cut)?;
        cut.word = FeedWord { hold: self.feed_hold(role), ..self.feed.word };
        self.warn_of_slips_before_cut();
        self.feed.word.follows_handover = false;
        self.offsets.note_cut();
        self.comments.note_cut();
        self.push(cut)
    }

    fn warn_of_slips_before_cut(&mut self) {
        if self.feed.is_in_old_units {
            let message = "it cuts with an F from before the units changed. Some controls read that in the new units.";
            self.warn(WarningCode::FeedUnits, message);
        }
        if self.spindle.has_paused {
            self.warn(
                WarningCode::AfterStop,
                "it cuts after an M0 or M1 with no new M3. Many controls stop the spindle there.",
            );
        }
        if self.tooling.length_offset == LengthOffset::Ended {
            self.warn(
                WarningCode::LengthOffset,
                "it cuts with no G43 for this tool, although an earlier tool had one.",
            );
        }
    }

    /// A straight move with no feed, in the modes that are in force.
    fn new_move(&self, destination: Destination, role: Role) -> Move {
        Move {
            line: self.flow.line as u32,
            tool: self.tooling.in_spindle,
            from: self.position,
            to: destination.to,
            arc: None,
            length: length_of(destination.way),
            feed: 0.0,
            rpm: self.setup.manual_rpm.unwrap_or(self.spindle.rpm()),
            word: FeedWord::default(),
            role,
            side: self.side,
            is_incremental: self.is_incremental,
            is_inch: self.units == Units::Inch,
            frame: self.frame,
            resets: self.resets.len() as u32,
            has_sure_start: destination.has_sure_start,
        }
    }

    fn push(&mut self, next: Move) -> Step {
        if self.moves.len() == MOVES {
            return Err(too_many_moves());
        }
        if next.side != Side::On && self.plane != ArcPlane::XY {
            return Err("G41 and G42 are followed only in the XY plane.".into());
        }
        self.position = next.to;
        self.moves.push(next);
        Ok(())
    }
}
