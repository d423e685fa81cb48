//! The figures that tests/browser/canvas.test.js has the release module draw, in the form in which a worker sends them.

use crate::fields::quantity::Quantity;
use crate::plot::figure::{Axis, Figure, Layer};
use crate::plot::raster::tests::chequered;
use crate::plot::theme::Ink;

/// A chart whose lower left quarter is filled, by an area that runs on far past its left edge.
fn overhanging() -> Figure {
    let axis = |name| Axis::plain(name, Quantity::Length).between(0.0, 10.0);
    let outline = vec![(-10.0, 0.0), (5.0, 0.0), (5.0, 5.0), (-10.0, 5.0)];
    Figure {
        layers: vec![Layer::Area { outline, ink: Ink::Series(0), opacity: 1.0 }],
        ..Figure::chart("overhang", "Overhang", axis("x"), axis("y"))
    }
}

#[test]
fn the_reference_figures_are_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/figures.postcard");
    let figures = postcard::to_allocvec(&vec![overhanging(), chequered()]).unwrap();
    if std::env::var_os("CHIPLENS_REWRITE").is_some() {
        std::fs::write(path, &figures).unwrap();
    }
    let stored = std::fs::read(path).unwrap();
    assert!(stored == figures, "{path} is out of date. Run: CHIPLENS_REWRITE=1 cargo test reference");
}
