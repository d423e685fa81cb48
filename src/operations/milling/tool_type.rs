//! The type of tool that the fields describe.

use super::tool::kappa;
use crate::fields::Key;
use crate::fields::choices::ToolType::{self, *};
use crate::fields::values::Values;

/// Entering angles up to this are those of high-feed cutters.
const STEEPEST_HIGH_FEED: f64 = 25.0;
/// A conical tool whose tip is narrower is no face mill.
pub(crate) const LEAST_FACE_MILL: f64 = 16.0;
/// A large corner on a tool from this diameter up is a round insert.
const LEAST_INSERTED: f64 = 25.0;

/// The type that the fields name, if their shape fits it, or else the likeliest one for that shape.
pub(crate) fn of(values: &Values) -> ToolType {
    let size = |key| values.given_number(key).unwrap_or(0.0);
    let (diameter, corner, kappa) = (size(Key::Diameter), size(Key::Corner), kappa(values).unwrap_or(90.0));
    let is_cone = values.has(Key::IncludedAngle)
        || values.has(Key::FullDiameter)
        || values.has(Key::Chamfer)
        || diameter < LEAST_FACE_MILL;
    let fitting: &[ToolType] = match kappa {
        90.0 if corner == 0.0 => &[Flat, Saw, Face],
        90.0 if 2.0 * corner == diameter => &[Ball],
        90.0 if diameter >= LEAST_INSERTED && corner >= 0.1 * diameter => &[Round, Bull, Face, Saw],
        90.0 => &[Bull, Round, Face, Saw],
        90.0.. => &[Face],
        _ if is_cone && (kappa > STEEPEST_HIGH_FEED || corner == 0.0) => &[Chamfer, Face, HighFeed],
        ..=STEEPEST_HIGH_FEED => &[HighFeed, Face, Chamfer],
        _ => &[Face, Chamfer, HighFeed],
    };
    values.choices(Key::ToolType).find(|named| fitting.contains(named)).unwrap_or(fitting[0])
}
