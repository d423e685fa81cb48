//! The shapes of cutter that are loaded. A name matches whole: a `chamfer_endmill` is no end mill.

use crate::error::quoted;
use crate::fields::choices::ToolType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Flat,
    Ball,
    BullNose,
    Face,
    Saw,
    /// A chamfer mill or a V bit, whose diameter is given at its top.
    Cone,
    /// A tapered mill, whose diameter is given at its tip.
    Taper,
}

#[rustfmt::skip]
const NAMES: [(Shape, &str); 7] = [
    (Shape::Flat, "flatendmill endmill squareendmill"),
    (Shape::Ball, "ballendmill ballend ballnose ballnoseendmill"),
    (Shape::BullNose, "bullnoseendmill bullnose bullnosemill torus"),
    (Shape::Face, "facemill"),
    (Shape::Saw, "slotmill slittingsaw"),
    (Shape::Cone, "chamfermill chamfer vbit vee engraver"),
    (Shape::Taper, "taperedmill"),
];

/// Words in the name of a shape that is not loaded, and what they make it.
#[rustfmt::skip]
const OTHERS: [(&str, &str); 4] = [
    ("holder", "a holder, not a cutter"),
    ("drill spotdrill centerdrill tap reamer counter countersink counterbore boring",
        "a drill or another hole-making tool, not a milling cutter"),
    ("chamfer v vee vbit taper tapered taperedballnose engraver engraving",
        "a cone whose sizes are not known for certain. Choose “Chamfer or V”, and enter its tip and its angle"),
    ("probe dovetail thread threadmill lollipop keyway radius fillet custom form", NO_END_MILL),
];
const NO_END_MILL: &str = "not known as an end mill or a face mill";

pub(super) fn words(name: &str) -> Vec<String> {
    name.to_lowercase().split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}

impl Shape {
    /// The shape of this name, or the reason to skip its tool.
    pub(super) fn named(name: &str) -> Result<Self, String> {
        let whole = words(name).concat();
        let known = NAMES.iter().find(|(_, names)| names.split(' ').any(|own| own == whole));
        known
            .map(|(shape, _)| *shape)
            .ok_or_else(|| format!("Its type is {}: {}.", quoted(name), other(name).unwrap_or(NO_END_MILL)))
    }

    /// The corner radius of a tool of this shape, for which a library has `given` one or none.
    pub(super) fn corner(self, diameter: f64, given: Option<f64>) -> Result<f64, String> {
        match (self, given) {
            (Self::Ball, _) => Ok(diameter / 2.0),
            (Self::BullNose, None | Some(0.0)) => Err("It is a bull nose, but gives no corner radius.".into()),
            (Self::Cone, _) => Ok(0.0),
            _ => Ok(given.unwrap_or(0.0)),
        }
    }

    pub(super) fn tool_type(self) -> &'static str {
        let tool_type = match self {
            Self::Flat => ToolType::Flat,
            Self::Ball => ToolType::Ball,
            Self::BullNose => ToolType::Bull,
            Self::Face => ToolType::Face,
            Self::Saw => ToolType::Saw,
            Self::Cone | Self::Taper => ToolType::Chamfer,
        };
        tool_type.id()
    }
}

/// What a tool is, if its name shows it to be no end mill.
pub(super) fn other(name: &str) -> Option<&'static str> {
    let words = words(name);
    OTHERS.iter().find(|(own, _)| own.split(' ').any(|own| words.iter().any(|word| word == own))).map(|(_, what)| *what)
}
