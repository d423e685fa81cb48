//! The feed that gives a wanted chip.

use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::values::Values;
use crate::math::root::root;
use crate::math::tolerance;
use crate::operations::milling::Cut;
use crate::operations::milling::{Analysis, analyze};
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
    fn key_and_size(self) -> (&'static str, f64) {
        match self {
            Self::Max(size) => ("hMax", size),
            Self::Mean(size) => ("hMean", size),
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

/// The same, given the chip at the cut's own feed.
fn solve_from(cut: &Cut, target: Target, tolerance: f64, own_chip: Option<f64>) -> Result<f64> {
    let (key, wanted) = target.key_and_size();
    if !(wanted.is_finite() && wanted > 0.0) {
        return Err(Error::new(key, format!("The wanted chip ({key}) must be a length above zero.")));
    }
    let mut trial = Cut { law: None, ..cut.clone() };
    let mut chip = |fz: f64| {
        trial.fz = fz;
        target.of(&analyze(&trial))
    };
    let most = cut.largest_feed();
    // The chip is nearly in proportion to the feed, so secants close in within a few steps.
    let (mut before, guess) = match own_chip.filter(|chip| *chip > 0.0 && *chip != wanted) {
        Some(chip) => ((cut.fz, chip), cut.fz * wanted / chip),
        None => ((0.0, 0.0), by_formula(cut, target).unwrap_or(wanted)),
    };
    let mut fz = guess.min(most);
    for _ in 0..8 {
        let now = (fz, chip(fz));
        let step = (wanted - now.1) * (now.0 - before.0) / (now.1 - before.1);
        if !(0.01 * fz..most).contains(&(fz + step)) {
            break;
        }
        (before, fz) = (now, fz + step);
        if step.abs().max((wanted - now.1).abs() * fz / wanted) <= tolerance * fz {
            return Ok(fz);
        }
    }
    let brackets = [1.5, 4.0 * cut.teeth(), 1e6].map(|factor| (fz / factor, (fz * factor).min(most)));
    let solved = brackets
        .into_iter()
        .find_map(|(low, high)| root(&mut |fz| chip(fz) - wanted, low, high, 0.01 * tolerance * fz));
    solved.ok_or_else(|| {
        let thickest = Quantity::Length.show(chip(most), cut.units);
        Error::new(
            key,
            format!(
                "No feed gives this chip. At the limit of chip formation it is {thickest}: ask for less, or cut wider."
            ),
        )
    })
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
    (exit > entry).then(|| target.key_and_size().1 / (radial * axial))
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
    use crate::fields::choices::Direction;
    Cut { direction: if cut.direction == Direction::Up { Direction::Down } else { Direction::Up }, ..cut.clone() }
}
