//! Rapids against the stock, both straight and as the dog-leg that many machines make of them.

use super::Simulation;
use super::findings::{At, Fault};
use super::rig::Rig;
use super::sweep::Body;
use crate::advice::check::Verdict;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::operations::milling::Cut;
use crate::program::motion::{Move, Place, Role, Z, difference};
use crate::program::reading::Reading;
use crate::program::tools::UsedTool;
use std::collections::{BTreeMap, BTreeSet};

/// The diameter, in mm, that stands in for a tool whose size nobody gives. What so thin a tool hits, any tool hits.
const THINNEST_TOOL: f64 = 2.0;

/// A cylinder for each tool that moves and has no rig: taps, saws, probes, and tools that only make rapids.
pub(super) fn other_bodies(reading: &Reading, rigs: &BTreeMap<u32, Rig>) -> Result<BTreeMap<u32, Body>> {
    let numbers: BTreeSet<u32> =
        reading.moves.iter().map(|one| one.tool).filter(|tool| !rigs.contains_key(tool)).collect();
    let body = |number: u32| {
        let diameter = reading.tools.get(&number).and_then(UsedTool::diameter).unwrap_or(THINNEST_TOOL);
        let any_cut = Values::from_link("teeth=1&rpm=1000&fz=0.001&ap=1&ae=slot")?.having(Key::Diameter, diameter)?;
        Ok((number, Body::of(&Cut::at_any_feed(&any_cut)?, 1.0)))
    };
    numbers.into_iter().map(body).collect()
}

/// The corners of a rapid whose axes all run at one speed, each until it is there.
fn dog_leg(from: Place, to: Place) -> [Place; 4] {
    let way = difference(from, to);
    let mut times = way.map(f64::abs);
    times.sort_by(f64::total_cmp);
    [0.0, times[0], times[1], times[2]]
        .map(|time| std::array::from_fn(|axis| from[axis] + way[axis].clamp(-time, time)))
}

impl Simulation {
    /// True for a level rapid at a height at which its tool has undercut. The height map does not hold that cut.
    fn may_be_in_own_cut(&self, rapid: &Move) -> bool {
        rapid.from.is_level_with(rapid.to)
            && rapid.to.z().is_some_and(|z| self.undercut_levels.contains(&(rapid.tool, z)))
    }

    pub(super) fn rapid(&mut self, at: At) {
        let one = at.one;
        self.outcome.findings.end_stretches();
        if !one.to.is_known()
            && one.to.z().is_some_and(|z| z < self.reading.stock.max[Z])
            && !one.from.is_level_with(one.to)
            && self.stocks.contains_key(&one.frame)
        {
            let message = "It goes below the stock's top while only the machine knows X or Y. Move there first.";
            self.outcome.findings.fault(at, Fault::Unjudged, Verdict::Caution, 0.0, || message.into());
        }
        let may_be_own_cut = self.may_be_in_own_cut(one);
        let rig = self.rigs.get(&one.tool);
        let body = rig.map(|rig| &rig.body).or(self.other_bodies.get(&one.tool));
        let (Some(body), Some(stock)) = (body, self.stocks.get_mut(&one.frame)) else { return };
        let is_lifted = one.role == Role::AfterChange && one.from.is_level_with(one.to);
        let Some(to) = one.to.known() else { return };
        if is_lifted || one.role == Role::BackBoring {
            return;
        }
        // Whichever way it comes from an unknown place, the tool is in the stock if its end is.
        let from = one.from.known().filter(|_| one.role != Role::AfterChange).unwrap_or(to);
        let units = self.reading.tools.values().next().map_or(Units::Metric, |tool| tool.fields.units());
        let show = |depth: f64| Quantity::Length.show(depth, units);
        let straight = stock.intrusion(from, to, body);
        if straight > 0.0 && may_be_own_cut && stock.intrusion(from, to, &body.with_radius(stock.least_seen())) == 0.0 {
            let message =
                "A rapid takes the rim of this tool through the stock, unless it stays within the tool's own cut.";
            self.outcome.findings.fault(at, Fault::Rapid, Verdict::Caution, straight, || message.into());
            return;
        }
        if straight > 0.0 {
            let message =
                || format!("A rapid runs into the stock, {} deep. Retract first, or make it a feed.", show(straight));
            self.outcome.findings.fault(at, Fault::Rapid, Verdict::Over, straight, message);
            // What it hits is gone, so that one crash is found once.
            self.outcome.moves[at.index].volume = rig.map_or(0.0, |rig| stock.cut(from, to, rig.index));
            return;
        }
        if difference(from, to).iter().filter(|way| **way != 0.0).count() < 2 {
            return;
        }
        let bent = dog_leg(from, to).windows(2).map(|leg| stock.intrusion(leg[0], leg[1], body)).fold(0.0, f64::max);
        if bent > 0.0 {
            let message = || {
                format!(
                    "Straight, this rapid is clear. As a dog-leg, which many machines make of it, it runs {} deep into the stock. Move Z on its own line.",
                    show(bent)
                )
            };
            self.outcome.findings.fault(at, Fault::Rapid, Verdict::Caution, bent, message);
        }
    }
}
