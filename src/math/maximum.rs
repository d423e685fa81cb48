//! The largest value of a function of one variable. The searches differ in what they assume of it:
//!
//! | Search | The function |
//! |---|---|
//! | [`local_maximum`] | has one peak in the interval |
//! | [`sampled_maximum`] | has peaks that are wider than the steps of a scan |
//! | [`kinked_maximum`] | is costly, and has one peak near the best known point, perhaps a kink or a plateau |
//! | [`explore_peaks`] | is costly, and may have many peaks and jumps |

use super::{MOST_STEPS, best_of, evenly, greater, lesser, max_or_zero};

/// A function's value at one argument.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Probe {
    pub at: f64,
    pub value: f64,
}

impl Probe {
    pub(crate) fn of(f: &mut dyn FnMut(f64) -> f64, at: f64) -> Self {
        Self { at, value: f(at) }
    }

    /// The first of the highest.
    pub(crate) fn best(probes: impl IntoIterator<Item = Self>) -> Option<Self> {
        probes.into_iter().reduce(|best, next| if next.value > best.value { next } else { best })
    }

    pub(crate) fn slope_to(self, next: Self) -> f64 {
        (next.value - self.value) / (next.at - self.at)
    }
}

/// Where `f` is largest strictly between `low` and `high`, by Brent's method (1973).
/// If there are several maxima it finds one of them.
pub(crate) fn local_maximum(f: &mut dyn FnMut(f64) -> f64, mut low: f64, mut high: f64, tolerance: f64) -> Probe {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let mut best = Probe::of(f, low + GOLDEN * (high - low));
    let mut second = best;
    let mut third = best;
    let mut step = 0.0_f64;
    let mut earlier_step = 0.0_f64;
    for _ in 0..MOST_STEPS {
        let x = best.at;
        let middle = 0.5 * (low + high);
        if (x - middle).abs() <= 2.0 * tolerance - 0.5 * (high - low) {
            break;
        }
        let r = (x - second.at) * (best.value - third.value);
        let q = (x - third.at) * (best.value - second.value);
        let parabolic = ((x - second.at) * r - (x - third.at) * q) / (2.0 * (q - r));
        if parabolic.abs() < 0.5 * earlier_step.abs() && (low..high).contains(&(x + parabolic)) {
            earlier_step = step;
            let near_an_end = (x + parabolic - low).min(high - x - parabolic) < 2.0 * tolerance;
            step = if near_an_end { tolerance.copysign(middle - x) } else { parabolic };
        } else {
            earlier_step = if x < middle { high - x } else { low - x };
            step = GOLDEN * earlier_step;
        }
        let tried = Probe::of(f, x + step.abs().max(tolerance).copysign(step));
        if tried.value >= best.value {
            *(if tried.at < x { &mut high } else { &mut low }) = x;
            (third, second, best) = (second, best, tried);
        } else {
            *(if tried.at < x { &mut low } else { &mut high }) = tried.at;
            if tried.value >= second.value || second.at == x {
                (third, second) = (second, tried);
            } else if tried.value >= third.value || third.at == x || third.at == second.at {
                third = tried;
            }
        }
    }
    best
}

/// The highest point of `f` on `low..=high`: the best of `steps` + 1 samples, then refined.
pub(crate) fn sampled_maximum(
    f: &mut dyn FnMut(f64) -> f64,
    low: f64,
    high: f64,
    steps: usize,
    tolerance: f64,
) -> Probe {
    let coarse = Probe::best(evenly(low, high, steps).map(|x| Probe::of(f, x))).unwrap_or_default();
    let step = (high - low) / steps as f64;
    // At an end from which it falls, the search would only creep back to that end.
    let inward = if coarse.at == low { low + tolerance } else { high - tolerance };
    if (coarse.at == low || coarse.at == high) && (step <= tolerance || f(inward) < coarse.value) {
        return coarse;
    }
    let fine = local_maximum(f, (coarse.at - step).max(low), (coarse.at + step).min(high), tolerance);
    if fine.value > coarse.value { fine } else { coarse }
}

/// The highest point of `f` near the best of the `known` points, which are in rising order; it stays between them.
/// At a kink or on a plateau, Brent's method would take dozens of steps.
///
/// Beside the best point so far, the secants from either side meet above a concave `f`. The next point
/// is tried there, until they promise less than `share` of its value or the gap is within `tolerance`.
pub(crate) fn kinked_maximum(
    f: &mut dyn FnMut(f64) -> f64,
    mut known: Vec<Probe>,
    tolerance: f64,
    share: f64,
) -> Probe {
    let most = known.len() + MOST_STEPS;
    loop {
        let (best, value) = best_of(known.iter().map(|probe| probe.value).enumerate()).unwrap_or_default();
        let slope = |gap: usize| known.get(gap..)?.first_chunk().map(|[a, b]| a.slope_to(*b));
        let promise = |gap: usize| {
            let chord = slope(gap)?;
            let start = known[gap];
            let width = known[gap + 1].at - known[gap].at;
            // Where `f` is not concave, a bend counts as doubt all the same.
            let bend = |beside| slope(beside).map(|slope| (slope - chord).abs());
            let (way, above_chord) = match (bend(gap.wrapping_sub(1)), bend(gap + 1)) {
                (Some(before), Some(after)) => (after / (before + after), before * after / (before + after)),
                (Some(before), None) => (1.0, before),
                (None, after) => (0.0, after?),
            };
            let gain = start.value + width * (way * chord + above_chord) - value;
            (width > tolerance && gain > share * value).then(|| ((gap, start.at + width * way.clamp(0.1, 0.9)), gain))
        };
        match best_of([best.wrapping_sub(1), best].into_iter().filter_map(promise)) {
            Some(((gap, x), _)) if known.len() < most => known.insert(gap + 1, Probe::of(f, x)),
            _ => return known.get(best).copied().unwrap_or_default(),
        }
    }
}

/// Adds to the `known` points of `f`, which are in rising order, until no gap wider than `tolerance` promises a
/// value that is `share` above both the best of them and `to_beat`.
///
/// Each side's secant is carried into a gap, made steeper for safety, but never across one of `joints`,
/// nor from a zero, since `f` may have begun to rise anywhere after that.
/// Where `f` bends down at both ends of the gap it stays below both lines; elsewhere it may follow either.
pub(crate) fn explore_peaks(
    f: &mut dyn FnMut(f64) -> f64,
    known: &mut Vec<Probe>,
    joints: &[f64],
    tolerance: f64,
    share: f64,
    to_beat: f64,
) {
    for _ in 0..MOST_STEPS {
        let best = greater(to_beat, max_or_zero(known.iter().map(|probe| probe.value)));
        let slope = |gap: usize| {
            let [a, b] = known.get(gap..)?.first_chunk()?;
            (a.value != 0.0 && b.value != 0.0).then(|| a.slope_to(*b))
        };
        let promise = |gap: usize| {
            let Probe { at: from, value: start } = known[gap];
            let Probe { at: to, value: end } = known[gap + 1];
            let width = to - from;
            let chord = end - start;
            // How far above the other end of the gap the line from one end arrives.
            let overshoot = |x: f64, beside: usize, inward: f64| {
                let rise = inward * width * slope(beside).filter(|_| !joints.contains(&x))?;
                Some(rise - inward * chord + lesser(rise.abs(), (rise - inward * chord).abs()))
            };
            let level = -0.1 * share * best;
            let (way, most) = match (overshoot(from, gap.wrapping_sub(1), 1.0), overshoot(to, gap + 1, -1.0)) {
                (Some(up), Some(down)) if up > level && down > level => {
                    let way = (down - level) / (up + down - 2.0 * level);
                    (way, start + way * (chord + up))
                }
                (Some(up), Some(down)) => (0.5, greater(end + up, start + down)),
                (None, None) if greater(start, end) > 0.0 => (0.5, f64::INFINITY),
                // With one line only, falling short of the other end hides a bend just as well.
                (up, down) => (0.5, greater(end + up.map_or(0.0, f64::abs), start + down.map_or(0.0, f64::abs))),
            };
            let is_promising = width > tolerance && most > (1.0 + share) * best;
            is_promising.then(|| ((gap, from + width * way.clamp(0.1, 0.9)), most))
        };
        let Some(((gap, x), _)) = best_of((0..known.len().saturating_sub(1)).filter_map(promise)) else { return };
        known.insert(gap + 1, Probe::of(f, x));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_finds_smooth_peaks_kinks_and_ends() {
        let peak = |f: fn(f64) -> f64| sampled_maximum(&mut { f }, 0.0, 3.0, 4, 1e-9).at;
        assert!((peak(f64::sin) - std::f64::consts::FRAC_PI_2).abs() < 1e-7);
        assert!((peak(|x| -(x - 0.7).abs()) - 0.7).abs() < 1e-8);
        assert_eq!(peak(|x| x), 3.0);
    }

    #[test]
    fn kinks_and_plateaus_need_few_steps() {
        let climb = |f: fn(f64) -> f64| {
            let mut steps = 0;
            let mut counted = |x| {
                steps += 1;
                f(x)
            };
            let seeds = [0.0, 1.5, 3.0].map(|x| Probe::of(&mut counted, x)).to_vec();
            (kinked_maximum(&mut counted, seeds, 1e-9, 1e-9).value, steps)
        };
        // Each of these peaks at 1.
        for (f, most) in [
            ((|x| (x / 0.7).sqrt().min(8.0 - 10.0 * x)) as fn(f64) -> f64, 16),
            (|x| (4.0 * x).min(1.0), 8),
            (|x| x / 3.0, 4),
            (f64::sin, 30),
        ] {
            let (value, steps) = climb(f);
            assert!((value - 1.0).abs() < 1e-8 && steps <= most, "{value} after {steps} steps, not {most}");
        }
    }
}
