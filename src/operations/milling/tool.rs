//! The cutter that the fields describe.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::geometry::cutter::{Cutter, Tooth};
use crate::geometry::outline::Outline;
use crate::math::angle::Angle;

const LEAST_DIAMETER: f64 = 0.001;

/// The entering angle in degrees, given as such or as a cone's included angle.
pub(crate) fn kappa(values: &Values) -> Result<f64> {
    values.given_either_way(Key::Kappa, |included| 90.0 - 0.5 * included)?.map_or_else(|| values.number(Key::Kappa), Ok)
}

/// The height at which the edges end: by their length, or where a cone reaches its full diameter.
pub(super) fn edge_height(values: &Values, cutter: &Cutter) -> Result<Option<f64>> {
    let side = cutter.outline.lead;
    let cone = match values.given_number(Key::FullDiameter).filter(|_| cutter.is_cone()) {
        Some(full) if full <= 2.0 * cutter.radius => {
            return Err(refusal(Key::FullDiameter, "a cone is wider than its tip. Give more than the diameter there."));
        }
        full => full.map(|full| (0.5 * full - cutter.radius) * side.slope.sin / side.slope.cos),
    };
    let flutes = values.has(Key::FluteLength).then(|| values.number(Key::FluteLength)).transpose()?;
    Ok(cone.into_iter().chain(flutes).reduce(f64::min))
}

/// The cutter, as yet with straight teeth: their twist depends on the depth of the cut.
pub(crate) fn read(values: &Values) -> Result<Cutter> {
    let radius = values.number(Key::Diameter)? / 2.0;
    let count = values.number(Key::Teeth)? as usize;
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
    let pitch = per_tooth(Key::Pitch, 360.0 / count as f64)?;
    let sum: f64 = pitch.iter().sum();
    // Sevenths of a circle, typed to three decimals, miss 360 by 0.003.
    if (sum - 360.0).abs() > 0.01 {
        return Err(refusal(
            Key::Pitch,
            format!("the angles must sum to 360°, and these sum to {}.", Quantity::Angle.quote(sum, Units::Metric)),
        ));
    }
    let (runout, axial) = (per_tooth(Key::Runout, 0.0)?, per_tooth(Key::AxialRunout, 0.0)?);
    let mut lag = 0.0_f64;
    let teeth = (0..count).map(|i| {
        let tooth = Tooth { lag: lag.to_radians(), runout: runout[i], axial: axial[i] };
        lag += pitch[i];
        tooth
    });

    let (corner, kappa) = (values.number(Key::Corner)?, kappa(values)?);
    if radius < 0.5 * LEAST_DIAMETER && (radius > 0.0 || kappa >= 90.0) {
        let least = Quantity::Length.quote(LEAST_DIAMETER, values.units());
        return Err(refusal(Key::Diameter, format!("give at least {least}. Only a cone can come to a point of zero.")));
    }
    let outline = Outline::milling(corner, kappa);
    if outline.corner_length() > radius * (1.0 + crate::math::tolerance::ACCURACY) {
        let most = Quantity::Length.quote(corner * radius / outline.corner_length(), values.units());
        let rule = if kappa == 90.0 {
            "this cannot exceed half the diameter"
        } else {
            "at this entering angle the corners would cross the axis"
        };
        return Err(refusal(Key::Corner, format!("{rule}. Give at most {most}.")));
    }
    Ok(Cutter {
        radius,
        teeth: teeth.collect(),
        outline,
        rake: Angle::from_degrees(values.number(Key::Rake)?),
        twist: 0.0,
        eccentricity: values.number(Key::Tir)? / 2.0,
        eccentricity_lag: values.number(Key::TirAngle)?.to_radians(),
    })
}
