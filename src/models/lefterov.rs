//! Lefterov and Avramova: conventional and climb trajectories, and the chip that follows from
//! h = fz·sin δ. Their δ is measured from the finished wall, in either direction of milling.

use crate::math::Point;
use crate::math::gauss;
use std::f64::consts::FRAC_PI_2;

/// The angles of Tables 1 to 3, in degrees.
pub(crate) const TABLE_ANGLES: [f64; 7] = [4.0, 5.0, 6.0, 8.0, 10.0, 15.0, 27.0];

/// Tables 1 to 3: the diameter, and the chip's area in mm² at each angle.
pub(crate) const TABLES: [(f64, [f64; 7]); 3] = [
    (8.0, [1.1, 1.3, 1.5, 1.9, 2.2, 3.4, 5.0]),
    (15.0, [1.8, 2.2, 2.6, 3.5, 4.2, 6.0, 8.0]),
    (22.0, [2.4, 2.6, 3.7, 4.8, 5.8, 7.8, 15.0]),
];

/// The tables state neither feed nor width, so only the product B·fz of Eq. 13 can be fitted.
pub(crate) fn fitted_scale(areas: &[f64; 7]) -> f64 {
    let sines = TABLE_ANGLES.map(|degrees| degrees.to_radians().sin());
    sines.iter().zip(areas).map(|(sin, area)| sin * area).sum::<f64>() / sines.iter().map(|sin| sin * sin).sum::<f64>()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Conventional,
    Climb,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SideCut {
    pub diameter: f64,
    pub fz: f64,
    /// The paper's t, which is ae.
    pub depth: f64,
    /// The paper's B, which is ap.
    pub width: f64,
    /// The paper's s_z/φ: the feed per radian.
    pub advance: f64,
}

impl SideCut {
    /// Eq. 9: ψ.
    pub(crate) fn contact_angle(&self) -> f64 {
        (1.0 - 2.0 * self.depth / self.diameter).acos()
    }

    /// Eqs. 2 and 4, the second with δ₀ = ψ.
    pub(crate) fn point(&self, sense: Sense, delta: f64) -> Point {
        let fed = self.advance * if sense == Sense::Climb { self.contact_angle() - delta } else { delta };
        (0.5 * self.diameter * delta.sin() + fed, 0.5 * self.diameter * (1.0 - delta.cos()))
    }

    fn velocity(&self, sense: Sense, delta: f64) -> Point {
        let feed = if sense == Sense::Climb { -self.advance } else { self.advance };
        (0.5 * self.diameter * delta.cos() + feed, 0.5 * self.diameter * delta.sin())
    }

    /// The trajectory's inclination α: Eq. 5, and for climb milling the derivative of Eq. 4,
    /// which the printed Eq. 6 is not.
    pub(crate) fn slope(&self, sense: Sense, delta: f64) -> f64 {
        let (dx, dy) = self.velocity(sense, delta);
        dy.atan2(dx)
    }

    /// The trajectory's length over the contact angle.
    pub(crate) fn length(&self, sense: Sense) -> f64 {
        let speed = |(dx, dy): Point| dx.hypot(dy);
        gauss(0.0, self.contact_angle(), 32).map(|(delta, weight)| weight * speed(self.velocity(sense, delta))).sum()
    }

    /// Eq. 11, which holds only up to t = D/2; beyond that the largest thickness is fz.
    pub(crate) fn largest_thickness(&self) -> f64 {
        self.fz * self.contact_angle().min(FRAC_PI_2).sin()
    }

    /// Eq. 12: the thickness at ψ/2, where sin(ψ/2) = √(t/D).
    pub(crate) fn mid_arc_thickness(&self) -> f64 {
        self.fz * (self.depth / self.diameter).sqrt()
    }

    /// Eq. 13 with Eq. 7: the chip's cross-section at δ, for straight teeth.
    pub(crate) fn cross_section(&self, delta: f64) -> f64 {
        self.width * self.fz * delta.sin()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::evenly;
    use crate::testing::assert_within;

    fn paper(depth: f64) -> SideCut {
        SideCut { diameter: 16.0, fz: 0.5, depth, width: 10.0, advance: 4.0 * 0.5 / std::f64::consts::TAU }
    }

    #[test]
    fn slopes_and_lengths_are_those_of_the_trajectories() {
        let paper = paper(4.0);
        for sense in [Sense::Conventional, Sense::Climb] {
            let points: Vec<Point> =
                evenly(0.0, paper.contact_angle(), 2000).map(|delta| paper.point(sense, delta)).collect();
            let chord = |pair: &[Point]| (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
            assert_within(paper.length(sense), points.windows(2).map(chord).sum(), 1e-7);
            let (before, after) = (points[999], points[1001]);
            assert_within(
                paper.slope(sense, paper.contact_angle() / 2.0),
                (after.1 - before.1).atan2(after.0 - before.0),
                1e-6,
            );
        }
        assert!(paper.length(Sense::Climb) < paper.length(Sense::Conventional));
        // Eq. 6 corrected, at δ = 30°: D·sin δ / (D·cos δ − 2·s_z/φ).
        assert_within(
            paper.slope(Sense::Climb, 30f64.to_radians()).tan(),
            8.0 / (192f64.sqrt() - 1.0 / FRAC_PI_2),
            1e-12,
        );
    }

    #[test]
    fn a_quarter_of_the_diameter_engages_60_degrees() {
        let quarter = paper(4.0);
        assert_within(quarter.contact_angle().to_degrees(), 60.0, 1e-12);
        assert_within(quarter.largest_thickness(), 0.25 * 3f64.sqrt(), 1e-12);
        assert_within(quarter.mid_arc_thickness(), 0.25, 1e-12);
        assert_within(quarter.cross_section(30f64.to_radians()), 2.5, 1e-12);
        assert_eq!(paper(12.0).largest_thickness(), 0.5);
    }

    #[test]
    fn the_fitted_scale_of_a_sine_is_its_amplitude() {
        assert_within(fitted_scale(&TABLE_ANGLES.map(|degrees| 7.0 * degrees.to_radians().sin())), 7.0, 1e-12);
    }
}
