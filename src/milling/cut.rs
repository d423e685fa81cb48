//! A milling cut whose fields have been checked against each other.

use crate::error::Result;
use crate::fields::choices::{ArcSide, Direction};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::force::law::Law;
use crate::geometry::cutter::{Cutter, Tooth};
use crate::geometry::engagement::Engagement;
use crate::geometry::formation;
use crate::geometry::outline::Outline;
use crate::geometry::path::{Path, Stock};
use crate::math::angle::Angle;
use crate::models::Model;
use std::f64::consts::{PI, TAU};

/// A circular path of the tool's centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub radius: f64,
    pub side: ArcSide,
}

/// A validated milling cut.
#[derive(Clone, Debug)]
pub struct Cut {
    pub(crate) cutter: Cutter,
    pub(crate) rpm: f64,
    pub(crate) fz: f64,
    pub(crate) ap: f64,
    pub(crate) ae: f64,
    pub(crate) direction: Direction,
    pub(crate) offset: f64,
    pub(crate) arc: Option<Bend>,
    pub(crate) edge_radius: f64,
    /// The end edge's clearance, in degrees.
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page draws the floor"))]
    pub(crate) dish: f64,
    pub(crate) law: Option<Law>,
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
            if values.has("fz") { "fz" } else { "feed" },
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
        let cutter = read_cutter(values)?;
        let rpm = values.linked("rpm", 2.0 * PI * cutter.radius / 1000.0)?;
        let cut = Self {
            rpm,
            fz: values.linked("fz", cutter.teeth.len() as f64 * rpm)?,
            ap: values.number("ap")?,
            ae: values.number("ae")?,
            direction: values.choice("direction"),
            offset: values.number("offset")?,
            arc: values.given_number("arc").map(|radius| Bend { radius, side: values.choice("arcSide") }),
            edge_radius: values.number("edgeRadius")?,
            dish: values.number("dish")?,
            law: values.law(values.number("rake")?)?,
            model: values.choice("model"),
            units: values.units(),
            cutter,
        };
        cut.check_depths()?;
        cut.check_arc()?;
        Ok(cut)
    }

    fn length(&self, value: f64) -> String {
        Quantity::Length.quote(value, self.units)
    }

    fn check_depths(&self) -> Result<()> {
        let cutter = &self.cutter;
        if self.ae > self.diameter() {
            return Err(refusal(
                "ae",
                format!("this cannot exceed the diameter. Give at most {}.", self.length(self.diameter())),
            ));
        }
        if cutter.teeth.iter().all(|tooth| self.ap + tooth.axial <= 0.0) {
            return Err(refusal(
                "axialRunout",
                "this lifts every tooth above the stock. Give smaller values, or a deeper cut.",
            ));
        }
        if cutter.narrowest(self.ap) <= 0.0 {
            return Err(if cutter.profile_radius(self.ap) <= 0.0 {
                refusal("kappa", "the edges cross the tool's axis below this depth. Give a smaller angle or depth.")
            } else {
                refusal(
                    if cutter.eccentricity > 0.0 { "tir" } else { "runout" },
                    "this is as large as the radius that cuts. Give less runout.",
                )
            });
        }
        let furthest = cutter.widest(self.ap) + self.ae / 2.0;
        if self.direction == Direction::Face && self.offset.abs() >= furthest {
            return Err(refusal(
                "offset",
                format!("the tool misses the stock. Keep the offset within ±{}.", self.length(furthest)),
            ));
        }
        Ok(())
    }

    fn check_arc(&self) -> Result<()> {
        let Some(arc) = self.arc else { return Ok(()) };
        let radius = self.cutter.radius;
        let (least, why) = match (arc.side, self.direction) {
            (ArcSide::Outside, _) => (radius, "the tool would cut through the middle of the boss"),
            (ArcSide::Inside, Direction::Face) => {
                (radius.max(self.offset.abs() + self.ae / 2.0), "the strip of stock would overlap itself")
            }
            (ArcSide::Inside, _) => (self.ae / 2.0, "the tool would be buried on all sides"),
        };
        if arc.radius < least {
            return Err(refusal("arc", format!("on so tight a path {why}. Give at least {}.", self.length(least))));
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
    #[cfg(feature = "page")]
    pub(crate) fn at_true_speed(&self, rpm: f64) -> Self {
        Self { rpm, fz: (self.fz * self.rpm / rpm).min(self.largest_feed()), ..self.clone() }
    }

    pub(crate) fn is_slot(&self) -> bool {
        self.direction != Direction::Face && self.ae == self.diameter()
    }

    /// Kumanchik's ε: the centre's advance per radian, over the radius.
    pub(crate) fn epsilon(&self) -> f64 {
        self.path().advance / self.cutter.radius
    }

    pub(crate) fn epsilon_limit(&self) -> f64 {
        formation::limit(&self.cutter, self.ap)
    }

    /// The fz at the limit of chip formation, or at which the path turns a radian in a revolution.
    pub(crate) fn largest_feed(&self) -> f64 {
        let per_revolution = self.epsilon_limit() * TAU * self.cutter.radius;
        self.arc.map_or(per_revolution, |arc| per_revolution.min(arc.radius)) / self.teeth()
    }

    pub(crate) fn engagement(&self) -> Engagement<'_> {
        Engagement { cutter: &self.cutter, path: self.path(), stock: self.stock(), depth: self.ap }
    }

    pub(crate) fn path(&self) -> Path {
        // An inside corner turns away from the wall, which is on the left (+y) in conventional milling.
        let wall_on_left = self.direction == Direction::Up || (self.direction == Direction::Face && self.offset > 0.0);
        let turns_right = |arc: Bend| (arc.side == ArcSide::Inside) == wall_on_left;
        let curvature = self.arc.map_or(0.0, |arc| if turns_right(arc) { -1.0 } else { 1.0 } / arc.radius);
        Path { advance: self.teeth() * self.fz / TAU, curvature }
    }

    pub(crate) fn stock(&self) -> Stock {
        let face = self.cutter.radius - self.ae;
        let (low, high) = match self.direction {
            _ if self.is_slot() => (f64::NEG_INFINITY, f64::INFINITY),
            Direction::Up => (face, f64::INFINITY),
            Direction::Down => (f64::NEG_INFINITY, -face),
            Direction::Face => (self.offset - self.ae / 2.0, self.offset + self.ae / 2.0),
        };
        Stock { low, high }
    }
}

fn read_cutter(values: &Values) -> Result<Cutter> {
    let radius = values.number("diameter")? / 2.0;
    let count = values.number("teeth")? as usize;
    let per_tooth = |key, default| match values.list(key) {
        Some(list) if list.len() != count => Err(refusal(
            key,
            format!(
                "give one value for each of the {count} teeth, with semicolons between them; there are {}.",
                list.len()
            ),
        )),
        list => Ok(list.unwrap_or_else(|| vec![default; count])),
    };
    let pitch = per_tooth("pitch", 360.0 / count as f64)?;
    let sum: f64 = pitch.iter().sum();
    // Sevenths of a circle, typed to three decimals, miss 360 by 0.003.
    if (sum - 360.0).abs() > 0.01 {
        return Err(refusal(
            "pitch",
            format!("the angles must sum to 360°, and these sum to {}.", Quantity::Angle.quote(sum, Units::Metric)),
        ));
    }
    let (runout, axial) = (per_tooth("runout", 0.0)?, per_tooth("axialRunout", 0.0)?);
    let mut lag = 0.0_f64;
    let teeth = (0..count).map(|i| {
        let tooth = Tooth { lag: lag.to_radians(), runout: runout[i], axial: axial[i] };
        lag += pitch[i];
        tooth
    });

    let (corner, kappa) = (values.number("corner")?, values.number("kappa")?);
    let outline = Outline::milling(corner, kappa);
    if outline.corner_length() > radius * (1.0 + crate::math::tolerance::ACCURACY) {
        let most = Quantity::Length.quote(corner * radius / outline.corner_length(), values.units());
        let rule = if kappa == 90.0 {
            "this cannot exceed half the diameter"
        } else {
            "at this entering angle the corners would cross the axis"
        };
        return Err(refusal("corner", format!("{rule}. Give at most {most}.")));
    }
    Ok(Cutter {
        radius,
        teeth: teeth.collect(),
        outline,
        rake: Angle::from_degrees(values.number("rake")?),
        twist: values.number("helix")?.to_radians().tan() / radius,
        eccentricity: values.number("tir")? / 2.0,
        eccentricity_lag: values.number("tirAngle")?.to_radians(),
    })
}
