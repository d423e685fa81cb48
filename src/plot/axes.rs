//! Axes, ticks and grids, laid out by plotters.

use super::figure::{Axis, Ticks};
use super::render::Rect;
use super::theme::Ink;
use crate::fields::quantity::fixed;
use crate::math::{greater, lesser};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::ops::Range;

pub(crate) const FONT: &str = "system-ui, sans-serif";
pub(crate) const FONT_SIZE: f64 = 12.0;
/// About the width of a character, since measuring text would touch the host's document.
pub(crate) const CHARACTER: f64 = 7.5;

/// An axis as it is drawn: a finite range that is not empty, in the unit shown (or its logarithm).
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub from: f64,
    pub to: f64,
    kind: Ticks,
    size: f64,
    ticks: Vec<f64>,
}

impl Scale {
    /// Every axis comes through here, because plotters hangs on an infinite range and panics on NaN.
    /// An `upright` axis that is not fixed gets some air, and reaches zero if that is near.
    pub(crate) fn new(axis: &Axis, data: impl Iterator<Item = f64>, upright: bool) -> Self {
        let mut scale =
            Self { from: f64::INFINITY, to: f64::NEG_INFINITY, kind: axis.ticks, size: axis.size, ticks: Vec::new() };
        let mut include = |value: f64| {
            let value = scale.shown(value);
            if value.abs() < 1e100 {
                (scale.from, scale.to) = (lesser(scale.from, value), greater(scale.to, value));
            }
        };
        match axis.range {
            Some((from, to)) => [from, to].into_iter().for_each(include),
            None => data.for_each(&mut include),
        }
        let (mut from, mut to) = if scale.from <= scale.to { (scale.from, scale.to) } else { (0.0, 1.0) };
        let size = from.abs().max(to.abs());
        if to - from <= 1e-9 * size || size < 1e-100 {
            (from, to) = if size < 1e-100 { (0.0, 1.0) } else { (from - 0.1 * size, to + 0.1 * size) };
        }
        if upright && axis.range.is_none() {
            if axis.ticks != Ticks::Logarithmic && from.abs().min(to.abs()) < 0.6 * size {
                (from, to) = (from.min(0.0), to.max(0.0));
            }
            let air = to - from;
            (from, to) = (if from == 0.0 { from } else { from - 0.05 * air }, to + 0.12 * air);
        }
        Self { from, to, ..scale }
    }

    /// A value of the data, in this scale's terms.
    pub(crate) fn shown(&self, value: f64) -> f64 {
        /// Inlined, it is computed for every point of a linear scale too, and then thrown away.
        #[inline(never)]
        fn logarithm(value: f64) -> f64 {
            value.log10()
        }
        if self.kind == Ticks::Logarithmic { logarithm(value / self.size) } else { value / self.size }
    }

    /// Where a value of the data lies, from 0 to 1, or not too far beyond for a canvas.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let share = (self.shown(value) - self.from) / (self.to - self.from);
        if share.abs() > 1e4 { 1e4_f64.copysign(share) } else { share }
    }

    pub(crate) fn data(&self, shown: f64) -> f64 {
        self.size * if self.kind == Ticks::Logarithmic { 10f64.powf(shown) } else { shown }
    }

    /// Chooses at most `most` ticks.
    pub(crate) fn with_ticks(self, most: f64) -> Self {
        let most = most.max(3.0);
        let span = self.to - self.from;
        let step = match self.kind {
            Ticks::Degrees if span >= 60.0 => {
                [15.0, 30.0, 45.0, 90.0, 180.0].into_iter().find(|step| span / step <= most)
            }
            Ticks::Logarithmic if span >= 1.5 => Some((span / most).ceil()),
            _ => None,
        };
        let ticks = match step {
            Some(step) => ((self.from / step).ceil() as i32..=(self.to / step).floor() as i32)
                .map(|tick| f64::from(tick) * step)
                .collect(),
            None => RangedCoordf64::from(self.from..self.to).key_points(most as usize + 1),
        };
        Self { ticks, ..self }
    }

    fn label(&self, tick: f64) -> String {
        if self.kind == Ticks::Logarithmic {
            return if tick.fract() == 0.0 && tick.abs() > 3.0 {
                format!("1e{}", fixed(tick, 0))
            } else {
                crate::fields::quantity::round_to(10f64.powf(tick), 2).to_string()
            };
        }
        let step = if let [first, second, ..] = self.ticks[..] { second - first } else { self.to - self.from };
        match (-step.log10() - 0.01).ceil().max(0.0) as usize {
            decimals @ ..7 => fixed(tick, decimals),
            _ if tick.abs() < step / 2.0 => "0".into(),
            _ => crate::fields::quantity::significant(tick, ((tick.abs() / step).log10() as usize + 2).min(12)),
        }
    }

    /// Each tick's place, from 0 to 1, and its label.
    pub(crate) fn labelled_ticks(&self) -> impl Iterator<Item = (f64, String)> {
        self.ticks.iter().map(|tick| ((tick - self.from) / (self.to - self.from), self.label(*tick)))
    }

    /// The width of its longest label.
    pub(crate) fn label_width(&self) -> f64 {
        self.ticks.iter().map(|tick| self.label(*tick).chars().count()).max().unwrap_or(0) as f64 * CHARACTER
    }
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        first + (f64::from(last - first) * (value - self.from) / (self.to - self.from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.from..self.to
    }
}

impl ValueFormatter<f64> for Scale {
    fn format_ext(&self, value: &f64) -> String {
        self.label(*value)
    }
}

/// The axes of a chart, whose data fill `plot`.
pub(crate) struct Mesh<'a> {
    pub plot: Rect,
    pub x: &'a Scale,
    pub y: &'a Scale,
    pub dark: bool,
}

impl Mesh<'_> {
    /// Draws the grid and the tick labels.
    pub(crate) fn draw<Backend: DrawingBackend>(&self, backend: Backend) -> Option<()> {
        const BELOW: i32 = 24;
        let colour = |ink: Ink| {
            let [r, g, b] = ink.rgb(self.dark);
            RGBColor(r, g, b)
        };
        let Rect { left, top, width, height } = self.plot;
        let area =
            backend.into_drawing_area().shrink((0, top as i32), ((left + width) as i32 + 1, height as i32 + 1 + BELOW));
        let mut builder = ChartBuilder::on(&area);
        let chart = builder
            .x_label_area_size(BELOW)
            .y_label_area_size(left as i32)
            .build_cartesian_2d(self.x.clone(), self.y.clone());
        chart
            .ok()?
            .configure_mesh()
            .bold_line_style(colour(Ink::Grid))
            .axis_style(colour(Ink::Tool))
            .set_all_tick_mark_size(3)
            .label_style(FontDesc::new(FontFamily::Name(FONT), FONT_SIZE, FontStyle::Normal).color(&colour(Ink::Muted)))
            .draw()
            .ok()
    }
}
