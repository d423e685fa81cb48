//! Angles that carry their sine and cosine.

use super::Vec2;
use std::convert::identity;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};
use std::ops::{Mul, Sub};

const INVERSE_FACTORIALS: [f64; 17] = {
    let mut inverses = [1.0; 17];
    let mut factorial = 1.0;
    let mut n = 1;
    while n < inverses.len() {
        factorial *= n as f64;
        inverses[n] = 1.0 / factorial;
        n += 1;
    }
    inverses
};

/// The square of the largest angle, about 7°, for which [`small_series`] is good to the last bit or two.
pub(crate) const SMALL_SQUARE: f64 = 1.0 / 64.0;

/// The sine and the cosine of one small angle, or of several in the lanes of SIMD.
#[inline]
pub(crate) fn small_series<T>(radians: T, constant: impl Fn(f64) -> T) -> (T, T)
where
    T: Copy + Mul<Output = T> + Sub<Output = T>,
{
    let s = radians * radians;
    let t = |n: usize| constant(INVERSE_FACTORIALS[n]);
    let sin = radians - radians * s * (t(3) - s * (t(5) - s * (t(7) - s * t(9))));
    (sin, t(0) - s * (t(2) - s * (t(4) - s * (t(6) - s * (t(8) - s * t(10))))))
}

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
        // Taylor's series, which are good to the last bit up to 45°. Their terms go in pairs, which need not wait for
        // one another (Estrin's scheme).
        let square = rest * rest;
        let t = INVERSE_FACTORIALS;
        let fourth = square * square;
        let pair = |n: usize| t[n] - square * t[n + 2];
        let eighth = fourth * fourth;
        let sin = rest - rest * square * (pair(3) + fourth * pair(7) + eighth * (pair(11) + fourth * t[15]));
        let cos = 1.0 - square * (pair(2) + fourth * pair(6) + eighth * (pair(10) + fourth * pair(14)));
        let (sin, cos) = match quarters as i32 & 3 {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
        Self { radians, sin, cos }
    }

    /// The same as `new`, but quicker for a small angle.
    #[inline]
    pub(crate) fn small(radians: f64) -> Self {
        if radians * radians > SMALL_SQUARE {
            return Self::not_so_small(radians);
        }
        let (sin, cos) = small_series(radians, identity);
        Self { radians, sin, cos }
    }

    /// Kept out of line, so that [`Self::small`] is short enough to be inlined.
    #[cold]
    #[inline(never)]
    fn not_so_small(radians: f64) -> Self {
        Self::new(radians)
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

    #[inline]
    fn neg(self) -> Self {
        Self { radians: -self.radians, sin: -self.sin, cos: self.cos }
    }
}

impl std::ops::Add for Angle {
    type Output = Self;

    #[inline]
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
