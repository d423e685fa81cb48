//! How the tool meets the stock: its width in it, and the bend and slope of its path.

use super::Cut;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{ArcSide, Direction};
use crate::fields::quantity::Quantity;
use crate::fields::relative::SLOT;
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::geometry::engagement::Engagement;
use crate::geometry::path::{Path, Stock};
use crate::geometry::section::Section;
use crate::math::angle::Angle;
use crate::math::tolerance::ACCURACY;
use std::f64::consts::TAU;

/// The steepest that the field `ramp` takes, in degrees.
const STEEPEST: f64 = 80.0;

/// How much of the tool is in the stock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Width {
    /// From the full diameter to an upright face.
    Radial(f64),
    /// Stock on both sides, however wide the tool is.
    Slot,
    /// From the same tool's last pass.
    Stepover(f64),
    /// From an upright face to the tool's edge at the stock's top.
    Chamfer(f64),
}

/// A circular path of the tool's centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub radius: f64,
    pub side: ArcSide,
}

impl Width {
    /// A helical entry goes into solid stock unless a width says otherwise.
    pub(super) fn read(values: &Values, is_helical: bool) -> Result<Self> {
        let mut given = WIDTHS.into_iter().filter(|key| values.has(*key));
        let key = match (given.next(), given.next(), given.next()) {
            (None, ..) if is_helical => return Ok(Self::Slot),
            (None, ..) => return Err(refusal(Key::Ae, "this is required. Give a width, a stepover or a chamfer.")),
            (Some(only), None, _) => only,
            // A tool's preset gives its stepover under both names.
            (Some(Key::Ae), Some(Key::Stepover), None) if values.value(Key::Ae) == values.value(Key::Stepover) => {
                if values.choice::<Direction>(Key::Direction) == Direction::Face {
                    Key::Ae
                } else {
                    Key::Stepover
                }
            }
            (Some(first), Some(second), _) => {
                return Err(refusal(second, format!("this takes the place of {first}. Give only one of them.")));
            }
        };
        Ok(match key {
            _ if values.text(key) == Some(SLOT) => Self::Slot,
            Key::Stepover => Self::Stepover(values.number(key)?),
            Key::Chamfer => Self::Chamfer(values.number(key)?),
            _ => Self::Radial(values.number(key)?),
        })
    }

    /// The field that gives it.
    pub(crate) fn key(self) -> Key {
        match self {
            Self::Radial(_) | Self::Slot => Key::Ae,
            Self::Stepover(_) => Key::Stepover,
            Self::Chamfer(_) => Key::Chamfer,
        }
    }
}

impl Bend {
    /// How far an orbit descends at this ramp.
    pub(super) fn pitch(self, ramp: Angle) -> f64 {
        TAU * self.radius * ramp.sin / ramp.cos
    }

    pub(super) fn read(values: &Values, diameter: f64) -> Result<Option<Self>> {
        if values.has(Key::HoleDiameter) && values.number(Key::HoleDiameter)? <= diameter {
            let tool = Quantity::Length.quote(diameter, values.units());
            return Err(refusal(
                Key::HoleDiameter,
                format!("a helix bores wider than its tool. Give more than {tool}."),
            ));
        }
        let radius = values.given_either_way(Key::Arc, |hole| 0.5 * (hole - diameter))?;
        Ok(radius.map(|radius| Self { radius, side: values.choice(Key::ArcSide) }))
    }
}

/// The angle at which the centre descends, unless the path is level.
pub(super) fn read_ramp(values: &Values, arc: Option<Bend>) -> Result<Option<Angle>> {
    if values.has(Key::RampPitch) && arc.is_none() {
        return Err(refusal(Key::HoleDiameter, "a depth per turn needs a helix. Give this too."));
    }
    let orbit = TAU * arc.map_or(1.0, |arc| arc.radius);
    match values.given_either_way(Key::Ramp, |pitch| pitch.atan2(orbit).to_degrees())? {
        Some(ramp) if ramp > STEEPEST => {
            let most = Quantity::Length.quote(orbit * STEEPEST.to_radians().tan(), values.units());
            Err(refusal(Key::RampPitch, format!("in so small a hole this is a plunge. Give at most {most}.")))
        }
        ramp => Ok(ramp.filter(|ramp| *ramp > 0.0).map(Angle::from_degrees)),
    }
}

impl Cut {
    pub(super) fn check_width(&self) -> Result<()> {
        let cutter = &self.cutter;
        let key = self.width.key();
        let is_cone = cutter.is_cone();
        let most = |size: f64| format!("Give at most {}.", self.length(size));
        let problem = match self.width {
            Width::Radial(ae) if ae > self.diameter() && is_cone => format!(
                "this is measured at the cone's tip, which is {} across. For a groove give slot, and for an edge a chamfer.",
                self.length(self.diameter())
            ),
            Width::Radial(ae) if ae > self.diameter() => {
                format!("this cannot exceed the diameter. {}", most(self.diameter()))
            }
            Width::Radial(_) | Width::Slot => return Ok(()),
            _ if self.direction == Direction::Face => {
                return Err(refusal(
                    Key::Direction,
                    format!("a {key} lies to one side. Choose climb or conventional."),
                ));
            }
            _ if self.ramp.is_some() => "this describes a level pass. On a ramp give the width of cut, or slot.".into(),
            Width::Stepover(stepover) if stepover > self.diameter() && !is_cone => {
                format!("this cannot exceed the diameter. {}", most(self.diameter()))
            }
            Width::Chamfer(_) if !is_cone => "this needs a conical tool. Give its included angle.".into(),
            Width::Chamfer(width) if width > 2.0 * cutter.profile_radius(self.ap) * (1.0 + ACCURACY) => {
                format!(
                    "the tool is not that wide at this depth. Cut deeper. {}",
                    most(2.0 * cutter.profile_radius(self.ap))
                )
            }
            _ => return Ok(()),
        };
        Err(refusal(key, problem))
    }

    pub(super) fn check_path(&self) -> Result<()> {
        if self.ramp.is_some() && self.cutter.outline.lead.slope.cos < 0.0 {
            return Err(refusal(Key::Ramp, "a tool that undercuts cannot descend through the stock. Remove the ramp."));
        }
        let furthest = self.cutter.widest(self.ap) + self.ae() / 2.0;
        if self.direction == Direction::Face && self.width != Width::Slot && self.offset.abs() >= furthest {
            let most = self.length(furthest);
            return Err(refusal(Key::Offset, format!("the tool misses the stock. Keep the offset within ±{most}.")));
        }
        let Some(arc) = self.arc else { return Ok(()) };
        let radius = self.cutter.radius;
        let (least, why) = match (arc.side, self.direction) {
            (ArcSide::Outside, _) => (radius, "the tool would cut through the middle of the boss"),
            (ArcSide::Inside, Direction::Face) if self.width != Width::Slot => {
                (radius.max(self.offset.abs() + self.ae() / 2.0), "the strip of stock would overlap itself")
            }
            (ArcSide::Inside, _) if self.ramp.is_some() => return Ok(()),
            (ArcSide::Inside, _) => (self.ae() / 2.0, "the tool would be buried on all sides"),
        };
        if arc.radius < least {
            let least = self.length(least);
            let helix =
                if arc.side == ArcSide::Inside && self.ramp.is_none() { " A helical entry needs a ramp." } else { "" };
            return Err(refusal(Key::Arc, format!("on so tight a path {why}. Give at least {least}.{helix}")));
        }
        Ok(())
    }

    /// The width as a length.
    pub(crate) fn ae(&self) -> f64 {
        match self.width {
            Width::Radial(width) | Width::Stepover(width) | Width::Chamfer(width) => width,
            Width::Slot => 2.0 * self.cutter.gauge_radius(self.ap),
        }
    }

    /// How far a helical entry descends in one orbit.
    pub(crate) fn pitch(&self) -> Option<f64> {
        self.arc.zip(self.ramp).map(|(arc, ramp)| arc.pitch(ramp))
    }

    pub(crate) fn is_slot(&self) -> bool {
        self.width == Width::Slot || self.direction != Direction::Face && self.width == Width::Radial(self.diameter())
    }

    pub(crate) fn engagement(&self) -> Engagement<'_> {
        let descent = self.ramp.map_or(0.0, |ramp| ramp.sin * self.teeth() * self.fz / TAU);
        Engagement { cutter: &self.cutter, path: self.path(), descent, section: self.section(), depth: self.ap }
    }

    pub(crate) fn path(&self) -> Path {
        // An inside corner turns away from the wall, which is on the left (+y) in conventional milling.
        let wall_on_left = self.direction == Direction::Up || (self.direction == Direction::Face && self.offset > 0.0);
        let turns_right = |arc: Bend| (arc.side == ArcSide::Inside) == wall_on_left;
        let curvature = self.arc.map_or(0.0, |arc| if turns_right(arc) { -1.0 } else { 1.0 } / arc.radius);
        Path { advance: self.ramp.map_or(1.0, |ramp| ramp.cos) * self.teeth() * self.fz / TAU, curvature }
    }

    fn section(&self) -> Section {
        let side = if self.direction == Direction::Up { 1.0 } else { -1.0 };
        Section::Walls(match self.width {
            Width::Stepover(stepover) => return Section::Beside { stepover, side },
            Width::Chamfer(width) => Stock::beyond(self.cutter.profile_radius(self.ap) - width, side),
            Width::Radial(ae) if self.direction == Direction::Face => {
                Stock { low: self.offset - ae / 2.0, high: self.offset + ae / 2.0 }
            }
            Width::Radial(ae) if !self.is_slot() => Stock::beyond(self.cutter.radius - ae, side),
            Width::Radial(_) | Width::Slot => Stock::EVERYWHERE,
        })
    }

    /// The height of the ridge between two passes, above the floor. It is no higher than the stock.
    pub(crate) fn scallop(&self) -> Option<f64> {
        let (Width::Stepover(stepover), cutter) = (self.width, &self.cutter) else { return None };
        let lowest =
            |tooth| cutter.heights_beyond(tooth, 0.5 * stepover * (1.0 - ACCURACY), self.ap).map(|span| span.0);
        Some(cutter.teeth.iter().filter_map(lowest).fold(self.ap, f64::min) - cutter.bottom())
    }
}
