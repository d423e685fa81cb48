//! Runs of numbers: their spacing, order, extremes and integrals.

/// The first of the items with the highest score.
pub(crate) fn best_of<T>(scored: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// `a.min(b)` for inner loops, where `a` is a number: in WebAssembly that method is a call.
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// The same for `a.max(b)`.
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The largest of some values that are not negative; 0 if there are none.
pub(crate) fn max_or_zero(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, greater)
}

/// The largest absolute value; 0 if there are none.
pub(crate) fn largest_size(values: &[f64]) -> f64 {
    max_or_zero(values.iter().map(|value| value.abs()))
}

/// The value that lies `share` of the way from one to the other.
#[inline]
pub(crate) fn interpolate(from: f64, to: f64, share: f64) -> f64 {
    from + share * (to - from)
}

/// The value at an index that need not be whole, and is not negative; `None` from the last index on.
#[inline]
pub(crate) fn value_at(values: &[f64], place: f64) -> Option<f64> {
    let [before, after] = *values.get(place as usize..)?.first_chunk()?;
    Some(interpolate(before, after, place.fract()))
}

/// `steps` + 1 evenly spaced values, both ends included.
pub(crate) fn evenly(from: f64, to: f64, steps: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=steps).map(move |i| if i == steps { to } else { from + (to - from) * (i as f64 / steps as f64) })
}

/// Nodes and weights of three-point Gauss–Legendre quadrature on each of `panels` equal parts.
pub(crate) fn gauss(from: f64, to: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    const OUTER: f64 = 0.387_298_334_620_741_7; // √(3/5) / 2
    let width = (to - from) / panels as f64;
    (0..panels).flat_map(move |panel| {
        [(-OUTER, 5.0), (0.0, 8.0), (OUTER, 5.0)]
            .map(|(offset, weight)| (from + width * (panel as f64 + 0.5 + offset), width * weight / 18.0))
    })
}

/// The items in rising order of `key`; equals keep their order.
pub(crate) fn sorted_by<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Vec<T> {
    let items = Vec::from_iter(items);
    let keys: Vec<f64> = items.iter().map(key).collect();
    if keys.is_sorted_by(|a, b| a.total_cmp(b).is_le()) {
        return items;
    }
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order_of(&keys).into_iter().filter_map(|index| items[index].take()).collect()
}

/// Not generic, since every copy of the library's sort adds kilobytes to the module.
fn order_of(keys: &[f64]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..keys.len());
    order.sort_unstable_by(|a, b| keys[*a].total_cmp(&keys[*b]).then(a.cmp(b)));
    order
}

/// Sorts, and drops each value that lies within `tolerance` of the one kept before it.
pub(crate) fn sort_distinct(values: &mut Vec<f64>, tolerance: f64) {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup_by(|next, kept| *next - *kept <= tolerance);
}

/// The middle value, or the greater of the middle two; 0 if there are none.
pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let sorted = sorted_by(values, |value| *value);
    sorted.get(sorted.len() / 2).copied().unwrap_or(0.0)
}

/// Mean and standard deviation of a population; zeros if it is empty.
pub(crate) fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    let count = values.len().max(1) as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt())
}

/// The straight line through a table's points, level beyond its ends.
pub(crate) fn interpolated(table: &[(f64, f64)], x: f64) -> f64 {
    match table.iter().position(|point| point.0 >= x) {
        None => table[table.len() - 1].1,
        Some(0) => table[0].1,
        Some(index) => {
            let (x0, y0) = table[index - 1];
            let (x1, y1) = table[index];
            y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gauss_is_exact_for_a_quintic() {
        let integral: f64 = gauss(0.0, 2.0, 1).map(|(x, weight)| weight * x.powi(5)).sum();
        assert!((integral - 64.0 / 6.0).abs() < 1e-12);
    }
}
