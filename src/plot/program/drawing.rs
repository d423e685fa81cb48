//! The path over the shaded stock.

use super::Measure;
pub(crate) use super::projection::Projection;
use super::projection::{Seen, Window};
use super::relief::Film;
use super::trace::{RAPID, Trace, Visit};
use crate::advice::check::Verdict;
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, Units};
use crate::math::{Point, evenly};
use crate::plot::figure::{Bounds, Figure, Handling, Layer, bounds, padded};
use crate::plot::raster::{Raster, Shade};
use crate::plot::theme::{Dash, HEATS, Ink, LIGHTS, Pen, Tint};
use crate::program::cutting::Simulation;
use crate::program::cutting::body::Body;
use crate::program::cutting::findings::PathPoint;
use crate::program::motion::{Place, Z};
use crate::program::reading::Reading;
use crate::program::setup::StockBlock;
use std::f64::consts::TAU;

/// The light on a path that is not over the stock.
const UNSHADED: u8 = LIGHTS * 3 / 4;
const RAPID_SHADE: u8 = (4 + HEATS) * LIGHTS;
const CLEAR: u8 = u8::MAX;

/// What the user has chosen to see.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sight {
    pub measure: Measure,
    pub hides_path: bool,
    /// For each projection, the part that is zoomed to.
    pub zooms: [Option<Bounds>; 2],
}

/// It keeps what does not change with the cursor.
pub(crate) struct Drawings {
    film: Film,
    /// Around the stock and the feed moves.
    extent: StockBlock,
    traces: [Option<Trace>; 2],
}

/// The program as far as it is known, and where to look.
pub(crate) struct Scene<'a> {
    pub reading: &'a Reading,
    pub simulation: Option<&'a Simulation>,
    /// How far the stock is cut and the path drawn.
    pub until: PathPoint,
    pub tool: Option<PathPoint>,
    pub units: Units,
}

impl Drawings {
    pub(crate) fn new(reading: &Reading) -> Self {
        let cuts = reading.moves.iter().filter(|one| !one.is_rapid()).flat_map(|one| one.known_extremes());
        let extent = StockBlock::around(cuts.chain([reading.stock.min, reading.stock.max])).unwrap_or(reading.stock);
        Self { film: Film::new(reading.stock), extent, traces: [None, None] }
    }

    /// The moment that a tap on a drawing means.
    pub(crate) fn moment_at(&self, projection: Projection, point: Point) -> Option<PathPoint> {
        self.traces[projection.index()].as_ref()?.near(point)
    }

    pub(crate) fn figures(&mut self, scene: &Scene, sight: &Sight) -> [Figure; 2] {
        let relief = match scene.simulation {
            Some(simulation) => self.film.at(simulation, scene.until),
            None => self.film.uncut(),
        };
        let tools = scene.simulation.iter().flat_map(|simulation| simulation.outcome.tools.values());
        let most = tools.map(|tool| sight.measure.of(&tool.peaks)).fold(0.0, f32::max);
        [Projection::Plan, Projection::Oblique].map(|projection| {
            let corners = (0..8)
                .map(|corner| std::array::from_fn(|axis| [self.extent.min, self.extent.max][corner >> axis & 1][axis]));
            let whole = padded(bounds(corners.map(|corner| projection.point(corner))).unwrap_or_default(), 0.03);
            let window = Window::over(sight.zooms[projection.index()].unwrap_or(whole));
            let measure = scene.simulation.map(|_| sight.measure);
            let kept = &mut self.traces[projection.index()];
            kept.take_if(|trace| (trace.window, trace.measure) != (window, measure));
            let trace = kept.get_or_insert_with(|| Trace::new(projection, window, measure));
            trace.catch_up(scene.reading, scene.simulation);

            let leeway = (4.0 * window.pixel + 2.0 * relief.cell) as f32;
            let cell = |(pixel, seen): (usize, Option<Seen>)| {
                let visit = trace.at(pixel, scene.until).filter(|visit| {
                    !sight.hides_path && seen.is_none_or(|seen| visit.distance <= seen.distance + leeway)
                });
                let light = seen.map(|seen| (seen.light * f32::from(LIGHTS - 1)).round() as u8);
                match visit {
                    None => light.unwrap_or(CLEAR),
                    Some(visit) if visit.load == RAPID => RAPID_SHADE,
                    Some(visit) => shade(tint_of(visit, most), light.unwrap_or(UNSHADED)),
                }
            };
            let cells = projection.stock(&relief, &window).into_iter().enumerate().map(cell).collect();
            let mut figure = Figure {
                handling: Handling::Explore,
                ..Figure::drawing(projection.id(), projection.label(), whole, scene.units)
            };
            figure.layers.push(Layer::Raster(Raster {
                bounds: window.bounds(),
                columns: window.columns,
                cells,
                palette: palette(),
            }));
            if !sight.hides_path {
                mark_worst_places(&mut figure, scene, projection);
            }
            add_tool(&mut figure, scene, projection);
            add_words(&mut figure, scene, sight, most);
            figure
        })
    }
}

/// The verdict's colour where a limit is near or passed, and elsewhere the load's share of the `most`.
fn tint_of(visit: &Visit, most: f32) -> Tint {
    match visit.verdict {
        Verdict::Over => Tint::Over,
        Verdict::Caution => Tint::Caution,
        Verdict::Ok if visit.load == 0.0 => Tint::Air,
        Verdict::Ok => Tint::Heat(((visit.load / most * f32::from(HEATS)) as u8).min(HEATS - 1)),
    }
}

/// Its place in the [`palette`].
fn shade(tint: Tint, light: u8) -> u8 {
    let row = match tint {
        Tint::Bare => 0,
        Tint::Air => 1,
        Tint::Caution => 2,
        Tint::Over => 3,
        Tint::Heat(heat) => 4 + heat,
    };
    row * LIGHTS + light
}

/// Every light of every tint, and then a rapid's ink.
fn palette() -> Vec<Shade> {
    let tints = [Tint::Bare, Tint::Air, Tint::Caution, Tint::Over].into_iter().chain((0..HEATS).map(Tint::Heat));
    let inks = tints.flat_map(|tint| (0..LIGHTS).map(move |light| Ink::Relief(tint, light)));
    inks.chain([Ink::Muted]).map(|ink| Shade { ink, opacity: 1.0 }).collect()
}

/// A dot for each finding. A crash has no load to colour the path by, and may lie inside the stock.
fn mark_worst_places(figure: &mut Figure, scene: &Scene, projection: Projection) {
    let Some(simulation) = scene.simulation else { return };
    let groups = simulation.outcome.findings.groups();
    for (verdict, tint) in [(Verdict::Caution, Tint::Caution), (Verdict::Over, Tint::Over)] {
        let places = groups
            .iter()
            .flat_map(|group| &group.kept)
            .filter(|finding| finding.verdict == verdict && finding.moment <= scene.until)
            .filter_map(|finding| scene.reading.moves.get(finding.moment.index)?.at(finding.moment.share));
        let dots = places.map(|place| projection.point(place)).collect();
        figure.layers.push(Layer::Dots(dots, Ink::Relief(tint, UNSHADED)));
    }
}

fn add_tool(figure: &mut Figure, scene: &Scene, projection: Projection) {
    let Some((one, moment)) = scene.tool.and_then(|moment| Some((scene.reading.moves.get(moment.index)?, moment)))
    else {
        return;
    };
    let tip = one.at(moment.share).unwrap_or(one.to.or_nan());
    let Some(Body { radius, rim, .. }) =
        scene.simulation.and_then(|simulation| simulation.rigs.get(&one.tool)).map(|rig| rig.body)
    else {
        return;
    };
    let ring = |height: f64| {
        let place =
            |angle: f64| -> Place { [tip[0] + radius * angle.cos(), tip[1] + radius * angle.sin(), tip[Z] + height] };
        evenly(0.0, TAU, 48).map(|angle| projection.point(place(angle))).collect::<Vec<Point>>()
    };
    let mut outlines = vec![ring(rim)];
    let at = projection.point(tip);
    if projection == Projection::Oblique {
        let height = (scene.reading.stock.max[Z] - tip[Z]).max(rim) + 4.0 * radius;
        let [low, high] = [rim, height].map(|height| projection.point([tip[0], tip[1], tip[Z] + height]).1);
        let body = vec![(at.0 - radius, low), (at.0 - radius, high), (at.0 + radius, high), (at.0 + radius, low)];
        figure.area(body.clone(), Ink::Paper, 0.45);
        outlines.extend([ring(height), body[..2].into(), body[2..].into()]);
    }
    for outline in outlines {
        figure.line(outline.clone(), Pen::new(Ink::Paper).wide(3.5));
        figure.line(outline, Pen::new(Ink::Text));
    }
    figure.layers.push(Layer::Dots(vec![at], Ink::Text));
}

fn add_words(figure: &mut Figure, scene: &Scene, sight: &Sight, most: f32) {
    let pen = |tint| Pen::new(Ink::Relief(tint, UNSHADED)).wide(5.0);
    let [width, depth, height] = scene.reading.stock.size().map(|size| Quantity::Length.show(size, scene.units));
    figure.description = format!("The tool's path over a stock of {width} by {depth} by {height}.");
    if sight.hides_path {
        return;
    }
    let show = |share: f32| sight.measure.quantity().show((share * most).into(), scene.units);
    if most > 0.0 {
        let name = sight.measure.label();
        figure.description += &format!(" It is coloured by {}, which reaches {}.", name.to_lowercase(), show(1.0));
        figure.key(format!("{name} under {}", show(1.0 / f32::from(HEATS))), pen(Tint::Heat(0)));
        figure.key(show(0.5), pen(Tint::Heat(HEATS / 2)));
        figure.key(show(1.0), pen(Tint::Heat(HEATS - 1)));
        figure.key("Caution", pen(Tint::Caution));
        figure.key("Past a limit", pen(Tint::Over));
    }
    figure.key(if most > 0.0 { "Air" } else { "Feed" }, pen(Tint::Air));
    figure.key("Rapid", Pen::thin(Ink::Muted).dashed(Dash::Short));
}
