//! The stepover that leaves a wanted scallop.

use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::relative::SLOT;
use crate::fields::values::Values;
use crate::operations::milling::Cut;

/// The largest stepover in mm that leaves a ridge no higher than `scallop` between passes. The cut's own width and
/// feed, if it has them, are not used.
pub fn stepover_for(values: &Values, scallop: f64) -> Result<f64> {
    let mut values = values.clone();
    values.replace(Key::Fz, 1.0)?;
    values.replace(Key::Ae, SLOT)?;
    stepover(&Cut::at_any_feed(&values)?, scallop)
}

/// Two passes meet where the tool is as wide as the step between them.
pub(crate) fn stepover(cut: &Cut, scallop: f64) -> Result<f64> {
    let cutter = &cut.cutter;
    let height = cutter.bottom() + scallop;
    if !(scallop.is_finite() && scallop > 0.0) {
        return Err(Error::new("scallop", "The wanted scallop must be a length above zero."));
    }
    if height > cut.ap {
        let depth = Quantity::Length.show(cut.ap - cutter.bottom(), cut.units);
        return Err(Error::new(
            "scallop",
            format!("No ridge can be higher than the cut is deep. Ask for at most {depth}."),
        ));
    }
    let reaching = cutter.teeth.iter().filter(|tooth| height + tooth.axial >= 0.0);
    let widest = reaching.map(|tooth| cutter.effective_radius(height + tooth.axial) + tooth.runout).fold(0.0, f64::max);
    let widest_step = if cutter.is_cone() { f64::INFINITY } else { cut.diameter() };
    Ok((2.0 * (widest + cutter.eccentricity)).min(widest_step))
}
