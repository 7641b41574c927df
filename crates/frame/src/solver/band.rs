//! A symmetric band matrix and its `L*D*L'` factorisation, without pivoting.

use pcframe_lanes::{Job, Real, Width};

use crate::vectors::{CHUNK, dot};

/// The bandwidths of frames of one, two and three bays. A narrower matrix is widened to the next of them, for which
/// the loops are unrolled and a row stays in registers.
const NARROW: [usize; 3] = [8, 11, 14];
/// Room for the rows that the leading columns of zeros have above row 0.
const MARGIN: usize = 2 * CHUNK;
const SPARE: usize = 3 * CHUNK;

/// Where the entries on and below the diagonal are stored.
///
/// The matrix is preceded by `bandwidth` columns of zeros, so that its first rows are as long as the others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub size: usize,
    bandwidth: usize,
}

/// The distance in storage between neighbours in a row. Neighbours in a column are next to each other.
/// Wide columns are padded, so that every vector load is aligned.
const fn stride(bandwidth: usize) -> usize {
    if bandwidth <= NARROW[NARROW.len() - 1] { bandwidth } else { bandwidth.next_multiple_of(CHUNK) + CHUNK }
}

impl Shape {
    pub fn new(size: usize, bandwidth: usize) -> Self {
        Self { size, bandwidth: NARROW.into_iter().find(|&narrow| narrow >= bandwidth).unwrap_or(bandwidth) }
    }

    /// The place of an entry, in either triangle.
    pub fn place(&self, row: usize, column: usize) -> usize {
        self.column(row.min(column)) + row.max(column)
    }

    /// The same, or `None` for an entry of the ground.
    pub fn find(&self, row: usize, column: usize) -> Option<usize> {
        (row.max(column) < self.size).then(|| self.place(row, column))
    }

    /// A place that is never read. There are several, so that additions to them need not wait for each other.
    pub fn spare(&self, index: usize) -> usize {
        self.len() - 1 - index % SPARE
    }

    /// The place of row 0 in a column.
    #[inline(always)]
    fn column(&self, column: usize) -> usize {
        (column + self.bandwidth) * stride(self.bandwidth) + MARGIN
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        let reached = self.size + NARROW[NARROW.len() - 1];
        self.column(reached) + reached + SPARE
    }
}

pub(crate) struct Band {
    pub shape: Shape,
    width: Width,
    /// The entries begin at `start`, which is on a cache line. After `factor` they hold `L`, with `D` on its diagonal.
    storage: Vec<f64>,
    start: usize,
    /// Preceded by `bandwidth` zeros, like the columns.
    inverse_pivots: Vec<f64>,
}

impl Band {
    pub fn new(shape: Shape, width: Width) -> Self {
        let storage = vec![0.0; shape.len() + CHUNK];
        let start = storage.as_ptr().align_offset(CHUNK * size_of::<f64>()).min(CHUNK);
        Self { shape, width, storage, start, inverse_pivots: vec![0.0; shape.bandwidth + shape.size] }
    }

    pub fn entries(&mut self) -> &mut [f64] {
        &mut self.storage[self.start..][..self.shape.len()]
    }

    /// Copies `entries`, which have this shape.
    pub fn set(&mut self, entries: &[f64]) {
        let used = self.shape.column(0)..self.shape.column(self.shape.size) + self.shape.size;
        self.entries()[used.clone()].copy_from_slice(&entries[used]);
    }

    /// Factors in place. The error is the first degree of freedom whose pivot is zero or not finite.
    pub fn factor(&mut self) -> Result<(), usize> {
        self.width.run(Factor(self));
        let inverses = &self.inverse_pivots[self.shape.bandwidth..];
        let usable = |inverse: &f64| (inverse.abs() > 0.0) & (inverse.abs() < f64::INFINITY);
        if inverses.iter().fold(true, |all, inverse| all & usable(inverse)) {
            return Ok(());
        }
        Err(inverses.iter().take_while(|inverse| usable(inverse)).count())
    }

    pub fn pivots(&self) -> impl Iterator<Item = f64> {
        self.inverse_pivots[self.shape.bandwidth..].iter().map(|inverse| inverse.recip())
    }

    /// Turns a load into the displacement that it causes, and zeroes the ground's entry.
    #[inline(never)]
    pub fn solve(&self, vector: &mut [f64]) {
        vector[self.shape.size] = 0.0;
        self.width.run(Solve(self, &mut vector[..self.shape.size]));
    }
}

/// Calls `narrow` with the bandwidth as a constant, or else `wide`, compiled for the vector width of `like`.
macro_rules! by_bandwidth {
    ($like:ident, $shape:expr, $narrow:ident, $wide:ident, $($argument:expr),+) => {
        match $shape.bandwidth {
            8 => $like.vectorized(#[inline(always)] || $narrow::<T, 8>($($argument),+)),
            11 => $like.vectorized(#[inline(always)] || $narrow::<T, 11>($($argument),+)),
            14 => $like.vectorized(#[inline(always)] || $narrow::<T, 14>($($argument),+)),
            _ => $like.vectorized(#[inline(always)] || $wide($like, $shape, $($argument),+)),
        }
    };
}

/// Runs `body` with `index` at each number below `count`, written out, since the compiler leaves nested loops rolled.
macro_rules! unrolled {
    ($index:ident in 0..$count:ident => $body:block) => {
        unrolled!(@ $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    (@ $index:ident, $count:ident, $body:block, $($value:literal)+) => {
        $(if $value < $count {
            let $index: usize = $value;
            $body
        })+
    };
}

struct Factor<'a>(&'a mut Band);

impl Job for Factor<'_> {
    type Output = ();

    fn run<T: Real>(self, like: T) {
        let Band { shape, storage, start, inverse_pivots, .. } = self.0;
        by_bandwidth!(like, *shape, factor_by_rows, factor_by_columns, &mut storage[*start..], inverse_pivots);
    }
}

#[inline(always)]
fn factor_by_rows<T: Real, const BAND: usize>(entries: &mut [f64], inverse_pivots: &mut [f64]) {
    let stride = stride(BAND);
    for row in 0..inverse_pivots.len() - BAND {
        // From the first pivot that this row depends on to its own.
        let window = &mut entries[row * (stride + 1) + MARGIN - BAND..][..=BAND * (stride + 1)];
        let inverse_pivots = &mut inverse_pivots[row..][..=BAND];
        let (mut scaled, mut pivot) = ([0.0; BAND], window[BAND * (stride + 1)]);
        unrolled!(column in 0..BAND => {
            let mut sum = window[column * stride + BAND];
            for earlier in 0..column {
                sum = T::fused(-scaled[earlier], window[earlier * stride + column], sum);
            }
            let multiplier = sum * inverse_pivots[column];
            scaled[column..=column].fill(sum);
            window[column * stride + BAND] = multiplier;
            pivot = T::fused(-sum, multiplier, pivot);
        });
        (window[BAND * (stride + 1)], inverse_pivots[BAND]) = (pivot, 1.0 / pivot);
    }
}

/// Lanes above the diagonal are computed along and never read.
#[inline(always)]
fn factor_by_columns<T: Real>(like: T, shape: Shape, entries: &mut [f64], inverse_pivots: &mut [f64]) {
    for column in 0..shape.size {
        let rows = column - column % T::LANES..shape.size.min(column + shape.bandwidth + 1);
        for row in rows.clone().step_by(T::LANES) {
            let mut sum = like.load(&entries[shape.column(column) + row..]);
            for earlier in row.max(column).saturating_sub(shape.bandwidth)..column {
                let earlier_column = &entries[shape.column(earlier)..];
                let scaled = earlier_column[column] * earlier_column[earlier];
                sum = like.load(&earlier_column[row..]).mul_add(like.splat(-scaled), sum);
            }
            entries[shape.column(column) + row..][..T::LANES].copy_from_slice(sum.lanes());
        }
        let inverse = 1.0 / entries[shape.column(column) + column];
        inverse_pivots[shape.bandwidth + column] = inverse;
        entries[shape.column(column)..][column + 1..rows.end].iter_mut().for_each(|entry| *entry *= inverse);
    }
}

struct Solve<'a>(&'a Band, &'a mut [f64]);

impl Job for Solve<'_> {
    type Output = ();

    fn run<T: Real>(self, like: T) {
        let Self(Band { shape, storage, start, inverse_pivots, .. }, vector) = self;
        by_bandwidth!(
            like,
            *shape,
            solve_narrow,
            solve_wide,
            &storage[*start..],
            &inverse_pivots[shape.bandwidth..],
            vector
        );
    }
}

/// The last `BAND` unknowns stay in registers: rows are taken `BAND` at a time, and each replaces the oldest.
#[inline(always)]
fn solve_narrow<T: Real, const BAND: usize>(entries: &[f64], inverse_pivots: &[f64], vector: &mut [f64]) {
    let (stride, size) = (stride(BAND), vector.len());
    let mut recent = [0.0; BAND];
    for first in (0..size).step_by(BAND) {
        let window = &entries[MARGIN + first * (stride + 1)..][..2 * BAND * (stride + 1)];
        let values = &mut vector[first..];
        unrolled!(row in 0..BAND => {
            let Some(value) = values.get_mut(row) else { break };
            unrolled!(column in 0..BAND => {
                *value = T::fused(-window[row * (stride + 1) + column * stride], recent[(row + column) % BAND], *value);
            });
            recent[row] = *value;
        });
    }
    recent = [0.0; BAND];
    for first in (0..size).step_by(BAND).rev() {
        let window = &entries[MARGIN + BAND * stride + first * (stride + 1)..][..BAND * (stride + 1)];
        let (values, inverse_pivots) = (&mut vector[first..], &inverse_pivots[first..size]);
        unrolled!(back in 0..BAND => {
            let column = BAND - 1 - back;
            if column < values.len() {
                let mut value = values[column] * inverse_pivots[column];
                unrolled!(far in 0..BAND => {
                    let below = BAND - far;
                    value = T::fused(-window[column * (stride + 1) + below], recent[(column + below) % BAND], value);
                });
                (values[column], recent[column]) = (value, value);
            }
        });
    }
}

#[inline(always)]
fn solve_wide<T: Real>(_like: T, shape: Shape, entries: &[f64], inverse_pivots: &[f64], vector: &mut [f64]) {
    let below = |column: usize| column + 1..shape.size.min(column + shape.bandwidth + 1);
    for column in 0..shape.size {
        let known = vector[column];
        for (value, entry) in vector[below(column)].iter_mut().zip(&entries[shape.column(column)..][below(column)]) {
            *value -= entry * known;
        }
    }
    for column in (0..shape.size).rev() {
        let known = dot(&vector[below(column)], &entries[shape.column(column)..][below(column)]);
        vector[column] = vector[column] * inverse_pivots[column] - known;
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
