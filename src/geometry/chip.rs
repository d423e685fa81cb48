//! One tooth's chip in one plane, whichever model it comes from.

use super::cutter::Tip;
use super::path::{Path, Stock};
use crate::angle::Angle;
use crate::cut::milling::Cut;
use crate::numeric::{ACCURACY, best_of, greater, highest};
use std::f64::consts::{FRAC_PI_2, TAU};

/// A cut, in one plane square to the spindle.
#[derive(Clone, Debug)]
pub struct Plane {
    pub tips: Vec<Tip>,
    pub path: Path,
    pub stock: Stock,
    pub rake: Angle,
}

impl Plane {
    pub fn new(cut: &Cut, tips: Vec<Tip>) -> Self {
        Self { tips, path: cut.path(), stock: cut.stock(), rake: cut.cutter.rake }
    }

    pub fn at(cut: &Cut, z: f64) -> Self {
        Self::new(cut, cut.cutter.tips(z))
    }

    pub fn fz(&self) -> f64 {
        self.path.advance * TAU / self.tips.len() as f64
    }

    /// The passes of the last revolution, latest first, ending with the tooth's own.
    pub fn passes_before(&self, tooth: usize) -> impl Iterator<Item = Pass> {
        let (count, own) = (self.tips.len(), self.tips[tooth]);
        (1..=count).map(move |back| {
            let earlier = (tooth + count - back) % count;
            let gap = own.lag - self.tips[earlier].lag + if earlier >= tooth { TAU } else { 0.0 };
            // Beside the axis of an eccentric ball nose, teeth can change their order.
            Pass {
                tooth: earlier,
                radius: self.tips[earlier].radius,
                gap: if gap > 0.0 && gap <= TAU { gap } else { gap.rem_euclid(TAU) },
            }
        })
    }
}

/// An earlier pass of a tooth.
#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub tooth: usize,
    pub radius: f64,
    /// How far the spindle has turned since that tooth pointed the way that this one does.
    pub gap: f64,
}

/// The part of the rake face that is in material, by distance from the tip.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contact {
    pub near: f64,
    pub far: f64,
    pub thickness: f64,
}

/// A range of φ.
pub type Span = (f64, f64);

/// The chip that one tooth takes in one pass.
pub struct Chip {
    /// The ranges of φ in which the tooth cuts, in order. The thickness has no jump inside one.
    pub pieces: Vec<Span>,
    pub radius: f64,
    pub rake: Angle,
    /// The centre's advance per radian; `None` for a model whose teeth run on circles.
    pub advance: Option<f64>,
    pub contact: Box<dyn Fn(Angle) -> Contact>,
}

/// What a pass amounts to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// The area removed in a revolution.
    pub area: f64,
    /// The integral of the thickness over φ.
    pub thickness: f64,
    /// The angle spent cutting.
    pub angle: f64,
}

/// The ends of a piece are sampled this far inside it, where the thickness may jump.
pub const INSET: f64 = 10.0 * ACCURACY;

/// φ is reported between −90° and 270°: the seam lies behind the tool, where nothing is cut.
pub const SEAM: f64 = -FRAC_PI_2;

pub fn wrapped(phi: f64) -> f64 {
    if (SEAM..SEAM + TAU).contains(&phi) { phi } else { (phi - SEAM).rem_euclid(TAU) + SEAM }
}

impl Chip {
    /// The chip of a tooth that does not cut.
    pub fn none() -> Self {
        Self {
            pieces: Vec::new(),
            radius: 0.0,
            rake: Angle::new(0.0),
            advance: None,
            contact: Box::new(|_| Contact::default()),
        }
    }

    /// The same chip, with each contact cut short where `thickness` gives less than it has.
    pub fn thinned(self, thickness: impl Fn(Angle, Contact) -> f64 + 'static) -> Self {
        let whole = self.contact;
        let contact = move |phi| {
            let contact = whole(phi);
            let kept = if contact.thickness > 0.0 { thickness(phi, contact) / contact.thickness } else { 1.0 };
            if kept >= 1.0 {
                return contact;
            }
            let far = contact.near + kept * (contact.far - contact.near);
            Contact { far, thickness: kept * contact.thickness, ..contact }
        };
        Self { contact: Box::new(contact), ..self }
    }

    /// Entry and exit.
    pub fn span(&self) -> Option<Span> {
        Some((self.pieces.first()?.0, self.pieces.last()?.1))
    }

    /// The contact at any φ.
    pub fn contact_at(&self, phi: f64) -> Contact {
        let phi = wrapped(phi);
        match self.pieces.iter().find(|(from, to)| (*from..=*to).contains(&phi)) {
            Some((from, to)) => (self.contact)(Angle::new(phi.max(from + INSET).min(to - INSET))),
            None => Contact::default(),
        }
    }

    pub fn thickness(&self, phi: f64) -> f64 {
        self.contact_at(phi).thickness
    }

    /// The area that a contact sweeps per radian: its length times its speed square to itself.
    #[inline(always)]
    pub fn sweep_rate(&self, phi: Angle, contact: Contact) -> f64 {
        let Some(advance) = self.advance else { return contact.thickness * self.radius };
        let speed = self.radius * self.rake.cos - 0.5 * (contact.near + contact.far) + advance * (phi + self.rake).cos;
        (contact.far - contact.near) * greater(0.0, speed)
    }

    /// The angle and size of the largest thickness.
    pub fn peak(&self) -> Option<(f64, f64)> {
        // A smooth peak is level to within the square of the error in its angle, but a kink is not.
        self.peak_within(100.0 * ACCURACY)
    }

    /// The same, with its angle only to `tolerance`.
    pub fn peak_within(&self, tolerance: f64) -> Option<(f64, f64)> {
        let mut thickness = |phi| (self.contact)(Angle::new(phi)).thickness;
        best_of(self.pieces.iter().map(|(from, to)| highest(&mut thickness, from + INSET, to - INSET, 6, tolerance)))
    }

    /// By adaptive Simpson's rule, since there is a kink wherever the bounding pass changes.
    pub fn totals(&self) -> Totals {
        const DEPTHS: std::ops::Range<u32> = 3..14;
        let at = |phi| {
            let phi = Angle::new(phi);
            let contact = (self.contact)(phi);
            [self.sweep_rate(phi, contact), contact.thickness]
        };
        let mut totals = Totals::default();
        for &(from, to) in &self.pieces {
            totals.angle += to - from;
            let ends = [from + INSET, 0.5 * (from + to), to - INSET].map(at);
            let tolerance = 0.1 * ACCURACY.sqrt() * (ends[0][0] + ends[1][0] + ends[2][0]) * (to - from);
            let mut panels = vec![(from, to - from, ends, 0)];
            while let Some((from, width, [a, c, e], depth)) = panels.pop() {
                let (b, d) = (at(from + 0.25 * width), at(from + 0.75 * width));
                let fourth_difference = a[0] - 4.0 * b[0] + 6.0 * c[0] - 4.0 * d[0] + e[0];
                if depth < DEPTHS.start || (depth < DEPTHS.end && fourth_difference.abs() * width > 12.0 * tolerance) {
                    panels.extend([
                        (from, 0.5 * width, [a, b, c], depth + 1),
                        (from + 0.5 * width, 0.5 * width, [c, d, e], depth + 1),
                    ]);
                } else {
                    let boole = |i: usize| width * (7.0 * (a[i] + e[i]) + 32.0 * (b[i] + d[i]) + 12.0 * c[i]) / 90.0;
                    totals.area += boole(0);
                    totals.thickness += boole(1);
                }
            }
        }
        totals
    }

    /// Values of φ from entry to exit, at most `step` apart, with both ends of every piece.
    pub fn angles(&self, step: f64) -> impl Iterator<Item = f64> {
        self.pieces.iter().flat_map(move |(from, to)| {
            crate::numeric::evenly(from + INSET, to - INSET, ((to - from) / step).ceil().max(8.0) as usize)
        })
    }
}
