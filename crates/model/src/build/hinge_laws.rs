//! Gives the members of a layout their hinges.

use std::collections::HashMap;
use std::sync::Arc;

use pcframe_frame::{Frame, Hinge, HingeLaw, Layout, LoadCase};
use pcframe_hysteresis::{ElasticPlastic, HysteresisError, PcTrilinear, Takeda};

use super::assemble::Placed;
use super::member::CheckedHinge;
use super::parts::Parts;
use crate::document::fault::{Fault, quoted};
use crate::file::check::Warnings;
use crate::file::hinge::{Axial, HingeModel, Unloading};
use crate::results::common::MemberKind;

pub(crate) fn add_hinges(
    layout: &mut Layout,
    placed: &[Placed],
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let needs_axial_force = |member: &Placed| {
        let mut hinges = member.hinges.iter().flatten();
        member.kind == MemberKind::Column && hinges.any(|hinge| hinge.entry.model == Some(HingeModel::Takeda))
    };
    let mut axial_forces = vec![0.0; layout.members.len()];
    if placed.iter().any(needs_axial_force) {
        let elastic = Frame::new(layout.clone()).and_then(|frame| frame.statics(LoadCase::Permanent))?;
        for column in placed.iter().filter(|member| needs_axial_force(member)) {
            axial_forces[column.members.start] = elastic.members[column.members.start].axial;
        }
    }
    // Envelopes cost a section analysis each, so equal hinges share one.
    let mut made: HashMap<(&str, [u64; 2]), (&CheckedHinge, HingeLaw)> = HashMap::new();
    for member in placed {
        for (end, hinge) in member.hinges.iter().enumerate().filter_map(|(end, hinge)| Some((end, hinge.as_ref()?))) {
            let index = member.member_at(end);
            let (axial, rigidity) = (axial_forces[index], layout.members[index].flexural_rigidity);
            let key = (hinge.section.as_str(), [axial, rigidity].map(f64::to_bits));
            let law = match made.get(&key).filter(|(earlier, _)| earlier.entry == hinge.entry) {
                Some((_, law)) => law.clone(),
                None => {
                    warnings.subject = format!("section {}", quoted(&hinge.section));
                    let law = law(hinge, axial, rigidity, parts, warnings);
                    law.map_err(|fault| member.blame(fault.within(member.kind.ends()[end]).within("hinges")))?
                }
            };
            if member.kind == MemberKind::Column && hinge.entry.model == Some(HingeModel::PcTrilinear) {
                warnings.add("pc_trilinear is a law for beams and ignores a column's axial force; use fiber or takeda");
            }
            made.insert(key, (hinge, law.clone()));
            layout.members[index].hinges[end] = Some(Hinge { length: hinge.length, law });
        }
    }
    Ok(())
}

fn law(
    hinge: &CheckedHinge,
    axial: f64,
    rigidity: f64,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<HingeLaw, Fault> {
    let CheckedHinge { entry, section, .. } = hinge;
    if let Some(moments) = &entry.yield_moment {
        let hardening = entry.hardening.unwrap_or_default().0;
        let law = ElasticPlastic::new(rigidity, moments.at(0).si(), moments.at(1).si(), hardening);
        return Ok(HingeLaw::Flexure(Arc::new(law.ok_or_else(|| Fault::new("the member's EI is out of range"))?)));
    }
    let fibers = parts.sections[section].fibers(section)?;
    let refuse = |error: HysteresisError| match error {
        HysteresisError::Parameter { parameter, .. } => Fault::new(error.to_string()).within(parameter),
        _ => Fault::new(format!("section {}: {error}", quoted(section))),
    };
    Ok(if let Some(beta) = entry.beta {
        let unloading = match entry.unloading {
            Some(Unloading::Published) => pcframe_hysteresis::Unloading::Published,
            _ => pcframe_hysteresis::Unloading::Equilibrium,
        };
        let law = PcTrilinear::new(fibers.section(), beta, unloading).map_err(refuse)?;
        law.warnings().iter().for_each(|warning| warnings.add(warning));
        HingeLaw::Flexure(Arc::new(law))
    } else if let Some(exponent) = entry.unloading_exponent {
        HingeLaw::Flexure(Arc::new(Takeda::new(fibers, axial, exponent).map_err(refuse)?))
    } else if entry.axial == Some(Axial::Coupled) {
        HingeLaw::CoupledFibers(fibers.clone())
    } else {
        HingeLaw::FreeFibers(fibers.clone())
    })
}
