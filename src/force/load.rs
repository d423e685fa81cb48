//! The force and torque on the tool.

use std::f64::consts::TAU;
use std::ops::{Add, AddAssign, Mul, Sub};

/// Forces in N: along the feed, to its left and up the spindle. The torque is in N·m.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Load {
    pub x: f64,
    pub y: f64,
    pub z: f64,
    pub torque: f64,
}

impl Load {
    /// Fx, Fy and Fz.
    pub(crate) fn force(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    pub(crate) fn resultant(self) -> f64 {
        (self.x * self.x + self.y * self.y + self.z * self.z).sqrt()
    }

    /// The size of the force square to the spindle, which bends the tool.
    pub(crate) fn sideways(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

/// kW from N·m and rpm.
pub(crate) fn power(torque: f64, rpm: f64) -> f64 {
    torque * rpm * TAU / 60_000.0
}

impl Add for Load {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y, z: self.z + other.z, torque: self.torque + other.torque }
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
        self + other * -1.0
    }
}

impl Mul<f64> for Load {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self { x: self.x * times, y: self.y * times, z: self.z * times, torque: self.torque * times }
    }
}
