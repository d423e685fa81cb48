//! The hole in section, to scale, with each depth. The surface is at y = 0.

use super::STEEL_SHADE;
use crate::fields::choices::HoleEnd;
use crate::fields::quantity::Quantity::Length;
use crate::fields::quantity::round_to;
use crate::math::Point;
use crate::operations::holes::Hole;
use crate::plot::figure::{Figure, Handling, rectangle};
use crate::plot::theme::{Dash, Ink, Pen};

/// The length of a 118° point, in radii.
const USUAL_POINT: f64 = 0.6;
const MOST_DRAWN_PECKS: usize = 60;
const MOST_DRAWN_THREADS: f64 = 120.0;

/// A cylinder from `top` down to a depth, and then a cone that ends in a flat of radius `tip`.
fn bore(radius: f64, top: f64, full_depth: f64, tip: f64, tip_depth: f64) -> Vec<Point> {
    let right = [(tip, -tip_depth), (radius, -full_depth), (radius, top)];
    right.iter().rev().map(|&(x, y)| (-x, y)).chain(right).collect()
}

pub(crate) fn section(hole: &Hole) -> Figure {
    let radius = 0.5 * hole.tool.diameter;
    let pilot = 0.5 * hole.pilot.diameter;
    let has_point = hole.tool.kind.has_point();
    let is_through = hole.end == HoleEnd::Through;
    let pilot_depth = hole.pilot.depth.unwrap_or_else(|| hole.wanted_pilot_depth());
    let lowest =
        if pilot > 0.0 && !is_through { hole.tip_depth.max(pilot_depth + USUAL_POINT * pilot) } else { hole.tip_depth };
    let size = lowest.max(2.0 * radius);
    let view = ((-radius - 0.7 * size, -lowest - 0.12 * size), (radius + 0.7 * size, 0.12 * size));
    let mut figure =
        Figure { handling: Handling::Still, ..Figure::drawing("hole-section", "The hole, to scale", view, hole.units) };

    let far = 40.0 * size;
    figure.area(rectangle((-far, if is_through { -hole.depth } else { -far }), (far, 0.0)), Ink::Stock, 1.0);
    let pilot_end = if is_through && hole.pilot.depth.is_none() { far } else { pilot_depth };
    figure.area(bore(pilot, far, pilot_end, 0.0, pilot_end + USUAL_POINT * pilot), Ink::Paper, 1.0);
    let full_depth = hole.tip_depth - hole.tool.lead();
    let tip = if has_point { 0.0 } else { (0.95 * pilot).min(0.8 * radius) };
    let tool = bore(radius, far, full_depth, tip, hole.tip_depth);
    figure.area(tool.clone(), Ink::Paper, 1.0);
    figure.area(tool.clone(), Ink::Tool, STEEL_SHADE);
    figure.line(tool, Pen::new(Ink::Text));
    if let Some(thread) = hole.tool.thread.filter(|thread| full_depth / thread.pitch < MOST_DRAWN_THREADS) {
        let hand = if thread.is_left_hand { -0.25 } else { 0.25 } * thread.pitch;
        for turn in 0..(full_depth / thread.pitch) as u32 {
            let y = -(f64::from(turn) + 0.5) * thread.pitch;
            figure.line(vec![(-radius, y - hand), (radius, y + hand)], Pen::thin(Ink::Muted));
        }
    }
    let pecks = hole.peck_depths();
    if (2..=MOST_DRAWN_PECKS).contains(&pecks.len()) {
        let pen = Pen::thin(Ink::Series(0)).dashed(Dash::Short);
        for reached in &pecks[..pecks.len() - 1] {
            let corner = hole.tool.lead() - reached;
            figure.line(vec![(-radius, corner), (0.0, -reached), (radius, corner)], pen);
        }
        figure.key("Pecks", pen);
    }

    let mut marks = vec![("tip", hole.tip_depth, 1.0)];
    if full_depth > 0.0 && !is_through {
        marks.push((if hole.tool.thread.is_some() { "full thread" } else { "full size" }, full_depth, -1.0));
    }
    if !has_point && !is_through {
        marks.push(("drilled", pilot_depth, -1.0));
    }
    for (name, depth, side) in marks {
        let text = format!("{name} {}", Length.quote(Length.round_down(round_to(depth, 9), 4, hole.units), hole.units));
        let end = (side * (radius + 0.06 * size), -depth);
        figure.line(vec![(0.0, -depth), end], Pen::thin(Ink::Muted));
        figure.label(end, (side, 0.0), text.as_str(), Ink::Text);
        figure.description += &format!("Depth of {text}. ");
    }
    figure
}
