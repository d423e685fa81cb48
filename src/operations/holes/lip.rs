//! The load along a drill's radius: on its two lips, which cut, and on its chisel edge, which only pushes metal aside.

use super::Hole;
use super::load::{SLOW_CUTTING, rake_factors};
use crate::fields::choices::{DrillPoint, HoleToolType};
use crate::force::law::EdgeForce;
use crate::force::resistance::Resistance;
use crate::math::gauss;

/// In degrees, at the corner.
const HELIX: f64 = 30.0;
/// The chisel edge's length, in diameters. The first and the last are those of Machinery's Handbook.
const STANDARD_CHISEL: f64 = 0.18;
const SPOT_CHISEL: f64 = 0.10;
const SPLIT_CHISEL: f64 = 0.03;
/// The web's thickness, in diameters. It sets how far each lip lies ahead of the centre.
const WEB: f64 = 0.15;
/// In degrees: thinning the web gives the inner lip a face with at least this rake.
const THINNED_RAKE: f64 = -10.0;
/// The force rises as the speed falls along the lip, with this exponent (Kienzle's correction for speed).
const SPEED_EXPONENT: f64 = 0.1;
/// The chisel edge's thrust, over the force that would cut the same chip. It is set by the handbook's two figures for a
/// 10 mm drill in steel, with a standard and with a split point.
const EXTRUSION: f64 = 2.6;
/// The same for its force against the rotation, at a rake of about −59°.
const CHISEL_CUTTING: f64 = 1.6;
/// The margins rub on the wall, and the chips in the flutes. This factor on the torque is set by the same drill, between
/// the handbook's figure and Tungaloy's.
const FRICTION: f64 = 1.3;
/// For austenitic stainless and titanium the handbook gives the thrust a constant that is this many times the torque's.
const WORK_HARDENING: f64 = 1.5;
/// In mm. Below this diameter a drill's edge shrinks with the drill, so that less of its force is spent on rubbing.
const HONED_LIKE_A_MILL: f64 = 3.0;
/// Of Gauss's rule. The load is smooth along the lip.
const PANELS: usize = 3;

/// The load of both sides of the drill on one mm of its radius.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RadialLoad {
    /// In N/mm.
    pub thrust: f64,
    /// In N·m for each mm.
    pub torque: f64,
}

/// The part of a drill's point that is in metal. Lengths are radii, in mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    /// The pilot's.
    pub inner: f64,
    pub chisel_end: f64,
    pub outer: f64,
    /// Normal to the lip.
    pub chip: f64,
    radius: f64,
    half_angle: f64,
    feed: f64,
    is_thinned: bool,
    /// The radius of its edge over that with which force laws are measured.
    keenness: f64,
    /// The factor on its thrust.
    hardening: f64,
}

impl Hole {
    /// For a drill or a spot drill.
    pub(crate) fn point(&self) -> Point {
        let chisel = match (self.tool.point, self.tool.kind) {
            (DrillPoint::Split, _) => SPLIT_CHISEL,
            (DrillPoint::Standard, HoleToolType::Spot) => SPOT_CHISEL,
            (DrillPoint::Standard, _) => STANDARD_CHISEL,
        };
        let radius = 0.5 * self.tool.diameter;
        let outer = 0.5 * self.cutting_diameter();
        let inner = (0.5 * self.deepest_pilot()).min(outer);
        let half_angle = self.tool.edge_angle();
        Point {
            inner,
            chisel_end: (chisel * radius).clamp(inner, outer),
            outer,
            chip: 0.5 * self.feed * half_angle.sin(),
            radius,
            half_angle,
            feed: self.feed,
            is_thinned: chisel < STANDARD_CHISEL,
            keenness: (self.tool.diameter / HONED_LIKE_A_MILL).min(1.0),
            hardening: if self.is_tough { WORK_HARDENING } else { 1.0 },
        }
    }
}

impl Point {
    /// The part of it that is outside a radius.
    pub(crate) fn outside(self, radius: f64) -> Self {
        Self { inner: radius, chisel_end: self.chisel_end.max(radius), ..self }
    }

    /// The lip's normal rake at a radius, in degrees (Oxford, 1955).
    fn rake(&self, at: f64) -> f64 {
        let (sin_point, cos_point) = self.half_angle.sin_cos();
        let sin_web = (WEB * self.radius / at).min(0.999);
        let cos_web = (1.0 - sin_web * sin_web).sqrt();
        let helix = at / self.radius * HELIX.to_radians().tan();
        let reference = (helix * cos_web).atan2(sin_point - cos_point * sin_web * helix);
        let rake = (reference - (sin_web * cos_point).atan2(cos_web)).to_degrees();
        if self.is_thinned { rake.max(THINNED_RAKE) } else { rake }
    }

    /// A keener edge takes a chip as a blunter one takes a chip that is thicker in proportion.
    fn per_width(&self, law: &Resistance, chip: f64) -> EdgeForce {
        let EdgeForce { tangential, radial, .. } = law.per_width(chip / self.keenness);
        EdgeForce { tangential: self.keenness * tangential, radial: self.keenness * radial, axial: 0.0 }
    }

    pub(crate) fn on_lips(&self, law: &Resistance, at: f64) -> RadialLoad {
        let force = self.per_width(law, self.chip);
        let (on_cutting, on_thrust) = rake_factors(law, self.rake(at));
        let slowness = SLOW_CUTTING * (self.radius / at).powf(SPEED_EXPONENT);
        // One mm of radius is 1 / sin κ of lip, and sin κ of the lip's thrust is along the axis.
        RadialLoad {
            thrust: 2.0 * self.hardening * slowness * on_thrust * force.radial,
            torque: 2.0 * FRICTION * slowness * on_cutting * force.tangential / self.half_angle.sin() * at / 1000.0,
        }
    }

    pub(crate) fn on_chisel(&self, law: &Resistance, at: f64) -> RadialLoad {
        let force = SLOW_CUTTING * self.per_width(law, 0.5 * self.feed).tangential;
        RadialLoad {
            thrust: 2.0 * self.hardening * EXTRUSION * force,
            torque: 2.0 * CHISEL_CUTTING * force * at / 1000.0,
        }
    }

    /// The thrust in N and the torque in N·m of the chisel edge, and of the lips.
    pub(crate) fn totals(&self, law: &Resistance) -> [RadialLoad; 2] {
        let sum = |from: f64, to: f64, load: &dyn Fn(f64) -> RadialLoad| {
            let mut total = RadialLoad::default();
            for (at, weight) in gauss(from, to, PANELS).filter(|_| to > from) {
                let here = load(at);
                total.thrust += weight * here.thrust;
                total.torque += weight * here.torque;
            }
            total
        };
        [
            sum(self.inner, self.chisel_end, &|at| self.on_chisel(law, at)),
            sum(self.chisel_end, self.outer, &|at| self.on_lips(law, at)),
        ]
    }
}
