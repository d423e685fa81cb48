//! The state of a page's pictures: the cursor, the probe, and each drawing's zoom.

use super::session::Session;
use crate::math::Point;
use crate::plot::figure::{Bounds, Figure, Handling, LegendKey};
use crate::plot::render::{self, Frame, Rect, Surface};
use crate::plot::scene::MOST_LABELLED;
use crate::plot::theme::Swatch;
use serde::Serialize;
use std::borrow::Cow;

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
struct Drawn {
    id: String,
    frame: Frame,
    /// What the user has chosen to see of a drawing.
    view: Option<Bounds>,
    /// What it shows by itself; when that changes much, the choice is void.
    whole: f64,
}

#[derive(Default)]
pub(crate) struct Pictures {
    figures: Vec<Figure>,
    /// Figures that were built in a worker. They take the place of the page's own.
    pub adopted: Vec<Figure>,
    /// The figures that follow the cursor, once they have been built for its present angle.
    live: Vec<Figure>,
    drawn: Vec<Drawn>,
    suggested_cursor: f64,
    cursor: Option<f64>,
    /// The name of an x axis, and a value on it.
    probe: Option<(String, f64)>,
}

impl Pictures {
    pub(super) fn reset(&mut self) {
        self.drawn.clear();
        self.live.clear();
        (self.cursor, self.probe) = (None, None);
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

    fn last(&self, id: &str) -> Option<&Drawn> {
        self.drawn.iter().find(|drawn| drawn.id == id)
    }

    /// What the user has chosen to see of a drawing.
    pub(crate) fn view(&self, id: &str) -> Option<Bounds> {
        self.last(id)?.view
    }

    pub(crate) fn set_view(&mut self, id: &str, view: Option<Bounds>) {
        self.drawn.iter_mut().filter(|drawn| drawn.id == id).for_each(|drawn| drawn.view = view);
    }

    /// The x of a chart at a pixel's column.
    pub(crate) fn x_at(&self, id: &str, column: f64) -> Option<f64> {
        Some(self.last(id)?.frame.x_at(column))
    }

    /// The data at a pixel of a chart.
    pub(crate) fn data_at(&self, id: &str, pixel: Point) -> Option<Point> {
        Some(self.last(id)?.frame.data(pixel))
    }

    /// Moves the cursor, or the probe, to a pixel's column on a chart.
    pub(crate) fn point_at(&mut self, id: &str, column: f64) {
        let (Some(x), Some(figure)) = (self.x_at(id, column), self.stored(id)) else { return };
        if figure.handling == Handling::Cursor {
            self.set_cursor(x)
        } else {
            self.probe = Some((figure.x.name.clone(), x))
        }
    }

    /// Moves the nearer end of a chart's range to a pixel's column, and returns the range.
    pub(crate) fn drag_range(&mut self, id: &str, column: f64) -> Option<(f64, f64)> {
        let x = self.x_at(id, column)?;
        let (from, to) = self.adopted.iter_mut().find(|figure| figure.id == id)?.range.as_mut()?;
        *(if (x - *from).abs() < (x - *to).abs() { &mut *from } else { &mut *to }) = x;
        Some((*from, *to))
    }

    /// Zooms a drawing by `factor` about a pixel, and drags it by `shift` pixels.
    pub(crate) fn move_view(&mut self, id: &str, factor: f64, about: Point, shift: Point) {
        let Some(drawn) = self.drawn.iter_mut().find(|drawn| drawn.id == id) else { return };
        let view = drawn.frame.moved(factor, about, shift);
        if (1e-4..10.0).contains(&((view.1.0 - view.0.0) / drawn.whole)) {
            drawn.frame = drawn.frame.showing(view);
            drawn.view = Some(view);
        }
    }

    fn position(&self, figure: &Figure) -> Option<f64> {
        match (figure.handling, &self.probe) {
            (Handling::Seek, _) => figure.cursor,
            (Handling::Cursor, _) => Some(self.cursor()),
            (Handling::Probe, Some((axis, x))) if *axis == figure.x.name => Some(*x),
            _ => None,
        }
    }
}

impl Session {
    /// The words that go with a picture of the page.
    pub(crate) fn caption(&mut self, id: &str) -> Option<Caption> {
        if let Cow::Owned(live) = self.figure(id)? {
            self.pictures.live.push(live);
        }
        let figure = self.pictures.stored(id)?;
        let position = self.pictures.position(figure);
        let reading = |key: &LegendKey| Reading {
            label: key.label.clone(),
            // Such a chart shows the largest of each column, and its view the value at the cursor itself.
            value: position
                .filter(|_| figure.handling != Handling::Seek)
                .and_then(|x| figure.read(key, x))
                .map_or(String::new(), |y| figure.y.show(y)),
            swatch: key.pen.into(),
        };
        let mut legend: Vec<Reading> = figure.legend.iter().take(MOST_LABELLED + 4).map(reading).collect();
        if let Some(last) = legend.last_mut().filter(|_| figure.legend.len() > MOST_LABELLED + 4) {
            (last.label, last.value) = (format!("and {} more", figure.legend.len() - MOST_LABELLED - 3), String::new());
        }
        Some(Caption {
            title: figure.title.clone(),
            description: figure.spoken(),
            position: position.map_or(String::new(), |x| format!("at {}", figure.x.show(x))),
            legend,
            detail: figure.detail.is_some(),
            curves: figure.legend.iter().any(|key| key.layer.is_some()),
        })
    }

    /// Draws a picture of the page, `width` by `height` CSS pixels.
    pub(crate) fn draw(&mut self, id: &str, surface: &mut dyn Surface, width: f64, height: f64) {
        let Some(figure) = self.figure(id) else { return };
        let whole = figure.x.range.map_or(1.0, |(from, to)| to - from);
        let view = self
            .pictures
            .last(id)
            .filter(|drawn| (drawn.whole / whole - 1.0).abs() < 0.05)
            .and_then(|drawn| drawn.view);
        let frame = Frame::new(&figure, Rect::sized(width, height), view);
        render::draw(surface, &figure, &frame, self.pictures.position(&figure));
        drop(figure);
        self.pictures.drawn.retain(|drawn| drawn.id != id);
        self.pictures.drawn.push(Drawn { id: id.into(), frame, view, whole });
    }

    /// Zooms a drawing to its detail, or shows the whole of it.
    pub(crate) fn show_detail(&mut self, id: &str, detail: bool) {
        let view = self.figure(id).and_then(|figure| figure.detail).filter(|_| detail);
        self.pictures.set_view(id, view);
    }
}
