//! The checks of a milling cut.

use super::duty::Duty;
use super::{Applies, Assessment, Assumption, most_urgent_first, uncertainty, unchecked, worst_first};
use crate::advice::basis::Basis;
use crate::advice::beam::{Beam, deflection_check};
use crate::advice::chatter::Chatter;
use crate::advice::check::{Allowance, Check, Code};
use crate::advice::concern::Concern;
use crate::advice::descent::{self, BlindCentre};
use crate::advice::machine::{self, MachineLoad};
use crate::advice::mill_in_cut::MillInCut;
use crate::advice::moment::{Moment, Strain};
use crate::advice::usual::{Usual, clear_depth};
use crate::advice::{plausible, slender};
use crate::equipment::Mill;
use crate::error::Result;
use crate::fields::choices::{Direction, Process, ToolType};
use crate::fields::values::Values;
use crate::math::interpolated;
use crate::operations::Conditions;
use crate::operations::milling::warnings::LEAST_CHIP_PER_EDGE_RADIUS;
use crate::operations::milling::{Analysis, Cut};
use std::f64::consts::PI;

/// An end mill of regular length has flutes of up to this many diameters.
const REGULAR_FLUTES: f64 = 2.5;
/// A depth is checked against a length that may not bound it only from this share of that length.
const NEAR_LENGTH: f64 = 0.9;
/// Past this share of the stick-out, the holder comes too near the work.
const CLEAR_OF_HOLDER: f64 = 0.9;
/// The same for a saw's arbor.
const CLEAR_OF_ARBOR: f64 = 0.9;

impl Assessment {
    /// For a caller that has the `cut` of these fields and its `analysis` already, by the exact model.
    pub(crate) fn milling(values: &Values, cut: &Cut, analysis: &Analysis) -> Result<Self> {
        Self::of_steady(values, cut, &Moment::of(cut, analysis))
    }

    /// The same, where the figures of the `cut` come from elsewhere.
    pub(crate) fn of_steady(values: &Values, cut: &Cut, moment: &Moment) -> Result<Self> {
        let mill = Mill::read(values)?;
        let basis = Basis::of_mill(&mill, Conditions::read(values)?, values)?;
        let chatter = Chatter::of(values, Process::Milling)?;
        Ok(Self::of_moment(&basis, &mill, cut, moment, chatter))
    }

    /// Judges figures that need not come from a steady cut. `cut` is the nearest one.
    pub(crate) fn of_moment(basis: &Basis, mill: &Mill, cut: &Cut, moment: &Moment, chatter: Option<Chatter>) -> Self {
        let Conditions { machine, holder, .. } = &basis.conditions;
        let tool = MillInCut::new(mill, cut);
        let beam = Beam::new(tool, holder, cut);
        let case = Case { basis, tool, beam, cut, moment, uncertainty: cut.law.as_ref().map_or(1.0, uncertainty) };
        let usual = basis.group.map(|group| Usual::milling(group, &tool, cut));
        let bending = moment.strain.filter(|_| beam.is_known());

        let mut checks = machine::checks(machine, cut.rpm, cut.table_feed(), case.machine_load());
        let mut concerns = basis.concerns.clone();
        if let Some(strain) = &bending {
            case.judge_bending(strain, &mut checks, &mut concerns);
        }
        checks.extend(slender::whirl(cut.rpm, beam.whirling_speed()));
        checks.extend(case.arbor_check());
        checks.extend(case.edge_length_check());
        checks.extend(case.reach_check());
        if let Some(usual) = &usual {
            checks.extend(case.duty().checks(usual, machine));
            checks.extend(case.clearance_check(usual));
            checks.extend(case.ramp_check(usual));
        }
        checks.extend(chatter.as_ref().map(Chatter::check));

        let blind_centre = BlindCentre::of(&tool, cut);
        concerns.extend(descent::concern(&tool, cut, blind_centre));
        if basis.tip.is_none() {
            concerns.extend(slender::long_reach(&beam, &tool, basis.group));
        }
        concerns.extend(plausible::machine::unlikely_speed(cut.rpm, machine, Process::Milling));

        let descends = cut.ramp.is_some();
        Self {
            process: Process::Milling,
            unchecked: unchecked(
                &checks,
                chatter,
                Applies { point: beam.has_unjudged_point(cut), ramp: descends, hole: None },
            ),
            checks: most_urgent_first(checks),
            concerns: worst_first(concerns),
            assumed: if bending.is_some() { case.assumptions(mill) } else { Vec::new() },
            blind_centre,
            is_sawing: tool.kind == ToolType::Saw,
            usual,
            chatter,
            is_cutting: moment.is_cutting,
            is_blind: usual.is_none() || bending.is_none() || !basis.trusts_forces(),
            descends,
            bends_work: false,
            lathe_operation: None,
            hole_tool: None,
            units: cut.units,
        }
    }
}

/// All that a check of a milling cut may look at.
struct Case<'a> {
    basis: &'a Basis,
    tool: MillInCut,
    beam: Beam,
    cut: &'a Cut,
    moment: &'a Moment,
    /// The real forces may be this many times as large.
    uncertainty: f64,
}

impl Case<'_> {
    fn machine_load(&self) -> Option<MachineLoad> {
        let Strain { power, torque, peak, .. } = self.moment.strain?;
        Some(MachineLoad { power, torque, force: peak, uncertainty: self.uncertainty })
    }

    /// The tool's stress and deflection, and whether the modes and the force law can be believed beside them.
    fn judge_bending(&self, strain: &Strain, checks: &mut Vec<Check>, concerns: &mut Vec<Concern>) {
        let Self { basis, beam, cut, .. } = *self;
        let leeway = self.overstatement();
        let strength = Allowance { limit: beam.breaking_stress(cut, leeway), ..beam.strength() };
        checks.push(Check::judged(Code::Stress, beam.stress(cut, strain), strength));

        let compliance = beam.compliance(cut, 0.0);
        let usual = beam.usual_deflection();
        let usual = Allowance { limit: leeway * usual.limit, ..usual };
        let allowed = basis.conditions.allowed_deflection;
        checks.push(deflection_check(strain.peak_sideways * compliance, allowed, self.uncertainty, usual));

        if let Some(tip) = basis.tip {
            concerns.extend(tip.against_beam(compliance, basis.conditions.holder.stickout.is_some()));
        }
        if basis.trusts_forces() {
            concerns.extend(basis.expected.missing_part(cut.law.as_ref(), self.moment.chip, checks));
        }
    }

    /// How far the force on a small tool may be overstated. The catalogue's edge forces are those of ordinary tools, and
    /// a small one is ground sharper. This can turn an over into a caution, but never makes a cut green.
    fn overstatement(&self) -> f64 {
        const SHARPNESS_BY_DIAMETER: [(f64, f64); 2] = [(3.2, 1.0), (6.0, 0.0)];
        // No edge is so sharp that its force keeps falling with a chip thinner than this.
        const THINNEST_CUT: f64 = 0.0005;
        let chip = self.moment.chip.max(THINNEST_CUT);
        let gain = self.cut.law.as_ref().map_or(1.0, |law| law.gain_from_ploughing(chip));
        gain.powf(interpolated(&SHARPNESS_BY_DIAMETER, self.tool.diameter))
    }

    /// How far a saw reaches into the work, against the room that its arbor leaves.
    fn arbor_check(&self) -> Option<Check> {
        let cut = self.cut;
        let room = self.beam.depth_to_arbor()?;
        let depth = match cut.direction {
            Direction::Face if !cut.is_slot() => cut.cutter.radius - (cut.offset.abs() - 0.5 * cut.ae()).max(0.0),
            _ => cut.ae(),
        };
        Some(Check::judged(Code::Arbor, depth, Allowance::caution_at(CLEAR_OF_ARBOR, room)))
    }

    /// The depth against the edges. Where it is far from a length that is only assumed, there is no check.
    fn edge_length_check(&self) -> Option<Check> {
        let depth = self.moment.reach;
        if let Some(edges) = self.cut.edge_height {
            return Some(Check::given(Code::FluteLength, depth, edges, 1.0));
        }
        if let Some(edges) = self.tool.insert_depth(self.cut) {
            // In a helix an insert's corner is always buried, and its edge takes only the depth of one turn.
            let depth = self.cut.pitch().unwrap_or(depth);
            return Some(Check::judged(Code::FluteLength, depth, Allowance::over_at(3.0, edges)));
        }
        let regular = REGULAR_FLUTES * self.tool.diameter;
        let is_near = !self.tool.is_tapered && depth > NEAR_LENGTH * regular;
        is_near.then(|| Check::judged(Code::FluteLength, depth, Allowance::over_at(10.0, regular)))
    }

    /// The depth against a stick-out that is given.
    fn reach_check(&self) -> Option<Check> {
        let depth = self.moment.reach;
        let allowance = Allowance::caution_at(CLEAR_OF_HOLDER, self.basis.conditions.holder.stickout?);
        (depth > NEAR_LENGTH * allowance.usual).then(|| Check::judged(Code::Reach, depth, allowance))
    }

    fn duty(&self) -> Duty {
        let cut = self.cut;
        let cutting_diameter = |depth| 2.0 * cut.cutter.effective_radius(depth);
        Duty {
            rpm: cut.rpm,
            speed: PI * cutting_diameter(self.moment.reach) * cut.rpm / 1000.0,
            tip_share: cutting_diameter(cut.ap) / self.tool.speed_diameter(cut),
            chip: self.moment.chip,
            feed: cut.fz,
            least_chip: LEAST_CHIP_PER_EDGE_RADIUS * cut.edge_radius,
        }
    }

    fn clearance_check(&self, usual: &Usual) -> Option<Check> {
        let depth = clear_depth(usual, &self.tool, self.cut)?;
        Some(Check::judged(Code::Clearance, self.cut.ap, Allowance::over_at(4.0, depth)))
    }

    /// Some tools can plunge, so a steep ramp is a caution only.
    fn ramp_check(&self, usual: &Usual) -> Option<Check> {
        Some(Check::judged(Code::Ramp, self.cut.ramp_degrees()?, Allowance { usual: usual.ramp, limit: 90.0 }))
    }

    /// What the bending rests on, and the user has not given.
    fn assumptions(&self, mill: &Mill) -> Vec<Assumption> {
        let mut assumed = Vec::new();
        if self.basis.conditions.holder.stickout.is_none() {
            assumed.push(Assumption::Stickout(self.beam.stickout));
        }
        if mill.shank.is_none() {
            assumed.push(Assumption::Shank(self.beam.shank));
        }
        if self.basis.conditions.allowed_deflection.is_none() {
            assumed.push(Assumption::AllowedDeflection(self.beam.usual_deflection().usual));
        }
        if mill.helix.is_none() && mill.kind != ToolType::Saw {
            assumed.push(Assumption::StraightFlutes);
        }
        assumed
    }
}
