//! The state of a page's pictures: the cursor, the probe, and each drawing's zoom.

use super::session::Session;
use crate::math::Point;
use crate::plot::figure::{Bounds, Figure, Handling};
use crate::plot::render::{self, Frame, Rect, Surface};
use crate::plot::scene::MOST_LABELLED;
use crate::plot::theme::Swatch;
use serde::Serialize;
use std::borrow::Cow;
use std::ops::Range;

/// A legend has room for the labelled teeth and a few more entries.
const LONGEST_LEGEND: usize = MOST_LABELLED + 4;
/// How wide a zoomed view may be, as a share of the whole drawing.
const ZOOM_RANGE: Range<f64> = 1e-4..10.0;
/// A zoom outlasts a change in the drawing's width of less than this share.
const SAME_WIDTH: f64 = 0.05;

/// The words that go with a picture, which the page keeps in HTML.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct Caption {
    pub title: String,
    pub description: String,
    /// Where the values were read.
    pub position: String,
    pub legend: Vec<Reading>,
    pub detail: bool,
    /// True if it has curves that can be exported.
    pub curves: bool,
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct Reading {
    pub label: String,
    pub value: String,
    pub swatch: Swatch,
}

/// A picture as it was last drawn.
struct DrawnPicture {
    id: String,
    frame: Frame,
    /// What the user has chosen to see of a drawing.
    view: Option<Bounds>,
    /// The width that it shows by itself; when that changes much, the choice is void.
    whole_width: f64,
}

/// Where the user points on a chart. Every chart with the same x axis reads its values there.
struct ChartProbe {
    axis_name: String,
    x: f64,
}

#[derive(Default)]
pub(crate) struct Pictures {
    figures: Vec<Figure>,
    /// Figures that were built in a worker. They take the place of the page's own.
    pub adopted: Vec<Figure>,
    /// The figures that follow the cursor, once they have been built for its present angle.
    live: Vec<Figure>,
    drawn: Vec<DrawnPicture>,
    suggested_cursor: f64,
    cursor: Option<f64>,
    probe: Option<ChartProbe>,
}

impl Pictures {
    pub(super) fn reset(&mut self) {
        self.drawn.clear();
        self.live.clear();
        self.cursor = None;
        self.probe = None;
    }

    pub(super) fn store(&mut self, figures: Vec<Figure>) {
        self.figures = figures;
        self.live.clear();
    }

    pub(super) fn stored(&self, id: &str) -> Option<&Figure> {
        self.adopted.iter().chain(&self.figures).chain(&self.live).find(|figure| figure.id == id)
    }

    pub(super) fn suggest_cursor(&mut self, angle: f64) {
        self.suggested_cursor = angle;
    }

    /// The spindle angle in degrees.
    pub(crate) fn cursor(&self) -> f64 {
        self.cursor.unwrap_or(self.suggested_cursor)
    }

    pub(crate) fn set_cursor(&mut self, angle: f64) {
        if angle.is_finite() {
            self.live.clear();
            self.cursor = Some(if angle == 360.0 { angle } else { angle.rem_euclid(360.0) });
        }
    }

    fn last_drawn(&self, id: &str) -> Option<&DrawnPicture> {
        self.drawn.iter().find(|drawn| drawn.id == id)
    }

    fn last_drawn_mut(&mut self, id: &str) -> Option<&mut DrawnPicture> {
        self.drawn.iter_mut().find(|drawn| drawn.id == id)
    }

    /// What the user has chosen to see of a drawing.
    pub(crate) fn view(&self, id: &str) -> Option<Bounds> {
        self.last_drawn(id)?.view
    }

    pub(crate) fn set_view(&mut self, id: &str, view: Option<Bounds>) {
        if let Some(drawn) = self.last_drawn_mut(id) {
            drawn.view = view;
        }
    }

    /// The x of a chart at a pixel's column.
    pub(crate) fn x_at(&self, id: &str, column: f64) -> Option<f64> {
        Some(self.last_drawn(id)?.frame.x_at(column))
    }

    /// The data at a pixel of a chart.
    pub(crate) fn data_at(&self, id: &str, pixel: Point) -> Option<Point> {
        Some(self.last_drawn(id)?.frame.data(pixel))
    }

    /// Moves the cursor, or the probe, to a pixel's column on a chart.
    pub(crate) fn point_at(&mut self, id: &str, column: f64) {
        let Some(x) = self.x_at(id, column) else { return };
        let Some(figure) = self.stored(id) else { return };
        if figure.handling == Handling::Cursor {
            self.set_cursor(x);
        } else {
            self.probe = Some(ChartProbe { axis_name: figure.x.name.clone(), x });
        }
    }

    /// Moves the nearer end of a chart's range to a pixel's column, and returns the range.
    pub(crate) fn drag_range(&mut self, id: &str, column: f64) -> Option<(f64, f64)> {
        let x = self.x_at(id, column)?;
        let figure = self.adopted.iter_mut().find(|figure| figure.id == id)?;
        let (from, to) = figure.range.as_mut()?;
        if (x - *from).abs() < (x - *to).abs() {
            *from = x;
        } else {
            *to = x;
        }
        Some((*from, *to))
    }

    /// Zooms a drawing by `factor` about a pixel, and drags it by `shift` pixels.
    pub(crate) fn move_view(&mut self, id: &str, factor: f64, about: Point, shift: Point) {
        let Some(drawn) = self.last_drawn_mut(id) else { return };
        let view = drawn.frame.moved(factor, about, shift);
        let ((left, _), (right, _)) = view;
        if ZOOM_RANGE.contains(&((right - left) / drawn.whole_width)) {
            drawn.frame = drawn.frame.showing(view);
            drawn.view = Some(view);
        }
    }

    /// The x at which a figure's values are read.
    fn position(&self, figure: &Figure) -> Option<f64> {
        match (figure.handling, &self.probe) {
            (Handling::Seek, _) => figure.cursor,
            (Handling::Cursor, _) => Some(self.cursor()),
            (Handling::Probe, Some(probe)) if probe.axis_name == figure.x.name => Some(probe.x),
            _ => None,
        }
    }
}

/// A figure's legend, with the value of each curve at `position`.
fn legend(figure: &Figure, position: Option<f64>) -> Vec<Reading> {
    // Such a chart shows the largest of each column, and its view the value at the cursor itself.
    let position = position.filter(|_| figure.handling != Handling::Seek);
    let mut legend = Vec::new();
    for key in figure.legend.iter().take(LONGEST_LEGEND) {
        let y = position.and_then(|x| figure.read(key, x));
        let value = y.map_or(String::new(), |y| figure.y.show(y));
        legend.push(Reading { label: key.label.clone(), value, swatch: key.pen.into() });
    }
    if figure.legend.len() > LONGEST_LEGEND {
        let named = LONGEST_LEGEND - 1;
        legend[named].label = format!("and {} more", figure.legend.len() - named);
        legend[named].value.clear();
    }
    legend
}

impl Session {
    /// The words that go with a picture of the page.
    pub(crate) fn caption(&mut self, id: &str) -> Option<Caption> {
        if let Cow::Owned(live) = self.figure(id)? {
            self.pictures.live.push(live);
        }
        let figure = self.pictures.stored(id)?;
        let position = self.pictures.position(figure);
        Some(Caption {
            title: figure.title.clone(),
            description: figure.spoken(),
            position: position.map_or(String::new(), |x| format!("at {}", figure.x.show(x))),
            legend: legend(figure, position),
            detail: figure.detail.is_some(),
            curves: figure.legend.iter().any(|key| key.layer.is_some()),
        })
    }

    /// Draws a picture of the page, `width` by `height` CSS pixels.
    pub(crate) fn draw(&mut self, id: &str, surface: &mut dyn Surface, width: f64, height: f64) {
        let Some(figure) = self.figure(id) else { return };
        let whole_width = figure.x.range.map_or(1.0, |(from, to)| to - from);
        let is_same_width = |drawn: &&DrawnPicture| (drawn.whole_width / whole_width - 1.0).abs() < SAME_WIDTH;
        let view = self.pictures.last_drawn(id).filter(is_same_width).and_then(|drawn| drawn.view);
        let frame = Frame::new(&figure, Rect::sized(width, height), view);
        render::draw(surface, &figure, &frame, self.pictures.position(&figure));
        drop(figure);
        self.pictures.drawn.retain(|drawn| drawn.id != id);
        self.pictures.drawn.push(DrawnPicture { id: id.into(), frame, view, whole_width });
    }

    /// Zooms a drawing to its detail, or shows the whole of it.
    pub(crate) fn show_detail(&mut self, id: &str, detail: bool) {
        let view = self.figure(id).and_then(|figure| figure.detail).filter(|_| detail);
        self.pictures.set_view(id, view);
    }
}
