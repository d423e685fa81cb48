//! The two ways to look at the stock, and the stock's pixels in each.

use super::relief::Relief;
use crate::choice::choices;
use crate::math::{Point, Vec2};
use crate::plot::figure::Bounds;
use crate::program::motion::{Place, Z, in_plan};

/// In the oblique view: the way to the right in plan, 30° from X, and the sine and cosine of the eye's height.
const RIGHT: Vec2 = Vec2::new(0.866_025_403_784_438_6, 0.5);
const AWAY: Vec2 = Vec2::new(-RIGHT.y, RIGHT.x);
const RISE: (f64, f64) = (0.6, 0.8);
/// Along a picture's longer side.
const PIXELS: f64 = 760.0;

choices! {
    pub(crate) enum Projection {
        Plan("path-plan", "From above"),
        Oblique("path-oblique", "Oblique"),
    }
}

/// A grid of pixels over a part of a drawing, row by row from the lowest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Window {
    pub low: Point,
    pub pixel: f64,
    pub columns: usize,
    pub rows: usize,
}

/// What is seen of the stock in one pixel.
#[derive(Clone, Copy)]
pub(super) struct Seen {
    pub light: f32,
    pub distance: f32,
}

impl Window {
    pub(super) fn over((low, high): Bounds) -> Self {
        let pixel = ((high.0 - low.0).max(high.1 - low.1) / PIXELS).max(1e-9);
        let count = |size: f64| (size / pixel).ceil().clamp(1.0, PIXELS) as usize;
        Self { low, pixel, columns: count(high.0 - low.0), rows: count(high.1 - low.1) }
    }

    pub(super) fn bounds(&self) -> Bounds {
        (self.low, (self.low.0 + self.columns as f64 * self.pixel, self.low.1 + self.rows as f64 * self.pixel))
    }

    /// In pixels from its lower left corner.
    pub(super) fn place(&self, (x, y): Point) -> Vec2 {
        Vec2::new(x - self.low.0, y - self.low.1) * (1.0 / self.pixel)
    }
}

impl Projection {
    pub(super) fn point(self, place: Place) -> Point {
        match self {
            Self::Plan => in_plan(place).into(),
            Self::Oblique => (RIGHT.dot(in_plan(place)), RISE.0 * AWAY.dot(in_plan(place)) + RISE.1 * place[Z]),
        }
    }

    /// It orders the places on one line of sight. From above, a path is never under the stock that it has cut.
    pub(super) fn distance(self, place: Place) -> f64 {
        if self == Self::Plan { 0.0 } else { AWAY.dot(in_plan(place)) }
    }

    pub(super) fn stock(self, relief: &Relief, window: &Window) -> Vec<Option<Seen>> {
        let mut seen = vec![None; window.columns * window.rows];
        let min = relief.block.min;
        let max = relief.block.max;
        for column in 0..window.columns {
            let x = window.low.0 + (column as f64 + 0.5) * window.pixel;
            match self {
                Self::Oblique => {
                    oblique_column(relief, window, x, |row, own| seen[row * window.columns + column] = Some(own))
                }
                Self::Plan if (min[0]..max[0]).contains(&x) => {
                    for row in 0..window.rows {
                        let y = window.low.1 + (row as f64 + 0.5) * window.pixel;
                        let surface = (min[1]..max[1]).contains(&y).then(|| relief.surface(Vec2::new(x, y))).flatten();
                        seen[row * window.columns + column] =
                            surface.map(|(_, light)| Seen { light: light as f32, distance: 0.0 });
                    }
                }
                Self::Plan => {}
            }
        }
        seen
    }
}

/// Walks across the block from the front. What rises above all that came before is seen.
fn oblique_column(relief: &Relief, window: &Window, x: f64, mut show: impl FnMut(usize, Seen)) {
    let min = relief.block.min;
    let max = relief.block.max;
    let start = RIGHT * x;
    let through_left = (max[0] - start.x) / AWAY.x;
    let through_front = (min[1] - start.y) / AWAY.y;
    let near = through_left.max(through_front);
    let far = ((min[0] - start.x) / AWAY.x).min((max[1] - start.y) / AWAY.y);
    let row = |distance: f64, z: f64| {
        ((RISE.0 * distance + RISE.1 * z - window.low.1) / window.pixel).clamp(0.0, window.rows as f64) as usize
    };
    let step = window.pixel.max(0.5 * relief.cell);
    let mut reached = 0;
    let mut distance = near;
    while distance < far && reached < window.rows {
        if let Some((height, light)) = relief.surface(start + AWAY * distance) {
            let from = reached.max(row(distance, min[Z]));
            let to = row(distance + step, height);
            let outer_wall = if through_left > through_front { 0.3 } else { 0.5 };
            let is_wall = to > from + 2 + (step / window.pixel) as usize;
            let light = if distance == near {
                outer_wall
            } else if is_wall {
                light.clamp(0.2, 0.45)
            } else {
                light
            };
            (from..to).for_each(|row| show(row, Seen { light: light as f32, distance: distance as f32 }));
            reached = reached.max(to);
        }
        distance += step;
    }
}
