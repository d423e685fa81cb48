//! The one-dimensional solvers that the geometry shares, and the tolerances that drive them.

/// Angles are solved to this many radians, and lengths to this share of the tool's radius.
/// Every other geometric tolerance derives from it.
pub const ACCURACY: f64 = 1e-10;

/// A bound on every iteration, so that no input can hang a solver.
const MOST_STEPS: usize = 100;

/// A zero of `f` between `a` and `b`, to within `tolerance`; `None` unless the ends differ in sign.
///
/// Chandrupatla's method (1997): inverse quadratic interpolation where that is safe, otherwise
/// bisection. It converges for any `f`, jumps included.
pub fn root(f: &mut dyn FnMut(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> Option<f64> {
    let (mut fa, mut fb) = (f(a), f(b));
    if fa == 0.0 || fb == 0.0 {
        return Some(if fa == 0.0 { a } else { b });
    }
    if (fa > 0.0) == (fb > 0.0) {
        return None;
    }
    let mut t = 0.5;
    for _ in 0..MOST_STEPS {
        let x = a + t * (b - a);
        let fx = f(x);
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) { (a, fa) } else { (b, fb) };
        if (fx > 0.0) != (fa > 0.0) {
            (b, fb) = (a, fa);
        }
        (a, fa) = (x, fx);
        let least_step = tolerance / (b - a).abs();
        if fa == 0.0 || least_step > 0.5 {
            break;
        }
        let (xi, ratio) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        t = if ratio * ratio < xi && (1.0 - ratio).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        t = lesser(1.0 - least_step, greater(least_step, t));
    }
    Some(if fa.abs() < fb.abs() { a } else { b })
}

/// A zero of `f` near `guess`, where its slope is about `slope`, by secants. It takes half the steps of
/// [`root`], but gives up if it leaves `within`, or if the slope changes its sign.
pub fn root_near(f: &mut dyn FnMut(f64) -> f64, guess: f64, mut slope: f64, within: (f64, f64)) -> Option<f64> {
    const MOST_SECANTS: usize = 8;
    let (mut x, mut value, rises) = (guess, f(guess), slope > 0.0);
    for secants in 0..MOST_SECANTS {
        let step = -value / slope;
        if !(within.0..=within.1).contains(&(x + step)) || (slope > 0.0) != rises {
            break;
        }
        x += step;
        // Once the slope has been measured, the error left is far smaller than the step.
        if step.abs() < if secants < 2 { 0.01 } else { 10.0 } * ACCURACY {
            return Some(x);
        }
        let before = std::mem::replace(&mut value, f(x));
        slope = (value - before) / step;
    }
    None
}

/// Where `f` is largest strictly between `low` and `high`, and that value, by Brent's method (1973).
/// If there are several maxima it finds one of them.
pub fn maximize(f: &mut dyn FnMut(f64) -> f64, mut low: f64, mut high: f64, tolerance: f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let start = low + GOLDEN * (high - low);
    let mut best = (start, f(start));
    let (mut second, mut third) = (best, best);
    let (mut step, mut earlier_step) = (0.0_f64, 0.0_f64);
    for _ in 0..MOST_STEPS {
        let (x, middle) = (best.0, 0.5 * (low + high));
        if (x - middle).abs() <= 2.0 * tolerance - 0.5 * (high - low) {
            break;
        }
        let r = (x - second.0) * (best.1 - third.1);
        let q = (x - third.0) * (best.1 - second.1);
        let parabolic = ((x - second.0) * r - (x - third.0) * q) / (2.0 * (q - r));
        if parabolic.abs() < 0.5 * earlier_step.abs() && (low..high).contains(&(x + parabolic)) {
            earlier_step = step;
            let near_an_end = (x + parabolic - low).min(high - x - parabolic) < 2.0 * tolerance;
            step = if near_an_end { tolerance.copysign(middle - x) } else { parabolic };
        } else {
            earlier_step = if x < middle { high - x } else { low - x };
            step = GOLDEN * earlier_step;
        }
        let next = x + step.abs().max(tolerance).copysign(step);
        let tried = (next, f(next));
        if tried.1 >= best.1 {
            *(if next < x { &mut high } else { &mut low }) = x;
            (third, second, best) = (second, best, tried);
        } else {
            *(if next < x { &mut low } else { &mut high }) = next;
            if tried.1 >= second.1 || second.0 == x {
                (third, second) = (second, tried);
            } else if tried.1 >= third.1 || third.0 == x || third.0 == second.0 {
                third = tried;
            }
        }
    }
    best
}

/// The highest point of `f` on `low..=high`: the best of `steps` + 1 samples, then refined.
pub fn highest(f: &mut dyn FnMut(f64) -> f64, low: f64, high: f64, steps: usize, tolerance: f64) -> (f64, f64) {
    let coarse = best_of(evenly(low, high, steps).map(|x| (x, f(x)))).unwrap_or((low, 0.0));
    let step = (high - low) / steps as f64;
    // At an end from which it falls, the search would only creep back to that end.
    let inward = if coarse.0 == low { low + tolerance } else { high - tolerance };
    if (coarse.0 == low || coarse.0 == high) && (step <= tolerance || f(inward) < coarse.1) {
        return coarse;
    }
    let fine = maximize(f, (coarse.0 - step).max(low), (coarse.0 + step).min(high), tolerance);
    if fine.1 > coarse.1 { fine } else { coarse }
}

/// The highest point of an `f` that is costly, and is likely to peak at a kink or on a plateau, where
/// Brent's method takes dozens of steps. It starts from known `points`, in rising order, and stays between them.
///
/// Beside the best point so far, the secants from either side meet above a concave `f`. The next point
/// is tried there, until they promise less than `share` of its value or the gap is within `tolerance`.
pub fn summit(f: &mut dyn FnMut(f64) -> f64, mut points: Vec<(f64, f64)>, tolerance: f64, share: f64) -> (f64, f64) {
    let most = points.len() + MOST_STEPS;
    loop {
        let (best, value) = best_of(points.iter().map(|point| point.1).enumerate()).unwrap_or_default();
        let slope = |gap: usize| points.get(gap..)?.first_chunk().map(|[a, b]| (b.1 - a.1) / (b.0 - a.0));
        let promise = |gap: usize| {
            let (chord, (from, start), width) = (slope(gap)?, points[gap], points[gap + 1].0 - points[gap].0);
            // Where `f` is not concave, a bend counts as doubt all the same.
            let bend = |beside| slope(beside).map(|slope| (slope - chord).abs());
            let (way, above_chord) = match (bend(gap.wrapping_sub(1)), bend(gap + 1)) {
                (Some(before), Some(after)) => (after / (before + after), before * after / (before + after)),
                (Some(before), None) => (1.0, before),
                (None, after) => (0.0, after?),
            };
            let gain = start + width * (way * chord + above_chord) - value;
            (width > tolerance && gain > share * value).then(|| ((gap, from + width * way.clamp(0.1, 0.9)), gain))
        };
        match best_of([best.wrapping_sub(1), best].into_iter().filter_map(promise)) {
            Some(((gap, x), _)) if points.len() < most => points.insert(gap + 1, (x, f(x))),
            _ => return points.get(best).copied().unwrap_or_default(),
        }
    }
}

/// Adds to the `points` of `f`, which are in rising order, until no gap wider than `tolerance` promises a
/// value that is `share` above both the best of them and `to_beat`. `f` may have many peaks, and jumps.
///
/// Each side's secant is carried into a gap, made steeper for safety, but never across one of `joints`,
/// nor from a zero, since `f` may have begun to rise anywhere after that.
/// Where `f` bends down at both ends of the gap it stays below both lines; elsewhere it may follow either.
pub fn explore(
    f: &mut dyn FnMut(f64) -> f64,
    points: &mut Vec<(f64, f64)>,
    joints: &[f64],
    tolerance: f64,
    share: f64,
    to_beat: f64,
) {
    for _ in 0..MOST_STEPS {
        let best = greater(to_beat, largest(points.iter().map(|point| point.1)));
        let slope = |gap: usize| {
            let [a, b] = points.get(gap..)?.first_chunk()?;
            (a.1 != 0.0 && b.1 != 0.0).then(|| (b.1 - a.1) / (b.0 - a.0))
        };
        let promise = |gap: usize| {
            let ((from, start), (to, end)) = (points[gap], points[gap + 1]);
            let (width, chord) = (to - from, end - start);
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
        let Some(((gap, x), _)) = best_of((0..points.len().saturating_sub(1)).filter_map(promise)) else { return };
        points.insert(gap + 1, (x, f(x)));
    }
}

/// The first of the items with the highest score.
pub fn best_of<T>(scored: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// `a.min(b)` for inner loops, where `a` is a number: in WebAssembly that method is a call.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// The same for `a.max(b)`.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The largest of some values that are not negative; 0 if there are none.
pub fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, greater)
}

/// `steps` + 1 evenly spaced values, both ends included.
pub fn evenly(from: f64, to: f64, steps: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=steps).map(move |i| if i == steps { to } else { from + (to - from) * (i as f64 / steps as f64) })
}

/// Nodes and weights of three-point Gauss–Legendre quadrature on each of `panels` equal parts.
pub fn gauss(from: f64, to: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    const OUTER: f64 = 0.387_298_334_620_741_7; // √(3/5) / 2
    let width = (to - from) / panels as f64;
    (0..panels).flat_map(move |panel| {
        [(-OUTER, 5.0), (0.0, 8.0), (OUTER, 5.0)]
            .map(|(offset, weight)| (from + width * (panel as f64 + 0.5 + offset), width * weight / 18.0))
    })
}

/// The items in rising order of `key`; equals keep their order. Every sort goes through here,
/// because each type that is sorted directly adds kilobytes to the download.
pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    fn sort(keyed: &mut [(f64, usize)]) {
        keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    }
    let mut keyed: Vec<(f64, usize)> = items.iter().map(key).zip(0..).collect();
    sort(&mut keyed);
    keyed.iter().map(|(_, index)| items[*index].clone()).collect()
}

/// Sorts, and drops each value that lies within `tolerance` of the one kept before it.
pub fn sort_distinct(values: &mut Vec<f64>, tolerance: f64) {
    *values = sorted_by(values, |value| *value);
    values.dedup_by(|next, kept| *next - *kept <= tolerance);
}

/// Mean and standard deviation of a population; zeros if it is empty.
pub fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    let count = values.len().max(1) as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn root_finds_smooth_zeros_and_jumps_and_needs_a_bracket() {
        assert!((root(&mut |x| x * x - 2.0, 0.0, 2.0, 1e-13).unwrap() - 2f64.sqrt()).abs() < 1e-12);
        assert!((root(&mut |x| if x < 0.3 { -1.0 } else { 1.0 }, 0.0, 1.0, 1e-10).unwrap() - 0.3).abs() < 1e-9);
        assert_eq!(root(&mut |x| x * x + 1.0, -1.0, 1.0, 1e-9), None);
    }

    #[test]
    fn root_near_finishes_a_good_guess_and_gives_up_on_a_bad_one() {
        let zero = root_near(&mut |x| x * x - 2.0, 1.3, 2.0, (0.0, 2.0)).unwrap();
        assert!((zero - 2f64.sqrt()).abs() < ACCURACY);
        assert_eq!(root_near(&mut |x| x * x + 1.0, 0.5, 1.0, (-9.0, 9.0)), None);
        assert_eq!(root_near(&mut |x| x - 3.0, 1.0, 1.0, (0.0, 2.0)), None);
        assert_eq!(root_near(&mut |x| if x < 0.3 { -1.0 } else { 1.0 }, 0.0, 9.0, (0.0, 1.0)), None);
    }

    #[test]
    fn highest_finds_smooth_peaks_kinks_and_ends() {
        let peak = |f: fn(f64) -> f64| highest(&mut { f }, 0.0, 3.0, 4, 1e-9).0;
        assert!((peak(f64::sin) - std::f64::consts::FRAC_PI_2).abs() < 1e-7);
        assert!((peak(|x| -(x - 0.7).abs()) - 0.7).abs() < 1e-8);
        assert_eq!(peak(|x| x), 3.0);
    }

    #[test]
    fn summit_needs_few_steps_for_kinks_and_plateaus() {
        let climb = |f: fn(f64) -> f64| {
            let mut steps = 0;
            let mut counted = |x| {
                steps += 1;
                f(x)
            };
            let seeds = [0.0, 1.5, 3.0].map(|x| (x, counted(x))).to_vec();
            (summit(&mut counted, seeds, 1e-9, 1e-9).1, steps)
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

    #[test]
    fn gauss_is_exact_for_a_quintic() {
        let integral: f64 = gauss(0.0, 2.0, 1).map(|(x, weight)| weight * x.powi(5)).sum();
        assert!((integral - 64.0 / 6.0).abs() < 1e-12);
    }
}
