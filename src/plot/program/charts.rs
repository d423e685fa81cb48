//! Chip, force, power and engagement against time. Each column is the largest in its time, so no peak is lost.

use super::Measure;
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, Units};
use crate::math::Point;
use crate::plot::figure::{Axis, Figure, Handling};
use crate::plot::theme::{Ink, Pen};
use crate::program::cutting::outcome::{Figures, Outcome};

const COLUMNS: usize = 480;
/// From this many seconds, time is shown in minutes.
const LONG: f64 = 600.0;

/// The loads over a stretch of time.
#[derive(Clone, Debug)]
pub(crate) struct Envelope {
    pub window: (f64, f64),
    columns: Vec<Option<Figures>>,
}

impl Envelope {
    /// `span` gives the times at which a move starts and ends.
    pub(crate) fn new(outcome: &Outcome, window: (f64, f64), span: impl Fn(usize) -> (f64, f64)) -> Self {
        let mut columns = vec![None; COLUMNS];
        let per_second = COLUMNS as f64 / (window.1 - window.0);
        for index in 0..outcome.moves.len() {
            let (start, end) = span(index);
            let mut add = |from: f64, to: f64, figures: Figures| {
                let column = |share: f64| (start + share * (end - start) - window.0) * per_second;
                for own in columns.iter_mut().take(column(to).ceil() as usize).skip(column(from) as usize) {
                    *own = Some(figures.max(own.unwrap_or_default()));
                }
            };
            add(0.0, 1.0, Figures::default());
            outcome.stretches_from(index).for_each(|(from, stretch)| add(from, stretch.until.into(), stretch.figures));
        }
        Self { window, columns }
    }

    /// As steps, without the corners between equal columns.
    fn points(&self, measure: Measure) -> Vec<Point> {
        let mut points = Vec::new();
        let mut start = 0;
        let time = |column: usize| self.window.0 + (self.window.1 - self.window.0) * column as f64 / COLUMNS as f64;
        let value = |figures: &Option<Figures>| figures.as_ref().map(|figures| f64::from(measure.of(figures)));
        for run in self.columns.chunk_by(|one, other| value(one) == value(other)) {
            points.extend(
                value(&run[0]).into_iter().flat_map(|value| [(time(start), value), (time(start + run.len()), value)]),
            );
            start += run.len();
        }
        points
    }
}

/// `after` has the new feeds, at the times of the old.
pub(crate) fn chart(
    measure: Measure,
    now: &Envelope,
    after: Option<&Envelope>,
    cursor: Option<f64>,
    units: Units,
) -> Figure {
    let mut time = Axis::plain("Time", Quantity::Time).between(now.window.0, now.window.1);
    if now.window.1 - now.window.0 >= LONG {
        (time.unit, time.size) = ("min".into(), 60.0);
    }
    let title = match measure {
        Measure::Chip => "Thickest chip",
        Measure::Power => "Power at the tool",
        _ => measure.label(),
    };
    let axis = Axis::new(measure.label(), measure.quantity(), units);
    let mut figure = Figure {
        handling: Handling::Seek,
        cursor,
        ..Figure::chart(&format!("time-{}", measure.id()), title, time, axis)
    };
    let points = now.points(measure);
    if let Some((first, last)) = points.first().zip(points.last()) {
        figure.area([&[(first.0, 0.0)], &points[..], &[(last.0, 0.0)]].concat(), Ink::Series(0), 0.18);
        // The axis starts at zero, however steady the load.
        figure.line(vec![(first.0, 0.0), (last.0, 0.0)], Pen::thin(Ink::Grid));
    }
    figure.curve("As programmed", Pen::thin(Ink::Series(0)).wide(1.25), points);
    if let Some(after) = after.filter(|_| measure != Measure::Engagement) {
        figure.curve("With better feeds", Pen::series(1).wide(1.25), after.points(measure));
    }
    figure
}
