//! Chip thickness over a revolution, one curve for each tooth.

use super::figure::{Axis, Figure};
use super::scene::MOST_LABELLED;
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::chip::Chip;
use crate::math::Point;
use crate::operations::milling::snapshot::Snapshot;

/// A chip's thickness against its own φ in degrees, from zero at entry to zero at exit.
pub(crate) fn against_phi(chip: &Chip, step: f64) -> Vec<Point> {
    let Some((entry, exit)) = chip.span() else { return Vec::new() };
    let inside = chip.angles(step.to_radians()).map(|phi| (phi, chip.thickness(phi)));
    [(entry, 0.0)]
        .into_iter()
        .chain(inside)
        .chain([(exit, 0.0)])
        .map(|(phi, thickness)| (phi.to_degrees(), thickness))
        .collect()
}

/// The same against the spindle's angle, from 0 to 360.
fn against_spindle(shot: &Snapshot, tooth: usize, step: f64) -> Vec<Point> {
    let chip = &shot.chips[tooth];
    let lag = shot.plane.tips[tooth].lag.to_degrees();
    let mut points: Vec<Point> =
        against_phi(chip, step).into_iter().map(|(phi, h)| ((phi + lag).rem_euclid(360.0), h)).collect();
    let seam = points.windows(2).position(|pair| pair[1].0 < pair[0].0 - 180.0).map_or(0, |index| index + 1);
    points.rotate_left(seam);
    let at_seam = chip.thickness(shot.phi(tooth, 0.0));
    [(0.0, at_seam)].into_iter().chain(points).chain([(360.0, at_seam)]).collect()
}

pub(crate) fn figure(shot: &Snapshot, pinned: Option<&Snapshot>) -> Figure {
    let y = Axis::new("Chip thickness", Quantity::Length, shot.cut.units);
    let mut figure = Figure::chart("thickness", "Chip thickness by tooth", Axis::spindle(), y);
    if let Some(pinned) = pinned {
        let pen = Pen::thin(Ink::Muted).dashed(Dash::Short);
        (0..pinned.chips.len()).for_each(|tooth| figure.line(against_spindle(pinned, tooth, 2.0), pen));
        figure.key("Pinned cut", pen);
    }
    let few = shot.chips.len() <= MOST_LABELLED;
    for (tooth, own) in shot.analysis.teeth.iter().enumerate() {
        let points = against_spindle(shot, tooth, if few { 1.0 } else { 4.0 });
        let pen = Pen::new(Ink::Series(tooth));
        if few {
            figure.area(
                [(0.0, 0.0)].into_iter().chain(points.iter().copied()).chain([(360.0, 0.0)]).collect(),
                pen.ink,
                0.1,
            );
        }
        figure.curve(format!("Tooth {}", tooth + 1), if few { pen } else { pen.wide(1.0) }, points);
        if let Some(angle) = own.h_max_angle.filter(|_| few) {
            figure.label(
                (shot.spindle(tooth, angle.to_radians()), own.h_max),
                (0.0, 1.0),
                (tooth + 1).to_string(),
                pen.ink,
            );
        }
    }
    figure
}
