//! What a dynamometer recorded.

use crate::math::Samples;
use crate::warning::Warning;
use serde::Serialize;

/// A dynamometer's channels against time.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Recording {
    /// In seconds. Absent if neither the file nor the options give a time or a sample rate.
    pub time: Option<Samples>,
    /// Every other column of numbers, in the file's order.
    pub channels: Vec<Channel>,
    /// What was assumed, left out or doubted.
    pub warnings: Vec<Warning>,
}

/// One column of a recording.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Channel {
    /// Its heading, without the unit.
    pub name: String,
    /// `N` for any force, `V` for a voltage without a gain, otherwise as written; empty if unknown.
    pub unit: String,
    /// One for each row, in that unit.
    pub values: Samples,
}
