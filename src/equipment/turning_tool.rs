//! A turning tool or a boring bar, with its insert.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{ToolMaterial, TurningEdge};
use crate::fields::values::{Values, refusal};
use crate::geometry::outline::Outline;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TurningTool {
    pub outline: Outline,
    /// In degrees.
    pub rake: f64,
    /// HSS, or an insert of carbide.
    pub edge: ToolMaterial,
    /// In mm. It counts only in boring.
    pub bar_diameter: Option<f64>,
}

impl TurningTool {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        Ok(Self {
            outline: read_outline(values.number(Key::NoseRadius)?, values)?,
            rake: values.number(Key::InsertRake)?,
            edge: read_edge(values),
            bar_diameter: values.given_number(Key::BarDiameter),
        })
    }

    pub(crate) fn nose_radius(&self) -> f64 {
        self.outline.lead.corner
    }
}

/// The outline of an insert, unless its edges cross.
pub(crate) fn read_outline(nose_radius: f64, values: &Values) -> Result<Outline> {
    let lead = values.number(Key::Lead)?;
    let trail = values.number(Key::Trail)?;
    let crossing = 90.0 + lead;
    if trail >= crossing {
        let problem = format!("the two edges cross. With a lead of {lead}°, keep the trail angle below {crossing}°.");
        return Err(refusal(Key::Trail, problem));
    }
    Ok(Outline::turning(nose_radius, lead, trail))
}

/// A script without a milling tool may name the edge's material as it would for one.
fn read_edge(values: &Values) -> ToolMaterial {
    let is_hss = if values.has_any(&[Key::InsertMaterial, Key::Diameter]) {
        values.choice::<TurningEdge>(Key::InsertMaterial) == TurningEdge::Steel
    } else {
        values.choice::<ToolMaterial>(Key::ToolMaterial) == ToolMaterial::Steel
    };
    if is_hss { ToolMaterial::Steel } else { ToolMaterial::Inserts }
}
