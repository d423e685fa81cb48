//! The tool as a cantilever, with the peak sideways force at the middle of the cut. Everything here is static.

use super::check::{Check, Code};
use super::moment::Strain;
use super::slender::whirling_speed;
use super::tool::Tool;
use crate::fields::Key;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::fields::values::Values;
use crate::math::{evenly, gauss, max_or_zero};
use crate::operations::milling::Cut;
use std::f64::consts::PI;

/// Young's moduli in N/mm².
const CARBIDE: f64 = 600_000.0;
pub(super) const STEEL: f64 = 210_000.0;
/// Densities in tonnes for each mm³, which goes with N and s.
const CARBIDE_DENSITY: f64 = 14.5e-9;
const STEEL_DENSITY: f64 = 7.85e-9;
/// A fluted end mill bends like a plain bar of this share of its diameter (Kops and Vo, 1990).
const EQUIVALENT_DIAMETER: f64 = 0.8;
const CONE_PANELS: usize = 40;
/// Near a sharp point a beam's stress grows without bound, and real points have flats that nobody enters. So a cone with
/// a tip under the first width is judged from where it has the second.
const SHARP_TIP: f64 = 0.25;
const THINNEST_JUDGED: f64 = 1.0;

/// Carbide ruptures at 2800 MPa at the least and commonly at 3500; hardened HSS bends to as much.
const RUPTURE: [f64; 2] = [2800.0, 3500.0];
/// An estimate of this much is over, however sharp the tool may be, unless makers publish such a cut.
const NEAR_RUPTURE: f64 = 0.8 * RUPTURE[0];
/// The steel body of an indexable cutter is taken to bear half of that.
const BODY_SHARE: f64 = 0.5;
/// The stress concentration at the root of a flute.
const NOTCH: f64 = 2.0;
/// For fatigue, and for the error in the force.
const MARGIN: f64 = 2.0;
const STRENGTH: (f64, f64) = (RUPTURE[0] / (NOTCH * MARGIN), RUPTURE[1] / NOTCH);

#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    pub stickout: f64,
    /// The height of the flutes' root.
    flutes: f64,
    /// The diameter above them.
    pub shank: f64,
    has_shank: bool,
    has_flute_length: bool,
    tool: Tool,
}

impl Beam {
    /// What is not given is that of a standard tool: flutes of two diameters, and one more up to the holder.
    pub(super) fn new(values: &Values, cut: &Cut, tool: Tool) -> Self {
        let (diameter, shank) = (tool.diameter, values.given_number(Key::ShankDiameter));
        let clear = shank.unwrap_or(diameter).min(25.0);
        let standard = cut.edge_height.unwrap_or(0.0).max(cut.ap).max((2.0 * diameter).min(75.0)) + clear;
        let stickout = values.given_number(Key::Stickout).unwrap_or(standard);
        let flutes = cut.edge_height.unwrap_or(stickout - clear.min(stickout / 3.0)).max(cut.ap).min(stickout);
        let has_flute_length = cut.edge_height.is_some();
        Self { stickout, flutes, shank: shank.unwrap_or(diameter), has_shank: shank.is_some(), has_flute_length, tool }
    }

    /// The length of the slender part, in diameters.
    pub(super) fn reach(&self) -> f64 {
        if self.shank > self.tool.diameter { self.flutes / self.tool.diameter } else { self.stickout / self.shank }
    }

    /// The length and the diameter of each part that bends: the whole, and thin flutes on a thicker shank.
    pub(super) fn spans(&self) -> impl Iterator<Item = (f64, f64)> {
        let has_thin_flutes = self.has_flute_length && self.shank > self.tool.diameter && !self.tool.is_tapered;
        [(self.stickout, self.shank)].into_iter().chain(has_thin_flutes.then_some((self.flutes, self.tool.diameter)))
    }

    /// In rpm. A cutter that is wider than its shank is a mass at the tip.
    pub(super) fn whirling_speed(&self) -> f64 {
        let sound = match self.tool.material {
            ToolMaterial::Carbide if self.tool.kind != ToolType::Saw => (CARBIDE / CARBIDE_DENSITY).sqrt(),
            _ => (STEEL / STEEL_DENSITY).sqrt(),
        };
        let height = if self.has_flute_length { self.flutes } else { self.flutes.min(0.4 * self.tool.diameter) };
        let head = 0.25 * PI * (self.tool.diameter.powi(2) - self.shank.powi(2)).max(0.0) * height;
        let of_span = |(length, diameter)| whirling_speed(length, diameter, sound, head);
        self.spans().map(of_span).fold(f64::INFINITY, f64::min)
    }

    /// How deep a saw cuts before its arbor meets the work. While the arbor is not known, that is at most its radius.
    pub(super) fn depth_to_arbor(&self) -> Option<f64> {
        let arbor = if self.has_shank { self.shank } else { 0.0 };
        (self.tool.kind == ToolType::Saw).then(|| (0.5 * (self.tool.diameter - arbor)).max(0.0))
    }

    /// False for a saw whose arbor is not known.
    pub(super) fn is_known(&self) -> bool {
        self.has_shank || self.tool.kind != ToolType::Saw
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
        let at = 0.5 * cut.ap.min(self.stickout);
        let bar = |from: f64, to: f64, diameter: f64| {
            let integral = |z: f64| z * z * (z / 3.0 - at / 2.0);
            (integral(to) - integral(from)) / diameter.powi(4)
        };
        let of_flutes = match self.tool.is_tapered {
            true => gauss(at.ln(), self.flutes.ln(), CONE_PANELS)
                .map(|(log, weight)| (log.exp(), weight))
                .map(|(z, weight)| (z - at) * z * z * weight / self.fluted(cut, z).powi(4))
                .sum(),
            false => bar(at, self.flutes, self.fluted(cut, at)),
        };
        // Flutes run out well above their cutting length, and a collet gives too.
        let above = if self.has_shank { self.shank } else { EQUIVALENT_DIAMETER * self.shank };
        let modulus = if self.tool.material == ToolMaterial::Carbide { CARBIDE } else { STEEL };
        let held = bar(self.stickout, self.stickout + inside, self.shank);
        (of_flutes + bar(self.flutes, self.stickout, above) + held) * 64.0 / (PI * modulus)
    }

    /// The largest principal stress from bending and torsion, without the notch, in MPa. It is that by which a brittle
    /// tool breaks.
    pub(super) fn stress(&self, cut: &Cut, forces: &Strain) -> f64 {
        let torque = 1000.0 * forces.peak_torque;
        let at = |z: f64, diameter: f64| {
            let moment = forces.peak_sideways * (z - 0.5 * cut.ap).max(0.0);
            16.0 * (moment + moment.hypot(torque)) / (PI * diameter.powi(3))
        };
        let lowest = match self.tool.is_tapered {
            true if self.has_unjudged_point(cut) => {
                cut.cutter.outline.lead.height(0.5 * THINNEST_JUDGED).max(cut.ap).min(self.flutes)
            }
            true => cut.ap.min(self.flutes),
            false => self.flutes,
        };
        let in_flutes = evenly(lowest.ln(), self.flutes.ln(), CONE_PANELS).map(f64::exp);
        max_or_zero(in_flutes.map(|z| at(z, self.fluted(cut, z)))).max(at(self.stickout, self.shank))
    }

    /// The stress that is safe, and that at which the tool is expected to break.
    pub(super) fn strength(&self) -> (f64, f64) {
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
        let limit = overstated * self.strength().1;
        if is_published { limit } else { limit.min(NEAR_RUPTURE) }
    }

    pub(super) fn usual_deflection(&self) -> (f64, f64) {
        usual_deflection(self.tool.diameter, self.shank)
    }
}

pub(super) fn body_strength() -> (f64, f64) {
    (BODY_SHARE * STRENGTH.0, BODY_SHARE * STRENGTH.1)
}

/// The deflection that is usual in roughing, and that at which the tool no longer cuts what it is told to.
pub(super) fn usual_deflection(diameter: f64, shank: f64) -> (f64, f64) {
    let usual = (0.01 * diameter).min(0.2).max(0.005 * shank.min(4.0));
    (usual, 5.0 * usual)
}

/// Against what the user has `allowed`, with a real force of up to `doubt` times the estimate, or else against what is
/// `usual`. No allowance is good for more than the usual limit.
pub(super) fn deflection_check(bend: f64, allowed: Option<f64>, doubt: f64, usual: (f64, f64)) -> Check {
    match allowed {
        Some(allowed) if allowed <= usual.1 => Check::given(Code::Deflection, bend, allowed, doubt),
        Some(allowed) => Check::judged(Code::Deflection, bend, ((allowed / doubt).min(usual.1), usual.1)),
        None => Check::judged(Code::Deflection, bend, usual),
    }
}
