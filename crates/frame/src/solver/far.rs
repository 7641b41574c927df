//! Tendons whose anchors lie far apart in the numbering. They stay out of the band, which they would widen, and enter each
//! solution by the identity of Woodbury (1950).

use pcframe_lanes::Width;

use super::band::{Band, Shape};
use crate::structure::frame::Frame;
use crate::structure::link_element::LinkElement;
use crate::vectors::add_multiple;

pub(crate) struct Far<'a> {
    tendons: Vec<&'a LinkElement>,
    /// For each, the displacements of the banded frame under a unit force in it.
    responses: Vec<Vec<f64>>,
    /// That of the tendons, plus that of the frame between their anchors.
    flexibility: Band,
    forces: Vec<f64>,
    /// Whether any has stiffness.
    pub acts: bool,
}

impl<'a> Far<'a> {
    pub fn new(frame: &'a Frame, width: Width) -> Self {
        let tendons = Vec::from_iter(frame.numbering.far.iter().map(|&link| &frame.link_elements[link]));
        let count = tendons.len();
        let flexibility = Band::new(Shape::new(count, count), width);
        Self { tendons, responses: vec![frame.zeros(); count], flexibility, forces: vec![0.0; count + 1], acts: false }
    }

    /// Follows a new factorisation of `matrix`. `stiffness` gives that of each link. It fails as [`Band::factor`] does.
    #[inline(never)]
    pub fn factor(&mut self, frame: &Frame, matrix: &Band, stiffness: impl Fn(usize) -> f64) -> Result<(), usize> {
        self.acts = frame.numbering.far.iter().any(|&link| stiffness(link) != 0.0);
        if !self.acts {
            return Ok(());
        }
        let shape = self.flexibility.shape;
        let entries = self.flexibility.entries();
        entries.fill(0.0);
        for (row, (response, &link)) in self.responses.iter_mut().zip(&frame.numbering.far).enumerate() {
            response.fill(0.0);
            self.tendons[row].terms().for_each(|(dof, factor)| response[dof] += factor);
            matrix.solve(response);
            for (column, element) in self.tendons[..=row].iter().enumerate() {
                entries[shape.place(row, column)] = element.deformation(response);
            }
            entries[shape.place(row, row)] += stiffness(link).recip().min(1e100);
        }
        self.flexibility.factor().map_err(|row| self.tendons[row].terms().map(|term| term.0).min().unwrap_or(0))
    }

    /// Turns displacements of the banded frame into those of the frame with its tendons.
    #[inline(never)]
    pub fn restrain(&mut self, displacement: &mut [f64]) {
        self.forces
            .iter_mut()
            .zip(&self.tendons)
            .for_each(|(force, element)| *force = element.deformation(displacement));
        self.flexibility.solve(&mut self.forces);
        self.responses
            .iter()
            .zip(&self.forces)
            .for_each(|(response, force)| add_multiple(displacement, -force, response));
    }
}
