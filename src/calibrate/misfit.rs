//! The tests that a fitted law does not explain.

use crate::error::listed;
use crate::fields::quantity::significant;
use crate::math::best_of;
use crate::warning::{Warning, WarningCode};

/// A residual is too large above both these shares: of the largest force on its axis, and of the largest on any.
const SHARE_OF_AXIS: f64 = 0.1;
const SHARE_OF_ALL: f64 = 0.02;
/// Leaving tests out costs a fit for each, so it is tried only up to this many.
const MOST_TRIED: usize = 12;
const MOST_NAMED: usize = 8;

/// One mean force that was fitted.
#[derive(Clone, Copy)]
pub(super) struct Observation {
    pub test: usize,
    pub axis: usize,
    pub force: f64,
}

/// The residuals of the observations at some indices, fitted alone; none unless they have one to spare.
pub(super) type Refit<'a> = &'a dyn Fn(&[usize]) -> Option<Vec<f64>>;

struct Judge<'a> {
    observations: &'a [Observation],
    /// By axis, in N.
    tolerances: [f64; 3],
}

impl Judge<'_> {
    /// Above 1 if the residual is too large.
    fn excess(&self, index: usize, residual: f64) -> f64 {
        residual.abs() / self.tolerances[self.observations[index].axis]
    }

    /// The fewest tests without which the rest agree. One wrong test bends the fit, and so spoils others' residuals too.
    fn odd_ones(&self, count: usize, refit: Refit) -> Option<Vec<usize>> {
        let mut left_out = Vec::new();
        while count <= MOST_TRIED && 2 * (left_out.len() + 1) <= count {
            let without = |test: usize| {
                let is_kept = |own: usize| own != test && !left_out.contains(&own);
                let kept: Vec<usize> =
                    (0..self.observations.len()).filter(|at| is_kept(self.observations[*at].test)).collect();
                let excesses: Vec<f64> =
                    kept.iter().zip(refit(&kept)?).map(|(at, residual)| self.excess(*at, residual)).collect();
                Some((
                    (test, excesses.iter().all(|excess| *excess <= 1.0)),
                    -excesses.iter().map(|excess| excess * excess).sum::<f64>(),
                ))
            };
            let ((test, rest_agree), _) =
                best_of((0..count).filter(|test| !left_out.contains(test)).filter_map(without))?;
            left_out.push(test);
            if rest_agree {
                left_out.sort_unstable();
                return Some(left_out);
            }
        }
        None
    }

    /// The tests whose Fz has the rarer sign; all that have a clear sign if neither is rarer.
    fn against_the_rest_in_z(&self) -> Vec<usize> {
        let clear = |sign: f64| -> Vec<usize> {
            let is_clear = |one: &&Observation| one.axis == 2 && sign * one.force > self.tolerances[2];
            self.observations.iter().filter(is_clear).map(|one| one.test).collect()
        };
        let (up, down) = (clear(1.0), clear(-1.0));
        let mut tests = match up.len().cmp(&down.len()) {
            std::cmp::Ordering::Less => up,
            std::cmp::Ordering::Greater => down,
            std::cmp::Ordering::Equal => [up, down].concat(),
        };
        tests.sort_unstable();
        tests
    }
}

/// `names` are those of all tests, and `residuals` those of all observations.
pub(super) fn warning(
    names: &[String],
    observations: &[Observation],
    residuals: &[f64],
    refit: Refit,
) -> Option<Warning> {
    let largest = |axis: Option<usize>| {
        observations
            .iter()
            .filter(|one| axis.is_none_or(|axis| one.axis == axis))
            .map(|one| one.force.abs())
            .fold(0.0, f64::max)
    };
    let tolerances = [0, 1, 2].map(|axis| (SHARE_OF_AXIS * largest(Some(axis))).max(SHARE_OF_ALL * largest(None)));
    let judge = Judge { observations, tolerances };
    let excesses = || residuals.iter().enumerate().map(|(index, residual)| (index, judge.excess(index, *residual)));
    let (worst, excess) = best_of(excesses())?;
    let flipped = judge.against_the_rest_in_z();
    let named = |tests: &[usize]| {
        let mut named: Vec<String> = tests.iter().take(MOST_NAMED).map(|test| names[*test].clone()).collect();
        named.extend((tests.len() > MOST_NAMED).then(|| format!("{} more", tests.len() - MOST_NAMED)));
        listed(&named, "and")
    };
    let advice = "Check the signs, the feed and the zero of each, or leave it out.";
    if excess <= 1.0 {
        // A line passes through any two points.
        let is_unchecked = !flipped.is_empty() && observations.iter().filter(|one| one.axis == 2).count() == 2;
        return is_unchecked.then(|| {
            Warning::new(WarningCode::PoorFit, format!("Fz changes sign between {}. {advice}", named(&flipped)))
        });
    }
    let (axis, miss) = (observations[worst].axis, significant(residuals[worst].abs(), 2));
    let is_flipped = axis == 2 && !flipped.is_empty();
    let tests = judge.odd_ones(names.len(), refit).or(is_flipped.then_some(flipped)).unwrap_or_else(|| {
        let mut tests: Vec<usize> =
            excesses().filter(|(_, excess)| *excess > 1.0).map(|(at, _)| observations[at].test).collect();
        tests.dedup();
        tests
    });
    let (force, flip) = (["Fx", "Fy", "Fz"][axis], if is_flipped { ", which changes sign," } else { "" });
    let message =
        format!("The law does not fit {}: it misses {force}{flip} by up to {miss} N. {advice}", named(&tests));
    Some(Warning::new(WarningCode::PoorFit, message))
}
