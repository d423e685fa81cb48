//! The type of mill that the fields describe. Its sizes decide; a named type only chooses among those that they allow.

use super::mill::kappa;
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::values::Values;

/// Entering angles up to this are those of high-feed cutters.
const STEEPEST_HIGH_FEED: f64 = 25.0;
/// A conical tool whose tip is narrower is no face mill.
pub(crate) const LEAST_FACE_MILL: f64 = 16.0;
/// A corner of this share of the diameter, on a tool from this diameter up, is a round insert.
const ROUND_INSERT_SHARE: f64 = 0.1;
const LEAST_INSERTED: f64 = 25.0;

/// What the corner and the entering angle make of a mill's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Profile {
    Square,
    Ball,
    SmallCorner,
    RoundInsert,
    /// The edge leans inwards, as on a dovetail cutter.
    Undercut,
    /// The edge leans outwards: from a small tip, at a low angle, or on a large body.
    Cone,
    LowLead,
    Lead,
}

impl ToolType {
    /// The profiles that a tool of this type can have.
    fn profiles(self) -> &'static [Profile] {
        use Profile::*;
        match self {
            Self::Flat => &[Square],
            Self::Ball => &[Ball],
            Self::Bull | Self::Round => &[SmallCorner, RoundInsert],
            Self::Saw => &[Square, SmallCorner, RoundInsert],
            Self::Chamfer | Self::HighFeed => &[Cone, LowLead, Lead],
            Self::Face => &[Square, SmallCorner, RoundInsert, Undercut, Cone, LowLead, Lead],
        }
    }
}

impl Profile {
    /// The fields may be half typed, and need not make a tool.
    fn of(values: &Values) -> Self {
        let diameter = values.given_number(Key::Diameter).unwrap_or(0.0);
        let corner = values.given_number(Key::Corner).unwrap_or(0.0);
        let kappa = kappa(values).unwrap_or(90.0);
        // A tool that is given a chamfer to cut is a chamfer mill, however large.
        let is_cone =
            values.has_any(&[Key::IncludedAngle, Key::FullDiameter, Key::Chamfer]) || diameter < LEAST_FACE_MILL;
        match kappa {
            90.0 if corner == 0.0 => Self::Square,
            90.0 if 2.0 * corner == diameter => Self::Ball,
            90.0 if diameter >= LEAST_INSERTED && corner >= ROUND_INSERT_SHARE * diameter => Self::RoundInsert,
            90.0 => Self::SmallCorner,
            90.0.. => Self::Undercut,
            _ if is_cone && (kappa > STEEPEST_HIGH_FEED || corner == 0.0) => Self::Cone,
            ..=STEEPEST_HIGH_FEED => Self::LowLead,
            _ => Self::Lead,
        }
    }

    fn likeliest_type(self) -> ToolType {
        match self {
            Self::Square => ToolType::Flat,
            Self::Ball => ToolType::Ball,
            Self::SmallCorner => ToolType::Bull,
            Self::RoundInsert => ToolType::Round,
            Self::Undercut | Self::Lead => ToolType::Face,
            Self::Cone => ToolType::Chamfer,
            Self::LowLead => ToolType::HighFeed,
        }
    }
}

/// The type that the fields name, if their shape fits it, or else the likeliest one for that shape.
pub(crate) fn of(values: &Values) -> ToolType {
    let profile = Profile::of(values);
    match values.given_choice::<ToolType>(Key::ToolType) {
        Some(named) if named.profiles().contains(&profile) => named,
        _ => profile.likeliest_type(),
    }
}
