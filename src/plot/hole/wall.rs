//! The chips that a reamer and a tap take from the wall of their hole, to scale.

use super::{CHIP, STEEL_SHADE};
use crate::fields::quantity::Quantity::Length;
use crate::fields::thread::Tapping;
use crate::math::Point;
use crate::operations::holes::Hole;
use crate::plot::figure::{Bounds, Figure, Handling, rectangle};
use crate::plot::theme::{Dash, Ink, Pen};

const CHIP_INK: Ink = Ink::Series(0);

fn drawing(hole: &Hole, title: &str, view: Bounds) -> Figure {
    Figure { handling: Handling::Still, ..Figure::drawing(CHIP, title, view, hole.units) }
}

/// One corner of the reamer, which feeds down. The origin is where its lead meets its margin.
pub(super) fn reamer(hole: &Hole) -> Figure {
    let stock = (0.5 * (hole.tool.diameter - hole.pilot.diameter)).max(0.0);
    let advance = hole.feed / hole.tool.flutes();
    let size = 1.6 * stock.max(advance);
    let mut figure =
        drawing(hole, "The true chip of one flute, to scale", ((-2.2 * size, -1.4 * size), (2.2 * size, 1.1 * size)));
    let far = 60.0 * size;
    let lead = hole.tool.lead().max(stock);
    figure.area(
        vec![(0.0, far), (0.0, 0.0), (-stock, -stock), (-stock, -far), (far, -far), (far, far)],
        Ink::Stock,
        1.0,
    );
    let outline = vec![(-far, -lead), (-lead, -lead), (0.0, 0.0), (0.0, far)];
    figure.area([outline.clone(), vec![(-far, far)]].concat(), Ink::Tool, STEEL_SHADE);
    if stock > 0.0 {
        figure.shape(vec![(0.0, 0.0), (-stock, -stock), (-stock, advance - stock), (0.0, advance)], CHIP_INK, 0.9);
    }
    figure.line(outline, Pen::new(Ink::Text));
    let thickness = Length.show(hole.chip(), hole.units);
    figure.label((0.0, 0.5 * advance), (1.0, 0.0), format!("chip {thickness}"), Ink::Text);
    figure.label((-stock, -1.2 * size), (1.0, 0.0), "drilled wall", Ink::Muted);
    figure.label((-0.5 * size, 0.7 * size), (-1.0, 0.0), "reamer", Ink::Muted);
    figure.arrow((-0.3 * size, 0.95 * size), (-0.3 * size, 0.45 * size), Pen::thin(Ink::Muted));
    figure.key("Chip", Pen::new(CHIP_INK).wide(8.0));
    figure.description = format!(
        "The reamer's 45° lead takes {} off the wall, in a chip of {thickness}.",
        Length.show(stock, hole.units)
    );
    figure
}

/// The part of a groove, centred on `x`, between two depths below the thread's crest.
fn slice(hole: &Hole, x: f64, from: f64, to: f64) -> Vec<Point> {
    let half = |depth: f64| 0.5 * hole.groove_width(hole.groove_depth() - depth);
    vec![(x - half(from), -from), (x - half(to), -to), (x + half(to), -to), (x + half(from), -from)]
}

/// The hole's wall lies along x, with the metal below it. The tap feeds to the right.
fn wall(hole: &Hole, title: &str) -> Figure {
    let pitch = hole.feed;
    let depth = hole.groove_depth().max(0.3 * pitch);
    let mut figure = drawing(hole, title, ((-1.4 * pitch, -depth - 0.25 * pitch), (1.4 * pitch, 0.3 * pitch)));
    let far = 40.0 * (pitch + depth);
    figure.area(rectangle((-far, -far), (far, 0.0)), Ink::Stock, 1.0);
    for turn in 1..=12 {
        figure.area(slice(hole, -f64::from(turn) * pitch, 0.0, hole.groove_depth()), Ink::Paper, 1.0);
    }
    figure.arrow((0.7 * pitch, 0.08 * pitch), (1.3 * pitch, 0.08 * pitch), Pen::thin(Ink::Muted));
    figure.label((pitch, 0.08 * pitch), (0.0, 1.0), "feed", Ink::Muted);
    figure
}

/// One groove as the slices that the teeth of the lead take in turn.
pub(super) fn cut_tap(hole: &Hole) -> Figure {
    let mut figure = wall(hole, "The true chip of each tooth, to scale");
    let depth = hole.groove_depth();
    let teeth = hole.cutting_teeth();
    for tooth in 0..teeth as u32 {
        let [from, to] = [tooth, tooth + 1].map(|edge| depth * f64::from(edge) / teeth);
        figure.shape(slice(hole, 0.0, from, to), CHIP_INK, if tooth % 2 == 0 { 0.9 } else { 0.45 });
    }
    let thickness = Length.show(hole.chip(), hole.units);
    figure.label((0.0, -depth), (0.0, -1.0), format!("{teeth} chips of {thickness}"), Ink::Text);
    figure.key("Chips", Pen::new(CHIP_INK).wide(8.0));
    figure.description = format!("The {teeth} teeth of the tap's lead cut each groove in slices of {thickness}.");
    figure
}

/// The metal that the tap presses out of each groove, and the crest that rises from it.
pub(super) fn form_tap(hole: &Hole) -> Figure {
    let mut figure = wall(hole, "No chip: the tap moves the metal");
    let pitch = hole.feed;
    let depth = hole.groove_depth();
    let crest =
        hole.tool.thread.zip(hole.thread_percent()).map(|(thread, percent)| thread.hole_for(percent, Tapping::Cut));
    let drilled = (0.5 * (hole.pilot.diameter - crest.unwrap_or_default())).clamp(0.0, depth);
    let far = 40.0 * (pitch + depth);
    figure.area(rectangle((0.0, -drilled), (far, 0.01 * pitch)), Ink::Paper, 1.0);
    figure.area(slice(hole, 0.0, 0.0, drilled), Ink::Paper, 1.0);
    figure.shape(slice(hole, 0.0, drilled, depth), Ink::Series(1), 0.6);
    let [left, right] = [slice(hole, -pitch, 0.0, drilled), slice(hole, 0.0, 0.0, drilled)];
    figure.shape(vec![left[3], left[2], right[1], right[0]], CHIP_INK, 0.9);
    figure.line(vec![(-far, -drilled), (far, -drilled)], Pen::thin(Ink::Text).dashed(Dash::Long));
    figure.label((pitch, -drilled), (0.0, -1.0), "drilled wall", Ink::Muted);
    figure.label((-0.5 * pitch, 0.0), (0.0, 1.0), "raised crest", Ink::Text);
    figure.label((0.0, -depth), (0.0, -1.0), "pressed out", Ink::Text);
    figure.key("Pressed out", Pen::new(Ink::Series(1)).wide(8.0));
    figure.key("Raised", Pen::new(CHIP_INK).wide(8.0));
    figure.description = format!("The crest rises {} above the drilled wall.", Length.show(drilled, hole.units));
    figure
}
