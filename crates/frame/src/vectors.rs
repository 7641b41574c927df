//! Arithmetic on vectors over the freedoms.

use nalgebra::DMatrix;

#[inline]
pub(crate) fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    for (sum, value) in sum.iter_mut().zip(vector) {
        *sum += factor * value;
    }
}

/// `sum -= factor*matrix*vector`.
pub(crate) fn subtract_product(matrix: &DMatrix<f64>, factor: f64, vector: &[f64], sum: &mut [f64]) {
    for (column, value) in matrix.as_slice().chunks_exact(matrix.nrows()).zip(vector) {
        add_multiple(sum, -factor * value, column);
    }
}

/// The scalar product, in four partial sums so that no addition waits for the one before.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    a_rest.iter().zip(b_rest).fold(sums.iter().sum(), |sum, (a, b)| sum + a * b)
}
