//! The solid that a tool sweeps along one straight stretch, and the nodes of a grid that lie under it.

use super::body::{Body, BodyShape};
use super::bracket::Bracket;
use crate::math::{Vec2, greater, lesser};
use std::ops::Range;

/// A sweep that is shorter than this in plan, in mm, goes straight up or down.
const SHORTEST: f64 = 1e-9;
/// These find where a sloping sweep goes deepest, to 1/30,000 of the radius.
const SLOPE_HALVINGS: usize = 16;

/// A place of the tool's tip, in a grid's own axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridPlace {
    pub plan: Vec2,
    pub z: f64,
}

/// How a sweep passes over a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cover {
    /// How far the point is inside its outline in plan; negative outside.
    pub inside: f64,
    /// The height that it leaves there; infinite outside.
    pub height: f64,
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
    from: Vec2,
    /// A unit vector.
    heading: Vec2,
    /// In plan.
    pub length: f64,
    /// The tip's height at the start.
    z: f64,
    rise: f64,
}

/// A part of a row. It is empty while `left` is beyond `right`.
struct RowSpan {
    left: f64,
    right: f64,
}

impl RowSpan {
    const EMPTY: Self = Self { left: f64::INFINITY, right: f64::NEG_INFINITY };

    #[inline(always)]
    fn include(&mut self, left: f64, right: f64) {
        self.left = lesser(self.left, left);
        self.right = greater(self.right, right);
    }
}

impl Sweep {
    pub(crate) fn new(from: GridPlace, to: GridPlace) -> Self {
        let way = to.plan - from.plan;
        let length = way.length();
        if length > SHORTEST {
            Self { from: from.plan, heading: way * (1.0 / length), length, z: from.z, rise: to.z - from.z }
        } else {
            Self { from: from.plan, heading: Vec2::new(1.0, 0.0), length: 0.0, z: from.z.min(to.z), rise: 0.0 }
        }
    }

    pub(crate) fn lowest(&self) -> f64 {
        self.z + lesser(0.0, self.rise)
    }

    /// What it need not visit if the last sweep ended at its start. Within `margin` of the tool's outline it still must.
    pub(crate) fn spared(&self, body: &Body, margin: f64) -> Spared {
        let is_behind_spared = self.rise >= 0.0 && self.length > 0.0;
        let hole = if is_behind_spared && body.is_cylinder() { body.radius - margin } else { 0.0 };
        Spared { is_behind_spared, hole }
    }

    #[inline(always)]
    pub(crate) fn cover(&self, body: &Body, point: Vec2) -> Cover {
        let along = self.heading.dot(point - self.from);
        let aside = self.heading.cross(point - self.from);
        let beyond_ends = along - lesser(self.length, greater(0.0, along));
        let from_path = (beyond_ends * beyond_ends + aside * aside).sqrt();
        let height = if from_path >= body.radius {
            f64::INFINITY
        } else if self.rise == 0.0 {
            self.z + body.height(from_path)
        } else {
            self.sloping_height(body, along, aside)
        };
        Cover { inside: body.radius - from_path, height }
    }

    /// The least height over the tool's places, which is convex in how far the point lies ahead of its centre.
    fn sloping_height(&self, body: &Body, along: f64, aside: f64) -> f64 {
        let slope = self.rise / self.length;
        let half_chord = (body.radius * body.radius - aside * aside).sqrt();
        let mut least_ahead = greater(-half_chord, along - self.length);
        let mut most_ahead = lesser(half_chord, along);
        let radius = |ahead: f64| (ahead * ahead + aside * aside).sqrt();
        let deepest_ahead = match body.shape {
            BodyShape::Cylinder => half_chord.copysign(slope),
            BodyShape::Ball => half_chord * slope / (1.0 + slope * slope).sqrt(),
            BodyShape::Other => {
                let is_past = |ahead: f64| body.steepness(radius(ahead)) * ahead > slope * radius(ahead);
                let bracket = Bracket { inside: most_ahead, outside: least_ahead }.halved(SLOPE_HALVINGS, is_past);
                least_ahead = bracket.outside;
                most_ahead = bracket.inside;
                bracket.middle()
            }
        };
        let ahead = lesser(most_ahead, greater(least_ahead, deepest_ahead));
        self.z + slope * (along - ahead) + body.height(radius(ahead))
    }

    /// The rows of a grid with a spacing of `cell` that come within `reach` of it.
    pub(crate) fn rows(&self, reach: f64, cell: f64) -> Range<i32> {
        let end_y = self.from.y + self.heading.y * self.length;
        indices(self.from.y.min(end_y) - reach, self.from.y.max(end_y) + reach, cell)
    }

    /// The columns of one row that do, but for those that are spared. A hole parts them in two.
    pub(crate) fn columns(&self, row: i32, reach: f64, spared: Spared, cell: f64) -> [Range<i32>; 2] {
        let y = row as f64 * cell;
        let RowSpan { mut left, mut right } = self.span_at(y, reach);
        if spared.is_behind_spared {
            let abreast = self.from.x - (y - self.from.y) * self.heading.y / self.heading.x;
            if self.heading.x.is_sign_positive() {
                left = greater(left, abreast);
            } else {
                right = lesser(right, abreast);
            }
        }
        if left > right {
            return [0..0, 0..0];
        }
        match half_chord(self.from, spared.hole, y) {
            Some(gap) if gap > 0.0 && spared.hole > 0.0 => [
                indices(left, lesser(right, self.from.x - gap), cell),
                indices(greater(left, self.from.x + gap), right, cell),
            ],
            _ => [indices(left, right, cell), 0..0],
        }
    }

    /// Where the line at `y` is within `reach` of it: in a disc about either end, or between its two sides.
    #[inline(always)]
    fn span_at(&self, y: f64, reach: f64) -> RowSpan {
        let mut span = RowSpan::EMPTY;
        for centre in [self.from, self.from + self.heading * self.length] {
            if let Some(half) = half_chord(centre, reach, y) {
                span.include(centre.x - half, centre.x + half);
            }
        }
        for side in [-reach, reach] {
            let start = self.from + Vec2::new(-self.heading.y, self.heading.x) * side;
            let way = (y - start.y) / self.heading.y;
            if (0.0..=self.length).contains(&way) {
                let x = start.x + way * self.heading.x;
                span.include(x, x);
            }
        }
        span
    }
}

/// Half the chord that the line at `y` has in a disc, if it meets that.
#[inline(always)]
fn half_chord(centre: Vec2, radius: f64, y: f64) -> Option<f64> {
    let square = radius * radius - (y - centre.y).powi(2);
    (square >= 0.0).then(|| square.sqrt())
}

/// The multiples of `cell` from one number to another.
#[inline(always)]
pub(super) fn indices(from: f64, to: f64, cell: f64) -> Range<i32> {
    let per_cell = 1.0 / cell;
    (from * per_cell).ceil() as i32..((to * per_cell).floor() as i32).saturating_add(1)
}

pub(crate) fn overlap(range: Range<i32>, bounds: &Range<i32>) -> Range<i32> {
    range.start.max(bounds.start)..range.end.min(bounds.end)
}
