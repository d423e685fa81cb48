//! The solid that a tool is while it turns.

use crate::geometry::cutter::Cutter;
use crate::geometry::outline::Side;
use crate::math::{greater, lesser};

/// Metal thinner than this share of the diameter is no cut. CAM's own tolerance leaves as much on a wall that was
/// finished at the level above.
const SKIN: f64 = 0.003;
/// Its bounds, in mm.
const THINNEST_SKIN: f64 = 0.002;
const THICKEST_SKIN: f64 = 0.025;
/// Chords stay within this share of the diameter of their arc.
const CHORD_ERROR: f64 = 0.0004;
/// They also stay within this share of the skin, so that the next pass does not take their corners for a cut.
const CHORD_ERROR_IN_SKINS: f64 = 0.4;
const LEAST_CHORD_ERROR: f64 = 0.1 * THINNEST_SKIN;
/// A flat end of less than this share of the radius is only the rounding of a ball's sizes.
const NO_FLAT: f64 = 1e-9;

/// The first two have closed forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BodyShape {
    Cylinder,
    Ball,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub(super) shape: BodyShape,
    /// Its profile, from the flat end to the rim.
    pub side: Side,
    /// The radius of its flat end.
    pub flat: f64,
    /// Its largest radius.
    pub radius: f64,
    /// The height from which it has that radius.
    pub rim: f64,
    /// Metal that is thinner than this is no cut.
    pub skin: f64,
}

impl Body {
    /// A cone widens up to `cone_height`, and is a cylinder above.
    pub(super) fn of(cutter: &Cutter, cone_height: f64) -> Self {
        let side = cutter.outline.lead;
        let rim = if cutter.is_cone() { cone_height } else { side.corner };
        let flat = cutter.profile_radius(0.0).max(0.0);
        let radius = cutter.profile_radius(rim);
        let shape = if rim == 0.0 {
            BodyShape::Cylinder
        } else if !cutter.is_cone() && flat < NO_FLAT * radius {
            BodyShape::Ball
        } else {
            BodyShape::Other
        };
        let skin = (SKIN * 2.0 * radius).clamp(THINNEST_SKIN, THICKEST_SKIN);
        Self { shape, side, flat, radius, rim, skin }
    }

    /// A cylinder about the same axis, such as a holder.
    pub(super) fn with_radius(&self, radius: f64) -> Self {
        Self { shape: BodyShape::Cylinder, flat: radius, radius, rim: 0.0, ..*self }
    }

    pub(crate) fn diameter(&self) -> f64 {
        2.0 * self.radius
    }

    pub(crate) fn is_cylinder(&self) -> bool {
        self.shape == BodyShape::Cylinder
    }

    /// How far the chords that stand for an arc may stray from it.
    pub(crate) fn chord_error(&self) -> f64 {
        (CHORD_ERROR * 2.0 * self.radius).min(CHORD_ERROR_IN_SKINS * self.skin).max(LEAST_CHORD_ERROR)
    }

    pub(super) fn radius_at(&self, z: f64) -> f64 {
        if z >= self.rim { self.radius } else { self.flat + self.side.width(z) }
    }

    /// The height of its underside at a radius within its own.
    #[inline(always)]
    pub(super) fn height(&self, radius: f64) -> f64 {
        if radius <= self.flat {
            0.0
        } else if self.shape == BodyShape::Ball {
            self.radius - greater(0.0, self.radius * self.radius - radius * radius).sqrt()
        } else {
            lesser(self.rim, self.side.height(radius - self.flat))
        }
    }

    /// How fast that height grows with the radius.
    #[inline]
    pub(super) fn steepness(&self, radius: f64) -> f64 {
        let past_flat = radius - self.flat;
        if past_flat <= 0.0 {
            0.0
        } else if past_flat < self.side.transition().x {
            past_flat / (self.side.corner.powi(2) - past_flat * past_flat).sqrt()
        } else {
            self.side.slope.sin / self.side.slope.cos
        }
    }
}
