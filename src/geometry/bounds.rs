//! What ends a chip at each angle: an earlier pass, or a face of the stock. That says how it changes when the tool moves.

use super::plane::Plane;
use super::rake_face::RakeFace;
use super::rivals::{Rival, rivals};
use crate::math::angle::Angle;
use crate::math::{Vec2, best_of};

/// The pass whose surface a tooth cuts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Earlier {
    pub tooth: usize,
    /// How far the spindle has turned since that tooth was at this place. On a trochoid it varies with φ.
    pub turn: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bound {
    /// Absent where the chip reaches a face of the stock first.
    pub earlier: Option<Earlier>,
    /// What the thickness grows by for each mm that the tool has moved since, in x and in y.
    pub by_pass: Vec2,
    /// What the stock's faces add to the thickness for each mm that the tool moves to the left.
    pub by_faces: f64,
}

/// The bounds of one tooth's chip in one plane.
pub(crate) struct Bounds {
    face: RakeFace,
    rivals: Vec<Rival>,
}

impl Bounds {
    pub(crate) fn new(plane: &Plane, tooth: usize) -> Self {
        Self { face: RakeFace::new(plane, tooth), rivals: rivals(plane, tooth, |_| 0.0, 0.0) }
    }

    /// At an angle at which the tooth cuts.
    pub(crate) fn at(&self, phi: Angle) -> Bound {
        let face = &self.face;
        let nearest = best_of(self.rivals.iter().map(|rival| (&rival.pass, -face.distance_to(&rival.pass, phi))));
        // Beside a ball's axis the face meets no earlier path.
        let Some((pass, length)) = nearest.map(|(pass, less)| (pass, -less)).filter(|(_, length)| length.is_finite())
        else {
            return Bound::default();
        };
        let outward = (phi + face.rake).direction();
        let (near, far) = face.in_stock(phi, length.max(0.0));
        let starts_at_face = near > 0.0;
        let ends_at_face = far < length;
        let delta = face.linearised_delta(pass, outward).clamp(-0.5 * pass.gap, 0.5 * pass.gap);
        let faces = f64::from(i8::from(ends_at_face) - i8::from(starts_at_face));
        // The normal of the earlier trochoid. Beside a ball's axis the face may graze it, and then the radius stands in.
        let normal = (phi + Angle::small(delta)).direction() * pass.radius + Vec2::new(0.0, face.path.advance);
        let is_square = normal.dot(outward) > 0.4 * normal.length();
        let by_pass = if is_square { normal * (face.rake.cos / normal.dot(outward)) } else { phi.direction() };
        Bound {
            by_pass: if ends_at_face { Vec2::default() } else { by_pass },
            earlier: (!ends_at_face).then_some(Earlier { tooth: pass.tooth, turn: pass.gap - delta }),
            by_faces: if faces == 0.0 || outward.y == 0.0 { 0.0 } else { faces * face.rake.cos / outward.y },
        }
    }
}
