//! A canvas as a surface to draw figures on.

use std::f64::consts::FRAC_PI_2;

use js_sys::Array;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::math::Point;
use crate::plot::raster::Image;
use crate::plot::render::{Align, FONT, FONT_SIZE, Mesh, Rect, Surface};
use crate::plot::theme::{Ink, Pen};

/// The context's methods fail only on arguments that are never passed here, so their results are dropped.
pub(super) struct Canvas {
    element: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    dark: bool,
    is_clipped: bool,
    /// What the context is known to be set to. Each setting costs a call and a colour to parse.
    pen: Option<Pen>,
    ink: Option<Ink>,
}

impl Canvas {
    /// Clears `element` and sizes it for `width` by `height` CSS pixels of `density` pixels each.
    pub(super) fn new(element: HtmlCanvasElement, (width, height): Point, density: f64, dark: bool) -> Option<Self> {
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
        Some(Self { element, context, dark, is_clipped: false, pen: None, ink: None })
    }

    fn trace(&self, points: &[Point]) {
        self.context.begin_path();
        points.iter().for_each(|(x, y)| self.context.line_to(*x, *y));
    }

    fn use_pen(&mut self, pen: Pen) {
        let before = self.pen.replace(pen);
        if before.is_none_or(|before| before.ink != pen.ink) {
            self.context.set_stroke_style_str(&pen.ink.css(self.dark));
        }
        if before.is_none_or(|before| before.dash != pen.dash) {
            self.context.set_line_dash(&pen.dash.pattern().iter().copied().map(JsValue::from).collect::<Array>()).ok();
        }
        self.context.set_line_width(pen.width);
    }

    fn use_ink(&mut self, ink: Ink) {
        if self.ink.replace(ink) != Some(ink) {
            self.context.set_fill_style_str(&ink.css(self.dark));
        }
    }

    /// A canvas of the image's own size, since pixels can be put only without scaling and clipping.
    fn holding(&self, image: &Image) -> Option<HtmlCanvasElement> {
        let canvas: HtmlCanvasElement = self.element.owner_document()?.create_element("canvas").ok()?.unchecked_into();
        canvas.set_width(image.columns);
        canvas.set_height(image.rows);
        let pixels = ImageData::new_with_u8_clamped_array(Clamped(&image.rgba), image.columns).ok()?;
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.put_image_data(&pixels, 0.0, 0.0).ok()?;
        Some(canvas)
    }

    fn restore(&mut self) {
        self.context.restore();
        (self.pen, self.ink) = (None, None);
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
        self.use_ink(ink);
        self.context.set_global_alpha(opacity);
        self.trace(points);
        self.context.fill();
        self.context.set_global_alpha(1.0);
    }

    fn text(&mut self, (x, y): Point, text: &str, ink: Ink, align: Align, upright: bool) {
        self.use_ink(ink);
        self.context.set_text_align(["left", "center", "right"][align as usize]);
        // Only under a clip can there be lines behind it.
        let has_rim = self.is_clipped;
        if has_rim {
            self.use_pen(Pen::new(Ink::Paper).wide(3.0));
        }
        let (context, (x, y)) = (&self.context, if upright { (-y, x) } else { (x, y) });
        if upright {
            context.save();
            context.rotate(-FRAC_PI_2).ok();
        }
        if has_rim {
            context.stroke_text(text, x, y).ok();
        }
        context.fill_text(text, x, y).ok();
        if upright {
            context.restore();
        }
    }

    fn image(&mut self, image: &Image, Rect { left, top, width, height }: Rect) {
        if let Some(source) = self.holding(image) {
            self.context.set_image_smoothing_enabled(width < 3.0 * f64::from(image.columns));
            self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&source, left, top, width, height).ok();
        }
    }

    fn clip(&mut self, rect: Option<Rect>) {
        self.is_clipped = rect.is_some();
        let Some(Rect { left, top, width, height }) = rect else { return self.restore() };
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
        self.restore();
    }
}
