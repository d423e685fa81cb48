//! What bends in a lathe: the work in its chuck, or the boring bar in its holder. Both are plain cantilevers.

use super::beam::{STEEL, body_strength, usual_deflection};
use super::check::{Check, Code};
use crate::error::Result;
use crate::fields::choices::{MaterialGroup, Operation};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::{Values, refusal};
use crate::turning::cut::Turning;
use std::f64::consts::PI;

/// In diameters: the longest work that is usually turned without a tailstock, and the reach of a steel boring bar.
const WORK_OVERHANG: f64 = 3.0;
const BAR_OVERHANG: f64 = 4.0;
/// A boring bar leaves room for its insert and the chips, and few lathes hold a larger one than this.
const BAR_SHARE: f64 = 0.75;
const LARGEST_BAR: f64 = 40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub is_tool: bool,
    pub diameter: f64,
    pub overhang: f64,
}

/// Young's modulus in N/mm², of the less stiff members of each group.
fn modulus(group: MaterialGroup) -> f64 {
    use MaterialGroup::*;
    match group {
        Plastic => 2_000.0,
        Wood | Graphite | Composite => 10_000.0,
        Aluminium | CastAluminium => 70_000.0,
        Copper | Titanium | GreyIron => 100_000.0,
        DuctileIron => 165_000.0,
        _ => 200_000.0,
    }
}

impl Bar {
    pub(super) fn new(values: &Values, cut: &Turning) -> Result<Self> {
        let is_tool = cut.operation == Operation::Boring;
        let (diameter, reach) = match values.given_number("barDiameter") {
            _ if !is_tool => (cut.diameter, WORK_OVERHANG),
            Some(bar) if bar >= cut.diameter => {
                let bore = Length.quote(cut.diameter, cut.units);
                return Err(refusal("barDiameter", format!("this does not fit the bore. Give less than {bore}.")));
            }
            bar => (bar.unwrap_or((BAR_SHARE * cut.diameter).min(LARGEST_BAR)), BAR_OVERHANG),
        };
        Ok(Self { is_tool, diameter, overhang: values.given_number("turnOverhang").unwrap_or(reach * diameter) })
    }

    pub(super) fn modulus(&self, work: MaterialGroup) -> f64 {
        if self.is_tool { STEEL } else { modulus(work) }
    }

    /// With all of `force` across its free end. The work's strength is not known, so only a tool has a stress.
    pub(super) fn checks(&self, force: f64, work: MaterialGroup) -> Vec<Check> {
        let (modulus, moment) = (self.modulus(work), force * self.overhang);
        let bend = 64.0 * moment * self.overhang.powi(2) / (3.0 * PI * modulus * self.diameter.powi(4));
        let stress = Check::judged(Code::Stress, 32.0 * moment / (PI * self.diameter.powi(3)), body_strength());
        let deflection = Check::judged(Code::Deflection, bend, usual_deflection(self.diameter, self.diameter));
        [deflection].into_iter().chain(self.is_tool.then_some(stress)).collect()
    }
}
