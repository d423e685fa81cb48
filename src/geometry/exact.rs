//! The exact chip: from a tooth's tip along its rake face to the nearest path of the last
//! revolution, kept where it lies in the stock. docs/models.md derives the equations.

use super::Point;
use super::chip::{Chip, Contact, INSET, Pass, Plane, SEAM, Span};
use super::path::Path;
use crate::angle::Angle;
use crate::numeric::{ACCURACY, greater, lesser, maximize, root, root_near, sort_distinct};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// A tooth's rake face in one plane.
#[derive(Clone, Copy, Debug)]
pub struct RakeFace {
    pub radius: f64,
    pub rake: Angle,
    pub path: Path,
    /// The stock's faces, as values of [`Path::level`].
    faces: [f64; 2],
}

impl RakeFace {
    pub fn new(plane: &Plane, tooth: usize) -> Self {
        Self {
            radius: plane.tips[tooth].radius,
            rake: plane.rake,
            path: plane.path,
            faces: plane.stock.levels(&plane.path),
        }
    }

    /// The point at `distance` from the tip.
    #[inline(always)]
    pub fn point(&self, phi: Angle, distance: f64) -> Point {
        let face = phi + self.rake;
        (self.radius * phi.sin - distance * face.sin, self.radius * phi.cos - distance * face.cos)
    }

    /// Where the tip of `pass` was when its radius stood at `delta` from this tooth's: its distance
    /// from the face's line and from this tip along it, each followed by its derivative.
    #[inline(always)]
    fn locate(&self, pass: &Pass, face: Angle, delta: f64) -> [f64; 4] {
        let (rake, advance) = (self.rake, self.path.advance);
        let Angle { sin, cos, .. } = Angle::small(delta) + -rake;
        let (centre, feed) = self.path.earlier(pass.gap - delta);
        [
            centre.0 * face.cos - centre.1 * face.sin + pass.radius * sin + self.radius * rake.sin,
            pass.radius * cos + advance * (feed.0 * face.cos - feed.1 * face.sin),
            self.radius * rake.cos - pass.radius * cos - centre.0 * face.sin - centre.1 * face.cos,
            pass.radius * sin - advance * (feed.0 * face.sin + feed.1 * face.cos),
        ]
    }

    /// The distance from the tip to the path of `pass`: negative if that path lies beyond the tip,
    /// infinite if the face misses it.
    ///
    /// The unknown δ is the angle between this tooth's radius and the earlier tooth's when that one
    /// crossed the face's line. Newton's method starts from the linearised solution, which is
    /// Kumanchik's Eq. 7 when there is no rake; at ordinary feeds one step finishes it.
    pub fn distance_to(&self, pass: &Pass, phi: Angle) -> f64 {
        let (face, rake) = (phi + self.rake, self.rake);
        let lean = self.path.advance * face.cos;
        let mut delta = (lean * pass.gap + (pass.radius - self.radius) * rake.sin) / (pass.radius * rake.cos + lean);
        for _ in 0..6 {
            let [off, off_rate, distance, distance_rate] = self.locate(pass, face, delta);
            if !((delta - rake.radians).abs() < FRAC_PI_2 && off_rate > 0.0) {
                break;
            }
            let step = -off / off_rate;
            if step * step < 0.1 * ACCURACY {
                return distance + step * distance_rate;
            }
            delta += step;
        }
        self.distance_by_search(pass, face)
    }

    /// Near the limit of chip formation: searches the whole front of the loop, where `off` rises.
    #[cold]
    fn distance_by_search(&self, pass: &Pass, face: Angle) -> f64 {
        let front = (-self.path.advance * face.cos / pass.radius).clamp(-1.0, 1.0).acos();
        let locate = |from_face: f64| self.locate(pass, face, self.rake.radians + from_face);
        root(&mut |angle| locate(angle)[0], -front, front, ACCURACY).map_or(f64::INFINITY, |angle| locate(angle)[2])
    }

    /// True if neither `rival` nor any pass before it can come nearer to the tip than `distance`.
    /// This keeps the work for one tooth from growing with the number of teeth.
    ///
    /// The point P at `distance` is outside a pass if it was further from the centre than that
    /// tooth's radius when the tooth pointed at it. The centre was then at least `back` behind, and
    /// once it is behind P, earlier means further. Behind the tool, where a tip that is inside one
    /// path does not cut, how far inside is of no use.
    #[inline(always)]
    pub fn rules_out(&self, rival: &Rival, phi: Angle, distance: f64) -> bool {
        let (advance, behind) = (self.path.advance, phi.sin < 0.0);
        // Seen from any of those centres, P is at least `lever` along this tooth's radius.
        let lever = self.radius - distance * self.rake.cos + if behind { 3.0 * PI * advance * phi.sin } else { 0.0 };
        let back = advance * (rival.pass.gap * lever - (distance * self.rake.sin).abs()) / (lever + advance);
        let (x, y) = self.point(phi, distance);
        let ahead = x + back;
        let is_outside = ahead >= 0.0 && ahead * ahead + y * y >= rival.largest * rival.largest;
        (behind && distance < 0.0) || (is_outside && lever > 0.0 && self.path.curvature == 0.0)
    }

    /// How long a contact can be: beyond this point the face moves backwards. It is reached only
    /// beside the axis of a ball nose.
    #[inline(always)]
    pub fn longest(&self, phi: Angle) -> f64 {
        let to_axis = self.radius * self.rake.cos;
        to_axis + lesser(to_axis, greater(0.0, self.path.advance * (phi + self.rake).cos))
    }

    /// The part of the first `reach` of the face that lies in the stock.
    #[inline(always)]
    fn in_stock(&self, phi: Angle, reach: f64) -> (f64, f64) {
        let (tip, end) = (self.path.level(self.point(phi, 0.0)), self.path.level(self.point(phi, reach)));
        let (mut near, mut far) = (0.0, reach);
        for side in 0..2 {
            let (face, inward) = (self.faces[side], if side == 0 { 1.0 } else { -1.0 });
            match (inward * (tip - face) >= 0.0, inward * (end - face) >= 0.0) {
                (true, true) => {}
                (false, false) => return (0.0, 0.0),
                (true, false) => far = reach * self.crossing(tip - face, end - face, reach),
                (false, true) => near = reach * self.crossing(tip - face, end - face, reach),
            }
        }
        (near, greater(near, far))
    }

    /// Where, from 0 to 1, the level passes zero on a segment; it is quadratic on a curved path.
    fn crossing(&self, start: f64, end: f64, length: f64) -> f64 {
        let square = -0.5 * self.path.curvature * length * length;
        let linear = end - start - square;
        let root = greater(0.0, linear * linear - 4.0 * square * start).sqrt().copysign(end - start);
        let share = -2.0 * start / (linear + root);
        // A segment of no length gives NaN.
        if share > 0.0 { lesser(share, 1.0) } else { 0.0 }
    }

    /// The chip whose contact, before the stock bounds it, is `reach` long. The thickness is the
    /// length kept times `scale`.
    pub fn chip(self, reach: impl Fn(Angle) -> f64 + 'static, scale: f64) -> Chip {
        let Some(span) = uncut_span(&mut |phi| reach(Angle::new(phi)), self.radius) else {
            return Chip::none();
        };
        let mut breaks = self.stock_crossings(span, &reach);
        sort_distinct(&mut breaks, 4.0 * INSET);
        let contact = move |phi| {
            let (near, far) = self.in_stock(phi, greater(0.0, reach(phi)));
            Contact { near, far, thickness: (far - near) * scale }
        };
        let cuts = |(from, to): &Span| contact(Angle::new(0.5 * (from + to))).thickness > 0.0;
        let pieces = breaks.windows(2).map(|pair| (pair[0], pair[1])).filter(cuts).collect();
        Chip {
            pieces,
            radius: self.radius,
            rake: self.rake,
            advance: Some(self.path.advance),
            contact: Box::new(contact),
        }
    }

    /// The ends of `span`, and the angles within it at which either end of the contact crosses a face.
    fn stock_crossings(&self, (from, to): Span, reach: &dyn Fn(Angle) -> f64) -> Vec<f64> {
        let mut breaks = vec![from, to];
        let inner_end = |phi| {
            let phi = Angle::new(phi);
            self.path.level(self.point(phi, greater(0.0, reach(phi))))
        };
        // The level rises to φ = 0, falls to 180° and rises again.
        let turns = [from, 0f64.clamp(from, to), PI.clamp(from, to), to];
        let mut levels = None;
        for face in self.faces.into_iter().filter(|face| face.is_finite()) {
            let tip = (face / self.radius + 0.5 * self.path.curvature * self.radius).acos();
            let (levels, slope) =
                (levels.get_or_insert_with(|| turns.map(inner_end)), self.radius * Angle::new(tip).sin);
            for (part, tip) in [-tip, tip, TAU - tip].into_iter().enumerate() {
                breaks.extend((from..to).contains(&tip).then_some(tip));
                let (low, high) = (turns[part], turns[part + 1]);
                if low < high && (levels[part] - face) * (levels[part + 1] - face) <= 0.0 {
                    let mut beyond = |phi| inner_end(phi) - face;
                    // The inner end crosses soon before or after the tip.
                    let near = (low..high)
                        .contains(&tip)
                        .then(|| root_near(&mut beyond, tip, if part == 1 { -slope } else { slope }, (low, high)));
                    breaks.extend(near.flatten().or_else(|| root(&mut beyond, low, high, ACCURACY)));
                }
            }
        }
        breaks
    }
}

/// The range of φ in which a tip is ahead of every earlier path, given its `reach` past them.
fn uncut_span(reach: &mut dyn FnMut(f64) -> f64, radius: f64) -> Option<Span> {
    // Less than this is rounding: a tooth that exactly retraces another's path does not cut.
    let least = ACCURACY * ACCURACY.sqrt() * radius;
    let (ahead, most) = match reach(FRAC_PI_2) {
        most if most > least => (FRAC_PI_2, most),
        _ => Some(maximize(reach, 0.0, PI, ACCURACY.sqrt())).filter(|peak| peak.1 > least)?,
    };
    // Unless the runout is large, the reach is nearly a sine.
    let mut end = |side: f64, slope: f64, behind| {
        let near = root_near(reach, side, slope, (side - 0.5, side + 0.5));
        // Behind the tool a negative reach need not be the least, so its zero need not be the end.
        let near = near.filter(|end| ahead == FRAC_PI_2 && reach(end + INSET.copysign(slope)) > 0.0);
        near.or_else(|| root(reach, ahead, behind, ACCURACY)).unwrap_or(behind)
    };
    Some((end(0.0, most, SEAM), end(PI, -most, SEAM + TAU)))
}

/// An earlier pass that may bound a chip.
pub struct Rival {
    pub pass: Pass,
    /// The largest radius of this pass and of those before it.
    largest: f64,
}

/// The passes that can bound the chip of `tooth`, latest first. `depth` gives each tooth's axial reach.
///
/// Ahead of the tool a pass is hidden by a later one that is at least as large and as deep. Just
/// behind the tool the order reverses, which matters only to a tooth that is larger than those
/// later ones, and then only within the sagitta of one revolution's feed.
pub fn rivals(plane: &Plane, tooth: usize, depth: impl Fn(usize) -> f64) -> Vec<Rival> {
    let own = plane.tips[tooth].radius;
    let sagitta = (TAU * plane.path.advance).powi(2) / own;
    let mut kept: Vec<Rival> = Vec::new();
    let mut widest: Option<Pass> = None;
    for pass in plane.passes_before(tooth).filter(|pass| pass.radius > 0.0) {
        let hides = |later: &Pass| {
            later.radius >= pass.radius
                && depth(later.tooth) >= depth(pass.tooth)
                && (later.radius >= own || own - pass.radius > sagitta)
        };
        if !widest.as_ref().is_some_and(hides) && !kept.last().is_some_and(|last| hides(&last.pass)) {
            widest = widest.filter(|widest| widest.radius > pass.radius).or(Some(pass));
            kept.push(Rival { pass, largest: pass.radius });
        }
    }
    kept.iter_mut().rfold(0.0, |largest, rival| {
        rival.largest = rival.largest.max(largest);
        rival.largest
    });
    kept
}

/// The length of a tooth's contact at any φ, before the stock bounds it.
fn reach(plane: &Plane, tooth: usize) -> impl Fn(Angle) -> f64 + use<> {
    let (face, rivals) = (RakeFace::new(plane, tooth), rivals(plane, tooth, |_| 0.0));
    move |phi| {
        let mut nearest = face.longest(phi);
        for rival in &rivals {
            if face.rules_out(rival, phi, nearest) {
                break;
            }
            nearest = lesser(nearest, face.distance_to(&rival.pass, phi));
        }
        nearest
    }
}

/// The exact chip of one tooth in one plane.
pub fn chip(plane: &Plane, tooth: usize) -> Chip {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 { Chip::none() } else { face.chip(reach(plane, tooth), face.rake.cos) }
}

/// The two ends of the contact at one φ, without the work of finding where the chip starts and ends.
pub fn contact(plane: &Plane, tooth: usize, phi: Angle) -> (f64, f64) {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 { (0.0, 0.0) } else { face.in_stock(phi, greater(0.0, reach(plane, tooth)(phi))) }
}
