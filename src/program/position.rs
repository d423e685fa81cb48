//! Where the tool's tip is, as far as the program tells.

use super::motion::{Place, X, Y, Z, between, difference};
use crate::math::Vec2;

/// X, Y and Z, each of which may be known only to the machine, as at the start and at home.
///
/// An unknown axis is stored as NaN, in half the memory of an `Option`: a program may have a million moves.
/// There is no `==`, since two unknown axes are neither equal nor different.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position([f64; 3]);

impl From<Place> for Position {
    fn from(place: Place) -> Self {
        Self(place)
    }
}

impl Position {
    pub(crate) const UNKNOWN: Self = Self([f64::NAN; 3]);

    pub(crate) fn axis(self, axis: usize) -> Option<f64> {
        self.0[axis].is_finite().then_some(self.0[axis])
    }

    pub(crate) fn axes(self) -> [Option<f64>; 3] {
        [self.axis(X), self.axis(Y), self.axis(Z)]
    }

    pub(crate) fn z(self) -> Option<f64> {
        self.axis(Z)
    }

    /// X and Y, if both are known.
    pub(crate) fn in_plan(self) -> Option<Vec2> {
        Some(Vec2::new(self.axis(X)?, self.axis(Y)?))
    }

    /// The place, if all three axes are known.
    pub(crate) fn known(self) -> Option<Place> {
        self.is_known().then_some(self.0)
    }

    pub(crate) fn is_known(self) -> bool {
        self.0.iter().all(|coordinate| coordinate.is_finite())
    }

    /// For figures and tables, which leave a NaN out.
    pub(crate) fn or_nan(self) -> [f64; 3] {
        self.0
    }

    pub(crate) fn set(&mut self, axis: usize, coordinate: Option<f64>) {
        self.0[axis] = coordinate.unwrap_or(f64::NAN);
    }

    /// An unknown axis stays unknown.
    pub(crate) fn shift(&mut self, axis: usize, step: f64) {
        self.0[axis] += step;
    }

    /// At the same height, over another point.
    pub(crate) fn with_plan(self, point: Vec2) -> Self {
        Self([point.x, point.y, self.0[Z]])
    }

    /// Over the same point, at another height.
    pub(crate) fn with_z(mut self, height: Option<f64>) -> Self {
        self.set(Z, height);
        self
    }

    /// True if both are known, and equal.
    pub(crate) fn is_at(self, other: Self) -> bool {
        self.0 == other.0
    }

    /// True if both heights are known, and equal.
    pub(crate) fn is_level_with(self, other: Self) -> bool {
        self.0[Z] == other.0[Z]
    }

    /// True if both are known in plan, and one lies straight above the other.
    pub(crate) fn is_plumb_with(self, other: Self) -> bool {
        self.0[..Z] == other.0[..Z]
    }

    /// The way along each axis. It is zero where either end is not known.
    pub(crate) fn way_to(self, other: Self) -> Place {
        difference(self.0, other.0).map(|way| if way.is_nan() { 0.0 } else { way })
    }

    /// At a share of the straight way to `other`. An axis is known where it is at both ends.
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        Self(between(self.0, other.0, share))
    }

    /// The least of each axis, among those that are known.
    pub(crate) fn min(self, other: Self) -> Self {
        Self(std::array::from_fn(|axis| self.0[axis].min(other.0[axis])))
    }

    /// The greatest of each axis, among those that are known.
    pub(crate) fn max(self, other: Self) -> Self {
        Self(std::array::from_fn(|axis| self.0[axis].max(other.0[axis])))
    }
}
