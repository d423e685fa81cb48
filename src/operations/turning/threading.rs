//! The passes in which a lathe cuts a thread.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Infeed;
use crate::fields::quantity::Quantity::Length;
use crate::fields::thread::Thread;
use crate::fields::values::{Values, refusal};
use crate::geometry::corner_area::Passes;
use crate::geometry::outline::Outline;
use crate::math::interpolated;

/// The radial depth of the groove, in pitches, on a shaft and in a bore (ISO 68-1, with a rounded root).
pub(crate) const EXTERNAL_DEPTH: f64 = 0.613_435;
const INTERNAL_DEPTH: f64 = 0.577_350;
/// By the pitch in mm. They lie within the ranges of Widia and Ingersoll, and keep the first pass near 0.5 mm.
#[rustfmt::skip]
const USUAL_PASSES: [(f64, f64); 11] = [
    (0.2, 2.0), (0.5, 4.0), (0.75, 4.0), (1.0, 5.0), (1.25, 6.0), (1.5, 7.0), (2.0, 9.0), (2.5, 11.0), (3.0, 14.0), (4.0, 18.0),
    (6.0, 22.0),
];
/// In mm. Makers want no pass thinner than the first, and below the second an edge only rubs.
const LEAST_PASS: f64 = 0.05;
const RUBBING_PASS: f64 = 0.02;
/// In degrees. It is a little less than the flank's, so that the trailing edge still shaves.
const FLANK_INFEED: f64 = 29.5;

#[derive(Clone, Debug)]
pub(crate) struct Threading {
    pub thread: Thread,
    pub infeed: Infeed,
    /// The radial depth after each pass, in mm.
    pub depths: Vec<f64>,
    outline: Outline,
    /// That which was given, and may differ from the pitch.
    pub stated_feed: Option<f64>,
}

pub(crate) fn usual_passes(pitch: f64) -> f64 {
    interpolated(&USUAL_PASSES, pitch).round()
}

/// A V's area grows with the square of its depth, so equal areas need depths in proportion to √pass. Where that would
/// make the last passes too thin, they are all of the least depth.
fn depths(whole: f64, count: f64) -> Vec<f64> {
    let least = LEAST_PASS.min(whole / count);
    let depth = |pass: f64| (whole * (pass / count).sqrt()).min(whole - (count - pass) * least);
    (1..=count as u32).map(f64::from).map(depth).collect()
}

impl Threading {
    pub(super) fn read(thread: Thread, outline: Outline, is_inside: bool, values: &Values) -> Result<Self> {
        let whole = thread.pitch * if is_inside { INTERNAL_DEPTH } else { EXTERNAL_DEPTH };
        let count = values.given_number(Key::Passes).unwrap_or_else(|| usual_passes(thread.pitch));
        let most = (whole / RUBBING_PASS).floor();
        if count > most {
            let least = Length.show(RUBBING_PASS, values.units());
            return Err(refusal(
                Key::Passes,
                format!("each would be thinner than {least}, and rub. Give at most {most}."),
            ));
        }
        let stated_feed = values.given_number(Key::TurnFeed);
        Ok(Self { thread, infeed: values.choice(Key::Infeed), depths: depths(whole, count), outline, stated_feed })
    }

    pub(crate) fn whole_depth(&self) -> f64 {
        self.depths[self.depths.len() - 1]
    }

    /// The most passes that leave none too thin.
    pub(crate) fn most_passes(&self) -> f64 {
        (self.whole_depth() / LEAST_PASS).floor()
    }

    /// How far along the work the tip has moved at a depth.
    pub(crate) fn shift_at(&self, depth: f64) -> f64 {
        if self.infeed == Infeed::Flank { depth * FLANK_INFEED.to_radians().tan() } else { 0.0 }
    }

    /// Each pass against the one before it.
    pub(crate) fn passes(&self) -> impl Iterator<Item = Passes> {
        let earlier = std::iter::once(0.0).chain(self.depths.iter().copied());
        earlier.zip(&self.depths).map(|(previous_depth, &depth)| Passes {
            outline: self.outline,
            feed: self.shift_at(depth - previous_depth),
            depth,
            previous_depth,
        })
    }
}
