//! How the milling cuts that a suggestion tries are measured.

use super::Suggestion;
use crate::advice::assess::Assessment;
use crate::advice::check::Code;
use crate::advice::feed::{self, Target};
use crate::advice::moment::Moment;
use crate::error::Result;
use crate::fields::values::{Values, refusal};
use crate::math::tolerance::advice::SUGGESTED;
use crate::operations::milling::rough::{RoughChip, RoughLoads};
use crate::operations::milling::{Cut, analyze};

/// For cuts of one depth and width, at any speed and feed.
pub(super) enum Gauge {
    Exact,
    Rough(Box<RoughChip>),
}

impl Gauge {
    /// The feed per tooth at which the largest chip of `cut` is this one. It need not be accurate above `cap`,
    /// unless the chip there is under `least_chip`.
    pub(super) fn feed_for(&mut self, cut: &Cut, chip: f64, cap: f64, least_chip: f64) -> Result<f64> {
        let target = Target::Max(chip);
        let Self::Rough(rough) = self else { return feed::solve(cut, target, SUGGESTED) };
        // A light cut takes the cap, and so its one measurement serves for the verdict too.
        if cap < cut.largest_feed() && feed::by_formula(cut, target).is_some_and(|fz| fz > cap) {
            let at_cap = rough.at(cap);
            if (least_chip..=chip).contains(&at_cap) {
                return Ok(cap * chip / at_cap);
            }
        }
        feed::solve_with(&mut |fz| rough.at(fz), cut, target, SUGGESTED, None)
    }

    pub(super) fn judged(&mut self, values: Values, shaped_by: Vec<Code>) -> Result<Suggestion> {
        let cut = Cut::new(&values)?.exact();
        let (moment, removal_rate) = self.roughly(&cut).unwrap_or_else(|| {
            let analysis = analyze(&cut);
            (Moment::of(&cut, &analysis), analysis.removal_rate)
        });
        let assessment = Assessment::of_steady(&values, &cut, &moment)?;
        if !assessment.is_cutting {
            return Err(refusal(cut.width.key(), "at this depth and width the tool misses the stock. Give more."));
        }
        Ok(Suggestion { values, assessment, shaped_by, removal_rate })
    }

    /// With the removal rate.
    fn roughly(&mut self, cut: &Cut) -> Option<(Moment, f64)> {
        let Self::Rough(rough) = self else { return None };
        let loads = RoughLoads::of(cut)?;
        Some((Moment::roughly(cut, rough.at(cut.fz), &loads), loads.removal_rate))
    }
}
