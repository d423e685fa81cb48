//! Better feeds: find what each moment allows, plan, write, and then read and simulate what was written.

mod ceiling;
mod holds;
mod plan;
mod proof;
mod rewrite;
mod search;
mod split;
mod warnings;

pub(crate) use search::FeedSearch;

use super::cutting::Simulation;
use crate::error::{Error, Result};
use crate::warning::Warning;
use rewrite::LineChange;
use serde::Serialize;
use std::collections::BTreeMap;

const USUAL_FACTOR: f64 = 1.5;
pub(crate) const LARGEST_FACTOR: f64 = 20.0;
/// In mm.
pub(crate) const USUAL_MARGIN: f64 = 2.0;
pub(crate) const LARGEST_MARGIN: f64 = 100.0;
const LARGEST_CHIP: f64 = 500.0;

/// What better feeds are to hold. Start from the default, and set what is wanted.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FeedOptions {
    /// The thickest chip wanted, in mm. If absent, each tool's field `targetChip`; or else its thickest chip in the
    /// program as it is, but no more than makers publish.
    pub target_chip: Option<f64>,
    /// No feed rises above this many times the programmed one; 1.5 if absent.
    pub max_factor: Option<f64>,
    /// True if a long straight move may be split, so that only its heavy part is slow.
    pub split: bool,
    /// The numbers of the tools whose feeds stay as they are, such as those that finish.
    pub keep: Vec<u32>,
    /// How much larger than stated the stock may be, in mm; 2 if absent.
    pub margin: Option<f64>,
}

impl FeedOptions {
    fn check(&self) -> Result<()> {
        if self.target_chip.is_some_and(|chip| !(chip > 0.0 && chip <= LARGEST_CHIP)) {
            let message = format!("The wanted chip must be above 0, and at most {LARGEST_CHIP} mm.");
            return Err(Error::new("targetChip", message));
        }
        if self.max_factor.is_some_and(|factor| !(1.0..=LARGEST_FACTOR).contains(&factor)) {
            return Err(Error::new("maxFactor", format!("The largest factor must be from 1 to {LARGEST_FACTOR}.")));
        }
        if self.margin.is_some_and(|margin| !(0.0..=LARGEST_MARGIN).contains(&margin)) {
            return Err(Error::new("margin", format!("The margin must be from 0 to {LARGEST_MARGIN} mm.")));
        }
        Ok(())
    }

    fn most_factor(&self) -> f64 {
        self.max_factor.unwrap_or(USUAL_FACTOR)
    }

    fn margin(&self) -> f64 {
        self.margin.unwrap_or(USUAL_MARGIN)
    }
}

/// A rewritten program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BetterFeeds {
    /// The whole file, in the original's encoding.
    #[serde(skip)]
    pub bytes: Vec<u8>,
    /// At the programmed feeds, with dwells. Rapids, acceleration and tool changes are left out.
    pub seconds_before: f64,
    /// The same at the new feeds.
    pub seconds_after: f64,
    /// The lines of the original that differ.
    pub changed_lines: Vec<u32>,
    /// What was left as it is, and where the limits cannot be kept. Lines are the original's.
    pub warnings: Vec<Warning>,
}

/// The same, with what the page shows of it.
pub(crate) struct RewrittenProgram {
    pub better: BetterFeeds,
    pub after: Simulation,
    /// For each of its moves, the original's.
    pub origins: Vec<usize>,
    pub changes: Vec<LineChange>,
    /// The wanted chip, by tool.
    pub chips: BTreeMap<u32, f64>,
}
