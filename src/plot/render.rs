//! From a figure to strokes on a surface. Plotters draws the axes; the data are stroked in `f64`
//! under a clip, because plotters rounds points to whole pixels and clamps those out of range.

use super::axes::Scale;
pub(crate) use super::axes::{CHARACTER, FONT, FONT_SIZE, Mesh};
use super::figure::{Bounds, Figure, Handling, Layer, round_step};
use super::raster::Image;
use super::theme::{Ink, Pen};
use super::thin::thinned;
use crate::fields::quantity::round_to;
use crate::math::Point;
use crate::math::angle::Angle;
use std::f64::consts::TAU;

/// In CSS pixels, from the top left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rect {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

/// Something to draw on, in CSS pixels.
pub(crate) trait Surface {
    fn is_dark(&self) -> bool;
    fn stroke(&mut self, points: &[Point], pen: Pen);
    fn fill(&mut self, points: &[Point], ink: Ink, opacity: f64);
    /// Text centred on the height of `at`, with a rim of paper so that it reads over lines.
    fn text(&mut self, at: Point, text: &str, ink: Ink, align: Align, upright: bool);
    /// Stretches an image over `rect`. Its cells stay sharp, unless they are about as small as pixels.
    fn image(&mut self, image: &Image, rect: Rect);
    /// Starts or ends a clip.
    fn clip(&mut self, rect: Option<Rect>);
    fn mesh(&mut self, mesh: &Mesh);
}

/// How a figure's data map to pixels.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub plot: Rect,
    x: Scale,
    y: Scale,
}

impl Frame {
    /// The frame of `figure` in `area`. A drawing shows `view` if that is given.
    pub(crate) fn new(figure: &Figure, area: Rect, view: Option<Bounds>) -> Self {
        let points = || figure.layers.iter().flat_map(Layer::extent);
        let x = Scale::new(&figure.x, points().map(|point| point.0), false);
        let y = Scale::new(&figure.y, points().map(|point| point.1), true);
        if figure.is_drawing() {
            let (low, high) = view.unwrap_or(((x.data(x.from), y.data(y.from)), (x.data(x.to), y.data(y.to))));
            let per_pixel = ((high.0 - low.0) / area.width).max((high.1 - low.1) / area.height);
            let axis = |low: f64, high: f64, pixels: f64| {
                let range = figure
                    .x
                    .clone()
                    .between(0.5 * (low + high - per_pixel * pixels), 0.5 * (low + high + per_pixel * pixels));
                Scale::new(&range, std::iter::empty(), false)
            };
            return Self { plot: area, x: axis(low.0, high.0, area.width), y: axis(low.1, high.1, area.height) };
        }
        let height = (area.height - 50.0).max(10.0).floor();
        let y = y.with_ticks(height / 32.0);
        let left = (y.label_width().max(4.0 * CHARACTER) + 28.0).round();
        let label = x.clone().with_ticks((area.width - left - 16.0).max(10.0) / 62.0).label_width();
        // The last label may stand on the very end of the axis.
        let width = (area.width - left - (0.5 * label + 2.0).max(16.0)).max(10.0).floor();
        let room = (label + 24.0).max(62.0);
        Self {
            plot: Rect { left: area.left + left, top: area.top + 8.0, width, height },
            x: x.with_ticks(width / room),
            y,
        }
    }

    pub(crate) fn pixel(&self, (x, y): Point) -> Point {
        (self.plot.left + self.plot.width * self.x.share(x), self.plot.top + self.plot.height * (1.0 - self.y.share(y)))
    }

    /// The pixels of those `points` that are numbers.
    fn pixels(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| self.pixel(*point)).filter(|(x, y)| !(x + y).is_nan()).collect()
    }

    pub(crate) fn data(&self, (x, y): Point) -> Point {
        let value = |scale: &Scale, share: f64| scale.data(scale.from + share * (scale.to - scale.from));
        (
            value(&self.x, (x - self.plot.left) / self.plot.width),
            value(&self.y, 1.0 - (y - self.plot.top) / self.plot.height),
        )
    }

    /// The x at a pixel's column, kept on the axis.
    pub(crate) fn x_at(&self, column: f64) -> f64 {
        self.data((column.max(self.plot.left).min(self.plot.left + self.plot.width), 0.0)).0
    }

    /// The same frame over another part of a drawing.
    pub(crate) fn showing(&self, (low, high): Bounds) -> Self {
        let mut frame = self.clone();
        (frame.x.from, frame.x.to) = (self.x.shown(low.0), self.x.shown(high.0));
        (frame.y.from, frame.y.to) = (self.y.shown(low.1), self.y.shown(high.1));
        frame
    }

    /// What shows after zooming by `factor` about the pixel `about`, and dragging by `shift` pixels.
    pub(crate) fn moved(&self, factor: f64, about: Point, shift: Point) -> Bounds {
        let corner = |x: f64, y: f64| {
            self.data((about.0 + (x - shift.0 - about.0) / factor, about.1 + (y - shift.1 - about.1) / factor))
        };
        let Rect { left, top, width, height } = self.plot;
        (corner(left, top + height), corner(left + width, top))
    }
}

impl Rect {
    pub(crate) fn sized(width: f64, height: f64) -> Self {
        Self { left: 0.0, top: 0.0, width: width.max(1.0), height: height.max(1.0) }
    }

    fn corners(&self) -> [Point; 4] {
        let right = self.left + self.width;
        let bottom = self.top + self.height;
        [(self.left, self.top), (right, self.top), (right, bottom), (self.left, bottom)]
    }
}

/// Draws a figure, with a line at `cursor` if it is a chart.
pub(crate) fn draw(surface: &mut dyn Surface, figure: &Figure, frame: &Frame, cursor: Option<f64>) {
    let plot = frame.plot;
    if !figure.is_drawing() {
        surface.mesh(&Mesh { plot, x: &frame.x, y: &frame.y, dark: surface.is_dark() });
        surface.text(
            (plot.left + plot.width / 2.0, plot.top + plot.height + 32.0),
            &figure.x.heading(),
            Ink::Muted,
            Align::Middle,
            false,
        );
        surface.text((10.0, plot.top + plot.height / 2.0), &figure.y.heading(), Ink::Muted, Align::Middle, true);
    }
    let margin = if figure.is_drawing() { 0.0 } else { 2.0 };
    surface.clip(Some(Rect { top: plot.top - margin, height: plot.height + 2.0 * margin, ..plot }));
    if !figure.is_drawing() && frame.y.from < 0.0 && frame.y.to > 0.0 && frame.y.data(0.0) == 0.0 {
        let zero = frame.pixel((0.0, 0.0)).1.round() - 0.5;
        surface.stroke(&[(plot.left, zero), (plot.left + plot.width, zero)], Pen::thin(Ink::Tool));
    }
    figure.layers.iter().for_each(|layer| draw_layer(surface, frame, layer));
    if let Some(x) = cursor.filter(|_| !figure.is_drawing()) {
        let column = frame.pixel((x, 1.0)).0;
        surface.stroke(&[(column, plot.top), (column, plot.top + plot.height)], Pen::thin(Ink::Text));
        for key in figure.legend.iter().filter(|_| figure.handling != Handling::Seek) {
            figure.read(key, x).into_iter().for_each(|y| dot(surface, frame.pixel((x, y)), key.pen.ink));
        }
    }
    if let Some((from, to)) = figure.range {
        chosen_range(surface, plot, [from, to].map(|x| frame.pixel((x, 0.0)).0));
    }
    if matches!(figure.handling, Handling::Zoom | Handling::Explore) {
        scale_bar(surface, figure, frame);
    }
    surface.clip(None);
}

fn draw_layer(surface: &mut dyn Surface, frame: &Frame, layer: &Layer) {
    match layer {
        Layer::Line(points, pen) => surface.stroke(&thinned(&frame.pixels(points)), *pen),
        Layer::Area { outline, ink, opacity } => surface.fill(&thinned(&frame.pixels(outline)), *ink, *opacity),
        Layer::Dots(points, ink) => frame.pixels(points).into_iter().for_each(|at| dot(surface, at, *ink)),
        Layer::Raster(raster) => {
            let (left, bottom) = frame.pixel(raster.bounds.0);
            let (right, top) = frame.pixel(raster.bounds.1);
            if let Some(image) = raster.image(surface.is_dark()) {
                surface.image(&image, Rect { left, top, width: right - left, height: bottom - top });
            }
        }
        Layer::Arrow { from, to, pen } => {
            let from = frame.pixel(*from);
            let to = frame.pixel(*to);
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            if length > 2.0 {
                let x = (to.0 - from.0) / length;
                let y = (to.1 - from.1) / length;
                surface.stroke(&[from, (to.0 - 5.0 * x, to.1 - 5.0 * y)], *pen);
                surface.fill(
                    &[
                        to,
                        (to.0 - 9.0 * x - 4.0 * y, to.1 - 9.0 * y + 4.0 * x),
                        (to.0 - 9.0 * x + 4.0 * y, to.1 - 9.0 * y - 4.0 * x),
                    ],
                    pen.ink,
                    1.0,
                );
            }
        }
        Layer::Label { at, towards: (right, up), text, ink } => {
            let (x, y) = frame.pixel(*at);
            let plot = frame.plot;
            if (plot.left..=plot.left + plot.width).contains(&x) && (plot.top..=plot.top + plot.height).contains(&y) {
                // Beside its point, but never over the edge.
                let half = 0.5 * CHARACTER * text.chars().count() as f64;
                let x = (x + right * (half + 6.0)).min(plot.left + plot.width - half).max(plot.left + half);
                surface.text((x, (y - up * 11.0).max(plot.top + 7.0)), text, *ink, Align::Middle, false);
            }
        }
    }
}

fn dot(surface: &mut dyn Surface, (x, y): Point, ink: Ink) {
    let outline: [Point; 14] = std::array::from_fn(|i| {
        let Angle { sin, cos, .. } = Angle::new(TAU * i as f64 / 14.0);
        (x + 3.5 * cos, y + 3.5 * sin)
    });
    surface.fill(&outline, ink, 1.0);
}

/// Fades what lies outside two columns, and gives each a grip.
fn chosen_range(surface: &mut dyn Surface, plot: Rect, [from, to]: [f64; 2]) {
    for (edge, end) in [(from, plot.left), (to, plot.left + plot.width)] {
        surface.fill(&Rect { left: edge, width: end - edge, ..plot }.corners(), Ink::Paper, 0.55);
        surface.stroke(&[(edge, plot.top), (edge, plot.top + plot.height)], Pen::new(Ink::Text));
        surface.fill(
            &Rect { left: edge - 4.0, top: plot.top + plot.height / 2.0 - 14.0, width: 8.0, height: 28.0 }.corners(),
            Ink::Text,
            1.0,
        );
    }
}

fn scale_bar(surface: &mut dyn Surface, figure: &Figure, frame: &Frame) {
    let per_pixel = (frame.x.to - frame.x.from) / frame.plot.width;
    let length = round_step(90.0 * per_pixel);
    let left = frame.plot.left + 12.0;
    let y = frame.plot.top + frame.plot.height - 12.0;
    let right = left + length / per_pixel;
    surface.stroke(&[(left, y - 4.0), (left, y), (right, y), (right, y - 4.0)], Pen::thin(Ink::Text));
    surface.text(
        (right + 6.0, y - 2.0),
        &format!("{} {}", round_to(length, 1), figure.x.unit),
        Ink::Text,
        Align::Start,
        false,
    );
}

/// The size of an exported picture, before its legend: its text is still legible at half a page's width.
pub(crate) const EXPORT_WIDTH: f64 = 540.0;
const EXPORT_BODY: Rect = Rect { left: 0.0, top: 34.0, width: EXPORT_WIDTH, height: 320.0 };

/// Where each entry of the legend starts in an exported picture.
fn legend_places(figure: &Figure) -> Vec<Point> {
    let mut next = (16.0, EXPORT_BODY.top + EXPORT_BODY.height + 16.0);
    let widths = figure.legend.iter().map(|key| 48.0 + CHARACTER * key.label.chars().count() as f64);
    let place = |width| {
        let at = if next.0 + width > EXPORT_WIDTH && next.0 > 16.0 { (16.0, next.1 + 20.0) } else { next };
        next = (at.0 + width, at.1);
        at
    };
    widths.map(place).collect()
}

pub(crate) fn export_height(figure: &Figure) -> f64 {
    legend_places(figure).last().map_or(EXPORT_BODY.top + EXPORT_BODY.height, |last| last.1) + 16.0
}

/// Draws a figure that stands by itself: with its title and legend, which the page keeps in HTML.
pub(crate) fn draw_for_export(surface: &mut dyn Surface, figure: &Figure, view: Option<Bounds>) {
    surface.fill(&Rect::sized(EXPORT_WIDTH, export_height(figure)).corners(), Ink::Paper, 1.0);
    surface.text((16.0, 18.0), &figure.title, Ink::Text, Align::Start, false);

    draw(surface, figure, &Frame::new(figure, EXPORT_BODY, view), None);
    for (key, (x, y)) in figure.legend.iter().zip(legend_places(figure)) {
        surface.stroke(&[(x, y), (x + 24.0, y)], key.pen);
        surface.text((x + 30.0, y), &key.label, Ink::Text, Align::Start, false);
    }
}
