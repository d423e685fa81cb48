//! An edge's speed and chip against what makers publish, in any process.

use crate::advice::check::{Allowance, Check, Code};
use crate::advice::usual::Usual;
use crate::equipment::Machine;

/// A speed is over the limit at this multiple of the most that is published.
const FASTEST: f64 = 1.3;
/// Below this share of the least that is published, a speed is slow.
pub(super) const SLOWEST: f64 = 0.8;
/// A small tool cannot reach the published speeds. From this spindle speed up, nobody is told to go faster.
pub(super) const FAST_SPINDLE: f64 = 16_000.0;
/// Nor from this share of the machine's top speed.
const NEAR_TOP_SPEED: f64 = 0.9;

/// How a cut's edge is used.
pub(super) struct Duty {
    pub rpm: f64,
    /// In m/min.
    pub speed: f64,
    /// The share of a usual speed that is all a tip near the axis can reach.
    pub tip_share: f64,
    pub chip: f64,
    /// For each tooth, or each turn of the work.
    pub feed: f64,
    /// The least chip that the edge forms.
    pub least_chip: f64,
}

impl Duty {
    pub(super) fn checks(&self, usual: &Usual, machine: &Machine) -> Vec<Check> {
        let mut checks = vec![self.speed_check(usual, machine), self.chip_check(usual)];
        // A very light cut has a thin chip at any feed, until the tool meets a corner.
        if self.feed > usual.gain * self.chip {
            let allowance = Allowance { usual: usual.gain * usual.chip.high, limit: 2.0 * usual.gain * usual.thickest };
            checks.push(Check::judged(Code::ChipLoad, self.feed, allowance));
        }
        checks
    }

    fn speed_check(&self, usual: &Usual, machine: &Machine) -> Check {
        let Some(published) = usual.speed else {
            return Check::judged(Code::Speed, self.speed, Allowance::NONE);
        };
        let check = Check::judged(Code::Speed, self.speed, Allowance::over_at(FASTEST, published.high));
        let is_flat_out =
            self.rpm >= FAST_SPINDLE || machine.max_rpm.is_some_and(|top| self.rpm >= NEAR_TOP_SPEED * top);
        if is_flat_out { check } else { check.at_least(SLOWEST * self.tip_share * published.low) }
    }

    fn chip_check(&self, usual: &Usual) -> Check {
        let allowance = Allowance { usual: usual.chip.high, limit: usual.thickest };
        Check::judged(Code::Chip, self.chip, allowance).at_least(usual.thinnest().max(self.least_chip))
    }
}
