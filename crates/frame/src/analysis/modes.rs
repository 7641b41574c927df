//! Free vibration of the elastic frame, with rigid hinges and no P-delta.

use std::f64::consts::TAU;

use nalgebra::DMatrix;

use crate::error::{FrameError, require};
use crate::solver::member::interface::Tangent;
use crate::structure::frame::Frame;

/// The most modes that are computed at once. The work grows with the cube of their number.
pub(crate) const MOST_MODES: usize = 600;

/// A natural mode. Its shape is scaled so that its largest translation is 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mode {
    /// The period.
    pub period: f64,
    /// For each joint: `x`, `y` and rotation.
    pub shape: Vec<[f64; 3]>,
    /// The mean horizontal displacement of each floor, from the first up.
    pub floors: Vec<f64>,
    /// The participation factors for horizontal and for vertical ground motion.
    pub participation: [f64; 2],
    /// The effective mass over the whole mass, in those two directions.
    pub mass_ratio: [f64; 2],
}

impl Frame {
    /// The longest period, which may be that of a beam; see [`Frame::sway_periods`].
    pub fn period(&self) -> Result<f64, FrameError> {
        self.period.get_or_init(|| Ok(self.eigenpairs(1)?[0].0)).clone()
    }

    /// The `count` longest modes, or all of them if the frame has fewer.
    pub fn modes(&self, count: usize) -> Result<Vec<Mode>, FrameError> {
        Ok(self.scaled_modes(self.eigenpairs(count)?))
    }

    /// The modes of these periods and shapes.
    pub(crate) fn scaled_modes(&self, pairs: Vec<(f64, Vec<f64>)>) -> Vec<Mode> {
        let directions = self.directions();
        let mode = |(period, mut shape): (f64, Vec<f64>)| {
            // Of translations that are equal but for rounding, as in a symmetric frame, the first sets the sign.
            let translations = shape.iter().zip(&directions).filter(|(_, direction)| **direction < 2);
            let largest = translations
                .fold(0.0_f64, |most, (&value, _)| if value.abs() > most.abs() * (1.0 + 1e-6) { value } else { most });
            shape.iter_mut().for_each(|value| *value /= largest);
            let sum = |weight: &dyn Fn(usize) -> f64| {
                self.mass.iter().enumerate().map(|(at, mass)| mass * weight(at)).sum::<f64>()
            };
            let modal_mass = sum(&|at| shape[at] * shape[at]);
            let along = |axis: usize, at: usize| f64::from(u8::from(directions[at] == axis));
            let excited = [0, 1].map(|axis| sum(&|at| along(axis, at) * shape[at]));
            Mode {
                period,
                floors: self.stories.iter().map(|story| story.mean(&shape)).collect(),
                participation: excited.map(|excited| excited / modal_mass),
                mass_ratio: [0, 1]
                    .map(|axis| excited[axis].powi(2) / modal_mass / sum(&|at| along(axis, at)).max(f64::MIN_POSITIVE)),
                shape: self.numbering.dofs.iter().map(|own| own.map(|dof| shape[dof])).collect(),
            }
        };
        pairs.into_iter().map(mode).collect()
    }

    /// Periods and shapes of any scale, by subspace iteration on `sqrt(M)*inverse(K)*sqrt(M)`.
    pub(crate) fn eigenpairs(&self, count: usize) -> Result<Vec<(f64, Vec<f64>)>, FrameError> {
        self.eigenpairs_of(&self.massive(), count)
    }

    /// The same with only the mass at the degrees of freedom `massive`.
    pub(crate) fn eigenpairs_of(&self, massive: &[usize], count: usize) -> Result<Vec<(f64, Vec<f64>)>, FrameError> {
        require(!massive.is_empty(), "the frame", "have mass: give its floors a weight")?;
        let count = count.min(massive.len());
        require(
            (1..=MOST_MODES).contains(&count),
            "the number of modes",
            format_args!("be between 1 and {MOST_MODES}"),
        )?;
        let elastic = self.elastic(&self.stressing)?;
        let respond = |vector: &[f64]| {
            let mut load = self.zeros();
            massive.iter().zip(vector).for_each(|(&dof, value)| load[dof] = self.mass[dof].sqrt() * value);
            elastic.matrix.solve(&mut load);
            load
        };
        let rows = massive.len();
        let columns = if rows <= 4 * count { rows } else { rows.min(2 * count + 8) };
        let mut image = DMatrix::from_fn(rows, columns, |row, column| scattered(row * columns + column));
        let mut pairs = Vec::new();
        for _ in 0..200 {
            let basis = image.qr().q();
            let images = basis.as_slice().chunks_exact(rows).flat_map(|vector| {
                let displacement = respond(vector);
                massive.iter().map(move |&dof| self.mass[dof].sqrt() * displacement[dof])
            });
            image = DMatrix::from_iterator(rows, columns, images);
            let size = image.amax();
            let eigen = size
                .is_normal()
                .then(|| (basis.tr_mul(&image) / size).try_symmetric_eigen(f64::EPSILON, 100 * columns));
            let Some(eigen) = eigen.flatten() else { break };
            let mut order: Vec<usize> = (0..columns).collect();
            order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
            let rotation = eigen.eigenvectors.select_columns(&order);
            let vectors = &basis * &rotation;
            image *= rotation;
            pairs = (0..count)
                .map(|mode| (eigen.eigenvalues[order[mode]] * size, vectors.column(mode).into_owned()))
                .collect();
            let settled = pairs
                .iter()
                .zip(image.column_iter())
                .all(|((value, vector), image)| (image - vector * *value).norm() <= 1e-9 * value + 1e-14 * pairs[0].0);
            if settled || columns == rows {
                break;
            }
        }
        let resolved = !pairs.is_empty() && pairs.iter().all(|(value, _)| *value > 1e-15 * pairs[0].0);
        require(resolved, "the masses and stiffnesses", "lie closer together for that many modes to be resolved")?;
        Ok(pairs.iter().map(|(value, vector)| (TAU * value.sqrt(), respond(vector.as_slice()))).collect())
    }

    /// The shortest period, if it is below `limit`. By Sturm's rule, `K - omega^2*M` has one negative pivot for each
    /// mode below `omega`.
    pub(crate) fn period_below(&self, limit: f64) -> Result<Option<f64>, FrameError> {
        let (mut elastic, modes) = (self.elastic(&self.stressing)?, self.massive().len());
        let mut all_longer = |period: f64| {
            elastic.set_springs(-(TAU / period).powi(2), 0.0, None);
            elastic.linearize(Tangent::Current).is_ok()
                && elastic.matrix.pivots().filter(|pivot| *pivot < 0.0).count() == modes
        };
        if all_longer(limit) {
            return Ok(None);
        }
        let (mut short, mut long) = (limit * 1e-9, limit);
        for _ in 0..20 {
            let middle = (short * long).sqrt();
            *(if all_longer(middle) { &mut short } else { &mut long }) = middle;
        }
        Ok(Some(short))
    }
}

/// A number between -0.5 and 0.5 with no pattern that a frame could share.
fn scattered(index: usize) -> f64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ (mixed >> 31)).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 11) as f64 / (1u64 << 53) as f64 - 0.5
}
