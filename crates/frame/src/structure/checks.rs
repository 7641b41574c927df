//! What a description must satisfy before its freedoms are numbered.

use super::layout::Layout;
use crate::error::{FrameError, positive, require};

pub(super) fn check(layout: &Layout) -> Result<(), FrameError> {
    for (index, joint) in layout.joints.iter().enumerate() {
        let finite = joint.position.iter().chain(&joint.load).chain(&joint.mass).all(|value| value.is_finite());
        let valid = finite && joint.mass.iter().all(|&mass| mass >= 0.0);
        require(valid, format_args!("joint {index}"), "have a finite position and load, and no negative mass")?;
    }
    for member in &layout.members {
        let name = &member.name;
        require(member.joints.iter().all(|&joint| joint < layout.joints.len()), name, "join joints that exist")?;
        require(member.story < layout.members.len(), name, "belong to a story that has columns")?;
        let [dx, dy] = member.extent(layout);
        require(dx.min(dy) == 0.0 && positive(dx.max(dy)), name, "run straight up or straight to the right")?;
        let rigidities = [member.axial_rigidity, member.flexural_rigidity, member.shear_rigidity.unwrap_or(1.0)];
        require(rigidities.into_iter().all(positive), name, "have a positive modulus, area and second moment of area")?;
        let clear = dx.max(dy) - member.rigid_ends[0] - member.rigid_ends[1];
        let fits = member.rigid_ends.iter().all(|&length| length >= 0.0) && clear > 0.0;
        require(fits, name, "be longer than its rigid joint zones; shorten them or lengthen it")?;
        let drape = member.drape.iter().flat_map(|drape| drape.eccentricity.into_iter().chain([drape.force]));
        require(drape.chain([member.load]).all(f64::is_finite), name, "have a finite load and tendon")?;
        require(
            dy == 0.0 || (member.load == 0.0 && member.drape.is_none()),
            name,
            "be a beam to carry a load or a drape",
        )?;
        require(
            member.hinges.iter().flatten().all(|hinge| positive(hinge.length)),
            name,
            "have hinges of positive length",
        )?;
    }
    Ok(())
}
