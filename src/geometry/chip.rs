//! One tooth's chip in one plane, whichever model it comes from.

use crate::math::angle::Angle;
use crate::math::greater;
use crate::math::maximum::{Probe, sampled_maximum};
use crate::math::tolerance::{AREA, INSET, PEAK_ANGLE};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The part of the rake face that is in material, by distance from the tip.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contact {
    pub near: f64,
    pub far: f64,
    pub thickness: f64,
}

/// A chip's contact as a function of φ.
pub(crate) trait Contacts {
    fn at(&self, phi: Angle) -> Contact;

    /// The same at many angles, which may be quicker together.
    fn at_each(&self, angles: &[Angle]) -> Vec<Contact> {
        angles.iter().map(|phi| self.at(*phi)).collect()
    }
}

impl<F: Fn(Angle) -> Contact> Contacts for F {
    fn at(&self, phi: Angle) -> Contact {
        self(phi)
    }
}

/// A range of φ.
pub(crate) type Span = (f64, f64);

/// The chip that one tooth takes in one pass.
pub(crate) struct Chip {
    /// The ranges of φ in which the tooth cuts, in order. The thickness has no jump inside one.
    pub pieces: Vec<Span>,
    pub radius: f64,
    pub rake: Angle,
    /// The centre's advance per radian; `None` for a model whose teeth run on circles.
    pub advance: Option<f64>,
    pub contact: Box<dyn Contacts>,
}

/// What a pass amounts to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    /// The area removed in a revolution.
    pub area: f64,
    /// The integral of the thickness over φ.
    pub thickness: f64,
    /// The angle spent cutting.
    pub angle: f64,
}

/// φ is reported between −90° and 270°: the seam lies behind the tool, where nothing is cut.
pub(crate) const SEAM: f64 = -FRAC_PI_2;

pub(crate) fn wrapped(phi: f64) -> f64 {
    if (SEAM..SEAM + TAU).contains(&phi) { phi } else { (phi - SEAM).rem_euclid(TAU) + SEAM }
}

impl Chip {
    /// The chip of a tooth that does not cut.
    pub(crate) fn none() -> Self {
        Self {
            pieces: Vec::new(),
            radius: 0.0,
            rake: Angle::new(0.0),
            advance: None,
            contact: Box::new(|_| Contact::default()),
        }
    }

    /// The same chip, with each contact cut short where `thickness` gives less than it has.
    pub(crate) fn thinned(self, thickness: impl Fn(Angle, Contact) -> f64 + 'static) -> Self {
        let whole = self.contact;
        let contact = move |phi| {
            let contact = whole.at(phi);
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
    pub(crate) fn span(&self) -> Option<Span> {
        Some((self.pieces.first()?.0, self.pieces.last()?.1))
    }

    /// The contact at any φ.
    pub(crate) fn contact_at(&self, phi: f64) -> Contact {
        let phi = wrapped(phi);
        match self.pieces.iter().find(|(from, to)| (*from..=*to).contains(&phi)) {
            Some((from, to)) => self.contact.at(Angle::new(phi.max(from + INSET).min(to - INSET))),
            None => Contact::default(),
        }
    }

    pub(crate) fn thickness(&self, phi: f64) -> f64 {
        self.contact_at(phi).thickness
    }

    /// The area that a contact sweeps per radian: its length times its speed square to itself.
    #[inline]
    pub(crate) fn sweep_rate(&self, phi: Angle, contact: Contact) -> f64 {
        let Some(advance) = self.advance else { return contact.thickness * self.radius };
        let speed = self.radius * self.rake.cos - 0.5 * (contact.near + contact.far) + advance * (phi + self.rake).cos;
        (contact.far - contact.near) * greater(0.0, speed)
    }

    /// The largest thickness, at its angle.
    pub(crate) fn peak(&self) -> Option<Probe> {
        self.peak_within(PEAK_ANGLE)
    }

    /// The same, with its angle only to `tolerance`.
    pub(crate) fn peak_within(&self, tolerance: f64) -> Option<Probe> {
        let mut thickness = |phi| self.contact.at(Angle::new(phi)).thickness;
        let of_piece = |(from, to): &Span| sampled_maximum(&mut thickness, from + INSET, to - INSET, 6, tolerance);
        Probe::best(self.pieces.iter().map(of_piece))
    }

    /// By adaptive Simpson's rule, since there is a kink wherever the bounding pass changes.
    pub(crate) fn totals(&self) -> Totals {
        const DEPTHS: std::ops::Range<u32> = 3..14;
        // What each radian adds to the totals.
        let at = |phi| {
            let phi = Angle::new(phi);
            let contact = self.contact.at(phi);
            Totals { area: self.sweep_rate(phi, contact), thickness: contact.thickness, angle: 1.0 }
        };
        let mut totals = Totals::default();
        for &(from, to) in &self.pieces {
            totals.angle += to - from;
            let rates = [from + INSET, 0.5 * (from + to), to - INSET].map(at);
            let tolerance = AREA * rates.iter().map(|rate| rate.area).sum::<f64>() * (to - from);
            let mut panels = vec![(from, to - from, rates, 0)];
            while let Some((from, width, [a, c, e], depth)) = panels.pop() {
                let b = at(from + 0.25 * width);
                let d = at(from + 0.75 * width);
                let fourth_difference = a.area - 4.0 * b.area + 6.0 * c.area - 4.0 * d.area + e.area;
                if depth < DEPTHS.start || (depth < DEPTHS.end && fourth_difference.abs() * width > 12.0 * tolerance) {
                    panels.push((from, 0.5 * width, [a, b, c], depth + 1));
                    panels.push((from + 0.5 * width, 0.5 * width, [c, d, e], depth + 1));
                } else {
                    let boole = |[a, b, c, d, e]: [f64; 5]| width * (7.0 * (a + e) + 32.0 * (b + d) + 12.0 * c) / 90.0;
                    totals.area += boole([a, b, c, d, e].map(|rate| rate.area));
                    totals.thickness += boole([a, b, c, d, e].map(|rate| rate.thickness));
                }
            }
        }
        totals
    }

    /// Values of φ from entry to exit, at most `step` apart, with both ends of every piece.
    pub(crate) fn angles(&self, step: f64) -> impl Iterator<Item = f64> {
        self.pieces.iter().flat_map(move |(from, to)| {
            crate::math::evenly(from + INSET, to - INSET, ((to - from) / step).ceil().max(8.0) as usize)
        })
    }
}
