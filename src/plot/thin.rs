//! Drops the points of a line that nobody could see. Stroking them is most of a redraw's time.

use crate::geometry::Point;

/// In CSS pixels.
const TOLERANCE: f64 = 0.1;

/// Douglas and Peucker's method: no point that is dropped lies further than the tolerance from the result.
pub fn thinned(points: &[Point]) -> Vec<Point> {
    let Some(first) = points.first() else { return Vec::new() };
    let (mut kept, mut start, mut ends) = (vec![*first], 0, vec![points.len() - 1]);
    while let Some(&end) = ends.last() {
        match furthest(&points[start..=end]) {
            Some(index) => ends.push(start + index),
            None => {
                kept.push(points[end]);
                ends.pop();
                start = end;
            }
        }
    }
    kept
}

/// The point furthest from the segment between the first and the last, if it is beyond the tolerance.
fn furthest(points: &[Point]) -> Option<usize> {
    let (from, to) = (points[0], points[points.len() - 1]);
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let inverse = 1.0 / (dx * dx + dy * dy + f64::EPSILON);
    let (mut found, mut most) = (None, TOLERANCE * TOLERANCE);
    for (index, point) in points.iter().enumerate() {
        let (x, y) = (point.0 - from.0, point.1 - from.1);
        let along = ((x * dx + y * dy) * inverse).clamp(0.0, 1.0);
        let square = (x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy);
        if square > most {
            (found, most) = (Some(index), square);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::evenly;

    #[test]
    fn corners_and_spikes_stay() {
        let line = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (2.0, 9.0), (2.0, 0.0), (3.0, 0.01), (4.0, 0.0)];
        assert_eq!(thinned(&line), [0, 2, 3, 4, 6].map(|index| line[index]));
    }

    #[test]
    fn a_circle_keeps_only_the_chords_that_its_sagitta_needs() {
        let circle: Vec<Point> =
            evenly(0.0, std::f64::consts::TAU, 1024).map(|a| (80.0 * a.sin(), 80.0 * a.cos())).collect();
        // At this radius 32 chords sag by 0.39 and 64 by 0.096.
        assert_eq!(thinned(&circle).len(), 65);
    }
}
