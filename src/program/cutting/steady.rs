//! The steady cut that is nearest to a contact: the same section of metal, with its middle at the same height.

use super::contact::{self, Part, Patch};
use super::sweep::Body;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::operations::milling::pass::Width;
use crate::program::motion::Move;
use std::f64::consts::PI;

/// A section of this share of a slot's is a slot.
const FULL: f64 = 0.97;
/// From this angle, in degrees, a descent is a plunge.
pub(crate) const PLUNGE: f64 = 80.0;

/// Its sizes are short, since a program has one for every few moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steady {
    pub depth: f32,
    /// Zero for a slot.
    width: f32,
    direction: Direction,
    offset: f32,
    /// The degrees at which the tool's end or tip descends into metal.
    pub ramp: f32,
}

impl Steady {
    /// With it come the degrees of the tool's side that are in metal.
    pub(super) fn of(patches: &[Patch], body: &Body, sinking: f64) -> (Self, f64) {
        let (mut area, mut upward, mut leftward, mut whole, mut lowest) = (0.0, 0.0, 0.0, 0.0, f64::INFINITY);
        let (mut engagement, mut grazes) = (0.0_f64, [false; 2]);
        let flank = patches.iter().filter(|patch| matches!(patch.part, Part::Side | Part::Profile));
        let mut band = (f64::NAN, 0.0);
        for patch in flank {
            let [left, right] = patch.angles.map(|phi| patch.radius * phi.clamp(0.0, PI).cos());
            let own = (left - right) * (patch.high - patch.low);
            area += own;
            upward += own * 0.5 * (patch.low + patch.high);
            leftward += own * 0.5 * (left + right);
            if band.0 != patch.low {
                (band, whole) = ((patch.low, 0.0), whole + 2.0 * patch.radius * (patch.high - patch.low));
            }
            band.1 += patch.angles[1] - patch.angles[0];
            // Near its tip a ball always cuts a small slot, which says nothing of the cut.
            if patch.part == Part::Side || patch.high >= 0.8 * contact::reach(patches) {
                engagement = engagement.max(band.1);
                grazes = [0, 1].map(|end| grazes[end] || patch.angles[end].sin() < 0.2);
            }
            lowest = lowest.min(patch.low);
        }
        let reach = contact::reach(patches);
        let depth = if body.is_cylinder() && area > 0.0 { 2.0 * (upward / area - lowest) } else { reach };
        let is_slot = area >= FULL * whole && (body.is_cylinder() || grazes == [true; 2]);
        let direction = match () {
            _ if !is_slot && grazes == [false; 2] && body.is_cylinder() => Direction::Face,
            _ if !is_slot && leftward > 0.0 => Direction::Up,
            _ => Direction::Down,
        };
        let is_tip_buried = is_slot && lowest == 0.0 || patches.iter().any(|patch| patch.part == Part::End);
        let steady = Self {
            depth: depth.max(body.skin) as f32,
            width: if is_slot {
                0.0
            } else {
                (area / depth).clamp(body.skin.min(body.radius), 2.0 * body.radius) as f32
            },
            direction,
            offset: if direction == Direction::Face { (leftward / area) as f32 } else { 0.0 },
            ramp: if is_tip_buried { sinking.clamp(0.0, 1.0).asin().to_degrees() as f32 } else { 0.0 },
        };
        (steady, engagement.to_degrees())
    }

    pub(crate) fn is_plunge(&self) -> bool {
        f64::from(self.ramp) >= PLUNGE
    }

    pub(super) fn width(&self, body: &Body) -> Width {
        match f64::from(self.width) {
            0.0 => Width::Slot,
            width if body.is_cylinder() => Width::Radial(width),
            width => Width::Stepover(width),
        }
    }

    /// The whole cut, with the fields of its `tool`. A plunge has none.
    pub(crate) fn fields(&self, tool: &Values, body: &Body, one: &Move) -> Option<Result<Values>> {
        let short = |size: f32| round_to(size.into(), 4);
        let fields = || {
            let mut fields = tool
                .clone()
                .having(Key::Rpm, one.rpm.abs())?
                .having(Key::Feed, round_to(one.feed, 6))?
                .having(Key::Ap, short(self.depth))?;
            match self.width(body) {
                Width::Slot => fields.put(Key::Ae, "slot")?,
                width => fields.put(width.key(), short(self.width).min(2.0 * body.radius))?,
            }
            fields.put(Key::Direction, self.direction.id())?;
            if self.direction == Direction::Face {
                fields.put(Key::Offset, (1000.0 * f64::from(self.offset)).round() / 1000.0 + 0.0)?;
            }
            if self.ramp > 0.0 && self.width(body).key() == Key::Ae {
                fields.put(Key::Ramp, short(self.ramp))?;
            }
            Ok(fields)
        };
        (!self.is_plunge() && one.rpm != 0.0).then(fields)
    }
}
