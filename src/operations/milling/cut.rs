//! A milling cut whose fields have been checked against each other.

use super::pass::{self, Bend, Width};
use crate::equipment::{Material, Mill};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::force::resistance::Resistance;
use crate::geometry::cutter::Cutter;
use crate::geometry::formation;
use crate::math::angle::Angle;
use crate::models::Model;
use std::f64::consts::{PI, TAU};

/// A validated milling cut.
#[derive(Clone, Debug)]
pub struct Cut {
    pub(crate) cutter: Cutter,
    pub(crate) rpm: f64,
    /// Along the path, which may descend.
    pub(crate) fz: f64,
    /// In a helical entry, the height up to which the tool cuts.
    pub(crate) ap: f64,
    pub(crate) width: Width,
    pub(crate) direction: Direction,
    pub(crate) offset: f64,
    pub(crate) arc: Option<Bend>,
    pub(crate) ramp: Option<Angle>,
    /// The height at which the edges end, if it is known.
    pub(crate) edge_height: Option<f64>,
    pub(crate) edge_radius: f64,
    /// The end edge's clearance, in degrees.
    pub(crate) dish: f64,
    pub(crate) law: Option<Resistance>,
    pub(crate) model: Model,
    pub(crate) units: Units,
}

impl Cut {
    /// Checks the fields against each other, and against the limit of chip formation.
    pub fn new(values: &Values) -> Result<Self> {
        Self::of(&Mill::read(values)?, &Material::read(values)?, values)
    }

    /// The cut that a link describes.
    pub fn from_link(text: &str) -> Result<Self> {
        Self::new(&Values::from_link(text)?)
    }

    /// What a tool takes from a material, in the pass and at the speeds that `values` give.
    pub(crate) fn of(tool: &Mill, material: &Material, values: &Values) -> Result<Self> {
        let cut = Self::of_pass(tool, material, values)?;
        cut.check_feed(if values.has(Key::Fz) { Key::Fz } else { Key::Feed })?;
        Ok(cut)
    }

    /// Every check but that of the feed, for a caller that is about to choose it.
    pub(crate) fn at_any_feed(values: &Values) -> Result<Self> {
        Self::of_pass(&Mill::read(values)?, &Material::read(values)?, values)
    }

    /// A level slot, for a caller that sets the speed and the feed itself. Until then they are a slow crawl.
    pub(crate) fn slot(tool: &Mill, material: &Material, depth: f64, units: Units) -> Result<Self> {
        let cut = Self::unchecked_slot(tool, material, depth, units);
        cut.check_depths()?;
        Ok(cut)
    }

    fn unchecked_slot(tool: &Mill, material: &Material, depth: f64, units: Units) -> Self {
        Self {
            cutter: tool.cutter_at(depth),
            rpm: 1000.0,
            fz: 0.001,
            ap: depth,
            width: Width::Slot,
            direction: Direction::Down,
            offset: 0.0,
            arc: None,
            ramp: None,
            edge_height: tool.edge_height,
            edge_radius: tool.edge_radius,
            dish: tool.dish,
            law: material.resistance(tool.rake),
            model: Model::Exact,
            units,
        }
    }

    fn of_pass(tool: &Mill, material: &Material, values: &Values) -> Result<Self> {
        let cutter = &tool.cutter;
        let arc = Bend::read(values, tool.diameter())?;
        let ramp = pass::read_ramp(values, arc)?;
        let pitch = arc.zip(ramp).map(|(arc, ramp)| arc.pitch(ramp));
        let read_depth = || match pitch {
            Some(pitch) => Ok(helical_depth(tool, pitch)),
            None => values.number(Key::Ap),
        };
        // A sharp point has no speed.
        let speed_radius = if cutter.radius > 0.0 { cutter.radius } else { cutter.profile_radius(read_depth()?) };
        let rpm = values.linked(Key::Rpm, 2.0 * PI * speed_radius / 1000.0)?;
        let fz = values.linked(Key::Fz, cutter.teeth.len() as f64 * rpm)?;
        let depth = read_depth()?;
        let cut = Self {
            rpm,
            fz,
            width: Width::read(values, pitch.is_some())?,
            direction: values.choice(Key::Direction),
            offset: values.number(Key::Offset)?,
            arc,
            ramp,
            model: values.choice(Key::Model),
            ..Self::unchecked_slot(tool, material, depth, values.units())
        };
        cut.check_width()?;
        cut.check_depths()?;
        cut.check_path()?;
        Ok(cut)
    }

    /// The same cut by the exact model, as a verdict needs it: a simpler one may hide an overloaded tooth.
    pub(crate) fn exact(self) -> Self {
        Self { model: Model::Exact, ..self }
    }

    /// `key` is the field that gave the feed.
    fn check_feed(&self, key: Key) -> Result<()> {
        let largest = self.largest_feed();
        if self.fz <= largest {
            return Ok(());
        }
        let quote = |quantity: Quantity, value| quantity.quote(quantity.round_down(value, 4, self.units), self.units);
        let fz = quote(Quantity::Length, largest);
        let feed = quote(Quantity::TableFeed, largest * self.teeth() * self.rpm);
        let advice = format!("The largest feed that this tool can take is {fz} per tooth ({feed}).");
        Err(refusal(key, format!("this is past the limit of chip formation. {advice}")))
    }

    pub(super) fn length(&self, value: f64) -> String {
        Quantity::Length.quote(value, self.units)
    }

    fn check_depths(&self) -> Result<()> {
        let cutter = &self.cutter;
        if cutter.teeth.iter().all(|tooth| self.ap + tooth.axial <= 0.0) {
            return Err(refusal(
                Key::AxialRunout,
                "this lifts every tooth above the stock. Give smaller values, or a deeper cut.",
            ));
        }
        if cutter.narrowest(self.ap) <= 0.0 {
            return Err(if cutter.profile_radius(self.ap) <= 0.0 {
                refusal(Key::Kappa, "the edges cross the tool's axis below this depth. Give a smaller angle or depth.")
            } else {
                refusal(
                    if cutter.eccentricity > 0.0 { Key::Tir } else { Key::Runout },
                    "this is as large as the radius that cuts. Give less runout.",
                )
            });
        }
        Ok(())
    }

    pub(crate) fn diameter(&self) -> f64 {
        2.0 * self.cutter.radius
    }

    pub(crate) fn teeth(&self) -> f64 {
        self.cutter.teeth.len() as f64
    }

    /// In degrees; `None` on a level path.
    pub(crate) fn ramp_degrees(&self) -> Option<f64> {
        self.ramp.map(|angle| angle.sin.atan2(angle.cos).to_degrees())
    }

    pub(crate) fn table_feed(&self) -> f64 {
        self.fz * self.teeth() * self.rpm
    }

    /// The same cut with the spindle at `rpm`. The table keeps its feed.
    pub(crate) fn at_true_speed(&self, rpm: f64) -> Self {
        Self { rpm, fz: (self.fz * self.rpm / rpm).min(self.largest_feed()), ..self.clone() }
    }

    /// Kumanchik's ε: the centre's advance per radian, over the radius.
    pub(crate) fn epsilon(&self) -> f64 {
        self.path().advance / self.cutter.gauge_radius(self.ap)
    }

    pub(crate) fn epsilon_limit(&self) -> f64 {
        formation::limit(&self.cutter, self.ap)
    }

    /// The fz at the limit of chip formation, or at which the path turns a radian in a revolution.
    pub(crate) fn largest_feed(&self) -> f64 {
        let per_revolution = self.epsilon_limit() * TAU * self.cutter.gauge_radius(self.ap);
        self.arc.map_or(per_revolution, |arc| per_revolution.min(arc.radius)) / self.teeth()
    }
}

/// How far up a tool cuts once its helix is under way. Above its corner and one `pitch` more, the last orbit has left
/// nothing. A cone goes on widening its hole as far as its edges reach.
fn helical_depth(tool: &Mill, pitch: f64) -> f64 {
    let cutter = &tool.cutter;
    let highest_tip = cutter.teeth.iter().map(|tooth| -tooth.axial).fold(cutter.bottom(), f64::max);
    let depth = highest_tip + cutter.outline.lead.transition().y + pitch;
    tool.edge_height.filter(|_| cutter.is_cone()).map_or(depth, |edges| edges.max(depth))
}
