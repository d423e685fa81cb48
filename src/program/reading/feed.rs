//! The F word in force, and the feed that it gives a move.

use super::interpreter::{Interpreter, Step};
use super::units::mm_per_unit;
use super::words::Block;
use crate::program::motion::{FeedWord, Hold, Move, Role, SAME_PLACE};

/// Far above any machine's, in any unit.
const LARGEST_F: f64 = 1e9;
/// In mm/min. A slower move would go nowhere in a minute.
const SLOWEST_FEED: f64 = SAME_PLACE;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum FeedMode {
    #[default]
    PerMinute,
    PerTurn,
    InverseTime,
}

#[derive(Debug, Default)]
pub(super) struct FeedState {
    mode: FeedMode,
    /// The number of the F word, times the size of its unit.
    rate: Option<f64>,
    pub word: FeedWord,
    /// The characters of the F word.
    pub width: usize,
    /// True under Siemens's G70, which leaves feeds in mm.
    pub stays_metric: bool,
    /// True if the units have changed since the F word.
    pub is_in_old_units: bool,
}

impl FeedState {
    /// Another mode needs a new F.
    pub(super) fn set_mode(&mut self, mode: FeedMode) {
        if mode != self.mode {
            self.mode = mode;
            self.rate = None;
        }
    }

    /// The feed of a move, in mm/min.
    pub(super) fn per_minute(&self, cut: &Move) -> Step<f64> {
        let Some(rate) = self.rate.filter(|rate| *rate != 0.0) else {
            return Err("it cuts with no feed in force. Give an F word.".into());
        };
        let feed = match self.mode {
            FeedMode::PerMinute => rate,
            FeedMode::PerTurn if cut.rpm == 0.0 => {
                return Err("its feed is per turn (G95), but the spindle is not turning.".into());
            }
            FeedMode::PerTurn => rate * cut.rpm.abs(),
            FeedMode::InverseTime if self.word.line != cut.line => {
                return Err("under inverse time (G93) every move needs its own F.".into());
            }
            FeedMode::InverseTime => rate * cut.length.max(SAME_PLACE),
        };
        if feed < SLOWEST_FEED {
            return Err("its feed is too slow to be meant.".into());
        }
        Ok(feed)
    }
}

impl Interpreter<'_> {
    pub(super) fn set_feed(&mut self, block: &Block) -> Step {
        let Some(word) = block.word(b'F') else { return Ok(()) };
        if !(0.0..=LARGEST_F).contains(&word.value) {
            return Err(format!("F{} is no feed.", word.value));
        }
        let is_inverse_time = self.feed.mode == FeedMode::InverseTime;
        let unit = if is_inverse_time || self.feed.stays_metric { 1.0 } else { mm_per_unit(self.units) };
        self.feed.rate = Some(word.value * unit);
        self.feed.is_in_old_units = false;
        self.feed.word.line = self.flow.line as u32;
        self.feed.word.hold = if word.is_computed || is_inverse_time {
            Some(Hold::Computed)
        } else {
            self.is_line_optional.then_some(Hold::Optional)
        };
        Ok(())
    }

    /// Why a feed move of the present line must keep its feed, if it must.
    pub(super) fn feed_hold(&self, role: Role) -> Option<Hold> {
        match role {
            Role::Plain if self.is_line_optional => Some(Hold::Optional),
            Role::Plain if self.spindle.is_reversed() => Some(Hold::Reversed),
            Role::Plain => self.feed.word.hold.or(self.is_line_full.then_some(Hold::LongLine)),
            _ => Some(Hold::Cycle),
        }
    }
}
