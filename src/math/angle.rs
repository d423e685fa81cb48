//! Angles that carry their sine and cosine.

use super::Vec2;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

const INVERSE_FACTORIALS: [f64; 17] = {
    let (mut inverses, mut factorial, mut n) = ([1.0; 17], 1.0, 1);
    while n < inverses.len() {
        factorial *= n as f64;
        inverses[n] = 1.0 / factorial;
        n += 1;
    }
    inverses
};

/// An angle with its sine and cosine, so that they are computed once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Angle {
    pub radians: f64,
    pub sin: f64,
    pub cos: f64,
}

impl Angle {
    /// The library reduces the angle once for the sine and again for the cosine, and this is the inner loops' main call.
    pub(crate) fn new(radians: f64) -> Self {
        // Cody and Waite's reduction: the high part of π/2 is short enough for its multiples to be exact.
        const HIGH: f64 = f64::from_bits(FRAC_PI_2.to_bits() & !0xf_ffff);
        const LOW: f64 = (FRAC_PI_2 - HIGH) + 6.123_233_995_736_766e-17;
        if radians.abs() > 1e5 {
            return Self { radians, sin: radians.sin(), cos: radians.cos() };
        }
        let quarters = (radians * FRAC_2_PI).round_ties_even();
        let rest = radians - quarters * HIGH - quarters * LOW;
        // Taylor's series, which are good to the last bit up to 45°.
        let (s, t) = (rest * rest, INVERSE_FACTORIALS);
        let sin =
            rest - rest * s * (t[3] - s * (t[5] - s * (t[7] - s * (t[9] - s * (t[11] - s * (t[13] - s * t[15]))))));
        let cos = 1.0
            - s * (t[2] - s * (t[4] - s * (t[6] - s * (t[8] - s * (t[10] - s * (t[12] - s * (t[14] - s * t[16])))))));
        let (sin, cos) = match quarters as i32 & 3 {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
        Self { radians, sin, cos }
    }

    /// The same as `new`, but quicker below 7°, where the series is good to the last bit or two.
    pub(crate) fn small(radians: f64) -> Self {
        let square = radians * radians;
        if square > 1.0 / 64.0 {
            return Self::new(radians);
        }
        let (s, t) = (square, INVERSE_FACTORIALS);
        let sin = radians - radians * s * (t[3] - s * (t[5] - s * (t[7] - s * t[9])));
        Self { radians, sin, cos: 1.0 - s * (t[2] - s * (t[4] - s * (t[6] - s * (t[8] - s * t[10])))) }
    }

    pub(crate) fn from_degrees(degrees: f64) -> Self {
        Self::new(degrees.to_radians())
    }

    /// The unit vector at this angle, clockwise from +y: the way that a tooth at this φ points.
    pub(crate) fn direction(self) -> Vec2 {
        Vec2::new(self.sin, self.cos)
    }
}

impl std::ops::Neg for Angle {
    type Output = Self;

    fn neg(self) -> Self {
        Self { radians: -self.radians, sin: -self.sin, cos: self.cos }
    }
}

impl std::ops::Add for Angle {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            radians: self.radians + other.radians,
            sin: self.sin * other.cos + self.cos * other.sin,
            cos: self.cos * other.cos - self.sin * other.sin,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::evenly;

    #[test]
    fn the_series_agree_with_the_library() {
        for radians in [0.2, 7.0, 2e5].into_iter().flat_map(|most| evenly(-most, most, 20_001)) {
            for angle in [Angle::new(radians), Angle::small(radians)] {
                assert!((angle.sin - radians.sin()).abs() < 3e-16 && (angle.cos - radians.cos()).abs() < 3e-16);
            }
        }
        assert!(Angle::new(f64::NAN).sin.is_nan());
    }

    #[test]
    fn values_near_zero_keep_their_digits() {
        for radians in [1e-300, 1e-9, FRAC_PI_2, 2.0 * FRAC_PI_2, 3.0 * FRAC_PI_2 + 1e-9, -4.0 * FRAC_PI_2] {
            crate::testing::assert_within(Angle::new(radians).sin, radians.sin(), 1e-9);
            crate::testing::assert_within(Angle::new(radians).cos, radians.cos(), 1e-9);
        }
    }
}
