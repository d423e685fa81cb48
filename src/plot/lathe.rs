//! The pictures of a blade's cut, of a thread's passes, and of the speeds on the way to the centre.

use super::figure::{Axis, Figure, rectangle};
use super::theme::{Dash, Ink, Pen};
use crate::fields::choices::Infeed;
use crate::fields::quantity::Quantity::{self, Length};
use crate::fields::quantity::Units;
use crate::math::{Point, evenly};
use crate::operations::turning::cut::Turning;
use crate::operations::turning::inwards::Inwards;
use crate::operations::turning::threading::Threading;

/// Only the first passes are thick enough to hold their numbers.
const NUMBERED_PASSES: usize = 3;

/// The blade in its groove, with the chip of one turn. The work's axis is below.
pub(crate) fn blade(id: &str, cut: &Turning) -> Figure {
    let width = cut.passes.depth;
    let feed = cut.feed;
    let half = 0.5 * width;
    let groove = cut.inwards.map_or(width, |inwards| inwards.depth()).min(0.7 * width).max(feed);
    let view = ((-1.1 * width, -groove - 0.45 * width), (1.5 * width, 0.3 * width));
    let mut figure = Figure::drawing(id, "The true chip, to scale", view, cut.units);
    let far = 40.0 * (width + feed);
    figure.area(rectangle((-far, -far), (far, 0.0)), Ink::Stock, 1.0);
    figure.area(rectangle((-half, -groove), (half, far)), Ink::Paper, 1.0);
    let relief = 0.06 * width;
    let sides = [(-half + relief, 2.0 * width), (-half, -groove), (half, -groove), (half - relief, 2.0 * width)];
    let outline: Vec<Point> = [(-half + relief, far)].into_iter().chain(sides).chain([(half - relief, far)]).collect();
    figure.area(outline.clone(), Ink::Tool, 0.25);
    figure.shape(rectangle((-half, -groove), (half, feed - groove)), Ink::Series(0), 1.0);
    figure.line(outline, Pen::new(Ink::Text));
    figure.arrow((0.0, 0.2 * width), (0.0, -0.3 * groove), Pen::thin(Ink::Muted));
    figure.label((0.0, 0.1 * width), (1.0, 0.0), "feed", Ink::Muted);
    let thickness = Length.show(feed, cut.units);
    figure.label((half, 0.5 * feed - groove), (1.0, 0.0), format!("chip {thickness}"), Ink::Text);
    figure.key(format!("Chip, {}", Quantity::Area.show(width * feed, cut.units)), Pen::new(Ink::Series(0)).wide(8.0));
    figure.key("Blade", Pen::new(Ink::Text));
    figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    figure.description = format!(
        "The blade feeds down, to the axis. Its chip is {} wide and {thickness} thick.",
        Length.show(width, cut.units)
    );
    figure
}

/// One groove of a thread, with the chip of every pass.
pub(crate) fn thread(id: &str, threading: &Threading, units: Units) -> Figure {
    let pitch = threading.thread.pitch;
    let depth = threading.whole_depth();
    let view = ((-0.75 * pitch, -1.2 * depth), (0.75 * pitch, 0.2 * depth));
    let mut figure = Figure::drawing(id, "The true chip of each pass, to scale", view, units);
    let far = 20.0 * pitch;
    figure.area(rectangle((-far, -far), (far, 0.0)), Ink::Stock, 1.0);
    let count = threading.depths.len();
    let passes: Vec<_> = threading.passes().collect();
    // Each groove lies within the next, so the last is drawn first.
    for (index, passes) in passes.iter().enumerate().rev() {
        let tip = threading.shift_at(passes.depth) - threading.shift_at(depth);
        let groove = |x: f64| -> Vec<Point> {
            passes.outline.points(passes.depth).into_iter().map(|point| (point.0 + x, point.1 - passes.depth)).collect()
        };
        let is_last = index + 1 == count;
        if is_last {
            for neighbour in (-8..=8).map(|turn| f64::from(turn) * pitch) {
                figure.area(groove(neighbour), Ink::Paper, 1.0);
            }
        }
        let (ink, opacity) = if index % 2 == 0 { (Ink::Series(0), 0.85) } else { (Ink::Series(5), 0.45) };
        figure.area(groove(tip), Ink::Paper, 1.0);
        figure.area(groove(tip), ink, opacity);
        figure.line(groove(tip), if is_last { Pen::new(Ink::Text) } else { Pen::thin(Ink::Text) });
        if index < NUMBERED_PASSES || is_last {
            let x = if index == 0 { tip } else { tip + passes.outline.lead.width(passes.depth) - 0.02 * pitch };
            figure.label((x, 0.0), (0.0, 1.0), format!("{}", index + 1), Ink::Text);
        }
    }
    figure.key("Odd passes", Pen::new(Ink::Series(0)).wide(8.0));
    figure.key("Even passes", Pen::new(Ink::Series(5)).wide(8.0));
    figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    let way = if threading.infeed == Infeed::Flank { "along one flank" } else { "straight" };
    figure.description = format!("The tool goes in {way}, to {} in {count} passes.", Length.show(depth, units));
    figure
}

/// The surface speed against the diameter.
pub(crate) fn speeds(inwards: Inwards, units: Units) -> Figure {
    let speed_at = |diameter: f64| std::f64::consts::PI * diameter * inwards.rpm_at(diameter) / 1000.0;
    let diameter = Axis::new("Diameter", Length, units);
    let speed = Axis::new("Surface speed", Quantity::CuttingSpeed, units).between(0.0, 1.15 * speed_at(inwards.start));
    let mut figure = Figure::chart("speeds", "Surface speed on the way in", diameter, speed);
    let points = evenly(inwards.end, inwards.start, 200).map(|diameter| (diameter, speed_at(diameter)));
    figure.curve("Surface speed", Pen::series(0), points.collect());
    if let Some(held) = inwards.held.filter(|held| (inwards.end..inwards.start).contains(&held.limit_diameter())) {
        let at = held.limit_diameter();
        figure.line(vec![(at, 0.0), (at, held.speed)], Pen::thin(Ink::Muted).dashed(Dash::Long));
        let towards = if at > 0.5 * (inwards.start + inwards.end) { (-1.0, 0.0) } else { (1.0, 0.0) };
        let text = format!("{} at Ø{}", Quantity::SpindleSpeed.show(held.limit, units), Length.show(at, units));
        figure.label((at, 0.2 * held.speed), towards, text, Ink::Text);
    }
    figure
}
