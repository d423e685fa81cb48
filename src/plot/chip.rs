//! One whole chip, with its thickness enlarged so that its shape shows.

use super::figure::{Bounds, Figure, Handling, bounds, padded, round_step};
use super::scene::{around, on_face, polar};
use super::theme::{Dash, Ink, Pen};
use crate::fields::quantity::Quantity;
use crate::geometry::chip::Chip;
use crate::math::{Point, evenly, max_or_zero};
use crate::operations::milling::snapshot::Snapshot;

/// The chip of the tooth that is cutting, or is next to cut. All teeth share one scale and one frame, so that they can
/// be compared as they go by.
pub(super) struct EnlargedChip<'a> {
    shot: &'a Snapshot,
    pub tooth: usize,
    /// Its tooth's φ at the cursor.
    now: f64,
    entry: f64,
    exit: f64,
    /// The first entry and the last exit of any tooth.
    pub arc: (f64, f64),
    pub radius: f64,
    /// How many times too thick it is drawn.
    times: f64,
}

impl<'a> EnlargedChip<'a> {
    /// `None` if no tooth cuts. A long chip is drawn at most `boldness` of the radius thick.
    pub(super) fn new(shot: &'a Snapshot, spindle: f64, boldness: f64) -> Option<Self> {
        let tooth = shot.leading_tooth(spindle)?;
        let (entry, exit) = shot.chips[tooth].span()?;
        let spans = shot.chips.iter().filter_map(|chip| chip.span());
        let arc = spans.fold((entry, exit), |(first, last), (entry, exit)| (first.min(entry), last.max(exit)));
        let radius = max_or_zero(shot.chips.iter().map(|chip| chip.radius));
        let drawn_thickness = boldness * radius * (0.7 * (arc.1 - arc.0)).min(1.0);
        let times = round_step(drawn_thickness / shot.analysis.h_max).max(1.0);
        Some(Self { shot, tooth, now: shot.phi(tooth, spindle), entry, exit, arc, radius, times })
    }

    fn chip(&self) -> &Chip {
        &self.shot.chips[self.tooth]
    }

    pub(super) fn ink(&self) -> Ink {
        Ink::Series(self.tooth)
    }

    /// Such as "thickness ×20".
    pub(super) fn scale(&self) -> String {
        if self.times > 1.0 { format!("thickness ×{}", self.times) } else { "to scale".into() }
    }

    /// Its outer and its inner side at `phi`.
    pub(super) fn across(&self, phi: f64) -> [Point; 2] {
        let contact = self.chip().contact_at(phi);
        let start =
            if contact.thickness > 0.0 { contact.near / (contact.far - contact.near) * contact.thickness } else { 0.0 };
        [start, start + contact.thickness].map(|depth| on_face(self.radius, phi, 0.0, self.times * depth))
    }

    fn is_being_cut(&self) -> bool {
        (self.entry..=self.exit).contains(&self.now)
    }

    /// Solid as far as it has been cut, and with the opacity `uncut` beyond.
    pub(super) fn draw(&self, figure: &mut Figure, uncut: f64) {
        let angles = self.chip().angles((self.exit - self.entry) / 120.0);
        let mut rungs: Vec<_> = angles.map(|phi| (phi, self.across(phi))).collect();
        figure.shape(around(&rungs), self.ink(), uncut);
        if self.is_being_cut() {
            rungs.retain(|(phi, _)| *phi < self.now);
            rungs.push((self.now, self.across(self.now)));
            figure.area(around(&rungs), self.ink(), 0.75);
        }
    }

    fn extent(&self) -> Bounds {
        let inner_radius = self.radius - 0.6 * self.times * self.shot.analysis.h_max;
        let sides = |phi| [polar(self.radius, phi), polar(inner_radius, phi)];
        bounds(evenly(self.arc.0, self.arc.1, 24).flat_map(sides)).unwrap_or_default()
    }
}

/// The chip alone, with its angles.
pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let units = shot.cut.units;
    let still =
        |title: String, view| Figure { handling: Handling::Still, ..Figure::drawing("chip", title, view, units) };
    let Some(enlarged) = EnlargedChip::new(shot, spindle, 0.42) else {
        return Figure { description: "No tooth cuts.".into(), ..still("No chip".into(), ((0.0, 0.0), (1.0, 1.0))) };
    };
    let EnlargedChip { tooth, now, entry, exit, arc: (first, last), radius, .. } = enlarged;
    let mut figure =
        still(format!("Chip of tooth {}, {}", tooth + 1, enlarged.scale()), padded(enlarged.extent(), 0.2));

    let rim = evenly(first - 1.0, last + 1.0, 120).map(|phi| polar(radius, phi));
    figure.line(rim.collect(), Pen::thin(Ink::Tool).dashed(Dash::Dotted));
    enlarged.draw(&mut figure, 0.2);
    for (name, phi) in [("in", entry), ("out", exit)] {
        let text = format!("{name} {}", Quantity::Angle.show(phi.to_degrees(), units));
        figure.label(polar(radius, phi), polar(1.2, phi), text, Ink::Muted);
    }
    let thickness = Quantity::Length.show(enlarged.chip().thickness(now), units);
    if enlarged.is_being_cut() {
        let across = enlarged.across(now);
        figure.line(across.to_vec(), Pen::new(Ink::Text).wide(2.0));
        figure.label(across[1], polar(-1.2, now), thickness.clone(), Ink::Text);
    }
    let own = &shot.analysis.teeth[tooth];
    let peak = format!(
        "{} at {}",
        Quantity::Length.show(own.h_max, units),
        Quantity::Angle.show(own.h_max_angle.unwrap_or(0.0), units)
    );
    figure.key(format!("Thickest {peak}"), Pen::new(enlarged.ink()).wide(8.0));
    figure.description = format!("It is thickest, {peak}. At the cursor it is {thickness} thick.");
    figure
}
