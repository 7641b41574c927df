//! The elastic frame, with rigid hinges and no P-delta.

use pcframe_lanes::Width;

use crate::error::{FrameError, require};
use crate::solver::equilibrium::Equilibrium;
use crate::solver::halt::StepError;
use crate::solver::member::interface::{Behavior, Tangent};
use crate::structure::frame::Frame;

/// A pivot of the elastic frame that has lost this much of its diagonal has too few digits left.
const LEAST_PIVOT: f64 = 1e-13;

impl Frame {
    /// The elastic frame at rest with its stiffness factored.
    pub(crate) fn elastic(&self, imposed: &[[f64; 3]]) -> Result<Equilibrium<'_>, FrameError> {
        let mut equilibrium = Equilibrium::new(self, Behavior { nonlinear: false, imposed }, 0, Width::SCALAR);
        let diagonal = equilibrium.constant_diagonal();
        let singular = match equilibrium.linearize(Tangent::Current) {
            Err(StepError::Singular(dof)) => Some(dof),
            _ => equilibrium.matrix.pivots().zip(diagonal).position(|(pivot, whole)| pivot < LEAST_PIVOT * whole),
        };
        singular.map_or(Ok(equilibrium), |dof| Err(FrameError::Unsupported { freedom: self.describe(dof) }))
    }

    /// The elastic frame under `load` and `imposed`, with or without the forces of its unbonded `tendons`.
    pub(crate) fn solve_elastic(
        &self,
        imposed: &[[f64; 3]],
        load: Vec<f64>,
        tendons: bool,
    ) -> Result<Equilibrium<'_>, FrameError> {
        let mut equilibrium = self.elastic(imposed)?;
        equilibrium.load = load;
        equilibrium.members.set_load_share(1.0);
        equilibrium.links.set_load_share(f64::from(u8::from(tendons)));
        // The second step recovers the digits that very stiff members cost the first.
        for _ in 0..2 {
            let carried = equilibrium.iterate().is_ok() && equilibrium.commit(0.0, 0.0).is_ok();
            require(carried, "the loads", "be small enough for the frame to carry")?;
        }
        Ok(equilibrium)
    }
}
