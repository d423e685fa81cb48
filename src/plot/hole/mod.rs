//! The pictures of a hole: its tool's chip, the load along a drill's radius, and the hole in section.

mod drill;
mod section;
mod wall;

use super::figure::Figure;
use crate::fields::choices::HoleToolType;
use crate::operations::holes::Hole;
pub(crate) use drill::load_along_radius;
pub(crate) use section::section;

/// The id of the picture that leads the Holes view.
const CHIP: &str = "hole-chip";
/// The opacity of a tool, at which it stands out from the stock around it.
const STEEL_SHADE: f64 = 0.7;

pub(crate) fn chip(hole: &Hole) -> Figure {
    match hole.tool.kind {
        HoleToolType::Drill | HoleToolType::Spot => drill::point(hole),
        HoleToolType::Ream => wall::reamer(hole),
        HoleToolType::Tap => wall::cut_tap(hole),
        HoleToolType::FormTap => wall::form_tap(hole),
    }
}
