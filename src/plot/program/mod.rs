//! A program's pictures: its path over the stock as that is cut, and its loads against time.

pub(crate) mod charts;
pub(crate) mod drawing;
mod projection;
mod relief;
mod trace;

use crate::choice::choices;
use crate::fields::quantity::Quantity;
use crate::program::cutting::outcome::Figures;

choices! {
    /// What a path is coloured by, or a chart shows.
    #[derive(Default)]
    pub(crate) enum Measure {
        #[default]
        Chip("chip", "Chip"),
        Force("force", "Peak force"),
        Power("power", "Power"),
        Engagement("engagement", "Engagement"),
    }
}

impl Measure {
    pub(crate) fn of(self, figures: &Figures) -> f32 {
        match self {
            Self::Chip => figures.chip,
            Self::Force => figures.force,
            Self::Power => figures.power,
            Self::Engagement => figures.engagement,
        }
    }

    pub(crate) fn quantity(self) -> Quantity {
        match self {
            Self::Chip => Quantity::Length,
            Self::Force => Quantity::Force,
            Self::Power => Quantity::Power,
            Self::Engagement => Quantity::Angle,
        }
    }
}
