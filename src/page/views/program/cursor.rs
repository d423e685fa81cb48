//! Where the user is looking: the one cursor that joins the drawings, the charts and the text, and how those are shown.

use super::run::Run;
use crate::choice::Choose;
use crate::math::best_of;
use crate::plot::program::drawing::{Projection, Sight};
use crate::plot::program::{Measure, Moment};
use crate::program::cutting::outcome::{Figures, Stretch};

/// Playing takes at most this many seconds for a whole chart, and is never slower than the machine.
const PLAYING_TIME: f64 = 40.0;
const CHART_ZOOM: f64 = 8.0;
/// The charts show at least this many seconds.
const SHORTEST_WINDOW: f64 = 0.5;

#[derive(Default)]
pub(super) struct Look {
    /// Until the user moves it, the finished part is shown, with the tool at its worst moment.
    pub cursor: Option<Moment>,
    /// A line that the user has gone to, which need not have a move.
    line: Option<usize>,
    pub sight: Sight,
    /// How many times the charts are zoomed in.
    pub zooms: i32,
    /// The time at which their window starts.
    window_start: f64,
}

/// Where a move's `size` is greatest. A slot has as high a force on its way in as in full, so of the stretches that come
/// near the greatest, the one with most of the tool in metal is taken.
fn peak_along(stretches: &[Stretch], size: impl Fn(&Figures) -> f32) -> Option<f64> {
    const NEAR: f32 = 0.97;
    let greatest = stretches.iter().map(|stretch| size(&stretch.figures)).fold(0.0, f32::max);
    let near = stretches.iter().filter(|stretch| size(&stretch.figures) >= NEAR * greatest);
    let rank =
        |figures: &Figures| f64::from(figures.engagement.round() + size(figures) / greatest.max(f32::MIN_POSITIVE));
    best_of(near.map(|stretch| (stretch.until, rank(&stretch.figures)))).map(|(share, _)| share.into())
}

/// The moment of a move's highest force, or thickest chip.
fn peak_of(run: &Run, index: usize) -> Moment {
    let stretches = run.simulation.as_ref().map_or(&[][..], |simulation| simulation.outcome.stretches(index));
    Moment { index, share: peak_along(stretches, |figures| figures.force + figures.chip).unwrap_or(1.0) }
}

/// The moment at which a measure is highest.
fn highest(run: &Run, measure: Measure) -> Option<Moment> {
    let outcome = &run.simulation.as_ref().ok()?.outcome;
    let (index, _) = best_of(outcome.moves.iter().map(|own| f64::from(measure.of(&own.peaks))).enumerate())?;
    Some(Moment { index, share: peak_along(outcome.stretches(index), |figures| measure.of(figures))? })
}

impl Look {
    /// The cursor; or else the worst finding, or the heaviest move.
    pub(super) fn moment(&self, run: &Run) -> Option<Moment> {
        let count = run.reading.as_ref().ok()?.moves.len();
        let worst = || {
            let outcome = &run.simulation.as_ref().ok().filter(|_| run.is_whole)?.outcome;
            let found = outcome
                .findings
                .groups()
                .first()
                .map(|group| group.worst().moment)
                .map(|point| Moment { index: point.index, share: point.share });
            found.or_else(|| highest(run, if outcome.has_law() { Measure::Force } else { Measure::Chip }))
        };
        self.cursor.filter(|cursor| cursor.index < count).or_else(worst)
    }

    pub(super) fn line(&self, run: &Run) -> usize {
        let of_cursor = || Some(run.reading.as_ref().ok()?.moves[self.moment(run)?.index].line as usize);
        let of_error = run.simulation.as_ref().err().and_then(|error| error.line);
        self.line.or_else(of_cursor).or(of_error).unwrap_or(1)
    }

    /// The times that the charts show.
    pub(super) fn window(&self, run: &Run) -> (f64, f64) {
        let whole = run.duration().max(SHORTEST_WINDOW);
        let length = (whole / CHART_ZOOM.powi(self.zooms)).max(SHORTEST_WINDOW);
        let start = self.window_start.clamp(0.0, whole - length);
        (start, start + length)
    }

    pub(super) fn can_zoom_in(&self, run: &Run) -> bool {
        let (from, to) = self.window(run);
        to - from > 1.5 * SHORTEST_WINDOW
    }

    /// `text` is a word, or numbers with spaces between them.
    pub(super) fn change(&mut self, key: &str, text: &str, run: &Run) {
        let numbers: Vec<f64> =
            text.split(' ').map_while(|word| word.parse().ok().filter(|number: &f64| number.is_finite())).collect();
        let (now, (from, to)) = (self.moment(run), self.window(run));
        let drawing = |prefix: &str| Projection::from_id(key.strip_prefix(prefix)?);
        match (key, &numbers[..]) {
            ("line", [line]) => self.go_to_line(*line, run),
            ("lines", [count]) => self.go_to_line(self.line(run) as f64 + count, run),
            _ if run.reading.is_err() => {}
            ("time", [time]) => self.go(run.moment(*time), run),
            ("share", [share]) => self.go(run.moment(share * run.duration()), run),
            ("moment", [index, share]) => self.go(Moment { index: *index as usize, share: share.clamp(0.0, 1.0) }, run),
            ("moves", [count]) => self.go(peak_of(run, (now.unwrap_or_default().index as f64 + count) as usize), run),
            ("play", [seconds]) => {
                let time =
                    self.cursor.and(now).map(|now| run.time(now)).filter(|time| *time < run.duration()).unwrap_or(0.0);
                self.go(run.moment(time + seconds * ((to - from) / PLAYING_TIME).max(1.0)), run);
            }
            ("zoom", [steps]) => {
                self.zooms = (self.zooms + *steps as i32).clamp(0, 12);
                self.centre(now.map_or(0.0, |now| run.time(now)), run);
            }
            ("peak", _) => Measure::from_id(text)
                .and_then(|measure| highest(run, measure))
                .into_iter()
                .for_each(|peak| self.go(peak, run)),
            ("colour", _) => {
                self.sight.hides_path = Measure::from_id(text).is_none();
                self.sight.measure = Measure::from_id(text).unwrap_or(self.sight.measure);
            }
            _ => {
                if let Some(projection) = drawing("frame:") {
                    let bounds = <[f64; 4]>::try_from(&numbers[..])
                        .ok()
                        .filter(|[left, bottom, right, top]| left < right && bottom < top);
                    self.sight.zooms[projection.index()] =
                        bounds.map(|[left, bottom, right, top]| ((left, bottom), (right, top)));
                } else if let (Some(projection), [x, y]) = (drawing("point:"), &numbers[..]) {
                    let found = run
                        .kept
                        .borrow()
                        .drawings
                        .as_ref()
                        .and_then(|drawings| drawings.moment_at(projection, (*x, *y)));
                    found.into_iter().for_each(|moment| self.go(moment, run));
                }
            }
        }
    }

    fn go(&mut self, moment: Moment, run: &Run) {
        let Ok(reading) = &run.reading else { return };
        let moment = Moment { index: moment.index.min(reading.moves.len() - 1), ..moment };
        (self.cursor, self.line) = (Some(moment), None);
        let ((from, to), time) = (self.window(run), run.time(moment));
        if !(from..=to).contains(&time) {
            self.centre(time, run);
        }
    }

    fn centre(&mut self, time: f64, run: &Run) {
        let (from, to) = self.window(run);
        self.window_start = time - 0.5 * (to - from);
    }

    /// The cursor goes to that line's heaviest move; on a line without one, to the end of the last move above it.
    fn go_to_line(&mut self, line: f64, run: &Run) {
        let line = (line as usize).clamp(1, run.source.line_count());
        let load = |index: usize| {
            run.simulation
                .as_ref()
                .ok()
                .and_then(|own| own.outcome.moves.get(index))
                .map_or(0.0, |own| own.peaks.force + own.peaks.chip)
        };
        let moves = run
            .reading
            .iter()
            .flat_map(|reading| reading.moves.iter().enumerate())
            .filter(|(_, one)| one.line as usize <= line);
        match moves
            .max_by(|(one, own), (other, others)| own.line.cmp(&others.line).then(load(*one).total_cmp(&load(*other))))
        {
            Some((index, one)) if one.line as usize == line => self.go(peak_of(run, index), run),
            Some((index, _)) => self.go(Moment { index, share: 1.0 }, run),
            None => self.go(Moment::default(), run),
        }
        self.line = Some(line);
    }
}
