//! The feed that gives a wanted chip.

use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::quantity::Quantity;
use crate::fields::values::Values;
use crate::math::root::root;
use crate::math::tolerance;
use crate::operations::milling::{Analysis, Cut, analyze};
use std::f64::consts::FRAC_PI_2;

/// A wanted chip thickness in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// The largest thickness.
    Max(f64),
    /// The mean thickness.
    Mean(f64),
}

impl Target {
    /// What a script calls it.
    fn id(self) -> &'static str {
        match self {
            Self::Max(_) => "hMax",
            Self::Mean(_) => "hMean",
        }
    }

    fn thickness(self) -> f64 {
        match self {
            Self::Max(thickness) | Self::Mean(thickness) => thickness,
        }
    }

    fn of(self, analysis: &Analysis) -> f64 {
        if matches!(self, Self::Max(_)) { analysis.h_max } else { analysis.h_mean }
    }
}

/// The fz at which the cut gives the wanted chip. Its own feed, if it has one, is not used.
pub fn feed_for(values: &Values, target: Target) -> Result<f64> {
    let mut values = values.clone();
    values.replace(Key::Fz, 1.0)?;
    solve(&Cut::at_any_feed(&values)?, target, tolerance::FEED)
}

/// The search ends with a step of no more than `tolerance` of the feed; the error left is far smaller.
pub(crate) fn solve(cut: &Cut, target: Target, tolerance: f64) -> Result<f64> {
    solve_from(cut, target, tolerance, None)
}

/// A feed per tooth, and the chip that it gives.
#[derive(Clone, Copy)]
struct Trial {
    fz: f64,
    chip: f64,
}

/// The same, given the chip at the cut's present feed.
fn solve_from(cut: &Cut, target: Target, tolerance: f64, present_chip: Option<f64>) -> Result<f64> {
    let mut without_forces = Cut { law: None, ..cut.clone() };
    let mut chip_at = |fz: f64| {
        without_forces.fz = fz;
        target.of(&analyze(&without_forces))
    };
    solve_with(&mut chip_at, cut, target, tolerance, present_chip)
}

/// The same, where `chip_at` gives the chip for a feed.
pub(super) fn solve_with(
    chip_at: &mut dyn FnMut(f64) -> f64,
    cut: &Cut,
    target: Target,
    tolerance: f64,
    present_chip: Option<f64>,
) -> Result<f64> {
    const MOST_SECANTS: usize = 8;
    let id = target.id();
    let wanted = target.thickness();
    if !(wanted.is_finite() && wanted > 0.0) {
        return Err(Error::new(id, format!("The wanted chip ({id}) must be a length above zero.")));
    }
    let largest_feed = cut.largest_feed();
    let present = present_chip.filter(|chip| *chip > 0.0 && *chip != wanted).map(|chip| Trial { fz: cut.fz, chip });
    let guess = match present {
        Some(present) => present.fz * wanted / present.chip,
        None => by_formula(cut, target).unwrap_or(wanted),
    };
    // The chip is nearly in proportion to the feed, so secants close in within a few steps.
    let mut before = present.unwrap_or(Trial { fz: 0.0, chip: 0.0 });
    let mut fz = guess.min(largest_feed);
    for _ in 0..MOST_SECANTS {
        let now = Trial { fz, chip: chip_at(fz) };
        let miss = wanted - now.chip;
        let step = miss * (now.fz - before.fz) / (now.chip - before.chip);
        if !(0.01 * fz..largest_feed).contains(&(fz + step)) {
            break;
        }
        before = now;
        fz += step;
        if step.abs().max(miss.abs() * fz / wanted) <= tolerance * fz {
            return Ok(fz);
        }
    }
    // Where they do not, ever wider brackets do.
    for factor in [1.5, 4.0 * cut.teeth(), 1e6] {
        let high = (fz * factor).min(largest_feed);
        if let Some(solved) = root(&mut |fz| chip_at(fz) - wanted, fz / factor, high, 0.01 * tolerance * fz) {
            return Ok(solved);
        }
    }
    let thickest = Quantity::Length.show(chip_at(largest_feed), cut.units);
    let advice = format!("At the limit of chip formation it is {thickest}: ask for less, or cut wider.");
    Err(Error::new(id, format!("No feed gives this chip. {advice}")))
}

/// The usual thinning formulas: circular paths, no runout, and the diameter and κ at the top of
/// the cut. `None` if the tool does not reach the stock.
pub(crate) fn by_formula(cut: &Cut, target: Target) -> Option<f64> {
    let (entry, exit) = cut.engagement().stock(cut.ap).arc(cut.cutter.effective_radius(cut.ap));
    let axial = cut.cutter.outline.lead.normal(cut.ap).sin;
    let radial = match target {
        Target::Max(_) => FRAC_PI_2.clamp(entry, exit).sin(),
        Target::Mean(_) => (entry.cos() - exit.cos()) / (exit - entry),
    };
    (exit > entry).then(|| target.thickness() / (radial * axial))
}

/// The engagement of the tooth with the thickest chip, in degrees.
pub(crate) fn engagement(analysis: &Analysis) -> f64 {
    let tooth = analysis.teeth.iter().find(|tooth| tooth.h_max == analysis.h_max);
    tooth.and_then(|tooth| Some(tooth.exit? - tooth.entry?)).unwrap_or(0.0)
}

/// The same cut on a straight path, and the fz that keeps its largest chip in the corner.
pub(crate) fn for_corner(cut: &Cut, in_corner: &Analysis) -> (Analysis, Result<f64>) {
    let straight = analyze(&Cut { arc: None, law: None, ..cut.clone() });
    let feed = solve_from(cut, Target::Max(straight.h_max), tolerance::advice::AS_SHOWN, Some(in_corner.h_max));
    (straight, feed)
}

/// The same cut, milled in the other direction along the same wall.
pub(crate) fn reversed(cut: &Cut) -> Cut {
    Cut { direction: if cut.direction == Direction::Up { Direction::Down } else { Direction::Up }, ..cut.clone() }
}
