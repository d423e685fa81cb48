//! Chip thickness normal to an edge that is not a plain cylinder.
//!
//! In the section through a tooth, each earlier pass appears as the same outline: set back by the
//! distance that the planar model gives, and raised or lowered by the axial runout. The thickness
//! is the way along the edge's normal to the first of those outlines, or out of the stock.

use super::chip::{Chip, Pass, Plane};
use super::exact::{RakeFace, rivals};
use super::swept::Swept;
use crate::angle::Angle;
use crate::cut::milling::Cut;
use crate::numeric::{ACCURACY, greater, largest, lesser, root};
use std::f64::consts::PI;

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
        let mut thickness = lesser(out_of_stock, face.longest(phi) * scale);
        for (lift, rival) in &rivals {
            if face.rules_out(rival, phi, (thickness + by_lift) / (normal.sin * face.rake.cos)) {
                break;
            }
            let setback = setback(&face, &rival.pass, phi, normal);
            let own_height = height - lift;
            // The distance by which this point is clear of that outline, in the plane.
            let clear = if own_height < 0.0 { f64::INFINITY } else { edge + setback - outline.lead.reach(own_height) };
            let way = match clear {
                ..=0.0 => clear * normal.sin,
                _ => outline.entry((edge + setback, own_height), (-normal.sin, normal.cos)),
            };
            // A sliver under a square-cornered tooth is as thick as it is high, not as it is wide.
            thickness =
                lesser(thickness, if way == f64::INFINITY && own_height < 0.0 { greater(*lift, setback) } else { way });
            if thickness > outline.lead.corner {
                thickness = lesser(thickness, outline.lead.thickest(setback, *lift));
            }
        }
        thickness / scale
    };
    let mut chip = face.chip(reach, scale);
    let weight = nearness_to_axis(cut, height);
    if weight > 0.0 {
        let (swept, lag) = (Swept::before(&cut.cutter, face.path, tooth, z), plane.tips[tooth].lag);
        chip = chip.thinned(move |phi, contact| {
            let mut clearance =
                |way: f64| swept.clearance(phi.radians + lag, face.point(phi, way / scale), z + way * normal.cos);
            let (start, end) = (contact.near * scale, contact.far * scale);
            if clearance(end) >= 0.0 {
                return contact.thickness;
            }
            let first_swept = root(&mut clearance, start, end, 0.1 * ACCURACY.sqrt() * end).unwrap_or(start);
            contact.thickness - weight * (end - first_swept)
        });
    }
    chip
}

/// 1 where the edge at `height` above its tip is so near a ball's axis that the earlier passes are no
/// copies of its outline, fading to 0 further out.
pub fn nearness_to_axis(cut: &Cut, height: f64) -> f64 {
    /// The edge's radius over the sum of the advance and the runout, at either end of the fade.
    const FADE: (f64, f64) = (2.0, 4.0);
    let cutter = &cut.cutter;
    if cutter.outline.lead.corner == 0.0 {
        return 0.0;
    }
    let stray = cut.path().advance + cutter.eccentricity + largest(cutter.teeth.iter().map(|tooth| tooth.runout.abs()));
    ((FADE.1 - cutter.profile_radius(height) / stray) / (FADE.1 - FADE.0)).clamp(0.0, 1.0)
}

/// How far the outline of an earlier pass stands back, where the edge's normal is `normal`.
///
/// That is the distance along the rake face, except beside a ball's axis. There the face grazes the
/// earlier path or misses it, while the normal rises to meet that pass just above the tip, where only
/// the radial distance counts. To first order their inverses add, weighted by sin²κ and cos²κ.
#[inline(always)]
fn setback(face: &RakeFace, pass: &Pass, phi: Angle, normal: Angle) -> f64 {
    /// The radial distance is faded in over this range of the angle between the two teeth's radii.
    const ASKEW: (f64, f64) = (0.15, 0.35);
    let (fed, lever) = (face.path.advance * pass.gap, greater(0.0, face.radius - face.path.advance));
    let along_face = face.distance_to(pass, phi) * face.rake.cos;
    let mut setback = along_face;
    if fed > ASKEW.0 * lever && normal.cos != 0.0 {
        let weight = normal.cos * normal.cos * lesser(1.0, (fed / lever - ASKEW.0) / (ASKEW.1 - ASKEW.0));
        let radial = radial_distance(face, pass, phi);
        if radial * along_face > 0.0 {
            setback = 1.0 / ((1.0 - weight) / along_face + weight / radial);
        } else if along_face == f64::INFINITY {
            setback = radial;
        }
    }
    // No pass was further back than this.
    lesser(face.radius + fed, setback)
}

/// How far the tip was beyond the tooth of `pass` when that tooth pointed at it.
#[cold]
fn radial_distance(face: &RakeFace, pass: &Pass, phi: Angle) -> f64 {
    // The tip from where the centre was: along this tooth's radius, and ahead of it.
    let tip = |delta: f64| {
        let (x, y) = face.path.earlier(pass.gap - delta).0;
        (face.radius - x * phi.sin - y * phi.cos, y * phi.sin - x * phi.cos)
    };
    let mut aim = |delta| {
        let (along, ahead) = tip(delta);
        ahead.atan2(along) - delta
    };
    let (along, ahead) = tip(root(&mut aim, -PI, lesser(PI, pass.gap), ACCURACY).unwrap_or(0.0));
    along.hypot(ahead) - pass.radius
}
