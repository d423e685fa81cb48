//! The drawings of the path and the stock, and the charts of the loads against time.

use super::analysis::ProgramAnalysis;
use super::cursor::Look;
use super::look_command;
use super::words::clock;
use crate::choice::Choose;
use crate::math::Point;
use crate::page::block::{Action, Block, Command, Pick, Report};
use crate::plot::program::Measure;
use crate::plot::program::charts::{self, Envelope};
use crate::plot::program::drawing::{Drawings, Projection, Scene, Sight};
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::PathPoint;
use crate::program::feeds::RewrittenProgram;
use crate::program::reading::Reading;

/// What the pictures keep from one look to the next.
#[derive(Default)]
pub(super) struct PictureCache {
    drawings: Option<Drawings>,
    /// The loads as programmed, once the simulation is whole.
    programmed_loads: Option<Envelope>,
    better_loads: Option<Envelope>,
}

impl PictureCache {
    pub(super) fn forget_better_feeds(&mut self) {
        self.better_loads = None;
    }

    /// The moment that a drawing shows at `point`.
    pub(super) fn moment_at(&self, projection: Projection, point: Point) -> Option<PathPoint> {
        self.drawings.as_ref()?.moment_at(projection, point)
    }
}

/// True if a measure follows from the geometry alone, without a force law.
pub(super) fn is_geometric(measure: Measure) -> bool {
    matches!(measure, Measure::Chip | Measure::Engagement)
}

/// Those that are known for some tool.
pub(super) fn known_measures(simulation: &Simulation) -> impl Iterator<Item = Measure> {
    let has_law = simulation.rigs.values().any(|rig| rig.has_law());
    Measure::ALL.iter().copied().filter(move |measure| has_law || is_geometric(*measure))
}

/// With the slider of time and the choice of colours under them.
pub(super) fn drawings(analysis: &ProgramAnalysis, reading: &Reading, look: &Look, body: &mut Report) {
    let simulation = analysis.simulation.as_ref().ok();
    let moves_done = simulation.map_or(reading.moves.len(), |simulation| simulation.outcome.moves.len());
    let cursor = look.chosen_moment(analysis);
    let scene = Scene {
        reading,
        simulation,
        until: cursor.unwrap_or(PathPoint { index: moves_done, share: 0.0 }),
        tool: look.moment(analysis),
        units: analysis.units(),
    };
    let mut cache = analysis.pictures.borrow_mut();
    for figure in cache.drawings.get_or_insert_with(|| Drawings::new(reading)).figures(&scene, &look.sight) {
        body.figure(figure);
    }

    let duration = analysis.duration();
    let time = cursor.map_or(duration, |cursor| analysis.time_of(cursor));
    body.blocks.push(Block::Timeline {
        share: if duration > 0.0 { time / duration } else { 1.0 },
        text: if look.cursor.is_some() { clock(time) } else { "Finished".into() },
    });
    if let Some(simulation) = simulation {
        body.blocks.push(colour_choice(simulation, &look.sight));
    }
}

fn colour_choice(simulation: &Simulation, sight: &Sight) -> Block {
    let chosen = if sight.hides_path { None } else { Some(sight.measure) };
    let mut items = Vec::new();
    for measure in known_measures(simulation).map(Some).chain([None]) {
        let label = measure.map_or("No path", Measure::label);
        let action = Action::new(label, Command::Look, look_command::colour_by(measure));
        items.push(Pick { action, detail: String::new(), is_chosen: measure == chosen });
    }
    Block::Picks { label: "Colour by", items }
}

pub(super) fn time_charts(
    analysis: &ProgramAnalysis,
    simulation: &Simulation,
    look: &Look,
    rewritten: Option<&RewrittenProgram>,
    body: &mut Report,
) {
    let window = look.window(analysis);
    let mut cache = analysis.pictures.borrow_mut();
    let PictureCache { programmed_loads, better_loads, .. } = &mut *cache;
    programmed_loads.take_if(|loads| loads.window != window);
    better_loads.take_if(|loads| loads.window != window);

    let loads_so_far = || Envelope::new(&simulation.outcome, window, |index| analysis.span(index));
    let programmed =
        if analysis.is_whole { programmed_loads.get_or_insert_with(loads_so_far) } else { &loads_so_far() };
    let better = rewritten.map(|rewritten| {
        &*better_loads.get_or_insert_with(|| at_programmed_times(analysis, simulation, rewritten, window))
    });

    body.actions(zoom_buttons(analysis, look));
    let cursor = look.moment(analysis).map(|moment| analysis.time_of(moment));
    for measure in known_measures(simulation) {
        body.figure(charts::chart(measure, programmed, better, cursor, analysis.units()));
    }
}

fn zoom_buttons(analysis: &ProgramAnalysis, look: &Look) -> Vec<Action> {
    let mut buttons = Vec::new();
    if look.can_zoom_in(analysis) {
        buttons.push(Action::new("Zoom in on the cursor's time", Command::Look, look_command::zoom(1)));
    }
    if look.zoom_steps > 0 {
        buttons.push(Action::new("Zoom out", Command::Look, look_command::zoom(-1)));
    }
    buttons
}

/// The new file's loads, each at the time at which the old one is in the same place.
fn at_programmed_times(
    analysis: &ProgramAnalysis,
    programmed: &Simulation,
    rewritten: &RewrittenProgram,
    window: (f64, f64),
) -> Envelope {
    let mut spans = Vec::new();
    let mut last_origin = None;
    let mut time = 0.0;
    for (piece, &origin) in rewritten.after.reading.moves.iter().zip(&rewritten.origins) {
        // The pieces of a move that was split follow one another.
        if last_origin != Some(origin) {
            (time, _) = analysis.span(origin);
            last_origin = Some(origin);
        }
        let original = &programmed.reading.moves[origin];
        let seconds = if original.is_rapid() { 0.0 } else { 60.0 * piece.length / original.feed };
        spans.push((time, time + seconds));
        time += seconds;
    }
    Envelope::new(&rewritten.after.outcome, window, |index| spans[index])
}
