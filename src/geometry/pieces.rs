//! From how deep a rake face is in uncut material at each φ, to a chip: where it starts and ends, and where the stock's
//! faces break it into pieces.

use super::chip::{Chip, Contact, SEAM, Span};
use super::crossing::Crossings;
use super::rake_face::RakeFace;
use crate::math::angle::Angle;
use crate::math::maximum::{Probe, local_maximum};
use crate::math::root::{root, root_near};
use crate::math::tolerance::{ACCURACY, INSET, ROUNDING, SHORTEST_PIECE, SMOOTH_PEAK};
use crate::math::{greater, sort_distinct};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The chip of a `face` that has gone `penetration` past the earlier paths. Its thickness is the length of that which
/// is in the stock, times `scale`.
pub(super) fn chip(
    face: RakeFace,
    penetration: impl Fn(Angle) -> f64 + 'static,
    crossings: Crossings,
    scale: f64,
) -> Chip {
    let mut breaks = match crossings {
        Crossings::Hidden => return Chip::none(),
        Crossings::At((from, to)) => {
            // There the contact has no length.
            let known = |phi: Angle| if phi.radians == from || phi.radians == to { 0.0 } else { penetration(phi) };
            stock_crossings(&face, (from, to), &known)
        }
        Crossings::Unknown => match uncut_span(&mut |phi| penetration(Angle::new(phi)), face.radius) {
            Some(span) => stock_crossings(&face, span, &penetration),
            None => return Chip::none(),
        },
    };
    sort_distinct(&mut breaks, SHORTEST_PIECE);
    let contact = move |phi| {
        let (near, far) = face.in_stock(phi, greater(0.0, penetration(phi)));
        Contact { near, far, thickness: (far - near) * scale }
    };
    let cuts = |(from, to): &Span| contact(Angle::new(0.5 * (from + to))).thickness > 0.0;
    let pieces = breaks.windows(2).map(|pair| (pair[0], pair[1])).filter(cuts).collect();
    Chip { pieces, radius: face.radius, rake: face.rake, advance: Some(face.path.advance), contact: Box::new(contact) }
}

/// The range of φ in which a tip is ahead of every earlier path.
fn uncut_span(penetration: &mut dyn FnMut(f64) -> f64, radius: f64) -> Option<Span> {
    // A tooth that exactly retraces another's path does not cut.
    let cuts = |probe: &Probe| probe.value > ROUNDING * radius;
    let ahead = Some(Probe::of(penetration, FRAC_PI_2))
        .filter(cuts)
        .or_else(|| Some(local_maximum(penetration, 0.0, PI, SMOOTH_PEAK)).filter(cuts))?;
    // Unless the runout is large, the penetration is nearly a sine.
    let mut end = |side: f64, slope: f64, behind| {
        let near = root_near(penetration, side, slope, (side - 0.5, side + 0.5));
        // Behind the tool a negative penetration need not be the least, so its zero need not be the end.
        let near = near.filter(|end| ahead.at == FRAC_PI_2 && penetration(end + INSET.copysign(slope)) > 0.0);
        near.or_else(|| root(penetration, ahead.at, behind, ACCURACY)).unwrap_or(behind)
    };
    Some((end(0.0, ahead.value, SEAM), end(PI, -ahead.value, SEAM + TAU)))
}

/// A range of φ over which a point of the face moves only to the left, or only to the right.
struct Leg {
    /// The level of the contact's inner end, where the leg starts and where it ends.
    start: Probe,
    end: Probe,
    /// Where the tip would cross the stock's face on this leg, and how fast its level changes there.
    tip: f64,
    slope: f64,
}

/// The ends of `span`, and the angles within it at which either end of the contact crosses a face of the stock.
fn stock_crossings(face: &RakeFace, (from, to): Span, penetration: &dyn Fn(Angle) -> f64) -> Vec<f64> {
    let mut breaks = vec![from, to];
    let mut inner_end = |phi| {
        let phi = Angle::new(phi);
        face.level(phi, greater(0.0, penetration(phi)))
    };
    // The level rises to φ = 0, falls to 180° and rises again.
    let mut turns = None;
    let bands = [face.stock].into_iter().chain(face.cleared);
    for level in bands.flat_map(|band| [band.low, band.high]).filter(|level| level.is_finite()) {
        let angles = [from, 0f64.clamp(from, to), PI.clamp(from, to), to];
        let [entry, left, right, exit] = *turns.get_or_insert_with(|| angles.map(|phi| Probe::of(&mut inner_end, phi)));
        let tip = (level / face.radius + 0.5 * face.path.curvature * face.radius).acos();
        let slope = face.radius * Angle::new(tip).sin;
        for leg in [
            Leg { start: entry, end: left, tip: -tip, slope },
            Leg { start: left, end: right, tip, slope: -slope },
            Leg { start: right, end: exit, tip: TAU - tip, slope },
        ] {
            breaks.extend((from..to).contains(&leg.tip).then_some(leg.tip));
            breaks.extend(leg.inner_crossing(level, &mut inner_end));
        }
    }
    breaks
}

impl Leg {
    /// Where the contact's inner end passes `level`, which is soon before or after the tip does.
    fn inner_crossing(&self, level: f64, inner_end: &mut dyn FnMut(f64) -> f64) -> Option<f64> {
        let low = self.start.at;
        let high = self.end.at;
        if !(low < high && (self.start.value - level) * (self.end.value - level) <= 0.0) {
            return None;
        }
        let mut beyond = |phi| inner_end(phi) - level;
        let near = (low..high).contains(&self.tip).then(|| root_near(&mut beyond, self.tip, self.slope, (low, high)));
        near.flatten().or_else(|| root(&mut beyond, low, high, ACCURACY))
    }
}
