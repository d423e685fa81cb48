//! Eigenvalues of a small real Hessenberg matrix.
//!
//! A chart of lobes solves thousands. nalgebra's Schur form reduces each again and accumulates its vectors, which takes
//! longer than all the rest of the chart. The tests hold this to nalgebra's results.

use super::Complex;

/// A square matrix with zeros below its subdiagonal, row by row.
pub(super) struct Hessenberg {
    pub size: usize,
    pub entries: Vec<f64>,
}

impl Hessenberg {
    #[inline]
    fn at(&self, row: usize, column: usize) -> f64 {
        self.entries[row * self.size + column]
    }

    /// By Francis's double-shift QR steps (Golub and Van Loan, §7.5). Of a complex pair only the upper one is given.
    pub(super) fn eigenvalues(mut self) -> Vec<Complex> {
        const NEGLIGIBLE: f64 = 1e-10;
        const MOST_SWEEPS: usize = 60;
        let largest = self.entries.iter().fold(0.0, |most, entry| super::greater(most, entry.abs()));
        let mut found = Vec::with_capacity(self.size);
        let mut end = self.size;
        let mut sweeps = 0;
        while end > 0 {
            let last = end - 1;
            let splits = |row: &usize| self.at(*row, row - 1).abs() <= NEGLIGIBLE * largest;
            let first = if sweeps > MOST_SWEEPS { last - 1 } else { (1..end).rev().find(splits).unwrap_or(0) };
            if first == last {
                found.push(self.at(last, last).into());
                (end, sweeps) = (last, 0);
                continue;
            }
            let a = self.at(last - 1, last - 1);
            let d = self.at(last, last);
            let sum = a + d;
            let product = a * d - self.at(last - 1, last) * self.at(last, last - 1);
            if first == last - 1 {
                let square = 0.25 * sum * sum - product;
                match square.abs().sqrt() {
                    root if square < 0.0 => found.push(Complex::new(0.5 * sum, root)),
                    root => found.extend([0.5 * sum + root, 0.5 * sum - root].map(Complex::from)),
                }
                (end, sweeps) = (first, 0);
                continue;
            }
            sweeps += 1;
            // An unrelated shift breaks a cycle.
            let other = self.at(last, last - 1).abs() + self.at(last - 1, last - 2).abs() + d;
            self.sweep(first, last, if sweeps % 10 == 0 { (1.5 * other, other * other) } else { (sum, product) });
        }
        found
    }

    /// One step on the block from `first` to `last`, with two shifts of this sum and product.
    fn sweep(&mut self, first: usize, last: usize, (sum, product): (f64, f64)) {
        let size = self.size;
        let top = self.at(first, first);
        let below = self.at(first + 1, first);
        let mut bulge = [
            top * (top - sum) + self.at(first, first + 1) * below + product,
            below * (top + self.at(first + 1, first + 1) - sum),
            below * self.at(first + 2, first + 1),
        ];
        for k in first..last {
            let has_third = k + 2 <= last;
            if k > first {
                bulge = [self.at(k, k - 1), self.at(k + 1, k - 1), if has_third { self.at(k + 2, k - 1) } else { 0.0 }];
            }
            let length = (bulge[0] * bulge[0] + bulge[1] * bulge[1] + bulge[2] * bulge[2]).sqrt().copysign(bulge[0]);
            if length == 0.0 {
                continue;
            }
            // The reflection is I − scale·v·vᵀ, with v = (1, second, third).
            let per_head = 1.0 / (bulge[0] + length);
            let second = bulge[1] * per_head;
            let third = bulge[2] * per_head;
            let scale = 1.0 + bulge[0] / length;
            let entries = &mut self.entries[..];
            let mut reflect = |at: usize, stride: usize| {
                // Without a third entry its weight is zero, so any place will do for it.
                let next = at + stride;
                let further = at + stride * (1 + usize::from(has_third));
                let along = scale * (entries[at] + second * entries[next] + third * entries[further]);
                entries[at] -= along;
                entries[next] -= along * second;
                entries[further] -= along * third;
            };
            (first.max(k.saturating_sub(1))..last + 1).for_each(|column| reflect(k * size + column, size));
            (first..last.min(k + 3) + 1).for_each(|row| reflect(row * size + k, 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::normal_deviates;

    #[test]
    fn the_eigenvalues_are_those_of_nalgebra() {
        let mut deviate = normal_deviates(1);
        for size in 1..30 {
            let entry = |index: usize| if index / size > index % size + 1 { 0.0 } else { deviate() };
            let entries: Vec<f64> = (0..size * size).map(entry).collect();
            let expected = nalgebra::DMatrix::from_row_slice(size, size, &entries).complex_eigenvalues();
            let found = Hessenberg { size, entries }.eigenvalues();
            assert_eq!(found.len(), expected.iter().filter(|value| value.im >= 0.0).count());
            for value in found {
                assert!(expected.iter().any(|other| (value - other).norm() < 1e-7), "{value} of size {size}");
            }
        }
    }

    #[test]
    fn a_cyclic_shift_on_which_plain_steps_stall_gives_the_roots_of_unity() {
        let entries = (0..36).map(|index| f64::from(index / 6 == (index % 6 + 1) % 6)).collect();
        let found = Hessenberg { size: 6, entries }.eigenvalues();
        assert!(found.len() == 4 && found.iter().all(|value| (value.powi(6) - 1.0).norm() < 1e-8), "{found:?}");
    }
}
