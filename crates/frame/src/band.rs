//! A symmetric band matrix and its `L*D*L'` factorisation, without pivoting.

use pcframe_lanes::{Job, Real, Width};

/// The widest vector, in numbers. Columns are padded to it, so that every vector load is aligned.
const WIDEST: usize = 8;

/// Where the entries on and below the diagonal are stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub size: usize,
    pub bandwidth: usize,
    /// The entry in `row` and `column` is at `column*stride + row`.
    stride: usize,
}

impl Shape {
    pub fn new(size: usize, bandwidth: usize) -> Self {
        Self { size, bandwidth, stride: bandwidth.next_multiple_of(WIDEST) + WIDEST }
    }

    /// The place of an entry, in either triangle. Entries of the ground go to a spare place at the end.
    pub fn place(&self, row: usize, column: usize) -> usize {
        if row.max(column) >= self.size { self.len() - 1 } else { row.min(column) * self.stride + row.max(column) }
    }

    pub fn len(&self) -> usize {
        self.size * (self.stride + 1) + WIDEST
    }
}

pub(crate) struct Band {
    pub shape: Shape,
    width: Width,
    /// The entries start at `start`, which is on a cache line. After `factor` they hold `L*D`.
    storage: Vec<f64>,
    start: usize,
    inverse_pivots: Vec<f64>,
}

impl Band {
    pub fn new(shape: Shape, width: Width) -> Self {
        let storage = vec![0.0; shape.len() + WIDEST];
        let start = storage.as_ptr().align_offset(WIDEST * size_of::<f64>()).min(WIDEST);
        Self { shape, width, storage, start, inverse_pivots: vec![0.0; shape.size] }
    }

    pub fn entries(&mut self) -> &mut [f64] {
        &mut self.storage[self.start..][..self.shape.len()]
    }

    /// Factors in place. The error is the first freedom whose pivot is zero or not finite.
    pub fn factor(&mut self) -> Result<(), usize> {
        self.width.run(&mut *self);
        self.inverse_pivots.iter().position(|inverse| !inverse.is_normal()).map_or(Ok(()), Err)
    }

    pub fn pivots(&self) -> impl Iterator<Item = f64> {
        self.inverse_pivots.iter().map(|inverse| inverse.recip())
    }

    /// Turns a load into the displacement that it causes, and zeroes the ground's entry.
    pub fn solve(&self, vector: &mut [f64]) {
        let Shape { size, bandwidth, stride } = self.shape;
        let entries = &self.storage[self.start..];
        for (row, inverse) in self.inverse_pivots.iter().enumerate() {
            let first = row.saturating_sub(bandwidth);
            let mut sum = vector[row];
            for (known, column) in vector[first..row].iter().zip(first..) {
                sum -= entries[column * stride + row] * known;
            }
            vector[row] = sum * inverse;
        }
        for (column, inverse) in self.inverse_pivots.iter().enumerate().rev() {
            let rows = column + 1..size.min(column + bandwidth + 1);
            let mut sum = 0.0;
            for (entry, known) in entries[column * stride..][rows.clone()].iter().zip(&vector[rows]).rev() {
                sum += entry * known;
            }
            vector[column] -= sum * inverse;
        }
        vector[size] = 0.0;
    }
}

/// The factorisation, a column at a time. Lanes above the diagonal are computed along and never read.
impl Job for &mut Band {
    type Output = ();

    fn run<T: Real>(self, like: T) {
        let Shape { size, bandwidth, stride } = self.shape;
        let (entries, inverse_pivots) = (&mut self.storage[self.start..], &mut self.inverse_pivots[..]);
        like.vectorized(
            #[inline(always)]
            || {
                for column in 0..size {
                    let mut row = column - column % T::LANES;
                    while row < size.min(column + bandwidth + 1) {
                        let mut sum = like.load(&entries[column * stride + row..]);
                        for earlier in row.max(column).saturating_sub(bandwidth)..column {
                            let multiplier = entries[earlier * stride + column] * inverse_pivots[earlier];
                            sum = like.load(&entries[earlier * stride + row..]).mul_add(like.splat(-multiplier), sum);
                        }
                        entries[column * stride + row..][..T::LANES].copy_from_slice(sum.lanes());
                        row += T::LANES;
                    }
                    inverse_pivots[column] = 1.0 / entries[column * stride + column];
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};

    use super::*;

    #[test]
    fn agrees_with_a_dense_solve_at_every_size_and_width() {
        for (size, bandwidth) in [(1, 0), (3, 2), (9, 5), (30, 8), (41, 11), (50, 14), (64, 17), (23, 22)] {
            let dense = DMatrix::from_fn(size, size, |row, column| match row.abs_diff(column) {
                0 => 9.0 + row as f64,
                gap if gap <= bandwidth => ((row * column + row + column) as f64).sin(),
                _ => 0.0,
            });
            let load = DVector::from_fn(size, |row, _| (row as f64).cos());
            let expected = dense.clone().lu().solve(&load).unwrap();
            for width in Width::available() {
                let shape = Shape::new(size, bandwidth);
                let mut band = Band::new(shape, width);
                for (row, column) in
                    (0..size).flat_map(|row| (row.saturating_sub(bandwidth)..=row).map(move |c| (row, c)))
                {
                    band.entries()[shape.place(row, column)] = dense[(row, column)];
                }
                band.factor().unwrap();
                let mut vector: Vec<f64> = load.iter().copied().chain([7.0]).collect();
                band.solve(&mut vector);
                assert_eq!(vector.pop(), Some(0.0));
                assert!((DVector::from_vec(vector) - &expected).norm() < 1e-13, "{size} by {bandwidth} on {width}");
            }
        }
    }
}
