//! Rapids against the stock, both straight and as the dog-leg that many machines make of them.

use super::Simulation;
use super::findings::{At, Fault};
use crate::advice::check::Verdict;
use crate::fields::quantity::Quantity;
use crate::program::motion::{Place, Role, Z, difference, is_known};

/// The corners of a rapid whose axes all run at one speed, each until it is there.
fn dog_leg(from: Place, to: Place) -> [Place; 4] {
    let way = difference(from, to);
    let mut times = way.map(f64::abs);
    times.sort_by(f64::total_cmp);
    [0.0, times[0], times[1], times[2]]
        .map(|time| std::array::from_fn(|axis| from[axis] + way[axis].clamp(-time, time)))
}

impl Simulation {
    pub(super) fn rapid(&mut self, at: At) {
        let one = at.one;
        if !is_known(one.to)
            && one.to[Z] < self.reading.stock.max[Z]
            && one.from[Z] != one.to[Z]
            && self.stocks.contains_key(&one.frame)
        {
            let message = "It goes below the stock's top while only the machine knows X or Y. Move there first.";
            self.outcome.findings.fault(at, Fault::Unjudged, Verdict::Caution, 0.0, || message.into());
        }
        let (Some(rig), Some(stock)) = (self.rigs.get(&one.tool), self.stocks.get_mut(&one.frame)) else { return };
        let is_lifted = one.role == Role::AfterChange && one.from[Z] == one.to[Z];
        if !is_known(one.to) || is_lifted || matches!(one.role, Role::Tapping | Role::BackBoring) {
            return;
        }
        // Whichever way it comes from an unknown place, the tool is in the stock if its end is.
        let from = if is_known(one.from) && one.role != Role::AfterChange { one.from } else { one.to };
        let show = |depth: f64| Quantity::Length.show(depth, rig.fields.units());
        let straight = stock.intrusion(from, one.to, &rig.body);
        if straight > 0.0 {
            let message =
                || format!("A rapid runs into the stock, {} deep. Retract first, or make it a feed.", show(straight));
            self.outcome.findings.fault(at, Fault::Rapid, Verdict::Over, straight, message);
            // What it hits is gone, so that one crash is found once.
            self.outcome.moves[at.index].volume = stock.cut(from, one.to, rig.index);
            return;
        }
        if difference(from, one.to).iter().filter(|way| **way != 0.0).count() < 2 {
            return;
        }
        let bent =
            dog_leg(from, one.to).windows(2).map(|leg| stock.intrusion(leg[0], leg[1], &rig.body)).fold(0.0, f64::max);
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
