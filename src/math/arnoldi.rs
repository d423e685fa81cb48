//! The largest eigenvalues of a linear map that is known only by its action (Arnoldi, 1951).

use super::hessenberg::Hessenberg;
use super::{Complex, best_of};
use wide::f64x2;

/// Writes the image of the first vector into the second. Entries go in pairs, for SIMD.
pub(crate) type Map<'a> = &'a mut dyn FnMut(&[f64x2], &mut [f64x2]);

const MOST_VECTORS: usize = 150;

/// A Krylov basis, and the map as that sees it.
pub(crate) struct Krylov {
    length: usize,
    /// Orthonormal vectors, one after the other; one more than there are columns.
    basis: Vec<f64x2>,
    /// The columns of the Hessenberg matrix, one after the other. Each is one entry longer than the last.
    columns: Vec<f64>,
    pub size: usize,
    /// Ritz values: estimates of the eigenvalues. Of a complex pair only the upper one is given.
    pub values: Vec<Complex>,
    pub largest: Complex,
}

fn dot(a: &[f64x2], b: &[f64x2]) -> f64 {
    // Two sums, so that each addition need not wait for the last.
    let (a_pairs, a_rest) = a.as_chunks::<2>();
    let (b_pairs, b_rest) = b.as_chunks::<2>();
    let mut sums = [a_rest.iter().zip(b_rest).fold(f64x2::ZERO, |_, (a, b)| *a * *b), f64x2::ZERO];
    for (a, b) in a_pairs.iter().zip(b_pairs) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1]];
    }
    (sums[0] + sums[1]).reduce_add()
}

/// Scales a vector to length 1, and returns the length that it had.
fn normalise(vector: &mut [f64x2]) -> f64 {
    let length = dot(vector, vector).sqrt();
    let scale = f64x2::splat(if length > 0.0 { 1.0 / length } else { 0.0 });
    vector.iter_mut().for_each(|entry| *entry *= scale);
    length
}

impl Krylov {
    /// Grows a basis from `start`, to `first_size` and then further, until the largest eigenvalue has a residual within
    /// the `tolerance` for its size, and no other can overtake it. It is infinite if the map overflows.
    pub(crate) fn new(map: Map, start: &[f64x2], first_size: usize, tolerance: &dyn Fn(f64) -> f64) -> Self {
        let length = start.len();
        let mut basis = Vec::with_capacity((first_size + 4) * length);
        basis.extend_from_slice(start);
        normalise(&mut basis);
        let mut krylov = Self { length, basis, columns: Vec::new(), size: 0, values: Vec::new(), largest: 0.0.into() };
        let most = MOST_VECTORS.min(2 * length);
        let mut wanted = first_size;
        loop {
            let is_whole = !krylov.grow(map) || krylov.size == most;
            if !krylov.columns.last().is_some_and(|rest| rest.is_finite()) {
                return Self { largest: f64::INFINITY.into(), ..krylov };
            }
            if is_whole || krylov.size >= wanted {
                krylov.solve();
                if is_whole || krylov.has_converged(tolerance(krylov.largest.norm_sqr().sqrt())) {
                    return krylov;
                }
                wanted = krylov.size + 2 + krylov.size / 5;
            }
        }
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        self.columns[column * (column + 3) / 2 + row]
    }

    /// Adds a vector, by the modified Gram–Schmidt process. False if the basis spans all that the map reaches.
    fn grow(&mut self, map: Map) -> bool {
        const EXHAUSTED: f64 = 1e-12;
        let length = self.length;
        let known = self.basis.len();
        self.basis.resize(known + length, f64x2::ZERO);
        let (old, new) = self.basis.split_at_mut(known);
        map(&old[known - length..], new);
        let mut taken = 0.0;
        for vector in old.chunks_exact(length) {
            let along = dot(vector, new);
            let lanes = f64x2::splat(along);
            new.iter_mut().zip(vector).for_each(|(entry, own)| *entry -= *own * lanes);
            self.columns.push(along);
            taken += along.abs();
        }
        let rest = normalise(new);
        self.columns.push(rest);
        self.size += 1;
        rest > EXHAUSTED * taken
    }

    fn solve(&mut self) {
        let size = self.size;
        let mut entries = vec![0.0; size * size];
        for column in 0..size {
            (0..size.min(column + 2)).for_each(|row| entries[row * size + column] = self.entry(row, column));
        }
        self.values = Hessenberg { size, entries }.eigenvalues();
        let largest = best_of(self.values.iter().map(|value| (*value, value.norm_sqr())));
        self.largest = largest.map_or(0.0.into(), |(value, _)| value);
    }

    /// The eigenvector of `value` in the basis, with a last entry of 1: each row gives the entry before its own.
    fn coordinates(&self, value: Complex) -> Vec<Complex> {
        let mut vector = vec![Complex::from(1.0); self.size];
        for row in (1..self.size).rev() {
            let rest: Complex = (row..self.size).map(|column| vector[column] * self.entry(row, column)).sum();
            vector[row - 1] = (value * vector[row] - rest) / self.entry(row, row - 1);
        }
        vector
    }

    fn has_converged(&self, tolerance: f64) -> bool {
        let largest = self.largest.norm_sqr().sqrt();
        self.values.iter().all(|value| {
            let behind = largest - value.norm_sqr().sqrt();
            let length = || self.coordinates(*value).iter().map(Complex::norm_sqr).sum::<f64>().sqrt();
            behind > 0.7 * largest || self.entry(self.size, self.size - 1) <= tolerance.max(0.1 * behind) * length()
        })
    }

    /// The real and the imaginary part of the largest eigenvalue's vector.
    pub(crate) fn vector(&self) -> [Vec<f64x2>; 2] {
        let mut parts = [vec![f64x2::ZERO; self.length], vec![f64x2::ZERO; self.length]];
        for (weight, vector) in self.coordinates(self.largest).iter().zip(self.basis.chunks_exact(self.length)) {
            for (part, weight) in parts.iter_mut().zip([weight.re, weight.im]) {
                part.iter_mut().zip(vector).for_each(|(entry, own)| *entry += *own * weight);
            }
        }
        parts
    }
}
