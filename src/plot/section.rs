//! The chip's cross-section along one edge, at the cursor's angle.

use super::figure::{Figure, padded, round_step};
use super::theme::{Ink, Pen};
use crate::analysis::snapshot::Snapshot;
use crate::angle::Angle;
use crate::collect::CollectVec;
use crate::cut::quantity::Quantity;
use crate::geometry::Point;
use crate::geometry::chip::Plane;
use crate::geometry::exact;
use crate::numeric::{ACCURACY, evenly, largest, sort_distinct};

pub fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let (cut, cutter) = (&shot.cut, &shot.cut.cutter);
    let tooth = shot.leading_tooth(spindle).unwrap_or(0);
    let (tip, ink) = (0.0 - cutter.teeth[tooth].axial, Ink::Series(tooth));

    // The section steps at every other tooth's tip.
    let just = ACCURACY.sqrt() * cut.ap;
    let mut heights: Vec<f64> =
        cutter.outline.lead.heights(cut.ap - tip, 0.1).into_iter().map(|z| z + tip).collect_vec();
    heights.extend(evenly(tip + just, cut.ap, 24));
    heights
        .extend(cutter.teeth.iter().take(24).flat_map(|other| [-just, just, 100.0 * just].map(|by| by - other.axial)));
    heights.retain(|z| (tip..=cut.ap).contains(z));
    sort_distinct(&mut heights, 0.0);
    let rows: Vec<[f64; 4]> = heights
        .into_iter()
        .map(|z| {
            let plane = Plane::at(cut, z);
            // No other model knows of a profile, so no other comes here.
            let (near, far) = exact::contact(&plane, tooth, Angle::new(spindle.to_radians() - plane.tips[tooth].lag));
            [z, plane.tips[tooth].radius, near * cutter.rake.cos, far * cutter.rake.cos]
        })
        .collect_vec();

    let (inner, outer) =
        (cutter.profile_radius(0.0).min(cutter.profile_radius(cut.ap)), cutter.effective_radius(cut.ap));
    let size = cut.ap.max(outer - inner).max(cut.fz);
    let times = round_step(0.1 * size / shot.analysis.h_max.max(ACCURACY * size)).clamp(1.0, 1000.0);
    let scale = if times > 1.0 { format!("width ×{times}") } else { "to scale".into() };
    let view = padded(((inner - 1.5 * times * cut.fz, cutter.bottom()), (outer, cut.ap)), 0.15);
    let mut figure =
        Figure::drawing("section", format!("Cross-section of tooth {}, {scale}", tooth + 1), view, cut.units);

    let (far_left, far_right, far_down) = (inner - 20.0 * size, outer + 20.0 * size, -20.0 * size);
    let edge: Vec<Point> = rows.iter().map(|[z, radius, ..]| (*radius, *z)).collect_vec();
    let around = [(far_right, cut.ap), (far_right, far_down), (far_left, far_down), (far_left, tip)];
    figure.area(edge.iter().copied().chain(around).collect_vec(), Ink::Stock, 1.0);
    let side = |column: usize| rows.iter().map(move |row| (row[1] - times * row[column], row[0]));
    figure.area(side(2).chain(side(3).rev()).collect_vec(), ink, 0.75);
    let above = evenly(cut.ap, cut.ap + 0.5 * size, 12).map(|z| (cutter.tips(z)[tooth].radius, z));
    figure.line(
        [(far_left.max(0.0), tip)].into_iter().chain(edge).chain(above).collect_vec(),
        Pen::new(Ink::Text).wide(1.25),
    );

    let width = |row: &[f64; 4]| row[3] - row[2];
    let area: f64 =
        rows.windows(2).map(|pair| 0.5 * (width(&pair[0]) + width(&pair[1])) * (pair[1][0] - pair[0][0])).sum();
    let area = Quantity::Area.show(area, cut.units);
    figure.key(format!("Chip, {area}"), Pen::new(ink).wide(8.0));
    figure.key("Edge", Pen::new(Ink::Text));
    figure.key("Stock", Pen::new(Ink::Stock).wide(8.0));
    let widest = Quantity::Length.show(largest(rows.iter().map(width)), cut.units);
    figure.description = format!("What the earlier teeth left for this one: {area}, at most {widest} wide.");
    figure
}
