//! The exact chip on a straight path at four angles at once, in the lanes of SIMD. Strips take thousands of samples.
//!
//! It is the ordinary case of [`RakeFace::distance_to`] and [`Rival::is_ruled_out`], which explain the steps. Four
//! angles of which one is not ordinary are left to those.

use super::chip::{Contact, Contacts};
use super::path::Stock;
use super::plane::Pass;
use super::rake_face::RakeFace;
use super::rivals::Rival;
use crate::math::angle::{Angle, SMALL_SQUARE, small_series};
use crate::math::tolerance::LAST_NEWTON_SQUARE;
use std::rc::Rc;
use wide::f64x4;

const LANES: usize = 4;

pub(super) struct StraightPath {
    pub face: RakeFace,
    pub rivals: Rc<[Rival]>,
    /// The same contacts, in every case.
    pub general: Box<dyn Contacts>,
}

/// Four unit vectors.
#[derive(Clone, Copy)]
struct Directions {
    x: f64x4,
    y: f64x4,
}

impl Contacts for StraightPath {
    fn at(&self, phi: Angle) -> Contact {
        self.general.at(phi)
    }

    fn at_each(&self, angles: &[Angle]) -> Vec<Contact> {
        let mut contacts = vec![Contact::default(); angles.len()];
        for (group, contacts) in angles.chunks(LANES).zip(contacts.chunks_mut(LANES)) {
            let lane = |index: usize| &group[index.min(group.len() - 1)];
            let a = lane(0);
            let b = lane(1);
            let c = lane(2);
            let d = lane(3);
            let radial = Directions { x: [a.sin, b.sin, c.sin, d.sin].into(), y: [a.cos, b.cos, c.cos, d.cos].into() };
            let faces = Faces::new(&self.face, radial);
            let Some(lengths) = faces.penetrations(&self.rivals).map(|lengths| lengths.fast_max(f64x4::ZERO)) else {
                contacts.iter_mut().zip(group).for_each(|(contact, phi)| *contact = self.general.at(*phi));
                continue;
            };
            let is_whole = faces.lie_in(self.face.stock, lengths);
            for ((contact, phi), &length) in contacts.iter_mut().zip(group).zip(lengths.as_array()) {
                let (near, far) = if is_whole { (0.0, length) } else { self.face.in_stock(*phi, length) };
                *contact = Contact { near, far, thickness: (far - near) * self.face.rake.cos };
            }
        }
        contacts
    }
}

/// A rake face at four angles.
struct Faces {
    radius: f64x4,
    advance: f64x4,
    rake_sin: f64x4,
    rake_cos: f64x4,
    /// To the tip.
    radial: Directions,
    /// Along the face.
    outward: Directions,
}

impl Faces {
    #[inline]
    fn new(face: &RakeFace, radial: Directions) -> Self {
        let sin = f64x4::splat(face.rake.sin);
        let cos = f64x4::splat(face.rake.cos);
        let outward = Directions { x: radial.x * cos + radial.y * sin, y: radial.y * cos - radial.x * sin };
        Self {
            radius: f64x4::splat(face.radius),
            advance: f64x4::splat(face.path.advance),
            rake_sin: sin,
            rake_cos: cos,
            radial,
            outward,
        }
    }

    #[inline]
    fn penetrations(&self, rivals: &[Rival]) -> Option<f64x4> {
        let to_axis = self.radius * self.rake_cos;
        let mut nearest = to_axis + to_axis.fast_min((self.outward.y * self.advance).fast_max(f64x4::ZERO));
        for (index, rival) in rivals.iter().enumerate() {
            if index > 0 && self.rule_out(rival, nearest) {
                break;
            }
            nearest = nearest.fast_min(self.distances_to(&rival.pass)?);
        }
        Some(nearest)
    }

    /// True if the first `lengths` of all four are wholly in the stock.
    #[inline]
    fn lie_in(&self, stock: Stock, lengths: f64x4) -> bool {
        let tip = self.radial.y * self.radius;
        let end = tip - self.outward.y * lengths;
        (tip.fast_min(end).simd_ge(f64x4::splat(stock.low)) & tip.fast_max(end).simd_le(f64x4::splat(stock.high))).all()
    }

    /// True only if the rival is ruled out in every lane, and all are ahead of the tool.
    #[inline]
    fn rule_out(&self, rival: &Rival, distance: f64x4) -> bool {
        let Self { radius, advance, rake_sin, rake_cos, radial, outward } = *self;
        let lever = radius - distance * rake_cos;
        let back = advance * (f64x4::splat(rival.pass.gap) * lever - (distance * rake_sin).abs()) / (lever + advance);
        let x = radial.x * radius - outward.x * distance + back;
        let y = radial.y * radius - outward.y * distance;
        let is_outside = (x * x + y * y).simd_ge(f64x4::splat(rival.largest * rival.largest));
        (is_outside & x.fast_min(radial.x).fast_min(lever).simd_gt(f64x4::ZERO)).all()
    }

    #[inline]
    fn distances_to(&self, pass: &Pass) -> Option<f64x4> {
        const MOST_NEWTON_STEPS: usize = 4;
        let Self { radius, advance, rake_sin, rake_cos, outward, .. } = *self;
        let gap = f64x4::splat(pass.gap);
        let lean = outward.y * advance;
        let along_face = f64x4::splat(pass.radius) * rake_cos;
        let off_face = f64x4::splat(pass.radius) * rake_sin;
        let mut delta = (lean * gap + off_face - radius * rake_sin) / (lean + along_face);
        for _ in 0..MOST_NEWTON_STEPS {
            let (sin, cos) = small_series(delta, f64x4::splat);
            // The earlier tooth's radius, along the face's line and off it.
            let along = cos * along_face + sin * off_face;
            let off = sin * along_face - cos * off_face;
            let turn = gap - delta;
            let off_rate = along + lean;
            let is_on_front_of_loop = along.fast_min(off_rate).simd_gt(f64x4::ZERO);
            if !(is_on_front_of_loop & (delta * delta).simd_le(f64x4::splat(SMALL_SQUARE))).all() {
                break;
            }
            let step = (lean * turn - off - radius * rake_sin) / off_rate;
            if (step * step).simd_lt(f64x4::splat(LAST_NEWTON_SQUARE)).all() {
                return Some(radius * rake_cos - along + step * off + outward.x * advance * (turn - step));
            }
            delta += step;
        }
        None
    }
}
