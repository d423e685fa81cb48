//! One whole chip, with its thickness exaggerated so that its shape shows.

use super::figure::{Figure, Handling, bounds, padded, round_step};
use super::scene::{around, on_face, polar};
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::operations::milling::snapshot::Snapshot;

use crate::math::{evenly, max_or_zero};

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let units = shot.cut.units;
    let still =
        |title: String, view| Figure { handling: Handling::Still, ..Figure::drawing("chip", title, view, units) };
    let leading = shot.leading_tooth(spindle).and_then(|tooth| Some((tooth, shot.chips[tooth].span()?)));
    let Some((tooth, (entry, exit))) = leading else {
        return Figure { description: "No tooth cuts.".into(), ..still("No chip".into(), ((0.0, 0.0), (1.0, 1.0))) };
    };
    // One scale and one frame for all the teeth, so that they can be compared as they go by.
    let spans = || shot.chips.iter().filter_map(|chip| chip.span());
    let (first, last) = spans().fold((entry, exit), |(first, last), (entry, exit)| (first.min(entry), last.max(exit)));
    let radius = max_or_zero(shot.chips.iter().map(|chip| chip.radius));
    let times = round_step(0.42 * radius * (0.7 * (last - first)).min(1.0) / shot.analysis.h_max).max(1.0);
    let extent = evenly(first, last, 24)
        .flat_map(|phi| [polar(radius, phi), polar(radius - 0.6 * times * shot.analysis.h_max, phi)]);
    let view = padded(bounds(extent).unwrap_or_default(), 0.2);
    let scale = if times > 1.0 { format!("thickness ×{times}") } else { "to scale".into() };
    let mut figure = still(format!("Chip of tooth {}, {scale}", tooth + 1), view);

    let chip = &shot.chips[tooth];
    let ink = Ink::Series(tooth);
    let now = shot.phi(tooth, spindle);
    let across = |phi: f64| {
        let contact = chip.contact_at(phi);
        let start =
            if contact.thickness > 0.0 { contact.near / (contact.far - contact.near) * contact.thickness } else { 0.0 };
        [start, start + contact.thickness].map(|depth| on_face(radius, phi, 0.0, times * depth))
    };

    let mut rungs = chip.angles((exit - entry) / 120.0).map(|phi| (phi, across(phi))).collect::<Vec<_>>();
    figure.line(
        evenly(first - 1.0, last + 1.0, 120).map(|phi| polar(radius, phi)).collect::<Vec<_>>(),
        Pen::thin(Ink::Tool).dashed(Dash::Dotted),
    );
    figure.shape(around(&rungs), ink, 0.2);
    for (name, phi) in [("in", entry), ("out", exit)] {
        figure.label(
            polar(radius, phi),
            polar(1.2, phi),
            format!("{name} {}", Quantity::Angle.show(phi.to_degrees(), units)),
            Ink::Muted,
        );
    }
    let thickness = Quantity::Length.show(chip.thickness(now), units);
    if (entry..=exit).contains(&now) {
        rungs.retain(|(phi, _)| *phi < now);
        rungs.push((now, across(now)));
        figure.area(around(&rungs), ink, 0.7);
        figure.line(across(now).to_vec(), Pen::new(Ink::Text).wide(2.0));
        figure.label(across(now)[1], polar(-1.2, now), thickness.clone(), Ink::Text);
    }
    let own = &shot.analysis.teeth[tooth];
    let peak = format!(
        "{} at {}",
        Quantity::Length.show(own.h_max, units),
        Quantity::Angle.show(own.h_max_angle.unwrap_or(0.0), units)
    );
    figure.key(format!("Thickest {peak}"), Pen::new(ink).wide(8.0));
    figure.description = format!("It is thickest, {peak}. At the cursor it is {thickness} thick.");
    figure
}
