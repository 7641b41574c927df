//! The nonlinear frame under its permanent loads, where every pushover and time history starts.

use pcframe_fiber_section::YieldPoint;
use pcframe_lanes::Width;

use crate::error::FrameError;
use crate::response::Status;
use crate::solver::equilibrium::Equilibrium;
use crate::solver::halt::Halt;
use crate::solver::member::interface::Behavior;
use crate::solver::recovery::Stepper;
use crate::structure::frame::{Frame, YieldPoints};
use crate::structure::layout::{HingeLaw, Member};
use crate::structure::loads::Acting;

/// The permanent loads are applied to the nonlinear frame in this many steps.
const LOAD_STEPS: u32 = 10;

impl Frame {
    /// The nonlinear frame under its permanent loads, with a fresh log, and whether it carried them.
    pub(crate) fn load_permanently(
        &self,
        bandwidth: usize,
        width: Width,
    ) -> Result<(Equilibrium<'_>, Status), FrameError> {
        let yield_points = self.yield_points()?;
        let behavior = Behavior { nonlinear: true, imposed: &self.imposed(Acting::ALL) };
        let mut loading =
            Loading { equilibrium: Equilibrium::new(self, behavior, bandwidth, width), load: self.gravity_load() };
        let length = 1.0 / f64::from(LOAD_STEPS);
        let result = (1..=LOAD_STEPS)
            .try_for_each(|step| loading.step_or_halve(f64::from(step) / f64::from(LOAD_STEPS), length, 0));
        let result = self.buckling_overload()?.map_or(result, |overload| Err((Halt::Buckled(overload), 1.0)));
        let status = result.map_or_else(
            |(halt, share)| {
                halt.status(self, 0.0, &format!("under {:.0} % of the gravity load and prestress", 100.0 * share))
            },
            |()| Status::Completed,
        );
        loading.equilibrium.members.start_log(yield_points);
        loading.equilibrium.links.anchor(self);
        Ok((loading.equilibrium, status))
    }

    /// The axial force of each member of the elastic frame under gravity and prestress.
    pub(crate) fn permanent_axial_forces(&self) -> Result<Vec<f64>, FrameError> {
        let rest = self.solve_elastic(&self.imposed(Acting::ALL), self.gravity_load(), true)?;
        Ok((0..self.elements.len()).map(|member| rest.members.forces(member)[0]).collect())
    }

    /// First yield of every hinge; coupled fibres carry the axial force of the elastic frame under permanent load.
    pub(crate) fn yield_points(&self) -> Result<&[YieldPoints], FrameError> {
        let ends = |(member, axial): (&Member, f64)| {
            member.hinges.each_ref().map(|hinge| match hinge.as_ref().map(|hinge| &hinge.law) {
                None => [None; 2],
                Some(HingeLaw::CoupledFibers(section)) => section.first_yield(axial),
                Some(HingeLaw::FreeFibers(section)) => section.first_yield(0.0),
                Some(HingeLaw::Flexure(law)) => [0, 1].map(|side| {
                    Some(YieldPoint { curvature: law.yield_curvature()[side], moment: law.yield_moment()[side] })
                }),
            })
        };
        let find = || Ok(self.layout.members.iter().zip(self.permanent_axial_forces()?).map(ends).collect());
        self.yield_points.get_or_init(find).as_deref().map_err(Clone::clone)
    }
}

/// The permanent loads, growing from nothing.
struct Loading<'a> {
    equilibrium: Equilibrium<'a>,
    load: Vec<f64>,
}

impl<'a> Stepper<'a> for Loading<'a> {
    fn equilibrium(&mut self) -> &mut Equilibrium<'a> {
        &mut self.equilibrium
    }

    fn step(&mut self, share: f64, _length: f64) -> Result<(), Halt> {
        self.equilibrium.members.set_load_share(share);
        self.equilibrium.links.set_load_share(share);
        self.equilibrium.load.iter_mut().zip(&self.load).for_each(|(acting, full)| *acting = share * full);
        self.equilibrium.solve().map_err(Halt::Failed)?;
        self.equilibrium.commit(0.0, 0.0)
    }
}
