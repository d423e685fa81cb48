//! A milling cutter.

use super::tool_type;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::geometry::cutter::{Cutter, Tooth};
use crate::geometry::outline::Outline;
use crate::math::angle::Angle;
use crate::math::tolerance::ACCURACY;

const LEAST_DIAMETER: f64 = 0.001;
/// In degrees. Sevenths of a circle, typed to three decimals, miss 360 by 0.003.
const PITCH_SUM_TOLERANCE: f64 = 0.01;

/// Lengths are in mm and angles in degrees. What is `None` was not given.
#[derive(Clone, Debug)]
pub(crate) struct Mill {
    /// The type that its shape allows.
    pub kind: ToolType,
    /// The type that the fields name, which its shape may contradict.
    pub named_kind: Option<ToolType>,
    pub body: ToolMaterial,
    /// With straight teeth. [`Self::cutter_at`] gives them their twist.
    pub cutter: Cutter,
    pub kappa: f64,
    pub helix: Option<f64>,
    pub rake: f64,
    pub edge_radius: f64,
    /// The end edge's clearance.
    pub dish: f64,
    pub flute_length: Option<f64>,
    /// Where a cone ends.
    pub full_diameter: Option<f64>,
    /// The height at which the edges end: by their length, or where a cone reaches its full diameter.
    pub edge_height: Option<f64>,
    pub shank: Option<f64>,
}

impl Mill {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let radius = values.number(Key::Diameter)? / 2.0;
        let teeth = read_teeth(values)?;
        let kappa = kappa(values)?;
        let rake = values.number(Key::Rake)?;
        let cutter = Cutter {
            radius,
            teeth,
            outline: checked_outline(radius, values.number(Key::Corner)?, kappa, values.units())?,
            rake: Angle::from_degrees(rake),
            twist: 0.0,
            eccentricity: values.number(Key::Tir)? / 2.0,
            eccentricity_lag: values.number(Key::TirAngle)?.to_radians(),
        };
        let full_diameter = values.given_number(Key::FullDiameter);
        let cone_height = cone_height(&cutter, full_diameter)?;
        let flute_length = values.has(Key::FluteLength).then(|| values.number(Key::FluteLength)).transpose()?;
        Ok(Self {
            kind: tool_type::of(values),
            named_kind: values.given_choice(Key::ToolType),
            body: values.choice(Key::ToolMaterial),
            cutter,
            kappa,
            helix: values.given_number(Key::Helix),
            rake,
            edge_radius: values.number(Key::EdgeRadius)?,
            dish: values.number(Key::Dish)?,
            flute_length,
            full_diameter,
            edge_height: cone_height.into_iter().chain(flute_length).reduce(f64::min),
            shank: values.given_number(Key::ShankDiameter),
        })
    }

    /// A cone's is that of its tip.
    pub(crate) fn diameter(&self) -> f64 {
        2.0 * self.cutter.radius
    }

    /// The helix as a lag for each mm of height, in a cut of this `depth`. A cone's is reckoned where it cuts.
    pub(crate) fn twist_at(&self, depth: f64) -> f64 {
        self.helix.unwrap_or(0.0).to_radians().tan() / self.cutter.gauge_radius(depth)
    }

    pub(crate) fn cutter_at(&self, depth: f64) -> Cutter {
        Cutter { twist: self.twist_at(depth), ..self.cutter.clone() }
    }
}

/// The entering angle in degrees, given as such or as a cone's included angle.
pub(crate) fn kappa(values: &Values) -> Result<f64> {
    match values.given_either_way(Key::Kappa, |included| 90.0 - 0.5 * included)? {
        Some(kappa) => Ok(kappa),
        None => values.number(Key::Kappa),
    }
}

fn read_teeth(values: &Values) -> Result<Vec<Tooth>> {
    let count = values.number(Key::Teeth)? as usize;
    let pitches = per_tooth(values, Key::Pitch, count, 360.0 / count as f64)?;
    let sum: f64 = pitches.iter().sum();
    if (sum - 360.0).abs() > PITCH_SUM_TOLERANCE {
        let sum = Quantity::Angle.quote(sum, Units::Metric);
        return Err(refusal(Key::Pitch, format!("the angles must sum to 360°, and these sum to {sum}.")));
    }
    let runouts = per_tooth(values, Key::Runout, count, 0.0)?;
    let axial_runouts = per_tooth(values, Key::AxialRunout, count, 0.0)?;
    let mut teeth = Vec::with_capacity(count);
    let mut lag = 0.0_f64;
    for index in 0..count {
        teeth.push(Tooth { lag: lag.to_radians(), runout: runouts[index], axial: axial_runouts[index] });
        lag += pitches[index];
    }
    Ok(teeth)
}

fn per_tooth(values: &Values, key: Key, count: usize, default: f64) -> Result<Vec<f64>> {
    let Some(list) = values.list(key) else { return Ok(vec![default; count]) };
    if list.len() != count {
        let given = list.len();
        let problem =
            format!("give one value for each of the {count} teeth, with semicolons between them; there are {given}.");
        return Err(refusal(key, problem));
    }
    Ok(list)
}

fn checked_outline(radius: f64, corner: f64, kappa: f64, units: Units) -> Result<Outline> {
    let is_pointed_cone = radius == 0.0 && kappa < 90.0;
    if radius < 0.5 * LEAST_DIAMETER && !is_pointed_cone {
        let least = Quantity::Length.quote(LEAST_DIAMETER, units);
        return Err(refusal(Key::Diameter, format!("give at least {least}. Only a cone can come to a point of zero.")));
    }
    let outline = Outline::milling(corner, kappa);
    if outline.corner_length() > radius * (1.0 + ACCURACY) {
        let largest = Quantity::Length.quote(corner * radius / outline.corner_length(), units);
        let rule = if kappa == 90.0 {
            "this cannot exceed half the diameter"
        } else {
            "at this entering angle the corners would cross the axis"
        };
        return Err(refusal(Key::Corner, format!("{rule}. Give at most {largest}.")));
    }
    Ok(outline)
}

/// The height at which a cone reaches its full diameter.
fn cone_height(cutter: &Cutter, full_diameter: Option<f64>) -> Result<Option<f64>> {
    let Some(full_diameter) = full_diameter.filter(|_| cutter.is_cone()) else { return Ok(None) };
    if full_diameter <= 2.0 * cutter.radius {
        return Err(refusal(Key::FullDiameter, "a cone is wider than its tip. Give more than the diameter there."));
    }
    let slope = cutter.outline.lead.slope;
    Ok(Some((0.5 * full_diameter - cutter.radius) * slope.sin / slope.cos))
}
