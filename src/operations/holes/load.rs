//! The chip, the thrust and the torque of each kind of hole tool.

use super::Hole;
use crate::fields::choices::HoleToolType;
use crate::fields::thread::Tapping;
use crate::force::law::Law;
use crate::force::load::power;
use crate::force::materials::HANDBOOK_RANGE;
use crate::force::resistance::Resistance;

/// Force laws are measured near 100 m/min. At a hole tool's speeds the force is this much larger.
pub(super) const SLOW_CUTTING: f64 = 1.15;
/// Each degree of rake takes these shares off the cutting force and off the thrust.
const CUTTING_PER_DEGREE: f64 = 0.01;
const THRUST_PER_DEGREE: f64 = 0.015;
/// In degrees: that of the mills with which linear laws are measured, and that of a tap and a reamer.
const MILLING_RAKE: f64 = 15.0;
const TAP_RAKE: f64 = 8.0;
/// The flat at a tap's crest, in pitches, and the tangent of its flank's angle.
const CREST: f64 = 0.125;
const FLANK: f64 = 0.577_350_269_189_625_8;
/// A form tap's torque over that of a cut tap which makes the same thread. Yamawa gives 2 to 3.
const FORMING: f64 = 2.7;
/// In per cent: beyond this a formed crest is full, and the metal has nowhere to go.
const FULL_CREST: f64 = 80.0;
/// A tap's flanks and chips add this share of its torque for each diameter of thread beyond the second.
const FRICTION_PER_DIAMETER: f64 = 0.1;

/// In N, N·m and kW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loads {
    pub thrust: f64,
    pub torque: f64,
    pub power: f64,
    /// The least and the most that real ones are likely to be, as multiples of these.
    pub range: [f64; 2],
}

/// What a rake makes of the cutting force and of the thrust.
pub(super) fn rake_factors(law: &Resistance, degrees: f64) -> (f64, f64) {
    let measured_at = if matches!(law.law, Law::Linear { .. }) { MILLING_RAKE } else { 0.0 };
    let keener = degrees - measured_at;
    (1.0 - CUTTING_PER_DEGREE * keener, (-THRUST_PER_DEGREE * keener).exp())
}

impl Hole {
    /// The largest thickness of its chip, normal to the edge. A form tap makes none.
    pub(crate) fn chip(&self) -> f64 {
        match self.tool.kind {
            _ if self.deepest_pilot() >= self.cutting_diameter() => 0.0,
            HoleToolType::Drill | HoleToolType::Spot => self.point().chip,
            HoleToolType::Ream => self.feed / self.tool.flutes() * self.tool.edge_angle().sin(),
            HoleToolType::Tap => self.groove_depth() / self.cutting_teeth(),
            HoleToolType::FormTap => 0.0,
        }
    }

    /// The teeth on a tap's lead, each of which takes one slice of the groove.
    pub(crate) fn cutting_teeth(&self) -> f64 {
        (self.tool.lead() / self.feed * self.tool.flutes()).ceil()
    }

    /// The radial depth of a tap's groove, from the finished crest.
    pub(crate) fn groove_depth(&self) -> f64 {
        let Some((thread, percent)) = self.tool.thread.zip(self.thread_percent()) else { return 0.0 };
        let crest = thread.hole_for(percent, Tapping::Cut);
        (0.5 * (thread.diameter - crest)).clamp(0.0, 0.5 * thread.diameter)
    }

    /// The groove's width at a height above its root. Neighbouring grooves meet where it is a pitch wide.
    pub(crate) fn groove_width(&self, height: f64) -> f64 {
        (CREST * self.feed + 2.0 * FLANK * height).min(self.feed)
    }

    pub(crate) fn groove_area(&self) -> f64 {
        let depth = self.groove_depth();
        let sloping = depth.min((1.0 - CREST) * self.feed / (2.0 * FLANK));
        self.groove_width(0.5 * sloping) * sloping + self.feed * (depth - sloping)
    }

    /// `None` without a force law.
    pub(crate) fn loads(&self) -> Option<Loads> {
        let law = self.law.as_ref()?;
        let (thrust, torque) = match self.tool.kind {
            HoleToolType::Drill | HoleToolType::Spot => {
                let [chisel, lips] = self.point().totals(law);
                (chisel.thrust + lips.thrust, chisel.torque + lips.torque)
            }
            HoleToolType::Ream => self.reaming(law),
            // A tap draws itself in.
            HoleToolType::Tap | HoleToolType::FormTap => (0.0, self.tapping_torque(law)),
        };
        // No recording has checked these models, so even measured coefficients give only an estimate.
        let [least, most] = law.estimate.map_or(HANDBOOK_RANGE, |estimate| estimate.range);
        let range = [least.min(HANDBOOK_RANGE[0]), most.max(HANDBOOK_RANGE[1])];
        Some(Loads { thrust, torque, power: power(torque, self.rpm), range })
    }

    /// Each flute cuts the stock with its lead, and the ridge that the feed has left with its margin.
    fn reaming(&self, law: &Resistance) -> (f64, f64) {
        let stock = 0.5 * (self.tool.diameter - self.pilot.diameter);
        if stock <= 0.0 {
            return (0.0, 0.0);
        }
        let flutes = self.tool.flutes();
        let (on_cutting, on_thrust) = rake_factors(law, 0.0);
        let force = law.per_width(self.chip());
        let width = stock / self.tool.edge_angle().sin() + self.feed / flutes;
        let radius = 0.5 * (self.tool.diameter - stock);
        let thrust = flutes * SLOW_CUTTING * on_thrust * force.radial * stock;
        (thrust, flutes * SLOW_CUTTING * on_cutting * force.tangential * width * radius / 1000.0)
    }

    /// The slices of all the teeth on the lead make up one groove.
    fn tapping_torque(&self, law: &Resistance) -> f64 {
        let depth = self.groove_depth();
        if depth == 0.0 {
            return 0.0;
        }
        let slice = depth / self.cutting_teeth();
        let pressure = SLOW_CUTTING * rake_factors(law, TAP_RAKE).0 * law.per_width(slice).tangential / slice;
        let radius = 0.5 * self.tool.diameter - 0.6 * depth;
        let friction = 1.0 + FRICTION_PER_DIAMETER * (self.engaged_length() / self.tool.diameter - 2.0).max(0.0);
        let forming = match (self.tool.kind, self.thread_percent()) {
            (HoleToolType::FormTap, Some(percent)) => FORMING * (percent / FULL_CREST).max(1.0),
            _ => 1.0,
        };
        forming * friction * pressure * self.groove_area() * radius / 1000.0
    }
}
