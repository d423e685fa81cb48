//! The spindle speeds to which a cut may be moved, as when a quieter one is sought.

use super::Assessment;
use super::duty::{FAST_SPINDLE, SLOWEST};
use crate::chatter::case::ChatterCase;
use crate::equipment::Machine;
use std::f64::consts::PI;

impl Assessment {
    /// The lowest and the highest rpm at which this case cuts as fast as makers publish.
    pub(crate) fn published_speeds(&self, case: &ChatterCase) -> Option<(f64, f64)> {
        let published = self.usual?.speed?;
        let rpm_at = |speed: f64| 1000.0 * speed / (PI * case.machining.fastest_diameter());
        Some((rpm_at(SLOWEST * published.low), rpm_at(published.high)))
    }

    /// Those that the material and the machine allow it at its chip load. Where none is published, the machine's among
    /// those `in_view`, or else near its own.
    pub(crate) fn allowed_speeds(
        &self,
        case: &ChatterCase,
        machine: &Machine,
        in_view: Option<(f64, f64)>,
    ) -> Option<(f64, f64)> {
        let published = self.published_speeds(case);
        let nearby = (0.5 * case.rpm, machine.max_rpm.unwrap_or(1.5 * case.rpm));
        let (slow, fast) = published.or(in_view).unwrap_or(nearby);
        let usual_top = if published.is_some() { FAST_SPINDLE.max(case.rpm) } else { fast };
        let by_feed = machine.max_feed.map_or(f64::INFINITY, |feed| feed / (case.teeth() * case.feed()));
        let highest = fast.min(by_feed).min(machine.max_rpm.unwrap_or(usual_top));
        // Where the spindle cannot reach the published speeds, its upper half is all there is.
        let lowest = if slow < highest { slow.min(0.8 * highest) } else { 0.5 * highest };
        let lowest = lowest.max(machine.min_rpm.unwrap_or(0.0));
        (lowest < highest).then_some((lowest, highest))
    }
}
