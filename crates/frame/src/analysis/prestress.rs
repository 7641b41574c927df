//! Draped tendons and their secondary forces.
//!
//! A tendon and the concrete that it presses on balance each other inside the beam, so the frame feels only that the
//! beam wants to shorten and bend. Imposing those deformations equals applying the tendon's equivalent loads, and
//! leaves in the members just the secondary forces. That is also what a hinge's section must carry, since its own
//! prestress is in its fibres.

use crate::error::FrameError;
use crate::structure::element::plus;
use crate::structure::frame::Frame;
use crate::structure::layout::Layout;
use crate::structure::systems::Systems;
use crate::vectors::add_multiple;

impl Frame {
    /// Checks `layout`, numbers its degrees of freedom and stresses its tendons.
    pub fn new(layout: Layout) -> Result<Self, FrameError> {
        Self::with_systems(layout, Systems::default())
    }

    /// The same for a frame with supports that give, or with links.
    pub fn with_systems(layout: Layout, systems: Systems) -> Result<Self, FrameError> {
        let mut frame = Self::unstressed(layout, systems)?;
        frame.stressing = imposed_deformations(&frame)?;
        Ok(frame)
    }
}

/// For each member, the deformations that leave the whole frame with the forces and shape that stressing gives it.
fn imposed_deformations(frame: &Frame) -> Result<Vec<[f64; 3]>, FrameError> {
    let layout = &frame.layout;
    if !layout.staged_stressing || layout.members.iter().all(|member| member.drape.is_none()) {
        return Ok(free_deformations(frame, |_| true));
    }
    let (mut forces, mut displacement) = (vec![[0.0; 3]; layout.members.len()], frame.zeros());
    for top in 0..frame.stories.len() {
        let (stage, members) = built_up_to(frame, top)?;
        let stressed = stage.solve_elastic(&free_deformations(&stage, |story| story == top), stage.zeros(), false)?;
        for (own, &member) in members.iter().enumerate() {
            forces[member] = plus(forces[member], 1.0, stressed.members.forces(own));
        }
        // Joints of a rigid floor share a degree of freedom, which must move once.
        let mut moved = frame.zeros();
        for (&whole, &own) in frame.numbering.dofs.as_flattened().iter().zip(stage.numbering.dofs.as_flattened()) {
            moved[whole] = stressed.displacement[own];
        }
        add_multiple(&mut displacement, 1.0, &moved);
    }
    // The summed forces balance each other, so the whole frame has them if each member is made to fit its place.
    let misfit = frame.elements.iter().zip(forces).map(|(element, forces)| {
        plus(element.geometry.deformations(element.motions(&displacement)), -1.0, element.flexibility.times(forces))
    });
    Ok(misfit.collect())
}

/// How each beam of the stories that are `stressed` would deform if it were simply supported.
fn free_deformations(frame: &Frame, stressed: impl Fn(usize) -> bool) -> Vec<[f64; 3]> {
    let members = frame.layout.members.iter().zip(&frame.elements);
    let each = members.map(|(member, element)| match member.drape.filter(|_| stressed(member.story)) {
        // A rigid floor would hold the beam at its length and so take its prestress away.
        Some(drape) if frame.layout.rigid_floors => element.deformations_under(member, 0.0, drape.primary_moments()),
        Some(drape) => element.deformations_under(member, -drape.force, drape.primary_moments()),
        None => [0.0; 3],
    });
    each.collect()
}

/// The frame up to story `top` on its supports, with the joints above it and all other links out of play, and which
/// members it has.
fn built_up_to(frame: &Frame, top: usize) -> Result<(Frame, Vec<usize>), FrameError> {
    let whole = &frame.layout;
    let built: Vec<usize> = (0..whole.members.len()).filter(|&member| whole.members[member].story <= top).collect();
    let mut joints = whole.joints.clone();
    for &joint in frame.stories[top + 1..].iter().flat_map(|story| &story.joints) {
        joints[joint].fixed = true;
    }
    let members = built.iter().map(|&member| whole.members[member].clone()).collect();
    let links = frame.systems.links.iter().filter(|link| link.is_support()).cloned().collect();
    let supports = Systems { releases: frame.systems.releases.clone(), links };
    Ok((Frame::unstressed(Layout { joints, members, ..*whole }, supports)?, built))
}
