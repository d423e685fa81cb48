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

/// The height of a tooth's groove, at some distance from that groove's centre.
type GrooveHeight<'a> = &'a dyn Fn(usize, f64) -> f64;

/// A groove that no other one hides, from `start` to the next one's start.
#[derive(Clone, Copy)]
struct VisibleGroove {
    tooth: usize,
    centre: f64,
    start: f64,
}

/// The surface left by grooves that repeat every `period`, one for each tooth. Nothing is higher than `top`.
fn lower_envelope(centres: &[f64], period: f64, top: f64, height: GrooveHeight) -> Surface {
    const POINTS_PER_SIDE: usize = 64;
    let mut marks: Vec<(usize, Vec<Point>)> = Vec::new();
    for pair in visible_grooves(centres, period, height).windows(2) {
        let VisibleGroove { tooth, centre, start } = pair[0];
        if !(0.0..period).contains(&centre) {
            continue;
        }
        let end = pair[1].start;
        let bottom = centre.clamp(start, end);
        let xs = evenly(start, bottom, POINTS_PER_SIDE).chain(evenly(bottom, end, POINTS_PER_SIDE).skip(1));
        marks.push((tooth, xs.map(|x| (x, height(tooth, x - centre).min(top))).collect()));
    }
    Surface::of(marks, period)
}

/// Over enough periods for the one from 0 to be complete. The grooves are convex and alike, so two cross once.
fn visible_grooves(centres: &[f64], period: f64, height: GrooveHeight) -> Vec<VisibleGroove> {
    let in_one_period = centres.iter().map(|centre| centre.rem_euclid(period)).enumerate();
    let in_one_period = sorted_by(in_one_period, |&(_, centre)| centre);
    let mut visible = Vec::new();
    for turn in -1..3 {
        for &(tooth, centre) in &in_one_period {
            add_groove(&mut visible, tooth, centre + f64::from(turn) * period, period, height);
        }
    }
    visible
}

/// Adds a groove to the right of the `visible` ones, unless they hide it. Those that it hides are taken off.
fn add_groove(visible: &mut Vec<VisibleGroove>, tooth: usize, centre: f64, period: f64, height: GrooveHeight) {
    let mut start = -2.0 * period;
    while let Some(&last) = visible.last() {
        let mut above_last = |x: f64| height(tooth, x - centre) - height(last.tooth, x - last.centre);
        let low = last.start.max(centre - period);
        let high = (3.0 * period).min(last.centre + period);
        if low >= high || above_last(high) >= 0.0 {
            return;
        }
        if above_last(low) > 0.0 || low > last.start {
            start = root(&mut above_last, low, high, ACCURACY * period).unwrap_or(low);
            break;
        }
        visible.pop();
        start = last.start;
    }
    visible.push(VisibleGroove { tooth, centre, start });
}

impl Surface {
    fn of(mut marks: Vec<(usize, Vec<Point>)>, period: f64) -> Self {
        let lowest = marks.iter().flat_map(|(_, points)| points).fold(f64::INFINITY, |lowest, &(_, z)| lowest.min(z));
        for (_, z) in marks.iter_mut().flat_map(|(_, points)| points) {
            *z -= lowest;
        }
        let average = |measure: &dyn Fn(f64) -> f64| {
            let steps = marks.iter().flat_map(|(_, points)| points.windows(2));
            steps.map(|step| (step[1].0 - step[0].0) * measure(0.5 * (step[0].1 + step[1].1))).sum::<f64>() / period
        };
        let mean = average(&|z| z);
        let ra = average(&|z| (z - mean).abs());
        let rz = max_or_zero(marks.iter().flat_map(|(_, points)| points).map(|&(_, z)| z));
        Self { marks, period, ra, rz }
    }
}

/// The wall that a conventional or climb cut leaves at height `z`.
pub(crate) fn wall(cut: &Cut, z: f64) -> Surface {
    let path = cut.path();
    let tips = cut.cutter.tips(z);
    let is_conventional = cut.direction == Direction::Up;
    let side = if is_conventional { 1.0 } else { -1.0 };
    let at_wall = if is_conventional { 0.0 } else { PI };
    let per_radian = path.advance / path.passes_per_revolution();
    // The wall of a corner is longer or shorter than the centre's path.
    let stretch = (1.0 - side * path.curvature * max_or_zero(tips.iter().map(|tip| tip.radius))).max(LEAST_STRETCH);
    let centres: Vec<f64> = tips.iter().map(|tip| stretch * per_radian * (tip.lag + at_wall)).collect();
    lower_envelope(&centres, stretch * per_radian * TAU, f64::INFINITY, &|tooth, x| {
        let radius = tips[tooth].radius;
        let place = |turn: f64| path.straightened(Vec2::new(turn.sin(), turn.cos()) * (side * radius));
        // A tip can turn this far from the wall before it starts to move back along it.
        let furthest = (-side * per_radian / radius.max(per_radian)).acos().min(PI / 2.0);
        let turn = root(&mut |turn| stretch * (per_radian * turn + place(turn).x) - x, -furthest, furthest, WALL_TURN);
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
    let cutter = &cut.cutter;
    let advance = cut.path().advance;
    let lead = cutter.outline.lead;
    let cuts_with_corner_only = cut.ap <= lead.transition().y && lead.slope.cos == 0.0;
    let is_ball = cutter.outline.corner_length() >= cutter.radius;
    let is_round = lead.corner > 0.0 && (cuts_with_corner_only || is_ball);
    let outline = Outline { lead, trail: Side::new(lead.corner, if is_round { 90.0 } else { cut.dish }) };
    let place = |tooth| cutter.place(tooth, cutter.radius, 0.0);
    let tips: Vec<Point> =
        cutter.teeth.iter().map(|tooth| (advance * place(tooth).lag + place(tooth).radius, tooth.axial)).collect();
    feed_marks(&outline, &tips, advance * TAU, cut.ap)
}

/// The floor square to the feed, as passes a stepover apart leave it.
pub(crate) fn across_passes(cut: &Cut) -> Option<Surface> {
    let cutter = &cut.cutter;
    let top = cut.scallop()?;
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
