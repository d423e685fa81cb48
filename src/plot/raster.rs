//! A grid of coloured cells, for what has too many parts to be polygons: a shaded stock, or a map of verdicts.

use super::figure::Bounds;
use super::theme::Ink;
use serde::{Deserialize, Serialize};

/// A colour that follows the theme. One ink at rising opacities makes a ramp.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Shade {
    pub ink: Ink,
    pub opacity: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Raster {
    /// Its outer edges, in the figure's data. The cells divide it evenly as it is drawn, on a logarithmic axis too.
    pub bounds: Bounds,
    pub columns: usize,
    /// Row by row from the lowest y, each an index into `palette`. Any other value leaves its cell clear.
    pub cells: Vec<u8>,
    pub palette: Vec<Shade>,
}

/// Pixels, row by row from the top.
pub(crate) struct Image {
    pub columns: u32,
    pub rows: u32,
    pub rgba: Vec<u8>,
}

impl Raster {
    /// One pixel for each cell; `None` if there is no whole row.
    pub(crate) fn image(&self, dark: bool) -> Option<Image> {
        let rows = self.cells.len().checked_div(self.columns).filter(|rows| *rows > 0)?;
        let rgba = |shade: &Shade| {
            let [red, green, blue] = shade.ink.rgb(dark);
            [red, green, blue, (255.0 * shade.opacity).round() as u8]
        };
        let colours: Vec<[u8; 4]> = self.palette.iter().map(rgba).collect();
        let cells = self.cells.chunks_exact(self.columns).rev().flatten();
        let rgba = cells.flat_map(|cell| colours.get(usize::from(*cell)).copied().unwrap_or_default()).collect();
        Some(Image { columns: self.columns as u32, rows: rows as u32, rgba })
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::fields::quantity::Quantity;
    use crate::plot::figure::{Axis, Figure, Layer};
    use crate::plot::svg;
    use base64::prelude::*;

    /// A chart of 2 by 2 cells: solid text and clear below, half stock and solid text above.
    pub(crate) fn chequered() -> Figure {
        let palette = vec![Shade { ink: Ink::Text, opacity: 1.0 }, Shade { ink: Ink::Stock, opacity: 0.5 }];
        let raster = Raster { bounds: ((10.0, 0.0), (30.0, 8.0)), columns: 2, cells: vec![0, 9, 1, 0], palette };
        let axis = |name| Axis::plain(name, Quantity::Length);
        Figure {
            layers: vec![Layer::Raster(raster)],
            ..Figure::chart("map", "Map", axis("ae"), axis("ap").between(0.0, 16.0))
        }
    }

    #[test]
    fn an_exported_raster_is_a_png_that_lies_on_its_bounds() {
        let svg = svg::figure(&chequered(), None);
        let attribute = |tag: &str, name: &str| {
            let rest = svg.split_once(tag).unwrap().1.split_once(&format!(" {name}=\"")).unwrap().1;
            rest.split_once('"').unwrap().0
        };
        let [image, plot] = ["<image", "<rect"]
            .map(|tag| ["x", "y", "width", "height"].map(|name| attribute(tag, name).parse::<f64>().unwrap()));
        // The x axis takes its range from the raster, which fills the lower half. The clip has a margin of 2.
        assert_eq!(image, [plot[0], plot[1] + plot[3] / 2.0, plot[2], plot[3] / 2.0 - 2.0]);

        let bytes = BASE64_STANDARD.decode(attribute("<image", "href").split_once(',').unwrap().1).unwrap();
        let mut pixels = [0; 16];
        png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap().next_frame(&mut pixels).unwrap();
        let text = [0x18, 0x21, 0x2b, 255];
        let stock = [0xd3, 0xda, 0xe2, 128];
        assert_eq!(pixels[..], [stock, text, text, [0; 4]].concat());
    }

    #[test]
    fn a_raster_without_a_whole_row_draws_nothing() {
        for (columns, cells) in [(0, vec![0]), (2, vec![0]), (1, vec![])] {
            assert!(Raster { bounds: Bounds::default(), columns, cells, palette: vec![] }.image(false).is_none());
        }
    }
}
