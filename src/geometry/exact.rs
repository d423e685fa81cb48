//! The exact chip in one plane: from a tooth's tip along its rake face to the nearest path of the last
//! revolution, kept where it lies in the stock.

use super::chip::Chip;
use super::crossing::crossings;
use super::lanes::StraightPath;
use super::pieces;
use super::plane::{Pass, Plane};
use super::rake_face::RakeFace;
use super::rivals::{Rival, rivals};
use crate::math::angle::Angle;
use crate::math::lesser;
use std::rc::Rc;

/// How far the tip has gone past the nearest of the earlier paths, along the face; negative if it has not.
#[inline]
fn penetration(face: &RakeFace, rivals: &[Rival], phi: Angle) -> f64 {
    let mut nearest = face.longest_contact(phi);
    for (index, rival) in rivals.iter().enumerate() {
        if index > 0 && rival.is_ruled_out(face, phi, nearest) {
            break;
        }
        nearest = lesser(nearest, face.distance_to(&rival.pass, phi));
    }
    nearest
}

/// The exact chip of one tooth.
pub(crate) fn chip(plane: &Plane, tooth: usize) -> Chip {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 {
        return Chip::none();
    }
    let rivals: Rc<[Rival]> = rivals(plane, tooth, |_| 0.0, 0.0).into();
    let crossings = crossings(&face, &rivals);
    let shared = rivals.clone();
    let chip = pieces::chip(face, move |phi| penetration(&face, &shared, phi), crossings, face.rake.cos);
    if face.path.curvature != 0.0 || chip.pieces.is_empty() {
        return chip;
    }
    Chip { contact: Box::new(StraightPath { face, rivals, general: chip.contact }), ..chip }
}

/// The chip of a tooth before any face of the stock bounds it, normal to an edge whose entering angle is `normal`. Each of
/// the `passes` stood higher by its `lift`. With the thickness comes the pass that bounds it.
pub(crate) fn unbounded(
    plane: &Plane,
    tooth: usize,
    passes: &[(Pass, f64)],
    normal: Angle,
    phi: Angle,
) -> (f64, usize) {
    let face = RakeFace::new(plane, tooth);
    let way = |(pass, lift): &(Pass, f64)| face.distance_to(pass, phi) * face.rake.cos * normal.sin + lift * normal.cos;
    passes.iter().map(way).zip(0..).fold((f64::INFINITY, 0), |least, own| if own.0 < least.0 { own } else { least })
}

/// The two ends of the contact at one φ, without the work of finding where the chip starts and ends.
pub(crate) fn contact(plane: &Plane, tooth: usize, phi: Angle) -> (f64, f64) {
    let face = RakeFace::new(plane, tooth);
    if face.radius == 0.0 {
        return (0.0, 0.0);
    }
    face.in_stock(phi, penetration(&face, &rivals(plane, tooth, |_| 0.0, 0.0), phi).max(0.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::crossing::Crossings;
    use crate::geometry::cutter::Tip;
    use crate::geometry::path::{Path, Stock};
    use crate::math::evenly;
    use std::f64::consts::TAU;

    /// Tools of radius 1, from fine feeds to the coarsest, with runout of up to twice the feed and uneven pitch.
    fn planes() -> impl Iterator<Item = Plane> {
        // Multiples of an irrational number spread evenly.
        let share = |case: usize, of: f64| (case as f64 * of.sqrt()).fract();
        (1..600).map(move |case| {
            let count = 1 + case % 5;
            let feed = 10f64.powf(-3.0 * share(case, 2.0));
            let runout = if case % 4 == 0 { 0.0 } else { (2.0 * feed / count as f64 * share(case, 3.0)).min(0.2) };
            let tip = |tooth: usize| Tip {
                radius: 1.0 - runout * share(case + 7 * tooth, 5.0),
                lag: TAU * (tooth as f64 + 0.3 * share(case + 3 * tooth, 7.0)) / count as f64,
            };
            // Mostly near the tool's sides, where a face meets the chip's ends.
            let face = (TAU * share(case, 11.0)).cos();
            let stocks = [
                Stock::EVERYWHERE,
                Stock { low: face, ..Stock::EVERYWHERE },
                Stock { high: face, ..Stock::EVERYWHERE },
            ];
            Plane {
                tips: (0..count).map(tip).collect(),
                path: Path { advance: feed / TAU, curvature: 0.0 },
                stock: stocks[case % 3],
                cleared: None,
                taper: 0.0,
                rake: Angle::new(share(case, 13.0) - 0.5),
            }
        })
    }

    #[test]
    fn four_angles_at_once_give_the_contacts_of_each_alone() {
        for plane in planes() {
            for chip in (0..plane.tips.len()).map(|tooth| chip(&plane, tooth)) {
                let Some((entry, exit)) = chip.span() else { continue };
                let angles: Vec<Angle> = evenly(entry, exit, 90).map(Angle::new).collect();
                for (phi, together) in angles.iter().zip(chip.contact.at_each(&angles)) {
                    let error = (together.thickness - chip.contact.at(*phi).thickness).abs();
                    assert!(error < 1e-9, "off by {error} at {phi:?} in {plane:?}");
                }
            }
        }
    }

    #[test]
    fn the_pieces_are_the_angles_at_which_there_is_contact() {
        for plane in planes() {
            for chip in (0..plane.tips.len()).map(|tooth| chip(&plane, tooth)) {
                for phi in evenly(-1.0, 4.1, 400) {
                    let is_in_a_piece = chip.pieces.iter().any(|(from, to)| (*from..*to).contains(&phi));
                    let thickness = chip.contact.at(Angle::new(phi)).thickness;
                    assert_eq!(is_in_a_piece, thickness > 0.0, "{thickness} at {phi} in {plane:?}");
                }
            }
        }
    }

    #[test]
    fn the_closed_form_gives_the_entry_and_exit_that_a_search_finds() {
        let (mut solved, mut hidden) = (0, 0);
        for plane in planes().map(|plane| Plane { stock: Stock::EVERYWHERE, ..plane }) {
            for tooth in 0..plane.tips.len() {
                let (face, rivals) = (RakeFace::new(&plane, tooth), rivals(&plane, tooth, |_| 0.0, 0.0));
                let closed = crossings(&face, &rivals);
                let searched = pieces::chip(face, move |phi| penetration(&face, &rivals, phi), Crossings::Unknown, 1.0);
                match (closed, searched.span()) {
                    (Crossings::At((entry, exit)), Some((from, to))) => {
                        assert!((entry - from).abs() + (exit - to).abs() < 1e-7, "tooth {tooth} of {plane:?}");
                        solved += 1;
                    }
                    (Crossings::Hidden, None) => hidden += 1,
                    (Crossings::Unknown, _) => {}
                    (closed, searched) => panic!("{closed:?} against {searched:?} for tooth {tooth} of {plane:?}"),
                }
            }
        }
        assert!(solved > 1000 && hidden > 20, "only {solved} and {hidden} were compared");
    }
}
