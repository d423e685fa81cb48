//! The path as pixels, drawn once however many moves it has. Each pixel keeps its first visit and its heaviest, so the
//! path up to any moment can be shown without drawing it again.

use super::Measure;
use super::projection::{Projection, Window};
use crate::advice::check::Verdict;
use crate::math::Vec2;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::PathPoint;
use crate::program::motion::{Move, Place};
use crate::program::reading::Reading;

pub(super) const RAPID: f32 = -1.0;
/// Below this many moves the line is two pixels wide.
const FEW_MOVES: usize = 20_000;
const DASH: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Visit {
    index: u32,
    share: f32,
    /// Zero in air.
    pub load: f32,
    pub verdict: Verdict,
    pub distance: f32,
}

pub(super) struct Trace {
    pub projection: Projection,
    pub window: Window,
    /// Absent while nothing is simulated.
    pub measure: Option<Measure>,
    visits: Vec<Option<[Visit; 2]>>,
    moves_drawn: usize,
}

impl Visit {
    pub(super) fn moment(&self) -> PathPoint {
        PathPoint { index: self.index as usize, share: self.share.into() }
    }
}

impl Trace {
    pub(super) fn new(projection: Projection, window: Window, measure: Option<Measure>) -> Self {
        Self { projection, window, measure, visits: vec![None; window.columns * window.rows], moves_drawn: 0 }
    }

    /// Draws the moves that have been simulated since the last time.
    pub(super) fn catch_up(&mut self, reading: &Reading, simulation: Option<&Simulation>) {
        let count = simulation.map_or(reading.moves.len(), |simulation| simulation.outcome.moves.len());
        let width = if reading.moves.len() < FEW_MOVES { 2 } else { 1 };
        for (index, one) in
            reading.moves[..count].iter().enumerate().skip(self.moves_drawn).filter(|(_, one)| one.is_placed())
        {
            let unloaded = Visit { index: index as u32, share: 0.0, load: 0.0, verdict: Verdict::Ok, distance: 0.0 };
            let mut reached = 0.0;
            for (from, stretch) in simulation.iter().flat_map(|simulation| simulation.outcome.stretches_from(index)) {
                reached = stretch.until.into();
                let load = self.measure.map_or(0.0, |measure| measure.of(&stretch.figures));
                self.part(one, (from, reached), Visit { load, verdict: stretch.verdict, ..unloaded }, width);
            }
            if reached < 1.0 && one.is_rapid() {
                self.part(one, (reached, 1.0), Visit { load: RAPID, ..unloaded }, 1);
            } else if reached < 1.0 {
                self.part(one, (reached, 1.0), unloaded, width);
            }
        }
        self.moves_drawn = count;
    }

    fn part(&mut self, one: &Move, (from, to): (f64, f64), visit: Visit, width: usize) {
        let count = (one.chords(0.3 * self.window.pixel) as f64 * (to - from)).ceil().clamp(1.0, 2000.0);
        let share = |chord: f64| from + (to - from) * chord / count;
        for chord in (0..count as usize).map(|chord| chord as f64) {
            let shares = [share(chord), share(chord + 1.0)];
            let [Some(start), Some(end)] = shares.map(|share| one.at(share)) else { return };
            self.line([start, end], shares, visit, width);
        }
    }

    fn line(&mut self, ends: [Place; 2], shares: [f64; 2], visit: Visit, width: usize) {
        let Window { columns, rows, .. } = self.window;
        let [start, end] = ends.map(|place| self.window.place(self.projection.point(place)));
        let way = end - start;
        let [near, far] = ends.map(|place| self.projection.distance(place));
        // Only the part within the window, which may be a sliver of a long move.
        let within = |start: f64, way: f64, size: usize| {
            let one = -start / way;
            let other = (size as f64 - start) / way;
            if way == 0.0 { (0.0, 1.0) } else { (one.min(other), one.max(other)) }
        };
        let across = within(start.x, way.x, columns);
        let up = within(start.y, way.y, rows);
        let first = across.0.max(up.0).max(0.0);
        let last = across.1.min(up.1).min(1.0);
        let steps = ((last - first) * way.x.abs().max(way.y.abs())).ceil().max(1.0);
        for step in
            (0..=steps as usize).filter(|step| first <= last && (visit.load != RAPID || step % (2 * DASH) < DASH))
        {
            let along = first + (last - first) * step as f64 / steps;
            let Vec2 { x, y } = start + way * along;
            let share = (shares[0] + along * (shares[1] - shares[0])) as f32;
            let distance = (near + along * (far - near)) as f32;
            for offset in (0..width * width).filter(|_| x >= 0.0 && y >= 0.0) {
                let column = x as usize + offset % width;
                let row = y as usize + offset / width;
                if column < columns && row < rows {
                    let visit = Visit { share, distance, ..visit };
                    let [_, heaviest] = self.visits[row * columns + column].get_or_insert([visit; 2]);
                    *heaviest =
                        if (visit.verdict, visit.load) > (heaviest.verdict, heaviest.load) { visit } else { *heaviest };
                }
            }
        }
    }

    /// What a pixel shows of the path up to a moment.
    pub(super) fn at(&self, pixel: usize, until: PathPoint) -> Option<&Visit> {
        self.visits[pixel].as_ref()?.iter().rfind(|visit| visit.moment() <= until)
    }

    /// The heaviest visit near a point of the drawing, or the nearest if there is none so near.
    pub(super) fn near(&self, point: (f64, f64)) -> Option<PathPoint> {
        const FINGER: f64 = 6.0;
        let at = self.window.place(point);
        let score = |(pixel, visits): (usize, &Option<[Visit; 2]>)| {
            let [_, visit] = visits.as_ref().filter(|[_, heaviest]| heaviest.load != RAPID)?;
            let apart =
                (Vec2::new((pixel % self.window.columns) as f64, (pixel / self.window.columns) as f64) - at).length();
            Some((visit.moment(), if apart < FINGER { f64::from(visit.load) - 1e-9 * apart } else { -apart }))
        };
        crate::math::best_of(self.visits.iter().enumerate().filter_map(score)).map(|(moment, _)| moment)
    }
}
