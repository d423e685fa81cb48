//! The force and torque on the tool.

use std::f64::consts::TAU;
use std::ops::{Add, AddAssign, Mul, Sub};
use wide::f64x4;

/// Forces in N: along the feed, to its left and up the spindle. The torque is in N·m.
/// The four lie side by side, so that SIMD adds and scales them together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Load(f64x4);

impl Load {
    pub(crate) fn new([x, y, z]: [f64; 3], torque: f64) -> Self {
        Self(f64x4::from([x, y, z, torque]))
    }

    /// Fx, Fy and Fz.
    pub(crate) fn force(self) -> [f64; 3] {
        let [force @ .., _] = self.0.to_array();
        force
    }

    pub(crate) fn torque(self) -> f64 {
        let [.., torque] = self.0.to_array();
        torque
    }

    pub(crate) fn resultant(self) -> f64 {
        let [x, y, z] = self.force();
        (x * x + y * y + z * z).sqrt()
    }

    /// The size of the force square to the spindle, which bends the tool.
    pub(crate) fn sideways(self) -> f64 {
        let [x, y, _] = self.force();
        (x * x + y * y).sqrt()
    }
}

/// kW from N·m and rpm.
pub(crate) fn power(torque: f64, rpm: f64) -> f64 {
    torque * rpm * TAU / 60_000.0
}

impl Add for Load {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Load {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Load {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<f64> for Load {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self(self.0 * times)
    }
}
