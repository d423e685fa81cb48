//! A validated turning cut, and its chip.

mod chip_area;
pub(crate) mod cut;

use crate::fields::Key;
pub use chip_area::{ChipArea, chip_area};

use crate::error::Result;
use crate::fields::values::{Values, refusal};
use crate::geometry::outline::Outline;

/// The outline of an insert, unless its edges cross.
fn read_outline(corner: f64, values: &Values) -> Result<Outline> {
    let (lead, trail) = (values.number(Key::Lead)?, values.number(Key::Trail)?);
    if trail >= 90.0 + lead {
        return Err(refusal(
            Key::Trail,
            format!("the two edges cross. With a lead of {lead}°, keep the trail angle below {}°.", 90.0 + lead),
        ));
    }
    Ok(Outline::turning(corner, lead, trail))
}
