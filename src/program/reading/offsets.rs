//! Work offsets, G52 and G92: from a program's coordinates to those of the stock.
//!
//! Only the machine knows where an offset lies, unless the program sets it with G10 L2. So each offset that is used has a
//! coordinate frame of its own, with its own stock, until the program has said how far it is from another.

use super::words::Refusal;
use crate::program::motion::Place;
use crate::program::position::Position;
use std::collections::BTreeMap;

/// Where a program's zero lies, and in which coordinate frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub frame: u8,
    pub place: Place,
}

/// What G10 L2 does to one axis of an offset.
#[derive(Clone, Copy)]
pub(super) enum OffsetChange {
    To(f64),
    By(f64),
}

#[derive(Clone, Copy, Debug)]
struct WorkOffset {
    /// Its zero in the machine's coordinates.
    in_machine: Position,
    /// The same in its frame, once it has been used.
    in_frame: Option<Origin>,
    has_cut: bool,
}

impl WorkOffset {
    const UNUSED: Self = Self { in_machine: Position::UNKNOWN, in_frame: None, has_cut: false };

    /// Its origin in the frame of `other`, if the program has said where both lie.
    fn beside(&self, other: &Self) -> Option<Origin> {
        let zero = self.in_machine.known()?;
        let other_zero = other.in_machine.known()?;
        let Origin { frame, place } = other.in_frame?;
        Some(Origin { frame, place: std::array::from_fn(|axis| place[axis] + zero[axis] - other_zero[axis]) })
    }

    fn change(&mut self, axis: usize, change: OffsetChange) {
        let step = match change {
            OffsetChange::By(step) => {
                self.in_machine.shift(axis, step);
                Some(step)
            }
            OffsetChange::To(coordinate) => {
                let before = self.in_machine.axis(axis);
                self.in_machine.set(axis, Some(coordinate));
                before.map(|before| coordinate - before)
            }
        };
        // A stock that has been cut stays where it is, and the zero moves over it. Any other gets a frame anew.
        if self.has_cut
            && let Some(origin) = &mut self.in_frame
            && let Some(step) = step
        {
            origin.place[axis] += step;
        } else if step != Some(0.0) {
            self.in_frame = None;
            self.has_cut = false;
        }
    }
}

#[derive(Debug)]
pub(super) struct Offsets {
    /// G54 is 1.
    active_number: u32,
    active: WorkOffset,
    others: BTreeMap<u32, WorkOffset>,
    frame_count: u8,
    /// G52.
    pub local_shift: Place,
    /// G92.
    pub position_shift: Place,
}

impl Offsets {
    pub(super) fn new() -> Self {
        Self {
            active_number: 1,
            active: WorkOffset::UNUSED,
            others: BTreeMap::new(),
            frame_count: 0,
            local_shift: [0.0; 3],
            position_shift: [0.0; 3],
        }
    }

    /// True if it is another than the one in force.
    pub(super) fn select(&mut self, number: u32) -> bool {
        let is_another = number != self.active_number;
        if is_another {
            self.others.insert(self.active_number, self.active);
            self.active_number = number;
            self.active = self.others.remove(&number).unwrap_or(WorkOffset::UNUSED);
        }
        is_another
    }

    /// An offset that is not in force has been set to where only the machine knows.
    pub(super) fn forget(&mut self, number: u32) {
        self.others.remove(&number);
    }

    /// What G52 and G92 add to one axis.
    pub(super) fn shift(&self, axis: usize) -> f64 {
        self.local_shift[axis] + self.position_shift[axis]
    }

    /// The program's zero as it lies now, with its shifts.
    pub(super) fn origin(&mut self) -> Result<Origin, Refusal> {
        let Origin { frame, place } = match self.active.in_frame {
            Some(origin) => origin,
            None => {
                let origin = self.origin_at_first_use()?;
                self.active.in_frame = Some(origin);
                origin
            }
        };
        Ok(Origin { frame, place: std::array::from_fn(|axis| place[axis] + self.shift(axis)) })
    }

    fn origin_at_first_use(&mut self) -> Result<Origin, Refusal> {
        if let Some(origin) = self.others.values().find_map(|other| self.active.beside(other)) {
            return Ok(origin);
        }
        let frame = self.frame_count;
        self.frame_count = frame.checked_add(1).ok_or("the program uses more than 255 work offsets.")?;
        Ok(Origin { frame, place: [0.0; 3] })
    }

    pub(super) fn note_cut(&mut self) {
        self.active.has_cut = true;
    }

    /// True if G10's `number` is the offset in force, for which 0 stands too.
    pub(super) fn is_active(&self, number: u32) -> bool {
        number == 0 || number == self.active_number
    }

    /// G10 L2.
    pub(super) fn change(&mut self, number: u32, axis: usize, change: OffsetChange) {
        if self.is_active(number) {
            self.active.change(axis, change);
        } else {
            self.others.entry(number).or_insert(WorkOffset::UNUSED).change(axis, change);
        }
    }

    /// G10 L20: moves the origin of the offset in force by `step` along one axis.
    pub(super) fn shift_active(&mut self, axis: usize, step: f64) {
        self.active.in_machine.shift(axis, step);
        if let Some(origin) = &mut self.active.in_frame {
            origin.place[axis] += step;
        }
    }
}
