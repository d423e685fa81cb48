//! The solid that a turning tool is, and the solid that it sweeps along one straight stretch.

use crate::geometry::outline::Side;
use crate::math::{Vec2, greater, lesser};
use crate::operations::milling::Cut;
use std::ops::Range;

/// Metal thinner than this share of the diameter is no cut, within these bounds in mm. CAM's own tolerance leaves as
/// much on a wall that was finished at the level above.
const SKIN: (f64, [f64; 2]) = (0.003, [0.002, 0.025]);
/// Chords stay within this share of the diameter of their arc.
const CHORD_ERROR: f64 = 0.0004;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Cylinder,
    Ball,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    form: Form,
    pub side: Side,
    /// The radius of its flat end.
    pub flat: f64,
    /// Its largest radius, and the height from which it has that.
    pub radius: f64,
    pub rim: f64,
    pub skin: f64,
}

impl Body {
    /// A cone counts only up to `deepest`, so that an engraver has the size of its groove.
    pub(super) fn of(cut: &Cut, deepest: f64) -> Self {
        let (cutter, side) = (&cut.cutter, cut.cutter.outline.lead);
        let rim = if cutter.is_cone() { cut.edge_height.unwrap_or(deepest).min(deepest) } else { side.corner };
        let (flat, radius) = (cutter.profile_radius(0.0).max(0.0), cutter.profile_radius(rim));
        let form = match () {
            _ if rim == 0.0 => Form::Cylinder,
            _ if !cutter.is_cone() && flat < 1e-9 * radius => Form::Ball,
            _ => Form::Other,
        };
        Self { form, side, flat, radius, rim, skin: (SKIN.0 * 2.0 * radius).clamp(SKIN.1[0], SKIN.1[1]) }
    }

    /// A cylinder about the same axis, such as a holder.
    pub(super) fn with_radius(&self, radius: f64) -> Self {
        Self { form: Form::Cylinder, flat: radius, radius, rim: 0.0, ..*self }
    }

    pub(crate) fn is_cylinder(&self) -> bool {
        self.form == Form::Cylinder
    }

    pub(crate) fn chord_error(&self) -> f64 {
        (CHORD_ERROR * 2.0 * self.radius).min(0.4 * self.skin).max(0.1 * SKIN.1[0])
    }

    pub(super) fn radius_at(&self, z: f64) -> f64 {
        if z >= self.rim { self.radius } else { self.flat + self.side.width(z) }
    }

    /// The height of its underside at a radius within its own.
    #[inline(always)]
    fn height(&self, radius: f64) -> f64 {
        match self.form {
            _ if radius <= self.flat => 0.0,
            Form::Ball => self.radius - greater(0.0, self.radius * self.radius - radius * radius).sqrt(),
            _ => lesser(self.rim, self.side.height(radius - self.flat)),
        }
    }

    /// How fast that height grows with the radius.
    fn steepness(&self, radius: f64) -> f64 {
        match radius - self.flat {
            ..=0.0 => 0.0,
            out if out < self.side.transition().x => out / (self.side.corner.powi(2) - out * out).sqrt(),
            _ => self.side.slope.sin / self.side.slope.cos,
        }
    }
}

/// The parts of a sweep that the last one has cut as deep.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spared {
    /// All that lies behind its start.
    is_behind_spared: bool,
    /// The radius of a disc about its start.
    hole: f64,
}

impl Spared {
    pub(crate) const NOTHING: Self = Self { is_behind_spared: false, hole: 0.0 };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sweep {
    pub from: Vec2,
    /// A unit vector.
    heading: Vec2,
    /// In plan.
    pub length: f64,
    z: f64,
    rise: f64,
}

impl Sweep {
    pub(crate) fn new((from, z): (Vec2, f64), (to, last_z): (Vec2, f64)) -> Self {
        let (length, rise) = ((to - from).length(), last_z - z);
        match length > 1e-9 {
            true => Self { from, heading: (to - from) * (1.0 / length), length, z, rise },
            false => Self { from, heading: Vec2::new(1.0, 0.0), length: 0.0, z: z.min(last_z), rise: 0.0 },
        }
    }

    pub(crate) fn lowest(&self) -> f64 {
        self.z + lesser(0.0, self.rise)
    }

    /// What it need not visit if the last sweep ended at its start. Within `margin` of the tool's outline it still must.
    pub(crate) fn spared(&self, body: &Body, margin: f64) -> Spared {
        let is_behind_spared = self.rise >= 0.0 && self.length > 0.0;
        Spared {
            is_behind_spared,
            hole: if is_behind_spared && body.is_cylinder() { body.radius - margin } else { 0.0 },
        }
    }

    /// How far a point is inside its outline in plan, and the height that it leaves there. That is infinite outside.
    #[inline(always)]
    pub(crate) fn meet(&self, body: &Body, point: Vec2) -> (f64, f64) {
        let (along, aside) = (self.heading.dot(point - self.from), self.heading.cross(point - self.from));
        let beyond = along - lesser(self.length, greater(0.0, along));
        let apart = (beyond * beyond + aside * aside).sqrt();
        let height = match () {
            _ if apart >= body.radius => f64::INFINITY,
            _ if self.rise == 0.0 => self.z + body.height(apart),
            _ => self.sloping_height(body, along, aside),
        };
        (body.radius - apart, height)
    }

    /// The least height over the tool's places, which is convex in how far the point lies ahead of its centre.
    fn sloping_height(&self, body: &Body, along: f64, aside: f64) -> f64 {
        const HALVINGS: usize = 16;
        let (slope, half) = (self.rise / self.length, (body.radius * body.radius - aside * aside).sqrt());
        let (mut least, mut most) = (greater(-half, along - self.length), lesser(half, along));
        let radius = |ahead: f64| (ahead * ahead + aside * aside).sqrt();
        let best = match body.form {
            Form::Cylinder => half.copysign(slope),
            Form::Ball => half * slope / (1.0 + slope * slope).sqrt(),
            Form::Other => {
                for _ in 0..HALVINGS {
                    let ahead = 0.5 * (least + most);
                    let is_past = body.steepness(radius(ahead)) * ahead > slope * radius(ahead);
                    *(if is_past { &mut most } else { &mut least }) = ahead;
                }
                0.5 * (least + most)
            }
        };
        let ahead = lesser(most, greater(least, best));
        self.z + slope * (along - ahead) + body.height(radius(ahead))
    }

    /// The rows of a grid with a spacing of `cell` that come within `reach` of it.
    pub(crate) fn rows(&self, reach: f64, cell: f64) -> Range<i32> {
        let other = self.from.y + self.heading.y * self.length;
        indices(self.from.y.min(other) - reach, self.from.y.max(other) + reach, cell)
    }

    /// The columns of one row that do, but for those that are spared.
    pub(crate) fn columns(
        &self,
        row: i32,
        reach: f64,
        Spared { is_behind_spared, hole }: Spared,
        cell: f64,
    ) -> [Range<i32>; 2] {
        let (y, to) = (row as f64 * cell, self.from + self.heading * self.length);
        let (mut left, mut right) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut include = |from: f64, to: f64| (left, right) = (lesser(left, from), greater(right, to));
        let half = |centre: Vec2, radius: f64| (radius * radius - (y - centre.y).powi(2)).sqrt();
        // Where the row misses a disc these are NaN, which widens nothing.
        for centre in [self.from, to] {
            include(centre.x - half(centre, reach), centre.x + half(centre, reach));
        }
        for side in [-reach, reach] {
            let start = self.from + Vec2::new(-self.heading.y, self.heading.x) * side;
            let way = (y - start.y) / self.heading.y;
            if (0.0..=self.length).contains(&way) {
                include(start.x + way * self.heading.x, start.x + way * self.heading.x);
            }
        }
        if is_behind_spared {
            let abreast = self.from.x - (y - self.from.y) * self.heading.y / self.heading.x;
            match self.heading.x.is_sign_positive() {
                true => left = greater(left, abreast),
                false => right = lesser(right, abreast),
            }
        }
        match half(self.from, hole) {
            _ if left > right => [0..0, 0..0],
            gap if gap > 0.0 && hole > 0.0 => [
                indices(left, lesser(right, self.from.x - gap), cell),
                indices(greater(left, self.from.x + gap), right, cell),
            ],
            _ => [indices(left, right, cell), 0..0],
        }
    }
}

/// The multiples of `cell` from one number to another.
#[inline(always)]
pub(super) fn indices(from: f64, to: f64, cell: f64) -> Range<i32> {
    let per_cell = 1.0 / cell;
    (from * per_cell).ceil() as i32..((to * per_cell).floor() as i32).saturating_add(1)
}

pub(crate) fn overlap(one: Range<i32>, other: &Range<i32>) -> Range<i32> {
    one.start.max(other.start)..one.end.min(other.end)
}
