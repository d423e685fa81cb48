//! Chip thickness normal to an edge that is not a plain cylinder.
//!
//! In the section through a tooth, each earlier pass appears as the same outline: set back by the
//! distance that the planar model gives, and raised or lowered by the axial runout and the descent. The thickness
//! is the way along the edge's normal to the first of those outlines, or out of the stock.

use super::chip::{Chip, Contact};
use super::crossing::{Crossings, crossings};
use super::engagement::Engagement;
use super::outline::Outline;
use super::pieces;
use super::plane::{Pass, Plane};
use super::rake_face::RakeFace;
use super::rivals::{Rival, rivals};
use super::section::Section;
use super::swept::Swept;
use crate::math::angle::Angle;
use crate::math::root::{root, root_near};
use crate::math::tolerance::{ACCURACY, ROUNDING, SWEPT_THICKNESS};
use crate::math::{Vec2, greater, lesser, max_or_zero};
use std::f64::consts::{FRAC_PI_2, PI};

/// The chip at the point of `tooth` that is at height `z`.
pub(crate) fn chip(engagement: &Engagement, tooth: usize, z: f64) -> Chip {
    let cutter = engagement.cutter;
    let axial = engagement.cutter.teeth[tooth].axial;
    if z + axial < 0.0 {
        return Chip::none();
    }
    // At the very bottom of an arc the normal is vertical, and has no length in the plane.
    let z = z.max(ACCURACY * cutter.outline.lead.corner - axial);
    let plane = levelled_plane(engagement, tooth, z);
    if plane.tips[tooth].radius == 0.0 {
        return Chip::none();
    }
    let ray = Ray::new(engagement, &plane, tooth, z);
    let face = ray.face;
    let normal = ray.normal;
    let scale = ray.scale;
    // At the stock's top, or an undercut's floor, the normal has no length whatever the paths do.
    let is_in_depth = ray.out_of_stock > ROUNDING * face.radius * scale;
    let crossings = if is_in_depth { crossings(&face, &ray.rivals) } else { Crossings::Hidden };
    let chip = pieces::chip(face, move |phi| ray.thickness(phi) / scale, crossings, scale);
    let chip = match (normal.cos != 0.0).then(|| earlier_surface(engagement, z)).flatten() {
        Some(outside) => chip.thinned(move |phi, contact| {
            left_standing(&mut |way| outside(face.point(phi, way / scale), way * normal.cos), contact, scale)
        }),
        None => chip,
    };
    let weight = nearness_to_axis(engagement, z + axial);
    if weight == 0.0 {
        return chip;
    }
    let swept = Swept::before(engagement, tooth, z);
    let lag = plane.tips[tooth].lag;
    chip.thinned(move |phi, contact| {
        let mut clearance =
            |way: f64| swept.clearance(phi.radians + lag, face.point(phi, way / scale), z + way * normal.cos);
        contact.thickness - weight * already_swept(&mut clearance, contact, scale)
    })
}

/// The plane in which every tooth has the radius that `tooth` has at height `z`, but for its runout.
fn levelled_plane(engagement: &Engagement, tooth: usize, z: f64) -> Plane {
    let cutter = engagement.cutter;
    let radius = cutter.profile_radius(z + cutter.teeth[tooth].axial);
    let tips = cutter.teeth.iter().map(|other| cutter.place(other, radius, z)).collect();
    Plane { tips, taper: 0.0, ..engagement.plane(z) }
}

/// How far a point, at some rise above a plane, is outside a surface.
type Clearance = Box<dyn Fn(Vec2, f64) -> f64>;

/// The surface that the pass or the orbit before this one has left. The plane at height `z` knows it as an upright
/// face, but it leans as the tool does, and a rising normal leaves it sooner.
fn earlier_surface(engagement: &Engagement, z: f64) -> Option<Clearance> {
    if let Some(orbit) = engagement.orbit() {
        return Some(Box::new(orbit.surface(engagement.cutter, z)?));
    }
    let Section::Beside { stepover, side } = engagement.section else { return None };
    let cutter = engagement.cutter.clone();
    let path = engagement.path;
    Some(Box::new(move |point, rise| side * path.straightened(point).y + stepover - cutter.reach(z + rise)))
}

/// How much of a contact's thickness has a positive `clearance`, which changes its sign once at most.
fn left_standing(clearance: &mut dyn FnMut(f64) -> f64, contact: Contact, scale: f64) -> f64 {
    let start = contact.near * scale;
    let end = contact.far * scale;
    let stands = [start, end].map(|way| clearance(way) >= 0.0);
    let mut surface = || root(clearance, start, end, SWEPT_THICKNESS * end).unwrap_or(start);
    match stands {
        [true, true] => contact.thickness,
        [true, false] => surface() - start,
        [false, true] => end - surface(),
        [false, false] => 0.0,
    }
}

/// The inward normal from one point of an edge, and what can end it.
struct Ray {
    face: RakeFace,
    outline: Outline,
    /// The point, in the outline's terms.
    start: Vec2,
    /// The local entering angle κ.
    normal: Angle,
    /// The way along the normal for each mm along the rake face.
    scale: f64,
    /// The way to the stock's top, or under an undercut to the floor.
    out_of_stock: f64,
    rivals: Vec<Rival>,
    /// An outline lies behind its tangent, so the way to it is at least setback·sin κ less this.
    shortcut: f64,
}

impl Ray {
    fn new(engagement: &Engagement, plane: &Plane, tooth: usize, z: f64) -> Self {
        let teeth = &engagement.cutter.teeth;
        let outline = engagement.cutter.outline;
        let face = RakeFace::new(plane, tooth);
        let height = z + teeth[tooth].axial;
        // What a square tooth takes by descending, it takes with its end.
        let descent = if engagement.cutter.has_profile() { engagement.descent } else { 0.0 };
        let normal = outline.lead.normal(height);
        let rivals = rivals(plane, tooth, |other| teeth[other].axial, descent);
        Self {
            face,
            outline,
            start: Vec2::new(outline.lead.width(height), height),
            normal,
            scale: face.rake.cos / normal.sin,
            out_of_stock: match normal.cos {
                0.0 => f64::INFINITY,
                rise if rise > 0.0 => (engagement.depth - z) / rise,
                fall => height / -fall,
            },
            shortcut: max_or_zero(rivals.iter().map(|rival| -rival.lift * normal.cos)),
            rivals,
        }
    }

    /// The way to the first earlier outline, or out of the stock's depth; negative from inside an outline.
    fn thickness(&self, phi: Angle) -> f64 {
        let face = &self.face;
        let side = &self.outline.lead;
        let mut thickness = lesser(self.out_of_stock, face.longest_contact(phi) * self.scale);
        for rival in &self.rivals {
            if rival.is_ruled_out(face, phi, (thickness + self.shortcut) / (self.normal.sin * face.rake.cos)) {
                break;
            }
            let setback = setback(face, &rival.pass, phi, self.normal);
            thickness = lesser(thickness, self.way_to_outline(setback, rival.lift));
            if thickness > side.corner {
                thickness = lesser(thickness, side.thickest(setback, rival.lift));
            }
        }
        thickness
    }

    /// The way to a copy of the outline that stands `setback` behind this one and `lift` higher.
    fn way_to_outline(&self, setback: f64, lift: f64) -> f64 {
        let start = self.start + Vec2::new(setback, -lift);
        let is_under_it = start.y < 0.0;
        let clear = if is_under_it { f64::INFINITY } else { start.x - self.outline.lead.width(start.y) };
        if clear <= 0.0 {
            return clear * self.normal.sin;
        }
        let way = self.outline.entry(start, Vec2::new(-self.normal.sin, self.normal.cos));
        // A sliver under a square-cornered tooth is as thick as it is high, not as it is wide.
        if way == f64::INFINITY && is_under_it { greater(lift, setback) } else { way }
    }
}

/// How much of a contact's thickness lies beyond the first point whose `clearance` is negative.
fn already_swept(clearance: &mut dyn FnMut(f64) -> f64, contact: Contact, scale: f64) -> f64 {
    let start = contact.near * scale;
    let end = contact.far * scale;
    if clearance(end) >= 0.0 { 0.0 } else { end - root(clearance, start, end, SWEPT_THICKNESS * end).unwrap_or(start) }
}

/// 1 where the edge at `height` above its tip is so near the axis of a ball or a point that the earlier passes are no
/// copies of its outline, fading to 0 further out.
pub(crate) fn nearness_to_axis(engagement: &Engagement, height: f64) -> f64 {
    /// The edge's radius over the sum of the advance and the runout, at either end of the fade.
    const FADE: (f64, f64) = (2.0, 4.0);
    let cutter = engagement.cutter;
    if cutter.outline.lead.corner == 0.0 && cutter.outline.lead.slope.cos <= 0.0 {
        return 0.0;
    }
    let stray = engagement.path.advance
        + cutter.eccentricity
        + max_or_zero(cutter.teeth.iter().map(|tooth| tooth.runout.abs()));
    ((FADE.1 - cutter.profile_radius(height) / stray) / (FADE.1 - FADE.0)).clamp(0.0, 1.0)
}

/// How far the outline of an earlier pass stands back, where the edge's normal is `normal`.
///
/// That is the distance along the rake face, except beside a ball's axis. There the face grazes the
/// earlier path or misses it, while the normal rises to meet that pass just above the tip, where only
/// the radial distance counts. To first order their inverses add, weighted by sin²κ and cos²κ.
fn setback(face: &RakeFace, pass: &Pass, phi: Angle, normal: Angle) -> f64 {
    /// The radial distance is faded in over this range of the angle between the two teeth's radii.
    const ASKEW: (f64, f64) = (0.15, 0.35);
    let fed = face.path.advance * pass.gap;
    let lever = greater(0.0, face.radius - face.path.advance);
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
        let centre = face.path.earlier(pass.gap - delta).centre;
        (face.radius - centre.dot(phi.direction()), phi.direction().cross(centre))
    };
    let within = (-PI, lesser(PI, pass.gap));
    // The tip's distance from the earlier tooth's line, in radii.
    let mut off_line = |delta| {
        let (along, ahead) = tip(delta);
        let Angle { sin, cos, .. } = Angle::small(delta);
        (ahead * cos - along * sin) / face.radius
    };
    let mut aim = |delta| {
        let (along, ahead) = tip(delta);
        ahead.atan2(along) - delta
    };
    // While the centre stays inside the tip's circle, that tooth points at the tip only once, and with a small δ.
    let points_once = face.path.advance * (pass.gap + PI) < face.radius;
    let near = points_once.then(|| root_near(&mut off_line, 0.0, -1.0, (-FRAC_PI_2, lesser(FRAC_PI_2, within.1))));
    let delta = near.flatten().or_else(|| root(&mut aim, within.0, within.1, ACCURACY));
    let (along, ahead) = tip(delta.unwrap_or(0.0));
    Vec2::new(along, ahead).length() - pass.radius
}
