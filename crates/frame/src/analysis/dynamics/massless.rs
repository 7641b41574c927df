//! Rates at the degrees of freedom that have no mass.
//!
//! A joint rotation has no inertia, so to Newmark's rule it is a mode of infinite frequency, and where `2*beta < gamma`
//! its velocity and acceleration grow without bound at any step. They feed nothing but the damping forces, so for such
//! rules they are made to follow the masses statically instead. In an elastic frame that is exactly the rule applied to
//! the condensed equations; what yielding adds to the rotations gets its velocity from the last increment.

use pcframe_lanes::Width;

use crate::error::FrameError;
use crate::solver::band::{Band, Shape};
use crate::structure::frame::Frame;

pub(super) struct Massless {
    dofs: Vec<usize>,
    /// The elastic stiffness with the massive degrees of freedom held.
    stiffness: Band,
    /// The stiffness between a massless degree of freedom and a massive one.
    couplings: Vec<(usize, usize, f64)>,
    scratch: Vec<f64>,
}

impl Massless {
    pub fn new(frame: &Frame) -> Result<Self, FrameError> {
        let size = frame.numbering.count;
        let shape = Shape::new(size, frame.numbering.bandwidth);
        let (mut stiffness, mut couplings) = (Band::new(shape, Width::SCALAR), Vec::new());
        let is_massless = |dof: usize| dof < size && frame.mass[dof] == 0.0;
        let mut add = |row: usize, column: usize, value: f64| match (is_massless(row), is_massless(column)) {
            (true, true) if row >= column => stiffness.entries()[shape.place(row, column)] += value,
            (true, false) if column < size => couplings.push((row, column, value)),
            _ => {}
        };
        for element in frame.link_elements.iter().filter(|element| element.link.law.elastic_stiffness() > 0.0) {
            for (row, column) in element.terms().flat_map(|row| element.terms().map(move |column| (row, column))) {
                add(row.0, column.0, element.link.law.elastic_stiffness() * row.1 * column.1);
            }
        }
        for element in &frame.elements {
            element.entries(&element.flexibility.inverse()).for_each(|(row, column, entry)| add(row, column, entry));
        }
        for dof in frame.massive() {
            stiffness.entries()[shape.place(dof, dof)] = 1.0;
        }
        stiffness.factor().map_err(|dof| FrameError::Unsupported { freedom: frame.describe(dof) })?;
        Ok(Self {
            dofs: (0..size).filter(|&dof| is_massless(dof)).collect(),
            stiffness,
            couplings,
            scratch: frame.zeros(),
        })
    }

    /// Sets the massless entries of `rate` to `own` plus what follows statically from `rate - own` at the others.
    pub fn follow(&mut self, rate: &mut [f64], own: impl Fn(usize) -> f64) {
        self.scratch.fill(0.0);
        for &(row, column, value) in &self.couplings {
            self.scratch[row] -= value * (rate[column] - own(column));
        }
        self.stiffness.solve(&mut self.scratch);
        for &dof in &self.dofs {
            rate[dof] = own(dof) + self.scratch[dof];
        }
    }
}
