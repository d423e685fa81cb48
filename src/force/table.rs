//! A force law for the thousands of thicknesses of one cut, without a logarithm for each.

use super::law::{EdgeForce, Law};
use super::resistance::Resistance;
use crate::geometry::strips::Strip;

/// Each doubling of the thickness is split into 2³ bins, so no thickness is over a sixteenth from its bin's middle.
const BIN_BITS: u32 = 3;
/// Of the binomial series. The first that is left out is below 10⁻¹¹ for exponents from 0 to 1.5.
const TERMS: usize = 7;
const REMEMBERED: usize = 128;

#[derive(Clone, Copy)]
struct Bin {
    key: u64,
    per_middle: f64,
    force: EdgeForce,
}

/// Kienzle's powers as (1 + d)ᵖ times their value in the middle of a bin, which is remembered.
pub(super) struct LawTable<'a> {
    resistance: &'a Resistance,
    bins: [Bin; REMEMBERED],
    /// The coefficients of d, d², … for the tangential and the radial force.
    series: [[f64; TERMS]; 2],
}

impl<'a> LawTable<'a> {
    pub(super) fn new(resistance: &'a Resistance) -> Self {
        let mut series = [[0.0; TERMS]; 2];
        if let Law::Kienzle { mc, mr, .. } = resistance.law {
            for (terms, power) in series.iter_mut().zip([1.0 - mc, 1.0 - mr]) {
                let mut coefficient = 1.0;
                for (order, term) in terms.iter_mut().enumerate() {
                    coefficient *= (power - order as f64) / (order as f64 + 1.0);
                    *term = coefficient;
                }
            }
        }
        Self { resistance, bins: [Bin { key: 0, per_middle: 0.0, force: EdgeForce::default() }; REMEMBERED], series }
    }

    /// The force per mm of width at each sample of a strip.
    pub(super) fn per_width_along(&mut self, strip: &Strip) -> Vec<EdgeForce> {
        let resistance = self.resistance;
        let thicknesses = strip.samples.iter().map(|sample| sample.thickness);
        let axial_share = resistance.axial_share(strip.obliquity);
        match resistance.law {
            law @ Law::Linear { .. } => {
                thicknesses.map(|h| resistance.completed(h, axial_share, |h| law.per_width(h))).collect()
            }
            Law::Kienzle { .. } => {
                thicknesses.map(|h| resistance.completed(h, axial_share, |h| self.powers(h))).collect()
            }
        }
    }

    /// The same as [`Law::per_width`], for Kienzle's law.
    fn powers(&mut self, thickness: f64) -> EdgeForce {
        const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - 1 - BIN_BITS;
        if thickness < f64::MIN_POSITIVE {
            return self.resistance.law.per_width(thickness);
        }
        let key = thickness.to_bits() >> DROPPED_BITS;
        let bin = &mut self.bins[key as usize % REMEMBERED];
        if bin.key != key {
            let middle = f64::from_bits((2 * key + 1) << (DROPPED_BITS - 1));
            *bin = Bin { key, per_middle: 1.0 / middle, force: self.resistance.law.per_width(middle) };
        }
        let d = thickness * bin.per_middle - 1.0;
        let [tangential, radial] = self.series.each_ref().map(|series| sum(series, d));
        EdgeForce { tangential: bin.force.tangential * tangential, radial: bin.force.radial * radial, axial: 0.0 }
    }
}

#[inline]
fn sum(c: &[f64; TERMS], d: f64) -> f64 {
    1.0 + d * (c[0] + d * (c[1] + d * (c[2] + d * (c[3] + d * (c[4] + d * (c[5] + d * c[6]))))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::evenly;
    use crate::testing::assert_within;

    #[test]
    fn it_gives_kienzles_powers_in_any_order_of_thicknesses() {
        for (mc, mr) in [(0.0, 0.99), (0.26, 0.7), (0.5, 0.05)] {
            let law = Law::Kienzle { kc11: 2500.0, mc, kr11: 400.0, mr }.into();
            let mut table = LawTable::new(&law);
            // Twelve decades, to and fro, so that bins take each other's places.
            for thickness in evenly(0.0, 300.0, 5000).map(|x| 10f64.powf(6.0 * x.sin() - 4.0)) {
                let EdgeForce { tangential, radial, .. } = table.powers(thickness);
                assert_within(tangential, 2500.0 * thickness.powf(1.0 - mc), 1e-11);
                assert_within(radial, 400.0 * thickness.powf(1.0 - mr), 1e-11);
            }
        }
    }
}
