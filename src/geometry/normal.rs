//! Chip thickness normal to an edge that is not a plain cylinder.
//!
//! In the section through a tooth, each earlier pass appears as the same outline: set back by the
//! distance that the planar model gives, and raised or lowered by the axial runout. The thickness
//! is the way along the edge's normal to the first of those outlines, or out of the stock.

use super::chip::{Chip, Plane};
use super::exact::{RakeFace, rivals};
use crate::cut::milling::Cut;
use crate::numeric::{ACCURACY, largest, lesser};

/// The plane in which every tooth has the radius that `tooth` has at height `z`, but for its runout.
pub fn levelled_plane(cut: &Cut, tooth: usize, z: f64) -> Plane {
    let cutter = &cut.cutter;
    let radius = cutter.profile_radius(z + cutter.teeth[tooth].axial);
    Plane::new(cut, cutter.teeth.iter().map(|other| cutter.place(other, radius, z)).collect())
}

/// The chip at the point of `tooth` that is at height `z`.
pub fn chip(cut: &Cut, tooth: usize, z: f64) -> Chip {
    let (teeth, outline) = (&cut.cutter.teeth, cut.cutter.outline);
    if z + teeth[tooth].axial < 0.0 {
        return Chip::none();
    }
    // At the very bottom of an arc the normal is vertical, and has no length in the plane.
    let z = z.max(ACCURACY * outline.lead.corner - teeth[tooth].axial);
    let height = z + teeth[tooth].axial;
    let plane = levelled_plane(cut, tooth, z);
    let face = RakeFace::new(&plane, tooth);
    if face.radius == 0.0 {
        return Chip::none();
    }
    let rivals: Vec<_> = rivals(&plane, tooth, |other| teeth[other].axial)
        .into_iter()
        .map(|rival| (teeth[tooth].axial - teeth[rival.pass.tooth].axial, rival))
        .collect();
    let (normal, edge) = (outline.lead.normal(height), outline.lead.reach(height));
    let out_of_stock = match normal.cos {
        0.0 => f64::INFINITY,
        rise if rise > 0.0 => (cut.ap - z) / rise,
        fall => height / -fall,
    };
    let scale = face.rake.cos / normal.sin;
    // An outline lies behind its tangent, so the way to it is at least setback·sin κ less this.
    let by_lift = largest(rivals.iter().map(|(lift, _)| -lift * normal.cos));

    let reach = move |phi| {
        let mut thickness = out_of_stock.min(face.longest(phi) * scale);
        for (lift, rival) in &rivals {
            if face.rules_out(rival, phi, (thickness + by_lift) / (normal.sin * face.rake.cos)) {
                break;
            }
            // Beside a ball's axis the face can miss the earlier path, but that pass was no further back than this.
            let furthest = face.radius + face.path.advance * rival.pass.gap;
            let setback = lesser(furthest, face.distance_to(&rival.pass, phi) * face.rake.cos);
            let own_height = height - lift;
            // The distance by which this point is clear of that outline, in the plane.
            let clear = if own_height < 0.0 { f64::INFINITY } else { edge + setback - outline.lead.reach(own_height) };
            let way = match clear {
                ..=0.0 => clear * normal.sin,
                _ => outline.entry((edge + setback, own_height), (-normal.sin, normal.cos)),
            };
            // A sliver under a square-cornered tooth is as thick as it is high, not as it is wide.
            thickness = thickness.min(if way == f64::INFINITY && own_height < 0.0 { setback.max(*lift) } else { way });
            if thickness > outline.lead.corner {
                thickness = thickness.min(outline.lead.thickest(setback, *lift));
            }
        }
        thickness / scale
    };
    face.chip(reach, scale)
}
