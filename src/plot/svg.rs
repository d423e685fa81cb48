//! Figures and QR codes as SVG.

use super::figure::{Bounds, Figure};
use super::raster::Image;
use super::render::{self, Align, EXPORT_WIDTH, FONT, FONT_SIZE, Mesh, Rect, Surface};
use super::theme::{Ink, Pen};
use crate::error::{Error, Result};
use crate::files::markup::escaped;
use crate::math::Point;
use base64::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

struct Svg {
    body: String,
}

fn coordinates(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x:.2},{y:.2} ")).collect()
}

fn as_png(image: &Image) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.columns, image.rows);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&image.rgba)?;
    Ok(bytes)
}

impl Surface for Svg {
    fn is_dark(&self) -> bool {
        false
    }

    fn stroke(&mut self, points: &[Point], pen: Pen) {
        let dashes: Vec<String> = pen.dash.pattern().iter().map(f64::to_string).collect();
        let dashes = if dashes.is_empty() { "none".into() } else { dashes.join(" ") };
        let points = coordinates(points);
        let colour = pen.ink.css(false);
        let width = pen.width;
        self.body += &format!(
            "<polyline points=\"{points}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\"/>\n"
        );
    }

    fn fill(&mut self, points: &[Point], ink: Ink, opacity: f64) {
        self.body += &format!(
            "<polygon points=\"{}\" fill=\"{}\" opacity=\"{opacity}\"/>\n",
            coordinates(points),
            ink.css(false)
        );
    }

    fn text(&mut self, (x, y): Point, text: &str, ink: Ink, align: Align, upright: bool) {
        let anchor = ["start", "middle", "end"][align as usize];
        let turn = if upright { -90 } else { 0 };
        self.body += &format!(
            "<text transform=\"translate({x:.1} {y:.1}) rotate({turn})\" dy=\"0.35em\" text-anchor=\"{anchor}\" fill=\"{}\" \
             stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">{}</text>\n",
            ink.css(false),
            escaped(text)
        );
    }

    fn image(&mut self, image: &Image, Rect { left, top, width, height }: Rect) {
        let data = BASE64_STANDARD.encode(as_png(image).expect("an image has all its pixels"));
        self.body += &format!(
            "<image x=\"{left:.2}\" y=\"{top:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" preserveAspectRatio=\"none\" \
             image-rendering=\"pixelated\" href=\"data:image/png;base64,{data}\"/>\n"
        );
    }

    fn clip(&mut self, rect: Option<Rect>) {
        self.body += &rect.map_or("</g>\n".into(), |Rect { left, top, width, height }| {
            format!("<clipPath id=\"plot\"><rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\"/></clipPath>\n<g clip-path=\"url(#plot)\">\n")
        });
    }

    /// From the ticks that plotters chose. Its SVG backend would bring a second copy of its chart code.
    fn mesh(&mut self, mesh: &Mesh) {
        let Rect { left, top, width, height } = mesh.plot;
        let right = left + width;
        let bottom = top + height;
        for (share, label) in mesh.x.labelled_ticks() {
            let x = left + share * width;
            self.stroke(&[(x, top), (x, bottom)], Pen::thin(Ink::Grid));
            self.text((x, bottom + 12.0), &label, Ink::Muted, Align::Middle, false);
        }
        for (share, label) in mesh.y.labelled_ticks() {
            let y = bottom - share * height;
            self.stroke(&[(left, y), (right, y)], Pen::thin(Ink::Grid));
            self.text((left - 6.0, y), &label, Ink::Muted, Align::End, false);
        }
        self.stroke(&[(left, top), (left, bottom), (right, bottom)], Pen::thin(Ink::Tool));
    }
}

/// A figure on white paper, with its title and legend.
pub(crate) fn figure(figure: &Figure, view: Option<Bounds>) -> String {
    let mut svg = Svg { body: String::new() };
    render::draw_for_export(&mut svg, figure, view);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{EXPORT_WIDTH}\" height=\"{0}\" viewBox=\"0 0 {EXPORT_WIDTH} {0}\" role=\"img\" \
         font-family=\"{FONT}\" font-size=\"{FONT_SIZE}\" stroke-linejoin=\"round\">\n<title>{1}</title>\n<desc>{2}</desc>\n{3}</svg>\n",
        render::export_height(figure),
        escaped(&figure.title),
        escaped(&figure.spoken()),
        svg.body
    )
}

/// A QR code with its quiet zone.
pub(crate) fn qr_code(text: &str) -> Result<String> {
    let code = QrCode::encode_text(text, QrCodeEcc::Low)
        .map_err(|_| Error::new("link", "This link is too long for a QR code."))?;
    let modules =
        (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))).filter(|(x, y)| code.get_module(*x, *y));
    let path: String = modules.map(|(x, y)| format!("M{} {}h1v1h-1z", x + 4, y + 4)).collect();
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{1}\" height=\"{1}\" viewBox=\"0 0 {0} {0}\" shape-rendering=\"crispEdges\">\
         <path fill=\"#fff\" d=\"M0 0h{0}v{0}H0z\"/><path d=\"{path}\"/></svg>",
        code.size() + 8,
        4 * (code.size() + 8)
    ))
}
