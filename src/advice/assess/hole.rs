//! The checks of a hole.

use super::{Applies, Assessment, Assumption, most_urgent_first, unchecked, worst_first};
use crate::advice::basis::Basis;
use crate::advice::check::{Allowance, Band, Check, Code};
use crate::advice::concern::{Concern, Reason};
use crate::advice::holes::strength::{breaking_torque, buckling_thrust, jobber_flutes};
use crate::advice::holes::{eased_for_depth, forming_concern};
use crate::advice::machine::{self, MachineLoad};
use crate::advice::plausible;
use crate::advice::usual::Usual;
use crate::equipment::Machine;
use crate::fields::Key;
use crate::fields::choices::{Controller, HoleEnd, HoleToolMaterial, HoleToolType, MachineKind, Pecking, Process};
use crate::fields::quantity::Quantity::Length;
use crate::fields::thread::Tapping;
use crate::operations::holes::{Hole, Loads, pilot};
use std::ops::RangeInclusive;

/// A speed is over the limit at this multiple of the most that is published. Coated tools go well past the tables.
const FASTEST: f64 = 1.5;
/// In diameters: a deeper hole needs a special drill and a pilot, and a longer thread adds no strength.
const DRILL_DEPTH: Allowance = Allowance { usual: 12.0, limit: 30.0 };
const THREAD_DEPTH: Allowance = Allowance { usual: 3.5, limit: 7.0 };
/// A spot drill has short flutes, and no clearance behind its point.
const SPOT_DEPTH: Allowance = Allowance { usual: 1.5, limit: 3.0 };
/// In diameters: how far a drill goes between two clearings of its flutes, with a whole chip and with a broken one.
const UNBROKEN_RUN: f64 = 5.0;
const BROKEN_RUN: f64 = 8.0;
/// A peck that is deeper than this breaks no chip worth counting.
const LONGEST_BREAKING_PECK: f64 = 2.0;
/// Past this share of the stick-out, the holder comes too near the work.
const CLEAR_OF_HOLDER: f64 = 0.97;
/// In per cent. Outside these a thread strips at once, or its tap breaks.
const CUT_THREADS: Band = Band { least: 25.0, most: 100.0 };
const FORMED_THREADS: Band = Band { least: 25.0, most: 90.0 };
/// A reamer's stock is over the limit at this multiple of the most that is good.
const MOST_STOCK: f64 = 1.7;
/// In mm: a reamer that takes less than this off the diameter only passes through.
const NO_STOCK: f64 = 0.005;
/// In pitches: the least room below a tap's tip.
const LEAST_ROOM: f64 = 0.5;
/// A floating holder is fed slower than the pitch on purpose, by up to this share.
const FLOATING_LAG: f64 = 0.06;

impl Assessment {
    pub(crate) fn hole(basis: &Basis, hole: &Hole) -> Self {
        let conditions = &basis.conditions;
        let usual = basis.group.map(|group| Usual::hole(group, &hole.tool));
        let loads = hole.loads();

        let mut checks = machine_checks(&conditions.machine, hole, loads);
        if let Some(loads) = loads {
            checks.extend(strength_checks(hole, loads, conditions.holder.stickout));
        }
        if let Some(usual) = &usual {
            checks.push(speed_check(hole, usual));
            checks.extend(chip_check(hole, usual));
        }
        if !hole.is_depth_assumed {
            checks.extend(depth_checks(hole, conditions.holder.stickout));
        }
        checks.extend(pilot_check(hole));
        checks.extend(bottom_check(hole));

        let mut concerns = basis.concerns.clone();
        concerns.extend(plausible::tool::hole(&hole.tool, conditions));
        concerns.extend(plausible::machine::unlikely_speed(hole.rpm, &conditions.machine, Process::Holes));
        if hole.tool.kind.is_tap() {
            concerns.extend(cannot_tap(&conditions.machine));
            concerns.extend(out_of_step(hole));
        }
        concerns.extend(basis.group.filter(|_| hole.tool.kind == HoleToolType::FormTap).and_then(forming_concern));
        if basis.trusts_forces() {
            concerns.extend(basis.expected.missing_part(hole.law.as_ref(), hole.chip(), &checks));
        }
        Self {
            process: Process::Holes,
            unchecked: unchecked(&checks, None, Applies { hole: Some(hole.tool.kind), ..Applies::default() }),
            checks: most_urgent_first(checks),
            concerns: worst_first(concerns),
            assumed: assumptions(hole),
            blind_centre: None,
            is_sawing: false,
            is_blind: usual.is_none() || loads.is_none() || !basis.trusts_forces(),
            usual,
            chatter: None,
            is_cutting: hole.deepest_pilot() < hole.cutting_diameter(),
            descends: false,
            bends_work: false,
            lathe_operation: None,
            hole_tool: Some(hole.tool.kind),
            units: hole.units,
        }
    }
}

fn machine_checks(machine: &Machine, hole: &Hole, loads: Option<Loads>) -> Vec<Check> {
    let along_spindle = Machine { max_force: machine.max_thrust.or(machine.max_force), ..*machine };
    let load = |loads: Loads| MachineLoad {
        power: loads.power,
        torque: loads.torque,
        force: loads.thrust,
        uncertainty: loads.range[1],
    };
    let mut checks = machine::checks(&along_spindle, hole.rpm, hole.feed_rate(), loads.map(load));
    // What a motor lacks at a speed which it cannot turn is beside the point.
    if machine.min_rpm.is_some_and(|lowest| hole.rpm < lowest) {
        checks.retain(|check| !matches!(check.code, Code::Power | Code::Torque));
    }
    checks
}

fn strength_checks(hole: &Hole, loads: Loads, stickout: Option<f64>) -> Vec<Check> {
    let tool = &hole.tool;
    let mut checks = vec![Check::given(Code::Twist, loads.torque, breaking_torque(tool), loads.range[1])];
    if tool.kind == HoleToolType::Drill {
        let flutes = tool.flute_length.unwrap_or_else(|| jobber_flutes(tool.diameter).max(hole.tip_depth));
        let limit = buckling_thrust(tool, stickout.unwrap_or(flutes + tool.diameter));
        let check = Check::given(Code::Buckling, loads.thrust, limit, loads.range[1]);
        // A stout drill is nowhere near it.
        checks.extend(Some(check).filter(|check| check.share() > 0.2));
    }
    checks
}

/// A hole tool that turns slowly only takes longer, so there is no least speed.
fn speed_check(hole: &Hole, usual: &Usual) -> Check {
    let depth = if hole.tool.kind == HoleToolType::Drill { hole.engaged_length() / hole.tool.diameter } else { 0.0 };
    // Makers give their reductions as "up to", so the verdict asks for half of them.
    let ease = 0.5 * (1.0 + eased_for_depth(depth).0);
    let allowance = usual.speed.map_or(Allowance::NONE, |speed| Allowance::over_at(FASTEST, ease * speed.high));
    Check::judged(Code::Speed, hole.cutting_speed(), allowance)
}

fn chip_check(hole: &Hole, usual: &Usual) -> Option<Check> {
    let allowance = Allowance { usual: usual.chip.high, limit: usual.thickest };
    (!hole.tool.kind.is_tap()).then(|| Check::judged(Code::Chip, hole.chip(), allowance).at_least(usual.chip.low))
}

fn depth_checks(hole: &Hole, stickout: Option<f64>) -> Vec<Check> {
    let tool = &hole.tool;
    let length = hole.engaged_length();
    let (depth, allowance) = match tool.kind {
        HoleToolType::Tap | HoleToolType::FormTap => (hole.depth, THREAD_DEPTH),
        HoleToolType::Spot => (length, SPOT_DEPTH),
        HoleToolType::Drill | HoleToolType::Ream => (length, DRILL_DEPTH),
    };
    let mut checks = vec![Check::judged(Code::HoleDepth, depth, allowance.times(tool.diameter))];
    if let Some(stickout) = stickout {
        checks.push(Check::judged(Code::Reach, hole.tip_depth, Allowance::caution_at(CLEAR_OF_HOLDER, stickout)));
    }
    if tool.kind != HoleToolType::Drill {
        return checks;
    }
    let of_jobber = Allowance { usual: jobber_flutes(tool.diameter), limit: f64::INFINITY };
    checks.extend(match tool.flute_length {
        Some(flutes) => Some(Check::given(Code::FluteLength, length, flutes, 1.0)),
        None => (length > of_jobber.usual).then(|| Check::judged(Code::FluteLength, length, of_jobber)),
    });
    checks.push(clearance_check(hole));
    checks
}

fn clearance_check(hole: &Hole) -> Check {
    let diameter = hole.tool.diameter;
    let length = hole.engaged_length();
    let (run, usual) = match hole.pecks.kind {
        Pecking::Clear => (hole.pecks.depth.min(length), UNBROKEN_RUN),
        Pecking::Break if hole.pecks.depth <= LONGEST_BREAKING_PECK * diameter => (length, BROKEN_RUN),
        Pecking::Break | Pecking::Plain => (length, UNBROKEN_RUN),
    };
    // A carbide drill may have coolant through it, which flushes any depth.
    let limit = if hole.tool.material == HoleToolMaterial::Carbide { f64::INFINITY } else { 2.0 * usual };
    Check::judged(Code::Clearance, run, Allowance { usual, limit }.times(diameter))
}

/// Whether a tap or a reamer has the right hole.
fn pilot_check(hole: &Hole) -> Option<Check> {
    let between = |code, needed: f64, good: RangeInclusive<f64>, allowed| Check {
        code,
        needed: needed.max(0.0),
        ok: Band { least: *good.start(), most: *good.end() },
        allowed,
        is_given: false,
    };
    if hole.tool.kind == HoleToolType::Ream {
        let good = pilot::good_stock(hole.tool.diameter);
        let allowed = Band { least: NO_STOCK.min(*good.start()), most: MOST_STOCK * good.end() };
        return Some(between(Code::Stock, hole.tool.diameter - hole.pilot.diameter, good, allowed));
    }
    let tapping = hole.tool.kind.tapping()?;
    let allowed = if tapping == Tapping::Cut { CUT_THREADS } else { FORMED_THREADS };
    Some(between(Code::Thread, hole.thread_percent()?, pilot::good_thread(tapping), allowed))
}

/// Whether that hole is deep enough. A reamer's lead may enter the drill's cone.
fn bottom_check(hole: &Hole) -> Option<Check> {
    let depth = hole.pilot.depth.filter(|_| !hole.tool.kind.has_point())?;
    if hole.end == HoleEnd::Through && depth >= hole.depth {
        return None;
    }
    let allowance = match hole.tool.thread {
        Some(thread) => Allowance { usual: (depth - LEAST_ROOM * thread.pitch).max(0.5 * depth), limit: depth },
        None => Allowance { usual: depth, limit: depth + 0.5 * hole.tool.lead() },
    };
    Some(Check::judged(Code::Bottom, hole.tip_depth, allowance))
}

fn cannot_tap(machine: &Machine) -> Option<Concern> {
    const REMEDY: &str = "Drill the hole here, and then tap it by hand or mill the thread.";
    let (key, finding) = match (machine.kind, machine.control) {
        (Some(MachineKind::Router), _) => {
            (Key::MachineKind, "A router's spindle cannot reverse in step with its feed.")
        }
        (_, Some(Controller::Grbl)) => (Key::Control, "grbl has no tapping cycle."),
        _ => return None,
    };
    Some(Reason::CannotTap.over(key, finding, REMEDY))
}

fn out_of_step(hole: &Hole) -> Option<Concern> {
    let ratio = hole.feed_out_of_step()?;
    let length = |value| Length.quote(Length.round_down(value * (1.0 + 1e-9), 4, hole.units), hole.units);
    let finding =
        format!("The tap is fed {} a turn, and its pitch is {}.", length(ratio * hole.feed), length(hole.feed));
    let remedy = "The feed rate must be the pitch times the rpm. Only a floating holder takes a little less.";
    Some(Reason::TapFeed.caution(Key::HoleFeed, finding, remedy).over_if(!(1.0 - FLOATING_LAG..1.0).contains(&ratio)))
}

fn assumptions(hole: &Hole) -> Vec<Assumption> {
    let mut assumed = Vec::new();
    if hole.is_depth_assumed {
        assumed.push(Assumption::HoleDepth(hole.depth));
    }
    if hole.pilot.is_proposed {
        assumed.push(Assumption::Pilot(hole.pilot.drill()));
    }
    if !hole.tool.kind.has_point() && hole.pilot.depth.is_none() && hole.end == HoleEnd::Blind {
        assumed.push(Assumption::PilotDepth(hole.wanted_pilot_depth()));
    }
    assumed
}
