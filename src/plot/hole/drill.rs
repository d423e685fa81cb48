//! A drill's point in the metal, with its chips and the load on it. The tip is at the origin, and y runs up the drill.

use super::{CHIP, STEEL_SHADE};
use crate::fields::quantity::Quantity::{self, Length};
use crate::math::{Point, evenly, max_or_zero};
use crate::operations::holes::Hole;
use crate::operations::holes::lip::{self, RadialLoad};
use crate::plot::figure::{Axis, Figure, Handling, rectangle, round_step};
use crate::plot::theme::{Dash, Ink, Pen};

const LIPS: Ink = Ink::Series(0);
const CHISEL: Ink = Ink::Series(1);
const THRUST: Ink = Ink::Force(2);
/// In radii: the most that a chip is drawn thick, and the longest arrow of load.
const BOLDNESS: f64 = 0.14;
const LONGEST_ARROW: f64 = 0.62;
const ARROWS: usize = 9;
const POINTS: usize = 40;

fn mirrored(points: &[Point]) -> Vec<Point> {
    points.iter().map(|&(x, y)| (-x, y)).collect()
}

/// The load at each radius: on the chisel edge, and then on the lips. It is empty without a force law.
fn loads(hole: &Hole, point: &lip::Point) -> Vec<(f64, RadialLoad)> {
    let Some(law) = &hole.law else { return Vec::new() };
    let chisel = evenly(point.inner, point.chisel_end, 4).filter(|_| point.chisel_end > point.inner);
    let lips = evenly(point.chisel_end, point.outer, POINTS).filter(|_| point.outer > point.chisel_end);
    chisel.map(|at| (at, point.on_chisel(law, at))).chain(lips.map(|at| (at, point.on_lips(law, at)))).collect()
}

pub(super) fn point(hole: &Hole) -> Figure {
    let point = hole.point();
    let radius = 0.5 * hole.tool.diameter;
    let height = |at: f64| at * hole.tool.lead() / radius;
    // A spot is seen as close as a drill.
    let size = point.outer.max(0.25 * radius);
    let top = height(size) + 0.42 * size;
    let view = ((-1.3 * size, -(LONGEST_ARROW + 0.3) * size), (1.3 * size, top));
    let mut figure = Figure { handling: Handling::Still, ..Figure::drawing(CHIP, "", view, hole.units) };

    let far = 40.0 * (radius + hole.tool.lead());
    let outline = vec![(-radius, far), (-radius, height(radius)), (0.0, 0.0), (radius, height(radius)), (radius, far)];
    figure.area(rectangle((-far, -far), (far, hole.tip_depth)), Ink::Stock, 1.0);
    figure.area(rectangle((-point.inner, -far), (point.inner, far)), Ink::Paper, 1.0);
    figure.area(outline.clone(), Ink::Paper, 1.0);
    figure.area(outline.clone(), Ink::Tool, STEEL_SHADE);
    figure.line(vec![(0.0, height(size) * 0.3), (0.0, far)], Pen::thin(Ink::Muted).dashed(Dash::Chain));

    let enlargement = round_step(BOLDNESS * size / (0.5 * hole.feed)).max(1.0);
    let thick = enlargement * 0.5 * hole.feed;
    for (from, to, ink) in [(point.inner, point.chisel_end, CHISEL), (point.chisel_end, point.outer, LIPS)] {
        let chip = [(from, height(from)), (to, height(to)), (to, height(to) + thick), (from, height(from) + thick)];
        if to > from {
            figure.shape(chip.into(), ink, 0.9);
            figure.shape(mirrored(&chip), ink, 0.9);
        }
    }
    figure.line(outline, Pen::new(Ink::Text));
    let thickness = Length.show(hole.chip(), hole.units);
    let on_lip = 0.5 * (point.chisel_end + point.outer);
    figure.line(vec![(on_lip, height(on_lip) + thick), (on_lip, top - 0.2 * size)], Pen::thin(Ink::Text));
    figure.label((on_lip, top - 0.2 * size), (0.0, 1.0), format!("chip {thickness}"), Ink::Text);
    figure.key("Chip of the lips", Pen::new(LIPS).wide(8.0));
    figure.key("Chisel edge", Pen::new(CHISEL).wide(8.0));

    let share = draw_thrust(&mut figure, hole, &point, size, &height);
    let scale = if enlargement > 1.0 { format!("{enlargement} times as thick") } else { "to scale".into() };
    figure.title = format!("The true chip, {scale}");
    figure.description =
        format!("The drill's point is seen from the side. Each lip takes a chip of {thickness}. {share}");
    figure
}

/// As arrows from below. Returns what they show, in words.
fn draw_thrust(figure: &mut Figure, hole: &Hole, point: &lip::Point, size: f64, height: &dyn Fn(f64) -> f64) -> String {
    let loads = loads(hole, point);
    let largest = max_or_zero(loads.iter().map(|(_, load)| load.thrust));
    let Some(law) = hole.law.as_ref().filter(|_| largest > 0.0) else { return String::new() };
    let tail = |at: f64, load: RadialLoad| (at, height(at) - LONGEST_ARROW * size * load.thrust / largest);
    let mut envelope: Vec<Point> = loads.iter().map(|(at, load)| tail(*at, *load)).collect();
    envelope.extend([point.outer, point.inner].map(|at| (at, height(at))));
    figure.area(mirrored(&envelope), THRUST, 0.2);
    figure.area(envelope, THRUST, 0.2);
    for step in 0..ARROWS {
        let at = point.inner + (point.outer - point.inner) * (step as f64 + 0.5) / ARROWS as f64;
        let load = if at < point.chisel_end { point.on_chisel(law, at) } else { point.on_lips(law, at) };
        for side in [-1.0, 1.0] {
            figure.arrow((side * at, tail(at, load).1), (side * at, height(at)), Pen::thin(THRUST));
        }
    }
    figure.key("Thrust", Pen::new(THRUST));
    let [chisel, lips] = point.totals(law);
    if chisel.thrust == 0.0 {
        return "The pilot hole takes the chisel edge out of the cut.".into();
    }
    let percent = 100.0 * chisel.thrust / (chisel.thrust + lips.thrust);
    let text = format!("chisel edge: {percent:.0} % of the thrust");
    figure.label((0.0, -LONGEST_ARROW * size), (0.0, -1.0), text, Ink::Text);
    format!("The chisel edge takes {percent:.0} % of the thrust.")
}

/// How much of the thrust and of the torque lies outside each radius: what a pilot hole of that size would leave.
pub(crate) fn load_along_radius(hole: &Hole) -> Option<Figure> {
    let law = hole.law.as_ref().filter(|_| hole.tool.kind.has_point())?;
    let whole = hole.point();
    let total = |point: lip::Point| {
        let [chisel, lips] = point.totals(law);
        RadialLoad { thrust: chisel.thrust + lips.thrust, torque: chisel.torque + lips.torque }
    };
    let all = Some(total(whole)).filter(|all| all.thrust > 0.0 && all.torque > 0.0)?;
    let left: Vec<(f64, RadialLoad)> =
        evenly(whole.inner, whole.outer, 2 * POINTS).map(|at| (2.0 * at, total(whole.outside(at)))).collect();
    let x = Axis::new("Pilot hole", Length, hole.units);
    let y = Axis::plain("Load left", Quantity::Percent).between(0.0, 100.0);
    let mut figure = Figure::chart("hole-load", "What a pilot hole leaves of the load", x, y);
    let curve = |share: &dyn Fn(RadialLoad) -> f64| left.iter().map(|(at, load)| (*at, 100.0 * share(*load))).collect();
    figure.curve("Thrust", Pen::new(THRUST), curve(&|load| load.thrust / all.thrust));
    figure.curve("Torque", Pen::new(Ink::Force(0)).dashed(Dash::Long), curve(&|load| load.torque / all.torque));
    Some(figure)
}
