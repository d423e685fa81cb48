//! Zeros of a function of one variable.

use super::tolerance::{LAST_SECANT, UNTRIED_SECANT};
use super::{MOST_STEPS, greater, lesser};

/// A zero of `f` between `a` and `b`, to within `tolerance`; `None` unless the ends differ in sign.
///
/// Chandrupatla's method (1997): inverse quadratic interpolation where that is safe, otherwise
/// bisection. It converges for any `f`, jumps included.
pub(crate) fn root(f: &mut dyn FnMut(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> Option<f64> {
    let mut fa = f(a);
    let mut fb = f(b);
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
        let xi = (a - b) / (c - b);
        let ratio = (fa - fb) / (fc - fb);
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
pub(crate) fn root_near(f: &mut dyn FnMut(f64) -> f64, guess: f64, mut slope: f64, within: (f64, f64)) -> Option<f64> {
    const MOST_SECANTS: usize = 8;
    let mut x = guess;
    let mut value = f(guess);
    let rises = slope > 0.0;
    for secants in 0..MOST_SECANTS {
        let step = -value / slope;
        if !(within.0..=within.1).contains(&(x + step)) || (slope > 0.0) != rises {
            break;
        }
        x += step;
        // Once the slope has been measured, the error left is far smaller than the step.
        if step.abs() < if secants < 2 { UNTRIED_SECANT } else { LAST_SECANT } {
            return Some(x);
        }
        let before = std::mem::replace(&mut value, f(x));
        slope = (value - before) / step;
    }
    None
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
        assert!((zero - 2f64.sqrt()).abs() < 1e-10);
        assert_eq!(root_near(&mut |x| x * x + 1.0, 0.5, 1.0, (-9.0, 9.0)), None);
        assert_eq!(root_near(&mut |x| x - 3.0, 1.0, 1.0, (0.0, 2.0)), None);
        assert_eq!(root_near(&mut |x| if x < 0.3 { -1.0 } else { 1.0 }, 0.0, 9.0, (0.0, 1.0)), None);
    }
}
