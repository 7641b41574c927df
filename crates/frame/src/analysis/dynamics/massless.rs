//! Rates at the freedoms that have no mass.
//!
//! A joint rotation has no inertia, so to Newmark's rule it is a mode of infinite frequency, and where `2*beta < gamma`
//! its velocity and acceleration grow without bound at any step. They feed nothing but the damping forces, so for such
//! rules they are made to follow the massive freedoms statically instead. In an elastic frame that is exactly the rule
//! applied to the condensed equations; what yielding adds to the rotations gets its velocity from the last increment.

use pcframe_lanes::Width;

use crate::error::FrameError;
use crate::solver::band::{Band, Shape};
use crate::structure::frame::Frame;

pub(super) struct Massless {
    freedoms: Vec<usize>,
    /// The elastic stiffness with the massive freedoms held.
    stiffness: Band,
    /// The stiffness between a massless freedom and a massive one.
    couplings: Vec<(usize, usize, f64)>,
    scratch: Vec<f64>,
}

impl Massless {
    pub fn new(frame: &Frame) -> Result<Self, FrameError> {
        let size = frame.numbering.count;
        let shape = Shape::new(size, frame.numbering.bandwidth);
        let (mut stiffness, mut couplings) = (Band::new(shape, Width::SCALAR), Vec::new());
        let is_massless = |freedom: usize| freedom < size && frame.mass[freedom] == 0.0;
        let mut add = |row: usize, column: usize, value: f64| match (is_massless(row), is_massless(column)) {
            (true, true) if row >= column => stiffness.entries()[shape.place(row, column)] += value,
            (true, false) if column < size => couplings.push((row, column, value)),
            _ => {}
        };
        for tie in frame.ties.iter().filter(|tie| tie.link.law.elastic_stiffness() > 0.0) {
            for (row, column) in tie.terms().flat_map(|row| tie.terms().map(move |column| (row, column))) {
                add(row.0, column.0, tie.link.law.elastic_stiffness() * row.1 * column.1);
            }
        }
        for element in &frame.elements {
            element.entries(&element.flexibility.inverse()).for_each(|(row, column, entry)| add(row, column, entry));
        }
        for freedom in frame.massive() {
            stiffness.entries()[shape.place(freedom, freedom)] = 1.0;
        }
        stiffness.factor().map_err(|freedom| FrameError::Unsupported { freedom: frame.describe(freedom) })?;
        Ok(Self {
            freedoms: (0..size).filter(|&freedom| is_massless(freedom)).collect(),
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
        for &freedom in &self.freedoms {
            rate[freedom] = own(freedom) + self.scratch[freedom];
        }
    }
}
