//! Depth against width, shaded by the limit that binds.

use super::figure::{Axis, Figure, Handling, Layer};
use super::raster::{Raster, Shade};
use super::theme::{Ink, Pen};
use crate::advice::check::{Code, Verdict};
use crate::advice::map::{COLUMNS, Cell, Map, ROWS, Standing};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::math::{Point, best_of};

/// A region of fewer cells has no room for its name.
const LEAST_NAMED: usize = 14;

/// All that is within limits is one region, whichever limit is closest there.
fn region(cell: Cell) -> Option<Standing> {
    cell.map(|Standing { verdict, limit }| Standing { verdict, limit: limit.filter(|_| verdict > Verdict::Ok) })
}

fn shade(Standing { verdict, limit }: Standing) -> Shade {
    let ink = match limit {
        None if verdict == Verdict::Ok => Ink::Series(2),
        Some(Code::Stress) => Ink::Series(6),
        Some(Code::Deflection) => Ink::Series(1),
        Some(Code::Power | Code::Torque) => Ink::Series(7),
        Some(Code::Force) => Ink::Series(0),
        Some(Code::Chip | Code::ChipLoad) => Ink::Series(3),
        Some(Code::Speed) => Ink::Series(4),
        Some(Code::Chatter) => Ink::Series(5),
        _ => Ink::Muted,
    };
    Shade { ink, opacity: if verdict == Verdict::Over { 0.72 } else { 0.3 } }
}

fn name(Standing { verdict, limit }: Standing) -> String {
    let word = if verdict == Verdict::Over { "Over" } else { "Caution" };
    match limit {
        _ if verdict == Verdict::Ok => "Within limits".into(),
        Some(code) => format!("{word}: {}", code.label().to_lowercase()),
        None => format!("{word}: the set-up"),
    }
}

/// `present` is the width and the depth of the cut as it stands.
pub(crate) fn figure(map: &Map, present: Option<Point>, units: Units) -> Figure {
    let (width, depth) = map.extent;
    let axis = |name, most| Axis::new(name, Quantity::Length, units).between(0.0, most);
    let x = axis(if map.width_key == Key::Stepover { "Stepover" } else { "Width of cut" }, width);
    let mut figure = Figure::chart("limits", "Depth and width, by the closest limit", x, axis("Depth of cut", depth));
    figure.handling = Handling::Pick;

    let mut regions = Vec::new();
    for found in map.cells.iter().filter_map(|cell| region(*cell)) {
        if !regions.contains(&found) {
            regions.push(found);
        }
    }
    let index_of =
        |cell: &Cell| regions.iter().position(|own| Some(*own) == region(*cell)).map_or(u8::MAX, |index| index as u8);
    let mut cells: Vec<u8> = map.cells.iter().map(index_of).collect();
    cells.resize(COLUMNS * ROWS, u8::MAX);
    let palette = regions.iter().map(|region| shade(*region)).collect();
    figure.layers.push(Layer::Raster(Raster {
        bounds: ((0.0, 0.0), map.extent),
        columns: COLUMNS,
        cells: cells.clone(),
        palette,
    }));

    // Places are counted in cells.
    let place = |index: usize| ((index % COLUMNS) as f64, (index / COLUMNS) as f64);
    let in_data = |(column, row): Point| (column * width / COLUMNS as f64, row * depth / ROWS as f64);
    // Colour is not the only cue: a line runs around what is within limits.
    let is_ok = |index: usize| matches!(map.cells.get(index), Some(Some(Standing { verdict: Verdict::Ok, .. })));
    for index in 0..map.cells.len() {
        let (column, row) = place(index);
        let corner = in_data((column + 1.0, row + 1.0));
        if index % COLUMNS + 1 < COLUMNS && index + 1 < map.cells.len() && is_ok(index) != is_ok(index + 1) {
            figure.line(vec![in_data((column + 1.0, row)), corner], Pen::thin(Ink::Text));
        }
        if index + COLUMNS < map.cells.len() && is_ok(index) != is_ok(index + COLUMNS) {
            figure.line(vec![in_data((column, row + 1.0)), corner], Pen::thin(Ink::Text));
        }
    }
    for (number, region) in regions.iter().enumerate() {
        let own: Vec<Point> =
            (0..cells.len()).filter(|index| usize::from(cells[*index]) == number).map(place).collect();
        let spread = |at: &Point| own.iter().map(|other| (other.0 - at.0).hypot(other.1 - at.1)).sum::<f64>();
        if let Some(((column, row), _)) =
            best_of(own.iter().map(|at| (*at, -spread(at)))).filter(|_| own.len() >= LEAST_NAMED)
        {
            figure.label(in_data((column + 0.5, row + 0.5)), (0.0, 0.0), name(*region), Ink::Text);
        }
        figure.key(
            name(*region),
            Pen::new(shade(*region).ink).wide(if region.verdict == Verdict::Over { 9.0 } else { 4.0 }),
        );
        figure.description +=
            &format!("{}: {:.0} % of the cuts. ", name(*region), 100.0 * own.len() as f64 / cells.len() as f64);
    }
    if let Some(at) = present {
        figure.layers.push(Layer::Dots(vec![at], Ink::Text));
        let inwards = |share: f64| if share < 0.5 { 1.0 } else { -1.0 };
        figure.label(at, (inwards(at.0 / width), inwards(at.1 / depth)), "this cut", Ink::Text);
    }
    figure
}
