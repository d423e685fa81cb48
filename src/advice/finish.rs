//! The marks that the edges leave, with their ideal Ra and Rz: geometry only, without vibration,
//! deflection or built-up edge.

use crate::fields::choices::Direction;
use crate::geometry::cutter::Tooth;
use crate::geometry::outline::{Outline, Side};
use crate::math::Point;
use crate::math::Vec2;
use crate::math::root::root;
use crate::math::tolerance::ACCURACY;
use crate::math::tolerance::finish::{LEAST_RUN, LEAST_STRETCH, WALL_TURN};
use crate::math::{evenly, max_or_zero, sorted_by};
use crate::operations::milling::Cut;
use std::f64::consts::{PI, TAU};

/// One period of a surface, by height above its lowest point.
#[derive(Clone, Debug)]
pub(crate) struct Surface {
    /// Each mark's points, with the tooth that made it.
    pub marks: Vec<(usize, Vec<Point>)>,
    pub period: f64,
    pub ra: f64,
    pub rz: f64,
}

/// The surface left by grooves that repeat every `period`. Groove `i` is centred on `centres[i]`,
/// and `height(i, x)` is its height at the distance x from there. Nothing is higher than `top`.
fn lower_envelope(centres: &[f64], period: f64, top: f64, height: &dyn Fn(usize, f64) -> f64) -> Surface {
    const POINTS_PER_MARK: usize = 64;
    let grooves: Vec<(usize, f64)> = centres.iter().map(|centre| centre.rem_euclid(period)).enumerate().collect();
    let grooves = sorted_by(grooves, |groove| groove.1);
    // The grooves are convex and alike, so two cross once. Keep a stack of those that show, each
    // with the x at which it starts, over enough periods for the middle one to be complete.
    let mut showing: Vec<(usize, f64, f64)> = Vec::new();
    let end = 3.0 * period;
    for (tooth, centre) in
        (-1..3).flat_map(|turn| grooves.iter().map(move |(tooth, x)| (*tooth, x + f64::from(turn) * period)))
    {
        let mut start = Some(-2.0 * period);
        while let Some(&(other, other_centre, from)) = showing.last() {
            let mut above = |x: f64| height(tooth, x - centre) - height(other, x - other_centre);
            let (low, high) = (from.max(centre - period), end.min(other_centre + period));
            if low >= high || above(high) >= 0.0 {
                start = None;
            } else if above(low) > 0.0 || low > from {
                start = Some(root(&mut above, low, high, ACCURACY * period).unwrap_or(low));
            } else {
                showing.pop();
                start = Some(from);
                continue;
            }
            break;
        }
        showing.extend(start.map(|start| (tooth, centre, start)));
    }
    let mut marks: Vec<(usize, Vec<Point>)> = Vec::new();
    for pair in showing.windows(2).filter(|pair| (0.0..period).contains(&pair[0].1)) {
        let ((tooth, centre, from), to) = (pair[0], pair[1].2);
        let bottom = centre.clamp(from, to);
        let xs = evenly(from, bottom, POINTS_PER_MARK).chain(evenly(bottom, to, POINTS_PER_MARK).skip(1));
        marks.push((tooth, xs.map(|x| (x, height(tooth, x - centre).min(top))).collect()));
    }
    let lowest = marks.iter().flat_map(|(_, points)| points).fold(f64::INFINITY, |lowest, point| lowest.min(point.1));
    marks.iter_mut().flat_map(|(_, points)| points).for_each(|point| point.1 -= lowest);
    let average = |measure: &dyn Fn(f64) -> f64| {
        let steps = marks.iter().flat_map(|(_, points)| points.windows(2));
        steps.map(|step| (step[1].0 - step[0].0) * measure(0.5 * (step[0].1 + step[1].1))).sum::<f64>() / period
    };
    let mean = average(&|z| z);
    let ra = average(&|z| (z - mean).abs());
    Surface { ra, rz: max_or_zero(marks.iter().flat_map(|(_, points)| points).map(|point| point.1)), marks, period }
}

/// The wall that a conventional or climb cut leaves at height `z`.
pub(crate) fn wall(cut: &Cut, z: f64) -> Surface {
    let (path, tips) = (cut.path(), cut.cutter.tips(z));
    let (side, at_wall) = if cut.direction == Direction::Up { (1.0, 0.0) } else { (-1.0, PI) };
    let per_radian = path.advance / path.passes_per_revolution();
    // The wall of a corner is longer or shorter than the centre's path.
    let stretch = (1.0 - side * path.curvature * max_or_zero(tips.iter().map(|tip| tip.radius))).max(LEAST_STRETCH);
    let centres: Vec<f64> = tips.iter().map(|tip| stretch * per_radian * (tip.lag + at_wall)).collect();
    lower_envelope(&centres, stretch * per_radian * TAU, f64::INFINITY, &|tooth, x| {
        let radius = tips[tooth].radius;
        let place = |turn: f64| path.straightened(Vec2::new(turn.sin(), turn.cos()) * (side * radius));
        // A tip can turn this far from the wall before it starts to move back along it.
        let most = (-side * per_radian / radius.max(per_radian)).acos().min(PI / 2.0);
        let turn = root(&mut |turn| stretch * (per_radian * turn + place(turn).x) - x, -most, most, WALL_TURN);
        // Beyond its reach a groove rises steeply, so that a neighbour is always lower.
        turn.map_or(x.abs(), |turn| -side * place(turn).y)
    })
}

/// The marks of `outline` at each of `tips`: its x along the feed, and how much deeper it reaches.
/// Between marks that do not meet, the uncut surface remains at `depth`.
fn feed_marks(outline: &Outline, tips: &[Point], period: f64, depth: f64) -> Surface {
    let centres: Vec<f64> = tips.iter().map(|tip| tip.0).collect();
    // A vertical edge stands in as a very steep one.
    let rise = |side: &Side, x: f64| side.height(x).min(side.corner + (x - side.corner).max(0.0) / LEAST_RUN);
    let height =
        |tooth: usize, x: f64| rise(if x < 0.0 { &outline.trail } else { &outline.lead }, x.abs()) - tips[tooth].1;
    lower_envelope(&centres, period, depth, &height)
}

/// The floor along the middle of a milled path, as the front of the cutter leaves it. A ball
/// nose, or a round insert, keeps its arc behind the tip; any other edge rises by its end clearance.
pub(crate) fn floor(cut: &Cut) -> Surface {
    let (cutter, advance) = (&cut.cutter, cut.path().advance);
    let lead = cutter.outline.lead;
    let round = lead.corner > 0.0
        && (cut.ap <= lead.transition().y && lead.slope.cos == 0.0 || cutter.outline.corner_length() >= cutter.radius);
    let outline = Outline { lead, trail: Side::new(lead.corner, if round { 90.0 } else { cut.dish }) };
    let place = |tooth| cutter.place(tooth, cutter.radius, 0.0);
    let tips: Vec<Point> =
        cutter.teeth.iter().map(|tooth| (advance * place(tooth).lag + place(tooth).radius, tooth.axial)).collect();
    feed_marks(&outline, &tips, advance * TAU, cut.ap)
}

/// The floor square to the feed, as passes a stepover apart leave it.
pub(crate) fn across_passes(cut: &Cut) -> Option<Surface> {
    let (cutter, top) = (&cut.cutter, cut.scallop()?);
    let rise = |tooth: &Tooth, x: f64| {
        let flat = cutter.profile_radius(0.0) + tooth.runout + cutter.eccentricity;
        cutter.outline.lead.height((x.abs() - flat).max(0.0)) - tooth.axial - cutter.bottom()
    };
    // Beyond the ridge a pass only has to be higher than its neighbour.
    let height = |_, x: f64| {
        cutter.teeth.iter().map(|tooth| rise(tooth, x)).fold(top, f64::min) + (x.abs() - 0.5 * cut.ae()).max(0.0)
    };
    Some(lower_envelope(&[0.0], cut.ae(), top, &height))
}

/// The surface that a turning insert leaves at a steady feed.
pub(crate) fn turned(outline: &Outline, feed: f64, depth: f64) -> Surface {
    feed_marks(outline, &[(0.0, 0.0)], feed, depth)
}
