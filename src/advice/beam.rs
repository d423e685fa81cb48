//! The tool as a cantilever, with the peak sideways force at the middle of the cut. Everything here is static.

use super::check::{Allowance, Check, Code};
use super::mill_in_cut::MillInCut;
use super::moment::Strain;
use super::slender::whirling_speed;
use crate::equipment::Holder;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::math::{evenly, gauss, max_or_zero};
use crate::operations::milling::Cut;
use std::f64::consts::PI;

/// Young's moduli in N/mm².
pub(super) const CARBIDE: f64 = 600_000.0;
pub(super) const STEEL: f64 = 210_000.0;
/// Densities in tonnes for each mm³, which goes with N and s.
const CARBIDE_DENSITY: f64 = 14.5e-9;
pub(super) const STEEL_DENSITY: f64 = 7.85e-9;
/// A fluted end mill bends like a plain bar of this share of its diameter (Kops and Vo, 1990).
const EQUIVALENT_DIAMETER: f64 = 0.8;
const CONE_PANELS: usize = 40;
/// Near a sharp point a beam's stress grows without bound, and real points have flats that nobody enters. So a cone with
/// a tip under the first width is judged from where it has the second.
const SHARP_TIP: f64 = 0.25;
const THINNEST_JUDGED: f64 = 1.0;

/// Carbide ruptures at 2800 MPa at the least and commonly at 3500; hardened HSS bends to as much.
const LEAST_RUPTURE: f64 = 2800.0;
const COMMON_RUPTURE: f64 = 3500.0;
/// An estimate of this much is over, however sharp the tool may be, unless makers publish such a cut.
const NEAR_RUPTURE: f64 = 0.8 * LEAST_RUPTURE;
/// The steel body of an indexable cutter is taken to bear half of that.
const BODY_SHARE: f64 = 0.5;
/// The stress concentration at the root of a flute.
const NOTCH: f64 = 2.0;
/// For fatigue, and for the error in the force.
const MARGIN: f64 = 2.0;
const STRENGTH: Allowance = Allowance { usual: LEAST_RUPTURE / (NOTCH * MARGIN), limit: COMMON_RUPTURE / NOTCH };

#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    pub stickout: f64,
    /// The height of the flutes' root.
    flutes: f64,
    /// The diameter above them.
    pub shank: f64,
    has_flute_length: bool,
    tool: MillInCut,
}

/// A stretch of the tool that bends like one round bar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cantilever {
    pub length: f64,
    pub diameter: f64,
}

impl Beam {
    /// What is not given is that of a standard tool: flutes of two diameters, and one more up to the holder.
    pub(super) fn new(tool: MillInCut, holder: &Holder, cut: &Cut) -> Self {
        let shank = tool.shank.unwrap_or(tool.diameter);
        let above_flutes = shank.min(25.0);
        let standard_flutes = cut.edge_height.unwrap_or(0.0).max(cut.ap).max((2.0 * tool.diameter).min(75.0));
        let stickout = holder.stickout.unwrap_or(standard_flutes + above_flutes);
        let flutes = cut.edge_height.unwrap_or(stickout - above_flutes.min(stickout / 3.0));
        Self {
            stickout,
            flutes: flutes.max(cut.ap).min(stickout),
            shank,
            has_flute_length: cut.edge_height.is_some(),
            tool,
        }
    }

    /// The length of the slender part, in diameters.
    pub(super) fn reach(&self) -> f64 {
        if self.shank > self.tool.diameter { self.flutes / self.tool.diameter } else { self.stickout / self.shank }
    }

    /// Each part that bends: the whole, and thin flutes on a thicker shank.
    pub(super) fn cantilevers(&self) -> impl Iterator<Item = Cantilever> {
        let whole = Cantilever { length: self.stickout, diameter: self.shank };
        let flutes = Cantilever { length: self.flutes, diameter: self.tool.diameter };
        let has_thin_flutes = self.has_flute_length && self.shank > self.tool.diameter && !self.tool.is_tapered;
        std::iter::once(whole).chain(has_thin_flutes.then_some(flutes))
    }

    /// In rpm. A cutter that is wider than its shank is a mass at the tip.
    pub(super) fn whirling_speed(&self) -> f64 {
        let sound = match self.tool.material {
            ToolMaterial::Carbide if self.tool.kind != ToolType::Saw => (CARBIDE / CARBIDE_DENSITY).sqrt(),
            _ => (STEEL / STEEL_DENSITY).sqrt(),
        };
        let height = if self.has_flute_length { self.flutes } else { self.flutes.min(0.4 * self.tool.diameter) };
        let head = 0.25 * PI * (self.tool.diameter.powi(2) - self.shank.powi(2)).max(0.0) * height;
        self.cantilevers().map(|part| whirling_speed(part, sound, head)).fold(f64::INFINITY, f64::min)
    }

    /// How deep a saw cuts before its arbor meets the work. While the arbor is not known, that is at most its radius.
    pub(super) fn depth_to_arbor(&self) -> Option<f64> {
        let arbor = self.tool.shank.unwrap_or(0.0);
        (self.tool.kind == ToolType::Saw).then(|| (0.5 * (self.tool.diameter - arbor)).max(0.0))
    }

    /// False for a saw whose arbor is not known.
    pub(super) fn is_known(&self) -> bool {
        self.tool.shank.is_some() || self.tool.kind != ToolType::Saw
    }

    /// True if some of the tool that cuts is too near a point, or too thin a disc, to be judged.
    pub(super) fn has_unjudged_point(&self, cut: &Cut) -> bool {
        self.tool.kind == ToolType::Saw || self.tool.is_tapered && cut.diameter() < SHARP_TIP
    }

    /// The diameter of the plain bar that stands for the flutes at height `z`.
    fn fluted(&self, cut: &Cut, z: f64) -> f64 {
        let whole = self.tool.diameter;
        EQUIVALENT_DIAMETER * if self.tool.is_tapered { whole.min(2.0 * cut.cutter.profile_radius(z)) } else { whole }
    }

    /// How far the tip bends under 1 N, by Mohr's integral from the force up to the holder, and for a length `inside` it.
    pub(super) fn compliance(&self, cut: &Cut, inside: f64) -> f64 {
        let force_height = 0.5 * cut.ap.min(self.stickout);
        let of_bar = |from: f64, to: f64, diameter: f64| {
            let integral = |z: f64| z * z * (z / 3.0 - force_height / 2.0);
            (integral(to) - integral(from)) / diameter.powi(4)
        };
        let of_flutes = if self.tool.is_tapered {
            self.cone_integral(cut, force_height)
        } else {
            of_bar(force_height, self.flutes, self.fluted(cut, force_height))
        };
        // Flutes run out well above their cutting length, and a collet gives too.
        let above_flutes = self.tool.shank.unwrap_or(EQUIVALENT_DIAMETER * self.shank);
        let of_shank = of_bar(self.flutes, self.stickout, above_flutes);
        let of_held_part = of_bar(self.stickout, self.stickout + inside, self.shank);
        let modulus = if self.tool.material == ToolMaterial::Carbide { CARBIDE } else { STEEL };
        (of_flutes + of_shank + of_held_part) * 64.0 / (PI * modulus)
    }

    /// Mohr's integral along a cone's flutes. It is taken over ln z, since the thin end gives nearly all of it.
    fn cone_integral(&self, cut: &Cut, force_height: f64) -> f64 {
        let term = |(log, weight): (f64, f64)| {
            let z = log.exp();
            (z - force_height) * z * z * weight / self.fluted(cut, z).powi(4)
        };
        gauss(force_height.ln(), self.flutes.ln(), CONE_PANELS).map(term).sum()
    }

    /// The largest principal stress from bending and torsion, without the notch, in MPa. It is that by which a brittle
    /// tool breaks.
    pub(super) fn stress(&self, cut: &Cut, strain: &Strain) -> f64 {
        let torque = 1000.0 * strain.peak_torque;
        let stress_at = |z: f64, diameter: f64| {
            let moment = strain.peak_sideways * (z - 0.5 * cut.ap).max(0.0);
            16.0 * (moment + moment.hypot(torque)) / (PI * diameter.powi(3))
        };
        let heights = evenly(self.lowest_judged(cut).ln(), self.flutes.ln(), CONE_PANELS).map(f64::exp);
        let in_flutes = max_or_zero(heights.map(|z| stress_at(z, self.fluted(cut, z))));
        in_flutes.max(stress_at(self.stickout, self.shank))
    }

    /// The lowest height at which the flutes may break. Those of a cylinder break at their root.
    fn lowest_judged(&self, cut: &Cut) -> f64 {
        if !self.tool.is_tapered {
            self.flutes
        } else if self.has_unjudged_point(cut) {
            cut.cutter.outline.lead.height(0.5 * THINNEST_JUDGED).max(cut.ap).min(self.flutes)
        } else {
            cut.ap.min(self.flutes)
        }
    }

    /// The stress that is safe, and that at which the tool is expected to break.
    pub(super) fn strength(&self) -> Allowance {
        if self.tool.material == ToolMaterial::Inserts { body_strength() } else { STRENGTH }
    }

    /// The stress at which this tool is over, where its force may be `overstated` so many times.
    pub(super) fn breaking_stress(&self, cut: &Cut, overstated: f64) -> f64 {
        // The heaviest cuts in the makers' charts for small tools: a slot one diameter deep, or half of that under 3 mm.
        const MICRO: f64 = 3.0;
        const STANDARD_REACH: f64 = 4.0;
        let diameter = self.tool.diameter;
        let heaviest = if diameter < MICRO { 0.5 } else { 1.0 } * diameter * diameter;
        let is_published = cut.ap * cut.ae() <= 1.01 * heaviest && self.reach() <= STANDARD_REACH;
        let limit = overstated * self.strength().limit;
        if is_published { limit } else { limit.min(NEAR_RUPTURE) }
    }

    pub(super) fn usual_deflection(&self) -> Allowance {
        usual_deflection(self.tool.diameter, self.shank)
    }
}

pub(super) fn body_strength() -> Allowance {
    STRENGTH.times(BODY_SHARE)
}

/// The deflection that is usual in roughing, and that at which the tool no longer cuts what it is told to.
pub(super) fn usual_deflection(diameter: f64, shank: f64) -> Allowance {
    Allowance::over_at(5.0, (0.01 * diameter).min(0.2).max(0.005 * shank.min(4.0)))
}

/// Against what the user has `allowed`, with a real force of up to `uncertainty` times the estimate, or else against what
/// is `usual`. No allowance is good for more than the usual limit.
pub(super) fn deflection_check(deflection: f64, allowed: Option<f64>, uncertainty: f64, usual: Allowance) -> Check {
    let limit = usual.limit;
    match allowed {
        Some(allowed) if allowed <= limit => Check::given(Code::Deflection, deflection, allowed, uncertainty),
        Some(allowed) => {
            Check::judged(Code::Deflection, deflection, Allowance { usual: (allowed / uncertainty).min(limit), limit })
        }
        None => Check::judged(Code::Deflection, deflection, usual),
    }
}
