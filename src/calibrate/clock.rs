//! Whether a recording's times advance evenly, as far as their written digits can show.

use crate::math::sorted_by;
use crate::math::tolerance::calibration::ROUNDED_TIME;

/// A step this many times the usual one has lost a sample, unless rounding explains it.
const LONG: f64 = 1.6;
/// The steps that show the usual one.
const FIRST_STEPS: usize = 1001;

pub(crate) fn mean_step(time: &[f64]) -> f64 {
    (time[time.len() - 1] - time[0]) / (time.len() - 1) as f64
}

fn stays_near_a_line(time: &[f64], slack: f64) -> bool {
    let step = mean_step(time);
    time.iter().enumerate().all(|(index, value)| (value - time[0] - step * index as f64).abs() <= slack)
}

/// True for a column that can only be the time: it never falls, and stays near a straight line.
pub(crate) fn rises_evenly(values: &[f64]) -> bool {
    values.len() > 2 && values.is_sorted() && {
        let step = mean_step(values);
        step > 0.0 && stays_near_a_line(values, step * (0.1 + 0.02 * values.len() as f64))
    }
}

fn steps(time: &[f64]) -> impl Iterator<Item = f64> {
    time.windows(2).map(|pair| pair[1] - pair[0])
}

fn median_step(time: &[f64]) -> Option<f64> {
    let rises = sorted_by(steps(time).filter(|step| *step > 0.0).take(FIRST_STEPS), |step| *step);
    rises.get(rises.len().saturating_sub(1) / 2).copied()
}

/// The step between samples, without the gaps.
pub(crate) fn usual_step(time: &[f64]) -> f64 {
    let longest = LONG * median_step(time).unwrap_or(0.0);
    let usual: Vec<f64> = steps(time).filter(|step| *step <= longest).take(FIRST_STEPS).collect();
    usual.iter().sum::<f64>() / usual.len() as f64
}

/// The last digit to which two times were rounded, if that could make the step between them so long.
fn last_digit(pair: &[f64]) -> Option<f64> {
    let step = pair[1] - pair[0];
    let digit = 10f64.powf((1.01 * step).log10().floor());
    let is_multiple = |value: &f64| (value / digit - (value / digit).round()).abs() < ROUNDED_TIME;
    (step < 2.01 * digit && pair.iter().all(is_multiple)).then_some(digit)
}

/// The times before and after the first place where samples are missing.
pub(crate) fn first_gap(time: &[f64]) -> Option<[f64; 2]> {
    // Rounding lengthens steps again and again. Fewer than these are taken as lost samples.
    const FEWEST_ROUNDED: usize = 4;
    let usual = median_step(time)?;
    let long = || time.windows(2).filter(|pair| pair[1] - pair[0] > LONG * usual);
    let gap = long().find(|pair| last_digit(pair).is_none()).or_else(|| {
        let digit = long().filter_map(last_digit).fold(0.0, f64::max);
        let shows_rounding =
            long().count() >= FEWEST_ROUNDED || usual > 1.01 * digit || steps(time).any(|step| step == 0.0);
        long().next().filter(|_| !(shows_rounding && stays_near_a_line(time, 1.01 * digit)))
    });
    gap.map(|pair| [pair[0], pair[1]])
}
