//! Whether the elastic frame is stable under its permanent loads.

use crate::error::FrameError;
use crate::structure::element::Element;
use crate::structure::frame::Frame;
use crate::structure::loads::Acting;
use crate::structure::systems::LinkLaw;

impl Frame {
    /// The permanent loads over the load at which P-delta buckles the elastic frame, if that is 1 or more. Hinges can
    /// only lower the buckling load, so such a frame cannot stand.
    #[doc(hidden)]
    pub fn buckling_overload(&self) -> Result<Option<f64>, FrameError> {
        self.overload.get_or_init(|| if self.layout.p_delta { self.find_overload() } else { Ok(None) }).clone()
    }

    fn find_overload(&self) -> Result<Option<f64>, FrameError> {
        let mut rest = self.solve_elastic(&self.imposed(Acting::ALL), self.gravity_load(), true)?;
        // The geometric stiffness is a sum of squares: each has its terms over the degrees of freedom, and its factor.
        let mut squares: Vec<(Vec<(usize, f64)>, f64)> = Vec::new();
        for (index, (member, element)) in self.layout.members.iter().zip(&self.elements).enumerate() {
            for (shares, factor) in element.tilts(member) {
                let terms = element.dofs.into_iter().zip(Element::joint_forces(shares));
                squares.push((terms.collect(), factor * rest.members.forces(index)[0]));
            }
        }
        let forces = Vec::from_iter(rest.links.states().map(|(force, _)| force));
        for element in &self.link_elements {
            if let LinkLaw::Leaning(load) = element.link.law {
                squares.push((element.terms().collect(), -load * element.tendon.map_or(1.0, |tendon| forces[tendon])));
            }
        }
        let mut is_stable = |share: f64| {
            rest.assemble_elastic();
            let (shape, entries) = (rest.matrix.shape, rest.matrix.entries());
            for (terms, factor) in &squares {
                for (row, column) in terms.iter().flat_map(|row| terms.iter().map(move |column| (row, column))) {
                    if let Some(place) = shape.find(row.0, column.0).filter(|_| row.0 >= column.0) {
                        entries[place] += share * factor * row.1 * column.1;
                    }
                }
            }
            rest.matrix.factor().is_ok() && rest.matrix.pivots().all(|pivot| pivot > 0.0)
        };
        if is_stable(1.0) {
            return Ok(None);
        }
        let (mut stable, mut unstable) = (1e-12_f64, 1.0);
        for _ in 0..20 {
            let middle = (stable * unstable).sqrt();
            *(if is_stable(middle) { &mut stable } else { &mut unstable }) = middle;
        }
        Ok(Some(unstable.recip()))
    }
}
