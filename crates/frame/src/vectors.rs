//! Arithmetic on vectors over the degrees of freedom, a chunk at a time, so that it compiles to vector instructions.

use nalgebra::DMatrix;

/// The most lanes that any width has. Vectors over the degrees of freedom are padded to a multiple of it.
pub(crate) const CHUNK: usize = 8;

/// Replaces each entry of `target` by `rule` of it and of the entries of `sources` in the same place.
#[inline(always)]
pub(crate) fn update<const N: usize>(target: &mut [f64], sources: [&[f64]; N], rule: impl Fn(f64, [f64; N]) -> f64) {
    let target = target.as_chunks_mut::<CHUNK>().0;
    let mut chunks: [&[[f64; CHUNK]]; N] = [&[]; N];
    for source in 0..N {
        chunks[source] = &sources[source].as_chunks().0[..target.len()];
    }
    for (place, chunk) in target.iter_mut().enumerate() {
        let mut new = *chunk;
        for (lane, value) in new.iter_mut().enumerate() {
            let mut values = [0.0; N];
            for source in 0..N {
                values[source] = chunks[source][place][lane];
            }
            *value = rule(*value, values);
        }
        *chunk = new;
        // Keeps the compiler from vectorising across chunks instead, which takes gathers.
        std::hint::black_box(());
    }
}

#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    update(sum, [vector], |sum, [value]| sum + factor * value);
}

/// `sum -= matrix*vector`, for a matrix over the degrees of freedom without padding.
pub(crate) fn subtract_product(matrix: &DMatrix<f64>, vector: &[f64], sum: &mut [f64]) {
    for (column, value) in matrix.as_slice().chunks_exact(matrix.nrows()).zip(vector) {
        sum.iter_mut().zip(column).for_each(|(sum, entry)| *sum -= value * entry);
    }
}

/// The scalar product of slices of any length, in partial sums so that no addition waits for the one before.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[2]) + (sums[1] + sums[3]), |sum, (a, b)| sum + a * b)
}
