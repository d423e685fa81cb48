//! Every check of one cut, and the verdict that follows.

use super::bar::Bar;
use super::beam::{Beam, deflection_check};
use super::chatter::Chatter;
use super::check::{Check, Code, Verdict};
use super::concern::{Concern, Reason};
use super::descent::{self, BlindCentre};
use super::machine::{Load, Machine};
use super::moment::{Moment, Shop};
use super::tool::Tool;
use super::usual::{Usual, clear_depth, interpolated};
use super::{plausible, slender};
use crate::chatter::case::{ChatterCase, Operation};
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::{Direction, MaterialGroup, Process, ToolMaterial, ToolType, TurningEdge};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::force::law::Law;
use crate::force::resistance::Resistance;
use crate::geometry::corner_area::Passes;
use crate::math::sorted_by;
use crate::models::Model;
use crate::operations::milling::warnings::LEAST_CHIP_PER_EDGE_RADIUS;
use crate::operations::milling::{Analysis, Cut, analyze};
use crate::operations::turning::cut::Turning;
use std::f64::consts::PI;

/// A speed is over the limit at this multiple of the most that is published.
const FASTEST: f64 = 1.3;
/// Below this share of the least that is published, a speed is slow.
const SLOWEST: f64 = 0.8;
/// A small tool cannot reach the published speeds. From this spindle speed up, nobody is told to go faster.
const FAST_SPINDLE: f64 = 16_000.0;
/// Without a radial coefficient the force may be this much larger.
const WITHOUT_RADIAL: f64 = 1.4;
/// An end mill of regular length has flutes of up to this many diameters.
const REGULAR_FLUTES: f64 = 2.5;
/// Past this share of the stick-out, the holder comes too near the work.
const CLEAR_OF_HOLDER: f64 = 0.9;
/// The same for a saw's arbor.
const CLEAR_OF_ARBOR: f64 = 0.9;

#[derive(Clone, Debug)]
pub(crate) struct Assessment {
    pub process: Process,
    /// The most urgent first.
    pub checks: Vec<Check>,
    /// What else withholds green, the worst first.
    pub concerns: Vec<Concern>,
    pub unchecked: Vec<Code>,
    pub assumed: Vec<Assumption>,
    /// True if the forces are those of straight flutes, since no helix is given.
    pub assumes_no_helix: bool,
    pub blind_centre: Option<BlindCentre>,
    /// True for a saw, whose slit is as wide as `ap` and as deep as `ae`.
    pub is_sawing: bool,
    pub usual: Option<Usual>,
    pub chatter: Option<Chatter>,
    /// False if the tool misses the stock.
    pub is_cutting: bool,
    /// True if so little is known that the cut cannot be called safe.
    pub is_blind: bool,
    /// True if the tool descends.
    pub descends: bool,
    /// True if the deflection is the work's, and not the tool's.
    pub bends_work: bool,
    pub units: Units,
}

/// A size that stands in for a field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Assumption {
    pub what: &'static str,
    pub length: f64,
}

/// The cut of these fields by the exact model, since a simpler one may hide an overloaded tooth.
pub(super) fn exact_cut(values: &Values) -> Result<Cut> {
    Ok(Cut { model: Model::Exact, ..Cut::new(values)? })
}

/// What a turning tool's edge is made of. A script without a milling tool may say so as it would for one.
pub(super) fn turning_edge(values: &Values) -> ToolMaterial {
    let is_hss = match values.has(Key::InsertMaterial) || values.has(Key::Diameter) {
        true => values.choice::<TurningEdge>(Key::InsertMaterial) == TurningEdge::Steel,
        false => values.choice::<ToolMaterial>(Key::ToolMaterial) == ToolMaterial::Steel,
    };
    if is_hss { ToolMaterial::Steel } else { ToolMaterial::Inserts }
}

/// How deep the usual inserts with this nose radius cut.
pub(super) fn turning_depth(nose: f64) -> f64 {
    (2.0 + 5.0 * nose).min(12.0)
}

fn doubt(law: &Resistance) -> f64 {
    let has_radial = law.knows_radial() && !matches!(law.law, Law::Linear { krc: 0.0, kre: 0.0, .. });
    law.estimate.map_or(if has_radial { 1.0 } else { WITHOUT_RADIAL }, |estimate| estimate.range[1])
}

/// How far the force on a small tool may be overstated. The catalogue's edge forces are those of ordinary tools, and a
/// small one is ground sharper. This can turn an over into a caution, but never makes a cut green.
fn overstatement(cut: &Cut, tool: &Tool, chip: f64) -> f64 {
    const SHARPNESS: [(f64, f64); 2] = [(3.2, 1.0), (6.0, 0.0)];
    // No edge is so sharp that its force keeps falling with a chip thinner than this.
    const THINNEST_CUT: f64 = 0.0005;
    let gain = cut.law.as_ref().map_or(1.0, |law| law.gain_from_ploughing(chip.max(THINNEST_CUT)));
    gain.powf(interpolated(&SHARPNESS, tool.diameter))
}

/// How a cut's edge is used.
struct Duty {
    rpm: f64,
    speed: f64,
    /// The share of a usual speed that is all a tip near the axis can reach.
    tip: f64,
    chip: f64,
    /// For each tooth, or each turn of the work.
    feed: f64,
    /// The least chip that the edge forms.
    least_chip: f64,
}

fn against_usual(usual: &Usual, duty: &Duty, machine: &Machine) -> Vec<Check> {
    let is_flat_out = duty.rpm >= FAST_SPINDLE.min(0.9 * machine.max_rpm.unwrap_or(f64::INFINITY));
    let (slow, fast) = usual.speed.map_or((0.0, 0.0), |speed| (SLOWEST * duty.tip * speed.low, speed.high));
    let thin = usual.thinnest().max(duty.least_chip);
    let mut checks = vec![
        Check::judged(Code::Speed, duty.speed, (fast, FASTEST * fast)).at_least(if is_flat_out { 0.0 } else { slow }),
        Check::judged(Code::Chip, duty.chip, (usual.chip.high, usual.thickest)).at_least(thin),
    ];
    // A sliver of a cut has a thin chip at any feed, until the tool meets a corner.
    if duty.feed > usual.gain * duty.chip {
        let most = (usual.gain * usual.chip.high, 2.0 * usual.gain * usual.thickest);
        checks.push(Check::judged(Code::ChipLoad, duty.feed, most));
    }
    checks
}

/// The depth against the edges and the stick-out. Where it is far from a length that is only assumed, there is no check.
fn against_lengths(cut: &Cut, tool: &Tool, depth: f64, stickout: Option<f64>) -> impl Iterator<Item = Check> {
    let is_near = |most: &f64| depth > 0.9 * most;
    let judged = |most: f64, over: f64| Check::judged(Code::FluteLength, depth, (most, over * most));
    // In a helix an insert's corner is always buried, and its edge takes only the depth of one turn.
    let of_insert = |most: f64| Check { needed: cut.pitch().unwrap_or(depth), ..judged(most, 3.0) };
    let regular = Some(REGULAR_FLUTES * tool.diameter).filter(|most| !tool.is_tapered && is_near(most));
    let edges = (cut.edge_height.map(|edges| Check::given(Code::FluteLength, depth, edges, 1.0)))
        .or(tool.insert_depth(cut).map(of_insert))
        .or(regular.map(|most| judged(most, 10.0)));
    let reach = stickout.filter(|stickout| is_near(&(CLEAR_OF_HOLDER * stickout)));
    let reach = reach.map(|stickout| Check::judged(Code::Reach, depth, (CLEAR_OF_HOLDER * stickout, stickout)));
    edges.into_iter().chain(reach)
}

/// How far a saw reaches into the work, against the room that its arbor leaves.
fn against_arbor(cut: &Cut, beam: &Beam) -> Option<Check> {
    let room = beam.depth_to_arbor()?;
    let depth = match cut.direction {
        Direction::Face if !cut.is_slot() => cut.cutter.radius - (cut.offset.abs() - 0.5 * cut.ae()).max(0.0),
        _ => cut.ae(),
    };
    Some(Check::judged(Code::Arbor, depth, (CLEAR_OF_ARBOR * room, room)))
}

/// Whatever applies to a cut and has no check.
fn unchecked(checks: &[Check], chatter: Option<Chatter>, has_point: bool, descends: bool) -> Vec<Code> {
    let applies = |code: Code| match code {
        // These arise only in some cuts, so their absence is no gap.
        Code::ChipLoad | Code::Clearance | Code::Reach | Code::Whirl | Code::Arbor => false,
        Code::Point => has_point,
        Code::Ramp => descends,
        _ => true,
    };
    let is_checked = |code: Code| match code {
        // An estimate or a test cut can speak against a cut, but only modes can speak for it.
        Code::Chatter => {
            chatter.is_some_and(|chatter| chatter.by_modes.is_some() || chatter.check().verdict() == Verdict::Over)
        }
        _ => checks.iter().any(|check| check.code == code),
    };
    Code::ALL.iter().copied().filter(|code| applies(*code) && !is_checked(*code)).collect()
}

fn most_urgent_first(checks: Vec<Check>) -> Vec<Check> {
    sorted_by(checks, |check| -check.urgency())
}

fn worst_first(mut concerns: Vec<Concern>) -> Vec<Concern> {
    // Stiffness that is in another unit is too much for the beam as well.
    let mut has_modes = false;
    concerns.retain(|concern| concern.reason != Reason::Modes || !std::mem::replace(&mut has_modes, true));
    sorted_by(concerns, |concern| -concern.urgency())
}

impl Assessment {
    pub(crate) fn of(values: &Values, process: Process) -> Result<Self> {
        match process {
            Process::Milling => exact_cut(values).and_then(|cut| Self::milling(values, &cut, &analyze(&cut))),
            Process::Turning => Self::turning(values, &Turning::new(values)?),
        }
    }

    /// `cut` and its `analysis` are those of the fields, by the exact model.
    pub(crate) fn milling(values: &Values, cut: &Cut, analysis: &Analysis) -> Result<Self> {
        let (shop, chatter) = (Shop::new(values)?, Chatter::of(values, Process::Milling)?);
        Ok(Self::of_moment(values, &shop, cut, &Moment::of(cut, analysis), chatter))
    }

    /// Judges figures that need not come from a steady cut. `cut` is the nearest one, and `values` give its tool.
    pub(crate) fn of_moment(
        values: &Values,
        shop: &Shop,
        cut: &Cut,
        moment: &Moment,
        chatter: Option<Chatter>,
    ) -> Self {
        let (machine, tool) = (&shop.machine, Tool::new(values, cut));
        let beam = Beam::new(values, cut, tool);
        let doubt = cut.law.as_ref().map_or(1.0, doubt);
        let load = moment.strain.map(|own| Load { power: own.power, torque: own.torque, force: own.peak, doubt });
        let mut checks = machine.checks(cut.rpm, cut.table_feed(), load);

        let forces = moment.strain.as_ref().filter(|_| beam.is_known());
        let allowed = values.given_number(Key::MaxDeflection);
        let mut concerns = shop.concerns.clone();
        if let Some(forces) = forces {
            let compliance = beam.compliance(cut, 0.0);
            let leeway = overstatement(cut, &tool, moment.chip);
            let strength = (beam.strength().0, beam.breaking_stress(cut, leeway));
            checks.push(Check::judged(Code::Stress, beam.stress(cut, forces), strength));
            let (usual, limit) = beam.usual_deflection();
            checks.push(deflection_check(forces.peak_sideways * compliance, allowed, doubt, (usual, leeway * limit)));
            concerns.extend(shop.tip.and_then(|tip| tip.against_beam(compliance, values.has(Key::Stickout))));
            if shop.trusts_forces() {
                concerns.extend(shop.expected.missing_part(cut.law.as_ref(), moment.chip, &checks));
            }
        }
        checks.extend(slender::whirl(cut.rpm, beam.whirling_speed()));
        checks.extend(against_arbor(cut, &beam));
        checks.extend(against_lengths(cut, &tool, moment.reach, values.given_number(Key::Stickout)));

        let usual = shop.group.map(|group| Usual::milling(group, &tool, cut));
        if let Some(usual) = &usual {
            let least_chip = LEAST_CHIP_PER_EDGE_RADIUS * cut.edge_radius;
            let tip = 2.0 * cut.cutter.effective_radius(cut.ap) / tool.speed_diameter(cut);
            let duty = Duty {
                rpm: cut.rpm,
                speed: PI * (2.0 * cut.cutter.effective_radius(moment.reach)) * cut.rpm / 1000.0,
                tip,
                chip: moment.chip,
                feed: cut.fz,
                least_chip,
            };
            checks.extend(against_usual(usual, &duty, machine));
            let clearance = |most: f64| Check::judged(Code::Clearance, cut.ap, (most, 4.0 * most));
            checks.extend(clear_depth(usual, &tool, cut).map(clearance));
            // Some tools can plunge, so a steep ramp is a caution only.
            let ramp = |degrees| Check::judged(Code::Ramp, degrees, (usual.ramp, 90.0));
            checks.extend(cut.ramp.map(|angle| ramp(angle.sin.atan2(angle.cos).to_degrees())));
        }

        checks.extend(chatter.as_ref().map(Chatter::check));

        let blind_centre = BlindCentre::of(&tool, cut);
        concerns.extend(descent::concern(&tool, cut, blind_centre));
        if shop.tip.is_none() {
            concerns.extend(slender::long_reach(&beam, &tool, shop.group));
        }
        concerns.extend(plausible::machine::unlikely_speed(cut.rpm, machine.max_rpm, Process::Milling));

        let assumed = [
            (Key::Stickout, "stick-out", beam.stickout),
            (Key::ShankDiameter, "shank", beam.shank),
            (Key::MaxDeflection, "of deflection allowed", beam.usual_deflection().0),
        ];
        let assumed = assumed.into_iter().filter(|(key, ..)| forces.is_some() && !values.has(*key));
        let descends = cut.ramp.is_some();
        Self {
            process: Process::Milling,
            unchecked: unchecked(&checks, chatter, beam.has_unjudged_point(cut), descends),
            checks: most_urgent_first(checks),
            concerns: worst_first(concerns),
            assumed: assumed.map(|(_, what, length)| Assumption { what, length }).collect(),
            assumes_no_helix: forces.is_some() && !values.has(Key::Helix) && tool.kind != ToolType::Saw,
            blind_centre,
            is_sawing: tool.kind == ToolType::Saw,
            usual,
            chatter,
            is_cutting: moment.is_cutting,
            is_blind: usual.is_none() || forces.is_none() || !shop.trusts_forces(),
            descends,
            bends_work: false,
            units: cut.units,
        }
    }

    pub(crate) fn turning(values: &Values, cut: &Turning) -> Result<Self> {
        let shop = Shop::without_tool(values, Process::Turning)?;
        let machine = &shop.machine;
        // What matters is the deepest point of an eccentric surface, and a feed that is not lessened for one turn.
        let passes = Passes { feed: cut.passes.feed.max(cut.feed), ..cut.passes_at(0.0) };
        let load = cut.loads(&passes).zip(cut.law).map(|(loads, law)| Load {
            power: loads.power,
            torque: loads.torque,
            force: loads.cutting.hypot(loads.thrust),
            doubt: doubt(&law),
        });
        let bar = Bar::new(values, cut)?;
        let mut checks = machine.checks(cut.rpm, cut.feed * cut.rpm, load);
        let most = turning_depth(passes.outline.lead.corner);
        checks.push(Check::judged(Code::FluteLength, passes.depth, (most, 2.0 * most)));
        let of_group = |group: MaterialGroup| Usual::turning(group, turning_edge(values), cut);
        let (usual, chip) = (shop.group.map(of_group), passes.section().largest_thickness());
        let speed = PI * cut.largest_diameter() * cut.rpm / 1000.0;
        let duty = Duty { rpm: cut.rpm, speed, tip: 1.0, chip, feed: passes.feed, least_chip: 0.0 };
        checks.extend(usual.iter().flat_map(|usual| against_usual(usual, &duty, machine)));
        let bending = load.zip(shop.group).map(|(load, group)| bar.checks(load.force, load.doubt, group));
        let is_blind = bending.is_none() || !shop.trusts_forces();
        let work = shop.group.unwrap_or(MaterialGroup::Steel);
        checks.extend(bar.whirling_speed(work).and_then(|whirling| slender::whirl(cut.rpm, whirling)));

        let mut concerns = shop.concerns.clone();
        concerns.extend(plausible::tool::turning(values, cut, &bar, shop.group));
        concerns.extend(slender::in_lathe(&bar, cut, shop.tip.is_some()));
        concerns.extend(shop.tip.and_then(|tip| tip.against_beam(bar.compliance(work), values.has(Key::TurnOverhang))));
        concerns.extend(plausible::machine::unlikely_speed(cut.rpm, machine.max_rpm, Process::Turning));

        let chatter = Chatter::of(values, Process::Turning)?;
        checks.extend(bending.into_iter().flatten().chain(chatter.as_ref().map(Chatter::check)));
        if shop.trusts_forces() {
            concerns.extend(shop.expected.missing_part(cut.law.as_ref(), chip, &checks));
        }
        let assumed = [
            (true, Key::TurnOverhang, "overhang", bar.overhang),
            (bar.is_tool, Key::BarDiameter, "steel bar", bar.diameter),
        ];
        let assumed = assumed.into_iter().filter(|(applies, key, ..)| *applies && !is_blind && !values.has(*key));
        Ok(Self {
            process: Process::Turning,
            unchecked: unchecked(&checks, chatter, false, false),
            checks: most_urgent_first(checks),
            concerns: worst_first(concerns),
            assumed: assumed.map(|(.., what, length)| Assumption { what, length }).collect(),
            assumes_no_helix: false,
            blind_centre: None,
            is_sawing: false,
            usual,
            chatter,
            is_cutting: chip > 0.0,
            is_blind,
            descends: false,
            bends_work: !bar.is_tool,
            units: cut.units,
        })
    }

    pub(crate) fn verdict(&self) -> Verdict {
        let worst = self.closest().map_or(Verdict::Ok, Check::verdict);
        let worst = self.concerns.iter().map(|concern| concern.verdict).fold(worst, Verdict::max);
        if self.is_blind { worst.max(Verdict::Caution) } else { worst }
    }

    /// The concern that the verdict names, unless a check matters more. A tool that may break always does.
    pub(crate) fn leading_concern(&self) -> Option<&Concern> {
        let gives_way = |concern: &Concern, check: &Check| {
            check.verdict() > concern.verdict || check.code == Code::Stress && check.verdict() == concern.verdict
        };
        self.concerns.first().filter(|concern| self.closest().is_none_or(|check| !gives_way(concern, check)))
    }

    /// True if nothing that follows from the modes can be trusted.
    pub(crate) fn distrusts_modes(&self) -> bool {
        self.concerns.iter().any(|concern| concern.reason.is_of_modes())
    }

    /// Why no speed, feed or depth can be advised for this set-up, if none can.
    pub(crate) fn forbids_advice(&self) -> Option<Error> {
        let forbids = |concern: &&Concern| concern.verdict == Verdict::Over || concern.reason == Reason::Coefficients;
        let concern = self.concerns.iter().find(forbids).map(|concern| (concern.field, concern.in_words()));
        let arbor = self.checks.iter().find(|check| check.code == Code::Arbor && check.verdict() == Verdict::Over);
        let (field, why) = concern.or(arbor.map(|check| (Key::Ae, self.in_words(check))))?;
        Some(refusal(field, format!("no cut fits. {why}")))
    }

    /// The limit that is furthest exceeded, or else nearest.
    pub(crate) fn closest(&self) -> Option<&Check> {
        self.checks.first()
    }

    /// What forbids offering this cut to anybody, in words: something that is over, or a tool that may break.
    pub(crate) fn objection(&self) -> Option<String> {
        let least = |check: &Check| if check.code == Code::Stress { Verdict::Caution } else { Verdict::Over };
        let check = self.checks.iter().find(|check| check.verdict() >= least(check));
        let concern = self.concerns.iter().find(|concern| concern.verdict == Verdict::Over);
        check.map(|check| self.finding(check)).or(concern.map(|concern| concern.finding.clone()))
    }

    /// The spindle speeds at which this case cuts as fast as makers publish.
    pub(crate) fn published_speeds(&self, case: &ChatterCase) -> Option<(f64, f64)> {
        let diameter = match &case.operation {
            Operation::Milling(cut) => 2.0 * cut.cutter.effective_radius(cut.ap),
            Operation::Turning(cut) => cut.largest_diameter(),
        };
        let at = |speed: f64| 1000.0 * speed / (PI * diameter);
        self.usual?.speed.map(|speed| (at(SLOWEST * speed.low), at(speed.high)))
    }

    /// Those that the material and the machine allow it at its chip load. Where none is published, the machine's among
    /// those `in_view`, or else near its own.
    pub(crate) fn allowed_speeds(
        &self,
        case: &ChatterCase,
        machine: &Machine,
        in_view: Option<(f64, f64)>,
    ) -> Option<(f64, f64)> {
        let near = (0.5 * case.rpm, machine.max_rpm.unwrap_or(1.5 * case.rpm));
        let (slow, fast) = self.published_speeds(case).or(in_view).unwrap_or(near);
        let usual_top = if self.published_speeds(case).is_some() { FAST_SPINDLE.max(case.rpm) } else { fast };
        let by_feed = machine.max_feed.map_or(f64::INFINITY, |feed| feed / (case.teeth() * case.feed()));
        let most = fast.min(by_feed).min(machine.max_rpm.unwrap_or(usual_top));
        // Where the spindle cannot reach the published speeds, its upper half is all there is.
        let least = if slow < most { slow.min(0.8 * most) } else { 0.5 * most };
        Some((least.max(machine.min_rpm.unwrap_or(0.0)), most)).filter(|(least, most)| least < most)
    }

    pub(super) fn length(&self, value: f64) -> String {
        Quantity::Length.show(value, self.units)
    }
}
