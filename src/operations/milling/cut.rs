//! A milling cut whose fields have been checked against each other.

use super::pass::{self, Bend, Width};
use super::tool;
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
        let cut = Self::at_any_feed(values)?;
        let (most, units) = (cut.largest_feed(), cut.units);
        if cut.fz <= most {
            return Ok(cut);
        }
        let fz = Quantity::Length.quote(Quantity::Length.round_down(most, 4, units), units);
        let feed =
            Quantity::TableFeed.quote(Quantity::TableFeed.round_down(most * cut.teeth() * cut.rpm, 4, units), units);
        Err(refusal(
            if values.has(Key::Fz) { Key::Fz } else { Key::Feed },
            format!(
                "this is past the limit of chip formation. The largest feed that this tool can take is {fz} per tooth ({feed})."
            ),
        ))
    }

    /// The cut that a link describes.
    pub fn from_link(text: &str) -> Result<Self> {
        Self::new(&Values::from_link(text)?)
    }

    /// Every check but that of the feed.
    pub(crate) fn at_any_feed(values: &Values) -> Result<Self> {
        let mut cutter = tool::read(values)?;
        let (arc, edge_height) = (Bend::read(values, 2.0 * cutter.radius)?, tool::edge_height(values, &cutter)?);
        let ramp = pass::read_ramp(values, arc)?;
        let pitch = arc.zip(ramp).map(|(arc, ramp)| arc.pitch(ramp));
        let depth =
            pitch.map_or_else(|| values.number(Key::Ap), |pitch| Ok(helical_depth(&cutter, pitch, edge_height)));
        // A sharp point has no speed.
        let speed_radius = if cutter.radius > 0.0 { cutter.radius } else { cutter.profile_radius(depth.clone()?) };
        let rpm = values.linked(Key::Rpm, 2.0 * PI * speed_radius / 1000.0)?;
        let (fz, ap) = (values.linked(Key::Fz, cutter.teeth.len() as f64 * rpm)?, depth?);
        cutter.twist = values.number(Key::Helix)?.to_radians().tan() / cutter.gauge_radius(ap);
        let cut = Self {
            rpm,
            fz,
            ap,
            width: Width::read(values, pitch.is_some())?,
            direction: values.choice(Key::Direction),
            offset: values.number(Key::Offset)?,
            arc,
            ramp,
            edge_height,
            edge_radius: values.number(Key::EdgeRadius)?,
            dish: values.number(Key::Dish)?,
            law: values.resistance(values.number(Key::Rake)?)?,
            model: values.choice(Key::Model),
            units: values.units(),
            cutter,
        };
        cut.check_width()?;
        cut.check_depths()?;
        cut.check_path()?;
        Ok(cut)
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
fn helical_depth(cutter: &Cutter, pitch: f64, edge_height: Option<f64>) -> f64 {
    let highest_tip = cutter.teeth.iter().map(|tooth| -tooth.axial).fold(cutter.bottom(), f64::max);
    let depth = highest_tip + cutter.outline.lead.transition().y + pitch;
    edge_height.filter(|_| cutter.is_cone()).map_or(depth, |edges| edges.max(depth))
}
