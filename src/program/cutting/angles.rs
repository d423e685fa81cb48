//! The angles round the tool at which metal is sought, and sets of them.

use crate::geometry::chip::SEAM;
use crate::math::angle::Angle;
use std::f64::consts::TAU;
use std::sync::LazyLock;

pub(super) const ANGLES: usize = 72;
pub(super) const STEP: f64 = TAU / ANGLES as f64;
/// From the seam behind the tool, each in the middle of its step.
pub(super) static AROUND: LazyLock<[Angle; ANGLES]> =
    LazyLock::new(|| std::array::from_fn(|index| Angle::new(SEAM + STEP * (index as f64 + 0.5))));

/// One bit for each of [`AROUND`].
pub(super) type AngleSet = u128;

/// The one next to the direction of feed.
pub(super) const AHEAD: AngleSet = 1 << (ANGLES / 2);
pub(super) const EVERY_SECOND: AngleSet = AngleSet::MAX / 0b11;
pub(super) const EVERY_FOURTH: AngleSet = AngleSet::MAX / 0b1111;

/// Angles that follow each other in a set, by their indices.
#[derive(Clone, Copy)]
pub(super) struct AngleRun {
    pub first: usize,
    pub last: usize,
}

/// The angles between `grazing` and 180° less that.
pub(super) fn leading(grazing: f64) -> AngleSet {
    let first = ((grazing - SEAM) / STEP - 0.5).ceil().max(0.0) as usize;
    if 2 * first >= ANGLES { 0 } else { ((1 << (ANGLES - 2 * first)) - 1) << first }
}

#[inline]
pub(super) fn set_of(indices: impl Iterator<Item = usize>) -> AngleSet {
    indices.fold(0, |set, index| set | 1 << index)
}

/// In rising order.
#[inline]
pub(super) fn indices_in(mut set: AngleSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(index)
    })
}

/// The runs of angles that are `stride` apart.
#[inline]
pub(super) fn runs(set: AngleSet, stride: usize) -> impl Iterator<Item = AngleRun> {
    let firsts = indices_in(set & !(set << stride));
    let lasts = indices_in(set & !(set >> stride));
    firsts.zip(lasts).map(|(first, last)| AngleRun { first, last })
}
