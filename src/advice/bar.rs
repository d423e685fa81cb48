//! What bends in a lathe: the work in its chuck, or the boring bar in its holder. Both are plain cantilevers.

use super::beam::{STEEL, body_strength, deflection_check, usual_deflection};
use super::check::{Check, Code};
use super::slender::whirling_speed;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{MaterialGroup, TurningKind};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::{Values, refusal};
use crate::operations::turning::cut::Turning;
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
    allowed_deflection: Option<f64>,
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

/// In tonnes for each mm³, of the heavier members of each group.
fn density(group: MaterialGroup) -> f64 {
    use MaterialGroup::*;
    1e-9 * match group {
        Wood => 0.8,
        Plastic => 1.4,
        Graphite | Composite => 1.9,
        Aluminium | CastAluminium => 2.7,
        Titanium => 4.5,
        GreyIron | DuctileIron => 7.2,
        Copper | Superalloy => 8.6,
        _ => 7.85,
    }
}

impl Bar {
    pub(super) fn new(values: &Values, cut: &Turning) -> Result<Self> {
        let is_tool = cut.operation == TurningKind::Boring;
        let (diameter, reach) = match values.given_number(Key::BarDiameter) {
            _ if !is_tool => (cut.diameter, WORK_OVERHANG),
            Some(bar) if bar >= cut.diameter => {
                let bore = Length.quote(cut.diameter, cut.units);
                return Err(refusal(Key::BarDiameter, format!("this does not fit the bore. Give less than {bore}.")));
            }
            Some(bar) => (bar, BAR_OVERHANG),
            None => ((BAR_SHARE * (cut.diameter - 2.0 * cut.eccentricity)).min(LARGEST_BAR), BAR_OVERHANG),
        };
        let overhang = values.given_number(Key::TurnOverhang).unwrap_or(reach * diameter);
        Ok(Self { is_tool, diameter, overhang, allowed_deflection: values.given_number(Key::MaxDeflection) })
    }

    pub(super) fn modulus(&self, work: MaterialGroup) -> f64 {
        if self.is_tool { STEEL } else { modulus(work) }
    }

    /// How far its free end gives to 1 N.
    pub(super) fn compliance(&self, work: MaterialGroup) -> f64 {
        64.0 * self.overhang.powi(3) / (3.0 * PI * self.modulus(work) * self.diameter.powi(4))
    }

    /// In rpm. A boring bar does not turn.
    pub(super) fn whirling_speed(&self, work: MaterialGroup) -> Option<f64> {
        let sound = (modulus(work) / density(work)).sqrt();
        (!self.is_tool).then(|| whirling_speed(self.overhang, self.diameter, sound, 0.0))
    }

    /// With all of `force` across its free end; the real one may be `doubt` times that. The work's strength is not
    /// known, so only a tool has a stress.
    pub(super) fn checks(&self, force: f64, doubt: f64, work: MaterialGroup) -> Vec<Check> {
        let stress = 32.0 * force * self.overhang / (PI * self.diameter.powi(3));
        let usual = usual_deflection(self.diameter, self.diameter);
        let deflection = deflection_check(force * self.compliance(work), self.allowed_deflection, doubt, usual);
        [deflection]
            .into_iter()
            .chain(self.is_tool.then(|| Check::judged(Code::Stress, stress, body_strength())))
            .collect()
    }
}
