//! What bends in a lathe: the work, or the boring bar in its holder. Supported work counts as a shorter cantilever.

use super::beam::{CARBIDE, Cantilever, STEEL, body_strength, deflection_check, usual_deflection};
use super::check::{Allowance, Check, Code};
use super::machine::MachineLoad;
use super::slender::whirling_speed;
use crate::equipment::TurningTool;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{BarMaterial, MaterialGroup, Support, TurningKind};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::refusal;
use crate::operations::turning::cut::Turning;
use std::f64::consts::PI;

/// In diameters: the longest work that is usually turned without a tailstock, and how far from the chuck it is parted.
const WORK_OVERHANG: f64 = 3.0;
const PARTING_OVERHANG: f64 = 1.0;
/// A span between two pins gives as much at its middle as a cantilever of this share of its length, and whirls with one
/// of the second share. A chuck holds better than a pin, so both are on the safe side.
const SPAN_BENDS_AS: f64 = 0.4;
const SPAN_WHIRLS_AS: f64 = 0.6;
/// A boring bar leaves room for its insert and the chips, and few lathes hold a larger one than this.
const BAR_SHARE: f64 = 0.75;
const LARGEST_BAR: f64 = 40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    /// True for a boring bar, and false for the work.
    pub is_tool: bool,
    pub diameter: f64,
    pub overhang: f64,
    /// That of a tool. Work counts as steel here.
    pub material: BarMaterial,
    /// That of the work. A tool has only its holder, which counts as a chuck.
    pub support: Support,
    /// The work is taken for steel while its material is not known.
    work: MaterialGroup,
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

impl BarMaterial {
    /// In diameters: how far makers let such a bar stand out, and from where it will not work at all.
    pub(super) fn reach(self) -> Allowance {
        match self {
            Self::Steel => Allowance { usual: 4.0, limit: 7.0 },
            Self::Carbide => Allowance { usual: 6.0, limit: 9.0 },
            Self::Damped => Allowance { usual: 10.0, limit: 15.0 },
        }
    }
}

impl Support {
    /// The length of the cantilever that acts like the work, for each mm of that. `as_span` is the same for one span.
    fn share(self, as_span: f64) -> f64 {
        match self {
            Self::Chuck => 1.0,
            Self::Tailstock => as_span,
            Self::Steady => 0.5 * as_span,
        }
    }
}

impl Bar {
    pub(super) fn new(tool: &TurningTool, cut: &Turning, work: Option<MaterialGroup>) -> Result<Self> {
        let is_tool = cut.is_inside;
        let diameter = if is_tool { boring_bar_diameter(tool, cut)? } else { cut.diameter };
        let material = if is_tool { tool.bar_material } else { BarMaterial::Steel };
        let support = if is_tool { Support::Chuck } else { cut.support };
        let usual_reach = match cut.kind {
            _ if is_tool => material.reach().usual,
            TurningKind::Parting => PARTING_OVERHANG,
            _ => WORK_OVERHANG / support.share(SPAN_BENDS_AS),
        };
        let overhang = cut.overhang.unwrap_or(usual_reach * diameter);
        Ok(Self { is_tool, diameter, overhang, material, support, work: work.unwrap_or(MaterialGroup::Steel) })
    }

    pub(super) fn modulus(&self) -> f64 {
        match self.material {
            _ if !self.is_tool => modulus(self.work),
            BarMaterial::Carbide => CARBIDE,
            BarMaterial::Steel | BarMaterial::Damped => STEEL,
        }
    }

    /// That of the cantilever which bends as far.
    pub(super) fn bending_length(&self) -> f64 {
        self.overhang * self.support.share(SPAN_BENDS_AS)
    }

    /// How far its softest place gives to 1 N.
    pub(super) fn compliance(&self) -> f64 {
        64.0 * self.bending_length().powi(3) / (3.0 * PI * self.modulus() * self.diameter.powi(4))
    }

    /// In rpm. A boring bar does not turn.
    pub(super) fn whirling_speed(&self) -> Option<f64> {
        let sound = (modulus(self.work) / density(self.work)).sqrt();
        let work = Cantilever { length: self.overhang * self.support.share(SPAN_WHIRLS_AS), diameter: self.diameter };
        (!self.is_tool).then(|| whirling_speed(work, sound, 0.0))
    }

    /// With all of the force across its free end. The work's strength is not known, so only a tool has a stress.
    pub(super) fn checks(&self, load: &MachineLoad, allowed_deflection: Option<f64>) -> Vec<Check> {
        let deflection = load.force * self.compliance();
        let usual = usual_deflection(self.diameter, self.diameter);
        let mut checks = vec![deflection_check(deflection, allowed_deflection, load.uncertainty, usual)];
        if self.is_tool {
            let stress = 32.0 * load.force * self.overhang / (PI * self.diameter.powi(3));
            checks.push(Check::judged(Code::Stress, stress, body_strength()));
        }
        checks
    }
}

/// As given, or the thickest that is usual for the bore.
fn boring_bar_diameter(tool: &TurningTool, cut: &Turning) -> Result<f64> {
    match tool.bar_diameter {
        Some(bar) if bar >= cut.diameter => {
            let bore = Length.quote(cut.diameter, cut.units);
            Err(refusal(Key::BarDiameter, format!("this does not fit the bore. Give less than {bore}.")))
        }
        Some(bar) => Ok(bar),
        None => Ok((BAR_SHARE * cut.narrowest_bore()).min(LARGEST_BAR)),
    }
}
