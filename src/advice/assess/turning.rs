//! The checks of a lathe's cut.

use super::duty::Duty;
use super::{Applies, Assessment, Assumption, most_urgent_first, uncertainty, unchecked, worst_first};
use crate::advice::bar::Bar;
use crate::advice::basis::Basis;
use crate::advice::chatter::Chatter;
use crate::advice::check::{Allowance, Check, Code};
use crate::advice::concern::Concern;
use crate::advice::machine::{self, MachineLoad};
use crate::advice::usual::Usual;
use crate::advice::{plausible, slender};
use crate::equipment::TurningTool;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::geometry::corner_area::Passes;
use crate::operations::turning::cut::Turning;
use std::f64::consts::PI;

/// A small lathe must give up speed to keep its depth. It may go down to this share of the least that is published.
pub(in crate::advice) const SMALL_LATHE_SPEED: f64 = 0.5;

/// How deep the usual inserts with this nose radius cut.
pub(in crate::advice) fn insert_depth(nose_radius: f64) -> f64 {
    (2.0 + 5.0 * nose_radius).min(12.0)
}

impl Assessment {
    /// `values` give the modes and the test cuts.
    pub(super) fn turning(basis: Basis, tool: &TurningTool, cut: &Turning, values: &Values) -> Result<Self> {
        let machine = &basis.conditions.machine;
        let bar = Bar::new(tool, cut, basis.group)?;
        let chatter = Chatter::of(values, Process::Turning)?;
        // What matters is the deepest point of an eccentric surface, and a feed that is not lessened for one turn.
        let passes = match cut.threading {
            Some(_) => cut.passes,
            None => Passes { feed: cut.passes.feed.max(cut.feed), ..cut.passes_at(0.0) },
        };
        let chip = if cut.threading.is_some() { cut.thickest_chip() } else { passes.section().largest_thickness() };
        let load = machine_load(cut, &passes);
        let usual = basis.group.map(|group| Usual::turning(group, tool));
        let bending = load.filter(|_| basis.group.is_some());

        let mut checks = machine::checks(machine, cut.rpm, cut.feed * cut.highest_rpm(), load);
        match (tool.blade, cut.inwards) {
            (Some(blade), Some(inwards)) => checks.extend(slender::blade_checks(blade, inwards.depth())),
            _ if cut.threading.is_some() => {}
            _ => {
                let edge_length = Allowance::over_at(2.0, insert_depth(tool.nose_radius()));
                checks.push(Check::judged(Code::FluteLength, passes.depth, edge_length));
            }
        }
        if let Some(usual) = &usual {
            let speed = PI * cut.largest_diameter() * cut.rpm / 1000.0;
            let is_at_limit = cut.inwards.and_then(|inwards| inwards.held).is_some_and(|held| cut.rpm >= held.limit);
            let slowest_share = if machine.is_small() { SMALL_LATHE_SPEED } else { 1.0 };
            let tip_share = if is_at_limit { 0.0 } else { slowest_share };
            let duty = Duty { rpm: cut.rpm, speed, tip_share, chip, feed: passes.feed, least_chip: 0.0 };
            checks.extend(duty.checks(usual, machine));
        }
        if let Some(whirling_speed) = bar.whirling_speed() {
            checks.extend(slender::whirl(cut.highest_rpm(), whirling_speed));
        }
        if let Some(load) = bending {
            checks.extend(bar.checks(&load, basis.conditions.allowed_deflection));
        }
        checks.extend(chatter.as_ref().map(Chatter::check));

        let mut concerns = concerns_of_set_up(&basis, tool, cut, &bar);
        if basis.trusts_forces() {
            concerns.extend(basis.expected.missing_part(cut.law.as_ref(), chip, &checks));
        }
        let is_blind = bending.is_none() || !basis.trusts_forces();
        let mut unchecked = unchecked(&checks, chatter, Applies::default());
        // The whole edge of a blade or a threading insert is meant to cut.
        unchecked.retain(|code| *code != Code::FluteLength);
        Ok(Self {
            process: Process::Turning,
            unchecked,
            checks: most_urgent_first(checks),
            concerns: worst_first(concerns),
            assumed: if is_blind { Vec::new() } else { assumptions(tool, cut, &bar, values) },
            blind_centre: None,
            is_sawing: false,
            usual,
            chatter,
            is_cutting: chip > 0.0,
            is_blind,
            descends: false,
            bends_work: !bar.is_tool,
            lathe_operation: Some(cut.kind),
            hole_tool: None,
            units: cut.units,
        })
    }
}

fn machine_load(cut: &Turning, passes: &Passes) -> Option<MachineLoad> {
    let loads = cut.loads(passes)?;
    Some(MachineLoad {
        power: loads.power,
        torque: loads.torque,
        force: loads.cutting.hypot(loads.thrust),
        uncertainty: uncertainty(cut.law.as_ref()?),
    })
}

fn concerns_of_set_up(basis: &Basis, tool: &TurningTool, cut: &Turning, bar: &Bar) -> Vec<Concern> {
    let mut concerns = basis.concerns.clone();
    concerns.extend(plausible::tool::turning(tool, bar, &basis.conditions, basis.group));
    concerns.extend(slender::in_lathe(bar, cut, basis.tip.is_some()));
    if let Some(threading) = &cut.threading {
        concerns.extend(plausible::tool::threading(threading, cut));
    }
    if let Some(tip) = basis.tip {
        concerns.extend(tip.against_beam(bar.compliance(), cut.overhang.is_some()));
    }
    concerns.extend(plausible::machine::unlikely_speed(cut.rpm, &basis.conditions.machine, Process::Turning));
    concerns
}

fn assumptions(tool: &TurningTool, cut: &Turning, bar: &Bar, values: &Values) -> Vec<Assumption> {
    let mut assumed = Vec::new();
    if cut.overhang.is_none() {
        assumed.push(Assumption::Overhang(bar.overhang));
    }
    if bar.is_tool && tool.bar_diameter.is_none() {
        assumed.push(Assumption::Bar(bar.diameter, bar.material));
    }
    let Some(inwards) = cut.inwards else { return assumed };
    if tool.blade.is_some_and(|blade| blade.overhang.is_none()) {
        assumed.push(Assumption::BladeOverhang(inwards.depth() + slender::BLADE_CLEARANCE));
    }
    if let Some(held) = inwards.held.filter(|_| !values.has_any(&[Key::RpmLimit, Key::MaxRpm])) {
        assumed.push(Assumption::SpeedLimit(held.limit));
    }
    assumed
}
