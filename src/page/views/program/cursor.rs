//! Where the user is looking: the one cursor that joins the drawings, the charts and the text, and how those are shown.

use super::analysis::ProgramAnalysis;
use super::look_command::LookCommand;
use crate::choice::Choose;
use crate::math::best_of;
use crate::plot::program::Measure;
use crate::plot::program::drawing::Sight;
use crate::program::cutting::findings::Finding;
use crate::program::cutting::findings::PathPoint;
use crate::program::cutting::outcome::{Figures, Stretch};

/// Playing takes at most this many seconds for a whole chart, and is never slower than the machine.
const PLAYING_TIME: f64 = 40.0;
/// The factor of one step into the charts.
const CHART_ZOOM: f64 = 8.0;
const MOST_ZOOM_STEPS: i32 = 12;
/// The charts show at least this many seconds.
const SHORTEST_WINDOW: f64 = 0.5;

#[derive(Default)]
pub(super) struct Look {
    /// Until the user moves it, the finished part is shown, with the tool at its worst moment.
    pub cursor: Option<PathPoint>,
    /// A line that the user has gone to, which need not have a move.
    line: Option<usize>,
    pub sight: Sight,
    /// How many times the charts are zoomed in.
    pub zoom_steps: i32,
    /// The time at which their window starts.
    window_start: f64,
}

impl Look {
    /// The cursor; or else the worst finding, or the heaviest move.
    pub(super) fn moment(&self, analysis: &ProgramAnalysis) -> Option<PathPoint> {
        let move_count = analysis.reading.as_ref().ok()?.moves.len();
        self.cursor.filter(|cursor| cursor.index < move_count).or_else(|| worst_moment(analysis))
    }

    /// The same, once the user has moved the cursor.
    pub(super) fn chosen_moment(&self, analysis: &ProgramAnalysis) -> Option<PathPoint> {
        if self.cursor.is_some() { self.moment(analysis) } else { None }
    }

    /// The one that was gone to; or else the cursor's, or that of an error.
    pub(super) fn line(&self, analysis: &ProgramAnalysis) -> usize {
        let of_cursor = || Some(analysis.reading.as_ref().ok()?.moves[self.moment(analysis)?.index].line as usize);
        let of_error = analysis.simulation.as_ref().err().and_then(|error| error.line);
        self.line.or_else(of_cursor).or(of_error).unwrap_or(1)
    }

    /// The first and the last time that the charts show.
    pub(super) fn window(&self, analysis: &ProgramAnalysis) -> (f64, f64) {
        let whole = analysis.duration().max(SHORTEST_WINDOW);
        let length = (whole / CHART_ZOOM.powi(self.zoom_steps)).max(SHORTEST_WINDOW);
        let start = self.window_start.clamp(0.0, whole - length);
        (start, start + length)
    }

    fn window_length(&self, analysis: &ProgramAnalysis) -> f64 {
        let (from, to) = self.window(analysis);
        to - from
    }

    /// False if another step would show little more.
    pub(super) fn can_zoom_in(&self, analysis: &ProgramAnalysis) -> bool {
        self.window_length(analysis) > 1.5 * SHORTEST_WINDOW
    }

    pub(super) fn obey(&mut self, command: LookCommand, analysis: &ProgramAnalysis) {
        match command {
            LookCommand::GoToLine(line) => self.go_to_line(line, analysis),
            LookCommand::StepLines(count) => self.go_to_line(self.line(analysis) as f64 + count, analysis),
            // A program that cannot be read has only its text.
            _ if analysis.reading.is_err() => {}
            LookCommand::GoToTime(time) => self.go_to(analysis.moment_at(time), analysis),
            LookCommand::GoToShare(share) => self.go_to(analysis.moment_at(share * analysis.duration()), analysis),
            LookCommand::GoToMoment(moment) => self.go_to(moment, analysis),
            LookCommand::GoToPeak(measure) => {
                if let Some(peak) = highest(analysis, measure) {
                    self.go_to(peak, analysis);
                }
            }
            LookCommand::GoToPoint(projection, point) => {
                let moment = analysis.pictures.borrow().moment_at(projection, point);
                if let Some(moment) = moment {
                    self.go_to(moment, analysis);
                }
            }
            LookCommand::StepMoves(count) => {
                let index = self.moment(analysis).unwrap_or_default().index as f64 + count;
                self.go_to(peak_of_move(analysis, index as usize), analysis);
            }
            LookCommand::Play(seconds) => self.play(seconds, analysis),
            LookCommand::Zoom(steps) => {
                self.zoom_steps = (self.zoom_steps + steps).clamp(0, MOST_ZOOM_STEPS);
                let time = self.moment(analysis).map_or(0.0, |moment| analysis.time_of(moment));
                self.centre_window(time, analysis);
            }
            LookCommand::ColourBy(measure) => {
                self.sight.hides_path = measure.is_none();
                self.sight.measure = measure.unwrap_or(self.sight.measure);
            }
            LookCommand::Frame(projection, bounds) => self.sight.zooms[projection.index()] = bounds,
        }
    }

    /// From the cursor; or from the start, if there is none or it is at the end.
    fn play(&mut self, seconds: f64, analysis: &ProgramAnalysis) {
        let at_cursor = self.chosen_moment(analysis).map(|moment| analysis.time_of(moment));
        let start = at_cursor.filter(|time| *time < analysis.duration()).unwrap_or(0.0);
        let pace = (self.window_length(analysis) / PLAYING_TIME).max(1.0);
        self.go_to(analysis.moment_at(start + seconds * pace), analysis);
    }

    fn go_to(&mut self, moment: PathPoint, analysis: &ProgramAnalysis) {
        let Ok(reading) = &analysis.reading else { return };
        let moment = PathPoint { index: moment.index.min(reading.moves.len() - 1), ..moment };
        self.cursor = Some(moment);
        self.line = None;
        let (from, to) = self.window(analysis);
        let time = analysis.time_of(moment);
        if !(from..=to).contains(&time) {
            self.centre_window(time, analysis);
        }
    }

    fn centre_window(&mut self, time: f64, analysis: &ProgramAnalysis) {
        self.window_start = time - 0.5 * self.window_length(analysis);
    }

    fn go_to_line(&mut self, line: f64, analysis: &ProgramAnalysis) {
        let line = (line as usize).clamp(1, analysis.source.line_count());
        self.go_to(moment_of_line(analysis, line).unwrap_or_default(), analysis);
        self.line = Some(line);
    }
}

pub(super) fn moment_of(finding: &Finding) -> PathPoint {
    PathPoint { index: finding.moment.index, share: finding.moment.share }
}

/// The force, or without a material the chip, which is tiny beside any force.
fn heaviness(figures: &Figures) -> f32 {
    figures.force + figures.chip
}

/// The share of a move at which `size` is greatest. A slot has as high a force on its way in as in full, so of the
/// stretches that come near the greatest, the one with most of the tool in metal is taken.
fn peak_along(stretches: &[Stretch], size: impl Fn(&Figures) -> f32) -> Option<f64> {
    const NEAR: f32 = 0.97;
    let greatest = stretches.iter().map(|stretch| size(&stretch.figures)).fold(0.0, f32::max);
    let near = stretches.iter().filter(|stretch| size(&stretch.figures) >= NEAR * greatest);
    // The size, as a share of the greatest, decides among those with the same whole engagement.
    let rank = |figures: &Figures| figures.engagement.round() + size(figures) / greatest.max(f32::MIN_POSITIVE);
    let (share, _) = best_of(near.map(|stretch| (stretch.until, f64::from(rank(&stretch.figures)))))?;
    Some(share.into())
}

/// The moment of a move's highest force, or thickest chip; or else its end.
fn peak_of_move(analysis: &ProgramAnalysis, index: usize) -> PathPoint {
    let simulation = analysis.simulation.as_ref().ok();
    let share = simulation.and_then(|simulation| peak_along(simulation.outcome.stretches(index), heaviness));
    PathPoint { index, share: share.unwrap_or(1.0) }
}

/// The moment at which a measure is highest.
fn highest(analysis: &ProgramAnalysis, measure: Measure) -> Option<PathPoint> {
    let outcome = &analysis.simulation.as_ref().ok()?.outcome;
    let peaks = outcome.moves.iter().map(|loads| f64::from(measure.of(&loads.peaks)));
    let (index, _) = best_of(peaks.enumerate())?;
    let share = peak_along(outcome.stretches(index), |figures| measure.of(figures))?;
    Some(PathPoint { index, share })
}

/// That of the worst finding, or else of the highest load. `None` until the simulation is whole.
fn worst_moment(analysis: &ProgramAnalysis) -> Option<PathPoint> {
    let outcome = &analysis.whole_simulation()?.outcome;
    match outcome.findings.groups().first() {
        Some(group) => Some(moment_of(group.worst())),
        None => highest(analysis, if outcome.has_law() { Measure::Force } else { Measure::Chip }),
    }
}

/// The peak of the line's heaviest move; for a line without one, the end of the last move above it.
fn moment_of_line(analysis: &ProgramAnalysis, line: usize) -> Option<PathPoint> {
    let moves = &analysis.reading.as_ref().ok()?.moves;
    let simulated = analysis.simulation.as_ref().map_or(&[][..], |simulation| &simulation.outcome.moves);
    let load = |index: usize| simulated.get(index).map_or(0.0, |loads| heaviness(&loads.peaks));
    let by_line_then_load =
        |&a: &usize, &b: &usize| moves[a].line.cmp(&moves[b].line).then_with(|| load(a).total_cmp(&load(b)));
    let index = (0..moves.len()).filter(|index| moves[*index].line as usize <= line).max_by(by_line_then_load)?;
    Some(if moves[index].line as usize == line {
        peak_of_move(analysis, index)
    } else {
        PathPoint { index, share: 1.0 }
    })
}
