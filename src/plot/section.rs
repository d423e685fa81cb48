//! The chip's cross-section along one edge, at the cursor's angle.

use super::figure::{Figure, padded, round_step};
use super::theme::{Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::exact;
use crate::geometry::plane::Plane;
use crate::math::Point;
use crate::math::angle::Angle;
use crate::math::{evenly, max_or_zero, sort_distinct};
use crate::milling::pass::Width;
use crate::milling::snapshot::Snapshot;

/// The section steps at each tooth's tip, and is sampled this share of the depth to either side of that.
const BESIDE_STEP: f64 = 1e-5;
/// The most that the chip's width is exaggerated.
const MOST_TIMES: f64 = 1000.0;

/// The chip at one height, by distance inward from the edge.
struct Row {
    z: f64,
    radius: f64,
    near: f64,
    far: f64,
    /// The distances from the axis between which the tooth points at stock.
    stock: Point,
}

/// Where a ray from the axis at `phi` is between the stock's faces. A curved face is not worth its cost here.
fn stock_along(plane: &Plane, phi: Angle) -> Point {
    let [from, to] = [plane.stock.low, plane.stock.high].map(|face| face / phi.cos);
    if plane.path.curvature == 0.0 { (from.min(to), from.max(to)) } else { (f64::NEG_INFINITY, f64::INFINITY) }
}

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let (cut, cutter) = (&shot.cut, &shot.cut.cutter);
    let tooth = shot.leading_tooth(spindle).unwrap_or(0);
    let (tip, ink) = (0.0 - cutter.teeth[tooth].axial, Ink::Series(tooth));

    let just = BESIDE_STEP * cut.ap;
    let mut heights: Vec<f64> = cutter.outline.lead.heights(cut.ap - tip, 0.1).into_iter().map(|z| z + tip).collect();
    heights.extend(evenly(tip + just, cut.ap, 24));
    heights
        .extend(cutter.teeth.iter().take(24).flat_map(|other| [-just, just, 100.0 * just].map(|by| by - other.axial)));
    heights.retain(|z| (tip..=cut.ap).contains(z));
    sort_distinct(&mut heights, 0.0);
    let rows: Vec<Row> = heights
        .into_iter()
        .map(|z| {
            let plane = cut.engagement().plane(z);
            // No other model knows of a profile, so no other comes here.
            let (radius, phi) = (plane.tips[tooth].radius, Angle::new(spindle.to_radians() - plane.tips[tooth].lag));
            let (near, far) = exact::contact(&plane, tooth, phi);
            Row { z, radius, near: near * cutter.rake.cos, far: far * cutter.rake.cos, stock: stock_along(&plane, phi) }
        })
        .collect();

    let (inner, outer) =
        (cutter.profile_radius(0.0).min(cutter.profile_radius(cut.ap)), cutter.effective_radius(cut.ap));
    let size = cut.ap.max(outer - inner).max(cut.fz);
    let times = round_step((0.1 * size / shot.analysis.h_max).clamp(1.0, MOST_TIMES));
    let scale = if times > 1.0 { format!("width ×{times}") } else { "to scale".into() };
    let view = padded(((inner - 1.5 * times * cut.fz, cutter.bottom()), (outer, cut.ap)), 0.15);
    let mut figure =
        Figure::drawing("section", format!("Cross-section of tooth {}, {scale}", tooth + 1), view, cut.units);

    let (far_left, far_right, far_down) = (inner - 20.0 * size, outer + 20.0 * size, -20.0 * size);
    let edge: Vec<Point> = rows.iter().map(|row| (row.radius, row.z)).collect();
    let standing = |row: &Row, x: f64| (x.clamp(row.radius.min(far_right), far_right), row.z);
    let (near_side, far_side) =
        (rows.iter().map(|row| standing(row, row.stock.0)), rows.iter().map(|row| standing(row, row.stock.1)));
    figure.area(near_side.chain(far_side.rev()).collect(), Ink::Stock, 1.0);
    // A chamfer is on the edge of a part. Any other cut has a floor.
    let on_edge = rows.first().filter(|_| matches!(cut.width, Width::Chamfer(_)));
    let (left, right) = on_edge.map_or((far_left, far_right), |row| {
        (row.stock.0.clamp(far_left, far_right), row.stock.1.clamp(far_left, far_right))
    });
    // It overlaps the rest a little, so that no seam shows.
    let floor = tip + 0.002 * size;
    figure.area(vec![(left, floor), (right, floor), (right, far_down), (left, far_down)], Ink::Stock, 1.0);
    let side = |inward: fn(&Row) -> f64| rows.iter().map(move |row| (row.radius - times * inward(row), row.z));
    figure.area(side(|row| row.near).chain(side(|row| row.far).rev()).collect(), ink, 0.75);
    let above = evenly(cut.ap, cut.ap + 0.5 * size, 12).map(|z| (cutter.tips(z)[tooth].radius, z));
    figure.line(
        [(far_left.max(0.0), tip)].into_iter().chain(edge).chain(above).collect(),
        Pen::new(Ink::Text).wide(1.25),
    );

    let width = |row: &Row| row.far - row.near;
    let area: f64 =
        rows.windows(2).map(|pair| 0.5 * (width(&pair[0]) + width(&pair[1])) * (pair[1].z - pair[0].z)).sum();
    let area = Quantity::Area.show(area, cut.units);
    figure.key(format!("Chip, {area}"), Pen::new(ink).wide(8.0));
    figure.key("Edge", Pen::new(Ink::Text));
    figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    let widest = Quantity::Length.show(max_or_zero(rows.iter().map(width)), cut.units);
    figure.description = format!("What the earlier teeth left for this one: {area}, at most {widest} wide.");
    figure
}
