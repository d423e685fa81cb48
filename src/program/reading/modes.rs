//! The modes that a line's G codes set.

use super::codes::{self, GMeaning, OneShot, further_offset, has_spare_p};
use super::cycles::Drilling;
use super::interpreter::{Interpreter, Step};
use super::resets::Cause;
use super::words::Block;
use crate::program::motion::Side;

/// The numbers of two work offsets.
const G54: u32 = 1;
const G59: u32 = 6;

impl Interpreter<'_> {
    /// Returns the code that takes the line's axes for itself, if there is one.
    pub(super) fn set_modes(&mut self, block: &Block) -> Step<Option<OneShot>> {
        let mut one_shot = None;
        let mut names_motion = false;
        let mut names_two_motions = false;
        for code in block.codes(b'G') {
            match codes::meaning(code)? {
                GMeaning::Motion(motion) => {
                    names_two_motions |= names_motion && self.motion != Some(motion);
                    names_motion = true;
                    self.motion = Some(motion);
                    self.drilling = None;
                }
                GMeaning::Cycle(cycle) => self.drilling = Some(Drilling::after(self.drilling, cycle)),
                GMeaning::EndCycle => self.drilling = None,
                GMeaning::OneShot(named) => {
                    if one_shot.is_some_and(|earlier| earlier != named) {
                        return Err("it has two G codes that both take its axes.".into());
                    }
                    one_shot = Some(named);
                }
                GMeaning::Plane(plane) => self.plane = plane,
                GMeaning::Units(units) => self.set_units(units),
                GMeaning::UnitsOrPattern(units) => self.set_units_by_control(units, block)?,
                GMeaning::Incremental(is_so) => self.is_incremental = is_so,
                GMeaning::AbsoluteCentres(is_so) => self.has_absolute_centres = is_so,
                GMeaning::Feed(mode) => self.feed.set_mode(mode),
                GMeaning::Side(_) if block.value(b'D') == Some(0.0) => self.set_side(Side::On),
                GMeaning::Side(side) => self.set_side(side),
                // Mach3 reaches further offsets by G59 P, and Fanuc by G54 P.
                GMeaning::Offset(G59) if has_spare_p(block) => {
                    self.select_offset(block.value(b'P').map_or(G59, |number| number as u32));
                }
                GMeaning::Offset(G54) if has_spare_p(block) => self.select_offset(further_offset(block)),
                GMeaning::Offset(number) => self.select_offset(number),
                GMeaning::FurtherOffset => self.select_offset(further_offset(block)),
                GMeaning::ReturnToStart(is_so) => self.returns_to_start = Some(is_so),
                GMeaning::HarmlessAlone if block.has_any(b"XYZIJT") => {
                    one_shot = codes::with_axes(code, block)?.or(one_shot);
                }
                GMeaning::HarmlessAlone | GMeaning::Harmless => {}
            }
        }
        if names_two_motions {
            return Err("it has two kinds of motion.".into());
        }
        Ok(one_shot)
    }

    fn set_side(&mut self, side: Side) {
        if side != self.side {
            self.reset_stock(Cause::Compensation);
        }
        self.side = side;
    }
}
