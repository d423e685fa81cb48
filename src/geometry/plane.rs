//! A cut in one plane, and the passes that its teeth have made there.

use super::cutter::Tip;
use super::path::{Path, Stock};
use crate::math::angle::Angle;
use std::f64::consts::TAU;

/// A cut, in one plane square to the spindle.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub tips: Vec<Tip>,
    pub path: Path,
    pub stock: Stock,
    /// The band of that stock which the last orbit of a helix has taken, in values of [`Path::level`].
    pub cleared: Option<Stock>,
    /// How much smaller an earlier pass was, for each radian of the spindle since.
    pub taper: f64,
    pub rake: Angle,
}

impl Plane {
    pub(crate) fn fz(&self) -> f64 {
        self.path.advance * TAU / self.tips.len() as f64
    }

    /// The passes of the last revolution, latest first, ending with the tooth's own.
    pub(crate) fn passes_before(&self, tooth: usize) -> impl Iterator<Item = Pass> {
        let count = self.tips.len();
        let own = self.tips[tooth];
        (1..=count).map(move |back| {
            let earlier = (tooth + count - back) % count;
            let gap = own.lag - self.tips[earlier].lag + if earlier >= tooth { TAU } else { 0.0 };
            // Beside the axis of an eccentric ball nose, teeth can change their order.
            Pass {
                tooth: earlier,
                radius: self.tips[earlier].radius,
                gap: if gap > 0.0 && gap <= TAU { gap } else { gap.rem_euclid(TAU) },
            }
        })
    }
}

/// An earlier pass of a tooth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    pub tooth: usize,
    pub radius: f64,
    /// How far the spindle has turned since that tooth pointed the way that this one does.
    pub gap: f64,
}
