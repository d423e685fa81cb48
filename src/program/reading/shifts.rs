//! The codes that move a program's zero: G10, G52, G92 and G92.1.

use super::codes::further_offset;
use super::interpreter::{Interpreter, Step};
use super::moves::{is_named, named};
use super::offsets::{OffsetChange, Offsets};
use super::resets::Cause;
use super::words::Block;
use crate::fields::choices::Controller::{Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::warning::WarningCode;

impl Interpreter<'_> {
    pub(super) fn select_offset(&mut self, number: u32) {
        if self.offsets.select(number) {
            self.reset_stock(Cause::WorkOffset);
        }
    }

    /// G52.
    pub(super) fn shift_locally(&mut self, block: &Block) -> Step {
        for (axis, size) in named(self.axes(block)?) {
            let before = self.offsets.shift(axis);
            if self.offsets.position_shift[axis] != 0.0 && self.local_shift_replaces()? {
                self.offsets.position_shift[axis] = 0.0;
            }
            self.offsets.local_shift[axis] = size;
            if self.offsets.shift(axis) != before {
                self.reset_stock(Cause::WorkOffset);
            }
        }
        Ok(())
    }

    /// True if a G52 ends a G92.
    fn local_shift_replaces(&mut self) -> Step<bool> {
        let difference = "G52 takes the place of a G92 on LinuxCNC and Mach3, and adds to it on Fanuc and Haas.";
        self.by_control(difference, |control| match control {
            LinuxCnc | Mach3 => Some(true),
            Fanuc | Haas | Siemens => Some(false),
            Grbl => None,
        })
    }

    /// G92. It also ends a G52 on its axes.
    pub(super) fn set_position(&mut self, block: &Block) -> Step {
        for (axis, _) in named(self.axes(block)?) {
            self.offsets.position_shift[axis] += self.offsets.local_shift[axis];
            self.offsets.local_shift[axis] = 0.0;
        }
        self.rename_place(block, |offsets, axis, step| offsets.position_shift[axis] += step)
    }

    /// G92.1 and G92.2.
    pub(super) fn clear_shifts(&mut self, block: &Block) -> Step {
        let is_named = is_named(block);
        let has_axes = is_named.contains(&true);
        let has_local_shift = self.offsets.local_shift != [0.0; 3];
        if !has_local_shift && self.offsets.position_shift == [0.0; 3] && !has_axes {
            return Ok(());
        }
        // Only a G52 tells that the program may be a Fanuc's, on which G92.1 without axes does nothing.
        let may_be_fanuc = has_axes || has_local_shift || self.control.controller() == Some(Fanuc);
        let difference =
            "G92.1 ends both G52 and G92 on LinuxCNC and Mach3, and on Fanuc only for the axes that it names.";
        let is_cleared = self.by_control(difference, |control| match control {
            LinuxCnc | Mach3 | Grbl if !has_axes => Some([true; 3]),
            Fanuc if may_be_fanuc => Some(is_named),
            _ => None,
        })?;
        for axis in (0..3).filter(|axis| is_cleared[*axis]) {
            self.offsets.local_shift[axis] = 0.0;
            self.offsets.position_shift[axis] = 0.0;
        }
        self.reset_stock(Cause::WorkOffset);
        Ok(())
    }

    /// Gives the tool's place the line's coordinates, by moving the zero along each axis. An axis that was not known
    /// becomes so.
    fn rename_place(&mut self, block: &Block, shift_zero: fn(&mut Offsets, usize, f64)) -> Step {
        let origin = self.origin()?;
        for (axis, size) in named(self.axes(block)?) {
            match self.position.axis(axis) {
                Some(coordinate) => shift_zero(&mut self.offsets, axis, coordinate - size - origin[axis]),
                None => self.position.set(axis, Some(size + origin[axis])),
            }
        }
        self.reset_stock(Cause::WorkOffset);
        Ok(())
    }

    /// G10.
    pub(super) fn set_offset(&mut self, block: &Block) -> Step {
        let number = block.value(b'P').unwrap_or(0.0) as u32;
        match block.value(b'L') {
            Some(2.0) if block.value(b'R').is_some_and(|turn| turn != 0.0) => {
                Err("G10 with R rotates the path, which is not simulated.".into())
            }
            Some(2.0) => self.place_offset(number, block),
            Some(20.0) if !self.zeroes_here(number)? => self.place_offset(further_offset(block), block),
            Some(20.0) if self.offsets.is_active(number) => self.rename_place(block, Offsets::shift_active),
            Some(20.0) => {
                self.offsets.forget(number);
                Ok(())
            }
            // A tool's length or radius.
            Some(1.0 | 10.0..=13.0) => {
                self.warn(
                    WarningCode::PassedOver,
                    "G10 sets a tool's offsets. They are taken to match the tool as it is given.",
                );
                self.reset_stock(Cause::Register);
                Ok(())
            }
            _ => Err("this form of G10 is not understood, and could move the tool.".into()),
        }
    }

    /// True if G10 L20 sets an offset from where the tool stands.
    fn zeroes_here(&mut self, number: u32) -> Step<bool> {
        // Before the first move neither meaning changes the path. The one that leaves the place unknown is the safer.
        if self.moves.is_empty() && number != 0 && self.control.controller().is_none() {
            return Ok(false);
        }
        let difference = "G10 L20 sets a work offset from where the tool stands on LinuxCNC and grbl. On Fanuc and Haas \
                          it fills in one of the further offsets.";
        self.by_control(difference, |control| match control {
            LinuxCnc | Grbl => Some(true),
            Fanuc | Haas | Siemens if number != 0 => Some(false),
            _ => None,
        })
    }

    /// Puts an offset at the line's axes, in the machine's coordinates.
    fn place_offset(&mut self, number: u32, block: &Block) -> Step {
        let difference = "G10 under G91 adds to an offset on Fanuc and Haas, and sets it on LinuxCNC, Mach3 and grbl.";
        let adds = self.is_incremental
            && self.by_control(difference, |control| Some(matches!(control, Fanuc | Haas | Siemens)))?;
        for (axis, size) in named(self.axes(block)?) {
            let change = if adds { OffsetChange::By(size) } else { OffsetChange::To(size) };
            self.offsets.change(number, axis, change);
        }
        if self.offsets.is_active(number) {
            self.reset_stock(Cause::WorkOffset);
        }
        Ok(())
    }
}
