//! The steady cut that is nearest to a contact: the same section of metal, with its middle at the same height.

use super::body::Body;
use super::contact::{self, Patch, ToolPart};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::quantity::round_to;
use crate::fields::relative::SLOT;
use crate::fields::values::Values;
use crate::operations::milling::pass::Width;
use crate::program::motion::Move;
use std::f64::consts::PI;

/// A section of this share of a slot's is a slot.
const FULL_SLOT: f64 = 0.97;
/// From this angle, in degrees, a descent is a plunge.
pub(crate) const PLUNGE: f64 = 80.0;
/// Near its tip a ball always cuts a small slot, which says nothing of the cut. So on a profile the engagement is taken
/// only from this share of the contact's height.
const TELLING_HEIGHT: f64 = 0.8;
/// Below this sin φ, an edge enters or leaves at the very side of the tool.
const GRAZING_SINE: f64 = 0.2;

/// The metal that a contact meets, as seen along the feed.
pub(super) struct ContactSection {
    area: f64,
    /// The area's first moments: in height above the tip, and to the left of the axis.
    upward_moment: f64,
    leftward_moment: f64,
    /// The area of a slot between the same heights.
    slot_area: f64,
    lowest: f64,
    highest: f64,
    /// The most radians of the tool that are in metal at one height.
    widest_arc: f64,
    grazes_at_entry: bool,
    grazes_at_exit: bool,
    is_end_in_metal: bool,
}

/// Its sizes are short, since a program has one for every few moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteadyCut {
    pub depth: f32,
    /// Zero for a slot, which keeps this smaller than an `Option` would.
    width: f32,
    direction: Direction,
    offset: f32,
    /// The degrees at which the tool's end or tip descends into metal.
    pub ramp: f32,
}

impl ContactSection {
    pub(super) fn of(patches: &[Patch]) -> Self {
        let mut section = Self {
            area: 0.0,
            upward_moment: 0.0,
            leftward_moment: 0.0,
            slot_area: 0.0,
            lowest: f64::INFINITY,
            highest: contact::reach(patches),
            widest_arc: 0.0,
            grazes_at_entry: false,
            grazes_at_exit: false,
            is_end_in_metal: patches.iter().any(|patch| patch.part == ToolPart::End),
        };
        // The patches of one band follow each other.
        let mut band_low = None;
        let mut band_arc = 0.0;
        for patch in patches.iter().filter(|patch| matches!(patch.part, ToolPart::Side | ToolPart::Profile)) {
            section.add_area(patch);
            if band_low != Some(patch.low) {
                band_low = Some(patch.low);
                band_arc = 0.0;
                section.slot_area += 2.0 * patch.radius * patch.height();
            }
            band_arc += patch.arc();
            if patch.part == ToolPart::Side || patch.high >= TELLING_HEIGHT * section.highest {
                section.widest_arc = section.widest_arc.max(band_arc);
                section.grazes_at_entry = section.grazes_at_entry || patch.entry.phi.sin() < GRAZING_SINE;
                section.grazes_at_exit = section.grazes_at_exit || patch.exit.phi.sin() < GRAZING_SINE;
            }
        }
        section
    }

    fn add_area(&mut self, patch: &Patch) {
        let left_of_axis = |phi: f64| patch.radius * phi.clamp(0.0, PI).cos();
        let left = left_of_axis(patch.entry.phi);
        let right = left_of_axis(patch.exit.phi);
        let area = (left - right) * patch.height();
        self.area += area;
        self.upward_moment += area * 0.5 * (patch.low + patch.high);
        self.leftward_moment += area * 0.5 * (left + right);
        self.lowest = self.lowest.min(patch.low);
    }

    /// The degrees of the tool's side that are in metal.
    pub(super) fn engagement(&self) -> f64 {
        self.widest_arc.to_degrees()
    }

    fn depth(&self, body: &Body) -> f64 {
        if body.is_cylinder() && self.area > 0.0 {
            2.0 * (self.upward_moment / self.area - self.lowest)
        } else {
            self.highest
        }
    }

    fn is_slot(&self, body: &Body) -> bool {
        self.area >= FULL_SLOT * self.slot_area && (body.is_cylinder() || (self.grazes_at_entry && self.grazes_at_exit))
    }

    /// Of a cut that is no slot.
    fn direction(&self, body: &Body) -> Direction {
        if body.is_cylinder() && !self.grazes_at_entry && !self.grazes_at_exit {
            Direction::Face
        } else if self.leftward_moment > 0.0 {
            Direction::Up
        } else {
            Direction::Down
        }
    }
}

impl SteadyCut {
    /// Straight down, to this depth.
    pub(super) fn plunge(depth: f64) -> Self {
        Self { depth: depth as f32, width: 0.0, direction: Direction::Down, offset: 0.0, ramp: 90.0 }
    }

    /// `sinking` is the sine of the angle at which the tool descends.
    pub(super) fn nearest(section: &ContactSection, body: &Body, sinking: f64) -> Self {
        let depth = section.depth(body);
        let is_slot = section.is_slot(body);
        let narrowest = body.skin.min(body.radius);
        let width = if is_slot { 0.0 } else { (section.area / depth).clamp(narrowest, body.diameter()) };
        let direction = if is_slot { Direction::Down } else { section.direction(body) };
        let offset = if direction == Direction::Face { section.leftward_moment / section.area } else { 0.0 };
        let is_tip_buried = (is_slot && section.lowest == 0.0) || section.is_end_in_metal;
        let ramp = if is_tip_buried { sinking.clamp(0.0, 1.0).asin().to_degrees() } else { 0.0 };
        Self {
            depth: depth.max(body.skin) as f32,
            width: width as f32,
            direction,
            offset: offset as f32,
            ramp: ramp as f32,
        }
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

    /// The whole cut, with the fields of its `tool`. A plunge has none, nor has a tool that stands.
    pub(crate) fn fields(&self, tool: &Values, body: &Body, cut: &Move) -> Option<Result<Values>> {
        (!self.is_plunge() && cut.rpm != 0.0).then(|| self.added_to(tool.clone(), body, cut))
    }

    fn added_to(&self, mut fields: Values, body: &Body, cut: &Move) -> Result<Values> {
        let rounded = |size: f32| round_to(size.into(), 4);
        let width = self.width(body);
        fields.put(Key::Rpm, cut.rpm.abs())?;
        fields.put(Key::Feed, round_to(cut.feed, 6))?;
        fields.put(Key::Ap, rounded(self.depth))?;
        match width {
            Width::Slot => fields.put(Key::Ae, SLOT)?,
            _ => fields.put(width.key(), rounded(self.width).min(body.diameter()))?,
        }
        fields.put(Key::Direction, self.direction.id())?;
        if self.direction == Direction::Face {
            // To the micrometre. Adding zero turns −0 into 0.
            fields.put(Key::Offset, (1000.0 * f64::from(self.offset)).round() / 1000.0 + 0.0)?;
        }
        if self.ramp > 0.0 && matches!(width, Width::Slot | Width::Radial(_)) {
            fields.put(Key::Ramp, rounded(self.ramp))?;
        }
        Ok(fields)
    }
}
