//! What a description must satisfy before its degrees of freedom are numbered.

#![warn(clippy::wildcard_enum_match_arm)]

use super::layout::Layout;
use super::link_element::TERMS;
use super::systems::{Dashpot, Link, LinkLaw, Systems};
use crate::error::{FrameError, positive, require};

const MOST_LINKS: usize = 25_000;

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

pub(super) fn check_systems(systems: &Systems, layout: &Layout) -> Result<(), FrameError> {
    let fixed = |joint: usize| layout.joints.get(joint).is_some_and(|joint| joint.fixed);
    require(systems.releases.iter().all(|release| fixed(release.0)), "a released joint", "be a fixed one")?;
    require(systems.links.len() <= MOST_LINKS, "the frame", format_args!("have at most {MOST_LINKS} links"))?;
    for Link { name, terms, law } in &systems.links {
        let real = terms.iter().all(|term| term.0 < layout.joints.len() && term.1 < 3 && term.2.is_finite());
        require(real && (1..=TERMS).contains(&terms.len()), name, "have one to four terms, at joints that exist")?;
        let sound = match law {
            LinkLaw::Leaning(load) => load.is_finite(),
            LinkLaw::Viscous(Dashpot { stiffness, force, velocity, exponent, relief }) => {
                let valve =
                    relief.is_none_or(|(at, slope)| positive(at) && (0.0..=1.0).contains(&slope) && *exponent == 1.0);
                [*stiffness, *force, *velocity].into_iter().all(positive) && (0.05..=2.0).contains(exponent) && valve
            }
            LinkLaw::Tendon(tendon) => {
                let elastic = (0.0..tendon.material.properties().strength).contains(&tendon.stress);
                let ducts = tendon.ducts.iter().all(|&member| member < layout.members.len());
                positive(tendon.area) && positive(law.stiffness()) && elastic && ducts
            }
            LinkLaw::Elastic(_) | LinkLaw::Steel(_) | LinkLaw::Hysteretic(_) => positive(law.stiffness()),
        };
        require(sound, name, "have a law whose values are within their ranges")?;
    }
    Ok(())
}
