//! The exact chip in one plane: from a tooth's tip along its rake face to the nearest path of the last
//! revolution, kept where it lies in the stock.

use super::chip::Chip;
use super::pieces;
use super::plane::Plane;
use super::rake_face::RakeFace;
use super::rivals::{Rival, rivals};
use crate::math::angle::Angle;
use crate::math::lesser;

/// How far the tip has gone past the nearest of the earlier paths, along the face; negative if it has not.
fn penetration(face: &RakeFace, rivals: &[Rival], phi: Angle) -> f64 {
    let mut nearest = face.longest_contact(phi);
    for rival in rivals {
        if rival.is_ruled_out(face, phi, nearest) {
            break;
        }
        nearest = lesser(nearest, face.distance_to(&rival.pass, phi));
    }
    nearest
}

/// The exact chip of one tooth.
pub(crate) fn chip(plane: &Plane, tooth: usize) -> Chip {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 {
        return Chip::none();
    }
    let rivals = rivals(plane, tooth, |_| 0.0);
    pieces::chip(face, move |phi| penetration(&face, &rivals, phi), face.rake.cos)
}

/// The two ends of the contact at one φ, without the work of finding where the chip starts and ends.
#[cfg(feature = "page")]
pub(crate) fn contact(plane: &Plane, tooth: usize, phi: Angle) -> (f64, f64) {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 {
        return (0.0, 0.0);
    }
    face.in_stock(phi, penetration(&face, &rivals(plane, tooth, |_| 0.0), phi).max(0.0))
}
