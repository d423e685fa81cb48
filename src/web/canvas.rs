//! A canvas as a surface to draw figures on.

use std::f64::consts::FRAC_PI_2;

use js_sys::Array;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::geometry::Point;
use crate::plot::render::{Align, FONT, FONT_SIZE, Mesh, Rect, Surface};
use crate::plot::theme::{Ink, Pen};

/// The context's methods fail only on arguments that are never passed here, so their results are dropped.
pub struct Canvas {
    element: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    dark: bool,
    is_clipped: bool,
}

impl Canvas {
    /// Clears `element` and sizes it for `width` by `height` CSS pixels of `density` pixels each.
    pub fn new(element: HtmlCanvasElement, (width, height): Point, density: f64, dark: bool) -> Option<Self> {
        // Plotters takes the canvas's pixels as its bounds, so there must be at least one for each CSS pixel.
        let [columns, rows] = [width, height].map(|size| (size * density.max(1.0)).round().max(1.0) as u32);
        if (element.width(), element.height()) != (columns, rows) {
            element.set_width(columns);
            element.set_height(rows);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        context.set_transform(f64::from(columns) / width, 0.0, 0.0, f64::from(rows) / height, 0.0, 0.0).ok()?;
        context.clear_rect(0.0, 0.0, width, height);
        context.set_line_join("bevel");
        context.set_font(&format!("{FONT_SIZE}px {FONT}"));
        context.set_text_baseline("middle");
        Some(Self { element, context, dark, is_clipped: false })
    }

    fn trace(&self, points: &[Point]) {
        self.context.begin_path();
        points.iter().for_each(|(x, y)| self.context.line_to(*x, *y));
    }

    fn use_pen(&self, pen: Pen) {
        self.context.set_stroke_style_str(&pen.ink.css(self.dark));
        self.context.set_line_width(pen.width);
        self.context.set_line_dash(&pen.dashes().iter().copied().map(JsValue::from).collect::<Array>()).ok();
    }
}

impl Surface for Canvas {
    fn is_dark(&self) -> bool {
        self.dark
    }

    fn stroke(&mut self, points: &[Point], pen: Pen) {
        self.use_pen(pen);
        self.trace(points);
        self.context.stroke();
    }

    fn fill(&mut self, points: &[Point], ink: Ink, opacity: f64) {
        self.context.set_fill_style_str(&ink.css(self.dark));
        self.context.set_global_alpha(opacity);
        self.trace(points);
        self.context.fill();
        self.context.set_global_alpha(1.0);
    }

    fn text(&mut self, (x, y): Point, text: &str, ink: Ink, align: Align, upright: bool) {
        let context = &self.context;
        context.save();
        context.translate(x, y).ok();
        context.rotate(if upright { -FRAC_PI_2 } else { 0.0 }).ok();

        context.set_text_align(["left", "center", "right"][align as usize]);
        self.use_pen(Pen::new(Ink::Paper).wide(3.0));
        // Only under a clip can there be lines behind it.
        if self.is_clipped {
            context.stroke_text(text, 0.0, 0.0).ok();
        }
        context.set_fill_style_str(&ink.css(self.dark));
        context.fill_text(text, 0.0, 0.0).ok();
        context.restore();
    }

    fn clip(&mut self, rect: Option<Rect>) {
        self.is_clipped = rect.is_some();
        let Some(Rect { left, top, width, height }) = rect else { return self.context.restore() };
        self.context.save();
        self.context.begin_path();
        self.context.rect(left, top, width, height);
        self.context.clip();
    }

    fn mesh(&mut self, mesh: &Mesh) {
        self.context.save();
        self.use_pen(Pen::thin(Ink::Grid));
        // Plotters strokes on whole coordinates, which lie between two pixels.
        self.context.translate(-0.5, -0.5).ok();
        CanvasBackend::with_canvas_object(self.element.clone()).and_then(|backend| mesh.draw(backend));
        self.context.restore();
    }
}
