//! Gives the members of a layout their hinges.

use std::collections::HashMap;

use pcframe_files::{Code, Diagnostic, Warnings, quoted};
use pcframe_frame::{Frame, Hinge, HingeLaw, Layout, LoadCase, Systems};
use pcframe_units::GRAVITY;

use super::member::CheckedHinge;
use super::parts::Parts;
use super::placed::Placed;
use crate::file::hinge::Axial;
use crate::laws::{Built, Name, OfSection, Role, Site};
use crate::results::common::MemberKind;

/// Hinges at the base that resist less than this share of the weight as shear are taken to be meant as pins.
const PIN_SHEAR: f64 = 0.005;

pub(crate) fn add_hinges(
    layout: &mut Layout,
    systems: &Systems,
    placed: &[Placed],
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let needs_axial_force = |member: &Placed| {
        let mut hinges = member.hinges.iter().flatten();
        member.kind == MemberKind::Column
            && hinges.any(|hinge| hinge.entry.model == Some(Name::Takeda) && hinge.entry.needs_section())
    };
    let mut axial_forces = vec![0.0; layout.members.len()];
    if placed.iter().any(needs_axial_force) {
        let elastic = Frame::with_systems(layout.clone(), systems.clone())
            .and_then(|frame| frame.statics(LoadCase::Permanent))
            .map_err(Diagnostic::new)?;
        for column in placed.iter().filter(|member| needs_axial_force(member)) {
            axial_forces[column.members.start] = elastic.members[column.members.start].axial;
        }
    }
    // Envelopes cost a section analysis each, so equal hinges share one.
    let mut made: HashMap<(&str, [u64; 3]), (&CheckedHinge, HingeLaw)> = HashMap::new();
    for member in placed {
        for (end, hinge) in member.hinges.iter().enumerate().filter_map(|(end, hinge)| Some((end, hinge.as_ref()?))) {
            let index = member.member_at(end);
            let (axial, rigidity) = (axial_forces[index], layout.members[index].flexural_rigidity);
            let key = (hinge.section.as_str(), [axial, rigidity, hinge.length].map(f64::to_bits));
            let law = match made.get(&key).filter(|(earlier, _)| earlier.entry == hinge.entry) {
                Some((_, law)) => law.clone(),
                None => {
                    warnings.subject = format!("section {}", quoted(&hinge.section));
                    let law = hinge
                        .entry
                        .keys
                        .law
                        .build(&hinge.site(rigidity, axial, parts), warnings)
                        .and_then(Built::into_hinge);
                    law.map_err(|error| member.blame(error.within(member.kind.ends()[end]).within("hinges")))?
                }
            };
            if member.kind == MemberKind::Column && hinge.entry.model == Some(Name::PcTrilinear) {
                warnings.add(
                    Code::Modelling,
                    "pc_trilinear is a law for beams and ignores a column's axial force; use fiber or takeda",
                );
            }
            warn_of_workarounds(member, end, hinge, layout, parts, warnings);
            made.insert(key, (hinge, law.clone()));
            layout.members[index].hinges[end] = Some(Hinge { length: hinge.length, law });
        }
    }
    Ok(())
}

/// Points out what is often written for a pin or an unbonded tendon, and is neither.
fn warn_of_workarounds(
    member: &Placed,
    end: usize,
    hinge: &CheckedHinge,
    layout: &Layout,
    parts: &Parts,
    warnings: &mut Warnings,
) {
    let mut tendons = parts.sections[&hinge.section].fibers.iter().flat_map(|own| &own.section().tendons);
    if hinge.entry.model == Some(Name::Fiber) && tendons.any(|own| own.area > 0.0 && own.bond.factor(0.0) == 0.0) {
        warnings.subject = "frame".to_owned();
        warnings.add(Code::Modelling, "a tendon with bond 0 keeps its force, while a real unbonded one gains force as joints open; for that, give a story \"tendons\"");
    }
    let is_foot = (member.kind, member.story, end) == (MemberKind::Column, 1, 0);
    let Some(moments) = hinge.entry.yield_moment.as_ref().filter(|_| is_foot) else { return };
    let height = layout.joints[layout.members[member.members.start].joints[1]].position[1];
    let weight = GRAVITY * layout.joints.iter().map(|joint| joint.mass[0]).sum::<f64>();
    let feet = layout.joints.iter().filter(|joint| joint.fixed).count() as f64;
    if moments.as_slice().iter().all(|moment| feet * moment.si() < PIN_SHEAR * weight * height) {
        warnings.subject = "frame".to_owned();
        warnings.add(
            Code::Modelling,
            "a weak hinge at the base is rigid in the period and the damping; for a pin, write \"base\": \"pinned\"",
        );
    }
}

impl CheckedHinge {
    /// In a member of this flexural `rigidity` and `axial` force.
    pub fn site<'a>(&'a self, rigidity: f64, axial: f64, parts: &'a Parts) -> Site<'a> {
        let Self { entry, section, length } = self;
        let strength = [0, 1].map(|side| entry.yield_moment.as_ref().map_or(0.0, |moments| moments.at(side).si()));
        let is_coupled = entry.axial == Some(Axial::Coupled);
        let section = Some(OfSection { name: section, part: &parts.sections[section], axial, is_coupled });
        Site { role: Role::Hinge, stiffness: rigidity, strength, length: *length, section }
    }
}
