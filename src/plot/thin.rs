//! Drops the points of a line that nobody could see. Stroking them is most of a redraw's time.

use crate::math::Point;

/// In CSS pixels.
const TOLERANCE: f64 = 0.1;

/// Cone intersection, in one pass: a segment grows while some direction from its start
/// passes within the tolerance of every point on the way.
pub(super) fn thinned(points: &[Point]) -> Vec<Point> {
    let Some(&(mut start)) = points.first() else { return Vec::new() };
    let mut kept = vec![start];
    // The directions that are still open, from `right` round to `left`, and how far the segment has come.
    let mut right = (0.0, 0.0);
    let mut left = (0.0, 0.0);
    let mut length = 0.0;
    let mut index = 1;
    while index < points.len() {
        let to = (points[index].0 - start.0, points[index].1 - start.1);
        let square = to.0 * to.0 + to.1 * to.1;
        let is_open = length == 0.0;
        if !is_open && (cross(right, to) < 0.0 || cross(to, left) < 0.0 || square < length) {
            (start, length) = (points[index - 1], 0.0);
            kept.push(start);
            continue;
        }
        if square > TOLERANCE * TOLERANCE {
            let spread = TOLERANCE / square.sqrt();
            let aside = (-to.1 * spread, to.0 * spread);
            let own_right = (to.0 - aside.0, to.1 - aside.1);
            let own_left = (to.0 + aside.0, to.1 + aside.1);
            if is_open || cross(right, own_right) > 0.0 {
                right = own_right;
            }
            if is_open || cross(own_left, left) > 0.0 {
                left = own_left;
            }
            length = square;
        }
        index += 1;
    }
    kept.extend(points.last());
    kept
}

fn cross(a: Point, b: Point) -> f64 {
    a.0 * b.1 - a.1 * b.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::evenly;

    #[test]
    fn corners_and_spikes_stay() {
        let line = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (2.0, 9.0), (2.0, 0.0), (3.0, 0.01), (4.0, 0.0)];
        assert_eq!(thinned(&line), [0, 2, 3, 4, 6].map(|index| line[index]));
    }

    #[test]
    fn a_circle_keeps_only_the_chords_that_its_sagitta_needs() {
        let circle: Vec<Point> =
            evenly(0.0, std::f64::consts::TAU, 1024).map(|a| (80.0 * a.sin(), 80.0 * a.cos())).collect();
        // At this radius a chord over 16 steps sags by 0.096, and one over 17 by 0.109.
        assert_eq!(thinned(&circle).len(), 65);
    }

    #[test]
    fn no_point_of_a_scribble_is_further_from_the_result_than_the_tolerance() {
        let scribble: Vec<Point> = evenly(0.0, 60.0, 6000)
            .map(|t| (30.0 * t.sin().powi(3) + t, 9.0 * (0.05 * t * t).sin().max(0.0)))
            .collect();
        let kept = thinned(&scribble);
        assert!(kept.len() < 1000);
        for (x, y) in scribble {
            let distance = |pair: &[Point]| {
                let (dx, dy, x, y) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1, x - pair[0].0, y - pair[0].1);
                let along = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
                (x - along * dx).hypot(y - along * dy)
            };
            assert!(kept.windows(2).any(|pair| distance(pair) <= TOLERANCE), "({x}, {y}) is lost");
        }
    }
}
