//! The chip's cross-section along one edge, at the cursor's angle.

use super::figure::{Figure, padded, round_step};
use super::theme::{Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::exact;
use crate::math::Point;
use crate::math::angle::Angle;
use crate::math::{evenly, max_or_zero, sort_distinct};
use crate::operations::milling::pass::Width;
use crate::operations::milling::snapshot::Snapshot;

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
}

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let cut = &shot.cut;
    let cutter = &shot.cut.cutter;
    let tooth = shot.leading_tooth(spindle).unwrap_or(0);
    let tip = 0.0 - cutter.teeth[tooth].axial;
    let ink = Ink::Series(tooth);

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
            let radius = plane.tips[tooth].radius;
            let phi = Angle::new(spindle.to_radians() - plane.tips[tooth].lag);
            let (near, far) = exact::contact(&plane, tooth, phi);
            Row { z, radius, near: near * cutter.rake.cos, far: far * cutter.rake.cos }
        })
        .collect();

    let inner = cutter.profile_radius(0.0).min(cutter.profile_radius(cut.ap));
    let outer = cutter.effective_radius(cut.ap);
    let size = cut.ap.max(outer - inner).max(cut.fz);
    let times = round_step((0.1 * size / shot.analysis.h_max).clamp(1.0, MOST_TIMES));
    let scale = if times > 1.0 { format!("width ×{times}") } else { "to scale".into() };
    let view = padded(((inner - 1.5 * times * cut.fz, cutter.bottom()), (outer, cut.ap)), 0.15);
    let mut figure =
        Figure::drawing("section", format!("Cross-section of tooth {}, {scale}", tooth + 1), view, cut.units);

    let far_left = inner - 20.0 * size;
    let far_right = outer + 20.0 * size;
    let far_down = -20.0 * size;
    let edge: Vec<Point> = rows.iter().map(|row| (row.radius, row.z)).collect();
    // The stock is drawn as this pass leaves it. A chamfer is on the edge of a part; any other cut has a floor.
    let wall = cut.engagement().section.clear_within();
    let floor_from = if matches!(cut.width, Width::Chamfer(_)) && wall > inner { wall } else { far_left };
    let around = [(far_right, cut.ap), (far_right, far_down), (floor_from, far_down), (floor_from, tip)];
    figure.area(edge.iter().map(|(radius, z)| (radius.max(wall), *z)).chain(around).collect(), Ink::Stock, 1.0);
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
